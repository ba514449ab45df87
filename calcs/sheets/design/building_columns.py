"""Every column of a whole building, storey by storey. Like ones are designed once."""

from collections.abc import Hashable, Iterable, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from calcs.codes.concrete.bars import Layer, Spaced
from calcs.design.columns import bars as column_design
from calcs.design.columns.bars import DesignedColumn
from calcs.design.columns.cases import ColumnCase
from calcs.design.columns.lengths import Length, effective_length
from calcs.design.columns.section import Axis, Shaft
from calcs.design.materials import Materials, NoRoomError
from calcs.project.grid import DIRECTIONS, Cell
from calcs.record import blocks
from calcs.record.blocks import Head, heads
from calcs.record.text import link, sym
from calcs.record.trial import Trial
from calcs.record.values import amount, millimetres
from calcs.record.writer import SheetWriter
from calcs.sheets.building.takedown import size_text
from calcs.sheets.design import column_figures, sketches, sway_under_gravity
from calcs.sheets.design.column_forces import ColumnForces
from calcs.sheets.design.materials import no_room
from calcs.sheets.design.tabulate import VERDICT, VERDICT_NOTE, kN, present, verdict, write_table
from calcs.sheets.job import Job

ID = "design:columns"


class Lift(NamedTuple):
    """One storey of a column."""

    level: str
    size: tuple[float, float]
    lengths: Sequence[Trial[Length]]
    column: DesignedColumn
    is_given: bool


class Stack(NamedTuple):
    """Columns that are alike under gravity. They are given the same bars, for all their cases."""

    places: list[Cell]
    lifts: Sequence[Lift]


def _given(at: Cell, level: str, job: Job) -> tuple[Layer | None, Spaced | None]:
    bars = links = None
    for entry in job.building.reinforcement.columns:
        if entry.is_at(level) and at in job.once(
            ("named", id(entry)), partial(job.building.columns_named, entry)
        ):
            bars, links = entry.bars or bars, entry.links or links
    return bars, links


def _mirror_blind(cases: Iterable[ColumnCase]) -> Hashable:
    """Equal for columns that mirror each other, whose moments change sign."""

    def either_way(options: Sequence[tuple[float, float]]) -> Hashable:
        return max(
            tuple(sorted((round(sense * a, 2), round(sense * b, 2)) for a, b in options))
            for sense in (1, -1)
        )

    return frozenset((round(case.N, 2), *map(either_way, case.ends)) for case in cases)


def _design_lift(
    forces: ColumnForces, mat: Materials, at: Cell, storey: int, cases: Sequence[ColumnCase]
) -> Lift:
    job, load = forces.job, forces.axial.takedown.columns[at][storey]
    struts, own = [forces.strut(at, storey, way) for way in DIRECTIONS], _given(at, load.level, job)
    braced = job.building.bracing == "braced"
    try:
        if any(strut.beam_depth >= strut.height for strut in struts):
            raise NoRoomError
        lengths = [Trial(partial(effective_length, strut=each, braced=braced)) for each in struts]
        x, y = (
            Axis(way, millimetres(side, f"h_{way}"), length.found.l_0)
            for way, side, length in zip(DIRECTIONS, load.size, lengths, strict=True)
        )
        shaft = Shaft((x, y), braced, mat.covers["column"])
        column = column_design.design_column(mat, shaft, cases, *own, struts[0].height)
    except NoRoomError:
        name = f"column {job.building.grid.column_name(at)} below level {load.level}"
        raise no_room(name, job.building.line("columns"), job) from None
    return Lift(load.level, load.size, lengths, column, any(own))


