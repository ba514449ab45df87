"""Every frame at every level under vertical load. Like sub-frames share one sheet."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import field, replace

from calcs.analysis.governing import ByHand
from calcs.analysis.hand.envelope import Case, Effect, Extreme, worst
from calcs.analysis.hand.patterns import Superposition
from calcs.analysis.model import SubFrame
from calcs.analysis.sub_frames import column_profile
from calcs.codes.combinations import WindCombination
from calcs.codes.concrete.bars import WALL_RATIO
from calcs.frozen import frozen
from calcs.project.subframe import SubframeSpec
from calcs.project.whole_building import BuildingSpec
from calcs.record.blocks import Head
from calcs.record.text import link, series, sym
from calcs.record.values import Value, amount
from calcs.record.writer import SheetWriter
from calcs.sheets.building import envelope_tables, shared_beams
from calcs.sheets.combined.cases import write_vertical
from calcs.sheets.job import Job
from calcs.sheets.loads import likeness
from calcs.sheets.loads.beams import beam_loads
from calcs.sheets.subframe import (
    case_tables,
    checks,
    description,
    extremes,
    figures,
    span_working,
    working,
)
from calcs.sheets.subframe.analysis import Analysis, Level
from calcs.sheets.subframe.case_tables import short_name
from calcs.sheets.subframe.design_loads import check_6_10b_suffices, max_and_min
from calcs.sheets.subframe.extremes import Envelope
from calcs.sheets.subframe.hand_frame import Run
from calcs.sheets.subframe.sheet import load_frame, write_model
from calcs.structure.spans import Place, joints_of

_CHARACTERISTIC = WindCombination(1, 0, 0), WindCombination(1, 1, 0)


@frozen(eq=False)
class LevelFrame:
    hand: ByHand
    sheet: SheetWriter
    verticals: Mapping[str, Run] = field(default_factory=dict)
    """The vertical part of each wind combination; and for a beam that is carried, G and G + Q."""
    cases_address: str = ""
    reactions: Mapping[int, tuple[Value, Value]] = field(default_factory=dict)
    """G_k and Q_k on the beams that carry it, by joint."""


def _like_sub_frames(job: Job) -> dict[Place, list[Place]]:
    def find() -> dict[Place, list[Place]]:
        groups: dict[Hashable, list[Place]] = {}
        for place in likeness.frame_places(job):
            groups.setdefault(likeness.sub_frame_likeness(place, job), []).append(place)
        return {place: alike for alike in groups.values() for place in alike}

    return job.once("like sub-frames", find)


def level_frame(place: Place, job: Job) -> LevelFrame:
    places = _like_sub_frames(job)[place]
    return job.once(("sub-frame of", places[0]), lambda: _write_sheet(places, job))


def reactions_of(place: Place, job: Job) -> Mapping[int, tuple[Value, Value]]:
    """A beam that the hand method does not cover hands on the whole solution's."""
    if job.layout(place.level).why_shared(place.line):
        return shared_beams.reactions(place, level_frame(place, job).sheet, job)
    return level_frame(place, job).reactions


def _write_sheet(places: Sequence[Place], job: Job) -> LevelFrame:
    assert job.file.whole
    (line, level), loads = places[0], beam_loads(places[0], "downstand", job)
    where = likeness.brief_where(places, job.structure)
    if why := job.layout(level).why_shared(line):
        sheet = job.new_sheet(f"frame:{line}:{level}", f"No sub-frame: {where}")
        sheet.is_brief = True
        shared_beams.describe(sheet, places, why, job)
        frame = likeness.building_frame(places[0], job)
        return LevelFrame(ByHand(frame, loads.spans, sheet.id), sheet)
    sheet = job.new_sheet(f"frame:{line}:{level}", f"Sub-frame: {where}", "frames")
    sheet.is_brief = job.lead not in places
    if not sheet.is_brief:
        sheet.start_afresh()
    return _write_frame(sheet, job.file.whole, places, job)


