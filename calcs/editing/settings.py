"""The forms for all that is not on the plan. Each shows its own keys, and touches no other."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from calcs.editing.fields import Field, described, shown, typed
from calcs.editing.plain import Data, listed
from calcs.errors import CalcsError

Path = tuple[str | int, ...]


class Box(NamedTuple):
    path: Path
    model: str
    field: Field

    @property
    def id(self) -> str:
        return "/".join(map(str, (*self.path, self.field.key)))


class Section(NamedTuple):
    title: str
    hint: str
    boxes: list[Box]


def _boxes(path: Path, model: str, *fields: Field) -> list[Box]:
    return [Box(path, model, field) for field in fields]


def _at(data: Any, path: Path) -> Any:
    for key in path:
        if isinstance(key, int):
            data = listed(data)[key]
        else:
            data = data.get(key, "") if isinstance(data, dict) else ""
    return data


_PROJECT = Section(
    "Project",
    "",
    _boxes(
        ("project",),
        "Heading",
        *(Field("title", "Title"), Field("number", "Job number"), Field("made_by", "Made by")),
        *(Field("client", "Client"), Field("site", "Site"), Field("lot", "Lot")),
    ),
)
_BASIS = Section(
    "Basis",
    "Choose a concrete to have the members designed.",
    _boxes(
        ("basis",),
        "Basis",
        *(Field("use", "Use"), Field("combination", "Load combination")),
        *(Field("concrete", "Concrete"), Field("steel", "Steel", "MPa")),
        *(Field("exposure", "Exposure class"), Field("fire", "Fire resistance", "min")),
        Field("target_utilisation", "Target utilisation"),
        Field("consequence_class", "Consequence class"),
    ),
)
_STRUCTURE = Section(
    "Structure",
    "The frames of an unbraced building take the wind.",
    _boxes(
        ("building",),
        "Building",
        *(Field("bracing", "Bracing", is_needed=True), Field("braced_by", "Braced by")),
        *(Field("base", "Column bases"), Field("slab_transfer", "Slab loads by")),
        Field("ground", "Level at the ground", names="levels"),
        Field("parapet", "Parapet's height, for wind", "m"),
    ),
)
_GRID = Section(
    "Grid",
    "List the names and the lengths between them, with commas.",
    [
        box
        for way in "xy"
        for box in _boxes(
            ("building", "grid", way),
            "Axis",
            Field("names", f"Lines along {way}", shape="list"),
            Field("spacing", f"Spacing along {way}", "m", "list"),
        )
    ],
)
_WIND = Section(
    "Wind",
    "To MS 1553. Terrain 1 is exposed and open, 2 water or grassland, 3 suburbs, 4 city centres.",
    _boxes(
        ("wind",),
        "Wind",
        *(
            Field("zone", "Zone", clears=("basic_speed",)),
            Field("basic_speed", "Or basic speed", "m/s", clears=("zone",)),
        ),
        *(Field("terrain", "Terrain", is_needed=True), Field("importance", "Importance")),
        *(Field("procedure", "Procedure"), Field("frequency", "Natural frequency", "Hz")),
    ),
)
_OF_PADS = "bearing_pressure", "friction"
_OF_PILES = "side", "diameter", "working_load", "tension"
_FOUNDATIONS = Section(
    "Foundations",
    "Give a bearing pressure for pads, or a pile for caps. Their sizes are chosen for you.",
    _boxes(
        ("building", "footings"),
        "Footings",
        Field("bearing_pressure", "Bearing pressure", "kN/m2", clears=_OF_PILES),
        Field("friction", "Friction on the ground"),
    )
    + _boxes(
        ("building", "footings", "pile"),
        "Pile",
        *(
            Field("side", "Square pile's side", "mm", clears=("diameter", *_OF_PADS)),
            Field("diameter", "Or diameter", "mm", clears=("side", *_OF_PADS)),
        ),
        Field("working_load", "Pile's working load", "kN"),
        Field("tension", "Pile's working tension", "kN"),
    ),
)
_FLOOR = (
    Field("slab", "Slab", "mm"),
    Field("permanent", "Permanent loads", "kN/m2", "loads"),
    Field("variable", "Variable loads", "kN/m2", "loads"),
    Field("on_ground", "Bears on the ground", is_rare=True),
    Field("by_others", "Or by others, as", is_rare=True),
    Field("weight", "Its own weight", "kN/m2", is_rare=True),
    Field("span", "It spans along", is_rare=True),
    Field("ties", "It ties the level", is_rare=True),
)


def _storeys(data: Data) -> Iterator[Box]:
    for number, storey in enumerate(listed(_at(data, ("building", "storeys")))):
        name = f"level {_at(storey, ('level',))}" + " and its repeats" * ("repeat" in storey)
        yield from _boxes(
            ("building", "storeys", number),
            "Storey",
            Field("height", f"Height below {name}", "m"),
            Field("floor", f"Floor at {name}", names="floors"),
        )


def floors_in(data: Data) -> list[str]:
    floors = _at(data, ("building", "floors"))
    return list(floors) if isinstance(floors, dict) else []


def _sections(data: Data) -> Iterator[Section]:
    yield from (_PROJECT, _BASIS)
    if "building" in data:
        hint = "From the ground up. Copy, rename or remove a storey on the plan."
        yield Section("Storeys", hint, list(_storeys(data)))
        for name in floors_in(data):
            hint = "One load to a line, as Finishes: 1.5. The slab's own weight is added for you."
            yield Section(
                f"Floor: {name}", hint, _boxes(("building", "floors", name), "Floor", *_FLOOR)
            )
        yield from (_STRUCTURE, _GRID)
    yield _WIND
    if "building" in data:
        yield _FOUNDATIONS


def forms(data: Data, levels: list[str]) -> list[Data]:
    names = {"floors": [*floors_in(data), "none"], "levels": levels}
    return [
        {
            "title": title,
            "hint": hint,
            "fields": [
                described(box.field, box.model, names)
                | {
                    "key": box.id,
                    "value": shown(_at(data, (*box.path, box.field.key)), box.field.shape),
                }
                for box in boxes
            ],
        }
        for title, hint, boxes in _sections(data)
    ]


def _put(part: Any, path: Path, value: Any) -> None:
    """A group that is left with no keys goes too."""
    key, *rest = path
    if isinstance(key, int):
        _put(listed(part)[key], tuple(rest), value)
        return
    if rest:
        inner = part.get(key) or {}
        if isinstance(inner, str):
            raise CalcsError(f"'{key}' has no keys in the file; mend it under File")
        _put(inner, tuple(rest), value)
        value = inner
    if value:
        part[key] = value
    else:
        part.pop(key, None)


def apply(data: Data, boxes: Mapping[str, Any]) -> None:
    known = {box.id: box for section in _sections(data) for box in section.boxes}
    for name, text in boxes.items():
        if name not in known or not isinstance(text, str):
            raise CalcsError("that is no longer in the file; look the form over")
        box = known[name]
        _put(data, (*box.path, box.field.key), typed(text, box.field))


def copy_floor(data: Data, floor: str, name: str) -> None:
    if floor not in floors_in(data) or not name or name in floors_in(data):
        raise CalcsError("give the floor a name that no other has")
    floors = data["building"]["floors"]
    floors[name] = floors[floor]


def remove_floor(data: Data, floor: str) -> None:
    if floor in floors_in(data):
        del data["building"]["floors"][floor]
