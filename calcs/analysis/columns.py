"""The load cases of each column and of its foot, from the hand calculation and the whole solution.

A case takes its axial force and its moments both ways from one combination of one solution.
"""

from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import field
from functools import cached_property, lru_cache, partial
from itertools import accumulate, chain
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from calcs.analysis.axial_terms import Axial, AxialForces, Term, total
from calcs.analysis.bracing import is_braced
from calcs.analysis.governing import Both, ByHand
from calcs.analysis.hand.envelope import Case
from calcs.analysis.model import Side
from calcs.analysis.takedown import ColumnLoad
from calcs.analysis.whole.along import Force
from calcs.codes.combinations import WindCombination
from calcs.frozen import frozen
from calcs.loading.cases import Combination
from calcs.project.grid import DIRECTIONS, Direction
from calcs.structure.geometry import dot
from calcs.structure.model import Lift
from calcs.structure.spans import Place

if TYPE_CHECKING:
    from calcs.analysis.layouts import Layouts
    from calcs.analysis.whole import solution
    from calcs.analysis.whole.frame import Array, Indices
    from calcs.analysis.whole.gravity import Bounds

_USUAL_PAD = 0.5
"""Its thickness, only for choosing among load patterns."""


class Ends(NamedTuple):
    """In kNm, and of one sign where they put the same face in tension."""

    top: float
    foot: float


class ColumnCase(NamedTuple):
    name: str
    N: float
    ends: tuple[Sequence[Ends], Sequence[Ends]]
    """For each way, those that the load patterns may give. The worst is taken."""
    terms: Callable[[], list[Term]] | None = None
    """Few are printed, so the parts of `N` are listed only when they are asked for."""
    column: str = ""
    combination: Combination | None = None
    is_whole: bool = False
    is_least: bool = False
    source: str = ""
    """The sheet that has its terms."""


class FootCase(NamedTuple):
    """Along its column's own axes. A moment and a shear of one sign tip a foundation alike."""

    name: str
    N: float
    M: tuple[float, float]
    H: tuple[float, float]
    solution: tuple[Combination | None, bool] | None = None
    """Its combination, and whether it is of the whole solution. Cases with one act together."""
    is_least: bool = False


class Hold(NamedTuple):
    """What ground beams take from a cap that has no piles to resist it one way."""

    span: float
    """The shortest of them."""
    tolerance: float
    depth: float
    """The most that the cap may have."""
    shear: float
    load: float
    """The greatest design forces."""

    def moment(self, N: float) -> float:
        return max(N, 0) * self.tolerance + self.shear * self.depth


class HandWind(NamedTuple):
    """The compression that a plane frame's hand method gives a column."""

    wind: float
    added: Mapping[WindCombination, float]


class Meeting(NamedTuple):
    """A run of beams at a column."""

    hand: ByHand
    joint: int
    cosines: tuple[float, float]
    """Between the run and each of the column's own axes."""


class _Solved(NamedTuple):
    """One case of the whole solution, in every column."""

    bounds: "Bounds"
    """For the columns' rows alone."""
    moments: "Array"
    """Without the solution's noise: by column, way and end, the least and the greatest."""
    axial: Sequence[tuple[bool, AxialForces, tuple[str, str]]]
    """Whether it is the least; the forces; and their names, without and with variable load."""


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


def _options(pairs: Sequence[tuple[float, float]]) -> Sequence[Ends]:
    return tuple(dict.fromkeys(Ends(round(a, 6) + 0.0, round(b, 6) + 0.0) for a, b in pairs))


@lru_cache(maxsize=10_000)
def _corners(top_low: float, top_high: float, foot_low: float, foot_high: float) -> Sequence[Ends]:
    """Each moment at the top with each at the foot."""
    tops = (top_low,) if top_low == top_high else (top_low, top_high)
    feet = (foot_low,) if foot_low == foot_high else (foot_low, foot_high)
    return tuple([Ends(top, foot) for top in tops for foot in feet])


def _rounded(first: float, second: float) -> tuple[float, float]:
    return round(first, 6) + 0.0, round(second, 6) + 0.0


