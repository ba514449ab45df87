"""Effects that lie between members, and the edges of what the design covers."""

import pytest
from buildings import building, covering, sheets
from members import BEAM, PAD, SLAB, designed, failures, layers, project
from pytest import approx
from support import (
    assert_prints_well,
    beam,
    calculate,
    failed,
    permanent,
    problems,
    variable,
    warnings,
)
from test_building_design import CONCRETE, PADS, bars, rows
from test_building_design import designed as designed_building

THIN_COLUMNS = {"x": "200 mm", "y": "200 mm"}


def test_a_beam_under_a_cantilever_slab_takes_the_reaction_of_the_slab_behind():
    canopy = {"name": "Canopy", "line": "1", "between": ["A", "B"], "length": "2 m"}
    wall = {"line": "Canopy", "height": "1 m", "weight": "3 kN/m2"}
    keys = {"x": (9,), "slab_transfer": "one-way", "cantilever_slabs": [canopy], "walls": [wall]}
    loads = covering(sheets(building(**keys)), "beams", "1", "L1")["loads"]["A-B"]
    # Moments about the next beam, 4 m behind: the slab is 6 m long, with the wall at its tip.
    assert loads["G_k"] == approx((5 * 6 * 3 + 3 * 6) / 4 + 3)
    assert loads["Q_k"] == approx(2 * 6 * 3 / 4)


def test_continuity_gives_the_middle_column_of_two_spans_a_quarter_more():
    keys = {"x": (12, 12), "y": (2,), "slab_transfer": "one-way", "columns": THIN_COLUMNS}
    keys["beams"] = {"along_x": "300 x 600 mm", "along_y": "300 x 600 mm"}
    calculation = calculate(designed_building(**keys, footings=PADS))
    found = calculation.results()["sheets"]
    g, q = 5 + 3, 2
    G, Q = found["takedown"]["columns"]["B/1"]["L1"].values()
    foot = found["foundations"]["columns"]["B/1"]
    # Slender columns are nearly knife edges.
    assert (foot["G_k"]["N"] - G, foot["Q_k"]["N"] - Q) == approx((3 * g, 3 * q), rel=0.15)
    G, Q = foot["G_k"]["N"], foot["Q_k"]["N"]
    N_Ed = found["column-schedule"]["columns"]["B/1"]["L1"]["N_max"]["value"]
    assert (N_Ed, foot["design"]["N_max"]["value"]) == approx([1.35 * G + 1.5 * Q] * 2, abs=0.05)
    loads = {row[0]: row[4] for row in rows(calculation, "design:footings", "Size and bearing")}
    assert (loads["B/1"], foot["service"]["N_max"]["value"]) == approx([G + Q] * 2, abs=0.05)
    assert_prints_well(calculation)


def test_a_long_span_lifts_the_far_end_of_a_short_one():
    keys = {"x": (9, 2), "y": (2,), "slab_transfer": "one-way", "slab_span": "y"}
    calculation = calculate(designed_building(**keys, columns=THIN_COLUMNS, footings=PADS))
    assert "Pad at C/1, stability: no tension" in failed(calculation)
    assert "The foundation is pulled up at C/1" in warnings(calculation)
    assert_prints_well(calculation)


def test_a_cantilever_does_not_relieve_the_column_behind_a_stiff_root():
    beam = {"line": "1", "beyond": "B", "length": "2 m", "section": "300 x 600 mm"}
    load = {"line": "1", "between": ["B", "tip"], "at": "2 m", **permanent(point="300 kN")}
    keys = {"x": (5,), "y": (4,), "columns": {"x": "3 m", "y": "1 m"}, "footings": PADS}
    plain, hung = (
        rows(calculate(designed_building(**keys, **more)), "design:footings", "Size and bearing")[0]
        for more in ({}, {"cantilever_beams": [beam], "loads": [load]})
    )
    # Such a column takes all the moment, though the take-down lifts A/1 by 120 kN.
    assert (hung[0], hung[4]) == ("A/1", approx(plain[4], abs=1))


def test_a_secondary_beam_is_hung_from_the_beam_that_carries_it():
    minor = {"name": "S1", "panel": "A-B/1-2", "along": "y", "section": "300 x 700 mm"}
    calculation = calculate(designed_building(x=(6,), y=(8,), secondary_beams=[minor]))
    found = calculation.results()["sheets"]
    end = next(s for name, s in found.items() if name.startswith("beam:S1"))["reaction"]["1"]
    [(*_, at, R, needed, links, provided)] = rows(calculation, "design:beams:1", "Hanger links")
    assert (at, R) == approx((3, 1.35 * end["G_k"] + 1.5 * end["Q_k"]))
    assert provided >= needed == approx(1000 * R * 1.15 / 500)
    assert found["design:schedule"]["beams"]["L1"]["1"]["A-B"]["hangers"] == f"{links} at 3.00 m"
    assert "S1 is deeper than A-B on 1" in warnings(calculation)
    assert_prints_well(calculation)


