"""Each short cut in design against the long way round, on seeded members."""

import math
import random
import re
from functools import cache, partial
from unittest.mock import patch

import numpy as np
import pytest
from buildings import building, random_buildings
from hypothesis import given
from members import BEAM, COMBINED, PAD, SLAB, UNDER_WALL, project
from pytest import approx
from support import calculate, example_path

from calcs.analysis.column_cases import ColumnCase, Ends
from calcs.analysis.hand import along
from calcs.analysis.hand.span import Span
from calcs.analysis.section import Section, Steel
from calcs.analysis.whole import torsion
from calcs.analysis.whole.along import Curve, may_govern
from calcs.codes.concrete.bars import Bars, Layer
from calcs.design import anchorage
from calcs.design.beams import choosing, faces
from calcs.design.columns import section as column_section
from calcs.design.columns import stacks
from calcs.design.columns.bars import prepared
from calcs.design.columns.cases import check_case
from calcs.design.columns.ceilings import ceilings, forces_of, least_resistances
from calcs.design.columns.screen import Screen, severity
from calcs.design.columns.section import Axis, Shaft
from calcs.design.materials import Materials, mm
from calcs.design.pads import ground, sizing
from calcs.design.slabs.bars import Meshed
from calcs.loading.forms import Distributed, Point
from calcs.reading import read_project
from calcs.record import addresses
from calcs.record.trial import Trial
from calcs.record.values import Value
from calcs.record.writer import SheetWriter
from calcs.sheets import basis
from calcs.sheets.calculate import solve
from calcs.structure.model import Lift


@cache
def materials():
    read, sheet = read_project(example_path("rc-sections")), SheetWriter("", "", "summary")
    return Materials(sheet, read.file, basis.write_opening(sheet, read))


def seeded_column(seed):
    """From stocky to very slender, and from tension to more than it can hold."""
    pick, mat = random.Random(seed), materials()
    is_round = pick.random() < 0.25
    sides = [pick.randrange(250, 700, 25) for _ in "xy"]
    x, y = (
        Axis(way, mm("h", sides[0] if is_round else side), mm("l_0", pick.uniform(1500, 9000)))
        for way, side in zip("xy", sides, strict=True)
    )
    shaft = Shaft(
        (x, y),
        braced=pick.random() < 0.75,
        cover=mm("c", 30),
        in_sway_frame=pick.random() < 0.4,
        link=8,
        is_end=pick.random() < 0.15,
        is_round=is_round,
    )
    bars = Layer(pick.choice([6, 8, 12]), pick.choice([12, 16, 25, 32]))
    found = prepared(mat, shaft, pick.choice(column_section.arrangements(shaft, bars))[-1]).found
    heaviest = pick.choice([0.3, 0.7, 1.1]) * found.N_max.magnitude / 1e3

    def options(way):
        most = pick.choice([0, 0.02, 0.1, 0.2]) * found.N_max.magnitude * way.h.magnitude / 2e6
        pairs = (
            [pick.uniform(-most, most) for _ in Ends._fields] for _ in range(pick.randint(1, 4))
        )
        return [Ends(top, pick.choice([foot, foot, top, -top])) for top, foot in pairs]

    forces = [0.0, *(heaviest * pick.uniform(-0.15, 1) for _ in range(24))]
    cases = [ColumnCase(f"{i}", N, (options(x), options(y))) for i, N in enumerate(forces)]
    return mat, found, cases


@pytest.mark.parametrize("seed", range(150))
def test_the_screen_of_a_columns_cases_misses_none_that_governs(seed):
    mat, found, cases = seeded_column(seed)
    worked = [Trial(partial(check_case, mat=mat, found=found, case=case)) for case in cases]
    for trial, ceiling in zip(worked, ceilings(mat, found, forces_of(cases)), strict=True):
        assert trial.utilisation <= ceiling
    for count in (1, 3, len(cases)):
        screen, among = Screen(mat, cases[-count:]), worked[-count:]
        assert screen.governing(found).found.case is max(among, key=severity).found.case
        for target in (0.6, 1.0):
            assert screen.serves(found, target) == (not any(t.shortfall(target) for t in among))


