"""A firm's own file."""

import json
import re

import pytest
from PIL import Image
from pypdf import PdfReader
from support import ROOT, beam, permanent

import calcs


@pytest.fixture
def firm(tmp_path):
    def make(keys="", heading=None, **files):
        (tmp_path / "calcs-firm.yaml").write_text(f"format: 1\nname: Test Firm\n{keys}")
        for name, text in files.items():
            (tmp_path / name).write_text(text, encoding="utf-8")
        job = tmp_path / "2030" / "job"
        job.mkdir(parents=True, exist_ok=True)
        project = {
            "format": 1,
            "project": {"title": "Job <1>", **(heading or {})},
            "report": {"detail": "summary"},
        }
        (job / "project.yaml").write_text(
            json.dumps(project | beam([6], [permanent(udl="1 kN/m")]))
        )
        return job

    return make


def page(job):
    calcs.calculate(job).write(job / "out.html")
    return (job / "out.html").read_text(encoding="utf-8")


def test_the_example_in_the_manual_serves_every_project_under_it(firm, tmp_path):
    job = firm(**{"house.css": "h1 { color: #123456 } </style>"})
    manual = (ROOT / "docs/firm.md").read_text(encoding="utf-8")
    (tmp_path / "calcs-firm.yaml").write_text(re.search(r"(?s)```yaml\n(.*?)```", manual)[1])
    Image.new("RGB", (60, 20), "navy").save(tmp_path / "logo.png")
    html = page(job)
    assert all(
        words in html for words in ("Example Consulting Engineers", "data:image/png", "#123456")
    )
    assert html.count("</style>") == 1


def test_the_nearest_holds_and_another_firms_project_uses_none(firm):
    job = firm()
    (job.parent / "calcs-firm.yaml").write_text("format: 1\nname: Branch")
    assert ("Branch" in page(job), "Test Firm" in page(job)) == (True, False)
    assert "Branch" not in page(firm(heading={"firm": "Someone Else"}))


def test_the_variable_names_one_that_is_elsewhere(firm, tmp_path, monkeypatch):
    job = firm()
    (tmp_path / "house").mkdir()
    (tmp_path / "calcs-firm.yaml").rename(tmp_path / "house" / "calcs-firm.yaml")
    assert "Test Firm" not in page(job)
    monkeypatch.setenv("CALCS_FIRM", str(tmp_path / "house"))
    assert "Test Firm" in page(job)


@pytest.mark.usefixtures("weasyprint")
def test_its_own_cover_and_title_block(firm):
    block = (
        "<p>House block {{ project.title }} {{ status }} page "
        "{{ sheet }}</p>{{ section }} {{ checked_by }}"
    )
    job = firm("cover: c\ntitle_block: t", c="<p>House cover {{ status }}</p>", t=block)
    calcs.calculate(job).write(job / "out.pdf")
    pages = [" ".join(p.extract_text().split()) for p in PdfReader(job / "out.pdf").pages]
    assert "House cover DRAFT" in pages[0]
    for words in ("House block Job <1> DRAFT", f"{len(pages)} of {len(pages)}", "One-level"):
        assert words in pages[-1]


@pytest.mark.parametrize(
    ("cover", "words"),
    [
        ("<!-- {{ status }} -->", "leaves out the status"),
        ("{{ status }}\n{% if %}", "c:2: "),
        ("{{ status }} {{ project.clint }}", "clint"),
        ("{{ status }} {{ fitted.__globals__.fonts }}", "unsafe"),
        ("{{ status }} {% include 'calcs-firm.yaml' %}", "cannot be used"),
    ],
)
def test_a_faulty_template_is_named_and_nothing_is_written(firm, cover, words):
    job = firm("cover: c", c=cover)
    with pytest.raises(calcs.OutputError, match=words):
        page(job)
    assert not (job / "out.html").exists()


def test_errors_name_the_firms_file_and_line(firm, tmp_path):
    with pytest.raises(calcs.InputError) as raised:
        calcs.calculate(firm("logo: ../logo.png\nstyle: a.css"))
    assert {(p.file, p.line) for p in raised.value.problems} == {
        (str(tmp_path / "calcs-firm.yaml"), line) for line in (3, 4)
    }
