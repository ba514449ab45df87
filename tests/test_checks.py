"""Each check must be able to fail. A fault is put into the hand method, and has to be caught."""

from dataclasses import replace

import pytest
from support import calculate, example_text, failed

from calcs.analysis.hand import distribution
from calcs.analysis.hand.envelope import Case
from calcs.analysis.hand.span import Span
from calcs.codes import bs8110, fixed_end, mechanics
from calcs.loading import span_loads

STIFFNESS = "Direct stiffness solution"


def scale(monkeypatch, module, name, by=1.01):
    true = getattr(module, name)
    wrong = replace(true, function=lambda *operands: by * true.function(*operands))
    monkeypatch.setattr(module, name, wrong)


def failures(name):
    return failed(calculate(example_text(name)))


@pytest.mark.parametrize("formula", ["uniform", "point", "patch", "ramp_at_heavy_end"])
def test_a_wrong_fixed_end_moment_is_caught_by_the_stiffness_solution_alone(monkeypatch, formula):
    scale(monkeypatch, fixed_end, formula)
    assert failures("mixed-loads") == {STIFFNESS}


def test_a_wrong_second_moment_of_area(monkeypatch):
    wrong = replace(mechanics.rectangle_inertia, function=lambda b, h: h * b**3 / 12)
    monkeypatch.setattr(mechanics, "rectangle_inertia", wrong)
    assert failures("mall") == {STIFFNESS}


@pytest.mark.parametrize("name", ["mall", "substitute-frame"])
def test_a_wrong_carry_over_is_caught_even_where_the_table_is_cut_short(monkeypatch, name):
    monkeypatch.setattr(distribution, "CARRY_OVER", 0.45)
    assert failures(name) == {STIFFNESS}


def test_factors_that_do_not_add_to_one_unbalance_the_joints(monkeypatch):
    scale(monkeypatch, mechanics, "distribution_factor", 0.99)
    assert "Joint equilibrium" in failures("substitute-frame")


def test_exchanged_end_shears_unbalance_the_spans_but_not_the_reactions(monkeypatch):
    true = Span.__post_init__

    def exchange(span):
        true(span)
        span.end_shears = span.end_shears[::-1]

    monkeypatch.setattr(Span, "__post_init__", exchange)
    found = failures("mall")
    assert "Span equilibrium" in found
    assert "Reactions against load" not in found


def test_a_reaction_that_counts_a_load_twice(monkeypatch):
    true = Case.reaction
    monkeypatch.setattr(Case, "reaction", lambda case, joint: true(case, joint) + (joint == 0))
    assert failures("mall") == {"Reactions against load"}


def test_a_load_that_drops_out_of_a_total(monkeypatch):
    true = span_loads.add_up

    def forgetful(sheet, name, length, items):
        return replace(true(sheet, name, length, items[:-1]), items=tuple(items))

    monkeypatch.setattr("calcs.sheets.subframe.frame.add_up", forgetful)
    assert {"Reactions against load", "Span equilibrium", STIFFNESS} <= failures("mall")


def test_a_peak_in_the_wrong_place(monkeypatch):
    monkeypatch.setattr(Span, "greatest", property(lambda span: span.least))
    assert STIFFNESS in failures("mall")


def test_printed_working_that_departs_from_the_analysis(monkeypatch):
    scale(monkeypatch, mechanics, "zero_shear_under_udl")
    assert "Printed working: Point of zero shear" in failures("mall")


def test_a_mistyped_slab_coefficient(monkeypatch):
    monkeypatch.setitem(bs8110.BETA_VY, (0, 0), {"C": 0.38})
    assert failures("office-gravity") == {"Panels balance"}
