"""What the workbench's server refuses, and what it keeps."""

import json
import os
import shutil

import psutil
import pytest
from buildings import building
from jobs import CHECKER, TWO_BEAMS, edit, write_job
from serving import serving
from support import ROOT

from calcs import OutputError, files
from calcs.record.values import Value
from calcs.workbench import pages, tracing
from calcs.workbench.document import ConflictError, Document
from calcs.workbench.live import Live

JSON = {"Content-Type": "application/json"}
COMMENTED = f"# Café: keep me\n{TWO_BEAMS}"


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    (folder / "outside.txt").write_text("private")
    path = write_job(folder=folder / "job")
    with serving(path) as workbench:
        yield workbench, path


def test_it_listens_on_loopback_alone(served):
    sockets = psutil.Process(served[0].process.pid)
    sockets = [c for p in (sockets, *sockets.children()) for c in p.net_connections()]
    assert {each.laddr.ip for each in sockets} == {"127.0.0.1"}


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "elsewhere.example"},
        {"Host": "127.0.0.1.elsewhere.example:{port}"},
        {"Host": "127.0.0.1:1"},
        {"Origin": "http://elsewhere.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_another_site_can_neither_read_nor_write(served, headers):
    workbench, path = served
    headers = {key: text.format(port=workbench.port) for key, text in headers.items()}
    body = json.dumps({"text": "lost", "version": workbench.get("state")["version"]})
    assert workbench.request("GET", "/api/state", **headers)[0] == 403
    assert workbench.request("POST", "/api/save", body, **JSON, **headers)[0] == 403
    assert path.read_text(encoding="utf-8") == TWO_BEAMS


def test_its_own_names_are_answered_and_its_page_can_load_nothing_from_elsewhere(served):
    for name in ("localhost", "127.0.0.1"):
        host = f"{name}:{served[0].port}"
        status, _, headers = served[0].request("GET", "/", Host=host, Origin=f"http://{host}")
        assert status == 200
        assert "default-src 'none'; script-src 'self'" in headers["Content-Security-Policy"]


@pytest.mark.parametrize(
    "path",
    ["/../outside.txt", "/%2e%2e/outside.txt", "/..%5coutside.txt", "/project.yaml", "/page.html"],
)
def test_no_file_is_served_by_name(served, path):
    assert served[0].request("GET", path)[0] == 404


def test_requests_that_make_no_sense_are_refused_in_words(served):
    workbench = served[0]
    workbench.settled()
    assert workbench.request("POST", "/api/save", "text=x")[0] == 415
    assert workbench.request("POST", "/api/save", "{", **JSON)[0] == 400
    for path in ("page?id=../x", "trace?step=B1%23x&row=-", "standing?since=..", "target"):
        status, body, _ = workbench.request("GET", f"/api/{path}")
        assert (status, "no longer" in json.loads(body)["error"]) == (422, True)


def test_a_port_that_is_taken_is_an_error(served, run):
    status, _, err = run("serve", served[1], "--port", served[0].port, "--no-browser")
    assert (status, "leave --port out" in err) == (2, True)


def test_nothing_is_signed_that_has_changed_since_it_was_shown(tmp_path):
    path = write_job(folder=tmp_path)
    with serving(path) as workbench:
        sign = {"kind": "sign", "by": CHECKER, "sheet": "B1"}
        shown = workbench.settled()["report"]["id"]
        for old, new in (("16 kN/m", "16 kN"), ("16 kN", "17 kN/m")):
            edit(path, old, new)
            assert workbench.post("review", **sign, report=shown)[0] == 409
        assert not list(tmp_path.glob("*.review"))
        shown = workbench.settled()["report"]["id"]
        assert workbench.post("review", **sign, report=shown)[0] == 200


@pytest.mark.usefixtures("weasyprint")
def test_an_engineers_own_sheet_is_shown_and_printed(tmp_path):
    job = shutil.copytree(ROOT / "docs/own-sheet", tmp_path / "job")
    with serving(job, "--load", job / "lintel.py") as workbench:
        assert workbench.get("state")["problems"] == []
        workbench.settled()
        assert "21.60" in workbench.get("page", id="L1")["html"]
        assert workbench.request("POST", "/api/pdf", "{}", **JSON)[1].startswith(b"%PDF")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_saving_changes_only_what_was_edited(tmp_path, encoding, ending):
    def as_saved(text):
        return text.replace("\n", ending).encode(encoding)

    typed = COMMENTED.replace("3.5 m", "3.5\u00a0m")
    document = Document(write_job(as_saved(typed), tmp_path))
    version, text = document.read()
    assert text == typed
    document.save(text.replace("16 kN", "17 kN"), version)
    assert document.path.read_bytes() == as_saved(typed.replace("16 kN", "17 kN"))


def test_a_letter_that_the_old_encoding_lacks_is_not_lost(tmp_path):
    document = Document(write_job(COMMENTED.encode("cp1252"), tmp_path))
    document.save(f"# γ 梁\n{COMMENTED}", document.read().version)
    assert document.read().text == f"# γ 梁\n{COMMENTED}"


def test_an_edit_that_lands_while_saving_is_kept(tmp_path, monkeypatch):
    document = Document(write_job(folder=tmp_path))
    monkeypatch.setattr(files.os, "fsync", lambda _: document.path.write_text("theirs"))
    with pytest.raises(ConflictError):
        document.save("mine", document.read().version)
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("project.yaml", "theirs")]


