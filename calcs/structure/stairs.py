"""Stairs in the voids of a building: their steps, and what holds them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calcs.frozen import frozen
from calcs.project.findings import Findings
from calcs.project.stairs import PlacedStair
from calcs.structure import geometry
from calcs.structure.geometry import XY, Extent, cross, dot, heading, minus, moved
from calcs.structure.model import Storey, Structure
from calcs.structure.plan import Beam, Plan, Slab

USUAL_RISER = 0.175
"""Metres, and ours: the most, where the risers are not counted in the file."""
_WAYS = {"+x": (1.0, 0.0), "-x": (-1.0, 0.0), "+y": (0.0, 1.0), "-y": (0.0, -1.0)}
_ON_LINE = 0.03


class UnplacedError(Exception):
    """With the key at fault, and the message."""


class Rest(NamedTuple):
    """A stretch of a beam, or of a wall's top."""

    level: str
    beam: Beam
    extent: Extent


class HalfBeam(NamedTuple):
    """Between floors, under a beam of the level above, from one of its supports to the next."""

    above: Rest
    loaded: Extent
    supports: tuple[str, str]


@frozen(eq=False)
class Stair:
    """One storey of it."""

    entry: PlacedStair
    storey: Storey
    void: Slab
    start: XY
    """The corner at which it starts, on the right as it is climbed."""
    way: XY
    length: float
    width: float
    risers: int
    foot: Sequence[Rest]
    """None on the ground."""
    head: Sequence[Rest]
    on_walls: Sequence[Rest]
    half_beams: Sequence[HalfBeam]
    """These two hold a half landing."""

    @property
    def goings(self) -> int:
        """In each flight."""
        return self.risers // (2 if self.entry.turns else 1) - 1

    @property
    def last_landing(self) -> float:
        return _last_landing(self.entry, self.length, self.risers)

    def corner(self, along: float, across: float) -> XY:
        return moved(moved(self.start, self.way, along), geometry.left_of(self.way), across)


def _last_landing(entry: PlacedStair, length: float, risers: int) -> float:
    goings = risers // (2 if entry.turns else 1) - 1
    return round(length - entry.first_landing - goings * entry.going, 3) + 0.0


def _void(structure: Structure, plan: Plan, entry: PlacedStair) -> Slab | None:
    grid, voids = structure.building.grid, [slab for slab in plan.slabs if not slab.deck]
    if not isinstance(entry.at, str):
        return next((void for void in voids if geometry.encloses(void.outline, entry.at)), None)
    xs, ys = grid.x.positions, grid.y.positions
    found = [
        void
        for i, j in grid.cells(entry.at)
        for void in voids
        if xs[i] < void.centroid[0] < xs[i + 1] and ys[j] < void.centroid[1] < ys[j + 1]
    ]
    if found[1:]:
        raise UnplacedError(
            "at", f"{entry.at} has {len(found)} voids; give a point in one, as [x, y]"
        )
    return next(iter(found), None)


def _rectangle(void: Slab, rises: XY) -> tuple[XY, XY, float, float]:
    """Its starting corner, the way along it, its length and its width."""
    sides = (
        heading(a, b)
        for a, b in zip(void.outline, (*void.outline[1:], void.outline[0]), strict=True)
    )
    way = max(sides, key=lambda side: round(dot(side, rises), 6))
    left = geometry.left_of(way)
    along, across = ([dot(corner, axis) for corner in void.outline] for axis in (way, left))
    length, width = (round(max(ats) - min(ats), 3) for ats in (along, across))
    if abs(length * width - void.area) > 0.01 * void.area:
        raise UnplacedError("at", f"void {void.name} is not a rectangle; frame one for the stair")
    return moved(moved((0.0, 0.0), way, min(along)), left, min(across)), way, length, width


def _under(storey: Storey, start: XY, end: XY) -> list[Rest]:
    """The beams along a line, if they are under all of it."""
    found = []
    for beam in storey.plan.beams:
        offsets = [minus(point, beam.joints[0].at) for point in (start, end)]
        if all(
            abs(cross(beam.heading, offset))
            <= _ON_LINE + max(map(abs, beam.offsets.values()), default=0)
            for offset in offsets
        ):
            low, high = sorted(
                round(beam.within(beam.stations[0] + dot(beam.heading, o)), 3) for o in offsets
            )
            found += [Rest(storey.level, beam, (low, high))] if high - low > _ON_LINE else []
    covered = sum(high - low for _, _, (low, high) in found)
    return found if abs(covered - math.dist(start, end)) <= 2 * _ON_LINE else []


