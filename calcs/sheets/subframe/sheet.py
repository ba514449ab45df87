"""Writes a `subframe` sheet: the model, loads and stiffnesses, then the analysis."""

from collections.abc import Sequence
from functools import partial

from calcs.analysis.hand.envelope import Case
from calcs.analysis.model import SubFrame
from calcs.loading.span_loads import SpanLoads
from calcs.project.subframe import SubframeSpec
from calcs.record.text import link
from calcs.record.writer import SheetWriter
from calcs.sheets import plans
from calcs.sheets.job import Job
from calcs.sheets.loads.beams import beam_loads
from calcs.sheets.loads.likeness import building_frame
from calcs.sheets.subframe import description, figures
from calcs.sheets.subframe import frame as frames
from calcs.sheets.subframe.analysis import Analysis, Level
from calcs.sheets.subframe.design_loads import write_design_loads
from calcs.sheets.subframe.fixed_ends import write_fixed_end_moments
from calcs.sheets.subframe.members import write_stiffnesses
from calcs.structure.spans import Place

_DEEP_BEAM = 3


def write_subframe(spec: SubframeSpec, job: Job) -> None:
    sheet, level = begin_sheet(spec, job, description.title(spec))
    write_under_gravity(Analysis(sheet, spec, job, level))


def write_under_gravity(analysis: Analysis) -> None:
    solved = analysis.write_results()
    analysis.write_checks(solved)
    cases = [run.given(run.whole) for run in solved.runs]
    carry_on_to_bars(analysis, cases, solved.before_redistribution, has_wind=False)


def carry_on_to_bars(
    analysis: Analysis, cases: Sequence[Case], elastic: Sequence[Case], has_wind: bool
) -> None:
    """If the project asks for that."""
    sheet, spec, job = analysis.sheet, analysis.spec, analysis.job
    if job.file.designs(spec):
        # Design has many formulas to load, which a project without it should not wait for.
        from calcs.design.beams.demands import Analysed
        from calcs.sheets.design.beam_sheets import write_listed

        found = Analysed(analysis.frame, cases, elastic, analysis.level.spans, sheet.id)
        write_listed(spec, found, sheet.title, has_wind, job)


def begin_sheet(spec: SubframeSpec, job: Job, title: str) -> tuple[SheetWriter, Level]:
    from_building = None
    if spec.frame and spec.level:
        from_building = beam_loads(Place(spec.frame, spec.level), spec.self_weight_rule, job)
    sheet = job.new_sheet(spec.id, title)
    sheet.heading("Model")
    with sheet.at("summary"):
        description.describe(sheet, spec, job)
    frame = write_model(sheet, spec, job)
    if spec.method != "two-point" or not spec.span:
        with sheet.at("summary"):
            figures.draw_frame(sheet, "The sub-frame", frame)
    typed = (spec.spans, spec.loads, spec.slab, spec.frame, spec.level, spec.self_weight_rule)
    # An entry remembers its lines; its repr holds the values alone.
    first_sheet = job.once(("sub-frame", frame, repr(typed)), lambda: sheet.id)
    again = first_sheet != sheet.id

    sheet.heading("Loads")
    if from_building:
        spans = from_building.spans
        sheet.note(f"The characteristic loads are from {link(from_building.address)}.")
    else:
        with sheet.full_only_if(again):
            spans = frames.typed_loads(sheet, spec, frame, job.basis.concrete_weight)
    if again:
        sheet.signpost(
            f"Design loads, stiffnesses and fixed-end moments are worked as in {link(first_sheet)}."
        )
    return sheet, load_frame(sheet, spec, job, frame, spans, again)


def load_frame(
    sheet: SheetWriter,
    spec: SubframeSpec,
    job: Job,
    frame: SubFrame,
    spans: Sequence[SpanLoads],
    again: bool = False,
    same_loads: bool = False,
) -> Level:
    """Design loads, stiffnesses and fixed-end moments.

    `again` leaves the steps to full detail, and `same_loads` the tables of loads as well.
    """
    # A brief sheet has them beside their fixed-end moments.
    with sheet.repeat_if(same_loads or (sheet.is_brief and sheet.id.startswith("frame:"))):
        loadings = job.once_if_untraced(
            sheet, ("factored", *spans), partial(write_design_loads, sheet, spans, job.basis, again)
        )
    simple = all(joint.support == "held" and not joint.columns for joint in frame.joints)
    simple &= len(frame.beams) == 1 and spec.balances is None and spec.method != "two-cycle"
    with sheet.full_only_if(simple):
        sheet.heading("Stiffness")
        stiffnesses = write_stiffnesses(sheet, frame, again)
        sheet.heading("Fixed-end moments")
        with sheet.repeat_if(same_loads):
            write = partial(write_fixed_end_moments, sheet, frame, loadings, again)
            loaded = job.once_if_untraced(sheet, ("fixed ends", *spans, *frame.tips), write)
    return Level(frame, spans, stiffnesses, loaded)


def write_model(
    sheet: SheetWriter, spec: SubframeSpec, job: Job, places: Sequence[Place] = ()
) -> SubFrame:
    """`places` are all those for which the sheet stands."""
    if spec.frame and spec.level:
        place = Place(spec.frame, spec.level)
        frame = building_frame(place, job)
        plans.draw_key_plan(sheet, job, places or [place], spec.span)
        if spec.stiffness == "flanged":
            members = job.layout(place.level).frames[place.line]
            frame = frames.with_slab_flanges(sheet, frame, members)
    else:
        frame = frames.typed_frame(spec)
    for span, beam in enumerate(frame.beams):
        if beam.length < _DEEP_BEAM * beam.profile.h and not any(frame.free_ends(span)):
            sheet.warn(
                f"Span {frame.end_name(span)} is less than {_DEEP_BEAM} times its depth. It is "
                "analysed as an ordinary beam, which overstates the stiffness of one so deep."
            )
    return frame
