"""What the page can ask of one job. Each runs in a thread, and gives JSON or a file's bytes."""

import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from pydantic import BaseModel

from calcs.errors import CalcsError
from calcs.workbench import checking, commands, drawing, form, inspection, members, pages, tracing
from calcs.workbench.commands import Commands, Issuing, Product
from calcs.workbench.live import Live
from calcs.workbench.progress import Work
from calcs.workbench.results import Data, Results

if TYPE_CHECKING:
    from calcs.workbench.underlay import Underlay


class _Text(BaseModel):
    text: str
    version: str = ""


class _Filled(BaseModel):
    answers: dict[str, str]


class _Making(BaseModel):
    product: Product = "pdf"


class _Comparing(BaseModel):
    old: str
    new: str = ""


class Reads:
    """Each public method answers a GET of its name."""

    def __init__(self, live: Live, asked: Mapping[str, str]) -> None:
        self._live, self._asked = live, asked

    def _word(self, key: str) -> str:
        return self._asked.get(key, "")

    @property
    def _results(self) -> Results:
        return self._live.results_named(self._word("results"))

    def progress(self) -> Data:
        work = self._live.task or self._live.calculating
        if work:
            return {"title": work.title, "doing": work.doing, "part": work.part, "canStop": True}
        return {"title": "Working it out in full"} if self._live.drawing.locked() else {}

    def picture(self) -> Data:
        text = self._live.contents.text or ""
        return {"text": text, "picture": drawing.picture_of(text)}

    def overview(self) -> Data:
        return self._results.overview

    def member(self) -> Data:
        return inspection.inspect(self._results, self._word("id"))

    def deflected(self) -> Data:
        return inspection.deflected(self._results, self._word("case"))

    def pins(self) -> Data:
        return {"pins": checking.pins(self._live)}

    def revisions(self) -> Data:
        return {"revisions": commands.issued(self._live.path)}

    def issued_file(self) -> bytes:
        return commands.issued_file(self._live.path, self._word("revision"), self._word("name"))

    def underlay(self) -> Data:
        return _underlay(self._live).shown(self._word("level"))

    def page(self) -> Data:
        with self._live.drawing:
            return pages.page(self._live, self._word("id"))

    def target(self) -> Data:
        return pages.target(self._live, self._word("anchor"))

    def working(self) -> Data:
        # A member's results come before the report that has its working.
        self._live.settle()
        with self._live.lock:
            each, now = self._results.member(self._word("id")), self._live.latest()
            if self._live.is_behind:
                raise CalcsError("the calculation was cancelled; press Calculate")
        with self._live.drawing:
            return members.working(each, now)

    def trace(self) -> Data:
        row = int(text) if (text := self._word("row")[:6]).isdecimal() else None
        with self._live.drawing:
            found = tracing.trace(
                self._live.latest(), self._word("step"), self._word("number"), row
            )
        for entry in (entry for entry in found["from"]["shown"] if entry.get("file") == ""):
            entry["line"] = self._live.lines.get(entry["line"], entry["line"])
        return found

    def whole_trace(self) -> Data:
        with self._live.drawing:
            return tracing.whole_trace(self._live.latest(), self._word("step"))

    def standing(self) -> Data:
        with self._live.drawing:
            return checking.standing(self._live.latest(), *map(self._word, ("by", "since", "page")))


def _underlay(live: Live) -> "Underlay":
    # ezdxf is slow to load, and most jobs have no use for it.
    from calcs.workbench.underlay import Underlay

    return Underlay(live.path)


class Writes:
    """Each public method answers a POST of its name."""

    def __init__(self, live: Live, body: bytes, loaded: Sequence[Path]) -> None:
        self._live, self._body, self._loaded = live, body, loaded

    @contextmanager
    def _task(self, title: str, gives_way: bool = False) -> Iterator[Work]:
        """One at a time. Work that nobody asked for gives way to any other."""
        live, work = self._live, Work(title, gives_way)
        with live.lock:
            if live.task and not (live.task.gives_way or live.task.is_stopped):
                raise CalcsError(f"wait for this to end, or cancel it: {live.task.title}")
            if live.task:
                live.task.stop()
            live.task = work
        try:
            yield work
        finally:
            with live.lock:
                live.task = None if live.task is work else live.task

    def save(self) -> Data:
        edit = _Text.model_validate_json(self._body)
        return {"version": self._live.document.save(edit.text, edit.version), "at": time.time()}

    def copy(self) -> Data:
        return {"name": self._live.document.keep_copy(_Text.model_validate_json(self._body).text)}

    def form(self) -> Data:
        return {"text": form.project_text(_Filled.model_validate_json(self._body).answers)}

    def edit(self) -> Data:
        return drawing.edit(drawing.Editing.model_validate_json(self._body))

    def size(self) -> Data:
        asked = drawing.Sizing.model_validate_json(self._body)
        with self._task("Finding sizes", gives_way=asked.member is not None) as work:
            return drawing.size(self._live, asked, work)

    def cancel(self) -> Data:
        if task := self._live.task:
            task.stop()
        else:
            self._live.stop()
        return {}

    def calculate(self) -> Data:
        self._live.resume()
        return {}

    def review(self) -> Data:
        with self._live.drawing:
            return checking.act(self._live, checking.Action.model_validate_json(self._body))

    def pdf(self) -> bytes:
        product = _Making.model_validate_json(self._body).product
        with self._task("Making the PDF" if product == "pdf" else "Making the file") as work:
            return Commands(self._live.path, self._loaded, work).build(product)

    def issue(self) -> Data:
        asked = Issuing.model_validate_json(self._body)
        self._live.as_shown(asked.report)
        with self._task("Issuing") as work:
            return Commands(self._live.path, self._loaded, work).issue(asked)

    def compare(self) -> Data:
        asked = _Comparing.model_validate_json(self._body)
        with self._task("Comparing") as work:
            return Commands(self._live.path, self._loaded, work).compare(asked.old, asked.new)

    def load_underlay(self) -> Data:
        from calcs.workbench.underlay import Upload

        return _underlay(self._live).load(Upload.model_validate_json(self._body))

    def place_underlay(self) -> Data:
        from calcs.workbench.underlay import Setting

        return _underlay(self._live).place(Setting.model_validate_json(self._body))

    def remove_underlay(self) -> Data:
        return _underlay(self._live).remove()

    def find_members(self) -> Data:
        from calcs.workbench.underlay import Finding

        return _underlay(self._live).find(Finding.model_validate_json(self._body))
