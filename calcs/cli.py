"""The `calcs` command. Its commands and flags are public; its Python names are not."""

import gc
import io
import json
import os
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from calcs import api
from calcs import build as building
from calcs.errors import CalcsError
from calcs.progress import progress_bar
from calcs.version import VERSION

if TYPE_CHECKING:
    from calcs.sheets.job import Purpose

app = typer.Typer(
    help="Checked structural calculations, from a short project file to a PDF.\n\n"
    "Start with: calcs new my-job, then: calcs build my-job/project.yaml",
    epilog="Exit status: 0 done, with or without warnings; 1 a check failed; "
    "2 the input or the call is wrong, and nothing was written.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

ProjectFile = Annotated[
    Path,
    typer.Argument(metavar="FILE", help="The project file, or the folder that holds project.yaml."),
]


def _show_version(asked: bool) -> None:
    if asked:
        print(f"Frame Calcs {VERSION}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    pass


@app.command()
def new(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write in.")],
    example: Annotated[
        str, typer.Option(metavar="NAME", help=f"One of: {', '.join(api.example_names())}.")
    ] = "starter",
) -> None:
    """Start a project: write a commented DIR/project.yaml.

    It builds as it stands. An existing file is never overwritten.
    """
    path = api.new_project(folder, example)
    print(f'Wrote {path}\nEdit it in any text editor, then run: calcs build "{path}"')


@app.command()
def check(file: ProjectFile) -> None:
    """Calculate, and print the key results, checks and warnings.

    No report is written, so this is quick to run after each edit.
    """
    calculation = _calculate(file, "verdict")
    from calcs.render import results as text

    if calculation._record.templates:
        from calcs.render.firm import check_templates

        check_templates(calculation._record)
    print(text.key_results(calculation._record), end="\n\n")
    print("\n".join(_closing_lines(calculation)))
    raise typer.Exit(0 if calculation.passed else 1)


@app.command()
def results(file: ProjectFile) -> None:
    """Print every result as JSON, unrounded, in kN and m."""
    calculation = _calculate(file, "results")
    print(json.dumps(calculation.results(), indent=2))
    for line in _closing_lines(calculation)[:-1]:
        print(line, file=sys.stderr)
    raise typer.Exit(0 if calculation.passed else 1)


@app.command()
def build(
    file: ProjectFile,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            metavar="OUT",
            help="Ends in .pdf, .html or .xlsx. By default, a PDF beside FILE.",
        ),
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ID",
            help='Only this sheet, as "calcs check" lists it. Repeat it, use commas, or give a '
            'pattern such as "frame:3:*".',
        ),
    ] = None,
    detail: Annotated[
        Literal["summary", "standard", "full"] | None,
        typer.Option(help="In place of the project file's report.detail."),
    ] = None,
) -> None:
    """Write the report, as a PDF, as HTML or as a workbook.

    If a check fails, the report is still written, and is marked FAILED.
    """
    source = api.project_path(file)
    # An extract is not written over the whole report unless that is asked for.
    default = source.with_name(f"{source.stem}{'-extract' if only else ''}.pdf")
    target = building.report_path(output or default)
    with building.workers_for(target) as workers, progress_bar() as bar:
        purpose: Purpose = "results" if target.suffix.lower() == ".xlsx" else "print"
        calculation = _calculate(source, purpose, detail, bar.calculating)
        if target.exists() and target.samefile(source):
            raise CalcsError(f"{target}: this is the project file itself; name the report with -o")
        record = calculation._record
        chosen = building.chosen_sheets(record, only) if only else None
        warnings = building.write_report(record, target, workers, chosen, bar.printing)
    print("\n".join(_closing_lines(calculation, warnings)))
    print(f"Wrote {target}")
    raise typer.Exit(0 if calculation.passed else 1)


def _calculate(
    file: Path,
    purpose: "Purpose",
    detail: Literal["summary", "standard", "full"] | None = None,
    on_sheet: Callable[[str], None] = lambda _: None,
) -> api.Calculation:
    # Loading and calculating make many objects and free few, so collecting them only costs time.
    gc.disable()
    try:
        from calcs.project.reader import read_project
        from calcs.sheets.calculate import calculate

        return api.Calculation(
            calculate(read_project(api.project_path(file)), detail, purpose, on_sheet)
        )
    finally:
        gc.freeze()
        gc.enable()


def _closing_lines(calculation: api.Calculation, printing: Iterable[str] = ()) -> list[str]:
    from calcs.render import results as text

    record = calculation._record
    return [
        *text.warning_lines(record),
        *(f"warning: {message}" for message in printing),
        *text.failures(record),
        text.verdict(record),
    ]


def main() -> None:
    # Our matrices are small, and a pool of threads for them only takes time to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Redirected output on Windows is in a code page that lacks most symbols.
            stream.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="calcs")
    except CalcsError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
