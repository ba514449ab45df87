"""The load cases of each column and of its foot, from the hand calculation and the whole solution.

A case takes its axial force and its moments both ways from one combination of one solution.
"""

from bisect import bisect_right
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import field
from functools import cached_property, partial
from itertools import accumulate, chain
from typing import TYPE_CHECKING

from calcs.analysis.axial_terms import Term
from calcs.analysis.bracing import is_braced
from calcs.analysis.column_cases import ColumnCase, Ends, Hold, distinct_ends
from calcs.analysis.governing import Both
from calcs.analysis.hand_columns import HandColumns
from calcs.analysis.takedown import ColumnLoad
from calcs.analysis.whole.along import Force
from calcs.analysis.whole_columns import WholeColumns
from calcs.frozen import frozen
from calcs.project.grid import DIRECTIONS
from calcs.structure.model import Lift

if TYPE_CHECKING:
    from calcs.analysis.layouts import Layouts
    from calcs.analysis.whole.solution import Whole


def _less_weight(terms: Callable[[], list[Term]], weight: float) -> list[Term]:
    found = terms()
    return [*found, Term("G_col", -weight, found[0].factor)]


def _extremes(cases: Sequence[ColumnCase]) -> dict[str, Force]:
    def force(size: float, case: ColumnCase) -> Force:
        return Force(size, case.name.removeprefix("whole: "))

    forces = [round(1e6 * case.N) for case in cases]
    most, least = (cases[forces.index(pick(forces))] for pick in (max, min))
    found = {"N_max": force(most.N, most), "N_min": force(least.N, least)}
    bending = [case for case in cases if not case.is_least]
    for number, way in enumerate(DIRECTIONS):
        options = [case.ends[number] for case in bending]
        counts = list(accumulate(map(len, options)))
        moments = zip(*chain.from_iterable(options), strict=True)
        for name, signed in zip(Ends._fields, moments, strict=True):
            sizes = list(map(abs, signed))
            size = max(sizes)
            found[f"M_{way}_{name}"] = force(size, bending[bisect_right(counts, sizes.index(size))])
    return found


@frozen
class ColumnForces:
    hand: HandColumns
    solved: WholeColumns
    holds: Mapping[tuple[Lift, int], Hold] = field(default_factory=dict)
    """By stump and way."""
    _by_hand: dict[Lift, list[ColumnCase]] = field(default_factory=dict, init=False)
    _of_whole: dict[Lift, list[ColumnCase]] = field(default_factory=dict, init=False)

    @property
    def layouts(self) -> "Layouts":
        return self.hand.layouts

    @property
    def loads(self) -> Mapping[Lift, ColumnLoad]:
        return self.hand.loads

    @property
    def whole(self) -> "Whole":
        return self.solved.whole

    @cached_property
    def is_braced(self) -> bool:
        return is_braced(self.whole)

    def cases(self, lift: Lift) -> list[ColumnCase]:
        """For each combination, with the greatest axial force and with the least."""
        return [*self.by_hand(lift), *self.of_whole(lift)]

    def by_hand(self, lift: Lift) -> list[ColumnCase]:
        if lift not in self._by_hand:
            every = (case.combination for case in self.whole.cases)
            covered = (each for each in every if not each.direction or self.hand.wind)
            found = [case for each in covered for case in self.hand.cases(lift, each)]
            self._by_hand[lift] = self._held(lift, found)
        return self._by_hand[lift]

    def of_whole(self, lift: Lift) -> list[ColumnCase]:
        if lift not in self._of_whole:
            found = list(self.solved.cases(lift, self.whole.cases))
            self._of_whole[lift] = self._held(lift, found)
        return self._of_whole[lift]

    def _is_held(self, lift: Lift) -> bool:
        return (lift, 0) in self.holds or (lift, 1) in self.holds

    def _held(self, lift: Lift, cases: list[ColumnCase]) -> list[ColumnCase]:
        return [self._with_holds(lift, case) for case in cases] if self._is_held(lift) else cases

    def _with_holds(self, lift: Lift, case: ColumnCase) -> ColumnCase:
        """A cap's moment runs up its stump unchanged, and may act either way."""
        ends = list(case.ends)
        for way in (way for way in (0, 1) if (lift, way) in self.holds):
            M = self.holds[lift, way].moment(case.N)
            ends[way] = distinct_ends(
                [(a + each, b + each) for a, b in ends[way] for each in (M, -M)]
            )
        return case._replace(ends=(ends[0], ends[1]))

    def likeness(self, lift: Lift) -> Hashable:
        """Equal only where the whole solution's cases are the same, or are mirror images."""
        return lift if self._is_held(lift) else self.solved.likeness(lift)

    def greatest_force(self, lift: Lift) -> float:
        return max(self.solved.greatest(lift)[0], *(case.N for case in self.by_hand(lift)))

    def greatest_moment(self, lift: Lift, way: int) -> float:
        """Its size, at either end."""
        cases = self.cases(lift) if self._is_held(lift) else self.by_hand(lift)
        options = (ends for case in cases if not case.is_least for ends in case.ends[way])
        return max(self.solved.greatest(lift)[1 + way], *map(abs, chain.from_iterable(options)))

    def extremes(self, lift: Lift) -> dict[str, Both]:
        """The greatest and the least axial force, and the greatest size of each moment."""
        hand, whole = _extremes(self.by_hand(lift)), _extremes(self.of_whole(lift))
        return {key: Both(hand[key], whole[key], key == "N_min") for key in hand}

    def moment_parts(self, lift: Lift, of: ColumnCase) -> dict[str, list[float]]:
        """Of a case of the whole solution: at the top and the foot, along x and then y."""
        rows = [
            self.whole.rows.column(lift, f"{end}_{way}")
            for way in DIRECTIONS
            for end in Ends._fields
        ]
        for case in (
            c for c in self.whole.cases if of.is_whole and c.combination == of.combination
        ):
            added = "Imperfections and second order"
            parts = {"Permanent": case.permanent}
            parts |= {
                "Patterns, least": case.patterned.low,
                "Patterns, greatest": case.patterned.high,
            }
            if case.combination.direction:
                parts |= {"Wind": case.wind, added: case.added.high}
            elif self.whole.second_order:
                parts |= {f"{added}, least": case.added.low, f"{added}, greatest": case.added.high}
            parts |= {"Least": case.bounds.low, "Greatest": case.bounds.high}
            found = {name: effects[rows].tolist() for name, effects in parts.items()}
            holds = [self.holds.get((lift, way)) for way in (0, 0, 1, 1)]
            if any(holds):
                sizes = [hold.moment(of.N) if hold else 0.0 for hold in holds]
                found["From the cap, either way"] = sizes
                for name, sense in (("Least", -1), ("Greatest", 1)):
                    found[name] = [
                        a + sense * b for a, b in zip(found.pop(name), sizes, strict=True)
                    ]
            return found
        return {}

    def force_at_top(self, lift: Lift, case: ColumnCase) -> float:
        """In a case of least force: without the weight of this storey of the column."""
        assert case.is_least and case.combination
        return case.N - self.loads[lift].own * case.combination.G_min

    def at_top(self, lift: Lift, case: ColumnCase) -> ColumnCase:
        """The same case, with that force."""
        assert case.terms
        terms = partial(_less_weight, case.terms, self.loads[lift].own)
        return ColumnCase(case.name, self.force_at_top(lift, case), case.ends, terms, *case[4:])
