"""The combinations of actions that a whole building is designed for."""

from collections.abc import Iterator
from typing import NamedTuple

from calcs.codes import en1990
from calcs.codes.combinations import WindCombination
from calcs.loading.factors import StatedBasis
from calcs.project.grid import DIRECTIONS, Direction


class Combination(NamedTuple):
    factors: WindCombination
    G_min: float
    """The factor on the permanent load of a span at min."""
    reduces: bool
    """Imposed load is reduced for its floors only where it is not reduced by ψ_0."""
    direction: Direction | None = None
    sense: int = 0
    expression: str = ""
    only_lifts: bool = False
    """It is for the least force in the columns, and for nothing else."""

    @property
    def name(self) -> str:
        if not self.direction:
            return self.factors.vertical
        return self.factors.name("+" if self.sense > 0 else "-") + self.direction


def _either_way(factors: WindCombination, reduces: bool) -> Iterator[Combination]:
    for direction in DIRECTIONS:
        for sense in (1, -1):
            yield Combination(factors, factors.G, reduces, direction, sense)


def design_combinations(basis: StatedBasis, with_wind: bool) -> list[Combination]:
    found, gamma_Q = [], basis.factors["gamma_Q"].magnitude
    for each in basis.rules.expressions:
        G, Q, G_min = map(basis.product, (each.G_max, each.Q_max, each.G_min))
        reduces = "psi_0" not in each.Q_max
        found.append(Combination(WindCombination(G, Q, 0), G_min, reduces, expression=each.name))
    if min(each.G_min for each in found) > (least := en1990.GAMMA_G_FAVOURABLE):
        found.append(Combination(WindCombination(least, gamma_Q, 0), least, False, only_lifts=True))
    for factors in basis.wind_combinations if with_wind else ():
        found += _either_way(factors, not basis.has_psi or gamma_Q - 1e-9 <= factors.Q)
    return list({each.name: each for each in found}.values())


def service_combinations(psi_0: float, with_wind: bool) -> list[Combination]:
    """Unfactored, for the pressure on the ground."""
    found = [Combination(WindCombination(1, 1, 0), 1, True)]
    for Q, W in ((1, en1990.PSI_0_WIND), (psi_0, 1), (0, 1)) if with_wind else ():
        found += _either_way(WindCombination(1, Q, W), Q == 1)
    return list({each.name: each for each in found}.values())
