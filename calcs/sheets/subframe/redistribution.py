"""Optional redistribution of the support moments."""

from collections.abc import Sequence
from dataclasses import replace

from calcs.analysis.hand.envelope import redistribute
from calcs.analysis.model import SubFrame
from calcs.codes import en1992
from calcs.project.fields import default_mark
from calcs.record.blocks import Cell, Head
from calcs.record.text import sym
from calcs.record.values import Value, amount, given
from calcs.record.writer import SheetWriter
from calcs.sheets.job import Job
from calcs.sheets.subframe.case_tables import short_name
from calcs.sheets.subframe.hand_frame import Run


def describe_redistribution(
    sheet: SheetWriter, frame: SubFrame, percent: float, in_building: bool, job: Job
) -> None:
    basis = job.file.basis
    limit = en1992.GREATEST_REDISTRIBUTION[basis.steel_class]
    sheet.note(
        f"Support moments are redistributed by {given('', percent, '%')}; class "
        f"{basis.steel_class} steel{default_mark(basis, 'steel_class')} allows {limit:g} %. Each "
        "hogging end moment is held to a cap, that much below its greatest elastic value, and "
        "statics then raises the span. Columns keep their elastic moments, and moments beside an "
        "overhang are not lowered. The sections must be designed for the rotation that this needs, "
        "and top bars curtailed with the elastic diagram in mind. The envelope's shears are those "
        "after redistribution; the elastic ones are beside them, and links should take the greater."
        + " BS 8110's own conditions are not checked."
        * (basis.combination == "bs8110"),
        en1992.REDISTRIBUTION,
    )
    for left in range(len(frame.beams) - 1):
        lengths = sorted(beam.length for beam in frame.beams[left : left + 2])
        overhang = any(frame.free_ends(left) + frame.free_ends(left + 1))
        if not overhang and lengths[1] > en1992.GREATEST_SPAN_RATIO * lengths[0]:
            sheet.warn(
                f"Spans {frame.end_name(left)} and {frame.end_name(left + 1)} differ by more than "
                "2 to 1, so redistribution needs a check of rotation capacity, which is not made.",
                unchecked="rotation capacity",
            )
    if in_building and job.building.bracing == "unbraced":
        sheet.warn(
            "Moments are redistributed in a frame that resists sway. Codes restrict that, and "
            "the restriction is not checked.",
            unchecked="redistribution in a frame that sways",
        )


def redistribute_runs(
    sheet: SheetWriter, frame: SubFrame, runs: Sequence[Run], percent: float
) -> list[Run]:
    caps: dict[tuple[int, int], float] = {}
    rows: list[list[Cell]] = []
    for span in runs[0].part.spans:
        for end, sense in ((0, -1), (1, 1)):
            nearby = frame.joints[max(span + end - 1, 0) : span + end + 2]
            run = max(runs, key=lambda r: sense * r.elastic.spans[span].end_moments[end])
            greatest = Value("M_el", sense * run.elastic.spans[span].end_moments[end], "kNm")
            if greatest.magnitude < 1e-6 or any(joint.support == "free" for joint in nearby):
                continue
            name = frame.end_name(span, end)
            with sheet.like("cap"):
                label = f"Cap on the hogging moment at {name}"
                cap = sheet.step(
                    label, en1992.redistributed_moment, given("r", percent / 100), greatest
                )
            caps[span, end] = cap.magnitude
            rows.append([name, short_name(run.name), amount(greatest.magnitude, "kNm"), cap])
    if not rows:
        sheet.note("No support moment can be lowered.")
        return list(runs)
    heads = [Head(sym(symbol), "kNm") for symbol in ("M_el", "M_cap")]
    sheet.table("Caps on the support moments", ["End", "Greatest under", *heads], rows)
    return [replace(run, whole=redistribute(run.elastic, caps)) for run in runs]
