"""Supports, dimensions and spacing, as any drawing may need them."""

from collections.abc import Sequence
from itertools import pairwise

from calcs.record.drawings import XY
from calcs.record.values import metres
from calcs.render.figures.canvas import DOWN, OUTLINE, UP, WHITE, Canvas


def column_end(canvas: Canvas, point: XY, sense: int, pinned: bool) -> None:
    x, y = point
    ground(canvas, (x, y + sense * (3.6 if pinned else 0)), (0, sense), 6)
    if pinned:
        canvas.dot((x, y + sense * 1.4), 2.1, WHITE)


def ground(canvas: Canvas, point: XY, outward: XY, half: float) -> None:
    """A fixed face, hatched on its outer side."""
    (x, y), (ox, oy) = point, outward
    tx, ty = abs(oy), abs(ox)
    canvas.line([(x - tx * half, y - ty * half), (x + tx * half, y + ty * half)], OUTLINE)
    count = max(round(2 * half / 3), 1)
    for i in range(1, count + 1):
        along = -half + 2 * half * i / count
        start = x + tx * along, y + ty * along
        canvas.line([start, (start[0] + 2.8 * (ox - tx), start[1] + 2.8 * (oy - ty))])


def knife_edge(canvas: Canvas, point: XY) -> None:
    x, y = point
    canvas.solid([(x, y), (x - 4.2, y + 7), (x + 4.2, y + 7)], WHITE)
    ground(canvas, (x, y + 7), DOWN, 6)


def level_scale(height: float, levels: int) -> float:
    """Points to the metre for an elevation: room for each level's label, if the page has it."""
    return min(max(20.0 * levels, 110.0), 315.0) / height


def spaced_out(positions: Sequence[float], pitch: float = 10.0) -> list[int]:
    """Those of a row of positions that have room for a label, starting from the last."""
    kept = [len(positions) - 1]
    for index in reversed(range(len(positions) - 1)):
        if abs(positions[index] - positions[kept[-1]]) >= pitch:
            kept.append(index)
    return kept


def dimension_line(canvas: Canvas, points: Sequence[XY]) -> None:
    canvas.line([points[0], points[-1]])
    for x, y in points:
        canvas.line([(x - 1.8, y + 1.8), (x + 1.8, y - 1.8)], OUTLINE)


def dimensions(
    canvas: Canvas, points: Sequence[XY], lengths: Sequence[float], towards: XY = UP
) -> None:
    """A chain of dimensions in metres."""
    dimension_line(canvas, points)
    for (a, b), length in zip(pairwise(points), lengths, strict=True):
        middle = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
        canvas.label(metres(length).printed().number, middle, towards)
