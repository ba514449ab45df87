"""A flight that stands alone, against statics."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from members import STAIR, designed, failures, project
from pytest import approx
from support import assert_prints_well, calculate, problems, warnings

LANDINGS = st.sampled_from([0, 0.1, 1.2, 1.6, 3])


@settings(max_examples=settings().max_examples // 2)
@given(LANDINGS, LANDINGS, st.integers(2, 15), st.sampled_from([125, 200, 400]), st.integers(0, 2))
def test_its_forces_cover_those_of_a_beam_in_small_pieces(first, second, goings, landing, ends):
    keys = {"landings": [f"{first} m", f"{second} m"], "landing_thickness": f"{landing} mm"}
    calculation = calculate(project(STAIR, goings=goings, continuous_ends=ends, **keys))
    found, span = calculation.results()["sheets"]["m"], first + 0.26 * goings + second
    step = span / 20_000
    x = (np.arange(20_000) + 0.5) * step
    flight = 0.175 * np.hypot(175, 260) / 260 + 0.175 / 2
    thickness = np.where((x > first) & (x < span - second), flight, landing / 1000)
    load = (1.35 * (25 * thickness + 1.2) + 1.5 * 4) * step
    reactions = load @ (1 - x / span), load @ x / span
    free = np.cumsum(reactions[0] - np.cumsum(load)) * step
    assert (found["R_1"], found["R_2"]) == approx(reactions, rel=1e-3)
    assert found["M_Ed"] == approx(free.max(), rel=1e-3)
    for reaction, share in zip(reactions, (1 - x / span, x / span), strict=True):
        fixed = 3 * (free @ share) * step / span * bool(ends)
        assert found["M_top"] >= 0.999 * fixed
        assert found["V_Ed"] >= 0.999 * (reaction + fixed / span)
    assert ("FAILED" in assert_prints_well(calculation)) != calculation.passed


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ({"bars": "H8-250"}, "Bottom bars: tension steel"),
        ({"bars": "H12-25"}, "Bottom bars: gap between bars"),
        ({"waist": "125 mm"}, "Bottom bars: span/depth"),
        ({"landing_thickness": "125 mm"}, "Bottom bars: span/depth"),
        ({"basis": {"fire": "2 h"}, "cover": "25 mm"}, "Fire: axis distance"),
    ],
)
def test_what_is_too_weak_fails(keys, name):
    landed = {"landings": ["0 m", "1.6 m"]}
    assert failures(designed(STAIR, **landed)[1]) == set()
    assert name in failures(designed(STAIR, **landed, **keys)[1])


def test_steep_steps_are_warned_of_and_a_missing_landing_is_refused():
    assert "a riser of at most 180 mm" in warnings(calculate(project(STAIR, riser="200 mm")))
    assert "riser" not in warnings(calculate(project(STAIR, riser="180 mm")))
    assert "has no landing" in problems(project(STAIR, landing_thickness="150 mm"))[0][1]
