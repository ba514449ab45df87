"""The load applied to each level, counted from the plan with no regard to how it is carried."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calcs.project.features import BeamLoad
from calcs.project.layout import Layout, Member
from calcs.record.blocks import Cell, Head
from calcs.record.text import link, sym
from calcs.record.values import Value, amount, metres, millimetres
from calcs.record.writer import SheetWriter
from calcs.sheets.job import Job
from calcs.sheets.loads.floor import deck_name, floor_loads
from calcs.sheets.loads.likeness import Place, counted, frame_places, where

ID = "building:weights"


class LevelWeight(NamedTuple):
    columns: Value
    """Those of the storey below."""
    floor: Value
    """The permanent load of the slabs and beams, and of all that stands on them."""
    variable: Value


class _Item(NamedTuple):
    name: str
    unit: str
    g: float
    q: float = 0.0


def level_weights(job: Job) -> list[LevelWeight]:
    """From the ground up."""
    return job.once(ID, lambda: _write(job))


def _write(job: Job) -> list[LevelWeight]:
    building = job.building
    tallies = {layout: _tally(layout, job) for layout in job.like_levels}
    sheet = job.new_sheet(ID, "Weight of each level")
    sheet.note(
        "Each load is multiplied by its area or length, between centre lines. A beam weighs what "
        "is below the thinner slab beside it; a column, its whole storey. Where members meet, "
        "the concrete is counted in each."
    )
    sums: dict[str, tuple[float, float]] = {}
    for layout, levels in job.like_levels.items():
        at = counted("level", levels, building.levels)
        sums |= dict.fromkeys(levels, _write_tally(sheet, f"Floor at {at}", tallies[layout]))
    found = []
    rows: list[list[Cell]] = []
    for storey in building.storeys:
        area = sum(x * y for x, y in building.columns_below(storey.level).values())
        columns = area * storey.height * job.basis.concrete_weight.magnitude
        found.append((columns, *sums[storey.level]))
        sizes = amount(area, "m²", 4), metres(storey.height)
        rows.append([storey.level, *sizes, *(amount(force, "kN") for force in found[-1])])
    totals = [amount(sum(forces), "kN") for forces in zip(*found, strict=True)]
    below = ("Area", "m²"), ("Height", "m"), (sym("G_k"), "kN")
    heads = [Head(*head, "Columns below") for head in below]
    heads += [Head(sym(symbol), "kN", "Floor") for symbol in ("G_k", "Q_k")]
    with sheet.at("summary"):
        address = sheet.table(
            "Characteristic load applied at each level",
            ["Level", *heads],
            [*reversed(rows), ["Total", None, None, *totals]],
            strong=[-1],
            ruled=[-1],
        )
    sheet.results["levels"] = {
        level: {"G_k": columns + G, "Q_k": Q}
        for level, (columns, G, Q) in zip(building.levels, found, strict=True)
    }
    if job.file.whole:
        warn_of_bare_parapet(sheet, job, frame_places(job))
    symbols = "G_cols", "G_floor", "Q_level"
    return [
        LevelWeight(
            *(Value(s, force, "kN", address) for s, force in zip(symbols, forces, strict=True))
        )
        for forces in found
    ]


def _tally(layout: Layout, job: Job) -> dict[_Item, float]:
    """Each item's area, length or count."""
    found: dict[_Item, float] = {}

    def add(item: _Item, quantity: float) -> None:
        found[item] = found.get(item, 0.0) + quantity

    for slab in layout.slabs:
        if slab.deck:
            g_k, q_k = floor_loads(slab.deck, job)
            name = f"Slab: {deck_name(slab.deck, job.building)} ({link(g_k.address)})"
            add(_Item(name, "m²", g_k.magnitude, q_k.magnitude), slab.area)
    for member in layout.members:
        b, depth = member.section.b, max(member.section.h - member.slab_depth, 0)
        name = f"Beams: {millimetres(b)} wide, {millimetres(depth)} below the slab"
        add(_Item(name, "m", b * depth * job.basis.concrete_weight.magnitude), member.length)
    for member in layout.members:
        for wall in member.walls:
            add(_Item(wall.name, "m", wall.weight * wall.height), member.length)
        for load, _ in member.loads:
            add(*_typed(load, member))
    return found


def _typed(load: BeamLoad, member: Member) -> tuple[_Item, float]:
    if load.point is not None:
        name, unit, size, quantity = "Point load", "no.", load.point, 1.0
    else:
        size = sum(load.linear) / 2 + (load.udl or 0)
        size += (load.area or 0) * (load.width or 0) + (load.wall or 0) * (load.height or 0)
        name, unit, quantity = "Line load", "m", (load.end or member.length) - load.start
    g, q = (size, 0.0) if load.action == "permanent" else (0.0, size)
    return _Item(load.name or name, unit, g, q), quantity


def _write_tally(
    sheet: SheetWriter, caption: str, tally: dict[_Item, float]
) -> tuple[float, float]:
    rows: list[list[Cell]] = [
        [
            item.name,
            amount(quantity, decimals=0 if item.unit == "no." else 2),
            item.unit,
            *(amount(each, decimals=3) if each else None for each in (item.g, item.q)),
            *(amount(each * quantity, "kN") if each else None for each in (item.g, item.q)),
        ]
        for item, quantity in tally.items()
    ]
    G = sum(item.g * quantity for item, quantity in tally.items())
    Q = sum(item.q * quantity for item, quantity in tally.items())
    rows.append(["Total", *[None] * 4, amount(G, "kN"), amount(Q, "kN")])
    heads = [Head(sym(s), "kN", "For each unit") for s in ("g_k", "q_k")]
    heads += [Head(sym(s), "kN", "In all") for s in ("G_k", "Q_k")]
    sheet.table(caption, ["Item", "Quantity", "Unit", *heads], rows, strong=[-1], ruled=[-1])
    return G, Q


def warn_of_bare_parapet(sheet: SheetWriter, job: Job, places: Iterable[Place]) -> None:
    bare = [place for place in places if job.building.parapet and _has_bare_edge(place, job)]
    if bare:
        sheet.warn(
            f"The parapet's weight is not on {where(bare, job.building)}, as 'parapet' gives only "
            "its height; add it under 'walls'."
        )


def _has_bare_edge(place: Place, job: Job) -> bool:
    """An outer edge of a roof, with no wall on it."""
    building, (line, level) = job.building, place
    above: Sequence[str] = building.levels[building.levels.index(level) + 1 :][:1]
    covered = {bay for upper in above for bay in building.bays(line, upper)}
    mains = [member for member in job.layout(level).frames[line] if member.kind == "main"]
    return any(
        bay not in covered
        and building.is_outer_edge(line, bay, level)
        and len({bearing.side for bearing in member.bearings}) < 2
        and not member.walls
        for bay, member in zip(building.bays(line, level), mains, strict=True)
    )
