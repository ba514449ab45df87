"""The sheet of a whole building's pads."""

from collections.abc import Mapping, Sequence

from calcs.analysis.foundations import Foot
from calcs.design.columns.stacks import Stack
from calcs.design.pads.under_columns import PlacedPad, design_pads, most_crowded
from calcs.record.text import link, series
from calcs.record.values import amount, given
from calcs.record.writer import SheetWriter
from calcs.sheets.design import pad_tables, tabulate
from calcs.sheets.design.materials import materials_of
from calcs.sheets.job import Job

ID = "design:footings"


def write_pads(stacks: Sequence[Stack], feet: Mapping[str, Foot], job: Job) -> list[PlacedPad]:
    mat, footings, sheet = (
        materials_of(job),
        job.building.footings,
        job.new_sheet(ID, "Pad footings"),
    )
    assert footings
    sheet.heading("Method")
    with sheet.at("summary"):
        mat.state(sheet, mat.covers["footing"])
        pressure = given("p_allow", footings.bearing_pressure, "kN/m²")
        allowed = sheet.given("Allowable bearing pressure", pressure)
        text = (
            f"Pads are sized and reinforced for the cases of {link('foundations')}. A case is left "
            "out where one is heavier and one lighter, and each tips the pad as much. The "
            "take-down's load has with it the whole solution's moments with all spans alike, or in "
            "a design case the sub-frames' if they are greater. A pad has its column's axes. It is "
            "square unless its size is given, and as thin as will serve."
        )
        if job.building.base == "fixed":
            text += (
                " A pad turns a little under moment, so it is not quite the fixed base of the "
                "analysis."
            )
        sheet.note(text)
        pad_tables.describe(sheet)
    placed = list(design_pads(stacks, feet, allowed, mat, footings.line()))
    sheet.heading("Working")
    for pad in sorted(
        placed, key=lambda pad: -round(pad.designed.bearing.found.base.N.magnitude, 6)
    ):
        subject = f"Pad at {pad.names[0]}"
        with sheet.about(((f"pad {name}", job.structure.levels[0]) for name in pad.names), subject):
            _work(sheet, subject, pad)
    sheet.heading("All the pads")
    pad_tables.write_tables(sheet, {names[0]: designed for names, designed in placed})
    if closest := most_crowded(placed, job.structure.storeys[0].columns):
        with sheet.at("summary"):
            sheet.verify(
                "Pads clear of each other",
                amount(closest.reach, "m"),
                amount(closest.apart, "m"),
                "Use a combined footing, a raft or piles.",
                role="detailing",
                text=f"The closest are at {series(closest.names)}: their half-widths, against the "
                "distance between them.",
            )
    return placed


def _work(sheet: SheetWriter, subject: str, pad: PlacedPad) -> None:
    designed = pad.designed
    with sheet.incidentally(), sheet.full_only_if(not sheet.is_new("pad")):
        sheet.heading(f"{subject}: {pad_tables.size_of(designed)} m", minor=True)
        for kind, cases in (
            ("Unfactored", designed.seat.service),
            ("Design", designed.seat.design),
        ):
            if sheet.prints:
                pad_tables.write_cases(sheet, f"{kind} loads", cases, is_summary=False)
    for title, trial in pad_tables.parts(designed):
        tabulate.present(sheet, trial, f"{subject}, {title}", title.split()[0])
