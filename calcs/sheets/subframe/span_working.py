"""The printed statics of one span: end shears, the peak, and points of contraflexure."""

from typing import NamedTuple

from calcs.analysis.hand.span import Peak, Span, resultants
from calcs.analysis.model import SubFrame
from calcs.codes import mechanics
from calcs.loading.forms import Couple, Point
from calcs.record.blocks import Cell, Head
from calcs.record.text import series, sym
from calcs.record.values import Value, amount, given
from calcs.record.writer import SheetWriter
from calcs.sheets.subframe.design_loads import DesignLoads


class _Ends(NamedTuple):
    left: str
    right: str
    M_1: Value
    M_2: Value
    L: Value


def position(x: float) -> Value:
    return amount(x, "m", decimals=3)


def _ends(frame: SubFrame, number: int, span: Span, source: str) -> _Ends:
    left, right = frame.end_name(number), frame.end_name(number, 1)
    M_1, M_2 = span.end_moments
    return _Ends(
        left,
        right,
        Value(f"M_{left}", M_1, "kNm", source),
        Value(f"M_{right}", M_2, "kNm", source),
        given("L", span.length, "m"),
    )


def write_span(
    sheet: SheetWriter, frame: SubFrame, number: int, span: Span, loads: DesignLoads, source: str
) -> None:
    """`source` is the address of the end moments."""
    ends = _ends(frame, number, span, source)
    if any(span.free_ends):
        _overhang(sheet, ends, span)
        return
    w = loads.only_uniform
    if w is None or w.magnitude <= 0:
        _general_shears(sheet, ends, span)
        write_stations(sheet, f"Shear and moment along {ends.left}", span)
        _general_peak(sheet, ends, span)
        return
    shears = [
        sheet.step(
            f"End shear {name}, by moments about the other end",
            formula,
            *(w, ends.L, ends.M_1, ends.M_2),
            symbol=f"V_{name}",
            output=True,
            equals=found,
        )
        for name, formula, found in (
            (ends.left, mechanics.left_shear_under_udl, span.end_shears[0]),
            (ends.right, mechanics.right_shear_under_udl, span.end_shears[1]),
        )
    ]
    if 0 < span.greatest.at < span.length:
        _uniform_peak(sheet, ends, span, w, shears[0])
    else:
        _general_peak(sheet, ends, span)


def _overhang(sheet: SheetWriter, ends: _Ends, span: Span) -> None:
    root = int(span.free_ends[0])
    name = ends.right if root else ends.left
    force, _ = _write_resultants(sheet, ends, span)
    label = "Shear at the root, which is the whole load"
    sheet.given(label, force.named(f"V_{name}"), output=True)
    remark = "From the table of fixed-end moments: no distribution changes it."
    sheet.given("Moment at the root", ends.M_2 if root else ends.M_1, remark, output=True)


def _uniform_peak(sheet: SheetWriter, ends: _Ends, span: Span, w: Value, V: Value) -> None:
    peak = span.greatest
    x_0 = sheet.step("Point of zero shear", mechanics.zero_shear_under_udl, V, w, equals=peak.at)
    M = sheet.step(
        f"Greatest moment in {ends.left}",
        mechanics.moment_under_udl,
        *(ends.M_1, V, x_0, w),
        symbol="M_max",
        output=ends.left,
        equals=peak.moment,
    )
    if peak.moment < 0:
        sheet.note("This is negative: the whole span hogs.")
    for x in span.contraflexure:
        side, formula = (
            ("left", mechanics.left_contraflexure)
            if x < peak.at
            else ("right", mechanics.right_contraflexure)
        )
        sheet.step(f"Point of contraflexure on the {side}", formula, x_0, M, w, equals=x)


def _write_resultants(sheet: SheetWriter, ends: _Ends, span: Span) -> tuple[Value, Value]:
    rows: list[list[Cell]] = []
    force = moment = 0.0
    for load in span.carried:
        if isinstance(load, Couple):
            rows.append(["Couple", None, position(load.at), amount(load.moment, "kNm")])
            moment += load.moment
            continue
        for part in resultants(load):
            what = "Point load"
            if not isinstance(load, Point):
                peak = amount(load.w_start or load.w_end, "kN/m")
                half = "" if load.w_start == load.w_end else "½ × "
                what = f"{half}{peak} × {given('', load.end - load.start, 'm')}"
            turning = part.force * part.at
            rows.append([what, amount(part.force, "kN"), position(part.at), amount(turning, "kNm")])
            force, moment = force + part.force, moment + turning
    rows.append(["Total", amount(force, "kN"), None, amount(moment, "kNm")])
    direct = [load for load in span.loads if load not in span.carried]
    source = sheet.table(
        f"Loads on {ends.left}, and their moments about its left end",
        ["Load", Head(sym("W"), "kN"), Head(sym("x"), "m"), Head(sym("Wx"), "kNm")],
        rows,
        strong=[-1],
        ruled=[-1],
        footnote="A load that stands on a support goes straight to its reaction." if direct else "",
    )
    return Value("ΣW", force, "kN", source), Value("ΣWx", moment, "kNm", source)


