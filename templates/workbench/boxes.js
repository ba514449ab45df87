// A set of boxes, made from the server's description of their fields.

import { make, notify, sentence } from "./dom.js";

const WORDS = { true: "yes", false: "no" };
let lists = 0;

function control({ key, shape, choices, examples, default: usual }, value) {
  if (choices.length) {
    const all = [...new Set(["", ...choices, value])];
    const words = (choice) => WORDS[choice] ?? (choice || (usual ? `${usual} (default)` : ""));
    return [
      make(
        "select",
        { name: key },
        all.map((each) => new Option(words(each), each)),
      ),
    ];
  }
  if (shape === "loads") return [make("textarea", { name: key, rows: 3, spellcheck: false })];
  const box = make("input", { name: key, autocomplete: "off", spellcheck: false });
  if (!examples.length) return [box];
  box.setAttribute("list", `examples-${++lists}`);
  return [
    box,
    make(
      "datalist",
      { id: `examples-${lists}` },
      examples.map((each) => new Option(each)),
    ),
  ];
}

export class Boxes {
  #controls = new Map();
  #first = new Map();

  /** A value of null stands for several that differ. */
  constructor(fields, values) {
    const labels = fields.map((field) => {
      const value = values[field.key] ?? "";
      const [box, ...more] = control(field, value);
      box.value = value;
      if (values[field.key] === null) box.placeholder = "They differ";
      box.oninput = () => box.value && this.#clear(field.clears);
      this.#controls.set(field.key, box);
      this.#first.set(field.key, box.value);
      const words = [field.label, field.unit.replace("m2", "m²")].filter(Boolean).join(", ");
      return { label: make("label", {}, words, box, more), isRare: field.is_rare && !value };
    });
    const grid = (isRare) =>
      make(
        "div",
        { className: "boxes" },
        labels.filter((each) => each.isRare === isRare).map((each) => each.label),
      );
    const hasRare = labels.some((each) => each.isRare);
    this.parts = [
      grid(false),
      hasRare && make("details", {}, make("summary", {}, "More"), grid(true)),
    ];
  }

  #clear(keys) {
    for (const [key, box] of this.#controls)
      if (keys.includes(key.split("/").at(-1))) box.value = "";
  }

  get values() {
    return Object.fromEntries([...this.#controls].map(([key, box]) => [key, box.value]));
  }

  get changed() {
    const entries = Object.entries(this.values);
    return Object.fromEntries(entries.filter(([key, value]) => value !== this.#first.get(key)));
  }

  set(values) {
    for (const [key, value] of Object.entries(values))
      if (this.#controls.has(key)) this.#controls.get(key).value = value;
  }
}

/** Enter applies it. If that is refused, the reason is shown and what was typed stays. */
export function applied(parts, apply, ...buttons) {
  const said = make("p", { className: "error", role: "alert" });
  const actions = make(
    "div",
    { className: "buttons" },
    make("button", { className: "primary" }, "Apply"),
    buttons,
  );
  const form = make("form", { noValidate: true }, parts, said, actions);
  form.oninput = () => form.classList.add("is-unapplied");
  form.onsubmit = async (event) => {
    event.preventDefault();
    said.textContent = "";
    try {
      form.classList.remove("is-unapplied");
      await apply();
    } catch (error) {
      form.classList.add("is-unapplied");
      said.textContent = `Not applied. ${sentence(error.message)}`;
      if (!form.checkVisibility()) notify(said.textContent);
    }
  };
  return form;
}

/** So does leaving it, as a value that shows in its box must be the one that is calculated. */
export function appliedOnLeaving(parts, apply, ...buttons) {
  const form = applied(parts, apply, ...buttons);
  // A click on its words then keeps the focus inside it.
  form.tabIndex = -1;
  form.addEventListener("focusout", ({ relatedTarget }) => {
    const hasLeft = document.hasFocus() && !form.contains(relatedTarget);
    if (hasLeft && form.matches(".is-unapplied")) form.requestSubmit();
  });
  return form;
}
