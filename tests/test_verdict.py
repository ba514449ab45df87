"""The verdict says what was not checked, and a failure's advice can be followed."""

import pytest
from buildings import building
from members import BEAM, COLUMN, SLAB, designed, failures, project
from support import assert_prints_well, calculate, failed, warnings

from calcs.render.results import verdict

SPANNED = {"span": "6 m", "system": "simple"}
WALLS = [{"line": "1", "height": "2.4 m", "weight": "2.6 kN/m2"}]


@pytest.mark.parametrize(
    ("basis", "keys", "left"),
    [
        ({}, SPANNED, "fire"),
        ({"fire": "none"}, {}, "deflection, where no span is given"),
        ({"fire": "none"}, SPANNED | {"shear": None}, "shear, where none is given"),
        ({"fire": "none"}, SPANNED | {"span": "1.5 m"}, "deep beams and corbels"),
        ({"fire": "none"}, SPANNED | {"section": "300 x 1000 mm"}, "side bars"),
    ],
)
def test_what_is_left_undesigned_is_named_in_the_verdict(basis, keys, left):
    calculation = calculate(project(BEAM, basis=basis, **keys))
    assert [each["what"] for each in calculation.results()["not_checked"]] == [left]
    assert verdict(calculation._record).endswith(f" checks passed. Not checked: {left}.")
    text = assert_prints_well(calculation)
    assert left in text.partition("Not checked")[2]
    assert "All " not in verdict(calculation._record)


def test_all_is_said_only_when_nothing_is_left():
    calculation = calculate(project(BEAM, basis={"fire": "1 h"}, **SPANNED))
    assert verdict(calculation._record).startswith("All ")
    assert warnings(calculation) == ""


def test_a_building_with_no_walls_is_warned_of():
    assert "no load from walls" in warnings(calculate(building()))
    assert "no load from walls" not in warnings(calculate(building(walls=WALLS)))


def test_a_tall_braced_building_must_name_its_bracing():
    words, keys = "nothing is named to brace it", {"x": (6,), "y": (4,)}
    assert words in warnings(calculate(building(storeys=6, **keys)))
    assert words not in warnings(calculate(building(storeys=6, braced_by="the lift core", **keys)))
    assert words not in warnings(calculate(building(storeys=3, **keys)))


@pytest.mark.parametrize(
    ("kind", "keys"),
    [(BEAM, {"moment": "220 kNm"}), (COLUMN, {"axial": "1700 kN"}), (SLAB, {"variable": "10 kPa"})],
)
def test_bars_are_chosen_for_the_target(kind, keys):
    assert designed(kind, **keys)[0]["utilisation"] > 0.8
    found, checks = designed(kind, basis={"target_utilisation": "80 %"}, **keys)
    assert (found["utilisation"] <= 0.8, failures(checks)) == (True, set())


def test_given_bars_that_pass_the_target_are_warned_of_and_do_not_fail():
    calculation = calculate(project(BEAM, basis={"target_utilisation": 0.7}, bars="4H20"))
    assert (failed(calculation), "target" in warnings(calculation)) == (set(), True)


def test_only_a_user_who_gave_the_bars_is_told_to_change_them():
    def advice(**keys):
        calculation = calculate(project(COLUMN, axial="4000 kN", **keys))
        checks = (check for sheet in calculation._record.sheets for check in sheet.checks)
        return " ".join(check.advice for check in checks if not check.passed)

    assert "larger bars" in advice(bars="4H16")
    assert "larger bars" not in advice()
    assert "No bars that may be chosen" in advice()


def test_a_small_beam_takes_small_bars():
    keys = {"section": "230 x 230 mm", "moment": "8 kNm", "shear": "10 kN"}
    assert failures(designed(BEAM, **keys)[1]) == set()
    beams = {"along_x": "230 x 230 mm", "along_y": "230 x 230 mm"}
    found = calculate(building((2,), (2,), basis={"concrete": "C30/37"}, beams=beams)).results()
    assert found["sheets"]["design:schedule"]["beams"]["L1"]["1"]["A-B"]["bottom"]["bars"]
