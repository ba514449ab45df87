"""The frame and the forces on it, from the building or typed alone."""

from collections.abc import Sequence

from calcs.analysis.model import Profile
from calcs.analysis.sub_frames import column_profile
from calcs.analysis.sway_model import SwayFrame
from calcs.project.fields import Section
from calcs.project.wind_sheets import LateralSpec
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter
from calcs.sheets.job import Job
from calcs.structure.spans import joints_of


def building_frame(line: str, job: Job) -> SwayFrame:
    """Cantilevers play no part in sway, and are left out."""
    building = job.building
    storeys = [s for s in job.structure.storeys if line in job.layout(s.level).frames]
    rows = [
        {m.ends: m for m in job.layout(storey.level).frames[line] if m.kind == "main"}
        for storey in storeys
    ]
    lowest = list(rows[0].values())
    names, way = [joint.column for joint in joints_of(lowest)], lowest[0].beam.heading
    columns = [
        tuple(column_profile(s.columns[name], way) if name in s.columns else None for name in names)
        for s in storeys
    ]
    return SwayFrame(
        (lowest[0].ends[0], *(member.ends[1] for member in lowest)),
        tuple(member.length for member in lowest),
        tuple(storey.level for storey in storeys),
        tuple(storey.height for storey in storeys),
        tuple(column.b * column.h for column in columns[0] if column),
        building.base == "pinned",
        tuple(
            tuple(Profile(*row[bay].section) if bay in row else None for bay in rows[0])
            for row in rows
        ),
        tuple(columns),
    )


def typed_frame(spec: LateralSpec) -> SwayFrame:
    def one_each(sections: Sequence[Section], count: int) -> tuple[Profile, ...]:
        return tuple(Profile(*section) for section in sections) * (
            count if len(sections) == 1 else 1
        )

    columns = one_each(spec.columns, len(spec.lines))
    return SwayFrame(
        spec.lines,
        spec.bays,
        tuple(storey.level for storey in spec.storeys),
        tuple(storey.height for storey in spec.storeys),
        spec.areas or tuple(column.b * column.h for column in columns) or (1.0,) * len(spec.lines),
        spec.base == "pinned",
        (one_each(spec.beams, len(spec.bays)),) * len(spec.storeys) if spec.beams else (),
        (columns,) * len(spec.storeys) if columns else (),
    )


def typed_forces(sheet: SheetWriter, spec: LateralSpec, factor: Value) -> list[Value]:
    forces = []
    for storey in spec.storeys:
        force = given("F_k", storey.force, "kN")
        with sheet.like("force"):
            terms = [force if factor.magnitude == 1 else (factor, force)]
            forces.append(sheet.total(f"Force at level {storey.level}", "F", terms))
    return forces
