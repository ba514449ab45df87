"""The design of a flight of stairs, and the sheet of one that stands alone."""

import math
from typing import TYPE_CHECKING, Any

from calcs.codes.concrete import slabs, stairs
from calcs.codes.concrete.bars import Spaced
from calcs.design.materials import Materials
from calcs.design.stairs import (
    DesignedStair,
    Flight,
    Forces,
    design_landing,
    design_stair,
    find_forces,
    landing_forces,
)
from calcs.loading.stairs import landing_in_span
from calcs.project.fields import default_mark
from calcs.record.drawings import XY, Cut
from calcs.record.trial import Trial
from calcs.record.values import Value, given, millimetres, whole
from calcs.record.writer import SheetWriter
from calcs.sheets.design import sketches, tabulate
from calcs.sheets.loads.stairs import warn_of_steps

if TYPE_CHECKING:
    from calcs.project.members import StairSpec


def write_stair(spec: "StairSpec", sheet: SheetWriter, mat: Materials) -> None:
    sheet.heading("Flight and loads")
    with sheet.at("summary"):
        cover = mat.cover_of(spec, sheet)
        mat.state(sheet, cover)
        flight, across = _state(sheet, spec), None
        warn_of_steps(sheet, spec.riser, spec.going, spec.goings)
        if spec.landing_across:
            span = sheet.given(
                "The second landing spans across the stair, over",
                given("l", spec.landing_across, "m"),
            )
            across = flight.landings[1].named("b_l"), span
    results, trials = work_stair(sheet, mat, flight, across, cover, spec.bars)
    tabulate.conclude(sheet, results, trials, mat.target)


def work_stair(
    sheet: SheetWriter,
    mat: Materials,
    flight: Flight,
    across: tuple[Value, Value] | None,
    cover: Value,
    bars: Spaced | None,
) -> tuple[dict[str, Value | str], list[Trial[Any]]]:
    """`across` is the depth and the span of a second landing that spans that way."""
    sheet.heading("Forces on a metre's width")
    if across:
        label = (
            f"The flight spans to the middle of that landing, or of {stairs.WIDEST_BEARING} m of it"
        )
        inside = sheet.given(label, given("l_2", landing_in_span(across[0].magnitude, True), "m"))
        flight = flight._replace(landings=(flight.landings[0], inside))
    forces = find_forces(sheet, mat, flight)
    if 1000 * forces.span.magnitude < slabs.LEAST_SPAN_OVER_DEPTH * flight.waist.magnitude:
        sheet.warn(
            "Its span is under five times its waist, so the rules for slabs may not hold.",
            unchecked="slabs that are short for their depth",
        )
    designed = design_stair(mat, flight, forces, cover, bars)
    if designed.cover != cover:
        with sheet.at("summary"):
            sheet.given("For fire, the cover is raised to", designed.cover)
    _work(sheet, designed, "")
    if designed.fire:
        sheet.heading("Fire")
        designed.fire.working(sheet)
    sheet.heading("Reinforcement")
    with sheet.at("summary"):
        _write_bars(sheet, mat, flight, designed)
    results, trials = _results(forces, designed), designed.trials
    if across:
        sheet.heading("Landing: forces")
        on_landing = landing_forces(sheet, forces, *across)
        landing = design_landing(mat, flight, on_landing, designed)
        _work(sheet, landing, "Landing")
        bottom, top = landing.bottom.found.bars, landing.top.found.bars
        with sheet.at("summary"):
            text = (
                f"In the landing, use {bottom} on the flight's bottom bars, and {top} in the top."
            )
            sheet.note(text, outputs=[f"{bottom}"])
        kept = (
            "n",
            "M_Ed",
            "V_Ed",
            "d",
            "A_s_req",
            "span_depth",
            "span_depth_limit",
            "bars",
            "top_bars",
        )
        own = _results(on_landing, landing)
        results |= {f"landing_{'w' if key == 'n' else key}": own[key] for key in kept}
        trials += [landing.bottom, landing.across, landing.top, landing.shear]
    return results, trials


def _work(sheet: SheetWriter, designed: DesignedStair, member: str) -> None:
    def titled(title: str) -> str:
        return f"{member}: {title.lower()}" if member else title

    parts = {"Bottom bars": designed.bottom, "Bars across": designed.across}
    for title, trial in (parts | {"Top bars": designed.top}).items():
        sheet.heading(titled(title))
        sheet.subject = titled(title).replace(":", ",")
        trial.working(sheet)
    sheet.subject = member
    designed.top_length.working(sheet)
    sheet.heading(titled("Shear"))
    designed.shear.working(sheet)
    sheet.subject = ""


