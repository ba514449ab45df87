// Points in plan are [x, y], in metres.

export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
export const plus = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1]];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
export const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const heading = (from, to) => plus([0, 0], minus(to, from), 1 / (distance(from, to) || 1));
export const middle = (points) =>
  points.reduce((sum, at) => plus(sum, at, 1 / points.length), [0, 0]);
export const toMillimetre = (point) => point.map((part) => Math.round(part * 1000) / 1000);

export function nearestOn([start, end], point) {
  const way = heading(start, end);
  return plus(
    start,
    way,
    Math.min(Math.max(dot(minus(point, start), way), 0), distance(start, end)),
  );
}

export const distanceFrom = (line, point) =>
  distance(nearestOn([line[0], line.at(-1)], point), point);

/** Of the two lines, however far they must be produced. Null if they are nearly parallel. */
export function crossing([a, b], [c, d]) {
  const [first, second] = [heading(a, b), heading(c, d)];
  const sine = cross(first, second);
  return Math.abs(sine) < 0.05 ? null : plus(a, first, cross(minus(c, a), second) / sine);
}

/** @type {(outline: number[][], point: number[]) => boolean} */
export function encloses(outline, [x, y]) {
  let isInside = false;
  outline.forEach(([x1, y1], i) => {
    const [x0, y0] = outline.at(i - 1);
    if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) isInside = !isInside;
  });
  return isInside;
}

export function bounds(points) {
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (const point of points)
    for (const axis of [0, 1]) {
      low[axis] = Math.min(low[axis], point[axis]);
      high[axis] = Math.max(high[axis], point[axis]);
    }
  return [low, high];
}

/** @type {(box: number[][], point: number[]) => boolean} */
export const isWithin = ([low, high], [x, y]) =>
  low[0] <= x && x <= high[0] && low[1] <= y && y <= high[1];

export function band([start, end], width) {
  const [x, y] = heading(start, end);
  const aside = (point, side) => plus(point, [-y, x], (side * width) / 2);
  return [aside(start, 1), aside(end, 1), aside(end, -1), aside(start, -1)];
}

export function rectangle(centre, [b, h], degrees) {
  const way = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return band([plus(centre, way, -b / 2), plus(centre, way, b / 2)], h);
}
