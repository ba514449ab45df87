"""The PDF itself, as it is after its parts are bound."""

import io
import os
import re
import signal
import subprocess
import sys
from functools import cache

import printed
import psutil
import pytest
from buildings import building
from PIL import Image
from pypdf import PdfReader
from support import DRAFT, beam, calculate, example, example_path, example_text, html, permanent

import calcs
from calcs.build import make_pdf
from calcs.render import layout
from calcs.render.html import Report
from calcs.render.tables import fit
from calcs.render.workers import Workers

pytestmark = pytest.mark.usefixtures("weasyprint")
DATED = {"project": {"title": "Test", "date": "1 Feb 2030"}}


def texts(reader):
    return [" ".join(page.extract_text().split()) for page in reader.pages]


def build(calculation, cores=2):
    with Workers(cores) as workers:
        return make_pdf(calculation._project, calculation._record, DRAFT, workers)[0]


@cache
def small_building():
    calculation = calculate({**building((6,), (4,), bracing="unbraced"), **DATED})
    return calculation, build(calculation)


def test_a_report_is_numbered_and_selectable(tmp_path):
    Image.new("RGB", (60, 20), "navy").save(tmp_path / "logo.png")
    heading = "number: EX-04\n  firm: Test Firm\n  logo: logo.png\n  date: 1 Feb 2030"
    (tmp_path / "project.yaml").write_text(example_text("mall").replace("number: EX-04", heading))
    assert calcs.calculate(tmp_path).write(tmp_path / "out.pdf") == []

    reader = PdfReader(tmp_path / "out.pdf")
    pages = texts(reader)
    assert [round(size) for size in reader.pages[0].mediabox[2:]] == [595, 842]
    assert reader.pages[0].images
    for number, text in enumerate(pages[1:], 2):
        for words in (f"{number} of {len(pages)}", "DRAFT", "Test Firm", "EX-04", "1 Feb 2030"):
            assert words in text
    assert "82.00 kN/m × (6.00 m)" in " ".join(pages)
    fonts = reader.pages[4]["/Resources"]["/Font"].values()
    assert all("Calcs-Sans" in font.get_object()["/BaseFont"] for font in fonts)


def test_bookmarks_contents_and_links_agree_across_the_parts():
    calculation, data = small_building()
    report, reader = Report(calculation._record, True, DRAFT), PdfReader(io.BytesIO(data))
    assert len(report.parts()) > 1
    pages = texts(reader)

    def flattened(items):
        return [
            each
            for item in items
            for each in (flattened(item) if isinstance(item, list) else [item])
        ]

    starts = {
        item.title: reader.get_destination_page_number(item) for item in flattened(reader.outline)
    }
    titles = [report.title(sheet) for sheet in report.sheets]
    for title in titles:
        assert title in pages[starts[title]]
    assert "Overall stability" in starts

    linked = 0
    for page in reader.pages:
        numbers = {}

        def note(text, matrix, text_matrix, font, size, numbers=numbers):
            if text.strip().isdigit() and tuple(matrix) == (1, 0, 0, 1, 0, 0):
                numbers[round(text_matrix[5])] = numbers.get(round(text_matrix[5]), "") + text

        page.extract_text(visitor_text=note)
        for link in (annotation.get_object() for annotation in page.get("/Annots", [])):
            target = reader.get_page_number(link["/Dest"][0].get_object()) + 1
            if on_its_line := numbers.get(round(link["/Rect"][1])):
                assert str(target) in on_its_line
                linked += 1
    assert linked > len(titles)
    contents = [
        reader.get_page_number(a.get_object()["/Dest"][0].get_object())
        for a in reader.pages[1]["/Annots"]
    ]
    assert {starts[title] for title in titles} <= set(contents)


def test_the_pdf_has_every_number_that_the_html_has():
    calculation, data = small_building()

    def numbers(text):
        return set(re.findall(r"−?\d+\.\d+", text))

    body = printed.parse(html(calculation)).find("body")
    assert (
        numbers(" ".join(body.itertext())) - numbers(" ".join(texts(PdfReader(io.BytesIO(data)))))
        == set()
    )


def test_it_is_still_pdf_a_when_bound():
    reader = PdfReader(io.BytesIO(small_building()[1]))
    catalog = reader.trailer["/Root"]
    assert b'pdfaid:part="3"' in catalog["/Metadata"].get_data()
    assert catalog["/OutputIntents"][0]["/DestOutputProfile"].get_data()
    assert reader.trailer["/ID"]
    for page in reader.pages:
        assert all(link.get_object()["/F"] == 4 for link in page["/Annots"])
        for font in page["/Resources"]["/Font"].values():
            assert "/FontFile2" in font.get_object()["/DescendantFonts"][0]["/FontDescriptor"]


def test_the_bytes_do_not_depend_on_the_number_of_cores():
    calculation = calculate({**building((6,), (4,)), **DATED, "report": {"detail": "summary"}})
    assert build(calculation, cores=1) == build(calculation, cores=3)


