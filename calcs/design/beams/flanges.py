"""The width of slab that acts with a beam."""

from collections.abc import Sequence
from functools import lru_cache

from calcs.analysis.model import Beam
from calcs.codes import en1992, mechanics
from calcs.codes.concrete import bending as code
from calcs.design.bending import Flange
from calcs.record.values import Value, given, millimetres
from calcs.record.writer import SheetWriter
from calcs.structure.spans import Member


@lru_cache(maxsize=1000)
def flange_room(member: Member) -> tuple[float, ...]:
    """The distance to the next beam, on each side that has a slab on beams all along it."""
    found = []
    for side in (-1, 1) if member.kind != "cantilever" else ():
        beside = [bearing for bearing in member.bearings if bearing.side == side]
        if member.covered(side) and not any(b.slab.root or b.slab.drop for b in beside):
            found.append(min(bearing.slab.across(bearing.edge) for bearing in beside))
    return tuple(found)


def effective_width(
    sheet: SheetWriter,
    name: str,
    beam: Beam,
    kind: str,
    widths: Sequence[float],
    beyond: tuple[float, float] | None = None,
) -> tuple[Value, list[Value]]:
    """With each outstand. `beyond` is the part of the next span that hogs, and that span."""
    k = en1992.ZERO_MOMENT_LENGTH[kind] / (2 if beyond else 1)
    terms = [(given("k", k), millimetres(beam.length, "L"))]
    terms += [(given("k_next", beyond[0]), millimetres(beyond[1], "L_next"))] if beyond else []
    l_0 = sheet.total(
        "Length between points of zero moment, "
        + (f"over a support of {name}" if kind == "support" else f"{kind} span {name}"),
        "l_0",
        terms,
        ref=en1992.FLANGE_WIDTH,
    )
    parts = [b_w := millimetres(beam.profile.b, "b_w")]
    for side, width in enumerate(widths, 1):
        label = f"Half the clear distance to the next beam, side {side}"
        spacing = millimetres(width, f"s_{side}")
        b_i = sheet.step(label, en1992.available_outstand, spacing, b_w, symbol=f"b_{side}")
        label = f"Effective outstand, side {side}"
        parts.append(sheet.step(label, en1992.effective_outstand, b_i, l_0, symbol=f"b_eff,{side}"))
    return sheet.total(f"Effective flange width of {name}", "b_eff", parts), parts[1:]


@lru_cache(maxsize=1000)
def tension_room(member: Member) -> tuple[float, ...]:
    """As `flange_room`, for any slab at all beside it, since there more flange is the worse."""
    found = []
    for side in (-1, 1):
        beside = (
            b.slab.across(b.edge) * (2 if b.slab.root else 1)
            for b in member.bearings
            if b.side == side and b.slab.is_cast
        )
        found.append(max(beside, default=0.0))
    return tuple(width for width in found if width > member.section.b)


def tension_width(sheet: SheetWriter, b: Value, h: Value, flange: Flange) -> Value:
    b_w = b.named("b_w")
    A_w = sheet.total("Area of the web", "A_w", [(b_w, h)], unit="mm²")
    A_f = sheet.step(
        "Area of the outstands", mechanics.outstand_area, flange.b_eff, b_w, flange.h_f
    )
    y = sheet.step("Centroid, from the top", mechanics.flanged_centroid, A_w, h, A_f, flange.h_f)
    return sheet.step(
        "Mean width in tension, before it cracks", code.tension_width, b_w, *flange, y
    )
