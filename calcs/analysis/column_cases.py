"""The forces on a column and on its foot in one load case, as plain data."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from calcs.analysis.axial_terms import Term
from calcs.codes.combinations import WindCombination
from calcs.loading.cases import Combination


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


def distinct_ends(pairs: Sequence[tuple[float, float]]) -> Sequence[Ends]:
    return tuple(dict.fromkeys(Ends(round(a, 6) + 0.0, round(b, 6) + 0.0) for a, b in pairs))


@lru_cache(maxsize=10_000)
def corners(top_low: float, top_high: float, foot_low: float, foot_high: float) -> Sequence[Ends]:
    """Each moment at the top with each at the foot."""
    tops = (top_low,) if top_low == top_high else (top_low, top_high)
    feet = (foot_low,) if foot_low == foot_high else (foot_low, foot_high)
    return tuple([Ends(top, foot) for top in tops for foot in feet])


def rounded(first: float, second: float) -> tuple[float, float]:
    return round(first, 6) + 0.0, round(second, 6) + 0.0


@lru_cache(maxsize=1000)
def case_name(combination: Combination, is_whole: bool, is_least: bool, has_variable: bool) -> str:
    name = combination.name
    if is_least and not (combination.direction or has_variable):
        name = WindCombination(combination.G_min, 0, 0).vertical
    elif is_least:
        name += ", least"
    return f"whole: {name}" if is_whole else name
