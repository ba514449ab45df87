"""The sheet of a pile cap that stands alone."""

import math

from calcs.codes.concrete import piles
from calcs.design.caps.group import Group
from calcs.design.caps.sizing import DesignedCap, design_cap
from calcs.design.materials import Materials
from calcs.design.pads.loads import Seat
from calcs.project.fields import default_mark
from calcs.project.members import PileCapSpec
from calcs.record.blocks import Cell, heads
from calcs.record.drawings import Cut
from calcs.record.text import series, sym
from calcs.record.values import Value, amount, given, millimetres
from calcs.record.writer import SheetWriter
from calcs.sheets.design import sketches, tabulate
from calcs.sheets.design.seat import state_seat


def write_pile_cap(spec: PileCapSpec, sheet: SheetWriter, mat: Materials) -> None:
    sheet.heading("Column, piles and loads")
    with sheet.at("summary"):
        cover = mat.cover_of(spec, sheet)
        if mat.can_raise("footing", cover) and cover.magnitude < 1000 * piles.HEAD_COVER:
            label = "Cover, with the bars above the piles' heads (default)"
            cover = sheet.given(label, millimetres(piles.HEAD_COVER, "c_nom"))
        mat.state(sheet, cover)
        seat = state_seat(sheet, spec, mat, cover, _state_pile(sheet, spec), "cap")
    designed = design_cap(mat, seat, spec)
    with sheet.at("summary"):
        _write_layout(sheet, spec, seat, designed)
    sheet.heading("Piles, in service")
    designed.piles.working(sheet)
    with sheet.at("summary"):
        unbalanced = _write_left_over(sheet, seat, designed)
    for name, trial in zip("xy", designed.ways, strict=True):
        sheet.heading(f"Along {name}")
        sheet.subject = f"Along {name}"
        trial.working(sheet)
    sheet.subject = ""
    sheet.heading("At the column")
    designed.face.working(sheet)
    if designed.starters:
        designed.starters.working(sheet)
    sheet.heading("Over a pile")
    designed.heads.working(sheet)
    tabulate.conclude(sheet, _results(designed) | unbalanced, designed.trials, mat.target)


def _state_pile(sheet: SheetWriter, spec: PileCapSpec) -> Value:
    pile = spec.pile
    sheet.given(
        f"{'Diameter' if pile.diameter else 'Side'} of a pile", millimetres(pile.size, "φ_p")
    )
    label = f"Tolerance on the piles' position{default_mark(pile, 'tolerance')}"
    sheet.given(label, millimetres(pile.tolerance, "t"))
    label = f"Tension that a pile may take{default_mark(pile, 'tension')}"
    sheet.given(label, given("T_allow", pile.tension, "kN"))
    remark = "This is the engineer's figure. The piles themselves are not designed here."
    sheet.leaves("the piles' own capacity and settlement")
    return sheet.given("Working load of a pile", given("P_allow", pile.working_load, "kN"), remark)


def _write_layout(sheet: SheetWriter, spec: PileCapSpec, seat: Seat, designed: DesignedCap) -> None:
    group, count = designed.group, len(designed.group.places)
    size = " × ".join(side.printed().number for side in (*group.cap.sides, group.cap.h))
    on = f"{count} piles at {amount(group.spacing, 'm')}" if count > 1 else "one pile"
    chosen = [
        key for key in ("piles", "spacing", "size", "thickness", "bars") if not spec.given(key)
    ]
    sheet.note(
        f"The cap is {size} m, on {on}. It has {designed.bars} both ways in the bottom, with "
        "those along x lowest. It is rigid, and the piles are pinned to it. Its own weight goes "
        "straight to them." + (f" The program chose its {series(chosen)}." if chosen else ""),
        outputs=[f"{size} m\n{designed.bars}"],
    )
    rows: list[list[Cell]] = []
    for number, at in enumerate(group.places, 1):
        lever = group.lever(at) if spec.pile.tolerance else None
        sizes = [amount(size, decimals=3) for size in at]
        rows.append([str(number), *sizes, amount(lever, decimals=4) if lever else None])
    x, y = sym("x"), sym("y")
    footnote = f"1/{sym('r_t')} is the resultant of {x}/Σ{x}² and {y}/Σ{y}²."
    footnote += f" The cap's centre is at {y} = {sym('e_W')}." * (abs(group.middle(1)) > 1e-9)
    tabulate.write_table(
        sheet,
        "The piles, from the column's centre",
        ["Pile", *heads("x m|y m|r_t m")],
        rows,
        footnote if any(row[-1] for row in rows) else "",
        by_first=False,
    )
    sketches.draw(
        sheet, "The cap, with x across the page and y down it", _views(seat, designed), (55, 60)
    )


