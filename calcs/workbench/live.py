"""Keeps a calculation in step with the files on disk.

A change is read at once, so that its errors show. If a value differs, the whole project is then
calculated again in the background, so that no number can be left from before.
"""

import gc
import threading
import time
import traceback
from collections.abc import Callable, Iterable
from itertools import islice
from pathlib import Path

from calcs.errors import CalcsError, InputError, Problem
from calcs.files import patiently
from calcs.project.firm import find_firm_file
from calcs.reading import Project, read_project
from calcs.sheets.calculate import solve
from calcs.sheets.job import Purpose
from calcs.stored import copies, log, revisions
from calcs.workbench.document import ConflictError, Contents, Document
from calcs.workbench.progress import StoppedError, Work
from calcs.workbench.results import Results
from calcs.workbench.sameness import moved_lines
from calcs.workbench.snapshots import Snapshot, following, token

_MOST_WATCHED = 100
_HEAD_START = 0.15
_SAME_EDIT = 3.0
"""Seconds. Keystrokes this close together are compared with the report from before them all."""
_COARSEST_CLOCK = 3.0
"""Some drives keep times to two seconds, so a file this young may change and look the same."""


def _looks(paths: Iterable[Path]) -> dict[Path, object]:
    def look(path: Path) -> object:
        try:
            found = patiently(path.stat)
        except OSError:
            return None
        return found.st_mtime_ns, found.st_size, found.st_ino

    return {path: look(path) for path in paths}


def _as_problems(path: Path, error: Exception) -> tuple[Problem, ...]:
    if isinstance(error, InputError):
        return error.problems
    if isinstance(error, CalcsError):
        return (Problem(str(path), 1, str(error)),)
    traceback.print_exception(error)
    message = f"the program has a fault ({error!r}); please report it, with this file"
    return (Problem(str(path), 1, message),)


