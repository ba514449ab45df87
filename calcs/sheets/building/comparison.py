"""Beside each hand envelope: the whole solution's, and the one that is used."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from calcs.analysis import differences
from calcs.analysis.governing import NIL, Both, ByHand, RunForces, alike_at_a_level, worst_of
from calcs.record.blocks import Cell, Head
from calcs.record.text import link
from calcs.record.values import amount
from calcs.record.writer import SheetWriter
from calcs.sheets.design.tabulate import write_table

if TYPE_CHECKING:
    from calcs.analysis.whole.solution import Whole

_WHY: Mapping[differences.Reason, str] = {
    "wind": "the wind governs, and the hand calculation here has none",
    "columns": "the columns at its ends shorten unequally",
    "deflection": "a support that is taken by hand as a knife edge deflects",
    "in line": "it is continuous with a beam beyond its end, which the sub-frame leaves out",
    "frame": "sway, and load on other beams and floors, which the sub-frame leaves out",
    "loads": "the slab's coefficients put 4/3 of its load on the beams, and the whole "
    "solution has it once",
    "supports": "its supports turn and give in ways that the sub-frame leaves out",
}
_GROUPS = {
    "hogging_left": "Hogging, left, kNm",
    "sagging": "Sagging, kNm",
    "hogging_right": "Hogging, right, kNm",
    "shear": "Shear, kN",
}


def _cells(both: Both) -> list[Cell]:
    forces = both.hand, both.whole, both.used
    return [amount(f.value if f.value >= NIL else 0.0, decimals=1) if f else None for f in forces]


def write_comparisons(
    runs: Sequence[RunForces], sheets: Mapping[ByHand, SheetWriter], whole: "Whole", source: str
) -> dict[RunForces, str]:
    """Each goes at the end of the sheet that has the hand calculation. Returns their addresses."""
    by_sheet: dict[SheetWriter, list[list[RunForces]]] = {}
    for group in alike_at_a_level(runs):
        by_sheet.setdefault(sheets[group[0].hand], []).append(group)
    found: dict[RunForces, str] = {}
    for sheet, groups in by_sheet.items():
        sheet.heading("Against the whole solution")
        with sheet.at("summary"):
            address = _write(sheet, groups, whole, source) if sheet.prints else sheet.id
        found |= {run: address for group in groups for run in group}
    return found


def _write(
    sheet: SheetWriter, groups: Sequence[Sequence[RunForces]], whole: "Whole", source: str
) -> str:
    levels = whole.model.structure.levels
    names_runs = len({group[0].level for group in groups}) < len(groups)
    rows: list[list[Cell]] = []
    why: dict[differences.Reason, None] = {}
    for group in sorted(groups, key=lambda group: -levels.index(group[0].level)):
        first = group[0]
        for span, member in enumerate(first.members):
            forces = worst_of(group, span)
            shear = max(
                (forces["shear_left"], forces["shear_right"]), key=lambda b: round(b.used.value, 6)
            )
            shown = {key: forces.get(key, shear) for key in _GROUPS}
            found = differences.reasons(first, span, shown, whole)
            why |= dict.fromkeys(found)
            place = [first.level, member.line if names_runs else None, member.name]
            rows.append(
                [
                    *place,
                    *(c for both in shown.values() for c in _cells(both)),
                    ", ".join(found) or None,
                ]
            )
    heads = [
        Head(text, "", group) for group in _GROUPS.values() for text in ("Hand", "Whole", "Used")
    ]
    footnote = (
        f"Whole is the envelope of all the cases of {link(source)}, in the worst of the beams "
        "that this sheet stands for at that level."
    )
    if any(group[0].hand.elastic for group in groups):
        footnote += (
            " It is redistributed at the same supports, and its span takes all that they shed."
        )
    if any(group[0].hand.windy for group in groups):
        footnote += " Hand has the plane frames' wind cases too."
    if why:
        footnote += " Where the two differ much, the likely reason is given. "
        footnote += " ".join(f"{reason.capitalize()}: {_WHY[reason]}." for reason in why)
    return write_table(
        sheet, "Design forces", ["Level", "Line", "Span", *heads, "Why"], rows, footnote
    )
