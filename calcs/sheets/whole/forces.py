"""The whole solution's characteristic forces: as results, as tables, and for the workbook."""

from collections.abc import Mapping

from calcs.analysis.whole import characteristic
from calcs.analysis.whole.solution import Whole
from calcs.record.blocks import Cell, Head, Schedule
from calcs.record.text import sym
from calcs.record.values import amount
from calcs.record.writer import SheetWriter

_Forces = Mapping[str, Mapping[str, Mapping[str, float]]]
"""By the two names that place a member, and then by the force's key."""
_KINDS = {
    "beams": (("Level", "Beam"), {"hogging": "Hog", "sagging": "Sag", "shear": sym("V")}),
    "columns": (("Column", "Below"), {key: sym(key) for key in ("N", "M_top", "M_foot")}),
}


def write_forces(sheet: SheetWriter, whole: Whole) -> None:
    sheet.results["cases"] = {
        name: {
            "beams": characteristic.in_beams(whole, effects),
            "columns": characteristic.in_columns(whole, effects),
            "reactions": characteristic.on_foundations(whole, effects),
        }
        for name, effects in characteristic.by_action(whole)
    }
    with sheet.at("full"):
        sheet.heading("Characteristic forces")
        for kind in _KINDS:
            by_case = {name: found[kind] for name, found in sheet.results["cases"].items()}
            _write_kind(sheet, kind, by_case)


def _write_kind(sheet: SheetWriter, kind: str, by_case: Mapping[str, _Forces]) -> None:
    titles, keys = _KINDS[kind]
    sizes = {
        (first, second): [each[first][second][key] for each in by_case.values() for key in keys]
        for first, inner in by_case["G"].items()
        for second in inner
    }
    if sheet.prints:
        rows: list[list[Cell]] = [
            [*place, *(amount(round(size, 1), decimals=1) for size in own)]
            for place, own in sizes.items()
        ]
        heads = [Head(text, "", sym(name)) for name in by_case for text in keys.values()]
        caption = f"{kind.capitalize()}, in kN and kNm, with every panel loaded"
        sheet.table(caption, [*titles, *heads], rows)
    plain = [
        Head(f"{name}: {key}", "kN" if key in ("N", "shear") else "kNm")
        for name in by_case
        for key in keys
    ]
    sheet.schedules.append(
        Schedule(
            f"Whole, {kind}",
            (*map(Head, titles), *plain),
            [[*place, *own] for place, own in sizes.items()],
        )
    )