def _write_left_over(sheet: SheetWriter, seat: Seat, designed: DesignedCap) -> dict[str, Value]:
    """What the cap does not take. Returns any moments for ground beams."""
    group, found = designed.group, {}
    for way, name in enumerate("xy"):
        if group.inertia(way):
            continue
        tolerance = group.pile.tolerance
        case = max(
            seat.design, key=lambda c: round(abs(group.moments(c, 0)[way]) + c.N * tolerance, 6)
        )
        M = Value(f"M_{name}", abs(group.moments(case, 0)[way]), "kNm")
        terms: list[Value | tuple[Value, ...]] = [
            M,
            (Value("N", case.N, "kN"), given("t", tolerance, "m")),
        ]
        label = f"Moment along {name} that the piles cannot take, under {case.name}"
        found[f"M_ground_{name}"] = left = sheet.total(label, "M_g", terms, unit="kNm")
        sheet.warn(
            f"The cap must be held along {name} by ground beams, for a design moment of {left}.",
            unchecked="ground beams that hold a cap on one or two piles",
        )
    if len(group.places) == 1:
        sheet.leaves("bursting of a cap on one pile")
    if any(any(case.H) for case in seat.service):
        sheet.warn("The piles take horizontal load.", unchecked="horizontal load on piles")
    W = designed.piles.found.W.magnitude
    if min(group.load(at, case, W, -1) for case in seat.design for at in group.places) < 0:
        sheet.warn(
            "A pile is pulled under design loads. It must be tied into the cap, which then needs "
            "top bars.",
            unchecked="a cap that pulls on its piles",
        )
    usual = piles.SPACING * group.pile.size
    if group.places[1:] and group.spacing > usual + 0.05:
        sheet.warn(
            f"The piles are over {piles.SPACING} sizes apart, so the column may punch between "
            "them.",
            unchecked="punching of a cap on widely spaced piles",
        )
    elif group.places[1:] and group.spacing < usual - 1e-9:
        sheet.warn(
            f"The piles are under {piles.SPACING} sizes apart, which may lower their working load."
        )
    return found


def _pile_outlines(group: Group, x: float, y: float) -> tuple[tuple[float, float], ...]:
    half = 500 * group.pile.size
    if not group.pile.diameter:
        return sketches.box(x - half, y - half, x + half, y + half)
    turns = (math.pi * step / 12 for step in range(25))
    return tuple((x + half * math.cos(turn), y + half * math.sin(turn)) for turn in turns)


def _views(seat: Seat, designed: DesignedCap) -> list[Cut]:
    group = designed.group
    L_x, L_y, h = (1000 * size.magnitude for size in (*group.cap.sides, group.cap.h))
    x_0, y_0 = L_x / 2 - 1000 * group.middle(0), L_y / 2 - 1000 * group.middle(1)
    c_x, c_y = (500 * side.magnitude for side in seat.column)
    column = sketches.box(x_0 - c_x, y_0 - c_y, x_0 + c_x, y_0 + c_y)
    under = tuple(_pile_outlines(group, x_0 + 1000 * x, y_0 + 1000 * y) for x, y in group.places)
    plan = Cut("Plan", L_x, L_y, sketches.box(0, 0, L_x, L_y), (column,), (), under)
    return [plan, sketches.footing_cut("Section", L_x, h, seat.cover.magnitude, designed.bars)]


def _results(designed: DesignedCap) -> dict[str, Value | str]:
    group, (W, most, least, unloaded) = designed.group, designed.piles.found
    found: dict[str, Value | str] = {
        "piles": amount(len(group.places)),
        "spacing": amount(group.spacing, "m"),
    }
    found |= {"pile_max": most, "pile_min": least, "weight": W, "bars": str(designed.bars)}
    found["pile_min_unloaded"] = unloaded
    found |= {"L_x": group.cap.sides[0], "L_y": group.cap.sides[1], "h": group.cap.h}
    for name, trial in zip("xy", designed.ways, strict=True):
        mesh, M, V, V_Rd, anchored = trial.found
        values = {"M": M, "V_Ed": V, "V_Rd_c": V_Rd, "anchorage": anchored and str(anchored)}
        if mesh.needed:
            values["A_s_req"] = Value(
                "", mesh.needed.A_s.magnitude, "mm²/m", mesh.needed.A_s.address
            )
        found |= {f"{key}_{name}": value for key, value in values.items() if value}
    return found
