"""Equilibrium of a solved frame, from its results and its loads alone."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from calcs.analysis.sway_model import StoreyForces, SwayFrame
from calcs.record.values import amount
from calcs.record.writer import SheetWriter
from calcs.sheets.checking import EQUILIBRIUM, Gap, write_check

Solved = tuple[Sequence[float], Sequence[StoreyForces]]


def _overturning(frame: SwayFrame, solved: Solved, i: int) -> tuple[float, float]:
    """Applied and resisted, about the foot of storey i."""
    forces, storey = solved[0], solved[1][i]
    applied = sum(F * z for F, z in zip(forces[i:], accumulate(frame.heights[i:]), strict=True))
    xs = accumulate(frame.bays, initial=0.0)
    return applied, sum(storey.foot) - sum(N * x for N, x in zip(storey.axial, xs, strict=True))


def _joint_gaps(frame: SwayFrame, solved: Solved, moments: bool) -> Iterator[Gap]:
    forces, storeys = solved
    for i, storey in enumerate(storeys):
        above = storeys[i + 1 : i + 2]
        for line, name in enumerate(frame.lines):
            where = f"at {name}, level {frame.levels[i]}"
            if moments:
                beams = (0, *storey.beam_right)[line] + (*storey.beam_left, 0)[line]
                yield storey.top[line] + sum(s.foot[line] for s in above) - beams, where
                continue
            upward = (*storey.beam_shear, 0)[line] - (0, *storey.beam_shear)[line]
            yield upward + sum(s.axial[line] for s in above) - storey.axial[line], where
            along = (*storey.beam_axial, 0)[line] - (0, *storey.beam_axial)[line]
            along += forces[i] * (line == frame.reach(i).start)
            yield along + sum(s.shear[line] for s in above) - storey.shear[line], where


def write_checks(sheet: SheetWriter, frame: SwayFrame, cases: Sequence[Solved]) -> None:
    storeys = [
        (case, i, f"below level {level}") for case in cases for i, level in enumerate(frame.levels)
    ]
    forces, solved = cases[0]
    applied, resisted = _overturning(frame, cases[0], 0)
    write_check(
        sheet,
        "Storey shear",
        "In each storey the column shears add to the forces above. At the base they are "
        f"{amount(sum(solved[0].shear), 'kN')} against {amount(sum(forces), 'kN')}.",
        ((sum(case[1][i].shear) - sum(case[0][i:]), where) for case, i, where in storeys),
        "kN",
        EQUILIBRIUM,
        applied,
    )
    write_check(
        sheet,
        "Overturning",
        "At the foot of each storey, the axial forces and column moments resist the moment of the "
        f"forces above. At the base that is {amount(resisted, 'kNm')} against "
        f"{amount(applied, 'kNm')}.",
        ((a - r, where) for case, i, where in storeys for a, r in [_overturning(frame, case, i)]),
        "kNm",
        EQUILIBRIUM,
        applied,
    )
    for name, text, moments, unit in (
        ("Joint moments", "the beam moments balance the column moments", True, "kNm"),
        ("Joint forces", "the forces balance, vertically and horizontally", False, "kN"),
    ):
        gaps = (gap for case in cases for gap in _joint_gaps(frame, case, moments))
        write_check(sheet, name, f"At every joint {text}.", gaps, unit, EQUILIBRIUM, applied)
