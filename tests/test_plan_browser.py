"""Drawing a building in a real browser. The longest test is the tutorial's house."""

import io
import os
import re
import zipfile
from pathlib import Path

import ezdxf
import pytest
from browsing import check_as, click_at, drag, fill, on_screen, picture, press
from jobs import CHECKER, DESIGNER, edit
from playwright.sync_api import expect
from pypdf import PdfReader
from support import ROOT

from calcs.editing.plain import parsed

BAY = f"""\
format: 1
project: {{title: One bay, made_by: {DESIGNER}}}
basis: {{concrete: C30/37, exposure: XC1}}
building:
  storeys:
    - {{level: 1, height: 3 m, floor: home}}   # over the shop
  floors:
    home: {{slab: 175 mm, permanent: {{Partitions: 1.5 kN/m2}}, variable: {{Imposed: 2 kN/m2}}}}
  bracing: braced
  framing:
    columns:
      - {{name: C1, at: [0 m, 0 m], x: 300 mm, y: 300 mm}}
      - {{name: C2, at: [5 m, 0 m], x: 300 mm, y: 300 mm}}
      - {{name: C3, at: [0 m, 4 m], x: 300 mm, y: 300 mm}}
      - {{name: C4, at: [5 m, 4 m], x: 300 mm, y: 300 mm}}
    beams:
      # The front.
      - {{name: X1, from: C1, to: C2, section: 250 x 500 mm}}
      - {{name: X2, from: C3, to: C4, section: 250 x 500 mm}}
      - {{name: Y1, from: C1, to: C3, section: 250 x 450 mm}}
      - {{name: Y2, from: C2, to: C4, section: 250 x 450 mm}}
"""
GRID = BAY.partition("  framing:")[0] + (
    "  grid: {x: {names: [A, B], spacing: [5 m]}, y: {names: [1, 2], spacing: [4 m]}}\n"
    "  beams: {along_x: 250 x 500 mm, along_y: 250 x 450 mm}\n"
    "  columns: {x: 300 mm, y: 300 mm}\n"
)


def text_of(page):
    return page.path.read_text("utf-8")


def saved(page, words, is_there=True):
    """Returns the file's building, once the file has these words."""
    for _ in range(900):
        if page.path.exists() and (words in text_of(page)) == is_there:
            return parsed(text_of(page))["building"]
        page.wait_for_timeout(50)
    raise AssertionError(f"{words!r} in:\n{text_of(page)}\n{page.locator('#notice').inner_text()}")


def passes(page):
    expect(page.locator("#verdict")).to_contain_text("checks passed")
    expect(page.locator("#sheet-of-plan.has-results")).to_be_attached()


def opened(window, text=BAY):
    window.open(text)
    passes(window)
    return window


def change(page, **boxes):
    fill(page.get_by_role("form", name="Properties"), **boxes)
    page.locator("#properties").get_by_role("button", name="Apply").click()


def use(page, tool, **boxes):
    page.locator("#tools").get_by_role("button", name=tool, exact=True).click()
    fill(page.locator("#properties"), **boxes)


def type_in(page, text):
    page.locator("#sheet-of-plan").focus()
    page.keyboard.type(text)
    page.keyboard.press("Enter")


def let_go(page):
    page.locator("#sheet-of-plan").focus()
    page.keyboard.press("Escape")


def downloaded(page, action):
    with page.expect_download(timeout=300_000) as download:
        action()
    return download.value.path().read_bytes()


def start_a_house(page):
    page.open(None, "start.html")
    expect(page.get_by_role("list", name="Example buildings")).to_contain_text("Two-storey house")
    picture(page, "1-start")
    page.get_by_label("Its name").fill("Lot 12")
    press(page, "Start it")
    page.path = Path(os.environ["CALCS_JOBS"], "Lot 12", "project.yaml")
    fill(
        page.locator("#form"),
        **{"title": "House at lot 12", "made_by": DESIGNER, "heights": "2 x 3.2"},
        **{"typical_slab": "150", "typical_finishes": "1.2", "typical_imposed": "2"},
        **{"roof_slab": "150", "roof_finishes": "1.5", "roof_imposed": "0.75"},
        **{"use": "dwelling", "base": "fixed", "bracing": "unbraced"},
        **{"zone": "1", "terrain": "3", "importance": "II"},
        **{"concrete": "C30/37", "exposure": "XC1", "fire": "R30", "bearing": "150"},
    )
    picture(page, "2-form")
    press(page, "Start the project")


