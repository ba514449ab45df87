"""The `calcs` command. Its commands and flags are public; its Python names are not."""

import io
import sys
from typing import Annotated

import typer

from calcs.cli import archive, reports, review, workbench
from calcs.cli.starting import set_libraries_up
from calcs.errors import CalcsError, FailedError
from calcs.version import VERSION

app = typer.Typer(
    help="Checked structural calculations, from a short project file to a PDF.\n\n"
    "Start in the browser with: calcs serve my-job. Or with: calcs new my-job, then: calcs build "
    "my-job",
    epilog="Exit status: 0 done, with or without warnings; 1 a check or a verification failed; "
    "2 the input or the call is wrong, and nothing was written.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    *(workbench.serve, reports.new, reports.check, reports.results, reports.build, review.explain),
    *(archive.issue, archive.diff, archive.verify, archive.extract, workbench.schema),
):
    app.command()(command)
app.add_typer(review.app, name="review")
app.add_typer(archive.app, name="archive")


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


def main() -> None:
    set_libraries_up()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would redirect it in a code page that lacks most symbols.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        app(prog_name="calcs")
    except CalcsError as error:
        print(error, file=sys.stderr)
        sys.exit(1 if isinstance(error, FailedError) else 2)
