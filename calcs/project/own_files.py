"""Reads the files that a project names. They must lie in the project's own folder."""

import io
import posixpath
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from calcs.files import read_whole
from calcs.project import limits
from calcs.project.findings import Findings, quoted


class Logo(NamedTuple):
    media_type: str
    data: bytes


def own_file(folder: Path, name: str, line: int, findings: Findings) -> Path | None:
    """The file `name` under `folder`, with either kind of slash."""
    relative = PureWindowsPath(name)
    try:
        # An absolute or network path is refused before anything touches it.
        path = None if relative.anchor else folder.joinpath(*relative.parts).resolve()
        if path and path.is_relative_to(folder.resolve()) and path.is_file():
            findings.named[posixpath.normpath(relative.as_posix())] = path
            return path
    except OSError:
        pass
    whose = "firm's" if findings.file.endswith("firm.yaml") else "project's"
    findings.error(
        line,
        f"{quoted(name)} is not a file in the {whose} folder; copy it there and give its name",
    )
    return None


def read_logo(folder: Path, name: str, line: int, findings: Findings) -> Logo | None:
    path = own_file(folder, name, line, findings) if name else None
    if path is None:
        return None
    if path.stat().st_size > limits.LOGO_BYTES:
        findings.error(line, f"the logo is over {limits.LOGO_BYTES // 10**6} MB; use a smaller one")
        return None
    from PIL import Image

    try:
        data = findings.read[path] = read_whole(path)
        with Image.open(io.BytesIO(data), formats=["PNG", "JPEG"]) as image:
            image.load()
            return Logo("image/png" if image.format == "PNG" else "image/jpeg", data)
    except (OSError, SyntaxError, Image.DecompressionBombError):
        findings.error(line, "the logo cannot be read as a picture; save it as PNG or JPEG")
        return None