def trace_it(page):
    use(page, "Trace a DXF")
    page.locator("#underlay input[type=file]").set_input_files(ROOT / "docs/house.dxf")
    expect(page.get_by_label("Drawn in")).to_have_value("mm")
    expect(page.locator("#underlay")).to_contain_text("this is a guess")
    picture(page, "3-dxf")
    press(page, "Find the members in view")
    expect(page.locator("#underlay")).to_contain_text("9 columns and 6 beams")
    press(page, "Add them to the plan")
    expect(page.locator("#underlay")).to_contain_text("does not give every beam's size")
    fill(page.locator("#underlay"), depth="400")
    picture(page, "4-found")
    press(page, "Add them to the plan")
    building = saved(page, "230 x 400 mm")
    assert building["grid"]["x"] == {"names": ["A", "B", "C"], "spacing": ["4 m", "3.5 m"]}
    assert len(building["framing"]["columns"]) == 9
    passes(page)


def furnish_it(page):
    page.locator("#scope").select_option("here")
    use(page, "Wall load", height="2.8", weight="2.6")
    click_at(page, 0, 0)
    click_at(page, 7.5, 0)
    saved(page, "2.6 kN/m2")
    use(page, "Stair", rises="+y", turns="left", permanent="1.2", variable="2")
    fill(page.locator("#properties"), landing_beam="230 x 400")
    click_at(page, 5.7, 2.2)
    assert saved(page, "stairs:")["framing"]["panels"][0]["void"] == "true"
    let_go(page)
    page.get_by_role("list", name="Failures").get_by_role("button", name="Stair S1").click()
    page.get_by_role("button", name=re.compile("^Use 1")).click()
    saved(page, "waist: 160", False)
    let_go(page)


def fail_and_fix_a_beam(page):
    click_at(page, 4, 2.5)
    change(page, section="230 x 200")
    saved(page, "230 x 200 mm")
    let_go(page)
    failure = page.get_by_role("list", name="Failures").get_by_role("button").first
    expect(failure).to_contain_text("Beam B")
    picture(page, "5-failed")
    failure.click()
    offer = page.get_by_role("button", name=re.compile("^Use 2"))
    expect(offer).to_be_visible()
    picture(page, "6-offer")
    size = offer.inner_text().removeprefix("Use ")
    offer.click()
    saved(page, f"{size}, levels: [1]")
    passes(page)
    press(page, "Undo")
    saved(page, "230 x 200 mm")
    expect(page.locator("#verdict")).to_contain_text("FAILED")
    press(page, "Undo")
    saved(page, "230 x 200 mm", False)
    passes(page)


def have_it_checked(page):
    expect(page.locator("body.is-out-of-date")).to_have_count(0)
    check_as(page, CHECKER)
    press(page, "Plan")
    click_at(page, 2, 0)
    page.get_by_label("Comment on this member").fill("Is the wall full height?")
    page.locator("#member").get_by_role("button", name="Add comment").click()
    expect(page.locator("#shapes circle.pin")).to_have_count(1)
    picture(page, "7-comment")
    press(page, "Design")
    let_go(page)
    expect(page.locator("#overview")).to_contain_text("Is the wall full height?")
    press(page, "Check")
    press(page, "Sign all…")
    press(page, "Sign them off")
    expect(page.locator("#refusal")).to_contain_text("is open")
    press(page, "Close comment")
    press(page, "Next unchecked")
    press(page, "Sign off this sheet")
    expect(page.locator("#progress")).to_contain_text("1 of")
    press(page, "Next unchecked")
    press(page, "Sign its chapter…")
    press(page, "Sign them off")
    expect(page.locator("#progress")).to_contain_text("3 of")
    picture(page, "8-checking")
    press(page, "Sign all…")
    press(page, "Sign them off")
    expect(page.get_by_role("button", name="Next unchecked")).to_be_disabled()


@pytest.mark.usefixtures("weasyprint")
def test_a_house_is_traced_mended_checked_and_issued(window, run):
    page = window
    start_a_house(page)
    trace_it(page)
    furnish_it(page)
    passes(page)
    fail_and_fix_a_beam(page)
    have_it_checked(page)
    press(page, "Issue…")
    expect(page.get_by_role("dialog")).to_contain_text("Every sheet has been checked")
    page.get_by_label("Reason").fill("For approval")
    press(page, "Issue it")
    expect(page.get_by_role("dialog", name="Revisions")).to_contain_text(CHECKER, timeout=300_000)
    picture(page, "9-issued")
    pdf = downloaded(page, lambda: press(page, "project-A.pdf"))
    assert pdf == page.path.with_name("issued").joinpath("A", "project-A.pdf").read_bytes()
    sheet = PdfReader(io.BytesIO(pdf)).pages[10].extract_text()
    assert "ISSUED" in sheet and CHECKER in sheet


