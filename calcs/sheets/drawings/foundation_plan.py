"""The foundations in plan, with the load on each."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from calcs.analysis.foundations import Foot, heaviest
from calcs.design.crowding import under
from calcs.project.footings import Pile
from calcs.record.drafting import Circle, Draft, Fill, Item, Label, Stroke
from calcs.record.text import plain
from calcs.sheets import pile_numbers
from calcs.sheets.drawings.outlines import (
    band,
    column_shape,
    in_mm,
    label_along,
    label_at_corner,
    merged,
    mm,
    sides,
)
from calcs.sheets.drawings.setting_out import (
    PLAN_HEIGHT,
    PLAN_SCALE,
    Extent,
    grid_lines,
    setting_out,
    smallest_scale,
)
from calcs.sheets.job import Job
from calcs.stored.marks import kept
from calcs.structure.geometry import XY
from calcs.structure.model import Column

if TYPE_CHECKING:
    from calcs.sheets.design.designed import Designed
    from calcs.sheets.design.placed_bases import PlacedBase

_ROOM_FOR_UNITS = 70.0
"""Points, from one column to the next."""


class Footing(NamedTuple):
    names: Sequence[str]
    """What stands on it."""
    described: str
    shapes: Sequence[Sequence[XY]]
    piles: Sequence[Column] = ()


def _of_base(
    placed: "PlacedBase", feet: Mapping[str, Foot], pile: Pile | None
) -> Iterator[Footing]:
    base = placed.base
    is_each = base.kind == "Cap"
    for names in [[name] for name in placed.names] if is_each else [placed.names]:
        parts = [part for part in placed.footprint if not is_each or part.name in names]
        shapes = [part.outline for part in parts]
        if base.strap_width:
            first, second = (feet[name].column.at for name in names)
            shapes.append(band(first, second, base.strap_width))
        piles = [
            Column(name, at, (pile.size, pile.size), 0, parts[0].angle)
            for name, at in placed.piles
            if pile and name in names
        ]
        text = f"{base.kind.lower()} {base.size}, {base.bars}" + f" ({base.ends})" * bool(base.ends)
        if piles:
            text += f", on {len(piles)} pile{'s' * (len(piles) > 1)}"
            text += (
                f" at {sides(base.group.spacing)}" if is_each and base.group and piles[1:] else ""
            )
        elif base.kind != "Strip":
            text += (
                f". Its x runs from {names[0]} to {names[1]}. {plain(base.layout).split('. ')[0]}"
            )
        yield Footing(names, text, shapes, piles)


def _footings(
    designed: "Designed", feet: Mapping[str, Foot], pile: Pile | None
) -> Iterator[Footing]:
    for names, each in designed.pads:
        size = sides(*(value.magnitude for value in (*each.pad.sides, each.pad.h)))
        for name in names:
            outline = under(feet[name].column, each.pad).outline
            yield Footing([name], f"pad {size}, {each.bars}", [outline])
    for placed in designed.bases:
        yield from _of_base(placed, feet, pile)


def _shapes(footing: Footing, pile: Pile | None) -> Iterator[Item]:
    rings = merged(footing.shapes) if footing.shapes[1:] else [in_mm(footing.shapes[0])]
    yield from (Fill("foundations", in_mm(shape)) for shape in footing.shapes if not rings[1:])
    yield from (Stroke("foundations", ring, closed=True) for ring in rings)
    for each in footing.piles:
        if pile and pile.diameter:
            yield Circle("piles", mm(each.at), 1000 * pile.size)
        else:
            yield Stroke("piles", in_mm(each.outline), closed=True)


def _labels(
    feet: Mapping[str, Foot],
    footings: Sequence[Footing],
    marks: Mapping[str, str],
    is_brief: bool,
    job: Job,
) -> Iterator[Label]:
    on = {name: footing for footing in footings for name in footing.names}
    piles = pile_numbers.numbered((p.name for f in footings for p in f.piles), job.structure)
    unit = "" if is_brief else " kN"
    for name, foot in feet.items():
        column, footing = foot.column, on.get(name)
        first = [name] * (name not in job.structure.crossings)
        first += [marks[footing.described]] if footing else []
        load = f"{math.ceil(round(heaviest(foot.service).N, 6))}{unit}".replace("-", "−")
        text = f"{' '.join(first)}\n{load}".strip()
        if name in piles and not is_brief:
            text += f"\nNo. {pile_numbers.in_words(piles[name])}"
        if column.is_wall:
            label = label_along(
                "foundations", text, column.at, column.axis("x"), column.size[1] / 2
            )
        else:
            outline = footing.shapes[0] if footing and not footing.names[1:] else column.outline
            label = label_at_corner("foundations", text, outline)
            label = replace(
                label,
                at=(label.at[0], mm(column.at)[1]),
                otherwise=((label.at, label.side), *label.otherwise),
            )
        yield replace(label, strong=False)


def _notes(footings: Sequence[Footing], pile: Pile | None, job: Job) -> Iterator[str]:
    yield "Each load is the greatest in service, in kN, without the foundation's own weight."
    if not (footings and job.building.footings):
        yield "The foundations are not designed."
        return
    yield (
        "Sizes are x by y by depth, in mm unless marked, on the axes of what stands on them. Bars "
        "are in the bottom, both ways, unless noted."
    )
    if pile:
        count, shape = sum(len(f.piles) for f in footings), "dia." if pile.diameter else "square"
        yield f"{count} piles, {sides(pile.size)} {shape}, working load {pile.working_load:g} kN."
        yield "They are numbered as in the piling schedule."
    else:
        yield f"Allowable bearing pressure {job.building.footings.bearing_pressure:g} kN/m²."


def _marks(footings: Sequence[Footing], job: Job) -> dict[str, str]:
    """By the words that describe each kind."""
    kinds: dict[str, list[tuple[str, str]]] = {}
    for footing in footings:
        kinds.setdefault(footing.described, []).extend(("", name) for name in footing.names)
    fresh = (f"F{number}" for number in itertools.count(1))
    found = kept(list(kinds.values()), job.project.marks.foundations, fresh)
    return dict(zip(kinds, found, strict=True))


def foundation_marks(feet: Mapping[str, Foot], designed: "Designed", job: Job) -> dict[str, str]:
    """By what stands on each."""
    pile = job.building.footings.pile if job.building.footings else None
    footings = list(_footings(designed, feet, pile))
    marks = _marks(footings, job)
    return {name: marks[footing.described] for footing in footings for name in footing.names}


def foundation_plan(feet: Mapping[str, Foot], designed: "Designed | None", job: Job) -> Draft:
    structure, pile = job.structure, job.building.footings.pile if job.building.footings else None
    footings = list(_footings(designed, feet, pile)) if designed else []
    marks = _marks(footings, job)
    columns = [foot.column for foot in feet.values()]
    outlines = [*(c.outline for c in columns), *(shape for f in footings for shape in f.shapes)]
    extent = Extent.of([point for outline in outlines for point in outline])
    shapes = [item for footing in footings for item in _shapes(footing, pile)]
    shapes += [*map(column_shape, columns), *grid_lines(structure, extent)]
    centres = [at for c in columns for at in (c.ends if c.is_wall else [c.at])]

    def draft(is_brief: bool) -> Draft:
        labels = _labels(feet, footings, marks, is_brief, job)
        return Draft(
            "Foundation plan",
            "foundations",
            (*shapes, *setting_out(structure, extent, centres, is_brief), *labels),
            notes=tuple(_notes(footings, pile, job)),
            key=(tuple(f"{mark}: {text}" for text, mark in marks.items()),),
            tallest=PLAN_HEIGHT,
            largest=PLAN_SCALE,
            may_turn=True,
        )

    (left, bottom), (right, top) = extent
    apart = math.sqrt((right - left) * (top - bottom) / len(columns)) / 1000
    return replace(draft(False), brief=draft(True), smallest=smallest_scale(apart, _ROOM_FOR_UNITS))
