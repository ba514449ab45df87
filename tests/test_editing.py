"""What each action on the plan, and each form, does to the file."""

import pytest
from pytest import approx
from support import calculate, example_text

from calcs import CalcsError
from calcs.editing import ladders
from calcs.editing.edits import ConversionError, Edit, edited
from calcs.editing.opened import opened
from calcs.editing.picture import picture
from calcs.editing.plain import parsed
from calcs.editing.sizing import Sizer
from calcs.reading import read_project
from calcs.sheets.calculate import solve
from calcs.sheets.design.outcomes import outcomes

HEAD = """\
format: 1
project: {title: Test}
basis: {concrete: C30/37, exposure: XC1}
building:
  storeys:
    - {level: 1, height: 3 m, floor: home, repeat: 2}
  floors:
    home: {slab: 175 mm, permanent: {Partitions: 1.5 kN/m2}, variable: {Imposed: 2 kN/m2}}
  bracing: braced
"""
ROWS = f"""{HEAD}\
  framing:
    columns:
      - {{name: F, at: [0 m, 0 m], x: 300 mm, y: 300 mm, repeat: 2, step: [5 m, 0 m]}}
      - {{name: R, at: [0 m, 4 m], x: 300 mm, y: 300 mm, repeat: 2, step: [5 m, 0 m]}}
    beams:
      - {{name: X, from: F1, to: F2, section: 250 x 500 mm, repeat: 2, step: [0 m, 4 m]}}
      - {{name: Y1, from: F1, to: R1, section: 250 x 450 mm}}
      - {{name: Y2, from: [5 m, 0 m], to: [5 m, 4 m], section: 250 x 450 mm}}
    walls:
      - {{name: Brick, beams: [X1, Y1], height: 2.5 m, weight: 2 kN/m2, levels: [1]}}
"""
GRID = f"""{HEAD}\
  grid: {{x: {{names: [A, B], spacing: [5 m]}}, y: {{names: [1, 2], spacing: [4 m]}}}}
  beams: {{along_x: 250 x 500 mm, along_y: 250 x 450 mm}}   # as on the drawings
  columns: {{x: 300 mm, y: 300 mm}}
"""


def items(text):
    return picture(opened(text))["plan"]["items"]


def act(text, do, *names, level="1", **more):
    chosen = [
        n for n, item in enumerate(items(text)) if item["name"] in names and level in item["levels"]
    ]
    return edited(text, Edit(do=do, level=level, items=chosen, **more))


def framing(result, kind):
    return parsed(result.text)["building"]["framing"].get(kind, [])


def weight(text):
    return calculate(text).results()["sheets"]["takedown"]["total"]


def test_one_of_a_row_is_changed_and_the_other_rows_stay_rows():
    result = act(ROWS, "change", "F2", values={"x": "400"})
    assert [(c["name"], c["x"], "repeat" in c) for c in framing(result, "columns")] == [
        ("F1", "300 mm", False),
        ("F2", "400 mm", False),
        ("R", "300 mm", True),
    ]
    assert [items(result.text)[number]["name"] for number in result.chosen] == ["F2"]
    assert weight(result.text)["G_k"] - weight(ROWS)["G_k"] == approx(0.1 * 0.3 * 6 * 25)


def test_a_change_at_one_level_leaves_the_others():
    result = act(ROWS, "change", "Y2", values={"section": "250x600"}, only_here=True)
    own = [(b["section"], b["levels"]) for b in framing(result, "beams") if b["name"] == "Y2"]
    assert own == [("250 x 450 mm", ["2"]), ("250 x 600 mm", ["1"])]


def test_a_moved_column_draws_the_beams_that_end_at_it():
    text = act(ROWS, "move", "F2", "R2", by=(1, 0)).text
    assert weight(text)["Q_k"] == approx(2 * 6 * 4 * 2)


def test_a_deleted_column_leaves_its_beams_where_they_were():
    [beam] = (b for b in framing(act(ROWS, "delete", "R1"), "beams") if b["name"] == "Y1")
    assert (beam["from"], beam["to"]) == ("F1", ["0 m", "4 m"])


def test_a_deleted_beam_takes_its_wall_and_says_so():
    result = act(ROWS, "delete", "Y1")
    assert framing(result, "walls")[0]["beams"] == ["X1"]
    assert result.notes == ["Brick on Y1 is deleted too."]
    assert framing(act(ROWS, "delete", "Y1", level="2", only_here=True), "walls")[0]["beams"] == [
        "X1",
        "Y1",
    ]


