"""A `beam-section` sheet: one section, under forces that are given."""

from functools import partial
from typing import NamedTuple

from calcs.codes.concrete import bending as code
from calcs.codes.concrete import clause
from calcs.codes.concrete.bars import Bars
from calcs.design import bending, links
from calcs.design.beams.faces import (
    HANGERS,
    Duty,
    Face,
    Reinforced,
    Web,
    check_face,
    choose_bars,
    compression_bars,
)
from calcs.design.bending import Flange
from calcs.design.materials import SMALLEST_LINK, Materials, mm
from calcs.project.members import BeamSectionSpec
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value, amount, given, millimetres
from calcs.record.writer import SheetWriter
from calcs.sheets.design import sketches, tabulate
from calcs.sheets.design.beam_tables import SIDE_BARS, too_deep

_ROUNDS = 12


class _Chosen(NamedTuple):
    web: Web
    opposite: Bars
    face: Trial[Reinforced]
    links: Trial[links.Linked]


def write_beam_section(spec: BeamSectionSpec, sheet: SheetWriter, mat: Materials) -> None:
    sheet.heading("Section and forces")
    with sheet.at("summary"):
        b, h, cover = _write_section(sheet, spec, mat)
        M = _size("M_Ed", spec.moment, "kNm")
        M = sheet.given(f"Design moment, {'hogging' if spec.moment < 0 else 'sagging'}", M)
        V = _size("V_Ed", spec.shear or 0.0, "kN")
        if spec.shear is None:
            sheet.warn("No shear is given, so the links are only the least that are allowed.")
        else:
            V = sheet.given("Design shear", V)
        face = _write_face(sheet, spec, mat, M)
    # A depth that is given may suit the lesser cover that smaller bars allow.
    is_free = (spec.depth or spec.top_depth) and not (spec.cover or mat.basis.cover.beam)
    least = mat.least_covers["beam"].magnitude if is_free else cover.magnitude
    covers = [cover, *(mm("c_nom", c) for c in range(int(cover.magnitude) - 5, int(least) - 1, -5))]
    tried = (_choose(spec, mat, Web(b, h, c, SMALLEST_LINK), face, V) for c in covers)
    chosen = min(tried, key=lambda each: round(each.face.shortfall + each.links.shortfall, 3))
    if chosen.web.cover != cover:
        with sheet.at("summary"):
            remark = "It is enough for durability, and for the bond of these bars."
            sheet.given("To give that depth, the cover is lessened to", chosen.web.cover, remark)
    sheet.heading("Bending")
    found = chosen.face.working(sheet)
    sheet.heading("Shear")
    V_c = links.concrete_resistance(sheet, mat, b, found.d, found.A_prov)
    need = "need only be the least" if V.to("N").magnitude <= V_c.magnitude else "are needed"
    sheet.note(f"Links {need}. They are designed for all of {sym('V_Ed')}.", clause("6.2.1"))
    linked = chosen.links.working(sheet)
    sheet.heading("Reinforcement")
    with sheet.at("summary"):
        _write_bars(sheet, spec, mat, chosen)
    values = {"K": found.needed.K, "z": found.needed.z.to("m"), "d": found.d.to("m")}
    values |= {"A_s_req": found.needed.A_s, "A_s2_req": found.needed.A_s2 or amount(0, "mm²")}
    values |= {"A_s_min": found.A_min, "A_s_prov": found.A_prov, "M_Rd": found.M_Rd or M}
    values |= {"A_sw_s_req": linked.needed.to("mm²/m"), "A_sw_s_min": linked.least.to("mm²/m")}
    values |= {"cot_theta": linked.cot, "V_Rd_c": V_c.to("kN"), "V_Rd_s": linked.V_s.to("kN")}
    values |= {"V_Rd_max": linked.V_max.to("kN")}
    if found.slenderness:
        values |= {
            "span_depth": found.slenderness.actual,
            "span_depth_limit": found.slenderness.allowed,
        }
    bars = {"bars": found.bars, "compression_bars": chosen.opposite, "links": linked}
    tabulate.conclude(
        sheet,
        {**values, **{key: str(each) for key, each in bars.items()}},
        [chosen.face, chosen.links],
    )


def _size(symbol: str, typed: float, unit: str) -> Value:
    return given(symbol, -typed if typed < 0 else typed, unit)


