"""One level as geometry: its joints, its beams, and the slabs that they carry."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, Literal, NamedTuple, TypeVar

from calcs.frozen import frozen
from calcs.project.features import Wall
from calcs.project.fields import Section
from calcs.project.framing import FramedWall
from calcs.project.grid import Direction, other
from calcs.project.reinforcement import GivenBeam, GivenSlab
from calcs.project.span_loads import SpanLoad
from calcs.structure import geometry
from calcs.structure.geometry import SLACK, XY, Extent, distance, overlap

T = TypeVar("T", covariant=True)


class Deck(NamedTuple):
    """What a slab weighs and carries: one of the building's floors, at some thickness."""

    floor: str
    thickness: float
    """Nil in a floor by others."""
    drop: float = 0.0
    span: Direction | None = None
    """Of a floor by others."""
    ties: bool = True
    """Whether it holds its beams together in plan."""

    @property
    def loaded_like(self) -> "Deck":
        return Deck(self.floor, self.thickness)


@dataclass(eq=False)
class Edge:
    """A straight side of a slab that rests on beams. The slab is on its left."""

    start: XY
    end: XY
    length: float
    way: Direction
    """Which of a rectangle's own axes it runs along."""
    rests: list[tuple["Beam", "Bearing"]] = field(default_factory=list)

    @cached_property
    def inward(self) -> XY:
        return geometry.left_of(geometry.heading(self.start, self.end))

    @cached_property
    def beyond(self) -> list[tuple["Bearing", float]]:
        """The slabs that run on from it over its beams, each with the length that it shares."""
        found = [
            (each, overlap(beam.under(own), beam.under(each)))
            for beam, own in self.rests
            for each in beam.bearings
            if each.side != own.side and own.slab.is_level_with(each.slab)
        ]
        return [(each, shared) for each, shared in found if shared > 1e-6]

    @cached_property
    def continuous(self) -> bool:
        return sum(shared for _, shared in self.beyond) > self.length - SLACK

    def on_beams(self, at: float) -> tuple["Beam", float]:
        """The beam, and the station on it, at a distance from the edge's start."""
        found = [(beam, bearing.station(at)) for beam, bearing in self.rests]
        beam, station = min(found, key=lambda each: abs(each[0].within(each[1]) - each[1]))
        return beam, beam.within(station)


class WallOnSlab(NamedTuple):
    wall: FramedWall
    start: XY
    end: XY

    @property
    def length(self) -> float:
        return round(math.dist(self.start, self.end), 3)


class Irregular(NamedTuple):
    """What the design of a slab that is not a rectangle rests on."""

    circle: float
    """The diameter of the largest that fits inside it."""
    width: float
    """That of the narrowest strip that holds it."""
    is_convex: bool


@dataclass(eq=False)
class Slab:
    name: str
    outline: tuple[XY, ...]
    area: float
    centroid: XY
    deck: Deck | None
    """None in a void."""
    size: dict[Direction, float] = field(default_factory=dict)
    """A rectangle's, along its own axes."""
    axis: XY = (1.0, 0.0)
    """Its own x: the side that is nearest to the plan's."""
    irregular: Irregular | None = None
    edges: list[Edge] = field(default_factory=list)
    """Anticlockwise. A cantilever has only its root, and a void has none."""
    void_name: str = ""
    cantilever: str = ""
    """The name of the entry that adds it to the edge of the floor."""
    root: Edge | None = None
    walls: list[WallOnSlab] = field(default_factory=list)
    bars: list[GivenSlab] = field(default_factory=list)

    @property
    def is_square(self) -> bool:
        """And spans between beams."""
        is_rectangle = len(self.edges) == 4 and not self.irregular
        return self.is_cast and is_rectangle and self.size["x"] == self.size["y"]

    @property
    def thickness(self) -> float:
        return self.deck.thickness if self.deck else 0.0

    @property
    def drop(self) -> float:
        return self.deck.drop if self.deck else 0.0

    @property
    def is_cast(self) -> bool:
        """With its beams, and so is designed here."""
        return self.thickness > 0

    @property
    def ties(self) -> bool:
        return bool(self.deck and self.deck.ties)

    def is_level_with(self, slab: "Slab") -> bool:
        return self.is_cast and slab.is_cast and self.drop == slab.drop

    def along(self, way: Direction) -> XY:
        return self.axis if way == "x" else geometry.left_of(self.axis)

    def extent(self, way: Direction) -> Extent:
        ats = [geometry.dot(corner, self.along(way)) for corner in self.outline]
        return round(min(ats), 3), round(max(ats), 3)

    def across(self, edge: Edge) -> float:
        """From an edge to the beam opposite. A slab that is not a rectangle is given little."""
        if self.irregular:
            return round(2 * self.area / sum(each.length for each in self.edges), 3)
        return self.size[other(edge.way)]


