"""The loads that the columns put on their foundations."""

from collections.abc import Mapping, Sequence

from calcs.analysis.column_cases import FootCase
from calcs.analysis.columns import ColumnForces
from calcs.analysis.foundations import Foot, heaviest, lightest
from calcs.codes import en1990
from calcs.design.columns.axial import axial_force
from calcs.loading.cases import Combination, service_combinations
from calcs.record import blocks
from calcs.record.blocks import Head, Headline, Schedule
from calcs.record.text import link, series, sym
from calcs.record.values import amount, given
from calcs.record.writer import SheetWriter
from calcs.sheets.basis import what_braces
from calcs.sheets.building import takedown
from calcs.sheets.job import Job
from calcs.structure.model import Lift

ID = "foundations"
_UNITS = {"N": "kN", "H": "kN", "M": "kNm"}


def in_service(job: Job) -> list[Combination]:
    psi_0 = job.basis.factors.get("psi_0", given("", en1990.PSI_0[job.file.basis.use]))
    return service_combinations(psi_0.magnitude, job.file.whole_sways)


def write_foundations(by_name: Mapping[str, Foot], forces: ColumnForces, job: Job) -> None:
    sheet, feet = job.new_sheet(ID, "Foundation loads"), list(by_name.values())
    sheet.heading("Characteristic loads")
    with sheet.at("summary"):
        _describe(sheet, job)
        if sheet.prints:
            _write_actions(sheet, "Vertical load", feet, ("G_k", "Q_k"))
            _write_actions(sheet, "Wind, blowing towards increasing x or y", feet, ("W_x", "W_y"))
    sheet.heading("Loads to design for")
    with sheet.at("summary"):
        names = dict.fromkeys(
            c.factors.name("±") if c.direction else c.name for c in in_service(job)
        )
        sheet.note(
            f"Each is the worse of {link(takedown.ID)} and the whole solution, which has "
            "continuity and the worst arrangement of load. These are the loads to hand on, and any "
            "pads in this report are designed for them. In service, they are under "
            f"{series(list(names))}."
        )
        sheet.note(f"The cases are named as in {link('column-schedule')}.")
    if sheet.prints:
        _write_added(sheet, feet)
    most = max(feet, key=lambda foot: round(heaviest(foot.design).N, 6))
    least = min(feet, key=lambda foot: round(lightest(foot.design).N, 6))
    for label, foot, case in (
        ("Greatest load", most, heaviest(most.design)),
        ("Least load", least, lightest(least.design)),
    ):
        cases = forces.cases(Lift(foot.column.name, job.structure.levels[0]))
        axial_force(sheet, next(c for c in cases if (c.name, c.N) == (case.name, case.N)))
        sheet.headlines.append(Headline(label, amount(case.N, "kN"), foot.column.name, case.name))
    with sheet.at("summary"):
        if sheet.is_traced:
            _write_design(sheet, feet)
    if lifted := [foot.column.name for foot in feet if lightest(foot.design).N < -0.005]:
        case = lightest(least.design)
        sheet.warn(
            f"The foundation is pulled up at {job.structure.column_names(lifted)}: by as much as "
            f"{amount(-case.N, 'kN')}, under {case.name}. Check that it is held down.",
            unchecked="holding down, against uplift",
        )
    if job.purpose != "verdict":
        _record(sheet, feet)


def describe_cases(sheet: SheetWriter, forces: ColumnForces, job: Job) -> None:
    text = (
        f"A case marked “whole” is from {link(job.file.whole_id)}: {sym('Q_most')} and "
        f"{sym('Q_least')} have the variable load only where it presses on the column, or only "
        "where it lifts it. “Least” marks the least axial force, which has the greatest moments "
        f"with it. So has a case that is named for {sym('G_k')} alone. Compression is positive."
    )
    if forces.whole.wind.forces:
        text += (
            " The wind blows along x or along y, never both; +Wx blows towards increasing x. "
            f"{sym('N_added')} is from imperfections and second-order effects."
        )
    if any(load.reduced for load in forces.loads.values()):
        text += f" The take-down's reduction is used in both, but not together with {sym('ψ_0')}."
    sheet.note(text)


