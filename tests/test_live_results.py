"""What the workbench calculates after an edit, and what it tells of each member."""

import base64
import json
import os
import threading
from pathlib import Path

import pytest
from architects import house_dxf
from jobs import CHECKER, DESIGNER, TWO_BEAMS, edit, write_job
from pytest import approx
from serving import serving
from support import example_text
from test_editing import ROWS

from calcs import CalcsError
from calcs.workbench import live as following
from calcs.workbench import pages
from calcs.workbench.document import ConflictError
from calcs.workbench.jobs import Jobs, Opening
from calcs.workbench.live import Live
from calcs.workbench.requests import Reads, Writes


def settled(text, folder):
    live = Live(write_job(text, folder))
    live.settle()
    assert not live.problems
    return live


def read(live, name, **asked):
    asked = {key: str(value) for key, value in asked.items()}
    return getattr(
        Reads(live, asked | {"results": live.results.id if live.results else ""}), name
    )()


def write(live, request, **body):
    return getattr(Writes(live, json.dumps(body).encode(), []), request)()


def member(live, title):
    [found] = (m for m in read(live, "overview")["members"] if m["title"].startswith(title))
    return found


@pytest.mark.parametrize(
    ("old", "new", "calculations"),
    [
        ("format: 1", "# A note.\n\nformat: 1", 1),
        ("16 kN/m", "16000 N/m", 1),
        ("16 kN/m", "16.5 kN/m", 2),
        ("name: A}", "name: Z}", 2),
        ("sheets:", "basis: {use: office}\nsheets:", 2),
    ],
)
def test_only_an_edit_that_could_change_a_page_is_calculated(tmp_path, old, new, calculations):
    live = settled(TWO_BEAMS, tmp_path)
    live.path.write_text(TWO_BEAMS.replace(old, new, 1))
    live.settle()
    assert (live.calculations, live.is_behind) == (calculations, False)


def test_a_trace_follows_its_line_when_a_comment_moves_it(tmp_path):
    live = settled(TWO_BEAMS, tmp_path)
    step = next(a for a in live.current.numbers if "permanent-load-on-a-b" in a)
    edit(live.path, "format: 1", "# One.\n# Two.\nformat: 1")
    live.settle()
    [typed] = (e for e in read(live, "trace", step=step)["from"]["shown"] if "line" in e)
    assert "16 kN/m" in live.path.read_text().split("\n")[typed["line"] - 1]


@pytest.fixture
def held(monkeypatch):
    """Each calculation waits at its first sheet until this is set."""
    gate, solve = threading.Event(), following.solve

    def slow(project, detail, purpose, on_sheet):
        return solve(project, detail, purpose, lambda title: (gate.wait(), on_sheet(title)))

    gate.set()
    monkeypatch.setattr(following, "solve", slow)
    yield gate
    gate.set()


def test_errors_and_the_plan_do_not_wait_and_a_newer_edit_wins(tmp_path, held):
    live = settled(ROWS, tmp_path)
    shown = live.current.id
    held.clear()
    edit(live.path, "Imposed: 2 kN", "Imposed: 3 kN")
    live.refresh()
    older, state = live.calculating, pages.state(live)
    assert (state["verdict"], state["report"]["isOutOfDate"]) == (None, True)
    with pytest.raises(ConflictError):
        live.as_shown(shown)
    edit(live.path, "Imposed: 3 kN", "Imposed: 4 kg")
    live.refresh()
    assert older.is_stopped and "4 kg" in live.problems[0].message
    assert len(read(live, "picture")["picture"]["plan"]["items"]) == 9
    edit(live.path, "Imposed: 4 kg", "Imposed: 5 kN")
    held.set()
    live.settle()
    assert live.current.sheets["takedown"].results["total"]["Q_k"] == approx(2 * 20 * 5)


def test_a_cancelled_calculation_leaves_the_report_out_of_date_until_it_is_resumed(tmp_path, held):
    live = settled(TWO_BEAMS, tmp_path)
    held.clear()
    edit(live.path, "16 kN/m", "17 kN/m")
    live.refresh()
    write(live, "cancel")
    held.set()
    live.settle()
    assert (live.is_behind, live.results) == (True, None)
    write(live, "calculate")
    live.settle()
    assert not live.is_behind


def test_every_member_can_be_inspected_and_its_load_reaches_a_foundation(tmp_path):
    live = settled(example_text("house"), tmp_path)
    members = read(live, "overview")["members"]
    assert {"slab", "beam", "column", "foundation"} <= {each["kind"] for each in members}
    for each in members:
        found = read(live, "member", id=each["id"])
        assert "foundation" in {members[step["id"]]["kind"] for step in found["path"]}
        assert found["bars"] or each["used"] is None
    for each in {each["kind"]: each for each in members}.values():
        assert "Passed" in read(live, "working", id=each["id"])["html"]


