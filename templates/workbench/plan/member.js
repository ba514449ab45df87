// The results of the member that is chosen: its verdict, loads, diagrams, bars and load path.

import { applied } from "../boxes.js";
import { labelled } from "../dialogs.js";
import { button, byId, make, refill, table, withSubscripts } from "../dom.js";
import { post } from "../server.js";
import { isChecking } from "../views.js";
import { diagram } from "./diagram.js";
import { offerSize } from "./sizing.js";
import { showWorking } from "./working.js";

const listing = (title, rows) => (rows.length ? [make("h3", {}, title), table(null, rows)] : []);

export function failureList(failures) {
  const advice = [...new Set(failures.map((each) => each.advice))].join(" ");
  const items = failures.map(({ text }) => make("li", {}, withSubscripts(text)));
  return [
    make("ul", { className: "bullets" }, items),
    make("p", { className: "quiet" }, withSubscripts(advice)),
  ];
}

export const pinEntry = ({ id, by, text }, onclick) =>
  button([make("b", {}, `${by} (${id}): `), text], onclick, { className: "entry thread", key: id });

export class MemberPanel {
  #shown = "";
  #pins = make("div");
  /** Comments that are being typed, by member. */
  #drafts = new Map();

  /** `go` has toMember(id) and toSheet(id, anchor). */
  constructor(store, go) {
    this.store = store;
    this.go = go;
  }

  #verdict(member) {
    const { used, failures, kind } = member;
    if (!failures.length)
      return make(
        "p",
        {},
        used === null
          ? "It is analysed, but not designed."
          : `It passes, with a utilisation of ${used.toFixed(2)}.`,
      );
    const offer = make("div", { className: "offer" });
    if (this.store.canEdit && kind !== "foundation") offerSize(this.store, member, offer);
    return [
      make("p", { className: "error" }, make("b", {}, "FAILED")),
      ...failureList(failures),
      offer,
    ];
  }

  #commentForm(member) {
    const box = make("textarea", {
      rows: 2,
      maxLength: 1000,
      value: this.#drafts.get(member.title) ?? "",
    });
    box.oninput = () => this.#drafts.set(member.title, box.value);
    const form = applied([labelled("Comment on this member", box)], async () => {
      const about = { member: member.id, report: this.store.state.report?.id ?? "" };
      await post("review", { kind: "comment", by: byId("name").value, text: box.value, ...about });
      this.#drafts.delete(member.title);
      box.value = "";
    });
    form.querySelector("button").textContent = "Add comment";
    return form;
  }

  async #details(member, shown) {
    const { store } = this;
    const { size, loads, forces, bars, diagrams, path } = await store.ask("member", {
      id: member.id,
    });
    if (shown !== this.#shown) return;
    const step = ({ id, title, load }) =>
      make(
        "li",
        {},
        button([title, make("small", {}, load)], () => this.go.toMember(id), {
          className: "entry",
        }),
      );
    refill(byId("member-details"), [
      button("Full working", () => showWorking(store, member, this.go.toSheet)),
      listing("Size and bars", [["Size", size], ...bars]),
      diagrams.map(diagram),
      listing("Design forces", forces),
      listing("Characteristic loads", loads),
      make("h3", {}, "Path to the ground"),
      make("ol", { ariaLabel: "Path to the ground" }, path.map(step)),
    ]);
    store.tell({ path: path.map(({ id }) => id) });
  }

  draw() {
    const { store } = this;
    const member = store.tool === "select" ? store.member : null;
    const own = store.pins.filter((pin) => pin.members.includes(member?.id));
    refill(
      this.#pins,
      own.map((pin) => pinEntry(pin, () => this.go.toSheet(pin.sheet, pin.anchor))),
    );
    const shown = member ? `${store.results.id} ${member.id} ${isChecking()}` : "";
    if (shown === this.#shown) return;
    this.#shown = shown;
    store.path = [];
    refill(byId("member-details"), []);
    refill(
      byId("member"),
      member
        ? [
            make("h2", {}, member.title),
            this.#verdict(member),
            this.#pins,
            isChecking() && this.#commentForm(member),
          ]
        : [],
    );
    // It is refused only if a newer calculation has begun, which draws this again.
    if (member)
      this.#details(member, shown).catch((error) => error.status === 409 || Promise.reject(error));
  }
}
