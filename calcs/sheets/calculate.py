"""From a project to its record."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from calcs.project.member_sheet import MemberSpec
from calcs.project.own_types import OwnSpec
from calcs.project.sheet import SheetSpec
from calcs.project.subframe import SubframeSpec
from calcs.project.whole_building import BuildingSpec
from calcs.project.wind_sheets import CombinedSpec, LateralSpec, WindSpec
from calcs.reading import Project
from calcs.record.blocks import Detail, OwnCode, Record
from calcs.record.writer import SheetWriter
from calcs.sheets import basis
from calcs.sheets.building.frames import reactions_of
from calcs.sheets.combined.sheet import write_combined
from calcs.sheets.job import Job, Purpose
from calcs.sheets.lateral.sheet import write_lateral
from calcs.sheets.own import write_own
from calcs.sheets.subframe.sheet import write_subframe
from calcs.sheets.wind.sheet import write_wind

if TYPE_CHECKING:
    from calcs.sheets.building.solved import Solved

WRITERS: dict[type, Callable[[Any, Job], object]] = {
    SubframeSpec: write_subframe,
    WindSpec: write_wind,
    LateralSpec: write_lateral,
    CombinedSpec: write_combined,
}


def _write(spec: SheetSpec, job: Job) -> object:
    if isinstance(spec, MemberSpec):
        # Design has many formulas to load, which a project without it should not wait for.
        from calcs.sheets.design.alone import write_member

        write_member(spec, job)
        return None
    if isinstance(spec, BuildingSpec):
        # Nor should a listed sheet wait for SciPy.
        from calcs.sheets.building.contents import write_building

        return write_building(spec, job)
    if isinstance(spec, OwnSpec):
        write_own(spec, job)
        return None
    return WRITERS[type(spec)](spec, job)


def calculate(
    project: Project,
    detail: Detail | None = None,
    purpose: Purpose = "print",
    on_sheet: Callable[[str], None] = lambda _: None,
) -> Record:
    """`on_sheet` is told the title of each as it is begun."""
    return solve(project, detail, purpose, on_sheet)[0]


def solve(
    project: Project, detail: Detail | None, purpose: Purpose, on_sheet: Callable[[str], None]
) -> tuple[Record, "Solved | None"]:
    """The record, and the members and forces of any whole building."""
    file, firm = project.file, project.firm
    detail = detail or file.report.detail
    basis_sheet = SheetWriter(basis.ID, "Design basis", "standard")
    stated = basis.write_opening(basis_sheet, project)
    job = Job(project, stated, _write, reactions_of, detail, purpose, on_sheet)
    # The building's sheets come first, so that the others can draw on them.
    for spec in sorted(file.sheets, key=lambda spec: spec is not file.whole):
        job.written(spec.id)
    basis.write_closing(basis_sheet, job)
    particulars = file.project.model_dump(exclude={"logo"})
    record = Record(
        particulars=particulars | ({"firm": firm.name} if firm else {}),
        logo=project.logo,
        templates=firm.templates if firm else {},
        appendices=project.appendices,
        detail=detail,
        basis=basis_sheet.finish(),
        sheets=tuple(sheet.finish() for sheet in job.sheets),
        own_code={
            spec.own.name: OwnCode(spec.own.digest, spec.own.source)
            for spec in file.sheets
            if isinstance(spec, OwnSpec)
        },
    )
    return record, job.written(file.whole.id) if file.whole else None
