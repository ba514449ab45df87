// The boxes for what a tool will place, or for what is chosen.

import { Boxes, appliedOnLeaving } from "../boxes.js";
import { button, byId, counted, make } from "../dom.js";
import { TOOLS } from "./tools.js";

const OWN_TO_EACH = ["name", "at", "from", "to"];
const OF_A_SLAB = ["void", "floor", "slab", "drop", "span"];

function levelTicks(every, items) {
  const ticks = every.map((level) => {
    const count = items.filter((item) => item.levels.includes(level)).length;
    return make("input", {
      type: "checkbox",
      value: level,
      checked: count > 0,
      indeterminate: count > 0 && count < items.length,
    });
  });
  const isUpright = items.every(({ kind }) => kind === "columns" || kind === "shear_walls");
  const legend = make("legend", {}, isUpright ? "In the storeys below" : "At levels");
  const element = make(
    "fieldset",
    { className: "ticks" },
    legend,
    ticks.map((tick) => make("label", {}, tick, tick.value)),
  );
  let isTouched = false;
  element.onchange = () => {
    isTouched = true;
    for (const tick of ticks) tick.indeterminate = false;
  };
  const changed = () =>
    isTouched ? { levels: ticks.filter((tick) => tick.checked).map((tick) => tick.value) } : {};
  return { element, changed };
}

export class Properties {
  #element = byId("properties");
  #described = "";
  #boxes = null;
  /** What was last typed for each tool. */
  #typed = new Map();

  constructor(store) {
    this.store = store;
  }

  get values() {
    return this.#boxes?.values ?? {};
  }

  #ofTool(name) {
    const { store } = this;
    const { label, kind, boxes: first, hasOwnLevel } = TOOLS[name];
    const fields = store.plan.kinds[kind].fields.filter(({ key }) => key in first);
    const boxes = (this.#boxes = new Boxes(fields, this.#typed.get(name) ?? first));
    const isUpright = kind === "columns" || kind === "shear_walls";
    const where =
      store.onlyHere || hasOwnLevel
        ? `${isUpright ? "in every storey up to" : "at"} level ${store.level}`
        : "at every level";
    const form = make(
      "form",
      { ariaLabel: "New" },
      make("h2", {}, `${label}: new`),
      boxes.parts,
      make("p", { className: "quiet" }, `It is placed ${where}.`),
    );
    form.oninput = () => this.#typed.set(name, boxes.values);
    form.onsubmit = (event) => event.preventDefault();
    return form;
  }

  #ofItems(items) {
    const { store } = this;
    const isAlike = items.every(({ kind }) => kind === items[0].kind);
    const { title, fields } = store.plan.kinds[items[0].kind];
    const shared = isAlike
      ? fields.filter(({ key }) => items.length === 1 || !OWN_TO_EACH.includes(key))
      : [];
    const valueOf = (key) =>
      items.every((item) => item.values[key] === items[0].values[key])
        ? items[0].values[key]
        : null;
    const boxes = new Boxes(
      shared,
      Object.fromEntries(shared.map(({ key }) => [key, valueOf(key)])),
    );
    const levels = levelTicks(store.plan.levels, items);
    const heading =
      items.length === 1
        ? `${title} ${items[0].name}`
        : `${counted(items.length, isAlike ? title.toLowerCase() : "thing")} selected`;
    const apply = () =>
      store.edit({
        do: "change",
        items: store.chosen,
        values: { ...boxes.changed, ...levels.changed() },
      });
    const where = store.onlyHere ? `level ${store.level} alone` : "every level that has it";
    const scope =
      store.plan.levels.length > 1 &&
      make("p", { className: "quiet" }, `A change is for ${where}.`);
    const remove = button("Delete", () => store.edit({ do: "delete", items: store.chosen }));
    const form = appliedOnLeaving(
      [make("h2", {}, heading), boxes.parts, levels.element, scope],
      apply,
      remove,
    );
    form.ariaLabel = "Properties";
    return form;
  }

  #ofSlab({ name, about }, at) {
    const { store } = this;
    const boxes = new Boxes(
      store.plan.kinds.panels.fields.filter(({ key }) => OF_A_SLAB.includes(key)),
      {},
    );
    const apply = async () => {
      const values = { ...boxes.changed, levels: [store.level] };
      if (await store.edit({ do: "add", new: [{ kind: "panels", points: [at], values }] }))
        store.choose([]);
    };
    const said = make(
      "p",
      { className: "quiet" },
      `It has its storey's floor: ${about}. A change is for level ${store.level} alone.`,
    );
    const form = appliedOnLeaving([make("h2", {}, `Panel ${name}`), said, boxes.parts], apply);
    form.ariaLabel = "Properties";
    return form;
  }

  /** Only when what it shows has changed, so that results which arrive do not wipe the boxes. */
  draw() {
    const { store } = this;
    const { tool, spot, level, onlyHere, canEdit } = store;
    const items = store.chosen.map((number) => store.plan.items[number]);
    const slab = !items.length && spot?.kind === "slab" && store.slabAt(spot.at);
    const subject = TOOLS[tool].kind
      ? [tool]
      : [tool === "trace", items, slab && [slab.name, slab.about]];
    const described = JSON.stringify([
      subject,
      level,
      onlyHere,
      canEdit,
      store.plan.levels,
      store.plan.kinds,
    ]);
    if (described === this.#described) return;
    this.#described = described;
    const focused = this.#element.querySelector(":focus")?.name;
    let form = null;
    if (canEdit && TOOLS[tool].kind) form = this.#ofTool(tool);
    else if (canEdit && items.length) form = this.#ofItems(items);
    else if (canEdit && slab) form = this.#ofSlab(slab, spot.at);
    this.#element.replaceChildren(...(form ? [form] : []));
    form?.elements[focused]?.focus();
  }
}
