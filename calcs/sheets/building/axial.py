"""Design axial forces in the columns: the take-down and the wind, combined."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from calcs.codes import en1990
from calcs.codes.combinations import WindCombination
from calcs.project.grid import DIRECTIONS, Cell, Direction
from calcs.record.text import series, sym
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter
from calcs.sheets.building.takedown import TakeDown
from calcs.sheets.job import Job
from calcs.sheets.lateral.sheet import Sway


class AxialCase(NamedTuple):
    name: str
    factors: WindCombination
    reduces: bool
    """Imposed load is reduced for its floors only where it is not reduced by ψ_0."""
    direction: Direction | None = None
    sense: int = 0


class Axial(NamedTuple):
    """Compression is positive."""

    N: float
    case: AxialCase


class AxialForces:
    def __init__(self, takedown: TakeDown, sways: Mapping[str, Sway], job: Job) -> None:
        self.takedown, self.sways, self.job = takedown, sways, job
        self.cases = list({case.name: case for case in self._cases()}.values())

    def _cases(self) -> Iterator[AxialCase]:
        basis = self.job.basis
        factors = {key: value.magnitude for key, value in basis.factors.items()}
        for expression in basis.rules.expressions:
            G, Q = (
                math.prod(factors[key] for key in keys)
                for keys in (expression.G_max, expression.Q_max)
            )
            combination = WindCombination(G, Q, 0)
            yield AxialCase(combination.vertical, combination, "psi_0" not in expression.Q_max)
        least = WindCombination(factors.get("gamma_G_min", en1990.GAMMA_G_FAVOURABLE), 0, 0)
        yield AxialCase(least.vertical, least, False)
        has_psi = self.job.file.basis.combination.startswith("ec0")
        for combination in basis.wind_combinations if self.sways else ():
            leads = not has_psi or factors["gamma_Q"] - 1e-9 <= combination.Q
            for way in DIRECTIONS:
                for sign, sense in (("+", 1), ("-", -1)):
                    yield AxialCase(
                        f"{combination.name(sign)}{way}", combination, leads, way, sense
                    )

    def frame_of(self, at: Cell, direction: Direction) -> tuple[str, str]:
        """The frame that runs that way through a column, and the column's name in it."""
        grid = self.job.building.grid
        x, y = grid.x.names[at[0]], grid.y.names[at[1]]
        return (y, x) if direction == "x" else (x, y)

    def _terms(self, at: Cell, storey: int, case: AxialCase) -> tuple[float, float, float, float]:
        """G_k, Q_k, and the compression from the characteristic wind and from imperfections."""
        load = self.takedown.columns[at][storey]
        wind = added = 0.0
        if case.direction:
            line, name = self.frame_of(at, case.direction)
            sway = self.sways[line]
            column, extra = sway.frame.lines.index(name), sway.added.get(case.factors)
            wind = -case.sense * sway.wind[storey].axial[column]
            added = -case.sense * extra[storey].axial[column] if extra else 0.0
        return load.carried.G, load.Q_reduced if case.reduces else load.carried.Q, wind, added

    def extremes(self, at: Cell, storey: int) -> tuple[Axial, Axial]:
        """The greatest and the least, at the foot of a storey."""
        found = []
        for case in self.cases:
            G, Q, W, added = self._terms(at, storey, case)
            found.append(case.factors.G * G + case.factors.Q * Q + case.factors.W * W + added)
        rounded = [round(N, 6) for N in found]
        most, least = (rounded.index(pick(rounded)) for pick in (max, min))
        return Axial(found[most], self.cases[most]), Axial(found[least], self.cases[least])

    def describe(self, sheet: SheetWriter) -> None:
        names = [case.name for case in self.cases if not case.direction]
        names += [c.name("±") for c in self.job.basis.wind_combinations] if self.sways else []
        sheet.note(
            f"Axial forces are from the take-down, under {series(names)}, with all floors loaded."
            + " The wind blows along x or along y, never both; +Wx blows towards increasing x."
            * bool(self.sways)
            + f" {sym('Q_red')} is used, but not together with {sym('ψ_0')}."
            * self.takedown.is_reduced
            + " Compression is positive."
        )

    def work(self, sheet: SheetWriter, label: str, at: Cell, found: Axial) -> None:
        """For the lowest storey."""
        case, source = found.case, self.takedown.addresses[at]
        G, Q, W, added = self._terms(at, 0, case)
        terms: list[Value | tuple[Value, Value]] = [
            (given("γ_G", case.factors.G), Value("G_k", G, "kN", source))
        ]
        if case.factors.Q:
            symbol = "Q_red" if case.reduces and self.takedown.is_reduced else "Q_k"
            terms.append((given("γ_Q", case.factors.Q), Value(symbol, Q, "kN", source)))
        if case.direction:
            sway = self.sways[self.frame_of(at, case.direction)[0]]
            terms.append((given("γ_W", case.factors.W), Value("N_W", W, "kN", sway.source)))
            terms += [Value("N_added", added, "kN")] if sway.added else []
        words = f"{label}: {self.job.building.grid.column_name(at)}, under {case.name}"
        sheet.total(words, "N_Ed", terms, unit="kN", output=True, equals=found.N)
