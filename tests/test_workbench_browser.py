"""The main journeys, in a real browser. Set SCREENSHOTS to a folder to keep a picture of each."""

import json
import re
from pathlib import Path

import pytest
from browsing import check_as
from jobs import CHECKER, DESIGNER, TWO_BEAMS, comment, edit, issue, statuses
from playwright.sync_api import expect
from serving import serving
from support import example_text


@pytest.fixture
def open_job(window):
    def open_job(text=TWO_BEAMS, sheet="B1"):
        window.open(text, f"#sheet={sheet}")
        expect(window.locator(".block" if text else "#form").first).to_be_visible()
        return window

    return open_job


def retype(page, old, new):
    """The line of the file that has `old`."""
    line = page.locator(".cm-line", has_text=old)
    text = line.inner_text().strip().replace(old, new)
    line.click()
    page.keyboard.press("End")
    page.keyboard.press("Shift+Home")
    page.keyboard.insert_text(text)


def step(page, words):
    return page.locator(".block", has_text=words).first


def test_an_edit_is_saved_and_marks_what_moved_without_losing_the_place(open_job):
    page = open_job(f"# Mine\n{TWO_BEAMS}")
    diagram = step(page, "Bending moment, kNm")
    heading = step(page, "Shear force, kN")
    heading.evaluate("block => block.scrollIntoView()")
    place = heading.bounding_box()["y"]
    retype(page, "udl: 5 kN/m", "udl: 9 kN/m")
    moment = (1.35 * (16 + 3.125) + 1.5 * 9) * 3.5**2 / 8
    expect(diagram.locator(".moved")).to_have_text(f"{moment:.2f}")
    expect(page.locator("#saving")).to_have_text("Saved")
    assert page.path.read_text("utf-8") == f"# Mine\n{TWO_BEAMS}".replace("udl: 5", "udl: 9")
    expect(page.locator("td.moved", has_text="9.00").first).to_have_attribute("title", "Was 5.00")
    expect(page.locator("#pages option", has_text="changed")).to_have_count(1)

    # From another editor, and adding rows above the reader's place.
    extra = "      - {action: permanent, point: 9 kN, at: 1 m}\n"
    edit(page.path, "  - id: B2", f"{extra}  - id: B2")
    expect(page.locator(".cm-content")).to_contain_text("point: 9 kN")
    expect(step(page, "Characteristic loads")).to_contain_text("point at 1.00 m")
    assert heading.bounding_box()["y"] == pytest.approx(place, abs=2)


def test_a_bad_edit_keeps_the_last_report_and_shows_its_line(open_job):
    page = open_job()
    retype(page, "3.5 m", "3.5")
    expect(page.locator("#problems")).to_contain_text("Error, line 8: length: '3.5' has no unit")
    expect(page.locator(".cm-lintRange-error").first).to_contain_text("spans")
    expect(page.locator("#out-of-date")).to_be_visible()
    expect(page.locator("#verdict")).to_have_text("Out of date")
    expect(step(page, "Bending moment, kNm")).to_contain_text("51.02")
    page.get_by_role("button", name="Make the PDF").click()
    expect(page.locator("#notice")).to_contain_text("No PDF was made")
    page.locator("#problems button").click()
    page.keyboard.press("Control+z")
    expect(page.locator("#out-of-date")).to_be_hidden()
    assert page.path.read_text("utf-8") == TWO_BEAMS


def test_a_file_that_is_typed_over_can_be_had_back_after_a_restart(open_job):
    page = open_job()
    page.locator(".cm-content").click()
    for key in ("Control+a", "Delete"):
        page.keyboard.press(key)
    expect(page.locator("#saving")).to_have_text("Empty, so not saved")
    page.keyboard.press("x")
    expect(page.locator("#out-of-date")).to_be_visible()
    page.workbench.stop()
    with serving("job") as again:
        page.goto(again.url)
        page.get_by_role("button", name="Go back to the last text").click()
        expect(page.locator("#verdict")).to_contain_text("passed")
    assert [(p.name, p.read_text("utf-8")) for p in Path("job").iterdir()] == [
        ("project.yaml", TWO_BEAMS)
    ]


