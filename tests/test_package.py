"""A building's report: its order and length, its marks, and what can be asked of one member."""

import json
import re
from dataclasses import replace
from itertools import groupby
from pathlib import Path

import pikepdf
import pytest
from buildings import building
from jobs import DESIGNER, edit, issue, write_job
from pytest import approx
from support import ROOT, calculate, example, html

from calcs.record.addresses import member_in
from calcs.record.blocks import Check, Given, Step, Table
from calcs.record.numbering import visible_blocks
from calcs.record.text import plain
from calcs.record.values import Value
from calcs.render import results
from calcs.render.failures import cautions
from calcs.review.lineage import Lineage, in_full
from calcs.sheets.calculate import calculate as record_of
from calcs.stored.marks import marks_in

BASIS = {"concrete": "C30/37", "exposure": "XC1", "fire": "60 min"}


def shop():
    page = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    return re.search(r"(?s)```yaml\n(.*?)```", page)[1].replace("slab: 125", "slab: 160")


def as_file(project):
    heading = {"format": 1, "project": {"title": "Test", "made_by": DESIGNER}}
    return json.dumps(heading | project)


def printed(record, kind):
    return [b for s in record.sheets for b in visible_blocks(s, record) if isinstance(b, kind)]


@pytest.fixture(scope="module")
def corner_shop():
    return calculate(shop())


def pages_of(calculation, folder):
    calculation.write(folder / "report.pdf")
    with pikepdf.open(folder / "report.pdf") as pdf, pdf.open_outline() as outline:
        numbers = {page.obj.objgen: number for number, page in enumerate(pdf.pages, 1)}
        starts = {item.title: numbers[item.destination[0].objgen] for item in outline.root}
        return len(pdf.pages), starts


@pytest.mark.usefixtures("weasyprint")
def test_the_shop_is_at_most_sixty_pages_with_a_summary_of_one(corner_shop, tmp_path):
    pages, starts = pages_of(corner_shop, tmp_path)
    assert pages <= 60
    assert starts["1 Design basis"] - starts["Summary"] == 1


@pytest.mark.usefixtures("weasyprint")
@pytest.mark.xdist_group("office-design")
def test_the_office_is_at_most_150_pages(tmp_path):
    pages, starts = pages_of(example("office-design"), tmp_path)
    assert pages <= 150
    assert starts["1 Design basis"] - starts["Summary"] == 1


def test_chapters_go_member_by_member_and_each_beams_story_is_in_one(corner_shop):
    sheets = corner_shop._record.sheets
    chapters = [chapter for chapter, _ in groupby(sheet.chapter for sheet in sheets)]
    assert len(chapters) == len(set(chapters))
    order = ["The building", "Loads", "Wind", "Slabs", "Beams on frame A", "Columns", "Foundations"]
    assert [chapter for chapter in chapters if chapter in order] == order
    assert [sheet.id for sheet in sheets if sheet.chapter == "Beams on frame A"] == [
        *("beams:A:1", "frame:A:1", "beams:A:Roof", "frame:A:Roof", "design:beams:A")
    ]


def test_the_beam_that_is_worked_has_the_greatest_moment(corner_shop):
    spans = corner_shop.results()["sheets"]["beam-schedule"]["beams"]
    greatest = max(
        forces[key]["value"]
        for lines in spans.values()
        for own in lines.values()
        for forces in own.values()
        for key in ("hogging_left", "sagging", "hogging_right")
    )
    steps = [s for s in printed(corner_shop._record, Step) if "design:beams" in s.address]
    moments = [v.to("kNm").magnitude for s in steps for v in s.operands if v.symbol == "M_Ed"]
    assert max(moments) == approx(greatest)


def test_every_beam_of_the_shop_has_a_distribution_in_print(corner_shop):
    record = corner_shop._record
    tables = [t for t in printed(record, Table) if t.caption.startswith("Moment distribution")]
    frames = [sheet.id for sheet in record.sheets if sheet.id.startswith("frame:")]
    assert [table.address.partition("#")[0] for table in tables] == frames
    for table in tables:
        names = [row[0] for row in table.rows]
        rows = table.rows[names.index("FEM") : names.index("Final") + 1]
        for *parts, final in list(zip(*rows, strict=True))[1:]:
            assert sum(v.magnitude for v in parts if v) == approx(final.magnitude, abs=0.03)


def test_no_check_is_dropped_and_each_of_the_arithmetic_is_in_print(corner_shop):
    record = corner_shop._record
    full = in_full(corner_shop._project, record)
    for short, long in zip(record.sheets, full.sheets, strict=True):
        assert [check.name for check in short.checks] == [check.name for check in long.checks]
        shown = visible_blocks(short, record)
        words = " ".join(b.name if isinstance(b, Check) else getattr(b, "text", "") for b in shown)
        assert [
            c.name for c in short.checks if c.role == "arithmetic" and c.name not in words
        ] == []


