"""The edits that a grid can take as it is. It has checks under wind that a framing plan lacks."""

from collections.abc import Mapping
from typing import Any

from calcs.editing.items import Item
from calcs.editing.plain import Data, listed
from calcs.structure.geometry import XY, encloses
from calcs.structure.model import Structure

_PLACES = "at", "line", "between", "along", "part", "levels"


def _put(building: Data, key: str, entry: Data) -> None:
    """Of two entries for one place the later holds, so this one goes last, and alone."""

    def place(each: Any) -> list[object]:
        return [listed(each.get(name)) for name in _PLACES]

    entries = listed(building.get(key))
    building[key] = [each for each in entries if place(each) != place(entry)] + [entry]


def resize(building: Data, structure: Structure, item: Item, values: Mapping[str, Any]) -> bool:
    """False if the grid cannot say it. The item has had these changes made."""
    levels = {key: item.entry[key] for key in ("levels",) if key in item.entry}
    if item.kind == "columns" and set(values) <= {"x", "y", "diameter"}:
        size = {key: item.entry[key] for key in ("x", "y", "diameter") if key in item.entry}
        _put(building, "column_sizes", {"at": item.name} | size | levels)
        return True
    grid = structure.building.grid
    if item.kind != "beams" or set(values) != {"section"} or item.name not in grid.lines:
        return False
    # A size for a line leaves out its cantilevers, and takes in any other run along it.
    for storey in (storey for storey in structure.storeys if item.is_at(storey.level)):
        [beam] = (each for each in storey.plan.beams if each.name == item.name)
        ends = beam.joints[0], beam.joints[-1]
        if [joint.at for joint in ends if joint.column] != item.points:
            return False
    _put(building, "beam_sizes", {"line": item.name, "section": values["section"]} | levels)
    return True


def set_panel(building: Data, structure: Structure, item: Item, level: str) -> bool:
    """False unless it is one whole panel between grid lines."""
    point: XY = item.points[0]
    slabs = structure.storey(level).plan.slabs
    name = next((slab.name for slab in slabs if encloses(slab.outline, point)), "")
    if len(structure.building.grid.cells(name)) != 1:
        return False
    entry = item.entry | {"at": name}
    if "levels" not in entry and not all(
        name in (slab.name for slab in storey.plan.slabs) for storey in structure.storeys
    ):
        return False
    earlier = listed(building.get("panels"))
    if item.row and entry not in earlier and item.row.entry | {"at": name} not in earlier:
        return False
    was = item.row and item.row.entry | {"at": name}
    building["panels"] = [each for each in earlier if each != was] + [entry]
    return True
