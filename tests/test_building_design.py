"""From a whole building's loads to its bars."""

import io

import openpyxl
import pytest
from buildings import building, random_buildings
from hypothesis import given, settings
from pytest import approx
from support import assert_prints_well, calculate, example, failed, problems

from calcs.record.blocks import Table
from calcs.render.workbook import render_workbook
from calcs.review.digests import sheet_digests

CONCRETE = {"concrete": "C30/37", "exposure": "XC1"}
PADS = {"bearing_pressure": "200 kN/m2"}


def designed(basis=None, **keys):
    return building(basis=CONCRETE | (basis or {}), **keys)


def bars(project):
    calculation = calculate(project)
    assert failed(calculation) == set()
    return calculation.results()["sheets"]["design:schedule"]


def rows(calculation, sheet, caption):
    [found] = [s for s in calculation._record.sheets if s.id == sheet]
    table = next(b for b in found.blocks if isinstance(b, Table) and b.caption.startswith(caption))
    return [[getattr(cell, "magnitude", cell) for cell in row] for row in table.rows]


@pytest.mark.xdist_group("office-design")
def test_the_office_goes_from_loads_to_bars_with_no_number_retyped():
    calculation = example("office-design")
    assert calculation.passed
    sheets = calculation.results()["sheets"]
    found, count = sheets["design:schedule"], 0
    for level, lines in sheets["beam-schedule"]["beams"].items():
        for line, spans in lines.items():
            for name, forces in spans.items():
                beam, count = found["beams"][level][line][name], count + 1
                for place, key in (
                    ("bottom", "sagging"),
                    ("top_left", "hogging_left"),
                    ("top_right", "hogging_right"),
                ):
                    assert (
                        beam[place]["M_Rd"] >= beam[place]["M_Ed"] >= forces[key]["value"] - 0.005
                    )
                for end in ("left", "right"):
                    links = beam["links"].get(end) or beam["links"]["middle"]
                    assert links["V_Rd"] >= forces[f"shear_{end}"]["value"]
    assert count == 7 * (12 * 3 + 4 * 11)
    assert [len(found[kind]) for kind in ("columns", "footings")] == [48, 48]
    for name, pad in found["footings"].items():
        loads = sheets["foundations"]["columns"][name]
        assert (loads["G_k"]["N"] + loads["Q_k"]["N"]) / (pad["L_x"] * pad["L_y"]) + 25 * pad[
            "h"
        ] <= 250
    headlines = [line.label for sheet in calculation._record.sheets for line in sheet.headlines]
    assert {f"Utilisation, {kind}" for kind in ("slabs", "beams", "columns", "pads")} <= set(
        headlines
    )


def test_a_columns_forces_come_from_one_combination():
    project = designed(x=(6,), y=(5,), storeys=2, bracing="unbraced")
    calculation = calculate(project | {"report": {"detail": "full"}})
    cases = {row[0]: row for row in rows(calculation, "design:columns", "The cases at")}
    name = next(
        b.caption
        for s in calculation._record.sheets
        for b in s.blocks
        if "The cases at" in getattr(b, "caption", "")
    )[-3:]
    foot = calculation.results()["sheets"]["foundations"]["columns"][name]
    added = foot["imperfections"]["1.0G+1.5W"]
    for sign, sense in (("+", 1), ("-", -1)):
        _, N, _, base, *_ = cases[f"whole: 1.0G{sign}1.5Wx"]
        assert approx(foot["G_k"]["N"] + sense * (1.5 * foot["W_x"]["N"] + added["N_x"])) == N
        tipping = foot["G_k"]["M_x"] + sense * (1.5 * foot["W_x"]["M_x"] + added["M_x"])
        assert base == approx(tipping, abs=1e-4)


def test_sway_under_vertical_load_reaches_the_far_column():
    load = {
        "line": "1",
        "between": ["A", "B"],
        "at": "1.5 m",
        "action": "permanent",
        "point": "400 kN",
    }
    loads = [load, load | {"line": "2"}]
    found = calculate(designed(x=(6,), y=(5,), bracing="unbraced", loads=loads)).results()["sheets"]
    near, far = (
        found["whole"]["cases"]["G"]["columns"][name]["L1"]["M_top"] for name in ("A/1", "B/1")
    )
    held = found["frame:1:L1"]["envelope"]["column"]["B"]["below"]["value"]
    # With no force to hold the floor, the two shears are equal, and that evens out the tops.
    assert far > 0.8 * near
    assert found["design:schedule"]["columns"]["B/1"]["L1"]["M_Ed_x"] > 1.15 * held


