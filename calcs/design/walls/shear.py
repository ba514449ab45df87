"""Shear in a wall: in its plane, at the joint at its foot, at a junction, and across its plane."""

from collections.abc import Sequence
from typing import NamedTuple

from calcs.analysis.walls import WallCase
from calcs.codes.concrete import clause, shear, walls
from calcs.codes.concrete.bars import Spaced
from calcs.design import links
from calcs.design.materials import PI, Materials, mm
from calcs.design.slabs.bars import METRE
from calcs.design.walls.section import THICKEN, Reinforced, Wall, all_bars
from calcs.record.values import Value, given, whole
from calcs.record.writer import SheetWriter


class Sheared(NamedTuple):
    V: Value
    V_max: Value
    V_s: Value
    junction: tuple[Value, Value] | None


def check_in_plane(
    sheet: SheetWriter, mat: Materials, wall: Wall, cases: Sequence[WallCase], bars: Spaced
) -> Sheared:
    case = max(cases, key=lambda each: round(each.V, 6))
    label = "Greatest shear in its plane" + f", under {case.axial.name}" * bool(cases[1:])
    V = sheet.given(label, Value("V_Ed", case.V, "kN", case.axial.source))
    label = "Lever arm, with an effective depth of 0.8 of its length (our rule)"
    z = sheet.step(label, walls.lever_in_shear, mat["shear_lever"], wall.L)
    cot = sheet.given("The struts are at 45°, which suits a wall of any shape", given("cot θ", 1))
    operands = wall.t, z, mat.nu, mat.f_cd_shear, cot
    V_max = sheet.step("They crush at", shear.strut_resistance, *operands).to("kN")
    sheet.verify("Strut crushing", V, V_max, THICKEN, clause("6.2.3(3)"))
    sizes = whole("n", 2), PI, mm("φ_h", bars.diameter), mm("s", bars.spacing)
    provided = sheet.step(f"{bars} in both faces", shear.links_provided, *sizes)
    V_s = sheet.step("Their resistance", shear.link_resistance, provided, z, mat.f_yd, cot).to("kN")
    advice = wall.advice("Use larger horizontal bars, closer together.")
    sheet.verify("Horizontal bars", V, V_s, advice, clause("6.2.3(3)"))
    if not wall.junction:
        return Sheared(V, V_max, V_s, None)
    label = "Greatest vertical shear in the storey, where another member joins it"
    force = sheet.given(label, wall.junction).to("N")
    v = sheet.step("Stress down that junction", walls.junction_stress, force, wall.t, wall.H)
    label = "Resistance, with the horizontal bars lapped round it"
    v_Rd = sheet.step(label, walls.junction_resistance, provided, mat.f_yd, wall.t, mat.f_ctd)
    sheet.verify("Junction", v, v_Rd, advice, clause("6.2.4"))
    terms = [(given("k", 0.5), mat.nu, mat.f_cd_shear)]
    most = sheet.total("Stress that crushes it", "v_Rd,max", terms, ref=clause("(6.22)"))
    sheet.verify("Crushing at the junction", v, most, THICKEN, clause("6.2.4"))
    return Sheared(V, V_max, V_s, (v, v_Rd))


class Sliding(NamedTuple):
    V: Value
    V_Rd: Value
    v: Value
    v_Rd: Value
    """On a metre, across its plane."""


def check_joint_and_across(
    sheet: SheetWriter, mat: Materials, found: Reinforced, cases: Sequence[WallCase]
) -> Sliding:
    wall, A_s = found.wall, all_bars(sheet, found)
    clamped = A_s.magnitude * mat.f_yd.magnitude / 1000
    case = max(cases, key=lambda each: round(each.V / max(each.axial.N + clamped, 1e-6), 9))
    label = "Shear on the joint at its foot" + f", under {case.axial.name}" * bool(cases[1:])
    V = sheet.given(label, Value("V_Ed", case.V, "kN", case.axial.source))
    sizes = mat.nu, mat.f_cd_shear, wall.L, wall.t
    most = sheet.step("The most that any joint can take", walls.joint_crushing, *sizes)
    N = Value("N_Ed", case.axial.N, "kN", case.axial.source).to("N")
    operands = given("μ", walls.FRICTION), N, A_s, mat.f_yd
    label = "Resistance of a joint that is not roughened, with no cohesion"
    V_Rd = sheet.step(label, walls.joint_resistance, *operands, most).to("kN")
    advice = wall.advice("Use larger vertical bars, closer together.")
    sheet.verify("Sliding at the joint", V, V_Rd, advice, clause("6.2.5"))

    label = "Greatest change over the storey of the moment on a metre, across its plane"
    case = max(cases, key=lambda each: each.change)
    change = sheet.given(label, Value("ΔM", case.change, "kNm", case.axial.source))
    v = sheet.step("Shear on a metre", shear.column_shear, change, wall.H.to("m"))
    lightest = min((each.axial for each in cases), key=lambda axial: axial.N)
    least = Value("N_m", 1e3 * lightest.N / wall.L.to("m").magnitude, "N", lightest.source)
    label = "Mean axial stress, under the least load of any case"
    sigma = sheet.step(label, shear.axial_stress, least, found.A_c, mat.f_cd)
    face = Value("A_face", found.A_s.magnitude / 2, "mm²")
    v_Rd = links.concrete_resistance(sheet, mat, METRE, found.across.d, face, sigma).to("kN")
    sheet.verify("Shear across its plane", v, v_Rd, THICKEN, clause("6.2.2"))
    return Sliding(V, V_Rd, v, v_Rd)
