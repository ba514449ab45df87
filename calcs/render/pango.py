"""Finds Pango, the one system library that a PDF needs, or says how to install it."""

import importlib.util
import os
import platform
import sys
from pathlib import Path

_DIRECTORIES = "WEASYPRINT_DLL_DIRECTORIES"
_WINDOWS = (
    f'  With the x64 Python from python.org: "{sys.executable}" -m pip install gstreamer-libs\n'
    f"  If {_DIRECTORIES} is set, it must name a folder that has Pango, or be removed."
)
_MACOS = '  brew install pango\n  export DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib"'
_LINUX = {
    "debian": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "fedora": "sudo dnf install pango",
    "arch": "sudo pacman -S pango",
    "alpine": "sudo apk add pango",
    "suse": "sudo zypper install libpango-1_0-0",
}


def offer_bundled_pango() -> None:
    """On Windows it is in the GStreamer Project's wheel. A folder that the user names is kept."""
    if platform.system() != "Windows" or os.environ.get(_DIRECTORIES):
        return
    packages = map(importlib.util.find_spec, ("gstreamer_libs", "gstreamer_ext_runtime"))
    folders = [str(Path(spec.origin).with_name("bin")) for spec in packages if spec and spec.origin]
    if folders:
        os.environ[_DIRECTORIES] = os.pathsep.join(folders)
        # cffi looks a library up by its bare name on the path.
        os.environ["PATH"] = os.pathsep.join([*folders, os.environ.get("PATH", "")])


def _instructions() -> str:
    system = platform.system()
    if system in ("Windows", "Darwin"):
        return _WINDOWS if system == "Windows" else _MACOS
    try:
        release = platform.freedesktop_os_release()
    except OSError:
        release = {}
    family = f"{release.get('ID', '')} {release.get('ID_LIKE', '')}"
    known = [f"  {command}" for name, command in _LINUX.items() if name in family]
    return "\n".join(known[:1] or [f"  {name}: {command}" for name, command in _LINUX.items()])


def missing_pango_message() -> str:
    return (
        f"A PDF needs the Pango library, which is missing. To install it:\n{_instructions()}\n"
        "Until then, the same report can be written as a web page: "
        "calcs build FILE -o report.html"
    )
