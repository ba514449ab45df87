"""Published designs to EN 1992-1-1.

UTM: the notes for course SEAA 4333, Universiti Teknologi Malaysia (RazinUTM/My_Lectures). They say
that they were drafted by a model and await the lecturer's review. They round their constants, and
do not take off the concrete that a column's bars displace.
JRC: European Commission report JRC89037 (2014), from a transcription. It has α_cc = 1.0.
CC: the Concrete Centre's Worked Examples to Eurocode 2, and its amendments.
"""

from functools import partial

import pytest
from members import BEAM, COLUMN, PAD, SLAB, annex, designed, failures, project
from pytest import approx
from support import calculate, example

from calcs.codes.concrete import bending
from calcs.design.columns.lengths import Restraint, Strut, effective_length
from calcs.record.trial import Trial


def test_utm_11_1_doubly_reinforced_beam():
    found = example("rc-sections").results()["sheets"]["beam"]
    assert found["K"] == approx(0.17665, abs=2e-5)
    assert 1000 * found["z"] == approx(665.0, abs=1)
    assert found["A_s_req"] == approx(3586, abs=6)
    # It rounds K' to 0.167 and takes a strut of 22 degrees.
    assert found["A_s2_req"] == approx(174, abs=6)
    assert found["A_sw_s_req"] * 2.5 / 2.475 == approx(662, abs=3)
    assert found["V_Rd_c"] == approx(160.5, abs=0.1)


def test_utm_8_2_short_column():
    found = example("rc-sections").results()["sheets"]["column"]
    assert (found["slenderness"], found["M_Ed"]) == approx((30.0, 92.3), abs=0.05)
    assert found["M_Rd"] == approx(96.2, abs=0.4)
    # It leaves the imperfection out of r_m.
    assert found["slenderness_limit"] == approx(70.8, abs=1.3)


def test_cc_wide_beam_at_a_support():
    found, _ = designed(BEAM, 35, section="2000 x 300 mm", depth="226 mm", moment="-556.4 kNm")
    assert (found["K"], found["z"], found["A_s_req"]) == approx((0.156, 0.189, 6770), rel=0.003)


def test_jrc_flanged_span_and_links():
    basis = annex(alpha_cc=1, z_limit=1)
    keys = {"section": "250 x 420 mm", "depth": "372 mm", "shear": "115.52 kN"}
    flange = {"width": "2611.2 mm", "thickness": "180 mm"}
    found, _ = designed(BEAM, 25, basis, moment="89.3 kNm", flange=flange, bars="5H12", **keys)
    published = {
        "A_s_req": 556,
        "V_Rd_c": 47.90,
        "V_Rd_max": 259.8,
        "A_sw_s_req": 317,
        "A_sw_s_min": 200,
    }
    assert {key: found[key] for key in published} == approx(published, rel=0.002)
    assert designed(BEAM, 25, basis, moment="-132.9 kNm", **keys)[0]["A_s_req"] == approx(
        947, abs=1
    )


@pytest.mark.parametrize(
    ("f_ck", "rho", "N"), [(25, 0.0044, 26.4 / 1.3), (25, 0.0023, 49.6 / 1.04)]
)
def test_jrc_basic_span_depth(f_ck, rho, N):
    assert bending.lightly_stressed.function(f_ck, f_ck**0.5 / 1000, rho) == approx(N, rel=0.003)


def test_cc_heavily_reinforced_span_depth():
    assert bending.highly_stressed.function(35, 35**0.5 / 1000, 5835 / 754_700, 0) == approx(
        17.8, abs=0.05
    )


def test_cc_one_way_slab_fails_span_depth_until_it_has_more_steel():
    keys = {"thickness": "175 mm", "span": "4.8 m", "long_span": "12 m", "continuous_long_edges": 0}
    # These loads give its n of 12.3 kN/m². It rounds z up to 0.95d.
    keys |= {"permanent": "1.0694 kN/m2", "variable": "3.3 kN/m2"}
    found, checks = designed(SLAB, bottom_x="H12-175", **keys)
    assert (found["bottom_x"]["A_s_req"], found["shear_x"]["V_Ed"]) == approx(
        (594, 29.5), rel=0.006
    )
    # Its limit is 3 % above what (7.16.a) gives for its own steel ratio.
    assert (found["span_depth"], found["span_depth_limit"]) == approx((33.3, 27.9), rel=0.035)
    assert failures(checks) == {"Bottom along x: span/depth"}
    assert failures(designed(SLAB, bottom_x="H12-140", **keys)[1]) == set()


# BS 8110-1 Table 3.14, in thousandths: the short span at 1.0, 1.2, 1.5 and 2.0, then the long span.
TABLE_3_14 = {
    (2, 2): ((31, 42, 53, 63, 32), (24, 32, 40, 48, 24)),
    (2, 1): ((39, 48, 58, 67, 37), (29, 36, 43, 50, 28)),
    (1, 2): ((39, 56, 73, 89, 37), (30, 42, 55, 67, 28)),
    (1, 1): ((47, 63, 78, 93, 45), (36, 47, 59, 70, 34)),
    (2, 0): ((46, 54, 62, 70, 0), (34, 40, 47, 53, 34)),
    (0, 2): ((0, 0, 0, 0, 45), (34, 56, 78, 100, 34)),
    (1, 0): ((57, 71, 84, 98, 0), (43, 53, 63, 74, 44)),
    (0, 1): ((0, 0, 0, 0, 58), (42, 63, 84, 105, 44)),
    (0, 0): ((0, 0, 0, 0, 0), (55, 74, 92, 111, 56)),
}


