"""Works a column's cases from the likeliest to govern, until no other can."""

from collections.abc import Sequence
from functools import cached_property, partial
from operator import itemgetter

from calcs.analysis.column_cases import ColumnCase, Ends
from calcs.design.columns.cases import Loaded, check_case
from calcs.design.columns.ceilings import Forces, ceilings, forces_of
from calcs.design.columns.section import Prepared
from calcs.design.materials import Materials
from calcs.record.trial import Trial


def severity(trial: Trial[Loaded]) -> tuple[bool, bool, float]:
    return not trial.passed, not trial.found.moments, round(trial.utilisation, 9)


class Screen:
    def __init__(
        self, mat: Materials, cases: Sequence[ColumnCase], forces: Forces | None = None
    ) -> None:
        """`forces` are those of the cases, if they are known."""
        self.mat, self.cases, self._forces = mat, cases, forces or forces_of(cases)
        self._latest: Prepared | None = None
        self._ranks: list[tuple[int, float]] = []
        self._tried: dict[int, Trial[Loaded]] = {}
        self._failed_last: int | None = None

    def _take_up(self, found: Prepared) -> None:
        """What is known of one section is kept, as the last to be tried is the one chosen."""
        if found is not self._latest:
            self._latest, self._ranks, self._tried = found, [], {}

    def trial(self, found: Prepared, number: int) -> Trial[Loaded]:
        self._take_up(found)
        if number not in self._tried:
            working = partial(check_case, mat=self.mat, found=found, case=self.cases[number])
            self._tried[number] = Trial(working)
        return self._tried[number]

    def _ranked(self, found: Prepared) -> list[tuple[int, float]]:
        """Each case's number and ceiling, from the highest."""
        self._take_up(found)
        if not self._ranks:
            most = ceilings(self.mat, found, self._forces).tolist()
            self._ranks = sorted(enumerate(most), key=itemgetter(1), reverse=True)
        return self._ranks

    def serves(self, found: Prepared, target: float = 1.0) -> bool:
        last = self._failed_last
        if last is not None and self.trial(found, last).shortfall(target):
            return False
        for number, ceiling in self._ranked(found):
            if ceiling < min(target, 1):
                break
            if self.trial(found, number).shortfall(target):
                self._failed_last = number
                return False
        return True

    def governing(self, found: Prepared) -> Trial[Loaded]:
        """Of those that tie, the first."""
        tried, greatest = dict[int, Trial[Loaded]](), 0.0
        for number, ceiling in self._ranked(found):
            if ceiling < greatest:
                break
            tried[number] = self.trial(found, number)
            greatest = max(greatest, tried[number].utilisation)
        return max((tried[number] for number in sorted(tried)), key=severity)

    @cached_property
    def at_foot(self) -> "Screen":
        """With the greatest moment there each way, held all along."""
        forces = self._forces.at_foot()
        cases = [
            ColumnCase(case.name, case.N, ((Ends(x, x),), (Ends(y, y),)), *case[3:])
            for case, x, y in zip(self.cases, *(forces.foot / 1e6).tolist(), strict=True)
        ]
        return Screen(self.mat, cases, forces)
