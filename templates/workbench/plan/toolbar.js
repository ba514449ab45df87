// The levels, the tools and their keys.

import { askName, converse } from "../dialogs.js";
import { button, byId, make, setOptions } from "../dom.js";
import { TOOLS } from "./tools.js";

const PAN = { ArrowLeft: [40, 0], ArrowRight: [-40, 0], ArrowUp: [0, 40], ArrowDown: [0, -40] };

function changeStorey(store, what) {
  const { level } = store;
  const named = async (name) =>
    (await store.edit({ do: what, name })) && store.tell({ level: name });
  if (what === "copy storey")
    return askName(
      `Copy the storey below ${level}`,
      "Name of the new level, which goes on top of it",
      "Copy",
      named,
    );
  if (what === "rename level")
    return askName(`Rename level ${level}`, "Its name", "Rename", named, level);
  const warning = make(
    "p",
    {},
    "Whatever is at this level alone goes with it. Undo brings it back.",
  );
  return converse(`Remove the storey below ${level}?`, [warning], "Remove it", () =>
    store.edit({ do: what }),
  );
}

export class Toolbar {
  #buttons = new Map();

  /** `on` has redraw(), and abandon(), which says whether anything was half drawn. */
  constructor(store, view, on) {
    this.store = store;
    this.view = view;
    this.on = on;
    for (const [name, { label, key }] of Object.entries(TOOLS))
      if (label)
        this.#buttons.set(
          name,
          button(label, () => this.#take(name), { title: `Key: ${key.toUpperCase()}` }),
        );
    byId("tools").append(...this.#buttons.values());
    byId("level").onchange = ({ target }) => this.#toLevel(target.value);
    byId("scope").onchange = ({ target }) => store.tell({ onlyHere: target.value === "here" });
    byId("storey").onchange = ({ target }) => {
      changeStorey(store, target.value);
      target.value = "";
    };
    byId("undo").onclick = () => store.step(-1);
    byId("redo").onclick = () => store.step(1);
    byId("fit").onclick = () => this.#fit();
    view.element.onkeydown = (event) => this.#key(event);
    byId("typed").onkeydown = ({ key }) => {
      if (key === "Escape") view.element.focus();
    };
  }

  #take(tool) {
    const { store } = this;
    const { needsChoice } = TOOLS[tool];
    if (!store.canEdit || (needsChoice && !store.chosen.length)) return;
    store.tell({ tool, proposal: null, ...(needsChoice ? {} : { chosen: [], spot: null }) });
    this.view.element.focus();
  }

  #toLevel(level) {
    if (level) this.store.tell({ level, chosen: [], spot: null });
  }

  #fit() {
    this.view.isFitted = true;
    this.on.redraw();
  }

  #escape() {
    if (!this.on.abandon())
      this.store.tell({ tool: "select", chosen: [], spot: null, proposal: null });
  }

  #key(event) {
    const { store, view } = this;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const { levels } = store.plan;
    const remove = () =>
      store.canEdit && store.chosen.length && store.edit({ do: "delete", items: store.chosen });
    const tool = Object.keys(TOOLS).find((name) => TOOLS[name].key === key);
    const plain = {
      Escape: () => this.#escape(),
      Delete: remove,
      Backspace: remove,
      f: () => this.#fit(),
      PageUp: () => this.#toLevel(levels[levels.indexOf(store.level) + 1]),
      PageDown: () => this.#toLevel(levels[levels.indexOf(store.level) - 1]),
      "]": () => view.zoom(1.25),
      "[": () => view.zoom(0.8),
      ...(PAN[key] && { [key]: () => view.pan(PAN[key]) }),
      ...(tool && { [key]: () => this.#take(tool) }),
    };
    const held = { a: () => store.choose(store.items.map((item) => item.number)) };
    const isHeld = event.ctrlKey || event.metaKey || event.altKey;
    const action = (isHeld ? held : plain)[key];
    // The digit itself then lands in the box.
    if (!isHeld && /^[-.\d]$/.test(key)) byId("typed").focus();
    if (!action) return;
    event.preventDefault();
    action();
    this.on.redraw();
  }

  draw() {
    const { store } = this;
    const failing = new Set(
      store.results?.members.filter((each) => each.failures.length).map((each) => each.level),
    );
    const options = store.plan.levels.map((level) => [
      level,
      level + (failing.has(level) ? " (FAILED)" : ""),
    ]);
    setOptions(byId("level"), options.reverse(), store.level);
    for (const [name, element] of this.#buttons) {
      element.ariaPressed = name === store.tool;
      element.disabled = !store.canEdit || Boolean(TOOLS[name].needsChoice && !store.chosen.length);
    }
    byId("undo").disabled = !store.file.editor.canStep(-1);
    byId("redo").disabled = !store.file.editor.canStep(1);
  }
}