def _half_beam(rest: Rest, entry: PlacedStair) -> HalfBeam:
    level, beam, (low, high) = rest
    held = [
        (at, joint.column)
        for at, joint in zip(beam.stations, beam.joints, strict=True)
        if joint.column
    ]
    before = [each for each in held if each[0] <= low + _ON_LINE]
    after = [each for each in held if each[0] >= high - _ON_LINE]
    if not (before and after):
        raise UnplacedError(
            "rises",
            f"its half landing is under beam {beam.name} at level {level}, which has no column or "
            "wall on each side to hold a beam between floors; add them, or turn the stair with "
            "'rises'",
        )
    if not entry.landing_beam:
        raise UnplacedError(
            "turns", "its half landing needs a beam; give its section in 'landing_beam'"
        )
    (start, first), (end, last) = before[-1], after[0]
    return HalfBeam(
        Rest(level, beam, (start, end)), (max(low, start), min(high, end)), (first, last)
    )


def _place(structure: Structure, storey: Storey, entry: PlacedStair, void: Slab) -> Stair:
    start, way, length, width = _rectangle(void, _WAYS[entry.rises])
    flights = 2 if entry.turns else 1
    risers = entry.risers or flights * math.ceil(storey.height / USUAL_RISER / flights - 1e-9)
    landing = _last_landing(entry, length, risers)
    if landing < (entry.going if entry.turns else 0) or risers < 2 * flights:
        raise UnplacedError(
            "going",
            f"{risers} risers do not fit void {void.name}, which is {length:g} m long; lengthen "
            "it, or give fewer 'risers' or a shorter 'going'",
        )

    def rests(on: Storey, first: XY, second: XY) -> list[Rest]:
        ends = [moved(moved(start, way, x), geometry.left_of(way), y) for x, y in (first, second)]
        if not (found := _under(on, *ends)):
            line = " to ".join(map(geometry.written, ends))
            raise UnplacedError(
                "at", f"it needs a beam or a wall from {line} at level {on.level}; add one"
            )
        return found

    halves = [(0.0, width / 2), (width / 2, width)][:: 1 if entry.turns == "left" else -1]
    (up_0, up_1), (back_0, back_1) = halves if entry.turns else [(0.0, width)] * 2
    below, arrives = structure.below(storey.level), 0.0 if entry.turns else length
    edges = [((length, 0.0), (length, width))] if entry.turns else []
    if entry.landing_spans == "across":
        edges = [((length - landing, y), (length, y)) for y in (0.0, width)]
    holding = [rest for edge in edges for rest in rests(storey, *edge)]
    return Stair(
        *(entry, storey, void, start, way, length, width, risers),
        foot=rests(below, (0.0, up_0), (0.0, up_1)) if below else (),
        head=rests(storey, (arrives, back_0), (arrives, back_1)),
        on_walls=[rest for rest in holding if rest.beam.is_wall],
        half_beams=[_half_beam(rest, entry) for rest in holding if not rest.beam.is_wall],
    )


def place_stairs(structure: Structure, findings: Findings) -> list[Stair]:
    """An entry with no `levels` goes wherever its void is."""
    found: list[Stair] = []
    for entry in structure.building.every_stair:
        storeys, before = [s for s in structure.storeys if entry.is_at(s.level)], len(found)
        try:
            for storey in storeys:
                void = _void(structure, storey.plan, entry)
                if other := next(
                    (
                        s
                        for s in found
                        if s.storey is storey and (s.void is void or s.entry.name == entry.name)
                    ),
                    None,
                ):
                    problem = (
                        f"at level {storey.level} it has the name or the void of that on "
                        f"line {other.entry.line()}"
                    )
                    raise UnplacedError("name", f"{problem}; give each its own")
                if void:
                    found.append(_place(structure, storey, entry, void))
                elif entry.levels or (storey is storeys[-1] and len(found) == before):
                    where = f"level {storey.level}" if entry.levels else "any level"
                    raise UnplacedError(
                        "at", f"there is no void here at {where}; make one under 'panels'"
                    )
        except UnplacedError as error:
            key, message = error.args
            findings.error(entry.line(key), f"stair {entry.name}: {message}")
    return found
