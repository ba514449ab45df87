"""The manual says what the program does."""

import re
import shlex

import pytest
from jobs import edit, write_job
from pytest import approx
from support import ROOT, calculate, example, example_text, look_up

from calcs.project.fields import Entry
from calcs.project.reader import ProjectFile


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_project_in_the_readme_passes():
    assert calculate(re.search(r"(?s)```yaml\n(.*?)```", read("README.md"))[1]).passed


def test_the_validation_table_holds_our_results():
    rows = re.findall(r"\| `([\w-]+)` \| `(.*?)` \| \S+ \| (\S+) \|", read("docs/validation.md"))
    assert len(rows) > 10
    for name, path, ours in rows:
        last_digit = 10.0 ** -len(ours.partition(".")[2])
        found = look_up(example(name).results()["sheets"], path)
        assert found == approx(float(ours), abs=0.51 * last_digit), path


def test_every_key_is_in_the_reference():
    def entries(model):
        return [model, *(entry for child in model.__subclasses__() for entry in entries(child))]

    assert ProjectFile in entries(Entry)
    keys = {
        field.alias or name
        for entry in entries(Entry)
        if entry.__module__.startswith("calcs.")
        for name, field in entry.model_fields.items()
    }
    words = set(
        re.findall(
            r"\w+",
            " ".join(re.findall(r"`(.*?)`", read("docs/project-file.md") + read("docs/firm.md"))),
        )
    )
    assert keys - words == set()


def test_links_between_pages_lead_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for target in re.findall(
            r'(?:\]\(|src=")(?!http)([^)#"]+)', page.read_text(encoding="utf-8")
        ):
            assert (page.parent / target).exists(), (page.name, target)


def test_the_starter_takes_wind_as_its_comments_say():
    text = re.sub(r"# (wind: |- \{id)", r"\1", example_text("starter"))
    calculation = calculate(text.replace("bracing: braced", "bracing: unbraced"))
    assert calculation.passed
    assert "1.0G+1.5W" in calculation.results()["sheets"]["combined"]["cases"]


@pytest.mark.usefixtures("weasyprint")
def test_the_tutorial_works_as_it_is_written(run):
    page = read("docs/tutorial.md")
    # It is printed five times, so in brief.
    text = re.search(r"(?s)```yaml\n(.*?)```", page)[1]
    path = write_job(text + "report: {detail: summary}\n", "shop")
    status, out, _ = run("check", "shop")
    assert (status, "FAILED: design:slabs" in out) == (1, True)
    for old, new, command in re.findall(r"(?m)Change `(.*?)` to `(.*?)`|^calcs (.*)", page):
        if old:
            edit(path, old, new)
        else:
            status, out, err = run(*shlex.split(command))
            assert status == 0, (command, out, err)
    assert "Verified" in out
