"""Shear between a beam's web and its flange."""

from calcs.codes.concrete import clause, shear
from calcs.design.beams.span import DesignedSpan
from calcs.design.materials import Materials, mm
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter


def check_flange(
    sheet: SheetWriter, mat: Materials, span: DesignedSpan, z: Value
) -> tuple[Value, Value]:
    assert span.demand.outstands
    (b_eff, h_f), b_o, in_slab = span.demand.outstands.found
    case = max(span.demand.forces.spans, key=lambda each: each.greatest.moment)
    peak, source = case.greatest.at, span.demand.source
    zeros = (0.0, *case.contraflexure, case.length)
    nearest = [x for x in zeros if x < peak - 1e-6][-1:] + [x for x in zeros if x > peak + 1e-6][:1]
    rise, run = max(
        ((case.moment_at((x + peak) / 2) - case.moment_at(x), abs(peak - x) / 2) for x in nearest),
        key=lambda pair: round(abs(pair[0]) / pair[1], 6),
    )
    label = "Half-way from zero moment to the peak, in the case that sags most"
    dx = sheet.given(label, Value("Δx", 1000 * run, "mm", source), ref=clause("6.2.4(3)"))
    dM = sheet.given("Change of moment in that length", Value("ΔM", abs(rise), "kNm", source))
    if (more := span.demand.moments["bottom"].magnitude / case.greatest.moment) > 1 + 1e-9:
        label = "The same, in proportion to the whole solution's greater sagging"
        dM = sheet.total(label, "ΔM", [(Value("k", more, "", source, decimals=3), dM)])
    dM = dM.to("Nmm")
    label = "Shear between the web and the wider outstand"
    v_Ed = sheet.step(label, shear.flange_stress, dM, b_o, z, b_eff, h_f, dx)
    if in_slab and "slab" in mat.covers:
        lost = mat.covers["slab"].magnitude + 1.5 * mat.largest_bar("slab")
        label = "Least effective depth of the slab, whose least steel crosses the beam"
        remark = f"Its depth, less the cover and one and a half H{mat.largest_bar('slab')} bars."
        d_s = sheet.given(label, mm("d_s", max(h_f.magnitude - lost, 0)), remark)
        operands = mat.rho_min, d_s, mat.f_yd, given("cot θ_f", shear.FLANGE_STRUT), h_f, mat.f_ctd
        v_Rd = sheet.step("Resistance", shear.flange_resistance, *operands)
    else:
        terms = [(given("k", 0.4), mat.f_ctd)]
        v_Rd = sheet.total("Resistance with no extra bars", "v_Rd", terms, ref=clause("6.2.4(6)"))
    sheet.verify("Flange shear", v_Ed, v_Rd, "Leave the flange out.", clause("6.2.4"), "detailing")
    return v_Ed, v_Rd