@pytest.mark.parametrize("edges", TABLE_3_14)
def test_bs_8110_two_way_coefficients(edges):
    keys = dict(zip(("continuous_long_edges", "continuous_short_edges"), edges, strict=True))
    for column, ratio in enumerate((1.0, 1.2, 1.5, 2.0)):
        found, _ = designed(SLAB, long_span=f"{4 * ratio} m", **keys)
        for face, row in zip(("top", "bottom"), TABLE_3_14[edges], strict=True):
            ours = [
                1000 * found.get(f"{face}_{way}", {"m": 0})["m"] / found["n"] / 16 for way in "xy"
            ]
            assert ours == approx([row[column], row[-1]], abs=0.7)


def stiffness(b, h, length):
    return b * h**3 / 12 / length


def test_utm_7_2_effective_length():
    top = Restraint(stiffness(300, 400, 3000), 2 * stiffness(250, 500, 6000))
    strut = Strut(3.5, 0.5, top, None, False)
    found = Trial(partial(effective_length, strut=strut, sources=("", ""))).found
    assert (found.k_1.magnitude, found.l_0.magnitude) == approx((0.3072, 1933), rel=3e-4)


def test_utm_9_1_slender_column():
    keys = {"effective_length": "5 m", "axial": "1000 kN", "end_moments": ["40 kNm", "40 kNm"]}
    found, _ = designed(COLUMN, 30, {"creep_ratio": 1.143}, bars="4H20", bar_inset="46 mm", **keys)
    # The source has 39.6 and 92.1, with c = 10. Its moment is constant, so 5.8.8.2(4) gives 8.
    M_2 = 39.6 * 10 / 8
    assert (found["slenderness"], found["M_2"], found["M_Ed"]) == approx(
        (57.7, M_2, 92.1 - 39.6 + M_2), abs=0.1
    )
    assert 0.98 * 96.5 < found["M_Rd"] < 96.5


@pytest.mark.parametrize(("bars", "inset", "passes"), [("4H16", 44, False), ("4H20", 46, True)])
def test_utm_9_2_biaxial_column(bars, inset, passes):
    keys = {"section": "400 x 400 mm", "effective_length": "1806 mm", "axial": "2400 kN"}
    found, checks = designed(
        COLUMN, bars=bars, bar_inset=f"{inset} mm", end_moments=["90 kNm", "-60 kNm"], **keys
    )
    assert (found["M_Ed"], found["M_Ed_b"]) == approx((100.8, 48.0), abs=0.05)
    assert found["biaxial"] == approx(0.74 if passes else 1.02, rel=0.05)
    assert failures(checks) == (set() if passes else {"Biaxial bending"})


def test_utm_10_1_pad():
    keys = {"size": "3 x 3 m", "bars": "H12-125", "cover": "40 mm"}
    found, checks = designed(PAD, 25, annex(punching_limit=0.4), thickness="500 mm", **keys)
    assert (found["pressure"], 3 * found["m_y"], 3 * found["A_s_req_y"]) == approx(
        (123.6, 428.3, 2345), rel=0.001
    )
    assert (3 * found["V_Ed_y"], 3 * found["V_Rd_c_y"]) == approx((426.8, 502), rel=0.002)
    assert (found["punching"], found["punching_at"] / 0.448) == approx((0.90, 1.1), abs=0.02)
    face = checks["Crushing at the column"]
    assert (face["value"], face["limit"]) == approx((2.62, 3.60), abs=0.005)


def test_utm_10_1_a_thinner_pad_passes_at_2d_but_fails_inside_it():
    found, checks = designed(
        PAD, 25, size="3 x 3 m", thickness="450 mm", bars="H12-100", cover="35 mm"
    )
    assert (found["punching"], found["punching_at"] / 0.403) == approx((1.07, 1.2), abs=0.03)
    assert "Punching" in failures(checks)


def test_utm_10_2_pad_with_a_moment():
    loads = {"axial": f"{1500 / 1.35} kN", "moment_x": f"{50 / 1.35} kNm"}
    keys = {
        "column": "350 x 250 mm",
        "size": "3.5 x 2.8 m",
        "thickness": "650 mm",
        "cover": "40 mm",
    }
    found, checks = designed(
        PAD, permanent=loads, variable={"axial": "0 kN"}, bars="H12-100", **keys
    )
    assert 3.5 * found["m_y"] == approx(435.4, abs=0.1)
    # We put its edge pressure of 161.8 kN/m² all over the projection.
    assert found["m_x"] == approx(161.8 * 1.575**2 / 2, abs=0.1)
    assert (found["punching"], found["punching_at"] / 0.598) == approx((0.57, 0.82), abs=0.02)
    assert checks["Crushing at the column"]["value"] == approx(2.45, abs=0.005)


@pytest.mark.parametrize(
    ("f_ck", "lengths"),
    [(25, {12: (484, 692), 25: (1009, 1441)}), (30, {16: (572, 817), 20: (715, 1021)})],
)
def test_jrc_anchorage_lengths(f_ck, lengths):
    sheet = calculate(project(BEAM, f_ck))._record.sheets[0]
    rows = {row[0]: row for block in sheet.blocks for row in getattr(block, "rows", ())}
    for size, published in lengths.items():
        _, good, lap, poor, _ = (getattr(cell, "magnitude", 0) for cell in rows[f"H{size}"])
        assert (good, poor, lap) == approx((*published, 1.5 * published[0]), abs=1)
