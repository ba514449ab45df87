"""The sub-frame sheet's drawings."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from calcs.analysis.hand.envelope import Case, Effect, Extreme
from calcs.analysis.hand.patterns import Superposition
from calcs.analysis.hand.span import Piece, Span
from calcs.analysis.model import Column, Joint, SubFrame
from calcs.loading.forms import Couple, Point
from calcs.record import drawings
from calcs.record.drawings import Curve, Mark, Node, Post, Strip
from calcs.record.values import amount
from calcs.record.writer import SheetWriter
from calcs.sheets import plans
from calcs.sheets.subframe.case_tables import short_name
from calcs.sheets.subframe.members import section_text

_SEGMENTS = 20
_SMALLEST_LABEL = 0.005
_ROOMY = 0.14
"""The part of a drawing's width that a span needs for its lesser labels."""


class _Quantity(NamedTuple):
    name: str
    positive: Literal["up", "down"]
    read: Callable[[Piece, float], float]


_SHEAR = _Quantity("Shear force, kN", "up", Piece.shear)
_MOMENT = _Quantity("Bending moment, kNm", "down", Piece.moment)


def _number(value: float) -> str:
    return amount(value).printed().number


def _node(joint: Joint, x: float) -> Node:
    def post(column: Column | None) -> Post | None:
        return Post(column.height, column.pinned, section_text(column.profile)) if column else None

    support: Literal["knife", "fixed", "none"] = "none"
    if joint.support == "fixed":
        support = "fixed"
    elif joint.support == "held" and not joint.below:
        support = "knife"
    return Node(joint.name, x, support, post(joint.above), post(joint.below))


class _Layout(NamedTuple):
    """One strip of a drawing, with the x of each of its spans, numbered in the level."""

    strip: Strip
    starts: dict[int, float]
    strips: int

    def caption(self, text: str) -> str:
        return plans.part_caption(text, self.strip, self.strips)

    def placed(self, case: Case) -> list[tuple[float, Span]]:
        return [(x, case.spans[span]) for span, x in self.starts.items() if span in case.spans]


def _layouts(frame: SubFrame, first: int) -> list[_Layout]:
    xs = plans.positions(beam.length for beam in frame.beams)
    parts = plans.strips(list(map(_node, frame.joints, xs)))
    return [_Layout(strip, {first + i: xs[i] for i in spans}, len(parts)) for spans, strip in parts]


def draw_frame(sheet: SheetWriter, caption: str, frame: SubFrame) -> None:
    if not sheet.prints:
        return
    for layout in _layouts(frame, 0):
        sections = [
            section_text(beam.profile)
            + ("\nflanged" if beam.profile.flange_width else "")
            + ("\nhalf stiffness" if beam.halved and not any(frame.free_ends(span)) else "")
            for span in layout.starts
            for beam in [frame.beams[span]]
        ]
        text = layout.caption(f"{caption} (sections b × h in mm, lengths in m)")
        sheet.figure(text, drawings.FrameDrawing(layout.strip, tuple(sections)))


def _outline(placed: Sequence[tuple[float, Span]], read: Callable[[Piece, float], float]) -> Curve:
    points = []
    for start, span in placed:
        for piece in span.pieces:
            curved = piece.slope or (piece.w and read is Piece.moment)
            count = (
                max(round(_SEGMENTS * (piece.end - piece.start) / span.length), 4) if curved else 1
            )
            even = (piece.start + (piece.end - piece.start) * i / count for i in range(count))
            turning = (peak.at for peak in piece.turning_points())
            points += [(start + x, read(piece, x)) for x in sorted({*even, *turning})]
    return tuple(points)


def _trace(layout: _Layout, case: Case, quantity: _Quantity) -> drawings.Trace:
    def terms(piece: Piece) -> tuple[float, ...]:
        _, _, V, M, w, slope = piece
        return (V, -w, -slope / 2) if quantity is _SHEAR else (M, V, -w / 2, -slope / 6)

    pieces = ((x, piece) for x, span in layout.placed(case) for piece in span.pieces)
    return drawings.Trace(
        short_name(case.name), tuple((x + p.start, x + p.end, *terms(p)) for x, p in pieces)
    )


