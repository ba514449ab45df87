// Draws one level: the items of the file, over the colours of its calculated members.

import { drawn } from "../dom.js";
import { colourOf } from "./colours.js";
import { band, bounds, distance, encloses, middle, plus, rectangle } from "./geometry.js";
import { pointIn, runsOf } from "./picking.js";

const BUBBLE = 10;
const LETTER = 6;
const TURNS = { "+x": [1, 0], "-x": [-1, 0], "+y": [0, 1], "-y": [0, -1] };

export class Pen {
  constructor(view) {
    this.view = view;
    this.to = view.toScreen;
  }

  #points = (points) => points.map((at) => this.to(at).map((part) => part.toFixed(1))).join(" ");

  shape(points, kind, more = {}) {
    return drawn("polygon", { points: this.#points(points), class: kind, ...more });
  }

  line(points, kind) {
    return drawn("polyline", { points: this.#points(points), class: kind });
  }

  ring(at, r, kind) {
    const [cx, cy] = this.to(at);
    return drawn("circle", { cx, cy, r, class: kind });
  }

  text(words, at, kind = "", [right, down] = [0, 0], degrees = 0) {
    const [x, y] = this.to(at);
    const transform = `translate(${x} ${y}) rotate(${degrees}) translate(${right} ${down})`;
    return drawn("text", { transform, class: kind }, words);
  }

  /** Never too thin to see. */
  beam(ends, width, kind, more = {}) {
    return this.shape(band(ends, Math.max(width, this.view.metres(5))), kind, more);
  }

  member({ points, width }, kind, more = {}) {
    return points.length === 2
      ? this.beam(points, width, kind, more)
      : this.shape(points, kind, more);
  }
}

/** All that the whole plan has, at any level, so that the view holds still between levels. */
export function extentOf({ items, grid, slabs }) {
  const crossings = grid.x.flatMap(([, x]) => grid.y.map(([, y]) => [x, y]));
  const outlines = Object.values(slabs).flatMap((each) => each.flatMap((slab) => slab.outline));
  return [...items.flatMap((item) => item.points), ...crossings, ...outlines];
}

function gridLines(pen, grid, extent) {
  if (!extent.length) return [];
  const [low, high] = bounds(extent);
  const out = pen.view.metres(34);
  const line = (name, from, to) => [
    pen.line([from, to], "grid"),
    pen.ring(from, BUBBLE, "bubble"),
    pen.text(name, from),
  ];
  return [
    grid.x.map(([name, x]) => line(name, [x, high[1] + out], [x, low[1] - out / 2])),
    grid.y.map(([name, y]) => line(name, [low[0] - out, y], [high[0] + out / 2, y])),
  ].flat(2);
}

function slabShapes(pen, { outline, isVoid, about, name }) {
  const words = isVoid ? (name.includes("/") ? "Void" : name) : about;
  // A void's name leaves its middle to any stair.
  const at = plus(pointIn({ points: outline }), [0, 1], pen.view.metres(isVoid ? 30 : 14));
  const half = pen.view.metres((LETTER * words.length) / 2 + 22);
  const corners = [-1, 1].flatMap((x) =>
    [-1, 1].map((y) => plus(at, [x * half, y * pen.view.metres(22)])),
  );
  const fits = corners.every((corner) => encloses(outline, corner));
  return [
    pen.shape(outline, isVoid ? "void" : "slab"),
    ...(isVoid && outline.length === 4
      ? [0, 1].map((i) => pen.line([outline[i], outline[i + 2]], "grid"))
      : []),
    fits && pen.text(words, at, "quiet"),
  ];
}

function runLabel(pen, { name, size, points, width }, spans) {
  // Clear of the beams that cross it, in the longest of its spans.
  const [start, end] =
    spans.sort((a, b) => distance(b[0], b[1]) - distance(a[0], a[1]))[0] ?? points;
  const room = distance(start, end) * pen.view.scale - 24;
  const words = [`${name} ${size}`, name].find((each) => LETTER * each.length < room);
  const degrees = (Math.atan2(start[1] - end[1], end[0] - start[0]) * 180) / Math.PI;
  return (
    words &&
    pen.text(
      words,
      middle([start, end]),
      "",
      [0, 9 + Math.max((width * pen.view.scale) / 2, 2)],
      ((degrees + 450) % 180) - 90,
    )
  );
}

function stretchesOf(item, items) {
  const [start, end] = item.points;
  const isOn = (at) => distance(start, at) + distance(at, end) - distance(start, end) < 0.002;
  const stops = items
    .flatMap((each) => (each.width || each.outline ? each.points : []))
    .filter(isOn);
  stops.sort((a, b) => distance(start, a) - distance(start, b));
  return stops.slice(1).map((at, i) => [stops[i], at]);
}

function itemShapes(pen, item, marks) {
  const { kind, points, values } = item;
  const more = { "data-name": item.name };
  if (item.outline) return [pen.shape(item.outline, `column ${marks}`, more)];
  if (item.width && points.length) return [pen.beam(points, item.width, `${kind} ${marks}`, more)];
  if (kind === "walls" || kind === "loads")
    return runsOf(item)
      .map((run) => pen.view.beside(run, kind))
      .map((run) =>
        run[1] ? pen.line(run, `${kind} ${marks}`) : pen.ring(run[0], 5, `point-load ${marks}`),
      );
  if (!points.length) return [];
  if (kind === "panels") return [pen.ring(points[0], 4, `setting ${marks}`)];
  const way = TURNS[values.rises] ?? [0, 0];
  const [tail, head] = [-1, 1].map((by) => plus(points[0], way, by * pen.view.metres(18)));
  const barbs = band([tail, plus(head, way, -pen.view.metres(8))], pen.view.metres(10)).slice(1, 3);
  return [pen.line([tail, head, barbs[0], head, barbs[1]], `stair ${marks}`)];
}

function itemLabel(pen, item, items) {
  if (item.outline) return pen.text(item.name, bounds(item.outline)[1], "start", [3, -7]);
  if (item.width && item.points.length) return runLabel(pen, item, stretchesOf(item, items));
  if (item.kind === "loads" && item.runs[0])
    return pen.text(
      item.size,
      middle(pen.view.beside(item.runs[0], "loads")),
      "load start",
      [8, 9],
    );
  return (
    item.kind === "stairs" &&
    item.points.length &&
    pen.text(item.name, item.points[0], "start", [9, 9])
  );
}

function proposed(pen, { columns, beams }) {
  const kind = (each) => (each.isLeftOut ? "proposed left-out" : "proposed");
  return [
    ...beams.map((each) => pen.beam([each.start, each.end], each.width ?? 0, kind(each))),
    ...columns.map((each) => pen.shape(rectangle(each.at, each.size, each.angle), kind(each))),
  ];
}

export function planShapes(store, view) {
  const { items, members, chosen, member, plan, slabs } = store;
  const pen = new Pen(view);
  const faulty = new Set(
    store.state.problems.filter((p) => p.severity === "error" && !p.file).map((p) => p.line),
  );
  const marksOf = (item) =>
    [chosen.includes(item.number) && "chosen", faulty.has(item.line) && "faulty"]
      .filter(Boolean)
      .join(" ");
  const shapesOf = (...kinds) =>
    items
      .filter((item) => kinds.includes(item.kind))
      .flatMap((item) => itemShapes(pen, item, marksOf(item)));
  const coloured = (...kinds) =>
    store.worstMembers
      .filter((each) => kinds.includes(each.kind))
      .map((each) =>
        pen.member(each, `used ${each.kind}`, { fill: colourOf(each), "data-title": each.title }),
      );
  const hung = slabs.filter((slab) =>
    chosen.some(
      (number) =>
        plan.items[number].kind === "cantilever_slabs" &&
        plan.items[number].name === slab.cantilever,
    ),
  );
  const handles = chosen.length === 1 && store.canEdit && plan.items[chosen[0]].points.length === 2;
  const pinned = members.filter((each) => store.pins.some((pin) => pin.members.includes(each.id)));
  return [
    coloured("slab", "stair"),
    slabs.flatMap((slab) => slabShapes(pen, slab)),
    gridLines(pen, plan.grid, extentOf(plan)),
    coloured("beam", "wall"),
    shapesOf("beams", "shear_walls"),
    coloured("column"),
    shapesOf("columns", "walls", "loads", "panels", "stairs"),
    members
      .filter((each) => store.path.includes(each.id) && each !== member)
      .map((each) => pen.member(each, "on-path")),
    hung.map((slab) => pen.shape(slab.outline, "in-focus")),
    member && pen.member(member, "in-focus"),
    items.map((item) => itemLabel(pen, item, items)),
    members
      .filter((each) => each.failures.length)
      .flatMap((each) => [
        pen.ring(pointIn(each), 7, "failed"),
        pen.text("!", pointIn(each), "failed"),
      ]),
    pinned.flatMap((each) => {
      const at = plus(pointIn(each), [-1, 1], view.metres(15));
      return [
        pen.line([pointIn(each), at], "pin"),
        pen.ring(at, 8, "pin"),
        pen.text("?", at, "pin"),
      ];
    }),
    handles && plan.items[chosen[0]].points.map((at) => pen.ring(at, 5, "handle")),
    store.proposal && proposed(pen, store.proposal),
  ]
    .flat()
    .filter(Boolean);
}

export function drawUnderlay(canvas, view, paths, texts) {
  const ratio = devicePixelRatio;
  [canvas.width, canvas.height] = view.size.map((side) => side * ratio);
  const [context, to] = [canvas.getContext("2d"), view.toScreen];
  context.scale(ratio, ratio);
  context.strokeStyle = "#b8a6c9";
  context.beginPath();
  for (const path of paths) path.forEach((at, i) => context[i ? "lineTo" : "moveTo"](...to(at)));
  context.stroke();
  Object.assign(context, { fillStyle: "#9a86ad", textAlign: "center", textBaseline: "middle" });
  for (const [words, at, height, degrees] of texts.filter((text) => text[2] * view.scale > 4)) {
    context.save();
    context.translate(...to(at));
    context.rotate((-degrees * Math.PI) / 180);
    context.font = `${1.4 * height * view.scale}px sans-serif`;
    context.fillText(words, 0, 0);
    context.restore();
  }
}
