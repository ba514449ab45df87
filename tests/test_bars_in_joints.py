"""Bottom bars that cross, cover on blinding, and the tops and starters of columns and walls."""

import math
import re
from functools import cache, partial

import pytest
from buildings import building
from members import WALL, designed, failures
from pytest import approx
from support import assert_prints_well, calculate, failed
from test_against_structuralcodes import block as stress_block
from test_against_structuralcodes import strength
from test_bar_drawings import drafts, read_cell
from test_placing import DESIGNED
from walled import PLAIN, beam, column, described

from calcs.design.beams.crossings import Band
from calcs.design.columns import stacks
from calcs.record.blocks import Check
from calcs.sheets.calculate import solve
from calcs.sheets.design.outcomes import outcomes

CONCRETE = {"concrete": "C30/37", "exposure": "XC1", "fire": "60 min"}
F_BD = 2.25 * 0.7 * 0.3 * 30 ** (2 / 3) / 1.5
F_YD = 500 / 1.15


def scheduled(calculation):
    return calculation.results()["sheets"]["design:schedule"]


def one_bay(depth_along_y):
    bars = [{"line": line, "bottom": "3H20"} for line in "12"]
    bars += [{"line": line, "bottom": "3H16"} for line in "AB"]
    beams = {"along_x": "300 x 600 mm", "along_y": f"300 x {depth_along_y} mm"}
    return calculate(
        building((6,), (5,), basis=CONCRETE, beams=beams, reinforcement={"beams": bars})
    )


@pytest.mark.parametrize(("depth", "rise"), [(600, 20), (590, 10), (610, 30), (580, 0), (620, 0)])
def test_bottom_bars_along_y_rise_only_where_they_would_meet_those_along_x(depth, rise):
    calculation = one_bay(depth)
    beams = scheduled(calculation)["beams"]["L1"]
    along_x, along_y = beams["1"]["A-B"], beams["A"]["1-2"]
    assert along_x["bottom"]["d"] == approx(0.600 - 0.035 - 0.008 - 0.010)
    assert along_y["bottom"]["d"] == approx((depth - 35 - 8 - 8) / 1000)
    at_ends = along_y.get("bottom_ends", along_y["bottom"])["d"]
    assert at_ends == approx(along_y["bottom"]["d"] - rise / 1000)
    notes = " ".join(note for each in drafts(calculation, "beams") for note in each.notes)
    assert (f"rise by up to {rise} at 1 and 2" in notes) == bool(rise) == ("rise" in notes)


def test_bars_rise_over_both_sets_where_the_other_beams_bars_lap():
    bars = [{"line": line, "bottom": "3H20"} for line in "12"]
    grid = building((6, 6), (5,), basis=CONCRETE, reinforcement={"beams": bars})
    beams = scheduled(calculate(grid))["beams"]["L1"]
    rises = [
        beams[line]["1-2"]["bottom"]["d"] - beams[line]["1-2"]["bottom_ends"]["d"] for line in "AB"
    ]
    assert rises == approx([0.020, 0.040])


def test_a_beam_rises_over_the_one_that_carries_it_whichever_way_it_runs():
    framing = {
        "columns": [column(f"C{x}{y}", (x, y)) for x in (0, 5) for y in (0, 6)],
        "beams": [
            *(beam(f"X{y}", (0, y), (5, y), "300 x 600 mm") for y in (0, 3, 6)),
            *(beam(f"Y{x}", (x, 0), (x, 6), "300 x 600 mm") for x in (0, 5)),
        ],
    }
    [carried] = scheduled(calculate(described(framing, 1, CONCRETE)))["beams"]["1"]["X3"].values()
    # The carrier has no bars yet, so it is taken to have the largest that may be chosen.
    assert carried["bottom"]["d"] - carried["bottom_ends"]["d"] == approx(0.032)


def test_a_band_lifts_only_bars_that_reach_it():
    assert [Band(20, 45).lifts(thickness) for thickness in (16, 20, 25)] == [0, 0, 45]
    assert Band(-10, 15).lifts(12) == 15


