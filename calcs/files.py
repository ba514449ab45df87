"""Internal. Finds a project file, and reads and writes files that other programs may hold."""

import contextlib
import errno
import os
import secrets
import shutil
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from calcs.errors import OutputError

T = TypeVar("T")

_WAITS = (0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8)
"""Seconds. A sync client or a virus scanner lets a file go within these."""
_OPEN = threading.RLock()
"""Windows will not replace a file that is open, even in another thread of ours."""
_HOLDERS = {".pdf": "your PDF viewer", ".xlsx": "your spreadsheet"}


def patiently(action: Callable[[], T]) -> T:
    """Tries again, briefly, while another program holds the file or the folder."""
    for wait in _WAITS:
        try:
            with _OPEN:
                return action()
        except OSError as error:
            if error.errno not in (errno.EACCES, errno.EBUSY):
                raise
        time.sleep(wait)
    with _OPEN:
        return action()


def read_whole(path: Path, most: int = -1) -> bytes:
    def read() -> bytes:
        with path.open("rb") as file:
            return file.read(most)

    # Windows gives the same error for a folder as for a file that is held.
    return read() if path.is_dir() else patiently(read)


def write_whole(
    target: Path, data: bytes, keep_mode: bool = False, last_look: Callable[[], object] = object
) -> None:
    """`last_look` runs just before the file is replaced, and may raise to leave it as it is."""
    partial = target.with_name(f".calcs-{secrets.token_hex(6)}.partial")

    def replace() -> None:
        last_look()
        partial.replace(target)

    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with partial.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if keep_mode and target.exists():
            shutil.copymode(target, partial)
        patiently(replace)
    except PermissionError:
        holder = _HOLDERS.get(target.suffix.lower())
        advice = f"close it in {holder}" if holder else "let any sync or virus scan finish"
        raise OutputError(
            f"{target}: cannot be written, as it is open in another program or is read-only; "
            f"{advice} and try again, or choose another name"
        ) from None
    except OSError as error:
        raise OutputError(
            f"{target}: cannot be written ({error.strerror}); choose another name or folder"
        ) from None
    finally:
        with contextlib.suppress(OSError):
            patiently(partial.unlink)


def require_not_issued(path: Path, advice: str) -> None:
    if any(
        (folder / "revision.json").is_file() and (folder / "working.json").is_file()
        for folder in path.resolve().parents
    ):
        raise OutputError(
            f"{path}: this is inside an issued revision, which is never changed; {advice}"
        )


def project_path(path: str | os.PathLike[str]) -> Path:
    return Path(path, "project.yaml") if os.path.isdir(path) else Path(path)  # noqa: PTH112
