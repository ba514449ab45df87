"""What differs between two sets of results, or of inputs."""

import math
from collections.abc import Iterator, Mapping
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from calcs.project import measures, yaml_tree
from calcs.project.findings import Findings
from calcs.project.text_file import decode
from calcs.project.yaml_tree import Scalar

_KINDS = [kind for kind in vars(measures).values() if isinstance(kind, measures.Kind)]
_NAMING_KEYS = ("id", "level", "name")


class Change(NamedTuple):
    path: str
    old: Any
    """None where there was nothing."""
    new: Any


def _leaves(node: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[str, Any]]:
    if isinstance(node, Mapping):
        for key, inner in node.items():
            yield from _leaves(inner, (*path, str(key)))
    elif isinstance(node, list):
        for name, inner in zip(_item_names(node), node, strict=True):
            yield from _leaves(inner, (*path, name))
    else:
        yield " > ".join(path), node


def _item_names(items: list[Any]) -> list[str]:
    """Items go by their own names where they can, so that adding one does not move the rest."""
    for key in _NAMING_KEYS:
        names = [item.get(key) if isinstance(item, Mapping) else None for item in items]
        if all(isinstance(name, str) for name in names) and len(set(names)) == len(names):
            return list(map(str, names))
    return [str(number) for number in range(1, len(items) + 1)]


def result_changes(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[Change]:
    def is_same(a: Any, b: Any) -> bool:
        numbers = isinstance(a, int | float) and isinstance(b, int | float)
        # Forces are rounded to 1e-6, and another computer may round a half the other way.
        return math.isclose(a, b, rel_tol=1e-6, abs_tol=2e-6) if numbers else bool(a == b)

    before, after = (dict(_leaves(results["sheets"])) for results in (old, new))
    return [
        Change(path, before.get(path), after.get(path))
        for path in before | after
        if not is_same(before.get(path), after.get(path))
    ]


def flipped_checks(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[Change]:
    """A check that comes or goes counts only if it fails."""
    before, after = (
        {
            f"{c['sheet']} > {c['name']}": c["passed"]
            for c in sorted(results["checks"], key=lambda c: not c["passed"])
        }
        for results in (old, new)
    )
    return [
        Change(path, before.get(path), after.get(path))
        for path in before | after
        if before.get(path, True) != after.get(path, True)
    ]


def _meaning(path: str, text: str | None) -> object:
    """`3.5 m` and `3500 mm` mean the same; the names `1.1` and `1.10` do not."""
    if text is None:
        return None
    readers = [
        measures.read_section,
        *(lambda t, k=kind: (k.unit, measures.read_measure(t, k)) for kind in _KINDS),
    ]
    if path.rpartition(" > ")[2] in ("factor", "continuity", "value", "friction"):
        readers.append(measures.read_number)  # type: ignore[arg-type]
    for read in readers:
        try:
            return read(text)
        except measures.UnreadableError:
            continue
    return " ".join(text.split())


def input_changes(old: Mapping[str, bytes], new: Mapping[str, bytes]) -> list[Change]:
    def values(inputs: Mapping[str, bytes]) -> dict[str, Scalar]:
        findings = Findings("project.yaml")
        return dict(_leaves(yaml_tree.parse(decode(inputs["project.yaml"], findings), findings)))

    before, after = values(old), values(new)
    found = [
        Change(path, before.get(path), after.get(path))
        for path in before | after
        if _meaning(path, before.get(path)) != _meaning(path, after.get(path))
    ]
    return found + [
        change
        for name in {**old, **new}
        if name != "project.yaml" and old.get(name) != new.get(name)
        for change in _file_changes(name, old.get(name), new.get(name))
    ]


def _file_changes(name: str, old: bytes | None, new: bytes | None) -> list[Change]:
    if old is None or new is None or not name.lower().endswith(".csv"):
        return [
            Change(
                name,
                None if old is None else "the old file",
                None if new is None else "the new file",
            )
        ]
    before, after = (decode(data, Findings(name)).splitlines() for data in (old, new))
    return [
        Change(
            f"{name}:{start + 1}",
            " / ".join(before[first:last]) or None,
            " / ".join(after[start:end]) or None,
        )
        for kind, first, last, start, end in SequenceMatcher(None, before, after).get_opcodes()
        if kind != "equal"
    ]
