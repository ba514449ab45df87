"""Issuing: what is refused, what is marked, and what happens in a race or a crash."""

import json
import subprocess
import sys
from pathlib import Path

import printed
import pytest
from jobs import BRIEF, CHECKER, DESIGNER, TWO_BEAMS, edit, issue, write_job
from pypdf import PdfReader

from calcs.archive import shelf
from calcs.stored.revisions import history_of

pytestmark = pytest.mark.usefixtures("weasyprint")


def start(revision, reason="Test", before=""):
    script = f"{before}\nfrom calcs.cli import main\nmain()"
    command = [
        sys.executable,
        "-c",
        script,
        "issue",
        "job",
        "--rev",
        revision,
        "--reason",
        reason,
        "--by",
        DESIGNER,
    ]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def whole_revisions():
    history, damaged = history_of(Path("job/project.yaml"))
    assert (damaged, [fault for each in history for fault in shelf.file_faults(each)]) == ([], [])
    return [each.revision for each in history]


def test_a_failed_check_is_refused(run):
    write_job(TWO_BEAMS + "basis: {combination: ec0-6.10b}")
    status, _, err = issue(run, "A")
    assert (status, "Nothing was issued" in err, Path("job/issued").exists()) == (1, True, False)


@pytest.mark.parametrize("revision", ["../A", "A/B", "", ".A", "A.", "NUL", "C:", "A B"])
def test_a_revision_must_be_a_folders_name(run, revision):
    write_job()
    assert issue(run, revision)[0] == 2
    assert [path.name for path in Path("job").iterdir()] == ["project.yaml"]


def test_unchecked_sheets_are_marked_and_the_next_draft_has_bars(run):
    job = write_job()
    run("review", "sign", job, "--by", CHECKER, "--sheet", "B2")
    assert "2 of 3 sheets are marked NOT CHECKED" in issue(run, "A")[1]
    cover, front, *pages = (
        " ".join(p.extract_text().split()) for p in PdfReader("job/issued/A/project-A.pdf").pages
    )
    assert "ISSUED · PART NOT CHECKED" in cover
    assert "sections 1, 2" in front
    for text in pages:
        assert ("NOT CHECKED" in text, CHECKER in text) == (
            (False, True) if "B2" in text else (True, False)
        )
    assert sorted(path.name for path in Path("job/issued/A").iterdir()) == [
        *(".gitattributes", "inputs", "project-A.pdf", "results.json", "review"),
        *("revision.json", "text.txt", "working.json"),
    ]
    libraries = json.loads(Path("job/issued/A/revision.json").read_bytes())["program"]["libraries"]
    assert {"weasyprint", "handcalcs", "Pango", "Python"} <= set(libraries)

    def barred(*options):
        assert run("build", job, "-o", "draft.html", *options)[0] == 0
        root = printed.parse(Path("draft.html").read_text(encoding="utf-8"))
        return " | ".join(map(printed.text_of, printed.having(root, "changed")))

    assert barred() == barred("--detail", "full") == ""
    edit(job, "udl: 5 kN/m", "udl: 6 kN/m")
    bars = barred()
    assert all(
        words in bars
        for words in ("A-B at max", "Greatest moment", "Bending moment", "Greatest values")
    )
    assert not any(words in bars for words in ("A-B at min", "Self-weight of beam", "Gutter"))
    assert run("build", "job/issued/A/inputs")[0] == 2


def test_of_two_that_race_for_a_revision_one_wins_whole(run):
    write_job(BRIEF)
    racers = {reason: start("A", reason) for reason in ("First", "Second")}
    outcomes = {
        reason: (racer.communicate()[1], racer.returncode) for reason, racer in racers.items()
    }
    [revision] = whole_revisions()
    assert outcomes.pop(revision.issue.reason)[1] == 0
    [(message, status)] = outcomes.values()
    assert (status, "issued already" in message) == (2, True)


def test_two_revisions_at_once_take_their_turns(run):
    write_job(BRIEF)
    racers = [start("A"), start("B")]
    assert [(racer.communicate()[1], racer.returncode) for racer in racers] == [("", 0)] * 2
    first, second = whole_revisions()
    assert (first.sequence, second.sequence) == (1, 2)
    assert (
        "since revision"
        in PdfReader(f"job/issued/{second.issue.revision}/{second.pdf}").pages[1].extract_text()
    )


def test_a_drive_that_ignores_the_lock_still_loses_no_revision(run, monkeypatch):
    write_job(BRIEF)
    issue(run, "A")
    monkeypatch.setattr("calcs.archive.issue.require_new", lambda *_: None)
    assert run("issue", "job", "--rev", "A", "--reason", "Again", "--by", DESIGNER)[0] == 2
    assert [revision.issue.reason for revision in whole_revisions()] == ["Reason A"]


@pytest.mark.parametrize(("call", "count"), [("fsync", 3), ("rename", 1)])
def test_an_issue_that_is_killed_leaves_nothing_and_blocks_nothing(run, call, count):
    write_job(BRIEF)
    die = (
        f"import os\ntrue, calls = os.{call}, []\n"
        "def deadly(*given):\n"
        "    calls.append(given)\n"
        f"    return os._exit(9) if len(calls) == {count} else true(*given)\n"
        f"os.{call} = deadly"
    )
    killed = start("A", before=die)
    killed.communicate()
    assert killed.returncode == 9
    assert any(path.is_dir() for path in Path("job/.issuing").iterdir())
    assert (whole_revisions(), run("archive", "list", ".")[1]) == ([], "0 revisions\n")
    assert issue(run, "A")[0] == 0
    assert len(whole_revisions()) == 1
    assert not any(path.is_dir() for path in Path("job/.issuing").iterdir())
