"""A column under one load case: slenderness, design moments, and bending both ways.

`ceilings.py` bounds this working from above, and must follow any change to it.
"""

from collections.abc import Sequence
from contextlib import nullcontext
from functools import partial
from typing import NamedTuple, Protocol

from calcs.analysis.column_cases import ColumnCase, Ends
from calcs.codes.concrete import bending as ratios
from calcs.codes.concrete import clause, columns
from calcs.codes.lookup import look_up
from calcs.design import bending
from calcs.design.columns.axial import axial_force
from calcs.design.columns.section import ENLARGE, Bent, Prepared, Shaft
from calcs.design.materials import Materials
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value, amount, given
from calcs.record.writer import SheetWriter


class Strut(Protocol):
    """A column, or a strip of wall."""

    @property
    def shaft(self) -> Shaft: ...

    @property
    def omega(self) -> Value: ...


class Moments(NamedTuple):
    ends: Ends
    limit: Value | None
    M_2: Value | None
    M: Value
    M_Ed: Value
    perfect: Value
    """With no imperfection and no least eccentricity."""


class Loaded(NamedTuple):
    case: ColumnCase
    N: Value
    moments: tuple[Moments, ...] = ()
    resistances: tuple[Value, ...] = ()
    exponent: Value | None = None
    biaxial: Value | None = None
    resultant: Value | None = None
    """In a round column."""


def _slenderness_limit(
    sheet: SheetWriter,
    mat: Materials,
    found: Strut,
    n: Value,
    ends: Sequence[Value],
    is_bare: bool,
) -> Value:
    if found.shaft.braced and not (is_bare or found.shaft.in_sway_frame):
        C = sheet.step("Shape of the moment diagram", columns.moment_shape, *ends)
    else:
        is_held = found.shaft.braced and not found.shaft.in_sway_frame
        why = "the moments are mostly from imperfection" if is_held else "it is unbraced"
        C = sheet.given(f"As {why}", given("C", 0.7), ref=clause("5.8.3.1(1)"))
    B = mat["B"]
    if columns.steel_term.function(found.omega.magnitude) < B.magnitude:
        B = sheet.step(f"So little steel lowers {sym('B')} to", columns.steel_term, found.omega)
    return sheet.step("Slenderness limit", columns.slenderness_limit, mat["A"], B, C, n)


def may_be_slender(mat: Materials, found: Strut, way: Bent, n: Value) -> bool:
    """Under the worst shape of moment diagram."""
    B = min(mat["B"].magnitude, columns.steel_term.function(found.omega.magnitude))
    least = columns.slenderness_limit.function(mat["A"].magnitude, B, 0.7, max(n.magnitude, 1e-12))
    return bool(way.slenderness.magnitude > least)


def second_order(
    sheet: SheetWriter, mat: Materials, found: Strut, way: Bent, N: Value, n: Value, c: Value
) -> Value:
    K_r = sheet.step("Correction for axial load", columns.axial_correction, found.omega, n)
    label = "Correction for creep"
    K_phi = sheet.step(label, columns.creep_correction, mat.f_ck, way.slenderness, mat.creep)
    operands = K_r, K_phi, mat.f_yd, way.axis.l_0, mat.E_s, way.d, c
    e_2 = sheet.step("Deflection, by nominal curvature", columns.deflection, *operands)
    return sheet.total("Second-order moment", "M_2", [(N, e_2)], unit="Nmm", ref=clause("(5.33)"))


def _braced_peak(
    sheet: SheetWriter, ends: Sequence[Value], M_2: Value, lesser: Value, mark: str, noun: str
) -> Value:
    M_01, M_02 = ends
    label = "Equivalent moment" + ", with no imperfection" * bool(mark)
    M_0e = sheet.step(label, columns.equivalent_moment, M_02, M_01, symbol=f"M{mark}_0e")
    label = f"Greatest along the {noun}"
    return sheet.step(label, columns.braced_moment, M_02, M_0e, M_2, lesser, symbol=f"M{mark}")


