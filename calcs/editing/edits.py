"""What the plan and the forms can ask for. Each takes a file's text, and gives a new one."""

import re
from collections import Counter
from collections.abc import Sequence
from copy import deepcopy
from typing import Literal, NamedTuple

from pydantic import BaseModel, FiniteFloat

from calcs.editing import on_grid, settings, side_effects, storeys
from calcs.editing.framed import Framed
from calcs.editing.items import PLACE_KEYS, Item, Kind
from calcs.editing.opened import Opened, opened, slips_in
from calcs.editing.plain import Data, as_tree, listed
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
        "calculate whole",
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
    for item in items:
        if not len(item.points) == len(set(points)) == 2:
            raise CalcsError("a beam or a wall needs two ends that are apart")
        plan.place(item, points)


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


def _act(plan: Framed, edit: Edit) -> tuple[list[Item], list[str]]:
    """The items that are then chosen, and whatever the user should know of."""
    picked = plan.picked(edit.items)
    if edit.do == "move" and plan.only_here and all(item.kind == "columns" for item in picked):
        plan.move(picked, edit.by)
        return picked, ["A column stands in one place, so it has moved at all its levels."]
    # Ticks say outright which levels an entry is at.
    items = picked if "levels" in edit.values else plan.in_scope(picked)
    was = {item: item.points for item in plan.items if item.kind == "beams" and item.points}
    notes: list[str] = []
    match edit.do:
        case "add" | "copy":
            is_new = edit.do == "add"
            items = [_add(plan, new) for new in edit.new] if is_new else plan.copy(items, edit.by)
            for item in items:
                side_effects.require_no_twin(item, plan)
                notes += side_effects.doubled_walls(item, plan)
        case "change":
            for item in items:
                plan.change(item, values_for(item.kind, edit.values))
            if "from" in edit.values and any(item.kind == "beams" for item in items):
                notes.append(
                    "Any load along it is measured from its first end, and moves with that."
                )
        case "stretch":
            _stretch(plan, items, edit.points)
        case "move":
            plan.move(items, edit.by)
        case _:
            return [], plan.delete(items)
    return items, [*notes, *side_effects.keep_in_place(was, plan)]


def _on_the_plan(source: Opened, edit: Edit) -> Edited:
    plan = Framed(source, edit.level, edit.only_here)
    if edit.level not in plan.levels:
        raise CalcsError("that level is no longer in the file; choose another")
    items, notes = _act(plan, edit)
    data, changed = plan.finished(), list[tuple[Item, Data]]()
    if edit.do == "change":
        changed = [(item, values_for(item.kind, edit.values)) for item in items]
    elif edit.do == "add" and edit.values:
        settings.apply(data, edit.values)
    elif edit.do == "add" and all(item.kind == "panels" for item in items):
        changed = [(item, {}) for item in items]
    if grid := kept_as_grid(source, changed, edit.level):
        text = finish(source, grid)
        return Edited(text, _found_again(text, items, edit.level))
    text = finish(source, data)
    require_convertible(source, edit.may_convert)
    notes += side_effects.changed_panels(source, opened(text), plan)
    here = [item for item in items if item.is_at(edit.level)] or items
    return Edited(text, [plan.items.index(item) for item in here], list(dict.fromkeys(notes)))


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
        case "calculate whole":
            data["sheets"] = [{"type": "building"}, *listed(data.get("sheets"))]
        case "copy storey":
            storeys.copy_storey(data, edit.level, name)
        case "rename level":
            storeys.rename_level(data, edit.level, name)
        case "remove storey":
            storeys.remove_storey(data, edit.level)
        case _:
            return _on_the_plan(source, edit)
    return Edited(finish(source, data))
