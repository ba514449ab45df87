"""The parts of the columns' axial forces in one case of the whole solution, found all at once."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from calcs.analysis.whole.frame import Array, Indices
    from calcs.analysis.whole.solution import Case


class Term(NamedTuple):
    """A part of an axial force."""

    symbol: str
    force: float
    factor: tuple[str, float] | None = None


def total(terms: Sequence[Term]) -> float:
    return sum([force * factor[1] if factor else force for _, force, factor in terms])


class Axial(NamedTuple):
    """Each has an entry for every column."""

    rows: "Indices"
    G: "Array"
    reduction: "Array"
    is_reduced: NDArray[np.bool_]


class _Terms(NamedTuple):
    """One term, in every column."""

    symbol: str
    forces: "Array"
    factor: tuple[str, float] | None
    acts: NDArray[np.bool_]


def _terms(axial: Axial, case: "Case", is_least: bool) -> list[_Terms]:
    combination, side = case.combination, int(not is_least)
    factors, always = combination.factors, np.ones(len(axial.rows), dtype=bool)
    found = [_Terms("G_k", axial.G, ("γ_G", combination.G_min), always)]
    patterned, added = case.patterned[side][axial.rows], case.added[side][axial.rows]
    if combination.G_min != factors.G:
        found.append(_Terms("N_spans", patterned, None, always))
    elif factors.Q:
        symbol, acts = "Q_least" if is_least else "Q_most", abs(patterned) > 1e-6
        found.append(_Terms(symbol, patterned / factors.Q, ("γ_Q", factors.Q), acts))
    if combination.reduces and not is_least:
        found.append(_Terms("ΔQ_red", axial.reduction, ("γ_Q", factors.Q), axial.is_reduced))
    if combination.direction:
        found.append(_Terms("N_W", case.wind[axial.rows] / factors.W, ("γ_W", factors.W), always))
    return [*found, _Terms("N_added", added, None, added != 0)]


class AxialForces:
    """The greatest or the least in every column."""

    def __init__(self, axial: Axial, case: "Case", is_least: bool) -> None:
        self._terms = _terms(axial, case, is_least)
        N, has_variable = np.zeros(len(axial.rows)), np.zeros(len(axial.rows), dtype=bool)
        for symbol, forces, factor, acts in self._terms:
            N += np.where(acts, forces * factor[1] if factor else forces, 0.0)
            if symbol in ("Q_least", "N_spans"):
                has_variable = acts
        self.N: list[float] = N.tolist()
        self.has_variable: list[bool] = has_variable.tolist()

    def terms(self, column: int) -> list[Term]:
        return [
            Term(symbol, forces.item(column), factor)
            for symbol, forces, factor, acts in self._terms
            if acts[column]
        ]
