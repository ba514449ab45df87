"""Grid lines, and their names."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import count, product
from string import ascii_uppercase
from typing import NamedTuple, TypeAlias

from shapely import Point, STRtree

from calcs.structure.geometry import XY, mean
from calcs.underlay.drawing import Box, Path
from calcs.underlay.layer_names import member_named
from calcs.underlay.placing import Sheet, to_the_millimetre
from calcs.underlay.strips import DRAFTING, Strip, merged, straight_sides
from calcs.underlay.tally import Tally

Named: TypeAlias = list[tuple[str, float]]

_SHORTEST = 1.5
_DASH_GAP = 0.5
_LARGEST_BUBBLE = 3.0
_FARTHEST_BUBBLE = 3.0
"""From the end of its line."""
_NAME = re.compile(r"(?!\d{3})[^\W_][\w.'′]{0,3}")
"""Three digits are a dimension."""


class GridLine(NamedTuple):
    axis: int
    """0 for a line at constant x, and 1 for one at constant y."""
    position: float
    parts: list[Strip]

    @property
    def start(self) -> XY:
        return min(min(part.start, part.end) for part in self.parts)


class _Bubble(NamedTuple):
    name: str
    at: XY
    radius: float


def find_grids(sheet: Sheet, layers: Sequence[str], tally: Tally) -> tuple[Named, Named]:
    lines = grid_lines(sheet.paths(layers), sheet, tally)
    names = _names_from_bubbles(lines, _bubbles(sheet, layers), tally) if lines else {}
    # Letters go along x, unless the bubbles that there are say otherwise.
    votes = [(lines[number].axis == 0) == name[0].isdigit() for number, name in names.items()]
    numbered_axis = 0 if sum(votes) > len(votes) / 2 else 1
    taken = set(names.values())
    spare = [_spare_names(axis == numbered_axis, taken) for axis in (0, 1)]
    found: tuple[Named, Named] = [], []
    for number, line in enumerate(lines):
        if number not in names:
            names[number] = next(spare[line.axis])
            tally.add("Made up the name{s} of {n} grid line{s}", line.start)
        found[line.axis].append((names[number], to_the_millimetre(line.position)))
    return found


def grid_lines(paths: Sequence[Path], sheet: Sheet, tally: Tally) -> list[GridLine]:
    """In order of axis and position."""
    sides = []
    for path in paths:
        is_small = _size(path.box()) <= _LARGEST_BUBBLE
        if path.closed and is_small:
            continue
        if path.curved:
            tally.add("Left out {n} curved line{s} on the grid layers", path.points[0])
        sides += straight_sides(path)
    square: list[GridLine] = []
    for strip in merged(sides, _DASH_GAP):
        left, bottom, right, top = strip.line.bounds
        axis = 0 if right - left < top - bottom else 1
        if not sheet.reaches((left, bottom, right, top)):
            continue
        if min(right - left, top - bottom) <= DRAFTING:
            square.append(GridLine(axis, strip.middle[axis], [strip]))
        elif strip.length >= _SHORTEST:
            tally.add("Left out {n} skew grid line{s}", strip.middle)
        else:
            tally.add("Left out {n} short line{s} on the grid layers", strip.middle)
    lines: list[GridLine] = []
    for line in sorted(square, key=lambda line: (line.axis, line.position)):
        if lines and lines[-1].axis == line.axis and line.position - lines[-1].position <= DRAFTING:
            lines[-1].parts.extend(line.parts)
        else:
            lines.append(line)
    long_enough = []
    for line in lines:
        if max(part.length for part in line.parts) >= _SHORTEST:
            long_enough.append(line)
        else:
            tally.add("Left out {n} short line{s} on the grid layers", line.start)
    return long_enough


def _bubbles(sheet: Sheet, layers: Sequence[str]) -> list[_Bubble]:
    """Short texts that are ringed on any layer, or are on a layer for grids."""
    searched = sheet.shown_or(layers)
    for_grids = {name for name in searched if name in layers or member_named(name) == "grids"}
    boxes = [
        sheet.placed(path).box()
        for name in searched
        for path in sheet.drawing.layers[name].paths
        if path.closed and (name in for_grids or (path.curved and not member_named(name)))
    ]
    rings = [(mean((box[:2], box[2:])), _size(box) / 2) for box in boxes]
    rings = [ring for ring in rings if 2 * ring[1] <= _LARGEST_BUBBLE]
    tree = STRtree([Point(centre) for centre, _ in rings])
    bubbles = []
    for name in searched:
        for text in sheet.texts(name):
            if not _NAME.fullmatch(text.words):
                continue
            near = (rings[number] for number in tree.query_nearest(Point(text.at)))
            if around := [ring for ring in near if math.dist(ring[0], text.at) <= ring[1]]:
                bubbles.append(_Bubble(text.words, *around[0]))
            elif name in for_grids:
                bubbles.append(_Bubble(text.words, text.at, 1.5 * text.height))
    return bubbles


def _names_from_bubbles(
    lines: Sequence[GridLine], bubbles: Sequence[_Bubble], tally: Tally
) -> dict[int, str]:
    """By the line's number."""
    offers: dict[int, list[tuple[float, str]]] = {}
    for bubble in bubbles:
        misses = [(_miss(line, bubble), number) for number, line in enumerate(lines)]
        miss, number = min(misses)
        if math.isfinite(miss):
            offers.setdefault(number, []).append((miss, bubble.name))
    names: dict[int, str] = {}
    for number, offered in sorted(offers.items()):
        name = min(offered)[1]
        if any(other != name for _, other in offered):
            tally.add("Chose among different names for {n} grid line{s}", lines[number].start)
        if name in names.values():
            tally.add("Did not use {n} repeated grid name{s}", lines[number].start)
        else:
            names[number] = name
    return names


def _miss(line: GridLine, bubble: _Bubble) -> float:
    """How badly it sits at an end of the line. Being to one side counts most."""
    aside = abs(bubble.at[line.axis] - line.position)
    if aside > bubble.radius:
        return math.inf
    stations = [end[1 - line.axis] for part in line.parts for end in (part.start, part.end)]
    along = bubble.at[1 - line.axis]
    beyond = max(min(stations) - along, along - max(stations))
    if not -2 * bubble.radius <= beyond <= _FARTHEST_BUBBLE + bubble.radius:
        return math.inf
    return aside + abs(beyond) / 100


def _spare_names(are_numbers: bool, taken: set[str]) -> Iterator[str]:
    letters = ("".join(each) for size in count(1) for each in product(ascii_uppercase, repeat=size))
    return (name for name in (map(str, count(1)) if are_numbers else letters) if name not in taken)


def _size(box: Box) -> float:
    return max(box[2] - box[0], box[3] - box[1])
