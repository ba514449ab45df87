"""Loads to the ground, against sums done by hand."""

import pytest
from buildings import building, covering, random_buildings, sheets
from hypothesis import given, settings
from pytest import approx
from support import assert_prints_well, calculate, example, failed, warnings

from calcs.analysis import layouts, takedown
from calcs.codes import en1991


@given(random_buildings())
def test_random_buildings_conserve_load(made):
    project, G, Q = made
    found = sheets(project)
    assert found["takedown"]["total"] == approx({"G_k": G, "Q_k": Q}, rel=1e-9)
    feet = found["foundations"]["columns"].values()
    assert sum(foot["G_k"]["N"] for foot in feet) == approx(G)


@settings(max_examples=settings().max_examples // 20)
@given(random_buildings())
def test_random_buildings_print_well_in_full(made):
    assert "Column schedule" in assert_prints_well(
        calculate({**made[0], "report": {"detail": "full"}})
    )


def test_the_office_weighs_what_its_sizes_say():
    slabs = 18 * 51 * (0.15 * 25 + 0.75)
    beams = (12 * 18 * 0.25 * 0.45 + 4 * 51 * 0.25 * 0.35) * 25
    columns = 48 * 0.4 * 0.3 * 25 * 25
    total = example("office-whole").results()["sheets"]["takedown"]["total"]
    assert total == approx({"G_k": 7 * (slabs + beams) + columns, "Q_k": 7 * 18 * 51 * 4.5})


def test_by_yield_lines_a_column_takes_a_quarter_of_each_panel_round_it():
    columns = sheets(building(x=(6, 3), storeys=2, slab_transfer="yield-line"))["takedown"][
        "columns"
    ]
    floor = 4.5 * 4 * 5 + (4.5 + 4) * 3
    assert columns["B/2"]["L2"] == approx({"G_k": floor + 12, "Q_k": 36})
    assert columns["B/2"]["L1"] == approx({"G_k": 2 * (floor + 12), "Q_k": 72})
    assert columns["C/1"]["L2"]["Q_k"] == approx(1.5 * 2 * 2)


def test_the_frames_take_four_thirds_of_a_panel_and_the_columns_take_it_once():
    # Corner panels at 1.5: 0.54 and 0.35 on the long edges, 0.40 and 0.26 on the short.
    found = sheets(building())
    assert covering(found, "beams", "2", "L1")["loads"]["A-B"]["Q_k"] == approx(2 * 0.54 * 2 * 4)
    share = (0.54 * 6 + 0.40 * 4) / (0.89 * 6 + 0.66 * 4)
    assert found["takedown"]["columns"]["B/2"]["L1"]["Q_k"] == approx(4 * 48 * share / 2)


def test_a_point_load_is_shared_by_moments_from_the_end_named_first():
    load = {
        "line": "1",
        "between": ["B", "A"],
        "at": "1.5 m",
        "action": "permanent",
        "point": "40 kN",
    }
    plain, loaded = (sheets(building(loads=loads))["takedown"]["columns"] for loads in ([], [load]))
    added = {name: loaded[name]["L1"]["G_k"] - plain[name]["L1"]["G_k"] for name in plain}
    assert added == approx(dict.fromkeys(plain, 0) | {"A/1": 10, "B/1": 30})


def test_a_rising_load_from_the_right_is_heavy_on_the_left():
    load = {
        "line": "1",
        "between": ["B", "A"],
        "action": "permanent",
        "linear": ["0 kN/m", "9 kN/m"],
    }
    plain, loaded = (sheets(building(loads=loads))["takedown"]["columns"] for loads in ([], [load]))
    assert [loaded[at]["L1"]["G_k"] - plain[at]["L1"]["G_k"] for at in ("A/1", "B/1")] == approx(
        [18, 9]
    )


@pytest.mark.parametrize(
    ("floors", "factor"), [(1, 1), (2, 0.9), (5, 0.6), (8, 0.6), (10, 0.6), (11, 0.5)]
)
def test_the_reduction_for_storeys(floors, factor):
    assert en1991.storey_reduction(floors) == factor


def test_only_the_floors_named_are_reduced_and_never_beside_psi_0():
    tank = {
        "line": "1",
        "between": ["A", "B"],
        "at": "0 m",
        "action": "variable",
        "point": "50 kN",
        "levels": "L4",
    }
    storeys = [{}, {}, {}, {"floor": "store"}]
    keys = {"options": {"imposed_load_reduction": "office"}, "loads": [tank]}
    found = sheets(building((6,), (4,), storeys, **keys))
    foot = found["takedown"]["columns"]["A/1"]["L1"]
    assert (foot["Q_k"], foot["Q_k_reduced"]) == approx((36 + 60 + 50, 0.8 * 36 + 60 + 50))
    design = found["foundations"]["columns"]["A/1"]["design"]
    # The tank shortens its column, which moves a little load in the whole solution.
    N_max = 1.35 * foot["G_k"] + 1.5 * foot["Q_k_reduced"]
    assert N_max - 1e-6 <= design["N_max"]["value"] < 1.002 * N_max
    assert design["N_min"]["value"] == approx(foot["G_k"])

    both = sheets(building((6,), (4,), storeys, basis={"combination": "ec0-6.10ab"}, **keys))
    foot = both["takedown"]["columns"]["B/2"]["L1"]
    by_6_10a = 1.35 * foot["G_k"] + 1.05 * foot["Q_k"]
    by_6_10b = 0.925 * 1.35 * foot["G_k"] + 1.5 * foot["Q_k_reduced"]
    assert both["foundations"]["columns"]["B/2"]["design"]["N_max"]["value"] == approx(
        max(by_6_10a, by_6_10b), rel=0.002
    )


def test_load_that_is_lost_on_the_way_down_fails_the_check(monkeypatch):
    monkeypatch.setattr(takedown, "to_ends", lambda _, lump: (lump.weight.times(0.498),) * 2)
    assert failed(calculate(building())) == {
        "Permanent load reaches the ground",
        "Variable load reaches the ground",
    }


def test_a_secondary_beam_that_rests_on_nothing_fails_the_check(monkeypatch):
    true = layouts.cut_into_spans

    def forgetful(plan, path):
        layout = true(plan, path)
        layout.frames["1"][0].carried.clear()
        return layout

    monkeypatch.setattr(layouts, "cut_into_spans", forgetful)
    beam = {"name": "S", "panel": "A-B/1-2", "along": "y", "section": "200 x 400 mm"}
    assert "Variable load reaches the ground" in failed(calculate(building(secondary_beams=[beam])))


def test_a_slender_building_warns_of_uplift():
    project = building((3,), (12,), 10, bracing="unbraced", options={"drift_limit": "h/20"})
    assert "The foundation is pulled up at A/1" in warnings(calculate(project))


@pytest.mark.parametrize("beams", [{}, {"beams": "300 x 200 mm", "edge_beam": "300 x 200 mm"}])
def test_a_long_cantilever_lifts_the_columns_behind_it(beams):
    """Moments about line 1: the balcony's load is 2 m out, and its wall 4 m."""
    balcony = {"name": "Deck", "line": "1", "length": "4 m", **beams}
    wall = {"line": "Deck", "height": "3 m", "weight": "5 kN/m2"}
    project = building(
        (10,),
        (2,),
        cantilever_slabs=[balcony],
        walls=[wall],
        slab_transfer="one-way",
        slab_span="y",
        base="pinned",
        bracing="unbraced",
        options={"imperfections": False},
    )
    project["wind"] = {
        "procedure": "given",
        "source": "Test",
        "pressures": [{"level": "L1", "net": "0.001 kPa"}],
    }
    assert failed(calculate(project)) == {"Overturning of the building"}
    found = calculate(project).results()["sheets"]
    behind = 10 * 2 * 5 / 4 + (5 + 1) * 3 + 12
    lift_G, lift_Q = (40 * 5 * 2 + 150 * 4) / 2 / 2, 40 * 2 * 2 / 2 / 2
    foot = found["takedown"]["columns"]["A/2"]["L1"]
    assert foot == approx({"G_k": behind - lift_G, "Q_k": 10 - lift_Q})
    design = found["foundations"]["columns"]["A/2"]["design"]
    by_statics = 1.35 * foot["G_k"] - 1.5 * lift_Q
    # The frame sways towards the balcony, so second order adds a little.
    assert 1.04 * by_statics < design["N_min"]["value"] < by_statics
    assert "The foundation is pulled up at A/2, B/2" in warnings(calculate(project))
