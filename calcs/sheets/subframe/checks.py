"""The checks that end a sub-frame sheet. Their loads and statics come from the stiffness module."""

from collections.abc import Iterable, Iterator, Sequence

from calcs.analysis import stiffness
from calcs.analysis.hand.envelope import Case
from calcs.analysis.hand.span import Span
from calcs.analysis.model import SubFrame
from calcs.loading.forms import Couple, Loads
from calcs.record.values import amount
from calcs.record.writer import SheetWriter
from calcs.sheets.checking import EQUILIBRIUM, Gap, is_nil, write_check
from calcs.sheets.subframe.case_tables import short_name
from calcs.sheets.subframe.hand_frame import Run

AGREEMENT = 0.02


def size_of(cases: Iterable[Case]) -> float:
    spans = (span for case in cases for span in case.spans.values())
    return max(abs(shear) * max(span.length, 1) for span in spans for shear in span.end_shears)


def _loads(run: Run) -> list[Loads]:
    return [run.loads(span).loads_for_checks for span in run.whole.spans]


def write_checks(
    sheet: SheetWriter,
    runs: Sequence[Run],
    cut_short: bool,
    with_wind: Sequence[tuple[Run, Case]] = (),
) -> None:
    """`with_wind` holds cases that add sway moments to a run."""
    size = size_of(run.whole for run in runs)
    solved = [(run, _loads(run)) for run in runs]
    joints = [gap for run in runs for gap in _run_joint_gaps(run)]
    joints += [gap for run, case in with_wind for gap in joint_gaps(run.part.frame, case)]
    elastic = " before redistribution" * any(run.whole is not run.elastic for run in runs)
    if any(joint.support != "fixed" for run in runs for joint in run.part.frame.joints):
        text = f"The end moments{elastic} add to zero at each joint that can turn, in every case."
        write_check(sheet, "Joint equilibrium", text, joints, "kNm", EQUILIBRIUM, size)
    cases = [(run.part.frame, run.whole, loads) for run, loads in solved]
    cases += [(run.part.frame, case, _loads(run)) for run, case in with_wind]
    _write_statics_checks(sheet, cases, size)

    solvers = {id(run.hand): run.part.frame for run in runs}
    exact = {key: stiffness.SubFrameSolver(frame) for key, frame in solvers.items()}
    gaps: list[Gap] = []
    for run, loads in solved:
        # A table that was cut short is not meant to agree, but its factors and loads must.
        ours = run.hand.solve(run.beam, run.pattern, run.name, None) if cut_short else run
        gaps += stiffness_gaps(run.part.frame, ours.elastic, exact[id(run.hand)].solve(loads))
    write_check(
        sheet,
        "Direct stiffness solution",
        f"Beam, span and column moments{elastic} in every {'vertical ' * bool(with_wind)}case"
        + (", with the table carried on to convergence," if cut_short else "")
        + " against a matrix solution of the same model, which shares no formula with this sheet.",
        gaps,
        "kNm",
        AGREEMENT,
        size,
    )


def _write_statics_checks(
    sheet: SheetWriter, cases: Sequence[tuple[SubFrame, Case, Sequence[Loads]]], size: float
) -> None:
    write_check(
        sheet,
        "Span equilibrium",
        "The loads, end shears and end moments on each span have no moment about either end.",
        (gap for frame, case, loads in cases for gap in _span_gaps(frame, case, loads)),
        "kNm",
        EQUILIBRIUM,
        size,
    )
    totals = [
        (
            sum(map(case.reaction, case.supports)),
            sum(stiffness.resultant(span)[0] for span in loads),
            short_name(case.name),
        )
        for _, case, loads in cases
    ]
    reaction, load, name = totals[0]
    write_check(
        sheet,
        "Reactions against load",
        f"In every case the reactions add to the load. For {name} they are "
        f"{amount(reaction, 'kN')} against {amount(load, 'kN')}.",
        ((reaction - load, f"under {name}") for reaction, load, name in totals),
        "kN",
        EQUILIBRIUM,
        size,
    )


def joint_gaps(frame: SubFrame, case: Case, knife_edges_only: bool = False) -> Iterator[Gap]:
    for number, joint in enumerate(frame.joints, min(case.spans)):
        if joint.support != "fixed" and not (knife_edges_only and joint.columns):
            ends = [case.spans[s].end_moments[end] for s, end in case.reaction_parts(number)]
            columns = sum([case.columns[number, side].near for side in joint.columns])
            if not is_nil(gap := sum(ends) + columns):
                yield gap, f"at {joint.name} under {short_name(case.name)}"


def _run_joint_gaps(run: Run) -> Iterator[Gap]:
    frame = run.part.frame
    yield from joint_gaps(frame, run.elastic)
    if run.whole is not run.elastic and len(run.part.spans) == len(frame.beams):
        # Columns keep their elastic moments, so only knife edges still balance.
        yield from joint_gaps(frame, run.whole, knife_edges_only=True)


def _span_gaps(frame: SubFrame, case: Case, loads: Sequence[Loads]) -> Iterator[Gap]:
    for number, (span, applied) in enumerate(zip(case.spans.values(), loads, strict=True)):
        # A tip holds nothing up, whatever the analysis found there.
        left, right = [
            0 if span.free_ends[end] else span.end_shears[end] + span.direct_load(end)
            for end in (0, 1)
        ]
        force, about_left = stiffness.resultant(applied)
        turning = about_left + sum(span.end_moments)
        for gap in (turning - right * span.length, turning + (left - force) * span.length):
            if not is_nil(gap):
                yield gap, f"in {frame.end_name(number)} under {short_name(case.name)}"


def stiffness_gaps(frame: SubFrame, case: Case, exact: stiffness.Solution) -> Iterator[Gap]:
    under, first = f"under {short_name(case.name)}", min(case.spans)
    for number, span in enumerate(case.spans.values()):
        for end in (0, 1):
            if not is_nil(gap := span.end_moments[end] - exact.end_moments[number][end]):
                yield gap, f"at {frame.end_name(number, end)} {under}"
        for gap in _peak_gaps(span, number, exact):
            if not is_nil(gap):
                yield gap, f"in span {frame.end_name(number)} {under}"
    for (joint, side), moments in exact.columns.items():
        near, far = case.columns[first + joint, side]
        for gap in (near - moments[0], far - moments[1]):
            if not is_nil(gap):
                yield gap, f"in the column {side} {frame.joints[joint].name} {under}"


def _peak_gaps(span: Span, number: int, exact: stiffness.Solution) -> tuple[float, float]:
    """Against the exact moment at that place; and by how much one elsewhere is greater."""
    peak, hair = span.greatest, 1e-11 * span.length
    # At a couple the moment has two values, one a hair to each side.
    beside = [x for x in (peak.at - hair, peak.at + hair) if 0 < x < span.length]
    if Couple not in map(type, exact.loads[number]):
        del beside[1:]
    return (
        peak.moment - max([exact.moment_at(number, x) for x in beside]),
        max(exact.greatest_sampled(number, span.length) - peak.moment, 0),
    )
