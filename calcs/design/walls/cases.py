"""A wall under one load case.

Its force and its moment in its plane give a load on each metre that varies linearly along it. A
metre at each end is then a column, which bends across the plane.
"""

from typing import NamedTuple

from calcs.analysis.walls import Spread, WallCase
from calcs.codes.concrete import clause, columns, walls
from calcs.design import bending
from calcs.design.columns.axial import axial_force
from calcs.design.columns.cases import design_moments, may_be_slender, second_order
from calcs.design.materials import Materials
from calcs.design.walls.section import Reinforced
from calcs.record.text import sym
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter


class Edge(NamedTuple):
    """A metre at one end. It has no moments if it cannot take its axial force."""

    n: Value
    M_Ed: Value | None = None
    M_Rd: Value | None = None


class Loaded(NamedTuple):
    case: WallCase
    N: Value
    M: Value
    heavy: Edge
    light: Edge


def check_case(sheet: SheetWriter, mat: Materials, found: Reinforced, case: WallCase) -> Loaded:
    N, L = axial_force(sheet, case.axial), found.wall.L.to("m")
    M = sheet.given("Moment in its plane", Value("M_Ed", case.M, "kNm", case.axial.source))
    mean = Value("n", N.magnitude / L.magnitude / _concrete(mat, found), decimals=3)
    if 0 < mean.magnitude < 1 + found.omega.magnitude and may_be_slender(
        mat, found, found.along, mean
    ):
        M = _with_second_order(sheet, mat, found, N, M)
    else:
        stated = found.along.slenderness.stated if sheet.is_kept else ""
        sheet.note(f"In its plane, where {stated}, there is no second-order moment.")
    heavy = sheet.step("Load on a metre, at the heavier end", walls.heavy_edge, N, L, M)
    light = sheet.step("Load on a metre, at the lighter end", walls.light_edge, N, L, M)
    if case.whence and sheet.is_kept:
        _spread(sheet, case.whence, case.axial.source)
    first = _check_edge(sheet, mat, found, case, heavy, "heavier")
    second = _check_edge(sheet, mat, found, case, light, "lighter") if M.magnitude else first
    return Loaded(case, N, M, first, second)


def _spread(sheet: SheetWriter, spread: Spread, source: str) -> None:
    M, b = Value("M_t", abs(spread.M), "kNm", source), given("b_t", spread.length, "m")
    if spread.beams:
        M = sheet.given(f"Moment across its plane from {spread.beams}, in the whole solution", M)
        label = f"Part of it at this storey's worse end, shared by {sym('t')}³/{sym('H')}"
        k = sheet.given(label, Value("k", abs(spread.part), decimals=3, exact=True))
        label = "That on a metre, as it is spread over four thicknesses"
    else:
        M = sheet.given("Greater end moment across its plane, on its whole length", M)
        k, label = given("k", 1), "That on a metre"
    sheet.step(label, walls.on_a_metre, k, M, b)
    if source and spread.beams:
        sheet.note(
            "The other end is given the lesser end moment of whichever pattern comes nearest to "
            "single curvature, be it the beams' or the wall's own (our rule)."
        )


def _concrete(mat: Materials, found: Reinforced) -> float:
    """The strength of a metre's, in kN."""
    return found.A_c.magnitude * mat.f_cd.magnitude / 1000


def _with_second_order(
    sheet: SheetWriter, mat: Materials, found: Reinforced, N: Value, M: Value
) -> Value:
    wall, force = found.wall, N.to("N")
    area = sheet.total(
        "It may be slender in its plane. Area", "A_w", [(wall.L, wall.t)], unit="mm²"
    )
    n = sheet.step("Relative axial load", columns.axial_ratio, force, area, mat.f_cd)
    way = found.along._replace(
        d=sheet.step("Depth for the curvature", walls.depth_of_even_bars, wall.L)
    )
    M_2 = second_order(sheet, mat, found, way, force, n, mat["curvature_factor"])
    return sheet.total("Moment in its plane, with that", "M_Ed", [M.named("M_0"), M_2.to("kNm")])


def _check_edge(
    sheet: SheetWriter, mat: Materials, found: Reinforced, case: WallCase, load: Value, end: str
) -> Edge:
    sheet.note(f"A metre at the {end} end, as a column that bends across the plane:")
    force, ref = Value("N_m", load.magnitude, "kN", load.address, decimals=1), clause("6.1")
    advice = found.wall.advice("Use larger bars, closer together, or a thicker wall.")
    if force.magnitude < 0:
        strength = sheet.total("Strength in tension", "N_Rd,t", [(found.A_s, mat.f_yd)], unit="N")
        pull = Value("T_m", -force.magnitude, "kN", load.address, decimals=1)
        holds = sheet.verify(f"Tension at the {end} end", pull, strength, advice, ref)
    else:
        holds = sheet.verify(f"Axial load at the {end} end", force, found.N_max, advice, ref)
    if not holds:
        return Edge(load)
    N, way = force.to("N"), found.across
    n = sheet.step("Relative axial load there", columns.axial_ratio, N, found.A_c, mat.f_cd)
    M_Ed = design_moments(sheet, mat, found, way, N, n, case.across, case.axial.source).M_Ed
    M_Rd = bending.resistance(sheet, way.section, N.magnitude, way.names, "M_Rd,t")
    sheet.verify(f"Bending at the {end} end", M_Ed.to("kNm"), M_Rd, advice, ref)
    return Edge(load, M_Ed.to("kNm"), M_Rd)
