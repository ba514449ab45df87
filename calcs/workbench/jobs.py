"""The jobs that the start page offers: recent ones, examples, and new ones."""

import contextlib
import json
import os
import re
import threading
from itertools import count
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel

from calcs import api
from calcs.archive.extract import is_safe_name
from calcs.errors import CalcsError
from calcs.files import project_path, read_whole, write_whole
from calcs.project import limits
from calcs.resources import EXAMPLES
from calcs.stored.formats import sha256
from calcs.workbench.document import Document
from calcs.workbench.live import Live

Data = dict[str, Any]
_MOST_RECENT = 20
_FORMAT = 1


class Opening(BaseModel):
    kind: Literal["new", "example", "path"]
    name: str


def jobs_folder() -> Path:
    return Path(os.environ.get("CALCS_JOBS") or Path.home() / "Frame Calcs")


def _id_of(path: Path) -> str:
    return sha256(os.fsencode(path))[:12]


def _text_of(path: Path) -> str:
    try:
        return Document(path).read().text or ""
    except CalcsError:
        return ""


def _title_in(text: str) -> str:
    """Roughly, as reading twenty files whole would keep the page waiting."""
    found = re.search(r"""\btitle"?: *("[^"\n]*"|'[^'\n]*'|[^\n}#]*?(?=, \w+:|[\n}#]))""", text)
    return found[1].strip("\"' ")[: limits.TEXT_LENGTH] if found else ""


def _is_designed(text: str) -> bool:
    text = re.sub("#.*", "", text)
    is_whole = "\nbuilding:" in text and ("\nsheets:" not in text or "type: building" in text)
    return is_whole and "concrete:" in text


class Jobs:
    def __init__(self, first: Path) -> None:
        self._lock, self._list = threading.Lock(), jobs_folder() / ".recent.json"
        self._first = Live(first)
        self._open = {_id_of(first): self._first}
        self._remembered: set[Path] = set()

    def _recent(self) -> list[Path]:
        try:
            kept = json.loads(read_whole(self._list))
            return [Path(path) for path in kept["jobs"]] if kept["format"] == _FORMAT else []
        except (OSError, ValueError, LookupError, TypeError):
            return []

    def remember(self, path: Path) -> None:
        """Once it is a file. The list is a convenience, so a failure to keep it stops nothing."""
        with self._lock, contextlib.suppress(CalcsError, OSError):
            if path not in self._remembered and path.is_file():
                self._remembered.add(path)
                paths = list(map(str, dict.fromkeys([path, *self._recent()])))[:_MOST_RECENT]
                write_whole(self._list, json.dumps({"format": _FORMAT, "jobs": paths}).encode())

    def live(self, job: str) -> Live:
        """With no id, the job that the command named."""
        with self._lock:
            if job and job not in self._open:
                for path in (path for path in self._recent() if _id_of(path) == job):
                    self._open[job] = Live(path)
            if job and job not in self._open:
                raise CalcsError("that job is no longer listed; open it from the start page")
            return self._open[job] if job else self._first

    def start_page(self) -> Data:
        kept = sorted(jobs_folder().glob("*/project.yaml"))
        paths = [path for path in dict.fromkeys([*self._recent(), *kept]) if path.is_file()]
        examples = {
            name: _text_of(EXAMPLES / name / "project.yaml") for name in api.example_names()
        }
        return {
            "folder": str(jobs_folder()),
            "recent": [{"path": str(p), "title": _title_in(_text_of(p))} for p in paths],
            "examples": [
                {
                    "name": name,
                    "title": _title_in(text),
                    "isDesigned": _is_designed(text),
                }
                for name, text in examples.items()
            ],
        }

    def open(self, asked: Opening) -> Data:
        name = asked.name.strip()
        path = {"new": _new, "example": _copy_of, "path": _existing}[asked.kind](name).absolute()
        with self._lock:
            self._open.setdefault(_id_of(path), Live(path))
            self._remembered.discard(path)
        return {"job": _id_of(path)}


def _new(name: str) -> Path:
    if not (re.fullmatch(r"\w[\w .,()&'-]{0,79}", name) and is_safe_name(name)):
        raise CalcsError("name the job with letters, digits, spaces and hyphens")
    if (path := jobs_folder() / name / "project.yaml").exists():
        raise CalcsError("there is a job of that name already; open it, or choose another name")
    return path


def _copy_of(example: str) -> Path:
    names = (f"{example}-{number}" if number > 1 else example for number in count(1))
    if example not in api.example_names():
        raise CalcsError("there is no such example; reload the page")
    folder = next(f for name in names if not (f := jobs_folder() / name).exists())
    return api.new_project(folder, example)


def _existing(typed: str) -> Path:
    """Only a project file, so that the page cannot be used to read any other."""
    path = Path()
    with contextlib.suppress(OSError, ValueError, CalcsError):
        path = project_path(Path(typed.strip('"')).expanduser())
        if path.suffix.lower() in (".yaml", ".yml") and path.is_file():
            text = _text_of(path)
            if re.search(r'\bformat"?:', text) and re.search(r'\bproject"?:', text):
                return path
    raise CalcsError("no project file is there; give the job's folder, or its .yaml file")
