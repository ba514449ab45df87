"""The envelope along a span, for stopping bars and opening out links."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeAlias

from calcs.analysis.hand.span import Span
from calcs.loading.forms import Loads

Measure: TypeAlias = Callable[[float, float], float]
"""The greatest of some effect between two points of a span."""

_HAIR = 1e-9


def hogging(span: Span, start: float, end: float) -> float:
    found = -math.inf
    for moment, x, piece in span.turning_points:
        if piece.start <= end and start <= piece.end:
            if x < start or x > end:
                moment = piece.moment(start if x < start else end)
            if -moment > found:
                found = -moment
    return found


def shear(span: Span, start: float, end: float) -> float:
    found = 0.0
    for piece in span.pieces:
        low = piece.start if piece.start > start else start
        high = piece.end if piece.end < end else end
        if low < high - _HAIR:
            found = max(found, abs(piece.shear(low)), abs(piece.shear(high)))
            if piece.slope and low < (unloaded := piece.start - piece.w / piece.slope) < high:
                found = max(found, abs(piece.shear(unloaded)))
    return found


def _by_load(spans: Iterable[Span]) -> Iterable[list[Span]]:
    """In each list, the diagrams differ only by a straight line."""
    found: dict[Loads, list[Span]] = {}
    for span in spans:
        found.setdefault(span.loads, []).append(span)
    return found.values()


def may_hog_most(spans: Iterable[Span]) -> list[Span]:
    """Of one span's cases. One is left out if another with its loads hogs as much at both ends."""
    found = []
    for alike in _by_load(spans):
        most_at_right = -math.inf
        for span in sorted(alike, key=lambda each: each.end_moments[0]):
            if span.end_moments[1] > most_at_right:
                most_at_right = span.end_moments[1]
                found.append(span)
    return found


def may_shear_most(spans: Iterable[Span]) -> list[Span]:
    """Of one span's cases: for each set of loads, the highest diagram and the lowest."""
    found = []
    for alike in _by_load(spans):
        alike.sort(key=lambda each: each.end_shears[0])
        found += alike[:1] + alike[1:][-1:]
    return found


def reach(length: float, measures: Iterable[Measure], limit: float, end: int, step: float) -> float:
    """How far from an end any effect passes `limit`, in whole steps, and up to mid-span."""

    def is_within(measure: Measure, steps: int) -> bool:
        x = min(steps * step, middle)
        return (measure(middle, length - x) if end else measure(x, middle)) <= limit

    middle = length / 2
    most, steps = math.ceil(middle / step - _HAIR), 0
    for measure in measures:
        if steps < most and not is_within(measure, steps):
            steps = bisect_left(range(most), True, steps + 1, key=partial(is_within, measure))
    return min(steps * step, middle)
