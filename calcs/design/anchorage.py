"""Anchors a bar in its support: straight if it can be, or else round a bend."""

import math
from typing import NamedTuple

from calcs.codes.concrete import anchorage as code
from calcs.codes.concrete import clause
from calcs.codes.concrete.bars import Layer
from calcs.design.materials import PI, Materials, mm, rounded_up
from calcs.record.blocks import within
from calcs.record.text import sym
from calcs.record.values import Value
from calcs.record.writer import SheetWriter


class Room(NamedTuple):
    """In mm, inside the support's cover and links."""

    length: float
    depth: float | None
    """None where a leg can run on into a column."""
    is_poor: bool
    """The bond of the straight part. A leg is upright, so its bond is good."""


class Anchored(NamedTuple):
    stress: Value
    needed: Value
    length: Value
    mandrel: Value | None = None
    least_mandrel: Value | None = None
    leg: Value | None = None
    is_loop: bool = False

    @property
    def brief(self) -> str:
        """For a drawing's table."""
        return (
            f"L {self.leg.magnitude:g}, M {self.mandrel.magnitude:g}"
            if self.mandrel and self.leg
            else "straight"
        )

    def __str__(self) -> str:
        if not (self.mandrel and self.leg):
            return "straight"
        shape = "U" if self.is_loop else "L"
        return f"{shape}, mandrel {self.mandrel.magnitude:g}, leg {self.leg.magnitude:g}"


def straight_length(
    sheet: SheetWriter, mat: Materials, size: int, stress: Value, poor: bool
) -> Value:
    label = f"Anchorage of H{size} at that stress, in {'poor' if poor else 'good'} bond"
    least = mm("l_min", code.LEAST_LENGTH)
    return sheet.step(label, code.length, mm("φ", size), stress, mat.bond(size, poor).stress, least)


def for_starters(
    sheet: SheetWriter, mat: Materials, bars: Layer, area: Value | None
) -> tuple[Value, Value]:
    """Their stress, and the length for it. `area` is what the column needs, if that is known."""
    stress = mat.f_yd.named("σ_sd")
    if area:
        remark = "Found by trial, for every case, with the bars in the same places."
        remark += " Nil means that the concrete alone would serve." * (not area.magnitude)
        area = sheet.given("The least steel that serves at the column's foot", area, remark)
        F = sheet.total("Force to anchor", "F", [(area, mat.f_yd)], unit="N")
        stress = sheet.step(
            f"Stress in {bars}", code.stress, F, Value("A_s", bars.area, "mm²"), mat.f_yd
        )
    sheet.note("A bend does not count in compression.", clause("8.4.1(3)"))
    needed = straight_length(sheet, mat, bars.diameter, stress, False)
    return stress, needed


def anchor(
    sheet: SheetWriter,
    mat: Materials,
    size: int,
    stress: Value,
    a_b: float,
    room: Room,
    advice: str,
) -> Anchored:
    """`a_b` is half the bars' spacing, or their distance from a side if that is less."""
    needed = straight_length(sheet, mat, size, stress, room.is_poor)
    length = sheet.given("Length in the support, from its face", mm("l_a", max(room.length, 0)))
    found = Anchored(stress, needed, length)
    if needed.magnitude <= length.magnitude:
        sheet.verify("Anchorage", needed, length, advice, clause("8.4.4"), "detailing", "Straight.")
        return found
    mandrel = code.least_mandrel(size)
    while _crushes(mat, size, stress, a_b, room, mandrel):
        if code.room_for_bend.function(mandrel + size, size) > room.length:
            break
        mandrel += size
    return _bend(sheet, mat, size, a_b, room, found, advice, mandrel)


def _crushes(
    mat: Materials, size: int, stress: Value, a_b: float, room: Room, mandrel: int
) -> bool:
    """Whether a bend that fits is too tight. Only the mandrel that is chosen is worked in steps."""
    if not within(code.room_for_bend.function(mandrel, size), room.length):
        return False
    straight, bent = (mat.bond(size, poor).stress.magnitude for poor in (room.is_poor, False))
    l_1 = code.before_bend.function(room.length, mandrel, size)
    F = code.force_at_bend.function(math.pi, size, stress.magnitude, straight, l_1)
    if code.past_bend.function(F, math.pi, size, bent, mandrel) <= code.LEAST_TAIL * size:
        return False
    return not within(code.mandrel_for_bearing.function(F, a_b, size, mat.f_cd.magnitude), mandrel)


def _bend(
    sheet: SheetWriter,
    mat: Materials,
    size: int,
    a_b: float,
    room: Room,
    found: Anchored,
    advice: str,
    mandrel: int,
) -> Anchored:
    phi = mm("φ", size)
    phi_m = sheet.given(
        f"That is under {sym('l_bd')}, so it is bent on a mandrel", mm("φ_m", mandrel)
    )
    reach = sheet.step("Length that the bend needs (our rule)", code.room_for_bend, phi_m, phi)
    if not sheet.verify(
        "Bend fits", reach, found.length, advice, clause("Table 8.1N"), "detailing"
    ):
        return found._replace(mandrel=phi_m)
    l_1 = sheet.step("Straight length before the bend", code.before_bend, found.length, phi_m, phi)
    bonds = (mat.bond(size, poor).stress for poor in (room.is_poor, False))
    F = sheet.step(
        "Force left at the bend", code.force_at_bend, PI, phi, found.stress, next(bonds), l_1
    )
    l_2 = sheet.step("Length needed past the bend", code.past_bend, F, PI, phi, next(bonds), phi_m)
    least = None
    if l_2.magnitude > code.LEAST_TAIL * size:
        operands = F, Value("a_b", a_b, "mm", decimals=1), phi, mat.f_cd
        least = sheet.step(
            "Mandrel for the concrete inside it", code.mandrel_for_bearing, *operands
        )
        sheet.verify("Bearing in the bend", least, phi_m, advice, clause("8.3(3)"), "detailing")
    leg = sheet.step("Its leg, overall", code.leg, l_2, phi, phi_m)
    is_loop = room.depth is not None and leg.magnitude > room.depth
    if is_loop and room.depth is not None:
        label = "That is too long for the support, so it turns back along the other face, in"
        loop = sheet.step(label, code.depth_of_loop, phi_m, phi)
        sheet.verify("Loop fits", loop, mm("h_a", room.depth), advice, None, "detailing")
    leg = mm("l_leg", rounded_up(leg.magnitude, 25))
    return found._replace(mandrel=phi_m, least_mandrel=least, leg=leg, is_loop=is_loop)
