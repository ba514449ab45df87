"""Punching under one column of a combined footing, whose edges may cut the perimeters."""

from collections.abc import Sequence
from functools import partial

import shapely

from calcs.analysis.column_cases import FootCase
from calcs.codes.concrete import clause, footings, materials, shear
from calcs.design import links
from calcs.design.materials import PI, Materials, mm
from calcs.design.pads.loads import Pad, Seat
from calcs.record.trial import Trial
from calcs.record.values import Value, given, millimetres
from calcs.record.writer import SheetWriter

_THICKEN = "Make the footing thicker, or the column larger."
_STEPS = 16


def _stress(
    sheet: SheetWriter,
    seat: Seat,
    pad: Pad,
    at: float,
    case: FootCase,
    p: float,
    a: Value,
    d: Value,
) -> Value | None:
    """None where the perimeter has left the footing, and shear across its width governs."""
    (L, B), (c_x, c_y) = ([1000 * v.magnitude for v in pair] for pair in (pad.sides, seat.column))
    footing = shapely.box(-1000 * at + 1, -B / 2, L - 1000 * at, B / 2)
    inside = shapely.box(-c_x / 2, -c_y / 2, c_x / 2, c_y / 2).buffer(a.magnitude, 32)
    u, whole = inside.boundary.intersection(footing).length, inside.length
    if c_y + 2 * a.magnitude >= B:
        return None
    is_cut = u < whole - 2
    length = sheet.given("Its length" + ", within the footing" * is_cut, Value("u", u, "mm"))
    area = Value("A_u", inside.intersection(footing).area if a.magnitude else 0.0, "mm²")
    stresses, sides = [], [side.to("mm") for side in seat.column]
    for way in (way for way in (0, 1) if case.M[way] or case.H[way]):
        label = f"Modulus along {'xy'[way]}" + ", of which a cut perimeter has a quarter" * is_cut
        W = sheet.step(label, shear.perimeter_modulus, sides[way], sides[1 - way], a, PI)
        M = Value("M", 1e6 * abs(case.M[way] + case.H[way] * pad.h.magnitude), "Nmm")
        k = given("k", shear.MOMENT_SHARES[-1] * (4 if is_cut else 1))
        stresses.append(
            sheet.step("Stress from that moment", footings.moment_punching_stress, k, M, W, d)
        )
    v_M = sheet.total("From both moments", "v_M", stresses or [Value("v_M", 0.0, "MPa")])
    beta, N = given("β", footings.CUT_PERIMETER if is_cut else 1), Value("N", 1e3 * case.N, "N")
    operands = beta, N, Value("p", p / 1000, "MPa", decimals=4), area, length, d, v_M
    return sheet.step(f"Shear stress, under {case.name}", footings.cut_punching_stress, *operands)


def check_punching(
    sheet: SheetWriter,
    mat: Materials,
    seat: Seat,
    pad: Pad,
    at: float,
    cases: Sequence[tuple[FootCase, float]],
    size: int,
) -> None:
    """`at` is the column's place. Each case has the least net pressure under the footing."""
    operands = millimetres(pad.h.magnitude, "h"), seat.cover, mm("φ", size)
    d = sheet.step("Mean depth of the two layers", materials.mean_depth, *operands)
    v_min = links.least_stress(sheet, mat, d)[1]

    def worst(distances: Sequence[float]) -> Trial[Value | None] | None:
        trials = [
            (max(a, 1) * trial.found.magnitude, trial)
            for a in distances
            for case, p in cases
            for working in [partial(_stress, seat=seat, pad=pad, at=at, case=case, p=p, d=d)]
            if (trial := Trial(partial(working, a=mm("a", a)))).found
        ]
        return max(trials, key=lambda each: round(each[0], 6))[1] if trials else None

    if face := worst([0]):
        sheet.note("At the column's face:")
        terms = [(mat["punching_limit"], mat.nu, mat.f_cd_shear)]
        v_Ed, most = (
            face.working(sheet),
            sheet.total("Its limit", "v_Rd,max", terms, ref=clause("6.4.5(3)")),
        )
        assert v_Ed
        sheet.verify("Crushing at the column", v_Ed, most, _THICKEN, clause("(6.53)"))
    if outer := worst([int(2 * d.magnitude * step / _STEPS) for step in range(1, _STEPS + 1)]):
        assert isinstance(outer.working, partial)
        remark = f"Of {_STEPS} that were tried, evenly out to twice the depth, in every case."
        a = sheet.given(
            "The worst perimeter is this far from the column", outer.working.keywords["a"], remark
        )
        v_Ed, v_Rd = (
            outer.working(sheet),
            sheet.step("Resistance", shear.punching_resistance, v_min, d, a),
        )
        assert v_Ed
        sheet.verify("Punching", v_Ed, v_Rd, _THICKEN, clause("6.4.4(2)"))