def test_a_new_name_reaches_all_that_uses_it():
    text = act(
        act(ROWS, "change", "F1", values={"name": "P"}).text,
        "change",
        "Y1",
        values={"name": "Side"},
    ).text
    assert weight(text) == approx(weight(ROWS))
    with pytest.raises(CalcsError, match="no other member"):
        act(ROWS, "change", "F1", values={"name": "Y1"})


def test_copies_are_named_afresh_and_joined_to_each_other():
    result = act(ROWS, "copy", "F1", "R1", "Y1", "Brick", by=(-3, 0))
    assert framing(result, "beams")[-1] == {
        "name": "Y3",
        "from": "F3",
        "to": "R3",
        "section": "250 x 450 mm",
    }
    assert framing(result, "walls")[-1]["beams"] == ["Y3"]


def test_a_storey_is_copied_renamed_and_removed_with_what_is_at_it():
    copied = act(ROWS, "copy storey", name="1A").text
    assert weight(copied)["Q_k"] == approx(3 * 20 * 2)
    renamed = act(copied, "rename level", level="1A", name="M")
    assert framing(renamed, "walls")[0]["levels"] == ["1", "M"]
    assert weight(act(renamed.text, "remove storey", level="M").text) == approx(weight(ROWS))
    assert framing(act(ROWS, "remove storey"), "walls") == []


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"section": "0.25 x 0.5"}, "in metres"),
        ({"section": "250"}, "section"),
        ({"section": ""}, "missing"),
        ({"from": "1, 2, 3"}, "x and y"),
        ({"levels": []}, "at least one"),
        ({"colour": "red"}, "has no"),
    ],
)
def test_a_bad_value_is_refused(values, words):
    with pytest.raises(CalcsError, match=words):
        act(ROWS, "change", "Y1", values=values)


def test_typed_text_stays_text():
    title = 'a: {b, "c"} # d'
    text = edited(ROWS, Edit(do="settings", values={"project/title": title})).text
    assert parsed(text) == parsed(ROWS) | {"project": {"title": title}}


def test_a_form_takes_out_a_group_that_it_empties():
    key = "building/footings/pile/"
    piled = edited(
        ROWS, Edit(do="settings", values={f"{key}side": "200", f"{key}working_load": "400"})
    )
    assert parsed(piled.text)["building"]["footings"] == {
        "pile": {"side": "200 mm", "working_load": "400 kN"}
    }
    emptied = {f"{key}side": "", f"{key}working_load": ""}
    assert edited(piled.text, Edit(do="settings", values=emptied)).text == ROWS


def test_a_grid_takes_sizes_and_voids_as_it_is():
    text = act(GRID, "change", "B/2", values={"x": "350"}, only_here=True).text
    void = {"kind": "panels", "points": [(2, 2)], "values": {"void": "true"}}
    building = parsed(act(text, "add", new=[void], level="2", only_here=True).text)["building"]
    assert building["column_sizes"] == [
        {"at": "B/2", "x": "350 mm", "y": "300 mm", "levels": ["1"]}
    ]
    assert building["panels"] == [{"at": "A-B/1-2", "void": "true", "levels": ["2"]}]


def test_a_grid_is_converted_only_when_that_is_agreed_and_keeps_its_comments():
    with pytest.raises(ConversionError):
        act(GRID, "move", "B/1", "B/2", by=(1, 0))
    text = act(GRID, "move", "B/1", "B/2", by=(1, 0), may_convert=True).text
    assert "# as on the drawings" in text
    assert weight(text)["Q_k"] == approx(2 * 6 * 4 * 2)


@pytest.mark.parametrize("name", ["flats", "house", "shophouse", "irregular", "blade-tower"])
def test_an_examples_plan_has_every_column_of_its_structure(name):
    source = opened(example_text(name))
    for storey in source.structure.storeys:
        uprights = (i for i in items(source.text) if i["kind"] in ("columns", "shear_walls"))
        assert {i["name"] for i in uprights if storey.level in i["levels"]} == set(storey.columns)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[0 m, 4 m], x", "[0 m, four], x"),
        ("250 x 450 mm}\n    walls", "wide}\n    walls"),
        ("from: F1, to: R1", "from: F1, to: Nowhere"),
        ("{name: Y1, from: F1, to: R1, section: 250 x 450 mm}", "Y1"),
        ("height: 3 m", "height: tall"),
    ],
)
def test_a_plan_with_an_error_still_shows_and_an_edit_keeps_the_faulty_entry(old, new):
    result = act(ROWS.replace(old, new), "change", "F2", values={"x": "400"})
    assert new in result.text


