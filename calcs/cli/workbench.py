"""The commands for working in a browser or an editor."""

import json
from pathlib import Path
from typing import Annotated

import typer

from calcs.cli.shared import Load
from calcs.errors import CalcsError
from calcs.files import project_path


def _project_file(file: Path) -> Path:
    """One that is not there yet is started from the form. A bare name is then its folder."""
    path = project_path(file)
    if not path.exists() and path.suffix.lower() not in (".yaml", ".yml"):
        path /= "project.yaml"
    if path.suffix.lower() == ".pdf":
        raise CalcsError(f"{path}: this is a report; 'calcs extract' recovers its project file")
    return path.absolute()


def serve(
    file: Annotated[
        Path,
        typer.Argument(metavar="FILE", help="The project file or its folder. It need not exist."),
    ] = Path(),
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, metavar="N", help="By default, a free one.")
    ] = None,
    browser: Annotated[bool, typer.Option(help="Open the page in your browser.")] = True,
    load: Load = None,
    start: Annotated[
        bool, typer.Option("--start", help="Open the start page, with recent jobs and examples.")
    ] = False,
) -> None:
    """Open the workbench in your browser, to edit or check a project, or start one from a form."""
    import threading
    import webbrowser

    from calcs.workbench import server

    path = _project_file(file)

    def announce(url: str) -> None:
        url += "start.html" * start
        whose = "" if start else f" for {path}"
        print(f"The workbench{whose} is at {url}\nPress Ctrl-C here to stop it.", flush=True)
        if browser:
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()

    server.serve(path, port, [each.absolute() for each in load or ()], announce)


def schema() -> None:
    """Print the project file's JSON Schema, for completion in other editors."""
    from calcs.project.schema import project_schema

    print(json.dumps(project_schema()))
