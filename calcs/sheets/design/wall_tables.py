"""The working, the tables and the section of shear walls."""

from collections.abc import Iterator, Mapping
from typing import Any

from calcs.design.columns.section import spread
from calcs.design.walls.bars import DesignedWall
from calcs.design.walls.cases import Loaded
from calcs.record.blocks import Cell, Head, heads
from calcs.record.drawings import BarDot, Cut
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value, amount
from calcs.record.writer import SheetWriter
from calcs.sheets.design import sketches
from calcs.sheets.design.tabulate import (
    FIRE,
    VERDICT,
    VERDICT_NOTE,
    fire_cells,
    verdict,
    write_table,
)

_SHOWN = 1000
"""Millimetres of a wall's end."""
FORCES = [
    *heads("Case|N_Ed kN|M_Ed kNm"),
    *heads("Top kNm|Foot kNm", "Across, on a metre"),
    *heads("n_max kN/m|M_Ed kNm|M_Rd kNm", "Heavier end"),
    *heads("n_min kN/m|M_Ed kNm|M_Rd kNm", "Lighter end"),
]


def describe(sheet: SheetWriter) -> None:
    sheet.note(
        "A wall's axial force and its moment in its plane give a load on each metre that varies "
        "linearly along it. A metre at each end is checked under that end's load as a column, "
        f"which bends across the plane, along {sym('t')}. The same bars are used all along both "
        "faces, with the horizontal ones outermost and closed by U-bars at each end. Cover is that "
        "of the columns. A wall is solid: for a door, list the wall on each side and a beam "
        "over it."
    )


def parts(designed: DesignedWall) -> Iterator[tuple[str, Trial[Any]]]:
    yield "shear in its plane", designed.in_plane
    yield "sliding, and shear across it", designed.sliding
    yield "bars", designed.detailing
    if designed.head:
        yield "anchorage at its top", designed.head
    if designed.fire:
        yield "fire", designed.fire


def force_cells(trial: Trial[Loaded]) -> list[Cell]:
    case, N, M, *edges = trial.found
    figures = (N.magnitude, M.magnitude, *case.across)
    cells: list[Cell] = [amount(round(size, 1) + 0.0, decimals=1) for size in figures]
    for edge in edges:
        cells += [each and amount(each.magnitude, decimals=1) for each in edge]
    return [case.axial.name, *cells, verdict([trial])[0]]


def write_tables(sheet: SheetWriter, walls: Mapping[tuple[str, str], DesignedWall]) -> None:
    """By each wall's name, and its storey."""
    place, sections, shears = heads("Wall|Below"), list[list[Cell]](), list[list[Cell]]()
    for where, each in walls.items():
        found, (V, V_max, V_s, junction) = each.section.found, each.in_plane.found
        sections.append(
            [
                *(*where, found.wall.L, found.wall.t, found.wall.l_0, found.across.slenderness),
                *(f"{each.mesh.vertical}{'*' * found.wall.is_given}", found.A_s),
                *(each.detailing.found.A_min, found.N_max.to("kN"), str(each.mesh.horizontal)),
                *verdict(each.trials),
            ]
        )
        stresses = junction or (None, None)
        used = verdict([each.in_plane, each.sliding])[0]
        shears.append([*where, V, V_max, V_s, *stresses, *each.sliding.found, used])
    titles = heads("L mm|t mm|l_0 mm|λ_t|Vertical|A_s mm²|A_sv,min mm²|N_Rd,max kN|Horizontal")
    footnote = f"Bars are in each face. Areas and {sym('N_Rd,max')} are for a metre. {VERDICT_NOTE}"
    footnote += " * Bars as given." * any(w.section.found.wall.is_given for w in walls.values())
    write_table(sheet, "Sections and bars", [*place, *titles, *VERDICT], sections, footnote)
    rows = [[*where, *force_cells(each.governing)] for where, each in walls.items()]
    write_table(sheet, "The governing case", [*place, *FORCES, VERDICT[0]], rows)
    titles = heads("V_Ed kN|V_Rd,max kN|V_Rd,s kN", "In its plane")
    titles += heads("v_Ed MPa|v_Rd MPa", "Junction") + heads("V_Ed kN|V_Rd,i kN", "Joint")
    titles += heads("V_Ed kN|V_Rd,c kN", "Across, on a metre")
    write_table(sheet, "Shear", [*place, *titles, VERDICT[0]], shears)
    fired = [
        [*where, each.section.found.wall.cover, *fire_cells(each.fire)]
        for where, each in walls.items()
        if each.fire
    ]
    write_table(sheet, "Fire", [*place, Head("Cover", "mm"), *FIRE], fired)


def cut(title: str, designed: DesignedWall) -> Cut:
    """One end, in plan."""
    found, (vertical, horizontal) = designed.section.found, designed.mesh
    t, a, length = found.wall.t.magnitude, found.inset.magnitude, found.wall.L.magnitude
    shown, edge = min(length, _SHOWN), found.wall.cover.magnitude + horizontal.diameter / 2
    count = -int(-(length - 2 * a) // vertical.spacing) + 1
    xs = [x for x in spread(a, length - a, count) if x < shown]
    outer = (shown, edge), (edge, edge), (edge, t - edge), (shown, t - edge)
    out = (vertical.diameter + horizontal.diameter) / 2
    ties = [((x + out, edge), (x + out, t - edge)) for x in xs if designed.detailing.found.links]
    return Cut(
        title,
        *(shown, t, sketches.box(0, 0, shown, t)),
        lines=(outer, *ties),
        bars=tuple(BarDot(x, y, vertical.diameter) for x in xs for y in (a, t - a)),
        below=f"{vertical}; {horizontal} across",
    )


def results(designed: DesignedWall) -> dict[str, Value | str]:
    found, loaded = designed.section.found, designed.governing.found
    values: dict[str, Value | str | None] = {
        "vertical": str(designed.mesh.vertical),
        "horizontal": str(designed.mesh.horizontal),
        "links": (links := designed.detailing.found.links) and str(links),
        "lap": designed.detailing.found.lap.to("m"),
        "horizontal_at_lap": str(designed.detailing.found.at_laps),
        "anchorage_top": str(designed.head.found) if designed.head else None,
        "cover": found.wall.cover.to("m"),
        "slenderness": found.across.slenderness,
        "N_Ed": loaded.N,
        "M_Ed": loaded.M,
        "n_max": loaded.heavy.n,
        "n_min": loaded.light.n,
        "M_Ed_t": loaded.heavy.M_Ed,
        "M_Rd_t": loaded.heavy.M_Rd,
        "V_Ed": designed.in_plane.found.V,
        "V_Rd_s": designed.in_plane.found.V_s,
        "V_Rd_max": designed.in_plane.found.V_max,
    }
    return {key: value for key, value in values.items() if value}
