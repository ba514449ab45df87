"""The walls and loads on a grid's spans, as entries of a framing plan."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from calcs.editing.from_grid.levels import Hung, Level, Run, joined
from calcs.editing.from_grid.writing import Keys, as_typed, merged, metres, placed_by, spot
from calcs.project.building import Building
from calcs.project.span_loads import SpanLoad
from calcs.structure.geometry import Extent, overlap
from calcs.structure.plan import Placed

_Holding: TypeAlias = tuple[Run | Hung, list[Placed[object]]]
"""A run or a cantilever slab, with walls or loads that stand on it."""


class _Stretch(NamedTuple):
    """What an entry covers of a run, or of a cantilever slab's edge."""

    on: Run | Hung
    extent: Extent

    @property
    def is_all(self) -> bool:
        return self.extent == self.on.extent


def _by_entry(level: Level) -> dict[int, list[_Holding]]:
    """By the id of each wall or load in the file."""
    found: dict[int, list[_Holding]] = {}
    holders: list[Run | Hung] = [*level.every_run, *level.hung]
    for on in holders:
        beam, edge = (on.beam, None) if isinstance(on, Run) else (on.run.beam, on.slab)
        every: list[Placed[object]] = [*beam.walls, *beam.loads]
        own: dict[int, list[Placed[object]]] = {}
        for each in every:
            if each.at_edge is edge and overlap(each.extent, on.extent):
                own.setdefault(id(each.entry), []).append(each)
        for entry, placed in own.items():
            found.setdefault(entry, []).append((on, placed))
    return found


def _stretches(on: Run | Hung, placed: Sequence[Placed[object]]) -> list[_Stretch]:
    low, high = on.extent
    extents = joined(each.extent for each in placed)
    return [_Stretch(on, (max(start, low), min(end, high))) for start, end in extents]


def walls(typed: Keys, building: Building, levels: Sequence[Level]) -> list[Keys]:
    standing = [(level, _by_entry(level)) for level in levels]
    found = []
    for wall, keys in as_typed(building.walls, typed, "walls"):
        entries: list[tuple[Keys, list[str]]] = []
        for level, by_entry in standing:
            held = by_entry.get(id(wall), [])
            stretches = [each for on, placed in held for each in _stretches(on, placed)]
            places: list[Keys] = []
            if names := [each.on.name for each in stretches if each.is_all]:
                places.append({"beams": names})
            for on, extent in (each for each in stretches if not each.is_all):
                assert isinstance(on, Run)
                start, end = (spot(on.joint(at).at, building.grid) for at in extent)
                places.append({"from": start, "to": end})
            entries += [(placed_by(keys, place), level.names) for place in places]
        found += merged(entries, building.levels)
    return found


def loads(typed: Keys, building: Building, levels: Sequence[Level]) -> list[Keys]:
    standing = [(level, _by_entry(level)) for level in levels]
    found = []
    for load, keys in as_typed(building.loads, typed, "loads"):
        entries = []
        for level, by_entry in standing:
            alike: dict[str, tuple[Keys, list[str]]] = {}
            for on, placed in by_entry.get(id(load), []):
                for position in _positions(load, keys, on, placed):
                    alike.setdefault(repr(position), (position, []))[1].append(on.name)
            for position, names in alike.values():
                entry = placed_by(keys, {"beams": names} | position, "at", "from", "to")
                entries.append((entry, level.names))
        found += merged(entries, building.levels)
    return found


def _positions(
    load: SpanLoad, keys: Keys, on: Run | Hung, placed: Sequence[Placed[object]]
) -> Iterator[Keys]:
    """The keys that put a load in the same place, measured from the start of what it is on."""
    if not load.has_position:
        yield from (_from_and_to(each.extent, on.extent) for each in _stretches(on, placed))
        return
    [span] = placed

    def station(distance: float) -> float:
        return round(span.extent[1] - distance if span.backward else span.extent[0] + distance, 9)

    low, high = on.extent
    if load.at is not None:
        # Of two parts of a slab that meet under it, the second takes it.
        if low <= (at := station(load.at)) < high or at == high == span.extent[1]:
            yield {"at": _along(at, on.extent)}
        return
    first, last = station(load.start), station(load.end or span.length)
    start, end = max(min(first, last), low), min(max(first, last), high)
    if start >= end:
        return
    position = _from_and_to((start, end), on.extent)
    if load.linear and {start, end} == {first, last}:
        position["linear"] = keys["linear"][:: -1 if span.backward else 1]
    elif load.linear:
        slope = (load.linear[1] - load.linear[0]) / (last - first)
        sizes = (load.linear[0] + slope * (at - first) for at in (start, end))
        position["linear"] = [f"{round(size, 9) + 0.0:.12g} kN/m" for size in sizes]
    yield position


def _from_and_to(extent: Extent, within: Extent) -> Keys:
    ends = zip(("from", "to"), extent, within, strict=True)
    return {key: _along(at, within) for key, at, end in ends if at != end}


def _along(station: float, extent: Extent) -> str:
    # A framing plan's lengths are rounded to the millimetre, and a load may not pass the end.
    length = math.floor(1000 * (extent[1] - extent[0]) + 1e-6) / 1000
    return metres(min(station - extent[0], length))
