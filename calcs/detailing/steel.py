"""Lengths of bar, in mm, and what they weigh."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from calcs.codes.concrete.bars import Spaced, bar_area
from calcs.design.materials import Materials, rounded_up

DENSITY = 7850
"""kg/m³: 3.2.7(3)."""
STOCK = 12_000
"""Ours: the longest bar that is to be had."""
HOOK = 10
"""Ours: the diameters that are measured for each end of a link."""


class Size(NamedTuple):
    """Bars sort before fabric."""

    fabric: str
    diameter: int

    def __str__(self) -> str:
        return self.fabric or f"H{self.diameter}"


class Cutting(NamedTuple):
    """Like bars. A mesh that is measured by its area need not have a whole number."""

    number: float
    diameter: int
    length: float
    fabric: str = ""


def spread_over(width: float, bars: Spaced, length: float) -> Cutting:
    return Cutting(width / bars.spacing, bars.diameter, length, bars.fabric)


def spaces(length: float, spacing: float) -> int:
    return max(math.ceil(length / spacing - 1e-6), 0)


def lap_of(mat: Materials, size: int, is_poor: bool = False) -> float:
    return rounded_up(mat.bond(size, is_poor).lap.magnitude, 50)


def anchorage_of(mat: Materials, size: int, is_poor: bool = False) -> float:
    return rounded_up(mat.bond(size, is_poor).anchorage.magnitude, 50)


def with_laps(length: float, lap: float) -> float:
    """Of a bar that may be longer than the stock."""
    return length + lap * spaces(length - STOCK, STOCK - lap)


def hooked(number: float, size: int, length: float) -> Cutting:
    """Links or ties."""
    return Cutting(number, size, length + 2 * HOOK * size)


def weigh(cuttings: Iterable[Cutting]) -> dict[Size, float]:
    """In kg."""
    found: dict[Size, float] = {}
    for number, diameter, length, fabric in cuttings:
        if mass := number * length * bar_area(diameter) * DENSITY / 1e9:
            size = Size(fabric, diameter)
            found[size] = found.get(size, 0.0) + mass
    return found