@lru_cache(maxsize=1000)
def _name(combination: Combination, is_whole: bool, is_least: bool, has_variable: bool) -> str:
    name = combination.name
    if is_least and not (combination.direction or has_variable):
        name = WindCombination(combination.G_min, 0, 0).vertical
    elif is_least:
        name += ", least"
    return f"whole: {name}" if is_whole else name


@frozen
class ColumnForces:
    layouts: "Layouts"
    loads: Mapping[Lift, ColumnLoad]
    frames: Mapping[Place, ByHand]
    whole: "solution.Whole"
    hand_wind: Mapping[tuple[Lift, Direction], HandWind]
    """Empty unless the user names a hand method."""
    sources: tuple[str, str]
    """The sheets of the take-down and of the whole solution."""
    holds: Mapping[tuple[Lift, int], Hold] = field(default_factory=dict)
    """By stump and way."""
    _cases: dict[Lift, list[ColumnCase]] = field(default_factory=dict, init=False)
    _solved: dict["solution.Case", _Solved] = field(default_factory=dict, init=False)
    _ends_by_hand: dict[Hashable, Sequence[Ends]] = field(default_factory=dict, init=False)
    _meetings: dict[tuple[Lift, str], list[Meeting]] = field(default_factory=dict, init=False)

    @cached_property
    def is_braced(self) -> bool:
        return is_braced(self.whole)

    def meetings(self, lift: Lift, level: str) -> list[Meeting]:
        """At the level on top of a column, or at the one that it stands on."""
        if (lift, level) not in self._meetings:
            self._meetings[lift, level] = self._find_meetings(lift, level)
        return self._meetings[lift, level]

    def _find_meetings(self, lift: Lift, level: str) -> list[Meeting]:
        layout, column = self.layouts.at(level), self.layouts.structure.column(lift)
        found, own_x, own_y = [], column.axis("x"), column.axis("y")
        for line, joint in layout.at_column.get(lift.column, ()):
            way = layout.frames[line][0].beam.heading
            x, y = round(dot(way, own_x), 6), round(dot(way, own_y), 6)
            found.append(Meeting(self.frames[Place(line, level)], joint, (x, y)))
        return found

    def cases(self, lift: Lift) -> list[ColumnCase]:
        """For each combination, with the greatest axial force and with the least."""
        if lift not in self._cases:
            found = self._find_cases(lift)
            is_held = (lift, 0) in self.holds or (lift, 1) in self.holds
            self._cases[lift] = [self._with_holds(lift, c) for c in found] if is_held else found
        return self._cases[lift]

    def _with_holds(self, lift: Lift, case: ColumnCase) -> ColumnCase:
        """A cap's moment runs up its stump unchanged, and may act either way."""
        ends = list(case.ends)
        for way in (way for way in (0, 1) if (lift, way) in self.holds):
            M = self.holds[lift, way].moment(case.N)
            ends[way] = _options([(a + each, b + each) for a, b in ends[way] for each in (M, -M)])
        return case._replace(ends=(ends[0], ends[1]))

    def _find_cases(self, lift: Lift) -> list[ColumnCase]:
        found: list[ColumnCase] = []
        for case in self.whole.cases:
            if not case.combination.direction or self.hand_wind:
                found += self._by_hand(lift, case.combination)
        return [*found, *self._of_whole(lift, self.whole.cases)]

    def extremes(self, lift: Lift) -> dict[str, Both]:
        """The greatest and the least axial force, and the greatest size of each moment."""
        hand, whole = (
            _extremes([case for case in self.cases(lift) if case.is_whole == is_whole])
            for is_whole in (False, True)
        )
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

    def _cases_of(self, meeting: Meeting, combination: Combination) -> list[Case]:
        hand, factors = meeting.hand, combination.factors
        if not combination.direction:
            wanted = ("", combination.expression)
            return [
                c for c in hand.patterns if c.expression in wanted or not combination.expression
            ]
        if abs(meeting.cosines[DIRECTIONS.index(combination.direction)]) < 0.5:
            return [hand.verticals[factors.vertical]]
        return [hand.windy[factors.name("+" if combination.sense > 0 else "-")]]

    def _hand_moments(
        self, lift: Lift, level: str, side: Side, way: int, combination: Combination
    ) -> list[tuple[float, float]]:
        """Near and far, with every run at its least and then at its greatest."""
        low, high = [0.0, 0.0], [0.0, 0.0]
        for meeting in self.meetings(lift, level):
            if not meeting.cosines[way]:
                continue
            cosine, place = meeting.cosines[way], (meeting.joint, side)
            if moments := [case.columns[place] for case in self._cases_of(meeting, combination)]:
                extremes = min(moments), max(moments)
                for bound, (near, far) in zip(
                    (low, high)[:: 1 if cosine > 0 else -1], extremes, strict=True
                ):
                    bound[0] += cosine * near
                    bound[1] += cosine * far
        return [(low[0], low[1]), (high[0], high[1])]

    def _hand_ends(self, lift: Lift, way: int, combination: Combination) -> Sequence[Ends]:
        # With no wind, the patterns depend on the expression alone.
        key = lift, way, combination if combination.direction else combination.expression
        if key not in self._ends_by_hand:
            self._ends_by_hand[key] = self._find_hand_ends(lift, way, combination)
        return self._ends_by_hand[key]

    def _find_hand_ends(self, lift: Lift, way: int, combination: Combination) -> Sequence[Ends]:
        tops = self._hand_moments(lift, lift.level, "below", way, combination)
        if not (below := self.layouts.structure.below(lift.level)):
            return _options([(near, -far) for near, far in tops])
        # Each floor is patterned on its own, so the ends' extremes may come together.
        feet = self._hand_moments(lift, below.level, "above", way, combination)
        return _corners(*_rounded(tops[0][0], tops[1][0]), *_rounded(-feet[0][0], -feet[1][0]))

    def _hand_terms(self, lift: Lift, combination: Combination, is_least: bool) -> list[Term]:
        load, factors = self.loads[lift], combination.factors
        gamma_G = combination.G_min if is_least else factors.G
        terms = [Term("G_k", load.carried.G, ("γ_G", gamma_G))]
        if factors.Q and not is_least:
            reduces = combination.reduces and load.reduced
            Q = ("Q_red", load.Q_reduced) if reduces else ("Q_k", load.carried.Q)
            terms.append(Term(*Q, ("γ_Q", factors.Q)))
        if combination.direction:
            wind, added = self.hand_wind[lift, combination.direction]
            terms.append(Term("N_W", combination.sense * wind, ("γ_W", factors.W)))
            terms += [Term("N_added", combination.sense * added[factors])] if added else []
        return terms

    def _by_hand(self, lift: Lift, combination: Combination) -> Iterator[ColumnCase]:
        ends = self._hand_ends(lift, 0, combination), self._hand_ends(lift, 1, combination)
        for is_least in (True,) if combination.only_lifts else (False, True):
            terms, name = (
                self._hand_terms(lift, combination, is_least),
                _name(combination, False, is_least, False),
            )
            yield ColumnCase(
                name,
                total(terms),
                ends,
                terms.copy,
                lift.column,
                combination,
                False,
                is_least,
                self.sources[0],
            )

    @cached_property
    def _numbers(self) -> dict[Lift, int]:
        return {lift: number for number, lift in enumerate(self.loads)}

    @cached_property
    def _axial(self) -> Axial:
        rows = np.array([self.whole.rows.column(lift, "N") for lift in self.loads])
        (G, Q), loads = self.whole.gravity.effects[rows].T, self.loads.values()
        taken = [load.reduction_of(each) for load, each in zip(loads, Q.tolist(), strict=True)]
        is_reduced = [load.Q_reduced < load.carried.Q for load in loads]
        return Axial(rows, G, np.array(taken), np.array(is_reduced))

    @cached_property
    def _moment_rows(self) -> "Indices":
        """Among the columns' rows: by column, way and end."""
        rows = self.whole.rows
        found = [
            [[rows.column(lift, f"{end}_{way}") for end in Ends._fields] for way in DIRECTIONS]
            for lift in self.loads
        ]
        return np.asarray(np.array(found) - rows.columns.start)

    def _solution(self, case: "solution.Case") -> _Solved:
        if case not in self._solved:
            combination, bounds = case.combination, case.bounds_of(self.whole.rows.columns)
            moments = np.stack([bound[self._moment_rows] for bound in bounds], axis=-1)
            axial = []
            for is_least in (True,) if combination.only_lifts else (False, True):
                bare, loaded = (_name(combination, True, is_least, has) for has in (False, True))
                axial.append((is_least, AxialForces(self._axial, case, is_least), (bare, loaded)))
            self._solved[case] = _Solved(bounds, moments.round(6) + 0.0, axial)
        return self._solved[case]

    def _of_whole(self, lift: Lift, cases: Sequence["solution.Case"]) -> Iterator[ColumnCase]:
        number, source = self._numbers[lift], self.sources[1]
        for case in cases:
            _, moments, axial = self._solution(case)
            x, y = moments[number].tolist()
            ends = _corners(*x[0], *x[1]), _corners(*y[0], *y[1])
            for is_least, forces, names in axial:
                yield ColumnCase(
                    names[forces.has_variable[number]],
                    forces.N[number],
                    ends,
                    partial(forces.terms, number),
                    lift.column,
                    case.combination,
                    True,
                    is_least,
                    source,
                )

    def on_foundation(self, lift: Lift, cases: Sequence["solution.Case"]) -> list[FootCase]:
        """Under these cases of the whole solution, and the same by hand where it has them."""
        height, found = self.layouts.structure.storeys[0].height, []
        rows, of_whole = self._foot_rows(lift), dict[Combination | None, list[ColumnCase]]()
        first = self.whole.rows.columns.start
        for each in self._of_whole(lift, cases):
            of_whole.setdefault(each.combination, []).append(each)
        for case in cases:
            combination, is_design = case.combination, case in self.whole.cases
            if not combination.direction or (self.hand_wind and is_design):
                for each in self._by_hand(lift, combination):
                    options = [
                        [(foot, (foot - top) / height) for top, foot in way] for way in each.ends
                    ]
                    solved = self._with_spans_alike(lift, combination, each.is_least)
                    if is_design:
                        solved = [
                            [*hand, *whole] for hand, whole in zip(options, solved, strict=True)
                        ]
                    found.append(_foot(each, solved))
            bounds = self._solution(case).bounds
            options = [[(b.item(M - first), b.item(H - first)) for b in bounds] for M, H in rows]
            found += [_foot(each, options) for each in of_whole[combination]]
        return found

    def _foot_rows(self, lift: Lift) -> list[list[int]]:
        """Of the moment and the shear, each way."""
        rows = self.whole.rows
        return [[rows.column(lift, f"{e}_{way}") for e in ("foot", "H")] for way in DIRECTIONS]

    def _with_spans_alike(
        self, lift: Lift, combination: Combination, is_least: bool
    ) -> list[list[tuple[float, float]]]:
        """The take-down has no moments, and a sub-frame may miss a foot, so these go with it."""
        effects, G, Q = self.whole.gravity.effects, combination.factors.G, combination.factors.Q
        factors = (combination.G_min, 0) if is_least else (G, Q)
        rows = self._foot_rows(lift)
        return [[(float(effects[M] @ factors), float(effects[H] @ factors))] for M, H in rows]


def _tipping(option: tuple[float, float]) -> int:
    return round(1e6 * abs(option[0] + option[1] * _USUAL_PAD))


def _foot(case: ColumnCase, options: Sequence[Sequence[tuple[float, float]]]) -> FootCase:
    """Each option is a moment and a shear."""
    x, y = options
    (M_x, H_x), (M_y, H_y) = max(x, key=_tipping), max(y, key=_tipping)
    return FootCase(
        case.name,
        case.N,
        _rounded(M_x, M_y),
        _rounded(H_x, H_y),
        (case.combination, case.is_whole),
        case.is_least,
    )
