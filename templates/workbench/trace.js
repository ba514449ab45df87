// The panel that says where a number came from, and what uses it.

import { byId, make, withSubscripts } from "./dom.js";
import { during } from "./progress.js";
import { get, latestOnly } from "./server.js";

const ask = latestOnly("trace");

export class Trace {
  #panel = byId("trace");
  #asked = null;

  /** `go` has toStep(page, anchor), toLine(line) and back(). */
  constructor(go) {
    this.go = go;
    this.close();
  }

  close() {
    this.#asked = null;
    document.body.classList.remove("is-tracing");
    this.#panel.replaceChildren(
      make("h2", {}, "Trace"),
      make(
        "p",
        { className: "quiet" },
        "Click any number to see what it came from, and what uses it.",
      ),
    );
  }

  /** After an edit, its figures would be out of date. */
  async refresh(chosen) {
    if (!this.#asked) return;
    const { step } = this.#asked;
    await this.open(chosen?.step === step ? chosen : { step }).catch(() => this.close());
  }

  async open(asked) {
    this.#asked = asked;
    const found = await during(ask(asked));
    if (!found || !this.#asked) return;
    const hadFocus = this.#panel.contains(document.activeElement);
    const { number, text, address } = found.step;
    const whole = make("pre");
    const showWhole = async () =>
      (whole.textContent ||= (await get("whole-trace", { step: address })).text);
    const heading = make(
      "h2",
      { tabIndex: -1 },
      make("span", {}, withSubscripts(found.value || "Trace")),
      make("button", { onclick: this.go.back }, "Close"),
    );
    this.#panel.replaceChildren(
      heading,
      make(
        "p",
        {},
        make("b", {}, number ? `${number} ` : "Printed at full detail. "),
        withSubscripts(text),
      ),
      make("p", { hidden: !found.working }, withSubscripts(found.working)),
      make("p", { hidden: !found.reference, className: "quiet" }, found.reference),
      ...this.#list("Comes from", found.from, "Not traced."),
      ...this.#list("Used by", found.uses, "No later step is linked to it."),
      make(
        "details",
        { ontoggle: showWhole },
        make("summary", {}, "All the way back to the file"),
        whole,
      ),
    );
    document.body.classList.add("is-tracing");
    if (hadFocus) heading.focus();
  }

  #list(title, { shown, more }, ifNone) {
    const items = shown.map((entry) => make("li", {}, this.#entry(entry)));
    const rest = more ? `and ${more} more` : shown.length ? "" : ifNone;
    return [
      make("h3", {}, title),
      make("ul", { ariaLabel: title }, items),
      make("p", { className: "quiet" }, rest),
    ];
  }

  #entry({ address, page, anchor, number, text, how, line, file }) {
    const where = line
      ? `typed at line ${line} of ${file || "the project file"}`
      : number === ""
        ? "printed at full detail"
        : "";
    const words = [
      number && make("b", {}, `${number} `),
      withSubscripts(text),
      make("small", {}, [how, where].filter(Boolean).join("; ")),
    ];
    const toStep = async () => {
      if (number) await this.go.toStep(page, anchor);
      await this.open({ step: address });
    };
    const onclick = address ? toStep : line && !file ? () => this.go.toLine(line) : null;
    return make(onclick ? "button" : "div", { className: "entry", onclick }, words);
  }
}