@pytest.mark.parametrize("is_round", [False, True])
def test_the_least_resistance_is_under_the_true_one_and_near_it(is_round):
    steel = Steel(50, 1473), Steel(200, 982), Steel(350, 1473)
    section = Section(400, 400, steel, 17, 435, net=True, is_round=is_round)
    forces = np.linspace(section.curve()[0][0], section.curve()[-1][0], 2001)[1:-1]
    true = np.array([section.resistance(N) for N in forces])
    gaps = true - least_resistances(section, forces)
    assert gaps.min() >= 0
    assert gaps.max() < 0.1 * true.max()


def seeded_member(seed):
    pick = random.Random(seed)

    def loads(most):
        moments = {f"moment_{way}": f"{pick.uniform(0, most / 15):.0f} kNm" for way in "xy"}
        return {"axial": f"{pick.uniform(most / 4, most):.0f} kN", **moments}

    size = pick.choice([400, 2000, 6000])
    kind, keys = pick.choice(
        [
            *[(PAD, {"permanent": loads(size), "variable": loads(size / 2)})] * 3,
            (PAD, {"permanent": loads(size), "thickness": "350 mm"}),
            (SLAB, {"variable": f"{pick.uniform(1, 60):.1f} kN/m2"}),
            (UNDER_WALL, {"bearing_pressure": f"{pick.randint(120, 400)} kN/m2"}),
            (COMBINED, {"distance": f"{pick.uniform(2, 5):.1f} m"}),
        ]
    )
    return project(kind, basis={"target_utilisation": pick.choice([1, 0.85])}, **keys)


@pytest.mark.parametrize("seed", range(30))
def test_footings_and_slabs_are_the_same_with_every_choice_tried(seed, monkeypatch):
    screened = calculate(seeded_member(seed)).results()
    monkeypatch.setattr(Meshed, "A_wanted", 0.0)
    monkeypatch.setattr(ground, "is_overloaded", lambda *_: False)
    monkeypatch.setattr(sizing, "_fails_in_shear", lambda *_: False)
    every = calculate(seeded_member(seed)).results()
    assert (screened["sheets"], screened["checks"]) == (every["sheets"], every["checks"])


@pytest.mark.parametrize("seed", range(30))
def test_a_beams_bars_are_the_same_with_every_layout_tried(seed, monkeypatch):
    pick = random.Random(seed)
    b, h = pick.randrange(150, 700, 50), pick.randrange(250, 1000, 50)
    M = pick.choice([0.002, 0.02, 0.1, 0.25]) * 30 * b * (h - 50) ** 2 / 1e6
    beam = project(BEAM, section=f"{b} x {h} mm", moment=f"{M:.1f} kNm", shear="30 kN")
    screened = calculate(beam).results()
    monkeypatch.setattr(choosing, "_is_too_light", lambda *_: False)
    monkeypatch.setattr(faces, "deepest_inset", lambda *_: math.inf)
    every = calculate(beam).results()
    assert (screened["sheets"], screened["checks"]) == (every["sheets"], every["checks"])


@pytest.mark.parametrize("seed", range(30))
def test_a_trial_that_remembers_finds_what_a_sheet_does(seed):
    pick, mat = random.Random(seed), materials()
    web = faces.Web(mm("b", pick.choice([200, 300])), mm("h", 600), mm("c", 30), 8)
    face = faces.Face(
        Value("M_Ed", 90.0, "kNm"), Value("", 0.6), seating=faces.Seating(drop=pick.choice([0, 12]))
    )
    bars = Bars((Layer(pick.choice([2, 4]), pick.choice([16, 25])),) * pick.choice([1, 2]))
    working = partial(
        faces.check_face, mat=mat, web=web, face=face, bars=bars, opposite=faces.HANGERS
    )
    sheet = SheetWriter("", "", "full")
    working(sheet)
    worked = [(c.name, c.value.magnitude, c.limit.magnitude) for c in sheet.finish().checks]
    for trial in (Trial(working), Trial(working)):
        assert [
            (v.name, v.demand.magnitude, v.capacity.magnitude) for v in trial.verdicts
        ] == worked


