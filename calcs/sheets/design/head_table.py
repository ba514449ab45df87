"""The table of how the bars of columns or walls are anchored at their tops."""

from collections.abc import Callable, Iterable, Sequence

from calcs.design.anchorage import Anchored
from calcs.design.heads import under_top_bars
from calcs.design.materials import Materials
from calcs.record.blocks import Cell, Head, heads
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.writer import SheetWriter
from calcs.sheets.design.like_rows import Named
from calcs.sheets.design.tabulate import verdict, write_table


def write_heads(
    sheet: SheetWriter,
    mat: Materials,
    noun: str,
    every: Iterable[tuple[str, str, int, Trial[Anchored]]],
    together: Callable[[Sequence[Named]], list[list[Cell]]],
) -> None:
    """Each has its name, its level and the size of its bars."""
    rows: list[Named] = []
    for name, level, size, trial in every:
        stress, needed, length, mandrel, least, leg, _ = trial.found
        cells: list[Cell] = [f"H{size}", stress, needed, length, least, mandrel, leg]
        rows.append((name, level, [[*cells, verdict([trial])[1]]]))
    columns = [
        *heads(f"{noun}|Below|Bar|σ_sd MPa|l_bd mm|l_a mm"),
        *heads("φ_m,min mm|φ_m mm|Leg mm", "Bend"),
        Head("Verdict"),
    ]
    footnote = (
        f"{sym('σ_sd')} is {sym('f_yd')} times the storey's utilisation, with more for any tension "
        f"(our rule). {sym('l_a')} is the depth of the shallowest beam, less "
        f"{under_top_bars(mat):g} mm. A bend is worked as for a beam's bars."
    )
    write_table(sheet, "Anchorage at the top", columns, together(rows), footnote)
