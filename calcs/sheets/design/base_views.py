"""The plan and the section of a foundation, for its sheet."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import shapely

from calcs.codes.concrete.bars import Spaced
from calcs.record.drawings import XY, BarDot, Curve, Cut
from calcs.record.values import Value
from calcs.sheets.design import sketches
from calcs.structure.model import Column

if TYPE_CHECKING:
    from calcs.design.caps.group import Group


def plan(
    outline: Sequence[XY], solid: Sequence[Sequence[XY]], dashed: Sequence[Sequence[XY]] = ()
) -> Cut:
    """From metres, with y up the page."""
    xs, ys = zip(*outline, strict=True)

    def on_page(curve: Sequence[XY]) -> Curve:
        return tuple(
            (round(1000 * (x - min(xs))), round(1000 * (max(ys) - y)))
            for x, y in (*curve, curve[0])
        )

    width, height = (round(1000 * (max(ats) - min(ats))) for ats in (xs, ys))
    return Cut(
        "Plan",
        width,
        height,
        on_page(outline),
        tuple(map(on_page, solid)),
        (),
        tuple(map(on_page, dashed)),
    )


def box(at: XY, sides: Sequence[Value]) -> Sequence[XY]:
    return Column("", at, (sides[0].magnitude, sides[1].magnitude), 0).outline


def rings_of(shape: Any) -> list[Sequence[XY]]:
    rings = shapely.get_rings(shapely.get_parts(shape))
    return [[(x, y) for x, y in ring.coords[:-1]] for ring in rings]


def pile_outline(group: Group, at: XY) -> Sequence[XY]:
    (x, y), half = at, group.pile.size / 2
    if not group.pile.diameter:
        return Column("", at, (2 * half, 2 * half), 0).outline
    turns = (math.pi * step / 12 for step in range(24))
    return [(x + half * math.cos(turn), y + half * math.sin(turn)) for turn in turns]


def slab_section(
    width: float, h: Value, cover: Value, bars: Spaced, top: Spaced | None = None
) -> Cut:
    cut = sketches.footing_cut(
        "Section", round(1000 * width), 1000 * h.magnitude, cover.magnitude, bars
    )
    if not top:
        return cut
    upper = sketches.footing_cut("", cut.width, cut.height, cover.magnitude, top)
    lines = tuple(tuple((x, cut.height - y) for x, y in line) for line in upper.lines)
    dots = tuple(BarDot(x, cut.height - y, size) for x, y, size in upper.bars)
    return Cut(
        *(cut.title, cut.width, cut.height, cut.outline, cut.lines + lines, cut.bars + dots),
        above=f"{top} both ways",
        below=cut.below,
    )
