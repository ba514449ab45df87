"""Reads a text file however Windows, an editor or a spreadsheet saved it."""

import codecs
import re
from pathlib import Path

from calcs.files import read_whole
from calcs.project import limits
from calcs.project.findings import Findings

# UTF-32 comes first because its mark begins with UTF-16's.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SAVE_AS_UTF8 = "save it as plain text in UTF-8 (in Notepad: File, Save As, Encoding)"


def read_text(path: Path, findings: Findings) -> str:
    try:
        data = read_whole(path, limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise findings.fatal(1, "there is no such file; check its name and folder") from None
    except OSError as error:
        reason = "it is a folder" if path.is_dir() else error.strerror
        raise findings.fatal(1, f"cannot be read ({reason}); name a readable file") from None
    if len(data) > limits.FILE_BYTES:
        raise findings.fatal(
            1, f"the file is over the limit of {limits.FILE_BYTES // 1000} kB; split the project"
        )
    findings.read[path] = data
    return decode(data, findings)


def decode(data: bytes, findings: Findings) -> str:
    text = decode_as_typed(data, findings).replace("\r\n", "\n").replace("\r", "\n")
    # Text pasted from Word or a web page has no-break spaces; old DOS tools end with Ctrl-Z.
    return text.replace("\u00a0", " ").removesuffix("\x1a").lstrip("\ufeff")


def decode_as_typed(data: bytes, findings: Findings) -> str:
    encoding = next((name for mark, name in MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8").removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    unreadable = f"the text is not in an encoding that can be recognised; {_SAVE_AS_UTF8}"
    # Western text never has a long run of high bytes. Chinese code pages and broken UTF-8 do.
    mixed = not data.decode("utf-8", "ignore").isascii()
    if encoding or mixed or re.search(rb"[\x80-\x9f\xa1-\xff]{4}|\0", data):
        raise findings.fatal(line, unreadable)
    try:
        return data.decode("cp1252")
    except UnicodeDecodeError:
        raise findings.fatal(line, unreadable) from None