def test_members_are_placed_moved_copied_and_deleted_and_the_rest_of_the_file_stays(window):
    page = opened(window)
    use(page, "Column", x="350")
    type_in(page, "8, 0")
    type_in(page, "8000 mm, 4")
    saved(page, "{name: C6, at: [8 m, 4 m], x: 350 mm, y: 300 mm}")
    expect(page.locator("#problems")).to_contain_text("C5")
    expect(page.locator("#shapes .faulty")).to_have_count(2)
    let_go(page)
    use(page, "Beam")
    click_at(page, 8, 0)
    click_at(page, 8, 4)
    saved(page, "{name: B1, from: C5, to: C6, section: 230 x 450 mm}")
    let_go(page)
    for y, name in ((0, "to: C5"), (4, "from: C3, to: C6")):
        click_at(page, 2, y)
        drag(page, (5, y), (8, y))
        saved(page, name)
    passes(page)

    let_go(page)
    drag(page, (7.5, 4.6), (8.6, -0.6))
    expect(page.locator("#properties h2")).to_have_text("3 things selected")
    use(page, "Move")
    type_in(page, "0.5, 0")
    assert saved(page, "[8.5 m, 4 m]")["framing"]["beams"][0]["to"] == "C5"
    click_at(page, 5, 2)
    use(page, "Copy")
    type_in(page, "-2.5, 0")
    saved(page, "{name: Y3, from: [2.5 m, 0 m], to: [2.5 m, 4 m], section: 250 x 450 mm}")
    expect(page.locator("#properties h2")).to_have_text("Beam Y3")
    page.keyboard.press("Delete")
    saved(page, "Y3", False)
    assert all(words in text_of(page) for words in ("   # over the shop\n", "      # The front.\n"))
    for _ in range(8):
        page.keyboard.press("Control+z")
    saved(page, "C5", False)
    assert text_of(page) == BAY
    page.keyboard.press("Control+y")
    saved(page, "C5")


def test_a_bad_property_is_refused_and_stays_in_its_box(window):
    page = opened(window)
    click_at(page, 2, 0)
    change(page, section="250 x 500 kN")
    expect(page.locator("#properties .error")).to_contain_text("is not a length")
    expect(page.locator("[name=section]")).to_have_value("250 x 500 kN")
    assert text_of(page) == BAY


def test_a_grid_stays_one_until_it_cannot(window):
    page = opened(window, GRID)
    click_at(page, 2, 0)
    change(page, section="250 x 600")
    assert saved(page, "600 mm")["beam_sizes"] == [{"line": "1", "section": "250 x 600 mm"}]
    use(page, "Beam")
    click_at(page, 2, 0)
    click_at(page, 2, 4)
    expect(page.get_by_role("dialog")).to_contain_text("framing plan")
    picture(page, "convert")
    press(page, "Convert it")
    beams = {beam["name"]: beam for beam in saved(page, "framing")["framing"]["beams"]}
    assert (beams["1"]["section"], beams["B1"]["to"]) == ("250 x 600 mm", ["2 m", "4 m"])
    passes(page)


def test_the_forms_and_the_text_both_reach_the_plan(window):
    page = opened(window)
    page.locator("#storey").select_option("copy storey")
    page.get_by_label("Name of the new level").fill("Roof")
    page.keyboard.press("Enter")
    expect(page.locator("#level")).to_have_value("Roof")
    press(page, "Forms")
    floor = page.get_by_role("form", name="Floor: home")
    floor.get_by_label("Variable loads").fill("Imposed: 3")
    floor.get_by_role("button", name="Apply").click()
    saved(page, "variable: {Imposed: 3 kN/m2}")
    page.get_by_role("form", name="Foundations").get_by_label("Bearing pressure").fill("200")
    page.keyboard.press("Enter")
    assert saved(page, "footings")["footings"] == {"bearing_pressure": "200 kN/m2"}
    total = page.locator(".summary tr", has_text="Variable load")
    expect(total).to_contain_text(f"{2 * 20 * 3:.2f}")
    picture(page, "forms")
    press(page, "File")
    edit(page.path, "name: X2", "name: Back")
    expect(page.locator("#shapes [data-name=Back]")).to_be_visible()


def test_a_member_shows_its_loads_bars_working_and_path(window):
    page = opened(window)
    click_at(page, 2, 0)
    details = page.locator("#member-details")
    expect(details.get_by_role("row", name="Self-weight")).to_contain_text(
        f"{0.25 * 0.325 * 25:.2f}"
    )
    path = page.get_by_role("list", name="Path to the ground").get_by_role("listitem")
    expect(path).to_have_text(
        [re.compile(words) for words in ("Beam X1", "Column C1", "Column C2")]
    )
    picture(page, "member")
    press(page, "Full working")
    expect(page.get_by_role("dialog")).to_contain_text("Moment distribution")
    picture(page, "working")
    press(page, "Open its sheet of the report")
    expect(page.locator("#pages option:checked")).to_contain_text("Beam design")
    press(page, "3D")
    page.get_by_label("Deflected shape").select_option("G + Q")
    expect(page.locator("#movement")).to_contain_text("Greatest movement")


