"""Writes a `lateral` sheet."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from calcs.analysis.hand import sway as hand
from calcs.analysis.model import Profile
from calcs.analysis.sway_model import StoreyForces, SwayFrame
from calcs.analysis.sway_stiffness import SwaySolver
from calcs.codes.combinations import WindCombination
from calcs.project.fields import default_mark
from calcs.project.wind_sheets import CombinedSpec, LateralSpec
from calcs.record.blocks import Cell, Head
from calcs.record.text import link, sym
from calcs.record.values import Value, given, millimetres
from calcs.record.writer import SheetWriter
from calcs.sheets.basis import what_braces
from calcs.sheets.job import Job
from calcs.sheets.lateral import drift, figures, imperfections, tables, working
from calcs.sheets.lateral import frame as frames
from calcs.sheets.lateral.checks import Solved, write_checks
from calcs.sheets.lateral.shares import shares_by_width, write_shares
from calcs.sheets.loads.likeness import counted, in_runs
from calcs.sheets.loads.weights import LevelWeight, level_weights
from calcs.sheets.subframe.members import inertia
from calcs.sheets.wind.sheet import WindForces, wind_along

_TITLES = {
    "cantilever": "Cantilever method",
    "portal": "Portal method",
    "stiffness": "Stiffness solution",
}


class Sway(NamedTuple):
    """What a combined sheet takes from a lateral one."""

    source: str
    frame: SwayFrame
    factor: float
    wind: Sequence[StoreyForces]
    """As printed: times `factor`."""
    added: Mapping[WindCombination, Sequence[StoreyForces]]
    """Design effects of imperfections or notional loads."""


class InWhole(NamedTuple):
    """What a whole building adds to the sheet of one of its frames."""

    lines: Sequence[str]
    """The frames that are alike."""
    forces: Sequence[Value] | None
    """Where they are shared by stiffness."""
    brief: bool


def write_lateral(spec: LateralSpec, job: Job, whole: InWhole | None = None) -> Sway | None:
    """None for a frame of a braced building."""
    title = (
        spec.title or f"{_TITLES[spec.method]}: {f'frame {spec.frame}' if spec.frame else spec.id}"
    )
    frame = frames.building_frame(spec.frame, job) if spec.frame else frames.typed_frame(spec)
    if spec.frame and job.building.bracing == "braced":
        _write_braced(job.new_sheet(spec.id, title), frame, job)
        return None
    _draws_on(spec, job)
    sheet = job.new_sheet(spec.id, title, "lateral" if whole else "")
    brief = bool(whole and whole.brief and job.detail != "full")
    sheet.is_brief = bool(whole and job.file.whole and not job.file.whole.names_a_hand_method)
    with sheet.repeat_if(sheet.is_brief):
        sway, cases = _write_frame(sheet, spec, frame, whole, brief, job)
    if sheet.is_brief and job.detail != "full":
        greatest = (f"{line.label.lower()} {line.value}" for line in sheet.headlines)
        with sheet.at("summary"):
            sheet.signpost(f"Greatest under the characteristic wind: {', '.join(greatest)}.")
    sheet.heading("Checks")
    with sheet.checks_in_brief():
        write_checks(sheet, frame, cases)
    return sway


def _write_frame(
    sheet: SheetWriter,
    spec: LateralSpec,
    frame: SwayFrame,
    whole: InWhole | None,
    brief: bool,
    job: Job,
) -> tuple[Sway, list[Solved]]:
    wind, _ = _draws_on(spec, job)
    sheet.heading("Model and forces")
    with sheet.at("summary"):
        _describe(sheet, spec, frame, job)
        factor = sheet.given(
            f"Factor on the forces{default_mark(spec, 'factor')}", given("γ_F", spec.factor)
        )
    shares = shares_by_width(job.building, spec.frame) if spec.frame else ()
    if whole:
        with sheet.at("summary"):
            sheet.note(
                f"This sheet is for {counted('frame', whole.lines, job.building.grid.lines)}."
            )
        sheet.results["occurs"] = [{"frame": line} for line in whole.lines]
    if whole and whole.forces:
        loads = list(whole.forces)
        sheet.note(f"The forces are shared by stiffness, in {link(loads[0].address)}.")
    elif wind:
        sheet.note(
            f"The forces on the whole face are from {link(wind.sheet)}. Frames share them by "
            "width, not by stiffness, and the building does not twist."
        )
        if job.file.whole and job.file.whole.wind_share == "stiffness":
            sheet.warn(
                "This sheet shares the wind by width, and the building's own sheets share it by "
                "stiffness, so their forces differ."
            )
        loads = write_shares(sheet, frame.levels, shares, wind, factor)
    else:
        loads = frames.typed_forces(sheet, spec, factor)
    forces = [load.magnitude for load in loads]
    with sheet.at("summary"):
        tables.write_storey_loads(sheet, frame, forces, hinges=spec.method != "stiffness")
        figures.draw_frame(sheet, frame, forces)

    solver = solver_for(frame, spec.modulus, job) if frame.columns else None
    solve = _method(spec, frame, solver)
    solved = solve(forces)
    source = _write_solution(sheet, spec, frame, loads, solved, brief)
    cases: list[Solved] = [(forces, solved)]
    characteristic = [force / spec.factor for force in forces]
    if solver and spec.method == "stiffness":
        drift.write_drifts(sheet, spec, frame, solver, characteristic, is_checked=not whole)
    elif solver:
        sheet.heading("Against a stiffness solution")
        _write_sections(sheet, frame)
        exact = solver.solve(forces).storeys
        tables.write_comparison(sheet, frame, solved, exact)
        sheet.results["stiffness"] = tables.storey_results(frame, forces, exact, both_ends=True)
        if not whole:
            drift.remark_on_drift(sheet, spec, frame, solver, characteristic)

    added = _write_added(sheet, spec, frame, solve, characteristic, brief, job)
    cases += added.values()
    by_combination = {combination: storeys for combination, (_, storeys) in added.items()}
    return Sway(source, frame, spec.factor, solved, by_combination), cases


def _write_added(
    sheet: SheetWriter,
    spec: LateralSpec,
    frame: SwayFrame,
    solve: Callable[[Sequence[float]], list[StoreyForces]],
    characteristic: Sequence[float],
    brief: bool,
    job: Job,
) -> dict[WindCombination, Solved]:
    (wind, levels), added = _draws_on(spec, job), dict[WindCombination, Solved]()
    if spec.imperfections:
        sheet.heading(
            "Notional loads" if job.file.basis.combination == "bs8110" else "Imperfections"
        )
        weights: imperfections.Weights = [
            (given("G_k", s.permanent or 0, "kN"), given("Q_k", s.variable or 0, "kN"))
            for s in spec.storeys
        ]
        if wind and spec.frame:
            shares = shares_by_width(job.building, spec.frame)
            weights = imperfections.building_weights(sheet, frame, levels, shares)
        both_ends = spec.method == "stiffness"
        for combination, extra in imperfections.added_forces(
            sheet, frame, job, weights, characteristic
        ).items():
            storeys = solve(extra)
            added[combination] = extra, storeys
            if job.purpose == "verdict":
                continue
            if any(extra):
                what = f", from the forces added under {combination.name()}"
                wanted = _wanted_storeys(spec, frame, job)
                with sheet.full_only_if(brief):
                    tables.write_member_forces(sheet, frame, storeys, both_ends, what, wanted)
            results = tables.storey_results(frame, extra, storeys, both_ends)
            sheet.results.setdefault("imperfections", {})[combination.name()] = results
    return added


def _draws_on(spec: LateralSpec, job: Job) -> tuple[WindForces | None, Sequence[LevelWeight]]:
    """Their sheets are written now, if they have not been."""
    wind = wind_along(job.building.grid.direction(spec.frame), job) if spec.frame else None
    return wind, level_weights(job) if wind and spec.imperfections else []


def solver_for(frame: SwayFrame, modulus: float, job: Job) -> SwaySolver:
    return job.once((frame, modulus), lambda: SwaySolver(frame, modulus * 1e6))


def _wanted_storeys(spec: LateralSpec, frame: SwayFrame, job: Job) -> Collection[int]:
    """Short of full detail: the lowest, and those that a combined sheet draws on."""
    if job.detail == "full":
        return range(len(frame.levels))
    users = [s for s in job.file.sheets if isinstance(s, CombinedSpec) and s.lateral == spec.id]
    return {0, *(frame.levels.index(s.level or "") + above for s in users for above in (0, 1))}


def _write_braced(sheet: SheetWriter, frame: SwayFrame, job: Job) -> None:
    sheet.warn(
        "The building is braced, so this frame takes no wind: it goes to "
        f"{what_braces(job.building)}. If the frames are to take it, write 'bracing: unbraced'."
    )
    nothing = [0.0] * len(frame.levels)
    sheet.results["storeys"] = tables.storey_results(
        frame, nothing, hand.cantilever(frame, nothing), False
    )


def _method(
    spec: LateralSpec, frame: SwayFrame, solver: SwaySolver | None
) -> Callable[[Sequence[float]], list[StoreyForces]]:
    if spec.method == "cantilever":
        return partial(hand.cantilever, frame)
    if spec.method == "portal":
        return partial(hand.portal, frame, by_bay_width=spec.sharing == "bay-width")
    assert solver is not None
    return lambda forces: solver.solve(forces).storeys


def _describe(sheet: SheetWriter, spec: LateralSpec, frame: SwayFrame, job: Job) -> None:
    hinges = "Hinges are assumed at mid-span of the beams and mid-height of the columns"
    hinges += ", or at the foot of the lowest." if frame.pinned else "."
    rule = (
        "Columns share the storey shear by the width of bay that each carries"
        if spec.sharing == "bay-width"
        else "Inner columns take twice the shear of outer ones"
    )
    method = {
        "cantilever": (
            f"{hinges} Axial force goes with a column's area and its distance from the centroid."
        ),
        "portal": f"{hinges} {rule}{default_mark(spec, 'sharing')}.",
        "stiffness": "The whole plane frame is solved as a matrix, to first order, with rigid "
        "joints and axial shortening. Each force acts at its level's first column.",
    }[spec.method]
    base = "pinned" if frame.pinned else "fixed"
    sheet.note(
        f"{_TITLES[spec.method]}{default_mark(spec, 'method')}. {method} The bases are "
        f"{base}{default_mark(job.building if spec.frame else spec, 'base')}. Wind blows from line "
        f"{frame.lines[0]}; from the other side, every force reverses. Shears and moments are "
        "positive where they resist it."
    )
    if not spec.imperfections:
        sheet.note(
            "Imperfections and notional loads are not "
            f"included{default_mark(spec, 'imperfections')}."
        )


def _write_solution(
    sheet: SheetWriter,
    spec: LateralSpec,
    frame: SwayFrame,
    loads: Sequence[Value],
    solved: Sequence[StoreyForces],
    brief: bool,
) -> str:
    if spec.method == "stiffness":
        sheet.heading("Sections")
        _write_sections(sheet, frame)
    else:
        sheet.heading("Working, from the roof down")
        with sheet.full_only_if(brief):
            if spec.method == "cantilever":
                working.write_cantilever(sheet, frame, loads, solved)
            else:
                working.write_portal(sheet, frame, loads, solved, spec.sharing == "bay-width")
    sheet.heading("All storeys")
    both_ends = spec.method == "stiffness"
    with sheet.at("summary"):
        source = tables.write_member_forces(sheet, frame, solved, both_ends)
        figures.draw_diagrams(sheet, frame, solved, both_ends, brief)
    forces = [load.magnitude for load in loads]
    sheet.results["storeys"] = tables.storey_results(frame, forces, solved, both_ends)
    sheet.headlines += tables.headlines(frame, solved, f"{spec.factor:g} × wind alone")
    return source


def _write_sections(sheet: SheetWriter, frame: SwayFrame) -> None:
    rows: list[list[Cell]] = []
    for kind, names, storeys in (
        ("beam", tables.bay_names(frame), frame.beams),
        ("column", frame.lines, frame.columns),
    ):
        levels: dict[tuple[Profile, tuple[str, ...]], list[str]] = {}
        for level, sections in zip(frame.levels, storeys, strict=True):
            for profile in filter(None, dict.fromkeys(sections)):
                members = (
                    name for name, own in zip(names, sections, strict=True) if own == profile
                )
                levels.setdefault((profile, tuple(members)), []).append(level)
        for (profile, alike), at in levels.items():
            with sheet.like("inertia"):
                I = inertia(sheet, f"{kind} {alike[0]}", profile)
            sizes = millimetres(profile.b), millimetres(profile.h)
            where = "all" if len(at) == len(frame.levels) else in_runs(at, frame.levels)
            rows.append([f"{kind.capitalize()} {', '.join(alike)}", where, *sizes, I])
    heads = [Head(sym("b"), "mm"), Head(sym("h"), "mm"), Head(sym("I"), "mm⁴")]
    sheet.table("Gross rectangular sections", ["Member", "At or below level", *heads], rows)