class Bearing(NamedTuple):
    """A slab's edge on a beam. The edge may run on past either of the beam's ends."""

    slab: Slab
    edge: Edge
    start: float
    """The station of the edge's nearer end."""
    backward: bool
    """The edge runs against the beam, so the slab is on the beam's right."""
    side: int
    """-1 where the slab is on the side nearer the origin."""

    @property
    def extent(self) -> Extent:
        return self.start, round(self.start + self.edge.length, 9)

    def station(self, at: float) -> float:
        return round(self.start + (self.edge.length - at if self.backward else at), 9)


@frozen
class Placed(Generic[T]):
    """An entry on a stretch of a beam. Its own distances are measured along that stretch."""

    entry: T
    extent: Extent
    backward: bool = False
    at_edge: Slab | None = None
    """The cantilever slab at whose far edge it stands."""

    @property
    def length(self) -> float:
        return distance(*self.extent)


@dataclass(eq=False)
class Joint:
    at: XY
    column: str = ""
    """The one below it; or, if there is none, a wall that it is on."""
    standing: str = ""
    """A column that starts here, with none below."""
    beams: list["Beam"] = field(default_factory=list)

    @property
    def walls(self) -> list["Beam"]:
        return [beam for beam in self.beams if beam.is_wall]

    @property
    def has_column(self) -> bool:
        """And not only a wall."""
        return bool(self.column) and all(wall.name != self.column for wall in self.walls)


class Piece(NamedTuple):
    """A beam between two joints."""

    section: Section
    slab_depth: float
    """How much of its depth is weighed with the slab."""

    @property
    def downstand(self) -> float:
        return max(self.section.h - self.slab_depth, 0.0)


@dataclass(eq=False)
class Beam:
    """One straight run, over any number of supports; or the top of a shear wall."""

    name: str
    joints: list[Joint]
    stations: list[float]
    labels: list[str]
    """What the spans call each joint. Where it is empty, the support gives the name."""
    line: int
    pieces: list[Piece] = field(default_factory=list)
    kind: Literal["main", "secondary", "edge"] = "main"
    where: str = ""
    """What tells apart the secondary beams of one name."""
    rests_on: tuple[str, ...] = ()
    """The beams that are declared to carry it."""
    offsets: dict[Joint, float] = field(default_factory=dict)
    """Where it is off a column's centre: how far to the left of it, which may be nil."""
    origin: float = 0.0
    """The station of its first end as that was typed, from which loads are measured."""
    centre: Joint | None = None
    """Of a wall."""
    bearings: list[Bearing] = field(default_factory=list)
    walls: list[Placed[Wall | FramedWall]] = field(default_factory=list)
    loads: list[Placed[SpanLoad]] = field(default_factory=list)
    bars: list[Placed[GivenBeam]] = field(default_factory=list)

    def __post_init__(self) -> None:
        for joint in self.joints:
            joint.beams.append(self)

    @property
    def is_wall(self) -> bool:
        return self.centre is not None

    @property
    def extent(self) -> Extent:
        return self.stations[0], self.stations[-1]

    @cached_property
    def heading(self) -> XY:
        return geometry.heading(self.joints[0].at, self.joints[-1].at)

    @property
    def direction(self) -> Direction:
        return geometry.nearer_axis(self.heading)

    @property
    def held_across(self) -> list[Extent]:
        """The stretches of a wall's top at which a slab, or a member that crosses it, holds it."""
        found = [self.under(bearing) for bearing in self.bearings if bearing.slab.ties]
        for joint, station in zip(self.joints, self.stations, strict=True):
            if any(abs(geometry.cross(self.heading, b.heading)) > 0.5 for b in joint.beams):
                found.append((station, station))
        return sorted(found)

    def depths_at(self, joint: Joint) -> list[float]:
        """On each side of it."""
        at = self.joints.index(joint)
        return [piece.section.h for piece in self.pieces[max(at - 1, 0) : at + 1]]

    def within(self, station: float) -> float:
        return min(max(station, self.stations[0]), self.stations[-1])

    def under(self, bearing: Bearing) -> Extent:
        start, end = bearing.extent
        return self.within(start), self.within(end)

    def piece_at(self, station: float) -> int:
        return min(max(bisect_right(self.stations, station) - 1, 0), len(self.stations) - 2)

    def point(self, station: float) -> XY:
        i = self.piece_at(station)
        start, end = self.joints[i].at, self.joints[i + 1].at
        part = (station - self.stations[i]) / (self.stations[i + 1] - self.stations[i])
        return geometry.moved(start, geometry.minus(end, start), part)

    def bear(self, slab: Slab, edge: Edge, start: float, backward: bool) -> None:
        is_left_further = self.direction == "x"
        bearing = Bearing(slab, edge, start, backward, 1 if is_left_further != backward else -1)
        self.bearings.append(bearing)
        edge.rests.append((self, bearing))

    @property
    def cast_with(self) -> list[Bearing]:
        return [bearing for bearing in self.bearings if bearing.slab.is_cast]

    def covers(self, extent: Extent, side: int) -> bool:
        """Whether there is slab all along one side of a stretch."""
        beside = (overlap(extent, b.extent) for b in self.cast_with if b.side == side)
        return sum(beside) >= (extent[1] - extent[0]) * (1 - 1e-9)

    def slab_depth(self, extent: Extent) -> float:
        """The thinnest slab beside a stretch, if slab runs all along a side of it."""
        if not (self.covers(extent, -1) or self.covers(extent, 1)):
            return 0.0
        return min(b.slab.thickness for b in self.cast_with if overlap(extent, b.extent))


