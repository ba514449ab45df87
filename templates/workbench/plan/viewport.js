// Pan and zoom: how the plan's metres lie on the screen.

import { bounds, heading, isWithin, middle, plus } from "./geometry.js";

const MARGIN = 56;
const HALF_A_BEAM = 0.12;
const BESIDE = { walls: 7, loads: 16 };
const [LEAST_SCALE, MOST_SCALE] = [0.05, 2000];

export class Viewport {
  /** The top left. It holds still as the list of errors comes and goes below. */
  corner = [0, 0];
  /** Pixels in a metre. */
  scale = 40;
  /** Until the user moves it, it keeps the whole plan in view. */
  isFitted = true;

  constructor(element) {
    this.element = element;
  }

  get size() {
    return [this.element.clientWidth, this.element.clientHeight];
  }

  /** The corners of what is in view. */
  get box() {
    return bounds([this.toPlan([0, 0]), this.toPlan([this.size[0], this.size[1]])]);
  }

  metres(pixels) {
    return pixels / this.scale;
  }

  get centre() {
    return middle(this.box);
  }

  toScreen = ([x, y]) => [(x - this.corner[0]) * this.scale, (this.corner[1] - y) * this.scale];

  toPlan([x, y]) {
    return plus(this.corner, [x, -y], 1 / this.scale);
  }

  pointAt({ clientX, clientY }) {
    const { left, top } = this.element.getBoundingClientRect();
    return this.toPlan([clientX - left, clientY - top]);
  }

  /** A line load is drawn clear of its beam, so that either can be clicked. */
  beside(run, kind) {
    if (!run[1]) return run;
    const [x, y] = heading(run[0], run[1]);
    const aside = Math.sign(BESIDE[kind]) * HALF_A_BEAM + this.metres(BESIDE[kind]);
    return run.map((at) => plus(at, [-y, x], aside));
  }

  fit(points) {
    const [width, height] = this.size;
    if (!width || !height) return;
    const [low, high] = points.length
      ? bounds(points)
      : [
          [0, 0],
          [12, 9],
        ];
    const margin = Math.min(MARGIN, height / 6);
    const room = (pixels, axis) => (pixels - 2 * margin) / Math.max(high[axis] - low[axis], 6);
    this.scale = Math.max(Math.min(room(width, 0), room(height, 1)), LEAST_SCALE);
    this.corner = plus(middle([low, high]), [-width, height], 0.5 / this.scale);
  }

  reveal(point) {
    if (!isWithin(this.box, point)) this.fit([...this.box, point]);
  }

  pan([right, down]) {
    this.isFitted = false;
    this.corner = plus(this.corner, [-right, down], 1 / this.scale);
  }

  /** The point stays where it is on the screen. */
  zoom(times, point = this.centre) {
    const scale = Math.min(Math.max(this.scale * times, LEAST_SCALE), MOST_SCALE);
    this.corner = plus(point, plus(this.corner, point, -1), this.scale / scale);
    Object.assign(this, { scale, isFitted: false });
  }
}