def test_keys_and_values_are_completed_from_the_schema(open_job):
    page = open_job()
    options = page.locator(".cm-completionLabel")
    page.locator(".cm-content").click()
    for typed, offered in (
        ("    meth", ["method"]),
        ("    method: two", ["two-cycle", "two-point"]),
        ("  - {id: 'a: {', type: subframe, loads: [{name: x, action: v", ["variable"]),
        ("  - {id: C, type: column-section, eff", ["effective_length", "effective_length_b"]),
        ("  - id: P\n    type: pad", ["pad-footing"]),
        ("building:\n  floors:\n    my floor:  # {\n      sl", ["slab"]),
        ("bui", ["building"]),
    ):
        page.keyboard.press("Control+a")
        page.keyboard.insert_text(TWO_BEAMS + typed[:-1])
        page.keyboard.type(typed[-1])
        expect(options).to_have_text(offered)
    options.first.click()
    expect(page.locator(".cm-line").last).to_have_text("building: ")


def test_two_edits_at_once_lose_neither(open_job):
    page = open_job()
    held = []
    page.route("**/api/save?*", lambda route: held.append(route))
    with page.expect_request("**/api/save?*"):
        retype(page, "16 kN/m", "17 kN/m")
    edit(page.path, "8 kN/m", "9 kN/m")
    expect(page.locator("#pages")).to_contain_text("changed")
    held[0].continue_()
    page.get_by_role("button", name="keep my text as a copy").click()
    expect(page.locator(".cm-content")).to_contain_text("udl: 9 kN/m")
    assert page.path.read_text("utf-8") == TWO_BEAMS.replace("8 kN/m", "9 kN/m")
    [copy] = Path("job").glob("*unsaved*")
    assert copy.read_text("utf-8") == TWO_BEAMS.replace("16 kN/m", "17 kN/m")


def test_text_typed_while_the_server_is_stopped_is_saved_when_it_starts(open_job):
    page = open_job()
    page.workbench.stop()
    retype(page, "16 kN/m", "17 kN/m")
    expect(page.locator("#offline")).to_be_visible()
    expect(page.locator("#saving")).to_have_text("Not saved")
    with serving("job", port=page.workbench.port):
        expect(step(page, "Characteristic loads")).to_contain_text("17.00")


@pytest.mark.usefixtures("weasyprint")
def test_a_new_user_goes_from_the_form_to_a_pdf(open_job, run):
    page = open_job(None)
    page.get_by_role("button", name="Start the project").click()
    expect(page.get_by_label("Title")).to_have_accessible_description("Fill this in.")
    assert not Path("job").exists()
    page.get_by_label("Its plan").select_option("grid")
    page.get_by_role("button", name="Fill in an example").click()
    for label, text in (
        ("Spans along x", "6"),
        ("Spans along y", "5"),
        ("Height of each storey", "4"),
    ):
        page.get_by_label(label).fill(text)
    page.get_by_role("button", name="Start the project").click()
    storeys = page.get_by_label("Height of each storey")
    expect(storeys).to_have_accessible_description(re.compile("This is one storey, 4 m high"))
    for name in ("typical_slab", "typical_finishes", "typical_imposed"):
        page.locator(f"[name={name}]").fill("")
    page.get_by_label("Bearing pressure").fill("")
    page.locator("[name=concrete]").select_option("")
    page.get_by_role("button", name="Start the project").click()
    expect(page.locator("#shapes .column.used")).to_have_count(4)
    page.get_by_role("button", name="Forms").click()
    expect(page.locator(".summary tr", has_text="Variable load")).to_contain_text("45.00")
    page.get_by_label("Variable loads").fill("Imposed load: 2")
    page.get_by_role("form", name="Floor: roof").get_by_role("button", name="Apply").click()
    expect(page.locator(".summary tr", has_text="Variable load")).to_contain_text("60.00")
    with page.expect_download(timeout=200_000) as download:
        page.get_by_role("button", name="Make the PDF").click()
    assert download.value.path().read_bytes() == Path("job/project.pdf").read_bytes()
    assert run("diff", "job/project.pdf", "job", "--json")[1].count('"changed": []') == 1