def _limits(curves: Sequence[Curve]) -> tuple[float, float]:
    values = [0.0, *(y for curve in curves for _, y in curve)]
    return min(values), max(values)


def _once_each(marks: Sequence[Mark]) -> tuple[Mark, ...]:
    """Equal values that meet at a point share one label."""
    merged: dict[tuple[float, str, bool], Mark] = {}
    for mark in marks:
        key = round(mark.x, 6), mark.text, mark.y > 0
        merged[key] = Mark(mark.x, mark.y, mark.text) if key in merged else mark
    return tuple(m for m in merged.values() if m.minor or abs(m.y) >= _SMALLEST_LABEL)


def _shear_marks(start: float, span: Span) -> Iterator[Mark]:
    stepped = {0.0, span.length, *(load.at for load in span.carried if isinstance(load, Point))}
    for piece in span.pieces:
        for x, lean in ((piece.start, 1), (piece.end, -1)):
            constant = lean < 0 and piece.start in stepped and not (piece.w or piece.slope)
            if x in stepped and not constant:
                yield Mark(start + x, piece.shear(x), _number(piece.shear(x)), lean)


def _peak_mark(start: float, span: Span) -> list[Mark]:
    moment, at, _ = span.greatest
    text = f"{_number(abs(moment))}\nat {amount(at, 'm')}"
    return [Mark(start + at, moment, text)] if 0 < at < span.length else []


def _moment_marks(start: float, span: Span, roomy: bool) -> Iterator[Mark]:
    yield from _peak_mark(start, span)
    couples = (load.at for load in span.carried if isinstance(load, Couple))
    stepped = {0.0, span.length, *couples, span.least.at}
    for piece in span.pieces:
        for _, x, _ in piece.turning_points():
            is_peak = 0 < x < span.length and abs(piece.moment(x) - span.greatest.moment) < 1e-9
            if x in stepped and not is_peak:
                lean = 1 if x == piece.start else -1 if x == piece.end else 0
                yield Mark(start + x, piece.moment(x), _number(abs(piece.moment(x))), lean)
    if roomy:
        for x in span.contraflexure:
            lean = 1 if span.shear_at(x) > 0 else -1
            yield Mark(start + x, 0, str(amount(x, "m")), lean, minor=True)


def _load_drawing(layout: _Layout, case: Case) -> drawings.LoadDrawing:
    outlines, forces, couples = [], [], []
    marks: list[Mark] = []
    for start, span in layout.placed(case):
        outline = [(start + x, p.load(x)) for p in span.pieces for x in (p.start, p.end)]
        outlines.append(tuple(outline))
        level = [p for p in span.pieces if not p.slope and p.w]
        shown = {
            _number(p.w): Mark(start + (p.start + p.end) / 2, p.w, _number(p.w)) for p in level
        }
        for x, w in outline:
            if abs(w) >= _SMALLEST_LABEL:
                shown.setdefault(_number(w), Mark(x, w, _number(w)))
        marks += shown.values()
        for load in span.loads:
            if isinstance(load, Point):
                forces.append(Mark(start + load.at, load.force, str(amount(abs(load.force), "kN"))))
            elif isinstance(load, Couple):
                couples.append(
                    Mark(start + load.at, load.moment, str(amount(abs(load.moment), "kNm")))
                )
    pieces = [piece for span in case.spans.values() for piece in span.pieces]
    greatest = max(abs(piece.load(x)) for piece in pieces for x in (piece.start, piece.end))
    return drawings.LoadDrawing(
        layout.strip, tuple(outlines), tuple(marks), tuple(forces), tuple(couples), greatest
    )


