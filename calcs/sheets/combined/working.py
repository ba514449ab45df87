"""One wind combination at one level, worked in full."""

from collections.abc import Sequence

from calcs.analysis.model import SubFrame
from calcs.codes.combinations import WindCombination
from calcs.codes.sway import ratio
from calcs.record.blocks import Cell
from calcs.record.text import link, sym
from calcs.record.values import Value, amount, given
from calcs.record.writer import SheetWriter
from calcs.sheets.combined.cases import Combined, LevelSway
from calcs.sheets.subframe import case_tables, figures, span_working
from calcs.sheets.subframe.hand_frame import MemberEnd


def write_sums(
    sheet: SheetWriter,
    combined: Combined,
    combination: WindCombination,
    level: LevelSway,
    far_ends: bool,
) -> Combined:
    """Returns the same, with the address of its table."""
    source = _write_sum(sheet, combined, combination, level)
    if far_ends:
        cases = [combined.lateral, combined.vertical.whole, *combined.either_way]
        case_tables.write_end_moments(
            sheet, level.frame, cases, "At the columns' far ends", far=True
        )
    return combined._replace(source=source)


def windiest(combinations: Sequence[WindCombination]) -> WindCombination:
    return max(combinations, key=lambda c: (c.W, c.G + c.Q))


def write_working(sheet: SheetWriter, frame: SubFrame, combined: Combined, far_ends: bool) -> None:
    vertical, case = combined.vertical, combined.either_way[0]
    for number, span in case.spans.items():
        loads = vertical.loads(number)
        with sheet.like("combined span", *loads.span.form):
            sheet.heading(f"Span {frame.end_name(number)} under {case.name}", minor=True)
            span_working.write_span(sheet, frame, number, span, loads, combined.source)
    sheet.heading("Diagrams", minor=True)
    figures.draw_moments(sheet, frame, {"Lateral, to its own scale": combined.lateral}, far_ends)
    cases = {f"Vertical, {vertical.name}": vertical.whole}
    cases |= {f"Combined, {case.name}": case for case in combined.either_way}
    figures.draw_moments(sheet, frame, cases, far_ends)


def _write_sum(
    sheet: SheetWriter,
    combined: Combined,
    combination: WindCombination,
    level: LevelSway,
) -> str:
    hand, sway = combined.vertical.hand, level.sway
    added = sway.added.get(combination)
    span = min(combined.beam_shears)
    first = MemberEnd(span, span)
    name = first.name(hand.frame)
    with sheet.like("lateral moment"):
        printed = Value("M_W", level.moment(sway.wind, first).near, "kNm", sway.source)
        k = sheet.step(
            "Wind factor of this combination, over the factor already in the lateral sheet",
            ratio,
            *(given("γ_W", combination.W), given("γ_F", sway.factor)),
            symbol="k",
        )
        terms: list[Value | tuple[Value, Value]] = [(k, printed)]
        terms += [Value("M_added", level.moment(added, first).near, "kNm")] if added else []
        found = case_tables.end_moment(combined.lateral, first)
        sheet.total(f"Lateral moment at {name}", "M_lat", terms, equals=found)

    def row(label: str, values: Sequence[float]) -> list[Cell]:
        return [label, *(amount(value, "kNm") for value in values)]

    rows = [row(sym("M_W"), [level.moment(sway.wind, m).near for m in hand.members])]
    rows += (
        [row(sym("M_added"), [level.moment(added, m).near for m in hand.members])] if added else []
    )
    cases = combined.lateral, combined.vertical.whole, *combined.either_way
    for label, case in zip(("Lateral", "Vertical", "With +W", "With −W"), cases, strict=True):
        rows.append(row(label, [case_tables.end_moment(case, member) for member in hand.members]))
    return sheet.table(
        "End moments, clockwise positive, kNm",
        ["", *hand.heads()],
        rows,
        strong=[-2, -1],
        ruled=[-4, -2],
        footnote=f"Lateral = {k} {sym('M_W')}"
        + f" + {sym('M_added')}" * bool(added)
        + f", from {link(sway.source)}. +W blows from line {sway.frame.lines[0]}.",
    )
