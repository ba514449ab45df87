// Comments and sign-offs.

import { bullets, converse } from "./dialogs.js";
import { byId, counted, make, refill, sentence, setOptions, withSubscripts } from "./dom.js";
import { during } from "./progress.js";
import { latestOnly, post } from "./server.js";
import { drawSheetList } from "./sheet-list.js";

const OWN_SIGN_OFF = ":signed";
const ask = latestOnly("standing");

export class Review {
  standing = null;
  isActing = false;
  /** Replies that are being typed, by comment, so that a refresh loses none. */
  #drafts = new Map();
  #target = null;

  constructor(desk) {
    this.desk = desk;
    byId("name").value = localStorage.getItem("name") ?? "";
    byId("name").onchange = () => {
      localStorage.setItem("name", byId("name").value);
      this.refresh();
    };
    byId("since").onchange = () => this.refresh();
    byId("sign").onclick = () => this.#act({ kind: "sign" });
    byId("sign-chapter").onclick = () => this.#signSeveral(this.#chapter);
    byId("sign-all").onclick = () => this.#signSeveral(this.desk.report.pages);
    byId("next-unchecked").onclick = () => this.desk.open(this.#nextUnchecked.id);
    byId("new-comment").onsubmit = async (event) => {
      event.preventDefault();
      const { sheet, step, cell } = this.#target;
      await this.#act(
        { kind: "comment", text: byId("comment").value, sheet, step, ...cell },
        () => {
          byId("comment").value = "";
          this.aim();
        },
      );
    };
    byId("comment").oninput = () => this.aim();
    byId("move-comment").onclick = () => this.aim(true);
    byId("review").onkeydown = (event) => {
      if (event.key === "Enter" && event.ctrlKey) event.target.form?.requestSubmit();
    };
  }

  /** A comment that has been begun stays with its step, while the writer looks at others. */
  aim(isMoved = false) {
    const { paper, report } = this.desk;
    const { step = "", name, number: figure, row = "" } = paper.step ?? {};
    const cell = row === "" ? null : { row, figure };
    const sheet = paper.page.id;
    const number = report.pages.findIndex(({ id }) => id === sheet);
    const here = {
      sheet,
      step,
      cell,
      words: cell ? `${figure} in table ${name}` : step ? `step ${name}` : `all of sheet ${number}`,
    };
    if (isMoved || !byId("comment").value) this.#target = here;
    const isHere = this.#target.sheet === sheet && this.#target.words === here.words;
    byId("comment-on").textContent = `Comment on ${this.#target.words}`;
    Object.assign(byId("move-comment"), {
      hidden: isHere,
      textContent: `Move it to ${here.words}`,
    });
  }

  get isUnsent() {
    return [byId("comment").value, ...this.#drafts.values()].some(Boolean);
  }

  /** The pages that the filter leaves. */
  among(pages) {
    return pages.filter(
      ({ id }) => this.standing?.sheets[id]?.changed !== false || !this.standing.isFiltered,
    );
  }

  async refresh() {
    const { paper, isChecking } = this.desk;
    if (!isChecking || !paper.page) {
      this.standing = null;
      byId("filtered").hidden = true;
      return paper.showOnly(null);
    }
    const [page, since] = [paper.page.id, byId("since").value];
    try {
      const standing = await during(ask({ by: byId("name").value, since, page }));
      if (standing && page === paper.page.id && this.desk.isChecking)
        this.#draw({ ...standing, isFiltered: Boolean(since) });
    } catch (error) {
      byId("refusal").textContent = sentence(error.message);
    }
  }

  #draw(standing) {
    const { paper, report } = this.desk;
    const page = paper.page.id;
    this.standing = standing;
    const revisions = standing.revisions
      .map((name) => [name, `Changes since revision ${name}`])
      .reverse();
    setOptions(
      byId("since"),
      [["", "Everything"], [OWN_SIGN_OFF, "Changes since my sign-off"], ...revisions],
      byId("since").value,
    );
    drawSheetList(this.among(report.pages), standing, page, (id) => this.desk.open(id));
    this.#filter(standing.changes, standing.sheets[page]);
    const own = standing.sheets[page];
    // The summary is no sheet, so it lists the comments that are open anywhere.
    const threads = standing.threads.filter((thread) =>
      own ? thread.sheet === page : thread.isOpen,
    );
    paper.flag(threads.filter((thread) => thread.isOpen).map((thread) => thread.anchor));
    byId("review").firstElementChild.textContent = own ? "This sheet" : "Open comments";
    byId("standing").textContent = own
      ? this.#describe(own)
      : threads.length
        ? ""
        : "There are none. Choose a sheet to check it.";
    byId("sign").hidden = byId("new-comment").hidden = !own;
    byId("sign-chapter").hidden = this.#chapter.length < 2;
    for (const id of ["sign", "sign-chapter", "sign-all"])
      byId(id).disabled = standing.isAuthor || report.isOutOfDate;
    byId("next-unchecked").disabled = !this.#nextUnchecked;
    refill(
      byId("threads"),
      threads.map((thread) => this.#thread(thread)),
    );
  }

  get #chapter() {
    const { paper, report } = this.desk;
    const chapter = report.pages.find(({ id }) => id === paper.page.id)?.chapter;
    return report.pages.filter((page) => chapter && page.chapter === chapter);
  }

