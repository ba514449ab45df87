"""Guards against an edit that would do more than it looks to, such as moving or doubling a load."""

import math
from collections.abc import Iterator, Mapping, Sequence

from calcs.editing.framed import Framed
from calcs.editing.items import Item
from calcs.editing.opened import Opened
from calcs.editing.plain import listed, metres
from calcs.editing.properties import PROPERTIES
from calcs.errors import CalcsError
from calcs.project.framing import FramedCantilever, FramedLoad
from calcs.structure.framing.members import MEETS
from calcs.structure.geometry import XY, cross, dot, encloses, heading, minus, overlap, written

_IN_LINE = 0.15
"""Metres. Two walls that are this near are taken for one."""


def _beams_named(item: Item) -> list[str]:
    return listed(item.entry.get("beams") or item.entry.get("beam"))


def _beside(new: Item, plan: Framed) -> Iterator[Item]:
    """The others of its kind that share a level with it."""
    for other in (each for each in plan.items if each.kind == new.kind and each is not new):
        if any(map(other.is_at, plan.levels_of(new))):
            yield other


def require_no_twin(new: Item, plan: Framed) -> None:
    """As a double click would make. One would hide the other."""

    def said(item: Item) -> object:
        apart = ("name", "levels", *(("at", "from", "to") if item.points else ()))
        values = {key: listed(value) for key, value in item.entry.items() if key not in apart}
        return sorted(item.points), values

    if any(said(other) == said(new) for other in _beside(new, plan)):
        what = PROPERTIES[new.kind].title.lower()
        raise CalcsError(f"the same {what} is there already, so no other was added")


def _runs(wall: Item, plan: Framed) -> list[list[XY]]:
    under = (
        each for each in plan.items if each.kind == "beams" and each.name in _beams_named(wall)
    )
    return [each.points for each in (wall, *under) if each.points]


def _share_a_stretch(first: Sequence[XY], second: Sequence[XY]) -> bool:
    way, offsets = heading(*first), [minus(point, first[0]) for point in second]
    low, high = sorted(dot(way, each) for each in offsets)
    is_in_line = all(abs(cross(way, each)) < _IN_LINE for each in offsets)
    return is_in_line and overlap((0, math.dist(*first)), (low, high)) > _IN_LINE


def doubled_walls(new: Item, plan: Framed) -> Iterator[str]:
    if new.kind == "walls" and len(set(new.points)) == 2:
        runs = (run for other in _beside(new, plan) for run in _runs(other, plan))
        if any(_share_a_stretch(new.points, run) for run in runs):
            yield "This wall lies over another, and both are counted. Undo takes it back."


def _slide(item: Item, by: float) -> None:
    read = item.read
    assert isinstance(read, FramedLoad | FramedCantilever)
    if isinstance(read, FramedLoad) and read.at is not None:
        item.entry["at"] = metres(read.at + by)
        return
    if "from" in item.entry or by > 0:
        item.entry["from"] = metres(read.start + by)
    if read.end is not None:
        item.entry["to"] = metres(read.end + by)


def keep_in_place(was: Mapping[Item, Sequence[XY]], plan: Framed) -> Iterator[str]:
    """Distances along a beam run from its first end, so they change when that end alone moves."""
    placed = [
        item
        for item in plan.items
        if item.kind in ("loads", "cantilever_slabs") and {"at", "from", "to"} & set(item.entry)
    ]
    for item in placed:
        beams = [
            b
            for b in was
            if b.name in _beams_named(item) and any(map(b.is_at, plan.levels_of(item)))
        ]
        slides = {
            round(dot(heading(*was[b]), minus(was[b][0], b.points[0])), 4)
            * (was[b][1] == b.points[1])
            for b in beams
        }
        if len(slides) > 1:
            yield f"{item.name or 'A load'} is measured from a beam's first end, and has moved."
        elif slides and (by := slides.pop()):
            _slide(item, by)


def _area_at(source: Opened, level: str, point: XY) -> float | None:
    if not source.structure or level not in source.structure.levels:
        return None
    slabs = source.structure.storey(level).plan.slabs
    return next((slab.area for slab in slabs if encloses(slab.outline, point)), None)


def changed_panels(old: Opened, new: Opened, plan: Framed) -> Iterator[str]:
    """A panel's entry names only a point, so a beam that moves or goes gives it another panel."""
    for item in (
        item for item in plan.items if item.kind == "panels" and item.read and item.points
    ):
        for level in plan.levels_of(item):
            before, after = (_area_at(each, level, item.points[0]) for each in (old, new))
            if before and after and abs(after - before) > MEETS:
                what = "void" if item.entry.get("void") else "panel with its own floor or thickness"
                yield (
                    f"The {what} at {written(item.points[0])} was {before:.1f} m², and is now "
                    f"{after:.1f} m². Check that it is where you want it."
                )
                break
