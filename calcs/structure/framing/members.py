"""The members that a framing plan lists, with their places found and rows written out."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcs.frozen import frozen
from calcs.project import limits
from calcs.project.building import Building
from calcs.project.features import TIP, Feature
from calcs.project.findings import Findings, quoted, suggestion
from calcs.project.framing import (
    FramedBeam,
    FramedColumn,
    Framing,
    Repeated,
    ShearWall,
    numbered,
)
from calcs.project.grid import Cell
from calcs.project.spots import Spot
from calcs.structure.geometry import XY, moved, written

MEETS = 0.025
"""Metres. Members that come this near each other meet."""
_SHORTEST_BEAM = 0.1
_WIDEST_PLAN = 2000.0


class ListedColumn(NamedTuple):
    name: str
    at: XY
    entry: FramedColumn


@frozen(eq=False)
class ListedBeam:
    name: str
    start: XY
    end: XY
    entry: FramedBeam | ShearWall
    moved_from: tuple[XY, XY] | None = None
    """Its ends as they were typed, if one has been brought to a wall."""

    @property
    def typed(self) -> tuple[XY, XY]:
        return self.moved_from or (self.start, self.end)

    @property
    def is_wall(self) -> bool:
        return isinstance(self.entry, ShearWall)

    @property
    def what(self) -> str:
        return "wall" if self.is_wall else "beam"


class Members:
    def __init__(self, building: Building, framing: Framing, findings: Findings) -> None:
        self.building, self.findings = building, findings
        self.crossings: dict[str, Cell] = {}
        self.places: dict[str, XY] = {}
        self.columns: list[ListedColumn] = []
        self.beams: list[ListedBeam] = []
        """With the shear walls, whose tops carry slabs as beams do."""
        for column in framing.columns:
            self.columns += self._columns(column)
            self._require_few(column)
        runs: list[FramedBeam | ShearWall] = [*framing.beams, *framing.shear_walls]
        for beam in runs:
            self.beams += self._beams(beam)
            self._require_few(beam)
        self._check_names(framing)
        self._check_reach()

    def point(self, spot: Spot, entry: Feature, key: str) -> XY | None:
        """None, with an error, if it names nothing."""
        if not isinstance(spot, str):
            return spot
        crossings = self.building.grid.crossings(spot)
        if spot in self.places or len(crossings) == 1:
            return self.places.get(spot) or self._on_grid(crossings[0])
        advice = (
            f"write [x, y], or {suggestion(spot, self.places)}" if self.places else "write [x, y]"
        )
        self.findings.error(
            entry.line(key), f"{key}: {quoted(spot)} is no column or crossing of the grid; {advice}"
        )
        return None

    def inside(self, spot: Spot, entry: Feature) -> list[XY]:
        """A point in each panel that is meant, as one may be named by its grid lines."""
        grid = self.building.grid
        xs, ys = grid.x.positions, grid.y.positions
        cells = grid.cells(spot) if isinstance(spot, str) else []
        middles = [((xs[i] + xs[i + 1]) / 2, (ys[j] + ys[j + 1]) / 2) for i, j in cells]
        return middles or list(filter(None, [self.point(spot, entry, "at")]))

    def _on_grid(self, crossing: Cell) -> XY:
        grid = self.building.grid
        return float(grid.x.positions[crossing[0]]), float(grid.y.positions[crossing[1]])

    def _columns(self, entry: FramedColumn) -> Iterator[ListedColumn]:
        grid = self.building.grid
        crossings = grid.crossings(entry.at) if isinstance(entry.at, str) else []
        points = [self._on_grid(crossing) for crossing in crossings]
        points = points or list(filter(None, [self.point(entry.at, entry, "at")]))
        points = [moved(at, entry.step, i) for i in range(entry.repeat) for at in points]
        if entry.name:
            names = _names(entry.name, len(points))
        elif crossings:
            names = [grid.column_name(crossing) for crossing in crossings]
            self.crossings |= dict(zip(names, crossings, strict=True))
        else:
            names = [str(entry.at)] * len(points)
        for name, at in zip(names, points, strict=True):
            known = self.places.setdefault(name, (round(at[0], 9), round(at[1], 9)))
            if math.dist(known, at) > MEETS:
                self.findings.error(
                    entry.line("at"),
                    f"column {name} is at {written(at)} here, and at {written(known)} in an "
                    "earlier entry; give both one place, or this one its own name",
                )
            yield ListedColumn(name, known, entry)

    def _beams(self, entry: FramedBeam | ShearWall) -> Iterator[ListedBeam]:
        start, end = self.point(entry.start, entry, "from"), self.point(entry.end, entry, "to")
        if start and end and math.dist(start, end) < _SHORTEST_BEAM:
            what = "wall" if isinstance(entry, ShearWall) else "beam"
            self.findings.error(
                entry.line("to"), f"{what} {entry.name} has no length; check 'from' and 'to'"
            )
        elif start and end:
            for i, name in enumerate(_names(entry.name, entry.repeat)):
                yield ListedBeam(
                    name, moved(start, entry.step, i), moved(end, entry.step, i), entry
                )

    def _require_few(self, entry: Repeated) -> None:
        if len(self.columns) + len(self.beams) > limits.FRAMED_MEMBERS:
            raise self.findings.fatal(
                entry.line(), f"there are too many members; keep to {limits.FRAMED_MEMBERS}"
            )

    def _check_names(self, framing: Framing) -> None:
        """One name may have several entries, for different levels."""
        named: list[tuple[str, Feature]] = [(c.name, c.entry) for c in self.columns]
        named += [(beam.name, beam.entry) for beam in self.beams]
        named += [(slab.name, slab) for slab in framing.cantilever_slabs]
        earlier: dict[str, list[Feature]] = {}
        for name, entry in named:
            if name == TIP:
                self.findings.error(
                    entry.line("name"), f"'{TIP}' names a cantilever's end; rename this"
                )
            for other in earlier.setdefault(name, []):
                both = [at for at in self.building.levels if entry.is_at(at) and other.is_at(at)]
                if both or type(other) is not type(entry):
                    where = f" at level {both[0]}" if both else ""
                    self.findings.error(
                        entry.line("name"),
                        f"the name {quoted(name)} is used twice{where}, here and on line "
                        f"{other.line()}; give each its own name, or its own 'levels'",
                    )
                    break
            earlier[name].append(entry)
        beams = list(dict.fromkeys(beam.name for beam in self.beams if not beam.is_wall))
        for beam in framing.beams:
            for name in beam.rests_on:
                self.findings.require_known(beam.line("rests_on"), "beam", name, beams)

    def _check_reach(self) -> None:
        """A coordinate in the wrong unit puts a member far from the rest."""
        points: list[tuple[XY, str, Feature]] = [(c.at, c.name, c.entry) for c in self.columns]
        points += [(at, b.name, b.entry) for b in self.beams for at in (b.start, b.end)]
        for at, name, entry in points:
            if math.dist(at, points[0][0]) > _WIDEST_PLAN:
                self.findings.error(
                    entry.line(),
                    f"{name} reaches {written(at)}, which is over {_WIDEST_PLAN:g} m from "
                    f"{points[0][1]}; check its numbers and units",
                )
                return

    def columns_below(self, level: str) -> list[ListedColumn]:
        return [column for column in self.columns if column.entry.is_at(level)]

    def beams_at(self, level: str) -> Sequence[ListedBeam]:
        return [beam for beam in self.beams if beam.entry.is_at(level)]


def _names(name: str, copies: int) -> list[str]:
    return [name] if copies == 1 else numbered(name, copies)