  #unchecked(pages) {
    return pages.filter(({ id }) => (this.standing.sheets[id]?.status ?? "checked") !== "checked");
  }

  get #nextUnchecked() {
    const { pages } = this.desk.report;
    const here = pages.findIndex(({ id }) => id === this.desk.paper.page.id);
    return this.#unchecked([...pages.slice(here + 1), ...pages.slice(0, here)])[0];
  }

  async #signSeveral(pages) {
    const [waiting, report] = [this.#unchecked(pages), this.desk.reportOnShow];
    if (!waiting.length) return (byId("refusal").textContent = "They are all checked already.");
    const parts = [
      make("p", {}, "Your name goes on each of these, as its checker."),
      bullets(waiting.map(({ title }) => title)),
    ];
    if (await converse(`Sign off ${counted(waiting.length, "sheet")}`, parts, "Sign them off"))
      await this.#act({ kind: "sign", sheets: waiting.map(({ id }) => id), report });
  }

  #describe({ status, signed }) {
    const { author, isAuthor } = this.standing;
    const words = {
      checked: `Checked by ${signed}.`,
      stale: "It has changed since it was signed.",
      unchecked: "Not checked.",
    };
    const caution = isAuthor
      ? " You made it, so a second engineer must sign."
      : author
        ? ""
        : " The file does not say who made it.";
    return words[status] + caution;
  }

  #filter(changes, own) {
    this.desk.paper.showOnly(changes);
    byId("filtered").hidden = !changes;
    if (!changes) return;
    const { anchors, removed } = changes;
    const gone = removed ? ` ${counted(removed, "step")} removed.` : "";
    let words = `Showing only the ${counted(anchors.length, "step")} that ${anchors.length === 1 ? "is" : "are"} new or changed.`;
    if (!anchors.length)
      words = own.changed
        ? "No printed step has changed, but something that this sheet rests on has."
        : "This sheet has not changed.";
    byId("filtered").textContent = words + gone;
  }

  #thread({ id, isOpen, sheet, anchor, number, about, remarks }) {
    const where = [`${id}, ${isOpen ? "open" : "closed"}`, number && `step ${number}`, about]
      .filter(Boolean)
      .join(" · ");
    const title = make(
      "button",
      { className: "entry", key: id, onclick: () => sheet && this.desk.open(sheet, anchor) },
      withSubscripts(where),
    );
    const said = remarks.map(({ by, date, text, closes }) =>
      make(
        "p",
        {},
        make("b", {}, by),
        `, ${date}${closes ? ", closed" : ""}${text && ": "}${text}`,
      ),
    );
    return make(
      "div",
      { className: `thread ${isOpen ? "" : "closed"}` },
      title,
      said,
      isOpen && this.#answer(id),
    );
  }

  #answer(comment) {
    const box = make("textarea", {
      rows: 1,
      maxLength: 1000,
      ariaLabel: `Reply to ${comment}`,
      key: `reply ${comment}`,
    });
    box.value = this.#drafts.get(comment) ?? "";
    box.oninput = () => this.#drafts.set(comment, box.value);
    const send = (kind) => async (event) => {
      event.preventDefault();
      await this.#act({ kind, comment, text: box.value }, () => this.#drafts.delete(comment));
    };
    const close = make(
      "button",
      { type: "button", key: `close ${comment}`, onclick: send("close") },
      "Close comment",
    );
    return make(
      "form",
      { onsubmit: send("reply") },
      box,
      make("button", { key: `send ${comment}` }, "Reply"),
      " ",
      close,
    );
  }

  async #act(action, onDone) {
    if (this.isActing) return false;
    this.isActing = true;
    try {
      const { paper, reportOnShow } = this.desk;
      await post("review", {
        sheet: paper.page.id,
        report: reportOnShow,
        ...action,
        by: byId("name").value,
      });
      byId("refusal").textContent = "";
      onDone?.();
      this.refresh();
      return true;
    } catch (error) {
      byId("refusal").textContent = sentence(error.message);
      if (!byId("name").value.trim()) byId("name").focus();
      return false;
    } finally {
      this.isActing = false;
    }
  }
}
