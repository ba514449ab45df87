"""What the plan and the forms can ask for. Each takes a file's text, and gives a new one."""

import re
from collections import Counter
from collections.abc import Sequence
from copy import deepcopy
from typing import Literal, NamedTuple

from pydantic import BaseModel, FiniteFloat

from calcs.editing import on_grid, settings, storeys
from calcs.editing.framed import Framed
from calcs.editing.items import PLACE_KEYS, Item, Kind
from calcs.editing.opened import Opened, opened, slips_in
from calcs.editing.plain import Data, as_tree
from calcs.editing.properties import values_for
from calcs.editing.rewrite import rewritten
from calcs.errors import CalcsError
from calcs.project.framing import NO_MEMBERS
from calcs.structure.geometry import XY

Point = tuple[FiniteFloat, FiniteFloat]
Boxes = dict[str, str | list[str]]


class New(BaseModel):
    kind: Kind
    points: list[Point] = []
    values: Boxes = {}


class Edit(BaseModel):
    do: Literal[
        "add",
        "change",
        "stretch",
        "move",
        "copy",
        "delete",
        "settings",
        "copy storey",
        "rename level",
        "remove storey",
        "copy floor",
        "remove floor",
    ]
    level: str = ""
    only_here: bool = False
    items: list[int] = []
    """Their places among the plan's items."""
    new: list[New] = []
    values: Boxes = {}
    """What is typed in the boxes that have changed."""
    points: list[Point] = []
    by: Point = (0, 0)
    floor: str = ""
    name: str = ""
    may_convert: bool = False


class Edited(NamedTuple):
    text: str
    chosen: Sequence[int] = ()
    notes: Sequence[str] = ()


class ConversionError(CalcsError):
    """A grid must first become a framing plan, which the user has yet to agree to."""

    def __init__(self, changes: Sequence[str]) -> None:
        super().__init__("a grid cannot say this, so the building must become a framing plan")
        self.changes = changes


def _require_no_new_slips(source: Opened, data: Data) -> None:
    """Members that do not yet meet are allowed, as a plan is drawn one of them at a time."""
    before, after = source.slips, slips_in(as_tree(data))[1]
    new = Counter(p.message for p in after) - Counter(p.message for p in before)
    if said := [message for message in new if NO_MEMBERS not in message]:
        raise CalcsError("\n".join(said[:4]))


def finish(source: Opened, data: Data) -> str:
    _require_no_new_slips(source, data)
    return rewritten(source.text, source.data, data)


def _add(plan: Framed, new: New) -> Item:
    if new.points and len(new.points) != len(PLACE_KEYS.get(new.kind, ())):
        raise CalcsError("its place is not complete; draw it again")
    values = {key: value for key, value in values_for(new.kind, new.values).items() if value}
    levels = values.pop("levels", None)
    item = plan.add(new.kind, new.points, values)
    if levels:
        plan.set_levels(item, levels)
    return item


def _stretch(plan: Framed, items: Sequence[Item], points: Sequence[XY]) -> None:
    if len(items) != 1 or not len(items[0].points) == len(points) == 2:
        raise CalcsError("choose one beam or wall to stretch")
    plan.place(items[0], points)


def kept_as_grid(source: Opened, changed: Sequence[tuple[Item, Data]], level: str) -> Data | None:
    """The file with these changes, if it is a grid and can stay one."""
    if not (source.converted and source.structure and changed):
        return None
    data = deepcopy(source.data)
    for item, values in changed:
        if item.kind == "panels" and item.points and "at" not in values:
            at = level if item.is_at(level) else next(filter(item.is_at, source.structure.levels))
            fits = on_grid.set_panel(data["building"], source.structure, item, at)
        else:
            fits = on_grid.resize(data["building"], source.structure, item, values)
        if not fits:
            return None
    return data


def require_convertible(source: Opened, may_convert: bool) -> None:
    if source.converted and source.converted.refusal:
        raise CalcsError(source.converted.refusal)
    if source.converted and not may_convert:
        raise ConversionError(source.converted.changes)


def _on_the_plan(source: Opened, edit: Edit) -> Edited:
    plan = Framed(source, edit.level, edit.only_here)
    if edit.do == "move" and all(
        item.kind == "columns" for item in Framed(source).chosen(edit.items)
    ):
        plan.only_here = False
    if edit.level not in plan.levels:
        raise CalcsError("that level is no longer in the file; choose another")
    items, notes, changed = plan.chosen(edit.items), list[str](), list[tuple[Item, Data]]()
    measured = plan.measured_beams()
    match edit.do:
        case "add":
            items = [_add(plan, new) for new in edit.new]
            changed = [(item, item.entry if item.kind != "panels" else {}) for item in items]
        case "change":
            changed = [(item, values_for(item.kind, edit.values)) for item in items]
            for item, values in changed:
                plan.change(item, values)
        case "stretch":
            _stretch(plan, items, edit.points)
        case "move":
            plan.move(items, edit.by)
        case "copy":
            items = plan.copy(items, edit.by)
        case _:
            notes, items = plan.delete(items), []
    notes += [
        f"What is placed along {beam.name} is measured from its first end, and has moved with it."
        for beam, was in measured.items()
        if "from" in edit.values or (was[:1] != beam.points[:1] and was[1:] == beam.points[1:])
        if beam in items or edit.do == "move"
    ]
    data = plan.finished()
    if not edit.values or edit.do != "add":
        if grid := kept_as_grid(source, changed, edit.level):
            text = finish(source, grid)
            return Edited(text, _found_again(text, items, edit.level))
    else:
        settings.apply(data, edit.values)
    text = finish(source, data)
    require_convertible(source, edit.may_convert)
    return Edited(text, [plan.items.index(item) for item in items], notes)


def _found_again(text: str, items: Sequence[Item], level: str) -> list[int]:
    """A grid's items are made afresh from it, and may come in another order."""
    now = opened(text)
    places = [(item.kind, item.points) for item in items]
    every = Framed(now).items if now.framed else []
    return [n for n, i in enumerate(every) if (i.kind, i.points) in places and i.is_at(level)]


def edited(text: str, edit: Edit) -> Edited:
    """Raises CalcsError, and changes nothing, if the edit would put a bad value in the file."""
    source = opened(text)
    data, name = deepcopy(source.data), re.sub(r"\s+", " ", edit.name).strip()
    if edit.do.endswith(("storey", "level")) and not source.framed:
        raise CalcsError("mend the building's errors first")
    match edit.do:
        case "settings":
            settings.apply(data, edit.values)
        case "copy floor":
            settings.copy_floor(data, edit.floor, name)
        case "remove floor":
            settings.remove_floor(data, edit.floor)
        case "copy storey":
            storeys.copy_storey(data, edit.level, name)
        case "rename level":
            storeys.rename_level(data, edit.level, name)
        case "remove storey":
            storeys.remove_storey(data, edit.level)
        case _:
            return _on_the_plan(source, edit)
    return Edited(finish(source, data))
