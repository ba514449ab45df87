"""The drawings of beams, columns and walls, read back and set against the results."""

import copy
import re
from functools import cache
from itertools import pairwise

import ezdxf
import numpy as np
import printed
import pytest
from buildings import building
from pytest import approx
from support import calculate, html
from walled import COUPLED, beam, column, described

from calcs.record.blocks import Figure
from calcs.record.drafting import Bubble, Circle, Dimension, Draft, Fill, Label, Stroke

CONCRETE = {"concrete": "C30/37", "exposure": "XC1", "fire": "none"}
PLACES = ("bottom", "top_left", "top_middle", "top_right")


def drafts(calculation, kind, sheet=""):
    return [
        block.drawing
        for each in calculation._record.sheets
        for block in each.blocks
        if each.id.startswith(sheet) and isinstance(block, Figure)
        if isinstance(block.drawing, Draft) and block.drawing.kind == kind
    ]


def of(draft, kind, *layers):
    return [e for e in draft.items if isinstance(e, kind) and (not layers or e.layer in layers)]


def uncovered(draft):
    """The most by which a drawn envelope passes its resistance, over the greatest resistance."""
    worst, points, count = 0.0, [], 0
    for item in draft.items:
        if isinstance(item, Stroke | Fill) and item.layer in ("envelope", "whole-envelope"):
            points += item.points
        elif isinstance(item, Stroke) and item.layer == "resistance":
            axis, count = item.points[0][1], count + 1
            steps = [(a[0], b[0], abs(a[1] - axis)) for a, b in pairwise(item.points)]
            steps = [step for step in steps if step[1] > step[0] + 1e-6]
            for x, y in points:
                here = max(r for start, end, r in steps if start - 0.1 <= x <= end + 0.1)
                worst = max(worst, (abs(y - axis) - here) / max(r for *_, r in steps))
            points = []
    assert count == 3
    return worst


def scheduled(calculation):
    return calculation.results()["sheets"]["design:schedule"]


def area(bars):
    return sum(int(n) * np.pi * int(size) ** 2 / 4 for n, size in re.findall(r"(\d+)H(\d+)", bars))


@cache
def frames():
    """Unequal spans with a cantilever, under wind, in two storeys."""
    hung = {"line": "1", "beyond": "D", "length": "1.5 m", "section": "300 x 600 mm"}
    keys = {"bracing": "unbraced", "cantilever_beams": [hung]}
    keys["footings"] = {"bearing_pressure": "200 kN/m2"}
    storeys = [{"floor": "store"}, {}]
    return calculate(building((7, 4, 8), (5,), storeys, basis=CONCRETE, **keys))


@cache
def awkward():
    """A soffit that steps, a beam on a beam, a round column, and a span with too few bars."""
    framing = {
        "columns": [
            column(f"{name}{y}", (x, y), **({"diameter": "450 mm"} if name == "A" else {}))
            for name, x in (("A", 0), ("B", 8), ("C", 11))
            for y in (0, 6)
        ],
        "beams": [
            *(beam(f"X{y}", (0, y), (11, y), "300 x 650 mm") for y in (0, 6)),
            *(beam(f"Y{x}", (x, 0), (x, 6)) for x in (0, 4, 8, 11)),
        ],
    }
    given = {"beams": [{"line": "Y11", "bottom": "2H10"}]}
    return calculate(described(framing, 1, CONCRETE, reinforcement=given))


@cache
def coupled():
    framing = copy.deepcopy(COUPLED)
    for each in framing["shear_walls"]:
        each["thickness"] = "300 mm"
    for lintel in framing["beams"][:2]:
        lintel["section"] = "300 x 900 mm"
    framing["beams"][2:] = [beam(f"Y{x}", (x, 0), (x, 5)) for x in (0, 8)]
    return calculate(described(framing, 2, CONCRETE))


@cache
def twisted():
    keys = {"panels": [{"at": "A-B/1-2", "void": True}]}
    keys["cantilever_slabs"] = [{"name": "Canopy", "line": "A", "length": "1.5 m"}]
    return calculate(building((5, 5), (4,), basis=CONCRETE, **keys))


@cache
def redistributed():
    options = {"redistribution": "20 %"}
    return calculate(building((6,) * 6, (5,), [{"floor": "store"}], options, CONCRETE))


def elevations(calculation, line, level):
    pattern = rf"(Frames?|Beams?) [^,]*\b{line}\b[^,]*, levels? [^:]*\b{level}\b"
    return [each for each in drafts(calculation, "beams") if re.match(pattern, each.title)]


