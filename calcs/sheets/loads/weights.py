"""The load applied to each level, counted from the plan with no regard to how it is carried."""

from collections.abc import Iterable
from typing import NamedTuple

from calcs.loading.tally import Item, count_floor
from calcs.record.blocks import Cell, Head
from calcs.record.text import link, sym
from calcs.record.values import Value, amount, metres, millimetres
from calcs.record.writer import SheetWriter
from calcs.sheets.job import Job
from calcs.sheets.loads.floor import deck_name, floor_loads
from calcs.sheets.loads.likeness import counted, frame_places, where
from calcs.structure import geometry
from calcs.structure.plan import Deck
from calcs.structure.spans import Layout, Member, Place

ID = "building:weights"


class LevelWeight(NamedTuple):
    columns: Value
    """Those of the storey below."""
    floor: Value
    """The permanent load of the slabs and beams, and of all that stands on them."""
    variable: Value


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
    for storey in job.structure.storeys:
        area = sum(column.area for column in storey.columns.values())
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


def _tally(layout: Layout, job: Job) -> dict[Item, float]:
    """Each item's area, length or count."""
    found: dict[Item, float] = {}
    concrete = job.basis.concrete_weight.magnitude
    for item, quantity, _ in count_floor(layout.plan, job.building, concrete):
        named = item._replace(what=_name(item, job))
        found[named] = found.get(named, 0.0) + quantity
    return found


def _name(item: Item, job: Job) -> str:
    if isinstance(item.what, Deck):
        source = floor_loads(item.what, job).g_k.address
        return f"Slab: {deck_name(item.what, job.building)} ({link(source)})"
    if isinstance(item.what, tuple):
        b, depth = item.what
        return f"Beams: {millimetres(b)} wide, {millimetres(depth)} below the slab"
    return item.what


def _write_tally(sheet: SheetWriter, caption: str, tally: dict[Item, float]) -> tuple[float, float]:
    rows: list[list[Cell]] = [
        [
            str(item.what),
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
            f"The parapet's weight is not on {where(bare, job.structure)}, as 'parapet' gives only "
            "its height; add it under 'walls'.",
            unchecked="the parapet's weight",
        )


def _has_bare_edge(place: Place, job: Job) -> bool:
    """An outer edge of a roof, with no wall on it."""
    above = job.structure.above(place.level)
    for member in job.layout(place.level).frames[place.line]:
        is_edge = member.kind == "main" and len({b.side for b in member.bearings}) == 1
        is_roof = not above or not all(
            joint.column in above.columns for joint in member.joints if joint.column
        )
        if is_edge and is_roof and not member.walls and _is_outer(member, job.layout(place.level)):
            return True
    return False


def _is_outer(member: Member, layout: Layout) -> bool:
    """Not beside a void."""
    middle = member.beam.point(sum(member.extent) / 2)
    out = member.bearings[0].edge.inward
    point = geometry.moved(middle, out, -0.05)
    return not any(geometry.encloses(s.outline, point) for s in layout.plan.slabs if not s.deck)
