"""The drawn schedule of a building's shear walls, with their sections and a typical lap."""

from collections.abc import Iterator

from calcs.design.columns.section import spread
from calcs.design.materials import Materials
from calcs.design.walls.bars import DesignedWall
from calcs.detailing.steel import lap_of, spaces
from calcs.detailing.walls import runs_on, starter_depth
from calcs.record.drafting import Dimension, Draft, Item, Stroke, View
from calcs.sheets.design import building_walls, wall_tables
from calcs.sheets.design.materials import materials_of
from calcs.sheets.drawings.sections import drafted
from calcs.sheets.drawings.storey_tables import Lines, storey_tables
from calcs.sheets.job import Job
from calcs.sheets.loads.framing_tables import size_text
from calcs.structure.model import Lift

_NOTES = (
    "Sizes are length by thickness, in mm. The bars are in each face, with the horizontal ones "
    "outermost and lapped round corners. Any links hold every pair of vertical bars. A lap is just "
    "above the floor, with starters like the storey's bars; or with the bars below, where those "
    "are the same. Bars that lap lie side by side, in one plane. Top: on mandrel M, legs L all "
    "run into a beam or slab, under the beams' top bars.",
)
_PAST, _BESIDE = 200, 35
"""In mm at full size, in the typical lap."""


def draw_walls(walls: building_walls.Walls, job: Job) -> None:
    if not walls:
        return
    sheet, cells = job.sheet(building_walls.ID), dict[str, dict[str, Lines]]()
    for lift in walls:
        cells.setdefault(lift.column, {})[lift.level] = _cell(walls, lift, job)
    drafts = list(storey_tables("Wall schedule", "walls", cells, job.structure, _NOTES))
    every = {
        (each.section.found.wall.t.magnitude, *each.mesh, bool(each.detailing.found.links)): each
        for each in walls.values()
    }
    sections = tuple(
        View(
            f"{vertical} vert.\n{horizontal} horiz.; {t:g} thick",
            tuple(drafted(wall_tables.cut("", every[t, vertical, horizontal, has_links]))),
        )
        for t, vertical, horizontal, has_links in sorted(every)
    )
    typical = tuple(_lap(materials_of(job), every[min(every)]))
    title = f"A typical lap of {min(every)[1]}, seen on one face; and the end of each section"
    drafts.append(Draft(title, "walls", typical, sections, largest=50, details_largest=25))
    with sheet.at("summary"):
        for draft in drafts:
            sheet.figure(draft.title, draft)


def _cell(walls: building_walls.Walls, lift: Lift, job: Job) -> Lines:
    mat, wall, below = materials_of(job), walls[lift], job.structure.below(lift.level)
    (vertical, horizontal), links = wall.mesh, wall.detailing.found.links
    cover = wall.section.found.wall.cover.magnitude
    lines = [
        f"{vertical} vert.",
        f"{horizontal} horiz.",
        size_text(job.structure.column(lift).size),
    ]
    lines += [f"Links {links}"] * bool(links)
    lines.append(f"Lap {lap_of(mat, vertical.diameter):g}, cover {cover:g}")
    if (closer := wall.detailing.found.at_laps) != horizontal:
        lines.append(f"Horiz. at {closer.spacing} over laps")
    if not below:
        lines.append("On starters")
    elif not runs_on(lower := walls.get(Lift(lift.column, below.level)), wall):
        lines.append(f"Starters {starter_depth(mat, wall, lower):g} deep")
    lines += [f"Top: {wall.head.found.brief}"] if wall.head else []
    return (*lines, *["FAILED"] * (not all(trial.passed for trial in wall.trials)))


def _lap(mat: Materials, wall: DesignedWall) -> Iterator[Item]:
    """Three of each bar: those of the storey below, the starters, and those above."""
    vertical = wall.mesh.vertical
    lap, pitch = lap_of(mat, vertical.diameter), max(vertical.spacing, 4 * _BESIDE)
    low, top, width = -lap - _PAST, lap + _PAST, 3 * pitch
    yield Stroke("concrete", ((-_PAST, 0), (width + _PAST, 0)))
    for x in spread(pitch / 3, width - 2 * pitch / 3, 3):
        yield Stroke("bars", ((x, low), (x, -_BESIDE)))
        yield Stroke("bars", ((x, _BESIDE), (x, top)))
        yield Stroke("bars", ((x + _BESIDE, -lap), (x + _BESIDE, lap)))
    for y in spread(0, top, spaces(top, wall.detailing.found.at_laps.spacing) + 1)[1:-1]:
        yield from (Stroke("links", ((0, at), (width, at))) for at in (y, -y))
    yield Dimension((width + _PAST, 0), (width + _PAST, lap), -3, "Lap <>")
    yield Dimension((width + _PAST, -lap), (width + _PAST, 0), -3, "Lap <>")
