"""The forces for which a building's members are tied together."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from calcs.analysis.columns import ColumnForces
from calcs.codes import en1990
from calcs.codes.concrete import clause
from calcs.codes.concrete import ties as code
from calcs.design.fit import Advice
from calcs.design.materials import Materials
from calcs.record.trial import Trial
from calcs.record.values import Value, given, whole
from calcs.record.writer import SheetWriter
from calcs.structure.geometry import cross
from calcs.structure.model import Lift, Storey, Structure

_SCHEDULE = "column-schedule"


class ColumnTie(NamedTuple):
    """That of the heaviest outer column below a level."""

    column: str
    l_s: Value
    N: Value
    F: Value


class Ties(NamedTuple):
    basic: Trial[Value]
    longest: Value
    """Of any beam's spans, on any floor."""
    columns: Mapping[str, Trial[ColumnTie | None]]
    """By level above the ground. There is none where it has only walls."""
    vertical: Mapping[Lift, Trial[Value]]
    """Empty unless the class asks for them."""
    one_way: list[Lift]
    """Those whose beams at the top all run one way."""


def consequence_class(structure: Structure, stated: str | None) -> str:
    return stated or code.usual_class(len(structure.above_ground))


def check_tie(
    sheet: SheetWriter, mat: Materials, name: str, F: Value, A_s: Value, advice: Advice
) -> None:
    needed = sheet.step(f"Steel for the {name.lower()}", code.steel, F.to("N"), mat.f_yk)
    sheet.verify(name, needed, A_s, advice("Use more or larger bars."), clause("9.10"), "detailing")


def basic_force(sheet: SheetWriter, storeys: int) -> Value:
    forces = (whole(symbol, size, "kN") for symbol, size in code.BASIC.items())
    label = "Basic force, for the storeys above ground"
    return sheet.step(label, code.basic_force, whole("n_0", storeys), *forces, output=True)


def _column_tie(
    sheet: SheetWriter, F_t: Value, forces: ColumnForces, storey: Storey
) -> ColumnTie | None:
    layout = forces.layouts.at(storey.level)
    outer = {
        posts[end]
        for members in layout.frames.values()
        if (posts := [joint.column for joint in members[0].beam.joints if joint.column])
        for end in (0, -1)
    }
    outer = (outer - set(storey.walls)) or (set(storey.columns) - set(storey.walls))
    if not outer:
        return None
    N, name = max(
        (round(forces.greatest_force(Lift(name, storey.level)), 6), name) for name in outer
    )
    slabs = [slab.thickness for slab in storey.plan.slabs if slab.deck]
    l_s = given("l_s", round(storey.height - min(slabs, default=0), 3), "m")
    load = Value("N_Ed", N, "kN", _SCHEDULE)
    label = f"Tie to column {name} at level {storey.level}"
    return ColumnTie(name, l_s, load, sheet.step(label, code.column_force, F_t, l_s, load))


def _vertical(sheet: SheetWriter, forces: ColumnForces, lift: Lift, use: str) -> Value:
    above = forces.layouts.structure.above(lift.level)
    here, upper = forces.loads[lift], above and forces.loads.get(Lift(lift.column, above.level))
    G = here.carried.G - (upper.carried.G if upper else 0)
    Q = here.carried.Q - (upper.carried.Q if upper else 0)
    G_k, Q_k = (Value(*each, "kN", forces.hand.source) for each in (("G_k", G), ("Q_k", max(Q, 0))))
    operands = G_k, given("ψ_1", en1990.PSI_1[use]), Q_k
    label = f"Vertical tie in {lift.column}, for the load that it takes at level {lift.level}"
    return sheet.step(label, code.vertical_force, *operands)


def _is_tied_one_way(storey: Storey, column: str) -> bool:
    ways = [beam.heading for beam in storey.plan.at_column[column].beams]
    return column not in storey.walls and all(abs(cross(ways[0], way)) < 0.5 for way in ways)


def find_ties(forces: ColumnForces, mat: Materials) -> Ties:
    structure = forces.layouts.structure
    storeys = structure.above_ground
    basic = Trial(partial(basic_force, storeys=len(storeys)))
    layouts = [forces.layouts.at(storey.level) for storey in storeys]
    spans = [member.length for layout in layouts for member in layout.members]
    for top in (top for layout in layouts for top in layout.wall_tops.values()):
        spans += [bearing.slab.across(bearing.edge) for bearing in top.bearings]
    lifts = [Lift(name, storey.level) for storey in storeys for name in storey.columns]
    has_vertical = consequence_class(structure, mat.basis.consequence_class) in ("2B", "3")
    return Ties(
        basic,
        given("l_r", max(spans, default=0.0), "m"),
        {
            s.level: Trial(partial(_column_tie, F_t=basic.found, forces=forces, storey=s))
            for s in storeys
        },
        {
            lift: Trial(partial(_vertical, forces=forces, lift=lift, use=mat.basis.use))
            for lift in lifts
            if has_vertical
        },
        [lift for lift in lifts if _is_tied_one_way(structure.storey(lift.level), lift.column)],
    )
