"""The form that a code's load combinations take."""

from collections.abc import Callable, Mapping
from functools import lru_cache

from calcs.frozen import frozen
from calcs.record.formula import Reference


@frozen
class Factor:
    symbol: str
    label: str
    value: float
    ref: Reference | None


@frozen
class Expression:
    """The keys of the factors that multiply each load."""

    name: str
    ref: Reference | None
    G_max: tuple[str, ...]
    Q_max: tuple[str, ...]
    G_min: tuple[str, ...]


@lru_cache(maxsize=1000)
def _term(factor: float, action: str) -> str:
    digits = f"{factor:.3f}".rstrip("0")
    return f"{digits}0{action}" if digits.endswith(".") else f"{digits}{action}"


@frozen
class WindCombination:
    """Factors on the permanent, variable and wind loads. Wind acts either way."""

    G: float
    Q: float
    W: float

    @property
    def vertical(self) -> str:
        return _term(self.G, "G") + (f"+{_term(self.Q, 'Q')}" if self.Q else "")

    def name(self, sign: str = "+") -> str:
        return f"{self.vertical}{sign}{_term(self.W, 'W')}"


@frozen
class Rules:
    title: str
    factors: Mapping[str, Factor]
    expressions: tuple[Expression, ...]
    patterns_ref: Reference | None
    with_wind: Callable[[Mapping[str, float]], list[WindCombination]]
    """From the factors, overrides included."""


UNFACTORED = Rules(
    "Characteristic loads with no partial factors, which are not for design at the ultimate "
    "limit state",
    {
        "gamma_G": Factor("γ_G", "Factor on permanent load", 1.0, None),
        "gamma_Q": Factor("γ_Q", "Factor on variable load", 1.0, None),
    },
    (Expression("unfactored", None, ("gamma_G",), ("gamma_Q",), ("gamma_G",)),),
    None,
    lambda _: [WindCombination(1, 1, 1)],
)
