"""Every storey's forces, in print and in the results."""

from collections.abc import Callable, Collection, Sequence
from typing import Any

from calcs.analysis.hand import sway as hand
from calcs.analysis.sway_model import StoreyForces, SwayFrame
from calcs.record.blocks import Cell, Head, Headline
from calcs.record.text import sym
from calcs.record.values import amount, metres
from calcs.record.writer import SheetWriter

WARN_PAST = 20.0
"""Per cent below the stiffness solution."""
_SMALL_PART = 0.1


def bay_names(frame: SwayFrame) -> list[str]:
    return [frame.bay_name(bay) for bay in range(len(frame.bays))]


def storey_results(
    frame: SwayFrame, forces: Sequence[float], solved: Sequence[StoreyForces], both_ends: bool
) -> dict[str, Any]:
    found = {}
    for i, (level, force, storey) in enumerate(zip(frame.levels, forces, solved, strict=True)):
        lines, bays = frame.reach(i), frame.bays_in(i)
        columns = {
            "column_axial": storey.axial,
            "column_shear": storey.shear,
            "column_moment": storey.column_moment,
            "column_moment_top": storey.top,
            "column_moment_foot": storey.foot,
        }
        beams = {
            "beam_axial": storey.beam_axial,
            "beam_shear": storey.beam_shear,
            "beam_moment": storey.beam_left,
        }
        results: dict[str, Any] = {
            "force": force,
            **{key: {frame.lines[n]: of[n] for n in lines} for key, of in columns.items()},
            **{key: {frame.bay_name(n): of[n] for n in bays} for key, of in beams.items()},
        }
        if both_ends:
            results["beam_moment"] |= {frame.bay_name(n, 1): storey.beam_right[n] for n in bays}
        found[level] = results
    return found


def _from_the_roof(
    sheet: SheetWriter,
    caption: str,
    frame: SwayFrame,
    heads: Sequence[Head],
    cells: Callable[[int], Sequence[Cell]],
    footnote: str = "",
    only: Collection[int] | None = None,
) -> str:
    storeys = [i for i in range(len(frame.levels)) if only is None or i in only]
    if len(storeys) < len(frame.levels):
        footnote += " Other levels are in the results, and are printed at full detail."
    rows = [[frame.levels[i], *cells(i)] for i in reversed(storeys) if sheet.prints]
    return sheet.table(caption, ["Level", *heads], rows, footnote=footnote)


def write_storey_loads(
    sheet: SheetWriter, frame: SwayFrame, forces: Sequence[float], hinges: bool
) -> None:
    heads = [Head("Storey", "m"), Head(sym("F"), "kN"), Head(sym("ΣH"), "kN")]
    heads += [Head(sym("e"), "m"), Head(sym("M_0"), "kNm")] if hinges else []

    def cells(i: int) -> list[Cell]:
        row: list[Cell] = [
            metres(frame.heights[i]),
            amount(forces[i], "kN"),
            amount(sum(forces[i:]), "kN"),
        ]
        if hinges:
            row += [
                metres(hand.hinge_depth(frame, i)),
                amount(hand.hinge_moment(frame, forces, i), "kNm"),
            ]
        return row

    footnote = f"{sym('ΣH')} is the shear in the storey below the level."
    if hinges:
        footnote += (
            f" Its hinges are {sym('e')} below the level, and {sym('M_0')} is the moment of the "
            "forces above about them."
        )
    _from_the_roof(sheet, "Forces on the frame", frame, heads, cells, footnote)


