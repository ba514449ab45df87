"""Reads a project: its file, the structure that it describes, and the files that it names."""

from collections.abc import Callable
from pathlib import Path

from calcs.analysis.layouts import Layouts
from calcs.errors import InputError, Problem
from calcs.frozen import frozen
from calcs.project import yaml_tree
from calcs.project.appendices import read_appendix
from calcs.project.findings import Findings, NamedLoad
from calcs.project.firm import Firm, find_firm_file, is_same_firm, read_firm
from calcs.project.own_files import Logo, read_logo
from calcs.project.pressures import GivenPressure, read_pressures
from calcs.project.reader import FORMAT, ProjectFile
from calcs.project.sheet import Surroundings
from calcs.project.text_file import read_text
from calcs.project.whole_building import BuildingSpec
from calcs.record.blocks import Appendix
from calcs.stored.marks import IssuedMarks, last_issued
from calcs.structure.setting_out import set_out
from calcs.structure.stairs import place_stairs


@frozen
class Project:
    path: Path
    name: str
    """The file's, as a report prints it."""
    text: str
    file: ProjectFile
    layouts: Layouts | None
    """With the structure, if there is a building."""
    logo: Logo | None
    firm: Firm | None
    """None too where the project names another firm."""
    pressures: tuple[GivenPressure, ...]
    warnings: tuple[tuple[str | None, Problem], ...]
    """Each with the id of its sheet, if it has one."""
    appendices: tuple[Appendix, ...]
    inputs: dict[str, bytes]
    """Every file that was read, by the name under which a report keeps it."""
    paths: frozenset[Path]
    named_loads: tuple[NamedLoad, ...]
    marks: IssuedMarks

    @property
    def surroundings(self) -> Surroundings:
        return self.file.surroundings(self.layouts)

    def located(self, problem: Problem) -> str:
        """Without its folder, so that a report reads alike wherever it is built."""
        name = self.name if problem.file == str(self.path) else Path(problem.file).name
        return f"{name}:{problem.line}: {problem.message}"


def _set_out(file: ProjectFile, findings: Findings) -> Layouts | None:
    structure = file.building and set_out(file.building, findings)
    # A framing plan's load path is found by solving it, which takes every number to be sound.
    if not structure or (structure.building.framing and findings.errors):
        return None
    options = file.whole or BuildingSpec.model_construct(type="building")
    stairs = [] if findings.errors else place_stairs(structure, findings)
    return Layouts(structure, stairs, options, file.basis.concrete_weight)


def read_project(
    path: Path, find_firm: Callable[[Path], Path | None] = find_firm_file, trial: str = ""
) -> Project:
    """`trial` is a text to try in the file's place."""
    findings = Findings(str(path))
    on_disk = read_text(path, findings)
    text = trial or on_disk
    tree = yaml_tree.parse(text, findings)
    not_ours = "this is not a project file; start one with 'calcs new'"
    yaml_tree.require_format(tree, FORMAT, not_ours, findings)
    file = ProjectFile.model_validate(tree, context=findings)
    layouts = _set_out(file, findings)
    around = file.surroundings(layouts)
    file.check_references(around, findings)
    heading = file.project
    logo = read_logo(path.parent, heading.logo, heading.line("logo"), findings)
    found_firm = read_firm(found, findings) if (found := find_firm(path)) else None
    warned = len(findings.warnings)
    is_ours = found_firm and (not heading.firm or is_same_firm(found_firm, heading, findings))
    firm = found_firm if is_ours else None
    # Another firm's file is kept among the inputs only where a warning speaks of it.
    kept_firm = found_firm if is_ours or len(findings.warnings) > warned else None
    appendices = [read_appendix(path.parent, spec, findings) for spec in file.report.appendices]
    pressures: tuple[GivenPressure, ...] = ()
    if file.wind and file.wind.procedure == "given" and (layouts or not file.building):
        pressures = read_pressures(path.parent, file.wind, around.bodies, findings)
    if findings.errors:
        raise InputError(findings.errors)
    files = {"project.yaml": path, **findings.named, **(kept_firm.files if kept_firm else {})}
    return Project(
        *(path, path.name, text, file, layouts),
        logo or (firm.logo if firm else None),
        *(firm, pressures, tuple(findings.warnings), tuple(filter(None, appendices))),
        {name: findings.read[at] for name, at in files.items()},
        frozenset(at.resolve() for at in findings.read),
        tuple(sorted(set(findings.named_loads))),
        last_issued(path) if file.whole else IssuedMarks(),
    )
