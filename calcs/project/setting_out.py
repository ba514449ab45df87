"""Sets each level out from the building's description, and reports what does not fit."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise

from calcs.project import features
from calcs.project.building import Building, Storey
from calcs.project.features import TIP, Feature
from calcs.project.fields import Section
from calcs.project.findings import Findings
from calcs.project.grid import DIRECTIONS, Cell, Direction, other
from calcs.project.layout import (
    EDGES,
    Bearing,
    Carried,
    Deck,
    Edge,
    Layout,
    Member,
    PlacedLoad,
    Slab,
    distance,
    overlap,
)


class Layouts:
    """Each is set out when it is first asked for."""

    def __init__(self, building: Building) -> None:
        self.building = building
        self._by_level: dict[str, Layout] = {}
        self._alike: dict[object, _Level] = {}

    def at(self, level: str) -> Layout:
        if level not in self._by_level:
            self._by_level[level] = self._level(level).layout
        return self._by_level[level]

    def _level(self, level: str) -> "_Level":
        key = self.building.kind_of(level)
        if key not in self._alike:
            self._alike[key] = _Level(self.building, self.building.storey(level))
        return self._alike[key]

    def check(self, findings: Findings) -> None:
        """For a building whose keys have all been read."""
        building = self.building
        if building.is_plain:
            return
        levels = {level: self._level(level) for level in building.levels}
        for line, message in dict.fromkeys(e for each in levels.values() for e in each.errors):
            findings.error(line, message)
        for feature in building.features:
            missed = [name for name, level in levels.items() if id(feature) not in level.used]
            missed = [name for name in missed if feature.is_at(name)]
            if missed and (feature.levels or len(missed) == len(levels)):
                where = f"level {missed[0]}" if feature.levels else "any level"
                findings.error(
                    feature.line(),
                    f"{_nothing_for(feature)} at {where}; check its place and its 'levels'",
                )


def _nothing_for(feature: Feature) -> str:
    if isinstance(feature, features.CantileverSlab):
        return "that line is not an outer edge of the floor there"
    if isinstance(feature, features.CantileverBeam):
        return "that line's beams do not end there"
    if isinstance(feature, features.PanelChange | features.SecondaryBeam):
        return "the floor has no such panel"
    return "there is no such beam"


class _Level:
    def __init__(self, building: Building, storey: Storey) -> None:
        self.building, self.grid, self.storey = building, building.grid, storey
        self.cells = building.plans[storey.level]
        self.errors: list[tuple[int, str]] = []
        self.used: set[int] = set()
        self.frames = {line: beams for line in self.grid.lines if (beams := self._beams_on(line))}
        self.minor_beams: list[Member] = []
        self.parts = {cell: [self._panel(cell)] for cell in sorted(self.cells)}
        self.balconies: list[Slab] = []
        self.roots: dict[str, list[Member]] = defaultdict(list)
        """The beams that take what stands at the tip of each cantilever slab."""
        self._set_out()
        slabs = [slab for parts in self.parts.values() for slab in parts] + self.balconies
        self.layout = Layout(slabs, self.frames, self.minor_beams)
        _connect(self.layout)
        self._refuse_square_panels()

    def _set_out(self) -> None:
        building = self.building
        for change in self._here(building.beam_sizes):
            for member in self._named(change):
                member.section = change.section
        for secondary in self._here(building.secondary_beams):
            self._split(secondary)
        for panel in self._here(building.panels):
            self._change(panel)
        for beam in self._here(building.cantilever_beams):
            if self._overhang(beam, beam.grid_line, beam.beyond, beam.length, beam.section):
                self.used.add(id(beam))
        for balcony in self._here(building.cantilever_slabs):
            self._add_balcony(balcony)
        for wall in self._here(building.walls):
            for member in self._named(wall):
                member.walls.append(wall)
        for load in self._here(building.loads):
            self._place(load)

    def _here(self, listed: Iterable[features.F]) -> list[features.F]:
        return [feature for feature in listed if feature.is_at(self.storey.level)]

    def _error(self, feature: Feature, key: str, message: str) -> None:
        self.used.add(id(feature))
        self.errors.append((feature.line(key), message))

    def _deck(self, floor: str | None, thickness: float | None) -> Deck:
        floor = floor or self.storey.floor
        return Deck(floor, thickness or self.building.floors[floor].slab)

    def _panel(self, cell: Cell) -> Slab:
        (i, j), xs, ys = cell, self.grid.x.positions, self.grid.y.positions
        extent = {DIRECTIONS[0]: (xs[i], xs[i + 1]), DIRECTIONS[1]: (ys[j], ys[j + 1])}
        return Slab(self.grid.panel_name(cell), extent, self._deck(None, None))

    def _beams_on(self, line: str) -> list[Member]:
        direction, along, across = (
            self.grid.direction(line),
            self.grid.along(line),
            self.grid.across(line),
        )
        here, beams = across.names.index(line), self.building.beams
        return [
            Member(
                "main",
                line,
                (along.names[bay], along.names[bay + 1]),
                direction,
                across.positions[here],
                (along.positions[bay], along.positions[bay + 1]),
                beams.along_x if direction == "x" else beams.along_y,
                (_cell(direction, bay, here), _cell(direction, bay + 1, here)),
            )
            for bay in self.building.bays(line, self.storey.level)
        ]

    def _named(self, entry: features.OnLine | features.BeamSizeChange) -> list[Member]:
        """The spans that an entry names. Only `between` reaches a cantilever beam."""
        line, ends = entry.grid_line, set(entry.between)
        if line is None:
            along = getattr(entry, "along", None)
            found = [m for ms in self.frames.values() for m in ms if along in (None, m.direction)]
        else:
            minor = [member for member in self.minor_beams if member.line == line]
            found = self.frames.get(line) or minor or self.roots[line]
        if TIP in ends and TIP not in self.grid.lines:
            found = [member for member in found if set(member.ends) == ends]
        else:
            found = [member for member in found if member.kind != "cantilever"]
            if found and ends:
                found = self._between(entry, found)
        if found:
            self.used.add(id(entry))
        return found

    def _between(
        self, entry: features.OnLine | features.BeamSizeChange, members: list[Member]
    ) -> list[Member]:
        axis = self.grid.axis(members[0].direction)
        low, high = sorted(axis.positions[axis.names.index(end)] for end in entry.between)
        found = [member for member in members if overlap(member.extent, (low, high))]
        length = sum(distance(*extent) for extent in {member.extent for member in found})
        if found and entry.levels and length < high - low - 1e-6:
            self._error(
                entry,
                "between",
                f"the beams do not run all the way from {' to '.join(entry.between)} at level "
                f"{self.storey.level}; shorten 'between', or leave that level out",
            )
        return found

    def _cells_in(self, feature: Feature, places: Iterable[str]) -> list[Cell]:
        named = dict.fromkeys(cell for place in places for cell in self.grid.cells(place))
        found = [cell for cell in named if cell in self.cells]
        if found:
            self.used.add(id(feature))
        return found

    def _split(self, beam: features.SecondaryBeam) -> None:
        across = other(beam.along)
        for cell in self._cells_in(beam, beam.panel):
            panel, parts = self._panel(cell), self.parts[cell]
            low, high = panel.extent[across]
            cuts = [round(low + at, 9) for at in beam.at or [(high - low) / 2]]
            old = [part.extent[across][0] for part in parts]
            if parts[0].extent[beam.along] != panel.extent[beam.along]:
                problem = "secondary beams that cross are not covered; run them all one way"
                self._error(beam, "along", f"in panel {panel.name}, {problem}")
            elif max(cuts) >= high or len({*cuts, *old}) < len(cuts) + len(old):
                self._error(
                    beam,
                    "at",
                    f"this beam is on another, or outside panel {panel.name}, which is "
                    f"{distance(low, high):g} m across; measure from the panel's first grid line",
                )
            else:
                self.parts[cell] = [
                    Slab(f"{panel.name} ({number})", panel.extent | {across: extent}, panel.deck)
                    for number, extent in enumerate(pairwise(sorted([*cuts, *old, high])), 1)
                ]
                bay = cell[DIRECTIONS.index(beam.along)]
                first, last = self.grid.axis(beam.along).names[bay : bay + 2]
                self.minor_beams += [
                    Member(
                        *("secondary", beam.name, (first, last), beam.along, cut),
                        *(panel.extent[beam.along], beam.section),
                        where=f"{panel.name} at {distance(low, cut):g} m",
                    )
                    for cut in cuts
                ]

    def _change(self, change: features.PanelChange) -> None:
        for cell in self._cells_in(change, change.at):
            parts = self.parts[cell]
            if change.part and not 1 < len(parts) >= change.part:
                self._error(
                    change,
                    "part",
                    f"panel {self.grid.panel_name(cell)} has no part {change.part} at level "
                    f"{self.storey.level}; parts lie between secondary beams, counted from 1",
                )
                continue
            for slab in [parts[change.part - 1]] if change.part else parts:
                floor = change.floor or (slab.deck and slab.deck.floor) or None
                slab.deck = None if change.void else self._deck(floor, change.slab)
                slab.void_name = change.name

    def _overhang(
        self, feature: Feature, line: str, beyond: str, length: float, section: Section
    ) -> bool:
        """False if the line's beams do not end there."""
        members = self.frames.get(line, [])
        for member in members:
            if member.kind == "cantilever" and beyond in member.ends:
                if (member.length, member.section) != (length, section):
                    self._error(
                        feature,
                        "length",
                        f"line {line} has another cantilever beam beyond {beyond}; "
                        "give both the same length and section",
                    )
                return True
        for end, member in ((0, members[0]), (1, members[-1])) if members else ():
            if member.ends[end] == beyond:
                root, column = member.extent[end], member.columns[end]
                overhang = Member(
                    *("cantilever", line, (beyond, TIP) if end else (TIP, beyond)),
                    *(member.direction, member.offset),
                    (root, round(root + length, 9)) if end else (round(root - length, 9), root),
                    section,
                    (column, None) if end else (None, column),
                )
                members.insert(len(members) * end, overhang)
                self._refuse_collision(feature, overhang)
                return True
        return False

    def _refuse_collision(self, feature: Feature, overhang: Member) -> None:
        way, across = overhang.direction, other(overhang.direction)
        for slab in self.balconies:
            low, high = slab.extent[across]
            if low < overhang.offset < high and overlap(slab.extent[way], overhang.extent):
                self._error(feature, "", f"this runs into {slab.name}; shorten one of them")

    def _add_balcony(self, balcony: features.CantileverSlab) -> None:
        line, way = balcony.grid_line, self.grid.direction(balcony.grid_line)
        here = self.grid.across(line).names.index(line)
        spans = self._named(balcony)
        self.used.discard(id(balcony))
        for member in spans:
            bay = self.grid.along(line).names.index(member.ends[0])
            beside = [_cell(way, bay, here + side) for side in (-1, 0)]
            if all(cell in self.cells for cell in beside):
                if balcony.levels and balcony.between:
                    problem = f"there is floor on both sides of line {line} in {member.name}"
                    self._error(balcony, "between", f"{problem}; keep to an outer edge")
                continue
            self.used.add(id(balcony))
            outward = 1 if beside[0] in self.cells else -1
            tip = round(member.offset + outward * balcony.length, 9)
            reach = min(member.offset, tip), max(member.offset, tip)
            slab = Slab(
                f"{balcony.name} {member.name}",
                {way: member.extent, other(way): reach},
                self._deck(balcony.floor, balcony.slab),
            )
            others = [*self.balconies, *map(self._panel, self.cells)]
            for clash in filter(slab.overlaps, others):
                self._error(balcony, "length", f"this overlaps {clash.name}; shorten one of them")
            if balcony.beams and balcony.edge_beam:
                self._carry_on_beams(balcony, member, tip, balcony.beams, balcony.edge_beam)
            else:
                slab.root = way, int(outward < 0)
                self.roots[balcony.name].append(member)
                self._require_back_span(balcony, slab, self.parts[beside[outward < 0]], member)
            self.balconies.append(slab)
            for frame in self.frames.values():
                for overhang in (m for m in frame if m.kind == "cantilever"):
                    self._refuse_collision(balcony, overhang)

    def _require_back_span(
        self, balcony: features.CantileverSlab, slab: Slab, behind: list[Slab], root: Member
    ) -> None:
        if any(not p.deck and root.offset in p.extent[other(root.direction)] for p in behind):
            self._error(
                balcony,
                "",
                f"{slab.name} has a void behind it, so it would hang on its beam's torsion, "
                "which is not covered; add 'beams' and 'edge_beam', or leave that span out",
            )

    def _carry_on_beams(
        self,
        balcony: features.CantileverSlab,
        root: Member,
        tip: float,
        beams: Section,
        edge: Section,
    ) -> None:
        for end in root.ends:
            if not self._overhang(balcony, end, root.line, balcony.length, beams):
                self._error(
                    balcony,
                    "beams",
                    f"line {end} goes on past line {root.line}, so it can have no cantilever beam "
                    "there; leave that span out, or remove 'beams' and 'edge_beam'",
                )
        self.minor_beams.append(
            Member(
                "edge",
                balcony.name,
                root.ends,
                root.direction,
                tip,
                root.extent,
                edge,
                where=root.name,
            )
        )

    def _place(self, load: features.BeamLoad) -> None:
        members = self._named(load)
        if load.has_position and len({member.extent for member in members}) > 1:
            self._error(
                load,
                "between",
                "this load has a position, so it needs one span; add 'between' with that span's "
                "two ends, and measure from the first",
            )
            return
        for member in members:
            problems = Findings("")
            load.check_fits(member.length, member.name, problems, "the first end in 'between'")
            self.errors += [(problem.line, problem.message) for problem in problems.errors]
            if load.has_position and load.between and set(load.between) != set(member.ends):
                ends = " and ".join(member.ends)
                self._error(load, "between", f"the only span there is between {ends}; write those")
            member.loads.append(PlacedLoad(load, load.between[:1] == member.ends[1:]))

    def _refuse_square_panels(self) -> None:
        building = self.building
        if building.slab_transfer == "one-way" and building.slab_span == "short":
            for slab in self.layout.slabs:
                if slab.deck and not slab.root and slab.length("x") == slab.length("y"):
                    self.errors.append((building.line("slab_transfer"), features.SQUARE_PANEL))


