"""The governing forces in every column."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from calcs.analysis.columns import ColumnForces
from calcs.analysis.whole.along import Force
from calcs.project.grid import DIRECTIONS
from calcs.record import blocks
from calcs.record.blocks import Head, Headline, Schedule
from calcs.record.text import link, sym
from calcs.record.values import amount
from calcs.record.writer import SheetWriter, sheet_of
from calcs.sheets.building.foundations import describe_cases
from calcs.sheets.job import Job
from calcs.sheets.loads.framing_tables import size_text
from calcs.structure.model import Lift


class _Storey(NamedTuple):
    level: str
    size: tuple[float, float]
    forces: Mapping[str, Force]
    sources: tuple[str, ...]
    """The sub-frame at its top that lies nearest to each of its axes."""

    @property
    def figures(self) -> tuple[object, ...]:
        return self.level, self.size, *(round(force.value, 2) for force in self.forces.values())


def _storey(lift: Lift, forces: ColumnForces) -> _Storey:
    meetings = forces.meetings(lift, lift.level)
    sources = (max(meetings, key=lambda m: abs(m.cosines[way])).hand.address for way in (0, 1))
    size = forces.layouts.structure.column(lift).size
    return _Storey(lift.level, size, forces.extremes(lift), tuple(sources))


def write_columns(forces: ColumnForces, job: Job) -> None:
    sheet = job.new_sheet("column-schedule", "Column schedule")
    columns = {
        name: [_storey(lift, forces) for lift in reversed(lifts)]
        for name, lifts in job.structure.stacks.items()
    }
    with sheet.at("summary"):
        sheet.note(
            "Each force is the worse of the hand calculation and the whole solution, and the "
            f"greatest of its own cases, so they need not act together. {sym('N')} is at the foot "
            f"of the storey. {sym('M_x')} bends the side that is given first, and {sym('M_y')} the "
            "other. They leave out the least eccentricity, and a slender column's own "
            "second-order moment between its ends."
        )
        describe_cases(sheet, forces, job)
        if sheet.prints:
            _print_columns(sheet, columns, job)
    _record_columns(sheet, columns)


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
    rows: list[list[blocks.Cell]] = []
    ruled = []
    for name, *_ in groups.values():
        ruled.append(len(rows))
        for level, size, forces, (x, y) in columns[name]:
            most, least, *M = (amount(force.value) for force in forces.values())
            place = name, level, size_text(size)
            rows.append(
                [*place, most, forces["N_max"].case, least, *M[:2], link(x), *M[2:], link(y)]
            )
    heads = [
        Head(*head, sym("N_Ed")) for head in (("Greatest", "kN"), ("Case", ""), ("Least", "kN"))
    ]
    heads += [
        Head(*head, sym(f"M_{way}"))
        for way in DIRECTIONS
        for head in (("Top", "kNm"), ("Foot", "kNm"), ("By hand", ""))
    ]
    sheet.table(
        "The storey below each level", ["Column", "Level", "Size, mm", *heads], rows, ruled=ruled
    )


def _record_columns(sheet: SheetWriter, columns: Mapping[str, Sequence[_Storey]]) -> None:
    every = [(name, storey) for name, storeys in columns.items() for storey in storeys]
    rows: list[list[Any]] = []
    for name, (level, size, forces, sources) in every:
        entries = {key: force._asdict() for key, force in forces.items()}
        sheet.results.setdefault("columns", {}).setdefault(name, {})[level] = entries
        parts = [part for both in zip(*forces.values(), strict=True) for part in both]
        rows.append([name, level, *(1000 * side for side in size), *parts, *map(sheet_of, sources)])
    heads = [
        Head("Column"),
        Head("Below level"),
        *(Head(f"Size along {w}", "mm") for w in DIRECTIONS),
    ]
    heads += [Head(key, "kN" if key[0] == "N" else "kNm") for key in entries]
    heads += [Head(f"Case of {key}") for key in entries]
    heads += [Head(f"Sheet along {way}") for way in DIRECTIONS]
    sheet.schedules.append(Schedule("Columns", tuple(heads), rows))
    for way in DIRECTIONS:
        found = (
            (s.forces[f"M_{way}_{end}"], name, s.level)
            for name, s in every
            for end in ("top", "foot")
        )
        force, name, level = max(found, key=lambda each: round(each[0].value, 6))
        where = f"{name}, below {level}"
        sheet.headlines.append(
            Headline(f"Moment along {way}", amount(force.value, "kNm"), where, force.case)
        )
