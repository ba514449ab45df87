"""A pad under every column of a whole building."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from calcs.codes import en1990
from calcs.codes.combinations import WindCombination
from calcs.design.materials import Materials, NoRoomError
from calcs.design.pads import sizing as pads
from calcs.design.pads.loads import PadCase, Seat
from calcs.design.pads.sizing import DesignedPad
from calcs.project.grid import DIRECTIONS, Cell, Direction
from calcs.record.text import link, series
from calcs.record.values import Value, amount, given
from calcs.record.writer import SheetWriter
from calcs.sheets.building.axial import AxialCase, AxialForces
from calcs.sheets.design import pad_tables, tabulate
from calcs.sheets.design.building_columns import ID as COLUMNS
from calcs.sheets.design.building_columns import Stack
from calcs.sheets.design.column_forces import ColumnForces
from calcs.sheets.design.materials import no_room
from calcs.sheets.job import Job

ID = "design:footings"
Actions = Mapping[str, Mapping[str, float]]
_USUAL_THICKNESS = 0.5
"""Only for choosing among load patterns, before the thickness is known."""


class PlacedPad(NamedTuple):
    places: list[Cell]
    designed: DesignedPad


def _service_combinations(axial: AxialForces, job: Job) -> list[AxialCase]:
    psi_0 = job.basis.factors.get("psi_0", given("", en1990.PSI_0[job.file.basis.use])).magnitude
    found = [
        AxialCase(c.vertical, c, True) for c in (WindCombination(1, 1, 0), WindCombination(1, 0, 0))
    ]
    for Q, W in ((1, en1990.PSI_0_WIND), (psi_0, 1), (0, 1)) if axial.sways else ():
        factors = WindCombination(1, Q, W)
        found += [
            AxialCase(f"{factors.name(sign)}{way}", factors, Q == 1, way, sense)
            for way in DIRECTIONS
            for sign, sense in (("+", 1), ("-", -1))
        ]
    return found


def _service(at: Cell, actions: Actions, forces: ColumnForces, job: Job) -> list[PadCase]:
    def at_foot(case: AxialCase, way: Direction) -> tuple[float, float]:
        G, Q, W = case.factors.G, case.factors.Q, case.factors.W
        parts = {"G_k": G, "Q_k": Q, f"W_{case.direction}": case.sense * W}
        M, H = (
            sum(
                k * actions.get(action, {}).get(f"{symbol}_{way}", 0) for action, k in parts.items()
            )
            for symbol in "MH"
        )
        line, name = forces.axial.frame_of(at, way)
        if lean := forces.leans.get(line):
            top, foot = lean.ends(0, name, G, Q)
            M, H = M + foot, H + (foot - top) / job.building.storeys[0].height
        return round(M, 6) + 0.0, round(H, 6) + 0.0

    found = []
    for case in _service_combinations(forces.axial, job):
        moved, N, name = (
            forces.continuity.carried(at, 0),
            forces.axial.force(at, 0, case),
            case.name,
        )
        if case.factors.Q:
            N += moved.under(case.factors, is_least=False)
        else:
            N += sum(moved.where_worse(is_least=True)) - forces.axial.takedown.columns[at][0].relief
            name += ", least"
        (M_x, H_x), (M_y, H_y) = (at_foot(case, way) for way in DIRECTIONS)
        found.append(PadCase(name, N, (M_x, M_y), (H_x, H_y)))
    return found


def _named(case: str, column: str, stack: Stack, job: Job) -> str:
    return case + f" at {column}" * (column != job.building.grid.column_name(stack.places[0]))


def _service_cases(
    stack: Stack, actions: Mapping[Cell, Actions], forces: ColumnForces, job: Job
) -> list[PadCase]:
    return [
        case._replace(name=_named(case.name, job.building.grid.column_name(at), stack, job))
        for at in stack.places
        for case in _service(at, actions[at], forces, job)
        if at == stack.places[0] or "W" in case.name
    ]


def _design_cases(stack: Stack, axial: AxialForces, job: Job) -> list[PadCase]:
    column, height = stack.lifts[0].column, job.building.storeys[0].height
    sways = not column.shaft.braced and job.building.base == "fixed"
    found = []
    for trial in column.cases:
        case, moments = trial.found.case, trial.found.moments
        x, y = (
            max(
                ((foot, (foot - top) / height) for top, foot in options),
                key=lambda e: round(abs(e[0] + e[1] * _USUAL_THICKNESS), 6),
            )
            for options in case.ends
        )
        second = [each.M_2.magnitude / 1e6 if sways and each.M_2 else 0.0 for each in moments] or [
            0.0,
            0.0,
        ]
        found.append(
            PadCase(
                _named(case.name, case.column, stack, job),
                case.N,
                (x[0], y[0]),
                (x[1], y[1]),
                (second[0], second[1]),
            )
        )
    least = min((axial.extremes(at, 0)[1] for at in stack.places), key=lambda each: each.N)
    return found + [PadCase(least.case.name, least.N, (0, 0), (0, 0))] * (least.N <= 0)


def _given(at: Cell, job: Job) -> dict[str, Any]:
    assert job.building.footings
    found = dict.fromkeys(("size", "thickness", "bars"))
    for entry in job.building.footings.pads:
        if at in job.building.columns_named(entry):
            found |= {key: getattr(entry, key) for key in found if entry.given(key)}
    return found


def write_pads(
    stacks: Sequence[Stack], actions: Mapping[Cell, Actions], forces: ColumnForces, mat: Materials
) -> list[PlacedPad]:
    job, grid, footings = forces.job, forces.job.building.grid, forces.job.building.footings
    assert footings
    axial = forces.axial
    sheet = job.new_sheet(ID, "Pad footings")
    sheet.heading("Method")
    with sheet.at("summary"):
        mat.state(sheet, mat.covers["footing"])
        allowed = sheet.given(
            "Allowable bearing pressure", given("p_allow", footings.bearing_pressure, "kN/m²")
        )
        names = dict.fromkeys(
            c.factors.name("±") if c.direction else c.name
            for c in _service_combinations(axial, job)
        )
        sheet.note(
            f"Pads are sized under {series(list(names))}, from {link('foundations')}, with the "
            f"continuity{' and the sway' * bool(forces.leans)} of {link(COLUMNS)}. A case "
            "marked “least” has variable load only where it lifts the column. Pads are "
            "reinforced for that sheet's cases in the lowest storey, but without the column's own "
            "imperfection. A pad is square unless its size is given, and as thin as will serve."
            + " A pad turns a little under moment, so it is not quite the fixed base of the "
            "analysis." * (job.building.base == "fixed")
        )
        pad_tables.describe(sheet)
    placed = []
    for stack in stacks:
        groups: dict[str, list[Cell]] = {}
        for at in stack.places:
            groups.setdefault(repr(_given(at, job)), []).append(at)
        first, (x, y) = stack.places[0], stack.lifts[0].size
        moved = forces.continuity.carried(first, 0).where_worse(is_least=False)
        G, Q = (
            Value(symbol, abs(actions[first][symbol]["N"]) + more, "kN")
            for symbol, more in zip(("G_k", "Q_k"), moved, strict=True)
        )
        seat = Seat(
            (given("c_x", x, "m"), given("c_y", y, "m")),
            *(_service_cases(stack, actions, forces, job), _design_cases(stack, axial, job)),
            *(G, Q, allowed, mat.covers["footing"]),
        )
        for places in groups.values():
            try:
                placed.append(
                    PlacedPad(places, pads.design_pad(mat, seat, **_given(places[0], job)))
                )
            except NoRoomError:
                raise no_room(
                    f"the pad at {grid.column_name(places[0])}", footings.line(), job
                ) from None
    _write(sheet, placed, job)
    return placed


def _write(sheet: SheetWriter, placed: Sequence[PlacedPad], job: Job) -> None:
    by_name = {job.building.grid.column_name(places[0]): designed for places, designed in placed}
    sheet.heading("Working")
    for name in sorted(
        by_name, key=lambda name: -round(by_name[name].bearing.found.base.N.magnitude, 6)
    ):
        designed = by_name[name]
        subject = f"Pad at {name}"
        is_first = sheet.is_new("pad")
        with sheet.incidentally(), sheet.full_only_if(not is_first):
            sheet.heading(f"{subject}: {pad_tables.size_of(designed)} m", minor=True)
            if sheet.prints:
                for kind, cases in (
                    ("Unfactored", designed.seat.service),
                    ("Design", designed.seat.design),
                ):
                    own = [case for case in cases if " at " not in case.name]
                    pad_tables.write_cases(sheet, f"{kind} loads", own, is_summary=False)
        for title, trial in pad_tables.parts(designed):
            tabulate.present(sheet, trial, f"{subject}, {title}", title.split()[0])
    sheet.heading("All the pads")
    pad_tables.write_tables(sheet, by_name)
    with sheet.at("summary"):
        _check_overlap(sheet, placed, job)


def _check_overlap(sheet: SheetWriter, placed: Sequence[PlacedPad], job: Job) -> None:
    grid = job.building.grid
    sides = {
        at: [side.magnitude for side in designed.pad.sides]
        for places, designed in placed
        for at in places
    }

    def crowding(first: Cell, second: Cell) -> tuple[float, float, float]:
        """Along the clearer way: a ratio, of their half-widths to the distance apart."""
        found = []
        for way, axis in enumerate((grid.x, grid.y)):
            apart = abs(axis.positions[first[way]] - axis.positions[second[way]])
            reach = (sides[first][way] + sides[second][way]) / 2
            found += [(round(reach / apart, 9), reach, apart)] if apart else []
        return min(found)

    pairs = [
        (at, near)
        for at in sides
        for i, j in ((0, 1), (1, 0), (1, 1), (1, -1))
        if (near := (at[0] + i, at[1] + j)) in sides
    ]
    pair = max(pairs, key=lambda each: crowding(*each)[0])
    _, reach, apart = crowding(*pair)
    sheet.verify(
        "Pads clear of each other",
        amount(reach, "m"),
        amount(apart, "m"),
        "Use a combined footing, a raft or piles.",
        role="detailing",
        text=f"The closest are at {series([grid.column_name(at) for at in pair])}: their "
        "half-widths, against the distance between them.",
    )
