"""Published examples of fire, ties and torsion. All are at second hand.

CC: the Concrete Centre's Worked Examples to Eurocode 2. UTM: as in `test_member_design.py`.
Mosley: Mosley, Bungey and Hulse, 7th edition, as lukegardner43/EngineeringTools quotes it.
XC: the values that xcfem/xc gives for two published sections.
"""

import pytest
from buildings import building
from members import BEAM, COLUMN, SLAB, annex, designed, failures, project
from pytest import approx
from support import calculate

from calcs.codes.concrete import fire, ties, torsion

CC_COLUMN = {
    "section": "350 x 350 mm",
    "effective_length": "2.8 m",
    "axial": "1722.7 kN",
    "cover": "35 mm",
    "bars": "4H32+4H25",
    "links": "H8-200",
}


def test_cc_column_by_method_b_needs_350_and_48():
    A_c, A_s = 350**2, 5180
    omega = A_s * 500 / 1.15 / (A_c * 17)
    n = fire.load_level.function(1722.7e3, A_c, 17, omega)
    assert (n, omega) == approx((0.397, 1.08), abs=0.002)
    least, _ = fire.method_b(120, n, 1.0)
    assert least == approx((350, 48), abs=3.5)
    assert least == approx((347, 47.6), abs=0.5)


def test_cc_column_is_barred_from_method_a_and_has_too_much_steel():
    """The source passes its 4.2 % of steel, and its ω past the table. We count only ω = 1."""
    # Its 146.1 kNm has the imperfection of l_0/400 in it.
    moments = ["134.04 kNm", "-134.04 kNm"]
    _, checks = designed(COLUMN, basis={"fire": "120 min"}, end_moments=moments, **CC_COLUMN)
    n = 1722.7e3 / (350**2 * 17 * 2)
    assert checks["Fire: width"]["value"] == approx(250 + 200 * (n - 0.3) / 0.2, abs=0.1)
    assert {"Greatest steel", "Fire: width"} <= failures(checks)


def test_cc_column_with_little_moment_is_within_method_a():
    keys = {"section": "500 x 500 mm", "effective_length": "2.1 m", "axial": "8933 kN"}
    keys |= {"end_moments": ["52.6 kNm", "0 kNm"], "bars": "12H32"}
    _, checks = designed(COLUMN, 50, {"fire": "60 min"}, **keys)
    assert {"Fire: period", "Fire: width"} & set(checks)
    assert not any(name.startswith("Fire") for name in failures(checks))
    found = calculate(project(COLUMN, 50, {"fire": "60 min"}, **keys)).results()
    assert not any("fire" in each["what"] for each in found["not_checked"])


def test_utm_1_1_slab_for_an_hour():
    keys = {"thickness": "125 mm", "span": "3 m", "long_span": "7 m", "spanning": "one-way"}
    _, checks = designed(SLAB, basis={"fire": "60 min"}, cover="25 mm", bottom_x="H10-200", **keys)
    pairs = [
        (checks[f"Fire: {name}"]["value"], checks[f"Fire: {name}"]["limit"])
        for name in ("thickness", "axis distance")
    ]
    assert pairs == [(80, 125), (20, 30)]


def test_expression_5_7_against_another_program():
    """From lukegardner43/EngineeringTools: 24.9 + 44 + 19.2 + 36 + 12."""
    R_eta = fire.load_term.function(0.7, 0.5, 0.85)
    assert R_eta == approx(24.9)
    assert fire.minutes.function(R_eta, 57.5, 3, 400, 12) == approx(150.5, abs=0.05)


def test_mosley_6_7_tie_forces():
    F_t = ties.basic_force.function(8, *ties.BASIC.values())
    assert (F_t, ties.steel.function(1000 * F_t, 500)) == (52, 104)
    across, along = (ties.internal_force.function(F_t, 6, 3, l_r) for l_r in (7, 6.5))
    assert (across, along) == approx((87.4, 81.1), abs=0.05)
    N = 8 * 22.75 * (1.35 * 6 + 1.5 * 3)
    assert approx(69, abs=0.25) == 0.03 * N
    assert ties.column_force.function(F_t, 3.4, N) == approx(70.7, abs=0.05)
    assert ties.vertical_force.function(22.75 * 6, 0.6, 22.75 * 3) == approx(177.5, abs=0.06)


def test_mosley_6_7_as_a_building():
    """Its slabs are tied both ways for the longer span."""
    floor = {"slab": "200 mm", "permanent": {"Walls": "1 kN/m2"}, "variable": {"Q": "3 kN/m2"}}
    found = calculate(
        building(
            *((6.5, 6.5), (7, 7), [{"height": "3.6 m"}] * 8),
            basis={"concrete": "C30/37", "exposure": "XC1"},
            floors={"office": floor},
            columns={"x": "500 mm", "y": "500 mm"},
        )
    ).results()
    tied = found["sheets"]["design:ties"]
    assert (tied["F_t"], tied["columns"]["L8"]) == approx((52, 70.7), abs=0.05)
    needed = {c["value"] for c in found["checks"] if c["name"].lower().endswith("internal tie")}
    assert sorted(needed) == approx([87.36e3 / 500])


@pytest.mark.parametrize(
    ("b", "h", "f_ck", "cot", "wall", "T_max", "T_c"),
    [
        (300, 500, 30, 2.0, (93.75, 83789, 1225), 56.40, 21.24),
        (400, 600, 28, 2.5, (120, 134400, 1520), 94.02, 41.64),
    ],
)
def test_xc_sections_in_torsion(b, h, f_ck, cot, wall, T_max, T_c):
    t = torsion.wall_thickness.function(b, h, 45)
    A_k, u_k = torsion.enclosed_area.function(b, t, h), torsion.wall_length.function(b, h, t)
    assert (t, A_k, u_k) == approx(wall, rel=1e-5)
    nu, f_cd, f_ctd = 0.6 * (1 - f_ck / 250), 0.85 * f_ck / 1.5, 0.21 * f_ck ** (2 / 3) / 1.5
    assert torsion.crushing_torque.function(nu, f_cd, A_k, t, cot) / 1e6 == approx(T_max, abs=0.02)
    assert torsion.cracking_torque.function(A_k, t, f_ctd) / 1e6 == approx(T_c, abs=0.02)


@pytest.mark.parametrize(("alpha_cc", "T_max"), [(0.85, 56.40), (1.0, 66.35)])
def test_xc_first_section_as_a_sheet(alpha_cc, T_max):
    keys = {"section": "300 x 500 mm", "moment": "30 kNm", "shear": "50 kN", "torsion": "20 kNm"}
    basis = annex(alpha_cc_shear=alpha_cc, cot_theta=2.0)
    found, checks = designed(BEAM, basis=basis, cover="25 mm", **keys)
    assert failures(checks) == set()
    assert (found["T_Rd_max"], found["T_Rd_c"]) == approx((T_max, 21.24), abs=0.02)
    f_yd, A_k = 500 / 1.15, 83789
    assert found["A_sl"] == approx(20e6 * 1225 * 2 / (2 * A_k * f_yd), rel=1e-4)
    for_shear = 50e3 / (0.9 * 1000 * found["d"] * f_yd * 2)
    for_two_legs = 2 * 20e6 / (2 * A_k * f_yd * 2)
    assert found["A_sw_s_req"] == approx(1000 * (for_shear + for_two_legs), rel=1e-3)
