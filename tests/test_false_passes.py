"""Members that look well by one formula, and are not. Each value is worked by hand."""

from functools import partial
from types import SimpleNamespace

import numpy as np
import pytest
from buildings import building
from members import BEAM, COLUMN, PAD, SLAB, designed, failures, project
from pytest import approx
from support import assert_prints_well, beam, calculate, failed, permanent, variable, warnings

from calcs.analysis.column_cases import ColumnCase, Ends
from calcs.analysis.contact import contact
from calcs.codes import en1992, tables
from calcs.codes.concrete import materials
from calcs.design.columns import fire as column_fire
from calcs.record.formula import FormulaError
from calcs.record.trial import Trial
from calcs.record.values import Value
from calcs.sheets.calculate import calculate as record_of

DESIGNED = {"concrete": "C30/37", "exposure": "XC1"}


def test_compression_bars_must_fit():
    keys = {"section": "200 x 450 mm", "moment": "170 kNm", "shear": "80 kN", "bars": "3H20+2H20"}
    _, checks = designed(BEAM, compression_bars="6H25", **keys)
    assert failures(checks) == {"Other face: bars fit the width"}
    assert checks["Other face: bars fit the width"]["value"] == approx(2 * 43 + 6 * 25 + 5 * 25)


@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        (BEAM, {"links": "H8-20"}),
        (COLUMN, {"links": "H8-20"}),
        (SLAB, {"bottom_x": "H10-20"}),
        (PAD, {"bars": "H16-20"}),
    ],
)
def test_a_spacing_that_has_lost_its_zero_fails(kind, keys):
    assert any("gap between" in name.lower() for name in failures(designed(kind, **keys)[1]))


def test_the_end_moments_of_a_stub_imply_its_shear():
    keys = {"section": "300 x 600 mm", "effective_length": "1.2 m", "axial": "200 kN"}
    keys |= {"end_moments": ["350 kNm", "-350 kNm"]}
    found, checks = designed(COLUMN, **keys)
    assert (found["V_Ed"], failures(checks)) == (approx(700 / 1.2), set())
    found, checks = designed(COLUMN, height="2.4 m", links="H8-300", **keys)
    assert found["V_Ed"] == approx(700 / 2.4)
    assert found["V_Rd"] == approx(178, abs=5)
    assert failures(checks)


SLENDER = {"effective_length": "5 m", "effective_length_b": "1 m", "axial": "1000 kN"}
SLENDER |= {"bar_inset": "46 mm", "bars": "4H20"}


def test_a_constant_moment_bends_a_slender_column_more():
    constant, checks = designed(COLUMN, end_moments=["38 kNm", "38 kNm"], **SLENDER)
    falling, _ = designed(COLUMN, end_moments=["38 kNm", "0 kNm"], **SLENDER)
    assert constant["M_2"] / falling["M_2"] == approx(10 / 8)
    assert "Bending along h" in failures(checks)


def test_the_creep_ratio_sets_the_limit_of_slenderness():
    usual, _ = designed(COLUMN, **SLENDER)
    crept, _ = designed(COLUMN, basis={"creep_ratio": 3}, **SLENDER)
    assert crept["slenderness_limit"] / usual["slenderness_limit"] == approx(1 / 1.6 / 0.7)


def tipped(**moments):
    keys = {"column": "400 x 400 mm", "size": "4 x 3 m", "thickness": "600 mm"}
    loads = {"permanent": {"axial": "620 kN", **moments}, "variable": {"axial": "0 kN"}}
    return designed(PAD, bearing_pressure="170 kN/m2", **keys, **loads)


def test_bearing_past_the_middle_third_is_a_triangle():
    found, checks = tipped(moment_x="800 kNm")
    assert found["pressure"] == approx(2 * 800 / (3 * 3 * (2 - 1)))
    assert "Bearing" in failures(checks)


def test_bearing_on_one_corner_is_a_pyramid():
    """Its load acts a quarter of the way along each side of the triangle that bears."""
    found, _ = tipped(moment_x="960 kNm", moment_y="720 kNm")
    assert found["pressure"] == approx(6 * 800 / (4 * 0.8 * 4 * 0.6), rel=1e-3)


@pytest.mark.parametrize("e", [(0.05, 0.05), (0.1, 0.12), (0.3, 0.05), (0.2, 0.2), (0.02, 0.4)])
def test_the_pressure_agrees_with_a_bed_of_springs_that_cannot_pull(e):
    x, y = (np.mgrid[:300, :300].reshape(2, -1) + 0.5) / 300 - 0.5
    places, bears = np.array([np.ones_like(x), x, y]), np.ones_like(x, bool)
    for _ in range(40):
        plane = np.linalg.solve(places[:, bears] @ places[:, bears].T / x.size, [1, *e])
        bears = plane @ places > 0
    found = contact(*e)
    assert (found.corner, found.bearing) == approx((plane @ [1, 0.5, 0.5], bears.mean()), rel=5e-3)


