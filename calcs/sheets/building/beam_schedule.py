"""The governing forces in every beam, each with a link to where it is found."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from calcs.analysis.hand.envelope import Effect, Extreme, Kind
from calcs.project.layout import Member
from calcs.record import blocks
from calcs.record.blocks import Head, Headline, Schedule
from calcs.record.text import link, sym
from calcs.record.values import amount
from calcs.record.writer import SheetWriter, sheet_of
from calcs.sheets.building.frames import Governing
from calcs.sheets.job import Job
from calcs.sheets.loads.likeness import Place, counted, in_runs
from calcs.sheets.subframe.case_tables import short_name
from calcs.sheets.subframe.members import section_text

_BEAM_FORCES: dict[str, tuple[str, str, Kind, int]] = {
    "hogging_left": ("Hogging", "Left", "hogging", 0),
    "hogging_middle": ("Hogging", "Middle", "mid_hogging", 0),
    "hogging_right": ("Hogging", "Right", "hogging", 1),
    "sagging_left": ("Sagging", "Left", "end_sagging", 0),
    "sagging": ("Sagging", "Peak", "sagging", 0),
    "sagging_right": ("Sagging", "Right", "end_sagging", 1),
    "shear_left": ("Shear", "Left", "shear", 0),
    "shear_right": ("Shear", "Right", "shear", 1),
}
_NIL = 0.005


def _unit(key: str) -> str:
    return "kN" if key.startswith("shear") else "kNm"


def as_entry(extreme: Extreme) -> dict[str, Any]:
    return {"value": extreme.value, "case": extreme.case.name}


class _Beam(NamedTuple):
    line: str
    level: str
    name: str
    governing: Governing
    span: int

    @property
    def forces(self) -> dict[str, Extreme]:
        """A cantilever has no hogging at its middle to tell of."""
        found = self.governing.envelope
        effects = {
            key: Effect(kind, self.span, end) for key, (*_, kind, end) in _BEAM_FORCES.items()
        }
        return {key: found[effect] for key, effect in effects.items() if effect in found}

    def cells(self) -> list[blocks.Cell]:
        beam, forces = self.governing.frame.beams[self.span], self.forces
        sizes = (forces[key].value if key in forces else 0 for key in _BEAM_FORCES)
        return [
            section_text(beam.profile),
            amount(beam.length, "m"),
            *(amount(size) if size >= _NIL else None for size in sizes),
            link(self.governing.address),
        ]


def write_beams(
    governing: Mapping[Place, Governing],
    minor: Mapping[Governing, Sequence[tuple[Member, str]]],
    job: Job,
) -> None:
    sheet = job.new_sheet("beam-schedule", "Beam schedule")
    beams = [
        _Beam(*place, found.frame.end_name(span), found, span)
        for place, found in governing.items()
        for span in range(len(found.frame.beams))
    ]
    beams += [
        _Beam(m.line, at, m.where, found, 0) for found, alike in minor.items() for m, at in alike
    ]
    with sheet.at("summary"):
        sheet.note(
            "Design moments and shears at the centre lines of the supports: each is the greatest "
            f"of all the gravity patterns{' and wind cases' * job.file.whole_sways}, and a blank "
            "is nil. Left is the end that is named first. The last column leads to the cases."
        )
        if sheet.prints:
            _print_frames(sheet, governing, job)
            _print_minor_beams(sheet, minor, job)
    _record_beams(sheet, beams)


def _beam_heads(*first: str) -> list[Head]:
    forces = (Head(text, _unit(key), group) for key, (group, text, *_) in _BEAM_FORCES.items())
    return [*map(Head, (*first, "b × h, mm")), Head(sym("L"), "m"), *forces, Head("From")]


def _print_frames(sheet: SheetWriter, governing: Mapping[Place, Governing], job: Job) -> None:
    building = job.building
    by_line: dict[str, list[tuple[str, Governing]]] = {}
    for (line, level), found in governing.items():
        by_line.setdefault(line, []).append((level, found))
    groups: dict[tuple[tuple[str, Governing], ...], list[str]] = {}
    for line in (
        line for line in (*building.grid.y.names, *building.grid.x.names) if line in by_line
    ):
        levels = sorted(by_line[line], key=lambda pair: -building.levels.index(pair[0]))
        groups.setdefault(tuple(levels), []).append(line)
    for from_the_top, lines in groups.items():
        rows: list[list[blocks.Cell]] = []
        ruled = []
        for found, alike in groupby(from_the_top, key=lambda pair: pair[1]):
            ruled.append(len(rows))
            at = in_runs((level for level, _ in alike), building.levels)
            for span in range(len(found.frame.beams)):
                name = found.frame.end_name(span)
                rows.append([at, name, *_Beam("", at, name, found, span).cells()])
        which = counted("Frame", lines, building.grid.lines)
        sheet.table(which, _beam_heads("Level", "Span"), rows, ruled=ruled)


def _print_minor_beams(
    sheet: SheetWriter, minor: Mapping[Governing, Sequence[tuple[Member, str]]], job: Job
) -> None:
    rows: list[list[blocks.Cell]] = []
    for found, alike in minor.items():
        levels: dict[str, list[str]] = {}
        for member, level in alike:
            levels.setdefault(f"{member.line}, {member.where}", []).append(level)
        cells = _Beam("", "", "", found, 0).cells()
        rows += [[in_runs(ats, job.building.levels), name, *cells] for name, ats in levels.items()]
    if rows:
        sheet.table("Secondary and edge beams", _beam_heads("Level", "Beam"), rows)


def _record_beams(sheet: SheetWriter, beams: Sequence[_Beam]) -> None:
    rows: list[list[float | str | None]] = []
    results = sheet.results.setdefault("beams", {})
    greatest: dict[str, tuple[Extreme, _Beam]] = {}
    for beam in beams:
        forces, member = beam.forces, beam.governing.frame.beams[beam.span]
        source = sheet_of(beam.governing.address)
        entries = {key: as_entry(extreme) for key, extreme in forces.items()}
        results.setdefault(beam.level, {}).setdefault(beam.line, {})[beam.name] = {
            "sheet": source,
            **entries,
        }
        row: list[float | str | None] = [beam.level, beam.line, beam.name]
        row += [1000 * member.profile.b, 1000 * member.profile.h, member.length]
        row += [forces[key].value if key in forces else None for key in _BEAM_FORCES]
        row += [
            x.case.name if (x := forces.get(key)) and x.value >= _NIL else None
            for key in _BEAM_FORCES
        ]
        rows.append([*row, source])
        for key, extreme in forces.items():
            group = _BEAM_FORCES[key][0]
            if group not in greatest or extreme.value > greatest[group][0].value + 1e-6:
                greatest[group] = extreme, beam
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
    sheet.headlines += [
        Headline(
            group,
            amount(x.value, _unit(group.lower())),
            f"{b.name} on {b.line}, level {b.level}",
            short_name(x.case.name),
        )
        for group, (x, b) in greatest.items()
    ]