def _diagrams(
    layouts: Sequence[_Layout], case: Case, quantity: _Quantity, scale_with: Sequence[Case] = ()
) -> Iterator[drawings.DiagramDrawing]:
    outlines = [_outline(layout.placed(case), quantity.read) for layout in layouts]
    others = [
        _outline(layout.placed(other), quantity.read) for other in scale_with for layout in layouts
    ]
    for layout, outline in zip(layouts, outlines, strict=True):
        middles = ((left.x + right.x) / 2 for left, right in pairwise(layout.strip.nodes))
        marks = [
            Mark(x, 0, "not given by this method", minor=True)
            for span, x in zip(layout.starts, middles, strict=True)
            if span not in case.spans
        ]
        for start, span in layout.placed(case):
            roomy = span.length > _ROOMY * layout.strip.extent
            marks += (
                _shear_marks(start, span)
                if quantity is _SHEAR
                else _moment_marks(start, span, roomy)
            )
        yield drawings.DiagramDrawing(
            layout.strip,
            quantity.positive,
            (outline,),
            _once_each(marks),
            _limits(outlines + others),
            traces=(_trace(layout, case, quantity),),
        )


def draw_loads(sheet: SheetWriter, frame: SubFrame, case: Case, which: str) -> None:
    for layout in _layouts(frame, 0) if sheet.prints else ():
        caption = layout.caption(f"Design loads {which}, kN/m unless marked")
        sheet.figure(caption, _load_drawing(layout, case))


def draw_case(
    sheet: SheetWriter, frame: SubFrame, first: int, loaded: Case, case: Case, far_ends: bool
) -> None:
    if not sheet.prints:
        return
    layouts = _layouts(frame, first)
    shears, moments = (_diagrams(layouts, case, quantity) for quantity in (_SHEAR, _MOMENT))
    for layout, shear, moment in zip(layouts, shears, moments, strict=True):
        loads = _load_drawing(layout, loaded)
        sheet.figure(layout.caption("Design loads, kN/m unless marked"), loads, with_next=True)
        sheet.figure(layout.caption(_SHEAR.name), shear, with_next=True)
        sheet.figure(layout.caption(_MOMENT.name), moment)
    draw_columns(sheet, frame, first, case, far_ends)


def draw_moments(
    sheet: SheetWriter, frame: SubFrame, cases: Mapping[str, Case], far_ends: bool
) -> None:
    """Several cases to one scale, by their captions."""
    if not sheet.prints:
        return
    layouts, together = _layouts(frame, 0), list(cases.values())
    for caption, case in cases.items():
        for layout, drawing in zip(
            layouts, _diagrams(layouts, case, _MOMENT, together), strict=True
        ):
            text = layout.caption(f"{caption}: beam moments, kNm")
            sheet.figure(text, drawing, with_next=len(layouts) == 1)
        draw_columns(sheet, frame, 0, case, far_ends, together, f"{caption}: column")


def draw_column_envelope(
    sheet: SheetWriter, frame: SubFrame, envelope: Mapping[Effect, Extreme], far_ends: bool
) -> None:
    """Each column as it is in the case that governs it."""
    effects = [effect for effect in envelope if effect.kind.endswith("column")]
    columns = {
        (effect.place, effect.side): envelope[effect].case.columns[effect.place, effect.side]
        for effect in sorted(effects, key=lambda effect: envelope[effect].value)
    }
    draw_columns(
        sheet,
        frame,
        0,
        Case("", {}, columns),
        far_ends,
        title="In the case with each column's greatest moment: column",
    )


def draw_columns(
    sheet: SheetWriter,
    frame: SubFrame,
    first: int,
    case: Case,
    far_ends: bool,
    scale_with: Sequence[Case] = (),
    title: str = "Column",
) -> None:
    if not sheet.prints:
        return
    for layout in _layouts(frame, first):
        columns = []
        for joint, node in enumerate(layout.strip.nodes, min(layout.starts)):
            for side, post, sense in (("above", node.above, 1), ("below", node.below, -1)):
                moments = case.columns.get((joint, "above" if side == "above" else "below"))
                if post and moments:
                    near, far = moments
                    visible = abs(near) >= _SMALLEST_LABEL
                    columns.append(
                        drawings.ColumnBending(
                            node.x,
                            sense * post.height,
                            sense * near,
                            -sense * far,
                            _number(abs(near)) if visible else "",
                            _number(abs(far)) if far_ends and abs(far) >= _SMALLEST_LABEL else "",
                            f"V {_number(abs(near + far) / post.height)}" if visible else "",
                        )
                    )
        if columns:
            caption = f"{title} moments, kNm, and shears V, kN (heights to their own scale)"
            greatest = max(
                abs(m) for c in (case, *scale_with) for ends in c.columns.values() for m in ends
            )
            sheet.figure(
                layout.caption(caption),
                drawings.ColumnDrawing(layout.strip, tuple(columns), greatest),
            )


