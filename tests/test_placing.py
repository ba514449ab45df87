"""Bars that can be placed: in a section, at a lap, through a joint and into a pad."""

import itertools
import math

import pytest
from buildings import building
from hypothesis import example, given
from hypothesis import strategies as st
from members import BEAM, COLUMN, PAD, SLAB, designed, failures, project
from pytest import approx
from support import assert_prints_well, beam, calculate, columns, example_text, failed, permanent
from support import example as bundled

import calcs
from calcs.record.blocks import Figure
from calcs.record.drawings import Cuts

DESIGNED = {"concrete": "C30/37", "exposure": "XC1"}
F_YD, F_BD = 500 / 1.15, 2.25 * 0.21 * 30 ** (2 / 3) / 1.5


def drawn(calculation):
    figures = (b for s in calculation._record.sheets for b in s.blocks if isinstance(b, Figure))
    return [cut for f in figures if isinstance(f.drawing, Cuts) for cut in f.drawing.views]


def assert_can_be_cast(cut):
    """EN 1992-1-1 8.2(2) with stones of 20 mm, Table 4.2, and 4 % of steel in all of a column."""
    for first, second in itertools.combinations(cut.bars, 2):
        gap = math.dist(first[:2], second[:2]) - (first.diameter + second.diameter) / 2
        assert gap >= max(25, first.diameter, second.diameter) - 0.01
    for x, y, size in cut.bars:
        assert min(x, y, cut.width - x, cut.height - y) - size / 2 >= size + 10 - 0.01
    for half in (True, False):
        area = sum(math.pi * d**2 / 4 for _, y, d in cut.bars if (y < cut.height / 2) == half)
        assert area <= 0.04 * cut.width * cut.height


def either(strategy):
    return st.none() | strategy


SIZES = st.sampled_from([10, 12, 16, 20, 25, 32, 40])
LAYER = st.builds("{}H{}".format, st.integers(2, 7), SIZES)
BARS = LAYER | st.builds("{}+{}".format, LAYER, LAYER) | st.builds("({}+{})".format, LAYER, LAYER)
SPACED = st.builds(
    "H{}-{}".format, st.sampled_from([8, 10, 12, 16]), st.sampled_from([15, 30, 50, 100, 150, 200])
)
SIDE = st.sampled_from([200, 250, 300, 450, 600])
KINDS = {
    "beam": st.fixed_dictionaries(
        {
            "section": st.builds("{} x {} mm".format, SIDE, st.sampled_from([300, 450, 750])),
            "moment": st.builds("{} kNm".format, st.sampled_from([-200, -40, 30, 120, 300])),
            "shear": st.just("60 kN"),
            "torsion": st.sampled_from([None, None, "8 kNm"]),
            "bars": either(BARS),
            "compression_bars": either(BARS),
            "links": either(SPACED),
        }
    ).map(lambda keys: (BEAM, keys)),
    "column": st.fixed_dictionaries(
        {
            "section": st.builds("{} x {} mm".format, SIDE, SIDE),
            "axial": st.builds("{} kN".format, st.sampled_from([200, 900, 2500])),
            "bars": either(st.builds("{}H{}".format, st.sampled_from([4, 6, 8, 12, 20]), SIZES)),
            "links": either(SPACED),
        }
    ).map(lambda keys: (COLUMN, keys)),
    "slab": st.fixed_dictionaries(
        {"bottom_x": either(SPACED), "bottom_y": either(SPACED), "top": either(SPACED)}
    ).map(lambda keys: (SLAB, keys)),
    "pad": st.fixed_dictionaries({"bars": either(SPACED)}).map(lambda keys: (PAD, keys)),
}


def spaced_bars(node):
    for each in node.values():
        if isinstance(each, dict):
            yield from spaced_bars(each)
        elif isinstance(each, str) and each[0] == "H":
            yield tuple(map(int, each[1:].split()[0].split("-")))


@given(member=st.one_of(*KINDS.values(), KINDS["beam"], KINDS["column"]))
@example(member=(BEAM, {"bars": "2H32+1H25", "torsion": "15 kNm"}))
@example(member=(COLUMN, {"bars": "4H25+4H20"}))
def test_whatever_passes_can_be_cast_as_it_is_drawn(member):
    kind, keys = member
    try:
        calculation = calculate(project(kind, **keys))
    except calcs.InputError:
        assert any(keys.get(key) for key in ("bars", "compression_bars", "links"))
        return
    if failed(calculation):
        return
    found = calculation.results()["sheets"]["m"]
    for size, spacing in spaced_bars(found):
        assert spacing - size >= max(25, size)
    if kind in (BEAM, COLUMN):
        [cut] = drawn(calculation)
        assert_can_be_cast(cut)
        assert found["A_s_prov"] >= found["A_s_min"]


