// Loading an architect's DXF, placing it under the plan, and taking members from it.

import { applied } from "../boxes.js";
import { bullets, labelled } from "../dialogs.js";
import { button, byId, counted, make, notify, refill, sentence, table } from "../dom.js";
import { latestOnly, post } from "../server.js";
import { plus } from "./geometry.js";
import { isAtOrigin, taken, takingEdit } from "./taking.js";

const ask = latestOnly("underlay");
const ROLES = { "": "", grids: "Grid", columns: "Columns", beams: "Beams" };

function inBase64(file) {
  return new Promise((done, fail) => {
    const reader = new FileReader();
    reader.onload = () => done(String(reader.result).replace(/^data:(.*?,)?/, ""));
    reader.onerror = () =>
      fail(new Error("that file cannot be read; close it in any other program"));
    reader.readAsDataURL(file);
  });
}

export class Underlay {
  #element = byId("underlay");
  #said = make("p", { className: "error", role: "alert" });
  #count = make("p");
  #roles = new Map();
  #level = null;
  #shown = [];

  constructor(store, view) {
    this.store = store;
    this.view = view;
  }

  async #fetch() {
    const underlay = await ask({ level: this.store.level });
    if (underlay) this.store.tell({ underlay, proposal: null });
  }

  async #attempt(work, doing = "") {
    this.#said.textContent = "";
    if (doing) notify(doing, true);
    try {
      await work();
    } catch (error) {
      this.#said.textContent = sentence(error.message);
    }
    if (doing) notify("");
  }

  async #load(file) {
    const most = this.store.underlay?.mostBytes ?? Infinity;
    if (/\.dwg$/i.test(file.name))
      throw new Error(
        "this is a DWG; in AutoCAD, choose Save As and the type DXF, or convert it with the free ODA File Converter",
      );
    if (file.size > most)
      throw new Error(
        `this is over the limit of ${most / 1e6} MB; save just the plan as a DXF of its own`,
      );
    await post("load-underlay", { name: file.name, data: await inBase64(file) });
    this.#roles.clear();
    this.view.isFitted = true;
    await this.#fetch();
  }

  #place(changes) {
    return this.#attempt(async () => {
      await post("place-underlay", { ...this.store.underlay.setting, ...changes });
      await this.#fetch();
    });
  }

  /** A point of the drawing, as it now lies on the plan, becomes 0, 0. */
  moveOrigin(point) {
    const { level, onlyHere, underlay } = this.store;
    const { origin, origins, unit } = underlay.setting;
    const moved = plus(origins[level] ?? origin, point, 1 / underlay.units[unit]);
    this.store.tell({ tool: "trace" });
    this.view.isFitted = true;
    return this.#place(
      onlyHere ? { origins: { ...origins, [level]: moved } } : { origin: moved, origins: {} },
    );
  }

  async #find() {
    const chosen = (role) =>
      [...this.#roles].filter(([, own]) => own === role).map(([name]) => name);
    const layers = { grids: chosen("grids"), columns: chosen("columns"), beams: chosen("beams") };
    if (!Object.values(layers).flat().length)
      throw new Error("say which layers have the grid, columns or beams");
    this.store.tell({
      proposal: await post("find-members", {
        level: this.store.level,
        ...layers,
        window: this.view.box.flat(),
      }),
    });
  }

  #layerRow(name, { setting, likely }) {
    if (!this.#roles.has(name))
      this.#roles.set(name, Object.keys(likely).find((role) => likely[role].includes(name)) ?? "");
    const tick = make("input", {
      type: "checkbox",
      checked: setting.shown.includes(name),
      key: name,
    });
    tick.onchange = () =>
      this.#place({
        shown: [...setting.shown.filter((each) => each !== name), ...(tick.checked ? [name] : [])],
      });
    const role = make(
      "select",
      { ariaLabel: `${name} has` },
      Object.entries(ROLES).map(([value, words]) => new Option(words, value)),
    );
    role.value = this.#roles.get(name);
    role.onchange = () => this.#roles.set(name, role.value);
    return [make("label", {}, tick, name), role];
  }

  #placing(underlay) {
    const { setting, units, isGuessed, layers, warnings } = underlay;
    const unit = make(
      "select",
      { key: "unit" },
      Object.keys(units).map((each) => new Option(each)),
    );
    unit.value = setting.unit;
    unit.onchange = () => {
      this.view.isFitted = true;
      this.#place({ unit: unit.value });
    };
    const remove = () => this.#attempt(() => post("remove-underlay").then(() => this.#fetch()));
    return [
      make("p", {}, `${setting.name} `, button("Remove", remove, { className: "link" })),
      make(
        "div",
        { className: "boxes" },
        labelled("Drawn in", unit),
        button("Pick its origin", () => this.store.tell({ tool: "origin" })),
      ),
      isGuessed &&
        make(
          "p",
          { className: "care" },
          "The file gives no sound unit, so this is a guess. Check a length that you know.",
        ),
      warnings.map((each) => make("p", { className: "care" }, each)),
      make(
        "div",
        { className: "layers" },
        table(
          ["Show", "It has"],
          layers.map((name) => this.#layerRow(name, underlay)),
        ),
      ),
      button("Find the members in view", () => this.#attempt(() => this.#find()), {
        className: "primary",
      }),
    ];
  }

  #confirming(proposal) {
    const { store } = this;
    const { grid, beams, skipped } = proposal;
    const [width, depth] = ["width", "depth"].map(
      (side) => beams.some((each) => !each[side]) && make("input", { name: side }),
    );
    const hasGrid = grid.x.length + grid.y.length > 0;
    const fits = isAtOrigin(grid);
    const takesGrid = make("input", {
      type: "checkbox",
      checked: fits && !store.plan.grid.x.length,
      disabled: !fits,
    });
    const toCrossing =
      grid.x[1] &&
      grid.y[1] &&
      button(
        "Put the origin at its first crossing",
        () => this.moveOrigin([grid.x[0][1], grid.y[0][1]]),
        { className: "link" },
      );
    const parts = [
      this.#count,
      hasGrid &&
        make("label", {}, takesGrid, `Take its grid of ${grid.x.length} by ${grid.y.length} lines`),
      hasGrid &&
        !fits &&
        make(
          "p",
          { className: "quiet" },
          "A grid starts at 0, 0, and has two lines or more each way. ",
          toCrossing,
        ),
      skipped.length && make("div", { className: "care" }, bullets(skipped)),
      (width || depth) &&
        make("p", { className: "quiet" }, "For beams whose size the drawing does not give:"),
      make(
        "div",
        { className: "boxes" },
        width && labelled("Width, mm", width),
        depth && labelled("Depth, mm", depth),
      ),
    ];
    const take = async () => {
      const usual = { width: width?.value ?? "", depth: depth?.value ?? "" };
      if (await store.edit(takingEdit(proposal, usual, takesGrid.checked)))
        store.tell({ proposal: null, tool: "select" });
    };
    const form = applied(
      parts,
      take,
      button("Back", () => store.tell({ proposal: null })),
    );
    form.querySelector(".primary").textContent = "Add them to the plan";
    return form;
  }

  draw() {
    const { store } = this;
    const { underlay, proposal, level, onlyHere } = store;
    const isOpen = ["trace", "origin"].includes(store.tool);
    if (level !== this.#level) {
      this.#level = level;
      this.#attempt(() => this.#fetch());
    }
    if (proposal)
      this.#count.textContent = `To add, ${onlyHere ? `for level ${level}` : "at every level"}: ${counted(taken(proposal.columns).length, "column")} and ${counted(taken(proposal.beams).length, "beam")}.`;
    const shown = [isOpen, underlay, proposal];
    if (shown.every((each, i) => each === this.#shown[i])) return;
    this.#shown = shown;
    const picker = make("input", { type: "file", accept: ".dxf,.dwg" });
    picker.onchange = () =>
      this.#attempt(() => this.#load(picker.files[0]), "Reading the drawing…").then(
        () => (picker.value = ""),
      );
    const loading = [
      labelled(`A DXF, of up to ${(underlay?.mostBytes ?? 0) / 1e6} MB`, picker),
      this.#said,
      underlay?.setting && this.#placing(underlay),
    ];
    refill(
      this.#element,
      isOpen
        ? [make("h2", {}, "Trace a DXF"), ...(proposal ? [this.#confirming(proposal)] : loading)]
        : [],
    );
  }
}
