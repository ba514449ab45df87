"""Internal. From a record to a file of the kind that its name asks for."""

import os
from collections.abc import Callable, Collection, Iterable
from contextlib import AbstractContextManager, nullcontext
from fnmatch import fnmatchcase
from pathlib import Path
from typing import TYPE_CHECKING

from calcs.errors import CalcsError, OutputError
from calcs.render.files import write_whole

if TYPE_CHECKING:
    from calcs.record.blocks import Record, Sheet
    from calcs.render.workers import Workers


def report_path(path: str | os.PathLike[str]) -> Path:
    target = Path(path)
    if target.suffix.lower() not in (".pdf", ".html", ".xlsx"):
        raise OutputError(
            f"{target}: this kind of report cannot be written; end the name in .pdf, .html or .xlsx"
        )
    return target


def workers_for(target: Path) -> AbstractContextManager["Workers | None"]:
    if target.suffix.lower() != ".pdf":
        return nullcontext()
    from calcs.render.workers import Workers

    return Workers()


def _other_ids(sheet: "Sheet") -> list[str]:
    """Those that the like frames, for which it stands, would have had."""
    kind = sheet.id.partition(":")[0]
    places = (place for place in sheet.results.get("occurs", ()) if "frame" in place)
    return [":".join([kind, *place.values()]) for place in places]


def chosen_sheets(record: "Record", wanted: Iterable[str]) -> set[str]:
    """Each is an id, a pattern with `*`, or a list of either with commas."""
    from calcs.project.findings import quoted, suggestion

    ids = {sheet.id: sheet.id for sheet in record.sections}
    ids |= {name: sheet.id for sheet in reversed(record.sheets) for name in _other_ids(sheet)}
    chosen: set[str] = set()
    for text in wanted:
        for pattern in [text] if text in ids else filter(None, map(str.strip, text.split(","))):
            found = {pattern} & set(ids) or {name for name in ids if fnmatchcase(name, pattern)}
            if not found:
                raise CalcsError(
                    f"there is no sheet {quoted(pattern)}; {suggestion(pattern, ids)} "
                    "('calcs check' lists them all)"
                )
            chosen |= {ids[name] for name in found}
    if not chosen:
        raise CalcsError("no sheet is chosen; give an id that 'calcs check' lists")
    return chosen


def write_report(
    record: "Record",
    target: Path,
    workers: "Workers | None",
    only: Collection[str] | None = None,
    progress: Callable[[float], None] = lambda _: None,
) -> list[str]:
    """Returns any warnings that arose in printing it."""
    warnings: list[str] = []
    if target.suffix.lower() == ".xlsx":
        from calcs.render.workbook import render_workbook

        data = render_workbook(record, only)
    else:
        from calcs.render.html import Report

        report = Report(record, for_pdf=workers is not None, only=only)
        if workers:
            from calcs.render.pdf import render_pdf

            data, warnings = render_pdf(report, workers, progress)
        else:
            data = report.whole().encode()
    write_whole(target, data)
    return warnings