def test_a_full_disk_leaves_the_file_as_it_was(tmp_path, monkeypatch):
    def fail(_):
        raise OSError(28, "No space left on device")

    document = Document(write_job(folder=tmp_path))
    monkeypatch.setattr(files.os, "fsync", fail)
    with pytest.raises(OutputError, match="No space"):
        document.save("mine", document.read().version)
    assert document.read().text == TWO_BEAMS


def test_a_new_project_never_replaces_one_that_has_appeared(tmp_path):
    with pytest.raises(ConflictError):
        Document(write_job(folder=tmp_path)).save("mine", "")


def test_read_only_and_issued_files_are_not_edited(tmp_path):
    job = shutil.copytree(ROOT / "reports/walkway", tmp_path / "job")
    (job / "project.yaml").chmod(0o444)
    for path, words in (("project.yaml", "read-only"), ("issued/A/inputs/project.yaml", "issued")):
        document = Document(job / path)
        with pytest.raises(OutputError, match=words):
            document.save("mine", document.read().version)


def following(path):
    live = Live(path)
    live.settle()
    return live


def test_only_the_sheets_that_an_edit_reaches_are_drawn_again(tmp_path):
    live = following(path := write_job(folder=tmp_path))
    first = {name: pages.page(live, name)["html"] for name in live.current.stamps}
    # The size and the time stay the same, as on a drive with a coarse clock.
    times = path.stat()
    edit(path, "8 kN/m", "9 kN/m")
    os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))
    live.settle()
    now = {name: pages.page(live, name)["html"] for name in first}
    assert {name for name in first if now[name] is not first[name]} == {":summary", "B2"}
    fresh = following(path)
    assert now == {name: pages.page(fresh, name)["html"] for name in first}


def test_a_file_that_the_project_names_is_followed_too(tmp_path):
    wind = "wind: {procedure: given, source: Tunnel, pressures_file: p.csv}\nsheets:\n"
    wind += "  - {id: W, type: wind, height: 4 m, breadth: 10 m, depth: 8 m, levels: [4 m]}\n"
    live = following(write_job(TWO_BEAMS.replace("sheets:\n", wind), tmp_path))
    assert "p.csv" in live.problems[0].message
    forces = []
    for pressure in ("1", "2.0"):
        (tmp_path / "p.csv").write_text(f"Level,Net (kPa)\n1,{pressure}\n")
        live.settle()
        forces.append(live.current.record.sheets[0].results["levels"]["1"]["force"])
    assert forces == pytest.approx([20, 40])


def test_every_number_can_be_traced_and_none_to_another_members_tables(tmp_path):
    project = building(x=(6,), y=(4,), basis={"concrete": "C30/37", "exposure": "XC1"})
    text = json.dumps({"format": 1, "project": {"title": "Test"}, **project}, indent=1)
    now = following(write_job(text, tmp_path)).current
    origins = {}
    for address in now.numbers:
        rows = getattr(now.lineage.blocks[address], "rows", [()])
        cells = [cell for cell in rows[-1] if isinstance(cell, Value)]
        number = cells[-1].printed().number if cells else ""
        origins[address] = tracing.trace(now, address, number, len(rows) - 1)["from"]["shown"]
    loosely = {a for a, found in origins.items() for e in found if "through" in e.get("how", "")}
    assert loosely and not [a for a in loosely if a.startswith(("design:", "beam-schedule"))]
    [source] = origins["design:beams:A#all-the-spans/bending"]
    assert source["address"].startswith("design:beams:A#beam-a-1-2@l1/")
    assert source["how"] == "in its member's working"
