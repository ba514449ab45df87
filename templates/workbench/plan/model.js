// The building in three dimensions, coloured by utilisation, with its deflected shape.

import { byId, setOptions } from "../dom.js";
import { colourOf } from "./colours.js";
import { bounds, distance, distanceFrom, encloses, middle } from "./geometry.js";

const MARGIN = 40;
/** The greatest movement is drawn as about this part of the building's size. */
const SHOWN_AS = 0.06;
const CASES = ["G + Q", "Wind along x", "Wind along y"];

/** Each member as lines and faces, whose points are [x, y, z]. */
function solids({ members, heights }) {
  return members.flatMap((member) => {
    const { kind, points } = member;
    const [foot, top] = heights[member.level];
    const at = (z) => (point) => [...point, z];
    if (kind === "foundation")
      return member.failures.length
        ? [{ member, points: [at(foot)(middle(points)), at(foot - 0.4)(middle(points))] }]
        : [];
    if (kind === "column")
      return [{ member, points: [foot, top].map((z) => at(z)(middle(points))) }];
    if (kind !== "wall") return [{ member, points: points.map(at(top)) }];
    const [start, end] = [middle([points[0], points[3]]), middle([points[1], points[2]])];
    return [{ member, points: [at(foot)(start), at(foot)(end), at(top)(end), at(top)(start)] }];
  });
}

export class Model {
  #canvas = byId("model");
  #turn = -0.55;
  #tilt = 0.45;
  #zoom = 1;
  #drawn = [];
  #shape = { name: "", found: null };

