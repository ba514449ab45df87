"""Every column of a whole building. Like ones are given the same bars, for the cases of all."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

from calcs.analysis.column_cases import ColumnCase, Ends
from calcs.analysis.columns import ColumnForces
from calcs.codes import en1992
from calcs.design.anchorage import Anchored
from calcs.design.columns import splices
from calcs.design.columns.bars import (
    DesignedColumn,
    Duty,
    Given,
    with_cover_for_fire,
)
from calcs.design.columns.heads import design_with_head
from calcs.design.columns.lengths import Length, Strut, effective_length, sources_of, struts_of
from calcs.design.columns.section import Axis, Shaft
from calcs.design.columns.splices import Splice
from calcs.design.materials import Materials, NoRoomError
from calcs.design.ties import Ties
from calcs.project.grid import DIRECTIONS
from calcs.record.trial import Trial
from calcs.record.values import Value, millimetres
from calcs.structure.model import Column, Lift

_BELOW_BALANCE = 0.5
"""Of the concrete's strength. Under this, less axial load can mean less resistance to bending."""


class DesignedLift(NamedTuple):
    """One storey of a column."""

    level: str
    size: tuple[float, float]
    lengths: Sequence[Trial[Length]]
    column: DesignedColumn
    is_given: bool
    head: Trial[Anchored] | None
    """Only the top storey has it."""
    splice: Splice | None = None

    @property
    def trials(self) -> list[Trial[Any]]:
        spliced = self.splice.trials if self.splice else ()
        return [*self.column.trials, *spliced, *filter(None, [self.head])]


class Stack(NamedTuple):
    """Columns that are alike in the hand calculation under vertical load."""

    names: list[str]
    lifts: Sequence[DesignedLift]


def _given(column: Column) -> Given:
    found = Given()
    for entry in column.bars:
        found = found._replace(bars=entry.bars, layout=entry.layout) if entry.bars else found
        found = found._replace(links=entry.links or found.links)
    return found


@lru_cache(maxsize=10_000)
def _either_way(options: tuple[Ends, ...]) -> Hashable:
    hundredths = sorted([(round(100 * top), round(100 * foot)) for top, foot in options])
    return tuple(max(hundredths, [(-top, -foot) for top, foot in reversed(hundredths)]))


def _mirror_blind(cases: Iterable[ColumnCase]) -> Iterator[Hashable]:
    """Equal for columns that mirror each other, whose moments change sign."""
    ends = moments = None
    for case in cases:
        # A case of least force follows that of the greatest, and has its moments.
        if case.ends is not ends:
            ends = case.ends
            moments = _either_way(tuple(ends[0])), _either_way(tuple(ends[1]))
        yield round(100 * case.N), moments


def _worth_trying(
    forces: ColumnForces, mat: Materials, lift: Lift, cases: Iterable[ColumnCase]
) -> list[ColumnCase]:
    """A least force is taken at the top, without the column's own weight."""
    balance = (
        _BELOW_BALANCE * 1000 * forces.layouts.structure.column(lift).area * mat.f_cd.magnitude
    )
    found = []
    for case in cases:
        if not case.is_least:
            found.append(case)
            continue
        only_lifts = case.combination and case.combination.only_lifts
        if forces.force_at_top(lift, case) < (0.0 if only_lifts else balance):
            found.append(forces.at_top(lift, case))
    return found


class _Storey(NamedTuple):
    """One lift, with the cases of all the columns that are like it."""

    lift: Lift
    cases: Sequence[ColumnCase]
    tie: Value | None
    struts: Sequence[Strut]
    head_depth: float | None
    """Of the shallowest beam on any of them, in mm."""
    beam_below: float | None
    """The same, of any that they stand on."""


def _section_of(column: Column) -> Hashable:
    return column.size, column.angle % 180


def _in_fire(forces: ColumnForces, mat: Materials, lift: Lift, l_0: Value) -> Value | None:
    """A stump in the ground meets none. A braced column's ends are held by the cooler storeys."""
    structure = forces.layouts.structure
    storey = structure.storey(lift.level)
    if storey not in structure.above_ground:
        return None
    is_held = forces.is_braced and mat.fire > 30
    is_inner = lift not in (structure.stacks[lift.column][0], structure.stacks[lift.column][-1])
    if is_held and is_inner:
        return min(l_0, millimetres(storey.height / 2), key=lambda l: l.magnitude).named("l_0,fi")
    return l_0.named("l_0,fi")


def _design_lift(
    forces: ColumnForces,
    mat: Materials,
    storey: _Storey,
    cover: Value,
    upper: DesignedColumn | None,
    on_starters: bool,
) -> DesignedLift:
    """`upper` is the storey above, if these bars run on into it."""
    structure, (lift, cases, tie, struts, head_depth, _) = forces.layouts.structure, storey
    column = structure.column(lift)
    try:
        if any(strut.beam_depth >= strut.height for strut in struts):
            raise NoRoomError
        lengths = [
            Trial(partial(effective_length, strut=each, sources=sources_of(forces, lift, way)))
            for way, each in enumerate(struts)
        ]
        x, y = (
            Axis(way, millimetres(side, "D" if column.is_round else f"h_{way}"), length.found.l_0)
            for way, side, length in zip(DIRECTIONS, column.size, lengths, strict=True)
        )
        shaft = Shaft(
            (x, y),
            braced=True,
            cover=cover,
            in_sway_frame=not forces.is_braced,
            least_ratio=en1992.LEAST_STEEL_FOR_STIFFNESS if forces.whole.counts_second_order else 0,
            tie=tie,
            is_round=column.is_round,
        )
        longer = max((x.l_0, y.l_0), key=lambda l_0: l_0.magnitude)
        duty = Duty(cases, (struts[0].height,) * 2, _in_fire(forces, mat, lift, longer))
        duty = duty._replace(on_starters=on_starters)
        if upper:
            suits = partial(splices.serves_above, mat, upper)
            duty = duty._replace(least=upper.section.found.A_s.magnitude, suits=suits)
        is_top = lift == structure.stacks[lift.column][-1]
        depth = head_depth if is_top else None
        designed, head = design_with_head(mat, shaft, duty, _given(column), depth)
    except NoRoomError:
        raise NoRoomError(f"column {lift.column} below level {lift.level}", column.line) from None
    return DesignedLift(lift.level, column.size, lengths, designed, any(_given(column)), head)


