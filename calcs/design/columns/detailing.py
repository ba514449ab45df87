"""The rules for a column's bars and links that do not depend on its moments."""

from calcs.codes.concrete import clause, columns, materials
from calcs.codes.concrete.bars import WALL_RATIO, Layer, Spaced
from calcs.design import fit, links, ties
from calcs.design.columns import ring
from calcs.design.columns.section import Prepared, Shaft, ties_text
from calcs.design.materials import Materials, mm
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter


def check_detailing(
    sheet: SheetWriter, mat: Materials, shaft: Shaft, found: Prepared, N: Value, spacing: int
) -> tuple[Value, Value]:
    """Returns the least steel, and the greatest spacing of the links."""
    cage, (bars, _, link), advice = found.cage, found.cage, shaft.advice
    phi, phi_w = mm("φ", bars.diameter), mm("φ_w", link)
    narrow, wide = sorted((axis.h for axis in shaft.axes), key=lambda side: side.magnitude)

    def rule(name: str, demand: Value, capacity: Value, text: str, number: str) -> None:
        sheet.verify(name, demand, capacity, text, clause(number), "detailing")

    if wide.magnitude > WALL_RATIO * narrow.magnitude:
        text = "This is a wall. List it under 'shear_walls', in a framing plan."
        rule("Shape of a column", wide, mm("4b", WALL_RATIO * narrow.magnitude), text, "5.3.1(7)")
    A_min = sheet.step("Least steel", columns.least_steel, N.to("N"), mat.f_yd, found.A_c)
    rule("Least steel", A_min, found.A_s, advice("Use more or larger bars."), "9.5.2(2)")
    if shaft.least_ratio:
        label = "Steel that the frame's nominal stiffness presumes"
        terms = [(given("ρ", shaft.least_ratio), found.A_c)]
        presumed = sheet.total(label, "A_s,EI", terms, ref=clause("5.8.7.2(3)"))
        text = advice(
            "Use more or larger bars, or stiffen the frame until second-order sway is small."
        )
        rule("Steel for stiffness", presumed, found.A_s, text, "5.8.7.2(3)")
        A_min = max(A_min, presumed, key=lambda area: area.magnitude)
    if shaft.tie:
        ties.check_tie(sheet, mat, "Vertical tie", shaft.tie, found.A_s, advice)
    sizes = [found.A_c] if shaft.is_round else [narrow, wide]
    fit.check_greatest_steel(sheet, found.A_s, sizes, advice)
    if bars.smallest < columns.LEAST_BAR:
        least = mm("φ_min", columns.LEAST_BAR)
        rule("Least bar", least, mm("φ", bars.smallest), "Use larger bars.", "9.5.2(1)")
    cover = _cover_to_the_bars(sheet, found)
    _check_fit(sheet, mat, found, cover)
    _check_cover(sheet, mat, found, cover)
    of_links = _advice_on_links(shaft)
    least = sheet.step("Least link", columns.least_link, phi)
    rule("Link size", least, phi_w, of_links("Use larger links."), "9.5.3(1)")
    fit.check_gap(sheet, mat, Spaced(link, spacing), "links", of_links)
    label = "Greatest spacing of the links"
    s_max = sheet.step(label, columns.greatest_link_spacing, mm("φ", bars.smallest), narrow)
    rule("Link spacing", mm("s", spacing), s_max, of_links("Close up the links."), "9.5.3(3)")
    sheet.note(
        f"Use {Spaced(link, spacing)}. Close them to {closer_spacing(mat, spacing, s_max)} mm or "
        f"less at laps, and for {wide} above and below a beam. That is within "
        f"{columns.CLOSER_LINKS} {sym('s_max')}.",
        clause("9.5.3(4)"),
        [f"{cage}\n{Spaced(link, spacing)}"],
    )
    held = (
        f"No bar may be over {columns.UNRESTRAINED_REACH} mm from one that is held. Cross-ties "
        f"with each link: {ties_text(found).lower()}."
    )
    hoops = "The links are hoops, which hold every bar. Hook their ends round a bar."
    sheet.note(hoops if shaft.is_round else held, clause("9.5.3(6)"))
    return A_min, s_max


def _advice_on_links(shaft: Shaft) -> fit.Advice:
    return fit.Advice(shaft.links_are_given, "Use a larger section.")


def _cover_to_the_bars(sheet: SheetWriter, found: Prepared) -> Value:
    phi = mm("φ", found.cage.bars.diameter)
    return sheet.step("Cover to the bars", materials.cover_to_bar, found.inset, phi)


def _check_cover(sheet: SheetWriter, mat: Materials, found: Prepared, cover: Value) -> None:
    shaft, size, link = found.shaft, found.cage.bars.diameter, found.cage.link
    if shaft.inset:
        label, sizes = "Inset that leaves the cover", (mm("φ_w", link), mm("φ", size))
        need = sheet.step(label, materials.bar_inset, shaft.cover, *sizes, symbol="a_req")
        advice = "Give a larger 'bar_inset', or less 'cover'."
        sheet.verify("Cover", need, found.inset, advice, clause("4.4.1"), "detailing")
    fit.check_bond_cover(sheet, mat, size, cover.magnitude, shaft.advice)
    fit.check_bond_cover(sheet, mat, link, cover.magnitude - link, _advice_on_links(shaft))


def is_covered(mat: Materials, found: Prepared) -> bool:
    """A cover or an inset that is given may be too little for these bars."""
    return Trial(lambda s: _check_cover(s, mat, found, _cover_to_the_bars(s, found))).passed


def _check_fit(sheet: SheetWriter, mat: Materials, found: Prepared, cover: Value) -> None:
    shaft, bars = found.shaft, found.cage.bars
    text = shaft.advice("Use fewer, larger bars, or a larger section.")
    if shaft.is_round:
        phi = mm("φ", bars.diameter)
        gap = sheet.step("Least gap", materials.least_gap, phi, mat.gap)
        least = sheet.total("Least pitch of the bars", "p_min", [phi, gap])
        pitch = ring.pitch(shaft.axes[0].h.magnitude, found.inset.magnitude, bars.total)
        label = f"Their pitch, which is 2{sym('r')} sin(180°/{bars.total})"
        p = sheet.given(label, Value("p", pitch, "mm"))
        sheet.verify("Bars fit the ring", least, p, text, clause("8.2(2)"), "detailing")
        return
    rows = [
        (Layer(count, bars.diameter), axis)
        for count, axis in zip(found.cage.counts, shaft.axes, strict=True)
    ]
    row, axis = max(rows, key=lambda each: fit.width_of(mat, each[:1]) - each[1].h.magnitude)
    fit.check_width(sheet, mat, [row], cover, axis.h, text)


def closer_spacing(mat: Materials, spacing: int, s_max: Value) -> int:
    most = columns.CLOSER_LINKS * s_max.magnitude
    return min(spacing, links.spacings_within(mat, most)[0], int(most))
