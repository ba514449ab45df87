"""A check that the greatest of many differences is within a limit."""

import math
from collections.abc import Iterable
from typing import TypeAlias

from calcs.record.values import amount
from calcs.record.writer import SheetWriter

Gap: TypeAlias = tuple[float, str]
"""How far out something is, and where."""

EQUILIBRIUM = 0.001


def is_nil(difference: float) -> bool:
    """Far under what any check reports, so that it need not be given a place. NaN is not."""
    return abs(difference) < 1e-9


def write_check(
    sheet: SheetWriter,
    name: str,
    text: str,
    gaps: Iterable[Gap],
    unit: str,
    limit: float,
    size: float = 0.0,
) -> None:
    """`size` is that of the forces at work, whose floating-point residue is allowed for."""
    gap, where = 0.0, ""
    for difference, place in gaps:
        if abs(difference) > gap or math.isnan(difference):
            gap, where = abs(difference), place
    limit = max(limit, 1e-8 * size)
    if gap < 1e-4 * limit:
        gap = 0.0
    else:
        text += f" The greatest difference is {where}."
    sheet.check(name, text, amount(gap, unit, decimals=3), amount(limit, unit, decimals=3))
