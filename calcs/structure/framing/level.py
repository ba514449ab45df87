"""Sets out one level of a framing plan: its slabs, and what stands on them and on its beams."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import shapely
from shapely import LineString, Point, Polygon

from calcs.project import features
from calcs.project.building import Storey
from calcs.project.features import Feature
from calcs.project.findings import Findings
from calcs.project.framing import FramedCantilever, FramedLoad, FramedPanel, FramedWall, Framing
from calcs.project.grid import other
from calcs.project.reinforcement import GivenBeam, GivenSlab
from calcs.structure import geometry
from calcs.structure.decks import deck_of, misfits
from calcs.structure.framing import panels, walls
from calcs.structure.framing.clashes import Fault
from calcs.structure.framing.members import MEETS, Members
from calcs.structure.geometry import SLACK, XY, Extent, cross, dot, minus, moved, overlap, written
from calcs.structure.plan import Beam, Deck, Edge, Piece, Placed, Plan, Slab, WallOnSlab


class Level:
    def __init__(
        self, members: Members, framing: Framing, storey: Storey, beams: list[Beam]
    ) -> None:
        self.members, self.building, self.storey = members, members.building, storey
        self.beams = {beam.name: beam for beam in beams}
        self.sections = {each.name: each.entry.section for each in members.beams_at(storey.level)}
        self.faults: list[Fault] = []
        self.used: set[tuple[int, str]] = set()
        """The id of each entry that found its place, with each name in it that did."""
        self.areas = panels.enclosed(beams)
        for area in self.areas:
            area.deck = deck_of(self.building, storey)
        for change in self._here(framing.panels):
            self._change(change)
        self.polygons = {panels.slab_of(a): a.polygon for a in self.areas if a.deck or a.is_void}
        for balcony in self._here(framing.cantilever_slabs):
            self._add_cantilever(balcony)
        for beam in beams:
            section = self.sections[beam.name]
            # A wall is weighed with its storey.
            beam.pieces = [
                Piece(section, section.h if beam.is_wall else beam.slab_depth(each))
                for each in pairwise(beam.stations)
            ]
        for wall in self._here(framing.walls):
            self._add_wall(wall)
        for load in self._here(framing.loads):
            self._add_load(load)
        for beam_bars in self._here(self.building.reinforcement.beams):
            self._give_beam_bars(beam_bars)
        for slab_bars in self._here(self.building.reinforcement.slabs):
            self._give_slab_bars(slab_bars)
        self.plan = Plan(beams, list(self.polygons))
        self._check()

    def _here(self, listed: Iterable[features.F]) -> list[features.F]:
        return [entry for entry in listed if entry.is_at(self.storey.level)]

    def _fault(self, entry: Feature, key: str, message: str) -> None:
        self.used.add((id(entry), ""))
        self.faults.append(Fault(entry.line(key), message))

    def _change(self, change: FramedPanel) -> None:
        for point in self.members.inside(change.at, change):
            found = [area for area in self.areas if area.polygon.distance(Point(point)) <= MEETS]
            if len(found) > 1:
                problem = (
                    f"{written(point)} is on a beam, between {found[0].name} and {found[1].name}"
                )
                self._fault(change, "at", f"{problem}; give a point well inside one panel")
            for area in found:
                self.used.add((id(change), ""))
                self._set(area, change)

    def _set(self, area: panels.Area, change: FramedPanel) -> None:
        if change.void:
            area.deck, area.is_void, area.void_name = None, True, change.name
        elif not (area.deck or area.is_void or change.floor):
            self._fault(change, "", "level {level} has no slab; add the panel's 'floor'")
        elif not area.is_void:
            area.name = change.name or area.name
            area.changes.append(change)
            area.deck = deck_of(self.building, self.storey, area.changes)
            for key, message in misfits(change, area.deck, False):
                self._fault(change, key, message)

    def _add_cantilever(self, entry: FramedCantilever) -> None:
        if not (beam := self.beams.get(entry.beam)):
            return
        self.used.add((id(entry), entry.beam))
        start = beam.origin + entry.start if entry.given("from") else beam.stations[0]
        end = beam.stations[-1] if entry.end is None else beam.origin + entry.end
        if not start + MEETS < end <= beam.stations[-1] + MEETS:
            problem = f"this is off beam {beam.name}, which is {beam.stations[-1]:g} m long"
            self._fault(entry, "to", f"{problem}; measure from its 'from' end")
            return
        extent = _snapped(beam, start), _snapped(beam, end)
        behind = [b for b in beam.bearings if overlap(b.extent, extent)]
        free = {bearing.backward for bearing in behind} or self._open_sides(beam, extent)
        is_left = entry.side == "left" if entry.side else next(iter(free), False)
        if any(bearing.backward != is_left for bearing in behind):
            sides = "both sides" if len(free) > 1 else "that side"
            problem = f"beam {beam.name} has slab on {sides} at level {{level}}"
            self._fault(entry, "beam", f"{problem}; keep to an outer edge, with 'from' and 'to'")
        elif len(free) != 1 and not entry.side:
            self._fault(
                entry,
                "beam",
                f"{entry.name} could be on either side of {beam.name} at level {{level}}; add "
                "'side: left' or 'side: right', as seen from the beam's 'from' end",
            )
        elif not (deck := deck_of(self.building, self.storey, [entry])):
            self._fault(entry, "", "level {level} has no slab; add the cantilever's 'floor'")
        else:
            for key, message in misfits(entry, deck, True):
                self._fault(entry, key, message)
            inner = {
                at for b in behind for at in b.extent if extent[0] + MEETS < at < extent[1] - MEETS
            }
            parts = list(pairwise(sorted({*extent, *(_snapped(beam, at) for at in inner)})))
            for number, part in enumerate(parts, 1):
                name = f"{entry.name} ({number})" if parts[1:] else entry.name
                self._hang(entry, name, deck, beam, is_left, part)

    def _open_sides(self, beam: Beam, extent: Extent) -> set[bool]:
        """Whether the left is outside all that the beams enclose; and so for the right."""
        middle, left = beam.point(sum(extent) / 2), geometry.left_of(beam.heading)
        beside = {
            True: Point(moved(middle, left, MEETS)),
            False: Point(moved(middle, left, -MEETS)),
        }
        return {
            side
            for side, at in beside.items()
            if not any(a.polygon.contains(at) for a in self.areas)
        }

    def _hang(
        self,
        entry: FramedCantilever,
        name: str,
        deck: Deck,
        beam: Beam,
        is_left: bool,
        part: Extent,
    ) -> None:
        ends = [beam.point(station) for station in part]
        start, end = ends if is_left else ends[::-1]
        way, length = geometry.heading(start, end), geometry.distance(*part)
        out = geometry.left_of(way)
        corners = start, end, moved(end, out, entry.length), moved(start, out, entry.length)
        root = Edge(start, end, length, geometry.nearer_axis(way))
        slab = Slab(name, corners, length * entry.length, geometry.mean(corners), deck)
        slab.size = {root.way: length, other(root.way): entry.length}
        slab.axis, slab.cantilever = panels.own_axis(way), entry.name
        slab.root, slab.edges = root, [root]
        inner = Polygon(corners).buffer(-MEETS)
        others = [
            s.name for s, polygon in self.polygons.items() if s.deck and polygon.intersects(inner)
        ]
        others += [
            f"beam {each.name}"
            for each in self.beams.values()
            if inner.intersects(LineString([joint.at for joint in each.joints]))
        ]
        if others:
            problem = f"{name} runs into {others[0]} at level {{level}}"
            self._fault(entry, "length", f"{problem}; shorten one of them")
        beam.bear(slab, root, part[0], not is_left)
        self.polygons[slab] = Polygon(corners)

    def _edges_of(self, name: str) -> Iterator[tuple[Beam, Extent, Slab]]:
        """The stretches of beam that take what stands at a cantilever slab's far edge."""
        for slab in self.polygons:
            if slab.root and slab.cantilever == name:
                [(beam, bearing)] = slab.root.rests
                yield beam, bearing.extent, slab

    def _add_wall(self, wall: FramedWall) -> None:
        for name in dict.fromkeys(wall.beams):
            if beam := self.beams.get(name):
                beam.walls.append(Placed(wall, beam.extent))
                self.used.add((id(wall), name))
            for beam, extent, slab in self._edges_of(name):
                beam.walls.append(Placed(wall, extent, at_edge=slab))
                self.used.add((id(wall), name))
        if not wall.beams:
            start = self.members.point(wall.start, wall, "from")
            end = self.members.point(wall.end, wall, "to")
            if start and end and math.dist(start, end) <= 2 * MEETS:
                self._fault(wall, "to", "this wall has no length; check 'from' and 'to'")
            elif start and end:
                self._stand_wall(wall, start, end)

    def _stand_wall(self, wall: FramedWall, start: XY, end: XY) -> None:
        """On any beam that it runs along, and on the slabs elsewhere."""
        way, length = geometry.heading(start, end), math.dist(start, end)
        taken = []
        for beam in self.beams.values():
            if extent := _along(beam, start, end):
                beam.walls.append(Placed(wall, extent))
                taken.append(sorted(dot(minus(beam.point(at), start), way) for at in extent))
        reached, stood = 0.0, sum(high - low for low, high in taken)
        for low, high in [*sorted(taken), [length, length]]:
            if low - reached > MEETS:
                stood += self._on_slabs(wall, moved(start, way, reached), moved(start, way, low))
            reached = max(reached, high)
        if stood > MEETS:
            self.used.add((id(wall), ""))
        if stood > MEETS and abs(stood - length) > 2 * MEETS:
            self._fault(
                wall,
                "",
                f"of this wall's {length:.2f} m, {stood:.2f} m is on a beam or a panel at level "
                "{level}; shorten it, and put one on a cantilever slab under 'beams', by that name",
            )

    def _on_slabs(self, wall: FramedWall, start: XY, end: XY) -> float:
        """Returns the length that found a slab."""
        line, stood = LineString([start, end]), 0.0
        for slab, polygon in self.polygons.items():
            parts = (
                shapely.get_parts(line.intersection(polygon)) if slab.deck and not slab.root else ()
            )
            for part in (part for part in parts if part.length > SLACK):
                first, *_, last = part.coords
                slab.walls.append(WallOnSlab(wall, first, last))
                stood += part.length
        return stood

    def _add_load(self, load: FramedLoad) -> None:
        for name in dict.fromkeys(load.beams):
            found: list[tuple[Beam, Extent, Slab | None]] = list(self._edges_of(name))
            if beam := self.beams.get(name):
                start = beam.origin if load.has_position else beam.stations[0]
                found = [(beam, (start, beam.stations[-1]), None)]
            if load.has_position and len(found) > 1:
                problem = f"this load has a position, and {name} is in {len(found)} parts"
                self._fault(load, "beams", f"{problem}; give each part its own entry and name")
            for beam, extent, slab in found:
                self.used.add((id(load), name))
                placed, problems = Placed(load, extent, at_edge=slab), Findings("")
                load.check_fits(placed.length, name, problems, "the beam's 'from' end")
                self.faults += [Fault(each.line, each.message) for each in problems.errors]
                beam.loads.append(placed)

    def _give_beam_bars(self, entry: GivenBeam) -> None:
        if not (beam := self.beams.get(entry.grid_line)) or beam.is_wall:
            return
        self.used.add((id(entry), entry.grid_line))
        stations = {
            name: station
            for joint, station in zip(beam.joints, beam.stations, strict=True)
            for name in (joint.column, *(each.name for each in joint.beams if each is not beam))
            if name
        }
        if unknown := [name for name in entry.between if name not in stations]:
            problem = f"{unknown[0]} does not meet beam {beam.name} at level {{level}}"
            self._fault(entry, "between", f"{problem}; write two of: {', '.join(stations)}")
            return
        start, end = [stations[name] for name in entry.between] or beam.extent
        if start >= end:
            self._fault(entry, "between", "name two ends, in their order from the beam's 'from'")
        beam.bars.append(Placed(entry, (start, end)))

    def _give_slab_bars(self, entry: GivenSlab) -> None:
        for slab in (slab for slab in self.polygons if slab.is_cast):
            for name in {slab.name, slab.cantilever} & set(entry.at):
                if slab.root and entry.has_bottom:
                    self._fault(entry, "at", f"{name} is a cantilever; give only top bars")
                self.used.add((id(entry), name))
                slab.bars.append(entry)

    def _check(self) -> None:
        building, names = self.building, [slab.name for slab in self.plan.slabs]
        if building.spans_the_short_way and any(slab.is_square for slab in self.plan.slabs):
            self.faults.append(Fault(building.line("slab_transfer"), features.SQUARE_PANEL))
        for name in {name for name in names if names.count(name) > 1}:
            problem = f"two panels at level {{level}} are named {name}"
            self.faults.append(
                Fault(building.line("framing"), f"{problem}; give each its own name")
            )
        if building.floor_of(self.storey) and not (self.areas or self.polygons):
            self.faults.append(
                Fault(
                    self.storey.line("floor"),
                    "the beams at level {level} enclose no panel; close one, or "
                    "write 'floor: none'",
                )
            )
        self.faults += walls.unheld(self.plan)
        for block in self.plan.blocks:
            if not any(joint.column for joint in block):
                loose = list(dict.fromkeys(beam for joint in block for beam in joint.beams))
                self.faults.append(_nothing_holds(loose))


def _nothing_holds(beams: Sequence[Beam]) -> Fault:
    names = ", ".join(beam.name for beam in beams[:8]) + (", ..." if len(beams) > 8 else "")
    return Fault(
        beams[0].line,
        f"nothing holds up {'beams' if len(beams) > 1 else 'beam'} {names} at level {{level}}; "
        "bring the ends to a column or to a beam that has one, or check their 'levels'",
    )


def _snapped(beam: Beam, station: float) -> float:
    nearest = min(beam.stations, key=lambda at: abs(at - station))
    return nearest if abs(nearest - station) <= MEETS else round(beam.within(station), 3)


def _along(beam: Beam, start: XY, end: XY) -> Extent | None:
    """The stretch of a beam that a line lies on, within the beam's width."""
    way, origin = beam.heading, beam.joints[0].at
    reach = beam.pieces[0].section.b / 2 + max(map(abs, beam.offsets.values()), default=0.0)
    if any(abs(cross(way, minus(point, origin))) > reach for point in (start, end)):
        return None
    if abs(cross(way, geometry.heading(start, end))) > 0.1:
        return None
    low, high = sorted(_snapped(beam, dot(minus(point, origin), way)) for point in (start, end))
    return (low, high) if high - low > MEETS else None
