"""The forces along one span, from every case of both solutions."""

from collections.abc import Sequence
from functools import partial
from typing import Literal

from calcs.analysis.hand import along
from calcs.analysis.hand.span import Span
from calcs.analysis.whole.along import Along, may_govern


def _tidy(force: float) -> float:
    """Without the noise of the solution, spans that mirror each other are worked only once."""
    return round(force, 10)


class SpanForces:
    """The worse of the hand calculation's cases and the whole solution's envelopes."""

    def __init__(self, spans: Sequence[Span], whole: Sequence[Along]) -> None:
        self.spans, self.whole = spans, whole
        # The whole solution's come first, as they mostly reach furthest.
        self.hoggings: list[along.Measure] = [
            *(curve.between for curve in may_govern(each.hogging for each in whole)),
            *(partial(along.hogging, span) for span in along.may_hog_most(spans)),
        ]
        self.shears: list[along.Measure] = [
            *(curve.between for curve in may_govern(each.shear for each in whole)),
            *(partial(along.shear, span) for span in along.may_shear_most(spans)),
        ]
        self._shears: dict[tuple[float, float], float] = {}
        self._saggings: dict[float | None, float] = {}
        self._reaches: dict[tuple[object, ...], float] = {}

    def reach(
        self, of: Literal["hogging", "shear"], length: float, limit: float, end: int, step: float
    ) -> float:
        """How far from an end it passes `limit`. Each round of a run's design asks again."""
        if (asked := (of, length, limit, end, step)) not in self._reaches:
            measures = self.shears if of == "shear" else self.hoggings
            self._reaches[asked] = along.reach(length, measures, limit, end, step)
        return self._reaches[asked]

    def hogging(self, start: float, end: float) -> float:
        return _tidy(max([measure(start, end) for measure in self.hoggings]))

    def shear(self, start: float, end: float) -> float:
        if (start, end) not in self._shears:
            self._shears[start, end] = _tidy(max([each(start, end) for each in self.shears]))
        return self._shears[start, end]

    def sagging(self, x: float | None = None) -> float:
        """At a point, or anywhere."""
        if x not in self._saggings:
            if x is None:
                sizes = [each.sagging.greatest.value for each in self.whole]
                sizes += [span.greatest.moment for span in self.spans]
            else:
                sizes = [each.sagging.size_at(x) for each in self.whole]
                sizes += [span.moment_at(x) for span in self.spans]
            self._saggings[x] = _tidy(max(sizes))
        return self._saggings[x]
