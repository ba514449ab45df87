"""A column in fire: by Method A where that holds and serves, and otherwise by Method B."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from calcs.analysis.column_cases import ColumnCase
from calcs.codes.concrete import columns
from calcs.codes.concrete import fire as code
from calcs.codes.concrete.fire import Pair
from calcs.design.columns.section import Prepared
from calcs.design.fire import Fired, axis_for, check_axis
from calcs.design.materials import Materials
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value, given, whole
from calcs.record.writer import SheetWriter

MENDED_BY_COVER = {"Fire: axis distance", "Fire: period"}
OUTSIDE = "outside the tables"
_ENLARGE = "Make the column larger."


class Heated(NamedTuple):
    found: Prepared
    N: Value
    b: Value
    h: Value
    a: Value
    l_0: Value


def check_fire(
    sheet: SheetWriter, mat: Materials, found: Prepared, cases: Sequence[ColumnCase], l_0: Value
) -> Fired:
    """`cases` are those with no wind, and `l_0` is the effective length in fire."""
    b, h = sorted((axis.h for axis in found.shaft.axes), key=lambda side: side.magnitude)
    case = max(cases, key=lambda each: round(each.N, 6))
    label = "Greatest load with no wind" + f", under {case.name}" * bool(cases[1:])
    N = sheet.given(label, Value("N_Ed", case.N, "kN")).to("N")
    size = found.cage.bars.diameter - found.cage.bars.smallest
    a = Value("a", found.inset.magnitude - size / 2, "mm", found.inset.address, decimals=1)
    column = Heated(
        found, N, b.named("b"), h.named("h"), a, sheet.given("Effective length in fire", l_0)
    )
    loaded = [each for each in cases if not each.is_least] or [case]
    ratio, e = _eccentricity(sheet, found, loaded) or (math.inf, math.inf)
    slenderness = sheet.step(
        "Slenderness in fire", found.shaft.slenderness, l_0, column.b, symbol="λ_fi"
    )
    methods: list[Callable[[SheetWriter], Fired]] = []
    if ratio <= code.A_ECCENTRICITY and found.A_s.magnitude < code.A_STEEL * found.A_c.magnitude:
        if l_0.magnitude <= code.A_LENGTH and mat.fire in code.COLUMNS_A:
            methods.append(partial(_by_table_a, mat=mat, column=column))
        if _suits_the_expression(column):
            methods.append(partial(_by_expression, mat=mat, column=column))
    most_e = min(code.B_ECCENTRICITY * b.magnitude, code.B_GREATEST_E)
    is_within_b = e <= most_e and slenderness.magnitude <= code.B_SLENDERNESS
    by_table_b = partial(_by_table_b, mat=mat, column=column)
    if is_within_b and _pairs_b(mat, column):
        methods.append(by_table_b)
    if found.shaft.in_sway_frame or not found.shaft.braced:
        sheet.note("The tables are for braced structures. They are met here as a least measure.")
        sheet.leaves("fire in the columns of an unbraced frame")
    reached = f"{ratio:.3f}" if math.isfinite(ratio) else "unbounded, in tension"
    sheet.note(
        f"Method A needs {sym('e')}/{sym('h')} ≤ {code.A_ECCENTRICITY}, and it is {reached}. "
        f"Method B needs {sym('e')} ≤ {most_e:g} mm ({code.B_ECCENTRICITY} {sym('b')}, and "
        f"{code.B_GREATEST_E} mm at most), {sym('λ_fi')} ≤ {code.B_SLENDERNESS}, and an entry for "
        "its load and steel.",
        code.clause("5.3"),
    )
    if len(methods) == 1:
        return methods[0](sheet)
    if methods:
        return min(methods, key=lambda method: _wanting(Trial(method)))(sheet)
    sheet.note("Neither holds, so the sizes of Table 5.2b are met only as a least measure.")
    sheet.leaves("fire in columns that are outside the tables")
    return by_table_b(sheet)._replace(method=OUTSIDE)


def _wanting(trial: Trial[Fired]) -> tuple[bool, float]:
    """More cover is the easier thing to give."""
    failures = set(trial.failures) - MENDED_BY_COVER
    return bool(failures), round(trial.shortfall(), 6)


def _eccentricity(
    sheet: SheetWriter, found: Prepared, cases: Sequence[ColumnCase]
) -> tuple[float, float] | None:
    """Of any case: the greatest as a part of its side, and the greatest in mm. None in tension."""
    if any(case.N <= 0 for case in cases):
        return None
    each = []
    for number, way in enumerate(found.ways):
        moments = [max(map(abs, chain(*case.ends[number]))) for case in cases]
        M, case = max(zip(moments, cases, strict=True), key=lambda c: round(c[0] / c[1].N, 9))
        operands = (
            Value("M", 1e6 * M, "Nmm", case.source),
            Value("N", 1e3 * case.N, "N", case.source),
            way.e_i,
        )
        label = f"First-order eccentricity along {way.axis.name}"
        label += f", at its greatest under {case.name}" * bool(cases[1:])
        e = sheet.step(label, columns.first_order_eccentricity, *operands).magnitude
        each.append((e / way.axis.h.magnitude, e))
    if found.shaft.is_round:
        e = math.hypot(each[0][1], each[1][1])
        sheet.given("Their resultant", Value("e", e, "mm", decimals=1))
        return e / found.ways[0].axis.h.magnitude, e
    return max(ratio for ratio, _ in each), max(e for _, e in each)


def _by_pairs(
    sheet: SheetWriter, column: Heated, name: str, pairs: Sequence[Pair], table: str
) -> Fired:
    ref, least = code.clause(table), Value("b_min", pairs[0].b, "mm", exact=pairs[0].b % 1 == 0)
    sheet.verify("Fire: width", least, column.b, _ENLARGE, ref, "detailing")
    a_min = axis_for(sheet, pairs, column.b, ref)
    check_axis(sheet, a_min, column.a, ref)
    return Fired(name, least, column.b, a_min, column.a)


def _by_table_a(sheet: SheetWriter, mat: Materials, column: Heated) -> Fired:
    pairs, number = code.COLUMNS_A[mat.fire], column.found.cage.bars.total
    sheet.note(
        f"Method A holds. It is taken at {sym('μ_fi')} = {code.LOAD_LEVEL}, exposed all round."
    )
    if mat.fire > code.EIGHT_BARS_FROM:
        advice = "Use at least eight bars, or a larger column."
        sheet.verify("Fire: bars", whole("n_min", 8), whole("n", number), advice, role="detailing")
    elif mat.fire == code.EIGHT_BARS_FROM and number < 8:
        pairs = pairs[:1]
    return _by_pairs(sheet, column, "A", pairs, "Table 5.2a")


def _suits_the_expression(column: Heated) -> bool:
    b, h = column.b.magnitude, column.h.magnitude
    length = max(column.l_0.to("m").magnitude, 2)
    return h <= 1.5 * b and code.in_range(
        column.a.magnitude, length, code.mean_width.function(b, h)
    )


def _by_expression(sheet: SheetWriter, mat: Materials, column: Heated) -> Fired:
    found = column.found
    sheet.note("Method A's expression holds, to a length of 6 m. One under 2 m is taken as 2 m.")
    operands = given("μ_fi", code.LOAD_LEVEL), found.omega, mat["alpha_cc"]
    R_eta = sheet.step("Term for the load", code.load_term, *operands)
    width = sheet.step("Mean width", code.mean_width, column.b, column.h)
    length = Value("l_0,fi", max(column.l_0.to("m").magnitude, 2), "m", decimals=3)
    R_n = whole("R_n", 12 if found.cage.bars.total > 4 else 0)
    R = sheet.step("Resistance, in minutes", code.minutes, R_eta, column.a, length, width, R_n)
    advice = "Give more cover, or make the column larger."
    sheet.verify(
        "Fire: period", whole("R_req", mat.fire), R, advice, code.clause("(5.7)"), "detailing"
    )
    return Fired(f"A, {R.magnitude:.0f} min", None, column.b, None, column.a)


def _load_level(sheet: SheetWriter, mat: Materials, column: Heated) -> tuple[Value, Value]:
    """Steel past the table's greatest is not counted."""
    omega = column.found.omega
    omega = given("ω", code.B_STEELS[-1]) if omega.magnitude > code.B_STEELS[-1] else omega
    return sheet.step(
        "Load level", code.load_level, column.N, column.found.A_c, mat.f_cd, omega
    ), omega


def _pairs_b(mat: Materials, column: Heated) -> tuple[Pair, Pair] | None:
    n, omega = Trial(partial(_load_level, mat=mat, column=column)).found
    return code.method_b(mat.fire, n.magnitude, omega.magnitude)


def _by_table_b(sheet: SheetWriter, mat: Materials, column: Heated) -> Fired:
    n, omega = _load_level(sheet, mat, column)
    pairs = code.method_b(
        mat.fire, min(n.magnitude, code.B_LOADS[-1]), max(omega.magnitude, code.B_STEELS[0])
    )
    if not pairs:
        advice = "The table has no column so heavily loaded for this period. Make it larger."
        sheet.verify(
            "Fire: load level", n, given("", 0), advice, code.clause("Table 5.2b"), "detailing"
        )
        return Fired("B", None, column.b, None, column.a)
    if sheet.is_kept:
        sizes = " to ".join(dict.fromkeys(f"{b:.0f}/{a:.1f}" for b, a in pairs))
        sheet.note(
            f"By Method B, at {n.stated} and {omega.stated} or the table's least, the width and "
            f"axis distance are {sizes} mm.",
            code.clause("Table 5.2b"),
        )
    return _by_pairs(sheet, column, "B", pairs, "Table 5.2b")
