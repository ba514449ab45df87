"""A project file as plain dicts, lists and text, which is what an edit changes."""

import json
import re
from typing import Any, TypeAlias

from calcs.project import yaml_tree
from calcs.project.findings import Findings
from calcs.project.yaml_tree import Mapping, Node, Scalar, Sequence
from calcs.structure.geometry import XY

Data: TypeAlias = dict[str, Any]

_NEEDS_NO_QUOTES = re.compile(r"(\w|[+.(]|-\S)([^,\[\]{}:#\"\n]|:(?=\w))*(?<! )")


def plain(node: Node) -> Any:
    if isinstance(node, Mapping):
        return {str(key): plain(value) for key, value in node.items()}
    return [plain(item) for item in node] if isinstance(node, Sequence) else str(node)


def parsed(text: str) -> Any:
    return plain(yaml_tree.parse(text, Findings("")))


def as_tree(value: Any, key: str = "the file") -> Node:
    """As if it had been read from a file, though it has no lines."""
    node: Node
    if isinstance(value, dict):
        node = Mapping({Scalar(name): as_tree(each, name) for name, each in value.items()})
    elif isinstance(value, list):
        node = Sequence(as_tree(each, key) for each in value)
    else:
        node = Scalar(value)
    node.key = key
    return node


def listed(value: Any) -> list[Any]:
    """A list of one may be typed without its brackets."""
    return value if isinstance(value, list) else [value] if value else []


def metres(length: float) -> str:
    return f"{round(length, 4) + 0.0:.12g} m"


def millimetres(length: float) -> str:
    return f"{round(1000 * length, 1):g} mm"


def spot(point: XY) -> list[str]:
    return [metres(point[0]), metres(point[1])]


def on_one_line(value: Any) -> str:
    if isinstance(value, dict):
        pairs = (f"{on_one_line(key)}: {on_one_line(each)}" for key, each in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(on_one_line, value)) + "]"
    return value if _NEEDS_NO_QUOTES.fullmatch(value) else json.dumps(value, ensure_ascii=False)


def wants_lines(value: Any) -> bool:
    """A list of entries has a line for each, and so does whatever holds one."""
    if isinstance(value, dict):
        return any(map(wants_lines, value.values()))
    return isinstance(value, list) and any(isinstance(item, dict) for item in value)


def after_key(value: Any, indent: int) -> str:
    """What follows the colon of a key that is indented by so much."""
    if not wants_lines(value):
        return f" {on_one_line(value)}"
    margin = "\n" + " " * (indent + 2)
    if isinstance(value, list):
        return "".join(f"{margin}- {on_one_line(item)}" for item in value)
    return "".join(
        f"{margin}{on_one_line(key)}:{after_key(each, indent + 2)}" for key, each in value.items()
    )
