"""Values and entries as a project file has them, and what the user is told."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias, TypeVar

from calcs.project.grid import Grid
from calcs.structure.geometry import XY

T = TypeVar("T")
Keys: TypeAlias = dict[str, Any]
"""A mapping of the file, with each value as text."""

_MOST_NAMED = 6


@dataclass
class Notes:
    changes: list[str] = field(default_factory=list)
    refusals: list[str] = field(default_factory=list)

    def change(self, sentence: str) -> None:
        if sentence not in self.changes:
            self.changes.append(sentence)

    def refuse(self, sentence: str) -> None:
        if sentence not in self.refusals:
            self.refusals.append(sentence)


def named(what: str, names: Iterable[str]) -> str:
    """As `beam A`, or `beams A, B and C`."""
    every = list(dict.fromkeys(names))
    if len(every) == 1:
        return f"{what} {every[0]}"
    if len(every) > _MOST_NAMED:
        every[_MOST_NAMED - 1 :] = [f"{len(every) - _MOST_NAMED + 1} more"]
    return f"{what}s {', '.join(every[:-1])} and {every[-1]}"


def metres(length: float) -> str:
    return f"{round(length, 9) + 0.0:.12g} m"


def spot(point: XY, grid: Grid) -> str | list[str]:
    """The crossing, if it is at one."""
    xs, ys = grid.x.positions, grid.y.positions
    if point[0] in xs and point[1] in ys:
        return grid.column_name((xs.index(point[0]), ys.index(point[1])))
    return [metres(part) for part in point]


def without(entry: Keys, *keys: str) -> Keys:
    return {key: value for key, value in entry.items() if key not in keys}


def only(entry: Keys, *keys: str) -> Keys:
    return {key: value for key, value in entry.items() if key in keys}


def placed_by(typed: Keys, place: Keys, *dropped: str) -> Keys:
    """An entry with a new place, and no levels. Its name stays first."""
    rest = without(typed, "name", "line", "between", "levels", *place, *dropped)
    return only(typed, "name") | place | rest


def as_typed(entries: Sequence[T], typed: Keys, key: str) -> Iterator[tuple[T, Keys]]:
    """Each entry of a list, with the keys that it was read from."""
    return zip(entries, typed.get(key) or (), strict=True)


def at_levels(entry: Keys, levels: Iterable[str], every: Sequence[str]) -> Keys:
    own = set(levels)
    if len(own) == len(every):
        return entry
    return entry | {"levels": [level for level in every if level in own]}


def merged(found: Iterable[tuple[Keys, Iterable[str]]], every: Sequence[str]) -> list[Keys]:
    """From entries, each with its levels. Those that are alike become one."""
    alike: dict[str, tuple[Keys, list[str]]] = {}
    for entry, levels in found:
        alike.setdefault(repr(entry), (entry, []))[1].extend(levels)
    return [at_levels(entry, levels, every) for entry, levels in alike.values()]