def design_columns(forces: ColumnForces, mat: Materials) -> list[Stack]:
    groups: dict[Hashable, dict[Cell, list[list[ColumnCase]]]] = {}
    for at, loads in forces.axial.takedown.columns.items():
        cases = [forces.cases(at, storey) for storey in range(len(loads))]
        key = tuple(
            (
                *(load.size, _given(at, load.level, forces.job)),
                *(forces.strut(at, storey, way) for way in DIRECTIONS),
                _mirror_blind(case for case in cases[storey] if not case.has_wind),
            )
            for storey, load in enumerate(loads)
        )
        groups.setdefault(key, {})[at] = cases
    stacks = []
    for alike in groups.values():
        lifts = []
        for storey, by_column in enumerate(zip(*alike.values(), strict=True)):
            distinct: dict[Hashable, ColumnCase] = {}
            for case in chain.from_iterable(by_column):
                distinct.setdefault(_mirror_blind([case]), case)
            lifts.append(_design_lift(forces, mat, next(iter(alike)), storey, [*distinct.values()]))
        stacks.append(Stack(list(alike), lifts))
    return stacks


def write_columns(forces: ColumnForces, mat: Materials) -> list[Stack]:
    job, stacks = forces.job, design_columns(forces, mat)
    sheet, grid = job.new_sheet(ID, "Column design"), job.building.grid
    sheet.heading("Method")
    with sheet.at("summary"):
        _describe(sheet, forces, mat)
        write_likeness(sheet, stacks, job)
    forces.continuity.write(sheet, [stack.places[0] for stack in stacks])
    if forces.axial.sways:
        sway_under_gravity.write_leans(sheet, forces.leans, job)
    lifts = [
        (grid.column_name(stack.places[0]), lift)
        for stack in stacks
        for lift in reversed(stack.lifts)
    ]
    sheet.heading("Working")
    for name, lift in sorted(
        lifts, key=lambda pair: -round(pair[1].column.governing.found.N.magnitude, 6)
    ):
        _work(sheet, f"{name} below {lift.level}", lift)
    sheet.heading("All the columns")
    if forces.axial.sways:
        _warn_of_second_order(sheet, lifts)
    if job.purpose != "verdict":
        _write_tables(sheet, lifts)
    return stacks


def _describe(sheet: SheetWriter, forces: ColumnForces, mat: Materials) -> None:
    mat.state(sheet, mat.covers["column"])
    has_wind = bool(forces.axial.sways)
    sheet.note(
        "A case takes all its forces from one combination. The axial force is from "
        f"{link('takedown')}, with every floor loaded, and from continuity. The moment at the top "
        "is from the level above, and that at the foot from the level below. Under gravity, each "
        "end takes the worst of its level's load patterns, both ways at once."
        + " With wind, the frame along it gives the combined case, and the frame across it the "
        f"same combination's vertical load. {sym('N_W')} is from the characteristic wind, and "
        f"{sym('N_added')} from the frame's factored imperfections."
        * has_wind
        + " Where the load is light, a case marked “least” keeps the same moments with the least "
        "axial force: at the top, with variable load only where it lifts the column. If the "
        "unfactored permanent load then leaves tension, that is the case “lifted”. Moments are at "
        "the beams' centre lines, and are of one sign where they put the same face in tension."
    )
    sheet.note(
        "Sub-frames leave out the columns' unequal shortening, and the carry-over from other "
        "floors. A solution of the whole frame can give greater moments, most of all in the upper "
        "storeys, so a column near its limit needs that check."
    )
    sheet.note(
        f"{sym('K')} is {sym('I')}/{sym('L')}, as in the sub-frames. The columns above and below a "
        "joint share its beams. Bars are symmetrical and of one size; 3 × 2 means three along x "
        "and two along y, counting the corners."
    )


def _warn_of_second_order(sheet: SheetWriter, lifts: Sequence[tuple[str, Lift]]) -> None:
    found = [
        (moments.M_2.to("kNm"), f"{name} below {lift.level}")
        for name, lift in lifts
        for trial in lift.column.cases
        for moments in trial.found.moments
        if moments.M_2
    ]
    if found:
        M_2, where = max(found, key=lambda each: round(each[0].magnitude, 6))
        sheet.warn(
            f"Slender columns in a frame that sways take second-order moments of up to {M_2}, at "
            f"{where}. The beams that hold their ends must resist these too, and are not designed "
            "for them."
        )