def _describe(sheet: SheetWriter, job: Job) -> None:
    sheet.note(
        f"These act on the top of each foundation, and are from {link(job.file.whole_id)}, with "
        f"every panel loaded, on {job.building.base} bases. {sym('N')} is downward. {sym('H_x')} "
        f"pushes it towards increasing x, and {sym('M_x')} tips it that way, about the y axis; "
        "likewise for y. The foundations' own weight is not included."
    )
    if not job.file.whole_sways:
        sheet.leaves("whatever braces the building")
    if job.file.wind and not job.file.whole_sways:
        sheet.note(f"The wind goes to {what_braces(job.building)}, so none is in these loads.")
    elif not job.file.wind:
        sheet.warn(
            "The project file has no 'wind', so no wind load is calculated.", unchecked="wind"
        )


def _unit(symbol: str) -> str:
    return _UNITS[symbol[0]]


def _write_actions(
    sheet: SheetWriter, caption: str, feet: Sequence[Foot], actions: Sequence[str]
) -> None:
    columns = [(action, s) for action in actions for s in feet[0].actions.get(action, ())]
    if columns:
        sheet.table(
            caption,
            ["Column", *(Head(sym(s), _unit(s), sym(action)) for action, s in columns)],
            [
                [foot.column.name, *(amount(round(foot.actions[a][s], 2)) for a, s in columns)]
                for foot in feet
            ],
        )


def _write_added(sheet: SheetWriter, feet: Sequence[Foot]) -> None:
    keys = [(name, symbol) for name, own in feet[0].added.items() for symbol in own]
    if any(foot.added[name][symbol] for foot in feet for name, symbol in keys):
        sheet.table(
            "Added by imperfections and second-order effects, factored",
            ["Column", *(Head(sym(symbol), _unit(symbol), name) for name, symbol in keys)],
            [
                [foot.column.name, *(amount(round(foot.added[n][s], 2)) for n, s in keys)]
                for foot in feet
            ],
            footnote=f"{sym('N_x')} acts with the wind towards increasing x, and {sym('N_y')} with "
            "that towards increasing y.",
        )


def _extremes(cases: Sequence[FootCase]) -> dict[str, FootCase]:
    return {"N_max": heaviest(cases), "N_min": lightest(cases)}


def _write_design(sheet: SheetWriter, feet: Sequence[Foot]) -> None:
    rows: list[list[blocks.Cell]] = [
        [
            foot.column.name,
            amount(heaviest(foot.service).N),
            *(
                cell
                for case in _extremes(foot.design).values()
                for cell in (amount(case.N), case.name)
            ),
            *map(amount, foot.greatest_sideways.values()),
        ]
        for foot in feet
    ]
    heads = [Head(sym("N"), "kN", "Service")]
    heads += [
        Head(*h, group)
        for group in ("Greatest", "Least")
        for h in ((sym("N_Ed"), "kN"), ("Case", ""))
    ]
    heads += [Head(sym(s), _unit(s), "Greatest in size") for s in feet[0].greatest_sideways]
    sheet.table(
        "Design loads",
        ["Column", *heads],
        rows,
        footnote=f"Service is the greatest unfactored load. {sym('H')} and {sym('M')} are each the "
        "greatest of all the design cases, and need not act together.",
    )


def _record(sheet: SheetWriter, feet: Sequence[Foot]) -> None:
    def entries(cases: Sequence[FootCase]) -> dict[str, object]:
        return {key: {"value": case.N, "case": case.name} for key, case in _extremes(cases).items()}

    sheet.results["columns"] = {
        foot.column.name: {
            **foot.actions,
            **({"imperfections": foot.added} if foot.added else {}),
            "service": entries(foot.service),
            "design": {**entries(foot.design), **foot.greatest_sideways},
        }
        for foot in feet
    }
    first = feet[0]
    heads = [Head(f"{action}: {s}", _unit(s)) for action, own in first.actions.items() for s in own]
    heads += [
        h for s in ("N_max", "N_min") for h in (Head(f"Design: {s}", "kN"), Head(f"Case of {s}"))
    ]
    heads += [Head(f"Design: greatest {s}", _unit(s)) for s in first.greatest_sideways]
    heads += [
        Head(f"Added in {name}: {s}", _unit(s)) for name, own in first.added.items() for s in own
    ]
    rows: list[list[float | str | None]] = [
        [
            foot.column.name,
            *(force for own in foot.actions.values() for force in own.values()),
            *(part for case in _extremes(foot.design).values() for part in (case.N, case.name)),
            *foot.greatest_sideways.values(),
            *(force for own in foot.added.values() for force in own.values()),
            heaviest(foot.service).N,
        ]
        for foot in feet
    ]
    heads.append(Head("Service: N_max", "kN"))
    sheet.schedules.append(Schedule("Foundations", (Head("Column"), *heads), rows))
