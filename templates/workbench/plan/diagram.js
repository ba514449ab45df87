// A span's envelope, with its ends and peaks written on it. Sagging is drawn downward.

import { drawn, make } from "../dom.js";

const [WIDTH, HEIGHT, SIDE, TOP] = [310, 96, 6, 16];

export function diagram({ title, curves, ends }) {
  const values = curves.flat().map(([, value]) => value);
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const length = curves[0].at(-1)[0];
  const x = (at) => SIDE + (at / length) * (WIDTH - 2 * SIDE);
  const y = (value) => TOP + ((value - low) / (high - low || 1)) * (HEIGHT - 2 * TOP);
  const label = ([at, value]) => {
    const anchor = at < 0.1 * length ? "start" : at > 0.9 * length ? "end" : "middle";
    const place = { x: x(at), y: y(value) + (value > 0 ? 13 : -4), "text-anchor": anchor };
    return Math.abs(value) >= 0.05 && drawn("text", place, Math.abs(value).toFixed(1));
  };
  const shapes = curves.map((curve) => {
    const peak = curve.reduce((best, each) => (each[1] > best[1] ? each : best));
    const points = [[0, 0], ...curve, [length, 0]]
      .map(([at, value]) => `${x(at)},${y(value)}`)
      .join(" ");
    return [
      drawn("polygon", { points }),
      ...(peak[1] > 0 ? [peak] : [curve[0], curve.at(-1)]).map(label),
    ];
  });
  const svg = drawn(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, class: "diagram", role: "img" },
    shapes,
  );
  return make("figure", {}, make("h3", {}, `${title}, from ${ends.join(" to ")}`), svg);
}
