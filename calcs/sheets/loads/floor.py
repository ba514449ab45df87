"""The load on a square metre of floor."""

from calcs.loading.panels import FloorLoads
from calcs.project.building import Building
from calcs.record.blocks import Head, Headline
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter
from calcs.sheets.job import Job
from calcs.sheets.loads.likeness import counted
from calcs.structure.plan import Deck


def deck_name(deck: Deck, building: Building) -> str:
    usual = deck.thickness == building.floors[deck.floor].slab
    return deck.floor if usual else f"{deck.floor}, {deck.thickness * 1000:g} mm"


def floor_loads(deck: Deck, job: Job) -> FloorLoads:
    return job.once(deck, lambda: _write(deck, job))


def _write(deck: Deck, job: Job) -> FloorLoads:
    building, floor = job.building, job.building.floors[deck.floor]
    thickness = "" if deck.thickness == floor.slab else f":{deck.thickness * 1000:.12g}mm"
    sheet = job.new_sheet(
        f"floor:{deck.floor}{thickness}", f"Slab loads: {deck_name(deck, building)}"
    )
    levels = [
        level
        for layout, alike in job.like_levels.items()
        if any(slab.deck == deck for slab in layout.plan.slabs)
        for level in alike
    ]
    sheet.note(f"This floor is at {counted('level', levels, building.levels)}.")
    slab = sheet.total(
        "Self-weight of the slab",
        "g_slab",
        [(given("h_s", deck.thickness, "m"), job.basis.concrete_weight)],
        unit="kN/m²",
    )
    permanent = [slab, *_items(sheet, floor.permanent, "g")]
    loads = FloorLoads(
        _total(sheet, "Characteristic permanent load", "g_k", permanent),
        _total(sheet, "Characteristic variable load", "q_k", _items(sheet, floor.variable, "q")),
    )
    if sheet.report_detail == "summary":
        with sheet.at("summary"):
            sheet.table("", [Head("Permanent", "kN/m²"), Head("Variable", "kN/m²")], [loads])
    sheet.results = {"g_k": loads.g_k.magnitude, "q_k": loads.q_k.magnitude}
    sheet.headlines += [Headline("Permanent load", loads.g_k), Headline("Variable load", loads.q_k)]
    return loads


def _items(sheet: SheetWriter, loads: dict[str, float], letter: str) -> list[Value]:
    return [
        sheet.given(label, given(f"{letter}_{number}", load, "kN/m²"))
        for number, (label, load) in enumerate(loads.items(), 1)
    ]


def _total(sheet: SheetWriter, label: str, symbol: str, parts: list[Value]) -> Value:
    if len(parts) > 1:
        return sheet.total(label, symbol, parts, output=True)
    only = parts[0].named(symbol) if parts else given(symbol, 0, "kN/m²")
    return sheet.given(label, only, output=True)
