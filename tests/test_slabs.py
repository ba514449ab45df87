"""From slab panels to beams. Each floor here weighs 5 kN/m² and carries 5 kN/m²."""

import pytest
from pytest import approx
from support import beam, calculate, html, permanent, problems, solved, warnings

from calcs.codes import bs8110


def building(xs, ys, frame, sheet=None, **keys):
    def axis(names, spacing):
        return {"names": list(names[: len(spacing) + 1]), "spacing": [f"{s} m" for s in spacing]}

    return {
        "basis": {"combination": "unfactored"},
        "building": {
            "grid": {"x": axis("ABCDE", xs), "y": axis("12345", ys)},
            "storeys": [
                {"level": "L1", "height": "4 m", "floor": "f"},
                {"level": "Roof", "height": "3 m", "floor": "f"},
            ],
            "floors": {"f": {"slab": "200 mm", "variable": {"Imposed": "5 kN/m2"}}},
            "beams": {"along_x": "300 x 600 mm", "along_y": "250 x 500 mm"},
            "columns": {"x": "400 mm", "y": "300 mm"},
            **keys,
        },
        "sheets": [
            {"id": "beam", "type": "subframe", "frame": frame, "level": "L1", "self_weight": "none"}
            | (sheet or {})
        ],
    }


def total_load(project):
    return sum(next(iter(solved(project)["cases"].values()))["reaction"].values())


@pytest.mark.parametrize(
    ("xs", "ys", "frame", "span", "beta", "l_x"),
    [
        ([6], [4], "1", "A-B", 0.45, 4),  # Four edges discontinuous.
        ([6], [4], "A", "1-2", 0.33, 4),
        ([6, 6], [4, 4], "1", "A-B", 0.35, 4),  # Two adjacent edges.
        ([6, 6], [4, 4], "2", "A-B", 2 * 0.54, 4),
        ([6, 6], [4, 4], "B", "1-2", 2 * 0.40, 4),
        ([6, 6, 6], [4, 4], "1", "B-C", 0.34, 4),  # One long edge.
        ([6, 6, 6], [4], "1", "B-C", 0.40, 4),  # Two long edges.
        ([6], [4, 4, 4], "A", "2-3", 0.26, 4),  # Two short edges.
        ([6], [4, 4], "2", "A-B", 2 * 0.57, 4),  # Only one long edge continuous.
        ([6, 6], [4], "B", "1-2", 2 * 0.45, 4),  # Only one short edge continuous.
        ([6.5], [4], "1", "A-B", (0.45 + 0.48) / 2, 4),  # Between two columns.
        ([8, 8], [4, 4], "2", "A-B", 2 * 0.60, 4),  # At 2 to 1 the table still holds.
        ([8.1, 8.1], [4, 4], "2", "A-B", 2 * 0.50, 4),  # Past it, one way.
        ([8.1, 8.1], [4, 4], "B", "1-2", 0, 4),
    ],
)
def test_coefficients_follow_the_grid(xs, ys, frame, span, beta, l_x):
    assert solved(building(xs, ys, frame))["loads"][span]["Q_k"] == approx(beta * 5 * l_x)


@pytest.mark.parametrize("panel", bs8110.PANEL_TYPES)
def test_each_row_of_the_table_balances_its_panel(panel):
    long_edges, short_edges = (["D"] * count + ["C"] * (2 - count) for count in panel)
    for column, ratio in enumerate(bs8110.SPAN_RATIOS):
        on_long = sum(bs8110.BETA_VX[panel][edge][column] for edge in long_edges) * ratio
        on_short = sum(bs8110.BETA_VY[panel][edge] for edge in short_edges)
        assert 0.75 * (on_long + on_short) == approx(ratio, rel=0.0101)


def test_the_load_may_be_put_on_the_middle_three_quarters():
    assert total_load(building([6], [4], "1")) == approx(0.45 * 10 * 4 * 6)
    spread = building([6], [4], "1", slab_spread="middle-three-quarters")
    assert total_load(spread) == approx(0.45 * 10 * 4 * 4.5)


@pytest.mark.parametrize(
    ("frame", "span", "load", "free"), [("1", "A-B", 80, 230 / 3), ("A", "1-2", 40, 80 / 3)]
)
def test_yield_lines_are_applied_as_triangles_and_trapezoids(frame, span, load, free):
    project = building([6], [4], frame, {"method": "one-point"}, slab_transfer="yield-line")
    assert total_load(project) == approx(load)
    assert solved(project)["cases"]["max"]["span"][span]["moment"] == approx(free)


def test_one_way_takes_the_tributary_width_times_continuity():
    keys = {"slab_transfer": "one-way", "continuity": 1.1}
    assert solved(building([6], [4, 5], "2", **keys))["loads"]["A-B"]["Q_k"] == approx(
        4.5 * 5 * 1.1
    )
    along_x = building([6], [4, 5], "A", slab_span="x", **keys)
    assert solved(along_x)["loads"]["1-2"]["Q_k"] == approx(3 * 5 * 1.1)
    assert "a solid slab would load them" in warnings(calculate(building([6], [4, 5], "A", **keys)))


def test_a_square_one_way_panel_needs_its_direction():
    [(_, message)] = problems(building([5], [5], "1", slab_transfer="one-way"))
    assert "slab_span: x" in message


def test_walls_go_on_the_chosen_beams_and_levels():
    wall = {
        "line": "1",
        "between": ["C", "B"],
        "levels": ["L1"],
        "height": "3 m",
        "weight": "2 kPa",
    }

    def permanent_load(level, walls):
        loads = solved(building([6, 6], [4], "1", {"level": level}, walls=walls))["loads"]
        return [loads[span]["G_k"] for span in ("A-B", "B-C")]

    bare = permanent_load("L1", [])
    assert permanent_load("L1", [wall]) == approx([bare[0], bare[1] + 6])
    assert permanent_load("Roof", [wall]) == approx(bare)


def test_a_parapet_with_no_weight_is_warned_of():
    roof_edge = building([6], [4], "1", {"level": "Roof"}, parapet="1 m")
    assert "parapet's weight is not on frame 1, level Roof" in warnings(calculate(roof_edge))


def test_a_frame_along_y_has_its_own_beams_and_turns_the_columns():
    ours = solved(building([6], [4], "A", base="pinned"))["cases"]["max"]
    section = {"section": "400 x 300 mm"}
    column = {
        "above": section | {"height": "3 m"},
        "below": section | {"height": "4 m", "far_end": "pinned"},
    }
    joints = [{"name": name, **column} for name in "12"]
    typed = beam([4], [permanent(udl="13.2 kN/m")], section="250 x 500 mm", joints=joints)
    assert ours["column"]["1"] == approx(solved(typed)["cases"]["max"]["column"]["1"])


def test_the_roof_has_no_column_above():
    case = solved(building([6], [4], "1", {"level": "Roof"}))["cases"]["max"]
    assert list(case["column"]["A"]) == ["below"]


def test_effective_flange_width():
    # l_0 = 0.85 × 6000; each side has min(0.2 × 1850 + 510, 1020, 1850) = 880 mm.
    page = html(calculate(building([6, 6], [4, 4], "2", {"stiffness": "flanged"})))
    assert "=&nbsp;2060\u00a0mm" in page
