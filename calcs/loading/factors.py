"""The factors and combinations that the design basis states."""

import math
from collections.abc import Mapping, Sequence

from calcs.codes.combinations import Rules, WindCombination
from calcs.frozen import frozen
from calcs.record.values import Value


@frozen
class StatedBasis:
    """Values as the design basis prints them, overrides included."""

    rules: Rules
    factors: Mapping[str, Value]
    concrete_weight: Value
    wind_combinations: Sequence[WindCombination]
    has_psi: bool
    """Whether the code has combination factors."""

    @property
    def greatest_gamma_G(self) -> float:
        return max(self.product(each.G_max) for each in self.rules.expressions)

    def product(self, keys: Sequence[str]) -> float:
        return math.prod(self.factors[key].magnitude for key in keys)
