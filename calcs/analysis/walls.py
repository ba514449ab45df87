"""The load cases of one storey of a shear wall."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

from calcs.analysis.column_cases import ColumnCase, Ends
from calcs.analysis.columns import ColumnForces
from calcs.analysis.sub_frames import width_at_a_beam
from calcs.structure.model import Lift

if TYPE_CHECKING:
    from calcs.analysis.whole.solution import Case


class Spread(NamedTuple):
    """A moment across a wall's plane, the part of it that a storey takes, and on what length."""

    M: float
    part: float
    length: float
    beams: str = ""
    """Those whose moment it is, with their level; or none, if it is the wall's own."""

    @property
    def on_a_metre(self) -> float:
        return self.M * self.part / self.length


class WallCase(NamedTuple):
    axial: ColumnCase
    M: float
    V: float
    """In its plane, and each at its greatest in size."""
    across: Ends
    """On a metre of its length."""
    change: float
    """The greatest difference between those two."""
    whence: Spread | None = None
    """The greater of them."""


def _worst(options: Sequence[Ends]) -> Ends:
    """The greatest moment, with the other end as near to single curvature as any option has it."""
    top, foot = max(options, key=lambda ends: round(max(map(abs, ends)), 9))
    is_top = abs(top) >= abs(foot)
    sense = -1 if (top if is_top else foot) < 0 else 1
    lesser = sense * max(min(map(abs, e)) * (1 if e.top * e.foot > 0 else -1) for e in options)
    return Ends(top, lesser) if is_top else Ends(lesser, foot)


def _at_beams(forces: ColumnForces, lift: Lift, case: "Case") -> list[tuple[Spread, Spread]]:
    """The storeys above and below a beam share its moment, on the length that bends with it."""
    structure = forces.layouts.structure
    width = width_at_a_beam(structure.column(lift))

    def shared(level: str, sense: int) -> list[Spread]:
        joints = forces.whole.rows.on_walls.get(Lift(lift.column, level))
        if not joints:
            return [Spread(0.0, 1.0, width)]
        stiffness = {
            each.level: each.walls[lift.column].size[1] ** 3 / each.height
            for each in (structure.storey(level), structure.above(level))
            if each and lift.column in each.walls
        }
        part = stiffness[lift.level] / sum(stiffness.values())
        (low, high), found = case.bounds, []
        for bound, pick in ((low, min), (high, max)):
            row = pick(joints, key=bound.item)
            names = " and ".join(beam.name for beam in joints[row].beams if not beam.is_wall)
            found.append(Spread(sense * bound.item(row), part, width, f"{names} at level {level}"))
        return found

    below, tops = structure.below(lift.level), shared(lift.level, 1)
    # Half of it is carried over to a fixed base.
    feet = shared(below.level, -1) if below else [top._replace(part=-top.part / 2) for top in tops]
    return list(product(tops, feet))


def wall_cases(forces: ColumnForces, lift: Lift) -> Iterator[WallCase]:
    """A least force is taken at the top, without the wall's own weight."""
    structure, solved = forces.layouts.structure, {c.combination: c for c in forces.whole.cases}
    length, height = structure.column(lift).size[0], structure.storey(lift.level).height
    for case in forces.cases(lift):
        along = case.ends[0]
        pairs = [(Spread(a, 1, length), Spread(b, 1, length)) for a, b in case.ends[1]]
        V = max(abs(ends.top - ends.foot) for ends in along) / height
        if case.is_whole and case.combination:
            whole, row = solved[case.combination], forces.whole.rows.column(lift, "H_x")
            V = max(abs(float(bound[row])) for bound in whole.bounds)
            pairs += _at_beams(forces, lift, whole)
        across = [Ends(top.on_a_metre, foot.on_a_metre) for top, foot in pairs]
        yield WallCase(
            forces.at_top(lift, case) if case.is_least else case,
            max(abs(M) for ends in along for M in ends),
            V,
            _worst([ends for ends in across if any(ends)] or [Ends(0.0, 0.0)]),
            max(abs(ends.top - ends.foot) for ends in across),
            max((end for pair in pairs for end in pair), key=lambda e: round(abs(e.on_a_metre), 9)),
        )


def junction_force(forces: ColumnForces, lift: Lift) -> float:
    """The greatest vertical shear in the storey, where another wall or a column joins this one."""
    whole = forces.whole
    top = forces.layouts.structure.storey(lift.level).plan.wall_tops[lift.column]
    members, firsts, stations = whole.model.beams[lift.level, top], whole.rows.firsts, []
    for number, joint in enumerate(top.joints):
        if joint.has_column or len(joint.walls) > 1:
            first = firsts[members.start + number]
            stations += [first - 1] * (number > 0) + [first] * (number < len(members))
    rows = [whole.rows.shear.start + station for station in stations]
    return max(
        (float(abs(bound[rows]).max()) for case in whole.cases for bound in case.bounds if rows),
        default=0.0,
    )
