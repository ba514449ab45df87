"""Every shear wall of a whole building, each from the top down."""

from collections.abc import Sequence

import numpy as np

from calcs.analysis.columns import ColumnForces
from calcs.analysis.walls import WallCase, junction_force, wall_cases
from calcs.codes import en1992
from calcs.design.materials import Materials, NoRoomError
from calcs.design.ties import Ties
from calcs.design.walls.bars import DesignedWall, Given, design_wall
from calcs.design.walls.section import Wall
from calcs.record.values import Value, millimetres
from calcs.structure.model import Column, Lift, Structure


def _unheld_length(structure: Structure, name: str, level: str) -> float:
    """Between the places where its top is held. A free end counts twice."""
    top = structure.storey(level).plan.wall_tops[name]
    held = top.held_across
    reached, gaps = held[0][0], [2 * held[0][0]]
    for start, end in held:
        gaps.append(start - reached)
        reached = max(reached, end)
    return max(*gaps, 2 * (top.stations[-1] - reached))


def effective_height(structure: Structure, lift: Lift) -> float:
    """Ours: it is pinned at each floor. Where no floor holds it, it spans along its length."""
    storey, below = structure.storey(lift.level), structure.below(lift.level)
    decks = (bearing.slab.deck for bearing in storey.plan.wall_tops[lift.column].bearings)
    clear = storey.height - min((deck.thickness for deck in decks if deck), default=0.0)
    gaps = (_unheld_length(structure, lift.column, s.level) for s in (storey, below) if s)
    return round(max(clear, *gaps), 3)


def _given(wall: Column) -> Given:
    found = Given()
    for entry in wall.wall_bars:
        found = Given(entry.vertical or found.vertical, entry.horizontal or found.horizontal)
    return found


def _telling(cases: Sequence[WallCase], length: float) -> list[WallCase]:
    """A case cannot govern if another is as bad at both ends, in bending and in shear."""
    rows = []
    for axial, M, V, (top, foot), change, _ in cases:
        bending = 6 * M / length
        lesser = min(abs(top), abs(foot)) * np.sign(top * foot)
        across = max(abs(top), abs(foot)), lesser, change
        rows.append([axial.N + bending, bending - axial.N, V, *across])
    sizes = np.round(rows, 4)
    _, distinct = np.unique(sizes, axis=0, return_index=True)
    covers = (sizes[distinct, None] >= sizes[distinct]).all(axis=2)
    least = min(range(len(cases)), key=lambda number: round(cases[number].axial.N, 6))
    return [cases[i] for i in sorted({least, *distinct[covers.sum(axis=0) == 1].tolist()})]


def design_walls(forces: ColumnForces, mat: Materials, ties: Ties) -> dict[Lift, DesignedWall]:
    structure, found = forces.layouts.structure, {}
    for name in structure.storeys[0].walls:
        for lift in reversed(structure.stacks[name]):
            column, storey = structure.column(lift), structure.storey(lift.level)
            tie, junction = ties.vertical.get(lift), junction_force(forces, lift)
            depths = structure.beam_depths(lift) if lift == structure.stacks[name][-1] else []
            wall = Wall(
                millimetres(column.size[0], "L"),
                millimetres(column.size[1], "t"),
                millimetres(storey.height, "H"),
                millimetres(effective_height(structure, lift), "l_0"),
                mat.covers["column"],
                in_sway_frame=not forces.is_braced,
                least_ratio=en1992.LEAST_STEEL_FOR_STIFFNESS * forces.whole.counts_second_order,
                tie=tie.found if tie else None,
                junction=Value("ΔF", junction, "kN", forces.solved.source) if junction else None,
                meets_fire=storey in structure.above_ground,
                head_depth=1000 * min(depths) if depths else None,
            )
            cases = _telling(list(wall_cases(forces, lift)), column.size[0])
            try:
                found[lift] = design_wall(mat, wall, cases, _given(column))
            except NoRoomError:
                raise NoRoomError(f"wall {name} below level {lift.level}", column.line) from None
    return found
