"""The sheet of quantities, with its results and its tab of the workbook."""

from collections.abc import Iterable, Mapping, Sequence

from calcs.detailing.measure import KINDS, Kind, Measure
from calcs.detailing.steel import DENSITY, HOOK, STOCK, Size
from calcs.record.blocks import Cell, Head, Schedule
from calcs.record.values import amount
from calcs.record.writer import SheetWriter
from calcs.sheets.design.designed import Designed
from calcs.sheets.job import Job
from calcs.sheets.quantities.taking_off import take_off

Measures = Mapping[tuple[str, Kind], Measure]

_STEEL: dict[Kind, str] = {
    "slabs": "Slab bars cover each panel to its centre lines. Bottom bars go half a lap past every "
    "edge, top bars have a full anchorage in an outer edge, and corner mats are extra.",
    "stairs": "The bars of a stair, and of its beam, have a full anchorage past each end.",
    "beams": "Beam bars are as in the elevations, with links between the faces of the supports.",
    "columns": "Column bars go to the cover under the roof, with any leg. The closer links go "
    "through the joints. Starters go with the storey that laps with them.",
    "walls": "A wall's horizontal bars are turned and lapped at one end in each face.",
    "foundations": "A foundation's bars are bent at both ends, for its depth less the covers.",
}


def write_quantities(sheet: SheetWriter, designed: Designed, job: Job) -> None:
    found = take_off(designed, job)
    kinds = {
        kind: sum(own, Measure())
        for kind in KINDS
        if (own := [measure for (_, each), measure in found.items() if each == kind])
    }
    total = sum(kinds.values(), Measure())
    sizes = sorted(total.steel)
    for (level, kind), measure in found.items():
        if level:
            _record(sheet, ("levels", level, kind), measure)
    for kind, measure in kinds.items():
        _record(sheet, ("kinds", kind), measure)
    _record(sheet, ("total",), total)
    sheet.schedules.append(_as_schedule(found, sizes))
    with sheet.at("summary"):
        _write_kinds(sheet, kinds, total, sizes)
        _write_levels(sheet, found, [kind for kind in kinds if kind != "foundations"])
        _describe(sheet, kinds)


def _record(sheet: SheetWriter, path: Sequence[str], measure: Measure) -> None:
    sheet.result([*path, "concrete"], amount(measure.concrete, "m³"))
    sheet.result([*path, "formwork"], amount(measure.formwork, "m²"))
    sheet.result([*path, "steel"], amount(measure.all_steel, "kg"))
    for size in sorted(measure.steel):
        sheet.result([*path, "bars", str(size)], amount(measure.steel[size], "kg"))


def _cell(size: float | None, unit: str) -> Cell:
    return amount(size, unit, 1 if unit == "m³" else 0) if size else None


def _write_kinds(
    sheet: SheetWriter, kinds: Mapping[Kind, Measure], total: Measure, sizes: Sequence[Size]
) -> None:
    heads = [Head("Members"), Head("Concrete", "m³"), Head("Formwork", "m²")]
    heads += [Head(str(size), "kg", "Steel") for size in (*sizes, "All")]
    rows = [
        [
            name.capitalize(),
            *(_cell(each.concrete, "m³"), _cell(each.formwork, "m²")),
            *(_cell(kg, "kg") for kg in (*map(each.steel.get, sizes), each.all_steel)),
            _cell(each.concrete and each.all_steel / each.concrete, "kg/m³"),
        ]
        for name, each in (*kinds.items(), ("total", total))
    ]
    heads.append(Head("Rate", "kg/m³", "Steel"))
    sheet.table("The whole building", heads, rows, strong=[-1], ruled=[-1])


def _write_levels(sheet: SheetWriter, found: Measures, kinds: Sequence[Kind]) -> None:
    units = {"Concrete": "m³", "Formwork": "m²", "Steel": "kg"}
    heads = [
        Head(kind.capitalize(), "", f"{what}, {unit}", numeric=True)
        for what, unit in units.items()
        for kind in kinds
    ]
    rows: list[list[Cell]] = []
    for level in dict.fromkeys(level for level, _ in reversed(list(found)) if level):
        own = [found.get((level, kind), Measure()) for kind in kinds]
        sizes = zip(*((each.concrete, each.formwork, each.all_steel) for each in own), strict=True)
        cells = (
            _cell(e, unit) for row, unit in zip(sizes, units.values(), strict=True) for e in row
        )
        rows.append([level, *cells])
    footnote = "Columns, walls and stairs go with the level on top of them. The workbook has each "
    footnote += "level's steel by diameter."
    sheet.table("At each level", ["Level", *heads], rows, footnote=footnote)


def _describe(sheet: SheetWriter, kinds: Iterable[Kind]) -> None:
    sheet.note(
        "Concrete is measured once, on the lines that are analysed: columns and walls from floor "
        "to floor; beams at their full depth between them, the deeper through a crossing; slabs "
        "and stairs between the beams. Formwork is to soffits, to sides that no slab meets, to "
        "risers and to the sides of foundations, with nothing taken off for the ends of beams or "
        "for floors against columns and walls."
    )
    sheet.note(
        f"Steel weighs {DENSITY} kg/m³, and is measured round the outside of its bends. Each end "
        f"of a link adds {HOOK} diameters, and a bar of a beam or a wall is at most "
        f"{STOCK / 1000:g} m long (our rules). " + " ".join(_STEEL[kind] for kind in kinds)
    )
    sheet.note(
        "Left out: waste, chairs, spacers and tying wire; bars that only carry a slab's top bars; "
        "the feet of starters; blinding and piles; floors by others or on the ground; and whatever "
        "is not designed. These figures are for an estimate. They are not a bending schedule."
    )


def _as_schedule(found: Measures, sizes: Sequence[Size]) -> Schedule:
    heads = Head("Level"), Head("Members"), Head("Concrete", "m³"), Head("Formwork", "m²")
    rows: list[list[float | str | None]] = [
        [
            level or None,
            kind,
            each.concrete,
            each.formwork,
            each.all_steel,
            *map(each.steel.get, sizes),
        ]
        for (level, kind), each in found.items()
    ]
    steel = (Head(str(size), "kg") for size in ("Steel", *sizes))
    return Schedule("Quantities", (*heads, *steel), rows)
