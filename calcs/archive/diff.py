"""Compares two project files, PDFs or issued revisions."""

from pathlib import Path
from typing import Any, NamedTuple

from calcs.archive import changes
from calcs.archive.changes import Change
from calcs.archive.extract import project_inside
from calcs.files import project_path
from calcs.reading import Project, read_project
from calcs.render import results
from calcs.review.digests import digests_of, reference_record
from calcs.sheets.basis import ID as BASIS
from calcs.stored import embedded, revisions
from calcs.stored.formats import FORMAT, printable

_MOST_RESULTS_A_SHEET = 6


class Side(NamedTuple):
    project: Project
    digests: dict[str, str]
    results: dict[str, Any]
    """A PDF's are those that it was printed with, whichever version that was."""
    only: tuple[str, ...] | None
    """The sheets that an extract prints."""


def read_side(path: Path) -> Side:
    if (path / revisions.RECORD).is_file():
        path = path / Path(revisions.read_revision(path).revision.pdf).name
    contents = embedded.read_contents(path) if path.suffix.lower() == ".pdf" else None
    project = project_inside(contents, path) if contents else read_project(project_path(path))
    record = reference_record(project)
    if contents:
        return Side(project, digests_of(record), contents.results, contents.manifest.edition.only)
    return Side(project, digests_of(record), results.as_data(record), None)


def compare(old: Side, new: Side) -> dict[str, Any]:
    by_sheet = {
        sheet: changes.result_changes(
            *({"sheets": {sheet: side.results["sheets"].get(sheet, {})}} for side in (old, new))
        )
        for sheet in {**new.results["sheets"], **old.results["sheets"]}
    }
    before, after = (side.results["sheets"] for side in (old, new))
    return {
        "format": FORMAT,
        "changed": [
            s for s, moved in by_sheet.items() if moved or old.digests.get(s) != new.digests.get(s)
        ],
        "added": [sheet for sheet in after if sheet not in before],
        "removed": [sheet for sheet in before if sheet not in after],
        "basis_changed": old.digests[BASIS] != new.digests[BASIS],
        "inputs": [
            c._asdict() for c in changes.input_changes(old.project.inputs, new.project.inputs)
        ],
        "results": [_moved(sheet, change) for sheet, moved in by_sheet.items() for change in moved],
        "checks": [c._asdict() for c in changes.flipped_checks(old.results, new.results)],
    }


def _moved(sheet: str, change: Change) -> dict[str, Any]:
    entry = {"sheet": sheet, **change._asdict()}
    if isinstance(change.old, int | float) and isinstance(change.new, int | float):
        entry["change"] = change.new - change.old
        entry["percent"] = 100 * entry["change"] / change.old if abs(change.old) > 1e-6 else None
    return entry


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return "passed" if value else "FAILED"
    return "(none)" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)


def describe(entry: dict[str, Any]) -> str:
    text = f"{entry['path']}: {_shown(entry['old'])} -> {_shown(entry['new'])}"
    if "change" in entry:
        percent = "" if entry["percent"] is None else f", {entry['percent']:+.1f} %"
        text += f" ({entry['change']:+.4g}{percent})"
    return printable(text)


def as_text(found: dict[str, Any], in_full: bool) -> str:
    lines = []
    for title, key in (("Inputs changed", "inputs"), ("Checks that flipped", "checks")):
        lines += (
            [f"{title}:", *(f"  {describe(entry)}" for entry in found[key]), ""]
            if found[key]
            else []
        )
    lines += ["The design basis has changed.", ""] if found["basis_changed"] else []
    moved: dict[str, list[dict[str, Any]]] = {}
    for entry in found["results"]:
        moved.setdefault(entry["sheet"], []).append(entry)
    for sheet in found["changed"]:
        name, entries = printable(sheet), moved.get(sheet, [])
        if sheet in found["added"] or sheet in found["removed"]:
            lines.append(f"Sheet {name} is {'new' if sheet in found['added'] else 'removed'}.")
            continue
        # Design values come before those of single cases, and then the largest changes.
        entries = sorted(
            entries,
            key=lambda e: (
                " > cases > " in e["path"] or "every_pattern" in e["path"],
                -abs(e.get("change", 0)),
            ),
        )
        shown = entries if in_full else entries[:_MOST_RESULTS_A_SHEET]
        lines += [f"Sheet {name}:" + " its working has changed, but no result" * (not entries)]
        lines += [f"  {describe(entry)}" for entry in shown]
        lines += (
            [f"  ... and {len(entries) - len(shown)} more; --all lists them"]
            if len(shown) < len(entries)
            else []
        )
    return "\n".join(lines).strip() or "Nothing differs."
