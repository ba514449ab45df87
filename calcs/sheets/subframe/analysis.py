"""Solves a sub-frame by the chosen method, and prints its cases, envelope and checks."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from calcs.analysis import equilibrium
from calcs.analysis.hand.envelope import Case, ColumnMoments, Effect, Extreme, envelope, trimmed
from calcs.analysis.hand.patterns import Pattern, Superposition, pattern_name
from calcs.analysis.hand.span import Span
from calcs.analysis.model import SubFrame
from calcs.analysis.stiffness import SubFrameSolver
from calcs.frozen import frozen
from calcs.loading.span_loads import SpanLoads
from calcs.project.subframe import SubframeSpec
from calcs.record.writer import SheetWriter
from calcs.sheets.equilibrium import write_lifting
from calcs.sheets.job import Job
from calcs.sheets.subframe import case_tables, extremes, figures, working
from calcs.sheets.subframe.case_tables import short_name
from calcs.sheets.subframe.checks import write_checks
from calcs.sheets.subframe.design_loads import Loading, check_6_10b_suffices
from calcs.sheets.subframe.extremes import Envelope
from calcs.sheets.subframe.fixed_ends import LoadedBeam
from calcs.sheets.subframe.hand_frame import HandFrame, Run
from calcs.sheets.subframe.members import Stiffnesses
from calcs.sheets.subframe.parts import Part, cut_parts, level_patterns
from calcs.sheets.subframe.redistribution import describe_redistribution, redistribute_runs


@frozen
class Level:
    """A sub-frame that is ready to be solved."""

    frame: SubFrame
    spans: Sequence[SpanLoads]
    stiffnesses: Stiffnesses
    loaded: Sequence[LoadedBeam]


class Solved(NamedTuple):
    runs: Sequence[Run]
    envelope: Envelope
    elastic: Envelope
    untrimmed: Envelope
    """The first, with every effect."""

    @property
    def before_redistribution(self) -> list[Case]:
        return [run.given(run.elastic) for run in self.runs if run.whole is not run.elastic]


class Analysis:
    hides_factors = False
    """Its distribution factors are left to the distribution's own table."""
    warns_of_uplift = True

    def __init__(self, sheet: SheetWriter, spec: SubframeSpec, job: Job, level: Level) -> None:
        self.sheet, self.spec, self.job, self.level = sheet, spec, job, level
        self.frame = level.frame
        self.balances = 2 if spec.method == "two-cycle" else spec.balances
        self.every = "every" in job.file.basis.patterns and not spec.cases
        self.superposed: list[Superposition] = []
        self.worst: Envelope = {}
        """Of every pattern, by superposition. A case that is not solved has only its name."""
        self.unsolved: dict[str, tuple[LoadedBeam, Pattern]] = {}

    def write_results(self) -> Solved:
        sheet, spec = self.sheet, self.spec
        parts = cut_parts(spec, self.frame, self.job.file.basis.patterns)
        runs = [run for part in parts if part.spans for run in self.write_part(part)]
        sheet.results["cases"] = {
            run.name: case_tables.case_results(
                self.frame, run.given(run.whole), spec.far_ends, spec.method == "two-cycle"
            )
            for run in runs
            if self.job.purpose != "verdict"
        }
        runs += self._write_columns([part for part in parts if not part.spans])

        sheet.heading("Envelope")
        cases = [run.given(run.whole) for run in runs]
        untrimmed = envelope(cases, whole=True)
        final = trimmed(untrimmed)
        redistributed = any(run.whole is not run.elastic for run in runs)
        elastic = envelope([run.given(run.elastic) for run in runs]) if redistributed else final
        every = self.worst
        with sheet.at("summary"):
            bounds = self.superposed if self.every and not redistributed else []
            self._draw_envelopes(cases, final, bounds)
            beside = None if self.every and not redistributed else every
            self._write_envelope(final, elastic if redistributed else None, beside)
        if self.every and redistributed and every:
            sheet.warn(
                "The worst patterns are found from the elastic moments. After redistribution "
                "another pattern may be worse.",
                unchecked="the worst load pattern",
            )
        patterned = spec.cases or {"alternate", "every"} & set(self.job.file.basis.patterns)
        if not patterned and any(
            x.value > 1.05 * elastic[e].value + 0.1 for e, x in every.items() if e in elastic
        ):
            sheet.warn(
                "The patterns leave out alternate spans, and some results are over 5 % below the "
                "worst. Add 'alternate' to the patterns.",
                unchecked="the worst load pattern",
            )
        if self.warns_of_uplift:
            extremes.warn_of_uplift(sheet, self.frame, final, every)
            self._write_equilibrium()
        return Solved(runs, final, elastic, untrimmed)

    def _draw_envelopes(
        self, cases: Sequence[Case], final: Envelope, bounds: Sequence[Superposition]
    ) -> None:
        if len(cases) > 1 or self.sheet.report_detail == "summary":
            figures.draw_envelopes(self.sheet, self.frame, cases, final, bounds)
            figures.draw_column_envelope(self.sheet, self.frame, final, self.spec.far_ends)

    def _write_equilibrium(self) -> None:
        if any(joint.support == "free" for joint in self.frame.joints) and self.job.basis.has_psi:
            found = equilibrium.at_supports(self.frame, self.level.spans)
            places = {self.frame.joints[joint].name: parts for joint, parts in found.items()}
            self.sheet.heading("Static equilibrium")
            with self.sheet.at("summary"):
                write_lifting(self.sheet, "support", places)
            self.sheet.results["equilibrium"] = {name: each.least for name, each in places.items()}

    def _write_envelope(
        self, final: Envelope, elastic: Envelope | None, every: Envelope | None
    ) -> None:
        extremes.write_envelope(self.sheet, self.frame, final, elastic, every)

    def write_checks(self, solved: Solved) -> None:
        sheet, spec, (runs, _, elastic, _) = self.sheet, self.spec, solved
        sheet.heading("Checks")
        if self.balances or spec.method != "one-level":
            extremes.write_comparison(
                sheet, self.frame, elastic, self._full_solution(runs, elastic)
            )
        check_6_10b_suffices(sheet, self.level.spans, self.job.basis)
        write_checks(sheet, runs, cut_short=self.balances is not None)

    def write_part(self, part: Part, brief: bool = False) -> list[Run]:
        """`brief` leaves the statics and diagrams of each case to full detail."""
        sheet, spec = self.sheet, self.spec
        sheet.heading(part.title or "Distribution factors and cases")
        if part.title:
            with sheet.at("summary" if spec.span else "standard"):
                figures.draw_frame(
                    sheet, f"The sub-frame for {part.title[0].lower()}{part.title[1:]}", part.frame
                )
        # A counted table follows the plain rule. Otherwise ¾K reaches the same answer sooner.
        release_pins = spec.method == "one-point" or self.balances is None
        hand = HandFrame(sheet, part, self.level.stiffnesses, release_pins)
        with sheet.repeat_if(self.hides_factors):
            hand.write_factors(sheet)
        runs = self._solve(hand, self.balances)
        purposes = {run.name: part.patterns[run.pattern][1] for run in runs}
        if spec.method != "two-point" and (self.warns_of_uplift or self._compares_patterns()):
            self._find_worst_patterns(hand, runs)
        if self.every:
            runs += self._worst_runs(hand, purposes)

        self._write_cases(runs, purposes)
        if spec.redistribution:
            sheet.heading("Redistribution", minor=bool(part.title))
            with sheet.at("summary"), sheet.like("redistribution"):
                describe_redistribution(
                    sheet, self.frame, spec.redistribution, spec.in_building, self.job
                )
            elastic = [run.given(run.elastic) for run in runs]
            case_tables.write_end_moments(
                sheet, self.frame, elastic, "Elastic end moments, from distributions as below"
            )
            runs = redistribute_runs(sheet, self.frame, runs, spec.redistribution)
        self._write_working(runs, brief)
        sheet.heading(
            "All gravity cases" if brief else "All cases" if len(runs) > 1 else "Results",
            minor=bool(part.title),
        )
        cases = [run.given(run.whole) for run in runs]
        caption = "End moments" + ": beams redistributed, columns elastic" * bool(
            spec.redistribution
        )
        self._write_case_tables(cases, caption)
        return runs

    def _write_case_tables(self, cases: Sequence[Case], caption: str) -> None:
        far_ends, mid_span = self.spec.far_ends, self.spec.method == "two-cycle"
        case_tables.write_case_tables(self.sheet, self.frame, cases, far_ends, mid_span, caption)

    def _write_working(self, runs: Sequence[Run], brief: bool) -> None:
        """The first case in full, and the distribution of those that govern the beams."""
        sheet = self.sheet
        found = envelope([run.given(run.whole) for run in runs])
        governing = {
            max(
                (found[e] for e in found if e.kind == kind), key=lambda x: round(x.value, 6)
            ).case.name: kind
            for kind in ("hogging", "sagging")
        }
        for number, run in enumerate(runs):
            title, minor = f"Case: {short_name(run.name)}", bool(run.part.title)
            if sheet.report_detail == "full" or not (number or brief):
                sheet.heading(title, minor=minor)
                working.write_case(sheet, self.spec, self.frame, run)
            elif run.name in governing:
                sheet.heading(f"{title}, which has the greatest {governing[run.name]}", minor=minor)
                working.write_distribution(sheet, run, self.spec.far_ends)

    def _solve(self, hand: HandFrame, balances: int | None) -> list[Run]:
        return [
            hand.solve(beam, pattern, name, balances)
            for beam in self.level.loaded
            for pattern, (name, _) in hand.part.patterns.items()
        ]

    def _write_cases(self, runs: Sequence[Run], purposes: dict[str, str]) -> None:
        footnote = "A case is named by its spans, counted from the left."
        if len(runs) > 1 and self.sheet.report_detail != "full":
            footnote += " Not every case is worked; all are tabulated."
        frame = runs[0].part.frame
        self.sheet.table(
            "Load cases",
            ["Case", "Spans at max", "Pattern"],
            [
                (
                    short_name(run.name),
                    ", ".join(frame.end_name(i) for i, on in enumerate(run.pattern) if on)
                    or "none",
                    purposes[run.name],
                )
                for run in runs
            ],
            footnote=footnote,
            ref=None if self.spec.cases else self.job.basis.rules.patterns_ref,
        )

    def _compares_patterns(self) -> bool:
        """Whether anything will read the worst of every pattern. Uplift is always looked for."""
        return True

    def _find_worst_patterns(self, hand: HandFrame, runs: Sequence[Run]) -> None:
        def solve(beam: LoadedBeam, pattern: Pattern) -> Case:
            run = hand.solve(beam, pattern, "", self.balances)
            return run.given(run.elastic)

        spans = len(self.frame.beams)
        self.superposed = [Superposition(partial(solve, beam), spans) for beam in self.level.loaded]
        known = envelope([run.given(run.elastic) for run in runs], whole=True)
        if not self._compares_patterns():
            known = {effect: known[effect] for effect in known if effect.kind == "uplift"}
        for effect, ours in known.items():
            found = [superposed.worst_pattern(effect) for superposed in self.superposed]
            (most, pattern), beam = max(
                zip(found, self.level.loaded, strict=True), key=lambda f: f[0][0]
            )
            if most > ours.value + 1e-4:
                name = beam.loading.prefix + pattern_name(pattern)
                self.unsolved[name] = beam, pattern
                known[effect] = Extreme(most, Case(name, {}))
        self.worst = trimmed(known)

    def _worst_runs(self, hand: HandFrame, purposes: dict[str, str]) -> list[Run]:
        """The patterns that govern, and are not yet cases."""
        runs = []
        for effect, (_, case) in self.worst.items():
            if case.name not in purposes:
                purposes[case.name] = f"worst for {extremes.described(self.frame, effect)}"
                beam, pattern = self.unsolved[case.name]
                runs.append(hand.solve(beam, pattern, pattern_name(pattern), self.balances))
        return runs

    def _write_columns(self, parts: Sequence[Part]) -> list[Run]:
        if not parts:
            return []
        self.sheet.heading("Columns")
        by_joint = [
            self._solve(HandFrame(self.sheet, part, self.level.stiffnesses, False), None)
            for part in parts
        ]
        governing = [
            max(runs, key=lambda r: round(sum(abs(m.near) for m in r.whole.columns.values()), 9))
            for runs in by_joint
        ]
        working.write_one_point_columns(self.sheet, self.frame, governing, self.spec.far_ends)
        return [run for runs in by_joint for run in runs]

    def _full_solution(self, runs: Sequence[Run], ours: extremes.Envelope) -> dict[Effect, Extreme]:
        frame, spec = self.frame, self.spec
        solver, count = SubFrameSolver(frame), len(frame.beams)

        def solve(loading: Loading, pattern: Pattern) -> Case:
            loads = [loading.of(span, on).loads for span, on in enumerate(pattern)]
            exact = solver.solve(loads)
            spans = {
                i: Span(beam.length, loads[i], exact.end_moments[i], frame.free_ends(i))
                for i, beam in enumerate(frame.beams)
            }
            columns = {key: ColumnMoments(*moments) for key, moments in exact.columns.items()}
            return Case(loading.prefix + pattern_name(pattern), spans, columns)

        patterns = list(level_patterns(spec, self.job.file.basis.patterns, count))
        if spec.cases and spec.method == "two-point":
            patterns = [
                ((False,) * r.part.first + r.pattern + (False,) * count)[:count] for r in runs
            ]
        cases = []
        for loading, _ in self.level.loaded:
            governing: list[Pattern] = []
            if self.every:
                superposed = Superposition(partial(solve, loading), count)
                governing = [superposed.worst_pattern(e)[1] for e in ours if e.kind != "uplift"]
            cases += [solve(loading, pattern) for pattern in dict.fromkeys(patterns + governing)]
        return envelope(cases)
