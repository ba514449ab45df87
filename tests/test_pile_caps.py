"""A cap that stands alone, against a rigid plate on springs."""

import itertools
import math

import numpy as np
import pytest
from members import CAP, PILE, designed, failures, project
from pytest import approx
from support import assert_prints_well, calculate, problems

from calcs.codes.concrete.piles import LAYOUTS

SMALL = {"side": "250 mm", "working_load": "500 kN"}


def loads(G, Q=0, **others):
    return {"permanent": {"axial": f"{G} kN", **others}, "variable": {"axial": f"{Q} kN"}}


def on_springs(places, N, M_x, M_y):
    shape = np.array([np.ones(len(places)), *np.transpose(places)])
    return np.linalg.solve(shape @ shape.T, [N, M_x, M_y]) @ shape


@pytest.mark.parametrize("count", range(3, 10))
def test_pile_loads_are_those_of_springs_with_the_group_misplaced_any_way(count):
    keys = loads(250 * count, moment_x="60 kNm", moment_y="-45 kNm", shear_x="20 kN")
    calculation = calculate(project(CAP, piles=count, pile=SMALL, column="300 x 300 mm", **keys))
    found, N = calculation.results()["sheets"]["m"], 250 * count
    places = 0.75 * np.array(LAYOUTS[count])
    assert min(itertools.starmap(math.dist, itertools.combinations(places, 2))) == approx(0.75)
    W = 25 * found["L_x"] * found["L_y"] * found["h"]
    M = np.array([60 + 20 * found["h"], -45]) + W * (places.min(0) + places.max(0)) / 2
    turns = np.radians(np.arange(360))
    shifts = 0.075 * N * np.transpose([np.cos(turns), np.sin(turns)])
    every = np.array([on_springs(places, N + W, *(M + shift)) for shift in shifts])
    assert (found["pile_max"], found["pile_min"]) == approx((every.max(), every.min()), abs=0.05)
    pushes = on_springs(places, 1.35 * N, 1.35 * (60 + 20 * found["h"]), -1.35 * 45)
    assert found["M_x"] == approx(pushes @ np.where(places[:, 0] > 0, places[:, 0], 0), rel=1e-6)
    assert calculation.passed
    assert_prints_well(calculation)


@pytest.mark.parametrize(("G", "count"), [(400, 1), (800, 2), (1150, 3), (3000, 7)])
def test_the_fewest_piles_are_chosen(G, count):
    keys = {"pile": SMALL | {"tolerance": "0 mm"}, "column": "300 x 300 mm"} | loads(G)
    found, checks = designed(CAP, **keys)
    assert (found["piles"], failures(checks)) == (count, set())
    assert count == 1 or "Pile load" in failures(designed(CAP, piles=count - 1, **keys)[1])


def test_a_group_over_its_working_load_fails():
    assert "Pile load" in failures(designed(CAP, pile=SMALL)[1])


def test_a_pile_that_is_pulled_only_with_the_variable_load_off_fails_unless_it_may_be():
    keys = loads(300, 2000, moment_x="500 kNm") | {"piles": 4}
    found, checks = designed(CAP, **keys)
    assert found["pile_min"] > 0 > found["pile_min_unloaded"]
    assert failures(checks) == {"Pile tension", "Pile tension under design loads"}
    assert calculate(project(CAP, pile=PILE | {"tension": "100 kN"}, **keys)).passed


def test_a_cap_that_pulls_a_pile_has_top_bars_and_a_tie_for_the_pull():
    keys = loads(300, moment_x="700 kNm") | {"piles": 4, "spacing": "1.5 m"}
    keys |= {"pile": SMALL | {"side": "500 mm", "tension": "200 kN", "tolerance": "0 mm"}}
    calculation = calculate(project(CAP, **keys))
    found, checks = designed(CAP, **keys)
    bending = 1.35 * 700 * 0.75 / (4 * 0.75**2)
    pull = bending - (1.35 * 300 + found["weight"]) / 4
    assert checks["Tie to the pile"]["value"] == approx(1000 * pull / (500 / 1.15), rel=2e-3)
    assert checks["Top, along x: shear"]["value"] == approx(
        2 * (bending - 1.35 * 300 / 4), rel=1e-3
    )
    assert calculation.passed
    assert "from each pile" in assert_prints_well(calculation)


def test_a_column_may_punch_between_piles_that_are_far_apart():
    keys = loads(1500) | {"piles": 4, "spacing": "3 m", "column": "400 x 400 mm", "bars": "H20-100"}
    keys |= {"pile": SMALL | {"side": "300 mm"}, "thickness": "600 mm"}
    punching = designed(CAP, **keys)[1]["Punching"]
    d = 600 - 75 - 20
    assert punching["value"] == approx(1.35 * 1500e3 / ((1600 + 4 * math.pi * d) * d), rel=2e-3)
    assert not punching["passed"]


@pytest.mark.parametrize("count", [1, 2])
def test_ground_beams_get_the_moment_that_one_row_cannot_take(count):
    keys = loads(300, moment_y="20 kNm") | {"pile": SMALL, "column": "300 x 300 mm"}
    calculation = calculate(project(CAP, piles=count, **keys))
    found = calculation.results()["sheets"]["m"]
    assert found["M_ground_y"] == approx(1.35 * (20 + 300 * 0.075))
    assert "ground beams" in assert_prints_well(calculation).partition("Not checked")[2]
    assert designed(CAP, **keys)[0]["piles"] == 3


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ({"bars": "H12-250"}, "Along x: tension steel"),
        ({"size": "2.1 x 2.1 m"}, "Cap beyond the piles"),
        ({"column": "250 x 250 mm", "thickness": "1.2 m"}, "Crushing at the column"),
        ({"pile": PILE | {"diameter": "300 mm"}}, "Bearing on a pile"),
        ({"starters": "8H40", "thickness": "1.4 m"}, "Anchorage of the starters"),
    ],
)
def test_what_is_too_weak_fails(keys, name):
    assert name in failures(designed(CAP, piles=4, **keys)[1])


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"pile": {"working_load": "500 kN"}}, "'side' for a square pile"),
        ({"pile": PILE | {"side": "1 m"}}, "is for a square pile"),
        ({"pile": None}, "pile"),
        ({"piles": 10}, "9"),
        ({"spacing": "0.8 m"}, "twice their size"),
        ({"size": "3 x 3 m"}, "how many"),
    ],
)
def test_bad_input_is_refused(keys, words):
    assert words in problems(project(CAP, **keys))[0][1]


@pytest.mark.parametrize("keys", [{"size": "1 x 1 m"}, {"thickness": "200 mm"}])
def test_a_cap_that_is_far_too_small_fails_and_still_prints(keys):
    assert "FAILED" in assert_prints_well(calculate(project(CAP, piles=4, **keys)))


def test_only_the_whole_bars_that_fit_across_a_cap_count():
    keys = {"piles": 2, "size": "2.3 x 0.8 m", "bars": "H20-200", "thickness": "1000 mm"}
    found, _ = designed(CAP, **keys, permanent={"axial": "900 kN"}, variable={"axial": "300 kN"})
    # Inside 75 mm of cover, 630 mm has room for four bars. At 250 mm it has room for three.
    fewer, _ = designed(
        CAP,
        **keys | {"bars": "H20-250"},
        permanent={"axial": "900 kN"},
        variable={"axial": "300 kN"},
    )
    assert fewer["A_s_req_x"] / found["A_s_req_x"] == pytest.approx(0.8 / 0.75, rel=0.005)
