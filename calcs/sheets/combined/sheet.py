"""The `combined` sheet: one level's sub-frame under vertical load and wind together."""

from calcs.analysis.hand.envelope import Effect, envelope, worst
from calcs.project.wind_sheets import CombinedSpec
from calcs.record.addresses import sheet_of
from calcs.record.text import link
from calcs.sheets.basis import what_braces
from calcs.sheets.combined.cases import LevelSway, check_shears, write_vertical
from calcs.sheets.combined.working import windiest, write_sums, write_working
from calcs.sheets.job import Job
from calcs.sheets.lateral.sheet import Sway
from calcs.sheets.subframe import case_tables, checks, extremes, figures, working
from calcs.sheets.subframe.analysis import Analysis
from calcs.sheets.subframe.design_loads import check_6_10b_suffices
from calcs.sheets.subframe.parts import cut_parts
from calcs.sheets.subframe.sheet import begin_sheet, carry_on_to_bars, write_under_gravity


def write_combined(spec: CombinedSpec, job: Job) -> None:
    sway: Sway | None = job.written(spec.lateral)
    where = f"frame {spec.frame}" if spec.frame else spec.id
    sheet, level = begin_sheet(
        spec, job, spec.title or f"Wind and vertical load: {where}, level {spec.level}"
    )
    analysis = Analysis(sheet, spec, job, level)
    if sway is None:
        sheet.warn(
            f"The building is braced, so wind goes to {what_braces(job.building)}. This sheet has "
            "vertical load only."
        )
        write_under_gravity(analysis)
        return
    [part] = cut_parts(spec, level.frame, job.file.basis.patterns)
    gravity = analysis.write_part(part, brief=True)
    at_level = LevelSway(sway, spec.level or "", level.frame)
    if any(item.action == "design" for span in level.spans for item in span.items):
        sheet.warn(
            "Loads that are factored already act in full in every combination, which can hide a "
            "reversal of moment under wind. Give them as permanent and variable."
        )
    # No other sheet has the foot of the lowest columns, where wind is often worst.
    far_ends = spec.far_ends or at_level.storey == 0
    combined = []
    for combination in job.basis.wind_combinations:
        sheet.heading(f"Combination {combination.name('±')}")
        vertical = write_vertical(sheet, level, gravity[0].hand, combination, job)
        working.write_distribution(sheet, vertical, far_ends)
        found_at = at_level.combine(vertical, combination)
        combined.append(write_sums(sheet, found_at, combination, at_level, far_ends))
        with sheet.full_only_if(combination != windiest(job.basis.wind_combinations)):
            write_working(sheet, level.frame, combined[-1], far_ends)

    sheet.heading("All wind cases")
    windy = {case.name: case for c in combined for case in (c.vertical.whole, *c.either_way)}
    case_tables.write_case_tables(sheet, level.frame, list(windy.values()), far_ends, False)
    sheet.note(
        "Reactions are from this level's beams. Axial forces from wind are in "
        f"{link(sheet_of(sway.source))}."
    )
    cases = [*windy.values(), *(run.whole for run in gravity)]
    sheet.results["cases"] = {
        case.name: case_tables.case_results(level.frame, case, far_ends, False) for case in cases
    }
    sheet.heading("Envelope of the wind cases and the gravity patterns")
    found = envelope(cases)
    for joint, side in cases[0].columns:
        if spec.far_ends or (far_ends and side == "below"):
            far = Effect("far_column", joint, side=side)
            found[far] = worst(far, cases)
    with sheet.at("summary"):
        figures.draw_envelopes(
            sheet, level.frame, cases, found, analysis.superposed if analysis.every else []
        )
        figures.draw_column_envelope(sheet, level.frame, found, far_ends)
        extremes.write_envelope(sheet, level.frame, found)
    # Wind may lift one level's reaction, but it is the whole column that holds the joint down.
    extremes.warn_of_uplift(sheet, level.frame, envelope([run.whole for run in gravity]), {})

    sheet.heading("Checks")
    check_6_10b_suffices(sheet, level.spans, job.basis)
    derived = [(c.vertical, case) for c in combined for case in c.either_way]
    checks.write_checks(sheet, [*(c.vertical for c in combined), *gravity], False, derived)
    check_shears(sheet, combined)
    carry_on_to_bars(analysis, cases, (), has_wind=True)