def read_spans(draft):
    """Each span's bars, as a fixer would read them."""
    lengths = of(draft, Dimension)
    top = max(each.start[1] for each in lengths)
    names = {bubble.at[0]: bubble.text for bubble in of(draft, Bubble)}
    called = [each for each in of(draft, Label, "bars") if each.strong]
    for span in (each for each in lengths if each.start[1] == top):
        start, end = span.start[0], span.end[0]
        inside = [each for each in called if start < each.at[0] < end]
        within = [e for e in lengths if start - 1 <= e.start[0] and e.end[0] <= end + 1]
        found = {"bottom": next(each.text for each in inside if each.at[1] < 0)}
        stops = {}
        for each in (each for each in inside if each.at[1] >= 0):
            found["top_middle"] = each.text.split(",")[0]
        for place, x in (("top_left", start), ("top_right", end)):
            for each in (each for each in called if each.at[0] == x):
                found[place] = each.text
            for each in (e for e in within if 0 < e.start[1] < top and x in (e.start[0], e.end[0])):
                stops[place] = float(each.text) / 1000
        links = [
            (re.split(r"\s\(", each.text)[0], approx((each.end[0] - each.start[0]) / 1000))
            for each in within
            if each.start[1] < 0
        ]
        name = f"{names.get(start, 'tip')}-{names.get(end, 'tip')}"
        yield name, (start, end), found, stops, links


@pytest.mark.parametrize(
    ("made", "line", "level"),
    [
        (frames, "1", "L1"),
        (frames, "2", "L2"),
        (frames, "B", "L1"),
        (awkward, "X0", "1"),
        (redistributed, "1", "L1"),
    ],
)
def test_an_elevation_reads_as_the_results(made, line, level):
    results, seen = scheduled(made())["beams"][level][line], []
    for draft in elevations(made(), line, level):
        figures = [each.text for each in of(draft, Label, "resistance")]
        ends = {x for each in of(draft, Stroke, "bars") for x, _ in each.points}
        for name, (start, end), bars, stops, links in read_spans(draft):
            own = results[name]
            seen.append(name)
            assert bars == {place: own[place]["bars"] for place in PLACES if place in own}
            assert stops == {p: own[p]["length"] for p in PLACES if "length" in own.get(p, {})}
            assert links == [(zone["bars"], zone["length"]) for zone in own["links"].values()]
            for place, length in stops.items():
                x = start + 1000 * length if place == "top_left" else end - 1000 * length
                is_heavier = area(bars[place]) > area(bars["top_middle"])
                assert not is_heavier or any(abs(x - each) < 1 for each in ends)
            for face in (own[place] for place in PLACES if place in own):
                assert face["M_Ed"] < 1 or f"{face['M_Ed']:.0f}/{face['M_Rd']:.0f}" in figures
            for zone in own["links"].values():
                assert f"{zone['V_Ed']:.0f}/{zone['V_Rd']:.0f}" in figures
    assert seen == list(results)


@pytest.mark.parametrize("made", [frames, awkward, coupled, twisted, redistributed])
def test_the_resistance_covers_the_envelope_unless_the_beam_fails(made):
    assert drafts(made(), "beams")
    for draft in drafts(made(), "beams"):
        fails = any("FAILED" in each.text for each in of(draft, Dimension))
        assert fails or uncovered(draft) < 1e-4, draft.title
    assert printed.label_clashes(printed.parse(html(made()))) == []


def test_a_beam_with_too_few_bars_is_marked_and_is_seen_to_fail():
    [draft] = elevations(awkward(), "Y11", "1")
    assert any("FAILED" in each.text for each in of(draft, Dimension))
    assert uncovered(draft) > 0.1


def test_the_envelope_is_drawn_to_the_scale_of_the_resistance():
    [draft] = elevations(frames(), "B", "L1")
    results = scheduled(frames())["beams"]["L1"]["B"]["1-2"]
    resistance = of(draft, Stroke, "resistance")[1].points
    axis, lowest = resistance[0][1], min(y for _, y in resistance)
    sagging = axis - min(y for _, y in of(draft, Fill, "envelope")[1].points)
    used = results["bottom"]["M_Ed"] / results["bottom"]["M_Rd"]
    assert sagging / (axis - lowest) == approx(used, rel=0.01)
    assert of(draft, Stroke, "envelope") and of(draft, Stroke, "whole-envelope")


def test_a_long_beam_is_cut_into_strips_and_its_bars_into_stock_lengths():
    """At C30, a bar in poor bond laps 1.5 × 435 / (4 × 0.7 × 3.04) = 76.6 diameters."""
    given = {"beams": [{"line": "1", "top": "3H20", "top_middle": "3H20", "bottom": "3H16"}]}
    found = calculate(building((6,) * 6, (4,), basis=CONCRETE, reinforcement=given))
    strips = elevations(found, "1", "L1")
    assert len(strips) == 2
    texts = [each.text for draft in strips for each in of(draft, Label, "bars")]
    # From the first end to the middle of B-C, and then from each mid-span to the next.
    assert texts.count("3H20, mid-lap 1550") == 4
    assert {text for text in texts if text.startswith("lap")} == {"lap 900"}
    for bar in (each for draft in strips for each in of(draft, Stroke, "bars")):
        assert np.ptp([x for x, _ in bar.points]) <= 12_000