def test_a_beams_diagrams_peak_at_its_design_forces(tmp_path):
    live = settled(ROWS, tmp_path)
    found = read(live, "member", id=member(live, "Beam X1 F1-F2, at level 1")["id"])
    forces = {name.partition(" (")[0]: float(value.split()[0]) for name, value in found["forces"]}
    (hogging, sagging), [shear] = (diagram["curves"] for diagram in found["diagrams"])
    drawn = -hogging[0][1], max(M for _, M in sagging), -shear[-1][1]
    assert drawn == approx(
        [forces[k] for k in ("Hogging, left", "Sagging", "Shear, right")], abs=0.1
    )
    assert ("Brick, uniform", "G 5.00\u00a0kN/m") in found["loads"]


def test_every_failure_of_the_report_is_on_a_member_of_the_plan(tmp_path):
    live = settled(
        ROWS.replace("250 x 500", "250 x 200").replace("slab: 175", "slab: 100"), tmp_path
    )
    overview = read(live, "overview")
    failed = {each["title"].partition(",")[0] for each in overview["members"] if each["failures"]}
    columns = {f"Column {name}" for name in ("F1", "F2", "R1", "R2")}
    assert failed == {"Beam X1 F1-F2", "Beam X2 R1-R2", "Slab X1/X2/Y1/Y2"} | columns
    assert overview["others"] == []


def test_comments_on_a_member_and_on_a_cell_are_pinned_to_their_members(tmp_path):
    live = settled(ROWS, tmp_path)
    column = member(live, "Column R2, below level 2")
    said = {"kind": "comment", "report": live.current.id, "by": CHECKER, "text": "Why?"}
    write(live, "review", **said, member=column["id"])
    table = live.current.lineage.blocks["design:beams:Y2#all-the-spans/bending"]
    figure = (
        next(cell for cell in table.rows[0] if not isinstance(cell, str | None)).printed().number
    )
    write(live, "review", **said, sheet="design:beams:Y2", step=table.address, row=0, figure=figure)
    titles = [each["title"] for each in read(live, "overview")["members"]]
    pinned = sorted([titles[n] for n in pin["members"]] for pin in read(live, "pins")["pins"])
    assert pinned[1] == [column["title"]]
    assert pinned[0] and all(title.startswith("Beam Y2 F2-R2") for title in pinned[0])
    assert any(f"M_Ed = {figure}" in each["about"] for each in read(live, "standing")["threads"])


@pytest.mark.usefixtures("weasyprint")
def test_a_revision_is_issued_and_compared_through_the_server(tmp_path):
    path = write_job(folder=tmp_path)
    with serving(path) as workbench:
        asked = {"revision": "A", "reason": "--yes; & more", "by": DESIGNER}
        assert workbench.post("issue", **asked, report="old")[0] == 409
        assert (
            workbench.post("issue", **asked, report=workbench.settled()["report"]["id"])[0] == 200
        )
        [row] = workbench.get("revisions")["revisions"]
        assert (row["reason"], row["files"]) == (asked["reason"], ["project-A.pdf"])
        assert (
            workbench.request("GET", "/api/issued-file?revision=A&name=../../project.yaml")[0]
            == 422
        )
        edit(path, "16 kN/m", "17 kN/m")
        [change] = workbench.post("compare", old="A")[1]["inputs"]
        assert (change["old"], change["new"]) == ("16 kN/m", "17 kN/m")


def test_an_underlay_outlasts_the_workbench_and_a_level_may_have_its_own_origin(tmp_path):
    live = settled(ROWS, tmp_path)
    write(live, "load_underlay", name="house.dxf", data=base64.b64encode(house_dxf()).decode())
    setting = read(Live(live.path), "underlay")["setting"]
    x, y = setting["origin"]
    write(live, "place_underlay", **setting | {"origins": {"2": [x + 4000, y]}})
    layers = {"grids": [], "columns": ["S-COLS"], "beams": []}
    found = [write(live, "find_members", level=at, **layers)["columns"][0]["at"] for at in "12"]
    assert found == [(0, 0), (-4, 0)]
    with pytest.raises(CalcsError, match="DWG"):
        write(
            live,
            "load_underlay",
            name="a.dxf",
            data=base64.b64encode(b"AC1032" + bytes(99)).decode(),
        )
    assert read(live, "underlay")["setting"]["name"] == "house.dxf"


def test_the_start_page_remembers_jobs_and_opens_only_project_files(tmp_path, monkeypatch):
    monkeypatch.setenv("CALCS_JOBS", str(tmp_path / "jobs"))
    first = write_job(folder=tmp_path).absolute()
    jobs = Jobs(first)
    jobs.remember(first)
    copies = [jobs.live(jobs.open(Opening(kind="example", name="flats"))["job"]).path for _ in "ab"]
    assert [path.parent.name for path in copies] == ["flats", "flats-2"]
    recent = Jobs(first).start_page()["recent"]
    assert [Path(each["path"]) for each in recent] == [first, *copies]
    assert recent[1]["title"] == "Six-level flats with staggered columns"
    (tmp_path / "other.yaml").write_text("password: secret")
    refused = [("path", str(tmp_path / "other.yaml")), ("path", os.devnull), ("new", "../up")]
    for kind, name in [*refused, ("new", "flats"), ("new", "CON"), ("example", "..")]:
        with pytest.raises(CalcsError):
            jobs.open(Opening(kind=kind, name=name))
