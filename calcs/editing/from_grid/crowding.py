"""Members so near each other that a framing plan joins them, or refuses them. A grid does not."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from calcs.editing.from_grid.levels import Level, Run
from calcs.editing.from_grid.writing import Notes, named
from calcs.structure.framing.clashes import NEAR
from calcs.structure.framing.members import MEETS
from calcs.structure.geometry import XY, overlap
from calcs.structure.model import Structure
from calcs.structure.plan import Beam, Joint


def note_all(structure: Structure, levels: Sequence[Level], notes: Notes) -> None:
    joined: list[str] = []
    clashing: list[tuple[str, str]] = []
    for level in levels:
        for beam in level.plan.beams:
            for first, second in pairwise(beam.joints):
                if first.column and second.column:
                    continue
                if _become_one(first, second, beam, level, structure):
                    joined.append(beam.name)
                clashing += _side_by_side(level.runs_at(first), level.runs_at(second), beam)
        clashing += _crowded_tips(level)
    if joined:
        notes.change(
            f"On {named('line', joined)}, a beam ends inside a column or within "
            f"{2000 * MEETS:g} mm of another. They will meet at one joint, which changes forces."
        )
    for first_name, second_name in clashing:
        notes.refuse(
            f"Beams {' and '.join(sorted([first_name, second_name]))} overlap or all but touch, "
            "which a framing plan would join or refuse. Move or shorten one of them."
        )


def _become_one(first: Joint, second: Joint, beam: Beam, level: Level, built: Structure) -> bool:
    apart = math.dist(first.at, second.at)
    if name := first.column or second.column:
        columns = (built.storey(at).columns[name] for at in level.names)
        return any(apart <= column.depth_along(beam.heading) / 2 + MEETS for column in columns)
    return apart <= 2 * MEETS + 1e-9


def _side_by_side(
    firsts: Sequence[Run], seconds: Sequence[Run], carrier: Beam
) -> Iterator[tuple[str, str]]:
    """Of the runs at two joints that are next to each other."""
    along = 0 if carrier.direction == "x" else 1
    for a, b in product(firsts, seconds):
        if carrier not in (a.beam, b.beam) and overlap(a.extent, b.extent):
            apart = abs(a.ends[0][along] - b.ends[0][along])
            if apart < (a.section.b + b.section.b) / 2 - 1e-9:
                yield a.name, b.name


def _crowded_tips(level: Level) -> Iterator[tuple[str, str]]:
    for run in (run for run in level.every_run if run.beam.kind == "main"):
        for tip in (joint for joint in map(run.joint, run.extent) if not joint.column):
            root = run.beam.joints[1 if tip is run.beam.joints[0] else -2]
            for other in level.every_run:
                if other.beam in root.beams or run.beam.name in other.beam.rests_on:
                    continue
                crosses = not _gap((root.at, tip.at), other.ends)
                if crosses or _gap((tip.at, tip.at), other.ends) < NEAR - 1e-9:
                    yield run.name, other.name


def _gap(first: tuple[XY, XY], second: tuple[XY, XY]) -> float:
    """Between two lines, each of which is along x or y."""
    each_way = zip(zip(*first, strict=True), zip(*second, strict=True), strict=True)
    return math.hypot(*(max(min(a) - max(b), min(b) - max(a), 0) for a, b in each_way))
