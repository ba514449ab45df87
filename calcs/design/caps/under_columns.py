"""A cap under every column of a building, and what ground beams take from the smallest."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from calcs.analysis.column_cases import Hold
from calcs.analysis.columns import ColumnForces
from calcs.analysis.foundations import Foot
from calcs.design.caps.group import Group
from calcs.design.caps.sizing import DesignedCap, Wanted, design_cap, groups_that_may_serve
from calcs.design.columns.stacks import Stack
from calcs.design.materials import Materials, NoRoomError
from calcs.design.pads.loads import Seat
from calcs.design.seats import given_for, seat_of
from calcs.project.footings import Pile
from calcs.project.grid import DIRECTIONS
from calcs.record.trial import Trial
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter
from calcs.structure.geometry import dot
from calcs.structure.model import Column, Lift
from calcs.structure.spans import Member

_IN_LINE = 0.98
_LEAST_DEPTH = 1.0
"""Metres. The stump and the beams are designed before the cap, so its depth is allowed for."""


def ground_spans(forces: ColumnForces, lift: Lift, way: int) -> list[tuple[Member, int]]:
    """Those that can hold a stump's cap, each with its end there. A fixed base needs piles."""
    structure = forces.layouts.structure
    if structure.building.base == "fixed" or structure.building.ground != lift.level:
        return []
    layout, axis = forces.layouts.at(lift.level), structure.column(lift).axis(DIRECTIONS[way])
    return [
        (members[span], end)
        for line, joint in layout.at_column.get(lift.column, ())
        for members in [layout.frames[line]]
        for span, end in ((joint - 1, 1), (joint, 0))
        if 0 <= span < len(members)
        and all(members[span].held)
        and abs(dot(members[span].beam.heading, axis)) > _IN_LINE
    ]


def _wanted(column: Column, pile: Pile, spans: Sequence[float | None]) -> Wanted:
    own = {key: value for key, value in given_for(column).items() if key in Wanted._fields}
    return Wanted(pile, column.on_its_base, **own, ground_spans=(spans[0], spans[1]))


def find_holds(
    forces: ColumnForces, feet: Mapping[str, Foot], pile: Pile, piled: Seat, mat: Materials
) -> dict[tuple[Lift, int], Hold]:
    """Wherever the fewest piles that may serve would need them."""
    found, level = {}, forces.layouts.structure.levels[0]
    for name, foot in feet.items():
        lift = Lift(name, level)
        spans = [
            min((member.length for member, _ in ground_spans(forces, lift, way)), default=None)
            for way in (0, 1)
        ]
        wanted = _wanted(foot.column, pile, spans)
        group = next(groups_that_may_serve(mat, seat_of([foot], None, piled, mat), wanted))
        depth = wanted.thickness or max(2 * group.cap.h.magnitude, _LEAST_DEPTH)
        for way in group.bare_ways:
            if span := spans[way]:
                shear = max(abs(case.H[way]) for case in foot.design)
                load = max(case.N for case in foot.design)
                found[lift, way] = Hold(span, pile.tolerance, depth, shear, load)
    return found


def moments_on_beams(forces: ColumnForces) -> dict[tuple[Member, str], list[float]]:
    """At each end. The spans that hold a cap one way share its moment equally."""
    found: dict[tuple[Member, str], list[float]] = {}
    for (lift, way), hold in forces.holds.items():
        spans = ground_spans(forces, lift, way)
        for member, end in spans:
            found.setdefault((member, lift.level), [0.0, 0.0])[end] += hold.moment(hold.load) / len(
                spans
            )
    return found


def left_over(sheet: SheetWriter, seat: Seat, group: Group, way: int) -> Value:
    """The design moment that the piles cannot take."""
    name, tolerance = "xy"[way], group.pile.tolerance
    case = max(seat.design, key=lambda c: round(abs(group.moments(c, 0)[way]) + c.N * tolerance, 6))
    terms: list[Value | tuple[Value, ...]] = [
        Value(f"M_{name}", abs(group.moments(case, 0)[way]), "kNm"),
        (Value("N", case.N, "kN"), given("t", tolerance, "m")),
    ]
    label = f"Moment along {name} that the piles cannot take, under {case.name}"
    return sheet.total(label, "M_g", terms, unit="kNm")


def _check_held(sheet: SheetWriter, seat: Seat, group: Group, holds: Sequence[Hold | None]) -> None:
    for way in group.bare_ways:
        hold, needed = holds[way], left_over(sheet, seat, group, way)
        advice = "Give the cap its 'thickness', so that the beams are designed for that depth."
        if not hold:
            advice = (
                "Use three piles or more; or hold it with ground beams, at a lowest level that is "
                "named in 'ground', and write 'base: pinned'."
            )
        allowed = Value("M_g,beams", hold.moment(hold.load) if hold else 0.0, "kNm")
        sheet.verify(f"Held along {'xy'[way]}", needed, allowed, advice, role="detailing")


class PlacedCap(NamedTuple):
    names: list[str]
    seat: Seat
    designed: DesignedCap
    held: Trial[None]


def design_caps(
    stacks: Sequence[Stack],
    feet: Mapping[str, Foot],
    forces: ColumnForces,
    pile: Pile,
    piled: Seat,
    mat: Materials,
) -> Iterator[PlacedCap]:
    """Like columns that are held alike have like caps."""
    level = forces.layouts.structure.levels[0]

    def holds(foot: Foot) -> list[Hold | None]:
        return [forces.holds.get((Lift(foot.column.name, level), way)) for way in (0, 1)]

    for stack in stacks:
        groups: dict[Hashable, list[Foot]] = {}
        for foot in (feet[name] for name in stack.names if name in feet):
            spans = tuple(hold.span if hold else None for hold in holds(foot))
            groups.setdefault(_wanted(foot.column, pile, spans), []).append(foot)
        for wanted, alike in groups.items():
            assert isinstance(wanted, Wanted)
            seat, names = seat_of(alike, stack, piled, mat), [foot.column.name for foot in alike]
            try:
                designed = design_cap(mat, seat, wanted)
            except NoRoomError:
                raise NoRoomError(f"the cap at {names[0]}", pile.line()) from None
            checks = (
                Trial(partial(_check_held, seat=own, group=designed.group, holds=holds(foot)))
                for foot in alike
                for own in [seat_of([foot], None, piled, mat)]
            )
            yield PlacedCap(names, seat, designed, max(checks, key=Trial.shortfall))