@dataclass(eq=False)
class Plan:
    """Levels that are described alike share one."""

    beams: list[Beam]
    slabs: list[Slab]
    is_declared: bool = False
    """Whether `rests_on` tells the whole of who carries whom."""

    @cached_property
    def joints(self) -> list[Joint]:
        return list(dict.fromkeys(joint for beam in self.beams for joint in beam.joints))

    @cached_property
    def at_column(self) -> dict[str, Joint]:
        """By the name of the column or wall below the joint, or of one that starts on it."""
        found = {name: j for j in self.joints for name in (j.column, j.standing) if name}
        return found | {name: top.centre for name, top in self.wall_tops.items() if top.centre}

    @cached_property
    def wall_tops(self) -> dict[str, Beam]:
        return {beam.name: beam for beam in self.beams if beam.is_wall}

    @cached_property
    def cores(self) -> list[list[str]]:
        """The walls that are joined to each other, with the columns in them. One may be alone."""
        found = []
        for joints in _joined([top.joints for top in self.wall_tops.values()]):
            names = [name for name, top in self.wall_tops.items() if top.centre in joints]
            found.append(names + [joint.column for joint in joints if joint.has_column])
        return found

    @cached_property
    def blocks(self) -> list[list[Joint]]:
        """The joints that beams connect. A wall needs only a slab to connect it."""
        on_walls = (b.slab for top in self.wall_tops.values() for b in top.bearings)
        groups = [beam.joints for beam in self.beams]
        return _joined(groups + [list(_joints_round(slab)) for slab in on_walls if slab.ties])

    @cached_property
    def floors(self) -> list[list[Joint]]:
        """The joints that slabs connect, each set of which is rigid in its plane."""
        return _joined([list(_joints_round(slab)) for slab in self.slabs if slab.ties])


def _joints_round(slab: Slab) -> Iterator[Joint]:
    for beam, bearing in (rest for edge in slab.edges for rest in edge.rests):
        start, end = bearing.extent
        for joint, station in zip(beam.joints, beam.stations, strict=True):
            if start - SLACK <= station <= end + SLACK:
                yield joint


def _joined(groups: list[list[Joint]]) -> list[list[Joint]]:
    """Groups that have a joint in common become one."""
    having: dict[Joint, list[list[Joint]]] = {}
    for group in groups:
        for joint in group:
            having.setdefault(joint, []).append(group)
    found = []
    while having:
        reached, waiting = [], [next(iter(having))]
        while waiting:
            if (joint := waiting.pop()) in having:
                reached.append(joint)
                waiting += [each for group in having.pop(joint) for each in group]
        found.append(reached)
    return found
