"""The project file as an editor has it. Saving never replaces an edit that was made elsewhere."""

import contextlib
import datetime
import os
import stat
import threading
from pathlib import Path
from typing import NamedTuple

from calcs.errors import CalcsError, InputError, OutputError
from calcs.files import patiently, read_whole, require_not_issued, write_whole
from calcs.project import limits, text_file
from calcs.project.findings import Findings
from calcs.stored.formats import sha256


class ConflictError(CalcsError):
    """What the user was looking at is no longer what is there."""


class Contents(NamedTuple):
    version: str
    """Empty if there is no file."""
    text: str | None
    """None if it cannot be read as text."""


def _decoded(data: bytes) -> str | None:
    try:
        text = text_file.decode_as_typed(data, Findings(""))
    except InputError:
        return None
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _encoded_like(text: str, old: bytes) -> bytes:
    """In the old encoding if it can hold the text, and with the old line endings."""
    was = text_file.decode_as_typed(old, Findings(""))
    ended = text.replace("\n", "\r\n") if "\r\n" in was else text
    for mark, encoding in text_file.MARKS:
        if old.startswith(mark):
            return mark + ended.encode(encoding)
    legacy = ended.encode("cp1252", "replace")
    is_legacy = was.encode() != old and b"\0" not in old
    return legacy if is_legacy and _decoded(legacy) == text else ended.encode()


class Document:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._saving = threading.Lock()
        self._has_saved = False
        self._last_good = path.with_name(f".{path.name}.last-good")

    def _bytes(self) -> bytes | None:
        try:
            return read_whole(self.path, limits.FILE_BYTES + 1)
        except FileNotFoundError:
            return None
        except OSError as error:
            raise CalcsError(f"{self.path.name}: cannot be read ({error.strerror})") from None

    def read(self) -> Contents:
        data = self._bytes()
        if data is None:
            return Contents("", "")
        return Contents(sha256(data), _decoded(data) if len(data) <= limits.FILE_BYTES else None)

    def why_locked(self) -> str:
        try:
            require_not_issued(self.path, "open the working project file to edit it")
        except OutputError as error:
            return str(error)
        is_writable = not self.path.exists() or (
            os.access(self.path, os.W_OK) and self.path.stat().st_mode & stat.S_IWUSR
        )
        return "" if is_writable else f"{self.path.name} is read-only; make it writable to edit it"

    def save(self, text: str, version: str) -> str:
        """`version` is the one that the text was edited from. Returns the new one."""

        def require_unchanged() -> bytes | None:
            data = self._bytes()
            if ("" if data is None else sha256(data)) != version:
                raise ConflictError(f"{self.path.name} was changed elsewhere, and is left as it is")
            return data

        with self._saving:
            if reason := self.why_locked():
                raise OutputError(reason)
            old = require_unchanged() or b""
            if len(old) > limits.FILE_BYTES:
                raise OutputError(f"{self.path.name} is too long to edit here; split the project")
            data = _encoded_like(text.encode(errors="replace").decode(), old)
            if len(data) > limits.FILE_BYTES:
                raise OutputError(
                    f"the text is over the limit of {limits.FILE_BYTES // 1000} kB; shorten it"
                )
            write_whole(self.path.resolve(), data, keep_mode=True, last_look=require_unchanged)
            self._has_saved = True
            return sha256(data)

    def keep_copy(self, text: str) -> str:
        """Beside the file, for text that could not be saved in it. Returns the copy's name."""
        require_not_issued(self.path, "copy your text from the editor")
        data = text.encode(errors="replace")
        name = f"{self.path.stem}-unsaved-{datetime.date.today()}-{sha256(data)[:6]}.txt"
        write_whole(self.path.with_name(name), data)
        return name

    def keep_last_good(self, text: str) -> None:
        """While our own saving has left the file with errors, in case the workbench is closed."""
        if self._has_saved and self.last_good() != text:
            with contextlib.suppress(OutputError):
                write_whole(self._last_good, text.encode())

    def forget_last_good(self) -> None:
        with contextlib.suppress(OSError):
            patiently(self._last_good.unlink)

    def last_good(self) -> str:
        try:
            return "" if self._last_good.is_symlink() else read_whole(self._last_good).decode()
        except (OSError, ValueError):
            return ""
