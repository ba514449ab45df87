"""The whole structure. A grid and a framing plan both become this."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from calcs.frozen import frozen
from calcs.project.building import Building
from calcs.project.column_sizes import Round, Size, area_of
from calcs.project.footings import GivenPad
from calcs.project.grid import DIRECTIONS, Cell, Direction
from calcs.project.reinforcement import GivenColumn, GivenWall
from calcs.structure.geometry import XY, Extent, circle, cross, dot, left_of, moved
from calcs.structure.plan import Plan


@lru_cache(maxsize=1000)
def _axis_at(degrees: float, way: Direction) -> XY:
    turn = math.radians(degrees)
    own_x = round(math.cos(turn), 15), round(math.sin(turn), 15)
    return own_x if way == "x" else left_of(own_x)


@frozen(eq=False)
class Column:
    """One storey of a column; or of a shear wall, whose own x is along it."""

    name: str
    at: XY
    size: Size
    """Along its own x and y."""
    line: int
    angle: float = 0.0
    """Degrees anticlockwise, from the plan's x to its own."""
    bars: tuple[GivenColumn, ...] = ()
    pads: tuple[GivenPad, ...] = ()
    is_wall: bool = False
    wall_bars: tuple[GivenWall, ...] = ()

    @property
    def area(self) -> float:
        return area_of(self.size)

    @property
    def is_round(self) -> bool:
        return isinstance(self.size, Round)

    @property
    def in_bending(self) -> Size:
        """The rectangle that has its second moments."""
        side = self.size[0] * (3 * math.pi / 16) ** 0.25
        return (side, side) if self.is_round else self.size

    @property
    def on_its_base(self) -> Size:
        """A round one stands as the square of the same perimeter, whose area is less."""
        side = math.floor(1000 * math.pi * self.size[0] / 4) / 1000
        return (side, side) if self.is_round else self.size

    def axis(self, way: Direction) -> XY:
        return _axis_at(self.angle, way)

    def depth_along(self, way: XY, aside: float = 0.0) -> float:
        """Through its centre; or in a round one, as far `aside` as a beam's bars lie."""
        if self.is_round:
            return 2 * math.sqrt(max((self.size[0] / 2) ** 2 - aside**2, 0))
        parts = (abs(dot(way, self.axis(axis))) for axis in DIRECTIONS)
        return min(side / max(part, 1e-9) for side, part in zip(self.size, parts, strict=True))

    @property
    def outline(self) -> tuple[XY, ...]:
        if self.is_round:
            return circle(self.at, self.size[0] / 2)
        x, y = self.axis("x"), self.axis("y")
        return tuple(
            moved(moved(self.at, x, i * self.size[0] / 2), y, j * self.size[1] / 2)
            for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))
        )

    @property
    def ends(self) -> tuple[XY, XY]:
        """Of a wall's centre line."""
        first, second = (moved(self.at, self.axis("x"), i * self.size[0] / 2) for i in (-1, 1))
        return first, second


class Lift(NamedTuple):
    """Names one storey of a column, by the level on top of it."""

    column: str
    level: str


class Block(NamedTuple):
    """A part of a storey that stands apart from the rest, as the wind sees it."""

    extent: Mapping[Direction, Extent]
    least_depth: Mapping[Direction, float]
    longest_span: float


@frozen(eq=False)
class Storey:
    level: str
    height: float
    z: float
    """Of its level, above the feet of the lowest columns."""
    columns: Mapping[str, Column]
    blocks: Sequence[Block]
    set_out: Callable[[], Plan]
    """A listed sheet may need one level of a very large grid, so each waits to be asked for."""

    @property
    def walls(self) -> dict[str, Column]:
        return {name: column for name, column in self.columns.items() if column.is_wall}

    @cached_property
    def plan(self) -> Plan:
        return self.set_out()


@frozen(eq=False)
class Structure:
    building: Building
    """Its floors and its choices."""
    storeys: Sequence[Storey]
    """From the ground up."""
    lines: Sequence[str]
    """The names of the runs of beams, in the order of a report."""
    crossings: Mapping[str, Cell]
    """The place on the grid of each column that is named after one."""

    @cached_property
    def levels(self) -> tuple[str, ...]:
        return tuple(storey.level for storey in self.storeys)

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {level: number for number, level in enumerate(self.levels)}

    def storey(self, level: str) -> Storey:
        return self.storeys[self._numbers[level]]

    def above(self, level: str) -> Storey | None:
        number = self._numbers[level] + 1
        return self.storeys[number] if number < len(self.storeys) else None

    def below(self, level: str) -> Storey | None:
        number = self._numbers[level]
        return self.storeys[number - 1] if number else None

    def column(self, lift: Lift) -> Column:
        return self.storey(lift.level).columns[lift.column]

    @cached_property
    def stacks(self) -> dict[str, list[Lift]]:
        """The storeys of each column, from the ground up."""
        found: dict[str, list[Lift]] = {}
        for storey in self.storeys:
            for name in storey.columns:
                found.setdefault(name, []).append(Lift(name, storey.level))
        return found

    def is_wall(self, name: str) -> bool:
        return self.column(self.stacks[name][0]).is_wall

    @property
    def feet(self) -> list[Lift]:
        """Those that stand on foundations."""
        return [Lift(name, self.levels[0]) for name in self.storeys[0].columns]

    @property
    def above_ground(self) -> Sequence[Storey]:
        ground = self.building.ground
        return self.storeys[self._numbers[ground] + 1 :] if ground else self.storeys

    def beam_depths(self, lift: Lift) -> list[float]:
        """Of the beams on top of a column; or of those that cross a wall's top."""
        plan = self.storey(lift.level).plan
        top, joint = plan.wall_tops.get(lift.column), plan.at_column.get(lift.column)
        return [
            depth
            for each in (top.joints if top else filter(None, [joint]))
            for beam in each.beams
            if not beam.is_wall and not (top and abs(cross(top.heading, beam.heading)) < 0.1)
            for depth in beam.depths_at(each)
        ]

    def beam_under(self, lift: Lift) -> float | None:
        """The depth of the deepest, where a column starts on beams and not on a wall."""
        below = self.below(lift.level)
        joints = (j for j in below.plan.joints if j.standing == lift.column) if below else ()
        depths = (h for j in joints if not j.walls for beam in j.beams for h in beam.depths_at(j))
        return max(depths, default=None) if below and lift.column not in below.columns else None

    def column_names(self, names: Iterable[str]) -> str:
        """A block of them on the grid is written short."""
        every = list(names)
        if all(name in self.crossings for name in every):
            return self.building.grid.column_names(self.crossings[name] for name in every)
        return ", ".join(every)