def _bounds(
    layout: _Layout, cases: Sequence[Case], quantity: _Quantity, every: Sequence[Superposition]
) -> tuple[Curve, Curve]:
    upper, lower = [], []
    for number, start in layout.starts.items():
        spans = [case.spans[number] for case in cases if number in case.spans]
        if not spans:
            continue
        length = spans[0].length
        stations = {length * i / (2 * _SEGMENTS) for i in range(2 * _SEGMENTS)}
        stations |= {span.greatest.at for span in spans}
        stations |= {
            x for span in spans for p in span.pieces for x in (p.start, p.end - 1e-9 * length)
        }
        for x in sorted(stations):

            def read(case: Case, x: float = x, number: int = number) -> float:
                return quantity.read(case.spans[number].piece_at(x), x)

            values = [0.0, *(read(case) for case in cases if number in case.spans)]
            values += [bound for superposed in every for bound in superposed.bounds(read)]
            upper.append((start + x, max(values)))
            lower.append((start + x, min(values)))
    return tuple(upper), tuple(lower)


def _envelope_marks(
    layout: _Layout, envelope: Mapping[Effect, Extreme], shear: bool
) -> Iterator[Mark]:
    for effect, (value, case) in envelope.items():
        if (
            effect.kind in ("column", "far_column", "uplift")
            or effect.place not in layout.starts
            or not value
        ):
            continue
        start, span = layout.starts[effect.place], case.spans[effect.place]
        at_end, inward = start + effect.end * span.length, 1 - 2 * effect.end
        if shear and effect.kind == "shear":
            yield Mark(at_end, effect.signed(case), _number(effect.signed(case)), inward)
        elif not shear and effect.kind == "hogging":
            yield Mark(at_end, -value, _number(value), inward)
        elif not shear and effect.kind == "end_sagging":
            yield Mark(at_end, value, _number(value), inward)
        elif not shear and effect.kind == "sagging":
            yield from _peak_mark(start, span)
        elif not shear and effect.kind == "mid_hogging":
            yield Mark(start + span.length / 2, -value, _number(value))
        elif not shear and effect.kind == "span_hogging":
            yield Mark(start + span.least.at, -value, _number(value))


def draw_envelopes(
    sheet: SheetWriter,
    frame: SubFrame,
    cases: Sequence[Case],
    envelope: Mapping[Effect, Extreme],
    every: Sequence[Superposition] = (),
    title: str = "",
) -> None:
    if not sheet.prints:
        return
    drawn = [case for case in cases if case.spans]
    spans = {span for case in drawn for span in case.spans}
    first, last = min(spans), max(spans) + 1
    layouts = _layouts(SubFrame(frame.joints[first : last + 1], frame.beams[first:last]), first)
    for quantity in (_SHEAR, _MOMENT):
        bounds = [_bounds(layout, drawn, quantity, every) for layout in layouts]
        limits = _limits([curve for pair in bounds for curve in pair])
        for layout, outlines in zip(layouts, bounds, strict=True):
            marks = _once_each(list(_envelope_marks(layout, envelope, quantity is _SHEAR)))
            faint = tuple(filter(None, (_outline(layout.placed(c), quantity.read) for c in drawn)))
            traces = tuple(_trace(layout, case, quantity) for case in drawn)
            sheet.figure(
                layout.caption(quantity.name.replace(",", f" envelope{title},")),
                drawings.DiagramDrawing(
                    layout.strip,
                    quantity.positive,
                    outlines,
                    marks,
                    limits,
                    faint,
                    traces,
                    bool(every),
                ),
            )
