"""From a file's bytes to ezdxf's document, or to a refusal that says what to do."""

import io
import re
from contextlib import suppress

from ezdxf import recover
from ezdxf.document import Drawing as Document
from ezdxf.filemanagement import dxf_stream_info
from ezdxf.lldxf.tagger import binary_tags_loader

from calcs.errors import CalcsError

MOST_BYTES = 20_000_000
SEND_LESS = "Copy one floor's plan to a new drawing (WBLOCK in AutoCAD), and save that as DXF."
DAMAGED = (
    "This DXF is too damaged to read. Open the drawing in a CAD program and save it as DXF "
    "again, or ask for another copy."
)
_BINARY = b"AutoCAD Binary DXF"
_SECTION = re.compile(rb"0[ \t]*[\r\n]+[ \t]*SECTION")


def open_document(data: bytes) -> tuple[Document, bool]:
    """With whether it had to be repaired."""
    _refuse_other_files(data)
    # On a damaged file, ezdxf raises errors of many kinds besides its own.
    with suppress(Exception):
        return _sound_document(data), False
    # Recovery drops the whole of a section that has no end.
    if not re.search(rb"\nEOF\b", data):
        data = _to_last_whole_entity(data)
    try:
        return recover.read(io.BytesIO(data), errors="replace")[0], True
    except Exception as error:
        raise CalcsError(DAMAGED) from error


def _refuse_other_files(data: bytes) -> None:
    if len(data) > MOST_BYTES:
        raise CalcsError(f"This file is over the limit of {MOST_BYTES / 1e6:g} MB. {SEND_LESS}")
    if not data.strip():
        raise CalcsError("This file is empty. Save the drawing as DXF again, and choose that.")
    if re.match(rb"AC10\d\d", data):
        raise CalcsError(
            "This is a DWG, and only DXF can be read. In AutoCAD, use Save As and choose DXF "
            "under 'Files of type'. The free LibreCAD or ODA File Converter can convert it too."
        )
    if data.lstrip().startswith(b"%PDF"):
        raise CalcsError("This is a PDF, and only DXF can be read. Ask for the drawing as a DXF.")
    if not data.startswith(_BINARY) and not _SECTION.search(data):
        raise CalcsError("This is not a DXF. Save the drawing as DXF from a CAD program.")


def _sound_document(data: bytes) -> Document:
    if data.startswith(_BINARY):
        return Document.load(binary_tags_loader(data, errors="replace"))
    data = data.removeprefix(b"\xef\xbb\xbf")
    encoding = dxf_stream_info(io.TextIOWrapper(io.BytesIO(data), "latin-1")).encoding
    return Document.read(io.TextIOWrapper(io.BytesIO(data), encoding, errors="replace"))


def _to_last_whole_entity(data: bytes) -> bytes:
    starts = [found.start() for found in re.finditer(rb"\n *0\r?\n[A-Z]", data)]
    return data[: max(starts, default=0)] + b"\n0\nENDSEC\n0\nEOF\n"
