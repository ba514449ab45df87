"""One job from its first draft to the archive."""

import json
from pathlib import Path

import pikepdf
import pytest
from jobs import CHECKER, DESIGNER, TWO_BEAMS, comment, edit, issue, statuses, write_job
from pypdf import PdfReader
from pytest import approx


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def pages_of(path, section):
    return [text for text in pages(path)[2:] if section in text]


@pytest.mark.usefixtures("weasyprint")
def test_from_draft_to_archive(run):
    job = write_job()
    assert run("build", job)[0] == 0
    assert statuses(run) == {"B1": "unchecked", "B2": "unchecked"}

    name = comment(run, "--step", "B1#loads/design-load-on-a-b-at-max-uniform")
    assert run("review", "sign", job, "--by", CHECKER)[0] == 2
    assert run("review", "reply", job, name, "It is the client's figure", "--by", DESIGNER)[0] == 0
    assert run("review", "close", job, name, "--by", CHECKER)[0] == 0
    assert run("review", "sign", job, "--by", CHECKER, "--as-in", "job/project.pdf")[0] == 0
    assert statuses(run) == {"B1": "checked", "B2": "checked"}

    assert issue(run, "A", "--date", "2030-02-01")[0] == 0
    first = Path("job/issued/A/project-A.pdf")
    assert all(
        CHECKER in text and "ISSUED" in text and "1 Feb 2030" in text for text in pages(first)[2:]
    )
    assert not any("DRAFT" in text or "NOT CHECKED" in text for text in pages(first))

    edit(job, "udl: 5 kN/m", "udl: 7 kN/m")
    assert statuses(run) == {"B1": "stale", "B2": "checked"}
    assert run("review", "sign", job, "--by", CHECKER, "--as-in", first)[0] == 2
    assert run("build", job)[0] == 0
    assert {CHECKER in text for text in pages_of("job/project.pdf", "sub-frame: B1")} == {False}
    assert {CHECKER in text for text in pages_of("job/project.pdf", "sub-frame: B2")} == {True}

    found = json.loads(run("diff", first, job, "--json")[1])
    assert found["changed"] == ["B1"]
    assert found["inputs"] == [
        {"path": "sheets > B1 > loads > Access > udl", "old": "5 kN/m", "new": "7 kN/m"}
    ]
    moved = {entry["path"]: entry.get("change") for entry in found["results"]}
    assert moved["B1 > envelope > sagging > A-B > value"] == approx(1.5 * 2 * 3.5**2 / 8)

    assert run("review", "sign", job, "--by", CHECKER, "--sheet", "B1")[0] == 0
    frozen = first.read_bytes()
    assert (issue(run, "a")[0], first.read_bytes()) == (2, frozen)
    assert issue(run, "B")[0] == 0
    second = Path("job/issued/B/project-B.pdf")
    assert all(words in pages(second)[1] for words in ("Reason A", "Reason B", "since revision A"))

    assert run("extract", first, "-o", "old")[0] == 0
    assert Path("old/project.yaml").read_bytes() == TWO_BEAMS.encode()
    assert run("verify", second)[1].endswith(f"Verified: {second}\n")

    with pikepdf.open(second) as book:
        del book.pages[-1]
        book.save("short.pdf")
    second.write_bytes(Path("short.pdf").read_bytes())
    status, out, _ = run("archive", "verify", ".")
    assert status == 1
    assert f"Verified: {first.parent}" in out
    assert f"FAILED: {second.parent}" in out