@pytest.mark.parametrize(("own", "under"), [({}, 50), ({"cover": {"beam": "35 mm"}}, 40)])
def test_only_a_ground_beam_has_the_cover_for_blinding(own, under):
    bars = {"beams": [{"line": "1", "bottom": "3H20"}]}
    storeys = [{"height": "1.5 m"}, {}]
    grid = building((6,), (5,), storeys, basis=CONCRETE | own, ground="L1", reinforcement=bars)
    calculation = calculate(grid)
    ground, floor = (scheduled(calculation)["beams"][at]["1"]["A-B"] for at in ("L1", "L2"))
    assert ground["bottom"]["d"] == approx((600 - under - 8 - 10) / 1000)
    assert floor["bottom"]["d"] == approx((600 - 35 - 8 - 10) / 1000)
    assert_prints_well(calculation)


def checks_named(calculation, ending):
    every = (block for sheet in calculation._record.sheets for block in sheet.blocks)
    return [each for each in every if isinstance(each, Check) and each.name.endswith(ending)]


def roofed(depth, bars=None):
    beams = dict.fromkeys(("along_x", "along_y"), f"300 x {depth} mm")
    given = {"reinforcement": {"columns": [{"at": "A/1", "bars": bars}]}} if bars else {}
    return calculate(building((4.5,), (4.5,), 2, basis=CONCRETE, beams=beams, **given))


def test_a_columns_bars_are_anchored_in_the_roof_for_their_stress():
    calculation = roofed(900, "4H16")
    lower, top = (scheduled(calculation)["columns"]["A/1"][at] for at in ("L1", "L2"))
    assert "anchorage_top" not in lower
    assert top["anchorage_top"] == "straight"
    [check] = checks_named(calculation, "A/1 below L2, anchorage at its top: anchorage")
    used = max(top["M_Ed_x"] / top["M_Rd_x"], top["M_Ed_y"] / top["M_Rd_y"])
    assert check.value.magnitude >= max(16 * used * F_YD / (4 * F_BD), 160) - 1e-6
    assert check.value.magnitude <= 16 * F_YD / (4 * F_BD)
    assert check.limit.magnitude == 900 - 35 - 8 - 2 * 32


def test_large_bars_fail_under_a_shallow_roof_and_chosen_ones_do_not():
    assert any("anchorage at its top" in name for name in failed(roofed(260, "4H32")))
    chosen = roofed(260)
    assert not any("anchorage at its top" in name for name in failed(chosen))
    assert scheduled(chosen)["columns"]["A/1"]["L2"]["anchorage_top"].startswith("L, mandrel")


@cache
def walled():
    framing = PLAIN | {"beams": [beam(f"Y{x}", (x, 0), (x, 5)) for x in (0, 6)]}
    names = [each["name"] for each in framing["shear_walls"]]
    bars = [
        {"at": names, "vertical": "H12-150"},
        {"at": names, "levels": [2], "vertical": "H16-150"},
    ]
    return calculate(described(framing, 2, CONCRETE, reinforcement={"walls": bars})), names[0]


def test_a_walls_starters_go_a_lap_into_the_storey_below():
    calculation, name = walled()
    table, _ = drafts(calculation, "walls", "design:walls")
    deep = int(re.search(r"Starters (\d+) deep", " ".join(read_cell(table, name, "2")))[1])
    assert deep == 50 * math.ceil(1.5 * 16 * F_YD / (4 * F_BD) / 50)


def test_a_wall_that_beams_cross_is_anchored_in_them_at_its_top_alone():
    calculation, name = walled()
    levels = scheduled(calculation)["walls"][name]
    assert ["anchorage_top" in levels[at] for at in "12"] == [False, True]
    assert_prints_well(calculation)


def test_a_walls_bars_must_have_room_to_lap_side_by_side():
    def fails(bars):
        return "Gap at the laps" in failures(designed(WALL, thickness="400 mm", vertical=bars)[1])

    assert [fails("H25-75"), fails("H25-70")] == [False, True]


def test_a_joint_in_a_wall_takes_no_more_than_crushes_it():
    checks = designed(WALL, axial="12000 kN", moment="0 kNm", vertical="H16-150")[1]
    assert checks["Sliding at the joint"]["limit"] == approx(0.5 * 0.528 * 20 * 200 * 4)


