"""The second copy that a sync client leaves, when it cannot tell which of two edits to keep."""

import platform
import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from calcs.files import read_whole

_MARK = (
    r"[ _.-]?[(\[]?[^/]*\b(?:conflict|konflik)[^/]*|_conflict-[^/]*| ?\([0-9]{1,3}\)"
    r"|-(?:(?:DESKTOP|LAPTOP)-[A-Z0-9]+|{computer})(?:-[0-9]+)?"
)
"""As Dropbox, Nextcloud, Syncthing, Google Drive and OneDrive add to a name."""


class Doubt(NamedTuple):
    file: str
    why: str

    def __str__(self) -> str:
        return f"{self.file}: {self.why}"


def is_copy_of(name: str, original: str) -> bool:
    """The mark comes before the ending, or after a folder's whole name."""
    mark = _MARK.replace("{computer}", re.escape(platform.node() or "/"))
    stem, ending = (re.escape(part) for part in (Path(original).stem, Path(original).suffix))
    marked = rf"(?=[ _.(\[-])(?:{mark})"
    return bool(re.fullmatch(rf"(?i){stem}(?:{marked}{ending}|{ending}{marked})", name))


def copies_of(path: Path) -> list[Path]:
    try:
        return sorted(each for each in path.parent.iterdir() if is_copy_of(each.name, path.name))
    except OSError:
        return []


def is_same_copy(copy: Path, original: Path) -> bool:
    try:
        return is_copy_of(copy.name, original.name) and read_whole(copy) == read_whole(original)
    except OSError:
        return False


def differing(paths: Iterable[Path]) -> list[Doubt]:
    """Of a project's inputs. Only the user can say which is meant."""
    used = sorted(paths)
    return [
        Doubt(
            str(copy),
            f"this copy differs from {path.name}, and is not used; carry over any edit that you "
            "want, and delete it",
        )
        for path in used
        for copy in copies_of(path)
        if copy.suffix == path.suffix and copy not in used and not is_same_copy(copy, path)
    ]
