// The report's side of the workbench: which sheet is open, and the panels about it.

import { byId, counted, setOptions } from "./dom.js";
import { Paper } from "./paper.js";
import { Review } from "./review.js";
import { get, latestOnly } from "./server.js";
import { Trace } from "./trace.js";

export const SUMMARY = ":summary";
const askPage = latestOnly("page");

export class Desk {
  report = null;
  isTurning = false;
  shown = "";
  #wanted = new URLSearchParams(location.hash.slice(1)).get("sheet") ?? SUMMARY;

  /** `go` has toLine(line) and toMode(mode). */
  constructor(go) {
    const back = () => {
      this.trace.close();
      this.paper.release();
      byId("scroller").focus();
    };
    const comment = () => {
      go.toMode("check");
      byId("new-comment").hidden = this.#wanted === SUMMARY;
      byId("comment").focus();
    };
    this.trace = new Trace({
      toStep: (page, anchor) => this.open(page, anchor),
      toLine: go.toLine,
      back,
    });
    this.paper = new Paper({
      choose: () => this.review.aim(),
      moved: (count) =>
        Object.assign(byId("next-moved"), {
          hidden: !count,
          textContent: `${counted(count, "value")} moved`,
        }),
      trace: (step) => this.trace.open(step),
      follow: async (anchor) => {
        this.trace.close();
        await this.open((await get("target", { anchor })).page, anchor);
      },
      keys: { "[": () => this.#turn(-1), "]": () => this.#turn(1), c: comment, Escape: back },
    });
    this.review = new Review(this);
    byId("pages").onchange = (event) => this.open(event.target.value);
    byId("previous").onclick = () => this.#turn(-1);
    byId("next").onclick = () => this.#turn(1);
    byId("next-moved").onclick = () => this.paper.showNextMoved();
    addEventListener("popstate", () =>
      this.open(new URLSearchParams(location.hash.slice(1)).get("sheet") ?? SUMMARY),
    );
  }

  get isChecking() {
    return document.body.dataset.mode === "check";
  }

  /** Empty while the sheet on show is an older one. */
  get reportOnShow() {
    return !this.isTurning && this.report.pages.some(({ stamp }) => stamp === this.paper.page.stamp)
      ? this.report.id
      : "";
  }

  async follow(report) {
    const isNew = report.id !== this.report?.id;
    this.report = report;
    await this.#show();
    if (isNew && this.paper.page) await this.trace.refresh(this.paper.step);
    this.review.refresh();
  }

  async open(id, anchor) {
    if (!this.report) return;
    if (id !== this.#wanted) byId("refusal").textContent = "";
    if (id !== this.#wanted && !anchor) this.trace.close();
    this.#wanted = id;
    const hash = `#${new URLSearchParams({ sheet: id })}`;
    if (hash !== location.hash) history.pushState(null, "", hash);
    await this.#show();
    await this.review.refresh();
    if (anchor) this.paper.reveal(anchor);
  }

  #turn(by) {
    const { pages } = this.report;
    const here = pages.findIndex(({ id }) => id === this.#wanted);
    const [next] = this.review.among(
      by > 0 ? pages.slice(here + 1) : pages.slice(0, here).reverse(),
    );
    if (next) this.open(next.id);
  }

  async #show() {
    const { pages } = this.report;
    const page = pages.find(({ id }) => id === this.#wanted) ?? pages[0];
    const named = ({ title, moved, passed }) =>
      `${title}${passed ? "" : " (FAILED)"}${moved ? "  ● changed" : ""}`;
    setOptions(
      byId("pages"),
      pages.map((each) => [each.id, named(each)]),
      page.id,
    );
    const shown = `${page.stamp} ${page.moved}`;
    if (shown === this.shown && page.id === this.paper.page?.id && !this.isTurning) return;
    this.isTurning = true;
    // The list already names the new sheet, so the old one must not stay in view.
    byId("paper").classList.toggle("is-turning", page.id !== this.paper.page?.id);
    const [found] = await Promise.all([askPage({ id: page.id }), this.paper.ready]);
    if (!found) return;
    this.isTurning = false;
    this.shown = shown;
    byId("paper").classList.remove("is-turning");
    this.paper.show(found);
  }
}