def test_a_number_leads_to_its_sources_and_its_uses(open_job):
    page = open_job()
    comes_from, used_by = (
        page.get_by_role("list", name=name) for name in ("Comes from", "Used by")
    )
    step(page, "Permanent load on A-B").locator(".figure").last.click()
    expect(used_by).to_contain_text("Design load on A-B")
    expect(comes_from).to_contain_text("typed at line 10")
    comes_from.get_by_text("Self-weight").click()
    expect(page.locator(".block.chosen")).to_contain_text("Self-weight of beam")
    comes_from.get_by_text("Weight of reinforced concrete").click()
    expect(page.locator("#pages")).to_have_value("design:basis")
    page.go_back()
    step(page, "Characteristic loads").locator("td", has_text="5.00").first.click()
    comes_from.get_by_text("typed at line 11").click()
    expect(page.locator(".cm-activeLine")).to_contain_text("Access")


def test_a_diagram_gives_the_value_and_the_case_that_governs(open_job, run):
    page = open_job(example_text("office-gravity"), "one-level")
    found = json.loads(run("results", "job")[1])["sheets"]["one-level"]["envelope"]
    svg = step(page, "Bending moment envelope").locator("svg")
    svg.hover()
    value, case = found["sagging"]["B-C"].values()
    expect(page.locator("#readout")).to_have_text(
        f"B-C, 3.00 m from B\nSagging {value:.2f} kNm, case {case}"
    )
    step(page, "Shear force envelope").locator("figcaption").click()
    page.keyboard.press("ArrowRight")
    value, case = found["shear"]["A-B"].values()
    expect(page.locator("#readout")).to_contain_text(f"Shear {value:.2f} kN, case {case}")


def test_a_diagram_gives_both_sides_of_a_jump(open_job):
    text = TWO_BEAMS.replace("udl: 8 kN/m", "point: 40 kN, at: 1.5 m")
    page = open_job(text, "B2")
    step(page, "Shear force, kN").locator("svg").hover()
    sides = r"Just left:\sShear 27.00 kN.*Just right:\sShear −27.00 kN"
    expect(page.locator("#readout")).to_have_text(re.compile(sides, re.DOTALL))


def test_a_review_is_shared_with_the_commands(open_job, run):
    page = open_job()
    sign, refusal = page.get_by_role("button", name="Sign off"), page.locator("#refusal")
    check_as(page, CHECKER)
    step(page, "Permanent load on A-B").click()
    page.get_by_label("Comment on step").fill("Any plant?")
    step(page, "Design load on A-B").click()
    page.get_by_role("button", name="Add comment").click()
    expect(page.locator(".has-comment")).to_contain_text("Permanent load on A-B")
    sign.click()
    expect(refusal).to_contain_text("is open")
    [thread] = json.loads(run("review", "status", "job", "--json")[1])["comments"]
    page.get_by_label("Reply to").fill("Half typed")
    run("review", "reply", "job", thread["id"], "None", "--by", DESIGNER)
    expect(page.locator(".thread")).to_contain_text(f"{DESIGNER}, ")
    expect(page.get_by_label("Reply to")).to_have_value("Half typed")
    page.get_by_role("button", name="Reply", exact=True).click()
    expect(page.locator(".thread p")).to_have_count(3)

    check_as(page, DESIGNER)
    expect(sign).to_be_disabled()
    page.get_by_role("button", name="Close comment").click()
    expect(refusal).to_contain_text("only a checker closes")
    check_as(page, CHECKER)
    page.get_by_role("button", name="Close comment").click()
    expect(page.locator(".thread")).to_contain_text("closed")
    sign.click()
    expect(page.locator("#standing")).to_contain_text(f"Checked by {CHECKER}")
    assert statuses(run) == {"B1": "checked", "B2": "unchecked"}


