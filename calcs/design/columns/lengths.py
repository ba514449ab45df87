"""A column's effective length between its ends, from the members that hold them.

It is always that of a braced member, as any sway is in the whole solution's end moments.
"""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from calcs.analysis.columns import ColumnForces
from calcs.analysis.stiffness import area_and_inertia
from calcs.codes.concrete import clause, columns
from calcs.record.addresses import sheet_of
from calcs.record.values import Value, given, millimetres
from calcs.record.writer import SheetWriter
from calcs.structure.geometry import dot
from calcs.structure.model import Lift

_TOO_SKEW = 0.01
"""cos² of an angle at which a beam is not counted on."""


class Restraint(NamedTuple):
    """I / L, in mm³, summed at one joint."""

    columns: float
    beams: float


class Strut(NamedTuple):
    """A column, bending along one of its own axes."""

    height: float
    beam_depth: float
    top: Restraint
    foot: Restraint | None
    """None on a foundation."""
    is_pinned: bool


class Length(NamedTuple):
    clear: Value
    K: Sequence[Value | None]
    k_1: Value | None
    k_2: Value | None
    """None for an end that is free to turn."""
    l_0: Value


def struts_of(forces: ColumnForces, stack: Sequence[Lift]) -> dict[Lift, list[Strut]]:
    """Of each storey of one column, along its own x and y."""
    structure, found = forces.layouts.structure, dict[Lift, list[Strut]]()
    joints: dict[tuple[str, float, int], tuple[Restraint, float]] = {}

    def at(lift: Lift, level: str, way: int) -> tuple[Restraint, float]:
        if (key := (level, structure.column(lift).angle, way)) not in joints:
            joints[key] = _restraint(forces, lift, level, way)
        return joints[key]

    for lift, way in product(stack, (0, 1)):
        (top, depth), below = at(lift, lift.level, way), structure.below(lift.level)
        foot = at(lift, below.level, way)[0] if below else None
        is_pinned = not below and structure.building.base == "pinned"
        height = structure.storey(lift.level).height
        found.setdefault(lift, []).append(Strut(height, depth, top, foot, is_pinned))
    return found


def sources_of(forces: ColumnForces, lift: Lift, way: int) -> tuple[str, str]:
    """The sheets of the sub-frames that lie nearest to that way, at its top and at its foot."""

    def at(level: str) -> str:
        meetings = forces.hand.meetings(lift, level)
        nearest = max(meetings, key=lambda each: abs(each.cosines[way]), default=None)
        return sheet_of(nearest.hand.address) if nearest else forces.solved.source

    below = forces.layouts.structure.below(lift.level)
    return at(lift.level), at(below.level) if below else ""


def _restraint(forces: ColumnForces, lift: Lift, level: str, way: int) -> tuple[Restraint, float]:
    """With the depth of the shallowest beam. A cantilever gives no restraint."""
    structure, posts, beams, depths = forces.layouts.structure, 0.0, 0.0, []
    axis = structure.column(lift).axis("y" if way else "x")
    for storey in (structure.storey(level), structure.above(level)):
        if storey and (column := storey.columns.get(lift.column)):
            (x, y), along_x = column.in_bending, dot(column.axis("x"), axis) ** 2
            posts += x * y * (along_x * x**2 + (1 - along_x) * y**2) / 12 / storey.height
    for hand, joint, cosines in forces.hand.meetings(lift, level):
        for span in (joint - 1, joint) if cosines[way] ** 2 > _TOO_SKEW else ():
            if 0 <= span < len(hand.frame.beams) and not any(hand.frame.free_ends(span)):
                beam = hand.frame.beams[span]
                beams += cosines[way] ** 2 * area_and_inertia(beam.profile)[1] / beam.length
                depths.append(beam.profile.h)
    return Restraint(round(1e9 * posts, 3), round(1e9 * beams, 3)), min(depths, default=0.0)


def effective_length(sheet: SheetWriter, strut: Strut, sources: tuple[str, str]) -> Length:
    """`sources` are the sub-frames at its top and at its foot."""
    sizes = millimetres(strut.height, "H"), millimetres(strut.beam_depth, "h_b")
    clear = sheet.step("Clear height, under the shallowest beam", columns.clear_height, *sizes)
    stiffnesses: list[Value | None] = []

    def flexibility(end: str, joint: Restraint, symbol: str) -> Value | None:
        source = sources[end == "foot"]
        sums = (
            Value("ΣK_col", joint.columns, "mm³", source),
            Value("ΣK_beam", joint.beams, "mm³", source),
        )
        stiffnesses.extend(sums)
        if not joint.beams:
            sheet.note(f"No beam is counted on to keep the {end} from turning this way.")
            return None
        return sheet.step(f"Flexibility at the {end}", columns.flexibility, *sums, symbol=symbol)

    k_1, k_2 = flexibility("top", strut.top, "k_1"), None
    if strut.foot:
        k_2 = flexibility("foot", strut.foot, "k_2")
    elif not strut.is_pinned:
        least = given("k_2", columns.LEAST_FLEXIBILITY)
        k_2 = sheet.given("The base is fixed", least, ref=clause("5.8.3.2(3)"))
    if k_1 and k_2:
        l_0 = sheet.step("Effective length, braced", columns.braced_length, clear, k_1, k_2)
    elif held := k_1 or k_2:
        label = "Effective length, braced, with one end pinned"
        l_0 = sheet.step(label, columns.braced_pinned_length, clear, held)
    else:
        l_0 = sheet.given("Effective length, with both ends pinned", clear.named("l_0"))
    return Length(clear, [*stiffnesses, None, None][:4], k_1, k_2, l_0)