def _write_frame(
    sheet: SheetWriter, options: BuildingSpec, places: Sequence[Place], job: Job
) -> LevelFrame:
    line, level = places[0]
    layout = job.layout(level)
    joints = joints_of(layout.frames[line])
    lowest = level == job.building.levels[0] and any(joint.column for joint in joints)
    carriers = {
        number: carrier.name
        for number, joint in enumerate(joints)
        if (carrier := layout.path.carriers.get((layout.frames[line][0].beam, joint)))
    }
    spec = SubframeSpec.following(
        options,
        {"stiffness": "stiffness", "redistribution": "redistribution"},
        **{"id": sheet.id, "type": "subframe", "frame": line, "level": level, "far_ends": lowest},
    )
    sheet.results["occurs"] = likeness.as_results(places)
    sheet.heading("Model")
    with sheet.at("summary"):
        where = likeness.where(places, job.structure)
        with sheet.repeat_if(where in sheet.title):
            sheet.note(f"This sheet is for {where}.")
        with sheet.incidentally(), sheet.repeat_if(sheet.is_brief):
            description.describe(sheet, spec, job)
        _describe_supports(sheet, places[0], list(carriers.values()), job)
    with sheet.repeat_if(True):
        frame = write_model(sheet, spec, job, places)
    loads = beam_loads(places[0], "downstand", job)
    loads_in = job.once(("design loads", loads), lambda: sheet.id)
    same_loads = sheet.is_brief and loads_in != sheet.id
    with sheet.at("summary"):
        with sheet.repeat_if(sheet.is_brief):
            figures.draw_frame(sheet, "The sub-frame", frame)
        sheet.heading("Loads")
        with sheet.repeat_if(sheet.is_brief):
            sheet.note(f"The characteristic loads are from {link(loads.address)}.")
        if sheet.is_brief:
            sheet.signpost(_as_elsewhere(loads.address, loads_in * same_loads, lowest, job))
    loaded = load_frame(sheet, spec, job, frame, loads.spans, False, same_loads)
    analysis = _LevelAnalysis(sheet, spec, job, loaded)
    analysis.hides_factors = sheet.is_brief
    analysis.is_carried = bool(carriers)
    analysis.leads = analysis.is_carried or not job.leaders.isdisjoint(places)
    solved = analysis.write_results()
    reactions = _write_reactions(sheet, frame, carriers, analysis.verticals) if carriers else {}
    sheet.heading("Checks")
    with sheet.checks_in_brief():
        check_6_10b_suffices(sheet, loads.spans, job.basis)
        checks.write_checks(sheet, [*solved.runs, *analysis.verticals.values()], cut_short=False)
    cases = [run.whole for run in solved.runs]
    every_effect = dict(solved.untrimmed) | feet(cases, lowest)
    # Links are designed for the greater of the elastic and the redistributed shears.
    for effect, elastic in solved.elastic.items():
        if effect.kind.endswith("shear") and elastic.value > every_effect[effect].value:
            every_effect[effect] = elastic
    verticals = {name: run.whole for name, run in analysis.verticals.items()}
    hand = ByHand(
        *(frame, loads.spans, analysis.envelope_address, every_effect),
        *(cases, solved.before_redistribution, verticals),
    )
    return LevelFrame(hand, sheet, analysis.verticals, analysis.cases_address, reactions)


def _as_elsewhere(loads: str, fixed_ends: str, lowest: bool, job: Job) -> str:
    assert job.lead
    worked = "frame:{}:{}".format(*_like_sub_frames(job)[job.lead][0])
    bases = f" Bases {job.building.base}"
    bases += f", so their columns count ¾ {sym('K')}." if job.building.base == "pinned" else "."
    source = (
        f"Design loads and fixed-end moments are from {link(fixed_ends)}"
        if fixed_ends
        else f"Loads are from {link(loads)}"
    )
    factors = "" if fixed_ends else f" {max_and_min(job.basis)}"
    return f"{source}; steps as in {link(worked)}.{factors}" + bases * lowest


