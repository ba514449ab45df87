"""The sheet of a beam for which the hand method does not hold."""

from collections.abc import Sequence

from calcs.record.blocks import Head
from calcs.record.text import link, sym
from calcs.record.values import Value, amount
from calcs.record.writer import SheetWriter
from calcs.sheets import plans
from calcs.sheets.job import Job
from calcs.sheets.loads import likeness
from calcs.structure.spans import Place, joints_of


def describe(sheet: SheetWriter, places: Sequence[Place], why: str, job: Job) -> None:
    sheet.results["occurs"] = likeness.as_results(places)
    sheet.heading("Model")
    with sheet.at("summary"):
        sheet.note(
            f"This sheet is for {likeness.where(places, job.structure)}. The hand method does not "
            f"apply to it: {why}. Its forces, and its reactions on the beams that carry it, are "
            f"those of {link(job.file.whole_id)}. To have it worked by hand, name its "
            "supports in the project file."
        )
        plans.draw_key_plan(sheet, job, places)


def reactions(place: Place, sheet: SheetWriter, job: Job) -> dict[int, tuple[Value, Value]]:
    """By joint. They differ from level to level."""
    return job.once(("reactions", place), lambda: _write_reactions(place, sheet, job))


def _write_reactions(place: Place, sheet: SheetWriter, job: Job) -> dict[int, tuple[Value, Value]]:
    from calcs.analysis.whole.load_path import passed_up

    layout = job.layout(place.level)
    members = layout.frames[place.line]
    found = {
        number: (carrier.name, *passed_up(job.layouts.gravity, place.level, members[0].beam, joint))
        for number, joint in enumerate(joints_of(members))
        if (carrier := layout.path.carriers.get((members[0].beam, joint)))
    }
    with sheet.at("summary"):
        address = sheet.table(
            f"Characteristic reactions at level {place.level}, from the whole solution",
            ["On beam", *(Head(sym(symbol), "kN") for symbol in ("G_R", "Q_R"))],
            [[name, amount(G, "kN"), amount(Q, "kN")] for name, G, Q in found.values()],
        )
    return {
        number: (Value("G_R", G, "kN", address), Value("Q_R", Q, "kN", address))
        for number, (_, G, Q) in found.items()
    }
