"""Finds sizes for the members that fail. Every size is tried by calculating the whole building."""

import json
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from calcs.editing import ladders
from calcs.editing.edits import finish, kept_as_grid, require_convertible
from calcs.editing.framed import Framed
from calcs.editing.items import Item, Kind
from calcs.editing.ladders import Search, Size
from calcs.editing.opened import Opened
from calcs.editing.plain import Data
from calcs.errors import InputError
from calcs.reading import read_project
from calcs.sheets.calculate import solve
from calcs.sheets.design.outcomes import Outcome, outcomes
from calcs.structure.geometry import XY, cross, dot, encloses, heading, mean, minus

_PASSES = 4
"""A member that grows loads others, which may then have to grow too."""
_BESIDE = 0.3
"""Metres by which a span's centre line may be drawn aside by the columns that it meets."""


@dataclass(frozen=True)
class Target:
    """One size in the file."""

    title: str
    item: int | None
    """None for a panel that has no entry yet."""
    keys: tuple[str, ...]
    start: Size
    levels: tuple[str, ...] = ()
    at: XY = (0.0, 0.0)
    """With `levels`, the place of that new entry."""

    def values(self, size: Size) -> Data:
        if self.keys[1:]:
            return {key: f"{side} mm" for key, side in zip(self.keys, size, strict=True)}
        return {self.keys[0]: written(size)}

    def search(self, start: Size) -> Search:
        if len(start) == 2:
            sizes = ladders.column_sizes if self.keys[1:] else ladders.beam_sizes
            return ladders.search(start, sizes(start))
        step = ladders.SLAB_STEP if self.keys[0] in ("slab", "waist") else ladders.STEP
        return ladders.search(start, ladders.thicknesses(start, step))


def written(size: Size) -> str:
    return " x ".join(map(str, size)) + " mm"


def _mm(*lengths: float) -> Size:
    return tuple(round(1000 * length) for length in lengths)


def _lies_along(span: Sequence[XY], run: Sequence[XY]) -> bool:
    way, middle = heading(*run), minus(mean(span), run[0])
    is_parallel = abs(cross(way, heading(*span))) < 0.3
    return (
        is_parallel and abs(cross(way, middle)) < _BESIDE and 0 < dot(way, middle) < math.dist(*run)
    )


def _inside(outline: Sequence[XY]) -> XY:
    from shapely import Polygon

    point = Polygon(outline).point_on_surface()
    return round(point.x, 2), round(point.y, 2)


class Targets:
    """Finds members by their places, as a grid's names may change when it becomes a plan."""

    def __init__(self, source: Opened) -> None:
        self._plan = Framed(source)

    def _find(
        self, kind: Kind, level: str, fits: Callable[[Item], object]
    ) -> tuple[int, Any] | None:
        every = reversed(list(enumerate(self._plan.items)))
        return next(
            ((n, i) for n, i in every if i.kind == kind and i.is_at(level) and fits(i)), None
        )

    def _target(
        self, found: tuple[int, Item], what: str, keys: tuple[str, ...], *size: float
    ) -> Target:
        number, item = found
        levels = self._plan.levels_of(item)
        where = f", at {', '.join(levels)}" * (len(levels) < len(self._plan.levels))
        return Target(f"{what} {item.name}".strip() + where, number, keys, _mm(*size))

    def of(self, each: Outcome) -> Target | None:
        """None for a foundation, whose size is chosen already."""
        part, level = each.part, each.level
        if each.kind == "slab":
            return self._of_slab(each)
        if each.kind == "beam":
            found = self._find(
                "beams",
                level,
                lambda i: i.name == part.line and i.points and _lies_along(each.points, i.points),
            )
            found = found or self._find(
                "beams", level, lambda i: i.points and _lies_along(each.points, i.points)
            )
            return found and self._target(found, "Beam", ("section",), *found[1].read.section)
        kinds: dict[str, Kind] = {"column": "columns", "wall": "shear_walls", "stair": "stairs"}
        name = part.entry.name if each.kind == "stair" else part.name
        if not (
            each.kind in kinds
            and (found := self._find(kinds[each.kind], level, lambda i: i.name == name))
        ):
            return None
        read = found[1].read
        if each.kind == "wall":
            return self._target(found, "Wall", ("thickness",), read.thickness)
        if each.kind == "column" and read.diameter:
            return self._target(found, "Column", ("diameter",), read.diameter)
        if each.kind == "column":
            return self._target(found, "Column", ("x", "y"), *read.size)
        if each.designed.path and read.landing_beam:
            return self._target(found, "Landing beam of", ("landing_beam",), *read.landing_beam)
        return self._target(found, "Waist of", ("waist",), read.waist)

    def _of_slab(self, each: Outcome) -> Target:
        slab, level, plan = each.part, each.level, self._plan
        hung = self._find("cantilever_slabs", level, lambda item: item.name == slab.cantilever)
        if hung and slab.root:
            return self._target(hung, "Slab", ("slab",), 0)
        own = self._find(
            "panels",
            level,
            lambda i: (
                i.points and encloses(slab.outline, i.points[0]) and plan.levels_of(i) == [level]
            ),
        )
        title = f"Slab {slab.name}, at {level}"
        return Target(title, own and own[0], ("slab",), _mm(0), (level,), _inside(slab.outline))


