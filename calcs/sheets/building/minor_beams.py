"""The design forces in a secondary or edge beam, on the sheet that has its loads."""

from collections.abc import Sequence

from calcs.analysis.governing import ByHand
from calcs.analysis.hand.envelope import Case, envelope
from calcs.analysis.model import Beam, Joint, Profile, SubFrame
from calcs.project.subframe import SubframeSpec
from calcs.record.text import link
from calcs.sheets.job import Job
from calcs.sheets.loads.beams import BeamLoads
from calcs.sheets.subframe import (
    figures,
    span_working,
)
from calcs.sheets.subframe.analysis import Analysis
from calcs.sheets.subframe.design_loads import max_and_min
from calcs.sheets.subframe.extremes import Envelope
from calcs.sheets.subframe.hand_frame import Run
from calcs.sheets.subframe.sheet import load_frame
from calcs.structure.spans import Member


def write_minor_beam(loads: BeamLoads, member: Member, job: Job) -> ByHand:
    sheet = loads.sheet
    spec = SubframeSpec.model_construct(id=sheet.id, type="subframe")
    frame = SubFrame(
        tuple(map(Joint, member.ends)), (Beam(member.length, Profile(*member.section)),)
    )
    sheet.heading("Design loads")
    if sheet.is_brief:
        sheet.signpost(max_and_min(job.basis))
    analysis = _SimpleSpan(sheet, spec, job, load_frame(sheet, spec, job, frame, loads.spans))
    solved = analysis.write_results()
    with sheet.checks_in_brief():
        analysis.write_checks(solved)
    if job.file.designed:
        with sheet.at("summary"):
            sheet.signpost(f"Its bars are in {link('design:minor-beams')}.")
    cases = [run.whole for run in solved.runs]
    return ByHand(frame, loads.spans, sheet.id, envelope(cases, whole=True), cases)


class _SimpleSpan(Analysis):
    """One span has one case, so the tables that compare cases say little."""

    def _write_cases(self, runs: Sequence[Run], purposes: dict[str, str]) -> None:
        with self.sheet.full_only_if(len(runs) == 1):
            super()._write_cases(runs, purposes)

    def _write_working(self, runs: Sequence[Run], brief: bool) -> None:
        for run in runs:
            self.sheet.heading(f"Case: {run.name}")
            span = run.whole.spans[0]
            with self.sheet.like("simple span", bool(run.loads(0).only_uniform)):
                span_working.write_span(self.sheet, self.frame, 0, span, run.loads(0), "")
            with self.sheet.full_only_if(self.sheet.is_brief and bool(self.job.file.designed)):
                figures.draw_case(self.sheet, self.frame, 0, run.whole, run.whole, False)

    def _write_case_tables(self, cases: Sequence[Case], caption: str) -> None:
        with self.sheet.at("full"):
            super()._write_case_tables(cases, caption)

    def _write_envelope(
        self, final: Envelope, elastic: Envelope | None, every: Envelope | None
    ) -> None:
        with self.sheet.full_only_if(
            self.sheet.report_detail == "standard" and len(self.level.loaded) == 1
        ):
            super()._write_envelope(final, elastic, None)
