"""A job in a synced folder, whose files other programs hold, copy and half write."""

import io
import json
import os
import shutil
import sys
import threading
from pathlib import Path

import pytest
from jobs import BRIEF, CHECKER, comment, edit, issue, write_job
from pypdf import PdfReader

from calcs import files
from calcs.errors import OutputError
from calcs.stored.copies import is_copy_of
from calcs.workbench import pages
from calcs.workbench.document import ConflictError, Document
from calcs.workbench.live import Live

COPY = " (conflicted copy 2030-02-01)"


def held(monkeypatch, call, times, meanwhile=object):
    """As Windows refuses, while a sync client has the file."""
    real, refusals = getattr(os, call), iter(range(times))

    def refuse_at_first(*paths, **options):
        if next(refusals, None) is None:
            return real(*paths, **options)
        meanwhile()
        raise PermissionError(13, "The process cannot access the file")

    monkeypatch.setattr(os, call, refuse_at_first)


def test_a_save_waits_for_a_file_that_is_held(tmp_path, monkeypatch):
    document = Document(write_job(folder=tmp_path))
    held(monkeypatch, "replace", 3)
    document.save("new", document.read().version)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["new"]


def test_an_edit_that_arrives_during_the_wait_is_kept(tmp_path, monkeypatch):
    document = Document(path := write_job(folder=tmp_path))
    held(monkeypatch, "replace", 1, lambda: path.write_text("theirs"))
    with pytest.raises(ConflictError):
        document.save("mine", document.read().version)
    assert path.read_text() == "theirs"


def test_a_project_file_that_stays_held_does_not_blame_a_pdf_viewer(tmp_path, monkeypatch):
    held(monkeypatch, "replace", 99)
    monkeypatch.setattr(files, "_WAITS", (0,))
    with pytest.raises(OutputError, match="let any sync or virus scan finish"):
        files.write_whole(tmp_path / "project.yaml", b"")


def test_a_save_never_meets_the_workbenchs_own_reading(tmp_path, monkeypatch):
    """With no second try, and a system that will not replace a file that is open."""
    document, opened, stop = Document(write_job(folder=tmp_path)), [], threading.Event()
    real_open, real_replace = Path.open, os.replace

    def open_slowly(path, *arguments):
        opened.append(file := real_open(path, *arguments))
        stop.wait(0.001)
        return file

    def replace(source, target):
        if any(not file.closed for file in opened):
            raise PermissionError(13, "Access is denied")
        real_replace(source, target)

    def poll():
        while not stop.wait(0.0002):
            document.read()

    monkeypatch.setattr(Path, "open", open_slowly)
    monkeypatch.setattr(os, "replace", replace)
    monkeypatch.setattr(files, "_WAITS", ())
    (poller := threading.Thread(target=poll)).start()
    try:
        for number in range(40):
            document.save(str(number), document.read().version)
    finally:
        stop.set()
        poller.join()
    assert document.read().text == "39"


@pytest.mark.usefixtures("weasyprint")
def test_issuing_waits_for_a_folder_that_is_held(run, monkeypatch):
    write_job(BRIEF)
    held(monkeypatch, "rename", 3)
    assert issue(run, "A")[0] == 0


@pytest.mark.parametrize(
    ("name", "is_copy"),
    [
        (f"project{COPY}.yaml", True),
        ("project (Test's conflicted copy 2030-02-01).yaml", True),
        ("project.sync-conflict-20300201-101500-ABCDEFG.yaml", True),
        ("project_conflict-20300201-101500.yaml", True),
        ("project-DESKTOP-4F7K2QD.yaml", True),
        ("project (1).yaml", True),
        ("project.yaml", False),
        ("project-2.yaml", False),
        ("project-option-b.yaml", False),
        (f"projects{COPY}.yaml", False),
    ],
)
def test_the_names_that_sync_clients_give(name, is_copy):
    assert is_copy_of(name, "project.yaml") == is_copy


