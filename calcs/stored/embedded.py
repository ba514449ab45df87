"""What is inside every PDF: its inputs, its results, and a manifest of both and of its pages."""

import io
import json
import mimetypes
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

import pikepdf
from pikepdf import Array, Dictionary, Name

from calcs.errors import CalcsError
from calcs.files import read_whole
from calcs.stored.edition import Edition
from calcs.stored.formats import DamagedError, Versioned, Words, as_json, printable, sha256
from calcs.stored.program import Program
from calcs.stored.seal import page_digests

MANIFEST = "calcs-report.json"
RESULTS = "calcs-results.json"
_INPUTS = "input/"
_MOST_BYTES = 500_000_000
_MEDIA_TYPES = {".yaml": "application/yaml", ".csv": "text/csv", ".json": "application/json"}


class Manifest(Versioned):
    program: Program
    file_name: Words
    """What the project file was called. Inside the PDF it is always project.yaml."""
    edition: Edition
    inputs: Mapping[str, str]
    results: str
    pages: tuple[str, ...]
    signed: bool = False


class Contents(NamedTuple):
    manifest: Manifest
    inputs: dict[str, bytes]
    results: dict[str, Any]


class Cargo(NamedTuple):
    """What a new PDF is to hold."""

    file_name: str
    edition: Edition
    inputs: Mapping[str, bytes]
    results: Mapping[str, Any]
    signed: bool


def embed(book: pikepdf.Pdf, cargo: Cargo, program: Program) -> None:
    results = as_json(cargo.results, indent=None)
    manifest = Manifest(
        program=program,
        file_name=cargo.file_name,
        edition=cargo.edition,
        inputs={name: sha256(data) for name, data in sorted(cargo.inputs.items())},
        results=sha256(results),
        pages=tuple(page_digests(book)),
        signed=cargo.signed,
    )
    files = [(_INPUTS + name, cargo.inputs[name], Name.Source) for name in manifest.inputs]
    files += [(RESULTS, results, Name.Data), (MANIFEST, manifest.as_bytes(), Name.Supplement)]
    specs = {key: _file_spec(book, PurePosixPath(key), data, role) for key, data, role in files}
    tree = pikepdf.NameTree.new(book)
    for key, spec in specs.items():
        tree[key] = spec
    book.Root.Names = Dictionary(EmbeddedFiles=tree.obj)
    book.Root.AF = Array(specs.values())


def _file_spec(book: pikepdf.Pdf, path: PurePosixPath, data: bytes, role: Name) -> pikepdf.Object:
    # The built-in table alone, as the computer's own would make the bytes differ between machines.
    known = {**mimetypes.MimeTypes().types_map[True], **_MEDIA_TYPES}
    kind = known.get(path.suffix.lower(), "application/octet-stream")
    stream = book.make_stream(
        data, Type=Name.EmbeddedFile, Subtype=Name(f"/{kind}"), Params=Dictionary(Size=len(data))
    )
    return book.make_indirect(
        Dictionary(
            Type=Name.Filespec,
            F=path.name,
            UF=path.name,
            Desc=str(path),
            AFRelationship=role,
            EF=Dictionary(F=stream, UF=stream),
        )
    )


def read_bytes(path: Path) -> bytes:
    try:
        return read_whole(path)
    except OSError as error:
        raise CalcsError(
            f"{path}: cannot be read ({error.strerror}); check its name and folder"
        ) from None


@contextmanager
def opened(data: bytes, name: object) -> Iterator[pikepdf.Pdf]:
    """Whatever is wrong with its structure, inside the block too, becomes a DamagedError."""
    try:
        with pikepdf.open(io.BytesIO(data)) as book:
            yield book
    except pikepdf.PasswordError:
        raise DamagedError(
            f"{name}: this PDF is locked with a password; use the original"
        ) from None
    except (
        pikepdf.PdfError,
        zlib.error,
        RecursionError,
        AttributeError,
        KeyError,
        TypeError,
        ValueError,
    ):
        raise DamagedError(f"{name}: this is not a PDF, or is damaged; use another copy") from None


def contents_of(book: pikepdf.Pdf, name: object) -> Contents:
    """Each file is checked against the manifest."""
    room = _MOST_BYTES

    def attached(key: str, digest: str | None = None) -> bytes:
        nonlocal room
        what = printable(key.removeprefix(_INPUTS))
        if key not in book.attachments:
            raise DamagedError(f"{name}: {what} has been removed from it; use the original")
        stream = book.attachments[key].obj.EF.F
        data: bytes = stream.read_raw_bytes()
        if stream.get("/Filter"):
            data = zlib.decompressobj().decompress(data, max(room, 1))
        room -= len(data)
        if digest not in (None, sha256(data)):
            raise DamagedError(f"{name}: {what} has been changed inside it; use the original")
        return data

    if MANIFEST not in book.attachments:
        raise DamagedError(
            f"{name}: this PDF holds no inputs, as it was not made by Frame Calcs, was made before "
            "they were embedded, or was printed to a new file; use the original or its project file"
        )
    manifest = Manifest.read(attached(MANIFEST), f"{name}: {MANIFEST}")
    inputs = {key: attached(_INPUTS + key, digest) for key, digest in manifest.inputs.items()}
    results = json.loads(attached(RESULTS, manifest.results))
    if "project.yaml" not in inputs or not isinstance(results["sheets"], dict):
        raise KeyError(name)
    return Contents(manifest, inputs, results)


def read_contents(path: Path) -> Contents:
    with opened(read_bytes(path), path) as book:
        return contents_of(book, path)
