"""The governing forces in every column, each with a link to where it is found."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from calcs.analysis.hand.envelope import Effect, Extreme
from calcs.project.grid import DIRECTIONS, Cell
from calcs.record import blocks
from calcs.record.blocks import Head, Headline, Schedule
from calcs.record.text import link, sym
from calcs.record.values import amount
from calcs.record.writer import SheetWriter, sheet_of
from calcs.sheets.building.axial import Axial, AxialForces
from calcs.sheets.building.beam_schedule import as_entry
from calcs.sheets.building.frames import Governing
from calcs.sheets.building.takedown import size_text
from calcs.sheets.job import Job
from calcs.sheets.loads.likeness import Place
from calcs.sheets.subframe.case_tables import short_name


class _Column(NamedTuple):
    level: str
    size: tuple[float, float]
    axial: tuple[Axial, Axial]
    moments: dict[str, Extreme]
    sources: tuple[str, ...]

    @property
    def figures(self) -> tuple[object, ...]:
        forces = *(a.N for a in self.axial), *(x.value for x in self.moments.values())
        return self.size, self.sources, *(round(force, 4) for force in forces)


def _column(
    at: Cell, storey: int, axial: AxialForces, governing: Mapping[Place, Governing], job: Job
) -> _Column:
    levels, moments, sources = job.building.levels, {}, []
    for way in DIRECTIONS:
        line, name = axial.frame_of(at, way)
        top, under = (governing[Place(line, levels[i])] for i in (storey, max(storey - 1, 0)))
        moments[f"M_{way}_top"] = top.envelope[Effect("column", top.joint(name), side="below")]
        foot = Effect("column", under.joint(name), side="above")
        moments[f"M_{way}_foot"] = under.envelope[
            foot if storey else foot._replace(kind="far_column", side="below")
        ]
        sources.append(top.address)
    size = axial.takedown.columns[at][storey].size
    return _Column(levels[storey], size, axial.extremes(at, storey), moments, tuple(sources))


def write_columns(axial: AxialForces, governing: Mapping[Place, Governing], job: Job) -> None:
    sheet = job.new_sheet("column-schedule", "Column schedule")
    columns = {
        at: [_column(at, storey, axial, governing, job) for storey in reversed(range(len(loads)))]
        for at, loads in axial.takedown.columns.items()
    }
    with sheet.at("summary"):
        axial.describe(sheet)
        sheet.note(
            f"{sym('N')} is at the foot of the storey, from {link('takedown')}. {sym('M_x')} is "
            f"from the frame along x, and bends the side that is given first; {sym('M_y')} is from "
            "the frame along y. A foot's moment is from the level below. Each force is the "
            "greatest of its own cases, so they need not act together. They leave out the least "
            "eccentricity and second-order moments; and sway and column shortening under vertical "
            "load, which can add much to the moments in an irregular frame."
        )
        if sheet.prints:
            _print_columns(sheet, columns, job)
    _record_columns(sheet, columns, job)


def _print_columns(sheet: SheetWriter, columns: Mapping[Cell, Sequence[_Column]], job: Job) -> None:
    grid = job.building.grid
    groups: dict[object, list[Cell]] = {}
    for at, storeys in columns.items():
        groups.setdefault(tuple(column.figures for column in storeys), []).append(at)
    if repeated := [alike for alike in groups.values() if len(alike) > 1]:
        sheet.table(
            "Like columns are listed once",
            ["Column", "Stands for"],
            [(grid.column_name(alike[0]), grid.column_names(alike)) for alike in repeated],
            footnote="Where they mirror each other, the wind in a case blows the other way.",
        )
    rows: list[list[blocks.Cell]] = []
    ruled = []
    for at, *_ in groups.values():
        ruled.append(len(rows))
        for level, size, (most, least), moments, (x, y) in columns[at]:
            M = [amount(extreme.value) for extreme in moments.values()]
            rows.append(
                [
                    grid.column_name(at),
                    level,
                    size_text(size),
                    amount(most.N),
                    most.case.name,
                    amount(least.N),
                    *M[:2],
                    link(x),
                    *M[2:],
                    link(y),
                ]
            )
    heads = [
        Head(*head, sym("N_Ed")) for head in (("Greatest", "kN"), ("Case", ""), ("Least", "kN"))
    ]
    heads += [
        Head(*head, sym(f"M_{way}"))
        for way in DIRECTIONS
        for head in (("Top", "kNm"), ("Foot", "kNm"), ("From", ""))
    ]
    sheet.table(
        "The storey below each level", ["Column", "Level", "Size, mm", *heads], rows, ruled=ruled
    )


def _record_columns(
    sheet: SheetWriter, columns: Mapping[Cell, Sequence[_Column]], job: Job
) -> None:
    rows: list[list[float | str | None]] = []
    results = sheet.results.setdefault("columns", {})
    every = [
        (job.building.grid.column_name(at), c) for at, storeys in columns.items() for c in storeys
    ]
    for name, column in every:
        entries = {
            key: {"value": N, "case": case.name}
            for key, (N, case, _) in zip(("N_max", "N_min"), column.axial, strict=True)
        }
        entries |= {key: as_entry(extreme) for key, extreme in column.moments.items()}
        results.setdefault(name, {})[column.level] = entries
        row: list[Any] = [name, column.level, *(1000 * side for side in column.size)]
        row += [entry[part] for part in ("value", "case") for entry in entries.values()]
        rows.append([*row, *map(sheet_of, column.sources)])
    heads = [
        Head("Column"),
        Head("Below level"),
        *(Head(f"Size along {way}", "mm") for way in DIRECTIONS),
    ]
    heads += [
        *(Head(key, "kN" if key[0] == "N" else "kNm") for key in entries),
        *(Head(f"Case of {key}") for key in entries),
    ]
    heads += [Head(f"Sheet along {way}") for way in DIRECTIONS]
    sheet.schedules.append(Schedule("Columns", tuple(heads), rows))
    for way in DIRECTIONS:
        found = ((x, name, c) for name, c in every for key, x in c.moments.items() if key[2] == way)
        extreme, name, column = max(found, key=lambda each: round(each[0].value, 6))
        where = f"{name}, below {column.level}"
        sheet.headlines.append(
            Headline(
                f"Moment along {way}",
                amount(extreme.value, "kNm"),
                where,
                short_name(extreme.case.name),
            )
        )
