"""A pad on its ground: the bearing pressure, and whether it stays down and upright."""

import math
from functools import partial
from typing import NamedTuple

from calcs.analysis.column_cases import FootCase
from calcs.analysis.contact import contact
from calcs.codes.concrete import footings
from calcs.design.materials import Materials
from calcs.design.pads.loads import Base, Pad, Seat, at_base, lifts, worked_at_base
from calcs.record.trial import Trial
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter

_ENLARGE = "Make the pad larger, or use a combined footing, a raft or piles."
_TOPPLES = 0.49
"""Of the side. Nearer the edge than this, the pressure has no useful bound."""


class Bearing(NamedTuple):
    W: Value
    base: Base
    pressure: Value
    kern: Value


def weight(sheet: SheetWriter, mat: Materials, pad: Pad) -> Value:
    terms = [(*pad.sides, pad.h, mat.loading.concrete_weight)]
    return sheet.total("Weight of the pad", "W", terms, unit="kN")


def _peak(case: FootCase, pad: Pad, W: float) -> float:
    e_x, e_y = offsets(case, pad, W)
    return (case.N + W) * (contact(e_x, e_y).corner if lifts(case, pad, W) else 1 + 6 * (e_x + e_y))


def is_overloaded(mat: Materials, seat: Seat, pad: Pad) -> bool:
    """Sure to fail `check_bearing`, as no lifting can lower the pressure at a corner."""
    L_x, L_y = (side.magnitude for side in pad.sides)
    W = L_x * L_y * pad.h.magnitude * mat.loading.concrete_weight.magnitude
    most = (mat.target + 1e-6) * seat.allowed.to("kN/m²").magnitude * L_x * L_y
    bases = (at_base(case, pad) for case in seat.service)
    return any(N + W + 6 * (M_x / L_x + M_y / L_y) > most for N, M_x, M_y in bases)


def _greatest_pressure(sheet: SheetWriter, case: FootCase, base: Base, pad: Pad, W: Value) -> Value:
    label = f"Greatest pressure, under {case.name}"
    if not lifts(case, pad, W.magnitude):
        return sheet.step(label, footings.greatest_pressure, base.N, W, *pad.sides, *base.moments)
    ways = [way for way in (0, 1) if base.moments[way].magnitude]
    if len(ways) == 1:
        [way] = ways
        text = "Eccentricity, which is outside the middle third"
        e = sheet.step(text, footings.eccentricity, base.moments[way], base.N, W)
        return sheet.step(
            label, footings.lifting_pressure, base.N, W, pad.sides[1 - way], pad.sides[way], e
        )
    found = contact(*offsets(case, pad, W.magnitude))
    remark = (
        f"By trial, with no tension in the ground; {100 * found.bearing:.0f} % of the base bears."
    )
    k = sheet.given(
        "A corner lifts. Greatest pressure over the mean",
        Value("k", found.corner, decimals=3),
        remark,
    )
    return sheet.step(label, footings.times_the_mean, k, base.N, W, *pad.sides)


def check_bearing(sheet: SheetWriter, mat: Materials, seat: Seat, pad: Pad) -> Bearing:
    W = weight(sheet, mat, pad)
    L_x, L_y = (side.magnitude for side in pad.sides)
    bases = [(case, at_base(case, pad)) for case in seat.service]
    pressing = (c for c in seat.service if c.N + W.magnitude > 0)
    upright = [c for c in pressing if max(offsets(c, pad, W.magnitude)) < _TOPPLES]
    heaviest = max(
        upright or seat.service,
        key=lambda case: round(_peak(case, pad, W.magnitude), 9) if upright else case.N,
    )
    base = worked_at_base(sheet, heaviest, pad)
    if upright:
        pressure = _greatest_pressure(sheet, heaviest, base, pad, W)
        sheet.verify("Bearing", pressure, seat.allowed, _ENLARGE)
    else:
        sheet.note("The pad topples or lifts in every case. This is the mean pressure alone.")
        pressure = Value("p", max(heaviest.N + W.magnitude, 0) / (L_x * L_y), "kN/m²", decimals=1)

    def tilt(forces: tuple[float, float, float]) -> float:
        return round((forces[1] / L_x + forces[2] / L_y) / max(forces[0] + W.magnitude, 1e-9), 9)

    case = max(bases, key=lambda each: (each[1][0] + W.magnitude <= 0, tilt(each[1])))[0]
    kern = Value("r_k", 0.0, decimals=3)
    if case.N + W.magnitude <= 0:
        sheet.verify("Uplift", Value("T", -case.N, "kN"), W, _ENLARGE, role="detailing")
    elif tilt(at_base(case, pad)):
        tilted = base if case is heaviest else worked_at_base(sheet, case, pad)
        (M_x, M_y), (x, y) = tilted.moments, pad.sides
        label = f"Eccentricity against the kern, under {case.name}"
        kern = sheet.step(label, footings.kern_ratio, M_x, x, M_y, y, tilted.N, W)
        sheet.verify("The whole base bears", kern, given("", 1), _ENLARGE, role="detailing")
    return Bearing(W, base, pressure, kern)


