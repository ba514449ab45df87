"""Beside each hand envelope: the whole solution's, and the one that is used."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from calcs.analysis import differences
from calcs.analysis.governing import Both, ByHand, RunForces, worst_of
from calcs.record.blocks import Cell, Head
from calcs.record.drawings import XY, DiagramDrawing, Mark
from calcs.record.text import link
from calcs.record.values import amount
from calcs.record.writer import SheetWriter
from calcs.sheets import plans
from calcs.sheets.design.tabulate import write_table
from calcs.sheets.job import Job
from calcs.sheets.loads.likeness import counted, in_runs

if TYPE_CHECKING:
    from calcs.analysis.whole.solution import Whole

_WHY: Mapping[differences.Reason, str] = {
    "wind": "the hand calculation here has none",
    "caps": "the hand calculation leaves out the pile caps' moments",
    "carried": "a beam that it carries shares load otherwise than by hand, or the frame sways",
    "columns": "the columns at its ends shorten unequally",
    "transfer": "a column under it stands on a beam, which deflects",
    "deflection": "a support that is taken by hand as a knife edge deflects",
    "in line": "it is continuous with a beam beyond its end, which the sub-frame leaves out",
    "frame": "sway, and load on other beams and floors, which the sub-frame leaves out",
    "loads": "the slab's coefficients put 4/3 of its load on the beams, and the whole "
    "solution has it once",
    "supports": "its supports turn and give in ways that the sub-frame leaves out",
}
_TOLD = 1.1
"""Within this of the hand calculation, a moment is checked by it and needs no parts."""
_GROUPS = {
    "hogging_left": "Hogging, left, kNm",
    "sagging": "Sagging, kNm",
    "hogging_right": "Hogging, right, kNm",
    "shear": "Shear, kN",
}


def _cells(both: Both) -> list[Cell]:
    forces = both.hand, both.whole, both.used
    return [amount(round(f.value, 1), decimals=1) if f else None for f in forces]


def write_comparisons(
    every: Sequence[Sequence[RunForces]],
    sheets: Mapping[ByHand, SheetWriter],
    whole: "Whole",
    job: Job,
) -> dict[RunForces, str]:
    """A group's goes on the sheet of its first run's hand calculation. Returns their addresses."""
    by_sheet: dict[SheetWriter, list[Sequence[RunForces]]] = {}
    for group in every:
        by_sheet.setdefault(sheets[group[0].hand], []).append(group)
    found: dict[RunForces, str] = {}
    for sheet, groups in by_sheet.items():
        sheet.heading("Against the whole solution")
        with sheet.at("summary"):
            address = _write(sheet, groups, whole, job) if sheet.prints else sheet.id
        # A designed beam's elevation has both envelopes.
        with sheet.full_only_if(bool(job.file.designed)):
            if sheet.prints and (unlike := _most_unlike(groups, whole)):
                _draw(sheet, unlike)
        found |= {run: address for group in groups for run in group}
    pointers = {
        (sheets[run.hand], found[run]): counted(
            "level", (r.level for r in group), job.structure.levels
        )
        for group in every
        for run in group
        if run.hand is not group[0].hand
    }
    for (sheet, address), levels in pointers.items():
        with sheet.at("summary"):
            sheet.signpost(f"The design forces of {levels} are together in {link(address)}.")
    return found


def _most_unlike(groups: Sequence[Sequence[RunForces]], whole: "Whole") -> RunForces | None:
    """The run whose moments under vertical load pass the hand calculation's most, if by much."""
    found = []
    for run in (run for group in groups for run in group):
        for span, forces in enumerate(run.spans):
            moments = {key: forces[key] for key in _GROUPS if key in forces}
            excess = max(b.whole.value - b.hand.value if b.hand else 0 for b in moments.values())
            greatest = max(both.used.value for spans in run.spans for both in spans.values())
            is_much = excess > differences.MUCH * greatest
            if is_much and "wind" not in differences.reasons(run, span, moments, whole):
                found.append((round(excess, 6), run))
    return max(found, key=lambda each: each[0])[1] if found else None


def _draw(sheet: SheetWriter, run: RunForces) -> None:
    nodes = plans.nodes_along(run.members)
    limits = (
        -max(along.hogging.greatest.value for along in run.whole),
        max(along.sagging.greatest.value for along in run.whole),
    )
    parts = plans.strips(nodes)
    for spans, strip in parts:
        hogging, sagging, marks = list[XY](), list[XY](), list[Mark]()
        for span in spans:
            along, start = run.whole[span], nodes[span].x
            xs = (start + along.hogging.xs).tolist()
            hogging += zip(xs, (-along.hogging.values.clip(0)).tolist(), strict=True)
            sagging += zip(xs, along.sagging.values.clip(0).tolist(), strict=True)
            peaks = [
                (xs[0], -along.hogging.at(0).value, 1),
                (xs[int(along.sagging.values.argmax())], along.sagging.greatest.value, 0),
                (xs[-1], -along.hogging.at(along.hogging.xs[-1]).value, -1),
            ]
            marks += [Mark(x, M, f"{abs(M):.1f}", lean) for x, M, lean in peaks if abs(M) >= 0.5]
        caption = (
            f"Bending moment envelope of the whole solution, kNm, in beam {run.members[0].line} "
            f"at level {run.level}"
        )
        drawing = DiagramDrawing(
            strip, "down", (tuple(hogging), tuple(sagging)), tuple(marks), limits
        )
        sheet.figure(plans.part_caption(caption, strip, len(parts)), drawing)


