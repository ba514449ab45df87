"""The form for a plain building, and the schema that editors complete from."""

import json

import pytest
from jsonschema import Draft7Validator
from pytest import approx
from ruamel.yaml import YAML
from support import EXAMPLES, ROOT, calculate, edited, example_text

from calcs.editing.plain import parsed
from calcs.project.schema import project_schema
from calcs.workbench.form import FormError, project_text

ANSWERS = {
    "title": 'Block #2: "east", <b>',
    **{"spans_x": "6, 5", "spans_y": "4", "heights": "4, 3"},
    **{"beam_x_b": "300", "beam_x_h": "600", "beam_y_b": "200", "beam_y_h": "500"},
    **{"column_x": "400", "column_y": "300"},
    **{"typical_slab": "200", "typical_finishes": "1", "typical_imposed": "3"},
    **{"roof_slab": "160", "roof_finishes": "2", "roof_imposed": "0.75"},
    **{"wall_weight": "2", "wall_height": "2.5", "parapet": "1"},
    **{"use": "office", "base": "fixed", "bracing": "braced"},
}
WINDY = {"bracing": "unbraced", "zone": "1", "terrain": "3", "importance": "II"}
EVERYTHING = WINDY | {
    "wind_share": "width",
    "concrete": "C30/37",
    "exposure": "XC1",
    "bearing": "200",
}


def test_every_load_in_the_form_reaches_the_ground():
    calculation = calculate(project_text(ANSWERS))
    slabs = 44 * (5 + 1 + 4 + 2)
    beams = 25 * sum(22 * 0.3 * (0.6 - h) + 12 * 0.2 * (0.5 - h) for h in (0.2, 0.16))
    columns, walls = 6 * 0.12 * 7 * 25, 30 * 2 * (2.5 + 1)
    assert calculation.results()["sheets"]["takedown"]["total"] == approx(
        {"G_k": slabs + beams + columns + walls, "Q_k": 44 * 3.75}
    )
    assert calculation._record.particulars["title"] == ANSWERS["title"]


def test_a_plan_that_is_to_be_drawn_needs_no_grid_and_has_no_members():
    answers = {key: value for key, value in (ANSWERS | EVERYTHING).items() if "spans" not in key}
    building = parsed(project_text(answers | {"plan": "drawn"}))["building"]
    assert (building["framing"], len(building["storeys"])) == ({}, 2)
    assert not {"grid", "beams", "columns", "walls"} & set(building)
    with pytest.raises(FormError):
        project_text(answers | {"plan": "drawn", "terrain": "7"})


@pytest.mark.parametrize(
    ("typed", "field", "words"),
    [
        ({"spans_x": "7,5"}, "spans_x", "one length or two"),
        ({"spans_x": "6,000,4,500"}, "spans_x", "one length or two"),
        ({"spans_x": ", ,"}, "spans_x", "plain number"),
        ({"heights": "3"}, "heights", "one storey, 3 m high"),
        ({"beam_x_b": "0.23"}, "beam_x_b", "typed in metres"),
        ({"beam_x_b": "230 kN"}, "beam_x_b", "not in mm"),
        ({"column_x": "400}, x: {"}, "column_x", "plain number"),
        ({"heights": "3600, 3200"}, "heights", "millimetres"),
        ({"roof_slab": "0"}, "roof_slab", "more than zero"),
        ({"column_y": "0"}, "column_y", "more than zero"),
        ({"roof_imposed": ""}, "roof_imposed", "Fill this in"),
        ({"wall_height": ""}, "wall_height", "Fill this in"),
        (WINDY, "wind_share", "Fill this in"),
        ({"bearing": "200"}, "bearing", "need the concrete"),
        ({"base": "fixed\nsheets: []"}, "base", "Choose"),
    ],
)
def test_a_mistake_is_shown_at_its_field(typed, field, words):
    with pytest.raises(FormError) as raised:
        project_text(ANSWERS | typed)
    assert list(raised.value.by_field) == [field]
    assert words in raised.value.by_field[field]


@pytest.mark.parametrize(
    ("field", "typed", "read"),
    [
        ("spans_x", "6,6,4.5", "6, 6, 4.5"),
        ("spans_x", "6000mm 4.5 m", "6, 4.5"),
        ("heights", "4, 2 x 3.2", "4, 3.2, 3.2"),
        ("beam_x_h", "450mm", "450"),
        ("beam_x_h", "0.45 m", "450"),
        ("typical_imposed", "2.5 kPa", "2.5"),
    ],
)
def test_numbers_are_read_as_people_type_them(field, typed, read):
    assert project_text(ANSWERS | {field: typed}) == project_text(ANSWERS | {field: read})
    assert read.split(", ")[-1] + " " in project_text(ANSWERS | {field: typed})


def schema_errors(text):
    return list(Draft7Validator(project_schema()).iter_errors(YAML(typ="safe").load(text)))


def test_the_published_schema_is_the_programs(run):
    published = json.loads((ROOT / "docs/project.schema.json").read_text(encoding="utf-8"))
    Draft7Validator.check_schema(published)
    assert published == json.loads(run("schema")[1]), "calcs schema > docs/project.schema.json"


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_schema_takes_every_example(name):
    assert schema_errors(example_text(name)) == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("slab: 150", "slap: 150"),
        ("method: one-level", "method: exact"),
        ("  title:", "  # title:"),
    ],
)
def test_the_schema_finds_slips(old, new):
    assert schema_errors(edited(example_text("office-gravity"), old, new))
