"""A progress bar on a terminal, and nothing anywhere else."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple


class Bar(NamedTuple):
    calculating: Callable[[str], None]
    """Takes a sheet's title."""
    printing: Callable[[float], None]
    """Takes the part that is done."""


@contextmanager
def progress_bar() -> Iterator[Bar]:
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
        task = bar.add_task("Reading the project", total=None)
        yield Bar(
            lambda title: bar.update(task, description=title[:36]),
            lambda done: bar.update(task, description="Laying out pages", total=1, completed=done),
        )