def test_all_that_fail_are_sized_once_the_changes_are_accepted(window):
    thin = BAY.replace("250 x 500", "250 x 225").replace("slab: 175", "slab: 100")
    window.open(thin)
    press(window, "Size all that fail…")
    expect(window.get_by_role("dialog")).to_contain_text("No member would then fail")
    expect(window.get_by_role("row", name="Beam X2")).to_contain_text("250 x 225 mm")
    picture(window, "size-all")
    assert text_of(window) == thin
    press(window, "Make these changes")
    passes(window)


@pytest.mark.usefixtures("weasyprint")
def test_long_work_can_be_cancelled_and_files_are_downloaded(window, run):
    page = opened(window)
    press(page, "Make the PDF")
    expect(page.locator("#doing")).to_contain_text("Making the PDF")
    press(page, "Cancel")
    expect(page.locator("#notice")).to_contain_text("cancelled")
    assert not page.path.with_suffix(".pdf").exists()
    menu = page.get_by_label("Download")
    drawing = ezdxf.read(
        io.StringIO(downloaded(page, lambda: menu.select_option("dxf")).decode(), None)
    )
    assert any("X1" in text.dxf.text for text in drawing.modelspace().query("TEXT"))
    workbook = zipfile.ZipFile(io.BytesIO(downloaded(page, lambda: menu.select_option("xlsx"))))
    assert b"One bay" in workbook.read("xl/sharedStrings.xml")


def test_a_dwg_is_answered_and_the_plan_can_be_panned_and_zoomed(window):
    page = opened(window)
    use(page, "Trace a DXF")
    for name in ("plan.dwg", "renamed.dxf"):
        file = {"name": name, "mimeType": "application/acad", "buffer": b"AC1032" + bytes(200)}
        page.locator("#underlay input[type=file]").set_input_files(file)
        expect(page.locator("#underlay .error")).to_contain_text("DWG")
    before = on_screen(page, 5, 4)
    page.mouse.move(*before)
    page.mouse.wheel(0, -120)
    page.mouse.down(button="right")
    page.mouse.move(before[0] - 50, before[1] + 20)
    page.mouse.up(button="right")
    assert on_screen(page, 5, 4) == pytest.approx((before[0] - 50, before[1] + 20), abs=1.5)


def test_names_on_the_plan_stay_text(window):
    tag = "<img src=x onerror=f()>"
    page = opened(window, BAY.replace("name: X1", f"name: '{tag}'"))
    click_at(page, 2, 0)
    for place in ("#shapes", "#member h2", "#properties h2", "#member-details"):
        expect(page.locator(place)).to_contain_text(tag)
    assert not page.locator("img").count()


def test_a_slow_sheet_is_never_shown_under_the_next_ones_name(window):
    page = opened(window)
    press(page, "Report")
    expect(page.locator("#paper .summary")).to_be_visible()
    held = []
    page.route("**/api/page?*", lambda route: held.append(route))
    with page.expect_request("**/api/page?*"):
        page.get_by_role("button", name="Next sheet").click()
    expect(page.locator("#paper .summary")).to_be_hidden()
    held[0].continue_()
    expect(page.locator("#paper h1")).to_contain_text("Design basis")


def test_a_tool_says_why_it_placed_nothing_and_a_typed_size_is_not_dropped(window):
    page = opened(window)
    use(page, "Beam", section="230")
    click_at(page, 2, 0)
    click_at(page, 2, 4)
    expect(page.locator("#notice")).to_contain_text("230 mm")
    use(page, "Column", diameter="350")
    click_at(page, 2, 0)
    saved(page, "{name: C5, at: [2 m, 0 m], diameter: 350 mm}")
    let_go(page)
    click_at(page, 0, 1)
    fill(page.locator("#properties"), section="300 x 600")
    click_at(page, 5, 1)
    saved(page, "to: C3, section: 300 x 600 mm")
    expect(page.locator("#properties h2")).to_have_text("Beam Y2")


def test_a_drawings_origin_is_picked_and_a_found_member_can_be_left_out(window):
    page = opened(window)
    use(page, "Trace a DXF")
    page.locator("#underlay input[type=file]").set_input_files(ROOT / "docs/house.dxf")
    press(page, "Pick its origin")
    click_at(page, 7.5, 8)
    expect(page.locator("#sheet-of-plan")).to_have_attribute("data-tool", "trace")
    press(page, "Find the members in view")
    expect(page.locator("#underlay")).to_contain_text("A grid starts at 0, 0")
    click_at(page, -7.5, -8)
    expect(page.locator("#underlay")).to_contain_text("8 columns and 6 beams")