def design_moments(
    sheet: SheetWriter,
    mat: Materials,
    found: Strut,
    way: Bent,
    N: Value,
    n: Value,
    ends: Ends,
    source: str,
) -> Moments:
    name = way.axis.name
    lesser, greater = sorted(ends, key=abs)
    first = [
        Value(symbol, 1e6 * size * (-1 if greater < 0 else 1) + 0.0, "Nmm", source)
        for symbol, size in (("M′_01", lesser), ("M′_02", greater))
    ]
    if sheet.is_kept:
        curvature = "double" if lesser * greater < 0 else "single"
        sheet.note(
            f"Along {name}, the end moments are {amount(ends.top, 'kNm')} at the top and "
            f"{amount(ends.foot, 'kNm')} at the foot{f': {curvature} curvature' * bool(lesser)}. "
            f"The greater in size is {sym('M′_02')}."
        )
    if N.magnitude <= 0:
        return Moments(ends, None, None, first[1], first[1].named(f"M_Ed,{name}"), first[1])
    M_02 = sheet.step(
        "Greater end, with the imperfection", columns.with_imperfection, first[1], N, way.e_i
    )
    label = "Design moment, with the least eccentricity as a floor"
    floored = partial(sheet.step, label, columns.design_moment, symbol=f"M_Ed,{name}")
    if found.shaft.is_end:
        return Moments(ends, None, None, M_02, floored(M_02, N, way.e_0), first[1])
    both = [M_02]
    if found.shaft.braced:
        label = "Lesser end, with the imperfection"
        both.insert(
            0, sheet.step(label, columns.with_imperfection, first[0], N, way.e_i, symbol="M_01")
        )
    is_bare = first[1].magnitude <= N.magnitude * way.e_i.magnitude
    limit = _slenderness_limit(sheet, mat, found, n, both, is_bare)
    M, perfect, M_2 = M_02, first[1], None
    is_slender = way.slenderness.magnitude > limit.magnitude
    if sheet.is_kept:
        sheet.note(
            f"{way.slenderness.stated} > {sym('λ_lim')}, so the {found.shaft.noun} is slender."
            if is_slender
            else f"{way.slenderness.stated} ≤ {sym('λ_lim')}, so there is no second-order moment."
        )
    if is_slender:
        c = mat["curvature_factor"]
        if not is_bare and first[0].magnitude > first[1].magnitude / 2:
            label = "Shape of the curvature, as the first-order moment is near to constant"
            c = sheet.step(label, columns.curvature_shape, c.named("c_0"), *first)
        M_2 = second_order(sheet, mat, found, way, N, n, c)
        if found.shaft.braced:
            size = Value("M′_1", abs(first[0].magnitude), "Nmm")
            label = "Lesser end in size, with the imperfection"
            grown = sheet.step(label, columns.with_imperfection, size, N, way.e_i, symbol="M_1")
            M = _braced_peak(sheet, both, M_2, grown, "", found.shaft.noun)
            # Only bending both ways reads it, and a wall is checked one way.
            with sheet.full_only_if(found.shaft.noun == "wall") if sheet.is_kept else nullcontext():
                perfect = _braced_peak(sheet, first, M_2, size, "′", found.shaft.noun)
        else:
            label = "In a frame that sways, they add at the end"
            M = sheet.total(label, "M", [M_02, M_2], ref=clause("(5.31)"))
            perfect = sheet.total("With no imperfection", "M′", [first[1], M_2])
    return Moments(ends, limit, M_2, M, floored(M, N, way.e_0), perfect)


def check_case(sheet: SheetWriter, mat: Materials, found: Prepared, case: ColumnCase) -> Loaded:
    force = axial_force(sheet, case)
    N, advice = force.to("N"), found.shaft.advice(ENLARGE)
    if case.N < 0:
        strength = sheet.total("Strength in tension", "N_Rd,t", [(found.A_s, mat.f_yd)], unit="N")
        holds = sheet.verify(
            "Tension", Value("T_Ed", -case.N, "kN"), strength, advice, clause("6.1")
        )
    else:
        holds = sheet.verify("Axial load", force, found.N_max, advice, clause("6.1"))
    if not holds:
        return Loaded(case, force)
    n = sheet.step("Relative axial load", columns.axial_ratio, N, found.A_c, mat.f_cd)
    moments, resistances = list[Moments](), list[Value]()
    for way, options in zip(found.ways, case.ends, strict=True):
        working = partial(
            design_moments, mat=mat, found=found, way=way, N=N, n=n, source=case.source
        )
        ends = max(options, key=lambda e: round(max(map(abs, e)), 6))
        can_bow = found.shaft.braced and not found.shaft.is_end
        if can_bow and len(options) > 1 and may_be_slender(mat, found, way, n):
            ends = max(
                options, key=lambda e: round(Trial(partial(working, ends=e)).found.M.magnitude)
            )
        moments.append(working(sheet, ends=ends))
        if found.shaft.is_round:
            continue
        name = way.axis.name
        if resistances and way.section == found.ways[0].section:
            label = "The section is the same this way"
            resistances.append(sheet.given(label, resistances[0].named(f"M_Rd,{name}")))
        else:
            resistances.append(
                bending.resistance(sheet, way.section, N.magnitude, way.names, f"M_Rd,{name}")
            )
        demand = moments[-1].M_Ed.to("kNm")
        sheet.verify(f"Bending along {name}", demand, resistances[-1], advice, clause("6.1"))
    loaded = Loaded(case, force, tuple(moments), tuple(resistances))
    if found.shaft.is_round:
        return _check_resultant(sheet, found, loaded)
    return (
        _check_biaxial(sheet, found, loaded)
        if min(M.magnitude for M in resistances) > 0
        else loaded
    )