@pytest.mark.parametrize(
    ("start", "sizes", "needs"),
    [
        ((230, 300), ladders.beam_sizes, (230, 525)),
        ((150, 300), ladders.beam_sizes, (200, 300)),
        ((230, 230), ladders.column_sizes, (230, 375)),
        ((100,), lambda start: ladders.thicknesses(start, 5), (105,)),
        ((230, 300), ladders.beam_sizes, None),
    ],
)
def test_the_search_finds_the_least_that_passes(start, sizes, needs):
    search, passed = ladders.search(start, sizes(start)), None
    with pytest.raises(StopIteration) as ended:
        while True:
            size = search.send(passed)
            passed = bool(needs) and all(a >= b for a, b in zip(size, needs, strict=True))
    assert ended.value.value == needs


@pytest.mark.parametrize("text", [ROWS, GRID], ids=["plan", "grid"])
def test_the_sizes_that_are_offered_pass_and_a_step_less_does_not(text, tmp_path):
    thin = text.replace("250 x 500", "250 x 200").replace("slab: 175", "slab: 100")
    (path := tmp_path / "project.yaml").write_text(thin)
    solved = solve(read_project(path), None, "verdict", print)[1]
    failing = [each for each in outcomes(solved.columns.layouts, solved.designed) if each.failures]
    # The columns' bars cannot be anchored in such beams, but the columns need not grow.
    assert {each.kind for each in failing} == {"beam", "slab", "column"}
    found = Sizer(path, opened(thin), lambda *_: None).propose(failing, True)
    assert (found.still_failing, found.conversion, calculate(found.text).passed) == (0, None, True)
    assert not any("Column" in change.title for change in found.changes)
    depth = int(next(change.new for change in found.changes if "Beam" in change.title).split()[2])
    assert not calculate(found.text.replace(f"x {depth} mm", f"x {depth - 25} mm")).passed


def test_a_load_stays_where_it_is_when_its_beams_first_end_moves():
    text = ROWS + "    loads: [{beams: Y2, action: variable, point: 9 kN, at: 1 m}]\n"
    results = [
        act(text, "stretch", "Y2", points=[(5, 0), (5, 5)]),
        act(text, "stretch", "Y2", points=[(5, -1), (5, 4)]),
        act(text, "move", "F2", by=(0, 0.5)),
        act(text, "move", "Y2", by=(0, 0.5)),
    ]
    assert [framing(each, "loads")[0]["at"] for each in results] == ["1 m", "2 m", "0.5 m", "1 m"]


def test_a_load_is_not_doubled_unsaid():
    load = {"kind": "loads", "values": {"beams": "Y2", "action": "variable", "udl": "5"}}
    with pytest.raises(CalcsError, match="there already"):
        act(act(ROWS, "add", new=[load]).text, "add", new=[load])
    wall = {"kind": "walls", "values": {"height": "2", "weight": "3"}}
    over, clear = (act(ROWS, "add", new=[wall | {"points": [(1, y), (3, y)]}]) for y in (0, 1))
    assert ("lies over another" in over.notes[0], clear.notes) == (True, [])


def test_a_void_that_an_edit_gives_another_panel_is_told_of():
    split = act(ROWS, "copy", "Y2", by=(-1, 0)).text
    void = {"kind": "panels", "points": [(4.5, 2)], "values": {"void": "true"}}
    [note] = act(act(split, "add", new=[void]).text, "delete", "Y3").notes
    assert "was 4.0 m², and is now 20.0 m²" in note


def test_a_change_at_every_level_reaches_a_beam_that_was_parted():
    parted = act(ROWS, "change", "Y2", values={"section": "250x600"}, only_here=True).text
    beams = framing(act(parted, "change", "Y2", values={"section": "300x700"}), "beams")
    assert [b["section"] for b in beams if b["name"] == "Y2"] == ["300 x 700 mm"] * 2