def _state(sheet: SheetWriter, spec: "StairSpec") -> Flight:
    riser = sheet.given("Riser", millimetres(spec.riser, "R"))
    going = sheet.given("Going", millimetres(spec.going, "G"))
    goings = sheet.given("Goings in the flight", whole("N", spec.goings))
    landing = waist = sheet.given("Waist", millimetres(spec.waist, "h"))
    first, second = (
        sheet.given(
            f"Landing{' within the span' * (not spec.landing_across)}, at its {end} end"
            + default_mark(spec, "landings"),
            given(f"l_{number}", length, "m"),
        )
        for number, end, length in zip((1, 2), ("first", "second"), spec.landings, strict=True)
    )
    if any(spec.landings):
        label = f"Thickness of the landings{default_mark(spec, 'landing_thickness')}"
        landing = sheet.given(label, millimetres(spec.landing_thickness or spec.waist, "h_l"))
    g = sheet.given("Other permanent load, on plan", given("g_1", spec.permanent, "kN/m²"))
    q = sheet.given("Variable load, on plan", given("q_k", spec.variable, "kN/m²"))
    ends = int(spec.continuous_ends)
    sheet.note(
        "The flight rises from its first end. It spans on plan with its landings, between the "
        "centres of two supports. "
        + ("Neither end is", "One end is", "Both ends are")[ends]
        + f" continuous{default_mark(spec, 'continuous_ends')}. Its sagging is that of a simple "
        "span, and each section is designed at the least thickness."
    )
    return Flight(
        riser, going, goings, waist, landing, (first, second), ends, g, q, spec.shared_landing
    )


def _write_bars(
    sheet: SheetWriter, mat: Materials, flight: Flight, designed: DesignedStair
) -> None:
    bottom, across, top = (t.found.bars for t in (designed.bottom, designed.across, designed.top))
    text = (
        f"Use {bottom} along the bottom and {top} along the top, with {across} across both. "
        "Anchor them in the supports."
    )
    if flight.has_landing:
        anchorage = mat.bond(max(bottom.diameter, top.diameter), True).anchorage
        text += (
            " No bar is bent round the inside of a kink, where it would pull the cover off. There "
            f"they cross, and each runs on for {anchorage}."
        )
    sheet.note(text, outputs=[f"{bottom}\n{across} across"])
    sketches.draw(sheet, "Section along the span", [_cut(flight, designed)], (110, 50))


def _cut(flight: Flight, designed: DesignedStair) -> Cut:
    R, G, h, h_l = (v.magnitude for v in (flight.riser, flight.going, flight.waist, flight.landing))
    l_1, l_2 = (1000 * length.magnitude for length in flight.landings)
    count, slope = int(flight.goings.magnitude), R / G
    rise, end, span = R * (count + 1), l_1 + G * count, l_1 + G * count + l_2
    steps = [(l_1 + G * i, rise - R * (i + up)) for i in range(count + 1) for up in (0, 1)]

    def soffit(inside: float) -> list[XY]:
        """From the second end, that far inside the concrete."""
        at_foot = rise + (h - inside) * math.hypot(R, G) / G

        def on_slope(x: float) -> XY:
            return x, at_foot - (x - l_1) * slope

        def landing(x: float, y: float) -> list[XY]:
            kink = min(max(l_1 + (at_foot - y) / slope, 0), span)
            return [(x, y), (kink, y), on_slope(kink)]

        upper = landing(span, h_l - inside) if l_2 else [on_slope(span)]
        return upper + (landing(0, rise + h_l - inside)[::-1] if l_1 else [on_slope(0)])

    outline = (0.0, rise), *steps, (max(span, end), 0.0), *soffit(0), (0.0, rise)
    bars = designed.bottom.found.bars
    inside = designed.cover.magnitude + bars.diameter / 2
    line = soffit(inside)
    lines = [tuple(line)]
    if l_2:
        # At the upper kink they cross, and go on to the far face.
        (x, y), climb = line[2], max(h_l - 2 * inside, 0)
        lines = [
            (line[0], (max(x - climb / slope, 0), y)),
            ((x + climb / slope, y - climb), *line[2:]),
        ]
    height = math.ceil(max(y for _, y in outline))
    return Cut("", span, height, outline, tuple(lines), below=f"The bottom bars, {bars}")


def _results(forces: Forces, designed: DesignedStair) -> dict[str, Value | str]:
    main = designed.bottom.found
    assert main.needed and main.slenderness
    return {
        "n": forces.n,
        "n_landing": forces.n_landing,
        "span": forces.span,
        "M_Ed": forces.sagging,
        "M_top": forces.hogging,
        "V_Ed": forces.shear,
        "R_1": forces.reactions[0],
        "R_2": forces.reactions[1],
        "V_Rd_c": designed.shear.found,
        "d": main.d.to("m"),
        "A_s_req": main.needed.A_s,
        "A_s_prov": main.A_prov,
        "span_depth": main.slenderness.actual,
        "span_depth_limit": main.slenderness.allowed,
        "bars": str(main.bars),
        "bars_across": str(designed.across.found.bars),
        "top_bars": str(designed.top.found.bars),
        "top_length": designed.top_length.found,
        "cover": designed.cover.to("m"),
    }
