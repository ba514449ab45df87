"""A value from a code's table, with its row, its column and any interpolation."""

from collections.abc import Sequence

from calcs.codes import tables
from calcs.record.formula import Reference
from calcs.record.text import sym
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter


def look_up(
    sheet: SheetWriter,
    label: str,
    symbol: str,
    headings: Sequence[float],
    entries: Sequence[float],
    x: Value,
    ref: Reference,
) -> Value:
    """Beyond either end of the table, its end value holds."""
    low, high = tables.bracket(headings, x.magnitude)

    def heading(index: int, number: int) -> Value:
        return given(f"{x.symbol.partition('_')[0]}_{number}", headings[index], x.unit)

    if low == high:
        gap = x.magnitude - headings[low]
        sign = "=" if abs(gap) < 1e-9 else "≥" if gap > 0 else "≤"
        remark = f"The entry for {sym(x.symbol)} {sign} {heading(low, 1)}."
        return sheet.given(label, given(symbol, entries[low]), remark, ref)
    letter = symbol.partition("_")[0]
    first, second = heading(low, 1), heading(high, 2)
    if sheet.is_kept:
        label += f", between the entries for {sym(x.symbol)} = {first} and {second}"
    return sheet.step(
        label,
        tables.interpolate,
        given(f"{letter}_1", entries[low]),
        given(f"{letter}_2", entries[high]),
        *(x, first, second),
        symbol=symbol,
        ref=ref,
    )


def interpolated(headings: Sequence[float], x: float) -> bool:
    low, high = tables.bracket(headings, x)
    return low != high
