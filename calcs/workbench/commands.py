"""Reports, drawings and issues, from the commands themselves, which can be killed at any time."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel

from calcs.errors import CalcsError
from calcs.files import read_whole
from calcs.stored import revisions
from calcs.workbench.progress import Work

Data = dict[str, Any]
Product = Literal["pdf", "checker", "A3", "A1", "dxf", "xlsx"]
PROGRESS = "CALCS_PROGRESS"
"""Set, it has a command tell its progress on lines that start with this word."""
_OPTIONS: dict[Product, tuple[str, list[str]]] = {
    "checker": (".pdf", ["--checker"]),
    "A3": (".pdf", ["--drawings=A3"]),
    "A1": (".pdf", ["--drawings=A1"]),
    "dxf": (".dxf", []),
    "xlsx": (".xlsx", []),
}


class Issuing(BaseModel):
    report: str
    """The calculation that the user has been reading."""
    revision: str
    reason: str
    by: str
    paper: Literal["A3", "A1"] = "A3"


class Commands:
    def __init__(self, project: Path, loaded: Sequence[Path], work: Work) -> None:
        self.project, self.loaded, self.work = project, loaded, work

    def _run(self, *arguments: str) -> tuple[str, str]:
        """What it printed, and its errors."""
        command = [sys.executable, "-P", "-m", "calcs", *arguments]
        command += [f"--load={path}" for path in self.loaded]
        errors = []
        with (
            tempfile.TemporaryFile("w+", encoding="utf-8") as printed,
            subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=printed,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                env=os.environ | {PROGRESS: "1"},
            ) as process,
        ):
            assert process.stderr
            self.work.on_stop = process.kill
            try:
                for line in process.stderr:
                    if line.startswith(PROGRESS):
                        self.work.reach(*json.loads(line.removeprefix(PROGRESS)))
                    else:
                        errors.append(line)
                process.wait()
            finally:
                process.kill()
            printed.seek(0)
            return printed.read(), "".join(errors).strip()

    def _refusal(self, errors: str) -> CalcsError:
        self.work.reach("")
        return CalcsError(errors or "the command did not finish; try again")

    def _build(self, target: Path, options: Sequence[str]) -> bytes:
        printed, errors = self._run("build", str(self.project), "-o", str(target), *options)
        # A crash and a failed check have the same status, and only the second writes a report.
        if not printed.endswith(f"Wrote {target}\n"):
            raise self._refusal(errors)
        return read_whole(target)

    def build(self, product: Product) -> bytes:
        """Only the report is left beside the project, where a DXF may be the architect's."""
        if product == "pdf":
            return self._build(self.project.with_suffix(".pdf"), [])
        suffix, options = _OPTIONS[product]
        with tempfile.TemporaryDirectory(prefix="calcs-", ignore_cleanup_errors=True) as folder:
            return self._build(Path(folder, "made").with_suffix(suffix), options)

    def issue(self, asked: Issuing) -> Data:
        boxes = {"revision": asked.revision, "reason": asked.reason, "name": asked.by}
        if empty := [name for name, text in boxes.items() if not text.strip()]:
            raise CalcsError(f"fill in the {' and the '.join(empty)}")
        options = {"rev": asked.revision.strip(), "reason": asked.reason, "by": asked.by}
        given = [
            f"--{key}={' '.join(text.replace(chr(0), ' ').split())}"
            for key, text in options.items()
        ]
        printed, errors = self._run(
            "issue", str(self.project), *given, f"--drawings={asked.paper}", "--yes"
        )
        lines = printed.splitlines()
        if not (lines and lines[-1].startswith("Issued ")):
            raise self._refusal(errors)
        return {"said": lines[-1]}

    def compare(self, old: str, new: str) -> Data:
        """Each is a revision's name, or empty for the project as it stands."""
        sides = (
            shelved(self.project, name).folder if name else self.project for name in (old, new)
        )
        printed, errors = self._run("diff", *map(str, sides), "--json")
        if not printed:
            raise self._refusal(errors)
        found: Data = json.loads(printed)
        return found


def shelved(project: Path, name: str) -> revisions.Shelved:
    for each in revisions.history_of(project)[0]:
        if each.revision.issue.revision == name:
            return each
    raise CalcsError("that revision is no longer there; choose another")


def _downloads(each: revisions.Shelved) -> list[str]:
    files = each.revision.files
    return [name for name in files if name == Path(name).name and name.endswith((".pdf", ".dxf"))]


def issued(project: Path) -> list[Data]:
    return [
        each.revision.issue.model_dump(mode="json") | {"files": _downloads(each)}
        for each in revisions.history_of(project)[0]
    ]


def issued_file(project: Path, revision: str, name: str) -> bytes:
    found = shelved(project, revision)
    if name not in _downloads(found):
        raise CalcsError("that revision has no such file")
    try:
        return read_whole(found.folder / name)
    except OSError as error:
        raise CalcsError(f"{name} cannot be read ({error.strerror})") from None
