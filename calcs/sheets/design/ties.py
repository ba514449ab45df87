"""The sheet of a building's tie forces, and its statement of robustness."""

from calcs.codes.concrete import clause
from calcs.codes.concrete import ties as code
from calcs.design.ties import Ties, consequence_class
from calcs.project.fields import default_mark
from calcs.record.blocks import Cell, heads
from calcs.record.text import link, series, sym
from calcs.record.writer import SheetWriter
from calcs.sheets.design import tabulate
from calcs.sheets.job import Job
from calcs.sheets.loads.floor import floor_loads

ID = "design:ties"


def write_robustness(sheet: SheetWriter, job: Job) -> None:
    """For the design basis."""
    structure, stated = job.structure, job.file.basis.consequence_class
    name = consequence_class(structure, stated)
    how = (
        ""
        if stated
        else f" (default, as for offices or flats of {len(structure.above_ground)} storeys)"
    )
    text = (
        f"The building is in consequence class {name}{how}. It is not designed for any accidental "
        "action, but is tied: round each floor, across it both ways, and to each column"
    )
    is_higher = name in ("2B", "3")
    text += ", and up each column" if is_higher else ""
    sheet.note(f"{text}. The forces are in {link(ID)}.", clause("9.10"))
    if name == "3":
        sheet.warn(
            "Class 3 also needs a systematic assessment of risk.", unchecked="risk, for class 3"
        )
    standing = [column for column in structure.stacks if column not in structure.storeys[0].columns]
    if standing and is_higher:
        sheet.warn(
            f"Column {series(standing)} stands on a beam, whose accidental loss must be allowed "
            "for (9.10.2.5(3)).",
            unchecked="the loss of a transfer beam",
        )


def _write_for_others(sheet: SheetWriter, ties: Ties, job: Job) -> None:
    slabs = (slab for storey in job.structure.above_ground for slab in storey.plan.slabs)
    for deck in dict.fromkeys(s.deck.loaded_like for s in slabs if s.deck and not s.is_cast):
        label = f"Internal tie each way, which the designer of floor {deck.floor} must provide"
        operands = ties.basic.found, *floor_loads(deck, job), ties.longest
        force = sheet.step(label, code.internal_force, *operands, output=True)
        sheet.result(["by_others", deck.floor], force)
        sheet.leaves("ties across a floor by others")


def write_ties(ties: Ties, job: Job) -> None:
    sheet = job.new_sheet(ID, "Ties")
    sheet.heading("Horizontal ties")
    with sheet.at("summary"):
        sheet.note(
            f"Bars that are there for other purposes serve as ties, at {sym('f_yk')}. Each "
            "member's own sheet checks them. They must be lapped at inner supports, and anchored "
            "at the edges. Nothing at or below the ground is tied.",
            clause("9.10.1"),
        )
        F_t = ties.basic.working(sheet)
        sheet.note(
            f"Peripheral ties: the bottom bars of every beam take at least {sym('F_t')}, so each "
            "edge and void has one. A cantilever slab has its own, in the bars along its edge.",
            clause("9.10.2.2"),
        )
        sheet.note(
            "Internal ties: the bottom bars of every slab take a force from its own loads, both "
            f"ways, with the longest span of any beam, {ties.longest.stated}.",
            clause("9.10.2.3"),
        )
        sheet.note(
            "Column ties: the bottom bars of every beam that meets a column take the force for the "
            f"heaviest outer column of that level. {sym('l_s')} is the height under the slab.",
            clause("9.10.2.4"),
        )
        if job.building.has_shear_walls:
            sheet.note(
                f"Beside a shear wall, {sym('l_r')} also counts the slabs' spans. The slabs' bars "
                "are anchored in each wall, but their force as its tie is not checked."
            )
            sheet.leaves("ties between floors and shear walls")
        _write_for_others(sheet, ties, job)
    rows: list[list[Cell]] = []
    for level, trial in ties.columns.items():
        with sheet.like("column tie"):
            if found := trial.working(sheet):
                rows.append([level, *found])
    tabulate.write_table(
        sheet,
        "Column ties",
        heads("Level|Column|l_s m|N_Ed kN|F_tie,col kN"),
        rows[::-1],
        by_first=False,
    )
    if ties.one_way:
        names = job.structure.column_names(dict.fromkeys(lift.column for lift in ties.one_way))
        sheet.warn(
            f"The beams at {names} run only one way, at some level. Tie each such column across "
            "them too, into the slab.",
            unchecked="ties to columns whose beams run one way",
        )
    sheet.result(["F_t"], F_t)
    sheet.result(["l_r"], ties.longest)
    for level, trial in ties.columns.items():
        if trial.found:
            sheet.result(["columns", level], trial.found.F)
    if ties.vertical:
        sheet.heading("Vertical ties")
        with sheet.at("summary"):
            sheet.note(
                "Each column's bars take the accidental load of one storey, from "
                f"{link('takedown')}. The heaviest is worked here, and all are with the columns. "
                f"{sym('ψ_1')} is for {job.file.basis.use} "
                f"use{default_mark(job.file.basis, 'use')}, from EN 1990 Table A1.1.",
                clause("9.10.2.5"),
            )
            every = ties.vertical.values()
            heaviest = max(every, key=lambda trial: round(trial.found.magnitude, 6))
            heaviest.working(sheet)
        with sheet.incidentally():
            for tie in every if sheet.report_detail == "full" else ():
                if tie is not heaviest:
                    tie.working(sheet)
        for (column, level), tie in ties.vertical.items():
            sheet.result(["vertical", column, level], tie.found)