def _failures(lifts: Sequence[DesignedLift]) -> int:
    return sum(not trial.passed for lift in lifts for trial in lift.trials)


def _design_stack(
    forces: ColumnForces, mat: Materials, storeys: Sequence[_Storey]
) -> list[DesignedLift]:
    """Where no bars from below can serve a foot, it is tried with bars that serve their own."""
    first = _from_the_top(forces, mat, storeys, serve_own_feet=False)
    if all(lift.splice.strength.passed for lift in first if lift.splice):
        return first
    return min(first, _from_the_top(forces, mat, storeys, serve_own_feet=True), key=_failures)


def _from_the_top(
    forces: ColumnForces, mat: Materials, storeys: Sequence[_Storey], serve_own_feet: bool
) -> list[DesignedLift]:
    """So that each storey's bars serve as the starters of the one above."""
    sections = [_section_of(forces.layouts.structure.column(each.lift)) for each in storeys]
    runs_on = [below == above for below, above in pairwise(sections)] + [False]
    structure, lowest = forces.layouts.structure, storeys[0].lift
    # A stump's bars are its own starters.
    has_stump = (
        lowest.level == structure.levels[0] and structure.storeys[0] not in structure.above_ground
    )
    by_cover: dict[Value, list[DesignedLift]] = {}

    def design(cover: Value) -> list[DesignedLift]:
        if cover not in by_cover:
            found: list[DesignedLift] = []
            for number in reversed(range(len(storeys))):
                upper = found[0].column if runs_on[number] else None
                on_starters = serve_own_feet or not runs_on[number - 1]
                on_starters &= number > 0 or not has_stump
                found.insert(
                    0, _design_lift(forces, mat, storeys[number], cover, upper, on_starters)
                )
            by_cover[cover] = found
        return by_cover[cover]

    cover = with_cover_for_fire(
        mat, mat.covers["column"], lambda c: [each.column for each in design(c)]
    )
    lifts, spliced = design(cover), []
    for number, each in enumerate(lifts):
        lower = lifts[number - 1].column.section.found.cage if runs_on[number - 1] else None
        height = millimetres(structure.storey(each.level).height, "H")
        beam = None if number else storeys[0].beam_below
        is_stump = has_stump and not number
        splice = None if is_stump else splices.splice(mat, each.column, lower, height, beam)
        spliced.append(each._replace(splice=splice))
    return spliced


def design_columns(forces: ColumnForces, mat: Materials, ties: Ties) -> list[Stack]:
    structure = forces.layouts.structure
    by_hand = {
        lift: _worth_trying(forces, mat, lift, forces.by_hand(lift)) for lift in forces.loads
    }

    def is_turned(lift: Lift) -> bool:
        """Against its lowest storey."""
        return (
            structure.column(lift).angle != structure.column(structure.stacks[lift.column][0]).angle
        )

    stacks_of = {name: own for name, own in structure.stacks.items() if not structure.is_wall(name)}
    struts = {
        lift: each for own in stacks_of.values() for lift, each in struts_of(forces, own).items()
    }

    def likeness(lift: Lift) -> Hashable:
        column = structure.column(lift)
        calm = (c for c in by_hand[lift] if not (c.combination and c.combination.direction))
        return (
            lift.level,
            column.size,
            _given(column),
            is_turned(lift),
            *struts[lift],
            frozenset(_mirror_blind(calm)),
        )

    def cases_of(alike: Iterable[Lift]) -> list[ColumnCase]:
        """Of those that are the same or are mirror images, the first."""
        every, seen = list[ColumnCase](), set[Hashable]()
        for lift in alike:
            every += by_hand[lift]
            if (kind := forces.likeness(lift)) not in seen:
                seen.add(kind)
                every += _worth_trying(forces, mat, lift, forces.of_whole(lift))
        distinct: dict[Hashable, ColumnCase] = {}
        for key, case in zip(_mirror_blind(every), every, strict=True):
            distinct.setdefault(key, case)
        return list(distinct.values())

    groups: dict[Hashable, list[str]] = {}
    for name, lifts in stacks_of.items():
        groups.setdefault(tuple(map(likeness, lifts)), []).append(name)
    stacks = []
    for names in groups.values():
        storeys = []
        for lift in structure.stacks[names[0]]:
            alike = [Lift(name, lift.level) for name in names]
            tied = map(ties.vertical.get, alike)
            tie = max(
                (each.found for each in tied if each), key=lambda F: F.magnitude, default=None
            )
            depths = (1000 * h for each in alike for h in structure.beam_depths(each))
            shallowest = min(depths, default=None)
            below = min(
                (1000 * h for each in alike if (h := structure.beam_under(each))), default=None
            )
            storeys.append(_Storey(lift, cases_of(alike), tie, struts[lift], shallowest, below))
        stacks.append(Stack(names, _design_stack(forces, mat, storeys)))
    return stacks
