"""An issued revision: a folder under `issued/` that is written once and never changed."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from calcs.files import read_whole
from calcs.stored.copies import copies_of
from calcs.stored.edition import Issue, SignOff
from calcs.stored.formats import DamagedError, Versioned, Words, sha256
from calcs.stored.program import Program

FOLDER = "issued"
RECORD = "revision.json"
WORKING = "working.json"
TEXT = "text.txt"


class Revision(Versioned):
    sequence: int
    issue: Issue
    day: Words
    """Of the issue, as YYYY-MM-DD."""
    file_name: Words
    project: Mapping[Words, Words]
    sign_offs: Mapping[str, SignOff]
    program: Program
    pdf: Words
    files: Mapping[str, str]
    """The SHA-256 of every other file in the folder."""


class Working(Versioned):
    """What the next revision's change bars are found from."""

    sheets: Mapping[str, str]
    blocks: Mapping[str, str]


class Shelved(NamedTuple):
    folder: Path
    revision: Revision

    def read(self, name: str) -> bytes:
        data = _read(self.folder / name)
        if sha256(data) != self.revision.files.get(name):
            raise DamagedError(
                f"{self.folder / name}: this is not as it was issued; restore it from a backup"
            )
        return data

    def working(self) -> Working:
        return Working.read(self.read(WORKING), self.folder / WORKING)


def _read(path: Path) -> bytes:
    try:
        return read_whole(path)
    except OSError as error:
        raise DamagedError(
            f"{path}: cannot be read ({error.strerror}); restore it from a backup"
        ) from None


def read_revision(folder: Path) -> Shelved:
    return Shelved(folder, Revision.read(_read(folder / RECORD), folder / RECORD))


def looks_issued(names: Collection[str]) -> bool:
    """From what a folder holds. Other things are kept under `issued`, such as drawings."""
    return not names or any(
        own in names for own in (RECORD, WORKING, TEXT, "results.json", "inputs")
    )


def revision_folders(issued: Path) -> list[Path]:
    inside = sorted(issued.iterdir()) if issued.is_dir() else []
    folders = (path for path in inside if path.is_dir() and not path.name.startswith("."))
    return [path for path in folders if looks_issued([each.name for each in path.iterdir()])]


def each_once(folders: Iterable[Path]) -> Iterator[Shelved | DamagedError]:
    """Of one project's folders, among which a sync client may have left copies."""
    seen: dict[tuple[str, str], Shelved] = {}
    for folder in sorted(folders, key=lambda path: (len(str(path)), path)):
        try:
            shelved = read_revision(folder)
        except DamagedError as error:
            yield error
            continue
        name = shelved.revision.issue.revision
        first = seen.setdefault((shelved.revision.file_name, name.casefold()), shelved)
        if first is shelved:
            yield shelved
        elif first.revision != shelved.revision:
            yield DamagedError(
                f"{folder}: this and {first.folder.name} are both revision {name}, and they "
                "differ; keep the one that was sent out, and move the other away"
            )


def history_of(project: Path) -> tuple[list[Shelved], list[DamagedError]]:
    """Oldest first; and what is wrong with those that cannot be read.

    A revision of another file that is still in the folder belongs to that one. Any other is taken
    to be this project's, so that renaming the file keeps its history, unless its place in the
    sequence is filled.
    """
    issued = project.with_name(FOLDER)
    folders = [path for each in (issued, *copies_of(issued)) for path in revision_folders(each)]
    found, strays, damaged = [], [], []
    for shelved in each_once(folders):
        if isinstance(shelved, DamagedError):
            damaged.append(shelved)
            continue
        issued_from = project.parent / Path(shelved.revision.file_name).name
        if not issued_from.is_file():
            strays.append(shelved)
        elif issued_from.samefile(project):
            found.append(shelved)
    filled = {each.revision.sequence for each in found}
    others = {each.revision.file_name for each in strays if each.revision.sequence in filled}
    found += [each for each in strays if each.revision.file_name not in others]
    return sorted(found, key=lambda each: (each.revision.sequence, each.revision.day)), damaged
