"""Joins pieces of beam into runs, and carries their ends to what they meet."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import shapely
from shapely import LineString, Point, STRtree

from calcs.structure.geometry import cross, dot, left_of, minus, moved
from calcs.underlay.columns import FoundColumn, outline_of
from calcs.underlay.strips import DRAFTING, Strip, groups, near_pairs, spanning
from calcs.underlay.tally import Tally

MEETS, SLIP = 0.025, 0.25
"""As a framing plan has them: ends this near are joined, and a free end this near is an error."""
_SEARCH = 3.0
_SHALLOWEST = math.sin(math.radians(8))


class _Meeting(NamedTuple):
    rank: int
    """A column comes first, then a beam that passes, then one that ends there too."""
    by: float
    """How much longer it makes the beam."""


class Supports:
    """The members that a beam's end may meet."""

    def __init__(self, beams: Sequence[Strip], columns: Sequence[FoundColumn]) -> None:
        self._beams = [beam for beam in beams if not beam.is_stub]
        self._columns = columns
        self._outlines = [outline_of(column) for column in columns]
        self._beam_tree = STRtree([beam.line for beam in self._beams])
        self._column_tree = STRtree(self._outlines)

    def met_by(self, beam: Strip, gap: float = MEETS) -> list[_Meeting]:
        """At its `end`."""
        return [*self._columns_met(beam, gap), *self._beams_met(beam, gap)]

    def touches(self, beam: Strip, within: float) -> bool:
        """Whether its `end` is this near to a column or to another beam's centre line."""
        end = Point(beam.end)
        others = (self._beams[n] for n in self._beam_tree.query(end, "dwithin", within))
        if any(other not in (beam, beam.reversed()) for other in others):
            return True
        return len(self._column_tree.query(end, "dwithin", within)) > 0

    def _columns_met(self, beam: Strip, gap: float) -> Iterator[_Meeting]:
        half = max(beam.width / 2, DRAFTING)
        face = LineString([moved(beam.end, left_of(beam.way), side) for side in (-half, half)])
        for number in self._column_tree.query(face, "dwithin", gap):
            axis = LineString([beam.at(beam.length - _SEARCH), beam.at(beam.length + _SEARCH)])
            inside = shapely.get_coordinates(axis.intersection(self._outlines[number])).tolist()
            if stations := [beam.station((x, y)) for x, y in inside]:
                # Abreast of a long column's centre, a skew beam may be outside it.
                margin = min(MEETS, (max(stations) - min(stations)) / 2)
                centre = beam.station(self._columns[number].at)
                station = min(max(centre, min(stations) + margin), max(stations) - margin)
                yield _Meeting(0, station - beam.length)

    def _beams_met(self, beam: Strip, gap: float) -> Iterator[_Meeting]:
        for number in self._beam_tree.query(Point(beam.end), "dwithin", _SEARCH / 2):
            other = self._beams[number]
            sine, cosine = cross(beam.way, other.way), abs(dot(beam.way, other.way))
            if abs(sine) < _SHALLOWEST:
                continue
            by = cross(minus(other.start, beam.end), other.way) / sine
            station = other.station(moved(beam.end, beam.way, by))
            outside = max(-station, station - other.length)
            # On the skew, one edge stops well before the centre lines cross.
            reach = (other.width + beam.width * cosine) / 2 / abs(sine)
            others_reach = (beam.width + other.width * cosine) / 2 / abs(sine)
            if -max(reach + MEETS, gap) <= by <= reach + gap and outside <= others_reach + gap:
                yield _Meeting(1 if outside < -others_reach - MEETS else 2, by)


def joined(pieces: Sequence[Strip], supports: Supports) -> list[Strip]:
    """Pieces of one width in one line, with nothing but a column or a beam between them."""
    reaching = []
    for piece in pieces:
        before, after = (
            max([0.0, *(meeting.by for meeting in supports.met_by(each))])
            for each in (piece.reversed(), piece)
        )
        reaching.append(replace(piece, start=piece.at(-before), end=piece.at(piece.length + after)))
    found = groups(reaching, MEETS, _are_one_run)
    runs = [spanning([pieces[number] for number in group]) for group in found]
    return [run for run in runs if not run.is_stub]


def _are_one_run(first: Strip, second: Strip) -> bool:
    return abs(first.width - second.width) <= DRAFTING and first.is_in_line_with(second)


def carried(runs: Sequence[Strip], columns: Sequence[FoundColumn], tally: Tally) -> list[Strip]:
    supports = Supports(runs, columns)
    longer = []
    for run in runs:
        before, after = (_carry(each, supports, tally) for each in (run.reversed(), run))
        if before + run.length + after > MEETS:
            longer.append(replace(run, start=run.at(-before), end=run.at(run.length + after)))
        else:
            tally.add("Left out {n} beam{s} no longer than a joint", run.middle)
    return longer


def _carry(run: Strip, supports: Supports, tally: Tally) -> float:
    """How far to move its `end`."""
    meetings = supports.met_by(run)
    if not meetings and not supports.touches(run, MEETS):
        meetings = [each for each in supports.met_by(run, SLIP) if each.by > -SLIP]
        if meetings:
            tally.add("Moved {n} beam end{s} onto a member missed by under 250 mm", run.end)
    return min(meetings, key=lambda each: (each.rank, abs(each.by))).by if meetings else 0.0


def without_overlaps(runs: Sequence[Strip], tally: Tally) -> list[Strip]:
    dropped = set()
    for pair in near_pairs(runs, max((run.width for run in runs), default=0.0) + MEETS):
        short, long = sorted(pair, key=lambda number: runs[number].length)
        apart = abs(runs[long].offset(runs[short].middle))
        if (
            runs[long].is_parallel_to(runs[short])
            and runs[long].shared_length(runs[short]) > MEETS
            and apart < (runs[long].width + runs[short].width) / 2 - DRAFTING
        ):
            dropped.add(short)
    for number in sorted(dropped):
        tally.add("Left out {n} beam{s} overlapping a longer one", runs[number].middle)
    return [run for number, run in enumerate(runs) if number not in dropped]


def count_near_misses(runs: Sequence[Strip], columns: Sequence[FoundColumn], tally: Tally) -> None:
    supports = Supports(runs, columns)
    for run in runs:
        for each in (run.reversed(), run):
            if not supports.touches(each, MEETS) and supports.touches(each, SLIP):
                tally.add("Could not join {n} beam end{s} to the member close by", each.end)
