"""A framing plan, as the file describes it: only the members that are listed exist."""

import re
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from calcs.codes.concrete import bars
from calcs.project import limits, measures
from calcs.project.column_sizes import ColumnSize
from calcs.project.features import Feature, FloorChange, PanelSetting, check_load_in_building
from calcs.project.fields import (
    BeamSize,
    Entry,
    Height,
    Name,
    Section,
    SpanLength,
    Text,
    WallThickness,
    choice,
    count,
    listed,
    measure,
)
from calcs.project.findings import Findings
from calcs.project.named_loads import Weight
from calcs.project.span_loads import Position, SpanLoad
from calcs.project.spots import At, Pair
from calcs.project.stairs import PlacedStair

Side = Literal["left", "right"]

_MANY = listed(limits.FEATURES)
NO_MEMBERS = "list the members that hold the floors"
WALL_RATIO = bars.WALL_RATIO
WALL_TOP = 1.0
"""Metres of a wall's depth that are counted on to anchor a slab's bars."""


Names = Annotated[tuple[Name, ...], listed(limits.FEATURES, least=1)]


def numbered(name: str, copies: int) -> list[str]:
    """`C4` counts on as C5, C6; `C` as C1, C2."""
    found = re.fullmatch(r"(.*?)([0-9]{0,9})", name)
    assert found
    stem, digits = found.groups()
    return [f"{stem}{int(digits or 1) + i:0{len(digits) or 1}d}" for i in range(copies)]


class Repeated(Feature):
    repeat: Annotated[int, count(limits.SPANS + 1)] = 1
    step: Pair = (0.0, 0.0)

    def check(self, findings: Findings) -> None:
        if self.given("repeat") or self.given("step"):
            self.require(
                findings, ["repeat", "step"], "a row needs its count and the step between two"
            )


class FramedColumn(ColumnSize, Repeated):
    advice: ClassVar = {"section": "give its size as 'x' and 'y', or as a 'diameter'"}

    name: Name = ""
    at: At
    angle: Annotated[float, measure(measures.ANGLE, (0, 360), "any")] = 0.0

    def check(self, findings: Findings) -> None:
        super().check(findings)
        self.check_size(findings)
        if self.given("repeat") or not isinstance(self.at, str):
            self.require(findings, ["name"], "only a column on the grid can go without one")


class FramedBeam(Repeated):
    name: Name
    start: Annotated[At, Field(alias="from")]
    end: Annotated[At, Field(alias="to")]
    section: BeamSize
    rests_on: Names = ()


class ShearWall(Repeated):
    advice: ClassVar = {
        "section": "give its 'thickness'; its length follows from 'from' and 'to'",
        "height": "it fills each storey below its 'levels'; remove this",
        **dict.fromkeys(
            ["opening", "openings", "door", "doors"],
            "list the wall on each side of it, and a beam over it",
        ),
    }
    rests_on: ClassVar[tuple[str, ...]] = ()

    name: Name
    start: Annotated[At, Field(alias="from")]
    end: Annotated[At, Field(alias="to")]
    thickness: WallThickness

    @property
    def section(self) -> Section:
        """Of its top, which carries slabs as a beam does."""
        return Section(self.thickness, WALL_TOP)


class FramedPanel(PanelSetting):
    at: At

    def check(self, findings: Findings) -> None:
        if self.void or not self.name:
            self.check_changes(findings)


class FramedWall(Feature):
    name: Text = "Wall"
    beams: Names = ()
    start: Annotated[At, Field(alias="from")] = ""
    end: Annotated[At, Field(alias="to")] = ""
    height: Height
    weight: Weight

    def check(self, findings: Findings) -> None:
        if self.given("beams"):
            self.refuse(findings, ["from", "to"], "has no use beside 'beams'; remove one of them")
        else:
            self.require(findings, ["from", "to"], "give the wall's two ends, or its 'beams'")


class FramedLoad(Feature, SpanLoad):
    beams: Names

    def check(self, findings: Findings) -> None:
        super().check(findings)
        check_load_in_building(self, findings)


class FramedCantilever(FloorChange):
    name: Name
    beam: Name
    length: SpanLength
    start: Annotated[Position, Field(alias="from")] = 0.0
    end: Annotated[Position | None, Field(alias="to")] = None
    side: Annotated[Side, choice(Side)] | None = None


class Framing(Entry):
    advice: ClassVar = {
        **dict.fromkeys(["core", "cores"], "list each of its walls under 'shear_walls'"),
        **dict.fromkeys(
            ["void", "voids"], "write 'panels: [{at: [x, y], void: true}]', with a point in it"
        ),
    }
    columns: Annotated[tuple[FramedColumn, ...], listed(limits.FEATURES, least=1)] = ()
    shear_walls: Annotated[tuple[ShearWall, ...], _MANY] = ()
    beams: Annotated[tuple[FramedBeam, ...], listed(limits.FEATURES, least=1)] = ()
    panels: Annotated[tuple[FramedPanel, ...], _MANY] = ()
    cantilever_slabs: Annotated[tuple[FramedCantilever, ...], _MANY] = ()
    walls: Annotated[tuple[FramedWall, ...], _MANY] = ()
    loads: Annotated[tuple[FramedLoad, ...], _MANY] = ()
    stairs: Annotated[tuple[PlacedStair, ...], _MANY] = ()

    def check(self, findings: Findings) -> None:
        if not self.shear_walls:
            self.require(findings, ["columns", "beams"], NO_MEMBERS)

    @property
    def entries(self) -> tuple[Feature, ...]:
        return (
            *(*self.columns, *self.shear_walls, *self.beams, *self.panels),
            *(*self.cantilever_slabs, *self.walls, *self.loads),
        )
