"""Beams, from the lines on their layers."""

from collections.abc import Sequence
from typing import NamedTuple

import shapely
from shapely import Polygon, STRtree

from calcs.structure.geometry import XY
from calcs.underlay.columns import FoundColumn, outline_of
from calcs.underlay.drawing import Path
from calcs.underlay.labels import Label, depths
from calcs.underlay.pieces import USUAL_WIDTH, find_pieces
from calcs.underlay.placing import rounded, to_the_millimetre
from calcs.underlay.runs import (
    MEETS,
    Supports,
    carried,
    count_near_misses,
    joined,
    without_overlaps,
)
from calcs.underlay.strips import Strip
from calcs.underlay.tally import Tally


class FoundBeam(NamedTuple):
    start: XY
    end: XY
    width: float | None
    """None for a centre line."""
    depth: float | None


def find_beams(
    paths: Sequence[Path], labels: Sequence[Label], columns: Sequence[FoundColumn], tally: Tally
) -> list[FoundBeam]:
    outlines = [outline_of(column) for column in columns]
    pieces = find_pieces(paths, outlines, tally)
    supports = Supports(pieces.wide + pieces.single, columns)
    # Short pieces carry nothing until they are known to be part of a run, so join twice.
    supports = Supports(pieces.wide + pieces.single + joined(pieces.wide, supports), columns)
    wide = joined(pieces.wide, supports)
    concrete = _Cover(wide, outlines)
    single = joined([line for line in pieces.single if not concrete.hides(line)], supports)
    runs = carried(wide + single, columns, tally)
    understood = _Cover(wide + single + runs, outlines)
    for line in pieces.spare:
        if not understood.hides(line):
            tally.add("Left out all or part of {n} line{s} on the beam layers", line.middle)
    runs = without_overlaps(runs, tally)
    count_near_misses(runs, columns, tally)
    beams = []
    for run, depth in zip(runs, depths(runs, labels, columns, tally), strict=True):
        if wide and not run.width:
            tally.add("Took {n} single line{s} among pairs for the centre of a beam", run.middle)
        if run.width > USUAL_WIDTH and depth is None:
            tally.add("Took {n} pair{s} of lines over 600 mm apart for a wide beam", run.middle)
        start, end = sorted((rounded(run.start), rounded(run.end)))
        beams.append(FoundBeam(start, end, to_the_millimetre(run.width) or None, depth))
    return sorted(beams, key=lambda beam: (beam.start, beam.end))


class _Cover:
    """The ground that members take up."""

    def __init__(self, beams: Sequence[Strip], columns: Sequence[Polygon]) -> None:
        # Square ends take in the outer corner where two beams stop together.
        self._shapes = [
            beam.line.buffer(beam.width / 2 + MEETS, cap_style="square") for beam in beams
        ]
        self._shapes += [column.buffer(MEETS) for column in columns]
        self._tree = STRtree(self._shapes)

    def hides(self, line: Strip) -> bool:
        if len(self._tree.query(line.line, "within")):
            return True
        near = [self._shapes[number] for number in self._tree.query(line.line, "intersects")]
        return bool(near) and line.line.difference(shapely.union_all(near)).length <= MEETS
