"""Copies, renames and removes a storey, and all that names its level."""

from collections.abc import Callable
from typing import Any

from calcs.editing.plain import Data, listed
from calcs.errors import CalcsError
from calcs.project.framing import numbered


def _written_out(building: Data) -> list[Data]:
    storeys = []
    for storey in listed(building.get("storeys")):
        copies = int(storey["repeat"]) if str(storey.get("repeat")).isdecimal() else 1
        own = {key: value for key, value in storey.items() if key != "repeat"}
        names = numbered(storey["level"], copies) if copies > 1 else [storey["level"]]
        storeys += [own | {"level": name} for name in names]
    building["storeys"] = storeys
    return storeys


def _number(storeys: list[Data], level: str) -> int:
    names = [storey["level"] for storey in storeys]
    if level not in names:
        raise CalcsError("that level is no longer in the file; choose another")
    return names.index(level)


def _require_new(storeys: list[Data], name: str) -> None:
    if not name or any(storey["level"] == name for storey in storeys):
        raise CalcsError("give the level a name that no other has")


def _relevel(part: Any, level: str, replace: Callable[[], list[str]]) -> None:
    """An entry that is left with no level goes, as one with none would be at them all."""
    for key, value in list(part.items()) if isinstance(part, dict) else ():
        if key == "levels" and level in listed(value):
            part[key] = [
                new for old in listed(value) for new in (replace() if old == level else [old])
            ]
        elif isinstance(value, list) and value:
            for each in value:
                _relevel(each, level, replace)
            part[key] = [e for e in value if not isinstance(e, dict) or e.get("levels") != []]
            if not part[key]:
                del part[key]
        else:
            _relevel(value, level, replace)


def copy_storey(data: Data, level: str, name: str) -> None:
    """The copy goes on top of it."""
    storeys = _written_out(data["building"])
    _require_new(storeys, name)
    number = _number(storeys, level)
    storeys.insert(number + 1, storeys[number] | {"level": name})
    _relevel(data["building"], level, lambda: [level, name])


def rename_level(data: Data, level: str, name: str) -> None:
    building = data["building"]
    storeys = _written_out(building)
    _require_new(storeys, name)
    storeys[_number(storeys, level)]["level"] = name
    _relevel(building, level, lambda: [name])
    if building.get("ground") == level:
        building["ground"] = name
    for sheet in listed(data.get("sheets")):
        if "frame" in sheet and sheet.get("level") == level:
            sheet["level"] = name


def remove_storey(data: Data, level: str) -> None:
    building = data["building"]
    storeys = _written_out(building)
    if not storeys[1:]:
        raise CalcsError("a building needs one storey at least")
    number = _number(storeys, level)
    for sheet in listed(data.get("sheets")):
        if "frame" in sheet and sheet.get("level") == level:
            raise CalcsError(
                f"the listed sheet {sheet.get('id')} is of this level; remove it under File first"
            )
    gone = storeys.pop(number)
    # A set-back holds for the storeys above it too.
    if "plan" in gone and storeys[number:]:
        storeys[number].setdefault("plan", gone["plan"])
    _relevel(building, level, list)
    if building.get("ground") == level:
        del building["ground"]
