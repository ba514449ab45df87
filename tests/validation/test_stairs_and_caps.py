"""Stairs and pile caps from the UTM notes that `test_member_design.py` describes."""

import pytest
from members import CAP, STAIR, designed, failures
from pytest import approx

from calcs.analysis.column_cases import FootCase
from calcs.design.caps.group import Group
from calcs.design.pads.loads import Pad
from calcs.project.footings import Pile
from calcs.record.values import Value


@pytest.mark.parametrize(
    ("steps", "loads", "n", "n_landing"),
    [
        ((175, 260, 125), (1.2, 4), 15.66, None),
        ((175, 260, 175), (1.2, 4), 17.69, 13.53),
        ((170, 260, 150), (1.2, 3), 15.037, 11.183),
        ((170, 255, 150), (1.0, 3), 14.803, 2 * 5.456),
    ],
)
def test_utm_1_1_to_2_2_loads_on_a_stair(steps, loads, n, n_landing):
    """Its moments are FL/10, a convention of the course. Ours are from statics, and greater."""
    keys = {key: f"{size} mm" for key, size in zip(("riser", "going", "waist"), steps, strict=True)}
    keys |= {"permanent": f"{loads[0]} kN/m2", "variable": f"{loads[1]} kN/m2"}
    found, _ = designed(STAIR, 25, landings=["0 m", "1.6 m"], **keys)
    assert found["n"] == approx(n, abs=0.005)
    assert n_landing is None or found["n_landing"] == approx(n_landing, abs=0.005)


FOUR_PILES = {"piles": 4, "spacing": "1.5 m", "size": "2.3 x 2.3 m"}


def test_utm_12_1_cap_at_1100_fails_in_shear():
    """The lecturer's original passes, by leaving out the floor of 0.5d in 6.2.2(6)."""
    found, checks = designed(CAP, thickness="1100 mm", bars="H25-150", **FOUR_PILES)
    assert (found["weight"], found["pile_max"]) == approx((145.5, 1536.4), abs=0.05)
    assert found["V_Ed_y"] == approx(1059.4, abs=0.05)
    # Its 760.3 kN is from v_min, with no credit for the 15 bars that fit.
    k, rho = 1 + (200 / 987.5) ** 0.5, 15 * 490.87 / 2300 / 987.5
    assert found["V_Rd_c_y"] == approx(0.12 * k * (3000 * rho) ** (1 / 3) * 2.3 * 987.5, rel=1e-4)
    assert checks["Crushing at the column"]["value"] == approx(4.24, abs=0.005)
    assert failures(checks) >= {"Along x: shear", "Along y: shear"}


def test_utm_12_1_cap_at_1700():
    found, checks = designed(CAP, thickness="1700 mm", bars="H25-150", **FOUR_PILES)
    assert (found["pile_max"], found["pile_min"]) == approx((1556.2, 1556.2), abs=0.05)
    assert (found["V_Ed_y"], found["V_Rd_c_y"]) == approx((1059.4, 1104.0), abs=0.05)
    assert 2.3 * checks["Along y: least steel"]["value"] == approx(5499, abs=3)
    assert checks["Crushing at the column"]["value"] == approx(2.65, abs=0.005)
    # Its truss has 2 × 1001.0 kN at d, from the column's centre. Ours is from a quarter point.
    assert found["M_y"] == approx(2 * 1001.0 * 1.5875 * (0.75 - 0.125) / 0.75, rel=1e-3)
    assert failures(checks) == set()


UTM_STEPS = {"riser": "170 mm", "waist": "150 mm", "variable": "3 kN/m2", "cover": "25 mm"}


def test_utm_2_1_landing_that_spans_across():
    """Its flight is 2.7 m between supports, which is ten goings and half of a 200 mm beam."""
    keys = {"landings": ["0.1 m", "1.5 m"], "landing_across": "3.4 m", "bars": "H10-100"}
    found, checks = designed(STAIR, 25, **UTM_STEPS, **keys)
    # It takes M/L off the reaction, for a continuous far end. We do not count on that relief.
    relief, w = 16.90 / 3.45, found["landing_w"]
    assert (found["R_2"] - relief, w - relief) == approx((18.46, 35.24), abs=0.01)
    forces = 1.5 * found["landing_M_Ed"], 1.5 * found["landing_V_Ed"]
    assert forces == approx((50.92 * w / 35.24, 59.9 * w / 35.24), abs=0.02)
    assert "Landing, bottom bars: span/depth" in failures(checks)


def test_utm_2_2_shared_landing():
    keys = {"going": "255 mm", "permanent": "1 kN/m2", "landings": ["0 m", "1.6 m"]}
    found, _ = designed(STAIR, 25, **UTM_STEPS, **keys, shared_landing=True)
    # It also loads the 100 mm over its beam as flight.
    assert found["R_1"] + found["R_2"] == approx(47.96 - 0.1 * 14.803, abs=0.01)


@pytest.mark.parametrize(
    ("piles", "N", "d", "T"), [(2, 1545, 0.915, 569.9), (3, 2250, 0.875, 385.7)]
)
def test_utm_12_caps_on_two_and_three_piles(piles, N, d, T):
    """Its ties are from the column's centre. Ours are from a quarter point, 75 mm nearer."""
    keys = {"permanent": {"axial": f"{N / 1.35} kN"}, "variable": {"axial": "0 kN"}}
    pile = {"diameter": "450 mm", "working_load": "900 kN", "tolerance": "0 mm"}
    found, _ = designed(CAP, column="300 x 300 mm", pile=pile, piles=piles, **keys)
    assert found["spacing"] == approx(1.35)
    # Two ties meet at the apex of a triangle, each at 30° to the line from the column.
    tie, lever = (T, 1.35 / 2) if piles == 2 else (T * 3**0.5, 1.35 / 3**0.5)
    moment = max(found["M_x"], found.get("M_y", 0))
    assert moment == approx(tie * d * (lever - 0.075) / lever, rel=1e-3)


def test_tcc82_four_piles_under_two_moments():
    """None of our layouts has its 1.5 m by 1.8 m, so the piles are placed here."""
    places = [(x, y) for x in (-0.75, 0.75) for y in (-0.9, 0.9)]
    sides = [Value("L", side, "m") for side in (2.6, 2.9)]
    pile = Pile.model_construct(tolerance=0.0)
    group = Group(pile, 1.5, places, Pad(tuple(sides), Value("h", 0.95, "m")))
    N = 1.35 * 1200 + 1.05 * 50
    M = 1.35 * -40 + 1.05 * -50, 1.35 * 10 + 1.05 * -40 - 0.05 * N
    case = FootCase("", N, M, (0, 0))
    loads = sorted(group.load(at, case, 1.35 * 25 * 2.6 * 2.9 * 0.95, 0) for at in places)
    assert loads == approx([411.9, 474.2, 482.9, 545.2], abs=0.15)
