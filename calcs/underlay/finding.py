"""Finds the grid, the columns and the beams on the layers that the user names."""

from collections.abc import Sequence
from typing import NamedTuple

from calcs.errors import CalcsError
from calcs.underlay.beams import FoundBeam, find_beams
from calcs.underlay.columns import FoundColumn, find_columns
from calcs.underlay.drawing import UNITS, Box, Drawing
from calcs.underlay.grids import find_grids
from calcs.underlay.labels import size_labels
from calcs.underlay.placing import Placing, Sheet, rounded
from calcs.underlay.tally import Tally

__all__ = ["Found", "FoundBeam", "FoundColumn", "Placing", "find_members"]


class Found(NamedTuple):
    """In metres."""

    grid_x: list[tuple[str, float]]
    """The name and position of each line at constant x, in order of position."""
    grid_y: list[tuple[str, float]]
    columns: list[FoundColumn]
    beams: list[FoundBeam]
    skipped: list[str]
    """Sentences that count what was left out or assumed, and say where."""


def find_members(
    drawing: Drawing,
    placing: Placing,
    grids: Sequence[str],
    columns: Sequence[str],
    beams: Sequence[str],
    window: Box | None = None,
) -> Found:
    """The three lists name layers. `window` is two opposite corners, in placed metres."""
    chosen = list(dict.fromkeys([*grids, *columns, *beams]))
    _check(drawing, placing, chosen)
    if window is not None:
        x0, y0, x1, y1 = window
        window = min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)
    sheet, tally = Sheet(drawing, placing, window), Tally()
    grid_x, grid_y = find_grids(sheet, grids, tally)
    column_paths, beam_paths = sheet.paths(columns), sheet.paths(beams)
    for path in column_paths + beam_paths:
        if outside := [point for point in path.points if not sheet.holds(point)]:
            tally.add("Read the whole of {n} line{s} crossing the window's edge", outside[0])
    found_columns = find_columns(column_paths, tally)
    labels = list(size_labels(sheet, beams, columns)) if beams else []
    found_beams = find_beams(beam_paths, labels, found_columns, tally)
    unread = [
        f"Could not read {count} {kind} on layer {name}."
        for name in chosen
        for kind, count in sorted(drawing.layers[name].unread.items())
    ]
    tidy = sorted(
        each._replace(at=rounded(each.at), size=rounded(each.size)) for each in found_columns
    )
    return Found(grid_x, grid_y, tidy, found_beams, tally.sentences() + unread)


def _check(drawing: Drawing, placing: Placing, layers: Sequence[str]) -> None:
    if placing.unit not in UNITS:
        raise CalcsError(f"'{placing.unit}' is not a unit. Choose one of {', '.join(UNITS)}.")
    for name in layers:
        if name not in drawing.layers:
            raise CalcsError(f"The drawing has nothing on a layer '{name}'. Choose another.")
