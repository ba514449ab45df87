"""The bars of each storey of a column, in mm above the floor that it stands on."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcs.codes.concrete.bars import Layer, Spaced
from calcs.design.columns.section import bar_places, tied
from calcs.design.columns.stacks import DesignedLift
from calcs.design.materials import Materials
from calcs.detailing.steel import Cutting, anchorage_of, hooked, lap_of, spaces
from calcs.structure.model import Lift, Structure


class PlacedLift(NamedTuple):
    designed: DesignedLift
    bars: Layer
    start: float
    end: float
    starters: tuple[float, float] | None
    """Their ends. They are like the storey's own bars."""
    links: list[tuple[float, Spaced]]
    """From the foot up, each with the length that it is over."""
    joint: float
    """The depth of the deepest beam at its top."""


Neighbours = tuple[DesignedLift | None, DesignedLift, DesignedLift | None]
"""A storey, between those below and above it."""


def with_neighbours(lifts: Sequence[DesignedLift]) -> Iterator[Neighbours]:
    return zip((None, *lifts[:-1]), lifts, (*lifts[1:], None), strict=True)


def starter_depth(mat: Materials, designed: DesignedLift, lower: DesignedLift | None) -> float:
    """Below a floor: to the bottom bars of a beam; or else a lap, of the larger bars."""
    if designed.splice and designed.splice.in_beam:
        return float(designed.splice.in_beam.found.length.magnitude)
    cages = (each.column.section.found.cage for each in (designed, lower) if each)
    return lap_of(mat, max(cage.bars.diameter for cage in cages))


def _links(designed: DesignedLift, height: float, beam: float) -> list[tuple[float, Spaced]]:
    """The closer ones go on through the joint."""
    column, wide = designed.column, 1000 * max(designed.size)
    lap = designed.splice.lap.found if designed.splice else None
    lapped = min(lap.length.magnitude, height) if lap else 0.0
    foot = min(max(wide, lapped), height)
    head = max(height - beam - wide, foot)
    zones = [
        (lapped, lap.links if lap else column.closer_links),
        (foot - lapped, column.closer_links),
        (head - foot, column.links),
        (height - head, column.closer_links),
    ]
    return [(length, links) for length, links in zones if length > 0]


def place_lift(
    mat: Materials,
    structure: Structure,
    lift: Lift,
    lifts: Neighbours,
    in_base: float | None,
) -> PlacedLift:
    """`in_base` is the depth to the bars of the foundation, if it stands on one."""
    lower, designed, upper = lifts
    height, splice = 1000 * structure.storey(lift.level).height, designed.splice
    bars = designed.column.section.found.cage.bars
    is_lowest = lift.level == structure.levels[0]
    below = in_base or (
        anchorage_of(mat, bars.diameter) if is_lowest else starter_depth(mat, designed, lower)
    )
    end = height - designed.column.shaft.cover.magnitude
    if upper and upper.splice and not upper.splice.are_starters:
        end = height + upper.splice.lap.found.length.magnitude
    starters = (
        (-below, splice.lap.found.length.magnitude) if splice and splice.are_starters else None
    )
    joint = 1000 * max(structure.beam_depths(lift), default=0.0)
    links = _links(designed, height, joint)
    return PlacedLift(designed, bars, 0.0 if splice else -below, end, starters, links, joint)


def column_steel(placed: PlacedLift) -> Iterator[Cutting]:
    head = placed.designed.head
    leg = head.found.leg.magnitude if head and head.found.leg else 0.0
    for start, end in filter(None, [(placed.start, placed.end + leg), placed.starters]):
        yield from (Cutting(number, size, end - start) for number, size in placed.bars.sizes)
    found = placed.designed.column.section.found
    x, y = (1000 * side - 2 * found.shaft.cover.magnitude for side in placed.designed.size)
    for length, (size, spacing, _) in placed.links:
        count = spaces(length, spacing)
        if found.shaft.is_round:
            yield hooked(count, size, math.pi * x)
            continue
        yield hooked(count, size, 2 * (x + y))
        for places, across in zip(bar_places(found), (y, x), strict=True):
            yield hooked(count * len(tied(places)), size, across)
