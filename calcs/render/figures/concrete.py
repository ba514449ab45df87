"""Reinforced sections, and a column's interaction curve."""

import math

from calcs.record.drawings import XY, Cut, Cuts, Interaction
from calcs.render.figures.canvas import (
    DOWN,
    FAINT,
    GUIDE,
    LEFT,
    OUTLINE,
    RIGHT,
    THIN,
    UP,
    WHITE,
    Canvas,
)
from calcs.render.figures.symbols import dimension_line

_POINTS_IN_A_MM = 72 / 25.4


def cuts(drawing: Cuts) -> Canvas:
    canvas = Canvas(drawing.wide)
    scale = _POINTS_IN_A_MM / drawing.scale
    widest = max(max(x for x, _ in v.outline) - min(x for x, _ in v.outline) for v in drawing.views)
    pitch = min(canvas.width / len(drawing.views), max(widest * scale + 70, 90))
    start = (canvas.width - pitch * len(drawing.views)) / 2
    for number, view in enumerate(drawing.views):
        _cut(canvas, view, start + pitch * (number + 0.5) - view.width * scale / 2 - 9, scale)
    return canvas


def _cut(canvas: Canvas, view: Cut, left: float, scale: float) -> None:
    def at(point: XY) -> XY:
        return left + point[0] * scale, point[1] * scale

    outline = [at(point) for point in view.outline]
    canvas.shade(outline)
    canvas.line(outline, OUTLINE)
    for pen, lines in ((THIN, view.lines), (GUIDE, view.guides)):
        for line in lines:
            canvas.line([at(point) for point in line], pen)
    for x, y, diameter in view.bars:
        # The dot's own outline adds a quarter of a point all round.
        canvas.dot(at((x, y)), max(diameter * scale / 2 - 0.25, 0.2))
    right, bottom = at((view.width, view.height))
    middle, beside = (left + right) / 2, max(x for x, _ in outline) + 5
    under = bottom + (15 if view.below else 6)
    dimension_line(canvas, [(beside, 0), (beside, bottom)])
    dimension_line(canvas, [(left, under), (right, under)])
    canvas.label(view.above, (middle, -0.5), UP)
    canvas.label(view.below, (middle, bottom + 0.5), DOWN)
    canvas.label(f"{view.height:.6g}", (beside + 1, bottom / 2), RIGHT, "minor")
    canvas.label(f"{view.width:.6g}", (middle, under + 1), DOWN, "minor")
    canvas.label(view.title, (middle, -12 if view.above else -2), UP, "strong")


def _ticks(low: float, high: float) -> list[float]:
    rough = (high - low) / 6
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(m * decade for m in (1, 2, 5, 10) if m * decade >= rough)
    return [i * step for i in range(math.floor(low / step), math.ceil(high / step) + 1)]


def interaction(drawing: Interaction) -> Canvas:
    canvas = Canvas()
    every = [*drawing.curve, *drawing.points, drawing.governing]
    moments = _ticks(0, max(M for M, _ in every))
    forces = _ticks(min(N for _, N in every), max(N for _, N in every))
    left, width, height = 60.0, 210.0, 145.0

    def at(point: XY) -> XY:
        rise = (point[1] - forces[0]) / (forces[-1] - forces[0])
        return left + width * point[0] / moments[-1], height * (1 - rise)

    curve = [at(point) for point in drawing.curve]
    canvas.shade(curve)
    canvas.line(curve, OUTLINE)
    canvas.line([(left, 0), (left, height), (left + width, height)])
    canvas.line([at((0, 0)), at((moments[-1], 0))], FAINT)
    canvas.label(drawing.label, at(drawing.governing), RIGHT, "strong")
    for M in moments:
        x = at((M, 0))[0]
        canvas.line([(x, height), (x, height + 2.5)])
        canvas.label(f"{M:.10g}", (x, height + 3), DOWN, "minor")
    for N in forces:
        y = at((0, N))[1]
        canvas.line([(left - 2.5, y), (left, y)])
        canvas.label(f"{N:.10g}".replace("-", "−"), (left - 3, y), LEFT, "minor")
    canvas.label("N, kN", (left, -4), UP)
    canvas.label("M, kNm", (left + width + 10, height), RIGHT)
    for point in drawing.points:
        canvas.dot(at(point), 1.4, WHITE)
    canvas.dot(at(drawing.governing), 2.2)
    return canvas
