"""Shares the wind among a building's frames, and solves each kind of frame once."""

from collections.abc import Mapping, Sequence

from calcs.analysis.sway_model import SwayFrame
from calcs.analysis.sway_stiffness import share_by_stiffness
from calcs.project.grid import DIRECTIONS, Direction, other
from calcs.project.whole_building import BuildingSpec
from calcs.project.wind_sheets import LateralSpec
from calcs.record.blocks import Cell, Head
from calcs.record.text import link
from calcs.record.values import Value, amount, metres
from calcs.record.writer import SheetWriter
from calcs.sheets.basis import default_mark
from calcs.sheets.checking import EQUILIBRIUM, write_check
from calcs.sheets.job import Job
from calcs.sheets.lateral.frame import building_frame
from calcs.sheets.lateral.shares import shares_by_width
from calcs.sheets.lateral.sheet import InWhole, Sway, solver_for, write_lateral
from calcs.sheets.loads.likeness import counted, in_runs
from calcs.sheets.wind.sheet import wind_along

WARN_PAST = 20.0
"""Per cent by which a frame's share by stiffness exceeds its share by width."""
GREATEST_ECCENTRICITY = 5.0
"""Per cent of the breadth."""

_OPTIONS = {
    "method": "lateral",
    **{key: key for key in ("sharing", "imperfections", "modulus", "drift_limit")},
}
_Forces = Mapping[str, Sequence[float]]
"""By line, then by level."""


def write_sways(spec: BuildingSpec, job: Job) -> dict[str, Sway]:
    found: dict[str, Sway] = {}
    for direction in DIRECTIONS:
        lowest = job.layout(job.building.levels[0]).frames
        lines = [line for line in job.building.grid.axis(other(direction)).names if line in lowest]
        frames = {line: building_frame(line, job) for line in lines}
        by_stiffness = _write_sharing(spec, direction, frames, job)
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


def _write_sharing(
    spec: BuildingSpec, direction: Direction, frames: Mapping[str, SwayFrame], job: Job
) -> dict[str, list[Value]]:
    """Returns each frame's forces, shared by stiffness."""
    building, wind = job.building, wind_along(direction, job)
    whole = [force.magnitude for force in wind.forces]
    by_width = {
        line: [
            share.part * F for share, F in zip(shares_by_width(building, line), whole, strict=False)
        ]
        for line in frames
    }
    shared = share_by_stiffness([solver_for(f, spec.modulus, job) for f in frames.values()], whole)
    by_stiffness = dict(zip(frames, shared, strict=True))
    used = by_stiffness if spec.wind_share == "stiffness" else by_width

    sheet = job.new_sheet(f"sharing:{direction}", f"Sharing of the wind along {direction}")
    with sheet.at("summary"):
        sheet.note(
            f"The forces of {link(wind.sheet)} are shared by {spec.wind_share}"
            f"{default_mark(spec, 'wind_share')}. By width, a frame takes half of each bay beside "
            "it. By stiffness, the floors are rigid and do not "
            "twist, so all the frames sway alike; "
            "those shares come from a matrix solution of the frames together."
        )
        _compare(sheet, spec, by_width, by_stiffness, job)
    address = sheet.id
    if spec.wind_share == "stiffness":
        address = sheet.table(
            "Characteristic force on each frame, kN",
            ["Level", *(Head(line, numeric=True) for line in frames), "Whole face"],
            [
                [level, *(amount(fs[i]) if i < len(fs) else None for fs in shared), wind.forces[i]]
                for i, level in reversed(list(enumerate(building.levels)))
            ],
        )
    _warn_of_twist(sheet, direction, by_width, by_stiffness, wind.breadth, job)
    write_check(
        sheet,
        "Shares against the whole",
        "At each level, the forces on the frames add to the force on the face.",
        (
            (
                sum(fs[i] for fs in used.values() if i < len(fs)) - F,
                f"at level {building.levels[i]}",
            )
            for i, F in enumerate(whole)
        ),
        "kN",
        EQUILIBRIUM,
        sum(whole),
    )
    sheet.results["base_shear"] = {
        line: {"by_width": sum(by_width[line]), "by_stiffness": sum(by_stiffness[line])}
        for line in frames
    }
    return {line: [Value("F", F, "kN", address) for F in fs] for line, fs in by_stiffness.items()}


def _compare(
    sheet: SheetWriter, spec: BuildingSpec, by_width: _Forces, by_stiffness: _Forces, job: Job
) -> None:
    order = job.building.grid.lines
    alike: dict[tuple[float, float], list[str]] = {}
    for line, forces in by_width.items():
        alike.setdefault((round(sum(forces), 6), round(sum(by_stiffness[line]), 6)), []).append(
            line
        )
    rows: list[list[Cell]] = [
        [in_runs(lines, order), amount(width, "kN"), amount(stiff, "kN"), amount(stiff / width)]
        for (width, stiff), lines in alike.items()
    ]
    heads = [Head("By width", "kN"), Head("By stiffness", "kN"), Head("Ratio")]
    sheet.table("Characteristic shear at the base of each frame", ["Frames", *heads], rows)
    short = {
        shears: lines
        for shears, lines in alike.items()
        if shears[1] > (1 + WARN_PAST / 100) * shears[0]
    }
    if short and spec.wind_share == "width":
        most = max(stiff / width for width, stiff in short)
        sheet.warn(
            "With rigid floors, "
            f"{counted('frame', (n for ns in short.values() for n in ns), order)} "
            f"would take up to {amount(most)} times the wind that sharing by width gives, which is "
            "unsafe. Consider wind_share: stiffness."
        )


def _warn_of_twist(
    sheet: SheetWriter,
    direction: Direction,
    by_width: _Forces,
    by_stiffness: _Forces,
    breadth: float,
    job: Job,
) -> None:
    across = job.building.grid.axis(other(direction))
    at = dict(zip(across.names, across.positions, strict=True))

    def resultant(forces: _Forces) -> float:
        return sum(sum(fs) * at[line] for line, fs in forces.items()) / sum(
            map(sum, forces.values())
        )

    offset = abs(resultant(by_width) - resultant(by_stiffness))
    if 100 * offset > GREATEST_ECCENTRICITY * breadth:
        sheet.warn(
            f"Wind along {direction} acts {amount(offset, 'm')} from the centre of the frames' "
            f"stiffness, in a breadth of {metres(breadth)}. The building will twist, and that is "
            "not calculated."
        )
