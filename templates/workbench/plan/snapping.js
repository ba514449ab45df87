// Brings the pointer to a point that means something: a centre, an end, a crossing or a line.

import {
  bounds,
  crossing,
  distance,
  distanceFrom,
  middle,
  nearestOn,
  toMillimetre,
} from "./geometry.js";

const REACH = 10;
/** Metres. A free point is rounded to this. */
const STEP = 0.05;
const FAR = 1e4;
const LARGEST_COLUMN = 2;

const through = ([x, y]) => [
  [
    [x, y - FAR],
    [x, y + FAR],
  ],
  [
    [x - FAR, y],
    [x + FAR, y],
  ],
];
const named = (what) => (geometry) => ({ what, geometry });

function ownLines(store, base, ignored) {
  const items = store.items.filter((item) => !ignored.includes(item.number));
  const runs = items.filter((item) => item.points.length === 2);
  const { x, y } = store.plan.grid;
  return {
    points: [
      ...items.filter((item) => item.outline).map((item) => named(item.name)(item.points[0])),
      ...runs.flatMap((item) => item.points.map(named(`end of ${item.name || "a wall"}`))),
    ],
    lines: [
      ...runs.map((item) => named(item.name || "a wall")(item.points)),
      ...x.map(([name, at]) => named(`grid ${name}`)(through([at, 0])[0])),
      ...y.map(([name, at]) => named(`grid ${name}`)(through([0, at])[1])),
      ...(base ? through(base).map(named("square")) : []),
      ...items
        .filter((item) => item.outline)
        .flatMap((item) => through(item.points[0]).map(named(`in line with ${item.name}`))),
    ],
  };
}

function tracedLines(paths, point, reach) {
  const [points, lines] = [[], []];
  for (const path of paths) {
    if (path.length > 3 && !distance(path[0], path.at(-1))) {
      const box = bounds(path);
      if (distance(box[0], box[1]) < LARGEST_COLUMN)
        points.push(named("centre, in the DXF")(middle(box)));
    }
    for (let i = 1; i < path.length; i++) {
      const line = [path[i - 1], path[i]];
      if (distanceFrom(line, point) > reach) continue;
      lines.push(named("the DXF")(line));
      points.push(...line.map(named("corner, in the DXF")));
    }
  }
  return { points, lines };
}

function nearest(points, point, reach) {
  const near = points.filter(({ geometry }) => geometry && distance(geometry, point) <= reach);
  return near.sort((a, b) => distance(a.geometry, point) - distance(b.geometry, point))[0];
}

/** A sloping line gives its nearest point. Along a square one, the place is rounded. */
function onLine({ what, geometry }, point, rounded) {
  const isSquare = [0, 1].some((axis) => Math.abs(geometry[0][axis] - geometry[1][axis]) < 1e-6);
  return { what, geometry: nearestOn(geometry, isSquare ? rounded : point) };
}

/** `base` is any point that this one is measured from. */
export function snapped(store, view, point, base = null, ignored = []) {
  const reach = view.metres(REACH);
  const own = ownLines(store, base, ignored);
  const traced = tracedLines(store.underlay?.lines ?? [], point, reach);
  const close = own.lines.filter(({ geometry }) => distanceFrom(geometry, point) <= reach);
  const crossings = (firsts, seconds) =>
    firsts.flatMap((a) =>
      seconds.map((b) =>
        named([...new Set([a.what, b.what])].join(", "))(crossing(a.geometry, b.geometry)),
      ),
    );
  const rounded = point.map((part, axis) => {
    const from = base?.[axis] ?? 0;
    return from + STEP * Math.round((part - from) / STEP);
  });
  const few = traced.lines.slice(0, 30);
  const [line] = [...close, ...few];
  const found =
    nearest(own.points, point, reach) ??
    nearest(crossings(close, close), point, reach) ??
    nearest(
      traced.points.filter(({ what }) => what.startsWith("centre")),
      point,
      reach,
    ) ??
    nearest([...traced.points, ...crossings(few, [...close, ...few])], point, reach) ??
    (line ? onLine(line, point, rounded) : named("")(rounded));
  return { at: toMillimetre(found.geometry), what: found.what };
}
