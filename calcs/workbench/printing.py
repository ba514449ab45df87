"""The PDF, from `calcs build` itself. In a process of its own, it holds up no edit."""

import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from calcs.errors import CalcsError
from calcs.files import read_whole


def build_pdf(project: Path, loaded: Sequence[Path]) -> bytes:
    """It is also left beside the project file."""
    target = project.with_suffix(".pdf")
    command = [sys.executable, "-P", "-m", "calcs", "build", str(project), "-o", str(target)]
    command += [f"--load={path}" for path in loaded]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    # A crash and a failed check have the same status, and only the second writes a report.
    if done.returncode not in (0, 1) or not done.stdout.endswith(f"Wrote {target}\n"):
        raise CalcsError(done.stderr.strip() or "the PDF was not made; try again")
    return read_whole(target)
