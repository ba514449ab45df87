"""A column's effective length, from the members that hold its ends."""

from collections.abc import Sequence
from typing import NamedTuple

from calcs.codes.concrete import clause, columns
from calcs.record.values import Value, given, millimetres
from calcs.record.writer import SheetWriter


class Restraint(NamedTuple):
    """I / L, in mm³, summed at one joint."""

    columns: float
    beams: float


class Strut(NamedTuple):
    """A column as one frame sees it."""

    height: float
    beam_depth: float
    top: Restraint
    foot: Restraint | None
    is_pinned: bool


class Length(NamedTuple):
    clear: Value
    K: Sequence[Value | None]
    k_1: Value
    k_2: Value | None
    l_0: Value


def effective_length(sheet: SheetWriter, strut: Strut, braced: bool) -> Length:
    sizes = millimetres(strut.height, "H"), millimetres(strut.beam_depth, "h_b")
    clear = sheet.step("Clear height, under the shallowest beam", columns.clear_height, *sizes)
    stiffnesses: list[Value | None] = []

    def flexibility(end: str, joint: Restraint, symbol: str) -> Value:
        sums = Value("ΣK_col", joint.columns, "mm³"), Value("ΣK_beam", joint.beams, "mm³")
        stiffnesses.extend(sums)
        return sheet.step(f"Flexibility at the {end}", columns.flexibility, *sums, symbol=symbol)

    k_1, k_2 = flexibility("top", strut.top, "k_1"), None
    if strut.foot:
        k_2 = flexibility("foot", strut.foot, "k_2")
    elif not strut.is_pinned:
        least = given("k_2", columns.LEAST_FLEXIBILITY)
        k_2 = sheet.given("The base is fixed", least, ref=clause("5.8.3.2(3)"))
    ends = (k_1, k_2) if k_2 else (k_1,)
    label = (
        f"Effective length, {'braced' if braced else 'unbraced'}{', on a pinned base' * (not k_2)}"
    )
    if braced:
        l_0 = sheet.step(
            label, columns.braced_length if k_2 else columns.braced_pinned_length, clear, *ends
        )
    else:
        first = sheet.step(
            "First factor", columns.sway_root if k_2 else columns.pinned_sway_root, *ends
        )
        second = sheet.step(
            "Second factor", columns.sway_product if k_2 else columns.pinned_sway_product, *ends
        )
        l_0 = sheet.step(label, columns.unbraced_length, clear, first, second)
    return Length(clear, [*stiffnesses, None, None][:4], k_1, k_2, l_0)
