"""The cases of each column in the whole solution."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import field
from functools import cached_property, partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from calcs.analysis.axial_terms import Axial, AxialForces
from calcs.analysis.column_cases import ColumnCase, Ends, case_name, corners
from calcs.analysis.takedown import ColumnLoad
from calcs.frozen import frozen
from calcs.project.grid import DIRECTIONS
from calcs.structure.model import Lift

if TYPE_CHECKING:
    from calcs.analysis.whole import solution
    from calcs.analysis.whole.frame import Array, Indices
    from calcs.analysis.whole.gravity import Bounds


class InColumns(NamedTuple):
    """One case of the whole solution, in every column."""

    bounds: "Bounds"
    """For the columns' rows alone."""
    moments: "Array"
    """Without the solution's noise: by column, way and end, the least and the greatest."""
    axial: Sequence[tuple[bool, AxialForces, tuple[str, str]]]
    """Whether it is the least; the forces; and their names, without and with variable load."""


@frozen(eq=False)
class WholeColumns:
    whole: "solution.Whole"
    loads: Mapping[Lift, ColumnLoad]
    source: str
    """The sheet of the whole solution."""
    _solved: dict["solution.Case", InColumns] = field(default_factory=dict, init=False)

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

    def under(self, case: "solution.Case") -> InColumns:
        if case not in self._solved:
            combination, bounds = case.combination, case.bounds_of(self.whole.rows.columns)
            moments = np.stack([bound[self._moment_rows] for bound in bounds], axis=-1)
            axial = []
            for is_least in (True,) if combination.only_lifts else (False, True):
                bare, loaded = (
                    case_name(combination, True, is_least, has) for has in (False, True)
                )
                axial.append((is_least, AxialForces(self._axial, case, is_least), (bare, loaded)))
            self._solved[case] = InColumns(bounds, moments.round(6) + 0.0, axial)
        return self._solved[case]

    def cases(self, lift: Lift, cases: Sequence["solution.Case"]) -> Iterator[ColumnCase]:
        number, source = self._numbers[lift], self.source
        for case in cases:
            _, moments, axial = self.under(case)
            x, y = moments[number].tolist()
            ends = corners(*x[0], *x[1]), corners(*y[0], *y[1])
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

    def axial_forces(self, lift: Lift, case: "solution.Case") -> list[tuple[str, float, bool]]:
        """Those of `cases`, each with its name and whether it is the least."""
        number = self._numbers[lift]
        return [
            (names[forces.has_variable[number]], forces.N[number], is_least)
            for is_least, forces, names in self.under(case).axial
        ]

    @cached_property
    def _greatest(self) -> list[list[float]]:
        every = [self.under(case) for case in self.whole.cases]
        N = np.max([forces.N for each in every for _, forces, _ in each.axial], axis=0)
        pairs = zip(self.whole.cases, every, strict=True)
        moments = [each.moments for case, each in pairs if not case.combination.only_lifts]
        found: list[list[float]] = np.column_stack(
            [N, np.abs(moments).max(axis=(0, 3, 4))]
        ).tolist()
        return found

    def greatest(self, lift: Lift) -> list[float]:
        """In any design case: the axial force, and the size of the moment along x and along y."""
        return self._greatest[self._numbers[lift]]

    @cached_property
    def _hundredths(self) -> "Indices":
        """By column and case: what sets the kind of case apart, its force, and its moments."""
        rows = []
        for case in self.whole.cases:
            _, moments, axial = self.under(case)
            own = np.rint(100 * moments).astype(np.intp)
            # A mirror image has the signs changed. Those with the greater sum are taken.
            turned = -own[..., ::-1]
            is_negative = own.sum(axis=(2, 3), keepdims=True) < 0
            own = np.where(is_negative, turned, own).reshape(len(own), -1)
            for is_least, forces, _ in axial:
                kind = is_least, case.combination.only_lifts, 100 * case.combination.G_min
                leading = np.column_stack([np.tile(kind, (len(own), 1)), 100 * np.array(forces.N)])
                rows.append(np.hstack([np.rint(leading).astype(np.intp), own]))
        return np.stack(rows, axis=1)

    def likeness(self, lift: Lift) -> frozenset[bytes]:
        """Equal only for columns with the same design cases to 0.01, or with mirror images."""
        return frozenset(map(bytes, self._hundredths[self._numbers[lift]]))
