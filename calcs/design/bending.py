"""The steel that a section needs in bending, and its checks of cracking and span/depth."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from calcs.analysis.section import Section
from calcs.codes.concrete import bending, clause, materials
from calcs.design.fit import Advice
from calcs.design.materials import Materials
from calcs.loading.factors import StatedBasis
from calcs.project.member_sheet import System
from calcs.record.blocks import Cell, Head
from calcs.record.text import sym
from calcs.record.values import Value, amount, given, whole
from calcs.record.writer import SheetWriter

DEEPEN = "Make the member deeper, or use stronger concrete."
_SYSTEMS = {
    "simple": "a simply supported span",
    "end": "an end span",
    "interior": "an interior span",
    "cantilever": "a cantilever",
}


class Flange(NamedTuple):
    b_eff: Value
    h_f: Value


class Needed(NamedTuple):
    K: Value
    z: Value
    A_s: Value
    A_s2: Value | None = None
    form: str = "singly reinforced"
    yields: bool = False
    """Whether compression bars reach their design strength."""


def factored(
    sheet: SheetWriter, label: str, symbol: str, G: Value, Q: Value, basis: StatedBasis
) -> Value:
    """By the worse expression, where there are two."""
    found = [
        sheet.total(
            f"{label}, by ({expression.name})",
            symbol,
            [
                (*(basis.factors[key] for key in keys), load)
                for keys, load in ((expression.G_max, G), (expression.Q_max, Q))
            ],
            ref=expression.ref,
        )
        for expression in basis.rules.expressions
    ]
    return max(found, key=lambda value: value.magnitude)


def all_permanent(sheet: SheetWriter, mat: Materials) -> Value:
    """The quasi-permanent part of a design load that is not split, at its greatest."""
    expressions, factors = mat.loading.rules.expressions, mat.loading.rules.factors
    stated = {key: factor.value for key, factor in factors.items()}
    stated |= {key: value.magnitude for key, value in mat.loading.factors.items()}
    gamma = max(math.prod(stated[key] for key in each.G_max) for each in expressions)
    label = "Quasi-permanent part of the design load, taking all of it as permanent"
    return sheet.step(label, bending.ratio_of, whole("G", 1), given("γ_G", gamma), symbol="r_qp")


def neutral_axis_limit(sheet: SheetWriter, mat: Materials, delta: Value) -> Value:
    if delta.magnitude == 1:
        return mat["x_limit"]
    label = "Greatest x/d, after redistribution"
    return sheet.step(label, bending.depth_after_redistribution, delta, mat["x_limit"])


def steel_needed(
    sheet: SheetWriter,
    mat: Materials,
    M: Value,
    b: Value,
    d: Value,
    xi: Value,
    d_2: Callable[[], Value] | None = None,
    flange: Flange | None = None,
) -> Needed:
    """`d_2` works out the depth to the compression bars, where the member can have them."""
    M = M.to("Nmm")
    if not flange:
        return _rectangle(sheet, mat, M, b, d, xi, d_2)
    b_eff, h_f = flange
    if h_f.magnitude >= 0.8 * xi.magnitude * d.magnitude:
        sheet.note(
            f"The deepest block allowed, 0.8 {sym(xi.symbol)} {sym('d')}, is within the flange."
        )
    else:
        label = "Moment with the block filling the flange"
        M_f = sheet.step(label, bending.flange_moment, mat.f_cd, b_eff, h_f, d)
        if M.magnitude > M_f.magnitude:
            return _into_the_web(sheet, mat, M, b, d, xi, d_2, flange)
        sheet.note(f"{sym(M.symbol)} ≤ {sym('M_f')}, so the block is within the flange.")
    found = _rectangle(sheet, mat, M, b_eff, d, xi, d_2)
    return found._replace(form=f"flanged, {found.form}")


def _into_the_web(
    sheet: SheetWriter,
    mat: Materials,
    M: Value,
    b: Value,
    d: Value,
    xi: Value,
    d_2: Callable[[], Value] | None,
    flange: Flange,
) -> Needed:
    sheet.note(f"{sym(M.symbol)} > {sym('M_f')}, so the block reaches into the web.")
    (b_eff, h_f), b_w = flange, b.named("b_w")
    F = sheet.step("Force in the outstands", bending.outstand_force, mat.f_cd, b_eff, b_w, h_f)
    M_w = sheet.step("Moment left for the web", bending.web_moment, M, F, d, h_f)
    web = _rectangle(sheet, mat, M_w, b_w, d, xi, d_2)
    label = "Tension steel, for the web and the outstands"
    A_s = sheet.step(label, bending.flanged_steel, web.A_s.named("A_s,w"), F, mat.f_yd)
    return web._replace(A_s=A_s, form=f"block in the web, {web.form}")


def _rectangle(
    sheet: SheetWriter,
    mat: Materials,
    M: Value,
    b: Value,
    d: Value,
    xi: Value,
    d_2: Callable[[], Value] | None,
) -> Needed:
    K = sheet.step("Moment ratio", bending.moment_ratio, M, b, d, mat.f_ck)
    label = "Its limit with no compression bars"
    limit = sheet.step(label, bending.limiting_moment_ratio, mat.k_f, xi)
    is_singly = K.magnitude <= limit.magnitude
    inset = d_2() if d_2 and not is_singly else None
    can_help = inset and inset.magnitude < 0.9 * xi.magnitude * d.magnitude
    if not d_2 or not (is_singly or can_help):
        text = "Compression bars would lie too near the neutral axis to help." if inset else ""
        sheet.verify("Concrete in bending", K, limit, DEEPEN, bending.BLOCK, text=text)
    elif is_singly:
        sheet.note(f"{sym('K')} ≤ {sym('K′')}, so no compression bars are needed.")
    else:
        sheet.note(f"{sym('K')} > {sym('K′')}, so compression bars are needed.")
    z = sheet.step(
        "Lever arm", bending.lever_arm, d, K if is_singly else limit, mat.k_f, mat["z_limit"]
    )
    if not (inset and can_help):
        return Needed(K, z, sheet.step("Tension steel", bending.tension_steel, M, mat.f_yd, z))
    f_sc = sheet.step(
        "Stress in the compression bars",
        bending.compression_stress,
        *(mat.E_s, given("ε_cu3", materials.CRUSHING_STRAIN), inset, xi, d, mat.f_yd),
    )
    label = "Compression steel"
    A_s2 = sheet.step(label, bending.compression_steel, K, limit, mat.f_ck, b, d, f_sc, inset)
    A_s = sheet.step(
        "Tension steel", bending.balancing_steel, limit, mat.f_ck, b, d, mat.f_yd, z, A_s2, f_sc
    )
    yields = f_sc.magnitude >= mat.f_yd.magnitude - 1e-9
    return Needed(K, z, A_s, A_s2, "doubly reinforced", yields)


def least_steel(sheet: SheetWriter, mat: Materials, b: Value, d: Value, how: str = "") -> Value:
    return sheet.total(
        f"Least steel{how}", "A_s,min", [(mat.rho_min, b, d)], unit="mm²", ref=clause("(9.1N)")
    )


def resistance(
    sheet: SheetWriter,
    section: Section,
    N: float,
    names: Sequence[str],
    symbol: str = "M_Rd",
    x: float = 0.0,
) -> Value:
    """By strain compatibility. `N` is in newtons, and `names` are those of the layers of bars.

    `x` is the depth of the neutral axis, if that has been found.
    """
    x = x or section.neutral_axis(N)
    axial, moment = section.forces(x)
    address = ""
    if sheet.prints:
        parts = section.parts(x)
        concrete = ["Concrete", "Outstands"][: len(parts) - len(names)]
        rows: list[list[Cell]] = [
            [
                name,
                *(amount(depth, "mm", 1), amount(area, "mm²")),
                None if strain is None else amount(1000 * strain, decimals=3),
                *(amount(stress, "MPa"), amount(area * stress / 1e3, "kN")),
                amount(section.h / 2 - depth, "mm", 1),
                amount(area * stress * (section.h / 2 - depth) / 1e6, "kNm"),
            ]
            for name, (depth, area, strain, stress) in zip([*concrete, *names], parts, strict=True)
        ]
        totals = amount(round(axial / 1e3, 4), "kN"), None, amount(moment / 1e6, "kNm")
        units = {"Depth": "mm", "Area": "mm²", "Strain": "‰", "Stress": "MPa", "Force": "kN"}
        units |= {"Arm": "mm", "Moment": "kNm"}
        pivot = "3.5 ‰ at the face" if x <= section.h else "1.75 ‰ at mid-depth"
        address = sheet.table(
            f"Strain compatibility, with the neutral axis at {sym('x')} = {amount(x, 'mm', 1)}",
            ["Part", *(Head(text, unit) for text, unit in units.items())],
            [*rows, ["Sum", None, None, None, None, *totals]],
            strong=[-1],
            ruled=[-1],
            ref=clause("6.1"),
            footnote=f"{sym('x')} is found by trial, so that the forces add to "
            f"{sym('N_Ed') if N else 'zero'}. The strain is {pivot}, the block is 0.8{sym('x')} "
            "deep, and arms are from mid-depth. Compression is positive."
            + f" A bar inside the block has {sym('f_cd')} taken off its stress."
            * section.net,
        )
    return Value(symbol, moment / 1e6, "kNm", address)


def check_cracking(
    sheet: SheetWriter,
    mat: Materials,
    ratio: Value,
    A_req: Value,
    A_prov: Value,
    delta: Value,
    spacing: Value,
    advise: Advice,
) -> Value:
    """Returns the greatest spacing."""
    label = "Steel stress under quasi-permanent load"
    stress = sheet.step(label, bending.service_stress, mat.f_yd, ratio, A_req, A_prov, delta)
    advice = advise("Use more bars, closer together.")
    if stress.magnitude > bending.GREATEST_SERVICE_STRESS:
        most = whole("σ_max", bending.GREATEST_SERVICE_STRESS, "MPa")
        sheet.verify("Steel stress", stress, most, advice, bending.TABLE_7_3N, "detailing")
        stress = most
    limit = sheet.step("Greatest spacing for cracks of 0.3 mm", bending.crack_spacing, stress)
    sheet.verify("Crack control", spacing, limit, advice, bending.TABLE_7_3N, "detailing")
    return limit


class Slenderness(NamedTuple):
    rho: Value
    N: Value
    F: Value
    K: Value
    allowed: Value
    actual: Value


def check_span_depth(
    sheet: SheetWriter,
    mat: Materials,
    span: tuple[Value, System],
    b: Value,
    d: Value,
    needed: Needed,
    A_min: Value,
    A_prov: Value,
    flange: Flange | None = None,
) -> Slenderness:
    length, system = span[0].to("mm"), span[1]
    A_req = max(needed.A_s, A_min, key=lambda area: area.magnitude)
    label = "Steel ratio" + ", on the web alone" * bool(flange)
    rho = sheet.step(label, bending.steel_ratio, A_req, b, d)
    if rho.magnitude <= mat.rho_0.magnitude:
        label = f"Basic span/depth, as {sym('ρ')} ≤ {sym('ρ_0')}"
        N = sheet.step(label, bending.lightly_stressed, mat.f_ck, mat.rho_0, rho)
    else:
        rho_2 = whole("ρ′", 0)
        # Bars that do not yield are needed in such amounts that they would flatter the ratio.
        if needed.A_s2 and needed.yields:
            label = "Compression steel ratio"
            rho_2 = sheet.step(label, bending.steel_ratio, needed.A_s2, b, d, symbol="ρ′")
        label = f"Basic span/depth, as {sym('ρ')} > {sym('ρ_0')}"
        N = sheet.step(label, bending.highly_stressed, mat.f_ck, mat.rho_0, rho, rho_2)
    factors = []
    if flange:
        factors.append(sheet.step("Factor for the flange", bending.flange_factor, flange.b_eff, b))
    if length.magnitude > bending.LONG_SPAN:
        label = "Factor for a span over 7 m, taken to carry brittle partitions"
        factors.append(sheet.step(label, bending.long_span_factor, length))
    steel = whole("f_ref", 500, "MPa"), A_prov, mat.f_yk, A_req, mat["steel_factor"]
    factors.append(sheet.step("Factor for the steel provided", bending.steel_factor, *steel))
    F = factors[0] if len(factors) == 1 else sheet.total("All the factors", "F", [factors])
    K = given("K_s", bending.SYSTEM_FACTOR[system])
    K = sheet.given(f"Factor for {_SYSTEMS[system]}", K, ref=bending.TABLE_7_4N)
    label = "Allowed span/depth"
    allowed = sheet.step(label, bending.allowed_span_depth, K, N, F, mat["span_depth_limit"])
    actual = sheet.step("Actual span/depth", bending.span_depth, length, d)
    advice = "Make the member deeper, or shorten its span."
    sheet.verify("Span/depth", actual, allowed, advice, clause("7.4.2"))
    return Slenderness(rho, N, Value("F", F.magnitude, decimals=3), K, allowed, actual)
