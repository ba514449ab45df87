"""The results of load cases, and the extremes among them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from calcs.analysis.hand.span import Span
from calcs.analysis.model import Side


class ColumnMoments(NamedTuple):
    near: float
    far: float


@dataclass(frozen=True)
class Case:
    """Spans and joints keep their numbers in the whole frame, however few of them are given."""

    name: str
    spans: Mapping[int, Span]
    columns: Mapping[tuple[int, Side], ColumnMoments] = field(default_factory=dict)
    supports: tuple[int, ...] = ()
    """The joints whose reactions this analysis gives."""

    def reaction_parts(self, joint: int) -> list[tuple[int, int]]:
        """The span and end of each beam that meets at a joint."""
        return [(span, end) for span, end in ((joint - 1, 1), (joint, 0)) if span in self.spans]

    def reaction(self, joint: int) -> float:
        return sum(
            self.spans[span].end_shears[end] + self.spans[span].direct_load(end)
            for span, end in self.reaction_parts(joint)
        )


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
                # A couple at mid-span gives two values there. Their mean reads alike from each end.
                beside = (span.length * (0.5 + hair) for hair in (-1e-12, 1e-12))
                return -sum(map(span.moment_at, beside)) / 2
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


def effects(case: Case) -> list[Effect]:
    found = []
    for span in case.spans:
        found += [Effect("hogging", span), Effect("sagging", span), Effect("hogging", span, 1)]
        found += [Effect("end_sagging", span), Effect("end_sagging", span, 1)]
        found += [Effect("shear", span), Effect("shear", span, 1)]
        found += [] if any(case.spans[span].free_ends) else [Effect("mid_hogging", span)]
        found += [Effect("span_hogging", span), Effect("span_shear", span)]
    found += [Effect("column", joint, side=side) for joint, side in case.columns]
    return found + [Effect("uplift", joint) for joint in case.supports]


def worst(effect: Effect, cases: Iterable[Case]) -> Extreme:
    """Of cases that tie, the first."""
    values = [(effect.of(case), case) for case in cases]
    top = max(value for value, _ in values)
    value, case = next((pair for pair in values if pair[0] >= top - 1e-9), values[0])
    return Extreme(max(value, 0.0) + 0.0, case)


def envelope(cases: Sequence[Case], whole: bool = False) -> dict[Effect, Extreme]:
    """Unless `whole`, the less usual effects are kept only where they tell something new.

    That is where an end sags, mid-span hogs, or hogging or shear inside a span passes its ends'.
    """
    having: dict[Effect, list[Case]] = {}
    for case in cases:
        for effect in effects(case):
            having.setdefault(effect, []).append(case)
    found = {effect: worst(effect, among) for effect, among in having.items()}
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
