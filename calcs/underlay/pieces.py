"""Lengths of beam, from rectangles, pairs of edges and centre lines, as they were drawn."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from shapely import Polygon, STRtree

from calcs.structure.geometry import XY, left_of, mean, moved
from calcs.underlay.drawing import Path
from calcs.underlay.strips import (
    DRAFTING,
    Strip,
    as_rectangle,
    groups,
    merged,
    straight_sides,
)
from calcs.underlay.tally import Tally

_NARROWEST, _WIDEST = 0.1 - DRAFTING, 1.0 + DRAFTING
USUAL_WIDTH = 0.6 + DRAFTING
"""Lines farther apart may belong to two beams."""
_LEFT_OVER = 0.55
"""What a line with no partner counts as, in width. Two are worse than the widest beam."""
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
    wide, sides = [], []
    every = [side for path in paths for side in straight_sides(path)]
    tree = STRtree([side.line for side in every])
    for path in paths:
        rectangle = _long_rectangle(path)
        if rectangle and not _is_a_panel(rectangle, every, tree):
            if not len(in_columns.query(rectangle.line, "within")):
                wide.append(rectangle)
            continue
        if path.curved:
            tally.add("Left out {n} curved line{s} on the beam layers", path.points[0])
        sides += straight_sides(path)
    sides = [side for side in sides if not len(in_columns.query(side.line, "within"))]
    lines = merged(sides)
    # Which lines close a beam's end is known only once its edges have been paired.
    first_try, _ = _pairs_and_singles(lines, Tally())
    paired, single = _pairs_and_singles(_without_closing_lines(lines, first_try), tally)
    return Pieces(wide + paired, single, lines)


def _pairs_and_singles(lines: Sequence[Strip], tally: Tally) -> tuple[list[Strip], list[Strip]]:
    paired: list[Strip] = []
    single = []
    for group in groups(lines, _WIDEST, _are_side_by_side):
        family = [lines[number] for number in group]
        if len(family) == 1:
            single.append(replace(family[0], is_stub=family[0].length < _SHORTEST_LINE))
        else:
            paired += _paired(family, tally)
    return paired, single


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


def _is_a_panel(rectangle: Strip, lines: Sequence[Strip], tree: STRtree) -> bool:
    """Whether it is the space between two narrower beams, whose far edges are among `lines`."""
    near = [lines[n] for n in tree.query(rectangle.line, "dwithin", 1.5 * rectangle.width)]
    half = rectangle.width / 2
    offsets = [
        rectangle.offset(line.middle)
        for line in near
        if rectangle.is_parallel_to(line) and rectangle.shared_length(line) > rectangle.length / 2
    ]
    return all(
        any(_NARROWEST <= side * offset - half < rectangle.width - DRAFTING for offset in offsets)
        for side in (-1, 1)
    )


def _without_closing_lines(lines: Sequence[Strip], pieces: Sequence[Strip]) -> list[Strip]:
    """Those across the end of a beam would be paired with whatever is near."""
    beams = [piece for piece in pieces if not piece.is_stub]
    tree = STRtree([beam.line for beam in beams])
    return [
        line
        for line in lines
        if not any(_closes(line, beams[n]) for n in tree.query(line.line, "dwithin", _WIDEST / 2))
    ]


def _closes(line: Strip, beam: Strip) -> bool:
    right, left = sorted((beam.offset(line.start), beam.offset(line.end)))
    return (
        math.dist((right, left), (-beam.width / 2, beam.width / 2)) <= DRAFTING
        and beam.shared_length(line) >= -DRAFTING
    )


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
        for right, left in _edges(sorted(section, key=lambda crossed: crossed.offset)):
            spans = lengths.setdefault((right, left), [])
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


def _edges(section: Sequence[_Crossed]) -> list[tuple[Strip, Strip]]:
    """The pairing that makes the narrowest beams and leaves the fewest lines over.

    Pairing the nearest first would take the gap between two close beams for a beam.
    """
    # The best for the first none of the lines, the first one, the first two, and so on.
    best: list[tuple[float, list[tuple[Strip, Strip]]]] = [(0.0, [])]
    for last, left in enumerate(section):
        choices = [(best[last][0] + _LEFT_OVER, best[last][1])]
        for first in range(max(last - 2, 0), last):
            if _are_one_beam([crossed.offset for crossed in section[first : last + 1]]):
                right, (cost, pairs) = section[first], best[first]
                width = left.offset - right.offset
                choices.append((cost + width, [*pairs, (right.line, left.line)]))
        best.append(min(choices, key=lambda choice: choice[0]))
    return best[-1][1]


def _are_one_beam(offsets: Sequence[float]) -> bool:
    """Two edges, perhaps with a centre line between them."""
    width = offsets[-1] - offsets[0]
    if len(offsets) == 2:
        return _NARROWEST <= width <= _WIDEST
    is_centred = abs(offsets[1] - offsets[0] - width / 2) <= DRAFTING
    return is_centred and _NARROWEST <= width <= USUAL_WIDTH


def _between(first: Strip, second: Strip, start: XY, end: XY) -> Strip | None:
    """None if they taper."""
    sections = [(_abreast(first, at), _abreast(second, at)) for at in (start, end)]
    widths = [math.dist(*section) for section in sections]
    width = sum(widths) / 2
    if abs(widths[0] - widths[1]) > 2 * DRAFTING:
        return None
    is_stub = math.dist(start, end) < _SLENDER * width
    return Strip(mean(sections[0]), mean(sections[1]), width, is_stub)


def _may_be_two(piece: Strip, family: Sequence[Strip]) -> bool:
    """Whether the line down its middle could be the edge that two beams share."""
    return piece.width >= 0.3 and any(
        line.is_in_line_with(piece) and piece.shared_length(line) > _WIDEST for line in family
    )


def _abreast(line: Strip, point: XY) -> XY:
    return moved(point, left_of(line.way), -line.offset(point))
