"""A progress bar on a terminal, lines for the workbench, and nothing anywhere else."""

import json
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

_ASKED = "CALCS_PROGRESS"


class Bar(NamedTuple):
    doing: Callable[[str], None]
    done: Callable[[float], None]
    """Takes the part that is done."""


def _tell(doing: str, done: float | None) -> None:
    print(_ASKED, json.dumps([doing, done]), file=sys.stderr, flush=True)


@contextmanager
def progress_bar(first: str) -> Iterator[Bar]:
    if os.environ.get(_ASKED):
        _tell(first, None)
        yield Bar(lambda title: _tell(title, None), lambda done: _tell(first, done))
        return
    if not sys.stderr.isatty():
        yield Bar(lambda _: None, lambda _: None)
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    columns = BarColumn(30), TaskProgressColumn(), TimeElapsedColumn()
    words = TextColumn("{task.description}", markup=False)
    with Progress(
        *columns, words, console=Console(stderr=True), transient=True, refresh_per_second=4
    ) as bar:
        task = bar.add_task(first, total=None)
        yield Bar(
            lambda title: bar.update(task, description=title[:36]),
            lambda done: bar.update(task, total=1, completed=done),
        )