class Live:
    def __init__(self, path: Path) -> None:
        self.path, self.document = path, Document(path)
        self.lock = threading.RLock()
        """Held briefly, to read or change what follows."""
        self.drawing = threading.Lock()
        """Held for work on a snapshot, whose caches are not made for threads."""
        self.turn = token()
        """Changes with anything that a page shows."""
        self.contents = Contents("", "")
        self.read_at = 0.0
        """Lets a page tell an edit made elsewhere from an echo of its own earlier one."""
        self.problems: tuple[Problem, ...] = ()
        self.current: Snapshot | None = None
        self.before: Snapshot | None = None
        self.results: Results | None = None
        """Of the file as it now stands, or none. They come before its report does."""
        self.lines: dict[int, int] = {}
        """Where the lines that the report was calculated from have moved to."""
        self.calculating: Work | None = None
        self.task: Work | None = None
        """Any other long work."""
        self.calculations = 0
        self.on_news: Callable[[], object] = lambda: None
        """Called from the calculation's thread."""
        self._project: Project | None = None
        """The last that a calculation was begun on."""
        self._calculator: threading.Thread | None = None
        self._changed_at, self._good_text = 0.0, ""
        self._seen: dict[Path, object] = {}
        self._records: dict[Path, object] = {}

    def _inputs(self) -> set[Path]:
        known = set(self._project.paths if self._project else ())
        known |= {Path(problem.file) for problem in self.problems}
        if self.problems:
            # A file that is missing may be about to appear, here or a folder down.
            known |= {self.path.parent, *islice(self.path.parent.glob("*"), _MOST_WATCHED)}
        known |= {*filter(None, [find_firm_file(self.path)])}
        return known | {self.path}

    def _is_young(self) -> bool:
        try:
            return abs(time.time() - patiently(self.path.stat).st_mtime) < _COARSEST_CLOCK
        except OSError:
            return False

    def refresh(self) -> None:
        with self.lock:
            revised = self.path.with_name(revisions.FOLDER).glob("*")
            records = _looks([*log.event_files(self.path), *revised, *copies.copies_of(self.path)])
            if records != self._records:
                self._records, self.turn = records, token()
            if self._seen != _looks({self.path, *self._seen}) or (
                self._is_young() and self._differs()
            ):
                self._read()

    def _differs(self) -> bool:
        try:
            return self.document.read() != self.contents
        except CalcsError:
            return not self.problems

    def _read(self) -> None:
        # Looked at before they are read, so that an edit made meanwhile is not missed.
        looks = _looks(self._inputs())
        try:
            self.read_at, self.contents = time.time(), self.document.read()
            self._follow(read_project(self.path))
        except Exception as error:
            self.stop()
            self._fail(error)
        self._seen = {path: looks.get(path, now) for path, now in _looks(self._inputs()).items()}
        self.turn = token()

    def _follow(self, project: Project) -> None:
        self.problems = ()
        is_sound = self._project and (self.calculating or self._is_calculated)
        lines = moved_lines(self._project, project) if self._project and is_sound else None
        self.lines = lines or {}
        if lines is None:
            self._begin(project)
        elif not self.calculating:
            self._keep_text()

    @property
    def _is_calculated(self) -> bool:
        return bool(self.current and self.current.project is self._project)

    @property
    def is_behind(self) -> bool:
        """Whether the report is of something other than the file as it now stands."""
        return bool(self.problems) or not self._is_calculated

    def _fail(self, error: Exception) -> None:
        self.problems = _as_problems(self.path, error)
        if self._good_text:
            self.document.keep_last_good(self._good_text)

    def _keep_text(self) -> None:
        self._good_text = self.contents.text or ""
        self.document.forget_last_good()

    def stop(self) -> None:
        with self.lock:
            if self.calculating:
                self.calculating.stop()
                self.calculating, self.turn = None, token()

    def resume(self) -> None:
        """After it has been stopped."""
        with self.lock:
            self._read()

    def _begin(self, project: Project) -> None:
        self.stop()
        self._project, self.results, self.calculating = project, None, Work("Calculating")
        self.calculations += 1
        self._calculator = threading.Thread(
            target=self._calculate, args=(project, self.calculating), daemon=True
        )
        self._calculator.start()

    def _calculate(self, project: Project, work: Work) -> None:
        """A designed building's verdict takes a fraction of the time of its pages, so is first."""
        file = project.file
        stages: list[Purpose] = ["verdict", "print"] if file.whole and file.designed else ["print"]
        expected, begun = len(stages) * len(self.current.sheets if self.current else ()), 0

        def on_sheet(title: str) -> None:
            nonlocal begun
            begun += 1
            work.reach(title, min(begun / expected, 0.99) if expected else None)

        # Garbage waits until the user has a verdict.
        gc.disable()
        try:
            for stage in stages:
                record, solved = solve(project, None, stage, on_sheet)
                new = following(self.current, project, record) if stage == "print" else None
                with self.lock:
                    work.reach("Setting out the pages", work.part)
                    self.results = self.results or Results(record, solved)
                    if new:
                        self._adopt(new)
                    self.turn = token()
                self.on_news()
                # The page has the processor to itself for a moment, to fetch what is new.
                time.sleep(_HEAD_START)
                gc.enable()
        except StoppedError:
            pass
        except Exception as error:
            with self.lock:
                if not work.is_stopped:
                    self._fail(error)
                    self.calculating, self.results, self.turn = None, None, token()
        finally:
            gc.enable()

    def _adopt(self, new: Snapshot) -> None:
        if self.current and new.stamps != self.current.stamps:
            if not self.before or time.monotonic() - self._changed_at > _SAME_EDIT:
                self.before = self.current
            self._changed_at = time.monotonic()
        self.current, self.calculating = new, None
        self._keep_text()

    def settle(self) -> None:
        """Waits until the files as they stand have been calculated."""
        self.refresh()
        if self._calculator:
            self._calculator.join()

    @property
    def last_good(self) -> str:
        """The text to offer in place of one that has errors."""
        text = self._good_text or self.document.last_good()
        return text if self.problems and text != self.contents.text else ""

    def latest(self) -> Snapshot:
        if not self.current:
            raise CalcsError("there is no report yet; mend the project file's errors")
        return self.current

    def results_named(self, name: str) -> Results:
        with self.lock:
            if self.problems or not self.results or self.results.id != name:
                raise ConflictError("the building has just changed; wait for its new results")
            return self.results

    def as_shown(self, shown: str) -> Snapshot:
        """For what is put on record, which must be about the page that the user has read."""
        with self.lock:
            self.refresh()
            if self.problems or self._differs():
                raise ConflictError(
                    "the report is out of date; mend the project file's errors first"
                )
            if self.is_behind or self.latest().id != shown:
                raise ConflictError("the project has just changed; read the sheet again")
            return self.latest()
