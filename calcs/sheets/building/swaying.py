"""Solves each kind of frame once for its share of the wind."""

from collections.abc import Mapping

from calcs.analysis.hand_columns import HandWind
from calcs.project.grid import DIRECTIONS, Direction, other
from calcs.project.whole_building import BuildingSpec
from calcs.project.wind_sheets import LateralSpec
from calcs.sheets.building.sharing import write_sharing
from calcs.sheets.job import Job
from calcs.sheets.lateral.frame import building_frame
from calcs.sheets.lateral.shares import shares_by_width
from calcs.sheets.lateral.sheet import InWhole, Sway, write_lateral
from calcs.sheets.loads.likeness import counted
from calcs.structure.model import Lift
from calcs.structure.spans import joint_names, joints_of

_OPTIONS = {
    "method": "lateral",
    **{key: key for key in ("sharing", "imperfections", "modulus", "drift_limit")},
}


def write_sways(spec: BuildingSpec, job: Job) -> dict[str, Sway]:
    found: dict[str, Sway] = {}
    for direction in DIRECTIONS:
        lowest = job.layout(job.building.levels[0]).frames
        lines = [line for line in job.building.grid.axis(other(direction)).names if line in lowest]
        frames = {line: building_frame(line, job) for line in lines}
        by_stiffness = write_sharing(spec, direction, frames, job)
        groups: dict[object, list[str]] = {}
        for line, frame in frames.items():
            shares = [
                (sorted(zip(s.bays, s.heights or s.bays, strict=True)), s.whole)
                for s in shares_by_width(job.building, line)
            ]
            groups.setdefault((frame, repr(shares)), []).append(line)
        for alike in groups.values():
            lateral = LateralSpec.following(
                spec,
                _OPTIONS,
                id=f"lateral:{alike[0]}",
                type="lateral",
                frame=alike[0],
                title=f"Sway: {counted('frame', alike, job.building.grid.lines)}",
            )
            forces = by_stiffness[alike[0]] if spec.wind_share == "stiffness" else None
            sway = write_lateral(lateral, job, InWhole(alike, forces, brief=bool(found)))
            assert sway
            found |= dict.fromkeys(alike, sway)
    return found


def axial_forces(sways: Mapping[str, Sway], job: Job) -> dict[tuple[Lift, Direction], HandWind]:
    found = {}
    for line, sway in sways.items():
        for storey, level in enumerate(sway.frame.levels):
            members = job.layout(level).frames[line]
            for joint, name in zip(joints_of(members), joint_names(members), strict=True):
                if joint.column:
                    number = sway.frame.lines.index(name)
                    found[Lift(joint.column, level), members[0].direction] = HandWind(
                        -sway.wind[storey].axial[number],
                        {key: -each[storey].axial[number] for key, each in sway.added.items()},
                    )
    return found
