"""A framing plan while it is edited: placing, changing, moving, copying and deleting."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from typing import Any

from calcs.editing.items import KINDS, PLACE_KEYS, Item, Kind, as_entries, items_of
from calcs.editing.opened import Opened
from calcs.editing.plain import Data, listed, spot
from calcs.errors import CalcsError
from calcs.project.framing import numbered
from calcs.structure.framing.members import MEETS
from calcs.structure.geometry import XY, moved

_STEMS: dict[Kind, str] = {
    "columns": "C",
    "beams": "B",
    "shear_walls": "W",
    "stairs": "S",
    "cantilever_slabs": "CS",
}
_RUNS = "beams", "shear_walls", "walls"
_NAMING = "beams", "beam", "rests_on", "line", "between", "at", "from", "to"
"""The keys that may hold a member's name."""


def _entries_in(value: Any) -> Iterator[Data]:
    if isinstance(value, dict):
        yield value
    for each in value.values() if isinstance(value, dict) else listed(value):
        if not isinstance(each, str):
            yield from _entries_in(each)


class Framed:
    def __init__(self, source: Opened, level: str = "", only_here: bool = False) -> None:
        """With `only_here`, the other levels keep what they have."""
        if not source.framed:
            raise CalcsError("there is no plan to edit; mend the building's errors first")
        self.data = deepcopy(source.converted.data if source.converted else source.data)
        self.building, self.levels = self.data["building"], source.framed.levels
        if not isinstance(self.building["framing"], dict):
            self.building["framing"] = {}
        self.items = items_of(source.framed, self.building["framing"])
        self.level, self.only_here = level, only_here

    def finished(self) -> Data:
        framing = self.building["framing"]
        self.items.sort(key=lambda item: KINDS.index(item.kind))
        for kind in KINDS:
            entries = as_entries([item for item in self.items if item.kind == kind])
            if entries != listed(framing.get(kind)):
                framing[kind] = entries
                if not entries:
                    del framing[kind]
        return self.data

    def set_levels(self, item: Item, levels: Sequence[str]) -> None:
        item.entry["levels"] = [level for level in self.levels if level in levels]
        if not item.entry["levels"]:
            raise CalcsError("choose at least one level, or delete it")
        if len(item.entry["levels"]) == len(self.levels):
            del item.entry["levels"]

    def levels_of(self, item: Item) -> list[str]:
        return list(filter(item.is_at, self.levels))

    def picked(self, numbers: Sequence[int]) -> list[Item]:
        if not all(0 <= number < len(self.items) for number in numbers):
            raise CalcsError("the plan has changed; choose it again")
        return [self.items[number] for number in dict.fromkeys(numbers)]

    def in_scope(self, picked: Sequence[Item]) -> list[Item]:
        """Parted from their other levels, or else joined by their entries for those."""
        if self.only_here:
            return [self._parted(item) for item in picked]
        named = (item for item in picked if item.kind in _STEMS and item.name)
        alike = (
            each for item in named for each in self._namesakes(item) if each.points == item.points
        )
        return list(dict.fromkeys([*picked, *alike]))

    def _parted(self, item: Item) -> Item:
        others = [level for level in self.levels_of(item) if level != self.level]
        if not others or not item.is_at(self.level):
            return item
        own = item.copy()
        self.set_levels(item, others)
        self.set_levels(own, [self.level])
        self.items.insert(self.items.index(item) + 1, own)
        return own

    def _free_name(self, stem: str) -> str:
        taken = {item.name for item in self.items}
        return next(name for name in numbered(stem, len(taken) + 1) if name not in taken)

    def _column_at(self, point: XY) -> Item | None:
        columns = (item for item in self.items if item.kind == "columns" and item.points)
        return next((c for c in columns if math.dist(c.points[0], point) < 0.0005), None)

    def place(self, item: Item, points: Sequence[XY]) -> None:
        """An end at a column's centre is given by its name, so that it moves with the column."""
        item.points = list(points)
        if item.kind == "columns" and "name" not in item.entry:
            item.entry = {"name": item.name} | item.entry
        for key, point in zip(PLACE_KEYS[item.kind], points, strict=True):
            column = self._column_at(point) if item.kind in _RUNS else None
            item.entry[key] = column.name if column else spot(point)

    def add(self, kind: Kind, points: Sequence[XY], values: Data) -> Item:
        name = values.get("name") or (self._free_name(_STEMS[kind]) if kind in _STEMS else "")
        item = Item(kind, name, {"name": name} if name else {}, [])
        if points:
            self.place(item, points)
        item.entry |= values
        if self.only_here:
            up_to = self.levels[: self.levels.index(self.level) + 1]
            self.set_levels(item, up_to if kind in ("columns", "shear_walls") else [self.level])
        self.items.append(item)
        return item

    def change(self, item: Item, values: Mapping[str, Any]) -> None:
        """An empty value takes its key out."""
        for key, value in values.items():
            if key == "levels":
                self.set_levels(item, value)
            elif key == "name" and item.kind in _STEMS:
                self._rename(item, value)
            elif value:
                item.entry[key] = value
            else:
                item.entry.pop(key, None)
        if item.kind == "columns" and "at" in values:
            for each in self._namesakes(item):
                each.entry = {"name": item.name} | each.entry | {"at": values["at"]}

    def _namesakes(self, item: Item) -> list[Item]:
        return [each for each in self.items if (each.kind, each.name) == (item.kind, item.name)]

    def _others(self) -> Iterator[Data]:
        """Every entry that may name a member."""
        yield from (item.entry for item in self.items)
        yield from _entries_in([self.building.get(key) for key in ("reinforcement", "footings")])

    def _rename(self, item: Item, name: str) -> None:
        if not name or any(each.name == name != item.name for each in self.items):
            raise CalcsError("give it a name that no other member has")
        old = item.name
        for each in self._namesakes(item):
            each.name, each.entry = name, {"name": name} | each.entry | {"name": name}
        for entry in (entry for entry in self._others() if entry.get("name") != name):
            for key in _NAMING:
                if entry.get(key) == old:
                    entry[key] = name
                elif isinstance(entry.get(key), list):
                    entry[key] = [name if each == old else each for each in entry[key]]

    def _require_places(self, items: Sequence[Item]) -> list[Item]:
        if not (placed := [item for item in items if item.points]):
            raise CalcsError("this goes with its beam; choose the beam, or edit its properties")
        return placed

    def move(self, items: Sequence[Item], by: XY) -> None:
        """A column moves at all its levels, and draws with it the ends that are at its centre."""
        placed = self._require_places(items)
        columns = {
            each for item in placed if item.kind == "columns" for each in self._namesakes(item)
        }
        centres = [column.points[0] for column in columns]
        for column in columns:
            self.place(column, [moved(column.points[0], by, 1)])
        for item in (item for item in self.items if item.kind != "columns"):
            follows = [
                item in placed
                or (item.kind in _RUNS and any(math.dist(at, c) <= MEETS for c in centres))
                for at in item.points
            ]
            if any(follows):
                pairs = zip(item.points, follows, strict=True)
                self.place(item, [moved(at, by, does) for at, does in pairs])

    def copy(self, items: Sequence[Item], by: XY) -> list[Item]:
        self._require_places(items)
        copies, names = [], dict[str, str]()
        for item in sorted(items, key=lambda item: KINDS.index(item.kind)):
            own = item.copy()
            if item.kind in _STEMS:
                stem = re.sub(r"[0-9]+$", "", item.name)
                stem = stem if stem.isalpha() and stem != item.name else _STEMS[item.kind]
                own.name = names.setdefault(item.name, self._free_name(stem))
                own.entry = {"name": ""} | own.entry | {"name": own.name}
            if item.points:
                self.place(own, [moved(at, by, 1) for at in item.points])
                own.entry.pop("rests_on", None)
            elif own.entry.get("beam") in names:
                own.entry["beam"] = names[own.entry["beam"]]
            elif on := [names[name] for name in listed(own.entry.get("beams")) if name in names]:
                own.entry["beams"] = on
            else:
                continue
            self.items.append(own)
            copies.append(own)
        return copies

    def delete(self, items: Sequence[Item]) -> list[str]:
        """Returns what went with them, as a load that vanished unsaid would be dangerous."""
        self.items = [item for item in self.items if item not in items]
        for item in (item for item in self.items if item.kind in _RUNS and item.points):
            gone = {each.name for each in items if not self._namesakes(each)}
            for key, point in zip(PLACE_KEYS[item.kind], item.points, strict=True):
                if isinstance(item.entry.get(key), str) and item.entry[key] in gone:
                    item.entry[key] = spot(point)
        lost: list[str] = []
        for each in (each for each in items if each.kind in _STEMS):
            lost += self._take_off(each)
        return lost

    def _take_off(self, gone: Item) -> Iterator[str]:
        """Whatever stood on a beam by its name."""
        left = {level for each in self._namesakes(gone) for level in self.levels_of(each)}
        for item in list(self.items):
            if not left and gone.name in listed(item.entry.get("rests_on")):
                others = [name for name in listed(item.entry["rests_on"]) if name != gone.name]
                self.change(item, {"rests_on": others})
            on = listed(item.entry.get("beams") or item.entry.get("beam"))
            levels = self.levels_of(item)
            if item not in self.items or gone.name not in on or not any(map(gone.is_at, levels)):
                continue
            yield f"{item.name or 'A load'} on {gone.name} is deleted too."
            if kept := [level for level in levels if level in left]:
                rest = item.copy()
                rest.entry |= {"beams": [gone.name]} if "beams" in rest.entry else {}
                self.set_levels(rest, kept)
                self.items.insert(self.items.index(item) + 1, rest)
            if on[1:]:
                item.entry["beams"] = [name for name in on if name != gone.name]
            else:
                yield from self.delete([item])
