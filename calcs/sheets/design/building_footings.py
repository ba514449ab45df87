"""The sheet of a whole building's footings on the ground."""

from collections.abc import Mapping, Sequence

from calcs.analysis.foundations import Foot
from calcs.design.columns.stacks import Stack
from calcs.design.crowding import Crowding, crowdings, under
from calcs.design.pads.loads import Seat
from calcs.design.pads.under_columns import PlacedPad, design_pads
from calcs.design.walls.bars import DesignedWall
from calcs.project.footings import Pairing
from calcs.record.text import link
from calcs.record.writer import SheetWriter
from calcs.sheets.design import pad_tables, placed_bases, tabulate
from calcs.sheets.design.materials import materials_of
from calcs.sheets.design.placed_bases import Clashes, PlacedBase
from calcs.sheets.design.seat import state_ground
from calcs.sheets.job import Job
from calcs.structure.model import Column, Lift
from calcs.structure.pairs import paired

ID = "design:footings"


def write_footings(
    stacks: Sequence[Stack], walls: Mapping[Lift, DesignedWall], feet: Mapping[str, Foot], job: Job
) -> tuple[list[PlacedPad], list[PlacedBase], Clashes]:
    mat, footings = materials_of(job), job.building.footings
    assert footings
    sheet = job.new_sheet(ID, "Footings" if walls or footings.combined else "Pad footings")
    sheet.heading("Method")
    with sheet.at("summary"):
        ground = state_ground(sheet, footings, mat, mat.covers["footing"])
        pairs: list[tuple[Sequence[str], Pairing]] = [
            (paired(job.structure, entry), entry) for entry in footings.combined
        ]
        others = _shared(pairs, stacks, walls, feet, ground, job)
        taken = {name for each in others for name in each.names}
        alone = {name: foot for name, foot in feet.items() if name not in taken}
        pads = list(design_pads(stacks, alone, ground, mat, footings.line()))
        crowded = crowdings(_footprints(pads, feet))
        if overlapping := _overlapping(crowded, feet):
            pairs = [(names, Pairing()) for names in overlapping]
            others += _shared(pairs, stacks, {}, feet, ground, job)
            taken = {name for names in overlapping for name in names}
            alone = {name: foot for name, foot in alone.items() if name not in taken}
            pads = list(design_pads(stacks, alone, ground, mat, footings.line()))
            sheet.note("Where two pads would overlap, their columns are given one footing.")
        _describe(sheet, bool(pads), job)
        placed_bases.describe(sheet, others)
    sheet.heading("Working")
    for pad in sorted(pads, key=lambda pad: -round(pad.designed.bearing.found.base.N.magnitude, 6)):
        subject = f"Pad at {pad.names[0]}"
        with sheet.about(((f"pad {name}", job.structure.levels[0]) for name in pad.names), subject):
            _work(sheet, subject, pad)
    for each in others:
        placed_bases.work(sheet, each, job)
    sheet.heading("All the footings" if others else "All the pads")
    if job.purpose != "verdict":
        pad_tables.write_tables(sheet, {names[0]: designed for names, designed in pads})
    placed_bases.write_checks(sheet, others)
    if others:
        parts = (part for each in others for part in each.footprint)
        crowded = crowdings([*_footprints(pads, feet), *parts])
    advice = "Use piles, or a raft that you design by other means."
    return pads, others, placed_bases.check_clear(sheet, crowded, "Pads", advice)


def _shared(
    pairs: Sequence[tuple[Sequence[str], Pairing]],
    stacks: Sequence[Stack],
    walls: Mapping[Lift, DesignedWall],
    feet: Mapping[str, Foot],
    ground: Seat,
    job: Job,
) -> list[PlacedBase]:
    if not (walls or pairs):
        return []
    from calcs.sheets.design.shared_footings import under_pair, under_walls

    return [
        *(under_walls(stacks, walls, feet, ground, job, ID) if walls else ()),
        *(under_pair(names, own, stacks, feet, ground, job, ID) for names, own in pairs),
    ]


def _describe(sheet: SheetWriter, has_pads: bool, job: Job) -> None:
    text = (
        f"Footings are sized and reinforced for the cases of {link('foundations')}. A case is left "
        "out where one is heavier and one lighter, and each tips the footing as much. The "
        "take-down's load has with it the whole solution's moments with all spans alike, or in "
        "a design case the sub-frames' if they are greater. Each is as thin as will serve."
    )
    if job.building.base == "fixed" or job.building.has_shear_walls:
        text += (
            " A footing turns a little under moment, so it is not quite the fixed base of the "
            "analysis."
        )
    sheet.note(text)
    if has_pads:
        sheet.note(
            f"{pad_tables.METHOD} It has its column's axes, and is square unless a side is given."
        )


def _footprints(pads: Sequence[PlacedPad], feet: Mapping[str, Foot]) -> list[Column]:
    sizes = {name: each.pad for names, each in pads for name in names}
    return [under(foot.column, sizes[name]) for name, foot in feet.items() if name in sizes]


def _overlapping(crowded: Sequence[Crowding], feet: Mapping[str, Foot]) -> list[Sequence[str]]:
    """From the worst. A pad of which anything is given is left as it is."""
    found: list[Sequence[str]] = []
    taken = {name for name, foot in feet.items() if foot.column.pads}
    for each in crowded:
        if each.ratio > 1 and taken.isdisjoint(each.names):
            found.append(each.names)
            taken.update(each.names)
    return found


def _work(sheet: SheetWriter, subject: str, pad: PlacedPad) -> None:
    designed = pad.designed
    # Each step names its case and states its loads.
    with sheet.incidentally(), sheet.at("full"):
        sheet.heading(f"{subject}: {pad_tables.size_of(designed)} m", minor=True)
        for kind, cases in (
            ("Unfactored", designed.seat.service),
            ("Design", designed.seat.design),
        ):
            if sheet.prints:
                pad_tables.write_cases(sheet, f"{kind} loads", cases, is_summary=False)
    for title, trial in pad_tables.parts(designed):
        tabulate.present(sheet, trial, f"{subject}, {title}", title.split()[0])
