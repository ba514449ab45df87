"""Designs a whole building's members, and gathers their bars into one schedule."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from calcs.project.grid import Cell
from calcs.project.layout import Member
from calcs.sheets.building.axial import AxialForces
from calcs.sheets.building.frames import Governing, LevelFrame
from calcs.sheets.design import beam_sheets, building_columns, building_pads, building_slabs
from calcs.sheets.design.column_forces import ColumnForces
from calcs.sheets.design.materials import materials_of
from calcs.sheets.design.schedule import write_schedule
from calcs.sheets.design.sway_under_gravity import find_leans
from calcs.sheets.job import Job
from calcs.sheets.loads.likeness import Place


def design_building(
    gravity: Mapping[Place, LevelFrame],
    governing: Mapping[Place, Governing],
    minor: Mapping[Governing, Sequence[tuple[Member, str]]],
    axial: AxialForces,
    on_foundations: Mapping[Cell, building_pads.Actions],
    job: Job,
) -> Callable[[], None]:
    """Returns what writes the schedule, which is printed after those of the forces."""
    mat = materials_of(job)
    slabs = building_slabs.write_slabs(job)
    beams = beam_sheets.write_beams(governing, minor, job)
    leans = find_leans(axial.sways, {place: each.governing for place, each in gravity.items()}, job)
    forces = ColumnForces(gravity, governing, axial, leans, mat)
    stacks = building_columns.write_columns(forces, mat)
    pads = []
    if job.building.footings:
        pads = building_pads.write_pads(stacks, on_foundations, forces, mat)
    return partial(write_schedule, job, slabs, beams, stacks, pads)
