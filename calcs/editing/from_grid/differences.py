"""Finds where a framing plan models a building otherwise than its grid did."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from calcs.editing.from_grid.levels import Level, Run, parts_of
from calcs.editing.from_grid.writing import Keys, Notes, named
from calcs.structure.geometry import overlap
from calcs.structure.plan import Slab


def note_all(file: Keys, levels: Sequence[Level], notes: Notes) -> None:
    runs = [run for level in levels for run in level.every_run]
    if lines := [run.beam.name for run in runs if not run.is_whole]:
        notes.change(
            f"A run of beams has one size, so {named('line', lines)} will be in several runs. Each "
            "is a sub-frame of its own, which changes the hand moments and the take-down, and so "
            "may change bars. The whole solution keeps their continuity."
        )
    if names := [run.name for run in runs if _is_weighed_otherwise(run)]:
        notes.change(
            f"The weight of {named('beam', names)} changes a little. The slab beside it is now "
            "deducted from joint to joint, and not alike along a whole span."
        )
    if "wind" in file and any(_has_tip(run) for run in runs):
        notes.change(
            "The wind now meets the building out to the tips of its cantilever beams, and not "
            "only between its outer grid lines, so the wind's forces change."
        )
    hung = [each for level in levels for each in level.hung]
    if names := [each.slab.name for each in hung if parts_of(each.slab)[1:]]:
        notes.change(
            f"There will be a part of {named('cantilever slab', names)} for each panel behind it, "
            "and each part has its own bars."
        )
    if names := [each.slab.name for each in hung if _is_partly_backed(each.slab)]:
        notes.change(
            f"Only part of {named('cantilever slab', names)} has slab behind it. By hand, its beam "
            "now takes the back span's reaction along that part alone, so its moments change."
        )
    if any(abs(at - round(at, 3)) > 1e-8 for run in runs for at in run.beam.stations):
        notes.change("Lengths along beams are rounded to the millimetre, so results move slightly.")
    if names := list(_renamed(levels)):
        notes.change(f"Each beam needs its own name, which makes {named('beam', names)}.")
    sharing = "Beams that are alike on different lines no longer share a sheet."
    if "concrete" in (file.get("basis") or {}):
        sharing += " Each is designed for its own forces, not the worst, so its bars may change."
    notes.change(sharing)
    notes.change(
        "Spans are now named after their columns, and panels after their beams, and marks may be "
        "numbered anew. Sheets that change will need to be checked again."
    )


def _is_weighed_otherwise(run: Run) -> bool:
    beam = run.beam
    return any(
        overlap(extent, run.extent) and beam.slab_depth(extent) != piece.slab_depth
        for extent, piece in zip(pairwise(beam.stations), beam.pieces, strict=True)
    )


def _has_tip(run: Run) -> bool:
    return run.beam.kind == "main" and not all(run.joint(at).column for at in run.extent)


def _is_partly_backed(slab: Slab) -> bool:
    return bool(slab.root and slab.root.beyond and not slab.root.continuous)


def _renamed(levels: Sequence[Level]) -> Iterator[str]:
    for level in levels:
        yield from (run.name for run in level.every_run if run.name != run.beam.name)
