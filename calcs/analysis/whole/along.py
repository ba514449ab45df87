"""The whole solution's envelope along each span of the hand calculation."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from operator import sub
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcs.analysis.whole.bare_beams import bare_beams
from calcs.analysis.whole.torsion import needing_torsion
from calcs.frozen import frozen
from calcs.structure.spans import Member

if TYPE_CHECKING:
    from calcs.analysis.whole.solution import Whole

_HAIR = 1e-6
_NOISE = 1e-10


class Force(NamedTuple):
    value: float
    case: str


def peak(xs: Sequence[float], values: Sequence[float]) -> float:
    """The greatest value of a smooth curve, by a parabola through the stations round its top."""
    top = values.index(max(values))
    if 0 < top < len(xs) - 1:
        before, after = xs[top] - xs[top - 1], xs[top + 1] - xs[top]
        if min(before, after) > 1e-4:
            rising = (values[top] - values[top - 1]) / before
            falling = (values[top + 1] - values[top]) / after
            bend = (falling - rising) / (before + after)
            if bend < -1e-12:
                return float(values[top] - (rising + bend * before) ** 2 / (4 * bend))
    return float(values[top])


@frozen(eq=False)
class Curve:
    """One side of an envelope. Larger is worse."""

    xs: NDArray[np.float64]
    values: NDArray[np.float64]
    cases: Sequence[str]

    @cached_property
    def _plain(self) -> tuple[list[float], list[float]]:
        """For so few stations, lists are far quicker than arrays."""
        return self.xs.tolist(), self.values.tolist()

    def size_at(self, x: float) -> float:
        xs, values = self._plain
        i = bisect_right(xs, x) - 1
        if 0 <= i < len(xs) - 1:
            size = (values[i + 1] - values[i]) / (xs[i + 1] - xs[i]) * (x - xs[i]) + values[i]
        else:
            size = values[max(i, 0)]
        return 0.0 if size < 0 else size

    def covers(self, other: "Curve") -> bool:
        (xs, values), (other_xs, others) = self._plain, other._plain
        return xs == other_xs and min(map(sub, values, others)) > -_NOISE

    def at(self, x: float) -> Force:
        xs = self._plain[0]
        nearest = bisect_left(xs, x, hi=len(xs) - 1)
        if nearest and x - xs[nearest - 1] <= abs(xs[nearest] - x):
            nearest = bisect_left(xs, xs[nearest - 1])
        return Force(self.size_at(x), self.cases[nearest])

    def between(self, start: float, end: float) -> float:
        """The greatest. Of a step at either end, only the side that is within counts."""
        xs, values = self._plain
        first, last = start + _HAIR, end - _HAIR
        first, last = end if end < first else first, start if start > last else last
        found = values[bisect_left(xs, first) : bisect_left(xs, last)]
        found.append(self.size_at(first))
        if last != first:
            found.append(self.size_at(last))
        low, high = xs[0] + _HAIR, xs[-1] - _HAIR
        if not low < start < high:
            found.append(self.size_at(start))
        if not low < end < high:
            found.append(self.size_at(end))
        return max(found)

    @cached_property
    def greatest(self) -> Force:
        # Of two peaks that mirror each other, the first is named, whatever their last digits.
        top = int(self.values.round(6).argmax())
        return Force(max(peak(*self._plain), 0.0), self.cases[top])


def may_govern(curves: Iterable[Curve]) -> list[Curve]:
    """Leaves out any that lies under another, or on it as a mirror image's does."""
    found: list[Curve] = []
    for curve in curves:
        if not any(other.covers(curve) for other in found):
            found = [other for other in found if not curve.covers(other)] + [curve]
    return found


