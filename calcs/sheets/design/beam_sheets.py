"""The sheets that design beams: those of a whole building, and that of a listed sub-frame."""

from collections.abc import Hashable, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from calcs.design.beams.demands import ENDS, Analysed, demands, merged
from calcs.design.beams.flanges import flange_room
from calcs.design.beams.run import design_run
from calcs.design.materials import SMALLEST_LINK, NoRoomError
from calcs.project.layout import Member
from calcs.project.subframe import SubframeSpec
from calcs.record.blocks import Headline, utilisation_value
from calcs.record.text import link
from calcs.record.writer import SheetWriter
from calcs.sheets.building.frames import Governing
from calcs.sheets.design import beam_bars, beam_tables, sketches, tabulate
from calcs.sheets.design.beam_bars import PlacedBeam
from calcs.sheets.design.beam_tables import Run
from calcs.sheets.design.materials import materials_of, no_room
from calcs.sheets.job import Job
from calcs.sheets.loads.likeness import Place, counted


def _design(
    job: Job,
    analysed: Analysed,
    members: Sequence[Member],
    given_bars: Sequence[Mapping[str, Any]],
    drop: float,
    blame: tuple[str, int],
) -> Run:
    mat = materials_of(job)
    wanted, service = demands(mat, analysed, members, given_bars)
    try:
        return Run("", design_run(mat, wanted, drop), service)
    except NoRoomError:
        raise no_room(*blame, job) from None


def write_listed(
    spec: SubframeSpec, analysed: Analysed, title: str, has_wind: bool, job: Job
) -> None:
    mat, frame = materials_of(job), analysed.frame
    members = job.layout(spec.level).frames[spec.frame] if spec.frame and spec.level else []
    names = [frame.end_name(number) for number in range(len(frame.beams))]
    given_bars = [merged([e for e in spec.bars if e.span in ("", name)]) for name in names]
    run = _design(job, analysed, members, given_bars, 0, (f"a beam of {spec.id}", spec.line()))
    sheet = job.new_sheet(f"bars:{spec.id}", f"Beam design. {title}", "beams")
    with sheet.at("summary"):
        mat.state(sheet, mat.covers["beam"])
        sheet.note(
            f"The forces are the envelope of {link(spec.id)}. Its columns are not designed, as a "
            "sub-frame does not give their axial load. No room is left for the bars of crossing "
            "beams."
        )
        beam_tables.describe(sheet)
    if members and job.building.bracing == "unbraced" and not has_wind:
        sheet.warn(
            "This frame takes wind, and these bars are for vertical load alone. Design from a "
            "combined sheet, and write 'design: false' in this one."
        )
    beam_tables.write_runs(sheet, [run], job.purpose != "verdict")
    beams = [PlacedBeam("", "", span.demand.name, span, sheet.id) for span in run.spans]
    with sheet.at("summary"):
        sections = beam_bars.Sections(run.spans)
        beam_bars.write_schedule(sheet, "Reinforcement", [("", b) for b in beams], sections)
        sketches.draw(sheet, "Sections", sections.cuts(mat), (35, 45))
    for beam in beams:
        for path, value in beam_bars.results(beam.span):
            sheet.result(("spans", beam.name, *path), value)
    most = max(tabulate.worst(beam.span.trials, beam.name) for beam in beams)
    used = utilisation_value(most.utilisation)
    sheet.headlines.append(Headline("Greatest utilisation", used, most.where, most.check))


class DesignedBeams(NamedTuple):
    every: list[PlacedBeam]
    tables: list[tuple[str, list[tuple[str, PlacedBeam]]]]
    """For the schedule, with like beams once: a caption, and each beam with where it is."""


class _Designer:
    """Like beams are designed once. Those along x go first, as the others pass under them."""

    def __init__(self, job: Job) -> None:
        self.job, self.mat = job, materials_of(job)
        covers = {kind: cover.magnitude for kind, cover in self.mat.covers.items()}
        to_slab_bars = covers["slab"] + self.mat.largest_bar("slab")
        self.under_slab = max(to_slab_bars - covers["beam"] - SMALLEST_LINK, 0.0)
        self.drops: dict[str, float] = {}
        self._runs: dict[Hashable, Run] = {}

    def run(self, found: Governing, members: Sequence[Member], level: str) -> Run:
        is_along_x = members[0].direction == "x"
        drop = self.under_slab + (0.0 if is_along_x else self.drops.get(level, 0.0))
        given_bars = [merged(member.bars) for member in members]
        key = found, drop, repr(given_bars), tuple(tuple(sorted(flange_room(m))) for m in members)
        if key not in self._runs:
            analysed = Analysed(found.frame, found.cases, found.elastic, found.loads, found.address)
            blame = f"a beam on {members[0].line} at level {level}", self.job.building.line("beams")
            self._runs[key] = _design(self.job, analysed, members, given_bars, drop, blame)
        if is_along_x:
            tops = (
                span.faces[place].found.bars.outer.diameter
                for span in self._runs[key].spans
                for place in (*ENDS, "top_middle")
                if place in span.faces
            )
            self.drops[level] = max(self.drops.get(level, 0), *tops)
        return self._runs[key]