def test_an_overhang_lifts_its_back_support():
    joints = [{"name": "A"}, {"name": "B"}, {"name": "C", "support": "free"}]
    loads = [permanent(udl="20 kN/m"), variable(udl="20 kN/m")]
    calculation = calculate(beam([4, 2.6], loads, {"combination": "ec0-6.10"}, joints=joints))
    least = calculation.results()["sheets"]["beam"]["equilibrium"]["A"]
    assert least == approx(0.9 * 20 * 2 - (1.1 + 1.5) * 20 * 2.6**2 / 2 / 4)
    assert "the support at A can lift" in warnings(calculation)
    assert "Not checked: holding down" in assert_prints_well(calculation)


@pytest.mark.parametrize(("pressure", "stands"), [(1, True), (6, False)])
def test_a_narrow_building_overturns(pressure, stands):
    tower = building((3,), (6,), 5, bracing="unbraced")
    pressures = [{"level": f"L{n}", "net": f"{pressure} kPa"} for n in range(1, 6)]
    tower["wind"] = {"procedure": "given", "source": "Test", "pressures": pressures}
    found = calculate(tower).results()
    [check] = [c for c in found["checks"] if c["name"] == "Overturning of the building"]
    weight = 5 * (18 * 5 + 18 * 3 + 4 * 3 * 4)
    assert check["limit"] == approx(0.9 * weight * 1.5, rel=0.06)
    # Leaning by about 1/400, with its weight 9 m up, adds some 1 % at the lesser pressure.
    wind = 1.5 * pressure * 6 * 15**2 / 2
    assert wind < check["value"] < wind + 2 * weight * 9 / 400
    assert check["passed"] == stands
    assert (min(found["sheets"]["whole"]["equilibrium"]["reactions"].values()) > 0) == stands


@pytest.mark.parametrize(
    ("formula", "inside", "outside"),
    [
        (materials.mean_tensile_strength, [50], [60]),
        (en1992.magnification, [0.5], [1.2]),
        (tables.interpolate, [1, 2, 15, 10, 20], [1, 2, 25, 10, 20]),
    ],
)
def test_a_formula_refuses_what_is_outside_its_range(formula, inside, outside):
    unit = formula.taken_in[0] if formula.taken_in else ""
    assert formula.evaluate([Value("", size, unit) for size in inside]) > 0
    with pytest.raises(FormulaError, match="outside the range"):
        formula.evaluate([Value("", size, unit) for size in outside])


def test_a_flange_in_tension_raises_the_least_steel():
    flange = {"width": "1200 mm", "thickness": "150 mm"}
    found, _ = designed(BEAM, moment="-60 kNm", flange=flange)
    centroid = (300 * 600 * 300 + 900 * 150 * 75) / (300 * 600 + 900 * 150)
    b_t = 300 + 900 * 150 / centroid
    least = 0.26 * 0.3 * 30 ** (2 / 3) / 500 * b_t * 1000 * found["d"]
    assert found["A_s_min"] == approx(least, rel=1e-3)
    assert found["A_s_prov"] >= least


def test_a_short_span_has_the_flange_in_tension_of_the_long_one_beside_it():
    record = record_of(calculate(building((7, 2), (4,), basis=DESIGNED))._project, "full")
    steps = (
        b
        for s in record.sheets
        for b in s.blocks
        if "over a support of B-C" in getattr(b, "label", "")
    )
    assert next(steps).result.magnitude == approx(0.15 * (7000 + 2000))


def test_top_bars_of_a_slab_pass_the_end_of_its_hogging():
    """A fixed strip hogs over 0.211 of its span, and further where it is the lighter."""
    keys = {"spanning": "one-way", "long_span": "10 m"}
    found, _ = designed(SLAB, **keys)
    assert 0.211 * 4 + found["top_x"]["d"] < found["top_x"]["length"] <= 4


def canopy(**keys):
    """Its slab weighs 5 kN/m², and the panel behind is a void."""
    return building(
        *((5, 5), (4,)),
        panels=[{"at": "A-B/1-2", "void": True}],
        cantilever_slabs=[{"name": "Canopy", "line": "A", "length": "1.5 m"}],
        **keys,
    )


