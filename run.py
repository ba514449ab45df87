"""Sets Frame Calcs up in .venv on first use, then runs one task. Needs only Python 3.11 or later.

python run.py [JOB]          open the workbench, as a double click or a dropped folder does
python run.py example        build the office example's PDF
python run.py calcs ARGS     run the calcs command
python run.py test [ARGS]    run the tests; ARGS go to pytest
python run.py lint           run ruff, mypy, import-linter, and with Node the scripts' checks
python run.py benchmark      time the archive, the solver, the workbench and builds
"""

import contextlib
import hashlib
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
EXAMPLE = ROOT / "reports" / "office-wind" / "project.yaml"
TASKS = ("example", "calcs", "test", "lint", "benchmark")
CANNOT_RUN, INTERRUPTED = 2, 130
OFFLINE = re.compile(r"Retrying \(|NewConnectionError|ProxyError|SSLError|ReadTimeout|timed out")
NO_WHEEL = re.compile(r"No matching distribution|ResolutionImpossible")


def python(*arguments: object, cwd: Path = ROOT) -> int:
    with subprocess.Popen([str(PYTHON), *map(str, arguments)], cwd=cwd) as child:
        while True:
            # Ctrl-C reaches the child too, which stops in its own way.
            with contextlib.suppress(KeyboardInterrupt):
                return child.wait()


def pip_install(*arguments: str) -> str:
    """What pip said, if it failed. Wheels only, as few users have a compiler."""
    command = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    command += ["--only-binary", ":all:", *arguments]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, errors="replace")
    return (done.stdout + done.stderr).strip() or "pip gave no reason." if done.returncode else ""


def install(wanted: str) -> None:
    failure = pip_install("-c", "constraints.txt", "-e", wanted)
    if NO_WHEEL.search(failure) and not OFFLINE.search(failure):
        text = "Some of the tested versions are not made for this computer, so others are used."
        print(text, file=sys.stderr, flush=True)
        failure = pip_install("-e", wanted)
    if not failure:
        return
    cause = "pip's reason is above."
    if OFFLINE.search(failure):
        cause = "Check the internet connection and any proxy, and try again."
    elif NO_WHEEL.search(failure):
        cause = (
            f"One of them, named above, is not made for Python {sys.version.split()[0]} on "
            f"{sysconfig.get_platform()}. Install another Python, 64-bit and not the very newest, "
            "delete .venv, and try again."
        )
    sys.exit(f"{failure}\n\nThe libraries could not be installed. {cause}")


def set_up(for_development: bool) -> None:
    """Install again only when the requirements change, or the folder moves."""
    requirements = b"".join(
        (ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt")
    )
    wanted = hashlib.sha256(requirements + os.fsencode(ROOT)).hexdigest()
    stamp = VENV / ("installed-dev" if for_development else "installed")
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Setting up in .venv. This takes a minute or two, once.", file=sys.stderr, flush=True)
    if not (VENV / "installed").exists() and subprocess.call(
        [sys.executable, "-m", "venv", str(VENV)]
    ):
        sys.exit(
            "Python could not make .venv. On Debian or Ubuntu: sudo apt-get install python3-venv"
        )
    install(".[dev]" if for_development else ".")
    for done in {stamp, VENV / "installed"}:
        done.write_text(wanted)


def example() -> int:
    status = python("-m", "calcs", "build", EXAMPLE)
    if status == CANNOT_RUN:
        print("\nWriting the report as HTML instead.", flush=True)
        python("-m", "calcs", "build", EXAMPLE, "-o", EXAMPLE.with_suffix(".html"))
    return status


def lint_scripts() -> int:
    npm, node = shutil.which("npm"), shutil.which("node")
    if not (npm and node):
        print("The workbench's scripts are checked with Node 20 or later; install it.")
        return CANNOT_RUN
    folder = ROOT / "editor"
    installing = [npm, "ci", "--silent", "--no-audit", "--no-fund"]
    return subprocess.call(installing, cwd=folder) or subprocess.call(
        [node, "lint.mjs"], cwd=folder
    )


def lint() -> int:
    contracts = "from importlinter.cli import lint_imports_command as run; run()"
    return max(
        python("-m", "ruff", "check", "."),
        python("-m", "ruff", "format", "--check", "."),
        python("-m", "mypy"),
        python("-c", contracts),
        lint_scripts(),
    )


def is_by_mouse(arguments: list[str]) -> bool:
    """A double click gives no argument, and a job that is dropped on this file gives its path."""
    return not arguments or (
        len(arguments) == 1 and arguments[0] not in TASKS and Path(arguments[0]).exists()
    )


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Frame Calcs needs Python 3.11 or later: see https://www.python.org/downloads/")
    if is_by_mouse(arguments):
        arguments = ["calcs", "serve", *(arguments or ["--start"])]
    task, *rest = arguments
    if task not in TASKS:
        print(__doc__)
        return CANNOT_RUN
    set_up(for_development=task in ("test", "lint", "benchmark"))
    if task == "calcs":
        # -P keeps Python from importing anything out of the job's folder.
        return python("-P", "-m", "calcs", *rest, cwd=Path.cwd())
    if task == "test":
        return python("-m", "pytest", "-n", "auto", *rest)
    if task == "benchmark":
        folder = ROOT / "benchmarks"
        return (
            python(folder / "archive.py")
            or python(folder / "solvers.py")
            or python(folder / "speed.py", *rest)
        )
    return example() if task == "example" else lint()


def start(arguments: list[str]) -> int:
    try:
        try:
            status = main(arguments)
        except SystemExit as stopped:
            print(stopped.code, file=sys.stderr)
            status = 1
        # The window that a double click opened would close before it was read.
        if status not in (0, INTERRUPTED) and is_by_mouse(arguments) and sys.stdin.isatty():
            input("Press Enter to close this window.")
    except (KeyboardInterrupt, EOFError):
        return INTERRUPTED
    return status


if __name__ == "__main__":
    sys.exit(start(sys.argv[1:]))