@pytest.mark.xdist_group("shophouse")
def test_every_beam_and_column_of_a_building_can_be_cast():
    in_full = calculate(example_text("shophouse") + "\nreport: {detail: full}\n")
    cuts = [cut for cut in drawn(in_full) if cut.width < 1000 and len(cut.bars) >= 4]
    assert len(cuts) > 10
    for cut in cuts:
        assert_can_be_cast(cut)


def framed(bars, section="230 x 500 mm", joints=None, udl=30):
    """Two spans of 6 m, on columns 300 square."""
    basis = DESIGNED | {
        "combination": "ec0-6.10",
        "cover": "25 mm",
        "largest_bars": {"beam": "20 mm"},
    }
    loads = [permanent(udl=f"{udl} kN/m")]
    keys = {"section": section, "joints": joints or columns(3), "bars": [bars]}
    return calculate(beam([6, 6], loads, basis, **keys))


def checks_ending(calculation, words):
    return [c for c in calculation.results()["checks"] if c["name"].lower().endswith(words)]


def test_a_lap_must_fit():
    found = framed({"span": "A-B", "top_right": "4H20", "top_middle": "2H12"})
    [lap] = [check for check in checks_ending(found, "lap fits the width") if not check["passed"]]
    assert (lap["value"] - 66, lap["limit"] - 66) == approx((4 * 20 + 2 * 12 + 3 * 25, 164))


def test_top_bars_are_bent_into_a_column_that_is_too_short_for_them():
    calculation = framed({"span": "A-B", "top_left": "3H16"})
    assert failed(calculation) == set()
    top = calculation.results()["sheets"]["bars:beam"]["spans"]["A-B"]["top_left"]
    shape, mandrel, leg = (part.split()[-1] for part in top["anchorage_left"].split(", "))
    radius, stress = (float(mandrel) + 16) / 2, F_YD * top["A_s_req"] / top["A_s_prov"]
    straight = 300 - 33 - 8 - radius
    held = 0.7 * straight + math.pi * radius / 2 + float(leg) - 8 - radius
    assert shape == "L"
    assert 4 * stress / F_BD <= held < 4 * stress / F_BD + 60


def test_large_bars_cannot_be_anchored_in_a_thin_column():
    thin = {"section": "900 x 200 mm", "height": "2 m"}
    joints = [{"name": name, "above": thin, "below": thin} for name in "ABC"]
    found = framed({"span": "A-B", "top_left": "2H25"}, "300 x 450 mm", joints, 45)
    assert any("bend" in name.lower() and "bending" not in name.lower() for name in failed(found))


def test_a_beams_bars_must_pass_the_columns():
    """Five H25 across a face 400 wide leave one place in each of its four gaps."""

    def passing(bars):
        given_bars = {
            "columns": [{"at": "B/1", "bars": "16H25", "layout": "5 x 5"}],
            "beams": [{"line": "1", "top": bars}],
        }
        beams = {"along_x": "400 x 600 mm", "along_y": "300 x 600 mm"}
        found = calculate(building(y=(4,), basis=DESIGNED, beams=beams, reinforcement=given_bars))
        return {name.rpartition(": ")[2] for name in failed(found)}

    assert "bars pass the column's" not in passing("4H20")
    assert "bars pass the column's" in passing("5H20")


def test_starters_need_their_straight_length_in_a_pad():
    found, checks = designed(PAD, starters="4H25")
    assert checks["Anchorage of the starters"]["value"] == approx(25 / 4 * F_YD / F_BD, rel=1e-3)
    assert (failures(checks), 1000 * found["h"] > 25 / 4 * F_YD / F_BD) == (set(), True)
    _, checks = designed(PAD, starters="4H25", thickness="600 mm")
    assert failures(checks) == {"Anchorage of the starters"}


def test_the_foot_of_a_column_is_checked_on_the_bars_that_come_up_from_below():
    """The upper storey is bent by a long, heavy beam."""

    def stack(**lower):
        bars = {"columns": [{"at": "A/1", "levels": ["L1"], **lower}] if lower else []}
        keys = {"reinforcement": bars, "columns": {"x": "400 mm", "y": "400 mm"}}
        return calculate(building((8,), (6,), [{"floor": "store"}, {}], basis=DESIGNED, **keys))

    assert any("L2" in name and "foot" in name for name in failed(stack(bars="4H12")))
    chosen = stack()
    assert not any("foot" in name for name in failed(chosen))
    own = chosen.results()["sheets"]["design:schedule"]["columns"]["A/1"]
    assert own["L2"]["bars_at_foot"] == own["L1"]["bars"]
    assert own["L2"]["lap"] > 0.3


