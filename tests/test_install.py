"""Installed away from the checkout, the package must bring its templates, fonts and examples."""

import ast
import importlib.metadata
import os
import re
import shutil
import subprocess
import sys
import tomllib

import pytest
from support import EXAMPLES, ROOT

# Offline: the libraries are those of the running Python, and a later test checks their list.
PIP = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def as_wheel(source):
    run(sys.executable, "-m", "pip", "wheel", *PIP, "-w", source / "dist", source)
    return next((source / "dist").glob("frame_calcs-*.whl"))


def as_git_url(source):
    if not shutil.which("git") and not os.environ.get("CI"):
        pytest.skip("git is not installed")
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in (["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "Test"]):
        run("git", *command, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.usefixtures("weasyprint")
@pytest.mark.parametrize("package", [as_wheel, as_git_url])
def test_new_and_build_work_when_installed(tmp_path, package):
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".*", "__pycache__", "dist", "*.pdf")
    )
    run(sys.executable, "-m", "pip", "install", *PIP, "--target", site, package(source))

    there = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    where = (
        "from calcs import api, resources\n"
        "print(resources.TEMPLATES, *api.example_names(), sep='\\n')"
    )
    templates, *examples = run(sys.executable, "-c", where, **there).splitlines()
    assert (site / "calcs/templates").samefile(templates)
    assert examples == EXAMPLES
    command = next(site.glob("*/calcs.exe" if os.name == "nt" else "bin/calcs"))
    run(command, "new", "job", **there)
    run(command, "build", "job/project.yaml", **there)
    assert (tmp_path / "job/project.pdf").read_bytes().startswith(b"%PDF")


def test_every_library_that_is_imported_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = {re.match(r"[\w.-]+", line)[0].lower() for line in project["dependencies"]}
    declared.remove("gstreamer-libs")  # Only its DLLs are used.
    imported = set()
    for path in (ROOT / "calcs").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = (
                    [node.module]
                    if isinstance(node, ast.ImportFrom)
                    else [a.name for a in node.names]
                )
                imported |= {name.partition(".")[0] for name in names}
    providers = importlib.metadata.packages_distributions()
    outside = imported - sys.stdlib_module_names - {"calcs"}
    assert {providers[name][0].lower() for name in outside} == declared
