"""The results of load cases, and the extremes among them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import field, replace
from functools import cache, cached_property
from itertools import chain
from typing import Literal, NamedTuple

from calcs.analysis.hand.span import Span
from calcs.analysis.model import Side
from calcs.frozen import frozen


class ColumnMoments(NamedTuple):
    near: float
    far: float


@frozen
class Case:
    """Spans and joints keep their numbers in the whole frame, however few of them are given."""

    name: str
    spans: Mapping[int, Span]
    columns: Mapping[tuple[int, Side], ColumnMoments] = field(default_factory=dict)
    supports: tuple[int, ...] = ()
    """The joints whose reactions this analysis gives."""
    expression: str = ""
    """That of its loads, where there are two."""

    @cached_property
    def sizes(self) -> dict["Effect", float]:
        return _sizes(self)

    def reaction_parts(self, joint: int) -> list[tuple[int, int]]:
        """The span and end of each beam that meets at a joint."""
        return [(span, end) for span, end in ((joint - 1, 1), (joint, 0)) if span in self.spans]

    def reaction(self, joint: int) -> float:
        found = 0.0
        if before := self.spans.get(joint - 1):
            found += before.end_shears[1] + before.direct_load(1)
        if after := self.spans.get(joint):
            found += after.end_shears[0] + after.direct_load(0)
        return found


Kind = Literal[
    "hogging",
    "sagging",
    "shear",
    "column",
    "uplift",
    "far_column",
    "end_sagging",
    "mid_hogging",
    "span_hogging",
    "span_shear",
]


class Effect(NamedTuple):
    """A design quantity at a place. Larger is always worse."""

    kind: Kind
    place: int
    """A span; for a column or uplift, a joint."""
    end: int = 0
    side: Side = "above"

    def signed(self, case: Case) -> float:
        if self.kind == "column":
            return case.columns[self.place, self.side].near
        if self.kind == "far_column":
            return case.columns[self.place, self.side].far
        if self.kind == "uplift":
            return -case.reaction(self.place)
        span = case.spans[self.place]
        match self.kind:
            case "hogging":
                return -span.moment_at(self.end * span.length)
            case "end_sagging":
                return span.moment_at(self.end * span.length)
            case "mid_hogging":
                return -span.middle_moment
            case "shear":
                return span.shear_at(self.end * span.length)
            case "sagging":
                return span.greatest.moment
            case "span_hogging":
                return -span.least.moment
            case "span_shear":
                return span.greatest_shear

    def of(self, case: Case) -> float:
        either_way = self.kind in ("shear", "column", "far_column")
        return abs(self.signed(case)) if either_way else self.signed(case)


class Extreme(NamedTuple):
    value: float
    """Never negative: zero where no case has the effect at all."""
    case: Case


_SPAN_EFFECTS: tuple[tuple[Kind, int], ...] = (
    *(("hogging", 0), ("sagging", 0), ("hogging", 1), ("end_sagging", 0), ("end_sagging", 1)),
    *(("shear", 0), ("shear", 1), ("mid_hogging", 0), ("span_hogging", 0), ("span_shear", 0)),
)


_effect = cache(Effect)


@cache
def _span_effects(span: int) -> list[Effect]:
    return [Effect(kind, span, end) for kind, end in _SPAN_EFFECTS]


def _sizes(case: Case) -> dict[Effect, float]:
    """What `Effect.of` gives for each effect, all at once."""
    found: dict[Effect, float] = {}
    for number, span in case.spans.items():
        first, last, effects = span.pieces[0], span.pieces[-1], _span_effects(number)
        left, right, peaks = first.M, last.moment(last.end), span.turning_points
        sizes = (
            *(-left, max(peaks).moment, -right, left, right),
            *(abs(first.V), abs(last.shear(last.end)), -span.middle_moment),
            *(-min(peaks).moment, span.greatest_shear),
        )
        found.update(zip(effects, sizes, strict=True))
        if any(span.free_ends):
            del found[Effect("mid_hogging", number)]
    for (joint, side), moments in case.columns.items():
        found[_effect("column", joint, 0, side)] = abs(moments.near)
    for joint in case.supports:
        found[_effect("uplift", joint)] = -case.reaction(joint)
    return found


def worst(effect: Effect, cases: Iterable[Case]) -> Extreme:
    """Of cases that tie, the first."""
    among = list(cases)
    return _greatest([effect.of(case) for case in among], among)


def _greatest(values: Sequence[float], cases: Sequence[Case]) -> Extreme:
    top = max(values) - 1e-9
    for number, value in enumerate(values):
        if value >= top:
            return Extreme(value if value > 0 else 0.0, cases[number])
    return Extreme(values[0], cases[0])


def envelope(cases: Sequence[Case], whole: bool = False) -> dict[Effect, Extreme]:
    """Unless `whole`, the less usual effects are kept only where they tell something new.

    That is where an end sags, mid-span hogs, or hogging or shear inside a span passes its ends'.
    """
    effects = list(cases[0].sizes) if cases else []
    if all(list(case.sizes) == effects for case in cases[1:]):
        by_effect = zip(effects, zip(*(c.sizes.values() for c in cases), strict=True), strict=True)
        found = {effect: _greatest(sizes, cases) for effect, sizes in by_effect}
    else:
        found = {}
        for effect in dict.fromkeys(chain.from_iterable(case.sizes for case in cases)):
            having = [case for case in cases if effect in case.sizes]
            found[effect] = _greatest([case.sizes[effect] for case in having], having)
    return found if whole else trimmed(found)


def trimmed(found: Mapping[Effect, Extreme]) -> dict[Effect, Extreme]:
    return {effect: found[effect] for effect in found if not _tells_nothing(effect, found)}


def _tells_nothing(effect: Effect, found: Mapping[Effect, Extreme]) -> bool:
    if effect.kind in ("mid_hogging", "end_sagging"):
        return found[effect].value <= 1e-6
    if effect.kind not in ("span_hogging", "span_shear"):
        return False
    kind: Kind = "hogging" if effect.kind == "span_hogging" else "shear"
    at_ends = max(found[Effect(kind, effect.place, end)].value for end in (0, 1))
    return found[effect].value <= at_ends + 1e-6


def redistribute(case: Case, caps: Mapping[tuple[int, int], float]) -> Case:
    """Lower each hogging end moment to its cap. Statics then raises the span; columns stay."""
    spans = {}
    for number, span in case.spans.items():
        left, right = span.end_moments
        left = max(left, -caps[number, 0]) if (number, 0) in caps else left
        right = min(right, caps[number, 1]) if (number, 1) in caps else right
        spans[number] = replace(span, end_moments=(left, right))
    return replace(case, spans=spans)
