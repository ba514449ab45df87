"""Calculates a whole building, stage by stage."""

from collections.abc import Mapping, Sequence

from calcs.analysis.columns import ColumnForces
from calcs.analysis.foundations import Foot, foot_loads
from calcs.analysis.governing import ByHand, run_forces
from calcs.analysis.hand_columns import HandColumns, HandWind
from calcs.analysis.whole.along import Envelopes
from calcs.analysis.whole_columns import WholeColumns
from calcs.project.grid import DIRECTIONS, Direction
from calcs.project.whole_building import BuildingSpec
from calcs.record.writer import SheetWriter
from calcs.sheets.building import (
    beam_schedule,
    column_schedule,
    comparison,
    foundations,
    frames,
    swaying,
    takedown,
    wind_cases,
)
from calcs.sheets.building.beam_groups import Run, group_beams
from calcs.sheets.building.minor_beams import write_minor_beam
from calcs.sheets.building.order import arrange
from calcs.sheets.building.solved import Solved
from calcs.sheets.job import Job
from calcs.sheets.loads import likeness
from calcs.sheets.loads.beams import beam_loads, minor_beam_loads
from calcs.sheets.loads.panel_types import panel_types
from calcs.sheets.loads.stairs import stair_loads
from calcs.sheets.loads.wall_tops import on_walls
from calcs.sheets.loads.weights import level_weights
from calcs.sheets.whole import solving
from calcs.sheets.whole.sheet import write_whole
from calcs.sheets.wind.sheet import wind_along
from calcs.structure.model import Lift
from calcs.structure.spans import Member, Place


def write_building(spec: BuildingSpec, job: Job) -> Solved:
    panel_types(job)
    stair_loads(job)
    for direction in DIRECTIONS if job.file.wind else ():
        wind_along(direction, job)

    # The whole solution comes first, as it tells which beams are worked and which share bars.
    whole = solving.solve_whole(spec, job)
    envelopes = Envelopes(whole)
    groups = group_beams(envelopes, job)
    _begin_with_the_lead(groups, job)
    sheets: dict[ByHand, SheetWriter] = {}
    minor = _write_beam_loads(sheets, job)
    by_hand, hand_wind = _write_frames(spec, sheets, job)
    # The schedules say what governs among the frames, so the summary need not list each.
    for sheet in job.sheets:
        sheet.headlines = [line for line in sheet.headlines if line.label == "Base shear"]

    write_whole(spec, whole, envelopes, job)
    taken = takedown.write_takedown(spec, job)
    columns = ColumnForces(
        HandColumns(job.layouts, taken.loads, by_hand, hand_wind, taken.address),
        WholeColumns(whole, taken.loads, job.file.whole_id),
    )
    feet = foot_loads(columns, foundations.in_service(job))
    foundations.write_foundations(feet, columns, job)

    columns, from_caps = _held_by_ground_beams(columns, feet, job)
    hands = {(job.layout(at).frames[line][0], at): hand for (line, at), hand in by_hand.items()}
    hands |= minor
    forces = [
        [
            run_forces(
                *run, hands[run.members[0], run.level], envelopes, spec.redistribution, from_caps
            )
            for run in group
        ]
        for group in groups
    ]
    sources = comparison.write_comparisons(forces, sheets, whole, job)
    designed = None
    if job.file.designed:
        from calcs.sheets.design.building import design_building

        designed = design_building(forces, sources, columns, feet, job)

    beam_schedule.write_beams(forces, sources, job)
    column_schedule.write_columns(columns, job)
    if designed:
        from calcs.sheets.design.schedule import write_schedule
        from calcs.sheets.drawings.members import draw_members

        write_schedule(designed, job)
        draw_members(designed, job)
    job.chapter = "The building"
    about = job.new_sheet("building:description", "Description")
    plans = job.new_sheet("building:plans", "Key plans")
    if job.purpose != "verdict":
        from calcs.sheets.drawings.building import draw_building

        draw_building(about, plans, whole, feet, designed, job)
    arrange(job)
    job.chapter = "Further sheets"
    return Solved([run for group in forces for run in group], columns, feet, designed)


def _begin_with_the_lead(groups: Sequence[Sequence[Run]], job: Job) -> None:
    leaders = [group[0].place for group in groups if not group[0].members[0].is_minor]
    by_hand = (place for place in leaders if not job.layout(place.level).why_shared(place.line))
    job.leaders, job.lead = frozenset(leaders), next(by_hand, next(iter(leaders), None))
    if job.lead:
        frames.level_frame(job.lead, job)


def _held_by_ground_beams(
    columns: ColumnForces, feet: Mapping[str, Foot], job: Job
) -> tuple[ColumnForces, Mapping[tuple[Member, str], Sequence[float]]]:
    """The moments that caps on one or two piles put in their stumps, and in the beams."""
    if not (job.building.footings and job.building.footings.pile):
        return columns, {}
    from calcs.design.caps.under_columns import moments_on_beams
    from calcs.sheets.design.building_caps import with_holds

    columns = with_holds(columns, feet, job.building.footings.pile, job)
    return columns, moments_on_beams(columns)


def _write_beam_loads(
    sheets: dict[ByHand, SheetWriter], job: Job
) -> dict[tuple[Member, str], ByHand]:
    """Each beam comes after those that it carries. Returns the simple spans, analysed."""
    found: dict[tuple[Member, str], ByHand] = {}
    for alike in likeness.like_minor_beams(job).values():
        loads = minor_beam_loads(*alike[0], "downstand", job)
        hand = write_minor_beam(loads, alike[0][0], job)
        found |= dict.fromkeys(alike, hand)
        sheets[hand] = loads.sheet
    for places in likeness.like_frames(job).values():
        beam_loads(places[0], "downstand", job)
    if job.building.has_shear_walls:
        on_walls(job)
    level_weights(job)
    return found


def _write_frames(
    spec: BuildingSpec, sheets: dict[ByHand, SheetWriter], job: Job
) -> tuple[dict[Place, ByHand], Mapping[tuple[Lift, Direction], HandWind]]:
    """Returns what design takes from the hand methods."""
    gravity = {place: frames.level_frame(place, job) for place in likeness.frame_places(job)}
    found, hand_wind = {place: frame.hand for place, frame in gravity.items()}, {}
    if job.file.has_plane_frames:
        sways = swaying.write_sways(spec, job)
        with_wind = wind_cases.write_wind_cases(gravity, sways, job)
        if spec.names_a_hand_method:
            found, hand_wind = (
                {place: with_wind[place] for place in found},
                swaying.axial_forces(sways, job),
            )
    sheets |= {hand: gravity[place].sheet for place, hand in found.items()}
    return found, hand_wind
