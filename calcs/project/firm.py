"""A firm's own name, logo and templates, kept once for all the projects under its folder."""

import os
import re
from collections.abc import Mapping
from difflib import SequenceMatcher
from pathlib import Path
from typing import ClassVar, NamedTuple

from calcs.project import yaml_tree
from calcs.project.basis import Heading
from calcs.project.fields import Entry, Name, Text
from calcs.project.findings import Findings, quoted
from calcs.project.own_files import Logo, own_file, read_logo
from calcs.project.text_file import read_text
from calcs.record.blocks import Template

FILE_NAME = "calcs-firm.yaml"
FOLDER_NAME = "calcs-firm"
"""Where the file may be kept with its logo and templates, and where `extract` puts them."""
VARIABLE = "CALCS_FIRM"
FORMAT = "1"
_NEARLY_THE_SAME = 0.75


class FirmFile(Entry):
    advice: ClassVar = {"format": f"start the file with 'format: {FORMAT}'"}

    format: Name
    name: Text
    logo: Text = ""
    cover: Text = ""
    title_block: Text = ""
    styles: Text = ""


class Firm(NamedTuple):
    name: str
    logo: Logo | None
    templates: Mapping[str, Template]
    files: Mapping[str, Path]
    """By the names that they have among a report's inputs."""


def find_firm_file(project: Path) -> Path | None:
    """The nearest in the project's folder or above it; failing that, the one that is named."""
    nearby = (
        folder / inner / FILE_NAME
        for folder in project.resolve().parents
        for inner in ("", FOLDER_NAME)
    )
    found = next(filter(os.path.isfile, nearby), None)
    if found or not os.environ.get(VARIABLE):
        return found
    named = Path(os.environ[VARIABLE])
    return named / FILE_NAME if named.is_dir() else named


def is_same_firm(firm: Firm, heading: Heading, findings: Findings) -> bool:
    ours, named = (re.sub(r"\W", "", name).casefold() for name in (firm.name, heading.firm))
    if ours != named and SequenceMatcher(None, ours, named).ratio() > _NEARLY_THE_SAME:
        findings.warn(
            heading.line("firm"),
            f"the firm's file is for {quoted(firm.name)}, so its logo and templates are not used; "
            "to use them, remove 'firm' here",
        )
    return ours == named


def read_firm(path: Path, findings: Findings) -> Firm:
    """Its errors and warnings join the project's."""
    own = findings.about(path)
    tree = yaml_tree.parse(read_text(path, own), own)
    yaml_tree.require_format(tree, FORMAT, "this is not a firm's file; see docs/firm.md", own)
    file = FirmFile.model_validate(tree, context=own)
    templates = {}
    for key in ("cover", "title_block", "styles"):
        name = getattr(file, key)
        if name and (found := own_file(path.parent, name, file.line(key), own)):
            text = read_text(found, own.about(found))
            templates[key] = Template(str(found), text)
    logo = read_logo(path.parent, file.logo, file.line("logo"), own)
    files = {f"{FOLDER_NAME}/{name}": at for name, at in {FILE_NAME: path, **own.named}.items()}
    return Firm(file.name, logo, templates, files)
