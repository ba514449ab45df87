"""The sheets that design beams: those of a whole building, and that of a listed sub-frame."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from calcs.analysis.governing import RunForces
from calcs.design.beams import supports
from calcs.design.beams.demands import Analysed, Setting, merged
from calcs.design.beams.levels import DesignedRun, design_beam, design_beams
from calcs.design.materials import NoRoomError
from calcs.design.ties import Ties
from calcs.project.subframe import SubframeSpec
from calcs.record.blocks import Headline, utilisation_value
from calcs.record.text import link
from calcs.record.writer import SheetWriter
from calcs.sheets.building.beam_groups import NEAR
from calcs.sheets.design import beam_bars, beam_working, sketches, tabulate
from calcs.sheets.design.beam_bars import PlacedBeam
from calcs.sheets.design.beam_tables import Run
from calcs.sheets.design.materials import materials_of, no_room
from calcs.sheets.job import Job
from calcs.sheets.loads.likeness import counted, lines_counted

_MINOR = "design:minor-beams"


def write_listed(
    spec: SubframeSpec, analysed: Analysed, title: str, has_wind: bool, job: Job
) -> None:
    mat, frame = materials_of(job), analysed.frame
    members = job.layout(spec.level).frames[spec.frame] if spec.frame and spec.level else []
    names = [frame.end_name(number) for number in range(len(frame.beams))]
    given_bars = [merged([e for e in spec.bars if e.span in ("", name)]) for name in names]
    try:
        run = Run(
            "",
            *design_beam(
                mat, analysed, members, given_bars, Setting(supports.of_frame(mat, frame))
            ),
        )
    except NoRoomError:
        raise no_room(f"a beam of {spec.id}", spec.line(), job) from None
    sheet = job.new_sheet(f"bars:{spec.id}", f"Beam design. {title}", "beams")
    with sheet.at("summary"):
        mat.state(sheet, mat.covers["beam"])
        sheet.note(
            f"The forces are the envelope of {link(spec.id)}. Its columns are not designed, as a "
            "sub-frame does not give their axial load. No room is left for the bars of crossing "
            "beams."
        )
        if any(joint.columns for joint in frame.joints):
            sheet.leaves("whether beams' bars pass the columns'")
        beam_working.describe(sheet)
        sheet.note(
            "A sub-frame leaves out sway under vertical load, the columns' unequal shortening and "
            "the carry-over from other floors. A sheet of type: building has them."
        )
    if members and not job.building.is_held and not has_wind:
        sheet.warn(
            "This frame takes wind, and these bars are for vertical load alone. Design from a "
            "combined sheet, and write 'design: false' in this one.",
            unchecked="wind in beams",
        )
    beam_working.write_runs(sheet, [run], mat.covers["beam"], job.purpose != "verdict")
    beams = [PlacedBeam("", "", span.demand.name, span, sheet.id) for span in run.spans]
    with sheet.at("summary"):
        sections = beam_bars.Sections(run.spans)
        beam_bars.write_schedule(sheet, "Reinforcement", [("", b) for b in beams], sections)
        sketches.draw(sheet, "Sections", sections.cuts(mat), (35, 45))
    for beam in beams:
        for path, value in beam_bars.results(beam.span):
            sheet.result(("spans", beam.name, *path), value)
    each = [tabulate.worst(beam.span.trials, beam.name) for beam in beams]
    tabulate.warn_of_target(sheet, mat.target, each)
    most = max(each)
    used = utilisation_value(most.utilisation)
    sheet.headlines.append(Headline("Greatest utilisation", used, most.where, most.check))


class BeamGroup(NamedTuple):
    """Runs that have the same spans and the same bars."""

    title: str
    runs: Sequence[RunForces]
    designed: DesignedRun
    sheet: str


class DesignedBeams(NamedTuple):
    every: list[PlacedBeam]
    groups: list[BeamGroup]
    tables: list[tuple[str, list[tuple[str, PlacedBeam]]]]
    """For the schedule, with like beams once: a caption, and each beam with where it is."""


def write_beams(
    groups: Sequence[Sequence[RunForces]],
    sources: Mapping[RunForces, str],
    around: supports.Supports,
    ties: Ties,
    job: Job,
) -> DesignedBeams:
    paths = {level: job.layout(level).path for level in job.structure.levels}
    found = design_beams(groups, sources, around, ties, paths)
    designed = DesignedBeams([], [], [])
    everywhere, drawn_in = _by_design(found, found), dict[int, str]()
    families = _families(found, job)
    # The sheet with the greatest moment is written first, so that its span is the one worked.
    for name in sorted(families, key=lambda name: -_greatest_moment(families[name], found)):
        runs, is_minor = families[name], name == _MINOR
        lines = (run.members[0].line for run in runs)
        which = "secondary and edge beams" if is_minor else lines_counted(lines, job.structure)
        alike = _by_design(runs, found)
        printed = [_printed(each, found, job) for each in alike.values()]
        sheet = _write_sheet(name, which, printed, designed, job)
        for key, run in zip(alike, printed, strict=True):
            if drawn_in.setdefault(key, name) != name:
                sheet.signpost(f"The beam at {run.where} is drawn in {link(drawn_in[key])}.")
                continue
            every = everywhere[key]
            lines = (each.members[0].line for each in every)
            title = (
                f"{lines_counted(lines, job.structure)}, {_where(every, job)}"
                if not is_minor
                else run.where
            )
            designed.groups.append(BeamGroup(title, every, found[every[0]], name))
    for name, runs in families.items():
        designed.every.extend(_placed(runs, found, name))
    if families:
        _warn_of_shallow_supports(job.sheets[-1], job)
    return designed


def _families(found: Mapping[RunForces, DesignedRun], job: Job) -> dict[str, list[RunForces]]:
    """By the id of their sheet: the runs of lines that have the same bars at every level."""
    from_the_ground = sorted(found, key=lambda run: job.structure.levels.index(run.level))
    frames: dict[str, list[RunForces]] = {line: [] for line in job.structure.lines}
    for run in (run for run in from_the_ground if not run.members[0].is_minor):
        frames[run.members[0].line].append(run)
    names: dict[Hashable, str] = {}
    families: dict[str, list[RunForces]] = {}
    for line, own in frames.items():
        if key := tuple((run.level, id(found[run])) for run in own):
            families.setdefault(names.setdefault(key, f"design:beams:{line}"), []).extend(own)
    minor = [run for run in from_the_ground if run.members[0].is_minor]
    return families | ({_MINOR: minor} if minor else {})


def _by_design(
    runs: Iterable[RunForces], found: Mapping[RunForces, DesignedRun]
) -> dict[int, list[RunForces]]:
    alike: dict[int, list[RunForces]] = {}
    for run in runs:
        alike.setdefault(id(found[run]), []).append(run)
    return alike


def _greatest_moment(runs: Sequence[RunForces], found: Mapping[RunForces, DesignedRun]) -> float:
    spans = {span for run in runs for span in found[run].spans}
    return round(max(M.magnitude for span in spans for M in span.demand.moments.values()), 6)


def _where(alike: Sequence[RunForces], job: Job) -> str:
    levels, first = counted("level", (run.level for run in alike), job.structure.levels), alike[0]
    if not first.members[0].is_minor:
        return levels
    wheres = dict.fromkeys(run.members[0].beam.where for run in alike)
    return ", ".join(filter(None, [first.members[0].line, *wheres, levels]))


def _printed(alike: Sequence[RunForces], found: Mapping[RunForces, DesignedRun], job: Job) -> Run:
    members = [
        [(f"beam {run.members[span].line} {run.members[span].where}", run.level) for run in alike]
        for span in range(len(alike[0].members))
    ]
    return Run(_where(alike, job), *found[alike[0]], members)


def _placed(
    runs: Sequence[RunForces], found: Mapping[RunForces, DesignedRun], sheet_id: str
) -> Iterator[PlacedBeam]:
    for run in runs:
        for member, span in zip(run.members, found[run].spans, strict=True):
            yield PlacedBeam(run.level, member.line, member.where, span, sheet_id)


def _warn_of_shallow_supports(sheet: SheetWriter, job: Job) -> None:
    for member in (member for layout in job.like_levels for member in layout.members):
        for carried in (each.run[min(each.joint, len(each.run) - 1)] for each in member.carried):
            if carried.section.h > member.section.h:
                sheet.warn(
                    f"Beam {carried.line} is deeper than {member.name} on {member.line}, which "
                    "carries it. Hanger links cannot reach its bottom bars; deepen the support.",
                    unchecked="a beam that is deeper than its support",
                )


def _write_sheet(
    sheet_id: str, which: str, runs: Sequence[Run], designed: DesignedBeams, job: Job
) -> SheetWriter:
    mat, sheet = materials_of(job), job.new_sheet(sheet_id, f"Beam design: {which}", "beams")
    first = job.once("first beam design", lambda: sheet.id)
    sheet.is_brief = first != sheet.id
    with sheet.at("summary"), sheet.incidentally():
        if sheet.is_brief:
            sheet.note(
                f"Concrete {mat.grade}; {mat.f_yk.stated}; cover {mat.covers['beam']}. Method and "
                f"notes as in {link(first)}."
            )
        else:
            mat.state(sheet, mat.covers["beam"], with_strengths=True)
            beam_working.describe(sheet)
            sheet.note(
                "The same beam at several levels is designed once, for the envelope of them all, "
                f"where the whole solution's forces in them are within {100 * NEAR:g} % of the "
                "greatest (our rule). The span with the building's greatest moment is worked."
            )
    beam_working.write_runs(sheet, runs, mat.covers["beam"], job.purpose != "verdict")
    listed = [
        (run.where, PlacedBeam("", "", span.demand.name, span, sheet_id))
        for run in runs
        for span in run.spans
    ]
    designed.tables.append((which[0].upper() + which[1:], listed))
    return sheet
