"""Straight lines in plan, which may have a width. In metres."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import shapely
from scipy.cluster.hierarchy import DisjointSet
from shapely import LineString, Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from calcs.structure.geometry import XY, cross, dot, heading, mean, minus, moved
from calcs.underlay.drawing import Path

DRAFTING = 0.005
"""Lines that are this near were meant to be in the same place."""
_PARALLEL = math.sin(math.radians(0.5))
_FULL = 0.98
"""How much of its rectangle a shape must fill. It allows for chamfers."""


@dataclass(frozen=True)
class Strip:
    start: XY
    end: XY
    width: float = 0.0
    is_stub: bool = False
    """Too short to be a beam, except as part of a longer one."""

    @cached_property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @cached_property
    def way(self) -> XY:
        return heading(self.start, self.end)

    @cached_property
    def line(self) -> LineString:
        return LineString([self.start, self.end])

    @property
    def middle(self) -> XY:
        return mean((self.start, self.end))

    def at(self, station: float) -> XY:
        return moved(self.start, self.way, station)

    def station(self, point: XY) -> float:
        return dot(self.way, minus(point, self.start))

    def offset(self, point: XY) -> float:
        """To the left."""
        return cross(self.way, minus(point, self.start))

    def extent_of(self, other: "Strip") -> tuple[float, float]:
        first, second = self.station(other.start), self.station(other.end)
        return min(first, second), max(first, second)

    def shared_length(self, other: "Strip") -> float:
        """Negative where there is a gap."""
        low, high = self.extent_of(other)
        return min(high, self.length) - max(low, 0.0)

    def is_parallel_to(self, other: "Strip") -> bool:
        return abs(cross(self.way, other.way)) <= _PARALLEL

    def is_in_line_with(self, other: "Strip") -> bool:
        longer, shorter = (self, other) if self.length >= other.length else (other, self)
        return all(abs(longer.offset(end)) <= DRAFTING for end in (shorter.start, shorter.end))

    def reversed(self) -> "Strip":
        return replace(self, start=self.end, end=self.start)


def straight_sides(path: Path) -> list[Strip]:
    return [
        Strip(start, end)
        for number, (start, end) in enumerate(path.sides())
        if number not in path.curved and math.dist(start, end) > DRAFTING
    ]


def as_rectangle(shape: BaseGeometry) -> Strip | None:
    """Along its longer side."""
    around = shapely.oriented_envelope(shape)
    if not isinstance(around, Polygon) or shape.area < _FULL * around.area:
        return None
    a, b, c, d = [(x, y) for x, y in around.exterior.coords[:4]]
    if math.dist(a, b) < math.dist(b, c):
        a, b, c, d = b, c, d, a
    return Strip(mean((a, d)), mean((b, c)), math.dist(b, c))


def near_pairs(strips: Sequence[Strip], within: float) -> Iterator[tuple[int, int]]:
    """Each pair once, by their numbers."""
    if strips:
        lines = [strip.line for strip in strips]
        firsts, seconds = STRtree(lines).query(lines, "dwithin", within).tolist()
        yield from ((i, j) for i, j in zip(firsts, seconds, strict=True) if i < j)


def groups(
    strips: Sequence[Strip], within: float, belong: Callable[[Strip, Strip], bool]
) -> list[list[int]]:
    """The numbers of those that are linked through neighbours that belong together."""
    sets = DisjointSet(range(len(strips)))
    for i, j in near_pairs(strips, within):
        if belong(strips[i], strips[j]):
            sets.merge(i, j)
    return [sorted(subset) for subset in sets.subsets()]


def spanning(strips: Sequence[Strip]) -> Strip:
    """One from end to end of several that are in line."""
    longest = max(strips, key=lambda strip: strip.length)
    ends = [end for strip in strips for end in (strip.start, strip.end)]
    start, end = min(ends, key=longest.station), max(ends, key=longest.station)
    return Strip(start, end, longest.width, all(strip.is_stub for strip in strips))


def merged(lines: Sequence[Strip], gap: float = DRAFTING) -> list[Strip]:
    """Lines that continue or repeat each other become one."""
    found = groups(lines, gap, Strip.is_in_line_with)
    return [spanning([lines[number] for number in group]) for group in found]