def test_a_panel_has_one_mark_and_a_case_one_name(corner_shop):
    page = re.sub(r"(?s)<style.*?</style>|<.*?>", " ", html(corner_shop))
    assert re.findall(r"\b(SL\d|C\d|W\d[+−])", page.replace("XC1", "").replace("C30", "")) == []
    assert "P1" in page


def test_the_basis_has_one_row_to_a_document(corner_shop):
    table = next(b for b in corner_shop._record.basis.blocks if isinstance(b, Table))
    for code in ("EN 1992-1-1", "BS 8110", "MS 1553"):
        assert sum(row[0].startswith(code) for row in table.rows) == 1


def test_like_levels_share_bars_that_serve_the_worst_of_them():
    found = calculate(building(storeys=5, basis=BASIS)).results()["sheets"]
    bars, forces = found["design:schedule"]["beams"], found["beam-schedule"]["beams"]
    assert bars["L2"]["2"] == bars["L3"]["2"]
    for key, place in (("hogging_right", "top_right"), ("sagging", "bottom")):
        each = [forces[level]["2"]["A-B"][key]["value"] for level in bars]
        used = [bars[level]["2"]["A-B"][place]["M_Ed"] for level in bars]
        assert all(own <= M + 1e-6 < 1.25 * own for own, M in zip(each, used, strict=True))


def test_bars_that_are_given_are_checked_for_their_own_level_alone():
    given = {"beams": [{"line": "2", "bottom": "3H20", "levels": ["L2", "L3"]}]}
    found = calculate(building(storeys=5, basis=BASIS, reinforcement=given)).results()["sheets"]
    for level in ("L2", "L3"):
        own = found["beam-schedule"]["beams"][level]["2"]["A-B"]["sagging"]["value"]
        assert found["design:schedule"]["beams"][level]["2"]["A-B"]["bottom"]["M_Ed"] == approx(own)


def test_a_failure_names_its_member_once():
    given = {"beams": [{"line": "2", "between": ["A", "B"], "bottom": "2H10"}]}
    calculation = calculate(building(basis=BASIS, reinforcement=given))
    [line] = results.failures(calculation._record)
    assert line.startswith("FAILED: design:beams:2: Beam 2 A-B, level L1: bottom: tension steel")
    assert (line.count("A-B"), line.count("is past the limit") > 2) == (1, True)
    assert html(calculation).count("<b>Beam 2 A-B, level L1:</b>") == 1


@pytest.mark.usefixtures("weasyprint")
def test_marks_stay_put_once_a_revision_is_issued(run):
    def marks():
        sheets = json.loads(run("results", "job")[1])["sheets"]
        found = sheets["design:slabs"]["marks"], sheets["design:schedule"]["panels"]
        return [each["L1"] for each in found]

    project = building(x=(6, 4), y=(4,), basis=BASIS) | {"report": {"detail": "summary"}}
    path = write_job(as_file(project))
    assert marks() == [{"A-B/1-2": "P1", "B-C/1-2": "P2"}, {"A-B/1-2": "SL1", "B-C/1-2": "SL2"}]
    assert issue(run, "A")[0] == 0
    edit(path, '"bracing":', '"panels": [{"at": "A-B/1-2", "void": true}], "bracing":')
    assert marks() == [{"B-C/1-2": "P2"}, {"B-C/1-2": "SL2"}]
    assert issue(run, "B")[0] == 0
    status, out, _ = run("verify", "job/issued/B/project-B.pdf")
    assert (status, "Verified" in out) == (0, True)


@pytest.mark.parametrize(
    ("wanted", "has", "lacks"),
    [
        (
            "A@Roof",
            ["Span 1-2, level Roof, bottom", "Sub-frame: frame A, level Roof"],
            "level 1, b",
        ),
        ("beam 1 B-C@1", ["Span B-C, level 1, links"], "Span A-B, level 1, links"),
        ("column A/1", ["A/1 below Roof, length along x"], "Pad at"),
        ("A/1", ["A/1 below 1, length along x", "Pad at A/1, bearing"], "B/2 below 1, length"),
        ("P3", ["P3, moments and shears"], "P1, moments and shears"),
    ],
)
def test_an_extract_works_any_member_in_full(corner_shop, tmp_path, wanted, has, lacks):
    corner_shop.write(tmp_path / "member.html", only=[wanted])
    page = (tmp_path / "member.html").read_text(encoding="utf-8")
    assert [words for words in has if words not in page] == []
    assert lacks not in page


@pytest.mark.usefixtures("weasyprint")
def test_a_members_extract_verifies_and_is_not_enough_to_sign_its_sheet_by(run):
    write_job(as_file(building(x=(6,), y=(4,), basis=BASIS)))
    assert run("build", "job", "--only", "column A/1", "-o", "one.pdf")[0] == 0
    assert run("verify", "one.pdf")[0] == 0
    sign = "review", "sign", "job", "--by", "Test Checker", "--as-in", "one.pdf"
    assert run(*sign, "--sheet", "design:columns")[0] != 0
    status, _, err = run("build", "job", "--only", "Z/9")
    assert (status, "no such member" in err, Path("job/project-extract.pdf").exists()) == (
        2,
        True,
        False,
    )


