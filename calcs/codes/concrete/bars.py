"""Reinforcement as it is called up, in mm."""

import math
from typing import NamedTuple

DIAMETERS = (6, 8, 10, 12, 16, 20, 25, 32, 40)
FABRIC_WIRES = (5, 6, 7, 8, 9, 10, 12, 13)
FABRIC_PITCH = 200
"""Square fabric is named after its wire, as A7, or its area in a metre, as A193."""
WALL_RATIO = 4
"""5.3.1(7): a column's section is no longer than this times its width."""


def bar_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


class Layer(NamedTuple):
    """Bars side by side. Any `others` are smaller, and lie between them."""

    number: int
    diameter: int
    others: int = 0
    other_diameter: int = 0

    @property
    def sizes(self) -> list[tuple[int, int]]:
        """Each number, with its diameter."""
        main = self.number, self.diameter
        return [main, (self.others, self.other_diameter)] if self.others else [main]

    @property
    def total(self) -> int:
        return self.number + self.others

    @property
    def smallest(self) -> int:
        return self.other_diameter or self.diameter

    @property
    def area(self) -> float:
        main = self.number * bar_area(self.diameter)
        return main + self.others * bar_area(self.other_diameter) if self.others else main

    def __str__(self) -> str:
        text = f"{self.number}H{self.diameter}"
        if not self.others:
            return text
        text += f"+{self.others}H{self.other_diameter}"
        return f"({text})" if min(self.number, self.others) > 1 else text


class Bars(NamedTuple):
    """`3H25 + 2H20`: the outer layer comes first."""

    layers: tuple[Layer, ...]

    @property
    def area(self) -> float:
        return sum([layer.area for layer in self.layers])

    @property
    def outer(self) -> Layer:
        return self.layers[0]

    @property
    def largest(self) -> int:
        if len(self.layers) == 1:
            return self.layers[0].diameter
        return max([layer.diameter for layer in self.layers])

    def __str__(self) -> str:
        return "+".join(map(str, self.layers))


class Spaced(NamedTuple):
    """`H10-200`."""

    diameter: int
    spacing: int
    fabric: str = ""
    """The name of the welded fabric whose wires these are."""

    @property
    def per_metre(self) -> float:
        return 1000 * bar_area(self.diameter) / self.spacing

    def __str__(self) -> str:
        return self.fabric or f"H{self.diameter}-{self.spacing}"
