"""Drawings to scale. One description gives a figure, a sheet of the drawing set, and the DXF.

Points are in mm at full size, with y upward. Offsets are in points on the paper, whatever the
scale. The painter chooses the scale, and moves each label to where it touches nothing.
"""

from collections.abc import Callable
from dataclasses import field
from typing import Literal, TypeAlias

from calcs.frozen import frozen

Point: TypeAlias = tuple[float, float]
Points: TypeAlias = tuple[Point, ...]

ABOVE, BELOW, LEFT, RIGHT, ON = (0, 1), (0, -1), (-1, 0), (1, 0), (0, 0)
"""The sides of its point that a label may prefer. Any other direction will do too."""

Layer: TypeAlias = Literal[
    "grid",
    "concrete",
    "hidden",
    "beams",
    "columns",
    "walls",
    "slabs",
    "continuity",
    "voids",
    "stairs",
    "foundations",
    "piles",
    "loads",
    "bars",
    "top-bars",
    "links",
    "envelope",
    "whole-envelope",
    "resistance",
    "dimensions",
    "notes",
]
"""Each has its own pen, and is a layer of the DXF."""

Kind: TypeAlias = Literal[
    "foundations", "plans", "sections", "slabs", "beams", "columns", "walls", "sketch"
]
"""In the order of the drawing set. A sketch is for the report alone."""

Tone: TypeAlias = Literal["white", "light", "mid", "dark", "black"]


@frozen(slots=True)
class Stroke:
    layer: Layer
    points: Points
    closed: bool = False


@frozen(slots=True)
class Fill:
    """Labels may lie on it, and lines are drawn over it."""

    layer: Layer
    points: Points
    tone: Tone = "light"


@frozen(slots=True)
class Solid:
    """An outlined shape that hides the lines under it, as a column does in plan."""

    layer: Layer
    points: Points
    tone: Tone = "black"


@frozen(slots=True)
class Circle:
    layer: Layer
    centre: Point
    diameter: float
    filled: bool = False


@frozen(slots=True)
class Arrow:
    layer: Layer
    tail: Point
    tip: Point
    length: float = 0.0
    """On the paper. With one, the tail gives only the direction."""


@frozen(slots=True)
class Hatch:
    """Short strokes along the left of a line."""

    layer: Layer
    start: Point
    end: Point


@frozen(slots=True)
class Label:
    """Those that come first get the best places. One that has to stray gets a leader."""

    layer: Layer
    text: str
    at: Point
    side: Point = ABOVE
    offset: float = 0.0
    """Towards its side. Over 4 pt, a leader joins it to its point."""
    strong: bool = False
    upright: bool = False
    """It reads up the page."""
    along: Point | None = None
    """The way of a line that it lies along, and turns with."""
    otherwise: tuple[tuple[Point, Point], ...] = ()
    """Other points, each with its side, that will do as well."""


@frozen(slots=True)
class Bubble:
    """A grid line's name. The line is carried on from `at` to the bubble."""

    text: str
    at: Point
    side: Point
    offset: float = 0.0


@frozen(slots=True)
class Dimension:
    """Says the distance between its ends, in mm."""

    start: Point
    end: Point
    offset: float
    """To the left of the way from start to end: above, where that is from left to right."""
    text: str = ""
    """In place of the distance, which `<>` stands for."""


Item: TypeAlias = Stroke | Fill | Solid | Circle | Arrow | Hatch | Label | Bubble | Dimension


@frozen
class View:
    """A detail, with an origin of its own. Its title goes under it, and may have several lines."""

    title: str
    items: tuple[Item, ...]


@frozen
class Draft:
    title: str
    """On the drawing set and in the DXF, where there is no caption."""
    kind: Kind
    items: tuple[Item, ...]
    """The main view. A schedule has none."""
    details: tuple[View, ...] = ()
    """At one scale of their own: beside the main view if they fit there, or else in rows below."""
    notes: tuple[str, ...] = ()
    """Printed under the drawing."""
    tallest: float = 600.0
    """The height that the main view may take in the report, in points."""
    largest: int = 20
    """The largest scale for the main view, as in 1:20."""
    details_tallest: float = 110.0
    details_largest: int = 20
    details_name: str = "sections"
    """What the statement of scales calls them. Without a name, they are for the report alone."""
    wide: bool = True
    """Across the page, and not only the Calculations column."""
    share: float = 1.0
    """The part of the width that the main view may take, to leave the rest to its details."""
    key: tuple[tuple[str, ...], ...] = ()
    """Groups of entries, which are listed under the drawing, before the notes."""
    may_turn: bool = False
    """A plan may be turned a quarter, to suit the paper."""
    brief: "Draft | None" = field(default=None, compare=False)
    """It has fewer labels, and is drawn instead where the scale is under `smallest`."""
    smallest: float = field(default=0.0, compare=False)
    is_table: bool = False
    """Then no scale is stated."""
    at_full_size: "Callable[[], Draft] | None" = field(default=None, compare=False)
    """The same with true depths, where these are stretched to be seen on paper."""


def rectangle(left: float, bottom: float, right: float, top: float) -> Points:
    return (left, bottom), (right, bottom), (right, top), (left, top)
