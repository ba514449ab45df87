"""How big a drawing is, and so what unit it is in."""

from collections.abc import Sequence

import numpy as np

from calcs.underlay.drawing import UNITS, Box, Path

_INSUNITS = {1: "inch", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_FEET_AND_INCHES = (3, 4)
"""The values of $LUNITS that show lengths so."""
_STRAY = 5.0
"""A stray is this many times as far from the middle as anything before it."""
_SMALLEST_PLAN, _LARGEST_PLAN = 2.5, 2000.0
_LARGEST_IN_DOUBTFUL_INCHES = 150.0
"""AutoCAD's plain template says inches, which makes a 6 m house in millimetres this long."""
_SMALLEST_COLUMN, _LARGEST_COLUMN = 0.15, 2.0


def extent_without_strays(paths: Sequence[Path]) -> Box:
    boxes = np.array([path.box() for path in paths])
    middle = np.median((boxes[:, :2] + boxes[:, 2:]) / 2, axis=0)
    reaches = np.abs(boxes - np.tile(middle, 2)).max(axis=1)
    ordered = np.sort(reaches)
    outer = ordered[(len(ordered) - 1) * 3 // 4 :]
    gaps = np.flatnonzero(outer[1:] > _STRAY * outer[:-1])
    kept = boxes[reaches <= outer[gaps[0]]] if len(gaps) else boxes
    (left, bottom), (right, top) = kept[:, :2].min(axis=0), kept[:, 2:].max(axis=0)
    return float(left), float(bottom), float(right), float(top)


def unit_of(insunits: int, lunits: int, extent: Box, columns: Sequence[Path]) -> tuple[str, bool]:
    """With whether it is a guess. `columns` are the paths on what seem to be their layers."""
    size = _longer_side(extent)
    outlines = [_longer_side(path.box()) for path in columns if path.closed]
    column = float(np.median(outlines)) if outlines else None
    stated, is_imperial = _INSUNITS.get(insunits), lunits in _FEET_AND_INCHES

    def suits_plan(unit: str) -> bool:
        return _SMALLEST_PLAN <= size * UNITS[unit] <= _LARGEST_PLAN

    def suits_columns(unit: str) -> bool:
        return column is not None and _SMALLEST_COLUMN <= column * UNITS[unit] <= _LARGEST_COLUMN

    order = ["inch", "ft", "mm", "cm", "m"] if is_imperial else ["mm", "cm", "m", "inch", "ft"]
    if stated:
        order.insert(0, stated)
    possible = [unit for unit in order if suits_plan(unit)]
    if best := [unit for unit in possible if suits_columns(unit)]:
        return best[0], best[0] != stated
    if not is_imperial and size * UNITS["inch"] > _LARGEST_IN_DOUBTFUL_INCHES:
        possible = [unit for unit in possible if unit != "inch"]
    if possible:
        return possible[0], possible[0] != stated
    return "m" if size < _SMALLEST_PLAN else "mm", True


def _longer_side(box: Box) -> float:
    return max(box[2] - box[0], box[3] - box[1])
