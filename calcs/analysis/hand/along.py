"""The envelope along a span, for stopping bars and opening out links."""

import math
from bisect import bisect_left
from collections.abc import Callable
from typing import TypeAlias

from calcs.analysis.hand.span import Span

Measure: TypeAlias = Callable[[float, float], float]
"""The greatest of some effect between two points of a span."""

_HAIR = 1e-9


def hogging(span: Span, start: float, end: float) -> float:
    return max(
        -piece.moment(min(max(x, start), end))
        for piece in span.pieces
        if piece.start <= end and start <= piece.end
        for x in piece.turning_points()
    )


def shear(span: Span, start: float, end: float) -> float:
    found = 0.0
    for piece in span.pieces:
        low, high = max(piece.start, start), min(piece.end, end)
        if low < high - _HAIR:
            unloaded = piece.start - piece.w / piece.slope if piece.slope else low
            found = max(
                found, *(abs(piece.shear(x)) for x in (low, high, min(max(unloaded, low), high)))
            )
    return found


def reach(length: float, measure: Measure, limit: float, end: int, step: float) -> float:
    """How far from an end the effect passes `limit`, in whole steps, and up to mid-span."""

    def exceeds(steps: int) -> bool:
        x = min(steps * step, length / 2)
        return measure(*((length / 2, length - x) if end else (x, length / 2))) > limit

    most = math.ceil(length / 2 / step - _HAIR)
    within = bisect_left(range(most), True, key=lambda steps: not exceeds(steps))
    return min(within * step, length / 2)
