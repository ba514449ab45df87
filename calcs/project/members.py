"""Sheets that design one member standing alone."""

import math
from typing import Annotated, ClassVar, Literal

from calcs.codes.concrete.bars import WALL_RATIO
from calcs.project import measures
from calcs.project.concrete import (
    BeamBars,
    ColumnBars,
    Layout,
    Legs,
    SlabReinforcement,
    SpacedBars,
    check_layout,
    check_legs,
    check_round_bars,
)
from calcs.project.fields import (
    BeamSize,
    Entry,
    Flag,
    Height,
    MemberSize,
    Section,
    SectionSize,
    SlabThickness,
    SpanLength,
    WallThickness,
    choice,
    count,
    listed,
    measure,
)
from calcs.project.findings import Findings
from calcs.project.footings import (
    BearingPressure,
    Friction,
    PadDepth,
    PadPlan,
    PadSide,
    Pairing,
    Pile,
    PileCount,
    PileSpacing,
    check_sides,
    check_spacing,
)
from calcs.project.member_sheet import MemberSpec, Spanning, System
from calcs.project.named_loads import Imposed, Weight
from calcs.project.sheet import Surroundings
from calcs.project.stairs import Going, Landing, Riser
from calcs.project.subframe import Flange, Redistribution, check_redistribution

Edges = Literal["0", "1", "2"]

Moment = Annotated[float, measure(measures.MOMENT, (0.1, 20_000), "any")]
Force = Annotated[float, measure(measures.FORCE, (0.1, 50_000), "any")]
Inset = Annotated[float, measure(measures.LENGTH, (0.02, 0.2))]
EndMoments = Annotated[tuple[Moment, ...], listed(2, least=2)]
WallLength = Annotated[float, measure(measures.LENGTH, (0.5, 30))]
EffectiveLength = Annotated[float, measure(measures.LENGTH, (0.5, 25))]


class BeamSectionSpec(MemberSpec):
    kind: ClassVar = "beam"

    section: BeamSize
    flange: Flange | None = None
    depth: Annotated[float, measure(measures.LENGTH, (0.05, 3))] | None = None
    top_depth: Inset | None = None
    moment: Moment
    shear: Force | None = None
    torsion: Moment | None = None
    service_moment: Moment | None = None
    redistribution: Redistribution = 0.0
    span: SpanLength | None = None
    system: Annotated[System, choice(System)] | None = None
    bars: BeamBars | None = None
    compression_bars: BeamBars | None = None
    links: SpacedBars | None = None
    legs: Legs | None = None

    def check(self, findings: Findings) -> None:
        b, h = self.section
        check_legs(self, self.legs, findings)
        if self.given("span") or self.given("system"):
            self.require(findings, ["span", "system"], "the check of span/depth needs both")
        if self.depth and (self.depth >= h or self.depth <= h / 2):
            findings.error(
                self.line("depth"), "'depth' is d; write more than half of h, and less than h"
            )
        if self.top_depth and self.top_depth >= h / 2:
            findings.error(self.line("top_depth"), "'top_depth' is d2; write less than half of h")
        if self.flange and (self.flange.width <= b or self.flange.thickness >= h):
            findings.error(
                self.flange.line(),
                "the flange does not fit; make it wider than the web and thinner than the beam",
            )
        if self.system and (self.moment < 0) != (self.system == "cantilever"):
            findings.error(
                self.line("system"),
                "a cantilever hogs; write its moment as negative"
                if self.system == "cantilever"
                else "span/depth is checked where a span sags; remove 'span' and 'system'",
            )
        if self.service_moment is not None and self.moment * self.service_moment <= 0:
            findings.error(self.line("service_moment"), "give it the same sign as 'moment'")

    def check_references(self, around: Surroundings, findings: Findings) -> None:
        super().check_references(around, findings)
        check_redistribution(self, self.redistribution, around, findings)


