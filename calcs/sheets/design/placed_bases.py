"""A building's foundations other than plain pads: their working, tables and schedule."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from calcs.design.crowding import Crowding
from calcs.record.blocks import Cell, Head, Schedule, utilisation_value, within
from calcs.record.text import link, series
from calcs.record.trial import Trial
from calcs.record.values import amount
from calcs.record.writer import SheetWriter
from calcs.sheets.design import bases, pad_tables, tabulate
from calcs.sheets.design.bases import Base
from calcs.sheets.job import Job
from calcs.structure.geometry import XY
from calcs.structure.model import Column


class PlacedBase(NamedTuple):
    names: list[str]
    """The columns and walls on it; or, for a column's cap, those that each have one like it."""
    base: Base
    footprint: Sequence[Column]
    sheet: str
    piles: Sequence[tuple[str, XY]] = ()
    """In plan, each with what it is under."""

    @property
    def name(self) -> str:
        return self.names[0] if self.base.kind == "Cap" else ", ".join(self.names)


def describe(sheet: SheetWriter, placed: Sequence[PlacedBase]) -> None:
    for kind in dict.fromkeys(each.base.kind for each in placed):
        sheet.note(bases.METHODS[kind])
    for each in placed:
        for text, unchecked in bases.limits(each.base):
            sheet.warn(text, unchecked)


def work(sheet: SheetWriter, placed: PlacedBase, job: Job) -> None:
    base = placed.base
    subject = f"{base.kind} at {placed.names[0]}"
    form = base.kind, base.group and len(base.group.bare_ways)
    members = ((f"base {name}", job.structure.levels[0]) for name in placed.names)
    with sheet.about(members, subject):
        is_new = sheet.is_new(*form)
        with sheet.incidentally(), sheet.full_only_if(not is_new):
            if sheet.prints:
                sheet.heading(f"{subject}: {base.size}", minor=True)
                sheet.note(
                    f"It carries {series(placed.names)}. " * (base.kind != "Cap") + base.layout
                )
                for kind, cases in zip(
                    ("Unfactored", "Design"), base.seat[1:3] if base.seat else (), strict=False
                ):
                    pad_tables.write_cases(sheet, f"{kind} loads", cases, is_summary=False)
                if base.group:
                    bases.write_piles(sheet, base.group, is_summary=False)
                bases.draw(sheet, subject, base)
        for title, trial in base.parts.items():
            part = title.split()[0] if title.startswith("along") else title.partition(" at ")[0]
            tabulate.present(
                sheet,
                trial,
                f"{subject}, {title}",
                base.kind,
                part,
                len(trial.verdicts) * (part == "along"),
            )


def write_checks(sheet: SheetWriter, placed: Sequence[PlacedBase]) -> None:
    rows: list[list[Cell]] = [
        [
            *(each.name, title, check.name, str(check.demand), str(check.capacity)),
            *(utilisation_value(min(check.utilisation, 99.0)), "OK" if check.passed else "FAILED"),
        ]
        for each in placed
        for title, trial in each.base.parts.items()
        for check in trial.verdicts
        if check.role == "resistance" or not check.passed
    ]
    sizes = Head("Demand", numeric=True), Head("Limit", numeric=True)
    columns: list[Head | str] = ["Under", "Part", "Check", *sizes, *tabulate.VERDICT]
    tabulate.write_table(sheet, "The checks of strength", columns, rows)


Clashes = Mapping[str, Trial[bool]]
"""By what stands on each foundation that overlaps another."""


def _check_pair(sheet: SheetWriter, pair: Crowding, what: str, advice: str) -> bool:
    names, is_clear = series(pair.names), within(pair.reach, pair.apart)
    whose = f"The closest are at {names}: their" if is_clear else "Their"
    return sheet.verify(
        f"{what} clear of each other" if is_clear else f"{what} at {names} clear of each other",
        amount(pair.reach, "m"),
        amount(pair.apart, "m"),
        advice,
        role="detailing",
        text=f"{whose} half-widths, against the distance between them.",
    )


def check_clear(sheet: SheetWriter, crowded: Sequence[Crowding], what: str, advice: str) -> Clashes:
    """The closest two; and after those, enough others to name every one that overlaps."""
    found: dict[str, Trial[bool]] = {}
    for number, pair in enumerate(crowded):
        if number and within(pair.reach, pair.apart):
            break
        if not all(name in found for name in pair.names):
            trial = Trial(partial(_check_pair, pair=pair, what=what, advice=advice))
            with sheet.at("summary"):
                trial.working(sheet)
            found = dict.fromkeys(() if trial.passed else pair.names, trial) | found
    return found


def write_schedule(
    sheet: SheetWriter, placed: Sequence[PlacedBase], job: Job
) -> list[tabulate.Worst]:
    """Returns the worst check of each."""
    on_piles = bool(placed[0].piles)
    sheet.heading("Pile caps" if on_piles else "Other footings")
    rows: list[list[Cell]] = []
    plain: list[list[float | str | None]] = []
    for names, base, _, source, _ in placed:
        rows.append([job.structure.column_names(names), base.kind, base.size, base.bars])
        rows[-1] += tabulate.verdict(base.trials)
        used, outcome = tabulate.plain_verdict(base.trials)
        results = dict(base.results, utilisation=amount(used), kind=base.kind.lower())
        if on_piles:
            results["pile_min"] = results.pop("pile_min_unloaded")
        for name in names:
            plain.append([name, base.kind, base.size, base.bars, used, outcome, source])
            for key, value in results.items():
                sheet.result(["caps" if on_piles else "bases", name, key], value)
    titles = [Head(text) for text in ("Under", "Kind", "Size", "Bars")]
    footnote = f"From {link(placed[0].sheet)}. Sizes are x by y by depth. Bars are both ways."
    tabulate.write_table(sheet, "", [*titles, *tabulate.VERDICT], rows, footnote, by_first=False)
    name = "Cap bars" if on_piles else "Footing bars"
    sheet.schedules.append(Schedule(name, (*titles, *tabulate.PLAIN_VERDICT), plain))
    alike: dict[object, list[PlacedBase]] = {}
    for each in placed:
        alike.setdefault(tuple(each.base.views), []).append(each)
    for group in alike.values():
        names = [name for each in group for name in each.names]
        bases.draw(sheet, f"Under {job.structure.column_names(names)}", group[0].base)
    return [tabulate.worst(each.base.trials, each.names[0]) for each in placed]