def test_beams_along_y_pass_under_those_along_x():
    found = bars(designed())["beams"]["L1"]
    size = max(
        int(own["bars"].split("+")[0].partition("H")[2])
        for line in "123"
        for span in found[line].values()
        for place, own in span.items()
        if place.startswith("top")
    )
    top = found["B"]["1-2"]["top_right"]
    assert 1000 * top["d"] == approx(600 - 35 - size - 8 - int(top["bars"].partition("H")[2]) / 2)


def test_a_canopy_and_what_stands_at_its_edge_reach_the_slab_behind():
    canopy = {"name": "Canopy", "line": "1", "between": ["A", "B"], "length": "1.5 m"}
    wall = {"line": "Canopy", "height": "1 m", "weight": "3 kN/m2"}
    found = bars(designed(cantilever_slabs=[canopy], walls=[wall]))
    root = (1.35 * 5 + 1.5 * 2) * 1.5**2 / 2 + 1.35 * 3 * 1.5
    hung, behind, plain = (
        found["slabs"][found["panels"]["L1"][name]] for name in ("Canopy A-B", "A-B/1-2", "B-C/1-2")
    )
    assert hung["top_y"]["m"] == approx(root)
    assert behind["top_y"]["m"] == approx(root)
    # A canopy cannot be counted on to hold the panel's edge down.
    assert behind["bottom_y"]["m"] == approx(plain["bottom_y"]["m"])


def test_one_way_slabs_in_a_run_of_like_spans_take_the_coefficients():
    found = bars(designed(x=(3, 3, 3, 3), y=(7, 7)))
    end, inner = (found["slabs"][found["panels"]["L1"][name]] for name in ("A-B/1-2", "B-C/1-2"))
    moments = [
        panel[face]["m"] / 9.75 / 9 for panel in (end, inner) for face in ("bottom_x", "top_x")
    ]
    assert moments == approx([0.086, 0.086, 0.063, 0.086])
    uneven = bars(designed(x=(3, 2, 3, 3), y=(7, 7)))
    assert uneven["slabs"][uneven["panels"]["L1"]["A-B/1-2"]]["bottom_x"]["m"] == approx(
        9.75 * 9 / 8
    )


def test_top_bars_reach_far_enough_for_a_neighbours_larger_ones():
    def beside(bars):
        own = [{"at": "A-B/1-2", "top_x": bars}, {"at": "B-C/1-2", "top_x": "H10-150"}]
        calculation = calculate(designed(x=(3, 3), y=(3,), reinforcement={"slabs": own}))
        found = calculation.results()["sheets"]["design:schedule"]
        return found["slabs"][found["panels"]["L1"]["B-C/1-2"]]["top_x"]["length"], calculation

    (alike, _), (larger, calculation) = beside("H10-150"), beside("H20-250")
    # They go ten diameters past the end of the hogging.
    assert larger - alike == approx(10 * (0.020 - 0.010))
    assert "larger bars cross this edge" in assert_prints_well(calculation)
    # Larger bars that give less steel are not the ones that are placed.
    assert beside("H12-250")[0] == alike


def test_given_bars_are_used_only_where_they_are_given():
    own = {
        "beams": [{"line": "1", "between": ["A", "B"], "bottom": "4H20", "links": "H10-150"}],
        "columns": [{"at": "A/1", "bars": "8H25"}],
        "slabs": [{"at": "A-B/1-2", "bottom_y": "H12-100"}],
    }
    pads = {**PADS, "pads": [{"at": "A/1", "size": "2 x 2.5 m", "thickness": "600 mm"}]}
    found = bars(designed(reinforcement=own, footings=pads))

    def at(line, column, panel):
        beam, slab = found["beams"]["L1"][line]["A-B"], found["slabs"][found["panels"]["L1"][panel]]
        chosen = (
            beam["bottom"],
            beam["links"]["middle"],
            found["columns"][column]["L1"],
            slab["bottom_y"],
        )
        return [*(each["bars"] for each in chosen), found["footings"][column]["L_y"]]

    given_ones = at("1", "A/1", "A-B/1-2")
    assert given_ones == ["4H20", "H10-150", "8H25", "H12-100", 2.5]
    assert not set(given_ones) & set(at("3", "A/3", "A-B/2-3"))


