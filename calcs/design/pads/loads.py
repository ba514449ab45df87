"""What a column puts on a pad, and so on the ground."""

from collections.abc import Sequence
from typing import NamedTuple

from calcs.codes.concrete import footings
from calcs.record.values import Value
from calcs.record.writer import SheetWriter


class PadCase(NamedTuple):
    """On top of the pad. A moment and a shear of one sign tip it the same way."""

    name: str
    N: float
    M: tuple[float, float]
    H: tuple[float, float]
    second_order: tuple[float, float] = (0.0, 0.0)


class Seat(NamedTuple):
    column: tuple[Value, Value]
    service: Sequence[PadCase]
    design: Sequence[PadCase]
    G: Value
    Q: Value
    allowed: Value
    cover: Value


class Pad(NamedTuple):
    sides: tuple[Value, Value]
    h: Value


class Base(NamedTuple):
    name: str
    N: Value
    moments: Sequence[Value]


def at_base(case: PadCase, pad: Pad) -> tuple[float, float, float]:
    """The force, and the size of each moment."""
    x, y = (abs(case.M[i] + case.H[i] * pad.h.magnitude) + case.second_order[i] for i in (0, 1))
    return case.N, x, y


def worked_at_base(
    sheet: SheetWriter, case: PadCase, pad: Pad, ways: Sequence[int] = (0, 1)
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
        if case.second_order[way]:
            terms = [found.named("M_1"), Value("M_2", case.second_order[way], "kNm")]
            found = sheet.total("With the column's second-order moment", f"M_{name}", terms)
        moments.append(found)
    return Base(case.name, N, moments)


def lifts(case: PadCase, pad: Pad, W: float) -> bool:
    """Whether any of the base leaves the ground."""
    N, *moments = at_base(case, pad)
    return 6 * sum(M / L.magnitude for M, L in zip(moments, pad.sides, strict=True)) > N + W