def test_a_beams_top_bars_pass_under_the_slabs():
    top = bars(designed_building({"cover": "35 mm"}))["beams"]["L1"]["2"]["A-B"]["top_right"]
    assert 1000 * top["d"] == approx(600 - 35 - 12 - layers(top["bars"])[0][1] / 2)


def test_bars_as_placed_must_leave_a_redistributed_section_ductile():
    keys = {"moment": "-250 kNm", "redistribution": "30 %", "bars": "4H25+2H25"}
    assert "Ductility" in failures(designed(BEAM, **keys, compression_bars="2H12")[1])
    found, checks = designed(BEAM, **keys)
    assert failures(checks) == set()
    assert checks["Ductility"]["value"] <= checks["Ductility"]["limit"] == approx(0.3)
    assert found["compression_bars"] != "2H12"


@pytest.mark.parametrize(
    ("moment", "system", "words"),
    [("-100 kNm", "interior", "where a span sags"), ("100 kNm", "cantilever", "a cantilever hogs")],
)
def test_span_depth_needs_the_moment_that_deflects_the_span(moment, system, words):
    [(_, message)] = problems(project(BEAM, moment=moment, span="3 m", system=system))
    assert words in message


@pytest.mark.parametrize(
    ("keys", "word"),
    [
        ({"span": "1.5 m", "system": "simple"}, "deep beam"),
        ({"span": "0.6 m", "system": "cantilever", "moment": "-90 kNm"}, "corbel"),
    ],
)
def test_a_stocky_member_is_not_a_beam(keys, word):
    assert word in warnings(calculate(project(BEAM, **keys)))


def listed(lengths, loads, **keys):
    return calculate(beam(lengths, loads, CONCRETE | {"combination": "ec0-6.10"}, **keys))


def test_a_pinned_end_is_reinforced_for_a_quarter_of_the_span_moment():
    found = listed([6], [permanent(udl="40 kN/m")]).results()["sheets"]["bars:beam"]
    assert found["spans"]["A-B"]["top_left"]["M_Ed"] == approx(1.35 * 40 * 36 / 8 / 4)


def test_the_load_in_service_is_weighed_by_its_moment():
    loads = [permanent(point="100 kN", at="3 m"), variable(point="100 kN", at="0.3 m")]
    [row] = rows(listed([6], loads), "bars:beam", "Sections, flanges")
    assert row[2] == approx((150 + 0.3 * 15) / (1.35 * 150 + 1.5 * 15))


def test_top_bars_that_differ_across_a_support_draw_a_warning():
    own = [{"span": "A-B", "top_right": "3H20"}, {"span": "B-C", "top_left": "3H25"}]
    found = warnings(listed([5, 5], [permanent(udl="20 kN/m")], bars=own))
    assert "A-B is given 3H20 at its right end, and the next span 3H25" in found


def test_an_inner_one_way_slab_alone_may_be_next_to_an_end_span():
    keys = {"span": "3 m", "long_span": "12 m", "equal_spans": 4}
    shear = designed(SLAB, **keys)[1]["Shear along x: shear"]["value"]
    assert shear == approx(0.6 * (1.35 * 5 + 1.5 * 3) * 3)


def test_a_pad_is_designed_without_a_variable_load_that_relieves_it():
    loads = {
        "permanent": {"axial": "300 kN", "moment_x": "150 kNm"},
        "variable": {"axial": "10 kN", "moment_x": "-90 kNm"},
    }
    found, _ = designed(PAD, **loads, size="3 x 3 m")
    assert found["m_x"] == approx(1.35 * (300 / 9 + 6 * 150 / 27) * 1.35**2 / 2)


def test_a_pad_that_lifts_must_carry_its_own_weight_with_no_top_bars():
    loads = {"permanent": {"axial": "100 kN"}, "variable": {"axial": "1 kN", "moment_x": "300 kNm"}}
    _, checks = designed(PAD, **loads, size="5 x 5 m", thickness="400 mm")
    moment = 1.35 * 25 * 0.4 * 2.35**2 / 2
    assert checks["Top face"]["value"] == approx(moment / (0.4**2 / 6) / 1000)
    assert "Top face" in failures(checks)
    assert failures(designed(PAD, **loads)[1]) == set()
