"""The tables of a sheet of beams."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from calcs.design.beams.demands import ENDS, Position
from calcs.design.beams.faces import Reinforced
from calcs.design.beams.span import DesignedSpan
from calcs.record.blocks import Cell, Head, heads
from calcs.record.text import link, sym
from calcs.record.trial import Trial
from calcs.record.values import Value, amount, given
from calcs.record.writer import SheetWriter
from calcs.sheets.design.like_rows import merged
from calcs.sheets.design.tabulate import (
    FIRE,
    VERDICT,
    VERDICT_NOTE,
    fire_cells,
    kN,
    verdict,
    write_table,
)

PLACES: dict[Position, str] = {
    "bottom": "bottom",
    "bottom_ends": "bottom, ends",
    "top_left": "top left",
    "top_middle": "top middle",
    "top_right": "top right",
}


class Run(NamedTuple):
    """`where` tells it from the others on its sheet."""

    where: str
    spans: Sequence[DesignedSpan]
    service: Trial[Value]
    members: Sequence[Sequence[tuple[str, str]]] = ()
    """In a building, by span: the name and level of each beam that has these bars."""

    def subject(self, span: DesignedSpan) -> str:
        return f"Span {span.demand.name}" + f", {self.where}" * bool(self.where)


HANGERS_NOTE = (
    "They are besides the links for shear, half on each side of the beam that is carried and close "
    "to it (9.2.5); at an end, all are on the one side. Distances are from the span's left end."
)


def _bending_rows(span: DesignedSpan) -> Iterator[list[Cell]]:
    for position, trial in span.faces.items():
        found = trial.found
        is_lesser = (
            position == "bottom_ends" and trial.utilisation <= span.faces["bottom"].utilisation
        )
        if (found.M.magnitude and not is_lesser) or not trial.passed:
            yield [
                *(PLACES[position], found.M, span.demand.deltas.get(position), found.d),
                *(found.needed.K, found.needed.z, found.needed.A_s2, found.A_req, found.A_min),
                *(f"{found.bars}{'*' * (position in span.demand.given)}", found.A_prov, found.M_Rd),
                *_ductility(trial),
                *(found.spacing, found.crack_spacing, *verdict([trial])),
            ]


def _ductility(trial: Trial[Reinforced]) -> list[Cell]:
    checked = [(v.demand, v.capacity) for v in trial.verdicts if v.name == "Ductility"]
    return [*checked[0]] if checked else [None, None]


def _link_rows(span: DesignedSpan) -> Iterator[list[Cell]]:
    for name, length, trial in span.zones:
        found = trial.found
        yield [
            *(name, amount(length, "m"), found.V, found.d, found.cot, kN(found.V_max)),
            *(found.needed, found.least, f"{found}{'*' * ('links' in span.demand.given)}"),
            *(found.provided, kN(found.V_s), found.s_max, *verdict([trial])),
        ]


def _span_rows(span: DesignedSpan) -> Iterator[list[Cell]]:
    demand = span.demand
    trial = span.faces[demand.root or "bottom"]
    assert trial.found.slenderness
    rho, N, F, K, allowed, actual = trial.found.slenderness
    flange: Sequence[Cell] = ("Left out" if span.flange_shear else None, None)
    if span.is_flanged and demand.outstands:
        flange = demand.outstands.found.flange
    yield [
        *(f"{demand.b.printed().number} × {demand.h.printed().number}", *flange),
        *(span.flange_shear.found if span.flange_shear else (None, None)),
        demand.tension_width.found if demand.tension_width else None,
        *(demand.service, given("", demand.length, "m"), rho, N, F, K, allowed, actual),
        *("FAILED" if "Span/depth" in trial.failures else "OK", link(demand.source)),
    ]


def _cutoff_rows(span: DesignedSpan) -> Iterator[list[Cell]]:
    if span.cutoffs:
        middle = span.faces["top_middle"].found
        found = [span.cutoffs[end].found if end in span.cutoffs else (None,) * 4 for end in ENDS]
        yield [str(middle.bars), middle.M_Rd, *found[0], *found[1]]


def _anchorage_rows(span: DesignedSpan) -> Iterator[list[Cell]]:
    """Two ends that are alike share a row."""
    for _, alike in groupby(_placing_rows(span), lambda row: (str(row[0])[:3], *map(str, row[1:]))):
        (place, *cells), *other = alike
        yield [f"{str(place).replace(',', '').split()[0]}, both ends" if other else place, *cells]


def _placing_rows(span: DesignedSpan) -> Iterator[list[Cell]]:
    for position, trial in span.placed.items():
        passing, lap, anchors, forces = trial.found
        first: list[Cell] = [
            str(span.faces[position].found.bars),
            None if passing is None else amount(passing, decimals=0),
            lap,
        ]
        for name, each in anchors.items():
            bend: list[Cell] = [
                each.least_mandrel,
                each.mandrel,
                each.leg,
                "U" if each.is_loop else "L" if each.leg else None,
            ]
            end = name.split()[1]
            place = f"bottom, {end}" if position == "bottom" else PLACES[position]
            place = "top, tip" if position == span.demand.root and end not in position else place
            lengths = each.stress, each.needed, each.length
            yield [place, *first, *map(kN, forces[name]), *lengths, *bend, verdict([trial])[1]]
        if not (anchors or trial.passed):
            yield [PLACES[position], *first, *[None] * 9, verdict([trial])[1]]


def _torsion_rows(span: DesignedSpan) -> Iterator[list[Cell]]:
    if span.twist:
        T, t, A_k, u_k, _, A_sl, share, sides = span.twist.found
        linked = span.zones[0].trial.found
        yield [
            T,
            t,
            A_k,
            u_k,
            A_sl,
            share,
            sides and str(sides),
            kN(linked.T_max),
            linked.crushing,
            *verdict([span.twist, span.zones[0].trial]),
        ]


def write_tables(sheet: SheetWriter, runs: Sequence[Run]) -> None:
    cutoff = "x mm|a_l mm|l_lap mm|l_top m"
    spans = [span for run in runs for span in run.spans]
    starred = " * As given." * any(span.demand.given for span in spans)
    drops = sorted({f"{span.drop:g}" for span in spans if span.drop})
    tables = (
        (
            "Sections, flanges and span/depth",
            [
                Head("b × h, mm"),
                *heads("b_eff mm|h_f mm|v_Ed MPa|v_Rd MPa|b_t mm", "Flange"),
                *heads("r_qp|l m|ρ|N|F|K_s|(l/d)_max|l/d|Verdict|From"),
            ],
            _span_rows,
            (
                "The forces are from the sheet in the last column.",
                " A flange is left out where the shear into it would pass its resistance."
                * any(span.flange_shear and not span.is_flanged for span in spans),
            ),
        ),
        (
            "Bending",
            [
                Head("Bars at"),
                *heads("M_Ed kNm|δ|d mm|K|z mm|A_s2,req mm²|A_s,req mm²|A_s,min mm²|Bars"),
                *heads("A_s,prov mm²|M_Rd kNm|x/d|(x/d)_max|s mm|s_max mm"),
                *VERDICT,
            ],
            _bending_rows,
            (
                f"Sagging at a span's ends has no flange, and is listed where it governs. "
                f"{sym('(x/d)_max')} is that of 5.5(4), for the bars as placed. "
                f"{sym('s_max')} controls cracking. {VERDICT_NOTE}",
                starred
                + f" Top bars are set {' or '.join(drops)} mm lower, under those that cross."
                * bool(drops)
                + " A pinned end is designed for a quarter of the span's moment."
                * any(span.demand.is_partly_fixed for span in spans),
            ),
        ),
        (
            "Shear",
            [
                *heads("Zone|Length m|V_Ed kN|d mm"),
                Head(f"cot {sym('θ')}"),
                *heads("V_Rd,max kN"),
                *(Head(text, "mm²/mm") for text in ("Needed", "Least")),
                Head("Links"),
                Head("Provided", "mm²/mm"),
                *heads("V_Rd,s kN|s_max mm"),
                *VERDICT,
            ],
            _link_rows,
            (
                f"{sym('V_Ed')} is the greatest in the zone, and {sym('d')} the least in the span. "
                f"Links have two legs unless more are stated.",
                starred,
            ),
        ),
        (
            "Where the top bars stop",
            [*heads("Bars|M_Rd kNm", "Middle"), *heads(cutoff, "Left"), *heads(cutoff, "Right")],
            _cutoff_rows,
            (
                f"Lengths are from the centre of the support. Beyond {sym('x')}, the middle "
                "bars carry the envelope's hogging. Where there is no length, the same bars run "
                "through. One longer than its span goes on into the next, or is anchored in the "
                "support.",
                "",
            ),
        ),
        (
            "Torsion",
            [
                *heads("T_Ed kNm|t_ef mm|A_k mm²|u_k mm|ΣA_sl mm²|A_sl,face mm²"),
                Head("Each side"),
                *heads("T_Rd,max kNm|Σ"),
                *VERDICT,
            ],
            _torsion_rows,
            (
                "",
                f"{sym('A_sl,face')} is in {sym('A_s,req')} of the top and of the bottom, and the "
                "links that are needed have their part. Σ is the sum in (6.29).",
            ),
        ),
        (
            "Anchorage in end supports",
            [
                *(Head("Bars at"), Head("Bars"), Head(sym("n_max")), Head("Lap width", "mm")),
                *heads("M_E kNm|F kN|σ_sd MPa|l_bd mm|l_a mm"),
                *heads("φ_m,min mm|φ_m mm|Leg mm|Shape", "Bend"),
                Head("Verdict"),
            ],
            _anchorage_rows,
            (
                f"{sym('n_max')} bars in a layer pass the column's. That, and the width of a lap, "
                "are also checked at inner supports, which are listed if they fail. "
                f"{sym('F')} is {sym('M_E')}/{sym('z')}; or else the tie, or in the top that of "
                "the steel needed. With no bend, the bars are straight. An L may run on into a "
                "column; a U turns back along the other face.",
                "",
            ),
        ),
        (
            "Fire",
            [Head("Cover", "mm"), *FIRE],
            lambda span: (
                [span.web.cover, *fire_cells(trial)] for trial in filter(None, [span.fire])
            ),
            (f"The size is the width. {sym('a_min')} is to the side of a corner bar.", ""),
        ),
        (
            "Hanger links",
            [*heads("x m|R kN|A_h,req mm²|Links|A_h,prov mm²")],
            lambda span: ([*hanger.found] for hanger in span.hangers),
            ("", HANGERS_NOTE),
        ),
    )
    halves = [(run, _listed(run.spans)) for run in runs]
    if mirrored := [run.where for run, listed in halves if len(listed) < len(run.spans)]:
        at = f" at {'; '.join(mirrored)}" * (len(mirrored) < len(runs))
        with sheet.at("summary"):
            sheet.note(
                f"The beam{at} is symmetrical, so its spans are listed as far as its middle."
            )
    for caption, columns, rows_of, (notes, facts) in tables:
        named = [
            (run.where, span.demand.name, list(rows_of(span)))
            for run, listed in halves
            for span in listed
        ]
        footnote = (notes * (not sheet.is_brief) + facts).strip()
        write_table(sheet, caption, ["At", "Span", *columns], merged(named, "; ".join), footnote)


def _listed(spans: Sequence[DesignedSpan]) -> Sequence[DesignedSpan]:
    """Half of them, if the other half would print as their mirror image."""

    def figures(span: DesignedSpan, flipped: bool) -> list[object]:
        sides = {"left": "right", "right": "left"} if flipped else {}

        def text(cell: Cell) -> str:
            return re.sub("left|right", lambda side: sides.get(side[0], side[0]), str(cell))

        tables = _bending_rows, _link_rows, _span_rows, _placing_rows, _torsion_rows
        rows = sorted(tuple(map(text, row)) for rows_of in tables for row in rows_of(span))
        stops = {text(end): list(map(str, each.found)) for end, each in span.cutoffs.items()}
        return [rows, stops]

    pairs = zip(spans[: len(spans) // 2], reversed(spans), strict=False)
    is_plain = all(not span.hangers and all(t.passed for t in span.trials) for span in spans)
    if is_plain and all(figures(one, False) == figures(other, True) for one, other in pairs):
        return spans[: (len(spans) + 1) // 2]
    return spans
