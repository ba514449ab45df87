"""The sheet of a whole building's shear walls, and their part of the schedule."""

from collections.abc import Iterator, Mapping
from functools import partial
from itertools import groupby
from typing import NamedTuple

from calcs.analysis.columns import ColumnForces
from calcs.design.walls.bars import DesignedWall
from calcs.record.blocks import Cell, Head, Schedule
from calcs.record.text import link
from calcs.record.values import amount
from calcs.record.writer import SheetWriter
from calcs.sheets.design import sketches, tabulate, wall_tables
from calcs.sheets.design.building_columns import write_moment_parts
from calcs.sheets.design.head_table import write_heads
from calcs.sheets.design.like_rows import merged
from calcs.sheets.design.materials import materials_of
from calcs.sheets.job import Job
from calcs.sheets.loads.framing_tables import size_text
from calcs.sheets.loads.likeness import in_runs
from calcs.structure.model import Lift

ID = "design:walls"
_BENDING, _OVERTURNING = "bending", "overturning"
Walls = Mapping[Lift, DesignedWall]


class _Band(NamedTuple):
    """Storeys of one wall that have the same bars, with the worst of them."""

    levels: str
    lift: Lift
    designed: DesignedWall


def _severity(designed: DesignedWall) -> tuple[bool, float]:
    trials = designed.trials
    return not all(t.passed for t in trials), round(tabulate.worst(trials, "").utilisation, 9)


def _bands(walls: Walls, job: Job) -> Iterator[_Band]:
    def kind(lift: Lift) -> object:
        wall = walls[lift].section.found.wall
        return lift.column, wall.t.magnitude, wall.cover.magnitude, walls[lift].mesh

    for _, group in groupby(walls, kind):
        lifts = list(group)
        worst = max(lifts, key=lambda lift: _severity(walls[lift]))
        yield _Band(
            in_runs((lift.level for lift in lifts), job.structure.levels), worst, walls[worst]
        )


def write_walls(walls: Walls, forces: ColumnForces, job: Job) -> None:
    mat, sheet = materials_of(job), job.new_sheet(ID, "Shear wall design")
    sheet.heading("Method")
    with sheet.at("summary"):
        mat.state(sheet, mat.covers["column"])
        wall_tables.describe(sheet)
        sheet.note(
            f"The cases are those of {link('column-schedule')}, less any that another plainly "
            "outdoes. The moment across the plane is the wall's own over its length; or, if that "
            "is worse, its share of the moment of a beam that crosses it, on a length of four "
            "thicknesses (our rule). Slabs are simply supported on it. Its effective height is its "
            "clear height; or, where nothing holds its top or its foot for longer, that length "
            "(our rule). Each storey's vertical bars lap, side by side in their own plane, "
            "with the same bars from below; or with starters like them, which go a lap into the "
            "storey below."
        )
        if any(
            joint.standing and joint.walls for s in job.structure.storeys for joint in s.plan.joints
        ):
            sheet.warn(
                "A column stands on a wall. Its load is in the wall's, but the concrete just under "
                "it is not checked.",
                unchecked="bearing under a column that stands on a wall",
            )
    sheet.heading("Working")
    leads = _leads(walls)
    for lift in sorted(walls, key=lambda at: _severity(walls[at]), reverse=True):
        subject = f"{lift.column} below {lift.level}"
        with sheet.about([(f"wall {lift.column}", lift.level)], subject):
            _work(sheet, lift, walls[lift], leads.get(lift, set()), forces)
    sheet.heading("All the walls")
    listed = list(walls) if sheet.report_detail == "full" else [b.lift for b in _bands(walls, job)]
    if len(listed) < len(walls):
        with sheet.at("summary"):
            sheet.signpost(
                "Every storey is checked. Of those with the same bars, the worst is listed here; "
                "full detail and the workbook have them all."
            )
    with sheet.incidentally():
        wall_tables.write_tables(sheet, {lift: walls[lift] for lift in listed})
    tops = ((*lift, w.mesh.vertical.diameter, w.head) for lift, w in walls.items() if w.head)
    write_heads(
        sheet,
        mat,
        "Wall",
        tops,
        partial(merged, seconds=partial(in_runs, order=job.structure.levels)),
    )