  constructor(store, toMember) {
    this.store = store;
    let pressed = null;
    this.#canvas.onpointerdown = (event) => {
      pressed = [event.offsetX, event.offsetY];
      this.#canvas.setPointerCapture(event.pointerId);
    };
    this.#canvas.onpointermove = (event) =>
      event.buttons && this.#orbit(event.movementX, event.movementY);
    this.#canvas.onpointerup = ({ offsetX, offsetY }) => {
      if (!pressed || distance(pressed, [offsetX, offsetY]) > 4) return;
      const member = this.#memberAt(pressed);
      if (member) toMember(member.id);
      else store.choose([]);
    };
    this.#canvas.onwheel = (event) => {
      event.preventDefault();
      this.#zoom = Math.min(Math.max(this.#zoom * Math.exp(-event.deltaY / 800), 0.5), 12);
      this.draw();
    };
    this.#canvas.onkeydown = ({ key }) => {
      const by = {
        ArrowLeft: [-15, 0],
        ArrowRight: [15, 0],
        ArrowUp: [0, -15],
        ArrowDown: [0, 15],
      }[key];
      if (by) this.#orbit(by[0], by[1]);
    };
    byId("deflected").onchange = () => this.draw();
    new ResizeObserver(() => this.draw()).observe(this.#canvas);
  }

  #orbit(right, down) {
    this.#turn += right / 150;
    this.#tilt = Math.min(Math.max(this.#tilt + down / 150, 0), Math.PI / 2);
    this.draw();
  }

  #memberAt(point) {
    const nearestFirst = [...this.#drawn].reverse();
    const line = nearestFirst.find(
      ({ flat }) => flat.length === 2 && distanceFrom(flat, point) < 5,
    );
    return (line ?? nearestFirst.find(({ flat }) => flat.length > 2 && encloses(flat, point)))
      ?.member;
  }

  /** Gives [right, down, toward the eye]. The scale holds still as it turns. */
  #projection(points) {
    const [low, high] = bounds(points);
    const height = points.reduce((most, at) => Math.max(most, at[2]), 0);
    const [[x0, y0], across] = [middle([low, high]), distance(low, high)];
    const { clientWidth: width, clientHeight: depth } = this.#canvas;
    const [cos, sin, up, flat] = [
      Math.cos(this.#turn),
      Math.sin(this.#turn),
      Math.cos(this.#tilt),
      Math.sin(this.#tilt),
    ];
    const scale =
      this.#zoom *
      Math.min((width - MARGIN) / across, (depth - MARGIN) / (height * up + across * flat));
    const to = ([x, y, z]) => {
      const [right, away] = [(x - x0) * cos - (y - y0) * sin, (x - x0) * sin + (y - y0) * cos];
      return [
        width / 2 + scale * right,
        depth / 2 - scale * (away * flat + (z - height / 2) * up),
        z * flat - away * up,
      ];
    };
    return { to, scale, size: Math.max(across, height) };
  }

  #deflected() {
    const { results } = this.store;
    const wanted = byId("deflected").value;
    const name = wanted && `${results.id} ${wanted}`;
    if (name !== this.#shape.name) {
      const shape = (this.#shape = { name, found: null });
      const adopt = (found) => Object.assign(shape, { found }) && this.draw();
      if (name) this.store.ask("deflected", { case: wanted }).then(adopt, () => {});
    }
    const cases = this.#shape.found?.cases ?? CASES;
    setOptions(
      byId("deflected"),
      [["", "None"], ...cases.map((each) => [each, each])],
      cases.includes(wanted) ? wanted : "",
    );
    return cases.includes(wanted) ? this.#shape.found : null;
  }

  draw() {
    const { results, member: chosen, path } = this.store;
    const canvas = this.#canvas;
    if (!canvas.clientWidth) return;
    [canvas.width, canvas.height] = [canvas.clientWidth, canvas.clientHeight].map(
      (side) => side * devicePixelRatio,
    );
    this.#drawn = [];
    byId("movement").textContent = results
      ? "Drag to turn it, and click a member."
      : "It is shown once it has been calculated.";
    if (!results) return;
    const context = canvas.getContext("2d");
    context.scale(devicePixelRatio, devicePixelRatio);
    context.lineCap = "round";
    const every = solids(results);
    const { to, scale, size } = this.#projection(every.flatMap(({ points }) => points));
    const trace = (points) => {
      context.beginPath();
      points.forEach(([x, y]) => context.lineTo(x, y));
    };
    const stroke = (strokeStyle, lineWidth) =>
      Object.assign(context, { strokeStyle, lineWidth }).stroke();
    const nearness = ({ flat }) =>
      flat.reduce((sum, at) => sum + at[2] / flat.length, flat.length === 2 ? 0.5 : -1);
    const shape = this.#deflected();
    this.#drawn = every
      .map(({ member, points }) => ({ member, flat: points.map(to) }))
      .sort((a, b) => nearness(a) - nearness(b));
    for (const { member, flat } of this.#drawn) {
      const isMarked = member === chosen || path.includes(member.id);
      const width = Math.min(Math.max(0.2 * scale, 2), shape ? 3 : 8);
      const dimming = path.length && !isMarked ? 0.3 : 1;
      trace(flat);
      context.globalAlpha =
        dimming *
        (flat.length === 2 ? 1 : member.kind === "wall" || isMarked ? 0.7 : shape ? 0.12 : 0.35);
      if (flat.length > 2) Object.assign(context, { fillStyle: colourOf(member) }).fill();
      else {
        stroke(member === chosen ? "#1f6fc5" : "#39434e", width + (member === chosen ? 6 : 1.5));
        stroke(colourOf(member), width);
      }
    }
    context.globalAlpha = 1;
    if (!shape) return;
    const times = Number(((SHOWN_AS * size) / (shape.most || 1)).toPrecision(1));
    shape.points.forEach((points, i) => {
      trace(
        points.map((at, j) => to(at.map((part, axis) => part + times * shape.moved[i][j][axis]))),
      );
      stroke("#5b2a9d", 1.6);
    });
    byId("movement").textContent =
      `Greatest movement ${(1000 * shape.most).toFixed(1)} mm, drawn ${times} times over. It is elastic, on uncracked sections, under characteristic loads.`;
  }
}
