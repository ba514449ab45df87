"""The `building` part of the file."""

import re
from functools import cached_property
from itertools import pairwise, product
from typing import Annotated, ClassVar, Literal

from pydantic import AfterValidator, ValidationInfo

from calcs.project import features, limits, measures
from calcs.project.column_sizes import ColumnSize
from calcs.project.features import (
    BeamLoad,
    BeamSizeChange,
    CantileverBeam,
    CantileverSlab,
    ColumnSizeChange,
    Feature,
    FloorChange,
    PanelChange,
    Places,
    SecondaryBeam,
    Wall,
)
from calcs.project.fields import (
    Advice,
    BeamSize,
    Continuity,
    Entry,
    Height,
    Name,
    Text,
    choice,
    count,
    findings_of,
    listed,
    measure,
    named,
)
from calcs.project.findings import Findings, quoted
from calcs.project.floors import Floor
from calcs.project.footings import NO_RAFT, Footings, GivenPad, GivenPair
from calcs.project.framing import FramedWall, Framing, numbered
from calcs.project.grid import DIRECTIONS, NO_GRID, SKEW, Cell, Direction, Grid
from calcs.project.reinforcement import GivenColumn, Reinforcement
from calcs.project.stairs import PlacedStair

SlabTransfer = Literal["coefficients", "yield-line", "one-way"]
SlabSpread = Literal["full-span", "middle-three-quarters"]
SlabSpan = Literal["short", "x", "y"]
Bracing = Literal["braced", "unbraced"]
Base = Literal["fixed", "pinned"]

NO_FLOOR = "none"
"""In place of a floor's name, for a level that has beams and no slab."""
_GRID_KEYS = {
    "beams": "give each beam its section under 'framing'",
    "columns": "give each column its size under 'framing'",
    "beam_sizes": "give each beam its section under 'framing'",
    "column_sizes": "give each column its size under 'framing'",
    "secondary_beams": "list them under the 'beams' of 'framing'",
    "cantilever_beams": "list them under the 'beams' of 'framing'",
    **dict.fromkeys(
        ["panels", "cantilever_slabs", "walls", "loads", "stairs"],
        "indent this list under 'framing'",
    ),
}
_MANY = listed(limits.FEATURES)
_NOT_COVERED: dict[tuple[str, ...], Advice] = {
    ("transfer_beams", "transfer", "omit_columns", "floating_columns"): features.TRANSFER,
    ("shear_walls", "cores"): "list each wall under 'shear_walls', inside 'framing'",
    ("retaining_walls", "retaining_wall"): "a retaining wall is not covered; design it separately",
    ("raft", "rafts"): NO_RAFT,
    ("earthquake", "seismic"): "earthquakes are not covered; remove this",
    ("flat_slab", "flat_slabs"): "a flat slab is not covered; each panel needs beams on its edges",
    ("ramps", "sloping_beams"): "sloping members are not covered; put their weight under 'loads'",
    ("basement", "basements"): "a basement is not covered; the first storey stands on the ground",
    ("skew", "angle"): SKEW,
    ("void", "voids", "openings"): features.place_a_void,
    ("point_loads", "line_loads"): "list them under 'loads'",
    ("cantilevers",): "write 'cantilever_slabs' or 'cantilever_beams'",
    ("setbacks",): "give the storey a 'plan', as 'plan: A-C/1-3'",
}


class Storey(Entry):
    advice: ClassVar = dict.fromkeys(["void", "voids"], features.place_a_void)

    level: Name
    height: Height
    floor: Name
    plan: Places = ()
    repeat: Annotated[int, count(limits.STOREYS)] = 1

    def check(self, findings: Findings) -> None:
        ends = re.fullmatch(r"([^\W\d]*)([0-9]{1,3}) ?(?:-|–|to|\.\.) ?\1?([0-9]{1,3})", self.level)
        if ends and int(ends[3]) > int(ends[2]) and self.repeat == 1:
            many = int(ends[3]) - int(ends[2]) + 1
            findings.warn(
                self.line("level"),
                f"{quoted(self.level)} names one storey; for {many} of them, write 'level: "
                f"{ends[1]}{ends[2]}, repeat: {many}'",
            )


