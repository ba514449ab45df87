"""Fixed-end moments, from the textbook formula for each shape of load."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from calcs.analysis.model import SubFrame
from calcs.codes import fixed_end
from calcs.loading.span_loads import Shape
from calcs.record.blocks import Cell, Head
from calcs.record.formula import Formula
from calcs.record.text import sym
from calcs.record.values import Value, amount, given
from calcs.record.writer import SheetWriter
from calcs.sheets.subframe.design_loads import DesignLoads, Loading, at

EndMoments: TypeAlias = tuple[float, float]


class LoadedBeam(NamedTuple):
    loading: Loading
    fixed_ends: dict[tuple[int, bool], EndMoments]
    """By span, and whether it is at max. Clockwise on the member."""


def write_fixed_end_moments(
    sheet: SheetWriter, frame: SubFrame, loadings: Sequence[Loading], worked_before: bool
) -> list[LoadedBeam]:
    with sheet.full_only_if(worked_before):
        if any(
            not shape.whole or shape.kind in ("point", "couple") or any(frame.free_ends(span))
            for span, load in enumerate(loadings[0].at_max)
            for shape in load.sizes
        ):
            with sheet.like("lengths"):
                sheet.note(
                    f"Each step gives one end's hogging moment. {sym('a')} runs from that end to "
                    f"the load's centroid, {sym('b')} to the other end; {sym('c')} is the "
                    "loaded length."
                )
        beams = [LoadedBeam(loading, {}) for loading in loadings]
        parts: dict[tuple[int, Shape], list[Cell]] = {}
        for beam in beams:
            for loaded in (True, False):
                for span in range(len(frame.beams)):
                    loads = beam.loading.of(span, loaded)
                    by_shape = fixed_end_moments(
                        sheet, frame, span, loads, "max" if loaded else "min"
                    )
                    left, right = (
                        sum(m[end].magnitude for m in by_shape.values()) for end in (0, 1)
                    )
                    beam.fixed_ends[span, loaded] = left, right
                    for shape in loads.span.totals:
                        parts.setdefault((span, shape), []).extend(
                            by_shape.get(shape, (None, None))
                        )
    _write_table(sheet, frame, beams, parts)
    return beams


def fixed_end_moments(
    sheet: SheetWriter, frame: SubFrame, span: int, loads: DesignLoads, state: str
) -> dict[Shape, tuple[Value, Value]]:
    length, name = frame.beams[span].length, frame.end_name(span)
    overhang = any(frame.free_ends(span))
    moments = {}
    for shape, size in loads.sizes.items():
        what = f"{name}{at(state)}, {shape.describe(length)}"
        symmetrical = not overhang and shape.whole and shape.kind in ("uniform", "peaked")
        hogging = [amount(0, "kNm")] * 2
        with sheet.like("fixed end", shape.kind, shape.whole, shape.is_triangle(length), overhang):
            for end in (0, 1):
                joint = frame.joints[span + end].name
                if symmetrical and end:
                    hogging[1] = hogging[0]
                elif overhang and not frame.free_ends(span)[end]:
                    label = f"Moment at the root {joint} of overhang {what}"
                    hogging[end] = _overhang_moment(sheet, label, shape, size, length, end)
                elif not overhang:
                    formula, operands = _formula(shape, length, end)
                    label = f"Fixed-end moment at {'each end' if symmetrical else joint} of {what}"
                    hogging[end] = sheet.step(label, formula, size, *operands)
        moments[shape] = _negated(hogging[0]), hogging[1]
    return moments


def _negated(M: Value) -> Value:
    return Value(M.symbol, -M.magnitude, M.unit, M.address, M.exact, M.decimals)


def _geometry(shape: Shape, length: float, end: int) -> tuple[Value, Value, Value]:
    """c, a and b, as seen from one end."""
    loaded = 0.0 if shape.kind in ("point", "couple") else (shape.end or length) - shape.start
    centroid = shape.start + loaded * {"rising": 2 / 3, "falling": 1 / 3}.get(shape.kind, 1 / 2)
    a = length - centroid if end else centroid
    return given("c", loaded, "m"), _distance("a", a), _distance("b", length - a)


def _distance(symbol: str, length: float) -> Value:
    return Value(symbol, length, "m", exact=abs(length - round(length, 4)) < 1e-9)


def _formula(shape: Shape, length: float, end: int) -> tuple[Formula, tuple[Value, ...]]:
    L = given("L", length, "m")
    c, a, b = _geometry(shape, length, end)
    heavy = (shape.kind == "rising") == bool(end)
    match shape.kind:
        case "point":
            return fixed_end.point, (a, b, L)
        case "couple":
            return (fixed_end.couple_at_right_end if end else fixed_end.couple_at_left_end), (
                a,
                b,
                L,
            )
        case "peaked" if shape.is_triangle(length):
            return fixed_end.triangle, (L,)
        case "peaked":
            return fixed_end.trapezoid, (L, given("e", shape.rise, "m"))
        case "uniform":
            return (fixed_end.uniform, (L,)) if shape.whole else (fixed_end.patch, (c, a, b, L))
        case _ if shape.whole:
            return (fixed_end.ramp_at_heavy_end if heavy else fixed_end.ramp_at_light_end), (L,)
        case _:
            ramp = fixed_end.part_ramp_at_heavy_end if heavy else fixed_end.part_ramp_at_light_end
            return ramp, (c, a, b, L)


def _overhang_moment(
    sheet: SheetWriter, label: str, shape: Shape, size: Value, length: float, root: int
) -> Value:
    c, a, _ = _geometry(shape, length, root)
    if shape.kind == "couple":
        hogging = Value("M_F", -size.magnitude if root else size.magnitude, "kNm", size.address)
        return sheet.given(label, hogging, "The couple itself, counted positive where it hogs.")
    if shape.kind == "point":
        return sheet.step(label, fixed_end.overhang_point, size, a)
    if shape.kind == "peaked" and not shape.is_triangle(length):
        L, e = given("L", length, "m"), given("e", shape.rise, "m")
        return sheet.step(label, fixed_end.overhang_trapezoid, size, L, e)
    formula = fixed_end.overhang_uniform if shape.kind == "uniform" else fixed_end.overhang_ramp
    return sheet.step(label, formula, size, c, a)


def _write_table(
    sheet: SheetWriter,
    frame: SubFrame,
    beams: Sequence[LoadedBeam],
    parts: dict[tuple[int, Shape], list[Cell]],
) -> None:
    rows: list[list[Cell]] = []
    strong = []
    states = [(beam, on) for beam in beams for on in (True, False)]
    with_loads = sheet.is_brief and sheet.for_print
    for span, member in enumerate(frame.beams):
        shapes = [shape for number, shape in parts if number == span]
        name = frame.end_name(span)
        for shape in shapes:
            sizes = (beam.loading.of(span, on).sizes.get(shape) for beam, on in states)
            loads = [*sizes, shape.unit] if with_loads else []
            rows.append([name, shape.describe(member.length), *loads, *parts[span, shape]])
        if len(shapes) != 1:
            totals = [
                m for beam in beams for on in (True, False) for m in beam.fixed_ends[span, on]
            ]
            strong.append(len(rows))
            blanks = [None] * (len(states) + 1) * with_loads
            rows.append([name, "Total", *blanks, *(amount(moment, "kNm") for moment in totals)])
    heads = [
        Head(end, "kNm", f"{beam.loading.name} at {state}".strip())
        for beam in beams
        for state in ("max", "min")
        for end in ("Left", "Right")
    ]
    if with_loads:
        names = (f"{beam.loading.name} {'max' if on else 'min'}".strip() for beam, on in states)
        heads[:0] = [Head(name, "", "Design load") for name in (*names, "Unit")]
    sheet.table(
        "Fixed-end moments, clockwise positive", ["Span", "Load", *heads], rows, strong=strong
    )