def _leads(walls: Walls) -> dict[Lift, set[str]]:
    """Each part of the working is printed for the storey that it asks most of."""
    most: dict[str, tuple[tuple[float, ...], Lift]] = {}
    for lift, each in walls.items():
        in_plane = each.governing.found.M.magnitude
        parts = [(_BENDING, each.governing), *wall_tables.parts(each)]
        sizes = {
            name: (len(t.verdicts) * (name != _BENDING), round(t.utilisation, 6))
            for name, t in parts
        }
        for name, size in (sizes | {_OVERTURNING: (0, round(in_plane, 6))}).items():
            if name not in most or size > most[name][0]:
                most[name] = size, lift
    found: dict[Lift, set[str]] = {}
    for name, (_, lift) in most.items():
        found.setdefault(lift, set()).add(name)
    return found


def _work(
    sheet: SheetWriter, lift: Lift, designed: DesignedWall, leads: set[str], forces: ColumnForces
) -> None:
    subject, governing = f"{lift.column} below {lift.level}", designed.governing
    wall, (vertical, horizontal) = designed.section.found.wall, designed.mesh
    is_new = not leads.isdisjoint((_BENDING, _OVERTURNING))
    is_new |= not governing.passed and sheet.is_new("failure", governing.failures[0])
    sizes = f"{wall.L.printed().number} × {wall.t}"
    tabulate.present(sheet, designed.section, subject, shown=is_new, title=f"{subject}: {sizes}")
    if sheet.for_print and (is_new or sheet.report_detail == "full"):
        with sheet.incidentally(), sheet.full_only_if(not is_new):
            sheet.table(
                f"The cases of {subject}",
                [*wall_tables.FORCES, tabulate.VERDICT[0]],
                [wall_tables.force_cells(trial) for trial in designed.cases],
                strong=[designed.cases.index(governing)],
                footnote="The case in bold governs.",
            )
            axes = "In its plane", "Across, on its whole length"
            write_moment_parts(sheet, governing.found.case.axial, lift.level, forces, axes)
    title = f"{subject}, under {governing.found.case.axial.name}"
    tabulate.present(sheet, governing, subject, shown=is_new, title=title)
    for name, trial in wall_tables.parts(designed):
        shown = name in leads or (not trial.passed and sheet.is_new("failure", trial.failures[0]))
        which = f" ({sizes}, {vertical} and {horizontal} across)" * (not is_new)
        tabulate.present(sheet, trial, subject, shown=shown, title=f"{subject}, {name}{which}")


def write_schedule(sheet: SheetWriter, walls: Walls, job: Job) -> list[tabulate.Worst]:
    """Returns the worst check of each."""
    sheet.heading("Shear walls")
    rows: list[list[Cell]] = []
    views = {}
    for levels, lift, each in _bands(walls, job):
        _, links, lap, _ = each.detailing.found
        size, cover = job.structure.column(lift).size, each.section.found.wall.cover
        bars = [*map(str, each.mesh), str(links) if links else None]
        rows.append([lift.column, levels, size_text(size), *bars, lap, cover])
        rows[-1] += tabulate.verdict(each.trials)
        views[size[1], each.mesh.vertical.per_metre, *bars[:2]] = each
    names = [Head(text) for text in ("Vertical", "Horizontal", "Links")]
    sizes = [Head("Lap", "mm"), Head("Cover", "mm")]
    tabulate.write_table(
        sheet,
        "Shear walls",
        ["Wall", "Below", "Size, mm", *names, *sizes, *tabulate.VERDICT],
        rows,
        f"From {link(ID)}. The bars are in each face, and the vertical ones lap above each floor. "
        "Horizontal bars are lapped round corners. Any links hold every pair of vertical bars.",
    )
    cuts = [wall_tables.cut("", views[key]) for key in sorted(views)]
    sketches.draw(sheet, "The end of each section that occurs", cuts, (40, 30))
    plain: list[list[float | str | None]] = []
    for lift, each in walls.items():
        used, outcome = tabulate.plain_verdict(each.trials)
        for key, value in (wall_tables.results(each) | {"utilisation": amount(used)}).items():
            sheet.result(["walls", *lift, key], value)
        (_, links, lap, _), wall = each.detailing.found, each.section.found.wall
        bars = [*map(str, each.mesh), str(links) if links else None]
        plain.append([*lift, wall.L.magnitude, wall.t.magnitude, *bars])
        plain[-1] += [lap.magnitude, wall.cover.magnitude, used, outcome, ID]
    place = Head("Wall"), Head("Below level"), Head("Length", "mm"), Head("Thickness", "mm")
    sheet.schedules.append(
        Schedule("Wall bars", (*place, *names, *sizes, *tabulate.PLAIN_VERDICT), plain)
    )
    return [
        tabulate.worst(w.trials, f"{name}, below {level}") for (name, level), w in walls.items()
    ]