def write_beams(
    governing: Mapping[Place, Governing],
    minor: Mapping[Governing, Sequence[tuple[Member, str]]],
    job: Job,
) -> DesignedBeams:
    designer, building = _Designer(job), job.building
    frames: dict[str, dict[str, Run]] = {}
    minors: dict[tuple[Member, str], Run] = {}
    for way in ("x", "y"):
        for (line, level), found in governing.items():
            if building.grid.direction(line) == way:
                members = job.layout(level).frames[line]
                frames.setdefault(line, {})[level] = designer.run(found, members, level)
        for found, alike in minor.items():
            minors |= {
                (m, at): designer.run(found, [m], at) for m, at in alike if m.direction == way
            }
    groups: dict[Hashable, list[str]] = {}
    for line in (line for line in building.grid.lines if line in frames):
        groups.setdefault(tuple((at, id(run)) for at, run in frames[line].items()), []).append(line)
    designed = DesignedBeams([], [])
    for lines in sorted(groups.values(), key=lambda lines: building.grid.direction(lines[0])):
        levels = sorted(frames[lines[0]], key=building.levels.index, reverse=True)
        runs = [
            frames[lines[0]][at[0]]._replace(where=counted("level", at, building.levels))
            for _, alike_levels in groupby(levels, key=lambda level: id(frames[lines[0]][level]))
            for at in [list(alike_levels)]
        ]
        which = counted("frame", lines, building.grid.lines)
        sheet_id = _write_sheet(f"design:beams:{lines[0]}", which, runs, designed, job)
        designed.every.extend(
            PlacedBeam(level, line, span.demand.name, span, sheet_id)
            for line in lines
            for level, run in frames[line].items()
            for span in run.spans
        )
    if minors:
        runs = _minor_runs(minors, job)
        sheet_id = _write_sheet(
            "design:minor-beams", "secondary and edge beams", runs, designed, job
        )
        _warn_of_shallow_supports(job.sheets[-1], job)
        designed.every.extend(
            PlacedBeam(level, member.line, member.where, run.spans[0], sheet_id)
            for (member, level), run in minors.items()
        )
    return designed


def _warn_of_shallow_supports(sheet: SheetWriter, job: Job) -> None:
    for member in (member for layout in job.like_levels for member in layout.members):
        for carried in (each.beam for each in member.carried):
            if carried.section.h > member.section.h:
                sheet.warn(
                    f"Beam {carried.line} is deeper than {member.name} on {member.line}, which "
                    "carries it. Hanger links cannot reach its bottom bars; deepen the support."
                )


def _minor_runs(minors: Mapping[tuple[Member, str], Run], job: Job) -> list[Run]:
    places: dict[tuple[int, str], tuple[Run, list[str]]] = {}
    for (member, level), run in minors.items():
        places.setdefault((id(run), f"{member.line}, {member.where}"), (run, []))[1].append(level)
    return [
        run._replace(where=f"{name}, {counted('level', levels, job.building.levels)}")
        for (_, name), (run, levels) in places.items()
    ]


def _write_sheet(
    sheet_id: str, which: str, runs: Sequence[Run], designed: DesignedBeams, job: Job
) -> str:
    mat, sheet = materials_of(job), job.new_sheet(sheet_id, f"Beam design: {which}", "beams")
    first = job.once("first beam design", lambda: sheet.id)
    with sheet.at("summary"):
        mat.state(sheet, mat.covers["beam"])
        if first == sheet.id:
            beam_tables.describe(sheet)
        else:
            sheet.note(f"The method and its assumptions are those of {link(first)}.")
    beam_tables.write_runs(sheet, runs, job.purpose != "verdict")
    listed = [
        (run.where, PlacedBeam("", "", span.demand.name, span, sheet_id))
        for run in runs
        for span in run.spans
    ]
    designed.tables.append((which[0].upper() + which[1:], listed))
    return sheet_id
