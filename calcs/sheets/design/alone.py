"""The sheets of a column, a slab or a pad that stands alone."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from calcs.analysis.column_cases import ColumnCase, Ends
from calcs.design.columns import bars as column_design
from calcs.design.columns.bars import Duty, Given
from calcs.design.columns.cases import check_case
from calcs.design.columns.detailing import check_detailing
from calcs.design.columns.section import Axis, Shaft
from calcs.design.materials import Materials, NoRoomError
from calcs.design.pads import sizing as pads
from calcs.design.slabs.moments import Panel, find_actions
from calcs.design.slabs.panel import design_panel
from calcs.project.fields import default_mark
from calcs.project.member_sheet import MemberSpec
from calcs.project.members import (
    BeamSectionSpec,
    ColumnSectionSpec,
    CombinedFootingSpec,
    PadSpec,
    PileCapSpec,
    ShearWallSpec,
    SlabSpec,
    StairSpec,
    WallFootingSpec,
)
from calcs.record.trial import Trial
from calcs.record.values import Value, amount, given, millimetres
from calcs.record.writer import SheetWriter
from calcs.sheets.design import column_figures, pad_tables, sketches, slab_tables, tabulate
from calcs.sheets.design.beam_section import write_beam_section
from calcs.sheets.design.footings_alone import (
    write_combined_footing,
    write_pile_cap,
    write_wall_footing,
)
from calcs.sheets.design.materials import materials_of, no_room
from calcs.sheets.design.seat import state_ground, state_seat
from calcs.sheets.design.shear_wall import write_shear_wall
from calcs.sheets.design.stair import write_stair
from calcs.sheets.job import Job


def write_member(spec: MemberSpec, job: Job) -> None:
    mat, (title, write) = materials_of(job), _WRITERS[type(spec)]
    try:
        write(spec, job.new_sheet(spec.id, spec.title or f"{title}: {spec.id}"), mat)
    except NoRoomError:
        raise no_room(f"this {spec.kind}", spec.line(), job) from None


def _state_column(
    sheet: SheetWriter, spec: ColumnSectionSpec, mat: Materials
) -> tuple[Shaft, ColumnCase]:
    cover, inset = mat.cover_of(spec, sheet), None
    mat.state(sheet, None if spec.bar_inset else cover)
    if spec.diameter:
        h = b = sheet.given("Diameter", millimetres(spec.diameter, "D"))
        sheet.note("h and b name two directions at right angles.")
    else:
        h = sheet.given("Depth", millimetres(spec.sides.h, "h"))
        b = sheet.given("Width", millimetres(spec.sides.b, "b"))
    if spec.bar_inset:
        inset = sheet.given("Face to the centre of the bars", millimetres(spec.bar_inset, "a"))
        cover = cover if spec.cover else mat.least_covers["column"]
    l_0 = sheet.given("Effective length along h", millimetres(spec.effective_length, "l_0"))
    label = "Effective length along b" + " (default: the same)" * (not spec.effective_length_b)
    l_0b = sheet.given(label, millimetres(spec.effective_length_b or spec.effective_length, "l_0"))
    N = sheet.given("Design axial load", given("N_Ed", spec.axial, "kN"))
    for side, key in (("h", "end_moments"), ("b", "end_moments_b")):
        for end, moment in zip(("top", "foot"), getattr(spec, key), strict=True):
            if spec.given(key):
                sheet.given(f"Moment along {side}, at the {end}", given(f"M_{end}", moment, "kNm"))
    bare = [
        side for side, key in (("h", "end_moments"), ("b", "end_moments_b")) if not spec.given(key)
    ]
    sheet.note(
        f"The column is {'braced' if spec.braced else 'unbraced'}{default_mark(spec, 'braced')}. "
        "A moment along a side bends that side's depth. Moments of opposite sign give double "
        "curvature. " + f"No moment is given along {' or '.join(bare)}." * bool(bare)
    )
    ends = [Ends(*spec.end_moments)], [Ends(*spec.end_moments_b)]
    case = ColumnCase("As given", N.magnitude, ends, source=N.address)
    axes = Axis("h", h, l_0), Axis("b", b, l_0b)
    return Shaft(axes, spec.braced, cover, inset, is_round=bool(spec.diameter)), case


def _heights(sheet: SheetWriter, spec: ColumnSectionSpec) -> tuple[float, float]:
    """Between the end moments. A braced column is at least as long as its effective length."""
    if spec.height:
        sheet.given("Height between the end moments", given("l", spec.height, "m"))
        return spec.height, spec.height
    part = 1 if spec.braced else 0.5
    return part * spec.effective_length, part * (spec.effective_length_b or spec.effective_length)


def _write_shear(
    sheet: SheetWriter, spec: ColumnSectionSpec, column: column_design.DesignedColumn
) -> None:
    sheet.heading("Shear")
    sheared = [
        (axis.name, t)
        for axis, t in zip(column.shaft.axes, column.shears, strict=True)
        if t.found.V.magnitude
    ]
    if not sheared:
        sheet.note("The end moments imply no shear.")
    elif not (spec.height or spec.braced):
        sheet.warn(
            "No 'height' is given, so the shear is found over half the effective length. It is "
            "more in a column that is shorter than that.",
            unchecked="shear in an unbraced column of unknown height",
        )
    elif not spec.height:
        text = (
            "No 'height' is given, so the shear is found over the effective length, which is safe."
        )
        needs_links = any(trial.found.V_Rd.symbol == "V_Rd" for _, trial in sheared)
        (sheet.warn if needs_links else sheet.note)(text)
    for name, trial in sheared[: 1 if spec.diameter else 2]:
        sheet.subject = "" if spec.diameter else f"Along {name}"
        trial.working(sheet)
    sheet.subject = ""


def _write_column(spec: ColumnSectionSpec, sheet: SheetWriter, mat: Materials) -> None:
    sheet.heading("Column and forces")
    with sheet.at("summary"):
        shaft, case = _state_column(sheet, spec, mat)
        duty = Duty(
            [case],
            _heights(sheet, spec),
            max((axis.l_0 for axis in shaft.axes), key=lambda l_0: l_0.magnitude).named("l_0,fi"),
        )

    def design(cover: Value) -> list[column_design.DesignedColumn]:
        own = Given(spec.bars, spec.layout, spec.links)
        return [column_design.design_column(mat, replace(shaft, cover=cover), duty, own)]

    [column] = design(
        shaft.cover if shaft.inset else column_design.with_cover_for_fire(mat, shaft.cover, design)
    )
    if column.shaft.cover != shaft.cover:
        with sheet.at("summary"):
            sheet.given("For fire, the cover is raised to", column.shaft.cover)
    shaft = column.shaft
    cage = column.section.found.cage
    sheet.heading("Section")
    with sheet.at("summary"):
        sides = f"{cage.counts[0]} along h and {cage.counts[1]} along b, counting the corners."
        sheet.note(
            f"The bars are {cage.bars}, {'as given' if spec.bars else 'as the program chose'}: "
            + ("evenly round a ring." if spec.diameter else sides)
        )
    found = column.section.working(sheet)
    sheet.heading("Design moments and resistance")
    loaded = check_case(sheet, mat, found, case)
    needed = column_design.steel_for_strength(mat, found, [case], 0.2 * found.A_c.magnitude, 0.01)
    with sheet.at("summary"):
        if needed is not None:
            remark = "Found by trial, with the bars in the same places."
            sheet.given("The least steel for strength", Value("A_s,req", needed, "mm²"), remark)
        column_figures.draw_curves(sheet, column)
    _write_shear(sheet, spec, column)
    if column.fire:
        sheet.heading("Fire")
        column.fire.working(sheet)
    sheet.heading("Bars and links")
    A_min, _ = check_detailing(sheet, mat, shaft, found, loaded.N, column.links.spacing)
    with sheet.at("summary"):
        sketches.draw(
            sheet, "Section, with h across the page", [sketches.column_cut(str(cage.bars), found)]
        )
    results: dict[str, Value | str] = {"bars": str(cage.bars), "links": str(column.links)}
    results |= {"A_s_prov": found.A_s, "A_s_min": A_min}
    results |= {} if needed is None else {"A_s_req": amount(needed, "mm²")}
    for way, suffix in enumerate(("", "_b")):
        values: dict[str, Value | None] = {"slenderness": found.ways[way].slenderness}
        if loaded.moments:
            moments = loaded.moments[way]
            values |= {"slenderness_limit": moments.limit, "M_Ed": moments.M_Ed.to("kNm")}
            values |= {
                "M_2": tabulate.kN(moments.M_2) or amount(0, "kNm"),
                "M_Rd": loaded.resistances[way],
            }
        results |= {key + suffix: value for key, value in values.items() if value}
    results |= {"M_resultant": loaded.resultant} if loaded.resultant else {}
    results |= {"biaxial": loaded.biaxial} if loaded.biaxial else {}
    for suffix, shear in zip(("", "_b"), column.shears, strict=True):
        results |= {f"V_Ed{suffix}": shear.found.V, f"V_Rd{suffix}": shear.found.V_Rd}
    results["cover"] = shaft.cover.to("m")
    tabulate.conclude(sheet, results, column.trials, mat.target)


def _state_slab(sheet: SheetWriter, spec: SlabSpec, mat: Materials) -> Panel:
    h = sheet.given("Thickness", millimetres(spec.thickness, "h"))
    l_x = sheet.given("Span, along x", given("l_x", spec.span, "m"))
    l_y = sheet.given("Length along y", given("l_y", spec.long_span, "m"))
    own = [(h.to("m"), mat.loading.concrete_weight)]
    other = sheet.given("Other permanent load", given("g_1", spec.permanent, "kN/m²"))
    g_k = sheet.total("Permanent load, with the slab's weight", "g_k", [*own, other])
    q_k = sheet.given("Variable load", given("q_k", spec.variable, "kN/m²"))
    if spec.action == "cantilever":
        sheet.leaves("what holds a cantilever slab")
    edges = int(spec.continuous_long_edges), int(spec.continuous_short_edges)
    sheet.note(
        "It is a cantilever, whose top bars must be carried back into the slab behind."
        if spec.action == "cantilever"
        else f"It spans {spec.action.replace('-', ' ')}{'s' * (spec.action == 'two-way')}"
        f"{default_mark(spec, 'spanning')}. Of the edges that carry the span along x, {edges[0]} "
        f"{'is' if edges[0] == 1 else 'are'} continuous; of the others, {edges[1]}. Its neighbours "
        "are taken to have like spans and loads."
    )
    bay = spec.span * spec.long_span
    return Panel(
        h, l_x, l_y, spec.action, g_k, q_k, ("x", "y"), edges, edges, spec.equal_spans, bay, True
    )


def _write_slab(spec: SlabSpec, sheet: SheetWriter, mat: Materials) -> None:
    sheet.heading("Panel and loads")
    with sheet.at("summary"):
        cover = mat.cover_of(spec, sheet)
        mat.state(sheet, cover)
        panel = _state_slab(sheet, spec, mat)
        slab_tables.describe(sheet, mat, [panel])
    sheet.heading("Moments and shears")
    actions = Trial(partial(find_actions, mat=mat, panel=panel))
    actions.found = actions.working(sheet)
    designed = design_panel(mat, panel, cover, actions, {}, spec.meshes)
    sheet.heading("Bars")
    slab_tables.work(sheet, "", designed)
    sheet.heading("Reinforcement")
    slab_tables.write_bars(sheet, {"": designed})
    with sheet.at("summary"):
        sketches.draw(
            sheet,
            "A metre, cut across the bars along x",
            [sketches.slab_cut("", designed)],
            (100, 40),
        )
    for path, value in slab_tables.results(designed):
        sheet.result(path, value)
    tabulate.conclude(sheet, {}, designed.trials, mat.target)


def _write_pad(spec: PadSpec, sheet: SheetWriter, mat: Materials) -> None:
    sheet.heading("Column and loads")
    with sheet.at("summary"):
        ground = state_ground(sheet, spec, mat, mat.cover_of(spec, sheet))
        seat = state_seat(sheet, spec, mat, ground, "pad")
        sheet.note(pad_tables.METHOD)
    size = spec.size or (spec.size_x, spec.size_y)
    designed = pads.design_pad(mat, seat, size, spec.thickness, spec.bars)
    keys = [key for key in ("size", "size_x", "size_y", "thickness", "bars") if spec.given(key)]
    with sheet.at("summary"):
        sheet.note(
            f"The pad is {pad_tables.size_of(designed)} m, with {designed.bars} both ways in the "
            f"bottom. {'Given: ' + ', '.join(keys) if keys else 'The program chose them'}.",
            outputs=[f"{pad_tables.size_of(designed)} m\n{designed.bars}"],
        )
    for title, trial in pad_tables.parts(designed):
        sheet.heading(title.capitalize())
        sheet.subject = title.capitalize() if title.startswith("along") else ""
        trial.working(sheet)
    sheet.subject = ""
    with sheet.at("summary"):
        sketches.draw(
            sheet,
            "The pad, with the worst perimeter dashed",
            sketches.pad_views("", designed),
            (42, 60),
        )
    tabulate.conclude(sheet, pad_tables.results(designed), designed.trials, mat.target)


_WRITERS: dict[type, tuple[str, Callable[[Any, SheetWriter, Materials], None]]] = {
    BeamSectionSpec: ("Beam section", write_beam_section),
    ColumnSectionSpec: ("Column", _write_column),
    ShearWallSpec: ("Shear wall", write_shear_wall),
    SlabSpec: ("Slab", _write_slab),
    PadSpec: ("Pad footing", _write_pad),
    CombinedFootingSpec: ("Combined footing", write_combined_footing),
    WallFootingSpec: ("Wall footing", write_wall_footing),
    PileCapSpec: ("Pile cap", write_pile_cap),
    StairSpec: ("Stair", write_stair),
}
