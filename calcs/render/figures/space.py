"""The whole frame in one view, with its deflected shape."""

from calcs.record.drawings import XY, SpaceFrame
from calcs.render.figures.canvas import FAINT, LEFT, THIN, Canvas
from calcs.render.figures.symbols import spaced_out

_MARGIN = 60.0
_HEIGHT = 150.0
_MODEL_HEIGHT = 250.0


def space_frame(drawing: SpaceFrame) -> Canvas:
    canvas = Canvas(wide=not drawing.moved)
    xs, ys = zip(
        *(point for curve in (*drawing.members, *drawing.moved) for point in curve), strict=True
    )
    width, height = max(max(xs) - min(xs), 1.0), max(ys) - min(ys)
    scale = min(
        (canvas.width - 2 * _MARGIN) / width, (_HEIGHT if drawing.moved else _MODEL_HEIGHT) / height
    )
    left, low_x, low_y = (canvas.width - width * scale) / 2, min(xs), min(ys)

    def place(point: XY) -> XY:
        return left + (point[0] - low_x) * scale, (low_y - point[1]) * scale

    for curves, pen in ((drawing.members, FAINT if drawing.moved else THIN), (drawing.moved, THIN)):
        for curve in curves:
            canvas.line([place(point) for point in curve], pen)
    for number in spaced_out([place(at)[1] for _, at in drawing.levels]):
        name, at = drawing.levels[number]
        canvas.label(name, (left - 3, place(at)[1]), LEFT, "minor")
    for name, (dx, dy) in drawing.axes:
        tip = 8 + 14 * dx, -14 * dy
        canvas.arrow([(8, 0), tip], head=3)
        canvas.label(name, tip, (round(dx), -round(dy)), "minor")
    return canvas