def _written_out(storeys: tuple[Storey, ...], info: ValidationInfo) -> tuple[Storey, ...]:
    """`{level: 2, repeat: 3}` stands for levels 2, 3 and 4."""
    found: list[Storey] = []
    for storey in storeys:
        names = numbered(storey.level, storey.repeat) if storey.repeat > 1 else [storey.level]
        found += [storey.model_copy(update={"level": name, "repeat": 1}) for name in names]
        if len(found) > limits.STOREYS:
            raise findings_of(info).fatal(
                storey.line("repeat"), f"this makes too many storeys; keep to {limits.STOREYS}"
            )
    return tuple(found)


class Beams(Entry):
    along_x: BeamSize
    along_y: BeamSize

    @classmethod
    def in_full(cls, typed: str) -> str:
        return f"{{along_x: {typed}, along_y: {typed}}}" if measures.sides_of(typed, 2) else ""


class Columns(ColumnSize):
    def check(self, findings: Findings) -> None:
        self.check_size(findings)

    @classmethod
    def in_full(cls, typed: str) -> str:
        sides = measures.sides_of(typed, 2)
        return f"{{x: {sides[0]}, y: {sides[1]}}}" if sides else ""


class Building(Entry):
    advice: ClassVar = {key: advice for keys, advice in _NOT_COVERED.items() for key in keys}

    grid: Grid = NO_GRID
    storeys: Annotated[
        tuple[Storey, ...], listed(limits.STOREYS, least=1), AfterValidator(_written_out)
    ]
    ground: Name | None = None
    parapet: Annotated[float, measure(measures.LENGTH, (0.1, 4), "not negative")] = 0.0
    floors: Annotated[dict[Name, Floor], named]
    framing: Framing | None = None
    beams: Beams | None = None
    columns: Columns | None = None
    base: Annotated[Base, choice(Base)] = "fixed"
    beam_sizes: Annotated[tuple[BeamSizeChange, ...], _MANY] = ()
    column_sizes: Annotated[tuple[ColumnSizeChange, ...], _MANY] = ()
    secondary_beams: Annotated[tuple[SecondaryBeam, ...], _MANY] = ()
    panels: Annotated[tuple[PanelChange, ...], _MANY] = ()
    cantilever_slabs: Annotated[tuple[CantileverSlab, ...], _MANY] = ()
    cantilever_beams: Annotated[tuple[CantileverBeam, ...], _MANY] = ()
    walls: Annotated[tuple[Wall, ...], _MANY] = ()
    loads: Annotated[tuple[BeamLoad, ...], _MANY] = ()
    stairs: Annotated[tuple[PlacedStair, ...], _MANY] = ()
    slab_transfer: Annotated[SlabTransfer, choice(SlabTransfer)] = "coefficients"
    slab_spread: Annotated[SlabSpread, choice(SlabSpread)] = "full-span"
    slab_span: Annotated[SlabSpan, choice(SlabSpan)] = "short"
    continuity: Continuity = 1.0
    bracing: Annotated[Bracing, choice(Bracing)] = "braced"
    braced_by: Text = ""
    reinforcement: Reinforcement = Reinforcement()
    footings: Footings | None = None

    @cached_property
    def levels(self) -> tuple[str, ...]:
        return tuple(storey.level for storey in self.storeys)

    def storey(self, level: str) -> Storey:
        return self.storeys[self.levels.index(level)]

    def floor_of(self, storey: Storey) -> str | None:
        """None where the level's beams carry no floor."""
        if storey.floor in self.floors:
            return None if self.floors[storey.floor].on_ground else storey.floor
        return None if storey.floor.lower() == NO_FLOOR else storey.floor

    @cached_property
    def features(self) -> tuple[Feature, ...]:
        """All that bears on a level's layout."""
        return (
            *(*self.beam_sizes, *self.secondary_beams, *self.panels),
            *(*self.cantilever_slabs, *self.cantilever_beams, *self.walls, *self.loads),
            *(*self.reinforcement.beams, *self.reinforcement.slabs),
        )

    @property
    def floor_changes(self) -> tuple[FloorChange, ...]:
        plan = self.framing or self
        return *plan.panels, *plan.cantilever_slabs

    @property
    def at_columns(self) -> list[ColumnSizeChange | GivenColumn | GivenPad | GivenPair]:
        pads, pairs = (self.footings.each, self.footings.combined) if self.footings else ((), ())
        return [*self.column_sizes, *self.reinforcement.columns, *pads, *pairs]

    @property
    def has_shear_walls(self) -> bool:
        return bool(self.framing and self.framing.shear_walls)

    @property
    def is_held(self) -> bool:
        """Whether something that is not calculated holds the floors, and takes the wind."""
        return self.bracing == "braced" and not self.has_shear_walls

    @property
    def is_plain(self) -> bool:
        """A full grid, with nothing on it but walls."""
        return len(self.features) == len(self.walls) and not any(s.plan for s in self.storeys)

    @property
    def spans_the_short_way(self) -> bool:
        return self.slab_transfer == "one-way" and self.slab_span == "short"

    def kind_of(self, level: str) -> tuple[object, ...]:
        """Levels of one kind have one layout."""
        own = self.storey(level).floor, self.plans[level], *(f.is_at(level) for f in self.features)
        return *own, self.for_stairs(level)

    @property
    def every_stair(self) -> tuple[PlacedStair, ...]:
        return (self.framing or self).stairs

    def for_stairs(self, level: str) -> object:
        """What sets the loads of any stairs to and from a level."""
        if not self.every_stair:
            return None
        number = self.levels.index(level)
        entries = *self.every_stair, *self.features, *(self.framing.entries if self.framing else ())
        return tuple(
            (storey.height, self.plans[storey.level], *(e.is_at(storey.level) for e in entries))
            for storey in self.storeys[number : number + 2]
        )

    @cached_property
    def plans(self) -> dict[str, frozenset[Cell]]:
        """The panels of each level, voids included. A storey with no plan has that below it."""
        grid = self.grid
        xs, ys = (range(min(len(a.spacing), len(a.names) - 1)) for a in (grid.x, grid.y))
        cells = frozenset(product(xs, ys))
        found = {}
        for storey in self.storeys:
            cells = frozenset(c for place in storey.plan for c in grid.cells(place)) or cells
            found[storey.level] = cells
        return found

    def bays(self, line: str, level: str) -> list[int]:
        """Those in which a grid line has a beam."""
        here, cells = self.grid.across(line).names.index(line), self.plans[level]
        turn = 1 if self.grid.direction(line) == "x" else -1
        return [
            bay
            for bay in range(len(self.grid.along(line).spacing))
            if (bay, here)[::turn] in cells or (bay, here - 1)[::turn] in cells
        ]

    def face(self, direction: Direction, level: str) -> dict[int, float]:
        """The bays that wind along `direction` meets below a level, and the depth behind each."""
        return self._faces[direction, level]

    @cached_property
    def _faces(self) -> dict[tuple[Direction, str], dict[int, float]]:
        return {(way, level): self._face(way, level) for way in DIRECTIONS for level in self.plans}

    def _face(self, direction: Direction, level: str) -> dict[int, float]:
        depths: dict[int, float] = {}
        for cell in sorted(self.plans[level]):
            along, across = cell if direction == "x" else cell[::-1]
            spacing = self.grid.axis(direction).spacing
            depths[across] = depths.get(across, 0.0) + sum(spacing[along : along + 1])
        return dict(sorted(depths.items()))

    def columns_below(self, level: str) -> dict[Cell, tuple[float, float]]:
        """The size along x and y of each. Of two entries for one column, the later holds."""
        return self._columns[level]

    @cached_property
    def _columns(self) -> dict[str, dict[Cell, tuple[float, float]]]:
        named_by = [(change, self.columns_named(change)) for change in self.column_sizes]
        assert self.columns
        found = {}
        for level, cells in self.plans.items():
            corners = {(i + a, j + b) for i, j in cells for a in (0, 1) for b in (0, 1)}
            found[level] = sizes = dict.fromkeys(sorted(corners), self.columns.size)
            for change, crossings in named_by:
                if change.is_at(level):
                    sizes |= dict.fromkeys(crossings & corners, change.size)
        return found

    def columns_named(
        self, change: ColumnSizeChange | GivenColumn | GivenPad | GivenPair
    ) -> set[Cell]:
        grid = self.grid
        if change.at or not isinstance(change, ColumnSizeChange):
            return {crossing for place in change.at for crossing in grid.crossings(place)}
        return {
            (i, j)
            for (i, a), (j, b) in product(enumerate(grid.x.names), enumerate(grid.y.names))
            if change.grid_line in (None, a, b)
        }

    def check(self, findings: Findings) -> None:
        if self.bracing == "unbraced":
            self.refuse(findings, ["braced_by"], "is for a braced building; remove it")
        elif self.has_shear_walls:
            self.refuse(findings, ["braced_by"], "has no use beside 'shear_walls'; remove it")
        if not self.has_shear_walls:
            self.reinforcement.refuse(
                findings, ["walls"], "has no 'shear_walls' to go in; remove it"
            )
        findings.require_distinct("the level", ((s.line("level"), s.level) for s in self.storeys))
        if self.given("floors") and not self.floors:
            findings.error(self.line("floors"), "no floor is described; add one with its slab")
        for storey in self.storeys:
            if self.floor_of(storey):
                findings.require_known(storey.line("floor"), "floor", storey.floor, self.floors)
        self._check_members(findings)
        self._check_ground(findings)
        if len(self.levels) > 1 and re.fullmatch(r"(?i)roof|rf|bumbung", self.levels[0]):
            findings.warn(
                self.line("storeys"),
                "the lowest level is the roof; list the storeys from the ground up",
            )
        for wall in self.framing.walls if self.framing else self.walls:
            self._check_wall_height(wall, findings)
        self._check_slab_options(findings)

    def _check_members(self, findings: Findings) -> None:
        if not self.given("framing"):
            reason = "give 'grid', 'beams' and 'columns', or list the members under 'framing'"
            self.require(findings, ["grid", "beams", "columns"], reason)
            return
        for key, advice in _GRID_KEYS.items():
            self.refuse(findings, [key], f"is for a building with no 'framing'; {advice}")
        for storey in self.storeys:
            storey.refuse(findings, ["plan"], "follows from the beams of 'framing'; remove it")

    def _check_ground(self, findings: Findings) -> None:
        line = self.line("ground")
        if self.ground:
            findings.require_known(line, "level", self.ground, self.levels)
        if self.ground and self.ground in self.levels[-1:]:
            findings.error(line, "no storey is above the ground; name a lower level")
        low = (
            self.levels[: self.levels.index(self.ground) + 1] if self.ground in self.levels else ()
        )
        uses: list[tuple[Storey | FloorChange, tuple[str, ...]]] = [
            *((storey, (storey.level,)) for storey in self.storeys),
            *((change, change.levels or self.levels) for change in self.floor_changes),
        ]
        for entry, levels in uses:
            floor = self.floors.get(entry.floor or "")
            if floor and floor.on_ground and (high := [at for at in levels if at not in low]):
                findings.error(
                    entry.line("floor"),
                    f"floor {quoted(entry.floor or '')} bears on the ground, and level {high[0]} "
                    "is above it; name the ground's level with 'ground', and keep this floor to it",
                )

    def _check_wall_height(self, wall: Wall | FramedWall, findings: Findings) -> None:
        above = [upper.height for lower, upper in pairwise(self.storeys) if wall.is_at(lower.level)]
        if above and wall.height > max(above):
            findings.warn(
                wall.line("height"), "this wall is taller than its storey; check its height"
            )

    def check_column_sizes(self, findings: Findings) -> None:
        for change in self.at_columns:
            crossings = self.columns_named(change)
            for level in getattr(change, "levels", ()) or self.levels[:1]:
                if not crossings & set(self.columns_below(level)):
                    findings.error(
                        change.line(),
                        f"there is no such column below level {level}; check its place and "
                        "'levels'",
                    )

    def _check_slab_options(self, findings: Findings) -> None:
        reason = f"has no use with slab_transfer: {self.slab_transfer}; remove it"
        unused = {
            "coefficients": ["slab_span"],
            "yield-line": ["slab_span", "slab_spread", "continuity"],
            "one-way": ["slab_spread"],
        }
        self.refuse(findings, unused[self.slab_transfer], reason)
        # Where secondary beams split the panels, setting out finds any that are square.
        has_square = any(x == y for x in self.grid.x.spacing for y in self.grid.y.spacing)
        if self.spans_the_short_way and has_square and not (self.secondary_beams or self.framing):
            findings.error(self.line("slab_transfer"), features.SQUARE_PANEL)
