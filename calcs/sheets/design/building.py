"""Prints the design of a whole building's members, and gathers their bars into one schedule."""

from collections.abc import Mapping, Sequence

from calcs.analysis.columns import ColumnForces
from calcs.analysis.foundations import Foot
from calcs.analysis.governing import RunForces
from calcs.design.beams.supports import Supports
from calcs.design.columns.stacks import design_columns
from calcs.design.materials import NoRoomError
from calcs.design.pads.under_columns import PlacedPad
from calcs.design.ties import find_ties
from calcs.design.walls.stacks import design_walls
from calcs.sheets.design import (
    beam_sheets,
    building_columns,
    building_footings,
    building_slabs,
    building_stairs,
    building_walls,
)
from calcs.sheets.design.designed import Designed
from calcs.sheets.design.materials import materials_of, no_room
from calcs.sheets.design.placed_bases import Clashes, PlacedBase
from calcs.sheets.design.ties import write_ties
from calcs.sheets.job import Job
from calcs.structure.model import Lift


def design_building(
    groups: Sequence[Sequence[RunForces]],
    sources: Mapping[RunForces, str],
    columns: ColumnForces,
    feet: Mapping[str, Foot],
    job: Job,
) -> Designed:
    mat = materials_of(job)
    ties = find_ties(columns, mat)
    write_ties(ties, job)
    try:
        slabs = building_slabs.write_slabs(ties, job)
        stairs = building_stairs.write_stairs(job)
        # The columns are printed after the beams, whose bars must pass theirs.
        job.on_sheet("Choosing the columns' bars")
        stacks = design_columns(columns, mat, ties)
        sections = {
            Lift(name, lift.level): lift.column.section.found
            for names, lifts in stacks
            for name in names
            for lift in lifts
        }
        walls = design_walls(columns, mat, ties)
        in_walls = {lift: wall.section.found for lift, wall in walls.items()}
        around = Supports(mat, job.structure, sections, in_walls, {})
        beams = beam_sheets.write_beams(groups, sources, around, ties, job)
        if stacks:
            building_columns.write_columns(stacks, columns, job)
        if walls:
            building_walls.write_walls(walls, columns, job)
        pads, others, footings = list[PlacedPad](), list[PlacedBase](), job.building.footings
        clashes: Clashes = {}
        if footings and footings.pile:
            from calcs.sheets.design.building_caps import write_caps

            others, clashes = write_caps(stacks, walls, feet, columns, footings.pile, job)
        elif footings:
            pads, others, clashes = building_footings.write_footings(stacks, walls, feet, job)
    except NoRoomError as error:
        raise no_room(error.member, error.line, job) from None
    return Designed(slabs, stairs, beams, stacks, walls, pads, others, clashes)
