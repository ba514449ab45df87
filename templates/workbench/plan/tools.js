// The tools: how many points each takes, and the edit that it makes of them.

import { Refusal } from "../server.js";
import { distance, distanceFrom, minus, nearestOn } from "./geometry.js";

const placing = (kind) => (points, values) => ({ do: "add", new: [{ kind, points, values }] });
const shifting =
  (what) =>
  ([from, to], _, store) => ({ do: what, items: store.chosen, by: minus(to, from) });

function beamAt(store, point) {
  const beams = store.items.filter((item) => item.kind === "beams" && item.points.length);
  const [beam] = beams.sort(
    (a, b) => distanceFrom(a.points, point) - distanceFrom(b.points, point),
  );
  if (!beam || distanceFrom(beam.points, point) > 0.4)
    throw new Refusal(422, { error: "click on a beam" });
  return beam;
}

function load([point], values, store) {
  const { name, points } = beamAt(store, point);
  const at = values.point
    ? `${Number(distance(points[0], nearestOn(points, point)).toFixed(3))} m`
    : "";
  return placing("loads")([], { ...values, beams: name, at });
}

function stair(points, values, store) {
  const isVoid = store.slabAt(points[0])?.isVoid;
  // The lowest stair starts on the ground, and none climbs to a roof unless it is asked to.
  const levels = [store.level];
  const opening = { kind: "panels", points, values: { void: "true", name: "Stair", levels } };
  return {
    do: "add",
    new: [...(isVoid ? [] : [opening]), { kind: "stairs", points, values: { ...values, levels } }],
  };
}

/** `boxes` are the properties to give first, with any size that they start at. No load has one. */
export const TOOLS = {
  select: {
    label: "Select",
    key: "s",
    points: 0,
    hints: [
      "Click or drag to select, with Shift for more. Drag a selection to move it. The right button pans, and the wheel zooms.",
    ],
  },
  column: {
    label: "Column",
    key: "c",
    kind: "columns",
    points: 1,
    boxes: { x: "300", y: "300", diameter: "", angle: "" },
    hints: ["Click its centre."],
    edit: placing("columns"),
  },
  beam: {
    label: "Beam",
    key: "b",
    kind: "beams",
    points: 2,
    boxes: { section: "230 x 450" },
    hints: [
      "Click its first end. One beam runs over any number of supports.",
      "Click its other end.",
    ],
    edit: placing("beams"),
  },
  shearWall: {
    label: "Shear wall",
    key: "h",
    kind: "shear_walls",
    points: 2,
    boxes: { thickness: "200" },
    hints: ["Click its first end.", "Click its other end."],
    edit: placing("shear_walls"),
  },
  void: {
    label: "Void",
    key: "v",
    kind: "panels",
    points: 1,
    isFree: true,
    boxes: { name: "" },
    hints: ["Click inside a panel that beams enclose."],
    edit: (points, values) => placing("panels")(points, { ...values, void: "true" }),
  },
  stair: {
    label: "Stair",
    key: "t",
    kind: "stairs",
    points: 1,
    isFree: true,
    hasOwnLevel: true,
    boxes: {
      rises: "",
      turns: "",
      going: "255",
      waist: "160",
      permanent: "",
      variable: "",
      landing_beam: "",
      risers: "",
    },
    hints: ["Click inside the panel that it fills. It climbs to this level, from the one below."],
    edit: stair,
  },
  balcony: {
    label: "Cantilever",
    key: "k",
    kind: "cantilever_slabs",
    points: 1,
    boxes: { length: "", floor: "", slab: "", drop: "" },
    hints: ["Click the outer beam that the slab hangs from."],
    edit: ([point], values, store) =>
      placing("cantilever_slabs")([], { ...values, beam: beamAt(store, point).name }),
  },
  wall: {
    label: "Wall load",
    key: "w",
    kind: "walls",
    points: 2,
    boxes: { name: "", height: "", weight: "" },
    hints: [
      "Click its first end. It stands on this level's beams or slabs.",
      "Click its other end.",
    ],
    edit: placing("walls"),
  },
  load: {
    label: "Load",
    key: "l",
    kind: "loads",
    points: 1,
    boxes: { name: "", action: "", udl: "", point: "" },
    hints: ["Click the beam: anywhere for a line load, or where a point load acts."],
    edit: load,
  },
  move: {
    label: "Move",
    key: "m",
    points: 2,
    needsChoice: true,
    hints: ["Click a point to move from, or type how far as x, y.", "Click where it goes."],
    edit: shifting("move"),
  },
  copy: {
    label: "Copy",
    key: "d",
    points: 2,
    needsChoice: true,
    hints: ["Click a point to copy from, or type how far as x, y.", "Click where it goes."],
    edit: shifting("copy"),
  },
  trace: {
    label: "Trace a DXF",
    key: "x",
    points: 0,
    hints: ["Click a member that was found to leave it out, or to take it again."],
  },
  origin: {
    label: "",
    key: "",
    points: 1,
    hints: ["Click the point of the drawing that is to be 0, 0."],
  },
};
