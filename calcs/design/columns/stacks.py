"""Every column of a whole building. Like ones are given the same bars, for the cases of all."""

from collections.abc import Hashable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from calcs.analysis.columns import ColumnCase, ColumnForces
from calcs.codes import en1992
from calcs.codes.concrete.bars import Layer, Spaced
from calcs.design.columns.bars import DesignedColumn, design_column
from calcs.design.columns.lengths import Length, effective_length, strut_of
from calcs.design.columns.section import Axis, Shaft
from calcs.design.materials import Materials, NoRoomError
from calcs.project.grid import DIRECTIONS
from calcs.record.trial import Trial
from calcs.record.values import millimetres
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


class Stack(NamedTuple):
    """Columns that are alike in the hand calculation under vertical load."""

    names: list[str]
    lifts: Sequence[DesignedLift]


def _given(column: Column) -> tuple[Layer | None, Spaced | None]:
    bars = links = None
    for entry in column.bars:
        bars, links = entry.bars or bars, entry.links or links
    return bars, links


def _mirror_blind(cases: Iterable[ColumnCase]) -> Hashable:
    """Equal for columns that mirror each other, whose moments change sign."""

    def either_way(options: Sequence[tuple[float, float]]) -> Hashable:
        return max(
            tuple(sorted((round(sense * a, 2), round(sense * b, 2)) for a, b in options))
            for sense in (1, -1)
        )

    return frozenset((round(case.N, 2), *map(either_way, case.ends)) for case in cases)


def _worth_trying(forces: ColumnForces, mat: Materials, lift: Lift) -> list[ColumnCase]:
    """A least force is taken at the top, without the column's own weight."""
    balance = (
        _BELOW_BALANCE * 1000 * forces.layouts.structure.column(lift).area * mat.f_cd.magnitude
    )
    found = []
    for case in forces.cases(lift):
        only_lifts = case.combination and case.combination.only_lifts
        case = forces.at_top(lift, case) if case.is_least else case
        matters_below = 0.0 if only_lifts else balance
        if not case.is_least or matters_below > case.N:
            found.append(case)
    return found


def _design_lift(
    forces: ColumnForces, mat: Materials, lift: Lift, cases: Sequence[ColumnCase]
) -> DesignedLift:
    structure = forces.layouts.structure
    column, struts = structure.column(lift), [strut_of(forces, lift, way) for way in (0, 1)]
    try:
        if any(strut.beam_depth >= strut.height for strut in struts):
            raise NoRoomError
        lengths = [Trial(partial(effective_length, strut=each)) for each in struts]
        x, y = (
            Axis(way, millimetres(side, f"h_{way}"), length.found.l_0)
            for way, side, length in zip(DIRECTIONS, column.size, lengths, strict=True)
        )
        shaft = Shaft(
            (x, y),
            braced=True,
            cover=mat.covers["column"],
            in_sway_frame=structure.building.bracing == "unbraced",
            least_ratio=en1992.LEAST_STEEL_FOR_STIFFNESS if forces.whole.counts_second_order else 0,
        )
        designed = design_column(mat, shaft, cases, *_given(column), struts[0].height)
    except NoRoomError:
        raise NoRoomError(f"column {lift.column} below level {lift.level}", column.line) from None
    return DesignedLift(lift.level, column.size, lengths, designed, any(_given(column)))


def design_columns(forces: ColumnForces, mat: Materials) -> list[Stack]:
    structure = forces.layouts.structure
    cases = {lift: _worth_trying(forces, mat, lift) for lift in forces.loads}

    def likeness(lift: Lift) -> Hashable:
        column = structure.column(lift)
        by_hand = (
            c
            for c in cases[lift]
            if not (c.is_whole or (c.combination and c.combination.direction))
        )
        struts = (strut_of(forces, lift, way) for way in (0, 1))
        return lift.level, column.size, _given(column), *struts, _mirror_blind(by_hand)

    groups: dict[Hashable, list[str]] = {}
    for name, lifts in structure.stacks.items():
        groups.setdefault(tuple(map(likeness, lifts)), []).append(name)
    stacks = []
    for names in groups.values():
        designed = []
        for lift in structure.stacks[names[0]]:
            distinct: dict[Hashable, ColumnCase] = {}
            for case in (case for name in names for case in cases[Lift(name, lift.level)]):
                distinct.setdefault(_mirror_blind([case]), case)
            designed.append(_design_lift(forces, mat, lift, list(distinct.values())))
        stacks.append(Stack(names, designed))
    return stacks