class Change(NamedTuple):
    title: str
    old: str
    new: str
    """Empty if no size that was tried passes."""


class Proposal(NamedTuple):
    text: str
    changes: list[Change]
    still_failing: int
    conversion: Sequence[str] | None
    """What else changes, if a grid must become a framing plan."""


class Sizer:
    def __init__(self, path: Path, source: Opened, on_sheet: Callable[[int, str], None]) -> None:
        """`on_sheet` is told the number of each trial, and may raise to stop them."""
        self._path, self._source, self._on_sheet = path, source, on_sheet
        self._targets, self._trials = Targets(source), 0
        self._starts: dict[Target, Size] = {}
        self._tried: dict[object, list[Outcome]] = {}

    def _data(self, sizes: Mapping[Target, Size]) -> tuple[Data, bool]:
        """And whether a grid has had to be converted."""
        plan, changed = Framed(self._source), []
        items = list(plan.items)
        for target, size in sizes.items():
            if target.item is None:
                item = plan.add("panels", [target.at], {})
                plan.set_levels(item, target.levels)
            else:
                item = items[target.item]
            plan.change(item, target.values(size))
            changed.append((item, target.values(size)))
        if grid := kept_as_grid(self._source, changed, ""):
            return grid, False
        require_convertible(self._source, may_convert=True)
        return plan.finished(), bool(self._source.converted)

    def _failing(self, sizes: Mapping[Target, Size]) -> list[Outcome]:
        if (key := frozenset(sizes.items())) not in self._tried:
            self._trials += 1
            text = (
                json.dumps(self._data(sizes)[0], ensure_ascii=False) if sizes else self._source.text
            )
            project = read_project(self._path, trial=text)
            _, solved = solve(project, None, "verdict", lambda t: self._on_sheet(self._trials, t))
            assert solved
            self._tried[key] = [
                each for each in outcomes(solved.columns.layouts, solved.designed) if each.failures
            ]
        return self._tried[key]

    def _targets_of(self, failing: Iterable[Outcome]) -> list[Target]:
        found: dict[Target, None] = {}
        for each in (member for outcome in failing for member in outcome.to_enlarge):
            if target := self._targets.of(each):
                # A slab's thickness may be its floor's, which only the structure can tell.
                size = _mm(each.part.thickness) if each.kind == "slab" else target.start
                self._starts.setdefault(target, size)
                found[target] = None
        return list(found)

    def _grow(self, targets: Sequence[Target], sizes: dict[Target, Size]) -> list[Target]:
        """All are searched in step, with one calculation a round. Returns those that found none."""
        searches = {t: t.search(sizes.get(t, self._starts[t])) for t in targets}
        passed: dict[Target, Any] = dict.fromkeys(targets)
        hopeless = []
        while searches:
            trying = {}
            for target, search in list(searches.items()):
                try:
                    trying[target] = search.send(passed[target])
                except StopIteration as ended:
                    del searches[target]
                    sizes |= {target: ended.value} if ended.value else {}
                    hopeless += [] if ended.value else [target]
            try:
                failed = self._targets_of(self._failing(sizes | trying)) if trying else []
            except InputError:
                failed = list(trying)
            passed = {target: target not in failed for target in trying}
        return hopeless

    def propose(self, failing: Sequence[Outcome], follows_on: bool) -> Proposal:
        """With `follows_on`, any member that then comes to fail is sized too."""
        sizes: dict[Target, Size] = {}
        targets, hopeless = self._targets_of(failing), list[Target]()
        for _ in range(_PASSES if follows_on else 1):
            hopeless += self._grow(targets, sizes)
            still = self._targets_of(self._failing(sizes))
            # One that found no size may yet pass, now that its neighbours have grown.
            hopeless = [target for target in hopeless if target in still]
            if not (targets := [target for target in still if target not in hopeless]):
                break
        changes = [Change(t.title, written(self._starts[t]), written(s)) for t, s in sizes.items()]
        changes += [
            Change(t.title, written(self._starts[t]), "") for t in hopeless if t not in sizes
        ]
        source, left = self._source, len(self._failing(sizes))
        if not sizes:
            return Proposal(source.text, changes, left, None)
        data, is_converted = self._data(sizes)
        said = source.converted.changes if source.converted and is_converted else None
        return Proposal(finish(source, data), changes, left, said)
