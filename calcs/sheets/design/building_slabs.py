"""The sheet of a whole building's slabs."""

from calcs.design.slabs.floors import DesignedSlabs, design_slabs
from calcs.design.slabs.moments import table_fails
from calcs.design.ties import Ties
from calcs.record.blocks import Cell
from calcs.record.writer import SheetWriter
from calcs.sheets.design import slab_tables, tabulate
from calcs.sheets.design.materials import materials_of
from calcs.sheets.job import Job
from calcs.sheets.loads import likeness
from calcs.sheets.loads.floor import floor_loads

ID = "design:slabs"


def write_slabs(ties: Ties, job: Job) -> DesignedSlabs:
    decks = (slab.deck for storey in job.structure.storeys for slab in storey.plan.slabs)
    floors = {deck: floor_loads(deck, job) for deck in decks if deck}
    designed = design_slabs(job.structure, floors, materials_of(job), ties)
    if designed.marks:
        _write(job.new_sheet(ID, "Slab design"), job, designed)
    return designed


def _write(sheet: SheetWriter, job: Job, designed: DesignedSlabs) -> None:
    mat, panels = materials_of(job), designed.marks
    with sheet.at("summary"):
        mat.state(sheet, mat.covers["slab"])
        slab_tables.describe(sheet, mat, (each.panel for each in panels.values()))
        sheet.note(
            "At a shared edge, each panel is designed for the greater of the two moments."
            + " A point load at a cantilever's edge is spread over a width equal to the overhang."
            * any(each.panel.tip for each in panels.values())
        )
        write_places(sheet, designed, job)
    slab_tables.write_panels(sheet, panels)
    sheet.heading("Working")
    by_load = sorted(
        panels,
        key=lambda mark: (
            -round(max(m.magnitude for m in panels[mark].actions.found.moments.values()), 6)
        ),
    )
    for mark in by_load:
        panel = panels[mark].panel
        form = (
            panel.action,
            panel.shape and panel.shape.is_convex,
            bool(panel.walls),
            panel.action == "one-way" and (bool(panel.continuous[0]), bool(table_fails(panel))),
        )
        alike = (
            (f"slab {name}", level)
            for level, marks in designed.places.items()
            for name, own in marks.items()
            if own == mark
        )
        with sheet.about(alike, mark, is_mark=True):
            subject = f"{mark}, moments and shears"
            tabulate.present(sheet, panels[mark].actions, subject, "actions", form)
            slab_tables.work(sheet, mark, panels[mark])
    sheet.heading("All the panels")
    slab_tables.write_bars(sheet, panels)


def write_places(sheet: SheetWriter, designed: DesignedSlabs, job: Job) -> None:
    rows: list[list[Cell]] = []
    for mark in designed.marks:
        levels: dict[str, list[str]] = {}
        for level, marks in designed.places.items():
            if names := ", ".join(name for name, own in marks.items() if own == mark):
                levels.setdefault(names, []).append(level)
        rows += [
            [mark, likeness.in_runs(at, job.building.levels), names] for names, at in levels.items()
        ]
    sheet.table("Where each occurs", ["Mark", "Levels", "Panels"], rows)
