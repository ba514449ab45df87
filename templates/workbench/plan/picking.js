// Finds what is at a point of the plan.

import { distance, distanceFrom, encloses, isWithin, middle } from "./geometry.js";

/** The kinds of calculated member that each kind of item gives. */
export const MEMBER_KINDS = {
  columns: "column",
  shear_walls: "wall",
  beams: "beam",
  panels: "slab",
  cantilever_slabs: "slab",
  stairs: "stair",
};
const ON_TOP = ["columns", "loads", "walls", "shear_walls", "beams", "stairs", "panels"];

export const runsOf = (item) => (item.points.length === 2 ? [item.points] : (item.runs ?? []));

/** `view` says how far loads are drawn beside their beams, and how near a click must be. */
function touches(item, point, view) {
  const reach = view.metres(6);
  if (item.outline) return encloses(item.outline, point) || distance(item.points[0], point) < reach;
  if (item.kind === "walls" || item.kind === "loads")
    return runsOf(item).some(
      (run) => distanceFrom(view.beside(run, item.kind), point) < view.metres(4),
    );
  if (item.points.length === 2)
    return distanceFrom(item.points, point) < Math.max(item.width / 2, view.metres(4));
  return item.points.length === 1 && distance(item.points[0], point) < 1.5 * reach;
}

export function itemAt({ items, slabs }, point, view) {
  for (const kind of ON_TOP) {
    const found = items.findLast((item) => item.kind === kind && touches(item, point, view));
    if (found) return found;
  }
  const slab = slabs.find(({ outline }) => encloses(outline, point));
  const fills = (item) =>
    item.kind === "cantilever_slabs"
      ? item.name === slab.cantilever
      : item.points.length === 1 && encloses(slab.outline, item.points[0]);
  for (const kind of slab ? ["stairs", "cantilever_slabs", "panels"] : []) {
    const found = items.findLast((item) => item.kind === kind && fills(item));
    if (found) return found;
  }
  return null;
}

export function itemsWithin(items, box) {
  const pointsOf = (item) => (item.points.length ? item.points : runsOf(item).flat());
  return items.filter(
    (item) => pointsOf(item).length && pointsOf(item).every((at) => isWithin(box, at)),
  );
}

/** The member of that kind that is nearest. */
export function memberAt(members, { kind, at, title }) {
  const own = members.filter((member) => member.kind === kind);
  const gap = ({ points }) =>
    points.length === 2
      ? distanceFrom(points, at)
      : encloses(points, at)
        ? 0
        : distance(middle(points), at);
  const nearest = own.reduce((best, each) => (!best || gap(each) < gap(best) ? each : best), null);
  return (
    own.find((each) => each.title === title) ?? (nearest && gap(nearest) < 0.5 ? nearest : null)
  );
}

/** A point that is surely in it, even if it is a slab with a re-entrant corner. */
export function pointIn({ points }) {
  const corners = points.map((at, i) => middle([points.at(i - 2), points.at(i - 1), at]));
  return (
    [middle(points), ...corners].find((at) => points.length === 2 || encloses(points, at)) ??
    points[0]
  );
}

export function itemFor(store, member, view) {
  const at = pointIn(member);
  const own = store.items.filter((item) => MEMBER_KINDS[item.kind] === member.kind);
  if (member.kind === "beam")
    return own.find((item) => item.points[1] && distanceFrom(item.points, at) < 0.3);
  return itemAt({ items: own, slabs: store.slabs }, at, view);
}
