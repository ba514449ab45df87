"""The shear that a column's end moments imply."""

from collections.abc import Sequence
from typing import NamedTuple

from calcs.analysis.columns import ColumnCase
from calcs.codes.concrete import clause, shear
from calcs.codes.concrete import materials as sizes
from calcs.codes.concrete.bars import Layer
from calcs.design import fit, links
from calcs.design.beams.faces import Web
from calcs.design.columns.section import Prepared
from calcs.design.materials import Materials
from calcs.record.text import sym
from calcs.record.values import Value
from calcs.record.writer import SheetWriter


class Shear(NamedTuple):
    V: Value
    V_Rd: Value


def check_shear(
    sheet: SheetWriter,
    mat: Materials,
    found: Prepared,
    cases: Sequence[ColumnCase],
    spacing: int,
    way: int,
    height: float,
) -> Shear:
    shaft = found.shaft
    name, h, _ = shaft.axes[way]
    b, cage = shaft.axes[1 - way].h, found.cage
    change = max(abs(ends.top - ends.foot) for case in cases for ends in case.ends[way])
    label = f"Greatest change of moment over the storey, along {name}"
    moment = sheet.given(label, Value("ΔM", change, "kNm"))
    V = sheet.step("Shear", shear.column_shear, moment, Value("l", height, "m", exact=True))
    N = Value("N_min", min(case.N for case in cases), "kN").to("N")
    sigma = sheet.step(
        "Axial stress, under the least load of any case", shear.axial_stress, N, found.A_c, mat.f_cd
    )
    d = sheet.step("Effective depth", sizes.depth_less, h, found.inset)
    A_sl = fit.area_of(sheet, Layer(cage.counts[1 - way], cage.bars.smallest), "A_sl")
    V_c = links.concrete_resistance(sheet, mat, b, d, A_sl, sigma).to("kN")
    if V.magnitude <= V_c.magnitude:
        sheet.verify("Shear", V, V_c, "", clause("6.2.2"))
        return Shear(V, V_c)
    sheet.note(
        f"{sym('V_Ed')} > {sym('V_Rd,c')}, so the links carry the shear, with two legs counted."
    )
    duty = links.Shear(d, V, is_given=shaft.links_are_given, in_beam=False)
    linked = links.check_links(sheet, mat, Web(b, h, shaft.cover, cage.link), duty, spacing)
    return Shear(V, Value("V_Rd", linked.capacity, "kN"))
