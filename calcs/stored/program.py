"""Which program, exactly, made a report."""

import hashlib
import importlib.metadata
import platform
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from calcs.resources import TEMPLATES
from calcs.stored.formats import Stored, Words
from calcs.version import VERSION

_LIBRARIES = (
    *("handcalcs", "pint", "numpy", "pydantic", "ruamel.yaml", "jinja2", "latex2mathml"),
    *("weasyprint", "pydyf", "fonttools", "pillow", "pikepdf", "scipy", "shapely"),
)


class Program(Stored):
    version: Words
    source: Words
    """A digest of its own code and templates, which tells two builds of one version apart."""
    libraries: Mapping[Words, Words]

    def differences(self, other: "Program") -> list[str]:
        ours = {"Frame Calcs": f"{self.version} ({self.source})", **self.libraries}
        theirs = {"Frame Calcs": f"{other.version} ({other.source})", **other.libraries}
        return [
            f"{name} {ours.get(name, 'absent')} then, {theirs.get(name, 'absent')} now"
            for name in ours | theirs
            if ours.get(name) != theirs.get(name)
        ]


@cache
def source_digest() -> str:
    package, digest = Path(__file__).parent.parent, hashlib.sha256()
    for root, patterns in ((package, ["*.py"]), (TEMPLATES, ["*.html", "*.css"])):
        paths = (path for pattern in patterns for path in root.rglob(pattern))
        for path in sorted(paths, key=Path.as_posix):
            # Git on Windows changes the line endings.
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


def this_program(others: Mapping[str, str]) -> Program:
    """`others` holds the text engine's versions, and the digests of engineers' own code."""
    libraries = {name: importlib.metadata.version(name) for name in _LIBRARIES}
    system = {
        "Python": platform.python_version(),
        "system": f"{platform.system()} {platform.machine()}",
    }
    return Program(
        version=VERSION, source=source_digest(), libraries={**libraries, **others, **system}
    )
