// What clicks, drags and typed dimensions do on the plan.

import { byId, notify, sentence } from "../dom.js";
import { Pen } from "./drawing.js";
import {
  bounds,
  distance,
  distanceFrom,
  minus,
  nearestOn,
  plus,
  toMillimetre,
} from "./geometry.js";
import { MEMBER_KINDS, itemAt, itemsWithin } from "./picking.js";
import { snapped } from "./snapping.js";
import { TOOLS } from "./tools.js";
import { typedPoint } from "./typed.js";

const DRAG = 5;
const metres = (length) => length.toFixed(3);

export class Pointer {
  /** The points that the tool has been given so far. */
  #points = [];
  #hover = null;
  #drag = null;
  #for = "";

  /** `on` has redraw(), values(): those typed for the tool, and origin(point). */
  constructor(store, view, on) {
    this.store = store;
    this.view = view;
    this.on = on;
    const surface = view.element;
    surface.onpointerdown = (event) => this.#press(event);
    surface.onpointermove = (event) => this.#move(event);
    surface.onpointerup = (event) => this.#release(event);
    surface.onpointercancel = () => (this.#drag = null);
    surface.oncontextmenu = (event) => event.preventDefault();
    surface.onwheel = (event) => {
      event.preventDefault();
      view.zoom(
        Math.exp((-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY), 120)) / 600),
        view.pointAt(event),
      );
      on.redraw();
    };
    byId("dimension").onsubmit = (event) => {
      event.preventDefault();
      this.#type();
    };
  }

  get #tool() {
    return TOOLS[this.store.tool];
  }

  /** Returns whether there was anything half drawn to let go of. */
  abandon() {
    const had = this.#points.length > 0 || Boolean(this.#drag);
    [this.#points, this.#drag] = [[], null];
    this.draw();
    return had;
  }

  #snap(event, base = this.#points.at(-1), ignored = []) {
    const point = this.view.pointAt(event);
    if (this.#tool.isFree || event.altKey) return { at: toMillimetre(point), what: "" };
    return snapped(this.store, this.view, point, base, ignored);
  }

  #press(event) {
    const { store, view } = this;
    view.element.setPointerCapture(event.pointerId);
    view.element.focus();
    const from = view.pointAt(event);
    this.#drag = {
      from,
      screen: [event.clientX, event.clientY],
      kind: event.button ? "pan" : "click",
    };
    if (event.button || store.tool !== "select") return;
    const item = itemAt(store, from, view);
    const [only] = store.chosen.length === 1 ? [store.plan.items[store.chosen[0]]] : [];
    const end =
      only?.points.length === 2
        ? only.points.findIndex((at) => distance(at, from) < view.metres(8))
        : -1;
    const isHeld =
      item?.points.length &&
      store.chosen.includes(item.number) &&
      (item.points[1] || distance(item.points[0], from) < view.metres(12) || item.outline);
    this.#drag.becomes =
      !store.canEdit || event.shiftKey ? "box" : end >= 0 ? "stretch" : isHeld ? "shift" : "box";
    if (end >= 0) Object.assign(this.#drag, { end, fixed: only.points[1 - end] });
    else if (isHeld)
      this.#drag.grip = item.points[1]
        ? toMillimetre(nearestOn(item.points, from))
        : item.points[0];
  }

  #move(event) {
    const drag = this.#drag;
    const screen = [event.clientX, event.clientY];
    if (drag?.kind === "pan") {
      this.view.pan(minus(screen, drag.screen));
      drag.screen = screen;
      return this.on.redraw();
    }
    if (drag?.becomes && distance(screen, drag.screen) > DRAG) drag.kind = drag.becomes;
    if (["shift", "stretch"].includes(drag?.kind))
      this.#hover = this.#snap(event, drag.grip ?? drag.fixed, this.store.chosen);
    else
      this.#hover = this.#tool.points
        ? this.#snap(event)
        : { at: this.view.pointAt(event), what: "" };
    this.draw();
  }

  #release(event) {
    const [drag, { store, view }] = [this.#drag, this];
    const [items, at] = [store.chosen, this.#hover?.at];
    this.#drag = null;
    if (drag?.kind === "box") {
      const within = itemsWithin(store.items, bounds([drag.from, view.pointAt(event)]));
      store.choose([
        ...new Set([...(event.shiftKey ? items : []), ...within.map((item) => item.number)]),
      ]);
    } else if (drag?.kind === "shift" && distance(at, drag.grip)) {
      store.edit({ do: "move", items, by: minus(at, drag.grip) });
    } else if (drag?.kind === "stretch") {
      store.edit({ do: "stretch", items, points: drag.end ? [drag.fixed, at] : [at, drag.fixed] });
    } else if (drag?.kind === "click") {
      if (this.#tool.points) this.#give(this.#snap(event).at);
      else if (store.tool === "trace") this.#leaveOut(drag.from);
      else this.#select(drag.from, event.shiftKey);
    }
    this.draw();
  }

  #select(at, isMore) {
    const { store } = this;
    const item = itemAt(store, at, this.view);
    if (isMore) {
      const others = store.chosen.filter((number) => number !== item?.number);
      return store.choose(
        !item || others.length < store.chosen.length ? others : [...others, item.number],
      );
    }
    const kind = item ? MEMBER_KINDS[item.kind] : store.slabAt(at) && "slab";
    store.choose(item ? [item.number] : [], kind ? { kind, at: toMillimetre(at) } : null);
  }

  #leaveOut(at) {
    const { columns = [], beams = [] } = this.store.proposal ?? {};
    const reach = this.view.metres(6);
    const found =
      columns.find((each) => distance(each.at, at) < Math.max(each.size[0] / 2, reach)) ??
      beams.find(
        (each) => distanceFrom([each.start, each.end], at) < Math.max(each.width / 2, reach),
      );
    if (found) found.isLeftOut = !found.isLeftOut;
    this.store.tell();
  }

  #give(point) {
    const [{ store }, tool] = [this, this.#tool];
    if (this.#points.length && !distance(point, this.#points[0])) return;
    this.#points.push(point);
    if (this.#points.length < tool.points) return this.draw();
    const points = this.#points.splice(0);
    if (store.tool === "origin") return this.on.origin(point);
    try {
      store.edit(tool.edit(points, this.on.values(), store));
    } catch (error) {
      notify(sentence(error.message));
    }
    if (tool.needsChoice) store.tell({ tool: "select" });
  }

  #type() {
    const box = byId("typed");
    try {
      if (!this.#tool.points) throw new Error("choose a tool first, such as Column or Move");
      const isShift = this.#tool.needsChoice && !this.#points.length;
      const base = isShift ? [0, 0] : this.#points.at(-1);
      const point = typedPoint(
        box.value,
        base,
        isShift ? null : this.#hover?.at,
        distance(this.view.centre, [0, 0]) > 50,
      );
      if (isShift) this.#points.push(base);
      box.value = "";
      notify("");
      if (!isShift) this.view.reveal(point);
      this.#give(point);
      this.on.redraw();
      this.view.element.focus();
    } catch (error) {
      box.select();
      notify(sentence(error.message));
    }
  }

  #ghosts(pen, by) {
    const chosen = this.store.items.filter((item) => this.store.chosen.includes(item.number));
    return chosen.map((item) => {
      const points = (item.outline ?? item.points).map((at) => plus(at, by));
      return item.outline ? pen.shape(points, "ghost") : pen.line(points, "ghost");
    });
  }

  draw() {
    const [drag, hover, pen] = [this.#drag, this.#hover, new Pen(this.view)];
    const owner = `${this.store.tool} ${this.store.level}`;
    if (owner !== this.#for) [this.#points, this.#for] = [[], owner];
    const isDragged = ["shift", "stretch"].includes(drag?.kind);
    const base = isDragged ? (drag.grip ?? drag.fixed) : this.#points.at(-1);
    const shapes = [];
    if (hover && drag?.kind === "box") {
      const [[x0, y0], [x1, y1]] = [drag.from, hover.at];
      shapes.push(
        pen.shape(
          [
            [x0, y0],
            [x1, y0],
            [x1, y1],
            [x0, y1],
          ],
          "ghost",
        ),
      );
    }
    if (hover && base) {
      shapes.push(
        pen.line([base, hover.at], "ghost"),
        pen.text(`${metres(distance(base, hover.at))} m`, hover.at, "measure start", [12, 16]),
      );
      if (drag?.kind === "shift" || this.#tool.needsChoice)
        shapes.push(...this.#ghosts(pen, minus(hover.at, base)));
    }
    if (hover && (isDragged || this.#tool.points))
      shapes.push(
        pen.ring(hover.at, 5, "snap"),
        pen.text(hover.what, hover.at, "measure start", [12, -12]),
      );
    byId("cursor").replaceChildren(...shapes);
    byId("hint").textContent = this.#tool.hints[this.#points.length];
    byId("place").textContent = hover ? hover.at.map(metres).join(", ") : "";
    byId("typed").placeholder = this.#points.length ? "Length, or x, y from there" : "x, y";
  }
}