@pytest.mark.usefixtures("weasyprint")
def test_only_what_changed_is_shown(open_job, run):
    page = open_job()
    run("review", "sign", "job", "--by", CHECKER)
    issue(run, "A")
    edit(page.path, "8 kN/m", "9 kN/m")
    run("review", "sign", "job", "--by", CHECKER, "--sheet", "B2")
    edit(page.path, "udl: 5", "udl: 6")
    check_as(page, CHECKER)
    listed = page.locator("#sheet-list .status")
    expect(listed).to_have_text(["✓ Checked", "Stale", "✓ Checked"])
    for since, left in (("revision A", ["Stale", "✓ Checked"]), ("my sign-off", ["Stale"])):
        page.locator("#since").select_option(label=f"Changes since {since}")
        expect(listed).to_have_text(left)
        expect(step(page, "Design load on A-B")).to_be_visible()
        expect(step(page, "Self-weight of beam")).to_be_hidden()
    # What is marked is the change since then, not since the last edit.
    edit(page.path, "16 kN/m", "17 kN/m")
    for now, was in (("17.00", "16.00"), ("6.00", "5.00")):
        cell = step(page, "Characteristic loads").locator("td.moved", has_text=now).first
        expect(cell).to_have_attribute("title", f"Was {was}")


def test_a_sheet_is_checked_from_the_keyboard_alone(open_job, run):
    page = open_job()
    press = page.keyboard.press
    for key in ("F6", "Tab", "Enter"):
        press(key)
    expect(page.locator("#sheet-list [aria-current=true]")).to_contain_text("B1")
    press("F6")
    page.keyboard.type(CHECKER)
    for key in ("F6", "]"):
        press(key)
    expect(page.locator(".calculations h1")).to_contain_text("B2")
    for key in ("ArrowDown", "ArrowDown", "ArrowRight", "Enter"):
        press(key)
    expect(page.locator("#trace")).to_contain_text("Comes from")
    press("c")
    page.keyboard.type("Seen")
    press("Control+Enter")
    expect(page.locator(".thread")).to_contain_text("step 3.2")
    for key in ("Shift+Tab", "Enter"):
        press(key)
    expect(page.locator(".thread")).to_contain_text("closed")
    for key in ("Shift+F6", "F6", "Enter"):
        press(key)
    expect(page.locator("#standing")).to_contain_text("Checked by")
    assert statuses(run)["B2"] == "checked"


def test_users_text_stays_text(open_job, run):
    tag = "<img src=x onerror=f()>"
    text = TWO_BEAMS.replace("Walkway", f"'{tag}'").replace("Roof", f"'{tag}'")
    text = text.replace("id: B1", f"id: B1\n    title: '{tag}'").replace(
        "name: A}", f"name: '{tag}'}}"
    )
    page = open_job(text)
    comment(run, "--sheet", "B1", text=tag, by=tag)
    check_as(page, tag)
    step(page, "Characteristic loads").click()
    for place in ("#title", ".thread", "#sheet-list", "#paper .calculations", "#trace"):
        expect(page.locator(place)).to_contain_text(tag)
    edit(page.path, "type: subframe", f"type: '{tag}'")
    expect(page.locator("#problems")).to_contain_text(tag)
    assert page.locator("img").count() == 0


@pytest.mark.usefixtures("weasyprint")
def test_a_cell_is_commented_on_and_a_revision_is_compared(open_job, run):
    page = open_job()
    assert issue(run, "A")[0] == 0
    retype(page, "udl: 5 kN/m", "udl: 7 kN/m")
    cell = step(page, "Characteristic loads").locator("td.figure", has_text="7.00").first
    expect(cell).to_be_visible()
    check_as(page, CHECKER)
    cell.click()
    page.get_by_label(re.compile("Comment on 7.00 in table")).fill("Why so much?")
    page.get_by_role("button", name="Add comment").click()
    expect(page.locator(".thread")).to_contain_text("Variable = 7.00")
    page.get_by_role("button", name="Revisions").click()
    page.get_by_role("button", name="Compare them").click()
    compared = page.get_by_role("dialog", name="Revision A against the project now")
    expect(compared.get_by_role("row", name="udl")).to_contain_text("5 kN/m7 kN/m")
