"""The cases of each column by hand: the take-down's load, with the sub-frames' moments."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from calcs.analysis.axial_terms import Term, total
from calcs.analysis.column_cases import ColumnCase, Ends, case_name, corners, distinct_ends, rounded
from calcs.analysis.governing import ByHand
from calcs.analysis.hand.envelope import Case, ColumnMoments
from calcs.analysis.model import Side
from calcs.analysis.takedown import ColumnLoad
from calcs.codes.combinations import WindCombination
from calcs.frozen import frozen
from calcs.loading.cases import Combination
from calcs.project.grid import DIRECTIONS, Direction
from calcs.structure.geometry import dot
from calcs.structure.model import Lift
from calcs.structure.spans import Place

if TYPE_CHECKING:
    from calcs.analysis.layouts import Layouts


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


@frozen(eq=False)
class HandColumns:
    layouts: "Layouts"
    loads: Mapping[Lift, ColumnLoad]
    frames: Mapping[Place, ByHand]
    wind: Mapping[tuple[Lift, Direction], HandWind]
    """Empty unless the user names a hand method."""
    source: str
    """The sheet of the take-down."""
    _ends: dict[Hashable, Sequence[Ends]] = field(default_factory=dict, init=False)
    _extremes: dict[Hashable, tuple[ColumnMoments, ...]] = field(default_factory=dict, init=False)
    _meetings: dict[tuple[Lift, str], list[Meeting]] = field(default_factory=dict, init=False)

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

    @cached_property
    def _has_expressions(self) -> bool:
        return any(case.expression for hand in self.frames.values() for case in hand.patterns)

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

    def _extremes_at(
        self, meeting: Meeting, side: Side, combination: Combination
    ) -> tuple[ColumnMoments, ...]:
        """The least and the greatest, if there are any. Like frames share them."""
        if (key := (meeting, side, combination)) not in self._extremes:
            cases = self._cases_of(meeting, combination)
            moments = [case.columns[meeting.joint, side] for case in cases]
            self._extremes[key] = (min(moments), max(moments)) if moments else ()
        return self._extremes[key]

    def _moments(
        self, lift: Lift, level: str, side: Side, way: int, combination: Combination
    ) -> list[tuple[float, float]]:
        """Near and far, with every run at its least and then at its greatest."""
        low, high = [0.0, 0.0], [0.0, 0.0]
        for meeting in self.meetings(lift, level):
            if not meeting.cosines[way]:
                continue
            cosine = meeting.cosines[way]
            if extremes := self._extremes_at(meeting, side, combination):
                for bound, (near, far) in zip(
                    (low, high)[:: 1 if cosine > 0 else -1], extremes, strict=True
                ):
                    bound[0] += cosine * near
                    bound[1] += cosine * far
        return [(low[0], low[1]), (high[0], high[1])]

    def _ends_under(self, lift: Lift, way: int, combination: Combination) -> Sequence[Ends]:
        # With no wind, the patterns depend on the expression alone, if the frames have several.
        expression = combination.expression if self._has_expressions else ""
        key = lift, way, combination if combination.direction else expression
        if key not in self._ends:
            self._ends[key] = self._find_ends(lift, way, combination)
        return self._ends[key]

    def _find_ends(self, lift: Lift, way: int, combination: Combination) -> Sequence[Ends]:
        tops = self._moments(lift, lift.level, "below", way, combination)
        if not (below := self.layouts.structure.below(lift.level)):
            return distinct_ends([(near, -far) for near, far in tops])
        # Each floor is patterned on its own, so the ends' extremes may come together.
        feet = self._moments(lift, below.level, "above", way, combination)
        return corners(*rounded(tops[0][0], tops[1][0]), *rounded(-feet[0][0], -feet[1][0]))

    def _terms(self, lift: Lift, combination: Combination, is_least: bool) -> list[Term]:
        load, factors = self.loads[lift], combination.factors
        gamma_G = combination.G_min if is_least else factors.G
        terms = [Term("G_k", load.carried.G, ("γ_G", gamma_G))]
        if factors.Q and not is_least:
            reduces = combination.reduces and load.reduced
            Q = ("Q_red", load.Q_reduced) if reduces else ("Q_k", load.carried.Q)
            terms.append(Term(*Q, ("γ_Q", factors.Q)))
        if combination.direction:
            wind, added = self.wind[lift, combination.direction]
            terms.append(Term("N_W", combination.sense * wind, ("γ_W", factors.W)))
            terms += [Term("N_added", combination.sense * added[factors])] if added else []
        return terms

    def cases(self, lift: Lift, combination: Combination) -> Iterator[ColumnCase]:
        ends = self._ends_under(lift, 0, combination), self._ends_under(lift, 1, combination)
        for is_least in (True,) if combination.only_lifts else (False, True):
            terms, name = (
                self._terms(lift, combination, is_least),
                case_name(combination, False, is_least, False),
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
                self.source,
            )