def _parts(runs: Sequence[RunForces], spans: Sequence[int], whole: "Whole") -> Iterator[list[Cell]]:
    """Of the greatest hogging and sagging, where the whole solution's are well more."""
    for keys in (("hogging_left", "hogging_right"), ("sagging",)):
        every = [(run, span, key) for run in runs for span in spans for key in keys]
        run, span, key = max(every, key=lambda e: round(e[0].spans[e[1]][e[2]].used.value, 6))
        both = run.spans[span][key]
        by_hand = both.hand.value if both.hand else 0
        if not both.is_whole or both.whole.value < max(_TOLD * by_hand, 1):
            continue
        vertical, wind, added = differences.parts(run, span, key, whole)
        rest = both.whole.value - vertical - wind - added
        if abs(rest) <= max(0.3, 0.01 * both.whole.value):
            vertical, rest = vertical + rest, 0.0
        sizes = vertical, wind, added, rest, both.whole.value
        yield [
            *(run.level, run.members[span].name, key.replace("_", ", "), both.whole.case),
            *(amount(M, decimals=1) if abs(M) >= 0.05 else None for M in sizes),
        ]


def _write_parts(
    sheet: SheetWriter, groups: Sequence[Sequence[RunForces]], whole: "Whole", job: Job
) -> None:
    """Span by span, unless plane frames give the wind's moments by hand."""
    rows: list[list[Cell]] = []
    for group in groups:
        spans = range(len(group[0].spans))
        for some in [spans] if job.file.has_plane_frames else ([span] for span in spans):
            rows += _parts(group, some, whole)
    others = "Caps" if any(run.holds_caps for group in groups for run in group) else "Other"
    names = "Vertical", "Wind", "Lean and second order", others, "Sum"
    heads = [*map(Head, ("Level", "Span", "At", "Case")), *(Head(n, numeric=True) for n in names)]
    has_other = others == "Other" and any(row[-2] for row in rows)
    footnote = "Other is redistribution, or sideways bending." * has_other
    caption = f"The parts of the moments that govern, kNm, from {link(job.file.whole_id)}"
    with sheet.incidentally():
        write_table(sheet, caption, heads, rows, footnote)


def _write(
    sheet: SheetWriter, groups: Sequence[Sequence[RunForces]], whole: "Whole", job: Job
) -> str:
    levels = whole.model.structure.levels
    names_runs = len({group[0].members[0].line for group in groups}) > 1
    rows: list[list[Cell]] = []
    why: dict[differences.Reason, None] = {}
    for group in sorted(groups, key=lambda group: -levels.index(group[0].level)):
        first = group[0]
        for span, member in enumerate(first.members):
            forces = worst_of(group, span)
            shear = max(
                (forces["shear_left"], forces["shear_right"]), key=lambda b: round(b.used.value, 6)
            )
            shown = {key: forces.get(key, shear) for key in _GROUPS}
            found = differences.reasons(first, span, shown, whole)
            why |= dict.fromkeys(found)
            at = in_runs((run.level for run in group), levels)
            place = [at, member.line if names_runs else None, member.name]
            rows.append(
                [
                    *place,
                    *(c for both in shown.values() for c in _cells(both)),
                    ", ".join(found) or None,
                ]
            )
    heads = [
        Head(text, "", group) for group in _GROUPS.values() for text in ("Hand", "Whole", "Used")
    ]
    footnote = (
        f"Whole is the envelope of all the cases of {link(job.file.whole_id)}. Each figure is the "
        "worst of these beams at those levels."
    ) * (not sheet.is_brief)
    if any(group[0].hand.elastic for group in groups):
        footnote += (
            " It is redistributed at the same supports, and its span takes all that they shed."
        )
    if any(group[0].hand.windy for group in groups):
        footnote += " Hand has the plane frames' wind cases too."
    if any(run.holds_caps for group in groups for run in group):
        footnote += f" Whole also has the pile caps' moments, from {link('design:caps')}."
    if why:
        footnote += " Where the two differ much, the likely reason is given." * (not sheet.is_brief)
        footnote += "".join(f" {reason.capitalize()}: {_WHY[reason]}." for reason in why)
    address = write_table(
        sheet, "Design forces", ["Level", "Line", "Span", *heads, "Why"], rows, footnote.strip()
    )
    if sheet.prints:
        _write_parts(sheet, sorted(groups, key=lambda g: -levels.index(g[0].level)), whole, job)
    return address