def _describe_supports(sheet: SheetWriter, place: Place, carriers: Sequence[str], job: Job) -> None:
    members, columns = (
        job.layout(place.level).frames[place.line],
        job.structure.storey(place.level).columns,
    )
    if carriers:
        sheet.note(f"It rests on beam {series(carriers)}: a knife edge, which does not deflect.")
    skew = [
        joint.column
        for joint in joints_of(members)
        if (column := columns.get(joint.column))
        and not column.is_wall
        and sorted(column_profile(column, members[0].beam.heading)[:2]) != sorted(column.size)
    ]
    if walls := [j.column for j in joints_of(members) if j.column and not j.has_column]:
        sheet.note(
            f"Wall {series(walls)} is given as a column: whole if it is in line with the beam, and "
            f"otherwise as a length of {WALL_RATIO} times its thickness (our rule)."
        )
    if skew:
        hows = ("round" if columns[name].is_round else "at an angle to the beam" for name in skew)
        how = " or ".join(dict.fromkeys(hows))
        sheet.note(
            f"Column {series(skew)} is {how}, and is given as the rectangle that "
            "has the same area and second moment in this plane."
        )


def _write_reactions(
    sheet: SheetWriter, frame: SubFrame, carriers: Mapping[int, str], verticals: Mapping[str, Run]
) -> dict[int, tuple[Value, Value]]:
    cases = [verticals[part.vertical].whole for part in _CHARACTERISTIC]
    sheet.heading("Reactions on the supporting beams")
    with sheet.at("summary"):
        case_tables.write_statics_tables(sheet, frame, cases)
        found = {joint: [case.reaction(joint) for case in cases] for joint in carriers}
        address = sheet.table(
            "Characteristic reactions",
            ["On beam", *(Head(sym(symbol), "kN") for symbol in ("G_R", "Q_R"))],
            [
                [carriers[j], amount(G, "kN"), amount(both - G, "kN")]
                for j, (G, both) in found.items()
            ],
            footnote=f"{sym('Q_R')} is the difference between the two cases. These load the beams "
            "that carry this one.",
        )
    sheet.results["reaction"] = {
        carriers[joint]: {"G_k": G, "Q_k": both - G} for joint, (G, both) in found.items()
    }
    return {
        joint: (Value("G_R", G, "kN", address), Value("Q_R", both - G, "kN", address))
        for joint, (G, both) in found.items()
    }


def feet(cases: Sequence[Case], lowest: bool) -> dict[Effect, Extreme]:
    """The greatest moment at the foot of each of the lowest columns."""
    effects = [
        Effect("far_column", j, side=s) for j, s in cases[0].columns if lowest and s == "below"
    ]
    return {effect: worst(effect, cases) for effect in effects}


