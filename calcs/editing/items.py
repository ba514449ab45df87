"""The things on a framing plan, one by one: a row or a block of the file is written out."""

import math
from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple, get_args

from calcs.editing.plain import Data, listed, spot
from calcs.project.building import Building
from calcs.project.features import Feature
from calcs.project.findings import Findings
from calcs.project.framing import FramedPanel, FramedWall
from calcs.project.stairs import PlacedStair
from calcs.structure.framing.members import Members
from calcs.structure.geometry import XY

Kind = Literal[
    "columns", "shear_walls", "beams", "panels", "cantilever_slabs", "stairs", "walls", "loads"
]
KINDS: tuple[Kind, ...] = get_args(Kind)
PLACE_KEYS: dict[Kind, tuple[str, ...]] = {
    **dict.fromkeys(("columns", "panels", "stairs"), ("at",)),
    **dict.fromkeys(("beams", "shear_walls", "walls"), ("from", "to")),
}


class Row(NamedTuple):
    """An entry of the file that stands for several things."""

    entry: Data
    copies: list[Data]


@dataclass(eq=False)
class Item:
    kind: Kind
    name: str
    entry: Data
    points: list[XY]
    """One for each of its PLACE_KEYS. What is placed by naming beams has none."""
    read: Feature | None = None
    """None for one that an edit has just made."""
    row: Row | None = None

    def is_at(self, level: str) -> bool:
        return level in listed(self.entry.get("levels", level))

    def copy(self) -> "Item":
        return Item(self.kind, self.name, deepcopy(self.entry), list(self.points), self.read)


def _written_out(kind: Kind, entry: Data, read: Feature, members: Members) -> Iterator[Item]:
    own = {key: value for key, value in entry.items() if key not in ("repeat", "step")}
    is_row = own != entry
    if kind == "columns":
        found = [each for each in members.columns if each.entry is read]
        for name, at, _ in found:
            place = {"name": name, "at": spot(at)} if "name" in own else {"at": name}
            yield Item(kind, name, own | place if found[1:] or is_row else own, [at], read)
    elif kind in ("beams", "shear_walls"):
        for copy, beam in enumerate(each for each in members.beams if each.entry is read):
            # The first keeps any columns that it names, so that a change to those reaches the row.
            ends = {"from": spot(beam.start), "to": spot(beam.end)} if copy else {}
            named = own | {"name": beam.name} if is_row else own
            yield Item(kind, beam.name, named | ends, [beam.start, beam.end], read)
    else:
        places = _places(read, members)
        for points in places:
            inside = {"at": spot(points[0])} if places[1:] else {}
            yield Item(kind, str(own.get("name", "")), own | inside, points, read)


def _places(read: Feature, members: Members) -> list[list[XY]]:
    if isinstance(read, FramedPanel | PlacedStair):
        return [[point] for point in members.inside(read.at, read)]
    if isinstance(read, FramedWall) and not read.beams:
        ends = [members.point(end, read, "from") for end in (read.start, read.end)]
        return [list(filter(None, ends))] * all(ends)
    return [[]]


def items_of(building: Building, framing: Data) -> list[Item]:
    """An entry that has no place yet is left as one item, with no points, so that none is lost."""
    assert building.framing
    members, items = Members(building, building.framing, Findings("")), []
    for kind in KINDS:
        entries, reads = listed(framing.get(kind)), getattr(building.framing, kind)
        for entry, read in zip(entries, reads, strict=False):
            found = (
                list(_written_out(kind, entry, read, members)) if isinstance(entry, dict) else []
            )
            if not found or any(math.isnan(x + y) for each in found for x, y in each.points):
                found = [Item(kind, "", entry if isinstance(entry, dict) else {}, [], read)]
            row = Row(entry, [item.entry for item in found])
            for item in found:
                item.entry, item.row = deepcopy(item.entry), row
            items += found
    return items


def as_entries(items: Sequence[Item]) -> list[Data]:
    """A row that has not been touched is a row again."""
    entries: list[Data] = []
    for _, together in groupby(items, key=lambda item: id(item.row)):
        alike = list(together)
        own, row = [item.entry for item in alike], alike[0].row
        entries += [row.entry] if row and own == row.copies else own
    return entries
