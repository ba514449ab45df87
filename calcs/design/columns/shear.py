"""The shear that a column's end moments imply."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calcs.analysis.column_cases import ColumnCase
from calcs.codes.concrete import clause, columns, shear
from calcs.codes.concrete import materials as sizes
from calcs.codes.concrete.bars import Layer
from calcs.design import fit, links
from calcs.design.beams.faces import Web
from calcs.design.columns.section import Prepared
from calcs.design.materials import PI, Materials
from calcs.record.text import sym
from calcs.record.values import Value
from calcs.record.writer import SheetWriter


class Shear(NamedTuple):
    V: Value
    V_Rd: Value


def _change(case: ColumnCase, way: int) -> float:
    return max([abs(top - foot) for top, foot in case.ends[way]])


def _round_web(sheet: SheetWriter, found: Prepared) -> tuple[Value, Value, Layer]:
    """Ours, as the code has no rule."""
    D, bars = found.shaft.axes[0].h, found.cage.bars
    b = sheet.step("Width of the square inside it (our rule)", columns.inscribed_side, D)
    r = sheet.step("Radius of the ring of bars", columns.ring_radius, D, found.inset)
    label = "Depth to the centroid of the half ring in tension"
    d = sheet.step(label, columns.round_shear_depth, D, r, PI)
    return b, d, Layer(bars.total // 2, bars.diameter)


def check_shear(
    sheet: SheetWriter,
    mat: Materials,
    found: Prepared,
    cases: Sequence[ColumnCase],
    spacing: int,
    way: int,
    heights: tuple[float, float],
) -> Shear:
    """A round column takes the resultant of both ways, whichever is asked for."""
    shaft, cage = found.shaft, found.cage
    name, h, _ = shaft.axes[way]
    change, source = max(
        [(abs(top - foot), case.source) for case in cases for top, foot in case.ends[way]]
    )
    height = heights[way]
    label = f"Greatest change of moment over the storey, along {name}"
    if shaft.is_round:
        change = max(math.hypot(_change(case, 0), _change(case, 1)) for case in cases)
        label, height = "Greatest change of moment over the storey, in any direction", min(heights)
    moment = sheet.given(label, Value("ΔM", change, "kNm", source))
    V = sheet.step("Shear", shear.column_shear, moment, Value("l", height, "m", exact=True))
    N = Value("N_min", min(case.N for case in cases), "kN").to("N")
    sigma = sheet.step(
        "Axial stress, under the least load of any case", shear.axial_stress, N, found.A_c, mat.f_cd
    )
    if shaft.is_round:
        b, d, pulled = _round_web(sheet, found)
    else:
        b, pulled = shaft.axes[1 - way].h, Layer(cage.counts[1 - way], cage.bars.smallest)
        d = sheet.step("Effective depth", sizes.depth_less, h, found.inset)
    A_sl = fit.area_of(sheet, pulled, "A_sl")
    V_c = links.concrete_resistance(sheet, mat, b, d, A_sl, sigma).to("kN")
    if V.magnitude <= V_c.magnitude:
        sheet.verify("Shear", V, V_c, "", clause("6.2.2"))
        return Shear(V, V_c)
    sheet.note(
        f"{sym('V_Ed')} > {sym('V_Rd,c')}, so the links carry the shear, with two legs counted."
    )
    on_legs = V
    if shaft.is_round:
        label = "A hoop is curved, so it is designed as straight legs under more (our rule)"
        on_legs = sheet.step(label, columns.shear_on_hoops, V, PI)
    duty = links.Shear(d, on_legs, is_given=shaft.links_are_given, in_beam=False)
    linked = links.check_links(sheet, mat, Web(b, h, shaft.cover, cage.link), duty, spacing)
    part = V.magnitude / on_legs.magnitude if shaft.is_round and V.magnitude else 1
    return Shear(V, Value("V_Rd", linked.capacity * part, "kN"))
