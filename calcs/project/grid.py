"""The grid, and places on it as engineers write them: `B/3`, `A-C/1-2`."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import accumulate
from typing import Annotated, ClassVar, Literal, TypeAlias

from calcs.project import limits
from calcs.project.fields import Entry, Name, SpanLength, listed
from calcs.project.findings import Findings, quoted

Direction = Literal["x", "y"]
DIRECTIONS: tuple[Direction, ...] = ("x", "y")
Cell: TypeAlias = tuple[int, int]
"""A bay along x and one along y; or, for a column, a line of each."""

SKEW = "a grid's lines are straight and at right angles; for a skew plan, use 'framing'"


def other(direction: Direction) -> Direction:
    return "y" if direction == "x" else "x"


class Point(float):
    """A position that remembers the length it was set out by, and so that length's line."""

    by: float

    @staticmethod
    def beyond(start: float, length: float, sense: int = 1) -> float:
        # Rounded, so that a point reached by two routes is the same point.
        point = Point(round(start + sense * length, 9))
        point.by = length
        return point


class Axis(Entry):
    advice: ClassVar = dict.fromkeys(["angle", "skew", "rotation", "radius"], SKEW)

    names: Annotated[tuple[Name, ...], listed(limits.SPANS + 1, least=2, of="names")]
    spacing: Annotated[tuple[SpanLength, ...], listed(limits.SPANS, least=1, of="lengths")]

    @cached_property
    def positions(self) -> list[float]:
        return list(accumulate(self.spacing, Point.beyond, initial=0.0))[: len(self.names)]

    def bay_name(self, bay: int) -> str:
        return "-".join(self.names[bay : bay + 2])

    def lines_in(self, text: str) -> range | None:
        """`B` or `B-D`. A name may itself hold a hyphen."""
        for ends in ((text, text), *_halves(text, "-")):
            if set(ends) <= set(self.names):
                first, last = sorted(map(self.names.index, ends))
                return range(first, last + 1)
        return None

    def check(self, findings: Findings) -> None:
        # A decimal comma splits a spacing in two, and is reported as such.
        readable = all(space > 0 for space in self.spacing)
        if self.names and self.spacing and readable and len(self.spacing) != len(self.names) - 1:
            findings.error(
                self.line("spacing"),
                f"{len(self.names)} grid lines have {len(self.spacing)} spacings; give "
                f"{len(self.names) - 1}, one between each two lines",
            )


def _halves(text: str, mark: str) -> Iterator[tuple[str, str]]:
    for found in re.finditer("[-–—]" if mark == "-" else mark, text):
        yield text[: found.start()].strip(), text[found.end() :].strip()


class Grid(Entry):
    advice: ClassVar = dict.fromkeys(["angle", "skew", "rotation", "radial"], SKEW)

    x: Axis
    y: Axis

    def check(self, findings: Findings) -> None:
        lines = [(axis.line("names"), name) for axis in (self.x, self.y) for name in axis.names]
        findings.require_distinct("the grid line", lines)

    @property
    def lines(self) -> tuple[str, ...]:
        return self.x.names + self.y.names

    def axis(self, direction: Direction) -> Axis:
        return self.x if direction == "x" else self.y

    def direction(self, line: str) -> Direction:
        """The way a grid line runs. Lines named under y run along x."""
        return "x" if line in self.y.names else "y"

    def along(self, line: str) -> Axis:
        """The grid lines that cross `line`, and so the spans of its frame."""
        return self.axis(self.direction(line))

    def across(self, line: str) -> Axis:
        """`line` and those parallel to it."""
        return self.axis(other(self.direction(line)))

    def panel_name(self, cell: Cell) -> str:
        return f"{self.x.bay_name(cell[0])}/{self.y.bay_name(cell[1])}"

    def column_name(self, crossing: Cell) -> str:
        return f"{self.x.names[crossing[0]]}/{self.y.names[crossing[1]]}"

    def column_names(self, crossings: Iterable[Cell]) -> str:
        """A few by name; a block of them as `B, C on 2, 3, 5`."""
        rows: dict[int, list[int]] = {}
        for i, j in sorted(crossings):
            rows.setdefault(i, []).append(j)
        lines: dict[tuple[int, ...], list[int]] = {}
        for i, js in rows.items():
            lines.setdefault(tuple(js), []).append(i)
        return "; ".join(
            ", ".join(self.column_name((i, j)) for i in xs for j in ys)
            if len(xs) * len(ys) <= 4
            else (
                f"{', '.join(self.x.names[i] for i in xs)} on "
                f"{', '.join(self.y.names[j] for j in ys)}"
            )
            for ys, xs in lines.items()
        )

    def crossings(self, text: str) -> list[Cell]:
        """Those within a place. None if it is no place."""
        for halves in _halves(text, "/"):
            for first, second in (halves, halves[::-1]):
                if (xs := self.x.lines_in(first)) and (ys := self.y.lines_in(second)):
                    return [(i, j) for i in xs for j in ys]
        return []

    def runs_backward(self, text: str) -> bool:
        """As `B-A/1-2` does."""
        return any(
            axis.names.index(first) > axis.names.index(last)
            for halves in _halves(text, "/")
            for half in halves
            for first, last in _halves(half, "-")
            for axis in (self.x, self.y)
            if first in axis.names and last in axis.names
        )

    def cells(self, text: str) -> list[Cell]:
        corners = set(self.crossings(text))
        return sorted((i, j) for i, j in corners if (i + 1, j + 1) in corners)

    def require_place(self, line: int, text: str, findings: Findings, *, panels: bool) -> None:
        if not text or min(len(self.x.names), len(self.y.names)) < 2:
            return
        if not (self.cells(text) if panels else self.crossings(text)):
            what = "panel" if panels else "column"
            one = self.panel_name((0, 0)) if panels else self.column_name((0, 0))
            (a, *_, z), (first, *_, last) = self.x.names, self.y.names
            findings.error(
                line,
                f"{quoted(text)} is no {what} of the grid; write one as {one}, or a block of them "
                f"as {a}-{z}/{first}-{last}",
            )


_NO_AXIS = Axis.model_construct(names=(), spacing=())
NO_GRID = Grid.model_construct(x=_NO_AXIS, y=_NO_AXIS)
