"""A grid building gives the same results as the framing plan that it is converted to."""

import copy
import json
import re
import tempfile
from pathlib import Path

import pytest
from buildings import building
from support import example_text, permanent, variable

import calcs
from calcs.editing.from_grid import as_framing
from calcs.project import yaml_tree
from calcs.project.findings import Findings
from calcs.reading import read_project

DESIGN = {"concrete": "C30/37", "exposure": "XC1", "fire": "60 min"}
WALL = {"height": "2 m", "weight": "2.5 kN/m2"}
SECONDARY = {"name": "S", "panel": "A-C/1-2", "along": "y", "section": "200 x 400 mm"}
CANOPY = {"name": "Canopy", "line": "1", "length": "1.5 m"}
BALCONY = {
    **{"name": "Balcony", "line": "A", "length": "2 m"},
    **{"beams": "300 x 600 mm", "edge_beam": "200 x 400 mm"},
}
OVERHANG = {"line": "2", "beyond": "C", "length": "2 m", "section": "300 x 600 mm"}
ALWAYS_SAID = 2


def as_text(project):
    if isinstance(project, str):
        return project
    return json.dumps({"format": 1, "project": {"title": "Test"}, **project}, indent=1)


def opened(project, reader):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "project.yaml")
        path.write_text(as_text(project), encoding="utf-8")
        return reader(path)


def as_data(project):
    return json.loads(json.dumps(yaml_tree.parse(as_text(project), Findings(""))))


def layouts(project):
    return opened(project, read_project).layouts


def convert(project):
    return as_framing(as_data(project), layouts(project).structure)


def sheets(project):
    return opened(project, calcs.calculate).results()["sheets"]


def said(converted):
    return " ".join(converted.changes)


def flat(node, path=()):
    if isinstance(node, list):
        node = dict(enumerate(node))
    if not isinstance(node, dict):
        return {path: node}
    return {at: each for key in node for at, each in flat(node[key], (*path, key)).items()}


def numbers(node):
    return {at: each for at, each in flat(node).items() if isinstance(each, int | float)}


def assert_close(after, before):
    assert before
    assert after == pytest.approx(before, rel=1e-6, abs=1e-6)


def movements(project):
    """In mm and mrad, of each joint, under G and Q."""
    gravity = layouts(project).gravity
    every = gravity.solution.movements.reshape(-1, 6, 2)
    return numbers(
        {
            (level, *(round(at, 6) for at in joint.at)): (1000 * every[node]).tolist()
            for (level, joint), node in gravity.model.nodes.items()
        }
    )


def by_place(project, table, name_of):
    """A schedule of spans, by where each is."""
    found, built = {}, layouts(project)
    for level in built.structure.levels:
        for member in built.at(level).members:
            place = tuple(round(at, 6) for end in member.in_plan for at in end)
            found[level, place] = table[level][member.line][name_of(member)]
    return found


def beam_forces(project, found):
    return numbers(by_place(project, found["beam-schedule"]["beams"], lambda span: span.where))


def assert_same_results(project):
    converted = convert(project)
    assert converted.refusal == ""
    before, after = sheets(project), sheets(converted.data)
    assert_close(movements(converted.data), movements(project))
    for case, old in before["whole"]["cases"].items():
        for part in ("reactions", "columns"):
            assert_close(numbers(after["whole"]["cases"][case][part]), numbers(old[part]))
    for sheet in ("takedown", "column-schedule", "foundations"):
        assert_close(numbers(after[sheet]), numbers(before[sheet]))
    assert_close(beam_forces(converted.data, after), beam_forces(project, before))
    return converted, before, after