def test_the_dxf_has_the_bars_at_full_size(tmp_path):
    frames().write(tmp_path / "all.dxf")
    space, results = ezdxf.readfile(tmp_path / "all.dxf").modelspace(), scheduled(frames())
    called = {each.dxf.text.split(",")[0] for each in space.query("TEXT[layer=='BARS']")}
    lengths = {round(each.get_measurement()) for each in space.query("DIMENSION")}
    spans = [
        s for level in results["beams"].values() for run in level.values() for s in run.values()
    ]
    faces = [span[place] for span in spans for place in PLACES if place in span]
    assert {face["bars"] for face in faces} <= called
    assert set() < {round(1000 * face["length"]) for face in faces if "length" in face} <= lengths
    # A bar of line B runs 5 m, and on for 200 − 35 − 8 past each column's centre.
    bars = space.query("LWPOLYLINE[layer=='BARS']")
    assert 5314 in {round(np.ptp([x for x, _ in bar.vertices()])) for bar in bars}


def test_the_ends_of_bars_are_those_that_were_designed():
    [draft] = elevations(frames(), "B", "L1")
    top = scheduled(frames())["beams"]["L1"]["B"]["1-2"]["top_left"]
    mandrel, leg = re.fullmatch(r"L, mandrel (\d+), leg (\d+)", top["anchorage_left"]).groups()
    assert f"+ leg {leg} (mandrel {mandrel}" in " ".join(draft.notes)


def test_bottom_bars_stay_in_the_concrete_where_a_soffit_steps():
    changed = [{"line": "1", "between": ["A", "B"], "section": "300 x 800 mm"}]
    found = calculate(building((8, 4), (4,), basis=CONCRETE, beam_sizes=changed))
    [draft] = elevations(found, "1", "L1")
    deepest = min(of(draft, Stroke, "bars"), key=lambda bar: min(y for _, y in bar.points))
    assert max(x for x, _ in deepest.points) <= 8000 + 200 - 35
    assert "The soffit steps at B" in " ".join(draft.notes)


def test_hanger_links_and_side_bars_are_written():
    [draft] = elevations(awkward(), "X0", "1")
    links = scheduled(awkward())["beams"]["1"]["X0"]["A0-B0"]["hangers"].split()[0]
    [label] = of(draft, Label, "links")
    assert (label.text, label.at[0]) == (f"+{links}", approx(4000, abs=100))
    [draft] = elevations(twisted(), "A", "L1")
    span = scheduled(twisted())["beams"]["L1"]["A"]["1-2"]
    sides = span["torsion"]["side_bars"]
    assert f"{sides} in each side" in " ".join(draft.notes)
    drawn = sum(np.pi * dot.diameter**2 / 4 for dot in of(draft.details[0], Circle))
    faces = span["top_left"]["bars"], span["bottom"]["bars"], sides, sides
    assert drawn == approx(sum(map(area, faces)))


def read_cell(draft, name, level):
    heads = of(draft, Label, "notes")
    x = next(each.at[0] for each in heads if name in re.split(r"[\s,;]+", each.text))
    y = next(
        each.at[1] for each in heads if level in each.text.split() and each.at[0] == heads[0].at[0]
    )
    rules = [each.points[0][1] for each in of(draft, Stroke)]
    low, high = max(r for r in rules if r < y), min(r for r in rules if r > y)
    own = (e.text for e in of(draft, Label, "bars") if e.at[0] == x and low < e.at[1] < high)
    return "\n".join(own).split("\n")


def test_the_column_schedule_reads_as_the_results():
    *tables, typical = drafts(awkward(), "columns", "design:columns")
    for name, levels in scheduled(awkward())["columns"].items():
        bars, size, links, lap, starters = read_cell(tables[0], name, "1")
        own = levels["1"]
        assert bars.split()[0] == own["bars"] and links.startswith(f"{own['links']}, ends ")
        assert size == ("450 dia." if name[0] == "A" else "400 × 400")
        assert lap == f"Lap {1000 * own['lap']:g}, links {own['links_at_lap'].split('-')[1]}"
        assert starters == "On starters"
        if bend := re.findall(r"\d+", own["anchorage_top"]):
            listed = rf"{name}\b[^:]*: L {bend[1]}, M {bend[0]}\."
            assert re.search(listed, " ".join(tables[-1].notes))
        section = next(view for view in typical.details if view.title == f"{bars}\n{size}")
        drawn = sum(np.pi * dot.diameter**2 / 4 for dot in of(section, Circle))
        assert drawn == approx(own["A_s_prov"])


def test_the_wall_schedule_reads_as_the_results():
    table, _ = drafts(coupled(), "walls", "design:walls")
    for name, levels in scheduled(coupled())["walls"].items():
        for level, own in levels.items():
            vertical, horizontal, size, *rest = read_cell(table, name, level)
            assert (vertical, horizontal) == (
                f"{own['vertical']} vert.",
                f"{own['horizontal']} horiz.",
            )
            assert size == "3000 × 300"
            assert 0 <= int(re.search(r"Lap (\d+)", " ".join(rest))[1]) - 1000 * own["lap"] < 50
