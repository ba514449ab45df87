"""A `subframe` sheet as the file describes it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from calcs.codes.en1992 import GREATEST_REDISTRIBUTION
from calcs.project import limits, measures
from calcs.project.basis import NEEDS_CONCRETE
from calcs.project.building import Base, Building
from calcs.project.concrete import SpanReinforcement
from calcs.project.features import TIP
from calcs.project.fields import (
    BeamSize,
    Entry,
    Flag,
    Height,
    Name,
    SectionSize,
    SlabThickness,
    SpanLength,
    Text,
    choice,
    count,
    listed,
    measure,
)
from calcs.project.findings import Findings, quoted
from calcs.project.sheet import SheetSpec, Surroundings
from calcs.project.span_loads import SpanLoad

Method = Literal["one-level", "two-point", "one-point", "two-cycle"]
SelfWeight = Literal["full", "downstand", "none"]
Stiffness = Literal["rectangular", "flanged"]
Support = Literal["pinned", "fixed", "free"]
Loads = Annotated[tuple[SpanLoad, ...], listed(limits.LOADS)]

Redistribution = Annotated[float, measure(measures.PERCENTAGE, (1, 30), "not negative")]

_STAND_ALONE_KEYS = ("joints", "spans", "section", "flange", "slab", "loads")


def _none_for_no_column(raw: Any) -> Any:
    return None if isinstance(raw, str) and raw.lower() in ("none", "null", "~") else raw


def check_redistribution(
    entry: Entry, percent: float, around: Surroundings, findings: Findings
) -> None:
    steel = around.basis.steel_class
    if percent > (most := GREATEST_REDISTRIBUTION[steel]):
        findings.error(
            entry.line("redistribution"),
            f"redistribution of {percent:g} % is more than class {steel} steel allows; write "
            f"{most:g} % or less",
        )


class ColumnSpec(Entry):
    section: SectionSize
    height: Height
    far_end: Annotated[Base, choice(Base)] = "fixed"


class JointSpec(Entry):
    name: Name
    support: Annotated[Support, choice(Support)] | None = None
    above: Annotated[ColumnSpec | None, BeforeValidator(_none_for_no_column)] = None
    below: Annotated[ColumnSpec | None, BeforeValidator(_none_for_no_column)] = None

    def check(self, findings: Findings) -> None:
        if self.support and (self.above or self.below):
            findings.error(
                self.line("support"),
                f"joint {self.name} is {self.support} and also has a column; give the support or "
                "the columns, not both",
            )


class Flange(Entry):
    width: Annotated[float, measure(measures.LENGTH, (0.2, 8))]
    thickness: SlabThickness


class SpanSpec(Entry):
    length: SpanLength
    section: BeamSize | None = None
    flange: Flange | None = None
    loads: Loads = ()


class SubframeSpec(SheetSpec):
    method: Annotated[Method, choice(Method)] = "one-level"
    frame: Name | None = None
    level: Name | None = None
    span: Text | None = None
    joints: Annotated[tuple[JointSpec, ...], listed(limits.SPANS + 1, least=2)] = ()
    spans: Annotated[tuple[SpanSpec, ...], listed(limits.SPANS, least=1)] = ()
    section: BeamSize | None = None
    flange: Flange | None = None
    slab: SlabThickness | None = None
    loads: Loads = ()
    self_weight: Annotated[SelfWeight, choice(SelfWeight)] | None = None
    stiffness: Annotated[Stiffness, choice(Stiffness)] = "rectangular"
    balances: Annotated[int, count(limits.BALANCES)] | None = None
    cases: Annotated[tuple[Text, ...], listed(limits.CASES, least=1)] = ()
    far_ends: Flag = False
    redistribution: Redistribution = 0.0
    design: Flag = True
    bars: Annotated[tuple[SpanReinforcement, ...], listed(limits.SPANS)] = ()

    @property
    def in_building(self) -> bool:
        return self.given("frame") or self.given("level")

    @property
    def self_weight_rule(self) -> SelfWeight:
        return self.self_weight or ("downstand" if self.in_building else "full")

    def check(self, findings: Findings) -> None:
        if self.method != "two-point":
            self.refuse(findings, ["span"], "is for the two-point method; remove it")
        if self.method == "two-cycle" and self.balances not in (None, 2):
            self.refuse(findings, ["balances"], "is always 2 in the two-cycle method; remove it")
        if self.in_building:
            self.require(findings, ["frame", "level"], "a frame of the building needs both")
            self.refuse(findings, _STAND_ALONE_KEYS, "comes from the building here; remove it")
            return
        self.require(findings, ["joints", "spans"], "give joints and spans, or frame and level")
        findings.require_distinct("the joint", ((j.line("name"), j.name) for j in self.joints))
        if self.self_weight == "downstand":
            self.require(findings, ["slab"], "give the slab's thickness, to find the downstand")
        else:
            self.refuse(findings, ["slab"], "is only for self_weight: downstand; remove it")
        if len(self.joints) < 2 or not self.spans:
            return
        if len(self.joints) != len(self.spans) + 1:
            findings.error(
                self.line("spans"),
                f"there are {len(self.joints)} joints and {len(self.spans)} spans; give one span "
                "between each two joints",
            )
            return
        self._check_supports(findings)
        names = [joint.name for joint in self.joints]
        for span, (left, right) in zip(self.spans, pairwise(names), strict=True):
            self._check_span(span, f"{left}-{right}", findings)
        self._check_names(names, [joint.support == "free" for joint in self.joints], findings)

    def check_design(self, around: Surroundings, findings: Findings) -> None:
        if not around.basis.given("concrete"):
            self.refuse(findings, ["design", "bars"], NEEDS_CONCRETE)
        elif not self.design:
            self.refuse(findings, ["bars"], "has no use with 'design: false'; remove it")
        elif self.in_building and around.has_whole:
            self.refuse(
                findings,
                ["design", "bars"],
                "has no use, as the whole building is designed; remove it",
            )

    def check_references(self, around: Surroundings, findings: Findings) -> None:
        building = around.building
        self.check_design(around, findings)
        check_redistribution(self, self.redistribution, around, findings)
        if building and building.framing and self.frame and self.type.lower() == "subframe":
            self._check_framed(self.frame, building, around, findings)
            return
        known = self.frame and self.check_frame(self.frame, building, findings)
        if not building:
            return
        placed = self.level and findings.require_known(
            self.line("level"), "level", self.level, building.levels
        )
        if self.frame and known and building.is_plain:
            names = building.grid.along(self.frame).names
            self._check_names(names, [False] * len(names), findings)
        elif self.frame and known and self.level and placed and around.built:
            if not (joints := around.built.joint_names(self.frame, self.level)):
                findings.error(
                    self.line("level"),
                    f"frame {self.frame} does not reach level {self.level}; choose a lower level",
                )
                return
            self._check_names(joints, [name == TIP for name in joints], findings)

    def _check_framed(
        self, frame: str, building: Building, around: Surroundings, findings: Findings
    ) -> None:
        level = self.level or ""
        if not around.has_whole:
            findings.error(
                self.line("frame"),
                "a framing plan's loads come from its whole solution; add a sheet of type: "
                "building",
            )
        elif findings.require_known(self.line("level"), "level", level, building.levels):
            frames = around.built.frames(level) if around.built else []
            what = f"sub-frame at level {level} named"
            if around.built and not frames:
                findings.error(
                    self.line("level"), f"level {level} has no sub-frame; choose another"
                )
            elif around.built and findings.require_known(self.line("frame"), what, frame, frames):
                joints = around.built.joint_names(frame, level)
                self._check_names(joints, [name == TIP for name in joints], findings)

    def _check_supports(self, findings: Findings) -> None:
        for joint in self.joints[1:-1]:
            if joint.support == "free":
                findings.error(
                    joint.line("support"),
                    f"joint {joint.name} is free, which only the tip of an overhang can be; "
                    "support it, or remove it and join its two spans",
                )
        held = [joint for joint in self.joints if joint.support != "free"]
        columns_act = self.method != "one-point"
        clamped = any(j.support == "fixed" or (columns_act and (j.above or j.below)) for j in held)
        if len(held) < 2 and not clamped:
            remedy = "add a column" if columns_act else "add a column and use one-level"
            findings.error(
                self.line("joints"),
                "the beam is a mechanism, free to fall or turn; support a second joint, fix one, "
                f"or {remedy}",
            )
        elif len(held) < 2 and self.method == "two-point":
            findings.error(
                self.line("method"), "no beam has two supports to be two points; use one-level"
            )

    def _check_span(self, span: SpanSpec, name: str, findings: Findings) -> None:
        section, flange = span.section or self.section, span.flange or self.flange
        if section is None:
            findings.error(
                span.line(), f"span {name} has no section; add 'section' to it or to the sheet"
            )
        if self.stiffness == "flanged" and flange is None:
            findings.error(
                span.line(),
                f"span {name} has no flange; add 'flange: {{width: ..., thickness: ...}}'",
            )
        elif flange and self.stiffness != "flanged":
            findings.error(
                flange.line(), "the flange would be ignored; add 'stiffness: flanged', or remove it"
            )
        elif flange and section and (flange.width < section.b or flange.thickness >= section.h):
            findings.error(
                flange.line(),
                f"the flange does not fit span {name}; make it wider than the web and thinner "
                "than the beam's whole depth",
            )
        for load in self.loads + span.loads:
            load.check_fits(span.length, name, findings)

    def _check_names(self, joints: Sequence[str], free: list[bool], findings: Findings) -> None:
        spans = [f"{left}-{right}" for left, right in pairwise(joints)]
        ends = spans + [f"{right}-{left}" for left, right in pairwise(joints)]
        if all(joints) and len(set(joints)) == len(joints):
            findings.require_distinct("the member end", ((self.line(), end) for end in ends))
        for entry in self.bars:
            designed = [self.span] if self.span else spans
            findings.require_known(entry.line("span"), "span", entry.span, designed)
        if self.method != "two-point":
            for case in self.cases:
                self._check_case(case, len(spans), None, findings)
            return
        beams = {name: i for i, name in enumerate(spans) if not (free[i] or free[i + 1])}
        if self.span is not None and not findings.require_known(
            self.line("span"), "beam between two supports named", self.span or "?", beams
        ):
            return
        for case in self.cases:
            beam, _, pattern = (self.span, "", case) if self.span else case.rpartition(":")
            if beam in beams:
                before, after = min(beams[beam], 1), min(len(spans) - 1 - beams[beam], 1)
                self._check_case(pattern, before + 1 + after, before, findings)
            else:
                findings.error(
                    self.line("cases"),
                    f"case {quoted(case)} names no beam; add 'span', or write B-C:max-max-min",
                )

    def _check_case(self, case: str, spans: int, at_max: int | None, findings: Findings) -> None:
        states = case.split("-")
        if len(states) != spans or not set(states) <= {"max", "min"}:
            findings.error(
                self.line("cases"),
                f"case {quoted(case)} does not fit {spans} spans; write max or min for each "
                f"from the left, as in {'-'.join(['max'] * spans)}",
            )
        elif at_max is not None and states[at_max] != "max":
            findings.error(
                self.line("cases"),
                f"case {quoted(case)} has the two-point beam at min; write max for that span",
            )