def write_likeness(sheet: SheetWriter, stacks: Sequence[Stack], job: Job) -> None:
    grid = job.building.grid
    if repeated := [stack.places for stack in stacks if len(stack.places) > 1]:
        sheet.table(
            "Like columns are listed once",
            ["Column", "Stands for"],
            [(grid.column_name(places[0]), grid.column_names(places)) for places in repeated],
            footnote="They are alike under gravity, and their bars serve the wind cases of each.",
        )


def _work(sheet: SheetWriter, subject: str, lift: Lift) -> None:
    column = lift.column
    found = column.governing.found
    # A column is worked from end to end, so that no figure in it comes from nowhere.
    is_new = sheet.is_new("column", any(each.M_2 for each in found.moments))
    is_new |= not column.governing.passed and sheet.is_new("failure", column.governing.failures[0])
    for way, length in zip(DIRECTIONS, lift.lengths, strict=True):
        present(sheet, length, f"{subject}, length along {way}", shown=is_new)
    present(sheet, column.section, f"{subject}, with {column.section.found.cage}", shown=is_new)
    if is_new or sheet.report_detail == "full":
        with sheet.incidentally(), sheet.full_only_if(not is_new):
            column_figures.write_cases(sheet, column)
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
            column_figures.draw_curves(sheet, column)
            sketches.draw(
                sheet,
                "Section, with x across the page",
                [sketches.column_cut("", column.section.found)],
            )
    present(sheet, column.detailing, f"{subject}, bars and links", "detailing")
    for way, shear in zip(DIRECTIONS, column.shears, strict=True):
        present(sheet, shear, f"{subject}, shear along {way}", "shear", shear.found.V_Rd.symbol)


def _write_tables(sheet: SheetWriter, lifts: Sequence[tuple[str, Lift]]) -> None:
    lengths: list[list[blocks.Cell]] = []
    cases: list[list[blocks.Cell]] = []
    bars: list[list[blocks.Cell]] = []
    for name, (level, size, struts, column, is_given) in lifts:
        section, found = column.section.found, column.governing.found
        for way, (strut, bent) in enumerate(zip(struts, section.ways, strict=True)):
            clear, K, k_1, k_2, l_0 = strut.found
            where: list[blocks.Cell] = [name, level, DIRECTIONS[way]]
            lengths.append(
                [
                    *where,
                    bent.axis.h,
                    clear,
                    *K,
                    k_1,
                    k_2 or "pin",
                    l_0,
                    bent.slenderness,
                    bent.e_i,
                    link(found.case.sources[way]),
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
                [found.exponent, found.biaxial, verdict([column.governing])[0]]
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
        [*columns, *heads("k_1|k_2|l_0 mm|λ|e_i mm|From")],
        lengths,
        "The moments at the top are from the sheet in the last column.",
    )
    columns = heads(
        "Column|Below|Along|Case|N_Ed kN|Top kNm|Foot kNm|λ_lim|M_2 kNm|M_Ed kNm|M_Rd kNm|a|Biaxial"
    )
    footnote = "Biaxial is the sum in (5.39). It is blank where each way is checked alone."
    write_table(sheet, "The governing case", [*columns, VERDICT[0]], cases, footnote)
    columns = [
        *heads("Column|Below"),
        Head("Size, mm"),
        *heads("Bars|A_s mm²|A_s,min mm²|N_Rd,max kN|Links|s_max mm"),
    ]
    columns += [head for way in DIRECTIONS for head in heads("V_Ed kN|V_Rd kN", f"Along {way}")]
    footnote = VERDICT_NOTE + " * Bars or links as given." * any(lift.is_given for _, lift in lifts)
    write_table(sheet, "Bars, links and shear", [*columns, *VERDICT], bars, footnote)