class _LevelAnalysis(Analysis):
    """On a brief sheet, only working of a new kind is printed."""

    leads = is_carried = has_one_case = False
    warns_of_uplift = False
    """The whole solution follows it down to the foundations."""
    envelope_address = cases_address = ""

    def __init__(self, sheet: SheetWriter, spec: SubframeSpec, job: Job, level: Level) -> None:
        super().__init__(sheet, spec, job, level)
        self.verticals: dict[str, Run] = {}

    def _compares_patterns(self) -> bool:
        warns = self.every or "alternate" not in self.job.file.basis.patterns
        return warns or self.job.purpose != "verdict"

    def _write_cases(self, runs: Sequence[Run], purposes: dict[str, str]) -> None:
        # The basis has the patterns, and a case's name says which spans are loaded.
        with self.sheet.at("full"):
            super()._write_cases(runs, purposes)

    def _draw_envelopes(
        self, cases: Sequence[Case], final: Envelope, bounds: Sequence[Superposition]
    ) -> None:
        # A designed beam's envelopes are drawn with its bars.
        is_drawn = self.leads and not (self.sheet.is_brief and self.job.file.designed)
        if is_drawn or self.sheet.report_detail == "full":
            figures.draw_envelopes(self.sheet, self.frame, cases, final, bounds)
        with self.sheet.repeat_if(self.sheet.is_brief or bool(self.job.file.designed)):
            figures.draw_column_envelope(self.sheet, self.frame, final, self.spec.far_ends)

    def _write_working(self, runs: Sequence[Run], brief: bool) -> None:
        sheet = self.sheet
        with sheet.incidentally():
            if sheet.report_detail == "full":
                super()._write_working(runs, brief)
            elif self.leads and sheet.prints:
                self._write_greatest_hogging(runs)
        self._solve_verticals(runs[0])

    def _write_greatest_hogging(self, runs: Sequence[Run]) -> None:
        sheet = self.sheet
        run = max(
            runs, key=lambda r: round(max(-s.least.moment for s in r.whole.spans.values()), 6)
        )
        name, spans = short_name(run.name), run.whole.spans
        sheet.heading(f"Case: {name}, which has the greatest hogging")
        source = working.write_distribution(sheet, run, self.spec.far_ends, sheet.is_brief)
        for number in sorted(spans, key=lambda i: round(spans[i].least.moment, 6)):
            form = bool(run.loads(number).only_uniform), any(self.frame.free_ends(number))
            # A span at min would put values in the Output column that are not for design.
            if run.pattern[number] and sheet.is_new("span form", *form):
                sheet.heading(f"Span {self.frame.end_name(number)} in case {name}", minor=True)
                span_working.write_span(
                    sheet, self.frame, number, spans[number], run.loads(number), source
                )
        has_overhang = any(joint.support == "free" for joint in self.frame.joints)
        if has_overhang or not all(run.loads(number).only_uniform for number in spans):
            figures.draw_loads(sheet, self.frame, run.whole, f"in case {name}")

    def _solve_verticals(self, like: Run) -> None:
        sheet = self.sheet
        wanted = [*self.job.basis.wind_combinations] if self.job.file.has_plane_frames else []
        wanted += _CHARACTERISTIC if self.is_carried else ()
        for combination in wanted:
            if combination.vertical not in self.verticals:
                with sheet.full_only_if(not self._is_wanted(combination)), sheet.like("vertical"):
                    sheet.heading(f"Case: {combination.vertical} on all spans")
                    run = write_vertical(sheet, self.level, like.hand, combination, self.job)
                    working.write_distribution(sheet, run, self.spec.far_ends)
                self.verticals[combination.vertical] = run

    def _is_wanted(self, combination: WindCombination) -> bool:
        """In print. A plane frame's sums with wind are only a check, unless a method is named."""
        assert self.job.file.whole
        is_reaction = self.is_carried and combination in _CHARACTERISTIC
        return is_reaction or self.job.file.whole.names_a_hand_method

    def _write_case_tables(self, cases: Sequence[Case], caption: str) -> None:
        sheet = self.sheet
        combinations = *self.job.basis.wind_combinations, *_CHARACTERISTIC
        wanted = {
            c.vertical for c in combinations if self._is_wanted(c) or sheet.report_detail == "full"
        }
        verticals = [run.whole for name, run in self.verticals.items() if name in wanted]
        self.has_one_case = len(cases) == 1
        with sheet.full_only_if(not (verticals or (self.leads and not self.has_one_case))):
            self.cases_address = case_tables.write_end_moments(
                sheet, self.frame, [*cases, *verticals], caption
            )
            if verticals:
                sheet.signpost(
                    "A case named by its factors has them on all spans. It is for the wind "
                    "combinations or the beams below, and is not in the envelope."
                )
        with sheet.full_only_if(sheet.is_brief):
            if self.spec.far_ends and self.job.building.base == "fixed" and sheet.prints:
                below = [
                    replace(
                        case, columns={k: m for k, m in case.columns.items() if k[1] == "below"}
                    )
                    for case in (*cases, *verticals)
                ]
                case_tables.write_end_moments(
                    sheet, self.frame, below, "Moments at the bases", far=True
                )
            case_tables.write_statics_tables(sheet, self.frame, cases)

    def _write_envelope(
        self, final: Envelope, elastic: Envelope | None, every: Envelope | None
    ) -> None:
        sheet = self.sheet
        # With one case, the table of design forces has all of it.
        with sheet.full_only_if(sheet.is_brief and self.leads and self.has_one_case):
            self.envelope_address = envelope_tables.write_gravity_envelope(
                sheet, self.frame, final, every
            )
        with sheet.full_only_if(elastic is None):
            if sheet.prints:
                super()._write_envelope(final, elastic, every)
        extremes.record_envelope(sheet, self.frame, final, every)
