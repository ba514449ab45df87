"""Fire in slabs and beams, by tabulated data. Columns have their own, in `columns/fire.py`."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from calcs.codes import tables
from calcs.codes.concrete import fire as code
from calcs.codes.concrete import materials
from calcs.codes.concrete.bars import Spaced
from calcs.codes.concrete.fire import Pair
from calcs.design.materials import Materials, mm, rounded_up
from calcs.project.concrete import Kind
from calcs.record.formula import Reference
from calcs.record.trial import Trial
from calcs.record.values import Value
from calcs.record.writer import SheetWriter

MORE_COVER = "Give more cover, or leave it out to have it worked out."


class Fired(NamedTuple):
    method: str
    least_size: Value | None
    size: Value
    least_axis: Value | None
    axis: Value


def raised_cover(mat: Materials, kind: Kind, cover: Value, needed: float) -> Value:
    if needed > cover.magnitude + 1e-9 and mat.can_raise(kind, cover):
        return mm("c_nom", rounded_up(needed, 5))
    return cover


def axis_for(sheet: SheetWriter, pairs: Sequence[Pair], b: Value, ref: Reference) -> Value:
    """Past either end of the table's widths, that end's holds."""
    low, high = (pairs[i] for i in tables.bracket([pair.b for pair in pairs], b.magnitude))
    if low.a == high.a:
        remark = f"The entry for a width of {low.b:.0f} mm."
        return sheet.given(
            "Least axis distance", Value("a_min", low.a, "mm", exact=low.a % 1 == 0), remark, ref
        )
    sizes = {"a_1": low.a, "a_2": high.a, "b": b.magnitude, "b_1": low.b, "b_2": high.b}
    operands = (
        Value(symbol, size, decimals=1, exact=size == int(size)) for symbol, size in sizes.items()
    )
    label = "Least axis distance in mm, between two widths"
    found = sheet.step(label, tables.interpolate, *operands, symbol="a_min", ref=ref)
    return Value("a_min", found.magnitude, "mm", found.address, decimals=1)


def check_axis(sheet: SheetWriter, least: Value, a: Value, ref: Reference) -> None:
    sheet.verify("Fire: axis distance", least, a, MORE_COVER, ref, "detailing")
    if a.magnitude >= code.SURFACE_BARS_FROM:
        sheet.leaves("surface bars in a cover so thick for fire")


def slab_axis(period: int, ratio: float | None) -> tuple[str, int]:
    """`ratio` is that of the sides of a rectangle that spans both ways."""
    column = "one-way" if ratio is None else "square" if ratio <= code.SQUARE_RATIO else "oblong"
    name = {
        "one-way": "one-way",
        "square": "two-way, sides to 1.5:1",
        "oblong": "two-way, sides to 2:1",
    }[column]
    return name, code.SLAB_AXIS[column][period]


def slab_cover(mat: Materials, cover: Value, ratio: float | None, given: Spaced | None) -> Value:
    """Enough for the lowest bars that are `given`, or else for the smallest that may be chosen."""
    if not mat.fire:
        return cover
    size = given.diameter if given else mat.sizes("slab")[0]
    return raised_cover(mat, "slab", cover, slab_axis(mat.fire, ratio)[1] - size / 2)


def check_slab(
    sheet: SheetWriter,
    mat: Materials,
    h: Value,
    ratio: float | None,
    cover: Value,
    lowest: Spaced | None,
) -> Fired:
    """A cantilever has no `lowest` bars, as its own are in the top."""
    label = "Axis distance of the lowest bars"
    a = lowest and sheet.step(label, materials.axis_distance, cover, mm("φ", lowest.diameter))
    ref, (name, least) = code.clause("Table 5.8"), slab_axis(mat.fire, ratio)
    sheet.note(f"For REI {mat.fire}, with no credit for continuity or finishes: {name}.", ref)
    h_min = mm("h_min", code.SLAB_THICKNESS[mat.fire])
    sheet.verify("Fire: thickness", h_min, h, "Make the slab thicker.", ref, "detailing")
    if a:
        check_axis(sheet, mm("a_min", least), a, ref)
    return Fired(name, h_min, h, a and mm("a_min", least), a or mm("a", 0))


class Exposed(NamedTuple):
    """How a span of beam meets a fire."""

    is_continuous: bool
    is_bare: bool
    """No slab covers its top."""


def beam_axis(sheet: SheetWriter, period: int, b: Value, exposed: Exposed) -> tuple[Value, Value]:
    """The least width, and the least axis distance of its corner bars."""
    pairs = (code.CONTINUOUS_BEAMS if exposed.is_continuous else code.SIMPLE_BEAMS)[period]
    a = axis_for(sheet, pairs, b, _beam_table(exposed))
    if b.magnitude <= pairs[1 if exposed.is_continuous else 2].b:
        terms, ref = [a.named("a"), mm("Δa", code.CORNER_EXTRA)], code.clause("5.6.1(8)")
        a = sheet.total(
            "To the side of a corner bar, in any number of layers", "a_min", terms, ref=ref
        )
    return mm("b_min", pairs[0].b), a


def beam_cover(mat: Materials, cover: Value, b: Value, exposed: Exposed) -> Value:
    """Enough for the smallest bars and links that may be chosen."""
    if not mat.fire:
        return cover
    _, a = Trial(partial(beam_axis, period=mat.fire, b=b, exposed=exposed)).found
    return raised_cover(
        mat, "beam", cover, a.magnitude - mat.link_sizes[0] - mat.sizes("beam")[0] / 2
    )


def _beam_table(exposed: Exposed) -> Reference:
    return code.clause("Table 5.6" if exposed.is_continuous else "Table 5.5")


def check_beam(
    sheet: SheetWriter,
    mat: Materials,
    b: Value,
    h: Value,
    a: Value,
    exposed: Exposed,
    is_sheared: bool,
) -> Fired:
    """`is_sheared` is for a span from a pinned end, whose strut is over two thirds used."""
    ref, name = _beam_table(exposed), "continuous" if exposed.is_continuous else "simple"
    sheet.note(f"For R{mat.fire}, as a {name} span.", ref)
    b_min, a_min = beam_axis(sheet, mat.fire, b, exposed)
    if is_sheared and exposed.is_continuous and mat.fire in code.FIRST_SUPPORT_WIDTH:
        wider = mm("b_min", code.FIRST_SUPPORT_WIDTH[mat.fire])
        b_min = sheet.given(
            "Least width, with so high a shear", wider, ref=code.clause("Table 5.7")
        )
    sheet.verify("Fire: width", b_min, b, "Make the beam wider.", ref, "detailing")
    if exposed.is_bare:
        ref, advice = code.clause("5.6.4"), "Make the beam larger."
        sheet.verify("Fire: depth", b_min, h, advice, ref, "detailing")
        terms = [(Value("k", 2, exact=True), b_min, b_min)]
        least = sheet.total("Least area, with fire on all sides", "A_c,min", terms, unit="mm²")
        area = sheet.total("Area", "A_c", [(b, h)], unit="mm²")
        sheet.verify("Fire: area", least, area, advice, ref, "detailing")
    check_axis(sheet, a_min, a.named("a"), _beam_table(exposed))
    return Fired(name, b_min, b, a_min, a)
