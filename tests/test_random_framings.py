"""Seeded framing plans against Pynite, against their own weight, and against themselves moved."""

from functools import cache

import numpy as np
import pytest
from framings import random_framing
from outside import Outside
from pytest import approx
from support import calculate, failed

SEEDS = [0, 1, 3, 4, 7, 11, 17, 23]


def whole_sheet(framed):
    calculation = calculate(framed.project())
    assert failed(calculation) == set()
    return calculation.results()["sheets"]


@cache
def both(seed):
    framed = random_framing(seed)
    return framed, whole_sheet(framed), Outside(framed).solved()


def flat(node, path=()):
    if not isinstance(node, dict):
        return {path: node}
    return {k: v for key, each in node.items() for k, v in flat(each, (*path, key)).items()}


def assert_near(ours, theirs, part):
    """Each force is within a part of the greatest of its kind."""
    ours, theirs = flat(ours), flat(theirs)
    assert ours.keys() == theirs.keys()
    for kind in {path[-1] for path in theirs}:
        own = {path: force for path, force in theirs.items() if path[-1] == kind}
        gap = part * max(map(abs, own.values())) + 1e-3
        assert {path: ours[path] for path in own} == approx(own, abs=gap)


def test_the_seeds_have_every_kind_of_framing():
    plans = [random_framing(seed) for seed in SEEDS]
    for has in (
        lambda plan: plan.stumps,
        lambda plan: plan.voids,
        lambda plan: plan.bracing == "braced",
        lambda plan: plan.base == "pinned",
        lambda plan: "Edge" in [beam.name for beam in plan.beams],
        lambda plan: "C11" in [column.name for column in plan.columns],
        lambda plan: any(column.first for column in plan.columns),
    ):
        assert {bool(has(plan)) for plan in plans} == {True, False}


@pytest.mark.parametrize("seed", SEEDS)
def test_forces_agree_with_pynite(seed):
    framed, found, outside = both(seed)
    assert list(found["whole"]["cases"]) == outside.cases
    for case, ours in found["whole"]["cases"].items():
        beams, columns = {}, {}
        for storey, level in enumerate(framed.levels):
            for beam in framed.beams:
                _, M, V = outside.beam(storey, beam, case)
                forces = {"hogging": -M.min(), "sagging": M.max(), "shear": abs(V).max()}
                beams.setdefault(level, {})[beam.name] = {k: max(f, 0) for k, f in forces.items()}
            for column in (c for c in framed.columns if c.first <= storey):
                (N, *foot), (_, *top) = outside.column(storey, column, case)
                forces = {"N": N, "M_top": np.hypot(*top), "M_foot": np.hypot(*foot)}
                columns.setdefault(column.name, {})[level] = forces
        feet = {c.name: outside.foot(c, case) for c in framed.columns if not c.first}
        assert_near(ours, {"beams": beams, "columns": columns, "reactions": feet}, 0.01)
    for storey, wind in outside.wind.items():
        assert found["whole"]["floors"][framed.levels[storey]] == approx(wind, abs=0.01)


@pytest.mark.parametrize("seed", SEEDS)
def test_all_the_load_reaches_the_ground_by_both_routes(seed):
    _, found, outside = both(seed)
    for case in "GQ":
        reactions = found["whole"]["cases"][case]["reactions"].values()
        by_hand = [levels.get("L1") for levels in found["takedown"]["columns"].values()]
        assert sum(foot["N"] for foot in reactions) == approx(outside.totals[case], rel=5e-4)
        assert sum(foot[f"{case}_k"] for foot in by_hand if foot) == approx(
            outside.totals[case], rel=5e-4
        )


def under_gravity(found):
    """What must not depend on how the plan is drawn, from both solutions."""
    cases = found["whole"]["cases"]
    greatest = {
        level: {
            name: {
                kind: max(
                    f.get("hand", 0)
                    for span in spans.values()
                    for k, f in span.items()
                    if kind in k
                )
                for kind in ("hogging", "sagging", "shear")
            }
            for name, spans in beams.items()
        }
        for level, beams in found["beam-schedule"]["beams"].items()
    }
    by_action = {c: {kind: cases[c][kind] for kind in ("beams", "columns")} for c in "GQ"}
    return {"whole": by_action, "takedown": found["takedown"]["columns"], "hand": greatest}


@pytest.mark.parametrize("seed", SEEDS[1::2])
def test_forces_do_not_depend_on_how_the_plan_is_drawn(seed):
    framed, found, _ = both(seed)
    ways = [framed.turned(37 * (seed + 1), (500, -80)), framed.mirrored(), framed.shuffled(seed)]
    for other in ways:
        assert_near(under_gravity(whole_sheet(other)), under_gravity(found), 1e-3)


def test_a_quarter_turn_swaps_the_winds():
    framed, found, _ = next(both(s) for s in SEEDS if random_framing(s).bracing == "unbraced")
    ours, turned = found["whole"]["cases"], whole_sheet(framed.turned(90))["whole"]["cases"]
    for kind in ("beams", "columns"):
        assert_near(turned["W_y"][kind], ours["W_x"][kind], 1e-4)
