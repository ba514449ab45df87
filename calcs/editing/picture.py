"""The plan as the browser draws it. It is read from the file, and waits for no calculation."""

import math
from collections.abc import Iterator, Mapping, Sequence

from calcs.editing import settings
from calcs.editing.fields import described, shown
from calcs.editing.framed import Framed
from calcs.editing.items import Item
from calcs.editing.opened import Opened
from calcs.editing.plain import Data, listed
from calcs.editing.properties import PROPERTIES
from calcs.project.framing import FramedBeam, FramedColumn, FramedLoad, ShearWall
from calcs.structure.geometry import XY, heading, moved
from calcs.structure.model import Column, Storey


def _finite(*sizes: float) -> bool:
    return all(map(math.isfinite, sizes))


def _along(load: FramedLoad, start: XY, end: XY) -> list[XY]:
    way = heading(start, end)
    ats = [load.at] if load.at is not None else [load.start, load.end or math.dist(start, end)]
    return [moved(start, way, at) for at in ats] if _finite(*ats) else []


def _shape(item: Item, beams: Mapping[str, Sequence[XY]]) -> Data:
    """A size that cannot be read is drawn thin."""
    read = item.read
    if isinstance(read, FramedColumn) and item.points:
        size = read.size if _finite(*read.size, read.angle) else (0.1, 0.1)
        angle = read.angle if _finite(read.angle) else 0.0
        return {"outline": Column("", item.points[0], size, 0, angle).outline}
    if isinstance(read, FramedBeam | ShearWall):
        return {"width": read.section.b if _finite(read.section.b) else 0.05}
    runs = [beams[name] for name in listed(item.entry.get("beams")) if str(name) in beams]
    if isinstance(read, FramedLoad):
        runs = [_along(read, *ends) for ends in runs]
    return {"runs": list(filter(None, runs))}


def _size(item: Item) -> str:
    entry = item.entry
    keys = {"columns": ("x", "y", "diameter"), "loads": ("udl", "point")}
    sizes = [str(entry[k]) for k in keys.get(item.kind, ("section", "thickness")) if k in entry]
    return " x ".join(size.removesuffix(" mm") for size in sizes).replace(" x ", "×")


def _items(plan: Framed, has_lines: bool) -> Iterator[Data]:
    beams = {item.name: item.points for item in plan.items if item.kind == "beams" and item.points}
    for item in plan.items:
        fields = PROPERTIES[item.kind].fields
        values = {field.key: shown(item.entry.get(field.key, ""), field.shape) for field in fields}
        yield {
            "kind": item.kind,
            "name": item.name,
            "size": _size(item),
            "levels": plan.levels_of(item),
            "points": item.points,
            "line": item.read.line() if item.read and has_lines else 0,
            "values": values | ({"name": item.name} if item.name else {}),
            **_shape(item, beams),
        }


def _slabs(storey: Storey) -> list[Data]:
    return [
        {
            "name": slab.void_name or slab.name,
            "outline": slab.outline,
            "isVoid": not slab.deck,
            "cantilever": slab.cantilever,
            "about": slab.deck
            and f"{slab.deck.floor}, {1000 * slab.thickness:g}".removesuffix(", 0"),
        }
        for slab in storey.plan.slabs
    ]


def picture(source: Opened) -> Data:
    building, structure = source.framed, source.structure
    levels = list(building.levels) if building else []
    found: Data = {"forms": settings.forms(source.data, levels), "plan": None}
    if building:
        names = {"floors": settings.floors_in(source.data)}
        found["plan"] = {
            "isGrid": bool(source.converted),
            "levels": levels,
            "grid": {
                way: [pair for pair in zip(a.names, a.positions, strict=False) if _finite(pair[1])]
                for way, a in (("x", building.grid.x), ("y", building.grid.y))
            },
            "items": list(_items(Framed(source), not source.converted)),
            "slabs": {each.level: _slabs(each) for each in structure.storeys} if structure else {},
            "kinds": {
                kind: {"title": title, "fields": [described(f, model, names) for f in fields]}
                for kind, (title, model, fields) in PROPERTIES.items()
            },
        }
    return found
