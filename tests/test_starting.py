"""Setting up, starting and stopping, as on a user's own computer."""

import importlib.util
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from jobs import BRIEF, write_job
from packaging.requirements import Requirement
from support import ROOT, edited

from calcs.render import pango

NO_WHEEL = "ERROR: No matching distribution found for pikepdf"
OFFLINE = f"WARNING: Retrying (Retry(total=4)) after NewConnectionError\n{NO_WHEEL}"


@pytest.fixture
def script():
    spec = importlib.util.spec_from_file_location("run_script", ROOT / "run.py")
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


def pip_answers(monkeypatch, *answers):
    calls, waiting = [], list(answers)

    def pip(command, **_):
        calls.append(command)
        answer = waiting.pop(0)
        return subprocess.CompletedProcess(command, int(bool(answer)), "", answer)

    monkeypatch.setattr(subprocess, "run", pip)
    return calls


def test_pins_that_have_no_wheel_give_way_to_other_versions(script, monkeypatch):
    calls = pip_answers(monkeypatch, NO_WHEEL, "")
    script.install(".")
    assert ["constraints.txt" in call for call in calls] == [True, False]
    assert all("--only-binary" in call for call in calls)


@pytest.mark.parametrize(
    ("answers", "cause"),
    [
        ([OFFLINE], "Check the internet connection"),
        ([NO_WHEEL, NO_WHEEL], "is not made for Python 3."),
        (["OSError: No space left on device"], "reason is above"),
    ],
)
def test_a_failed_installation_gives_its_real_cause(script, monkeypatch, answers, cause):
    pip_answers(monkeypatch, *answers)
    with pytest.raises(SystemExit) as stopped:
        script.install(".")
    assert cause in stopped.value.code
    assert answers[-1] in stopped.value.code
    assert ("internet" in stopped.value.code) == (answers == [OFFLINE])


def test_a_double_click_or_a_dropped_job_opens_the_workbench(script, monkeypatch, tmp_path):
    calls = []
    monkeypatch.setattr(script, "set_up", lambda **_: None)
    monkeypatch.setattr(script, "python", lambda *words, **_: calls.append(words[-2:]) or 0)
    assert [script.start(each) for each in ([], [str(tmp_path)], ["exampel"])] == [0, 0, 2]
    assert calls == [("serve", "--start"), ("serve", str(tmp_path))]


def test_the_window_of_a_double_click_stays_open_on_an_error(script, monkeypatch, capsys):
    asked = []
    monkeypatch.setattr(script, "set_up", lambda **_: sys.exit("No room"))
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr("builtins.input", asked.append)
    assert (script.start([]), capsys.readouterr().err, len(asked)) == (1, "No room\n", 1)


def test_windows_alone_takes_pango_from_a_wheel(monkeypatch, tmp_path):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    [marker] = [Requirement(d).marker for d in project["dependencies"] if "gstreamer" in d]
    assert marker.evaluate({"sys_platform": "win32", "platform_machine": "AMD64"})
    assert not marker.evaluate({"sys_platform": "darwin", "platform_machine": "arm64"})
    (tmp_path / "gstreamer_libs").mkdir()
    (tmp_path / "gstreamer_libs/__init__.py").touch()
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(os, "environ", {"PATH": "before"})
    monkeypatch.setattr(pango.platform, "system", lambda: "Windows")
    pango.offer_bundled_pango()
    pango.offer_bundled_pango()
    folder = str(tmp_path / "gstreamer_libs" / "bin")
    assert os.environ["WEASYPRINT_DLL_DIRECTORIES"] == folder
    assert os.environ["PATH"].split(os.pathsep) == [folder, "before"]


def calcs(*arguments, stderr=subprocess.PIPE, **environment):
    command = [sys.executable, "-m", "calcs", *map(str, arguments)]
    environment = os.environ | {key: str(value) for key, value in environment.items()}
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=stderr, env=environment)


@pytest.mark.usefixtures("weasyprint")
def test_a_build_leaves_nothing_in_the_temp_folder(tmp_path):
    (temp := tmp_path / "temp").mkdir()
    done = calcs("build", write_job(BRIEF, tmp_path), TMPDIR=temp, TEMP=temp, TMP=temp)
    assert (done.returncode, list(temp.iterdir())) == (0, [])


@pytest.mark.parametrize("library", ["typer", "pint"])
def test_ctrl_c_while_a_library_loads_is_quiet(tmp_path, library):
    """A compiled one turns it into another error."""
    Path(tmp_path, f"{library}.py").write_text(
        "import signal\ntry:\n    signal.raise_signal(signal.SIGINT)\n"
        "except KeyboardInterrupt:\n    raise ImportError from None\n"
    )
    done = calcs("check", write_job(BRIEF, tmp_path), PYTHONPATH=tmp_path)
    assert (done.returncode, done.stderr) == (130, b"")


def test_redirected_output_is_utf_8_whatever_the_code_page(tmp_path):
    job = write_job(edited(BRIEF, "id: B1", "id: B1\n    title: 购物中心"), tmp_path)
    done = calcs("check", job, PYTHONIOENCODING="cp1252")
    assert (done.returncode, done.stderr, "购物中心" in done.stdout.decode()) == (0, b"", True)


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
def test_check_shows_its_progress_on_a_terminal(tmp_path):
    screen, terminal = os.openpty()
    done = calcs("check", write_job(BRIEF, tmp_path), stderr=terminal, TERM="xterm")
    shown = os.read(screen, 100_000).decode(errors="replace")
    os.close(screen)
    os.close(terminal)
    assert (done.returncode, "Reading the project" in shown) == (0, True)
    assert b"Reading the project" not in done.stdout
