"""The bars and footings that are given for a grid's members, under the members' new names."""

from collections.abc import Iterator, Sequence

from calcs.editing.from_grid.levels import Level, Run, joined
from calcs.editing.from_grid.writing import Keys, Notes, as_typed, merged, placed_by
from calcs.project.building import Building
from calcs.project.reinforcement import GivenBeam, GivenColumn, GivenSlab
from calcs.structure.geometry import overlap
from calcs.structure.model import Structure


def reinforcement(typed: Keys, structure: Structure, levels: Sequence[Level], notes: Notes) -> Keys:
    building = structure.building
    given, every = building.reinforcement, building.levels
    found: dict[str, list[Keys]] = {key: [] for key in typed}
    for beam, keys in as_typed(given.beams, typed, "beams"):
        found["beams"] += merged(_on_beams(beam, keys, levels, notes), every)
    for column, keys in as_typed(given.columns, typed, "columns"):
        found["columns"] += _in_columns(column, keys, building)
    for slab, keys in as_typed(given.slabs, typed, "slabs"):
        found["slabs"] += merged(_in_slabs(slab, keys, levels), every)
    return found


def _on_beams(
    entry: GivenBeam, keys: Keys, levels: Sequence[Level], notes: Notes
) -> Iterator[tuple[Keys, list[str]]]:
    for level in levels:
        for run in level.every_run:
            own = (each.extent for each in run.beam.bars if each.entry is entry)
            for extent in joined(each for each in own if overlap(each, run.extent)):
                place: Keys = {"line": run.name}
                if extent != run.extent:
                    place["between"] = [_meeting(run, at, level) for at in extent]
                if all(place.get("between", ())):
                    yield placed_by(keys, place), level.names
                else:
                    notes.refuse(
                        f"Bars are given for the cantilever of line {run.beam.name}, and a framing "
                        "plan cannot name a free end. Remove that entry from 'reinforcement'."
                    )


def _meeting(run: Run, station: float, level: Level) -> str:
    """The column or beam that a run meets there. A free end has neither."""
    joint = run.joint(station)
    others = (other.name for other in level.runs_at(joint) if other.beam is not run.beam)
    return joint.column or next(others, "")


def _in_slabs(
    entry: GivenSlab, keys: Keys, levels: Sequence[Level]
) -> Iterator[tuple[Keys, list[str]]]:
    for level in levels:
        slabs = [(slab.name, slab) for slab in level.plan.slabs if not slab.root]
        slabs += [(hung.name, hung.slab) for hung in level.hung]
        if names := [name for name, slab in slabs if any(each is entry for each in slab.bars)]:
            yield placed_by(keys, {"at": names}), level.names


def _with_columns(places: Sequence[str], building: Building, level: str) -> list[str]:
    """A grid passes over a place that has no column, and a framing plan refuses it."""
    columns = building.columns_below(level).keys()
    return [place for place in places if columns & set(building.grid.crossings(place))]


def _in_columns(entry: GivenColumn, keys: Keys, building: Building) -> list[Keys]:
    checked = entry.levels or building.levels[:1]
    places = {level: _with_columns(entry.at, building, level) for level in checked}
    if all(len(each) == len(entry.at) for each in places.values()):
        return [keys]
    if not entry.levels:
        return [keys | {"at": places[checked[0]]}]
    entries = ((placed_by(keys, {"at": at}), [level]) for level, at in places.items())
    return merged(entries, building.levels)


def footings(typed: Keys, structure: Structure) -> Keys:
    building, found = structure.building, dict(typed)
    for name in (name for name in ("pads", "caps") if typed.get(name)):
        found[name] = []
        for entry, keys in as_typed(getattr(building.footings, name), typed, name):
            places = _with_columns(entry.at, building, building.levels[0])
            found[name].append(keys if len(places) == len(entry.at) else keys | {"at": places})
    return found
