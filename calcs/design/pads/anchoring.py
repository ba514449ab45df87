"""Anchorage in a pad: of its own bars, and of the column's starters."""

from typing import NamedTuple

from calcs.codes.concrete import anchorage as bond
from calcs.codes.concrete import clause, footings
from calcs.design import anchorage, fit
from calcs.design.materials import Materials, mm
from calcs.design.pads.loads import Pad, Seat
from calcs.design.slabs.bars import Meshed
from calcs.record.values import Value, millimetres
from calcs.record.writer import SheetWriter

_STEPS = 10


class Started(NamedTuple):
    stress: Value
    needed: Value
    length: Value


def check_own_bars(
    sheet: SheetWriter,
    mat: Materials,
    seat: Seat,
    pad: Pad,
    way: int,
    p: Value,
    a: Value,
    mesh: Meshed,
    is_given: bool,
) -> None:
    """At the distance from the edge where they have least to spare, from h/2 out to the column."""
    h, c, cover, d = pad.h.magnitude, seat.column[way], seat.cover.to("m").magnitude, mesh.d.to("m")
    nearest = min(h / 2, a.magnitude)
    at = max(
        (round(nearest + (a.magnitude - nearest) * i / _STEPS, 3) for i in range(_STEPS + 1)),
        key=lambda x: round(
            x * (a.magnitude + 0.15 * c.magnitude - x / 2) / (x + h - 3 * cover), 9
        ),
    )
    x = sheet.given(
        "The worst place for anchorage is this far from the edge", Value("x", at, "m", decimals=3)
    )
    F = sheet.step("Force in the bars there", footings.force_in_bars, p, x, a, c, d)
    force = Value("F_s", F.magnitude, "kN", F.address).to("N")
    stress = sheet.step("Their stress", bond.stress, force, mesh.A_prov, mat.f_yd)
    needed = anchorage.straight_length(sheet, mat, mesh.bars.diameter, stress, False)
    operands = x.to("mm"), millimetres(h, "h"), seat.cover
    length = sheet.step("Length beyond it, bent up at the end", footings.length_bent_up, *operands)
    advice = fit.Advice(is_given, "Make the pad thicker.")("Use smaller bars, closer together.")
    sheet.verify("Anchorage", needed, length, advice, clause("9.8.2.2"), "detailing")


def check_starters(sheet: SheetWriter, mat: Materials, seat: Seat, pad: Pad, size: int) -> Started:
    """`size` is that of the pad's own bars, on which they stand."""
    assert seat.starters
    stress, needed = anchorage.for_starters(sheet, mat, *seat.starters)
    operands = millimetres(pad.h.magnitude, "h"), seat.cover, mm("φ", size)
    length = sheet.step(
        "Straight length, down to the pad's bars", footings.depth_for_starters, *operands
    )
    advice = "Make the pad thicker, or give the column more, smaller bars."
    sheet.verify("Anchorage of the starters", needed, length, advice, clause("8.4.4"), "detailing")
    return Started(stress, needed, length)
