"""A floor in plan."""

import math
from itertools import pairwise

from calcs.record.drawings import XY, FloorPlan, GridLines, Segment
from calcs.render.figures.canvas import DOWN, GUIDE, LEFT, OUTLINE, RIGHT, THIN, UP, WHITE, Canvas
from calcs.render.figures.picture import Pen
from calcs.render.figures.plans import draw_axes, hatch, lies_across
from calcs.render.figures.symbols import dimensions, spaced_out

_MARGIN = 48.0
_GREATEST_HEIGHT = 300.0
_GREATEST_SCALE = 14.0
_MINOR_BEAM = Pen(0.9, "#000000", "4 2")
_WALL = Pen(3.2, "#9aa3ad")
_ROOM_FOR_A_MARK = (17.0, 11.5)


def floor_plan(drawing: FloorPlan) -> Canvas:
    canvas = Canvas(wide=True)
    turned = lies_across(drawing.x_lines, drawing.y_lines)

    def on_page(point: XY) -> XY:
        return (point[1], point[0]) if turned else (point[0], -point[1])

    across, down = (
        (drawing.y_lines, drawing.x_lines) if turned else (drawing.x_lines, drawing.y_lines)
    )
    down = down if turned else tuple((name, -y) for name, y in reversed(down))
    segments = [*(slab.corners for slab in drawing.slabs), *drawing.beams]
    xs, ys = zip(*(on_page(point) for segment in segments for point in segment), strict=True)
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    scale = min((canvas.width - 2 * _MARGIN) / width, _GREATEST_HEIGHT / height, _GREATEST_SCALE)
    left = (canvas.width - width * scale) / 2

    def place(point: XY) -> XY:
        x, y = on_page(point)
        return left + (x - min(xs)) * scale, (y - min(ys)) * scale

    def within(lines: GridLines, ends: tuple[float, ...], start: float) -> GridLines:
        kept = (line for line in lines if min(ends) - 1e-6 <= line[1] <= max(ends) + 1e-6)
        return tuple((name, start + (at - min(ends)) * scale) for name, at in kept)

    box = (left, 0.0), (left + width * scale, height * scale)
    _grid(canvas, within(across, xs, left), within(down, ys, 0), box, scale)
    draw_axes(canvas, (8, height * scale + 12), turned)
    for slab in drawing.slabs:
        _slab(canvas, (place(slab.corners[0]), place(slab.corners[1])), slab.mark, slab.is_void)
        middle = [sum(ends) / 2 for ends in zip(*map(place, slab.corners), strict=True)]
        for start, end in (tuple(map(place, edge)) for edge in slab.continuous):
            across_it = int(start[1] == end[1])
            inward = math.copysign(1, middle[across_it] - start[across_it])
            hatch(canvas, start, end, (0, inward) if across_it else (inward, 0))
    for wall in drawing.walls:
        canvas.underlay(list(map(place, wall)), _WALL)
    for beam in drawing.beams:
        canvas.line(list(map(place, beam)), OUTLINE)
    for beam, name in drawing.minor_beams:
        (x1, y1), (x2, y2) = map(place, beam)
        canvas.line([(x1, y1), (x2, y2)], _MINOR_BEAM)
        near_start = 0.75 * x1 + 0.25 * x2, 0.75 * y1 + 0.25 * y2
        canvas.label(name, near_start, UP if y1 == y2 else RIGHT, "minor")
    half = min(2.2, 0.3 * scale)
    for x, y in map(place, drawing.columns):
        canvas.solid(
            [(x - half, y - half), (x + half, y - half), (x + half, y + half), (x - half, y + half)]
        )
    for point in drawing.point_loads:
        canvas.dot(place(point), 2.6, WHITE)
    return canvas


def _grid(canvas: Canvas, across: GridLines, down: GridLines, box: Segment, scale: float) -> None:
    (left, _), (_, bottom) = box
    for lines, towards in ((across, DOWN), (down, LEFT)):
        ats = [at for _, at in lines]

        def point(at: float, out: float, towards: XY = towards) -> XY:
            return (at, bottom + out) if towards == DOWN else (left - out, at)

        named = spaced_out(ats, 13)
        for number in named:
            name, at = lines[number]
            end = point(at, 22 if towards == DOWN else 28)
            canvas.line([point(at, 3), end], GUIDE)
            canvas.label(name, end, towards, "bubble")
        if min(b - a for a, b in pairwise(ats)) >= (20 if towards == DOWN else 12):
            lengths = [round((b - a) / scale, 6) for a, b in pairwise(ats)]
            dimensions(canvas, [point(at, 8) for at in ats], lengths, towards)


def _slab(canvas: Canvas, corners: Segment, mark: str, is_void: bool) -> None:
    (x1, y1), (x2, y2) = corners
    outline = [(x1, y1), (x2, y1), (x2, y2), (x1, y2)]
    if is_void:
        canvas.line([(x1, y1), (x2, y2)], THIN)
        canvas.line([(x1, y2), (x2, y1)], THIN)
        return
    canvas.shade(outline)
    canvas.line([*outline, outline[0]], THIN)
    if abs(x2 - x1) >= _ROOM_FOR_A_MARK[0] and abs(y2 - y1) >= _ROOM_FOR_A_MARK[1]:
        canvas.label(mark, ((x1 + x2) / 2, (y1 + y2) / 2), (0, 0))
