"""The bars that tie a pulled pile into its cap."""

from calcs.codes.concrete import anchorage as bond
from calcs.codes.concrete import clause, shear
from calcs.codes.concrete.bars import Layer
from calcs.design import anchorage
from calcs.design.caps.group import Group, design_pull
from calcs.design.materials import Materials
from calcs.design.pads.loads import Seat
from calcs.record.values import Value
from calcs.record.writer import SheetWriter

_COUNTS = 4, 6, 8


def check_tie(sheet: SheetWriter, mat: Materials, seat: Seat, group: Group, W: Value) -> Layer:
    T = design_pull(sheet, group, seat, W).to("N")
    needed = sheet.step(
        "Steel to tie it to the cap", shear.hanger_steel, T, mat.f_yd, ref=clause("6.5.3")
    )
    choices = [Layer(count, size) for count in _COUNTS for size in mat.sizes("footing")]
    bars = next((c for c in choices if c.area * mat.target >= needed.magnitude), choices[-1])
    area = sheet.given(
        f"Each pile sends {bars} up into the cap",
        Value("A_s", bars.area, "mm²", decimals=0),
        "The pile's own bars must be at least these.",
    )
    sheet.verify("Tie to the pile", needed, area, "Use more piles, or spread them.")
    stress = sheet.step("Their stress", bond.stress, T, area, mat.f_yd)
    sheet.note("They run up to the cap's top bars, so that the pull hangs from those.")
    room = anchorage.Room(1000 * group.cap.h.magnitude - 2 * seat.cover.magnitude, None, False)
    apart = 1000 * group.pile.size / bars.number
    anchorage.anchor(sheet, mat, bars.diameter, stress, apart, room, "Make the cap thicker.")
    return bars
