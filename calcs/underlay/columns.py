"""Columns, from the shapes on their layers."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import shapely
from shapely import LineString, Point, Polygon, STRtree, affinity

from calcs.structure.geometry import XY, heading, moved
from calcs.underlay.drawing import Path
from calcs.underlay.strips import DRAFTING, as_rectangle
from calcs.underlay.tally import Tally

_THINNEST, _LONGEST = 0.1, 2.5
_ROUND = 0.985
"""How much of its circle a shape must fill."""
_SAME = 0.95
"""How much of a shape's area another must share to repeat it."""
_SQUARE_ON = 0.1
"""Degrees."""


class FoundColumn(NamedTuple):
    at: XY
    size: tuple[float, float]
    """Along x and y before it is turned. A round one has its diameter twice."""
    angle: float
    """In degrees anticlockwise, over -45 and up to 45."""
    is_round: bool


def outline_of(column: FoundColumn) -> Polygon:
    (x, y), (wide, deep) = column.at, column.size
    if column.is_round:
        return Point(x, y).buffer(wide / 2)
    upright = shapely.box(x - wide / 2, y - deep / 2, x + wide / 2, y + deep / 2)
    return affinity.rotate(upright, column.angle)


def find_columns(paths: Sequence[Path], tally: Tally) -> list[FoundColumn]:
    shapes, loose = [], []
    for path in paths:
        if path.closed and (shape := Polygon(path.points)).is_valid:
            shapes.append(shape)
        else:
            loose.append(path)
    shapes = _outermost(shapes + _enclosed_by(loose, tally), tally)
    tree = STRtree(shapes)
    for path in loose:
        middle = LineString(path.points).centroid
        if not len(tree.query(middle, "dwithin", DRAFTING)):
            tally.add("Left out {n} loose line{s} on the column layers", (middle.x, middle.y))
    columns = []
    for shape in shapes:
        at = _centre(shape)
        others = [shapes[n] for n in tree.query(shape, "overlaps") if not _is_long(shapes[n])]
        if _is_long(shape):
            tally.add(f"Left out {{n}} outline{{s}} too long for a column (over {_LONGEST} m)", at)
        elif any(shape.intersection(other).area > 1e-6 for other in others):
            tally.add("Left out {n} overlapping column outline{s}", at)
        elif (column := _column(shape)) is None:
            tally.add("Left out {n} column{s} neither rectangular nor round", at)
        elif min(column.size) < _THINNEST - DRAFTING:
            tally.add("Left out {n} outline{s} too thin for a column (under 100 mm)", at)
        else:
            columns.append(column)
    return columns


def _enclosed_by(paths: Sequence[Path], tally: Tally) -> list[Polygon]:
    """A cross divides a column into faces, so faces that touch are one shape."""
    lines = shapely.get_parts(shapely.union_all([_lengthened(path) for path in paths]))
    faces = list(shapely.get_parts(shapely.polygonize(lines)))
    small = [face for face in faces if not _is_long(face)]
    tree = STRtree(small)
    shapes = []
    for part in shapely.get_parts(shapely.union_all(small)):
        shape = Polygon(part.exterior)
        inside = [small[number] for number in tree.query(shape, "covers")]
        if len(inside) == 2 and all(_is_a_column(face) for face in inside):
            tally.add("Took {n} divided outline{s} as one column each", _centre(shape))
        shapes.append(shape)
    return shapes + [face for face in faces if _is_long(face)]


def _lengthened(path: Path) -> LineString:
    """So that corners that were not quite closed meet."""
    points = [start for start, end in path.sides() if start != end]
    points.append(path.points[0] if path.closed else path.points[-1])
    before = moved(points[0], heading(points[1], points[0]), DRAFTING)
    after = moved(points[-1], heading(points[-2], points[-1]), DRAFTING)
    if path.curved:
        return LineString([before, *points, after])
    return LineString([before, *points[1:-1], after])


def _outermost(shapes: Sequence[Polygon], tally: Tally) -> list[Polygon]:
    """Without the hatches and marks that lie on another shape."""
    ordered = sorted(shapes, key=lambda shape: -shape.area)
    tree = STRtree(ordered)
    kept: dict[int, Polygon] = {}
    for number, shape in enumerate(ordered):
        near = [kept[other] for other in tree.query(shape) if other in kept]
        around = [other for other in near if other.intersection(shape).area >= _SAME * shape.area]
        if any(shape.area >= _SAME * other.area for other in around):
            continue
        if all(_is_long(other) for other in around):
            kept[number] = shape
        elif _is_a_column(shape):
            tally.add("Left out {n} column outline{s} inside a larger one", _centre(shape))
    return list(kept.values())


def _column(shape: Polygon) -> FoundColumn | None:
    radius = shapely.minimum_bounding_radius(shape)
    if shape.area >= _ROUND * math.pi * radius**2:
        centre = _centre(shapely.minimum_bounding_circle(shape))
        return FoundColumn(centre, (2 * radius, 2 * radius), 0.0, is_round=True)
    if (strip := as_rectangle(shape)) is None:
        return None
    angle = round(math.degrees(math.atan2(strip.way[1], strip.way[0])), 2)
    quarters = math.ceil((angle - 45) / 90)
    angle = round(angle - 90 * quarters, 2)
    size = (strip.width, strip.length) if quarters % 2 else (strip.length, strip.width)
    return FoundColumn(strip.middle, size, angle if abs(angle) > _SQUARE_ON else 0.0, False)


def _is_a_column(shape: Polygon) -> bool:
    column = _column(shape)
    return column is not None and min(column.size) >= _THINNEST - DRAFTING


def _is_long(shape: Polygon) -> bool:
    if 2 * shapely.minimum_bounding_radius(shape) <= _LONGEST:
        return False
    around = as_rectangle(shapely.oriented_envelope(shape))
    return around is None or around.length > _LONGEST + DRAFTING


def _centre(shape: Polygon) -> XY:
    centre = shape.centroid
    return centre.x, centre.y
