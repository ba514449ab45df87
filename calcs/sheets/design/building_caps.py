"""The sheet of a whole building's pile caps, and its piling schedule."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from calcs.analysis.columns import ColumnForces
from calcs.analysis.foundations import Foot
from calcs.design.caps.under_columns import PlacedCap, design_caps, find_holds, ground_spans
from calcs.design.caps.under_walls import design_rows
from calcs.design.columns.stacks import Stack
from calcs.design.crowding import crowdings, under
from calcs.design.materials import NoRoomError
from calcs.design.pads.loads import Seat
from calcs.design.seats import given_for, on_ground
from calcs.design.walls.bars import DesignedWall
from calcs.design.walls.seat import wall_seats
from calcs.project.footings import Pile
from calcs.record.blocks import Cell, Head, Schedule, heads
from calcs.record.text import link, sym
from calcs.record.values import Value, amount, given, millimetres
from calcs.record.writer import SheetWriter
from calcs.sheets import pile_numbers
from calcs.sheets.design import bases, placed_bases, tabulate
from calcs.sheets.design.materials import materials_of
from calcs.sheets.design.placed_bases import Clashes, PlacedBase
from calcs.sheets.design.seat import cover_on_piles, state_piles
from calcs.sheets.job import Job
from calcs.structure.geometry import XY, moved
from calcs.structure.model import Column, Lift

ID = "design:caps"


def _alone(feet: Mapping[str, Foot], job: Job) -> dict[str, Foot]:
    """Those that are not in a wall."""
    in_walls = {name for core in job.structure.storeys[0].plan.cores for name in core}
    return {name: foot for name, foot in feet.items() if name not in in_walls}


def with_holds(
    forces: ColumnForces, feet: Mapping[str, Foot], pile: Pile, job: Job
) -> ColumnForces:
    """With the moments that small caps put in their stumps."""
    mat = materials_of(job)
    piled = on_ground(
        given("P_allow", pile.working_load, "kN"), cover_on_piles(mat, mat.covers["footing"])
    )
    return replace(forces, holds=find_holds(forces, _alone(feet, job), pile, piled, mat))


def _in_plan(column: Column, at: XY) -> XY:
    return moved(moved(column.at, column.axis("x"), at[0]), column.axis("y"), at[1])


def _placed(cap: PlacedCap, feet: Mapping[str, Foot]) -> PlacedBase:
    group, base = cap.designed.group, bases.of_cap(cap.designed, cap.seat)
    if group.bare_ways:
        base.parts["ground beams"] = cap.held
    columns, middle = [feet[name].column for name in cap.names], (group.middle(0), group.middle(1))
    footprint = [under(replace(each, at=_in_plan(each, middle)), group.cap) for each in columns]
    piles = [(each.name, _in_plan(each, at)) for each in columns for at in group.places]
    return PlacedBase(cap.names, base, footprint, ID, piles)


def _under_walls(
    stacks: Sequence[Stack],
    walls: Mapping[Lift, DesignedWall],
    feet: Mapping[str, Foot],
    pile: Pile,
    piled: Seat,
    job: Job,
) -> Iterator[PlacedBase]:
    for seat in wall_seats(job.structure, stacks, walls, feet, piled):
        own = [given_for(*seat.members)[key] for key in ("spacing", "thickness", "bars")]
        try:
            designed = design_rows(materials_of(job), seat, pile, *own)
        except NoRoomError:
            raise NoRoomError(f"the cap under {seat.first.name}", seat.first.line) from None
        names = [member.name for member in seat.members]
        piles = [(names[0], _in_plan(seat.first, at)) for at in designed.rows.places]
        parts = [seat.in_plan(part) for part in designed.rows.parts]
        yield PlacedBase(names, bases.of_rows(designed, seat), parts, ID, piles)


def write_caps(
    stacks: Sequence[Stack],
    walls: Mapping[Lift, DesignedWall],
    feet: Mapping[str, Foot],
    forces: ColumnForces,
    pile: Pile,
    job: Job,
) -> tuple[list[PlacedBase], Clashes]:
    mat, sheet = materials_of(job), job.new_sheet(ID, "Piles and caps")
    sheet.heading("Method")
    with sheet.at("summary"):
        piled = state_piles(sheet, pile, mat, mat.covers["footing"])
        sheet.note(
            f"Piles and caps are for the cases of {link('foundations')}, less any that others "
            "plainly outdo. Each cap has the fewest piles that serve, and is then as thin as will "
            "serve. A column's cap has the column's axes. One or two piles are chosen only where "
            "the bases are pinned and ground beams hold the stump."
        )
        caps = list(design_caps(stacks, _alone(feet, job), forces, pile, piled, mat))
        caps.sort(key=lambda cap: -round(max(case.N for case in cap.seat.design), 6))
        in_rows = list(_under_walls(stacks, walls, feet, pile, piled, job))
        placed = [*(_placed(cap, feet) for cap in caps), *in_rows]
        placed_bases.describe(sheet, placed)
    _write_holds(sheet, forces)
    sheet.heading("Working")
    for each in placed:
        placed_bases.work(sheet, each, job)
    sheet.heading("All the caps")
    _write_tables(sheet, caps)
    placed_bases.write_checks(sheet, in_rows)
    advice = (
        "Use stronger piles, so that fewer are needed, or design one cap for both by other means."
    )
    clashes = placed_bases.check_clear(
        sheet, crowdings([p for each in placed for p in each.footprint]), "Caps", advice
    )
    _check_neighbours(sheet, placed, pile)
    return placed, clashes


def _write_holds(sheet: SheetWriter, forces: ColumnForces) -> None:
    if not forces.holds:
        return
    sheet.heading("Moments for the ground beams")
    rows: list[list[Cell]] = []
    for (lift, way), hold in forces.holds.items():
        spans = [f"{member.line} {member.name}" for member, _ in ground_spans(forces, lift, way)]
        M = hold.moment(hold.load)
        sizes = amount(hold.load), amount(hold.shear), given("", hold.depth), amount(M)
        rows.append([lift.column, "xy"[way], *sizes, ", ".join(spans), amount(M / len(spans))])
        sheet.result(["ground_beams", lift.column, f"M_{'xy'[way]}"], amount(M, "kNm"))
    columns = [*heads("Column|Along|N_Ed kN|H_Ed kN|h m|M_g kNm|Spans"), Head("On each", "kNm")]
    footnote = (
        f"{sym('M_g')} = {sym('N_Ed')} {sym('t')} + {sym('H_Ed')} {sym('h')}, where {sym('h')} "
        "allows for the cap's depth. It is added, acting either way, to the whole length of the "
        "stump and to the end of each of these spans."
    )
    tabulate.write_table(sheet, "What one or two piles cannot take", columns, rows, footnote)


def _write_tables(sheet: SheetWriter, caps: Sequence[PlacedCap]) -> None:
    loads: list[list[Cell]] = []
    bending: list[list[Cell]] = []
    for names, _, cap, held in caps:
        (W, most, _, least), count = cap.piles.found, amount(len(cap.group.places), decimals=0)
        [head, *_] = cap.heads.verdicts
        checks = *cap.face.found, cap.heads.found, head.demand, head.capacity
        bursting = cap.bursting.verdicts[0][1:3] if cap.bursting else (None, None)
        loads.append(
            [
                names[0],
                count,
                W,
                most,
                least,
                *checks,
                *bursting,
                *tabulate.verdict([*cap.trials, held]),
            ]
        )
        for way, trial in zip("xy", cap.ways, strict=True):
            mesh, M, V, V_Rd, anchored = trial.found
            if not (M or V):
                continue
            steel = (
                mesh.m,
                mesh.d,
                mesh.needed.A_s if mesh.needed else None,
                mesh.A_min,
                mesh.A_prov,
            )
            bending.append([names[0], way, M, *steel, V, V_Rd, str(anchored) if anchored else None])
            bending[-1] += tabulate.verdict([trial])
    columns = heads("Column|Piles|W kN") + heads("P_max kN|P_min kN", "In service")
    columns += heads("v_Ed MPa|v_Rd,max MPa", "Column's face")
    columns += heads("P_Ed kN|σ_Ed MPa|σ_Rd MPa", "Over a pile")
    columns += heads("A_h,req mm²|A_h,prov mm²", "Bursting")
    tabulate.write_table(
        sheet, "Piles", [*columns, *tabulate.VERDICT], loads, tabulate.VERDICT_NOTE, False
    )
    columns = heads("Column|Along|M kNm|m kNm/m|d mm|A_s,req mm²/m|A_s,min mm²/m|A_s,prov mm²/m")
    columns += heads("V_red kN|V_Rd,c kN|Anchorage")
    tabulate.write_table(sheet, "Bending and shear", [*columns, *tabulate.VERDICT], bending)


def _check_neighbours(sheet: SheetWriter, placed: Sequence[PlacedBase], pile: Pile) -> None:
    every = [each for base in placed for each in base.piles]
    pairs = (
        (math.dist(a, b), m, n) for i, (m, a) in enumerate(every) for n, b in every[:i] if m != n
    )
    if closest := min(pairs, key=lambda each: round(each[0], 6), default=None):
        with sheet.at("summary"):
            sheet.verify(
                "Piles of neighbouring caps",
                given("2φ_p", 2 * pile.size, "m"),
                Value("s", closest[0], "m"),
                "Use stronger piles, so that fewer are needed.",
                role="detailing",
                text=f"The closest are under {closest[2]} and {closest[1]}.",
            )


def write_piling(sheet: SheetWriter, placed: Sequence[PlacedBase], pile: Pile, job: Job) -> None:
    sheet.heading("Piling schedule")
    rows: list[list[Cell]] = []
    plain: list[list[float | str | None]] = []
    base_of = {name: each.base for each in placed for name, _ in each.piles}
    above = (name for each in placed for name, _ in each.piles)
    for name, numbers in pile_numbers.numbered(above, job.structure).items():
        base = base_of[name]
        assert base.seat
        places = [at for each in placed for under_it, at in each.piles if under_it == name]
        _, most, _, least = base.parts["piles"].found
        sideways = max(math.hypot(*case.H) for case in base.seat.service) / len(places)
        rows.append(
            [
                name,
                pile_numbers.in_words(numbers),
                amount(len(places), decimals=0),
                most,
                least,
                amount(sideways, decimals=1),
            ]
        )
        for number, (x, y) in zip(numbers, places, strict=True):
            plain.append(
                [number, name, round(x, 3), round(y, 3), most.magnitude, least.magnitude, sideways]
            )
    loads = heads("P_max kN|P_min kN|H kN", "On a pile, in service")
    shape = "in diameter" if pile.diameter else "square"
    footnote = (
        f"In all, {len(plain)} piles, {millimetres(pile.size)} {shape}, each with a working load "
        f"of {given('', pile.working_load, 'kN')}, which is the engineer's figure. They must be "
        f"within {millimetres(pile.tolerance)} of their places, which the workbook lists."
    )
    tabulate.write_table(sheet, "", [*heads("Under|Numbers|Piles"), *loads], rows, footnote, False)
    sheet.schedules.append(
        Schedule("Piles", tuple(heads("Pile|Under|x m|y m|P_max kN|P_min kN|H kN")), plain)
    )
    sheet.result(["piles"], amount(len(plain)))