def test_a_beam_that_alone_holds_a_cantilever_slab_is_designed_for_its_torque():
    calculation = calculate(canopy(basis=DESIGNED))
    assert failed(calculation) == set()
    span = calculation.results()["sheets"]["design:schedule"]["beams"]["L1"]["A"]["1-2"]
    assert span["torsion"]["T_Ed"] == approx((1.35 * 5 + 1.5 * 2) * 1.5**2 / 2 * 4 / 2, rel=0.02)
    assert "Torque that cracks it" in assert_prints_well(calculation)


def test_that_beam_fails_if_it_is_too_small_or_is_not_designed():
    small = canopy(basis=DESIGNED, beams={"along_x": "300 x 600 mm", "along_y": "150 x 350 mm"})
    assert any("crush" in name.lower() for name in failed(calculate(small)))
    assert any("orsion that equilibrium needs" in name for name in failed(calculate(canopy())))


def test_a_torque_that_crushes_the_strut_fails():
    assert failures(designed(BEAM, torsion="20 kNm")[1]) == set()
    assert any("crush" in name.lower() for name in failures(designed(BEAM, torsion="95 kNm")[1]))


@pytest.mark.parametrize(
    ("kind", "keys", "name"),
    [
        (BEAM, {"section": "180 x 600 mm", "moment": "90 kNm"}, "Fire: width"),
        (BEAM, {"cover": "25 mm"}, "Fire: axis distance"),
        (SLAB, {"thickness": "110 mm", "span": "3 m", "long_span": "4 m"}, "Fire: thickness"),
        (COLUMN, {"section": "180 x 400 mm", "axial": "600 kN"}, "Fire: width"),
    ],
)
def test_a_member_that_serves_cold_fails_in_fire(kind, keys, name):
    assert failures(designed(kind, **keys)[1]) == set()
    assert name in failures(designed(kind, basis={"fire": "2 h"}, **keys)[1])


def test_fire_raises_a_cover_that_is_not_given():
    """Table 5.5 asks for 55 mm at R120 in a beam 300 wide, and 10 more at its corners."""
    calculation = calculate(project(BEAM, basis={"fire": "R120"}))
    assert failed(calculation) == set()
    found = calculation.results()["sheets"]["m"]
    assert 65 <= 1000 * found["cover"] + 8 + 12 / 2 < 70
    assert "No period of fire" not in warnings(calculation)
    assert_prints_well(calculation)


def test_bars_that_are_enough_for_bending_may_not_be_for_a_tie():
    bars = {"beams": [{"line": "1", "bottom": "2H8"}]}
    keys = {"beams": {"along_x": "150 x 400 mm", "along_y": "300 x 600 mm"}, "reinforcement": bars}
    found = calculate(building((2,), (2,), 10, basis=DESIGNED, **keys)).results()
    ties = [c for c in found["checks"] if c["name"].lower().endswith("tie") and not c["passed"]]
    assert max(check["value"] for check in ties) == approx(2.8 * 60 / 2.5 * 1000 / 500)


def test_the_eccentricity_in_fire_is_that_of_the_worst_case_and_not_the_heaviest():
    def case(N, M):
        return ColumnCase(f"N = {N}", N, ([Ends(M, 0)], [Ends(0, 0)]), source="")

    side, e_i = Value("h", 350, "mm"), Value("e_i", 5, "mm")
    ways = [SimpleNamespace(axis=SimpleNamespace(name=name, h=side), e_i=e_i) for name in "xy"]
    cases = [case(261, 20), case(260, 23.4)]
    working = partial(
        column_fire._eccentricity,
        found=SimpleNamespace(ways=ways, shaft=SimpleNamespace(is_round=False)),
        cases=cases,
    )
    assert Trial(working).found == approx((95 / 350, 95))


def test_a_cantilevers_top_bars_are_anchored_past_the_beam_on_its_tip():
    def tip(edge):
        slab = {"name": "C", "line": "1", "length": "2 m", "beams": "300 x 600 mm"}
        wall = {"line": "C", "height": "3 m", "weight": "5 kN/m2"}
        basis = {"concrete": "C30/37", "exposure": "XC1", "preferred_bars": {"beam": ["H25"]}}
        slabs = [slab | {"edge_beam": edge}]
        return calculate(building((6,), (5,), basis=basis, cantilever_slabs=slabs, walls=[wall]))

    # Ten diameters is 250 mm, and a bend needs 163. Cover and link take 43 of the edge beam.
    wide = tip("300 x 500 mm").results()["sheets"]["design:schedule"]["beams"]["L1"]["A"]
    [cantilever] = [span for name, span in wide.items() if "tip" in name]
    assert "anchorage_left" in cantilever["top_right"]
    assert any("tip" in name and "bend fits" in name for name in failed(tip("200 x 500 mm")))
