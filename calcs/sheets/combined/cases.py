"""Adds the moments of a swaying frame to those of one level under vertical load."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from calcs.analysis.hand.envelope import Case, ColumnMoments
from calcs.analysis.hand.span import Span
from calcs.analysis.model import SubFrame
from calcs.analysis.sway_model import StoreyForces
from calcs.codes.combinations import WindCombination
from calcs.record.blocks import Cell, Head
from calcs.record.values import given
from calcs.record.writer import SheetWriter
from calcs.sheets.checking import EQUILIBRIUM, write_check
from calcs.sheets.job import Job
from calcs.sheets.lateral.sheet import Sway
from calcs.sheets.subframe import checks
from calcs.sheets.subframe.analysis import Level
from calcs.sheets.subframe.design_loads import Factors, Loading, factor_span
from calcs.sheets.subframe.fixed_ends import LoadedBeam, fixed_end_moments
from calcs.sheets.subframe.hand_frame import HandFrame, MemberEnd, Run


class Combined(NamedTuple):
    combination: WindCombination
    vertical: Run
    sway_moments: Mapping[MemberEnd, ColumnMoments]
    either_way: tuple[Case, Case]
    beam_shears: Mapping[int, float]
    """From the lateral sheet, factored."""
    source: str = ""
    """The address of the table that adds them up."""

    @property
    def lateral(self) -> Case:
        beams = self.vertical.part.frame.beams
        unloaded = Case(
            "",
            {i: Span(beam.length, (), (0.0, 0.0)) for i, beam in enumerate(beams)},
            dict.fromkeys(self.vertical.whole.columns, ColumnMoments(0.0, 0.0)),
        )
        return _plus(unloaded, "Lateral", self.sway_moments, 1)


class LevelSway:
    """One level of a lateral sheet, as its sub-frame numbers the members."""

    def __init__(self, sway: Sway, level: str, frame: SubFrame) -> None:
        self.sway, self.frame = sway, frame
        self.storey = sway.frame.levels.index(level)
        has_tip = frame.joints[0].support == "free"
        self._wind: dict[MemberEnd, ColumnMoments] = {}
        self._shift = sway.frame.reach(self.storey).start - has_tip

    def moment(self, storeys: Sequence[StoreyForces] | None, member: MemberEnd) -> ColumnMoments:
        """Clockwise on the member, at this end and at its other."""
        if not storeys or (not member.side and any(self.frame.free_ends(member.span))):
            return ColumnMoments(0.0, 0.0)
        if member.side:
            forces, line = (
                storeys[self.storey + (member.side == "above")],
                member.joint + self._shift,
            )
            ends = -forces.top[line], -forces.foot[line]
            return ColumnMoments(*(ends[::-1] if member.side == "above" else ends))
        here, bay = storeys[self.storey], member.span + self._shift
        ends = here.beam_left[bay], here.beam_right[bay]
        return ColumnMoments(ends[member.end], ends[1 - member.end])

    def combine(self, vertical: Run, combination: WindCombination) -> Combined:
        sway = self.sway
        scale, added = combination.W / sway.factor, sway.added.get(combination)
        moments = {}
        if not self._wind:
            self._wind = {each: self.moment(sway.wind, each) for each in vertical.hand.members}
        for member, wind in self._wind.items():
            extra = self.moment(added, member)
            moments[member] = ColumnMoments(
                scale * wind.near + extra.near, scale * wind.far + extra.far
            )
        shears = {
            bay - self._shift: scale * sway.wind[self.storey].beam_shear[bay]
            + (added[self.storey].beam_shear[bay] if added else 0.0)
            for bay in sway.frame.bays_in(self.storey)
        }
        return Combined(
            combination,
            vertical,
            moments,
            (
                _plus(vertical.whole, combination.name("+"), moments, 1),
                _plus(vertical.whole, combination.name("-"), moments, -1),
            ),
            shears,
        )


def _plus(case: Case, name: str, moments: Mapping[MemberEnd, ColumnMoments], sense: int) -> Case:
    spans, columns = {}, {}
    for i, span in case.spans.items():
        (left, right), (near, far) = span.end_moments, moments[MemberEnd(i, i)]
        ends = left + sense * near, right + sense * far
        spans[i] = Span(span.length, span.loads, ends, span.free_ends)
    for (joint, side), own in case.columns.items():
        near, far = moments[MemberEnd(joint, -1, side)]
        columns[joint, side] = ColumnMoments(own.near + sense * near, own.far + sense * far)
    return Case(name, spans, columns, case.supports)


def write_vertical(
    sheet: SheetWriter, level: Level, hand: HandFrame, combination: WindCombination, job: Job
) -> Run:
    key = "vertical", combination.vertical, *level.spans, *level.frame.tips
    beam = job.once_if_untraced(sheet, key, partial(_load_all_spans, sheet, level, combination))
    return hand.solve(beam, (True,) * len(level.spans), combination.vertical, None)


def _load_all_spans(sheet: SheetWriter, level: Level, combination: WindCombination) -> LoadedBeam:
    factors: Factors = {"permanent": (given("γ_G", combination.G),), "design": ()}
    if combination.Q:
        factors = {**factors, "variable": (given("γ_Q", combination.Q),)}
    loads = [factor_span(sheet, span, factors, "d", None) for span in level.spans]
    moments = [fixed_end_moments(sheet, level.frame, i, load, "d") for i, load in enumerate(loads)]
    rows: list[list[Cell]] = [
        [load.span.name, shape.describe(load.span.length), size, shape.unit, *by_shape[shape]]
        for load, by_shape in zip(loads, moments, strict=True)
        for shape, size in load.sizes.items()
    ]
    if rows and sheet.prints:
        heads = [Head(end, "kNm", "Fixed-end moment") for end in ("Left", "Right")]
        caption = f"Vertical load {combination.vertical}, on all spans"
        sheet.table(caption, ["Span", "Shape", "Load", "Unit", *heads], rows)
    fixed = {
        (i, True): (
            sum(m[0].magnitude for m in by_shape.values()),
            sum(m[1].magnitude for m in by_shape.values()),
        )
        for i, by_shape in enumerate(moments)
    }
    return LoadedBeam(Loading("", "", loads, loads), fixed)


def check_shears(sheet: SheetWriter, combined: Sequence[Combined]) -> None:
    gaps = (
        (
            case.spans[i].end_shears[1] - c.vertical.whole.spans[i].end_shears[1] - sense * shear,
            f"in {c.vertical.part.frame.end_name(i)} under {case.name}",
        )
        for c in combined
        for sense, case in zip((1, -1), c.either_way, strict=True)
        for i, shear in c.beam_shears.items()
    )
    write_check(
        sheet,
        "Wind shears",
        "The end shears, found from the combined moments, equal the vertical shears plus or minus "
        "the beam shears of the lateral sheet.",
        gaps,
        "kN",
        EQUILIBRIUM,
        checks.size_of(c.vertical.whole for c in combined),
    )
