"""Writes the column take-down."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calcs.codes import en1991
from calcs.project.fields import default_mark
from calcs.project.grid import DIRECTIONS, Cell
from calcs.project.whole_building import BuildingSpec
from calcs.record import blocks
from calcs.record.blocks import Head, Headline, Schedule
from calcs.record.text import link, series, sym
from calcs.record.values import Value, amount, given
from calcs.record.writer import SheetWriter
from calcs.sheets.building.column_loads import ColumnLoad, Floor, floor_of, take_down
from calcs.sheets.building.levers import write_levers
from calcs.sheets.job import Job
from calcs.sheets.loads import weights
from calcs.sheets.loads.likeness import counted
from calcs.sheets.loads.reactions import Weight, total

ID = "takedown"
GREATEST_LOSS = 0.1
"""Per cent between the load applied and the load that reaches the ground."""


class TakeDown(NamedTuple):
    columns: Mapping[Cell, Sequence[ColumnLoad]]
    """Each from the ground up."""
    address: str
    is_reduced: bool


def write_takedown(spec: BuildingSpec, job: Job) -> TakeDown:
    floors = tuple(dict.fromkeys(spec.imposed_load_reduction))
    from_beams = {layout: floor_of(layout, ats[0], job) for layout, ats in job.like_levels.items()}
    columns = {
        at: take_down(at, from_beams, floors, job)
        for at in job.building.columns_below(job.building.levels[0])
    }
    sheet = job.new_sheet(ID, "Column take-down")
    sheet.heading("Method")
    with sheet.at("summary"):
        _describe(sheet, spec, floors)
    groups = _alike(
        {
            at: [(c.size, *_figures(c.floor), round(c.relief, 6), *c.reduced) for c in loads]
            for at, loads in columns.items()
        }
    )
    sheet.heading("Load from each floor")
    for layout, levels in job.like_levels.items():
        _write_floor(sheet, levels, from_beams[layout], floors, job)
    heaviest = max(
        columns, key=lambda at: round(columns[at][0].carried.G + columns[at][0].carried.Q, 6)
    )
    sheet.heading(f"Column {job.building.grid.column_name(heaviest)}, the heaviest")
    _work(sheet, columns[heaviest], floors, job)
    sheet.heading("All columns")
    with sheet.at("summary"):
        address = _write_table(sheet, groups, columns, floors, job)
    sheet.heading("Checks")
    _check(sheet, columns, job)
    _record(sheet, columns, heaviest, bool(floors), job)
    return TakeDown(columns, address, bool(floors))


def _figures(weight: Weight) -> tuple[float, float]:
    return round(weight.G, 6), round(weight.Q, 6)


def _alike(described: Mapping[Cell, Sequence[object]]) -> list[list[Cell]]:
    groups: dict[tuple[object, ...], list[Cell]] = {}
    for at, description in described.items():
        groups.setdefault(tuple(description), []).append(at)
    return list(groups.values())


def _describe(sheet: SheetWriter, spec: BuildingSpec, floors: Sequence[str]) -> None:
    sheet.note(
        "Each column takes its own weight, and the balanced loads from the ends of its beams, "
        "which are taken as simply supported. Continuity is not allowed for: it adds to the column "
        "next to an end span. A cantilever's load goes to its root, and its moment to the columns "
        "at the two ends of the span behind. No ground-floor slab or ground beam is included. "
        "Loads are characteristic, at the foot of the storey below each level."
    )
    if not floors:
        sheet.note(f"Imposed load is not reduced{default_mark(spec, 'imposed_load_reduction')}.")
        return
    sheet.note(
        f"All the variable load of the {series(list(floors))} floor{'s' * (len(floors) > 1)} is "
        f"reduced by {sym('α_n')}, as the project file asks: {en1991.REDUCTION_RULE}. {sym('n')} "
        "counts the levels at which the column carries that one kind of floor. Other floors, and "
        "loads given on beams, are not reduced. The rule is not for storage, plant, car parks or "
        "roofs.",
        en1991.REDUCTION,
    )


def _write_floor(
    sheet: SheetWriter, levels: Sequence[str], floor: Floor, reducible: Sequence[str], job: Job
) -> None:
    if not sheet.prints:
        return
    where = counted("level", levels, job.building.levels)
    if floor.levers:
        write_levers(sheet, f"Cantilevers at {where}", floor.levers, job)
    kinds = [
        name for name in reducible if any(floor.on(at).by_floor.get(name) for at in floor.beams)
    ]

    def cells(at: Cell) -> tuple[blocks.Cell, ...]:
        def forces(weight: Weight) -> list[Value]:
            return [amount(force, "kN") for force in _figures(weight)]

        row: list[blocks.Cell] = []
        for weight, address in (floor.beams[at][way] for way in DIRECTIONS):
            row += [*forces(weight), link(address)]
        row += (
            [F if F.magnitude else None for F in forces(floor.levered(at))] if floor.levers else []
        )
        whole = floor.on(at)
        return *row, *forces(whole), *(amount(round(whole.by_floor.get(k, 0), 6)) for k in kinds)

    described = {at: cells(at) for at in floor.beams}
    both = [(sym("G_k"), "kN"), (sym("Q_k"), "kN")]
    heads = [Head(*h, f"Beams along {way}") for way in DIRECTIONS for h in (*both, ("From", ""))]
    heads += [Head(*head, "Cantilevers") for head in both if floor.levers]
    heads += [Head(*head, "Floor") for head in (*both, *((sym(f"Q_{k}"), "kN") for k in kinds))]
    sheet.table(
        f"From the floor at {where}",
        ["Columns", *heads],
        [
            [job.building.grid.column_names(alike), *described[alike[0]]]
            for alike in _alike(described)
        ],
        footnote=f"The part of {sym('Q_k')} that can be reduced is that from the panels of that "
        "floor, including what passes through secondary beams." * bool(kinds),
    )


def _work(sheet: SheetWriter, loads: Sequence[ColumnLoad], floors: Sequence[str], job: Job) -> None:
    """The top storey and the lowest."""
    for number in sorted({len(loads) - 1, 0}, reverse=True):
        load, above = loads[number], loads[number + 1 : number + 2]
        sheet.heading(f"Below level {load.level}", minor=True)
        sizes = [
            given(symbol, size, "m") for symbol, size in zip(("c_x", "c_y"), load.size, strict=True)
        ]
        factors = (
            *sizes,
            given("H", job.building.storeys[number].height, "m"),
            job.basis.concrete_weight,
        )
        own = sheet.total(
            "Self-weight of the column", "G_col", [factors], unit="kN", equals=load.own
        )
        terms = [
            *(Value("G_above", c.carried.G, "kN") for c in above),
            Value("G_floor", load.floor.G, "kN"),
            own,
        ]
        sheet.total("Permanent load", "G_k", terms, output=True, equals=load.carried.G)
        terms = [
            *(Value("Q_above", c.carried.Q, "kN") for c in above),
            Value("Q_floor", load.floor.Q, "kN"),
        ]
        Q = sheet.total("Variable load", "Q_k", terms, output=True, equals=load.carried.Q)
        if not above:
            sheet.given("Variable load, from this floor alone", Q, output=True)
    if floors:
        parts = list(zip(floors, loads[0].reduced, strict=True))
        counts = series([f"{part.floors} of {name}" for name, part in parts])
        sheet.total(
            f"Reduced variable load. The floors carried are {counts}",
            "Q_red",
            [
                *(
                    (given("α_n", part.factor), Value(f"Q_{name}", part.Q, "kN"))
                    for name, part in parts
                ),
                Value("Q_other", Q.magnitude - sum(part.Q for _, part in parts), "kN"),
            ],
            output=True,
            ref=en1991.REDUCTION,
            equals=loads[0].Q_reduced,
        )


def size_text(size: tuple[float, float]) -> str:
    return " × ".join(f"{side * 1000:.6g}" for side in size)


def _write_table(
    sheet: SheetWriter,
    groups: Sequence[Sequence[Cell]],
    columns: Mapping[Cell, Sequence[ColumnLoad]],
    floors: Sequence[str],
    job: Job,
) -> str:
    grid = job.building.grid
    if repeated := [alike for alike in groups if len(alike) > 1]:
        names = [(grid.column_name(alike[0]), grid.column_names(alike)) for alike in repeated]
        sheet.table("Like columns are listed once", ["Column", "Stands for"], names)
    rows: list[list[blocks.Cell]] = []
    ruled = []
    for at, *_ in groups if sheet.prints else ():
        ruled.append(len(rows))
        for load in reversed(columns[at]):
            forces = load.floor.G, load.own, load.carried.G, load.floor.Q, load.carried.Q
            row: list[blocks.Cell] = [grid.column_name(at), load.level, size_text(load.size)]
            row += [amount(force, "kN") for force in forces]
            for Q, count, factor in load.reduced:
                row += [amount(Q, "kN"), amount(count, decimals=0), amount(factor, decimals=1)]
            rows.append([*row, *[amount(load.Q_reduced, "kN")] * bool(floors)])
    heads = [Head(text, "kN", "Permanent") for text in ("Floor", "Column", sym("G_k"))]
    heads += [Head(text, "kN", "Variable") for text in ("Floor", sym("Q_k"))]
    for name in floors:
        heads += [
            Head(sym(s), unit, f"Of which {name}")
            for s, unit in (("Q", "kN"), ("n", ""), ("α_n", ""))
        ]
    return sheet.table(
        "Load at the foot of the storey below each level",
        ["Column", "Level", "Size, mm", *heads, *[Head(sym("Q_red"), "kN")] * bool(floors)],
        rows,
        ruled=ruled,
        footnote=f"Sizes are along x and y. {sym('G_k')} and {sym('Q_k')} add up from the top.",
    )


def _check(sheet: SheetWriter, columns: Mapping[Cell, Sequence[ColumnLoad]], job: Job) -> None:
    ground = total(loads[0].carried for loads in columns.values())
    levels = weights.level_weights(job)
    for action, reached, applied in (
        ("Permanent", ground.G, sum(w.floor.magnitude + w.columns.magnitude for w in levels)),
        ("Variable", ground.Q, sum(w.variable.magnitude for w in levels)),
    ):
        sheet.check(
            f"{action} load reaches the ground",
            f"The feet of the {len(columns)} columns carry {amount(reached, 'kN')}. The load "
            f"applied, counted from the plans in {link(weights.ID)}, is {amount(applied, 'kN')}.",
            amount(round(100 * abs(reached - applied) / max(abs(applied), 1e-6), 9), "%", 3),
            amount(GREATEST_LOSS, "%", 3),
        )
    sheet.results["total"] = {"G_k": ground.G, "Q_k": ground.Q}
    sheet.headlines += [
        Headline(f"{action} load", amount(force, "kN"), "in all", "characteristic")
        for action, force in (("Permanent", ground.G), ("Variable", ground.Q))
    ]


def _record(
    sheet: SheetWriter,
    columns: Mapping[Cell, Sequence[ColumnLoad]],
    heaviest: Cell,
    reduced: bool,
    job: Job,
) -> None:
    name = job.building.grid.column_name
    sheet.results["columns"] = {
        name(at): {
            load.level: {"G_k": load.carried.G, "Q_k": load.carried.Q}
            | ({"Q_k_reduced": load.Q_reduced} if reduced else {})
            for load in loads
        }
        for at, loads in columns.items()
    }
    foot = columns[heaviest][0].carried
    sheet.headlines.append(
        Headline("Heaviest column", amount(foot.G + foot.Q, "kN"), name(heaviest), "G + Q")
    )
    forces = (
        "G_k from the floor",
        "Self-weight",
        "G_k",
        "Q_k from the floor",
        "Q_k",
        "Q_k reduced",
    )
    rows = [
        (
            name(at),
            c.level,
            c.floor.G,
            c.own,
            c.carried.G,
            c.floor.Q,
            c.carried.Q,
            c.Q_reduced if reduced else None,
        )
        for at, loads in columns.items()
        for c in reversed(loads)
    ]
    heads = Head("Column"), Head("Below level"), *(Head(text, "kN") for text in forces)
    sheet.schedules.append(Schedule("Take-down", heads, rows))
