"""Which spans are at their greatest load, and which of all 2ⁿ arrangements is the worst."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import TypeAlias

from calcs.analysis.hand.envelope import Case, Effect

Pattern: TypeAlias = tuple[bool, ...]
"""True for a span at max."""

_NEGLIGIBLE = 1e-6


def pattern_name(pattern: Pattern) -> str:
    return "-".join("max" if loaded else "min" for loaded in pattern)


def named_pattern(name: str) -> Pattern:
    return tuple(state == "max" for state in name.rpartition(":")[2].split("-"))


def code_patterns(kinds: Iterable[str], spans: int) -> dict[Pattern, str]:
    """Each pattern once, with the kind that first asked for it."""
    numbers = range(spans)
    by_kind = {
        "all": [(True,) * spans],
        "alternate": [tuple(i % 2 == parity for i in numbers) for parity in (0, 1)],
        "adjacent": [tuple(i - j in (0, 1) for i in numbers) for j in range(max(spans - 1, 1))],
    }
    chosen = set(kinds)
    patterns: dict[Pattern, str] = {}
    for kind, members in by_kind.items():
        if chosen & {kind, "every"}:
            for pattern in filter(any, members):
                patterns.setdefault(pattern, kind)
    return patterns


class Superposition:
    """From n + 1 solutions: all spans at min, and each span alone at max."""

    def __init__(self, solve: Callable[[Pattern], Case], spans: int) -> None:
        self.base = solve((False,) * spans)
        self.alone = [solve(tuple(i == j for i in range(spans))) for j in range(spans)]

    def worst_pattern(self, effect: Effect) -> tuple[float, Pattern]:
        if effect.kind in ("sagging", "span_hogging", "span_shear"):
            return max(self._candidates_within_span(effect), key=lambda pair: round(pair[0], 6))
        base, *alone = (effect.signed(case) for case in (self.base, *self.alone))
        changes = [value - base for value in alone]
        senses = (1, -1) if effect.kind in ("shear", "column") else (1,)
        return max(
            (
                sense * base + sum(max(sense * change, 0) for change in changes),
                tuple(sense * change > _NEGLIGIBLE for change in changes),
            )
            for sense in senses
        )

    def bounds(self, read: Callable[[Case], float]) -> tuple[float, float]:
        """The least and greatest that any pattern gives, of anything linear in the load."""
        base = read(self.base)
        changes = [read(case) - base for case in self.alone]
        return base + sum(min(c, 0) for c in changes), base + sum(max(c, 0) for c in changes)

    def _candidates_within_span(self, effect: Effect) -> Iterator[tuple[float, Pattern]]:
        # Load on another span adds a straight line to this span's moments, and a constant to its
        # shears. Between two zeros of those lines the same spans help, so few patterns can govern.
        place = effect.place
        base_left, base_right = self.base.spans[place].end_moments
        lines = [
            (left - base_left, right - base_right)
            for left, right in (case.spans[place].end_moments for case in self.alone)
        ]
        if effect.kind == "span_shear":
            gains = [[sense * (left + right) for left, right in lines] for sense in (1, -1)]
        else:
            sense = 1 if effect.kind == "sagging" else -1
            zeros = {round(a / (a + b), 4) for a, b in lines if a * b > _NEGLIGIBLE**2}
            middles = [(a + b) / 2 for a, b in pairwise(sorted({0.0, 1.0, *zeros}))]
            gains = [[sense * (a * (1 - t) - b * t) for a, b in lines] for t in middles]
        patterns = dict.fromkeys(
            tuple(own if i == place else gain > _NEGLIGIBLE for i, gain in enumerate(row))
            for own in (True, False)
            for row in gains
        )
        for pattern in patterns:
            chosen = [line for line, loaded in zip(lines, pattern, strict=True) if loaded]
            moments = base_left + sum(a for a, _ in chosen), base_right + sum(b for _, b in chosen)
            own_case = self.alone[place] if pattern[place] else self.base
            span = replace(own_case.spans[place], end_moments=moments)
            yield effect.of(Case("", {place: span})), pattern