def write_member_forces(
    sheet: SheetWriter,
    frame: SwayFrame,
    solved: Sequence[StoreyForces],
    both_ends: bool,
    what: str = "",
    only: Collection[int] | None = None,
) -> str:
    """`both_ends` is for a solution whose members' end moments differ."""

    def table(
        caption: str, names: Sequence[str], parts: Sequence[tuple[str, str, str]], footnote: str
    ) -> str:
        return _from_the_roof(
            sheet,
            caption + what,
            frame,
            [Head(sym(symbol), unit, name) for name in names for symbol, unit, _ in parts],
            lambda i: [
                amount(getattr(solved[i], field)[member], unit)
                if member in (frame.reach(i) if names is frame.lines else frame.bays_in(i))
                else None
                for member in range(len(names))
                for _, unit, field in parts
            ],
            footnote,
            only,
        )

    column_parts = [("N", "kN", "axial"), ("H", "kN", "shear")]
    if both_ends or frame.pinned:
        column_parts += [("M_top", "kNm", "top"), ("M_foot", "kNm", "foot")]
    else:
        column_parts += [("M", "kNm", "top")]
    beam_parts = [("N", "kN", "beam_axial"), ("V", "kN", "beam_shear")]
    if both_ends:
        beam_parts += [("M_left", "kNm", "beam_left"), ("M_right", "kNm", "beam_right")]
    else:
        beam_parts += [("M", "kNm", "beam_left")]
    each_end = "" if both_ends else f"{sym('M')} acts at each end."
    table("Columns below each level", frame.lines, column_parts, "Tension is positive.")
    axial = f"{sym('N')} follows from horizontal equilibrium, with the force at the first column. "
    return table("Beams", bay_names(frame), beam_parts, axial + each_end)


def _kinds(frame: SwayFrame) -> list[tuple[str, str, str, Sequence[str]]]:
    return [
        ("Column moment", "kNm", "column_moment", frame.lines),
        ("Beam moment", "kNm", "beam_moment", bay_names(frame)),
        ("Column axial force", "kN", "axial", frame.lines),
        ("Column shear", "kN", "shear", frame.lines),
        ("Beam shear", "kN", "beam_shear", bay_names(frame)),
    ]


def headlines(frame: SwayFrame, solved: Sequence[StoreyForces], case: str) -> list[Headline]:
    lines = []
    for label, unit, field, names in _kinds(frame):
        values = [
            (abs(value), f"{name}, level {level}")
            for level, storey in zip(frame.levels, solved, strict=True)
            for name, value in zip(names, getattr(storey, field), strict=True)
        ]
        value, where = max(values, key=lambda pair: round(pair[0], 6))
        lines.append(Headline(label, amount(value, unit), where, case))
    return lines


def write_comparison(
    sheet: SheetWriter,
    frame: SwayFrame,
    ours: Sequence[StoreyForces],
    exact: Sequence[StoreyForces],
) -> None:
    unsafe: dict[str, list[tuple[float, str]]] = {}
    at_base = []
    for label, unit, field, names in _kinds(frame):
        largest = max(abs(value) for storey in exact for value in getattr(storey, field))
        cells: list[list[Cell]] = [[] for _ in frame.levels]
        for i, level in enumerate(frame.levels):
            for name, by_hand, true in zip(
                names, getattr(ours[i], field), getattr(exact[i], field), strict=True
            ):
                # Wind reverses, so only sizes matter.
                short = abs(by_hand) - abs(true)
                percent = 100 * short / max(abs(true), _SMALL_PART * largest, 1e-6)
                values = amount(by_hand, unit), amount(true, unit)
                is_unsafe = percent < -WARN_PAST
                cells[i] += [*values, f"{round(percent)}".replace("-", "−") + "*" * is_unsafe]
                if is_unsafe:
                    text = f"in {name} at level {level}, {values[0]} against {values[1]}"
                    unsafe.setdefault(label.lower(), []).append((percent, text))
                    at_base += [percent] if (i, field) == (0, "column_moment") else []
        heads = [
            Head(text, group=name, numeric=True)
            for name in names
            for text in ("Hand", "Stiffness", "%")
        ]
        _from_the_roof(sheet, f"{label}, {unit}", frame, heads, cells.__getitem__)
    sheet.note(
        "Moments are the greater of each member's two ends. Sizes are compared, as wind reverses. "
        "A difference is a part of the stiffness value, or of a tenth of the largest if that is "
        f"more. * marks the hand method as over {WARN_PAST:g} % low."
    )
    if unsafe:
        worst = "; ".join(f"{label} {min(found)[1]}" for label, found in unsafe.items())
        text = (
            f"The hand method is more than {WARN_PAST:g} % below the stiffness solution, which is "
            "unsafe."
        )
        if at_base and not frame.pinned:
            text += (
                f" It under-reads the moment at the fixed bases, by up to {-min(at_base):.0f} %."
            )
        sheet.warn(
            f"{text} The worst of each kind: {worst}. Consider method: stiffness.",
            unchecked="the greater forces of the stiffness solution",
        )
