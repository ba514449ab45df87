"""The sheet of a whole building's columns."""

from collections.abc import Callable, Sequence
from functools import partial

from calcs.analysis.column_cases import ColumnCase
from calcs.analysis.columns import ColumnForces
from calcs.design.columns.stacks import DesignedLift, Stack
from calcs.project.grid import DIRECTIONS
from calcs.record import blocks
from calcs.record.blocks import Head, heads
from calcs.record.text import link, sym
from calcs.record.values import amount
from calcs.record.writer import SheetWriter
from calcs.sheets.design import column_figures, sketches
from calcs.sheets.design.head_table import write_heads
from calcs.sheets.design.like_rows import Named, merged
from calcs.sheets.design.materials import materials_of
from calcs.sheets.design.tabulate import (
    FIRE,
    VERDICT,
    VERDICT_NOTE,
    fire_cells,
    kN,
    present,
    verdict,
    write_table,
)
from calcs.sheets.job import Job
from calcs.sheets.loads.framing_tables import size_text
from calcs.sheets.loads.likeness import in_runs
from calcs.structure.model import Lift

ID = "design:columns"
_CASES = 6
"""Of the column that is worked, the most that are listed."""


def write_columns(stacks: Sequence[Stack], forces: ColumnForces, job: Job) -> None:
    sheet = job.new_sheet(ID, "Column design")
    sheet.heading("Method")
    with sheet.at("summary"):
        _describe(sheet, forces, job)
        write_likeness(sheet, stacks, job)
    lifts = [(stack.names, lift) for stack in stacks for lift in reversed(stack.lifts)]
    sheet.heading("Working")
    for names, lift in sorted(lifts, key=lambda each: -_load(each[1])):
        subject = f"{names[0]} below {lift.level}"
        with sheet.about(((f"column {name}", lift.level) for name in names), subject):
            _work(sheet, subject, lift, forces)
    sheet.heading("All the columns")
    if job.purpose != "verdict":
        _write_tables(sheet, [(names[0], lift) for names, lift in lifts], job)


def _load(lift: DesignedLift) -> float:
    return round(max(case.N for case in lift.column.screen.cases), 6)


def _describe(sheet: SheetWriter, forces: ColumnForces, job: Job) -> None:
    mat = materials_of(job)
    mat.state(sheet, mat.covers["column"])
    sheet.note(
        "A case takes all its forces from one combination of one solution. By hand, the axial "
        f"force is from {link('takedown')}, and the moments are from the sub-frames at its two "
        "ends. In both solutions, each end takes the worst of the load patterns, both ways at "
        "once. Where the load is light, the same moments are also tried with the least axial "
        "force, at the top. Moments are at the beams' centre lines, and are of one sign where they "
        f"put the same face in tension. The cases are named as in {link('column-schedule')}."
    )
    if job.file.whole_sways:
        sheet.note(
            "Sway is in the whole solution's end moments, to second order where that matters. So "
            "it is not counted again: each column's length is that of a braced member, and its "
            "own second-order moment is that between its ends."
        )
    sheet.note(
        f"{sym('K')} is {sym('I')}/{sym('L')}, as in the sub-frames, times cos² for a beam at an "
        "angle. The columns above and below a joint share its beams. x and y are a column's own. "
        "Bars are symmetrical; 3 × 2 means three along x and two along y, counting the corners."
    )
    sheet.note(
        "Each stack is designed from the top down. The bars of the storey below run up and lap "
        "just above the floor, so they are at least as many and as heavy. The foot is checked on "
        "them, inside the upper bars. Where the section changes, starters like the upper bars are "
        "cast in, a full lap deep."
    )
    sheet.note(
        "The joints with the beams are not designed: their shear, and how the bent legs of bars "
        "pass each other there."
    )
    sheet.leaves("joints of beams and columns")
    if any(job.structure.column(lift).is_round for lift in job.structure.feet):
        sheet.note(
            f"On its foundation, a round column is taken as a square of side π{sym('D')}/4, which "
            "has the same perimeter and less area (our rule)."
        )


def write_moment_parts(
    sheet: SheetWriter,
    case: ColumnCase,
    level: str,
    forces: ColumnForces,
    axes: Sequence[str] = ("Along x", "Along y"),
) -> None:
    """Where a case of the whole solution gets its moments."""
    parts = forces.moment_parts(Lift(case.column, level), case)
    if parts and sheet.prints:
        titles = [head for axis in axes for head in heads("Top kNm|Foot kNm", axis)]
        sheet.table(
            f"End moments at {case.column} under {case.name}",
            ["Part", *titles],
            [
                [name, *(amount(round(M, 2) + 0.0) for M in moments)]
                for name, moments in parts.items()
            ],
            strong=[-2, -1],
            ruled=[-2],
            footnote=f"Each is factored, and is from {link(case.source)}. Each end "
            "takes its least or its greatest, whichever is worse.",
        )


