"""Every case side by side, in print and in the results."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from calcs.analysis.hand.envelope import Case
from calcs.analysis.hand.span import Span
from calcs.analysis.model import SubFrame
from calcs.record.blocks import Cell, Head
from calcs.record.text import sym
from calcs.record.values import amount
from calcs.record.writer import SheetWriter
from calcs.sheets.subframe.hand_frame import MemberEnd, member_ends
from calcs.sheets.subframe.span_working import position

_LONGEST_NAME = 24


def _ordinal(number: int) -> str:
    """Bare numbers would be taken for grid lines."""
    suffix = {1: "st", 2: "nd", 3: "rd"}.get(0 if number // 10 == 1 else number % 10, "th")
    return f"{number}{suffix}"


@lru_cache(maxsize=4096)
def short_name(name: str) -> str:
    """A long pattern, as the places of its spans at max."""
    prefix, colon, pattern = name.rpartition(":")
    if len(pattern) <= _LONGEST_NAME or not pattern.startswith(("max-", "min-")):
        return name
    states = pattern.split("-")
    loaded = [number for number, state in enumerate(states, 1) if state == "max"]
    words = {
        "all spans": list(range(1, len(states) + 1)),
        "odd spans": list(range(1, len(states) + 1, 2)),
        "even spans": list(range(2, len(states) + 1, 2)),
        "no span": [],
    }
    numbers = ", ".join(map(_ordinal, loaded))
    return f"{prefix}{colon}{next((word for word in words if words[word] == loaded), numbers)} max"


def case_results(frame: SubFrame, case: Case, far_ends: bool, mid_span: bool) -> dict[str, Any]:
    results: dict[str, Any] = {"moment": {}, "shear": {}, "span": {}, "column": {}, "reaction": {}}
    for number, span in case.spans.items():
        for end in (0, 1):
            results["moment"][frame.end_name(number, end)] = span.end_moments[end]
            results["shear"][frame.end_name(number, end)] = span.end_shears[end]
        results["span"][frame.end_name(number)] = {
            "moment": span.greatest.moment,
            "at": span.greatest.at,
            "contraflexure": list(span.contraflexure),
            **({"mid_span": span.moment_at(span.length / 2)} if mid_span else {}),
        }
    for (joint, side), moments in case.columns.items():
        column = results["column"].setdefault(frame.joints[joint].name, {})
        column.update({side: moments.near, **({f"{side}_far": moments.far} if far_ends else {})})
    results["reaction"] = {frame.joints[j].name: case.reaction(j) for j in case.supports}
    return results


def end_moment(case: Case, member: MemberEnd, far: bool = False) -> float:
    if member.side:
        return case.columns[member.joint, member.side][far]
    return case.spans[member.span].end_moments[member.end]


def write_end_moments(
    sheet: SheetWriter, frame: SubFrame, cases: Sequence[Case], caption: str, far: bool = False
) -> str:
    """Returns the table's address, if it is printed."""
    members = [
        m
        for m in member_ends(frame)
        if (m.joint, m.side) in cases[0].columns or (m.span in cases[0].spans and not far)
    ]
    if not (members and sheet.prints):
        return ""
    return sheet.table(
        f"{caption}, kNm",
        ["Case", *(Head(m.name(frame), group=frame.joints[m.joint].name) for m in members)],
        [
            [short_name(case.name), *(amount(end_moment(case, m, far), "kNm") for m in members)]
            for case in cases
        ],
    )


def write_case_tables(
    sheet: SheetWriter,
    frame: SubFrame,
    cases: Sequence[Case],
    far_ends: bool,
    mid_span: bool,
    caption: str = "End moments",
) -> None:
    write_end_moments(sheet, frame, cases, caption)
    if far_ends:
        write_end_moments(sheet, frame, cases, "Moments at the far ends of the columns", far=True)
    write_statics_tables(sheet, frame, cases, mid_span)


def write_statics_tables(
    sheet: SheetWriter, frame: SubFrame, cases: Sequence[Case], mid_span: bool = False
) -> None:
    if sheet.prints:
        _write_shears(sheet, frame, cases)
        _write_spans(sheet, frame, cases, mid_span)


def _write_shears(sheet: SheetWriter, frame: SubFrame, cases: Sequence[Case]) -> None:
    heads: list[Head | str] = ["Case"]
    rows: list[list[Cell]] = [[short_name(case.name)] for case in cases]
    for number, joint in enumerate(frame.joints):
        for span, end in cases[0].reaction_parts(number):
            heads.append(Head(frame.end_name(span, end), group=joint.name))
            for row, case in zip(rows, cases, strict=True):
                row.append(amount(case.spans[span].end_shears[end], "kN"))
        if number in cases[0].supports:
            heads.append(Head(sym("R"), group=joint.name))
            for row, case in zip(rows, cases, strict=True):
                row.append(amount(case.reaction(number), "kN"))
    reactions = f" and reactions {sym('R')}" if cases[0].supports else ""
    sheet.table(f"End shears{reactions}, kN", heads, rows)


def _write_spans(
    sheet: SheetWriter, frame: SubFrame, cases: Sequence[Case], mid_span: bool
) -> None:
    heads: list[Head | str] = ["Case"]
    rows: list[list[Cell]] = [[short_name(case.name)] for case in cases]
    for number in cases[0].spans:
        spans = [case.spans[number] for case in cases]
        zeros = max(len(span.contraflexure) for span in spans)
        middle = mid_span and not any(spans[0].free_ends)
        symbols = [("M_max", "kNm"), ("x_0", "m"), *((f"x_{i + 1}", "m") for i in range(zeros))]
        symbols += [("M_0", "kNm"), ("M_mid", "kNm")] if middle else []
        heads += [Head(sym(symbol), unit, frame.end_name(number)) for symbol, unit in symbols]
        for row, span in zip(rows, spans, strict=True):
            row += [amount(span.greatest.moment, "kNm"), position(span.greatest.at)]
            row += [*map(position, span.contraflexure), *[None] * (zeros - len(span.contraflexure))]
            row += _mid_span_cells(span) if middle else []
    footnote = (
        f"{sym('M_max')} is at {sym('x_0')} from the left end; it is negative where the whole span "
        "hogs."
    )
    if any(span.contraflexure for case in cases for span in case.spans.values()):
        footnote += f" {sym('x_1')}, {sym('x_2')}, ... are points of contraflexure."
    if mid_span:
        footnote += f" {sym('M_mid')} is the free moment {sym('M_0')} less the mean end moment."
    sheet.table("Span moments", heads, rows, footnote=footnote)


def _mid_span_cells(span: Span) -> list[Cell]:
    return [amount(s.moment_at(span.length / 2), "kNm") for s in (span.simply_supported, span)]
