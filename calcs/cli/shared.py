"""The options and steps that several commands have. Heavy libraries load late."""

import datetime
import gc
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from calcs.cli.progress import progress_bar
from calcs.cli.starting import defer_unused_numpy
from calcs.errors import CalcsError
from calcs.files import project_path
from calcs.stored import copies

if TYPE_CHECKING:
    from calcs.reading import Project
    from calcs.record.blocks import Record
    from calcs.sheets.job import Purpose

ProjectFile = Annotated[
    Path,
    typer.Argument(metavar="FILE", help="The project file, or the folder that holds project.yaml."),
]
Detail = Annotated[
    Literal["summary", "standard", "full"] | None,
    typer.Option(help="In place of the project file's report.detail."),
]
By = Annotated[str, typer.Option("--by", metavar="NAME", help="Your name, as it is to be printed.")]
Date = Annotated[
    str | None, typer.Option(metavar="YYYY-MM-DD", help="The date to print, in place of today's.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else.")]


def _load(context: typer.Context, paths: list[Path] | None) -> list[Path] | None:
    if paths:
        from calcs.project.own_types import load_file, offering

        context.with_resource(offering([own for path in paths for own in load_file(path)]))
    return paths


Load = Annotated[
    list[Path] | None,
    typer.Option(
        metavar="FILE.py",
        callback=_load,
        help="Run this Python file, for the sheet types that it defines. Load only code that you "
        "trust.",
    ),
]


def read_day(text: str | None) -> datetime.date | None:
    try:
        return None if text is None else datetime.date.fromisoformat(text)
    except ValueError:
        raise CalcsError("--date cannot be read; write the year first, as 2031-03-25") from None


def warn(doubts: Iterable[object]) -> None:
    for doubt in doubts:
        print(f"warning: {doubt}", file=sys.stderr)


def calculated(file: Path, purpose: "Purpose", detail: Detail = None) -> tuple["Project", "Record"]:
    # Loading and calculating make many objects and free few, so collecting them only costs time.
    gc.disable()
    try:
        with progress_bar("Reading the project") as bar:
            defer_unused_numpy()
            from calcs.reading import read_project
            from calcs.sheets.calculate import calculate

            project = read_project(project_path(file))
            record = calculate(project, detail, purpose, bar.doing)
    finally:
        gc.freeze()
        gc.enable()
    warn(copies.differing(project.paths))
    return project, record


def closing_lines(record: "Record", printing: Iterable[str] = ()) -> list[str]:
    from calcs.render import results

    return [
        *results.warning_lines(record),
        *(f"warning: {message}" for message in printing),
        *results.failures(record),
        results.verdict(record),
    ]
