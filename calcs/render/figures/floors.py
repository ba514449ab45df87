"""A floor in plan."""

import math
from collections.abc import Callable
from itertools import pairwise

from calcs.record.drawings import XY, FloorPlan, GridLines, PlanBeam, PlanSlab, Segment
from calcs.render.figures.canvas import (
    BLACK,
    DOWN,
    GUIDE,
    LEFT,
    OUTLINE,
    RIGHT,
    THIN,
    UP,
    WHITE,
    Canvas,
)
from calcs.render.figures.picture import Pen
from calcs.render.figures.plans import draw_axes, hatch, lies_across
from calcs.render.figures.symbols import dimensions, spaced_out

_MARGIN = 48.0
_GREATEST_HEIGHT = 300.0
_GREATEST_SCALE = 14.0
_NAMED_HEIGHT, _NAMED_SCALE = 290.0, 34.0
"""Where every member has its name beside it."""
_MINOR_BEAM = Pen(0.9, "#000000", "4 2")
_WALL = Pen(3.2, "#9aa3ad")
_ROOM_FOR_A_MARK = (17.0, 11.5)


def floor_plan(drawing: FloorPlan) -> Canvas:
    canvas = Canvas(wide=True)
    curves = [*(slab.outline for slab in drawing.slabs), *(beam.line for beam in drawing.beams)]
    turned = lies_across([point for curve in curves for point in curve])
    is_named = any(column.name for column in drawing.columns) or bool(drawing.rests)

    def on_page(point: XY) -> XY:
        return (point[1], point[0]) if turned else (point[0], -point[1])

    across, down = (
        (drawing.y_lines, drawing.x_lines) if turned else (drawing.x_lines, drawing.y_lines)
    )
    down = down if turned else tuple((name, -y) for name, y in reversed(down))
    xs, ys = zip(*(on_page(point) for curve in curves for point in curve), strict=True)
    width, height = max(max(xs) - min(xs), 0.1), max(max(ys) - min(ys), 0.1)
    tallest, largest = (
        (_NAMED_HEIGHT, _NAMED_SCALE) if is_named else (_GREATEST_HEIGHT, _GREATEST_SCALE)
    )
    scale = min((canvas.width - 2 * _MARGIN) / width, tallest / height, largest)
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
        _slab(canvas, slab, place)
    for wall in drawing.walls:
        canvas.underlay(list(map(place, wall)), _WALL)
    for column in drawing.columns:
        corners = list(map(place, column.outline))
        canvas.solid(corners, WHITE if column.stands else BLACK)
        canvas.label(column.name, max(corners, key=lambda at: at[0] - at[1]), (1, -1), "strong")
    for beam in drawing.beams:
        _beam(canvas, beam, place)
    for start, end in (map(place, rest) for rest in drawing.rests):
        tail, tip = (_towards(end, start, by) for by in (8.0, 1.5))
        canvas.arrow([tail, tip], head=5.5)
    for point in drawing.point_loads:
        canvas.dot(place(point), 2.6, WHITE)
    return canvas


def _towards(start: XY, end: XY, by: float) -> XY:
    part = by / math.dist(start, end)
    return start[0] + part * (end[0] - start[0]), start[1] + part * (end[1] - start[1])


def _beam(canvas: Canvas, beam: PlanBeam, place: Callable[[XY], XY]) -> None:
    points = list(map(place, beam.line))
    canvas.line(points, _MINOR_BEAM if beam.is_minor else OUTLINE)
    start, end = max(pairwise(points), key=lambda ends: round(math.dist(*ends), 6))
    is_level = abs(end[0] - start[0]) >= abs(end[1] - start[1])
    at = _towards(start, end, math.dist(start, end) * (0.25 if "\n" in beam.name else 0.5))
    canvas.label(beam.name, at, UP if is_level else RIGHT, "minor")


def _grid(canvas: Canvas, across: GridLines, down: GridLines, box: Segment, scale: float) -> None:
    (left, _), (_, bottom) = box
    for lines, towards in ((across, DOWN), (down, LEFT)):
        if not lines:
            continue
        ats = [at for _, at in lines]

        def point(at: float, out: float, towards: XY = towards) -> XY:
            return (at, bottom + out) if towards == DOWN else (left - out, at)

        named = spaced_out(ats, 13)
        for number in named:
            name, at = lines[number]
            end = point(at, 22 if towards == DOWN else 28)
            canvas.line([point(at, 3), end], GUIDE)
            canvas.label(name, end, towards, "bubble")
        if min((b - a for a, b in pairwise(ats)), default=0) >= (20 if towards == DOWN else 12):
            lengths = [round((b - a) / scale, 6) for a, b in pairwise(ats)]
            dimensions(canvas, [point(at, 8) for at in ats], lengths, towards)


def _slab(canvas: Canvas, slab: PlanSlab, place: Callable[[XY], XY]) -> None:
    outline, middle = list(map(place, slab.outline)), place(slab.middle)
    if slab.is_void:
        for corner in outline:
            canvas.line([corner, middle], THIN)
        return
    canvas.shade(outline)
    canvas.line([*outline, outline[0]], THIN)
    for start, end in (map(place, edge) for edge in slab.continuous):
        length = math.dist(start, end)
        hatch(canvas, start, end, ((end[1] - start[1]) / length, (start[0] - end[0]) / length))
    width, height = (max(ats) - min(ats) for ats in zip(*outline, strict=True))
    if width >= _ROOM_FOR_A_MARK[0] and height >= _ROOM_FOR_A_MARK[1]:
        canvas.label(slab.mark, middle, (0, 0))
