"""The short form that starts a project: a plain grid, or a building whose plan is to be drawn."""

import json
import re
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from string import ascii_uppercase

from calcs.errors import InputError
from calcs.reading import read_project
from calcs.workbench.answers import AnswerError, lengths, one_number

Answers = Mapping[str, str]
_LISTS = ("spans_x", "spans_y", "heights")
_FLOORS = ("typical", "roof")
_FLOOR_PARTS = ("slab", "finishes", "imposed")
_TEXTS = ("title", "number", "made_by")
_SITE = ("zone", "terrain", "importance")
_WORDS = ("plan", "bracing", "base", "use", *_SITE, "wind_share", "concrete", "exposure", "fire")
_NUMBERS = (
    *("beam_x_b", "beam_x_h", "beam_y_b", "beam_y_h", "column_x", "column_y"),
    *(f"{floor}_{part}" for floor in _FLOORS for part in _FLOOR_PARTS),
    *("wall_weight", "wall_height", "parapet", "bearing"),
)
_OF_A_GRID = (
    *("spans_x", "spans_y", "wind_share", "wall_weight", "wall_height", "parapet"),
    *(key for key in _NUMBERS if key.startswith(("beam_", "column_"))),
)
_DRAWN = "drawn"
_MOST_BAYS = 23
_LETTERS = ascii_uppercase.replace("I", "").replace("O", "")
"""Those two read as numbers on a drawing."""


class FormError(Exception):
    def __init__(self, by_field: dict[str, str]) -> None:
        self.by_field = by_field


def _items(text: str) -> list[str]:
    return text.split(", ")


def _unit(key: str) -> str:
    if key.startswith(("beam_", "column_")) or key.endswith("_slab"):
        return "mm"
    return "m" if key in ("wall_height", "parapet") else "kN/m2"


def _needed(a: Answers) -> set[str]:
    optional = {"number", "made_by", "concrete", "fire", "bearing"}
    optional |= {"wall_weight", "wall_height", "parapet"}
    optional |= set() if a["bracing"] == "unbraced" else {*_SITE, "wind_share"}
    optional |= set() if a["concrete"] else {"exposure"}
    has_floors = len(_items(a["heights"])) != 1
    optional |= set() if has_floors else {f"typical_{part}" for part in _FLOOR_PARTS}
    optional -= {"wall_weight"} if a["wall_height"] or a["parapet"] else set()
    optional -= {"wall_height"} if a["wall_weight"] and has_floors else set()
    return set(a) - optional - {"plan", *(_OF_A_GRID if a["plan"] == _DRAWN else ())}


def _vetted(typed: Answers) -> Answers:
    a = {
        key: " ".join(typed.get(key, "").split()) for key in (*_TEXTS, *_LISTS, *_NUMBERS, *_WORDS)
    }
    a |= dict.fromkeys(_OF_A_GRID if a["plan"] == _DRAWN else (), "")
    errors: dict[str, str] = {}
    for key in (key for key in (*_LISTS, *_NUMBERS) if a[key]):
        try:
            a[key] = ", ".join(lengths(a[key])) if key in _LISTS else one_number(a[key], _unit(key))
        except AnswerError as error:
            errors[key] = str(error)
    errors |= {key: "Fill this in." for key in _needed(a) if not a[key]}
    for key in (key for key in ("spans_x", "spans_y") if len(_items(a[key])) > _MOST_BAYS):
        errors[key] = f"The form takes {_MOST_BAYS} bays. Add the rest in the project file."
    is_one_storey = "heights" not in errors and len(_items(a["heights"])) == 1
    if is_one_storey and any(a[f"typical_{part}"] for part in _FLOOR_PARTS):
        errors["heights"] = (
            f"This is one storey, {a['heights']} m high, so only the roof would be used. For more, "
            "list each height, or write as 3 x 3.2. For one, clear the Floors below."
        )
    errors |= {key: "Choose from the list." for key in _WORDS if re.search(r"[^\w/]", a[key])}
    if a["bearing"] and not a["concrete"]:
        errors["bearing"] = "Pads need the concrete. Choose its class, or leave this empty."
    if is_one_storey and a["wall_weight"] and not a["parapet"]:
        errors["wall_weight"] = "One storey's walls stand on the ground. Leave this empty."
    if errors:
        raise FormError(errors)
    return a


def _text(text: str) -> str:
    is_plain = re.fullmatch(r"\w[\w .,()/&'-]*", text)
    return text if is_plain else json.dumps(text, ensure_ascii=False)


