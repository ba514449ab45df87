"""The model and its deflected shapes."""

import math

import numpy as np

from calcs.analysis.whole.frame import Array
from calcs.analysis.whole.movements import shapes
from calcs.analysis.whole.solution import Whole
from calcs.record.drawings import XY, Curve, SpaceFrame
from calcs.record.values import amount
from calcs.record.writer import SheetWriter

_FROM_ABOVE = np.array([(0.94, -0.16), (0.48, 0.36), (0, 1)])
"""Where a metre along x, y and z goes on the page."""
_SHOWN_AS = 0.06
"""The greatest movement is drawn as about this part of the building's size."""


def _curves(points: Array) -> tuple[Curve, ...]:
    return tuple(dict.fromkeys(tuple(map(tuple, curve)) for curve in points.round(3).tolist()))


def _levels(whole: Whole, view: Array) -> tuple[tuple[str, XY], ...]:
    found = []
    for storey in whole.model.structure.storeys:
        nodes = [whole.model.nodes[storey.level, joint] for joint in storey.plan.joints]
        x, y = min((whole.model.frame.nodes[nodes] @ view).round(3).tolist())
        found.append((storey.level, (x, y)))
    return tuple(found)


def draw_model(sheet: SheetWriter, whole: Whole) -> None:
    if sheet.prints:
        frame, (x, y, _) = whole.model.frame, _FROM_ABOVE.tolist()
        members = _curves(frame.nodes[frame.ends] @ _FROM_ABOVE)
        axes = ("x", (x[0], x[1])), ("y", (y[0], y[1]))
        sheet.figure("The model", SpaceFrame(members, (), _levels(whole, _FROM_ABOVE), axes))


def draw_deflected(
    sheet: SheetWriter, whole: Whole, under: str, along: int, movements: Array, effects: Array
) -> None:
    """In elevation, with every frame behind the first."""
    if not sheet.prints:
        return
    points, moved = shapes(whole, movements, effects)
    view = np.zeros((3, 2))
    view[along, 0] = view[2, 1] = 1
    most = max(float(np.linalg.norm(moved, axis=2).max()), 1e-9)
    wanted = _SHOWN_AS * float(np.ptp(whole.model.frame.nodes @ view, axis=0).max()) / most
    power = 10 ** math.floor(math.log10(wanted))
    times = power * max(step for step in (1, 2, 5) if step * power <= wanted * (1 + 1e-9))
    drawing = SpaceFrame(
        _curves(points[:, [0, -1]] @ view),
        _curves((points + times * moved) @ view),
        _levels(whole, view),
        (("xy"[along], (1.0, 0.0)),),
    )
    greatest = amount(1000 * most, "mm", 1)
    sheet.figure(
        f"Shape under {under}, seen along {'yx'[along]}, {times:g} times over. The greatest "
        f"movement is {greatest}",
        drawing,
    )
