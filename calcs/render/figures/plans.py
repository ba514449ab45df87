"""The key plan and elevation, and the slab panels beside a frame."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from calcs.record.drawings import XY, GridLines, KeyPlan, KeyView, PanelDrawing
from calcs.render import page
from calcs.render.figures.canvas import DOWN, FAINT, GUIDE, LEFT, RIGHT, THIN, UP, Canvas
from calcs.render.figures.picture import Pen
from calcs.render.figures.strip import StripCanvas, span_dimensions
from calcs.render.figures.symbols import dimensions

_MARKED = Pen(2.6)
_GRID = Pen(0.4, "#666666")
_KEY_HEIGHT = 90.0
_PANELS_HEIGHT = 140.0
_NAME_PITCH = 9.0


def name_lines(
    canvas: Canvas, lines: GridLines, point: Callable[[float], XY], towards: XY, wanted: set[float]
) -> None:
    """Where lines are too close for every name, the `wanted` ones and the ends come first."""
    named: list[XY] = []
    ends = {at for _, at in (*lines[:1], *lines[-1:])}
    for name, at in sorted(lines, key=lambda line: (line[1] not in wanted, line[1] not in ends)):
        x, y = point(at)
        if all(abs(x - u) + abs(y - v) >= _NAME_PITCH for u, v in named):
            named.append((x, y))
            canvas.label(name, (x, y), towards, "strong" if at in wanted else "minor")


def _view(canvas: Canvas, view: KeyView, left: float, room: float) -> None:
    xs, ys = zip(*(point for segment in view.members for point in segment), strict=True)
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    scale = min(room / max(width, 0.1), _KEY_HEIGHT / max(height, 0.1))
    left += (room - width * scale) / 2

    def place(x: float, y: float) -> XY:
        return left + (x - min(xs)) * scale, (min(ys) - y) * scale

    for pen, segments in ((_GRID, view.members), (_MARKED, view.marked)):
        for segment in segments:
            canvas.line([place(*point) for point in segment], pen)
    on_x, on_y = ({a[i] for a, b in view.marked if a[i] == b[i]} for i in (0, 1))
    across = tuple(line for line in view.across if min(xs) - 1e-6 <= line[1] <= max(xs) + 1e-6)
    up = tuple(line for line in view.up if min(ys) - 1e-6 <= line[1] <= max(ys) + 1e-6)
    name_lines(canvas, across, lambda x: (place(x, 0)[0], 1), DOWN, on_x)
    name_lines(canvas, up, lambda y: (left - 1, place(0, y)[1]), LEFT, on_y)


def lies_across(points: Sequence[XY]) -> bool:
    """A long plan is turned a quarter, to lie along the page with x pointing down."""
    width, depth = (max(ats) - min(ats) for ats in zip(*points, strict=True))
    return bool(depth > 1.5 * width)


def draw_axes(canvas: Canvas, origin: XY, turned: bool) -> None:
    for name, (dx, dy) in ({"y": RIGHT, "x": DOWN} if turned else {"x": RIGHT, "y": UP}).items():
        tip = origin[0] + 12 * dx, origin[1] + 12 * dy
        canvas.arrow([origin, tip], head=3)
        canvas.label(name, tip, (dx, dy), "minor")


def key_plan(drawing: KeyPlan) -> Canvas:
    canvas, plan = Canvas(), drawing.plan
    room = page.NARROW * 0.5
    if turned := lies_across([point for member in plan.members for point in member]):
        members, marked = (
            tuple(((y1, -x1), (y2, -x2)) for (x1, y1), (x2, y2) in segments)
            for segments in (plan.members, plan.marked)
        )
        plan = KeyView(plan.up, tuple((n, -x) for n, x in reversed(plan.across)), members, marked)
    _view(canvas, plan, 40, room)
    draw_axes(canvas, (6, 4), turned)
    _view(canvas, drawing.elevation, room + 75, room - 85)
    return canvas


def hatch(canvas: Canvas, start: XY, end: XY, inward: XY) -> None:
    (x1, y1), (x2, y2) = start, end
    length = math.dist(start, end)
    count = max(round(length / 3.5), 2)
    for i in range(1, count - 1):
        x, y = x1 + (x2 - x1) * i / count, y1 + (y2 - y1) * i / count
        lean = 2.4 * (x2 - x1) / length, 2.4 * (y2 - y1) / length
        canvas.line([(x, y), (x + lean[0] + 2.4 * inward[0], y + lean[1] + 2.4 * inward[1])], FAINT)


def panels(drawing: PanelDrawing) -> Canvas:
    offsets = [offset for _, offset in drawing.lines]
    canvas = StripCanvas(drawing.strip, _PANELS_HEIGHT / (offsets[-1] - offsets[0]))

    def place(x: float, y: float) -> XY:
        return canvas.x(x), -y * canvas.scale

    base = place(0, offsets[0])[1]
    canvas.names(base + 19, guides_from=base)
    span_dimensions(canvas, base + 15)
    left, right = canvas.x(canvas.nodes[0].x), canvas.x(canvas.nodes[-1].x)
    for name, offset in drawing.lines:
        y = place(0, offset)[1]
        canvas.line([(left - 5 if name else right, y), (right + 10, y)], GUIDE)
        canvas.label(name, (left - 5, y), LEFT, "bubble")
    widths = [far - near for near, far in pairwise(offsets)]
    dimensions(canvas, [(right + 7, place(0, y)[1]) for y in offsets], widths, RIGHT)
    for panel in drawing.panels:
        a, b = place(panel.left, 0), place(panel.right, 0)
        c, d = place(panel.left, panel.width), place(panel.right, panel.width)
        if panel.load_area:
            canvas.shade([place(*point) for point in panel.load_area])
        for division in panel.divisions:
            canvas.line([place(*point) for point in division], GUIDE)
        away = -1 if panel.width > 0 else 1
        edges = ((a, b, (0, away)), (c, d, (0, -away)), (a, c, RIGHT), (b, d, LEFT))
        for (start, end, inward), continuous in zip(edges, panel.continuous, strict=True):
            canvas.line([start, end], THIN)
            if continuous:
                hatch(canvas, start, end, inward)
        canvas.label(
            panel.name, place((panel.left + panel.right) / 2, 0.8 * panel.width), (0, 0), "minor"
        )
    canvas.beam()
    return canvas