@frozen(eq=False)
class Along:
    hogging: Curve
    sagging: Curve
    shear: Curve
    elastic: tuple[float, float]
    """The hogging at each end, before any redistribution."""

    def with_end_moments(self, left: float, right: float) -> "Along":
        """Each may act either way, and falls to nothing at the other end."""
        xs = self.hogging.xs
        added = left + (right - left) * xs / xs[-1]
        return Along(
            replace(self.hogging, values=self.hogging.values + added),
            replace(self.sagging, values=self.sagging.values + added),
            replace(self.shear, values=self.shear.values + (left + right) / xs[-1]),
            (self.elastic[0] + left, self.elastic[1] + right),
        )

    def redistributed(self, parts: tuple[float, float]) -> "Along":
        """Each end's hogging is capped. The span and the shears take all that is shed."""
        xs = self.hogging.xs
        left, right = (part * M for part, M in zip(parts, self.elastic, strict=True))
        caps = [
            M - shed if shed else np.inf
            for M, shed in zip(self.elastic, (left, right), strict=True)
        ]
        capped = np.minimum(self.hogging.values, np.where(xs < xs[-1] / 2, *caps))
        raised = self.sagging.values + left + (right - left) * xs / xs[-1]
        # Easing one end adds to the shear at the other.
        gained = np.where(xs < xs[-1] / 2, right, left) / xs[-1]
        return Along(
            replace(self.hogging, values=capped),
            replace(self.sagging, values=raised),
            replace(self.shear, values=self.shear.values + gained),
            self.elastic,
        )


class Envelopes:
    """Of every design case, at every station."""

    def __init__(self, whole: "Whole") -> None:
        self._whole, rows = whole, whole.rows
        cases = [case for case in whole.cases if not case.combination.only_lifts]
        names = np.array([case.combination.name for case in cases], dtype=object)
        least, most = np.full((2, len(whole.gravity.effects)), [[np.inf], [-np.inf]])
        worst = np.full((3, len(rows.xs)), -np.inf)
        which = np.zeros(worst.shape, dtype=np.intp)
        for number, case in enumerate(cases):
            low, high = case.bounds_of(slice(None))
            least, most = np.minimum(least, low), np.maximum(most, high)
            # Of cases that tie, the first is named.
            own = np.round(self._by_side(low, high), 6)
            which[own > worst] = number
            worst = np.maximum(worst, own)
        self.sizes = np.maximum(-least, most)
        """The greatest size of each effect."""
        self.bare = bare_beams(whole, least, most)
        self.twisted = needing_torsion(whole.gravity)
        added = np.zeros(whole.model.beam_count)
        for beam in self.bare:
            added[beam.members] = beam.allowance
        sides = self._by_side(least, most)
        sides[:2] += added[rows.members]
        self._sides = list(zip(sides, names[which].tolist(), strict=True))
        self._alongs: dict[tuple[Member, str], Along] = {}

    def _by_side(self, low: NDArray[np.float64], high: NDArray[np.float64]) -> NDArray[np.float64]:
        """Hogging, sagging and shear."""
        moments, shears = self._whole.rows.sagging, self._whole.rows.shear
        return np.array([-low[moments], high[moments], np.maximum(-low[shears], high[shears])])

    def torque(self, pieces: range) -> float:
        at_ends = self.sizes[self._whole.rows.torque]
        return float(at_ends[2 * pieces.start : 2 * pieces.stop].max())

    def torques(self, members: Sequence[Member], level: str) -> list[float]:
        """In each span of a run that needs them to stand."""
        if (level, members[0].beam) not in self.twisted:
            return []
        pieces = self._whole.model.beams[level, members[0].beam]
        return [self.torque(pieces[member.first : member.last]) for member in members]

    def along(self, member: Member, level: str) -> Along:
        if (member, level) not in self._alongs:
            self._alongs[member, level] = self._find_along(member, level)
        return self._alongs[member, level]

    def _find_along(self, member: Member, level: str) -> Along:
        model, rows = self._whole.model, self._whole.rows
        pieces = model.beams[level, member.beam][member.first : member.last]
        stations, lengths = rows.stations(pieces), model.frame.lengths[pieces.start : pieces.stop]
        xs = rows.xs[stations] + (lengths.cumsum() - lengths)[rows.members[stations] - pieces.start]
        xs = np.maximum.accumulate(xs * member.length / xs[-1])
        hogging, sagging, shear = (
            Curve(xs, values[stations], cases[stations]) for values, cases in self._sides
        )
        return Along(hogging, sagging, shear, (hogging.size_at(0), hogging.size_at(xs.item(-1))))