@pytest.mark.parametrize("seed", range(20))
def test_a_members_name_leaves_an_address_as_a_pattern_would_take_it(seed):
    pick = random.Random(seed)
    for _ in range(200):
        name, part = ("".join(pick.choices("aa1--", k=pick.randrange(most))) for most in (4, 12))
        left = part
        if name in part:
            left = addresses.slug(re.sub(rf"(?<!\w){name}(?!\w)", "", part))
        assert addresses.without(name, part) == (left and f"/{left}")


@pytest.mark.parametrize("seed", range(40))
def test_a_bend_crushes_where_its_printed_steps_say_so(seed):
    pick, mat = random.Random(seed), materials()
    size, a_b = pick.choice([12, 16, 20, 25, 32]), pick.uniform(20, 60)
    room = anchorage.Room(pick.uniform(100, 500), None, pick.random() < 0.5)
    stress, length = Value("σ", pick.uniform(100, 435), "MPa"), mm("l", room.length)
    found = anchorage.Anchored(stress, length, length)
    bend = partial(anchorage._bend, mat=mat, size=size, a_b=a_b, room=room, found=found, advice="")
    for mandrel in range(4 * size, 30 * size, size):
        fails = "Bearing in the bend" in Trial(partial(bend, mandrel=mandrel)).failures
        assert anchorage._crushes(mat, size, stress, a_b, room, mandrel) == fails


@pytest.mark.parametrize("seed", range(20))
def test_the_reach_of_many_cases_is_that_found_step_by_step(seed):
    pick = random.Random(seed)
    spans = [
        Span(
            6,
            (
                Distributed(0, 6, *(pick.uniform(0, 40) for _ in "ab")),
                Point(pick.uniform(1, 5), 50),
            ),
            (-pick.uniform(0, 200), pick.uniform(0, 200)),
        )
        for _ in range(6)
    ]
    limit, xs = pick.uniform(10, 120), np.linspace(0, 3, 1201)
    passed = [x for x in xs if any(-span.moment_at(x) > limit for span in spans)]
    found = along.reach(6, [partial(along.hogging, span) for span in spans], limit, 0, 0.05)
    assert found == approx(min(0.05 * math.floor(passed[-1] / 0.05 + 1 + 1e-9), 3) if passed else 0)


def test_a_curve_is_read_as_numpy_reads_it():
    xs, values = np.array([0, 1, 2, 2, 3.5, 5]), np.array([9, -2, 4, 7, 1, 3.0])
    curve = Curve(xs, values, "abcdef")
    for x in np.linspace(-1, 6, 57):
        assert curve.at(x) == (
            approx(max(np.interp(x, xs, values), 0)),
            "abcdef"[abs(xs - x).argmin()],
        )


def test_reactions_by_reciprocity_are_those_of_solving_each_pattern():
    layouts = read_project(example_path("irregular")).layouts
    gravity = layouts.gravity
    rows = [gravity.rows.column(lift, "N") for lift in layouts.structure.feet]
    for quick, factors in zip(gravity.patterns_at_feet(), [(1, 0), (0, 1)], strict=True):
        assert np.array(quick) == approx(np.array(gravity.patterns(*factors))[:, rows], abs=1e-7)


@pytest.mark.parametrize("seed", range(12))
def test_no_beam_needs_torsion_where_the_columns_stand_alone(seed, monkeypatch):
    pick = random.Random(seed)
    x, y = ([pick.choice([3, 6, 9]) for _ in range(pick.randint(1, 3))] for _ in "xy")
    columns = {way: f"{pick.choice([200, 400])} mm" for way in "xy"}
    bracing = pick.choice(["braced", "unbraced"])
    grid = building(x, y, pick.randint(1, 4), columns=columns, bracing=bracing)
    solved = calculate(grid)._project.layouts.gravity
    assert torsion.stands_on_columns_alone(solved.model)
    monkeypatch.setattr(torsion, "stands_on_columns_alone", lambda _: False)
    assert torsion.needing_torsion(solved) == []


