"""Reading between the entries of a code's table."""

from bisect import bisect_left
from collections.abc import Sequence

from calcs.record.formula import formula
from calcs.units import Quantity


def bracket(headings: Sequence[float], x: float) -> tuple[int, int]:
    """The entries either side of `x`; the same one twice on an entry or beyond either end."""
    above = min(bisect_left(headings, x - 1e-9), len(headings) - 1)
    return (above - 1, above) if above and x < headings[above] - 1e-9 else (above, above)


@formula("y", "", decimals=3, holds=lambda _, __, x, x_1, x_2: min(x_1, x_2) <= x <= max(x_1, x_2))
def interpolate(
    y_1: Quantity, y_2: Quantity, x: Quantity, x_1: Quantity, x_2: Quantity
) -> Quantity:
    return y_1 + (y_2 - y_1) * (x - x_1) / (x_2 - x_1)