class ColumnSectionSpec(MemberSpec):
    kind: ClassVar = "column"

    section: SectionSize | None = None
    diameter: MemberSize | None = None
    bar_inset: Inset | None = None
    bars: ColumnBars | None = None
    layout: Layout | None = None
    links: SpacedBars | None = None
    braced: Flag = True
    effective_length: EffectiveLength
    effective_length_b: EffectiveLength | None = None
    height: EffectiveLength | None = None
    axial: Force
    end_moments: EndMoments = (0.0, 0.0)
    end_moments_b: EndMoments = (0.0, 0.0)

    @property
    def sides(self) -> Section:
        return self.section or Section(*[self.diameter or math.nan] * 2)

    def check(self, findings: Findings) -> None:
        if self.given("diameter"):
            self.refuse(findings, ["section"], "has no use beside 'diameter'; remove it")
            check_round_bars(self, self.bars, self.layout, findings)
        else:
            self.require(findings, ["section"], "give it as b x h, or a round one's 'diameter'")
            check_layout(self, self.bars, self.layout, findings)
        if max(self.sides) > WALL_RATIO * min(self.sides):
            findings.error(
                self.line("section"),
                f"one side is over {WALL_RATIO} times the other, so this is a wall; write "
                "'type: shear-wall'",
            )
        if self.bar_inset and self.bar_inset > 0.4 * min(self.sides):
            findings.error(
                self.line("bar_inset"), "this leaves no room between the bars; write a smaller one"
            )
        if self.axial < 0:
            findings.warn(self.line("axial"), "the axial force is negative, so it is a tension")


class ShearWallSpec(MemberSpec):
    kind: ClassVar = "column"

    length: WallLength
    thickness: WallThickness
    height: Height
    effective_height: EffectiveLength | None = None
    axial: Force
    moment: Annotated[float, measure(measures.MOMENT, (0.1, 500_000), "any")]
    shear: Force
    end_moments: EndMoments = (0.0, 0.0)
    vertical: SpacedBars | None = None
    horizontal: SpacedBars | None = None

    def check(self, findings: Findings) -> None:
        if self.length < WALL_RATIO * self.thickness - 1e-9:
            findings.error(
                self.line("length"),
                f"this is under {WALL_RATIO} times its thickness; write 'type: column-section'",
            )
        if self.axial < 0:
            findings.warn(self.line("axial"), "the axial force is negative, so it is a tension")


class SlabSpec(MemberSpec, SlabReinforcement):
    kind: ClassVar = "slab"

    thickness: SlabThickness
    span: SpanLength
    long_span: SpanLength
    spanning: Annotated[Spanning, choice(Spanning)] | None = None
    continuous_long_edges: Annotated[Edges, choice(Edges)] = "0"
    continuous_short_edges: Annotated[Edges, choice(Edges)] = "0"
    equal_spans: Annotated[int, count(100)] = 1
    permanent: Weight
    variable: Imposed

    @property
    def action(self) -> Spanning:
        return self.spanning or ("one-way" if self.long_span > 2 * self.span else "two-way")

    def check(self, findings: Findings) -> None:
        edges = ["continuous_long_edges", "continuous_short_edges"]
        if self.action == "cantilever":
            self.refuse(
                findings,
                [*edges, "bottom", "bottom_x", "bottom_y"],
                "has no use in a cantilever; remove it",
            )
        else:
            self.require(findings, edges, "say how many there are: 0, 1 or 2")
        if self.action != "one-way" or self.continuous_long_edges == "0":
            self.refuse(findings, ["equal_spans"], "is for a continuous one-way slab; remove it")
        if self.action == "two-way" and self.span > self.long_span:
            findings.error(self.line("span"), "'span' is the short one; swap it with 'long_span'")
        elif self.action == "two-way" and self.long_span > 2 * self.span:
            findings.error(
                self.line("spanning"),
                "a panel over twice as long as wide spans one way; remove this",
            )


