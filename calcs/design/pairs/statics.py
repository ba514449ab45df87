"""Two columns on a beam that the ground pushes up. x runs from the first to the second."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcs.analysis.column_cases import FootCase
from calcs.codes.concrete import footings
from calcs.design.pads.loads import Seat
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter


class PairCase(NamedTuple):
    name: str
    feet: tuple[FootCase, FootCase]


class Pair(NamedTuple):
    names: tuple[str, str]
    seats: tuple[Seat, Seat]
    distance: float
    service: Sequence[PairCase]
    design: Sequence[PairCase]

    def side(self, column: int, way: int) -> float:
        return self.seats[column].column[way].magnitude


def acting_together(first: Sequence[FootCase], second: Sequence[FootCase]) -> list[PairCase]:
    """Within one combination, each column may be at its greatest or its least."""
    return [
        PairCase(a.name if a.name == b.name else f"{a.name} with {b.name}", (a, b))
        for a in first
        for b in second
        if a.solution == b.solution
    ]


class Beam(NamedTuple):
    """The ground's net push runs from x = 0 to its `length`. Sagging is positive."""

    case: PairCase
    w: tuple[float, float]
    length: float
    places: tuple[float, float]
    depth: float
    """Through which the columns' shears act."""

    def _left_of(self, x: float) -> list[tuple[int, float, float, float]]:
        """Each column's number, load, arm and moment."""
        return [
            (number, foot.N, x - at, foot.M[0] + foot.H[0] * self.depth)
            for number, (foot, at) in enumerate(zip(self.case.feet, self.places, strict=True), 1)
            if at < x
        ]

    def shear(self, x: float) -> float:
        up = footings.ground_force.function(self.w[0], x, self.w[1], self.length)
        return float(up - sum(N for _, N, _, _ in self._left_of(x)))

    def moment(self, x: float) -> float:
        up = footings.ground_moment.function(self.w[0], x, self.w[1], self.length)
        return float(up + sum(M - N * arm for _, N, arm, M in self._left_of(x)))

    def most_hogging(self, start: float, end: float) -> float:
        """Its place between the columns: where the shear is nil, or at either limit."""
        slope = (self.w[1] - self.w[0]) / self.length
        slope = 0.0 if abs(slope) < 1e-9 else slope
        roots = np.roots([slope / 2, self.w[0], -self.case.feet[0].N])
        inside = [round(float(x.real), 3) for x in roots if not x.imag and start < x.real < end]
        return min([*inside, start, end], key=self.moment)

    def _operands(self, x: float) -> list[Value]:
        w_1, w_2 = (Value(f"w_{end}", w, "kN/m") for end, w in enumerate(self.w, 1))
        return [w_1, Value("x", x, "m", decimals=3), w_2, given("L", self.length, "m")]

    def worked_moment(self, sheet: SheetWriter, x: float, label: str) -> Value:
        up = sheet.step(
            "Moment of the ground's push up to there", footings.ground_moment, *self._operands(x)
        )
        terms: list[Value | tuple[Value, ...]] = [up]
        for number, N, arm, M in self._left_of(x):
            terms.append(
                (Value(f"N_{number}", -N, "kN"), Value(f"a_{number}", arm, "m", decimals=3))
            )
            terms += [Value(f"M_{number}", M, "kNm")] if M else []
        return sheet.total(label, "M", terms, unit="kNm", equals=self.moment(x))

    def worked_shear(self, sheet: SheetWriter, x: float, label: str) -> Value:
        up = sheet.step("The ground's push up to there", footings.ground_force, *self._operands(x))
        loads = [Value(f"N_{number}", -N, "kN") for number, N, _, _ in self._left_of(x)]
        V = sheet.total(label, "V", [up, *loads], equals=self.shear(x))
        return Value("V_Ed", abs(V.magnitude), "kN", V.address)
