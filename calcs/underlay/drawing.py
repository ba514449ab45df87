"""What is kept of a DXF: lines and words in plan, by layer, in the drawing's own units."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from calcs.structure.geometry import XY

UNITS: dict[str, float] = {"mm": 0.001, "cm": 0.01, "m": 1.0, "inch": 0.0254, "ft": 0.3048}
"""Metres in each."""

Box: TypeAlias = tuple[float, float, float, float]
"""Left, bottom, right and top."""


class Path(NamedTuple):
    points: tuple[XY, ...]
    """A closed path does not repeat its first."""
    closed: bool
    curved: frozenset[int] = frozenset()
    """The numbers of the sides that stand for part of a curve."""

    def sides(self) -> list[tuple[XY, XY]]:
        ends = self.points[1:] + self.points[:1] if self.closed else self.points[1:]
        return list(zip(self.points, ends, strict=False))

    def box(self) -> Box:
        xs, ys = zip(*self.points, strict=True)
        return min(xs), min(ys), max(xs), max(ys)


class Text(NamedTuple):
    words: str
    at: XY
    """Its middle, which is estimated unless the text is centred."""
    height: float
    angle: float
    """In degrees, anticlockwise."""


@dataclass
class Layer:
    paths: list[Path] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    is_on: bool = True
    unread: Counter[str] = field(default_factory=Counter)
    """What could not be drawn, by its kind."""


@dataclass(frozen=True)
class Drawing:
    layers: dict[str, Layer]
    unit: str
    unit_is_guessed: bool
    origin: XY
    warnings: tuple[str, ...] = ()
    """Sentences on how this may differ from what a CAD program shows."""