def test_a_set_line_puts_each_figure_where_its_cell_would():
    report = Report(example("two-bay-bs8110")._record, True, DRAFT)
    table = next(
        b
        for b in report.blocks[report.sheets[-1].id]
        if "distribution," in getattr(b, "caption", "")
    )
    opening = report.part([]).partition("<body>")[0]

    def right_edges(for_pdf):
        grid = Report(report.record, for_pdf, DRAFT).grid(table, fit(table)[0])
        [page] = layout.render(f"{opening}<body>{grid}").pages
        for box in page._page_box.descendants():
            if type(box).__name__ == "TextBox" and re.search(r"\d\.\d+$", box.text):
                yield round(box.position_y), box.position_x + box.width

    in_cells, in_lines = (list(dict(right_edges(for_pdf)).values()) for for_pdf in (False, True))
    assert len(in_lines) > 5
    assert in_lines == pytest.approx(in_cells, abs=0.5)


def test_shared_styles_change_no_page_and_no_anchor(monkeypatch):
    report = Report(example("two-bay-bs8110")._record, True, DRAFT)
    part = report.part(report.sheets)

    def lay_out():
        laid = layout.lay_out(part)
        drawn = [page.get_contents().get_data() for page in PdfReader(io.BytesIO(laid.pdf)).pages]
        tops = [{name: box.top for name, box in page.anchors.items()} for page in laid.pages]
        return drawn, tops, [page.links for page in laid.pages]

    shared = lay_out()
    monkeypatch.setattr(layout, "share_styles", lambda _: None)
    assert shared == lay_out()


def test_nothing_runs_off_the_page_or_out_of_its_cell():
    report = Report(example("awkward-frames")._record, True, DRAFT)
    for number, page in enumerate(layout.render(report.part(report.sheets)).pages):
        frame = page._page_box
        boxes = list(frame.children[0].descendants())
        cells = (box for box in boxes if type(box).__name__ == "TableCellBox")
        for cell in [frame.children[0], *cells]:
            edge = cell.border_box_x() + cell.border_width() + 1
            inside = [box for box in cell.descendants() if type(box).__name__ == "TextBox"]
            assert [box.text for box in inside if box.position_x + box.width > edge] == [], number
        # A step or a figure is a gap, with no line of its own.
        lines = [
            box
            for box in boxes
            if type(box).__name__ == "LineBox" or "picture" in box.element.get("class", "")
        ]
        assert lines[-1].element_tag not in ("h1", "h2", "h3"), number


def test_a_glyph_with_no_font_is_a_warning_on_the_summary_page(tmp_path, monkeypatch):
    pages, submit = [], Workers.submit
    monkeypatch.setattr(
        Workers, "submit", lambda self, page: pages.append(page) or submit(self, page)
    )
    project = beam([6], [permanent(udl="1 kN/m")], joints=[{"name": "A"}, {"name": "\u0378"}])
    [warning] = calculate(project | {"report": {"detail": "summary"}}).write(tmp_path / "out.pdf")
    assert "U+0378" in warning
    assert "U+0378" in pages[-1].partition("Warnings")[2].partition("Governing results")[0]


def test_rendering_opens_no_file_of_its_own_accord(tmp_path):
    Image.new("RGB", (9, 9)).save(tmp_path / "secret.png")
    with Workers(1) as workers, pytest.raises(calcs.OutputError, match="disallowed protocol"):
        workers.submit(f'<img src="{(tmp_path / "secret.png").as_uri()}">').result()


def test_a_broken_drawing_is_an_error_not_a_gap():
    assert layout.lay_out('<svg width="9" height="9"><path d="M0 0L9 9"/></svg>').pages
    with pytest.raises(calcs.OutputError, match="could not be drawn"):
        layout.lay_out('<svg width="9" height="9"><path d="M0 0L9 9A1 1"/></svg>')


def test_a_worker_that_dies_is_an_error():
    with Workers(1) as workers:
        workers._children[0].kill()
        with pytest.raises(calcs.OutputError, match="stopped"):
            workers.submit("<p>Page</p>").result()


def test_a_script_needs_no_main_guard_and_the_projects_folder_is_not_imported(tmp_path):
    job = calcs.new_project(tmp_path / "job", "two-storey-sway").parent
    (job / "pickle.py").write_text("raise SystemExit('imported')")
    (tmp_path / "script.py").write_text(
        "import calcs\nprint('once')\ncalcs.calculate('.').write('a.pdf', only='design:basis')"
    )
    run = subprocess.run(
        [sys.executable, tmp_path / "script.py"], cwd=job, capture_output=True, text=True
    )
    assert (run.stdout, run.stderr, (job / "a.pdf").exists()) == ("once\n", "", True)


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
def test_a_terminal_shows_progress_and_ctrl_c_leaves_nothing_behind(tmp_path):
    (tmp_path / "out.pdf").write_text("old")
    screen, terminal = os.openpty()
    command = [
        sys.executable,
        "-m",
        "calcs",
        "build",
        example_path("office-whole"),
        "-o",
        "out.pdf",
    ]
    environment = {**os.environ, "TERM": "xterm", "COLUMNS": "100"}
    process = subprocess.Popen(command, cwd=tmp_path, stderr=terminal, env=environment)
    os.close(terminal)
    shown = b""
    while b"Laying out pages" not in shown:
        shown += os.read(screen, 4096)
    workers = psutil.Process(process.pid).children()
    process.send_signal(signal.SIGINT)
    assert process.wait(60) == 130
    os.close(screen)
    assert workers
    assert not any(worker.is_running() for worker in workers)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out.pdf", "old")]