def _members(a: Answers) -> Iterator[tuple[str, str]]:
    yield "", "  beams:"
    for way in "xy":
        yield f"beam_{way}_b", f"    along_{way}: {a[f'beam_{way}_b']} x {a[f'beam_{way}_h']} mm"
    yield "column_x", f"  columns: {{x: {a['column_x']} mm, y: {a['column_y']} mm}}"


def _lines(a: Answers) -> Iterator[tuple[str, str]]:
    """Each line, with the field that an error in it is shown at."""
    yield "", "# A Frame Calcs project, from the workbench's form.\nformat: 1\n\nproject:"
    yield from ((key, f"  {key}: {_text(a[key])}") for key in _TEXTS if a[key])
    yield "use", f"\nbasis:\n  use: {a['use']}"
    designed = ("concrete", "exposure", "fire") if a["concrete"] else ()
    yield from ((key, f"  {key}: {a[key]}") for key in designed if a[key])
    is_grid = a["plan"] != _DRAWN
    yield "", "\nbuilding:" + "\n  grid:" * is_grid
    x, y, heights = (_items(a[key]) for key in _LISTS)
    names = {"x": list(_LETTERS[: len(x) + 1]), "y": [str(n + 1) for n in range(len(y) + 1)]}
    for way, spans in (("x", x), ("y", y)) if is_grid else ():
        spacing = ", ".join(f"{span} m" for span in spans)
        yield (
            f"spans_{way}",
            f"    {way}: {{names: [{', '.join(names[way])}], spacing: [{spacing}]}}",
        )
    levels = [*map(str, range(1, len(heights))), "Roof"]
    yield "heights", "  storeys:   # from the ground up, each named after the level on top of it"
    for level, height in zip(levels, heights, strict=True):
        floor = _FLOORS[level == "Roof"]
        yield "heights", f"    - {{level: {level}, height: {height} m, floor: {floor}}}"
    yield "", "  floors:   # each slab's own weight is added for you"
    for floor in _FLOORS[len(levels) == 1 :]:
        slab, finishes, imposed = (f"{floor}_{part}" for part in _FLOOR_PARTS)
        yield slab, f"    {floor}:\n      slab: {a[slab]} mm"
        yield finishes, f"      permanent: {{Finishes and services: {a[finishes]} kN/m2}}"
        yield imposed, f"      variable: {{Imposed load: {a[imposed]} kN/m2}}"
    yield from _members(a) if is_grid else [("", "  framing: {}")]
    yield from ((key, f"  {key}: {a[key]}") for key in ("base", "bracing"))
    if a["parapet"]:
        yield "parapet", f"  parapet: {a['parapet']} m"
    if a["wall_weight"]:
        yield "", "  walls:"
        outer = [names[way][end] for way in "xy" for end in (0, -1)]
        kinds = ("Outer wall", levels[:-1], "wall_height"), ("Parapet", levels[-1:], "parapet")
        for name, on, key in kinds:
            for line in outer if on and a[key] else ():
                sizes = f"height: {a[key]} m, weight: {a['wall_weight']} kN/m2"
                yield (
                    key,
                    f"    - {{name: {name}, line: {line}, levels: [{', '.join(on)}], {sizes}}}",
                )
    if a["bearing"]:
        yield "bearing", f"  footings: {{bearing_pressure: {a['bearing']} kN/m2}}"
    if a["bracing"] == "unbraced":
        site = ", ".join(f"{key}: {a[key]}" for key in _SITE)
        yield "zone", f"\nwind: {{{site}}}"
    if a["bracing"] == "unbraced" and is_grid:
        yield "wind_share", f"\nsheets:\n  - {{type: building, wind_share: {a['wind_share']}}}"


def _written(a: Answers) -> str:
    return "".join(f"{line}\n" for _, line in _lines(a))


def project_text(typed: Answers) -> str:
    """Raises FormError, with a message for each field that is wrong."""
    a = _vetted(typed)
    fields = [key for key, text in _lines(a) for _ in text.split("\n")]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "project.yaml")
        path.write_bytes(_written(a).encode(errors="replace"))
        try:
            read_project(path, find_firm=lambda _: None)
        except InputError as error:
            # A plan that is yet to be drawn has no members, which no answer can mend.
            faults = {fields[p.line - 1]: p.message for p in error.problems}
            if a["plan"] != _DRAWN or set(faults) - {"", "heights"}:
                raise FormError(faults) from None
    return _written(a)
