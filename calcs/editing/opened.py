"""A file's text, read as far as it can be, so that a plan which is half drawn still shows."""

from dataclasses import dataclass
from functools import lru_cache

from calcs.editing.from_grid import Converted, as_framing
from calcs.editing.plain import Data, as_tree, plain
from calcs.errors import InputError, Problem
from calcs.project import yaml_tree
from calcs.project.building import Building
from calcs.project.findings import Findings
from calcs.project.reader import FORMAT, ProjectFile
from calcs.project.yaml_tree import Node
from calcs.structure.model import Structure
from calcs.structure.setting_out import set_out


@dataclass(frozen=True)
class Opened:
    """Its data is shared, so an edit works on a copy."""

    text: str
    data: Data
    slips: tuple[Problem, ...]
    """Errors in its keys and values, as against those in how its members meet."""
    structure: Structure | None
    converted: Converted | None
    """A grid building, as the framing plan that it would become."""
    framed: Building | None
    """The building, or what a grid would become."""


def slips_in(tree: Node) -> tuple[ProjectFile, tuple[Problem, ...]]:
    findings = Findings("")
    return ProjectFile.model_validate(tree, context=findings), tuple(findings.errors)


@lru_cache(maxsize=4)
def opened(text: str) -> Opened:
    """Raises InputError if it is not even laid out as a project file."""
    findings = Findings("")
    tree = yaml_tree.parse(text, findings)
    yaml_tree.require_format(tree, FORMAT, "this is not a project file", findings)
    if findings.errors:
        raise InputError(findings.errors)
    data, (file, slips) = plain(tree), slips_in(tree)
    building, structure, converted = file.building, None, None
    if building and building.was_read:
        structure = set_out(building, findings)
    if building and structure and not building.framing:
        converted = as_framing(data, structure)
        building = slips_in(as_tree(converted.data))[0].building
    framed = building if building and building.framing else None
    return Opened(text, data, slips, structure, converted, framed)
