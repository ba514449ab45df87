"""Adds each member's drawing to the sheet that designs it, and measures them all."""

from calcs.sheets.design.designed import Designed
from calcs.sheets.job import Job


def draw_members(designed: Designed, job: Job) -> None:
    if job.purpose == "print":
        from calcs.sheets.drawings.beam_elevations import draw_beams
        from calcs.sheets.drawings.column_schedule import draw_columns
        from calcs.sheets.drawings.wall_schedule import draw_walls

        draw_beams(designed.beams.groups, job)
        draw_columns(designed, job)
        draw_walls(designed.walls, job)
    sheet = job.new_sheet("quantities", "Quantities")
    if job.purpose != "verdict":
        from calcs.sheets.quantities.sheet import write_quantities

        write_quantities(sheet, designed, job)
