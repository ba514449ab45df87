"""The columns and beams of a grid, as entries of a framing plan."""

from collections.abc import Iterator, Sequence

from calcs.editing.from_grid.levels import Level, Run
from calcs.editing.from_grid.writing import Keys, as_typed, at_levels, merged, only, spot
from calcs.project.building import Building
from calcs.project.column_sizes import Size
from calcs.project.fields import Section
from calcs.project.grid import Cell, Grid
from calcs.structure.model import Structure

_SIZE_KEYS = "x", "y", "diameter"


def columns(typed: Keys, structure: Structure) -> list[Keys]:
    building = structure.building
    assert building.columns
    sizes = {building.columns.size: only(typed["columns"], *_SIZE_KEYS)}
    for change, keys in as_typed(building.column_sizes, typed, "column_sizes"):
        sizes.setdefault(change.size, only(keys, *_SIZE_KEYS))
    lifts: dict[tuple[Cell, Size], list[str]] = {}
    for level in building.levels:
        for crossing, size in building.columns_below(level).items():
            lifts.setdefault((crossing, size), []).append(level)
    alike: dict[tuple[Size, tuple[str, ...]], set[Cell]] = {}
    for (crossing, size), levels in lifts.items():
        alike.setdefault((size, tuple(levels)), set()).add(crossing)
    return [
        at_levels({"at": place} | sizes[size], levels, building.levels)
        for (size, levels), crossings in alike.items()
        for place in _blocks(crossings, building.grid)
    ]


def _blocks(crossings: set[Cell], grid: Grid) -> Iterator[str]:
    left = set(crossings)
    while left:
        i, j = last_i, last_j = min(left)
        while (i, last_j + 1) in left:
            last_j += 1
        while all((last_i + 1, row) in left for row in range(j, last_j + 1)):
            last_i += 1
        block = [(a, b) for a in range(i, last_i + 1) for b in range(j, last_j + 1)]
        left -= set(block)
        place = f"{_lines(grid.x.names, i, last_i)}/{_lines(grid.y.names, j, last_j)}"
        # Where a line's own name has a hyphen, a block may read as something else.
        yield from [place] if grid.crossings(place) == block else map(grid.column_name, block)


def _lines(names: Sequence[str], first: int, last: int) -> str:
    return names[first] if first == last else f"{names[first]}-{names[last]}"


def beams(typed: Keys, structure: Structure, levels: Sequence[Level]) -> list[Keys]:
    building = structure.building
    sections = _typed_sections(typed, building)
    order = {line: number for number, line in enumerate(structure.lines)}
    runs = [(run, level) for level in levels for run in level.every_run]
    runs.sort(key=lambda each: order.get(each[0].beam.name, len(order)))
    found = []
    for run, level in runs:
        start, end = (spot(point, building.grid) for point in run.ends)
        entry: Keys = {"name": run.name, "from": start, "to": end, "section": sections[run.section]}
        if run.beam.rests_on:
            entry["rests_on"] = _carriers(run, level)
        found.append((entry, level.names))
    return merged(found, building.levels)


def _carriers(run: Run, level: Level) -> list[str]:
    return [
        other.name
        for station in run.extent
        for other in level.runs_at(run.joint(station))
        if other.beam.name in run.beam.rests_on
    ]


def _typed_sections(typed: Keys, building: Building) -> dict[Section, str]:
    assert building.beams
    found = {building.beams.along_y: typed["beams"]["along_y"]}
    found[building.beams.along_x] = typed["beams"]["along_x"]
    for name in ("beam_sizes", "secondary_beams", "cantilever_beams", "cantilever_slabs"):
        for entry, keys in as_typed(getattr(building, name), typed, name):
            for key in only(keys, "section", "beams", "edge_beam"):
                found.setdefault(getattr(entry, key), keys[key])
    return found
