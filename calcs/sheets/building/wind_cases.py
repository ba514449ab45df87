"""Wind and vertical load together: one sheet for all the levels of each kind of frame."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from calcs.analysis.hand.envelope import Case, Effect, envelope, trimmed
from calcs.analysis.model import SIDES
from calcs.record.blocks import Cell, Head
from calcs.record.text import link, sym
from calcs.record.values import amount, given
from calcs.record.writer import SheetWriter, sheet_of
from calcs.sheets.building.envelope_tables import UNUSUAL, beam_moments, value_and_case
from calcs.sheets.building.frames import Governing, LevelFrame, feet
from calcs.sheets.checking import EQUILIBRIUM, write_check
from calcs.sheets.combined.cases import Combined, LevelSway, check_shears
from calcs.sheets.combined.working import windiest, write_sums, write_working
from calcs.sheets.job import Job
from calcs.sheets.lateral.sheet import Sway
from calcs.sheets.loads.likeness import Place, counted
from calcs.sheets.subframe import case_tables, checks, extremes, figures
from calcs.sheets.subframe.extremes import Envelope


@dataclass(frozen=True)
class _Level:
    name: str
    gravity: LevelFrame
    combined: Sequence[Combined]
    envelope: Envelope
    marks: Mapping[str, str]

    @property
    def cases(self) -> list[Case]:
        return [case for combined in self.combined for case in combined.either_way]

    def parts(self, effect: Effect) -> list[Cell]:
        """The vertical and lateral parts of an envelope value, then it and its case."""
        if effect not in self.envelope:
            return [None] * 4
        extreme = self.envelope[effect]
        parts: list[Cell] = [None, None]
        for combined in self.combined:
            if extreme.value and any(extreme.case is case for case in combined.either_way):
                sense = -1 if effect.signed(extreme.case) < 0 else 1
                vertical = sense * effect.signed(combined.vertical.whole)
                parts = [amount(vertical), amount(extreme.value - vertical)]
        return [*parts, *value_and_case(extreme, self.marks)]


def write_wind_cases(
    gravity: Mapping[Place, LevelFrame], sways: Mapping[str, Sway], job: Job
) -> dict[Place, Governing]:
    groups: dict[object, list[str]] = {}
    for line, sway in sways.items():
        frames = (gravity[Place(line, level)] for level in sway.frame.levels)
        groups.setdefault((sway.source, *frames), []).append(line)
    found: dict[Place, Governing] = {}
    for lines in groups.values():
        sway, which = sways[lines[0]], counted("frame", lines, job.building.grid.lines)
        sheet = job.new_sheet(
            f"combined:{lines[0]}", f"Wind and vertical load: {which}", "combined"
        )
        sheet.results["occurs"] = [{"frame": line} for line in lines]
        frames_by_level = {level: gravity[Place(lines[0], level)] for level in sway.frame.levels}
        for level, governing in _write(sheet, sway, frames_by_level, not found, job).items():
            found |= {Place(line, level): governing for line in lines}
    return found


def _write(
    sheet: SheetWriter, sway: Sway, frames: Mapping[str, LevelFrame], is_first: bool, job: Job
) -> dict[str, Governing]:
    sheet.heading("Cases")
    with sheet.at("summary"):
        marks = _write_cases(sheet, sway, frames, job)
    levels = []
    for number, (name, gravity) in enumerate(frames.items()):
        with sheet.full_only_if(not (is_first and number == 0)):
            levels.append(_work_level(sheet, name, gravity, sway, marks, job))
    sheet.heading("Envelope of the wind cases and the gravity patterns")
    with sheet.at("summary"):
        address = _write_envelopes(sheet, levels) if sheet.prints else sheet.id
    for number, level in enumerate(levels):
        frame, cases = level.gravity.governing.frame, [*level.cases, *level.gravity.governing.cases]
        if job.purpose == "verdict":
            break
        with sheet.full_only_if(number > 0):
            figures.draw_envelopes(
                sheet, frame, cases, trimmed(level.envelope), title=f" at level {level.name}"
            )
        sheet.results.setdefault("levels", {})[level.name] = {
            "cases": {
                c.name: case_tables.case_results(frame, c, not number, False) for c in level.cases
            },
            "envelope": extremes.envelope_results(frame, trimmed(level.envelope)),
        }
    sheet.heading("Checks")
    _write_checks(sheet, levels)
    return {
        level.name: replace(
            level.gravity.governing,
            envelope=level.envelope,
            cases=[*level.cases, *level.gravity.governing.cases],
            address=address,
        )
        for level in levels
    }


def _write_cases(
    sheet: SheetWriter, sway: Sway, frames: Mapping[str, LevelFrame], job: Job
) -> dict[str, str]:
    combinations = list(enumerate(job.basis.wind_combinations, 1))
    sheet.note(
        "Each level's end moments under a combination's vertical load are added to the frame's "
        f"moments from {link(sheet_of(sway.source))}: those of the wind times {sym('γ_W')}"
        + ", and those of the forces added for imperfections" * bool(sway.added)
        + f". Shears and span moments follow by statics. + blows from line {sway.frame.lines[0]}."
    )
    sheet.table(
        "Wind cases",
        ["Marks", "Combination", "Vertical part", Head(sym("γ_W"))],
        [(f"W{n}+, W{n}−", c.name("±"), c.vertical, given("", c.W)) for n, c in combinations],
    )
    sources: dict[str, list[str]] = {}
    for level, frame in frames.items():
        sources.setdefault(frame.cases_address or frame.governing.address, []).append(level)
    sheet.note(
        "The vertical parts, and the gravity patterns C1, C2 and so on, are from: "
        + "; ".join(
            f"{link(at)} for {counted('level', names, job.building.levels)}"
            for at, names in sources.items()
        )
        + "."
    )
    return {c.name(sign): f"W{n}{mark}" for n, c in combinations for sign, mark in ("++", "-−")}


def _work_level(
    sheet: SheetWriter,
    name: str,
    gravity: LevelFrame,
    sway: Sway,
    marks: Mapping[str, str],
    job: Job,
) -> _Level:
    frame = gravity.governing.frame
    at_level = LevelSway(sway, name, frame)
    lowest, combined = at_level.storey == 0, []
    for combination in job.basis.wind_combinations:
        combined.append(at_level.combine(gravity.verticals[combination.vertical], combination))
        is_windiest = combination == windiest(job.basis.wind_combinations)
        with sheet.full_only_if(not is_windiest):
            if sheet.prints:
                sheet.heading(f"Level {name} under {combination.name('±')}")
                worked = write_sums(sheet, combined[-1], combination, at_level, lowest)
                if is_windiest:
                    write_working(sheet, frame, worked, lowest)
    cases = [case for each in combined for case in each.either_way]
    with sheet.at("full"):
        sheet.heading(f"Level {name}: all wind cases")
        case_tables.write_statics_tables(sheet, frame, cases)
    windy = envelope(cases, whole=True) | feet(cases, lowest)
    worst = {
        effect: windy[effect] if windy[effect].value > still.value + 1e-9 else still
        for effect, still in gravity.governing.envelope.items()
    }
    return _Level(name, gravity, combined, worst, {**gravity.marks, **marks})


def _part_heads(groups: Iterable[str]) -> list[Head]:
    parts = ("Vert.", "kNm"), ("Lat.", "kNm"), (sym("M"), "kNm"), ("Case", "")
    return [Head(text, unit, group) for group in groups for text, unit in parts]


def _write_envelopes(sheet: SheetWriter, levels: Sequence[_Level]) -> str:
    beams: list[list[Cell]] = []
    columns: list[list[Cell]] = []
    reversals: list[list[Cell]] = []
    for level in reversed(levels):
        frame, found = level.gravity.governing.frame, trimmed(level.envelope)
        for i in range(len(frame.beams)):
            left, sagging, right = beam_moments(i).values()
            shear = max(
                (found[Effect("shear", i, end)] for end in (0, 1)), key=lambda x: round(x.value, 6)
            )
            beams.append(
                [
                    *(level.name, frame.end_name(i), *level.parts(left), *level.parts(right)),
                    *value_and_case(found[sagging], level.marks),
                    *value_and_case(shear, level.marks),
                ]
            )
            unusual = [Effect("end_sagging", i), Effect("end_sagging", i, 1)]
            unusual += [Effect(kind, i) for kind in UNUSUAL[1:]]
            if any(effect in found for effect in unusual):
                cells = (c for e in unusual for c in value_and_case(found.get(e), level.marks))
                reversals.append([level.name, frame.end_name(i), *cells])
        held = [(i, joint.name) for i, joint in enumerate(frame.joints) if joint.columns]
        for i, name in held:
            cells = (c for side in SIDES for c in level.parts(Effect("column", i, side=side)))
            columns.append([level.name, name, *cells])
    columns += [
        ["Base", name, *levels[0].parts(Effect("far_column", i, side="below")), *[None] * 4]
        for i, name in held
    ]
    footnote = (
        f"Under a wind case, {sym('M')} = Vert. + Lat., each counted positive in the sense of "
        f"{sym('M')}."
    )
    address = _by_level(
        sheet,
        "Beams",
        [
            Head("Span"),
            *_part_heads(["Hogging, left", "Hogging, right"]),
            *_value_heads([("Sagging", "M"), ("Shear", "V")]),
        ],
        beams,
        footnote,
    )
    if reversals:
        kinds = [
            (name, "M")
            for name in ("Sagging, left", "Sagging, right", "Hogging, middle", "Hogging in span")
        ]
        heads = [Head("Span"), *_value_heads([*kinds, ("Shear in span", "V")])]
        kept = [i for i in range(len(heads) + 1) if any(row[i] for row in reversals)]
        rows = [[row[i] for i in kept] for row in reversals]
        _by_level(
            sheet,
            "Beams: reversals, and peaks within a span",
            [heads[i - 1] for i in kept[1:]],
            rows,
        )
    heads = [Head("Line"), *_part_heads(f"Column {side}" for side in SIDES)]
    _by_level(sheet, "Columns, at each level", heads, columns, footnote)
    return address


def _value_heads(groups: Iterable[tuple[str, str]]) -> list[Head]:
    return [
        head
        for group, symbol in groups
        for head in (
            Head(sym(symbol), "kN" if symbol == "V" else "kNm", group),
            Head("Case", "", group),
        )
    ]


def _by_level(
    sheet: SheetWriter,
    caption: str,
    heads: Sequence[Head],
    rows: Sequence[Sequence[Cell]],
    footnote: str = "",
) -> str:
    ruled = [i for i, row in enumerate(rows) if row[0] != rows[i - 1][0]]
    return sheet.table(caption, ["Level", *heads], rows, ruled=ruled, footnote=footnote)


def _write_checks(sheet: SheetWriter, levels: Sequence[_Level]) -> None:
    gaps = (
        (gap, f"{where}, level {level.name}")
        for level in levels
        for case in level.cases
        for gap, where in checks.joint_gaps(level.gravity.governing.frame, case)
    )
    text = "The end moments add to zero at each joint of each level, in every wind case."
    size = checks.size_of(levels[0].cases)
    write_check(sheet, "Joint equilibrium", text, gaps, "kNm", EQUILIBRIUM, size)
    check_shears(sheet, [combined for level in levels for combined in level.combined])
