"""Points and lengths in plan."""

import math
from collections.abc import Sequence
from typing import TypeAlias

from calcs.project.grid import Direction, Point

XY: TypeAlias = tuple[float, float]
Extent: TypeAlias = tuple[float, float]

SLACK = 0.004
"""Metres. Plans are typed to the millimetre, so skew lengths that should agree differ a little."""


def distance(start: float, end: float) -> float:
    """Between two stations. It is the length as it was typed, where there is one."""
    length = round(end - start, 9)
    for point in (end, start):
        if isinstance(point, Point) and point.by == length:
            return point.by
    return length


def overlap(first: Extent, second: Extent) -> float:
    return max(distance(max(first[0], second[0]), min(first[1], second[1])), 0.0)


def minus(a: XY, b: XY) -> XY:
    return a[0] - b[0], a[1] - b[1]


def moved(point: XY, way: XY, by: float) -> XY:
    return point[0] + by * way[0], point[1] + by * way[1]


def dot(a: XY, b: XY) -> float:
    return a[0] * b[0] + a[1] * b[1]


def cross(a: XY, b: XY) -> float:
    return a[0] * b[1] - a[1] * b[0]


def heading(start: XY, end: XY) -> XY:
    """The unit vector from one to the other."""
    length = math.dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def left_of(way: XY) -> XY:
    return -way[1], way[0]


def nearer_axis(way: XY) -> Direction:
    return "x" if abs(way[0]) >= abs(way[1]) - 1e-9 else "y"


def mean(points: Sequence[XY]) -> XY:
    xs, ys = zip(*points, strict=True)
    return math.fsum(xs) / len(xs), math.fsum(ys) / len(ys)


def encloses(outline: Sequence[XY], point: XY) -> bool:
    corners = [minus(corner, point) for corner in outline]
    sides = zip(corners, (*corners[1:], corners[0]), strict=True)
    return abs(sum(math.atan2(cross(a, b), dot(a, b)) for a, b in sides)) > math.pi


def written(point: XY) -> str:
    """As the project file would have it."""
    x, y = (f"{round(part, 3) + 0.0:.12g} m" for part in point)
    return f"[{x}, {y}]"


def circle(centre: XY, radius: float, corners: int = 32) -> tuple[XY, ...]:
    turns = (2 * math.pi * number / corners for number in range(corners))
    return tuple(moved(centre, (math.cos(turn), math.sin(turn)), radius) for turn in turns)