def test_a_copy_of_the_project_file_is_named_only_if_it_differs(run):
    path = write_job(BRIEF)
    copy = Path(shutil.copy(path, f"job/project{COPY}.yaml"))
    assert run("check", "job")[::2] == (0, "")
    edit(copy, "3.5 m", "4 m")
    status, _, err = run("check", "job")
    assert (status, f"{copy}: this copy differs from project.yaml" in err) == (0, True)
    (live := Live(path)).settle()
    assert [problem["file"] for problem in pages.state(live)["problems"]] == [copy.name]


def commented(run):
    write_job(BRIEF)
    comment(run, "--sheet", "B1")
    [event] = Path("job/project.review").glob("*.json")
    return event, event.with_stem(event.stem + COPY)


def comments(run):
    return json.loads(run("review", "status", "job", "--json")[1])["comments"]


def sign(run):
    return run("review", "sign", "job", "--by", CHECKER, "--sheet", "B2")


def test_an_event_counts_once_wherever_its_copies_are(run):
    event, copy = commented(run)
    copy.write_bytes(event.read_bytes().replace(b"\n", b"\r\n"))
    shutil.copytree(event.parent, f"job/project.review{COPY}")
    assert (len(comments(run)), sign(run)[0]) == (1, 0)
    event.unlink()
    copy.unlink()
    assert len(comments(run)) == 1


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda _: b"", "this is empty"),
        (lambda data: data[:40], "this is damaged"),
        (lambda data: data.replace(b"Why?", b"How?"), "this copy differs from"),
    ],
)
def test_an_event_in_doubt_stops_signing_and_issuing_but_not_a_draft(run, spoil, words):
    event, copy = commented(run)
    assert sign(run)[0] == 0
    copy.write_bytes(spoil(event.read_bytes()))
    for status, _, err in (sign(run), issue(run, "A")):
        assert (status, f"{copy}: {words}" in err) == (2, True)
    status, out, _ = run("build", "job", "-o", "draft.html")
    assert (status, f"{copy}: {words}" in out, len(comments(run))) == (0, True, 1)
    assert CHECKER not in Path("draft.html").read_text(encoding="utf-8")


@pytest.mark.usefixtures("weasyprint")
def test_a_copy_of_a_revision_counts_once_and_is_named_if_it_differs(run):
    write_job(BRIEF)
    assert issue(run, "A")[0] == 0
    shutil.copytree("job/issued/A", copy := f"job/issued/A{COPY}")
    shutil.copytree("job/issued", f"job/issued{COPY}")
    shutil.copy("job/issued/A/text.txt", f"job/issued/A/text{COPY}.txt")
    assert run("build", "job", "-o", "draft.html")[0] == 0
    assert Path("draft.html").read_text(encoding="utf-8").count("Reason A") == 1
    assert run("archive", "list", ".")[1].endswith("1 revision\n")
    assert run("archive", "verify", ".", "--quick")[0] == 0
    edit(Path(copy, "revision.json"), "Reason A", "Another reason")
    assert "are both revision A" in run("build", "job", "-o", "draft.html")[1]
    status, _, err = issue(run, "B")
    assert (status, f"{Path(copy)}: this and A are both revision A" in err) == (2, True)


@pytest.mark.usefixtures("weasyprint")
def test_issuing_over_a_comment_asks_on_a_terminal_and_is_printed(run, monkeypatch):
    commented(run)
    monkeypatch.setattr(sys, "stdin", typed := io.StringIO("n\ny\n"))
    typed.isatty = lambda: True
    status, out, _ = issue(run, "A")
    assert (status, "still open" in out, Path("job/issued").exists()) == (2, True, False)
    assert issue(run, "A")[0] == 0
    assert issue(run, "B", "--yes")[0] == 0
    cover, *rest = (page.extract_text() for page in PdfReader("job/issued/B/project-B.pdf").pages)
    assert "1 OPEN COMMENT" in cover
    assert "Issued with 1 open comment" in " ".join(rest[:2])
    assert run("verify", "job/issued/B/project-B.pdf")[0] == 0