SAME = {
    "setbacks and sizes": building(
        storeys=[{}, {"plan": ["A-C/1-2", "A-B/2-3"]}],
        bracing="unbraced",
        base="pinned",
        options={"wind_share": "stiffness", "lateral": "stiffness"},
        beam_sizes=[{"line": "B", "section": "0.25 x 0.7 m", "levels": ["L2"]}],
        column_sizes=[
            {"line": "2", "diameter": "450 mm"},
            {"at": "A/1", "x": "600 mm", "y": "300 mm", "levels": ["L1"]},
        ],
        walls=[{"line": "3", **WALL}, {"line": "1", "between": ["C", "B"], **WALL}],
    ),
    "secondary beams and panels": building(
        storeys=2,
        slab_transfer="yield-line",
        secondary_beams=[
            SECONDARY | {"at": ["2 m", "4.2 m"]},
            SECONDARY | {"name": "T", "panel": "B-C/2-3", "along": "x", "levels": ["L1"]},
        ],
        panels=[
            {"at": "A-C/1-3", "floor": "store", "levels": ["L2"]},
            {"at": "B-C/1-2", "part": 2, "floor": "office", "drop": "50 mm"},
            {"at": "A-B/2-3", "void": True, "name": "Well"},
        ],
        walls=[{"line": "S", **WALL}],
        loads=[variable(line="S", between=["2", "1"], point="20 kN", at="1 m")],
    ),
    "cantilevers": building(
        cantilever_slabs=[CANOPY | {"slab": "150 mm"}, BALCONY | {"floor": "store"}],
        cantilever_beams=[OVERHANG],
        walls=[
            {"line": "Canopy", "between": ["A", "B"], **WALL},
            {"line": "Balcony", **WALL},
            {"line": "2", **WALL},
            {"line": "1", "between": ["A", "tip"], **WALL},
        ],
        loads=[
            variable(line="2", between=["tip", "C"], point="15 kN", at="0 m"),
            variable(line="Canopy", between=["C", "B"], point="5 kN", at="1 m"),
            permanent(line="3", udl="4 kN/m"),
        ],
    ),
    "loads with positions": building(
        x=(6, 5, 4),
        y=(4,),
        secondary_beams=[SECONDARY | {"panel": "B-C/1-2"}],
        cantilever_slabs=[CANOPY | {"between": ["B", "C"]}],
        loads=[
            permanent(line="2", between=["C", "B"], linear=["2 kN/m", "9 kN/m"], to="4 m"),
            variable(line="2", between=["B", "D"], area="3 kN/m2", width="2 m"),
            permanent(line="2", between=["C", "D"], wall="50 mm screed", height="2 m", to="1 m"),
            variable(line="Canopy", linear=["1 kN/m", "6 kN/m"], to="4 m"),
            variable(line="Canopy", point="8 kN", at="2.5 m"),
            variable(line="2", between=["A", "B"], point="90 kN", at="6 m"),
        ],
    ),
    "stairs": building(
        x=(6, 2.5),
        y=(5, 4),
        storeys=2,
        panels=[{"at": "B-C/1-2", "void": True}],
        stairs=[
            {"name": "Stair", "at": "B-C/1-2", "rises": "-y", "turns": "left"}
            | {"going": "255 mm", "waist": "160 mm", "landing_beam": "230 x 380 mm"}
            | {"permanent": "50 mm screed", "variable": "3 kN/m2"}
        ],
    ),
}


@pytest.mark.parametrize("name", SAME)
def test_results_are_the_same(name):
    converted, _, _ = assert_same_results(SAME[name])
    assert not re.search("several runs|weight of|wind's forces|one joint", said(converted))


def test_bars_are_the_same():
    project = building(
        x=(6, 5),
        y=(4, 5),
        basis=DESIGN,
        secondary_beams=[SECONDARY],
        cantilever_slabs=[CANOPY | {"line": "3"}, BALCONY],
        footings={
            "bearing_pressure": "200 kN/m2",
            "pads": [{"at": "B/1-3", "thickness": "450 mm"}],
        },
        reinforcement={
            "beams": [
                {"line": "2", "between": ["B", "C"], "bottom": "3H25"},
                {"line": "1", "between": ["A", "tip"], "top": "3H20"},
                {"line": "3", "links": "H10-150"},
                {"line": "S", "bottom": "2H20"},
            ],
            "columns": [{"at": "A-B/2", "bars": "4H25"}],
            "slabs": [
                {"at": ["A-B/1-3", "Balcony"], "bottom": "H12-150"},
                {"at": "Canopy", "top": "H12-100"},
            ],
        },
    )
    converted, before, after = assert_same_results(project)

    def bars(project, found):
        schedule, plan = found["design:schedule"], layouts(project).structure.storeys[0].plan
        slabs = {
            tuple(round(at, 6) for at in slab.centroid): schedule["slabs"][
                schedule["panels"]["L1"][slab.name]
            ]
            for slab in plan.slabs
        }
        beams = by_place(project, schedule["beams"], lambda span: span.where)
        every = flat([slabs, beams, schedule["columns"], schedule["footings"]])
        return {at: each for at, each in every.items() if at[-1] in ("bars", "links", "h", "L_x")}

    assert bars(converted.data, after) == bars(project, before)
    given = {"3H25", "3H20", "H10-150", "2H20", "4H25", "H12-150", "H12-100", 0.45}
    assert given <= set(bars(converted.data, after).values())


