"""What version 0.3.0 stored: a building's revision, review and workbook, and a PDF of members."""

import io
import json
import shutil
from pathlib import Path

import openpyxl
import pytest
from buildings import building, sheets
from jobs import issue
from support import ROOT

import calcs
from calcs.archive.changes import result_changes
from calcs.render.workbook import render_workbook

PORCH = ROOT / "tests" / "released" / "porch"
CORRECTED = {"foundations", "beam-schedule", "column-schedule", "design:schedule"}


def test_every_result_path_is_still_there_and_only_the_corrected_ones_have_moved():
    old = json.loads((PORCH / "issued/A/results.json").read_text(encoding="utf-8"))
    changes = result_changes(old, calcs.calculate(PORCH).results())
    assert [change.path for change in changes if change.new is None] == []
    moved = {change.path.partition(" > ")[0] for change in changes if change.old is not None}
    assert moved == CORRECTED


@pytest.mark.usefixtures("weasyprint")
def test_verify_says_that_its_results_have_been_corrected(run):
    status, out, _ = run("verify", PORCH / "issued/A/project-A.pdf")
    assert status == 1
    assert "ok: its 56 pages match" in out
    assert "by Frame Calcs 0.3.0 (df5428d7796d), have since been corrected. From 0.4.0" in out
    assert "differ from a fresh calculation" not in out


@pytest.mark.usefixtures("weasyprint")
def test_verify_says_the_same_of_members_that_stand_alone(run):
    status, out, _ = run("verify", PORCH.parent / "members.pdf")
    assert (status, "From 0.4.0, all bars are checked for fit" in out) == (1, True)
    assert "slender > M_2" in out
    assert "differ from a fresh calculation" not in out


def test_its_comments_keep_their_steps_or_stay_on_their_sheets(run):
    found = json.loads(run("review", "status", PORCH, "--json")[1])
    places = {t["remarks"][0]["text"]: (t["sheet"], t["step"]) for t in found["comments"]}
    assert places["On a frame"] == ("frame:1:Roof", "frame:1:Roof#stiffness/stiffness-beam-a-b")
    assert places["On a column"][1].endswith("length-along-x/flexibility-at-the-top")
    # It was addressed by a mark, which may since have passed to another slab.
    assert places["On the balcony"] == ("design:slabs", "")
    assert places["On continuity"] == ("design:columns", "")
    assert (found["sheets"]["floor:terrace"], found["sheets"]["frame:2:Roof"]) == (
        "checked",
        "stale",
    )


@pytest.mark.usefixtures("weasyprint")
def test_its_revision_extracts_compares_and_leads_on(run):
    shutil.copytree(PORCH, "job")
    assert run("extract", "job/issued/A/project-A.pdf", "-o", "old")[0] == 0
    assert (
        Path("old/project.yaml").read_bytes()
        == (PORCH / "issued/A/inputs/project.yaml").read_bytes()
    )
    assert issue(run, "B")[0] == 0
    found = json.loads(run("diff", "job/issued/A", "job/issued/B", "--json")[1])
    assert found["inputs"] == []
    assert {entry["sheet"] for entry in found["results"]} >= CORRECTED


def test_the_workbook_keeps_its_tabs_and_their_columns_in_place():
    old = openpyxl.load_workbook(PORCH / "project.xlsx")
    new = openpyxl.load_workbook(io.BytesIO(render_workbook(calcs.calculate(PORCH)._record)))
    for tab in old:
        before, after = ([cell.value for cell in book[tab.title][1]] for book in (old, new))
        assert after[: len(before)] == before


def test_a_listed_sheet_keeps_the_id_whole():
    listed = {"id": "whole", "type": "subframe", "frame": "1", "level": "L1"}
    found = sheets({**building(), "sheets": [listed, {"type": "building"}]})
    assert "envelope" in found["whole"]
    assert "G" in found["building:whole"]["cases"]