def _are_separate(sheet: SheetWriter, found: Prepared, pair: Sequence[Value], label: str) -> bool:
    sized = sorted(
        zip(pair, (way.axis.h for way in found.ways), strict=True),
        key=lambda p: p[0].magnitude / p[1].magnitude,
    )
    (lesser, its_h), (greater, h) = sized
    if not greater.magnitude:
        return True
    ratio = sheet.step(
        f"Ratio of the relative eccentricities{label}",
        columns.eccentricity_ratio,
        lesser,
        h,
        greater,
        its_h,
    )
    return ratio.magnitude <= columns.SEPARATE_ECCENTRICITY


def _pairs(sheet: SheetWriter, found: Prepared, loaded: Loaded) -> dict[str, list[Value]]:
    """The moments that act together, each by the end of its label."""
    names = [way.axis.name for way in found.ways]
    sheet.note(
        "For bending both ways, the imperfection and the least eccentricity act one way at a time.",
        clause("5.8.9(2)"),
    )
    return {
        f", with them along {name}": [
            (each.M_Ed if other == name else each.perfect.named(f"M′_{other}")).to("kNm")
            for other, each in zip(names, loaded.moments, strict=True)
        ]
        for name in names
    }


def _check_resultant(sheet: SheetWriter, found: Prepared, loaded: Loaded) -> Loaded:
    resultants = [
        sheet.step(f"Resultant moment{label}", columns.resultant, *pair)
        for label, pair in _pairs(sheet, found, loaded).items()
    ]
    M = max(resultants, key=lambda each: each.magnitude)
    sheet.note(
        "The ring may lie at any angle to it. So the resistance is found with a bar at the extreme "
        "fibre, and then turned by half a pitch, and the lesser is used."
    )
    N = loaded.N.to("N").magnitude
    both = [bending.resistance(sheet, way.section, N, way.names) for way in found.ways]
    M_Rd = min(both, key=lambda each: each.magnitude)
    sheet.verify("Bending", M, M_Rd, found.shaft.advice(ENLARGE), clause("6.1"))
    return loaded._replace(resistances=(M_Rd, M_Rd), resultant=M)


def _check_biaxial(sheet: SheetWriter, found: Prepared, loaded: Loaded) -> Loaded:
    pairs = _pairs(sheet, found, loaded)
    slenderness = sorted((way.slenderness for way in found.ways), key=lambda v: -v.magnitude)
    ratio = sheet.step(
        "Ratio of the slendernesses",
        ratios.ratio_of,
        *slenderness,
        symbol="r_λ",
        ref=clause("(5.38a)"),
    )
    if ratio.magnitude <= columns.SEPARATE_SLENDERNESS:
        pairs = {
            label: pair
            for label, pair in pairs.items()
            if not _are_separate(sheet, found, pair, label)
        }
    limits = f"{sym('r_λ')} ≤ {columns.SEPARATE_SLENDERNESS:g} and "
    limits += f"{sym('r_e')} ≤ {columns.SEPARATE_ECCENTRICITY}"
    sheet.note(
        f"Each way is checked alone where {limits}" + (". Elsewhere:" if pairs else ", as here."),
        clause("5.8.9(3)"),
    )
    if not pairs:
        return loaded
    share = sheet.step(
        "Part of the axial resistance", ratios.ratio_of, loaded.N, found.N_Rd.to("kN"), symbol="r_N"
    )
    a = look_up(
        sheet, "Exponent", "a", columns.AXIAL_RATIOS, columns.EXPONENTS, share, columns.BIAXIAL
    )
    M_Rx, M_Ry = loaded.resistances
    sums = [
        sheet.step(f"Both ways together{label}", columns.biaxial_sum, M_x, M_Rx, a, M_y, M_Ry)
        for label, (M_x, M_y) in pairs.items()
    ]
    most = max(sums, key=lambda total: total.magnitude)
    sheet.verify(
        "Biaxial bending", most, given("", 1), found.shaft.advice(ENLARGE), columns.BIAXIAL
    )
    return loaded._replace(exponent=a, biaxial=most)
