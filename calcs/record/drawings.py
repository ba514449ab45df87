"""What each figure shows, in kN and m. `calcs.render` decides where the ink goes."""

from dataclasses import field
from typing import Literal, NamedTuple, TypeAlias

from calcs.frozen import frozen
from calcs.record.drafting import Draft
from calcs.record.values import Value

XY: TypeAlias = tuple[float, float]
Curve: TypeAlias = tuple[XY, ...]


@frozen
class Mark:
    """A value written beside a point."""

    x: float
    y: float
    text: str
    lean: int = 0
    """The side to prefer: -1 left, 1 right."""
    minor: bool = False


@frozen
class Post:
    """A column above or below a joint."""

    height: float
    pinned: bool
    section: str


@frozen
class Node:
    name: str
    x: float
    support: Literal["knife", "fixed", "none"]
    above: Post | None = None
    below: Post | None = None


@frozen
class Strip:
    """Joints along a beam. Drawings with the same `extent` have the same x scale."""

    nodes: tuple[Node, ...]
    extent: float
    is_part: bool = False


@frozen
class FrameDrawing:
    strip: Strip
    sections: tuple[str, ...]


@frozen
class LoadDrawing:
    strip: Strip
    intensities: tuple[Curve, ...]
    intensity_marks: tuple[Mark, ...]
    forces: tuple[Mark, ...]
    couples: tuple[Mark, ...]
    greatest_intensity: float


class Trace(NamedTuple):
    """One case's diagram, exactly, for a reader who points at it."""

    case: str
    pieces: tuple[tuple[float, ...], ...]
    """Each has its start and end, then the coefficients of a polynomial in x less its start."""


@frozen
class DiagramDrawing:
    strip: Strip
    positive: Literal["up", "down"]
    outlines: tuple[Curve, ...]
    marks: tuple[Mark, ...]
    limits: XY
    """The least and greatest values of the whole beam, so that its strips share a scale."""
    faint: tuple[Curve, ...] = ()
    traces: tuple[Trace, ...] = field(default=(), compare=False)
    has_other_cases: bool = field(default=False, compare=False)
    """Whether the outline also covers load patterns that have no trace."""


@frozen
class ColumnBending:
    """Offsets are positive to the right, on the tension side."""

    x: float
    height: float
    """Negative for a column below the beam."""
    near: float
    far: float
    near_text: str
    far_text: str = ""
    shear_text: str = ""


@frozen
class ColumnDrawing:
    strip: Strip
    columns: tuple[ColumnBending, ...]
    greatest_moment: float


GridLines: TypeAlias = tuple[tuple[str, float], ...]


Segment: TypeAlias = tuple[XY, XY]


@frozen
class KeyView:
    across: GridLines
    up: GridLines
    members: tuple[Segment, ...]
    marked: tuple[Segment, ...]


@frozen
class KeyPlan:
    """A level and a frame, with the members in hand marked on each."""

    plan: KeyView
    elevation: KeyView


@frozen
class Elevation:
    """The whole frame from one side, with y upward."""

    title: str
    members: tuple[Curve, ...]
    moved: tuple[Curve, ...]
    levels: GridLines


@frozen
class DeflectedShapes:
    views: tuple[Elevation, ...]


@frozen
class PanelSketch:
    """A slab panel beside a beam that lies along y = 0."""

    left: float
    right: float
    width: float
    """Negative on the near side of the beam."""
    continuous: tuple[bool, bool, bool, bool]
    """The edges: at the beam, far, left, right."""
    load_area: Curve
    divisions: tuple[Curve, ...]
    name: str


@frozen
class PanelDrawing:
    strip: Strip
    lines: GridLines
    panels: tuple[PanelSketch, ...]


@frozen
class WindPlan:
    breadth: float
    depth: float
    direction: str


@frozen
class WindBand:
    """A level, and the band of wall that it takes."""

    level: str
    z: float
    bottom: float
    top: float
    pressure: Value
    force: Value


@frozen
class WindElevation:
    bands: tuple[WindBand, ...]


@frozen
class FramePart:
    """Some or all of a frame's bays and storeys. The first level is the foot of the lowest."""

    lines: GridLines
    levels: GridLines
    base: str
    """`fixed` or `pinned`, where the part reaches the ground."""
    reaches: tuple[XY | None, ...]
    """The x of the first and last column in each storey."""


@frozen
class SwayDrawing:
    part: FramePart
    forces: tuple[Value, ...]


@frozen
class MemberPlot:
    """Values are drawn to the right of a column, or under a beam, where positive."""

    start: XY
    end: XY
    at_start: float
    at_end: float
    labels: tuple[str, str, str]
    """At the start, middle and end."""


@frozen
class SwayDiagram:
    part: FramePart
    plots: tuple[MemberPlot, ...]
    overview: bool = False
    """Drawn small, without values."""


@frozen
class FreeBody:
    """A level cut at the hinges. Each column has its axial force and its shear."""

    lines: GridLines
    force: float | None
    below: tuple[XY, ...]
    above: tuple[XY, ...]
    beam_shears: tuple[float, ...]


class BarDot(NamedTuple):
    x: float
    y: float
    diameter: float


@frozen
class Cut:
    """A view of reinforced concrete, in mm, with y downward from its top left corner."""

    title: str
    width: float
    height: float
    outline: Curve
    lines: tuple[Curve, ...] = ()
    """Links, and bars that lie in the plane of the view."""
    bars: tuple[BarDot, ...] = ()
    guides: tuple[Curve, ...] = ()
    above: str = ""
    below: str = ""


@frozen
class Cuts:
    """Side by side, at one scale."""

    views: tuple[Cut, ...]
    scale: int
    wide: bool = False


@frozen
class Interaction:
    """Each point is a moment and an axial force."""

    curve: Curve
    points: tuple[XY, ...]
    governing: XY
    label: str


Drawing: TypeAlias = (
    FrameDrawing
    | LoadDrawing
    | DiagramDrawing
    | ColumnDrawing
    | KeyPlan
    | DeflectedShapes
    | PanelDrawing
    | WindPlan
    | WindElevation
    | SwayDrawing
    | SwayDiagram
    | FreeBody
    | Cuts
    | Interaction
    | Draft
)