def _write_section(
    sheet: SheetWriter, spec: BeamSectionSpec, mat: Materials
) -> tuple[Value, Value, Value]:
    cover = mat.cover_of(spec, sheet)
    mat.state(sheet, cover)
    b = sheet.given("Width", millimetres(spec.section.b, "b"))
    h = sheet.given("Overall depth", millimetres(spec.section.h, "h"))
    if h.magnitude >= code.SIDE_BARS_FROM:
        sheet.warn(SIDE_BARS)
    return b, h, cover


def _write_face(sheet: SheetWriter, spec: BeamSectionSpec, mat: Materials, M: Value) -> Face:
    def size(label: str, length: float | None, symbol: str) -> Value | None:
        return sheet.given(label, millimetres(length, symbol)) if length else None

    flange = None
    if spec.flange:
        flange = Flange(
            sheet.given("Effective width of the flange", millimetres(spec.flange.width, "b_eff")),
            sheet.given("Its thickness", millimetres(spec.flange.thickness, "h_f")),
        )
        sheet.note("Shear between the flange and the web (6.2.4) is not checked.")
    depths = (
        size("Effective depth", spec.depth, "d"),
        size("Depth to compression bars", spec.top_depth, "d_2"),
    )
    delta = given("δ", round(1 - spec.redistribution / 100, 9))
    if spec.redistribution:
        delta = sheet.given("The moment over its value before redistribution", delta)
    if spec.service_moment:
        M_qp = sheet.given("Quasi-permanent moment", _size("M_qp", spec.service_moment, "kNm"))
        service = sheet.step("Its part of the design moment", code.ratio_of, M_qp, M, symbol="r_qp")
        # That moment is an elastic one already, so it must not be raised for redistribution again.
        if spec.redistribution:
            service = sheet.total("As a part of the elastic one", "r_qp", [(service, delta)])
    else:
        with sheet.at("standard"):
            service = bending.all_permanent(sheet, mat)
    span = None
    if spec.span and spec.system:
        span = sheet.given("Span", given("l", spec.span, "m")), spec.system
        if warning := too_deep("This", spec.span, spec.section.h, spec.system == "cantilever"):
            sheet.warn(warning)
    else:
        sheet.note("No span is given, so deflection is not checked.")
    return Face(M, service, delta, flange, span, depths=depths)


def _choose(spec: BeamSectionSpec, mat: Materials, web: Web, face: Face, V: Value) -> _Chosen:
    if spec.links:
        web = web._replace(link=spec.links.diameter, legs=spec.legs or 2)
    opposite, need = spec.compression_bars or HANGERS, 0.0
    for rounds_left in reversed(range(_ROUNDS)):
        bars = spec.bars or choose_bars(mat, [Duty(web, face, opposite)])
        tried = Trial(
            partial(check_face, mat=mat, web=web, face=face, bars=bars, opposite=opposite)
        )
        held = opposite.outer.diameter if tried.found.compression_wanted else 0
        linked = links.try_links(
            mat, web, tried.found.d, V, held, spec.links and spec.links.spacing
        )
        need = max(need, tried.found.compression_wanted)
        next_web = (None if spec.links else links.heavier(web, linked)) or web
        next_bars = spec.compression_bars or compression_bars(mat, next_web, need)
        if (next_web, next_bars) == (web, opposite) or not rounds_left:
            break
        web, opposite = next_web, next_bars
    return _Chosen(web, opposite, tried, linked)


def _write_bars(sheet: SheetWriter, spec: BeamSectionSpec, mat: Materials, chosen: _Chosen) -> None:
    bars, opposite, linked = chosen.face.found.bars, chosen.opposite, chosen.links.found
    top, bottom = (bars, opposite) if spec.moment < 0 else (opposite, bars)
    keys = [
        key.replace("_", " ") for key in ("bars", "compression_bars", "links") if spec.given(key)
    ]
    bond = mat.bonds[bars.largest, spec.moment < 0 and spec.section.h > 0.25]
    sheet.note(
        f"Use {top} in the top and {bottom} in the bottom, with links {linked}. "
        + (f"Given: {', '.join(keys)}. " if keys else "The program chose them. ")
        + f"The tension bars need an anchorage of {bond.anchorage}, and laps of {bond.lap}.",
        outputs=[f"Top {top}\nBottom {bottom}\nLinks {linked.links}"],
    )
    slab = 1000 * spec.flange.thickness if spec.flange else 0
    view = sketches.beam_cut(mat, f"Links {linked}", chosen.web, top, bottom, slab=slab)
    sketches.draw(sheet, "Section" + ", with the flange cut short" * bool(slab), [view], (80, 60))
