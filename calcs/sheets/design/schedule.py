"""All of a building's reinforcement: as tables and sections, as results, and for the workbook."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from calcs.design import materials
from calcs.design.columns import section as column_section
from calcs.design.columns.stacks import Stack
from calcs.design.materials import Materials
from calcs.design.pads.under_columns import PlacedPad
from calcs.design.slabs.floors import DesignedSlabs
from calcs.design.slabs.panel import DesignedPanel
from calcs.record.blocks import Cell, Head, Headline, Schedule, utilisation_value
from calcs.record.drawings import Cut
from calcs.record.text import link
from calcs.record.values import Value, amount
from calcs.record.writer import SheetWriter
from calcs.sheets.design import (
    beam_bars,
    building_columns,
    building_footings,
    building_slabs,
    building_stairs,
    building_walls,
    pad_tables,
    placed_bases,
    sketches,
    slab_tables,
)
from calcs.sheets.design.beam_sheets import DesignedBeams
from calcs.sheets.design.designed import Designed
from calcs.sheets.design.materials import materials_of
from calcs.sheets.design.tabulate import (
    PLAIN_VERDICT,
    VERDICT,
    VERDICT_NOTE,
    Worst,
    plain_verdict,
    verdict,
    warn_of_target,
    worst,
    write_table,
)
from calcs.sheets.job import Job
from calcs.sheets.loads.framing_tables import size_cells, size_text

ID = "design:schedule"
_SLAB_BARS = {
    f"{name}_{way}{suffix}": (group, f"Along {way}")
    for name, suffix, group in (
        ("bottom", "", "Bottom"),
        ("top", "", "Top, continuous"),
        ("top", "_outer", "Top, outer edge"),
    )
    for way in "xy"
}


def write_schedule(designed: Designed, job: Job) -> None:
    slabs, stairs, beams, stacks, walls, footings, others, _ = designed
    mat, sheet = materials_of(job), job.new_sheet(ID, "Reinforcement schedule")
    pile = job.building.footings and job.building.footings.pile
    covers = ", ".join(f"{cover} to {kind}s" for kind, cover in mat.covers.items())
    with sheet.repeat_if(True):
        sheet.note(
            f"Concrete {mat.grade}; {mat.f_yk.stated}; cover {covers}, unless a table gives "
            f"another. Anchorage and lap lengths are in {link(materials.ID)}. {VERDICT_NOTE}"
        )
    with sheet.at("summary"):
        sheet.signpost(
            "Bars are drawn with each member's design. Schedules of them all are printed at full "
            "detail, and are in the workbook."
        )
    with sheet.repeat_if(True):
        panels = building_slabs.as_printed(slabs, job)
        if job.purpose != "verdict":
            _slabs(sheet, panels)
            _record_slabs(sheet, slabs, job)
        _headline(
            sheet, mat, "slabs", (worst(each.trials, at) for at, each in panels.marks.items())
        )
        if stairs:
            _headline(sheet, mat, "stairs", building_stairs.write_schedule(sheet, stairs, job))
        _beams(sheet, job, beams)
        _columns(sheet, job, stacks)
        if walls:
            _headline(sheet, mat, "walls", building_walls.write_schedule(sheet, walls, job))
        if footings:
            if job.purpose != "verdict":
                _pads(sheet, job, footings)
            _headline(sheet, mat, "pads", (worst(each.trials, at[0]) for at, each in footings))
        if others:
            _headline(
                sheet,
                mat,
                "caps" if pile else "footings",
                placed_bases.write_schedule(sheet, others, job),
            )
    if not (footings or others):
        with sheet.at("summary"):
            sheet.note("No bearing pressure or pile is given, so the foundations are not designed.")
        sheet.leaves("foundations")
    if others and pile:
        from calcs.sheets.design.building_caps import write_piling

        with sheet.at("summary"):
            write_piling(sheet, others, pile, job)


def _headline(sheet: SheetWriter, mat: Materials, members: str, each: Iterable[Worst]) -> None:
    warn_of_target(sheet, mat.target, found := list(each))
    if most := max(found, key=lambda each: round(each.utilisation, 9), default=None):
        used = utilisation_value(most.utilisation)
        sheet.headlines.append(Headline(f"Utilisation, {members}", used, most.where, most.check))


def _record(
    sheet: SheetWriter, path: Sequence[str], found: Iterable[tuple[Sequence[str], Value | str]]
) -> None:
    for inner, value in found:
        sheet.result([*path, *inner], value)


def _slab_bars(designed: DesignedPanel) -> list[str | None]:
    bars = {
        slab_tables.name_of(p, designed.panel): str(t.found.bars)
        for p, t in designed.strips.items()
    }
    return [
        *map(bars.get, _SLAB_BARS),
        str(designed.corner.found.bars) if designed.corner else None,
    ]


def _slab_lengths(designed: DesignedPanel) -> list[float | None]:
    """In the order of the bars."""
    lengths = {
        slab_tables.name_of(p, designed.panel): t.found.magnitude
        for p, t in designed.lengths.items()
    }
    return [*map(lengths.get, _SLAB_BARS), None]


def _with_lengths(designed: DesignedPanel) -> Iterator[str | None]:
    for bars, length in zip(_slab_bars(designed), _slab_lengths(designed), strict=True):
        yield f"{bars} ({length:.2f})" if length else bars


def _slabs(sheet: SheetWriter, slabs: DesignedSlabs) -> None:
    sheet.heading("Slabs")
    rows: list[list[Cell]] = [
        [
            *(mark, each.panel.h, None if each.soffit_cover == each.cover else each.soffit_cover),
            *(each.panel.ways[0], *_with_lengths(each), *verdict(each.trials)),
        ]
        for mark, each in slabs.marks.items()
    ]
    heads = [Head(text, "", group) for group, text in _SLAB_BARS.values()]
    footnote = (
        "Over an edge that two panels share, use the heavier of their top bars. In brackets is how "
        "far they reach into each, in metres from the face of the beam. The marks are placed in "
        f"{link(building_slabs.ID)}."
    )
    footnote += "".join(
        f" {mark} has no slab behind it, so its top bars end in its beam: {each.root.found}."
        for mark, each in slabs.marks.items()
        if each.root
    )
    columns: list[Head | str] = [
        "Mark",
        Head("Depth", "mm"),
        Head("Soffit cover", "mm"),
        "Outer layer",
        *heads,
        "Corners",
        *VERDICT,
    ]
    write_table(sheet, "Slabs", columns, rows, footnote, by_first=False)
    views: dict[Cut, list[str]] = {}
    for mark, each in slabs.marks.items() if sheet.prints else ():
        views.setdefault(sketches.slab_cut("", each), []).append(mark)
    titled = [
        sketches.slab_cut(", ".join(marks), slabs.marks[marks[0]]) for marks in views.values()
    ]
    sketches.draw(sheet, "A metre of each, cut across the outer bars", titled, (40, 40))
    every = [
        (level, name, mark) for level, marks in slabs.places.items() for name, mark in marks.items()
    ]
    heads = [*map(Head, ("Level", "Panel", "Mark")), Head("Depth", "mm")]
    heads += [
        *(Head(key.replace("_", " ").capitalize()) for key in _SLAB_BARS),
        Head("Corners"),
        *PLAIN_VERDICT,
        Head("Soffit cover", "mm"),
        *(Head(f"Length of {key.replace('_', ' ')}", "m") for key in list(_SLAB_BARS)[2:]),
    ]
    lines = {
        mark: [
            each.panel.h.magnitude,
            *_slab_bars(each),
            *plain_verdict(each.trials),
            building_slabs.ID,
            each.soffit_cover.magnitude,
            *_slab_lengths(each)[2:-1],
        ]
        for mark, each in slabs.marks.items()
    }
    sheet.schedules.append(
        Schedule("Slab bars", tuple(heads), [[*place, *lines[place[-1]]] for place in every])
    )


def _record_slabs(sheet: SheetWriter, slabs: DesignedSlabs, job: Job) -> None:
    printed = building_slabs.as_printed(slabs, job).marks
    for (key, each), mark in zip(slabs.marks.items(), printed, strict=True):
        used = ("utilisation",), amount(worst(each.trials, "").utilisation)
        _record(sheet, ["slabs", key], [*slab_tables.results(each), used, (("mark",), mark)])
    places = slabs.places.items()
    _record(
        sheet, ["panels"], (((at, name), key) for at, own in places for name, key in own.items())
    )


def _beams(sheet: SheetWriter, job: Job, beams: DesignedBeams) -> None:
    sheet.heading("Beams")
    spans = {beam.span: beam for beam in reversed(beams.every)}
    _headline(
        sheet,
        materials_of(job),
        "beams",
        (worst(span.trials, f"{b.name} on {b.line}, level {b.level}") for span, b in spans.items()),
    )
    if job.purpose == "verdict":
        return
    sections = beam_bars.Sections(spans)
    for caption, listed in beams.tables:
        beam_bars.write_schedule(sheet, caption, listed, sections)
    if sheet.prints:
        sketches.draw(sheet, "Each section that occurs", sections.cuts(materials_of(job)), (30, 30))
    sheet.schedules.append(beam_bars.as_schedule(beams.every))
    found = {span: list(beam_bars.results(span)) for span in spans}
    for level, line, name, span, _ in beams.every:
        _record(sheet, ["beams", level, line, name], found[span])


def _columns(sheet: SheetWriter, job: Job, stacks: Sequence[Stack]) -> None:
    sheet.heading("Columns")
    if job.purpose != "verdict":
        _list_columns(sheet, job, stacks)
    every = ((places[0], lift) for places, lifts in stacks for lift in lifts)
    _headline(
        sheet,
        materials_of(job),
        "columns",
        (worst(lift.trials, f"{name}, below {lift.level}") for name, lift in every),
    )


def _list_columns(sheet: SheetWriter, job: Job, stacks: Sequence[Stack]) -> None:
    rows: list[list[Cell]] = []
    plain: list[list[float | str | None]] = []
    views: dict[object, Cut] = {}
    for places, lifts in stacks:
        for lift in reversed(lifts):
            level, size, _, column, _, head, splice = lift
            cover, lap = column.shaft.cover, splice.lap.found.length if splice else None
            at_lap = str(splice.lap.found.links) if splice else None
            found, loaded = column.section.found, column.governing.found
            bars = [str(found.cage), str(column.links), str(column.closer_links)]
            bars.append(column_section.ties_text(found))
            rows.append(
                [
                    places[0],
                    level,
                    size_text(size),
                    *bars,
                    lap,
                    at_lap,
                    None if cover == materials_of(job).covers["column"] else cover,
                    *verdict(lift.trials),
                ]
            )
            key = size, found.A_s.magnitude, found.cage, cover.magnitude
            views[key] = views.get(key) or sketches.column_cut(str(found.cage), found)
            used, outcome = plain_verdict(lift.trials)
            results: dict[str, Value | str] = {
                "bars": str(found.cage.bars),
                "links": bars[1],
                "A_s_prov": found.A_s,
                "N_Ed": loaded.N,
            }
            results |= {"utilisation": amount(used), "cover": cover.to("m")}
            results |= {"anchorage_top": str(head.found)} if head else {}
            if splice:
                results |= {
                    "lap": splice.lap.found.length.to("m"),
                    "bars_at_foot": str(splice.bars.bars),
                }
                results["links_at_lap"] = str(splice.lap.found.links)
            for way, count in zip("xy", found.cage.counts, strict=True):
                results |= {} if column.shaft.is_round else {f"bars_along_{way}": amount(count)}
            results |= {"M_resultant": loaded.resultant} if loaded.resultant else {}
            for way, moments, M_Rd in zip("xy", loaded.moments, loaded.resistances, strict=False):
                results |= {f"M_Ed_{way}": moments.M_Ed.to("kNm"), f"M_Rd_{way}": M_Rd}
            for name in places:
                plain.append(
                    [
                        name,
                        level,
                        *size_cells(size),
                        *bars,
                        used,
                        outcome,
                        building_columns.ID,
                        cover.magnitude,
                        lap.magnitude if lap else None,
                        at_lap,
                    ]
                )
                _record(sheet, ["columns", name, level], (([k], v) for k, v in results.items()))
    building_columns.write_likeness(sheet, stacks, job)
    names = ["Bars", "Links", "At ends and laps", "Cross-ties"]
    lapped = Head("Lap", "mm"), Head("Links at the lap")
    printed: list[Head | str] = ["Bars", "Links", "At ends", "Cross-ties", lapped[0], "At the lap"]
    footnote = (
        f"From {link(building_columns.ID)}. In brackets: the bars along x and along y, counting "
        "the corners. Each link has the cross-ties that are listed. The lap is just above the "
        "floor that the storey stands on."
    )
    write_table(
        sheet,
        "Columns",
        ["Column", "Below", "Size, mm", *printed, Head("Cover", "mm"), *VERDICT],
        rows,
        footnote,
    )
    caption = "Each section that occurs, with x across the page and its ties"
    sketches.draw(sheet, caption, [views[key] for key in sorted(views, key=repr)], (30, 30))
    heads = [
        Head("Column"),
        Head("Below level"),
        *(Head(f"Size along {way}", "mm") for way in "xy"),
    ]
    sheet.schedules.append(
        Schedule(
            "Column bars",
            (*heads, *map(Head, names), *PLAIN_VERDICT, Head("Cover", "mm"), *lapped),
            plain,
        )
    )


def _pads(sheet: SheetWriter, job: Job, footings: Sequence[PlacedPad]) -> None:
    sheet.heading("Pad footings")
    rows: list[list[Cell]] = [
        [
            job.structure.column_names(places),
            pad_tables.size_of(each),
            str(each.bars),
            *verdict(each.trials),
        ]
        for places, each in footings
    ]
    footnote = f"From {link(building_footings.ID)}. The bars are in the bottom, both ways."
    write_table(
        sheet,
        "Pads",
        ["Columns", "x × y × depth, m", "Bars", *VERDICT],
        rows,
        footnote,
        by_first=False,
    )
    if sheet.prints:
        views = {
            (size, each.bars): replace(sketches.pad_views("", each)[1], title=f"{size} m")
            for _, each in footings
            for size in [pad_tables.size_of(each)]
        }
        sketches.draw(
            sheet, "Each pad that occurs, cut along x", [views[k] for k in sorted(views)], (70, 30)
        )
    plain: list[list[float | str | None]] = []
    for places, each in footings:
        used, outcome = plain_verdict(each.trials)
        results = {**pad_tables.results(each), "utilisation": amount(used)}
        for name in places:
            sizes = (value.magnitude for value in (*each.pad.sides, each.pad.h))
            plain.append([name, *sizes, str(each.bars), used, outcome, building_footings.ID])
            _record(sheet, ["footings", name], (([key], value) for key, value in results.items()))
    heads = [
        Head("Column"),
        *(Head(text, "m") for text in ("Along x", "Along y", "Depth")),
        Head("Bars"),
    ]
    sheet.schedules.append(Schedule("Pad bars", (*heads, *PLAIN_VERDICT), plain))
