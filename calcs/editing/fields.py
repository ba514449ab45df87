"""One box of a form, and how what is typed in it becomes a value of the file."""

import re
from functools import cache
from typing import Any, Literal, NamedTuple

from calcs.editing.plain import Data
from calcs.errors import CalcsError
from calcs.project.findings import quoted
from calcs.project.schema import project_schema

Shape = Literal["one", "point", "list", "loads"]
_BARE = re.compile(r"[-+]?[0-9.,]+( ?[x×X*] ?[0-9.,]+)?")
_COMMA = re.compile(r"\s*[,;]\s*")


class Field(NamedTuple):
    key: str
    label: str
    unit: str = ""
    """Shown beside it, and added to a number that is typed with none."""
    shape: Shape = "one"
    names: Literal["", "floors", "levels"] = ""
    """The file's own names that it chooses among."""
    is_rare: bool = False
    clears: tuple[str, ...] = ()
    """The keys that it takes the place of."""
    is_needed: bool = False
    """It has no default, whatever stands in for it in the model."""


@cache
def _definitions() -> Data:
    found: Data = project_schema()["definitions"]
    return found


def described(field: Field, model: str, names: Data) -> Data:
    """For the page. Its choices and its default are those that the file is read with."""
    known = _definitions()[model]["properties"][field.key]
    choices = [each for each in known.get("enum", ()) if isinstance(each, str)]
    if set(known.get("examples", ())) == {"true", "false"}:
        choices = ["true", "false"]
    return field._asdict() | {
        "choices": names[field.names] if field.names else choices,
        "examples": known.get("examples", []),
        "default": "" if field.is_needed else known.get("default", ""),
    }


def shown(value: Any, shape: Shape) -> str:
    if isinstance(value, dict):
        between = "\n" if shape == "loads" else ", "
        return between.join(f"{key}: {shown(each, 'one')}" for key, each in value.items())
    return ", ".join(shown(each, "one") for each in value) if isinstance(value, list) else value


def _with_unit(text: str, field: Field) -> str:
    if not (field.unit and _BARE.fullmatch(text)):
        return text
    sizes = [float(size) for size in re.findall(r"[0-9]*\.?[0-9]+", text)]
    if field.unit == "mm" and "," not in text and any(0 < size < 5 for size in sizes):
        raise CalcsError(f"{field.label}: this is in millimetres; is {quoted(text)} in metres?")
    if field.unit == "m" and field.shape != "point" and sizes and sizes[-1] >= 100:
        raise CalcsError(f"{field.label}: this is in metres; is {quoted(text)} in millimetres?")
    return re.sub(r" ?[x×X*] ?", " x ", text) + f" {field.unit}"


def _loads(text: str, field: Field) -> Data:
    found = {}
    for line in filter(None, map(str.strip, text.splitlines())):
        name, _, size = (part.strip() for part in line.rpartition(":"))
        if not (name and size) or name in found:
            raise CalcsError(
                f"{field.label}: {quoted(line)} needs a name of its own and a size; write each on "
                "a line, as 'Finishes: 1.5'"
            )
        found[name] = _with_unit(size, field)
    return found


def typed(text: str, field: Field) -> Any:
    """Empty if the box is."""
    if field.shape == "loads":
        return _loads(text, field)
    text = " ".join(text.split())
    parts = [part for part in _COMMA.split(text.strip("[]")) if part]
    if field.shape == "one" or (field.shape == "point" and not parts[1:]):
        return _with_unit(text, field)
    if field.unit and field.shape == "list" and re.fullmatch(r"[0-9]+,[0-9]+", text):
        raise CalcsError(
            f"{field.label}: {quoted(text)} could be one length or two; use a decimal point in "
            "one, or a space after the comma between two"
        )
    return [_with_unit(part, field) for part in parts]
