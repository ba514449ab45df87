"""A small plan in which each member is shaded by the most that it is used, at any level."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from calcs.record.drafting import (
    RIGHT,
    Circle,
    Draft,
    Fill,
    Item,
    Label,
    Layer,
    Solid,
    Stroke,
    Tone,
    View,
    rectangle,
)
from calcs.sheets.design.designed import Designed
from calcs.sheets.design.outcomes import outcomes
from calcs.sheets.drawings.outlines import band, in_mm, mm
from calcs.sheets.drawings.setting_out import Extent, bubbles
from calcs.sheets.job import Job
from calcs.structure.geometry import XY, mean
from calcs.structure.model import Column

_HEIGHT = 150.0
_WIDTH = 240.0
_BANDS: tuple[tuple[float, Tone, str], ...] = (
    (0.7, "white", "up to 0.70"),
    (0.9, "light", "0.70 to 0.90"),
    (1.0, "mid", "0.90 to 1.00"),
    (math.inf, "black", "FAILED, and ringed"),
)
_BEAM, _COLUMN, _RING = 3.0, 6.0, 13.0
"""The least that each is drawn, in points."""


class Part(NamedTuple):
    layer: Layer
    outline: tuple[XY, ...]


def _upright(column: Column, metres_in_a_point: float) -> Part:
    least = (_BEAM + 1 if column.is_wall else _COLUMN) * metres_in_a_point
    size = max(column.size[0], least), max(column.size[1], least)
    return Part("columns", Column("", column.at, size, 0, column.angle).outline)


def _parts(designed: Designed, job: Job, metres_in_a_point: float) -> Iterator[tuple[Part, float]]:
    structure, worst = job.structure, dict[str, float]()
    for each in (each for each in outcomes(job.layouts, designed) if each.designed):
        if each.kind == "beam":
            width = max(each.part.section.b, _BEAM * metres_in_a_point)
            yield Part("beams", band(each.points[0], each.points[1], width)), each.used
        elif each.kind in ("slab", "stair"):
            yield Part("slabs", tuple(each.points)), each.used
        elif each.kind != "foundation" or each.failures:
            worst[each.part.name] = max(each.used, worst.get(each.part.name, 0.0))
    for name, used in worst.items():
        yield _upright(structure.column(structure.stacks[name][0]), metres_in_a_point), used


def _key(has_failed: bool) -> View:
    items: list[Item] = []
    for number, (_, tone, words) in enumerate(_BANDS if has_failed else _BANDS[:-1]):
        items.append(Solid("notes", rectangle(0, 90 * number, 90, 90 * number + 60), tone))
        items.append(Label("notes", words, (100, 90 * number + 30), RIGHT, strong=tone == "black"))
    return View("Worst at any level", tuple(items))


def utilisation_plan(designed: Designed, job: Job) -> Draft:
    plans = [layout.plan for layout in job.like_levels]
    points = [joint.at for plan in plans for joint in plan.joints]
    extent = Extent.of(points + [at for plan in plans for s in plan.slabs for at in s.outline])
    mm_in_a_point = extent.mm_in_a_point(_WIDTH - 30, _HEIGHT - 30)
    worst: dict[Part, float] = {}
    for part, used in _parts(designed, job, mm_in_a_point / 1000):
        worst[part] = max(used, worst.get(part, 0.0))
    order: list[Layer] = ["slabs", "beams", "columns"]
    items: list[Item] = []
    # Where the floors differ, the worse is drawn over the better.
    for part in sorted(worst, key=lambda part: (order.index(part.layer), round(worst[part], 6))):
        tone = next(tone for most, tone, _ in _BANDS if round(worst[part], 2) <= most)
        outline = in_mm(part.outline)
        if part.layer == "slabs":
            items += [Fill("slabs", outline, tone), Stroke("slabs", outline, closed=True)]
        else:
            items.append(Solid(part.layer, outline, tone))
        if tone == "black":
            items.append(Circle("bars", mm(mean(part.outline)), _RING * mm_in_a_point))
    for way in (0, 1):
        items += bubbles(job.structure, extent, way, 7, mm_in_a_point)
    has_failed = any(used > 1 for used in worst.values())
    return Draft(
        *("Utilisation", "sketch", tuple(items), (_key(has_failed),)),
        notes=("A column or wall is also black if its foundation fails.",) * has_failed,
        tallest=_HEIGHT,
        largest=100,
        details_name="",
        wide=False,
        share=0.72,
        may_turn=True,
    )