def test_every_pad_that_overlaps_another_is_named_and_marked():
    pads = {
        "bearing_pressure": "300 kN/m2",
        "pads": [{"at": ["A/1", "A/2", "B/1", "B/2"], "size": "4.2 x 4.2 m"}],
    }
    calculation = calculate(building((4, 9), (8,), basis=CONCRETE, footings=pads))
    assert {name for name in failed(calculation) if "clear" in name} == {
        f"Pads at A/{line} and B/{line} clear of each other" for line in "12"
    }
    solved = solve(calculation._project, None, "verdict", lambda _: None)[1]
    every = outcomes(solved.columns.layouts, solved.designed)
    assert {each.part.name for each in every if each.clash} == {"A/1", "A/2", "B/1", "B/2"}
    assert all(each.used == math.inf for each in every if each.clash)


def test_a_columns_foot_is_checked_on_bars_that_lie_inside_those_above():
    given = {"columns": [{"at": "A/1", "bars": "4H25"}]}
    calculation = calculate(building((7,), (5,), 2, basis=CONCRETE, reinforcement=given))
    solved = solve(calculation._project, None, "verdict", lambda _: None)[1]
    [lifts] = [lifts for names, lifts in solved.designed.stacks if names == ["A/1"]]
    for lift in lifts:
        foot, a = lift.splice.strength.found, 35 + 8 + 25 + 12.5
        assert lift.splice.section.found.inset.magnitude == approx(a)
        bars = [(depth, 2 * math.pi * 25**2 / 4) for depth in (a, 400 - a)]
        outside = strength(400, 400, bars, stress_block(17.0), 1e3 * foot.N.magnitude)
        assert 1e6 * foot.resistances[0].magnitude == approx(outside, rel=0.02)


def standing_on(depth, bars):
    upper = column("P", (3, 0), x="250 mm", y="250 mm", levels=[2])
    framing = {
        "columns": [*(column(f"C{x}{y}", (x, y)) for x in (0, 6) for y in (0, 5)), upper],
        "beams": [
            *(beam(f"X{y}", (0, y), (6, y), f"400 x {depth} mm") for y in (0, 5)),
            *(beam(f"Y{x}", (x, 0), (x, 5)) for x in (0, 6)),
        ],
    }
    given = {"columns": [{"at": "P", "bars": bars}]}
    return calculate(described(framing, 2, CONCRETE, reinforcement=given))


def test_starters_in_a_beam_are_anchored_within_its_depth():
    calculation = standing_on(600, "4H16")
    [check] = checks_named(calculation, "in the beam: anchorage of the starters")
    assert (check.passed, check.limit.magnitude) == (True, 600 - 35 - 8 - 32)
    *tables, _ = drafts(calculation, "columns", "design:columns")
    assert "Starters 525 deep" in read_cell(tables[0], "P", "2")
    # Ten diameters are 320 mm, and there are 275.
    assert any("anchorage of the starters" in name for name in failed(standing_on(350, "4H32")))


@pytest.mark.parametrize(
    ("bars", "closer"), [("H16-150", "H10-200"), ("H20-200", "H10-150"), ("H25-250", "H10-125")]
)
def test_a_walls_horizontal_bars_close_up_over_the_laps_of_large_bars(bars, closer):
    """Two thirds of a lap of 54 diameters must hold as much of them as one bar that laps."""
    found, _ = designed(WALL, thickness="300 mm", vertical=bars, horizontal="H10-200")
    assert found["horizontal_at_lap"] == closer


def test_a_storey_takes_other_bars_if_none_from_below_can_serve_its_foot(monkeypatch):
    columns = {"x": "325 mm", "y": "325 mm"}
    grid = building((8,), (6,), [{"floor": "store"}, {}], basis=DESIGNED, columns=columns)
    assert not any("at its foot" in name for name in failed(calculate(grid)))
    first_try = partial(stacks._from_the_top, serve_own_feet=False)
    monkeypatch.setattr(stacks, "_design_stack", first_try)
    assert any("at its foot" in name for name in failed(calculate(grid)))
