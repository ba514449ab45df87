"""What an unbraced frame's columns gain when it is let sway under vertical load.

Sub-frames are held against sway, so in a frame that is not symmetrical their column shears do not
add to zero. As in moment distribution by hand, the frame is then pushed by what is left over.
"""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from calcs.analysis.sway_model import StoreyForces, SwayFrame
from calcs.analysis.sway_stiffness import SwaySolver
from calcs.design.columns.cases import Ends
from calcs.record.blocks import Cell, heads
from calcs.record.text import sym
from calcs.record.values import amount
from calcs.record.writer import SheetWriter
from calcs.sheets.building.frames import Governing
from calcs.sheets.design.continuity import ACTIONS, solve_under
from calcs.sheets.design.tabulate import write_table
from calcs.sheets.job import Job
from calcs.sheets.lateral.sheet import Sway
from calcs.sheets.loads.likeness import Place, counted

_WORTH_ADDING = 0.25
"""kNm, under a characteristic load."""


class Lean(NamedTuple):
    frame: SwayFrame
    shears: Sequence[Sequence[float]]
    storeys: Sequence[Sequence[StoreyForces]]
    """Under the permanent load, and under the variable."""

    def ends(self, storey: int, column: str, G: float, Q: float) -> Ends:
        line = self.frame.lines.index(column)
        parts = [(factor, each[storey]) for factor, each in zip((G, Q), self.storeys, strict=True)]
        return Ends(
            -sum(k * f.top[line] for k, f in parts), sum(k * f.foot[line] for k, f in parts)
        )


def _held_moments(level: Governing, action: str) -> tuple[float, float, float]:
    """Summed over the columns: those above at their feet, and those below at both ends."""
    found = solve_under(level, action).columns
    above, top, foot = (
        sum(moments[end] for (_, side), moments in found.items() if side == wanted)
        for wanted, end in (("above", 0), ("below", 0), ("below", 1))
    )
    return above, top, foot


def _lean(frame: SwayFrame, levels: Sequence[Governing], job: Job) -> Lean | None:
    shears = []
    for action in ACTIONS:
        sums = [
            job.once(("held", level, action), partial(_held_moments, level, action))
            for level in levels
        ]
        feet = [sums[0][2], *(above for above, _, _ in sums[:-1])]
        shears.append(
            [
                (top + foot) / h
                for (_, top, _), foot, h in zip(sums, feet, frame.heights, strict=True)
            ]
        )
    if max(abs(shear) for each in shears for shear in each) < 1e-6:
        return None
    solver = SwaySolver(frame, 1.0)
    storeys = [
        solver.solve([V - over for V, over in zip(each, [*each[1:], 0.0], strict=True)]).storeys
        for each in shears
    ]
    most = max(abs(M) for each in storeys for storey in each for M in storey.column_moment)
    return Lean(frame, shears, storeys) if most >= _WORTH_ADDING else None


def find_leans(
    sways: Mapping[str, Sway], gravity: Mapping[Place, Governing], job: Job
) -> dict[str, Lean]:
    found = {}
    for line, sway in sways.items():
        levels = tuple(gravity[Place(line, level)] for level in sway.frame.levels)
        found[line] = job.once(
            ("lean", sway.frame, levels), partial(_lean, sway.frame, levels, job)
        )
    return {line: lean for line, lean in found.items() if lean}


def write_leans(sheet: SheetWriter, leans: Mapping[str, Lean], job: Job) -> None:
    sheet.heading("Sway under vertical load")
    with sheet.at("summary"):
        sheet.note(
            f"Sub-frames are held against sway. With all spans loaded, their columns leave a shear "
            f"{sym('V')} in each storey: the sum of the end moments, over the height. "
            + (
                "Each frame below is solved for those shears, as for wind. The moments that result "
                "are factored, and added to a column's where they make it worse. Beams do not "
                "take them."
                if leans
                else f"Here that adds under {_WORTH_ADDING} kNm to any column, and is left out."
            )
        )
    alike: dict[int, list[str]] = {}
    for line, lean in leans.items():
        alike.setdefault(id(lean), []).append(line)
    for lines in alike.values():
        frame, shears, _ = lean = leans[lines[0]]
        rows: list[list[Cell]] = []
        for storey in reversed(range(len(frame.levels))):
            for number, (letter, factors) in enumerate((("G_k", (1, 0)), ("Q_k", (0, 1)))):
                moments = [
                    amount(round(M, 2)) if line in frame.reach(storey) else None
                    for line, name in enumerate(frame.lines)
                    for M in lean.ends(storey, name, *factors)
                ]
                rows.append(
                    [
                        frame.levels[storey],
                        sym(letter),
                        amount(round(shears[number][storey], 2)),
                        *moments,
                    ]
                )
        columns = [head for name in frame.lines for head in heads("Top kNm|Foot kNm", name)]
        caption = f"Moments from sway: {counted('frame', lines, job.building.grid.lines)}"
        write_table(sheet, caption, ["Below", "Load", *heads("V kN"), *columns], rows)