def _general_shears(sheet: SheetWriter, ends: _Ends, span: Span) -> None:
    force, moment = _write_resultants(sheet, ends, span)
    V_2 = sheet.step(
        f"End shear {ends.right}, by moments about the other end",
        mechanics.right_shear,
        *(moment, ends.M_1, ends.M_2, ends.L),
        symbol=f"V_{ends.right}",
        output=True,
        equals=span.end_shears[1],
    )
    sheet.step(
        f"End shear {ends.left}, by vertical equilibrium",
        mechanics.left_shear,
        *(force, V_2),
        symbol=f"V_{ends.left}",
        output=True,
        equals=span.end_shears[0],
    )


def write_stations(sheet: SheetWriter, caption: str, span: Span) -> None:
    quantities = (("x", "m"), ("w", "kN/m"), ("V", "kN"), ("M", "kNm"))
    sheet.table(
        caption,
        [Head(sym(s), unit, group) for group in ("From", "To") for s, unit in quantities],
        [
            [
                cell
                for x in (piece.start, piece.end)
                for cell in (
                    position(x),
                    amount(piece.load(x), "kN/m"),
                    amount(piece.shear(x), "kN"),
                    amount(piece.moment(x), "kNm"),
                )
            ]
            for piece in span.pieces
        ],
        footnote="Along each length, the shear falls by the load and the moment rises by the area "
        "under the shear. A point load steps the shear, and a couple the moment.",
    )


def _general_peak(sheet: SheetWriter, ends: _Ends, span: Span) -> None:
    peak = span.greatest
    piece = peak.piece
    if piece.start < peak.at < piece.end and (piece.w or piece.slope):
        M = write_moment_at(
            sheet, f"Greatest moment in {ends.left}", peak, "M_max", zero_shear=True
        )
    else:
        where = (
            "at an end, as the shear does not fall through zero"
            if peak.at in (0, span.length)
            else "where the shear steps to or through zero, or a couple acts"
        )
        M = Value("M_max", peak.moment, "kNm")
        remark = f"At {position(peak.at)}: {where}."
        sheet.given(f"Greatest moment in {ends.left}", M, remark, output=True)
    if span.contraflexure:
        places = series([str(position(x)) for x in span.contraflexure])
        sheet.note(f"Contraflexure, where the moment along these lengths changes sign: {places}.")


def write_moment_at(
    sheet: SheetWriter, label: str, peak: Peak, symbol: str, zero_shear: bool = False
) -> Value:
    """The moment at a point, from the start of the length that holds it."""
    piece = peak.piece
    V, w = Value("V", piece.V, "kN"), Value("w", piece.w, "kN/m")
    s = Value("s", peak.at - piece.start, "m", decimals=3)
    slope: tuple[Value, ...] = ()
    if piece.slope:
        slope = (
            sheet.step(
                f"Slope of the load from {position(piece.start)} to {position(piece.end)}",
                mechanics.load_slope,
                w,
                Value("w_2", piece.load(piece.end), "kN/m"),
                Value("c", piece.end - piece.start, "m"),
                equals=piece.slope,
            ),
        )
    if zero_shear:
        formula = (
            mechanics.first_zero_shear_under_slope if slope else mechanics.zero_shear_under_udl
        )
        words = f"Distance from {position(piece.start)} to the point of zero shear"
        s = sheet.step(words, formula, V, w, *slope, symbol="s", equals=s.magnitude)
    return sheet.step(
        f"{label}, at {position(peak.at)}",
        mechanics.moment_under_slope if slope else mechanics.moment_under_udl,
        *(Value("M", piece.M, "kNm"), V, s, w, *slope),
        symbol=symbol,
        output=zero_shear,
        equals=peak.moment,
    )


def write_mid_span(
    sheet: SheetWriter, frame: SubFrame, number: int, span: Span, loads: DesignLoads, source: str
) -> None:
    """The substitute frame's own estimate of the span moment."""
    ends, middle = _ends(frame, number, span, source), span.length / 2
    label = f"Free moment in {ends.left}"
    if loads.only_uniform:
        M_0 = sheet.step(label, mechanics.free_moment_under_udl, loads.only_uniform, ends.L)
    else:
        free = span.simply_supported
        write_stations(sheet, f"Span {ends.left} simply supported", free)
        at_middle = Peak(free.moment_at(middle), middle, free.piece_at(middle))
        M_0 = write_moment_at(sheet, label, at_middle, "M_0")
    sheet.step(
        "Mid-span moment: the free moment less the mean hogging moment at the ends",
        mechanics.mid_span_moment,
        *(M_0, ends.M_1, ends.M_2),
        output=True,
        equals=span.moment_at(middle),
    )