@pytest.mark.parametrize("name", ["office-whole", "office-design"])
def test_an_office_moves_the_same(name):
    project = example_text(name)
    converted = convert(project)
    assert converted.refusal == ""
    assert "plane frames under wind" in said(converted)
    assert_close(movements(converted.data), movements(project))


@pytest.mark.parametrize("name", ["starter", "office-wind-profile"])
def test_an_examples_listed_sheets_are_the_same(name):
    project = example_text(name)
    before, after = sheets(project), sheets(convert(project).data)
    for sheet in as_data(project)["sheets"]:
        old, new = (list(numbers(each[sheet["id"]]).values()) for each in (before, after))
        assert_close(new, old)


def test_listed_sub_frames_follow_their_spans_new_names():
    two_point = {"type": "subframe", "frame": "2", "level": "L1", "method": "two-point"}
    project = building() | {
        "sheets": [
            two_point | {"id": "a", "span": "B-C"},
            two_point | {"id": "b", "cases": ["A-B:max-min"]},
        ]
    }
    del project["building"]["bracing"]
    converted = convert(project)
    before, after = sheets(project), sheets(converted.data)
    for sheet in "ab":
        old, new = (list(numbers(each[sheet]).values()) for each in (before, after))
        assert_close(new, old)
    assert converted.data["sheets"][1]["span"] == "B/2-C/2"
    assert "now calculated too" in said(converted)
    assert "taken as braced" in said(converted)


def test_the_irregular_example_differs_only_as_it_says():
    project = example_text("irregular")
    converted = convert(project)
    for phrase in ("lines 1 and 2 will be in several runs", "weight of beam 3", "wind's forces"):
        assert phrase in said(converted)
    before, after = movements(project), movements(converted.data)
    assert after == pytest.approx(before, abs=0.05)
    variable_only = [at for at in before if at[-1] == 1]
    assert_close([after[at] for at in variable_only], [before[at] for at in variable_only])


def test_a_plain_grid_is_written_short_and_as_typed():
    project = building(storeys=2, walls=[{"line": "A", "height": "2 m", "weight": "20 mm granite"}])
    data = as_data(project)
    untouched = copy.deepcopy(data)
    converted = as_framing(data, layouts(project).structure)
    assert data == untouched
    assert list(converted.data["building"]) == ["grid", "storeys", "floors", "framing", "bracing"]
    framing = converted.data["building"]["framing"]
    assert framing["columns"] == [{"at": "A-C/1-3", "x": "400 mm", "y": "400 mm"}]
    assert [beam["name"] for beam in framing["beams"]] == list("123ABC")
    assert framing["beams"][0] == {
        "name": "1",
        "from": "A/1",
        "to": "C/1",
        "section": "300 x 600 mm",
    }
    assert framing["walls"] == [{"beams": ["A"], "height": "2 m", "weight": "20 mm granite"}]
    assert len(converted.changes) == ALWAYS_SAID
    assert {type(value) for value in flat(converted.data).values()} == {str}


def test_names_that_are_made_up_give_way_to_those_that_were_typed():
    long = "L" * 40
    project = building(
        storeys=2,
        secondary_beams=[
            SECONDARY | {"levels": ["L1"]},
            SECONDARY | {"name": "S.1", "panel": "A-B/2-3"},
            SECONDARY | {"name": long, "levels": ["L2"]},
        ],
    )
    names = layouts(convert(project).data).structure.lines[6:]
    assert set(names) == {"S.1", "S.1 (2)", "S.2", f"{long[:38]}.1", f"{long[:38]}.2"}


