"""The working and the tables of pad footings."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from calcs.analysis.column_cases import FootCase
from calcs.design.pads.sizing import DesignedPad
from calcs.record.blocks import Cell, Head, heads
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value, amount
from calcs.record.writer import SheetWriter
from calcs.sheets.design.tabulate import VERDICT, VERDICT_NOTE, kN, verdict, write_table

METHOD = (
    "A pad is rigid, with its column at the centre. The bars along x lie lowest, and all are bent "
    "up at their ends."
)


def describe_ground(sheet: SheetWriter, checks_sliding: bool) -> None:
    sheet.note(
        "A footing is cast on blinding, within shutters. Against soil it would need 75 mm of cover "
        "(4.4.1.3). The bearing pressure is checked under unfactored loads and the footing's own "
        "weight, so what is allowed must be net of any soil or floor on top. Settlement is not "
        "checked" + ("." if checks_sliding else "; nor is sliding, as no 'friction' is given.")
    )
    sheet.leaves(f"{'sliding and ' * (not checks_sliding)}settlement of pads")


def size_of(designed: DesignedPad) -> str:
    return " × ".join(value.printed().number for value in (*designed.pad.sides, designed.pad.h))


def parts(designed: DesignedPad) -> Iterator[tuple[str, Trial[Any]]]:
    yield from (("bearing", designed.bearing), ("stability", designed.stability))
    yield from zip(("along x", "along y"), designed.ways, strict=False)
    if designed.punching:
        yield "punching", designed.punching
    if designed.top:
        yield "lifting", designed.top
    if designed.starters:
        yield "starters", designed.starters
    if designed.sliding:
        yield "sliding", designed.sliding


def write_cases(
    sheet: SheetWriter, caption: str, cases: Sequence[FootCase], is_summary: bool = True
) -> None:
    def cell(size: float) -> Cell:
        return amount(size) if abs(size) >= 0.005 else None

    rows: list[list[Cell]] = [
        [name, amount(N), *(cell(part[way]) for way in (0, 1) for part in (M, H))]
        for name, N, M, H, *_ in cases
    ]
    columns = [head for way in "xy" for head in heads("M kNm|H kN", f"Along {way}")]
    footnote = f"{sym('M')} and {sym('H')} of one sign tip it the same way."
    has_moments = any(cell for row in rows for cell in row[2:])
    write_table(
        sheet,
        caption,
        ["Case", *heads("N kN"), *columns],
        rows,
        footnote * has_moments,
        False,
        is_summary,
    )


def write_tables(sheet: SheetWriter, pads: Mapping[str, DesignedPad]) -> None:
    sizes: list[list[Cell]] = []
    bending: list[list[Cell]] = []
    punching: list[list[Cell]] = []
    for name, designed in pads.items():
        W, base, pressure, kern = designed.bearing.found
        trials: list[Trial[Any]] = [designed.bearing, designed.stability]
        trials += filter(None, [designed.top])
        sizes.append(
            [
                name,
                size_of(designed),
                W,
                base.name,
                base.N,
                *base.moments,
                pressure,
                kern,
                *verdict(trials),
            ]
        )
        for way, trial in zip("xy", designed.ways, strict=False):
            base, p, a, mesh, V, V_Rd = trial.found
            assert mesh.needed
            bending.append(
                [
                    *(
                        name,
                        way,
                        base.name,
                        base.N,
                        *base.moments,
                        p,
                        a,
                        mesh.m,
                        mesh.d,
                        mesh.needed.A_s,
                    ),
                    *(mesh.A_min, str(mesh.bars), mesh.A_prov, V, V_Rd, *verdict([trial])),
                ]
            )
        if designed.punching and (critical := designed.punching.found.critical):
            base, d, _, v_face, v_max = designed.punching.found
            a, u, V, v_Ed, v_Rd = critical
            punching.append(
                [
                    name,
                    base.name,
                    base.N,
                    *base.moments,
                    d,
                    a,
                    u,
                    kN(V),
                    v_Ed,
                    v_Rd,
                    v_face,
                    v_max,
                    *verdict([designed.punching]),
                ]
            )
    columns = [
        Head("Column"),
        Head("Size, m"),
        *heads("W kN|Case|N kN|M_x kNm|M_y kNm|p_max kN/m²|r_k"),
    ]
    footnote = (
        f"Moments are under the pad. {sym('r_k')} is the greatest of any case; up to 1, the whole "
        f"base bears. {VERDICT_NOTE}"
    )
    write_table(sheet, "Size and bearing", [*columns, *VERDICT], sizes, footnote, by_first=False)
    columns = heads(
        "Column|Along|Case|N kN|M kNm|p kN/m²|a m|m kNm/m|d mm|A_s,req mm²/m|A_s,min mm²/m|Bars|"
        "A_s,prov mm²/m|V_Ed kN|V_Rd,c kN"
    )
    footnote = (
        "Shears are on a metre. Where a pad is wide for its depth, more steel is needed, for the "
        "band at the column."
    )
    write_table(sheet, "Bending and shear", [*columns, *VERDICT], bending, footnote)
    columns = heads("Column|Case|N kN|M_x kNm|M_y kNm|d mm")
    columns += heads("a mm|u mm|V_Ed,red kN|v_Ed MPa|v_Rd MPa", "Worst perimeter")
    columns += heads("v_Ed MPa|v_Rd,max MPa", "Face")
    write_table(sheet, "Punching", [*columns, *VERDICT], punching, by_first=False)
    starters = [
        [
            name,
            str(each.seat.starters[0]),
            each.seat.starters[1],
            *each.starters.found,
            verdict([each.starters])[1],
        ]
        for name, each in pads.items()
        if each.starters and each.seat.starters
    ]
    columns = heads("Column|Bars|A_s,foot mm²|σ_sd MPa|l_bd mm|l_a mm|Verdict")
    write_table(sheet, "Anchorage of the starters", columns, starters, by_first=False)
    pushed: list[list[Cell]] = [
        [name, check.demand, check.capacity, *verdict([each.sliding])]
        for name, each in pads.items()
        if each.sliding
        for check in each.sliding.verdicts
    ]
    write_table(
        sheet, "Sliding", [*heads("Column|H kN|H_allow kN"), *VERDICT], pushed, by_first=False
    )


def results(designed: DesignedPad) -> dict[str, Value | str]:
    pad = designed.pad
    found: dict[str, Value | str] = {"L_x": pad.sides[0], "L_y": pad.sides[1], "h": pad.h}
    found |= {"bars": str(designed.bars), "pressure": designed.bearing.found.pressure}
    for way, trial in zip("xy", designed.ways, strict=False):
        mesh = trial.found.mesh
        assert mesh.m and mesh.needed
        found |= {f"m_{way}": mesh.m, f"A_s_req_{way}": amount(mesh.needed.A_s.magnitude, "mm²/m")}
        found |= {f"V_Ed_{way}": amount(trial.found.V.magnitude, "kN/m")}
        found |= {f"V_Rd_c_{way}": amount(trial.found.V_Rd.magnitude, "kN/m")}
    if designed.punching and (critical := designed.punching.found.critical):
        found |= {"punching_at": critical.a.to("m")}
        found |= {"punching": amount(critical.v_Ed.magnitude / critical.v_Rd.magnitude)}
    return found
