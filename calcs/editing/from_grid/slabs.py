"""The panels and cantilever slabs of a grid, as entries of a framing plan."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from calcs.editing.from_grid.levels import Level
from calcs.editing.from_grid.writing import Keys, as_typed, merged, metres, only, without
from calcs.project.building import Building
from calcs.project.features import PanelChange
from calcs.project.grid import Cell, Grid
from calcs.structure.geometry import XY, mean

_DECK_KEYS = "floor", "slab", "drop"


def panels(typed: Keys, building: Building, levels: Sequence[Level]) -> list[Keys]:
    """They keep their order, as the later of two holds."""
    found = []
    for change, keys in as_typed(building.panels, typed, "panels"):
        rest = without(keys, "at", "part", "levels")
        entries = [
            ({"at": place} | rest, level.names)
            for level in levels
            if change.is_at(level.names[0])
            for place in _places(change, building, level)
        ]
        found += merged(entries, building.levels)
    return found + merged(_named_panels(typed, building, levels), building.levels)


def _places(change: PanelChange, building: Building, level: Level) -> Iterator[str | list[str]]:
    grid, present = building.grid, building.plans[level.names[0]]
    for place in change.at:
        cells = grid.cells(place)
        parts = {cell: _middles(cell, grid, level) for cell in cells if cell in present}
        if len(parts) == len(cells) and all(len(each) == 1 for each in parts.values()):
            yield place
            continue
        for cell, middles in parts.items():
            if len(middles) == 1:
                yield grid.panel_name(cell)
            else:
                yield from map(_point, [middles[change.part - 1]] if change.part else middles)


def _middles(cell: Cell, grid: Grid, level: Level) -> list[XY]:
    """Of the parts that secondary beams divide a panel into."""
    xs, ys = grid.x.positions[cell[0] : cell[0] + 2], grid.y.positions[cell[1] : cell[1] + 2]
    cuts = {"x": list(xs), "y": list(ys)}
    for beam in (beam for beam in level.plan.beams if beam.kind == "secondary"):
        x, y = mean([joint.at for joint in beam.joints])
        if xs[0] < x < xs[1] and ys[0] < y < ys[1]:
            across, at = ("y", y) if beam.direction == "x" else ("x", x)
            cuts[across].append(at)
    return [
        (sum(along_x) / 2, sum(along_y) / 2)
        for along_x in pairwise(sorted(cuts["x"]))
        for along_y in pairwise(sorted(cuts["y"]))
    ]


def _point(point: XY) -> list[str]:
    return [metres(round(part, 3)) for part in point]


def _named_panels(
    typed: Keys, building: Building, levels: Sequence[Level]
) -> Iterator[tuple[Keys, list[str]]]:
    """Slabs on cantilever beams, which are panels now; and those that given bars must name."""
    cantilevers = _typed_cantilevers(typed, building)
    for level in levels:
        for slab in level.plan.slabs:
            if not slab.root and (slab.cantilever or slab.bars):
                is_cell = not slab.cantilever and building.grid.cells(slab.name)
                at = slab.name if is_cell else _point(slab.centroid)
                deck = only(cantilevers.get(slab.cantilever, {}), *_DECK_KEYS)
                yield {"name": slab.name, "at": at} | deck, level.names


def _typed_cantilevers(typed: Keys, building: Building) -> dict[str, Keys]:
    entries = as_typed(building.cantilever_slabs, typed, "cantilever_slabs")
    return {entry.name: keys for entry, keys in entries}


def cantilever_slabs(typed: Keys, building: Building, levels: Sequence[Level]) -> list[Keys]:
    """One for each span, as a grid has them."""
    cantilevers, found = _typed_cantilevers(typed, building), []
    for level in levels:
        for name, slab, run, (start, end), is_left in level.hung:
            entry = {"name": name, "beam": run.name}
            if start > run.extent[0]:
                entry["from"] = metres(start - run.extent[0])
            if end < run.extent[1]:
                entry["to"] = metres(end - run.extent[0])
            entry["side"] = "left" if is_left else "right"
            entry |= only(cantilevers[slab.cantilever], "length", *_DECK_KEYS)
            found.append((entry, level.names))
    return merged(found, building.levels)