def test_each_figure_in_a_designs_tables_leads_to_a_step_that_has_it(corner_shop):
    record = corner_shop._record
    workings, count = Lineage(record, in_full(corner_shop._project, record)).workings, 0
    for table in printed(record, Table):
        sheet = table.address.partition("#")[0]
        if re.match("design:(beams|slabs|columns|footings)", sheet) and not member_in(
            table.address
        ):
            for row in table.rows:
                for cell in (c for c in row if isinstance(c, Value) and not (c.exact or c.address)):
                    step, count = workings.of_cell(cell, row, sheet), count + 1
                    assert step.address.startswith((f"{sheet}#", "design:materials", "design:ties"))
                    if cell.symbol in ("K", "z", "A_s,req") and "beams" in sheet:
                        level = plain(row[0]).removeprefix("level ").lower()
                        assert member_in(step.address).endswith(f"{row[1].lower()}@{level}")
                        assert step.result.magnitude == approx(cell.magnitude)
    assert count > 1000


def test_explain_follows_a_tabulated_beam_to_the_file(run):
    write_job(shop())
    status, out, _ = run(
        "explain", "job", "design:schedule > beams > Roof > C > 1-2 > bottom > A_s_req"
    )
    assert status == 0
    assert out.splitlines()[1].strip() == "Beam C 1-2, level Roof:"
    assert "K = M_Ed" in out
    assert "variable: {Access: 0.75 kN/m2}" in out
    assert "not traced" not in out


def test_the_forces_and_stiffnesses_that_a_design_takes_up_name_their_source(corner_shop):
    record, seen = corner_shop._record, set()
    sheets = {sheet.id for sheet in record.sheets}
    for sheet in (each for each in record.sheets if each.id.startswith("design:")):
        for block in (each for each in sheet.blocks if isinstance(each, Step | Given)):
            for value in block.operands if isinstance(block, Step) else [block.value]:
                if value.symbol in ("ΣK_col", "ΣK_beam", "ΔM", "Δx", "G_k", "Q_k"):
                    assert value.address.partition("#")[0] in sheets
                    seen.add(value.symbol)
    assert len(seen) == 6


def test_the_parts_of_a_moment_under_wind_are_those_of_the_characteristic_cases(corner_shop):
    found = corner_shop.results()["sheets"]["whole"]["cases"]
    wind = found["W_y"]["beams"]["1"]["A"]
    tables = printed(corner_shop._record, Table)
    [table] = [t for t in tables if "A:1#" in t.address and t.caption.startswith("The parts")]
    row = next(row for row in table.rows if row[3].endswith("1.5Wy"))
    *parts, total = (cell.magnitude for cell in row[4:])
    assert sum(parts) == approx(total, abs=0.15)
    assert parts[1] == approx(1.5 * max(wind["hogging"], wind["sagging"]), rel=0.02)


def test_a_foundation_keeps_its_issued_mark_and_no_other_takes_an_old_one(corner_shop):
    issued = {"sheets": {"design:schedule": {"foundation_marks": {"B/2": "F9", "Gone": "F1"}}}}
    project = replace(corner_shop._project, marks=marks_in(issued))
    found = results.as_data(record_of(project, purpose="results"))["sheets"]["design:schedule"]
    assert (found["foundation_marks"]["B/2"], found["foundation_marks"]["A/1"]) == ("F9", "F2")


def test_a_beams_chapter_brings_forward_what_its_first_steps_need(corner_shop):
    sheets = [s for s in corner_shop._record.sheets if s.chapter == "Beams on frame B"]
    notes = [b for s in sheets for b in visible_blocks(s, corner_shop._record)]
    text = " ".join(plain(getattr(block, "text", "")) for block in notes).replace("\xa0", " ")
    # 160 mm of slab at 25 kN/m³, and the finishes.
    assert (
        "g_k = 0.16 × 25 + 1.2 = 5.20 kN/m² or q_k = 4.00 kN/m² times, in m: 0.45 × 4.50 for P1"
        in text
    )
    assert "Max is 1.35 G_k + 1.50 Q_k; min is 1.35 G_k." in text
    assert "Concrete C30/37; f_yk = 500 MPa; cover" in text


def test_warnings_that_differ_only_in_their_member_share_a_line_of_the_summary():
    said = {
        "Span A is deep. Check it.": ["a#1"],
        "It rains.": ["b#1"],
        "Span B is deep. Check it.": ["c#1"],
    }
    assert cautions(said | {"Span C is long.": ["d#1"]}) == [
        ("Each of these is deep. Check it.", [("Span A", ["a#1"]), ("Span B", ["c#1"])]),
        ("It rains.", [("", ["b#1"])]),
        ("Span C is long.", [("", ["d#1"])]),
    ]
