"""Sets Frame Calcs up in .venv on first use, then runs one task. Needs only Python 3.11 or later.

python run.py example        build the office example's PDF
python run.py calcs ARGS     run the calcs command
python run.py test [ARGS]    run the tests; ARGS go to pytest
python run.py lint           run ruff, mypy and import-linter
python run.py benchmark      time the archive, the solver, the workbench and builds
"""

import contextlib
import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
EXAMPLE = ROOT / "reports" / "office-wind" / "project.yaml"
CANNOT_RUN = 2


def python(*arguments: object, cwd: Path = ROOT) -> int:
    with subprocess.Popen([str(PYTHON), *map(str, arguments)], cwd=cwd) as child:
        while True:
            # Ctrl-C reaches the child too, which stops in its own way.
            with contextlib.suppress(KeyboardInterrupt):
                return child.wait()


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
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    install += ["-c", "constraints.txt", "-e", ".[dev]" if for_development else "."]
    if subprocess.call(install, cwd=ROOT, stdout=sys.stderr):
        sys.exit(
            "The libraries could not be installed. Check the internet connection, and try again."
        )
    for done in {stamp, VENV / "installed"}:
        done.write_text(wanted)


def example() -> int:
    status = python("-m", "calcs", "build", EXAMPLE)
    if status == CANNOT_RUN:
        print("\nWriting the report as HTML instead.", flush=True)
        python("-m", "calcs", "build", EXAMPLE, "-o", EXAMPLE.with_suffix(".html"))
    return status


def lint() -> int:
    contracts = "from importlinter.cli import lint_imports_command as run; run()"
    return max(
        python("-m", "ruff", "check", "."),
        python("-m", "ruff", "format", "--check", "."),
        python("-m", "mypy"),
        python("-c", contracts),
    )


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Frame Calcs needs Python 3.11 or later: see https://www.python.org/downloads/")
    task, rest = (arguments[0], arguments[1:]) if arguments else ("", [])
    if task not in ("example", "calcs", "test", "lint", "benchmark"):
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


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