def write_likeness(sheet: SheetWriter, stacks: Sequence[Stack], job: Job) -> None:
    if repeated := [stack.names for stack in stacks if len(stack.names) > 1]:
        sheet.table(
            "Like columns are listed once",
            ["Column", "Stands for"],
            [(names[0], job.structure.column_names(names)) for names in repeated],
            footnote="They are alike by hand, and their bars serve the whole "
            "solution's cases of each.",
        )


def _work(sheet: SheetWriter, subject: str, lift: DesignedLift, forces: ColumnForces) -> None:
    column = lift.column
    found = column.governing.found
    # A column is worked from end to end, so that no figure in it comes from nowhere.
    is_new = sheet.is_new("column", column.shaft.is_round, any(each.M_2 for each in found.moments))
    is_new |= not column.governing.passed and sheet.is_new("failure", column.governing.failures[0])
    for way, length in zip(DIRECTIONS, lift.lengths, strict=True):
        present(sheet, length, f"{subject}, length along {way}", shown=is_new)
    present(sheet, column.section, f"{subject}, with {column.section.found.cage}", shown=is_new)
    if is_new or sheet.report_detail == "full":
        with sheet.incidentally(), sheet.full_only_if(not is_new):
            column_figures.write_cases(
                sheet, column, None if sheet.report_detail == "full" else _CASES
            )
            write_moment_parts(sheet, found.case, lift.level, forces)
    present(
        sheet,
        column.governing,
        subject,
        shown=is_new,
        title=f"{subject}, under {found.case.name}"
        + f", at {found.case.column}" * (not subject.startswith(f"{found.case.column} ")),
    )
    if is_new or sheet.report_detail == "full":
        with sheet.incidentally(), sheet.full_only_if(not is_new):
            column_figures.draw_curves(sheet, column, both_ways=sheet.report_detail == "full")
        with sheet.incidentally(), sheet.at("full"):
            section = sketches.column_cut("", column.section.found)
            sketches.draw(sheet, "Section, with x across the page", [section])
    present(
        sheet, column.detailing, f"{subject}, bars and links", "detailing", column.shaft.is_round
    )
    for way, shear in zip(DIRECTIONS, column.shears, strict=True):
        kind = shear.found.V_Rd.symbol, column.shaft.is_round
        title = f"{subject}, shear" + f" along {way}" * (not column.shaft.is_round)
        if way == "x" or not column.shaft.is_round:
            present(sheet, shear, title, "shear", *kind)
    if column.fire:
        present(sheet, column.fire, subject, "fire", title=f"{subject}, fire")
    if lift.head:
        is_new = not lift.head.passed and sheet.is_new("failure", "head")
        present(sheet, lift.head, f"{subject}, anchorage at its top", shown=is_new)
    if splice := lift.splice:
        present(sheet, splice.lap, f"{subject}, lap", "lap")
        # It is the working of any other case, so it is printed only where it first fails.
        is_new = not splice.strength.passed and sheet.is_new("failure", "splice")
        title = f"{subject}, at its foot, on {splice.bars}"
        present(sheet, splice.section, f"{title}: the section", shown=is_new)
        present(sheet, splice.strength, title, shown=is_new)
        if splice.in_beam:
            present(sheet, splice.in_beam, f"{subject}, starters in the beam", "in a beam")