def test_places_with_no_column_are_left_out():
    project = building(
        storeys=[{"plan": ["A-C/1-2", "A-B/2-3"]}, {"plan": "A-B/1-3"}],
        basis=DESIGN,
        footings={
            "bearing_pressure": "200 kPa",
            "pads": [{"at": ["A/1", "C/3"], "bars": "H16-150"}],
        },
        reinforcement={"columns": [{"at": ["A/1", "C/1"], "bars": "4H25", "levels": ["L1", "L2"]}]},
    )
    structure = layouts(convert(project).data).structure
    given = [[name for name, c in each.columns.items() if c.bars] for each in structure.storeys]
    assert given == [["A/1", "C/1"], ["A/1"]]
    assert [name for name, c in structure.storeys[0].columns.items() if c.pads] == ["A/1"]


@pytest.mark.parametrize(
    ("keys", "phrase"),
    [
        (
            {
                "secondary_beams": [SECONDARY],
                "panels": [{"at": "A-B/1-2", "part": 1, "void": True}],
                "cantilever_slabs": [CANOPY],
            },
            "Only part of cantilever slab Canopy A-B has slab behind it",
        ),
        ({"secondary_beams": [SECONDARY], "cantilever_slabs": [CANOPY]}, "each panel behind"),
        (
            {"x": (6.0004, 5), "loads": [variable(line="1", between=["B", "C"], udl="9 kN/m")]},
            "rounded to the millimetre",
        ),
        (
            {
                "columns": {"x": "900 mm", "y": "300 mm"},
                "secondary_beams": [SECONDARY | {"at": "0.4 m"}],
            },
            "meet at one joint",
        ),
    ],
)
def test_a_difference_is_told(keys, phrase):
    converted = convert(building(**keys))
    assert phrase in said(converted)
    assert converted.refusal == ""
    assert layouts(converted.data).structure.building.framing


SUB_FRAME = {"id": "mine", "type": "subframe", "frame": "1", "level": "L1"}


@pytest.mark.parametrize(
    ("project", "phrase"),
    [
        (example_text("office-wind"), "Remove sheets sway and combined"),
        (example_text("tower"), "Remove sheets sway and level-2"),
        (
            building(bracing="unbraced", options={"lateral": "portal", "sharing": "bay-width"}),
            "The portal method",
        ),
        (
            building(beam_sizes=[{"line": "1", "between": ["A", "B"], "section": "300 x 700 mm"}])
            | {"sheets": [SUB_FRAME]},
            "Sheet mine is for all of line 1",
        ),
        (
            building(basis=DESIGN) | {"sheets": [SUB_FRAME | {"bars": [{"bottom": "3H20"}]}]},
            "move the bars of sheet mine",
        ),
        (
            building(
                basis=DESIGN,
                cantilever_beams=[OVERHANG],
                reinforcement={"beams": [{"line": "2", "between": ["C", "tip"], "top": "3H20"}]},
            ),
            "cannot name a free end",
        ),
    ],
    ids=["office-wind", "tower", "portal", "split frame", "listed bars", "free end"],
)
def test_what_would_be_lost_is_refused_and_the_rest_still_reads(project, phrase):
    converted = convert(project)
    assert phrase in converted.refusal
    assert layouts(converted.data).structure.building.framing


@pytest.mark.parametrize(
    "keys",
    [
        {"secondary_beams": [SECONDARY | {"at": "0.22 m"}]},
        {
            "storeys": [{"plan": ["A-C/1-2", "A-B/2-3"]}],
            "cantilever_beams": [
                OVERHANG | {"line": "3", "beyond": "B", "length": "5.9 m"},
                OVERHANG | {"line": "C", "beyond": "2", "length": "4 m"},
            ],
        },
    ],
)
def test_beams_that_a_framing_plan_cannot_keep_apart_are_refused(keys):
    converted = convert(building(**keys))
    assert "overlap or all but touch" in converted.refusal
    with pytest.raises(calcs.InputError):
        layouts(converted.data)
