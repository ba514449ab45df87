// The members that were found in a DXF, as one edit of the plan.

const mm = (metres) => String(Math.round(metres * 1000));

function column({ at, size, angle, is_round }) {
  const sides = is_round ? { diameter: mm(size[0]) } : { x: mm(size[0]), y: mm(size[1]) };
  return {
    kind: "columns",
    points: [at],
    values: { ...sides, angle: angle && !is_round ? angle.toFixed(2) : "" },
  };
}

export const taken = (found) => found.filter((each) => !each.isLeftOut);

/** A project's grid starts at 0, 0, and has two lines or more each way. */
export const isAtOrigin = ({ x, y }) =>
  [x, y].every((lines) => lines.length > 1 && Math.abs(lines[0][1]) < 0.001);

function gridValues(grid) {
  const values = {};
  for (const [way, lines] of Object.entries(grid)) {
    const gaps = lines.slice(1).map(([, at], i) => `${Number((at - lines[i][1]).toFixed(3))} m`);
    values[`building/grid/${way}/names`] = lines.map(([name]) => name).join(", ");
    values[`building/grid/${way}/spacing`] = gaps.join(", ");
  }
  return values;
}

/** `usual` has the width and depth, as typed, of a beam whose own the drawing does not give. */
export function takingEdit({ grid, columns, beams }, usual, takesGrid) {
  const beam = ({ start, end, width, depth }) => {
    const sides = [width ? mm(width) : usual.width, depth ? mm(depth) : usual.depth].map((side) =>
      side.replace(/\s*mm\s*$/, "").trim(),
    );
    if (!sides.every(Boolean))
      throw new Error("the drawing does not give every beam's size; fill it in");
    return { kind: "beams", points: [start, end], values: { section: sides.join(" x ") } };
  };
  return {
    do: "add",
    new: [...taken(columns).map(column), ...taken(beams).map(beam)],
    values: takesGrid ? gridValues(grid) : {},
  };
}
