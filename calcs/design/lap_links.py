"""The bars across a lap in a column or a wall."""

from calcs.codes.concrete import bending as code
from calcs.codes.concrete import clause
from calcs.codes.concrete.bars import Layer, Spaced
from calcs.design import fit
from calcs.design.materials import Materials, mm
from calcs.record.values import Value
from calcs.record.writer import SheetWriter


def links_at_lap(
    sheet: SheetWriter, mat: Materials, size: int, lap: Value, usual: Spaced, what: str = "links"
) -> Spaced:
    """`size` is that of the bars that lap. For smaller ones, the usual links serve."""
    if size < code.LAP_LINKS_FROM:
        return usual
    A_s = fit.area_of(sheet, Layer(1, size), "A_s")
    A_w = fit.area_of(sheet, Layer(1, usual.diameter), "A_w")
    label = f"Spacing at which the {what} in its outer thirds match one lapped bar"
    most = sheet.step(label, code.lap_link_spacing, lap, A_w, A_s, mm("s_0", code.LAP_LINK_SPACING))
    spacing = min(usual.spacing, max(25 * int(most.magnitude / 25), 25))
    links, advice = Spaced(usual.diameter, spacing), fit.Advice(True, "")
    text = f"Use {links} over the lap, with one more just past each end."
    heavier = f"Give it larger {what}."
    ref = clause("8.7.4")
    sheet.verify(
        f"{what.capitalize()} at the lap", mm("s", spacing), most, heavier, ref, "detailing", text
    )
    fit.check_gap(sheet, mat, links, f"{what} at the lap", advice)
    return links
