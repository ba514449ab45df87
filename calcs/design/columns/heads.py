"""The top storey of a column, whose bars must be anchored in the beams on it."""

from functools import partial
from itertools import pairwise

from calcs.design.anchorage import Anchored
from calcs.design.columns import ring
from calcs.design.columns.bars import DesignedColumn, Duty, Given, design_column
from calcs.design.columns.section import Cage, Prepared, Shaft, bar_places
from calcs.design.heads import anchor_head
from calcs.design.materials import Materials
from calcs.record.trial import Trial


def _pitch(found: Prepared) -> float:
    if found.shaft.is_round:
        D, count = found.shaft.axes[0].h.magnitude, found.cage.bars.total
        return ring.pitch(D, found.inset.magnitude, count)
    return min(b - a for places in bar_places(found) for a, b in pairwise(places))


def _head(mat: Materials, column: DesignedColumn, depth: float) -> Trial[Anchored]:
    found, is_pulled = column.section.found, any(case.N < 0 for case in column.screen.cases)
    working = partial(
        anchor_head,
        mat=mat,
        size=found.cage.bars.diameter,
        used=1.0 if is_pulled else column.governing.utilisation,
        a_b=min(_pitch(found) / 2, found.inset.magnitude),
        depth=depth,
        is_given=column.shaft.bars_are_given,
    )
    return Trial(working)


def _is_smaller(size: int, cage: Cage) -> bool:
    return cage.bars.diameter < size


def design_with_head(
    mat: Materials, shaft: Shaft, duty: Duty, given: Given, depth: float | None
) -> tuple[DesignedColumn, Trial[Anchored] | None]:
    """`depth` is None if it goes on up. Bars that cannot be anchored give way to smaller ones."""
    first = column = design_column(mat, shaft, duty, given)
    if depth is None:
        return first, None
    while not (head := _head(mat, column, depth)).passed and not given.bars:
        size = column.section.found.cage.bars.diameter
        column = design_column(mat, shaft, duty._replace(suits=partial(_is_smaller, size)), given)
        is_smaller = _is_smaller(size, column.section.found.cage)
        if not (is_smaller and all(trial.passed for trial in column.trials)):
            return first, _head(mat, first, depth)
    return column, head
