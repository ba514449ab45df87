"""For sheets of many members: one of each kind is worked, and all are tabulated."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import nullcontext
from typing import Any, NamedTuple

from calcs.design.columns.fire import OUTSIDE
from calcs.design.fire import Fired
from calcs.record.blocks import Cell, Head, Headline, heads, utilisation_value
from calcs.record.trial import Trial
from calcs.record.values import Value
from calcs.record.writer import SheetWriter

VERDICT = [Head("Used", numeric=True), Head("Verdict")]
VERDICT_NOTE = (
    "Used is the greatest utilisation in strength or stiffness. The verdict also covers the rules "
    "of detailing."
)


class Worst(NamedTuple):
    utilisation: float
    where: str
    check: str


def present(
    sheet: SheetWriter,
    trial: Trial[Any],
    subject: str,
    *form: Hashable,
    shown: bool = False,
    title: str = "",
) -> None:
    """The first of each form is worked, and so is the first to fail in each way."""
    shown |= bool(form) and sheet.is_new(*form)
    shown |= bool(form) and not trial.passed and sheet.is_new("failure", trial.failures[0])
    # The tables hold every figure, so a sign-off does not turn on which member is the example.
    with sheet.incidentally():
        sheet.heading(title or subject, minor=True)
        trial.write(sheet, subject, shown)


def verdict(trials: Iterable[Trial[Any]]) -> list[Cell]:
    every = list(trials)
    used = min(max(trial.utilisation for trial in every), 99.0)
    return [utilisation_value(used), "OK" if all(trial.passed for trial in every) else "FAILED"]


def worst(trials: Iterable[Trial[Any]], where: str) -> Worst:
    verdicts = [v for trial in trials for v in trial.verdicts if v.role == "resistance"]
    most = max(verdicts, key=lambda each: round(each.utilisation, 9))
    return Worst(min(most.utilisation, 99.0), where, most.name)


def warn_of_target(sheet: SheetWriter, target: float, found: Iterable[Worst]) -> None:
    over = sorted((each for each in found if target + 1e-6 < each.utilisation <= 1), reverse=True)
    if over:
        used, where, check = over[0]
        sheet.warn(
            f"The target utilisation of {target:g} is passed"
            + (
                f" in {len(over)} places, most at {where}"
                if over[1:]
                else f" at {where}" * bool(where)
            )
            + f": {utilisation_value(used)}, in {check.lower()}."
        )


FIRE = [
    Head("Method"),
    Head("Least size", "mm"),
    Head("Size", "mm"),
    *heads("a_min mm|a mm"),
    Head("Verdict"),
]


def fire_cells(trial: Trial[Fired]) -> list[Cell]:
    method, least, size, a_min, a = trial.found
    outcome = "Not checked" if method == OUTSIDE and trial.passed else verdict([trial])[1]
    return [method, least, size, a_min, a if a.magnitude else None, outcome]


def kN(value: Value | None) -> Value | None:
    return value and value.to("kNm" if value.unit in ("Nmm", "kNm") else "kN")


def write_table(
    sheet: SheetWriter,
    caption: str,
    columns: Sequence[Head | str],
    rows: Sequence[Sequence[Cell]],
    footnote: str = "",
    by_first: bool = True,
    is_summary: bool = True,
) -> str:
    """Returns its address. Empty columns are left out.

    `by_first` draws a line wherever the first column changes.
    """
    if not rows:
        return sheet.id
    kept = [i for i in range(len(columns)) if any(row[i] is not None for row in rows)]
    with sheet.at("summary") if is_summary else nullcontext():
        return sheet.table(
            caption,
            [columns[i] for i in kept],
            [[row[i] for i in kept] for row in rows],
            ruled=[
                i
                for i in range(1, len(rows))
                if by_first and rows[i][kept[0]] != rows[i - 1][kept[0]]
            ],
            footnote=footnote,
        )


PLAIN_VERDICT = Head("Utilisation"), Head("Verdict"), Head("Sheet")


def plain_verdict(trials: Sequence[Trial[Any]]) -> tuple[float, str]:
    """For the workbook, unrounded."""
    return worst(trials, "").utilisation, "passed" if all(t.passed for t in trials) else "FAILED"


def conclude(
    sheet: SheetWriter,
    results: Mapping[str, Value | str],
    trials: Sequence[Trial[Any]],
    target: float,
) -> None:
    """The results and the headline of a sheet that has one member."""
    most = worst(trials, "")
    warn_of_target(sheet, target, [most])
    for key, value in {**results, "utilisation": Value("", most.utilisation)}.items():
        sheet.result([key], value)
    used = utilisation_value(most.utilisation)
    sheet.headlines.append(Headline("Greatest utilisation", used, "", most.check))
    for trial in trials:
        for each in (v for v in trial.verdicts if not v.passed and v.role == "detailing"):
            used = utilisation_value(min(each.utilisation, 99.0))
            sheet.headlines.append(Headline("A rule of detailing fails", used, "", each.name))
