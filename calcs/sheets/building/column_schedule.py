"""The governing forces in every column."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from calcs.analysis.columns import ColumnForces
from calcs.analysis.governing import Both
from calcs.project.grid import DIRECTIONS
from calcs.record import blocks
from calcs.record.addresses import sheet_of
from calcs.record.blocks import Head, Headline, Schedule, heads
from calcs.record.text import link, sym
from calcs.record.values import amount
from calcs.record.writer import SheetWriter
from calcs.sheets.building.beam_schedule import as_entry
from calcs.sheets.building.foundations import describe_cases
from calcs.sheets.design.tabulate import write_table
from calcs.sheets.job import Job
from calcs.sheets.loads.framing_tables import size_cells, size_text
from calcs.structure.model import Lift


class _Storey(NamedTuple):
    level: str
    size: tuple[float, float]
    forces: Mapping[str, Both]
    sources: tuple[str, ...]
    """The sub-frame at its top that lies nearest to each of its axes."""

    @property
    def figures(self) -> tuple[object, ...]:
        sizes = (round(f.value, 2) for both in self.forces.values() for f in both[:2] if f)
        return self.level, self.size, *sizes


def _storey(lift: Lift, forces: ColumnForces) -> _Storey:
    meetings = forces.hand.meetings(lift, lift.level)
    sources = (
        max(meetings, key=lambda m: abs(m.cosines[way])).hand.address
        if meetings
        else forces.solved.source
        for way in (0, 1)
    )
    size = forces.layouts.structure.column(lift).size
    return _Storey(lift.level, size, forces.extremes(lift), tuple(sources))


def write_columns(forces: ColumnForces, job: Job) -> None:
    sheet = job.new_sheet("column-schedule", "Column schedule")
    stacks = {name: lifts[::-1] for name, lifts in job.structure.stacks.items()}
    with sheet.at("summary"):
        sheet.note(
            "The worse of the hand calculation and the whole solution is used. Each force is the "
            f"greatest of its own cases, so they need not act together. {sym('N')} is at the foot "
            f"of the storey. {sym('M_x')} bends the side that is given first, and {sym('M_y')} the "
            "other. They leave out the least eccentricity, and a slender column's own "
            "second-order moment between its ends."
        )
        describe_cases(sheet, forces, job)
        if job.purpose != "verdict":
            columns = {name: [_storey(lift, forces) for lift in stacks[name]] for name in stacks}
            if sheet.prints:
                _print_columns(sheet, columns, job)
            _record_columns(sheet, [(name, each) for name in columns for each in columns[name]])
    _write_headlines(sheet, [lift for lifts in stacks.values() for lift in lifts], forces)


def _print_columns(sheet: SheetWriter, columns: Mapping[str, Sequence[_Storey]], job: Job) -> None:
    groups: dict[object, list[str]] = {}
    for name, storeys in columns.items():
        groups.setdefault(tuple(storey.figures for storey in storeys), []).append(name)
    if repeated := [alike for alike in groups.values() if len(alike) > 1]:
        sheet.table(
            "Like columns are listed once",
            ["Column", "Stands for"],
            [(alike[0], job.structure.column_names(alike)) for alike in repeated],
            footnote="Where they mirror each other, the wind in a case blows the other way.",
        )
    listed = [(name, storey) for name, *_ in groups.values() for storey in columns[name]]
    _print_axial(sheet, listed)
    _print_moments(sheet, listed)


def _side_by_side(both: Both) -> list[blocks.Cell]:
    return [amount(force.value) if force else None for force in (both.hand, both.whole)]


def _print_axial(sheet: SheetWriter, listed: Sequence[tuple[str, _Storey]]) -> None:
    rows = [
        [
            *(name, level, size_text(size)),
            *(*_side_by_side(forces["N_max"]), forces["N_max"].used.case),
            *_side_by_side(forces["N_min"]),
        ]
        for name, (level, size, forces, _) in listed
    ]
    titles = [*heads("Hand kN|Whole kN|Case", "Greatest"), *heads("Hand kN|Whole kN", "Least")]
    caption = f"Axial force {sym('N_Ed')} in the storey below each level"
    write_table(sheet, caption, ["Column", "Level", "Size, mm", *titles], rows)


def _print_moments(sheet: SheetWriter, listed: Sequence[tuple[str, _Storey]]) -> None:
    rows, ends = [], [f"M_{way}_{end}" for way in DIRECTIONS for end in ("top", "foot")]
    for name, storey in listed:
        moments = [cell for end in ends for cell in _side_by_side(storey.forces[end])]
        rows.append([name, storey.level, *moments, *map(link, storey.sources)])
    titles = [
        head
        for way in DIRECTIONS
        for end in ("top", "foot")
        for head in heads("Hand|Whole", f"{sym(f'M_{way}')}, {end}")
    ]
    titles += [Head(f"Along {way}", "", "Sub-frame") for way in DIRECTIONS]
    caption = "Moments in the storey below each level, kNm"
    write_table(sheet, caption, ["Column", "Level", *titles], rows)


def _record_columns(sheet: SheetWriter, every: Sequence[tuple[str, _Storey]]) -> None:
    rows: list[list[Any]] = []
    for name, (level, size, forces, sources) in every:
        entries = {key: as_entry(both) for key, both in forces.items()}
        sheet.results.setdefault("columns", {}).setdefault(name, {})[level] = entries
        parts = [entry[part] for part in ("value", "case") for entry in entries.values()]
        rows.append([name, level, *size_cells(size), *parts, *map(sheet_of, sources)])
    titles = [
        Head("Column"),
        Head("Below level"),
        *(Head(f"Size along {w}", "mm") for w in DIRECTIONS),
    ]
    titles += [Head(key, "kN" if key[0] == "N" else "kNm") for key in entries]
    titles += [Head(f"Case of {key}") for key in entries]
    titles += [Head(f"Sheet along {way}") for way in DIRECTIONS]
    sheet.schedules.append(Schedule("Columns", tuple(titles), rows))


def _write_headlines(sheet: SheetWriter, lifts: Sequence[Lift], forces: ColumnForces) -> None:
    for number, way in enumerate(DIRECTIONS):
        sizes = [round(forces.greatest_moment(lift, number), 6) for lift in lifts]
        lift = lifts[sizes.index(max(sizes))]
        ends = (forces.extremes(lift)[f"M_{way}_{end}"].used for end in ("top", "foot"))
        force = max(ends, key=lambda each: round(each.value, 6))
        where = f"{lift.column}, below {lift.level}"
        sheet.headlines.append(
            Headline(f"Moment along {way}", amount(force.value, "kNm"), where, force.case)
        )
