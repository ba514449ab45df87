"""The commands and the Python API, as users and their scripts see them."""

import inspect
import json
import os
import re
from pathlib import Path

import pytest
from support import EACH_EXAMPLE, ROOT, SLOW, example, example_path, example_text

import calcs
from calcs.analysis.hand import distribution
from calcs.render import pango


@pytest.mark.parametrize("name", EACH_EXAMPLE)
def test_a_new_project_passes_as_it_stands(run, name):
    assert run("new", "job", "--example", name)[0] == 0
    if name in SLOW:
        assert Path("job/project.yaml").read_bytes() == example_path(name).read_bytes()
        assert example(name).passed
    else:
        status, out, _ = run("check", "job/project.yaml")
        assert (status, "checks passed" in out) == (0, True)
    assert os.listdir("job") == ["project.yaml"]  # noqa: PTH208


def test_new_never_overwrites(run):
    run("new", "job")
    Path("job/project.yaml").write_text("mine")
    assert run("new", "job")[0] == 2
    assert Path("job/project.yaml").read_text() == "mine"
    assert "office-gravity" in run("new", "other", "--example", "nonsense")[2]


def test_results_prints_only_json_and_warnings_go_to_standard_error(run):
    status, out, err = run("results", example_path("office-gravity"))
    results = json.loads(out)
    assert status == 0
    assert list(results) == ["format", "units", "sheets", "checks", "warnings", "not_checked"]
    assert results["warnings"][0]["message"] in err


def test_wrong_input_exits_2_and_writes_nothing(run):
    Path("bad.yaml").write_text(example_text("mall").replace("length: 6 m", "length: 6"))
    status, out, err = run("build", "bad.yaml", "-o", "out.html")
    assert (status, out) == (2, "")
    assert len(re.findall(r"(?m)^bad\.yaml:\d+: length: '6' has no unit; write", err)) == 2
    assert not Path("out.html").exists()
    assert run("check", "absent.yaml")[0] == 2
    assert run("build", example_path("mall"), "-o", "out.docx")[0] == 2


def test_a_failed_check_exits_1_and_marks_the_report(run, monkeypatch):
    monkeypatch.setattr(distribution, "CARRY_OVER", 0.4)
    status, out, _ = run("build", example_path("mall"), "-o", "out.html")
    assert (status, "FAILED" in out) == (1, True)
    assert "DRAFT · FAILED" in Path("out.html").read_text(encoding="utf-8")
    status, out, _ = run("results", example_path("mall"))
    assert status == 1
    assert not all(check["passed"] for check in json.loads(out)["checks"])


def test_html_is_one_self_contained_file(run):
    assert run("build", example_path("mall"), "-o", "new folder/out.html")[0] == 0
    page = Path("new folder/out.html").read_text(encoding="utf-8")
    addresses = re.findall(r'(?:src=|href=|url\()"?(.{5})', page)
    assert addresses
    assert all(address.startswith(("data:", "#")) for address in addresses)
    assert "<script" not in page


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        ("replace", PermissionError(13, "Access is denied"), "open in another program"),
        ("fsync", OSError(28, "No space left on device"), "No space left"),
    ],
)
def test_a_report_that_cannot_be_written_leaves_the_old_one(run, monkeypatch, call, error, words):
    def refuse(*_):
        raise error

    Path("out.html").write_text("old")
    monkeypatch.setattr(os, call, refuse)
    status, _, err = run("build", example_path("mall"), "-o", "out.html")
    assert (status, words in err) == (2, True)
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("out.html", "old")]


@pytest.mark.parametrize(
    ("system", "words"),
    [("Windows", "pip install gstreamer-libs"), ("Darwin", "brew install pango")],
)
def test_pango_is_installed_in_each_systems_own_way(monkeypatch, system, words):
    monkeypatch.setattr(pango.platform, "system", lambda: system)
    assert words in pango.missing_pango_message()


def test_without_pango_it_says_how_to_install_it_and_offers_html(run, monkeypatch, tmp_path):
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library libpango-1.0-0')")
    monkeypatch.syspath_prepend(tmp_path)
    status, _, err = run("build", example_path("mall"), "-o", "out.pdf")
    assert (status, "needs the Pango library" in err, "-o report.html" in err) == (2, True, True)
    assert run("build", example_path("mall"), "-o", "out.html")[0] == 0


def test_only_builds_an_extract_whose_sections_keep_their_numbers(run):
    path = example_path("office-gravity")
    assert (
        run(
            "build", path, "--only", "two-point-*,one-point", "--detail", "summary", "-o", "a.html"
        )[0]
        == 0
    )
    page = Path("a.html").read_text(encoding="utf-8")
    assert re.findall(r"<h1 [^>]*><span>(\d+) ", page) == ["1", "5", "6", "7"]
    assert ("EXTRACT" in page, "Bal = " in page) == (True, False)
    status, _, err = run("build", path, "--only", "one-levle", "-o", "b.html")
    assert (status, "did you mean 'one-level'" in err, Path("b.html").exists()) == (2, True, False)


@pytest.mark.parametrize("command", ["new", "check", "results", "build"])
def test_help(run, command):
    assert command in run("--help")[1]
    status, out, _ = run(command, "--help")
    assert (status, "DIR" in out or "FILE" in out) == (0, True)


def test_the_public_api_keeps_its_names_and_arguments():
    promised = {"CalcsError", "Calculation", "InputError", "OutputError", "Problem"}
    promised |= {"formula", "sheet_type", "Input", "Sheet", "Value", "Reference", "sqrt", "log"}
    assert promised | {"calculate", "new_project", "__version__"} == set(calcs.__all__)
    for function, names in [
        (calcs.calculate, ["path"]),
        (calcs.new_project, ["folder", "example"]),
        (calcs.Calculation.write, ["self", "path"]),
    ]:
        assert list(inspect.signature(function).parameters)[: len(names)] == names


def test_the_python_in_the_manual_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    manual = (ROOT / "docs/commands.md").read_text(encoding="utf-8")
    exec(re.search(r"(?s)```python\n(.*?)```", manual)[1], {})
    assert "191.32" in capsys.readouterr().out
    assert Path("job/report.html").exists()
