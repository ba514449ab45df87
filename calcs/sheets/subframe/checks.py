"""The checks that end a sub-frame sheet. Their loads and statics come from the stiffness module."""

from collections.abc import Iterable, Iterator, Sequence

from calcs.analysis import stiffness
from calcs.analysis.hand.envelope import Case
from calcs.analysis.model import SubFrame
from calcs.loading.forms import Couple, Loads
from calcs.record.values import amount
from calcs.record.writer import SheetWriter
from calcs.sheets.checking import EQUILIBRIUM, Gap, write_check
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
    if joints:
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


def joint_gaps(frame: SubFrame, case: Case) -> Iterator[Gap]:
    first = min(case.spans)
    under = f"under {short_name(case.name)}"
    for number, joint in enumerate(frame.joints, first):
        if joint.support != "fixed":
            ends = [case.spans[s].end_moments[end] for s, end in case.reaction_parts(number)]
            columns = sum([case.columns[number, side].near for side in joint.columns])
            yield sum(ends) + columns, f"at {joint.name} {under}"


def _run_joint_gaps(run: Run) -> Iterator[Gap]:
    frame = run.part.frame
    yield from joint_gaps(frame, run.elastic)
    if run.whole is not run.elastic and len(run.part.spans) == len(frame.beams):
        # Columns keep their elastic moments, so only knife edges still balance.
        turning = [joint for joint in frame.joints if joint.support != "fixed"]
        gaps = zip(turning, joint_gaps(frame, run.whole), strict=True)
        yield from (gap for joint, gap in gaps if not joint.columns)


def _span_gaps(frame: SubFrame, case: Case, loads: Sequence[Loads]) -> Iterator[Gap]:
    under = f"under {short_name(case.name)}"
    for number, (span, applied) in enumerate(zip(case.spans.values(), loads, strict=True)):
        # A tip holds nothing up, whatever the analysis found there.
        left, right = [
            0 if span.free_ends[end] else span.end_shears[end] + span.direct_load(end)
            for end in (0, 1)
        ]
        force, about_left = stiffness.resultant(applied)
        turning = about_left + sum(span.end_moments)
        where = f"in {frame.end_name(number)} {under}"
        yield turning - right * span.length, where
        yield turning + (left - force) * span.length, where


def stiffness_gaps(frame: SubFrame, case: Case, exact: stiffness.Solution) -> Iterator[Gap]:
    under, first = f"under {short_name(case.name)}", min(case.spans)
    for number, span in enumerate(case.spans.values()):
        name, ours, theirs = frame.end_name(number), span.end_moments, exact.end_moments[number]
        yield ours[0] - theirs[0], f"at {name} {under}"
        yield ours[1] - theirs[1], f"at {frame.end_name(number, 1)} {under}"
        where, peak, hair = f"in span {name} {under}", span.greatest, 1e-11 * span.length
        # At a couple the moment has two values, one a hair to each side.
        beside = [x for x in (peak.at - hair, peak.at + hair) if 0 < x < span.length]
        if not any(isinstance(load, Couple) for load in exact.loads[number]):
            del beside[1:]
        yield peak.moment - max(exact.moment_at(number, x) for x in beside), where
        yield max(exact.greatest_sampled(number, span.length) - peak.moment, 0), where
    for (joint, side), moments in exact.columns.items():
        where = f"in the column {side} {frame.joints[joint].name} {under}"
        near, far = case.columns[first + joint, side]
        yield near - moments[0], where
        yield far - moments[1], where
