"""A beam that twists to stand: its wall, and the bars along it. Links are with shear's."""

import math
from typing import NamedTuple

from calcs.codes.concrete import clause, materials
from calcs.codes.concrete import torsion as code
from calcs.codes.concrete.bars import Layer, bar_area
from calcs.design import fit
from calcs.design.beams.faces import Web
from calcs.design.materials import PI, Materials, NoRoomError, mm
from calcs.record.values import Value, whole
from calcs.record.writer import SheetWriter


class Twist(NamedTuple):
    T: Value
    t_ef: Value
    A_k: Value
    u_k: Value
    T_cracks: Value
    A_sl: Value
    for_a_face: Value
    side_bars: Layer | None
    """In each side."""


def check_twist(
    sheet: SheetWriter, mat: Materials, web: Web, T: Value, size: int, drop: float = 0
) -> Twist:
    """`size` is that of the largest corner bar, and those of one face are set in by `drop`."""
    b, h, torque = web.b, web.h, T.to("Nmm")
    operands = web.cover, mm("φ_w", web.link), mm("φ", size)
    a = sheet.step("Edge to the centre of a corner bar", materials.bar_inset, *operands)
    if drop:
        a = sheet.total(
            "The same in the face where they are set further in",
            "a",
            [a.named("a_0"), mm("Δ", drop)],
        )
    t = sheet.step("Thickness of the wall", code.wall_thickness, b, h, a)
    if t.magnitude >= min(b.magnitude, h.magnitude):
        raise NoRoomError
    A_k = sheet.step("Area inside its centre line", code.enclosed_area, b, t, h)
    u_k = sheet.step("Length of that line", code.wall_length, b, h, t)
    T_c = sheet.step("Torque that cracks it", code.cracking_torque, A_k, t, mat.f_ctd)
    sheet.note(
        "The web alone takes all the torque, by its steel, even if it does not crack. The bars "
        "along it are for the flattest strut, and are shared round the wall.",
        clause("6.3.2"),
    )
    cot = mat["cot_theta"].named("cot θ")
    A_sl = sheet.step(
        "Steel along the beam", code.longitudinal_steel, torque, u_k, cot, A_k, mat.f_yd
    )
    count = math.ceil((h.magnitude - 2 * a.magnitude) / code.GREATEST_BAR_SPACING - 1e-9) - 1
    s_v = sheet.step(
        f"Spacing down each side, with {count} side bar{'s' * (count != 1)} between the corners",
        code.side_bar_spacing,
        h,
        t,
        whole("n", count),
    )
    share = sheet.step("For the top, and for the bottom", code.face_share, A_sl, b, t, s_v, u_k)
    side_bars = None
    if count > 0:
        needed = sheet.step("For each side bar", code.side_share, A_sl, s_v, u_k)
        sizes = mat.sizes("beam")
        chosen = next((s for s in sizes if bar_area(s) * mat.target >= needed.magnitude), sizes[-1])
        side_bars = Layer(count, chosen)
        operands = whole("n", 1), PI, mm("φ", chosen)
        area = sheet.step(f"Area of one H{chosen}", materials.bars_area, *operands)
        advice = fit.Advice(False, "Make the beam wider.")("")
        text = f"Use {side_bars} in each side, inside closed links. Anchor them at both ends."
        sheet.leaves("anchorage of side bars for torsion")
        sheet.verify("Side bars", needed, area, advice, clause("9.2.3(4)"), text=text)
    return Twist(T, t, A_k, u_k, T_c.to("kNm"), A_sl, share, side_bars)