class PadLoad(Entry):
    axial: Annotated[float, measure(measures.FORCE, (1, 50_000), "not negative")]
    moment_x: Moment = 0.0
    moment_y: Moment = 0.0
    shear_x: Force = 0.0
    shear_y: Force = 0.0


class FootingSpec(MemberSpec):
    kind: ClassVar = "footing"

    column: SectionSize
    permanent: PadLoad
    variable: PadLoad
    size: PadPlan | None = None
    thickness: PadDepth | None = None
    starters: ColumnBars | None = None
    bars: SpacedBars | None = None

    def check(self, findings: Findings) -> None:
        if self.size and (self.size.b <= self.column.b or self.size.h <= self.column.h):
            findings.error(self.line("size"), "it is no bigger than its column; enlarge it")


class PadSpec(FootingSpec):
    bearing_pressure: BearingPressure
    friction: Friction | None = None
    size_x: PadSide | None = None
    size_y: PadSide | None = None

    def check(self, findings: Findings) -> None:
        super().check(findings)
        check_sides(self, findings)


class PileCapSpec(FootingSpec):
    pile: Pile
    piles: PileCount | None = None
    spacing: PileSpacing | None = None

    def check(self, findings: Findings) -> None:
        super().check(findings)
        if self.size:
            self.require(findings, ["piles"], "say how many are under a cap of this size")
        if self.pile:
            check_spacing(self, self.spacing, self.pile, findings)


class WallFootingSpec(MemberSpec):
    kind: ClassVar = "footing"

    length: WallLength
    wall_thickness: WallThickness
    permanent: PadLoad
    variable: PadLoad
    bearing_pressure: BearingPressure | None = None
    friction: Friction | None = None
    pile: Pile | None = None
    spacing: PileSpacing | None = None
    thickness: PadDepth | None = None
    starters: SpacedBars | None = None
    bars: SpacedBars | None = None

    def check(self, findings: Findings) -> None:
        if self.pile:
            reason = "is for a strip on the ground; remove it, or 'pile'"
            self.refuse(findings, ["bearing_pressure", "friction"], reason)
            check_spacing(self, self.spacing, self.pile, findings)
        else:
            self.require(findings, ["bearing_pressure"], "give that, or a 'pile'")
            self.refuse(findings, ["spacing"], "is for piles; remove it")


class PairedColumn(Entry):
    column: SectionSize
    permanent: PadLoad
    variable: PadLoad
    starters: ColumnBars | None = None


class CombinedFootingSpec(MemberSpec, Pairing):
    kind: ClassVar = "footing"

    columns: Annotated[tuple[PairedColumn, ...], listed(2, least=2)]
    distance: SpanLength
    bearing_pressure: BearingPressure
    friction: Friction | None = None

    def check(self, findings: Findings) -> None:
        super().check(findings)
        if self.distance <= sum(each.column.b for each in self.columns) / 2:
            findings.error(self.line("distance"), "the columns overlap; give it between centres")


class StairSpec(MemberSpec):
    kind: ClassVar = "slab"

    riser: Riser
    going: Going
    goings: Annotated[int, count(40)]
    waist: SlabThickness
    landing_thickness: SlabThickness | None = None
    landings: Annotated[
        tuple[Landing, ...],
        listed(2, least=2),
    ] = (0.0, 0.0)
    landing_across: SpanLength | None = None
    shared_landing: Flag = False
    continuous_ends: Annotated[Edges, choice(Edges)] = "0"
    permanent: Weight
    variable: Imposed
    bars: SpacedBars | None = None

    def check(self, findings: Findings) -> None:
        if not self.given("landings"):
            self.refuse(findings, ["landing_thickness"], "has no landing; give 'landings'")
        if not (self.landings and self.landings[-1]):
            reason = "is for a landing at the second end; give its length in 'landings'"
            self.refuse(findings, ["landing_across", "shared_landing"], reason)
        if self.landing_across:
            self.refuse(
                findings, ["shared_landing"], "has no use beside 'landing_across'; remove it"
            )
