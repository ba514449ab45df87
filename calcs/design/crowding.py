"""Whether foundations are clear of each other. Each is one or more rectangles of one name."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from calcs.design.pads.loads import Pad
from calcs.project.grid import DIRECTIONS
from calcs.structure.geometry import dot, minus
from calcs.structure.model import Column

_NEAREST = 12


class Crowding(NamedTuple):
    """Of two, along the way in which they are most clear of each other."""

    ratio: float
    reach: float
    """Their half-widths."""
    apart: float
    names: tuple[str, str]


def under(column: Column, pad: Pad) -> Column:
    return replace(column, size=(pad.sides[0].magnitude, pad.sides[1].magnitude))


def _crowding(first: Column, second: Column) -> Crowding:
    found, between = [], minus(first.at, second.at)
    axes = [each.axis(axis) for each in (first, second) for axis in DIRECTIONS]
    sides = list(zip((*first.size, *second.size), axes, strict=True))
    # Most foundations lie the same way as their neighbours.
    for way in dict.fromkeys(axes):
        apart = max(abs(dot(between, way)), 1e-9)
        reach = sum([side * abs(dot(axis, way)) / 2 for side, axis in sides])
        found.append(Crowding(round(reach / apart, 9), reach, apart, (first.name, second.name)))
    return min(found)


def crowdings(every: Sequence[Column]) -> list[Crowding]:
    """Of each with those nearest to it, from the worst."""
    shapes, pairs = np.array([shapely.Polygon(each.outline) for each in every]), set()
    for i, shape in enumerate(shapes):
        order = shapely.distance(shape, shapes).argsort(kind="stable").tolist()
        others = [j for j in order if every[j].name != every[i].name][:_NEAREST]
        pairs |= {(min(i, j), max(i, j)) for j in others}
    return sorted((_crowding(every[i], every[j]) for i, j in sorted(pairs)), key=lambda c: -c.ratio)
