"""Shear force and bending moment diagrams."""

from itertools import pairwise

from calcs.record.drawings import XY, ColumnDrawing, Curve, DiagramDrawing
from calcs.render.figures.canvas import FAINT, OUTLINE, THIN, WHITE, Canvas
from calcs.render.figures.strip import StripCanvas

_DIAGRAM_HEIGHT = 72.0
_COLUMNS_HEIGHT = 84.0
_GREATEST_OFFSET = 20.0


def diagram(drawing: DiagramDrawing) -> Canvas:
    canvas = StripCanvas(drawing.strip)
    low, high = drawing.limits
    scale = (1 if drawing.positive == "down" else -1) * _DIAGRAM_HEIGHT / max(high - low, 1e-3)

    def closed(curve: Curve) -> list[XY]:
        points = ((curve[0][0], 0), *curve, (curve[-1][0], 0))
        return [(canvas.x(x), value * scale) for x, value in points]

    for curve in drawing.faint:
        canvas.line(closed(curve), FAINT)
    for curve in filter(None, drawing.outlines):
        canvas.shade(closed(curve))
        canvas.line(closed(curve), OUTLINE)
    canvas.line([(canvas.x(node.x), 0) for node in canvas.nodes], THIN)
    canvas.names(max(low * scale, high * scale) + 9, guides_from=0)
    for mark in sorted(drawing.marks, key=lambda mark: mark.minor):
        point = canvas.x(mark.x), mark.y * scale
        if mark.minor:
            if mark.lean:
                canvas.dot(point, 1.1, WHITE)
            canvas.label(mark.text, point, (mark.lean, -1), "minor")
        else:
            if not mark.lean:
                canvas.dot(point, 0.8)
            canvas.label(mark.text, point, (mark.lean, 1 if point[1] > 0 else -1))
    return canvas


def columns(drawing: ColumnDrawing) -> Canvas:
    canvas = StripCanvas(drawing.strip)
    canvas.line([(canvas.x(node.x), 0) for node in canvas.nodes], THIN)
    heights = [0.0, *(column.height for column in drawing.columns)]
    rise = min(_COLUMNS_HEIGHT / (max(heights) - min(heights)), 50 / max(map(abs, heights)))
    closest = min(right.x - left.x for left, right in pairwise(canvas.nodes)) * canvas.scale
    offset = min(max(closest / 4, _GREATEST_OFFSET / 2), _GREATEST_OFFSET) / max(
        drawing.greatest_moment, 1e-3
    )
    canvas.names(-min(heights) * rise + 5)
    for column in drawing.columns:
        x, y = canvas.x(column.x), -column.height * rise
        near, far = (x + column.near * offset, 0.0), (x + column.far * offset, y)
        outline = [(x, 0.0), near, far, (x, y)]
        canvas.shade(outline)
        canvas.line(outline, OUTLINE)
        canvas.line([(x, 0), (x, y)], THIN)
        side = 1 if column.near > 0 else -1
        canvas.label(column.near_text, (near[0], 0.18 * y), (side, 0.01 if y > 0 else -0.01))
        canvas.label(column.far_text, far, (-side, 0))
        canvas.label(column.shear_text, (x + 1.5 * side, 0.7 * y), (side, 0), "minor")
    return canvas
