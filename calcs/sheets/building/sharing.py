"""Shares the wind among a building's frames, and looks for twist and for second-order sway."""

from collections.abc import Mapping, Sequence

from calcs.analysis.sway_model import SwayFrame
from calcs.analysis.sway_stiffness import SwaySolver, share_by_stiffness
from calcs.project.fields import default_mark
from calcs.project.grid import Direction, other
from calcs.project.whole_building import BuildingSpec
from calcs.record.blocks import Cell, Head
from calcs.record.text import link, sym
from calcs.record.values import Value, amount
from calcs.record.writer import SheetWriter
from calcs.sheets.checking import EQUILIBRIUM, write_check
from calcs.sheets.job import Job
from calcs.sheets.lateral.shares import shares_by_width
from calcs.sheets.lateral.sheet import solver_for
from calcs.sheets.loads import weights
from calcs.sheets.loads.likeness import counted, in_runs
from calcs.sheets.wind.sheet import wind_along

WARN_PAST = 20.0
"""Per cent by which a frame's share by stiffness exceeds its share by width."""
GREATEST_ECCENTRICITY = 5.0
"""Per cent of the breadth."""
GREATEST_SWAY_INDEX = 0.05
"""On uncracked sections. At half their stiffness, second-order effects would pass 10 %."""

_Forces = Mapping[str, Sequence[float]]
"""By line, then by level."""


def write_sharing(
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
    solvers = {line: solver_for(frame, spec.modulus, job) for line, frame in frames.items()}
    with sheet.at("summary"):
        _write_storeys(sheet, direction, by_width, by_stiffness, solvers, job)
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
            f"{counted('frame', (n for ns in short.values() for n in ns), order)} would take up to "
            f"{amount(most)} times the wind that sharing by width gives, which is unsafe. Consider "
            "wind_share: stiffness."
        )


def _write_storeys(
    sheet: SheetWriter,
    direction: Direction,
    by_width: _Forces,
    by_stiffness: _Forces,
    solvers: Mapping[str, SwaySolver],
    job: Job,
) -> None:
    building, across = job.building, job.building.grid.axis(other(direction))
    at = dict(zip(across.names, across.positions, strict=True))
    tallest = max(by_stiffness, key=lambda line: len(by_stiffness[line]))
    sways = [0.0, *solvers[tallest].solve(by_stiffness[tallest]).sways]
    heaviest = max(job.basis.wind_combinations, key=lambda c: c.G + c.Q)
    loads = [
        heaviest.G * (w.floor.magnitude + w.columns.magnitude) + heaviest.Q * w.variable.magnitude
        for w in weights.level_weights(job)
    ]
    rows: list[list[Cell]] = []
    twists, indices = [], []
    for i, storey in enumerate(building.storeys):
        V = sum(sum(forces[i:]) for forces in by_width.values())
        wind, centre = (
            sum(sum(forces[i:]) * at[line] for line, forces in shared.items()) / V
            for shared in (by_width, by_stiffness)
        )
        breadth = sum(across.spacing[bay] for bay in building.face(direction, storey.level))
        P, drift = sum(loads[i:]), sways[i + 1] - sways[i]
        twists.append((round(100 * abs(wind - centre) / breadth, 6), storey.level))
        indices.append((round(P * drift / (V * storey.height), 9), storey.level))
        rows.append(
            [
                *(storey.level, amount(wind, "m"), amount(centre, "m"), amount(twists[-1][0], "%")),
                *(amount(P, "kN"), amount(V, "kN"), amount(1000 * drift, "mm", 2)),
                amount(indices[-1][0], decimals=3),
            ]
        )
    heads = [
        Head(*head, "Twist") for head in (("Wind at", "m"), ("Stiffness at", "m"), ("Apart", "%"))
    ]
    heads += [
        Head(*head, "Sway")
        for head in ((sym("P"), "kN"), (sym("V"), "kN"), (sym("δ"), "mm"), ("Index", ""))
    ]
    sheet.table(
        "The storey below each level, with rigid floors",
        ["Level", *heads],
        reversed(rows),
        footnote=f"Positions are from line {across.names[0]}, and their distance apart is a part "
        f"of the breadth. {sym('P')} is {heaviest.vertical} above the storey's foot, from "
        f"{link(weights.ID)}. The index {sym('P')}{sym('δ')}/{sym('V')}{sym('h')} is about the "
        "part that second-order effects would add, on uncracked sections.",
    )
    (twist, twisted), (index, swayed) = max(twists), max(indices)
    if twist > GREATEST_ECCENTRICITY:
        sheet.warn(
            f"Below level {twisted}, wind along {direction} acts {amount(twist, '%')} of the "
            "breadth from the centre of the frames' stiffness. The building will twist, and that "
            "is not calculated."
        )
    if index > GREATEST_SWAY_INDEX:
        sheet.warn(
            f"Below level {swayed}, second-order effects along {direction} would add about "
            f"{amount(100 * index, '%')} to the sway moments, and more once the concrete cracks. "
            "They are not calculated."
        )
