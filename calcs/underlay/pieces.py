"""Lengths of beam, from rectangles, pairs of edges and centre lines, as they were drawn."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from shapely import Polygon, STRtree

from calcs.structure.geometry import XY, dot, left_of, mean, moved
from calcs.underlay.drawing import Path
from calcs.underlay.strips import (
    DRAFTING,
    Strip,
    as_rectangle,
    groups,
    merged,
    near_pairs,
    straight_sides,
)
from calcs.underlay.tally import Tally

_NARROWEST, _WIDEST = 0.1 - DRAFTING, 1.0 + DRAFTING
_SHORTEST_LINE = 0.5
_SLENDER = 1.5
"""The length over the width, under which a shape could as well run the other way."""


class Pieces(NamedTuple):
    wide: list[Strip]
    """With both edges drawn."""
    single: list[Strip]
    """Lines with no other beside them."""
    spare: list[Strip]
    """All the lines, each of which a beam or a column should account for in the end."""


class _Crossed(NamedTuple):
    """A line, where a section across its neighbours cuts it."""

    offset: float
    line: Strip


def find_pieces(paths: Sequence[Path], columns: Sequence[Polygon], tally: Tally) -> Pieces:
    in_columns = STRtree([column.buffer(DRAFTING) for column in columns])
    wide, sides, spare = [], [], []
    for path in paths:
        if rectangle := _long_rectangle(path):
            if not len(in_columns.query(rectangle.line, "within")):
                wide.append(rectangle)
            continue
        if path.curved:
            tally.add("Left out {n} curved line{s} on the beam layers", path.points[0])
        sides += straight_sides(path)
    sides = [side for side in sides if not len(in_columns.query(side.line, "within"))]
    spare = merged(sides)
    lines = _without_closing_lines(spare)
    single = []
    for group in groups(lines, _WIDEST, _are_side_by_side):
        family = [lines[number] for number in group]
        if len(family) == 1:
            single.append(replace(family[0], is_stub=family[0].length < _SHORTEST_LINE))
        else:
            wide += _paired(family, tally)
    return Pieces(wide, single, spare)


def _long_rectangle(path: Path) -> Strip | None:
    if not path.closed or path.curved or not (shape := Polygon(path.points)).is_valid:
        return None
    strip = as_rectangle(shape)
    if strip is None or not _NARROWEST <= strip.width <= _WIDEST:
        return None
    # A long outline with one short part of another width still all but fills its rectangle.
    if shape.hausdorff_distance(shape.minimum_rotated_rectangle) > DRAFTING:
        return None
    return strip if strip.length >= _SLENDER * strip.width else None


def _without_closing_lines(lines: Sequence[Strip]) -> list[Strip]:
    """Those across the end of a beam would be paired with whatever is near."""
    leaving: dict[tuple[int, XY], list[XY]] = {}
    for pair in near_pairs(lines, DRAFTING):
        short, long = sorted(pair, key=lambda number: lines[number].length)
        if lines[short].length > _WIDEST:
            continue
        for end in (lines[short].start, lines[short].end):
            for edge in (lines[long], lines[long].reversed()):
                if math.dist(end, edge.start) <= DRAFTING:
                    leaving.setdefault((short, end), []).append(edge.way)
    return [
        line
        for number, line in enumerate(lines)
        if not any(
            dot(first, second) > 0.999
            for first in leaving.get((number, line.start), [])
            for second in leaving.get((number, line.end), [])
        )
    ]


def _are_side_by_side(first: Strip, second: Strip) -> bool:
    return first.is_parallel_to(second) and first.shared_length(second) > DRAFTING


def _paired(family: Sequence[Strip], tally: Tally) -> Iterator[Strip]:
    """Takes a section wherever a line starts or stops, and pairs the lines that it cuts."""
    base = max(family, key=lambda line: line.length)
    extents = [base.extent_of(line) for line in family]
    stations = sorted({round(station, 4) for extent in extents for station in extent})
    lengths: dict[tuple[Strip, Strip], list[list[float]]] = {}
    for low, high in pairwise(stations):
        middle = (low + high) / 2
        section = [
            _Crossed(base.offset(_abreast(line, base.at(middle))), line)
            for line, extent in zip(family, extents, strict=True)
            if extent[0] < middle < extent[1]
        ]
        for cluster in _clusters(sorted(section, key=lambda crossed: crossed.offset)):
            for right, left in _edges(cluster):
                spans = lengths.setdefault((right.line, left.line), [])
                if spans and spans[-1][1] == low:
                    spans[-1][1] = high
                else:
                    spans.append([low, high])
    for (first, second), spans in lengths.items():
        for low, high in spans:
            if high - low > DRAFTING and (
                piece := _between(first, second, base.at(low), base.at(high))
            ):
                if not piece.is_stub and _may_be_two(piece, family):
                    tally.add(
                        "Took the middle of three lines as the centre of {n} beam{s}", piece.middle
                    )
                yield piece


def _clusters(section: Sequence[_Crossed]) -> list[list[_Crossed]]:
    clusters: list[list[_Crossed]] = []
    for crossed in section:
        if clusters and crossed.offset - clusters[-1][-1].offset <= _WIDEST:
            clusters[-1].append(crossed)
        else:
            clusters.append([crossed])
    return clusters


def _edges(cluster: Sequence[_Crossed]) -> list[tuple[_Crossed, _Crossed]]:
    """Counting from one side keeps the gap between two near beams from being taken for one."""
    if len(cluster) == 3:
        right, middle, left = cluster
        is_centred = abs((right.offset + left.offset) / 2 - middle.offset) <= DRAFTING
        if is_centred and left.offset - right.offset <= _WIDEST:
            return [(right, left)]
    choices = [list(cluster)]
    if len(cluster) % 2:
        choices = [[*cluster[:odd], *cluster[odd + 1 :]] for odd in range(0, len(cluster), 2)]
    pairings = [list(zip(lines[::2], lines[1::2], strict=True)) for lines in choices]
    return min(pairings, key=lambda pairs: sum(left.offset - right.offset for right, left in pairs))


def _between(first: Strip, second: Strip, start: XY, end: XY) -> Strip | None:
    """None if they taper, or are too near to be a beam's edges."""
    sections = [(_abreast(first, at), _abreast(second, at)) for at in (start, end)]
    widths = [math.dist(*section) for section in sections]
    width = sum(widths) / 2
    if abs(widths[0] - widths[1]) > 2 * DRAFTING or width < _NARROWEST:
        return None
    is_stub = math.dist(start, end) < _SLENDER * width
    return Strip(mean(sections[0]), mean(sections[1]), width, is_stub)


def _may_be_two(piece: Strip, family: Sequence[Strip]) -> bool:
    """Whether the line down its middle could be the edge that two beams share."""
    return piece.width >= 0.3 and any(
        line.is_in_line_with(piece) and piece.shared_length(line) > DRAFTING for line in family
    )


def _abreast(line: Strip, point: XY) -> XY:
    return moved(point, left_of(line.way), -line.offset(point))
