"""Puts the converted file together."""

from copy import deepcopy
from typing import Any, NamedTuple

from calcs.editing.from_grid import bars, crowding, differences, loads, members, slabs
from calcs.editing.from_grid.levels import levels_of
from calcs.editing.from_grid.sheets import convert_sheets
from calcs.editing.from_grid.writing import Keys, Notes, without
from calcs.project import limits
from calcs.structure.model import Structure

_GRID_KEYS = (
    *("columns", "beam_sizes", "column_sizes", "secondary_beams", "cantilever_beams"),
    *("panels", "cantilever_slabs", "walls", "loads", "stairs"),
)


class Converted(NamedTuple):
    data: dict[str, Any]
    """The whole file. It is complete even with a refusal, but lacks what is refused."""
    changes: list[str]
    """Sentences on all that will not be the same."""
    refusal: str
    """What the file asks for that would be lost, and what to do about it."""


def as_framing(data: dict[str, Any], structure: Structure) -> Converted:
    """`data` is the file that `structure` was set out from, with each value as it was typed."""
    building, typed, notes = structure.building, data["building"], Notes()
    if building.framing:
        return Converted(deepcopy(data), [], "")
    levels = levels_of(structure)
    lists = {
        "columns": members.columns(typed, structure),
        "beams": members.beams(typed, structure, levels),
        "panels": slabs.panels(typed, building, levels),
        "cantilever_slabs": slabs.cantilever_slabs(typed, building, levels),
        "walls": loads.walls(typed, building, levels),
        "loads": loads.loads(typed, building, levels),
        "stairs": typed.get("stairs"),
    }
    framing = {key: entries for key, entries in lists.items() if entries}
    _check_limits(framing, structure, notes)

    converted: Keys = {}
    for key, value in without(typed, *_GRID_KEYS).items():
        if key == "beams":
            converted["framing"] = framing
        elif key == "storeys":
            converted[key] = [without(storey, "plan") for storey in value]
        elif key == "reinforcement":
            converted[key] = bars.reinforcement(value, structure, levels, notes)
        elif key == "footings":
            converted[key] = bars.footings(value, structure)
        else:
            converted[key] = value
    file = convert_sheets(data | {"building": converted}, building, levels, notes)
    crowding.note_all(structure, levels, notes)
    differences.note_all(data, levels, notes)
    return Converted(_unshared(file), notes.changes, " ".join(notes.refusals))


def _check_limits(framing: Keys, structure: Structure, notes: Notes) -> None:
    crossings = structure.building.grid.crossings
    count = len(framing["beams"]) + sum(len(crossings(c["at"])) for c in framing["columns"])
    if count > limits.FRAMED_MEMBERS or max(map(len, framing.values())) > limits.FEATURES:
        notes.refuse(
            f"A framing plan may have {limits.FRAMED_MEMBERS} columns and beams, and "
            f"{limits.FEATURES} entries in a list. This building needs more, so keep it as a grid."
        )


def _unshared(value: Any) -> Any:
    """A copy in which no list or mapping is in two places, so that an edit changes only one."""
    if isinstance(value, dict):
        return {key: _unshared(each) for key, each in value.items()}
    return [_unshared(each) for each in value] if isinstance(value, list) else value
