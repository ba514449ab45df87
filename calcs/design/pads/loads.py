"""What a column puts on a pad, and so on the ground."""

from collections.abc import Sequence
from typing import NamedTuple

from calcs.analysis.column_cases import FootCase
from calcs.codes.concrete import footings
from calcs.codes.concrete.bars import Layer
from calcs.record.values import Value
from calcs.record.writer import SheetWriter


class Seat(NamedTuple):
    column: tuple[Value, Value]
    service: Sequence[FootCase]
    design: Sequence[FootCase]
    G: Value
    Q: Value
    allowed: Value
    """On the ground, or on one pile."""
    cover: Value
    starters: tuple[Layer, Value | None] | None = None
    """The column's bars, with the area of them that is needed, if that is known."""
    friction: Value | None = None


class Pad(NamedTuple):
    sides: tuple[Value, Value]
    h: Value


class Base(NamedTuple):
    name: str
    N: Value
    moments: Sequence[Value]


def at_base(case: FootCase, pad: Pad) -> tuple[float, float, float]:
    """The force, and the size of each moment."""
    (M_x, M_y), (H_x, H_y), h = case.M, case.H, pad.h.magnitude
    x, y = abs(M_x + H_x * h), abs(M_y + H_y * h)
    return case.N, x, y


def worked_at_base(
    sheet: SheetWriter, case: FootCase, pad: Pad, ways: Sequence[int] = (0, 1)
) -> Base:
    N = sheet.given(f"Load under {case.name}", Value("N", case.N, "kN"))
    moments = []
    for way in ways:
        name, M, H = "xy"[way], case.M[way], case.H[way]
        sense = -1 if M + H * pad.h.magnitude < 0 else 1
        found = Value(f"M_{name}", sense * M + 0.0, "kNm")
        if H:
            label, shear = f"Moment under the pad, along {name}", Value("H", sense * H, "kN")
            found = sheet.step(
                label, footings.base_moment, found.named("M"), shear, pad.h, symbol=f"M_{name}"
            )
        moments.append(found)
    return Base(case.name, N, moments)


def lifts(case: FootCase, pad: Pad, W: float) -> bool:
    """Whether any of the base leaves the ground."""
    (N, M_x, M_y), (L_x, L_y) = at_base(case, pad), pad.sides
    return 6 * (M_x / L_x.magnitude + M_y / L_y.magnitude) > N + W
