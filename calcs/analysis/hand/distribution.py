"""Moment distribution, with all joints balanced at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

Moments: TypeAlias = NDArray[np.float64]

CARRY_OVER = 0.5
TOLERANCE = 0.01
"""kNm from the limit at which a converged table's rows stop; less for small moments."""
_RELATIVE_TOLERANCE = 1e-4
# Each cycle at least halves what is out of balance, so this many reach a float's precision.
_CYCLES_TO_LIMIT = 60
_PRECISION = 1e-13


@dataclass(frozen=True)
class End:
    """One column of the table."""

    joint: int
    factor: float
    carries: bool
    """Whether half of each balance goes to the member's other end."""
    partner: int | None = None
    """That other end, where it is in the table too."""
    released: bool = False
    """A pinned end that is let go once, before the first balance, and stays free."""


@dataclass(frozen=True)
class Distribution:
    rows: tuple[tuple[Literal["FEM", "Release", "Bal", "CO"], Moments], ...]
    final: Moments
    """When converged, this includes the cycles that are too small to have rows."""
    far: Moments
    """What each end has carried over: for a column, the moment at its far end."""


def distribute(ends: Sequence[End], fixed: Sequence[float], balances: int | None) -> Distribution:
    """A count of balances has a carry-over between each two, and none after the last."""
    joints = np.array([end.joint for end in ends])
    factors = np.array([0.0 if end.released else end.factor for end in ends])
    carried = np.array([CARRY_OVER * end.carries for end in ends])
    has_partner = np.array([end.partner is not None for end in ends])
    partners = np.array([end.partner or 0 for end in ends])

    def out_of_balance(moments: Moments) -> Moments:
        return np.asarray(np.bincount(joints, moments)[joints], dtype=np.float64)

    received: Moments = carried[partners] * has_partner

    def carry_over(balance: Moments) -> Moments:
        return np.asarray(balance[partners] * received, dtype=np.float64)

    total = np.array(fixed, dtype=float)
    rows: list[tuple[Literal["FEM", "Release", "Bal", "CO"], Moments]] = [("FEM", total)]
    if any(end.released for end in ends):
        release = -out_of_balance(total) * [end.released for end in ends]
        rows += [("Release", release), ("CO", carry_over(release))]
        total = total + release + rows[-1][1]

    spent = (_PRECISION * max(map(abs, fixed))) ** 2
    far = np.zeros(len(ends))
    stops: list[tuple[int, Moments, Moments]] = []
    for _ in range(balances or _CYCLES_TO_LIMIT):
        balance = -factors * out_of_balance(total)
        rows.append(("Bal", balance))
        total = total + balance
        stops.append((len(rows), total, far))
        if balances is None and balance @ balance <= spent:
            break
        rows.append(("CO", carry_over(balance)))
        total, far = total + rows[-1][1], far + balance * carried

    length, final, far = stops[-1]
    if balances is None:
        tolerance = min(TOLERANCE, _RELATIVE_TOLERANCE * max(map(abs, fixed)))
        errors = np.abs(np.array([so_far for _, so_far, _ in stops]) - final).max(axis=1)
        length = stops[int(np.argmax(errors <= tolerance))][0]
    return Distribution(tuple(rows[:length]), final, far)