@given(random_buildings())
def test_the_same_beams_need_torsion_without_the_screen(drawn):
    solved = calculate(drawn[0])._project.layouts.gravity
    with patch.object(torsion, "stands_on_columns_alone", lambda _: False):
        the_long_way = torsion.needing_torsion(solved)
    assert torsion.needing_torsion(solved) == the_long_way


def test_columns_on_pins_or_beams_on_beams_do_not_stand_alone():
    on_pins = calculate(building(base="pinned"))._project
    for read in (on_pins, read_project(example_path("irregular"))):
        assert not torsion.stands_on_columns_alone(read.layouts.gravity.model)


def seeded_spans(pick):
    loads = [
        (Distributed(0, 6, *(pick.uniform(-5, 40) for _ in "ab")), Point(pick.uniform(1, 5), 50))
        for _ in range(3)
    ]
    moments = [-120, -60, -60, 0, 45, 150]
    return [
        Span(6, pick.choice(loads), (pick.choice(moments), -pick.choice(moments)))
        for _ in range(14)
    ]


@pytest.mark.parametrize("seed", range(20))
def test_the_cases_left_out_of_a_span_govern_nowhere(seed):
    pick = random.Random(seed)
    spans = seeded_spans(pick)
    for measure, screen in (
        (along.hogging, along.may_hog_most),
        (along.shear, along.may_shear_most),
    ):
        kept = screen(spans)
        assert len(kept) < len(spans)
        for _ in range(20):
            ends = sorted(pick.uniform(0, 6) for _ in "ab")
            every, few = (max(measure(span, *ends) for span in each) for each in (spans, kept))
            assert few == approx(every, abs=1e-9)


def test_a_curve_is_left_out_only_if_another_covers_it():
    xs = np.array([0.0, 1, 2])
    low, high, twin, crossing = (
        Curve(xs, np.array(values), "abc")
        for values in ([1.0, 2, 3], [2.0, 2, 4], [2, 2 + 1e-12, 4], [0, 2.001, 0])
    )
    elsewhere = Curve(xs * 2, low.values, "abc")
    assert may_govern([low, high, twin, crossing, elsewhere]) == [high, crossing, elsewhere]


@cache
def solved_columns(name):
    return solve(read_project(example_path(name)), None, "verdict", lambda _: None)[1].columns


@pytest.mark.parametrize("name", ["office-design", "house"])
def test_a_columns_greatest_forces_are_those_of_all_its_cases(name):
    forces = solved_columns(name)
    for lift in forces.loads:
        extremes = forces.extremes(lift)
        assert forces.greatest_force(lift) == approx(extremes["N_max"].used.value, abs=1e-5)
        for number, way in enumerate("xy"):
            greatest = max(extremes[f"M_{way}_{end}"].used.value for end in Ends._fields)
            assert forces.greatest_moment(lift, number) == approx(greatest, abs=1e-5)


def test_columns_are_alike_only_where_their_cases_are_mirror_images():
    forces, alike = solved_columns("office-design"), {}
    for lift in forces.loads:
        alike.setdefault(forces.likeness(lift), []).append(lift)
    assert [Lift(name, "1") for name in ("A/1", "D/1", "A/12", "D/12")] in [
        sorted(lifts, key=lambda each: (len(each.column), each.column)) for lifts in alike.values()
    ]
    for lifts in alike.values():
        assert len({frozenset(stacks._mirror_blind(forces.of_whole(each))) for each in lifts}) == 1


@pytest.mark.parametrize("seed", range(30))
def test_a_screen_that_has_met_other_bars_answers_as_a_new_one_does(seed):
    mat, found, cases = seeded_column(seed)
    cases = [case._replace(N=0.6 * case.N) for case in cases[:6]]
    used = Screen(mat, cases)
    for part in (0.2, 0.5, 1, 3, 0.7):
        other = prepared(mat, found.shaft, found.cage, part * found.A_s.magnitude).found
        assert used.serves(other) == Screen(mat, cases).serves(other)