@pytest.mark.parametrize(
    ("keys", "check", "member"),
    [
        (
            {"columns": {"x": "200 mm", "y": "200 mm"}, "storeys": 6},
            "B/2 below L1: axial load",
            "Column B/2, level L1",
        ),
        (
            {"reinforcement": {"beams": [{"line": "2", "top": "2H12"}]}},
            "Span A-B, level L1, top right: bending",
            "A-B, level L1",
        ),
        (
            {"footings": {"bearing_pressure": "60 kN/m2"}, "storeys": 5},
            "Pads at B/3 and B/1 clear of each other",
            "",
        ),
    ],
)
def test_a_member_that_cannot_work_fails_on_the_page(keys, check, member):
    calculation = calculate(designed(**keys))
    assert check in failed(calculation)
    summary = assert_prints_well(calculation).partition("Governing results")[0]
    assert check.rpartition(": ")[2] in summary
    assert member in summary


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"reinforcement": {"beams": [{"line": "9", "top": "2H20"}]}}, "there is no grid line"),
        ({"reinforcement": {"beams": [{"line": "1"}]}}, "gives no bars"),
        (
            {
                "reinforcement": {
                    "beams": [{"line": "1", "between": ["B", "A"], "top_left": "2H20"}]
                }
            },
            "which end is left",
        ),
        ({"reinforcement": {"columns": [{"at": "Z/1", "bars": "4H20"}]}}, "is no column"),
        (
            {"reinforcement": {"columns": [{"at": "A/1", "bars": "4H20", "levels": ["L7"]}]}},
            "there is no level",
        ),
        ({"reinforcement": {"slabs": [{"at": "A/1", "top_x": "H10-200"}]}}, "is no panel"),
        ({"footings": {**PADS, "pads": [{"at": "Z/1", "thickness": "1 m"}]}}, "is no column"),
        ({"basis": {"combination": "bs8110"}}, "does not mix"),
    ],
)
def test_bad_input(keys, words):
    assert [words in message for _, message in problems(designed(**keys))] == [True]


def test_the_workbook_has_a_row_for_every_member():
    book = openpyxl.load_workbook(
        io.BytesIO(render_workbook(calculate(designed(footings=PADS))._record))
    )
    counts = [book[f"{kind} bars"].max_row - 1 for kind in ("Slab", "Beam", "Column", "Pad")]
    assert counts == [4, 12, 9, 9]


def test_design_leaves_the_analysis_signed_and_a_change_of_bars_stales_only_its_sheets():
    plain, first, second = (
        sheet_digests(calculate(project)._project)
        for project in (
            building(),
            designed(),
            designed(reinforcement={"columns": [{"at": "B/2", "bars": "8H20"}]}),
        )
    )
    assert {name for name in plain if plain[name] != first[name]} == {"design:basis"}
    assert {name for name in first if first[name] != second[name]} == {
        "design:beams:2",
        "design:columns",
        "design:schedule",
        "quantities",
    }


def test_detail_changes_no_result_and_no_check():
    project = designed(x=(6,), y=(4,), bracing="unbraced", footings=PADS)
    found = [
        calculate(project | {"report": {"detail": detail}})
        for detail in ("summary", "standard", "full")
    ]
    assert found[0].results() == found[1].results() == found[2].results()
    lengths = [len(assert_prints_well(calculation)) for calculation in found]
    assert lengths == sorted(set(lengths))


@settings(max_examples=settings().max_examples // 5)
@given(random_buildings())
def test_random_buildings_are_designed_throughout(made):
    project = made[0]
    project["basis"] = CONCRETE | {
        "combination": project["basis"]["combination"].replace("bs8110", "ec0-6.10b")
    }
    project["building"]["footings"] = PADS
    calculation = calculate(project)
    results = calculation.results()
    assert not [name for name in failed(calculation) if name.startswith("Printed working")]
    found, sheets = results["sheets"]["design:schedule"], results["sheets"]
    for name, levels in sheets["column-schedule"]["columns"].items():
        assert set(levels) == set(found["columns"][name])
    for level, lines in sheets["beam-schedule"]["beams"].items():
        for line, spans in lines.items():
            for name, forces in spans.items():
                tops = [
                    own["M_Ed"]
                    for place, own in found["beams"][level][line][name].items()
                    if place[:3] == "top"
                ]
                assert (
                    max(tops)
                    >= max(forces[f"hogging_{end}"]["value"] for end in ("left", "right")) - 0.005
                )
