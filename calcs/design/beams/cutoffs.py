"""Where a span's top bars stop."""

from functools import partial

from calcs.codes.concrete import bending as code
from calcs.codes.concrete import fire
from calcs.codes.concrete.anchorage import GOOD_BOND_DEPTH
from calcs.design import fit
from calcs.design.beams.demands import ENDS
from calcs.design.beams.faces import to_the_bars
from calcs.design.beams.placing import laps_beside
from calcs.design.beams.span import STEP, Cutoff, DesignedSpan
from calcs.design.materials import Materials, rounded_up
from calcs.record.trial import Trial
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter

_NIL = 0.005


def stop_top_bars(mat: Materials, span: DesignedSpan, longest: float) -> None:
    """`longest` is the greatest of this span and those beside it."""
    span.cutoffs, span.overlap = {}, None
    for end, position in enumerate(ENDS) if not span.demand.root else ():
        if span.faces[position].found.bars != span.faces["top_middle"].found.bars:
            working = partial(_cutoff, mat=mat, span=span, end=end, longest=longest)
            span.cutoffs[position] = Trial(working)
    reached = sum(cutoff.found.length.magnitude for cutoff in span.cutoffs.values())
    if len(span.cutoffs) == 2 and reached > span.demand.length:
        span.overlap = Trial(partial(_check_overlap, mat=mat, span=span))


def _check_overlap(sheet: SheetWriter, mat: Materials, span: DesignedSpan) -> Value:
    sheet.note("The bars from the two supports pass each other.")
    left, middle, right = (span.faces[p].found.bars.outer for p in (ENDS[0], "top_middle", ENDS[1]))
    layers = [middle, *(end for end in (left, right) if laps_beside(end, middle))]
    advice = "Give the middle the same bars as an end, so that they run through, or widen the beam."
    return fit.check_width(sheet, mat, layers, to_the_bars(sheet, span.web), span.web.b, advice)


def _cutoff(
    sheet: SheetWriter, mat: Materials, span: DesignedSpan, end: int, longest: float
) -> Cutoff:
    demand, support, middle = (
        span.demand,
        span.faces[ENDS[end]].found,
        span.faces["top_middle"].found,
    )
    assert middle.M_Rd
    limit = mat.target * middle.M_Rd.magnitude
    label = (
        f"The envelope's hogging falls to the {middle.M_Rd} of {middle.bars}"
        if sheet.is_kept
        else ""
    )
    label += f", times the target of {mat.target:g}, within" if mat.target < 1 else " within"
    if span.twist or middle.A_prov.magnitude < support.A_min.magnitude:
        why = "have torsion to carry" if span.twist else "are under the least steel for hogging"
        limit, label = _NIL, f"{middle.bars} {why}. The envelope's hogging ends within"
    reach = demand.forces.reach("hogging", demand.length, limit, end, STEP)
    x = sheet.given(label, Value("x", 1000 * reach, "mm", demand.source))
    z = sheet.total("Lever arm in shear", "z", [(mat["shear_lever"], support.d)])
    a_l = sheet.step("Shift of the envelope", code.shift, z, mat["cot_theta"])
    is_poor = span.web.h.magnitude > GOOD_BOND_DEPTH
    light, heavy = (mat.bond(found.bars.largest, is_poor) for found in (middle, support))
    lap = sheet.step(
        f"Lap of {middle.bars} onto {support.bars}, in {'poor' if is_poor else 'good'} bond",
        code.lap_onto_lighter_bars,
        *(light.lap.named("l_1"), heavy.lap.named("l_2")),
        *(middle.A_prov.named("A_1"), support.A_prov.named("A_2")),
    )
    label = "Length from the centre of the support"
    found = sheet.step(label, code.top_bar_length, a_l, x, lap, heavy.anchorage).to("m")
    is_inner = demand.exposed and demand.exposed.is_continuous and not demand.stops[end]
    if is_inner and mat.fire >= fire.LONG_TOP_BARS_FROM:
        terms = [(given("k", fire.TOP_BAR_REACH), given("l_eff", longest, "m"))]
        for_fire = sheet.total("Length for fire", "l_fi", terms, ref=fire.clause("5.6.3(3)"))
        found = max(found, for_fire, key=lambda length: length.magnitude)
    length = given("l_top", rounded_up(found.magnitude, STEP), "m")
    return Cutoff(x, a_l, lap, sheet.given("Use", length, output=True))
