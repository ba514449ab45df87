"""Beams' depths, from labels such as "B1 (230x450)"."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from shapely import Point, STRtree

from calcs.structure.geometry import XY, cross
from calcs.underlay.columns import FoundColumn, outline_of
from calcs.underlay.layer_names import member_named
from calcs.underlay.placing import Sheet
from calcs.underlay.strips import DRAFTING, Strip
from calcs.underlay.tally import Tally

_SIZE = re.compile(r"(?<![\d.])(\d{3,4}) *(?:mm)? *[x×*] *(\d{3,4})(?!\d)", re.IGNORECASE)
_NEAR = 1.0
_ACROSS = 0.4
"""A label that does not run along a beam counts as this much farther from it."""


class Label(NamedTuple):
    width: float
    depth: float
    at: XY
    way: XY
    is_for_beams: bool
    """Going by its layer."""


def size_labels(sheet: Sheet, beams: Sequence[str], columns: Sequence[str]) -> Iterator[Label]:
    for name in sheet.shown_or(beams):
        if name not in beams and (name in columns or member_named(name) == "columns"):
            continue
        is_for_beams = (name in beams or member_named(name) == "beams") and name not in columns
        for text in sheet.texts(name):
            if (size := _SIZE.search(text.words)) and sheet.holds(text.at):
                turn = math.radians(text.angle)
                way = math.cos(turn), math.sin(turn)
                yield Label(int(size[1]) / 1000, int(size[2]) / 1000, text.at, way, is_for_beams)


def depths(
    runs: Sequence[Strip], labels: Sequence[Label], columns: Sequence[FoundColumn], tally: Tally
) -> list[float | None]:
    """One for each run."""
    tree = STRtree([run.line for run in runs])
    column_tree = STRtree([outline_of(column) for column in columns])
    said: list[set[float]] = [set() for _ in runs]
    for label in labels:
        at = Point(label.at)
        beside = (columns[number] for number in column_tree.query(at, "dwithin", _NEAR))
        if not label.is_for_beams and any(_describes(label, column) for column in beside):
            continue
        near = tree.query(at, "dwithin", _NEAR).tolist()
        nearest = min(near, key=lambda number: _distance(label, runs[number]), default=None)
        if nearest is not None and abs(runs[nearest].width - label.width) <= DRAFTING:
            said[nearest].add(label.depth)
        elif label.is_for_beams:
            tally.add("Did not use {n} size label{s} with no beam drawn that wide near", label.at)
    for run, given in zip(runs, said, strict=True):
        if len(given) > 1:
            tally.add("Gave no depth to {n} beam{s} labelled with several", run.middle)
    return [min(given) if len(given) == 1 else None for given in said]


def _distance(label: Label, run: Strip) -> float:
    return run.line.distance(Point(label.at)) + _ACROSS * abs(cross(label.way, run.way))


def _describes(label: Label, column: FoundColumn) -> bool:
    return math.dist(sorted(column.size), sorted((label.width, label.depth))) <= DRAFTING
