"""Members that stand alone: what fails, what is refused, and what the page says."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from members import BEAM, COLUMN, PAD, SLAB, annex, designed, failures, project
from pytest import approx
from support import assert_prints_well, beam, calculate, permanent, problems, variable, warnings

FAILING = [
    (BEAM, {"bars": "2H16"}, "Tension steel"),
    (BEAM, {"bars": "2H16"}, "Bending"),
    (BEAM, {"bars": "7H25"}, "Bars fit the width"),
    (BEAM, {"bars": "2H10", "moment": "10 kNm"}, "Least steel"),
    (BEAM, {"bars": "3H40+3H40"}, "Greatest steel"),
    (BEAM, {"bars": "2H40"}, "Cover for bond"),
    (BEAM, {"bars": "2H32", "section": "600 x 600 mm"}, "Crack control"),
    (BEAM, {"moment": "560 kNm", "compression_bars": "2H10"}, "Compression steel"),
    (BEAM, {"depth": "585 mm"}, "The bars give the depth d"),
    (BEAM, {"links": "H8-300"}, "Links"),
    (BEAM, {"links": "H6-300", "shear": "20 kN"}, "Least links"),
    (BEAM, {"links": "H12-450"}, "Link spacing"),
    (BEAM, {"links": "H10-150", "section": "900 x 500 mm"}, "Leg spacing"),
    (BEAM, {"shear": "1200 kN"}, "Strut crushing"),
    (BEAM, {"span": "9 m", "system": "cantilever", "moment": "-250 kNm"}, "Span/depth"),
    (BEAM, {"moment": "3000 kNm"}, "Tension steel"),
    (COLUMN, {"axial": "4000 kN"}, "Axial load"),
    (COLUMN, {"axial": "-400 kN", "bars": "4H12"}, "Tension"),
    (COLUMN, {"end_moments": ["150 kNm", "0 kNm"], "bars": "4H16"}, "Bending along h"),
    (COLUMN, {"effective_length_b": "12 m", "bars": "4H16"}, "Bending along b"),
    (COLUMN, {"bars": "4H8"}, "Least bar"),
    (COLUMN, {"bars": "4H12", "section": "600 x 600 mm"}, "Least steel"),
    (COLUMN, {"bars": "8H32"}, "Greatest steel"),
    (COLUMN, {"bars": "28H12"}, "Bars fit the width"),
    (COLUMN, {"bars": "4H32", "links": "H6-200"}, "Link size"),
    (COLUMN, {"bars": "4H12", "links": "H8-300"}, "Link spacing"),
    (COLUMN, {"bars": "4H20", "bar_inset": "35 mm"}, "Cover"),
    (SLAB, {"bottom_x": "H6-250"}, "Bottom along x: tension steel"),
    (SLAB, {"top_y": "H12-400"}, "Top along y, continuous edge: bar spacing"),
    (SLAB, {"span": "8 m", "long_span": "9 m"}, "Bottom along x: span/depth"),
    (SLAB, {"variable": "45 kN/m2"}, "Shear along x: shear"),
    (PAD, {"size": "2 x 2 m"}, "Bearing"),
    (PAD, {"thickness": "300 mm"}, "Punching"),
    (PAD, {"thickness": "300 mm"}, "Along x: shear"),
    (PAD, {"thickness": "250 mm"}, "Crushing at the column"),
    (PAD, {"bars": "H10-250", "thickness": "500 mm"}, "Along y: tension steel"),
    (
        PAD,
        {"size": "3 x 3 m", "variable": {"axial": "0 kN", "moment_x": "500 kNm"}},
        "The whole base bears",
    ),
    (PAD, {"size": "3 x 3 m", "variable": {"axial": "0 kN", "moment_x": "600 kNm"}}, "Overturning"),
    (PAD, {"cover": "25 mm"}, "Cover on blinding"),
]


@pytest.mark.parametrize(("kind", "keys", "check"), FAILING)
def test_each_check_can_fail_and_says_what_to_change(kind, keys, check):
    calculation = calculate(project(kind, **keys))
    [found] = [
        c
        for s in calculation._record.sheets
        for c in s.checks
        if c.name.replace("\x02", "").replace("\x1f\x03", "") == check
    ]
    assert not (found.passed or calculation.passed)
    assert found.detail == "summary" and len(found.advice) > 10


@pytest.mark.parametrize("kind", [BEAM, COLUMN, SLAB, PAD])
def test_what_the_program_chooses_passes_when_it_is_given_back(kind):
    found, checks = designed(kind)
    assert failures(checks) == set()
    keys = {key: found[key] for key in ("bars", "compression_bars", "links") if key in found}
    keys |= {key: own["bars"] for key, own in found.items() if key[:-2] in ("top", "bottom")}
    assert designed(kind, **keys)[0] == found


def test_a_design_check_gives_demand_capacity_utilisation_and_verdict():
    check = designed(BEAM, links="H10-200")[1]["Links"]
    assert check["utilisation"] == approx(200 / check["limit"])
    text = assert_prints_well(calculate(project(BEAM, links="H10-200")))
    assert (
        f"VEd = 200.00 kN ≤ VRd,s = {check['limit']:.2f} kN; utilisation "
        f"{check['utilisation']:.2f} ✓ Passed" in text
    )
    assert "Not checked: fire" in text


def test_a_utilisation_that_fails_never_prints_as_one():
    limit = designed(BEAM, links="H10-200")[0]["V_Rd_s"]
    text = assert_prints_well(calculate(project(BEAM, links="H10-200", shear=f"{limit + 0.1} kN")))
    assert "utilisation 1.001 " in text


@pytest.mark.parametrize("typed", ["4H20", "4h20", "4 H 20", "4-H20", "4T20", "2H20 + 2H20"])
def test_bars_as_people_type_them(typed):
    assert designed(BEAM, bars=typed)[0]["A_s_prov"] == approx(1256.6, abs=0.1)


@pytest.mark.parametrize("typed", ["H10-200", "h10@200", "T10 – 200", "H10 @ 200 c/c", "H10-200mm"])
def test_links_as_people_type_them(typed):
    assert designed(BEAM, links=typed)[0]["links"] == "H10-200"


@pytest.mark.parametrize(
    ("kind", "basis", "keys", "words"),
    [
        (BEAM, {"combination": "bs8110"}, {}, "does not mix with bs8110"),
        (BEAM, {"combination": "unfactored"}, {}, "choose an ec0 combination"),
        (BEAM, {"concrete": "C30"}, {}, "a cylinder or a cube strength"),
        (BEAM, {"concrete": "C60/75"}, {}, "not a class that is covered"),
        (BEAM, {"concrete": "C30/40"}, {}, "not a class that is covered"),
        (BEAM, {"steel": "250 MPa"}, {}, "write 400 to 600 MPa"),
        (BEAM, annex(gamma_c=0.5), {}, "write 1 to 2"),
        (BEAM, {}, {"bars": "4H21"}, "no stock size"),
        (BEAM, {}, {"bars": "H20-200"}, "write it as 4H20"),
        (BEAM, {}, {"links": "R6-200"}, "mild steel"),
        (BEAM, {}, {"links": "2H10-200"}, "write it as H10-200"),
        (BEAM, {}, {"legs": 4}, "'links' is missing"),
        (BEAM, {}, {"depth": "600 mm"}, "less than h"),
        (BEAM, {}, {"span": "6 m"}, "'system' is missing"),
        (BEAM, {}, {"section": "150 x 100 mm"}, "no room"),
        (COLUMN, {}, {"bars": "5H20"}, "an even number"),
        (COLUMN, {}, {"section": "200 x 900 mm"}, "this is a wall"),
        (SLAB, {}, {"span": "7 m"}, "swap it"),
        (SLAB, {}, {"continuous_long_edges": None}, "0, 1 or 2"),
        (PAD, {}, {"size": "0.3 x 2 m"}, "no bigger than its column"),
    ],
)
def test_bad_input_says_what_to_do(kind, basis, keys, words):
    [(_, message)] = problems(project(kind, basis=basis, **keys))
    assert words in message


def test_design_keys_are_refused_without_a_concrete():
    found = problems({"basis": {"cover": "30 mm"}, "sheets": [{"id": "m", **BEAM}]})
    assert ["add 'concrete: C30/37'" in message for _, message in found] == [True, True]


@pytest.mark.parametrize(
    ("exposure", "cover"), [("XC1", 25), ("XC3", 35), ("XC4", 40), ("XS3", 55)]
)
def test_cover_is_table_4_4n_and_ten(exposure, cover):
    found, _ = designed(SLAB, basis={"exposure": exposure}, bottom_x="H10-150")
    assert 1000 * found["bottom_x"]["d"] == approx(150 - cover - 5)


def test_cover_that_is_given_is_used_and_checked_against_the_exposure():
    found, checks = designed(SLAB, basis={"exposure": "XC4", "cover": "30 mm"}, bottom_x="H10-150")
    assert found["bottom_x"]["d"] == approx(0.115)
    assert failures(checks) == {"Cover to slabs"}


def test_an_assumed_exposure_and_a_weak_concrete_are_warned_of():
    assumed = {"basis": {"concrete": "C30/37"}, "sheets": [{"id": "m", **BEAM}]}
    assert "No exposure class is given" in warnings(calculate(assumed))
    assert "below the C35/45" in warnings(calculate(project(BEAM, basis={"exposure": "XS3"})))


def test_an_annex_choice_is_used_listed_and_warned_of_if_less_safe():
    calculation = calculate(project(BEAM, basis=annex(cot_theta=1, gamma_s=1.0)))
    found = calculation.results()["sheets"]["m"]
    assert found["A_sw_s_req"] == approx(200e6 / (900 * found["d"] * 500))
    assert warnings(calculation).count("less safe") == 1
    assert "As the source" in assert_prints_well(calculation).partition("Governing results")[0]


def test_redistribution_lowers_the_limit_on_the_neutral_axis():
    keys = {"moment": "400 kNm", "depth": "520 mm", "top_depth": "60 mm"}
    assert designed(BEAM, **keys)[0]["A_s2_req"] == 0
    # At 30 %, x = 0.3d: the concrete takes 17 × 300 × 124.8 × 457.6 = 291.25 kNm.
    stress = 700 * (1 - 60 / 156)
    found, _ = designed(BEAM, redistribution="30 %", **keys)
    assert found["A_s2_req"] == approx((400 - 291.25) * 1e6 / (stress * 460), rel=1e-3)


def test_the_least_eccentricity_is_a_floor_and_not_an_addition():
    keys = {"section": "400 x 750 mm", "effective_length": "1 m", "axial": "2000 kN"}
    assert designed(COLUMN, **keys)[0]["M_Ed"] == approx(2000 * 0.025)
    assert designed(COLUMN, end_moments=["60 kNm", "0 kNm"], **keys)[0]["M_Ed"] == approx(65)


def test_an_unbraced_column_adds_its_second_order_moment_at_the_end():
    keys = {"effective_length": "4 m", "end_moments": ["50 kNm", "-50 kNm"], "bars": "4H25"}
    assert designed(COLUMN, **keys)[0]["M_2"] == 0
    found, _ = designed(COLUMN, braced=False, **keys)
    assert found["M_2"] > 0
    assert found["M_Ed"] == approx(50 + 800 * 0.01 + found["M_2"])


@pytest.mark.parametrize(
    ("keys", "sagging", "hogging"),
    [
        ({"equal_spans": 4}, 0.086, 0.086),
        ({}, 0.125, 0.125),
        ({"equal_spans": 4, "variable": "6 kN/m2"}, 0.125, 0.125),
    ],
)
def test_one_way_coefficients_are_used_only_within_their_conditions(keys, sagging, hogging):
    found, _ = designed(SLAB, long_span="10 m", continuous_long_edges=1, **keys)
    moments = [found[face]["m"] / found["n"] / 16 for face in ("bottom_x", "top_x")]
    assert moments == approx([sagging, hogging])


def test_a_pad_that_lifts_has_a_triangle_of_pressure():
    loads = {"permanent": {"axial": "200 kN"}, "variable": {"axial": "0 kN", "moment_x": "100 kNm"}}
    found, _ = designed(PAD, size="2 x 2 m", thickness="500 mm", **loads)
    # 1.35G + 1.5Q with the pad's 50 kN: e = 150 / 320, over a length of 3 (1 − e).
    peak = max(2 * (N + 50) / (2 * 3 * (1 - 150 / (N + 50))) for N in (200, 270))
    assert found["m_x"] == approx((peak - 12.5) * 0.85**2 / 2)


LOADS = permanent(udl="20 kN/m"), variable(udl="12 kN/m")


def continuous(lengths, loads=LOADS, **keys):
    basis = {"combination": "ec0-6.10", "concrete": "C30/37", "exposure": "XC1"}
    return beam(lengths, loads, basis, **keys)


def test_a_listed_sub_frame_is_carried_on_to_its_bars():
    found = calculate(continuous([6, 6])).results()["sheets"]
    left, right = found["bars:beam"]["spans"].values()
    assert left["top_right"]["M_Ed"] == approx(45 * 6**2 / 8)
    assert left["bottom"]["M_Ed"] == approx(found["beam"]["envelope"]["sagging"]["A-B"]["value"])
    assert left["links"]["right"]["V_Ed"] == approx(0.625 * 45 * 6)
    assert left["top_right"] == approx(right["top_left"])
    assert "bars:beam" not in calculate(continuous([6, 6], design=False)).results()["sheets"]


def test_top_bars_and_close_links_reach_past_where_they_are_needed():
    span = calculate(continuous([6, 6], [permanent(udl="40 kN/m")])).results()["sheets"][
        "bars:beam"
    ]["spans"]["B-C"]
    x = span["top_left"]["length"] - 1.125 * span["top_left"]["d"] - 0.919
    assert 243 - 202.5 * x + 27 * x**2 <= span["top_middle"]["M_Rd"]
    links = span["links"]
    assert (
        202.5 - 54 * links["left"]["length"]
        <= links["middle"]["V_Rd"]
        < 202.5
        <= links["left"]["V_Rd"]
    )


def test_bars_given_for_one_span_hold_on_both_sides_of_its_support():
    calculation = calculate(continuous([6, 6], bars=[{"span": "A-B", "top_right": "2H16"}]))
    assert (
        calculation.results()["sheets"]["bars:beam"]["spans"]["B-C"]["top_left"]["bars"] == "2H16"
    )
    assert not calculation.passed


def sizes(low, high, step=25):
    return st.integers(low // step, high // step).map(lambda n: n * step)


def force(unit, most, least=0):
    return st.integers(least, most).map(lambda n: f"{n} {unit}")


SECTIONS = st.tuples(sizes(200, 750), sizes(250, 800)).map(lambda s: f"{s[0]} x {s[1]} mm")
MOMENT, EDGES = force("kNm", 300, -300), st.integers(0, 2)
PAD_LOAD = st.fixed_dictionaries(
    {"axial": force("kN", 3000)},
    optional={"moment_x": MOMENT, "moment_y": MOMENT, "shear_x": force("kN", 80, -80)},
)
RANDOM = {
    "beam": (
        BEAM,
        {
            "section": SECTIONS,
            "moment": force("kNm", 1200, -1200),
            "shear": force("kN", 900),
            "redistribution": force("%", 30),
        },
    ),
    "column": (
        COLUMN,
        {
            "section": SECTIONS,
            "axial": force("kN", 5000, -500),
            "braced": st.booleans(),
            "effective_length": force("m", 9, 1),
            "end_moments": st.lists(MOMENT, min_size=2, max_size=2),
            "end_moments_b": st.lists(MOMENT, min_size=2, max_size=2),
        },
    ),
    "slab": (
        SLAB,
        {
            "thickness": sizes(100, 400).map("{} mm".format),
            "span": force("m", 6, 1),
            "long_span": force("m", 14, 6),
            "continuous_long_edges": EDGES,
            "continuous_short_edges": EDGES,
            "variable": force("kN/m2", 30),
        },
    ),
    "pad": (
        PAD,
        {
            "column": SECTIONS,
            "permanent": PAD_LOAD,
            "variable": PAD_LOAD,
            "bearing_pressure": force("kN/m2", 600, 60),
        },
    ),
}


@pytest.mark.parametrize("name", RANDOM)
@settings(max_examples=settings().max_examples // 3)
@given(data=st.data())
def test_random_members_print_well_whether_or_not_they_pass(name, data):
    kind, strategies = RANDOM[name]
    calculation = calculate(project(kind, **data.draw(st.fixed_dictionaries(strategies))))
    assert ("FAILED" in assert_prints_well(calculation)) != calculation.passed
    assert calculation.results()["sheets"]["m"]["utilisation"] <= 1 + 1e-9 or not calculation.passed
