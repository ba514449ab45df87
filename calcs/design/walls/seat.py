"""Walls that are joined, with any columns in them, as one load on one foundation."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from calcs.analysis.column_cases import FootCase
from calcs.analysis.footprint import Axes
from calcs.analysis.foundations import Foot
from calcs.codes.concrete.bars import Layer
from calcs.design.columns.stacks import Stack
from calcs.design.pads.loads import Seat
from calcs.design.seats import permanent_and_variable, together, turned
from calcs.design.walls.bars import DesignedWall
from calcs.record.values import given
from calcs.structure.geometry import dot, minus, moved
from calcs.structure.model import Column, Lift, Structure


class WallSeat(NamedTuple):
    """On the axes of its `first` wall, from that wall's centre."""

    first: Column
    members: Sequence[Column]
    seat: Seat
    """Its column is a square of the least thickness."""

    def outline(self, projection: float = 0.0) -> BaseGeometry:
        shapes = (shapely.Polygon(each.outline) for each in self.grown(projection))
        return shapely.union_all(list(shapes), grid_size=1e-6).simplify(1e-6)

    def grown(self, by: float) -> list[Column]:
        return [
            replace(m, size=(m.on_its_base[0] + 2 * by, m.on_its_base[1] + 2 * by))
            for m in self.members
        ]

    def in_plan(self, member: Column) -> Column:
        """Back on the building's axes."""
        at = moved(self.first.at, self.first.axis("x"), member.at[0])
        at = moved(at, self.first.axis("y"), member.at[1])
        return replace(member, name=self.first.name, at=at, angle=member.angle + self.first.angle)

    def about(self, axes: Axes) -> Seat:
        """With its cases on other axes."""
        [origin] = axes.of(np.zeros((1, 2))).tolist()

        def there(cases: Sequence[FootCase]) -> list[FootCase]:
            return [together(c.name, [turned(c, (1, 0), axes.x)], [origin]) for c in cases]

        return self.seat._replace(service=there(self.seat.service), design=there(self.seat.design))


def _wall_seat(feet: Sequence[Foot], ground: Seat, starters: int) -> WallSeat:
    """Only the whole solution has joined walls in balance with each other."""
    first = max((foot.column for foot in feet), key=lambda c: (c.is_wall, c.size[0]))
    members = []
    for column in (foot.column for foot in feet):
        x, y = (round(dot(minus(column.at, first.at), first.axis(way)), 9) for way in ("x", "y"))
        members.append(replace(column, at=(x, y), angle=column.angle - first.angle))

    def resultants(lists: Sequence[Sequence[FootCase]]) -> list[FootCase]:
        found = []
        for cases in zip(*lists, strict=True):
            if not feet[1:] or (cases[0].solution and cases[0].solution[1]):
                own = [turned(c, m.axis("x"), (1, 0)) for c, m in zip(cases, members, strict=True)]
                name = (
                    cases[0].name
                    if not cases[0].is_least
                    else max((c.name for c in cases), key=len)
                )
                found.append(together(name, own, [member.at for member in members]))
        return found

    t, (G, Q) = given("t", min(min(m.size) for m in members), "m"), permanent_and_variable(feet)
    seat = ground._replace(
        column=(t, t),
        service=resultants([foot.service for foot in feet]),
        design=resultants([foot.design for foot in feet]),
        G=G,
        Q=Q,
        starters=(Layer(1, starters), None),
    )
    return WallSeat(first, members, seat)


def wall_seats(
    structure: Structure,
    stacks: Sequence[Stack],
    walls: Mapping[Lift, DesignedWall],
    feet: Mapping[str, Foot],
    ground: Seat,
) -> Iterator[WallSeat]:
    """The largest of a core's starters are anchored at their full strength."""
    lowest = structure.storeys[0]
    sizes = {
        name: s.lifts[0].column.section.found.cage.bars.diameter for s in stacks for name in s.names
    }
    sizes |= {name: walls[Lift(name, lowest.level)].mesh.vertical.diameter for name in lowest.walls}
    for names in lowest.plan.cores:
        yield _wall_seat([feet[name] for name in names], ground, max(sizes[name] for name in names))