@pytest.mark.parametrize(
    ("typed", "sizes", "layers"),
    [
        ("2T16+1T12", [16, 16, 12], 1),
        ("(2H20+2H16)", [20, 20, 16, 16], 1),
        ("2H16+2H12", [16, 16, 12, 12], 2),
    ],
)
def test_two_sizes_may_share_a_layer(typed, sizes, layers):
    calculation = calculate(project(BEAM, moment="80 kNm", bars=typed))
    found, [cut] = calculation.results()["sheets"]["m"], drawn(calculation)
    assert found["A_s_prov"] == approx(sum(math.pi * size**2 / 4 for size in sizes))
    depths = {y for _, y, _ in cut.bars if y > 300}
    assert (max(depths) - min(depths) > 25) == (layers == 2)
    assert_prints_well(calculation)


def test_a_columns_layout_sets_its_strength_each_way():
    along_h, along_b = (
        designed(COLUMN, bars="6H20", layout=each)[0] for each in ("3 x 2", "2 x 3")
    )
    assert along_h["M_Rd"] == approx(along_b["M_Rd_b"])
    # A third bar along h is at mid-depth, where it does little.
    assert 1.1 * along_h["M_Rd"] < along_b["M_Rd"]


@pytest.mark.parametrize(("typed", "area"), [("A7", 193), ("BRC A8", 252), ("A393", 393)])
def test_fabric_has_the_area_of_its_name(typed, area):
    calculation = calculate(project(SLAB, bottom=typed))
    found = calculation.results()["sheets"]["m"]
    assert [found[f"bottom_{way}"]["A_s_prov"] for way in "xy"] == approx([area] * 2, abs=1)
    assert_prints_well(calculation)


def test_the_program_keeps_to_the_preferred_bars():
    preferred = {"beam": ["H12", "H20"], "column": ["H20"], "slab": ["H12"], "links": ["H10"]}
    basis = DESIGNED | {"preferred_bars": preferred | {"spacings": ["150 mm", "250 mm"]}}
    calculation = calculate(building(basis=basis) | {"report": {"detail": "full"}})
    assert failed(calculation) == set()
    schedule = calculation.results()["sheets"]["design:schedule"]
    assert set(spaced_bars(schedule["slabs"])) <= {(12, 150), (12, 250)}
    assert set(spaced_bars(schedule["beams"])) <= {(10, 150), (10, 250)}
    sizes = {bar.diameter for cut in drawn(calculation) for bar in cut.bars}
    assert sizes == {12, 20}


@pytest.mark.xdist_group("shophouse")
def test_top_bars_that_would_meet_run_through():
    levels = bundled("shophouse").results()["sheets"]["design:schedule"]["beams"].values()
    for span in (s for level in levels for line in level.values() for s in line.values()):
        length = sum(zone["length"] for zone in span["links"].values())
        tops = [span.get(f"top_{side}", {}).get("length") for side in ("left", "right")]
        assert not all(tops) or sum(tops) <= length


def test_given_top_bars_that_meet_must_all_fit():
    bars = {"span": "B-C", "top_left": "3H20", "top_middle": "3H12", "top_right": "3H20"}
    basis = DESIGNED | {"combination": "ec0-6.10"}
    keys = {"section": "260 x 500 mm", "joints": columns(4), "bars": [bars]}
    found = calculate(beam([6, 3, 6], [permanent(udl="30 kN/m")], basis, **keys))
    widths = [check["value"] for check in checks_ending(found, "lap fits the width")]
    assert max(widths) == approx(2 * 43 + 6 * 20 + 3 * 12 + 2 * 25)


def test_the_links_in_a_laps_outer_thirds_match_one_bar():
    bars = {"columns": [{"at": "B/2", "bars": "4H25"}]}
    found = calculate(building(basis=DESIGNED, reinforcement=bars)).results()["sheets"]
    column = found["design:schedule"]["columns"]["B/2"]["L1"]
    size, spacing = map(int, column["links_at_lap"][1:].split("-"))
    assert 25**2 <= 2 / 3 * 1000 * column["lap"] / spacing * size**2 < 1.4 * 25**2
