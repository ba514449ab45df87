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
    same_joint = np.equal.outer(joints, joints)
    # A row of moments times one of these gives the row that balances it, or that it carries over.
    balancing = same_joint * np.array([0.0 if end.released else -end.factor for end in ends])
    carried = np.array([CARRY_OVER * end.carries for end in ends])
    carrying = np.zeros_like(balancing)
    for receiver, end in enumerate(ends):
        if end.partner is not None:
            carrying[end.partner, receiver] = carried[end.partner]

    total = np.array(fixed, dtype=float)
    rows: list[tuple[Literal["FEM", "Release", "Bal", "CO"], Moments]] = [("FEM", total)]
    if any(end.released for end in ends):
        release = -(total @ same_joint) * [end.released for end in ends]
        rows += [("Release", release), ("CO", release @ carrying)]
        total = total + release + rows[-1][1]

    cycle = np.eye(len(ends)) + balancing + balancing @ carrying
    totals = [total]
    for _ in range((balances or _CYCLES_TO_LIMIT) - 1):
        totals.append(totals[-1].dot(cycle))
    balance_rows = np.array(totals) @ balancing
    balanced = totals + balance_rows
    count = len(totals)
    if balances is None:
        tolerance = min(TOLERANCE, _RELATIVE_TOLERANCE * max(map(abs, fixed)))
        count = 1 + int(np.argmax(np.abs(balanced - balanced[-1]).max(axis=1) <= tolerance))
    for balance, carry_over in zip(balance_rows, balance_rows[:count] @ carrying, strict=False):
        rows += [("Bal", balance), ("CO", carry_over)]
    return Distribution(tuple(rows[:-1]), balanced[-1], balance_rows[:-1].sum(axis=0) * carried)