def _cell(direction: Direction, along: int, across: int) -> Cell:
    return (along, across) if direction == "x" else (across, along)


def _connect(layout: Layout) -> None:
    """Rest each slab's edges, and each minor beam's ends, on the beams under them."""
    beams: dict[tuple[Direction, float], list[Member]] = defaultdict(list)
    for member in layout.members:
        beams[member.direction, member.offset].append(member)

    def under(direction: Direction, offset: float, low: float, high: float) -> Iterator[Member]:
        return (m for m in beams[direction, offset] if m.extent[0] <= low and high <= m.extent[1])

    rests: dict[tuple[Slab, Edge], Member] = {}
    for slab in (slab for slab in layout.slabs if slab.deck):
        for edge in [slab.root] if slab.root else EDGES:
            extent = slab.extent[edge[0]]
            for member in list(under(edge[0], slab.offset(edge), *extent))[:1]:
                member.bearings.append(Bearing(slab, edge, distance(member.extent[0], extent[0])))
                rests[slab, edge] = member
    for (slab, edge), member in rests.items():
        beyond = (b.slab.extent[edge[0]] for b in member.bearings if b.edge != edge)
        shared = sum(overlap(extent, slab.extent[edge[0]]) for extent in beyond)
        slab.continuous[edge] = shared > slab.length(edge[0]) - 1e-6
    for minor in layout.minor_beams:
        for end, offset in enumerate(minor.extent):
            for member in list(under(other(minor.direction), offset, minor.offset, minor.offset))[
                :1
            ]:
                member.carried.append(Carried(minor, end, distance(member.extent[0], minor.offset)))