def offsets(case: FootCase, pad: Pad, W: float) -> tuple[float, float]:
    """The eccentricity each way, as a part of the side."""
    (N, M_x, M_y), (L_x, L_y) = at_base(case, pad), pad.sides
    return M_x / (N + W) / L_x.magnitude, M_y / (N + W) / L_y.magnitude


def check_stability(sheet: SheetWriter, mat: Materials, seat: Seat, pad: Pad) -> None:
    lightest = min(seat.design, key=lambda case: case.N)
    if lightest.N <= 0:
        advice = "A pad that holds a column down is not covered. Design it by other means."
        pull, text = Value("T_Ed", max(-lightest.N, 0.01), "kN"), f"Under {lightest.name}."
        sheet.verify("No tension", pull, given("", 0, "kN"), advice, role="detailing", text=text)
    W = Trial(partial(weight, mat=mat, pad=pad)).found
    pressing = [
        (offset, case, way)
        for case in seat.design
        if case.N > 0
        for way, offset in enumerate(offsets(case, pad, W.magnitude))
    ]
    offset, case, way = max(pressing, key=lambda e: round(e[0], 9), default=(0.0, None, 0))
    if case and offset:
        base = worked_at_base(sheet, case, pad, [way])
        label = f"Greatest eccentricity of a design load, along {'xy'[way]}"
        e = sheet.step(label, footings.eccentricity, base.moments[0], base.N, W)
        most = sheet.step("Our limit, at which half the base bears", footings.third, pad.sides[way])
        sheet.verify("Overturning", e, most, _ENLARGE, role="detailing")


def check_sliding(sheet: SheetWriter, seat: Seat, W: Value) -> None:
    assert seat.friction
    case = max(
        seat.service, key=lambda c: round(math.hypot(*c.H) / max(c.N + W.magnitude, 1e-9), 9)
    )
    parts = (Value(f"H_{way}", abs(H), "kN") for way, H in zip("xy", case.H, strict=True))
    H = sheet.step(f"Horizontal force, under {case.name}", footings.resultant, *parts)
    operands = seat.friction, Value("N", case.N, "kN"), W, given("F", footings.SLIDING_FACTOR)
    label = "What friction alone may take, with our factor of safety"
    most = sheet.step(label, footings.sliding_resistance, *operands)
    sheet.verify(
        "Sliding", H, most, "Make the footing heavier, or tie it to others by other means."
    )


def sliding(seat: Seat, W: Value) -> Trial[None] | None:
    is_pushed = seat.friction and any(any(case.H) for case in seat.service)
    return Trial(partial(check_sliding, seat=seat, W=W)) if is_pushed else None


def edge_pressure(
    sheet: SheetWriter, case: FootCase, base: Base, pad: Pad, W: Value, way: int
) -> Value:
    L, B, N, [M] = pad.sides[way], pad.sides[1 - way], base.N, base.moments
    if lifts(case, pad, W.magnitude) and all(both := offsets(case, pad, W.magnitude)):
        k = Value("k", contact(*both).edges[way], decimals=3)
        remark = "By trial, for a plane of pressure with no tension, under both moments."
        k = sheet.given("A corner lifts. Pressure along this edge over the mean", k, remark)
        return sheet.step("Net pressure at the edge", footings.net_times_the_mean, k, N, W, B, L)
    if M.magnitude <= (N.magnitude + W.magnitude) * L.magnitude / 6:
        return sheet.step("Net pressure at the edge", footings.net_edge_pressure, N, B, L, M)
    e = sheet.step(
        "Eccentricity, which is outside the middle third", footings.eccentricity, M, N, W
    )
    return sheet.step("Net pressure at the edge", footings.lifting_edge_pressure, N, W, B, L, e)


def standing(seat: Seat, pad: Pad, W: float) -> list[FootCase]:
    """The cases in which the pad presses on the ground. Any other has failed a check already."""
    return [c for c in seat.design if c.N > 0 and max(offsets(c, pad, W)) < 0.45]
