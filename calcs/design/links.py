"""Shear: the concrete alone, and links by the variable strut."""

import math
from functools import partial
from typing import NamedTuple

from calcs.codes.concrete import clause, shear
from calcs.codes.concrete.bars import Spaced, bar_area
from calcs.design.beams.faces import Web
from calcs.design.materials import PI, SMALLEST_LINK, Materials, mm
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value, given, whole
from calcs.record.writer import SheetWriter

SIZES = (SMALLEST_LINK, 10, 12)
WIDEST, EASY_TO_FIX, CLOSEST, STEP = 300, 100, 75, 25
"""Spacings that are chosen, in mm."""


class Linked(NamedTuple):
    links: Spaced
    legs: int
    V: Value
    d: Value
    z: Value
    cot: Value
    V_max: Value
    needed: Value
    least: Value
    provided: Value
    V_s: Value
    s_max: Value

    @property
    def capacity(self) -> float:
        return min(self.V_max.magnitude, self.V_s.magnitude) / 1000

    def __str__(self) -> str:
        return f"{self.links}" + f", {self.legs} legs" * (self.legs != 2)


def least_stress(sheet: SheetWriter, mat: Materials, d: Value) -> tuple[Value, Value]:
    k = sheet.step("Size factor", shear.size_factor, d)
    return k, sheet.step("Least shear strength", shear.least_concrete_stress, k, mat.f_ck)


def concrete_resistance(
    sheet: SheetWriter, mat: Materials, b: Value, d: Value, A_s: Value, sigma: Value | None = None
) -> Value:
    k, v_min = least_stress(sheet, mat, d)
    rho = sheet.step("Tension steel, taken as fully anchored", shear.anchored_ratio, A_s, b, d)
    label = "Shear strength with that steel"
    v_c = sheet.step(label, shear.concrete_stress, k, rho, mat.f_ck, mat["gamma_c"])
    label = "Resistance with no links"
    if sigma:
        return sheet.step(label, shear.resistance_with_axial_load, v_c, v_min, sigma, b, d)
    return sheet.step(label, shear.concrete_resistance, v_c, v_min, b, d)


def _strut(sheet: SheetWriter, mat: Materials, b: Value, z: Value, V: Value) -> tuple[Value, Value]:
    """cot θ, and the strut's resistance."""
    web, cot = (b, z, mat.nu, mat.f_cd_shear), mat["cot_theta"].named("cot θ")
    V_max = sheet.step("The flattest strut crushes at", shear.strut_resistance, *web, cot)
    if V.magnitude <= V_max.magnitude:
        return cot, V_max
    label = f"That is less than {sym('V_Ed')}, so the strut is steepened"
    reserve, flattest = sheet.step(label, shear.strut_reserve, *web, V), 1.0
    if reserve.magnitude > 2:
        flattest = sheet.step("Flattest that serves", shear.flattest_strut, reserve).magnitude
    cot = sheet.given("Use", given("cot θ", math.floor(100 * flattest) / 100))
    return cot, sheet.step("This strut crushes at", shear.strut_resistance, *web, cot)


def check_links(
    sheet: SheetWriter,
    mat: Materials,
    web: Web,
    d: Value,
    V: Value,
    spacing: int,
    held: int = 0,
    in_beam: bool = True,
) -> Linked:
    """`held` is the size of any compression bars that the links must hold."""
    b, links, force = web.b, Spaced(web.link, spacing), V.to("N")
    z = sheet.total("Lever arm in shear", "z", [(mat["shear_lever"], d)], ref=clause("6.2.3(1)"))
    cot, V_max = _strut(sheet, mat, b, z, force)
    advice = "Make the member wider or deeper, or use stronger concrete."
    sheet.verify("Strut crushing", V, V_max, advice, clause("6.2.3(3)"))
    needed = sheet.step("Links needed", shear.links_needed, force, z, mat.f_yd, cot)
    least = sheet.total(
        "Least links", "A_sw/s,min", [(mat.rho_links, b)], unit="mm²/mm", ref=clause("9.2.2(5)")
    )
    legs, phi, s = whole("n", web.legs), mm("φ_w", web.link), mm("s", spacing)
    label = f"{links}, with {web.legs} legs"
    provided = sheet.step(label, shear.links_provided, legs, PI, phi, s)
    V_s = sheet.step("Their resistance", shear.link_resistance, provided, z, mat.f_yd, cot)
    advice = "Use larger links, closer together, or with more legs."
    sheet.verify("Links", V, V_s, advice, clause("6.2.3(3)"), text=f"Use {links}.")
    sheet.verify("Least links", least, provided, advice, clause("9.2.2(5)"), "detailing")
    if held:
        label = "Greatest spacing, holding the compression bars"
        s_max = sheet.step(label, shear.spacing_with_compression_bars, d, mm("φ", held))
    else:
        s_max = sheet.step("Greatest spacing", shear.greatest_link_spacing, d)
    sheet.verify("Link spacing", s, s_max, "Close up the links.", clause("9.2.2(6)"), "detailing")
    if in_beam:
        across = sheet.step("Spacing of the legs", shear.leg_spacing, b, web.cover, phi, legs)
        most = sheet.step("Greatest spacing of the legs", shear.greatest_leg_spacing, d)
        sheet.verify("Leg spacing", across, most, "Use more legs.", clause("9.2.2(8)"), "detailing")
    return Linked(links, web.legs, V, d, z, cot, V_max, needed, least, provided, V_s, s_max)


def try_links(
    mat: Materials, web: Web, d: Value, V: Value, held: int, spacing: int | None = None
) -> Trial[Linked]:
    """With no `spacing`, the widest that serves."""
    working = partial(check_links, mat=mat, web=web, d=d, V=V, held=held)
    if spacing is None:
        first = Trial(partial(working, spacing=WIDEST)).found
        rate = max(first.needed.magnitude, first.least.magnitude)
        widest = min(web.legs * bar_area(web.link) / rate, first.s_max.magnitude, WIDEST)
        spacing = max(int(widest // STEP) * STEP, CLOSEST)
    return Trial(partial(working, spacing=spacing))


def heavier(web: Web, tried: Trial[Linked]) -> Web | None:
    """The next links to try, if these are crowded or their legs too far apart."""
    found = tried.found
    room_for_legs = web.b.magnitude / (web.legs + 1) >= 70
    if "Leg spacing" in tried.failures and room_for_legs:
        return web._replace(legs=web.legs + 1)
    rate = max(found.needed.magnitude, found.least.magnitude)
    if web.legs * bar_area(web.link) / rate >= EASY_TO_FIX:
        return None
    if web.link < SIZES[-1]:
        return web._replace(link=SIZES[SIZES.index(web.link) + 1])
    return web._replace(legs=web.legs + 1) if "Links" in tried.failures and room_for_legs else None
