// The forms for all that is not on the plan. Each changes only the boxes that were typed in.

import { Boxes, appliedOnLeaving } from "./boxes.js";
import { askName } from "./dialogs.js";
import { button, byId, make } from "./dom.js";

const FLOOR = "Floor: ";

export class Settings {
  #shown = new Map();

  constructor(store) {
    this.store = store;
    store.listen(() => this.#draw());
  }

  #floorButtons(floor) {
    const edit = (more) => this.store.edit({ floor, ...more });
    const copy = (name) => edit({ do: "copy floor", name });
    return [
      button("Copy this floor…", () => askName("Copy a floor", "Its name", "Copy", copy)),
      button("Remove it", () => edit({ do: "remove floor" })),
    ];
  }

  #section({ title, hint, fields }, typed = {}) {
    const boxes = new Boxes(
      fields,
      Object.fromEntries(fields.map(({ key, value }) => [key, value])),
    );
    boxes.set(typed);
    const form = appliedOnLeaving(
      [make("h2", {}, title), hint && make("p", { className: "quiet" }, hint), boxes.parts],
      () => this.store.edit({ do: "settings", values: boxes.changed }),
      title.startsWith(FLOOR) && this.#floorButtons(title.slice(FLOOR.length)),
    );
    form.ariaLabel = title;
    form.classList.toggle("is-unapplied", Object.keys(typed).length > 0);
    return { form, boxes };
  }

  /** A form is made again only if its keys have changed in the file, and keeps what is half typed. */
  #draw() {
    const forms = this.store.forms.map((section) => {
      const [described, old] = [JSON.stringify(section), this.#shown.get(section.title)];
      if (old?.described !== described) {
        const typed = old?.form.matches(".is-unapplied") ? old.boxes.changed : {};
        const fresh = this.#section(section, typed);
        const focused = old?.form.querySelector(":focus")?.name;
        old?.form.replaceWith(fresh.form);
        fresh.form.elements[focused]?.focus();
        this.#shown.set(section.title, { described, ...fresh });
      }
      return this.#shown.get(section.title).form;
    });
    const parent = byId("settings");
    if (
      forms.length !== parent.children.length ||
      forms.some((form, i) => form !== parent.children[i])
    )
      parent.replaceChildren(...forms);
  }
}
