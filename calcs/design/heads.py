"""Anchors the bars of a column or a wall in the beams at its top, where it goes no higher."""

from calcs.design import anchorage
from calcs.design.anchorage import Anchored, Room
from calcs.design.fit import Advice
from calcs.design.materials import Materials, mm
from calcs.record.values import Value
from calcs.record.writer import SheetWriter


def under_top_bars(mat: Materials) -> float:
    """From the top of the beams, in mm, whose bars cross and are not yet chosen."""
    return mat.to_beam_bars + mat.under_slab + 2 * mat.largest_bar("beam")


def anchor_head(
    sheet: SheetWriter,
    mat: Materials,
    size: int,
    used: float,
    a_b: float,
    depth: float,
    is_given: bool,
) -> Anchored:
    """`used` is the part of the bars' strength that is wanted, and `depth` the beams', in mm."""
    part = Value("u", min(used, 1.0), decimals=3)
    label = "Stress at its top, in proportion to its utilisation (our rule)"
    stress = sheet.total(label, "σ_sd", [(part, mat.f_yd)])
    above = under_top_bars(mat)
    sheet.note(
        f"The shallowest beam there is {mm('', depth)} deep, and cover, links and crossing top "
        f"bars may take {mm('', above)}. Any legs lie under those bars, and all run on into a beam "
        "or slab."
    )
    advice = Advice(is_given, "Deepen the beams at its top.")
    text = advice("Use more, smaller bars, or deepen the beams at its top.")
    return anchorage.anchor(sheet, mat, size, stress, a_b, Room(depth - above, None, False), text)
