"""All the issued revisions under a folder. They are read in place, with no index."""

import datetime
import os
import unicodedata
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from calcs.errors import CalcsError
from calcs.stored import revisions
from calcs.stored.copies import is_copy_of, is_same_copy
from calcs.stored.edition import day_in_words
from calcs.stored.formats import DamagedError, printable, sha256
from calcs.stored.revisions import Shelved

if TYPE_CHECKING:
    from calcs.stored.embedded import Contents

_LITTER = {"thumbs.db", "desktop.ini", ".ds_store"}


def find_revisions(root: Path) -> Iterator[Shelved | DamagedError]:
    """One that has lost its record is known by what else it holds."""
    if not root.is_dir():
        raise CalcsError(f"{root}: there is no such folder; name the one that holds the projects")
    unreadable: list[OSError] = []
    by_shelf: dict[Path, list[Path]] = {}
    for folder, inside, files in os.walk(root, onerror=unreadable.append):
        inside[:] = sorted(name for name in inside if not name.startswith("."))
        path = Path(folder)
        is_shelved = path.absolute().parent.name == revisions.FOLDER
        if (revisions.WORKING in files and revisions.RECORD in files) or (
            is_shelved and revisions.looks_issued([*inside, *files])
        ):
            inside.clear()
            is_in_a_copy = is_copy_of(path.parent.name, revisions.FOLDER)
            shelf = path.parent.with_name(revisions.FOLDER) if is_in_a_copy else path.parent
            by_shelf.setdefault(shelf, []).append(path)
    for folders in by_shelf.values():
        yield from revisions.each_once(folders)
    for failure in unreadable:
        yield DamagedError(f"{failure.filename}: cannot be read ({failure.strerror})")


def summary(shelved: Shelved) -> dict[str, Any]:
    revision = shelved.revision
    return {
        **{key: revision.project.get(key, "") for key in ("number", "title", "client", "made_by")},
        **revision.issue.model_dump(mode="json"),
        "date": revision.day,
        "folder": str(shelved.folder),
        "pdf": str(shelved.folder / Path(revision.pdf).name),
    }


def _folded(text: str) -> str:
    """Without case or accents, and with `²` as `2`."""
    letters = unicodedata.normalize("NFKD", text.replace("−", "-").casefold())
    return (
        letters
        if letters.isascii()
        else "".join(c for c in letters if not unicodedata.combining(c))
    )


def _fields(shelved: Shelved) -> dict[str, str]:
    revision, project = shelved.revision, shelved.revision.project
    issue = revision.issue
    return {
        "project": " ".join(project.get(key, "") for key in ("number", "title", "site", "lot")),
        "client": project.get("client", ""),
        "engineer": " ".join(
            [project.get("made_by", ""), project.get("firm", ""), issue.by, *issue.checked_by]
        ),
        "date": f"{revision.day} {issue.date} {project.get('date', '')}",
        "reason": issue.reason,
    }


def search(shelved: Shelved, text: str, filters: Mapping[str, str]) -> list[str] | None:
    """The places that match; None unless every word of `text`, and every filter, is found."""
    fields = _fields(shelved)
    if not all(_folded(wanted) in _folded(fields[key]) for key, wanted in filters.items()):
        return None
    words = _folded(text).split()
    found = [
        f"{key}: {value.strip()}"
        for key, value in fields.items()
        if any(w in _folded(value) for w in words)
    ]
    missing = [
        word for word in words if not any(word in _folded(value) for value in fields.values())
    ]
    if missing:
        sheets = shelved.read(revisions.TEXT).decode()
        folded = _folded(sheets)
        if not all(word in folded for word in missing):
            return None
        lines = zip(sheets.split("\n"), folded.split("\n"), strict=True)
        hits = [
            (-sum(word in low for word in words), line)
            for line, low in lines
            if any(w in low for w in missing)
        ]
        found += [line for _, line in sorted(hits, key=lambda hit: hit[0])[:2]]
    return [printable(place)[:160] for place in found]


def _is_same_copy(shelved: Shelved, name: str) -> bool:
    path = shelved.folder / name
    issued = (shelved.folder / own for own in (*shelved.revision.files, revisions.RECORD))
    return any(own.parent == path.parent and is_same_copy(path, own) for own in issued)


def file_faults(shelved: Shelved) -> list[str]:
    """Against the digests in its record."""
    folder, files = shelved.folder, shelved.revision.files
    present = {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}
    faults = [f"{printable(name)} is missing" for name in files if name not in present]
    for name in sorted(present - {revisions.RECORD}):
        try:
            if name in files:
                shelved.read(name)
            elif Path(name).name.lower() not in _LITTER and not _is_same_copy(shelved, name):
                faults.append(f"{printable(name)} was not part of the issue")
        except DamagedError:
            faults.append(f"{printable(name)} is not as it was issued")
    return faults


def record_faults(
    shelved: Shelved, contents: "Contents", particulars: Mapping[str, str]
) -> list[str]:
    """The folder's record against the PDF's own, which its pages vouch for."""
    revision, edition = shelved.revision, contents.manifest.edition
    faults = []
    try:
        date = day_in_words(datetime.date.fromisoformat(revision.day))
    except ValueError:
        date = ""
    if (revision.issue, revision.sign_offs, date) != (
        edition.issue,
        edition.sign_offs,
        edition.date,
    ) or any(text != particulars.get(key, text) for key, text in revision.project.items()):
        faults.append(f"{revisions.RECORD} does not say what the PDF says")
    frozen = {
        name.removeprefix("inputs/"): digest
        for name, digest in revision.files.items()
        if name.startswith("inputs/")
    }
    if frozen != {name: sha256(data) for name, data in contents.inputs.items()}:
        faults.append("the inputs in the folder are not those in the PDF")
    return faults


def lost_revisions(shelved: Shelved, contents: "Contents") -> list[str]:
    """Those in its history that are not beside it."""
    beside = set()
    for folder in revisions.revision_folders(shelved.folder.absolute().parent):
        try:
            beside.add(revisions.read_revision(folder).revision.issue.revision)
        except DamagedError:
            beside.add(folder.name)
    return [row.revision for row in contents.manifest.edition.history if row.revision not in beside]
