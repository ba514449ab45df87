"""The governing forces in every beam, each with a link to where it is found."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from calcs.analysis.governing import NIL, Both, RunForces, worst_of
from calcs.analysis.whole.along import Force
from calcs.record import blocks
from calcs.record.addresses import sheet_of
from calcs.record.blocks import Head, Headline, Schedule
from calcs.record.text import link, sym
from calcs.record.values import amount
from calcs.record.writer import SheetWriter
from calcs.sheets.job import Job
from calcs.sheets.loads.framing_tables import size_text
from calcs.sheets.loads.likeness import in_runs, lines_counted
from calcs.sheets.subframe.case_tables import short_name
from calcs.structure.spans import Member

_BEAM_FORCES = {
    "hogging_left": ("Hogging", "Left"),
    "hogging_middle": ("Hogging", "Middle"),
    "hogging_right": ("Hogging", "Right"),
    "sagging_left": ("Sagging", "Left"),
    "sagging": ("Sagging", "Peak"),
    "sagging_right": ("Sagging", "Right"),
    "shear_left": ("Shear", "Left"),
    "shear_right": ("Shear", "Right"),
}


def _unit(key: str) -> str:
    return "kN" if key.startswith("shear") else "kNm"


def as_entry(both: Both) -> dict[str, Any]:
    by_hand = {"hand": both.hand.value} if both.hand else {}
    return {"value": both.used.value, "case": both.used.case, **by_hand, "whole": both.whole.value}


class _Beam(NamedTuple):
    line: str
    level: str
    name: str
    member: Member
    forces: Mapping[str, Both]
    source: str


def write_beams(
    groups: Sequence[Sequence[RunForces]], sources: Mapping[RunForces, str], job: Job
) -> None:
    sheet = job.new_sheet("beam-schedule", "Beam schedule")
    if job.file.designed:
        sheet.is_brief = True
        with sheet.at("summary"):
            sheet.signpost(
                "Each beam's design forces are with its sub-frame. They are listed together at "
                "full detail, and in the workbook."
            )
    with sheet.repeat_if(sheet.is_brief), sheet.at("summary"):
        sheet.note(
            "Design moments and shears at the centre lines of the supports: each is the worse of "
            "the hand calculation and the whole solution, and a blank is nil. Left is the end that "
            "is named first. Like beams are listed once, with the worst of each force. "
            "The last column leads to both solutions."
        )
        if sheet.prints:
            _print_beams(sheet, groups, sources, job)
    lines, levels = job.structure.lines, job.structure.levels
    runs = sorted(
        (run for group in groups for run in group),
        key=lambda run: (
            len(lines) if run.members[0].is_minor else lines.index(run.members[0].line),
            levels.index(run.level),
        ),
    )
    beams = [
        _Beam(member.line, run.level, member.where, member, forces, run.hand.address)
        for run in runs
        for member, forces in zip(run.members, run.spans, strict=True)
    ]
    if job.purpose != "verdict":
        _record_beams(sheet, beams)
    _write_headlines(sheet, beams)


def _print_beams(
    sheet: SheetWriter,
    groups: Sequence[Sequence[RunForces]],
    sources: Mapping[RunForces, str],
    job: Job,
) -> None:
    structure, tables = job.structure, dict[str, list[list[blocks.Cell]]]()
    for group in sorted(groups, key=lambda group: -structure.levels.index(group[0].level)):
        first, levels = group[0], in_runs((run.level for run in group), structure.levels)
        lines = (
            lines_counted((run.members[0].line for run in group), structure)
            if not first.members[0].is_minor
            else ""
        )
        for span, member in enumerate(first.members):
            forces = worst_of(group, span)
            sizes = (forces[key].used.value if key in forces else 0 for key in _BEAM_FORCES)
            wheres = ", ".join(dict.fromkeys(run.members[0].where for run in group))
            tables.setdefault(lines or "secondary and edge beams", []).append(
                [
                    *(levels, member.name if lines else f"{member.line}, {wheres}"),
                    *(size_text(member.section), amount(member.length, "m")),
                    *(amount(size) if size >= NIL else None for size in sizes),
                    link(sources[first]),
                ]
            )
    forces_heads = [Head(text, _unit(key), group) for key, (group, text) in _BEAM_FORCES.items()]
    heads: list[Head | str] = [
        "Level",
        "Span",
        "b × h, mm",
        Head(sym("L"), "m"),
        *forces_heads,
        "From",
    ]
    for caption, rows in sorted(tables.items(), key=lambda each: each[0].startswith("secondary")):
        ruled = [i for i, row in enumerate(rows) if row[0] != rows[i - 1][0]]
        sheet.table(caption[0].upper() + caption[1:], heads, rows, ruled=ruled)


def _record_beams(sheet: SheetWriter, beams: Sequence[_Beam]) -> None:
    rows: list[list[float | str | None]] = []
    results = sheet.results.setdefault("beams", {})
    for beam in beams:
        member, source = beam.member, sheet_of(beam.source)
        forces = {key: both.used for key, both in beam.forces.items()}
        entries = {key: as_entry(both) for key, both in beam.forces.items()}
        results.setdefault(beam.level, {}).setdefault(beam.line, {})[beam.name] = {
            "sheet": source,
            **entries,
        }
        row: list[float | str | None] = [beam.level, beam.line, beam.name]
        row += [1000 * member.section.b, 1000 * member.section.h, member.length]
        row += [forces[key].value if key in forces else None for key in _BEAM_FORCES]
        row += [
            x.case if (x := forces.get(key)) and x.value >= NIL else None for key in _BEAM_FORCES
        ]
        rows.append([*row, source])
    names = [f"{group}, {text.lower()}" for group, text, *_ in _BEAM_FORCES.values()]
    heads = [
        *map(Head, ("Level", "Line", "Span")),
        Head("b", "mm"),
        Head("h", "mm"),
        Head("L", "m"),
    ]
    heads += [Head(name, _unit(key)) for name, key in zip(names, _BEAM_FORCES, strict=True)]
    heads += [*(Head(f"Case of {name.lower()}") for name in names), Head("Sheet")]
    sheet.schedules.append(Schedule("Beams", tuple(heads), rows))


def _write_headlines(sheet: SheetWriter, beams: Sequence[_Beam]) -> None:
    greatest: dict[str, tuple[Force, _Beam]] = {}
    for beam in beams:
        for key, both in beam.forces.items():
            group, extreme = _BEAM_FORCES[key][0], both.used
            if group not in greatest or extreme.value > greatest[group][0].value + 1e-6:
                greatest[group] = extreme, beam
    sheet.headlines += [
        Headline(
            group,
            amount(x.value, _unit(group.lower())),
            f"{b.name} on {b.line}, level {b.level}",
            short_name(x.case),
        )
        for group, (x, b) in greatest.items()
    ]