def _write_tables(sheet: SheetWriter, lifts: Sequence[tuple[str, DesignedLift]], job: Job) -> None:
    together = partial(merged, seconds=partial(in_runs, order=job.structure.levels))
    lengths: list[Named] = []
    cases: list[list[blocks.Cell]] = []
    bars: list[list[blocks.Cell]] = []
    for name, (level, size, struts, column, is_given, *_) in lifts:
        section, found = column.section.found, column.governing.found
        own: list[list[blocks.Cell]] = []
        lengths.append((name, level, own))
        for way, (strut, bent) in enumerate(zip(struts, section.ways, strict=True)):
            clear, K, k_1, k_2, l_0 = strut.found
            where: list[blocks.Cell] = [name, level, DIRECTIONS[way]]
            own.append(
                [
                    DIRECTIONS[way],
                    bent.axis.h,
                    clear,
                    *K,
                    k_1 or "pin",
                    k_2 or "pin",
                    l_0,
                    bent.slenderness,
                    bent.e_i,
                ]
            )
            case: list[blocks.Cell] = (
                [f"at {found.case.column}" if found.case.column != name else None, None]
                if way
                else [found.case.name, found.N]
            )
            moments: list[blocks.Cell] = [None] * 6
            if found.moments:
                ends, limit, M_2, _, M_Ed, _ = found.moments[way]
                moments = [
                    *(amount(round(M, 2)) for M in ends),
                    limit,
                    kN(M_2),
                    kN(M_Ed),
                    found.resistances[way],
                ]
            outcome = (
                [
                    found.exponent,
                    found.biaxial or (found.resultant and str(found.resultant)),
                    verdict([column.governing])[0],
                ]
                if way
                else [None] * 3
            )
            cases.append([*where, *case, *moments, *outcome])
        A_min, s_max = column.detailing.found
        bars.append(
            [
                *(
                    name,
                    level,
                    size_text(size),
                    f"{section.cage}{'*' * is_given}",
                    section.A_s,
                    A_min,
                ),
                *(kN(section.N_max), str(column.links), s_max),
                *(value for shear in column.shears for value in shear.found),
                *verdict(column.trials),
            ]
        )
    columns = heads("Column|Below|Along|h mm|l mm")
    columns += [head for end in ("Top", "Foot") for head in heads("ΣK_col mm³|ΣK_beam mm³", end)]
    write_table(
        sheet,
        "Slenderness",
        [*columns, *heads("k_1|k_2|l_0 mm|λ|e_i mm")],
        together(lengths),
    )
    columns = heads(
        "Column|Below|Along|Case|N_Ed kN|Top kNm|Foot kNm|λ_lim|M_2 kNm|M_Ed kNm|M_Rd kNm|a|Biaxial"
    )
    footnote = "Biaxial is the sum in (5.39). It is blank where each way is checked alone."
    if any(lift.column.shaft.is_round for _, lift in lifts):
        footnote += (
            " For a round column it is the resultant moment, and its shear is a resultant too."
        )
    write_table(sheet, "The governing case", [*columns, VERDICT[0]], cases, footnote)
    columns = [
        *heads("Column|Below"),
        Head("Size, mm"),
        *heads("Bars|A_s mm²|A_s,min mm²|N_Rd,max kN|Links|s_max mm"),
    ]
    columns += [head for way in DIRECTIONS for head in heads("V_Ed kN|V_Rd kN", f"Along {way}")]
    footnote = VERDICT_NOTE + " * Bars or links as given." * any(lift.is_given for _, lift in lifts)
    write_table(sheet, "Bars, links and shear", [*columns, *VERDICT], bars, footnote)
    _write_splices(sheet, lifts, together)
    tops = (
        (name, lift.level, lift.column.section.found.cage.bars.diameter, lift.head)
        for name, lift in lifts
        if lift.head
    )
    write_heads(sheet, materials_of(job), "Column", tops, together)
    fired = [
        (name, lift.level, [[lift.column.shaft.cover, *fire_cells(lift.column.fire)]])
        for name, lift in lifts
        if lift.column.fire
    ]
    columns = [*heads("Column|Below|Cover mm"), *FIRE]
    write_table(sheet, "Fire, on the narrower side", columns, together(fired))


def _write_splices(
    sheet: SheetWriter,
    lifts: Sequence[tuple[str, DesignedLift]],
    together: Callable[[Sequence[Named]], list[list[blocks.Cell]]],
) -> None:
    rows: list[Named] = []
    for name, lift in lifts:
        if splice := lift.splice:
            crossing = f"{splice.bars}" + ", starters" * splice.are_starters
            foot, lap = splice.strength.found, splice.lap.found
            cells: list[blocks.Cell] = [crossing, lap.length, str(lap.links), lift.column.shaft.tie]
            cells += [splice.section.found.inset, foot.N]
            for way in (0, 1):
                cells += (
                    [kN(foot.moments[way].M_Ed), foot.resistances[way]]
                    if foot.moments
                    else [None] * 2
                )
            rows.append((name, lift.level, [[*cells, *verdict(splice.trials)]]))
    columns = [
        *heads("Column|Below"),
        Head("Bars at its foot"),
        *heads("Lap mm|Links|F_tie,v kN|a mm|N_Ed kN"),
        *(head for way in DIRECTIONS for head in heads("M_Ed kNm|M_Rd kNm", f"Along {way}")),
    ]
    footnote = (
        f"The foot is checked in its worst case, with those bars at {sym('a')} from the faces."
    )
    write_table(sheet, "Splices and vertical ties", [*columns, *VERDICT], together(rows), footnote)
