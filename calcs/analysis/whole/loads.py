"""The loads on the space frame."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import get_args

import numpy as np

from calcs.analysis.hand.span import resultants
from calcs.analysis.whole.frame import Array, Indices, Loads, whole_numbers
from calcs.analysis.whole.model import Model
from calcs.frozen import frozen
from calcs.loading import through_slabs, wind
from calcs.loading.applied import Applied, Part
from calcs.loading.forms import Distributed, Point, clipped
from calcs.project.grid import DIRECTIONS, Direction
from calcs.structure.plan import Beam, Plan

PARTS: tuple[Part, ...] = get_args(Part)
OWN, PERMANENT, VARIABLE = range(3)


@frozen
class Vertical:
    """Tables as in `Loads`, but each row starts with its part and its member."""

    lines: Array
    points: Array
    weights: Array
    torques: Array

    def as_loads(self, model: Model, factors: Array, cases: Indices) -> Loads:
        """`factors` go by part and member. `cases` go by those and by whether the load lifts.

        A load whose case is negative is left out.
        """
        found = []
        for table, sizes in (
            (self.lines, 2),
            (self.points, 1),
            (self.weights, 1),
            (self.torques, 2),
        ):
            part, member = whole_numbers(table[:, :2]).T
            rows = table.copy()
            rows[:, 0] = cases[part, member, whole_numbers(table[:, -sizes:].sum(axis=1) < 0)]
            rows[:, -sizes:] *= factors[part, member, None]
            found.append(rows[(rows[:, 0] >= 0) & rows[:, -sizes:].any(axis=1)])
        lines, points, weights, torques = found
        # A load on a joint reaches it without passing through a member.
        member = whole_numbers(points[:, 1])
        at_end = points[:, 2] > model.frame.lengths[member] - 1e-9
        on_joint = at_end | (points[:, 2] < 1e-9)
        nodes = model.frame.ends[member, whole_numbers(at_end)]
        nodal = np.column_stack([points[:, 0], nodes, np.full(len(nodes), 2), -points[:, 3]])
        return Loads(
            max(int(cases.max()) + 1, 1),
            nodal[on_joint],
            lines,
            points[~on_joint],
            weights,
            torques,
        )

    def totals(self, members: int) -> Array:
        """By part and member: the load that presses, and the load that lifts."""
        found = np.zeros((len(PARTS), members, 2))
        start, end, first, last = self.lines[:, 2:].T
        forces = (end - start) * (first + last) / 2, self.points[:, 3], self.weights[:, 2]
        for table, force in zip((self.lines, self.points, self.weights), forces, strict=True):
            part, member = whole_numbers(table[:, :2]).T
            np.add.at(found, (part, member, whole_numbers(force < 0)), force)
        return found


def vertical_loads(model: Model, concrete: float) -> Vertical:
    structure, lines, points, torques = model.structure, [], [], [np.empty((0, 5))]
    on_plans: dict[Plan, tuple[Array, Array]] = {}
    for storey in structure.storeys:
        plan = storey.plan
        first = model.beams[storey.level, plan.beams[0]].start
        if plan not in on_plans:
            applied = through_slabs.all_loads(plan, structure.building, concrete)
            members = {beam: model.beams[storey.level, beam] for beam in plan.beams}
            on_plans[plan] = _by_member(applied, members, model.frame.lengths, first)
        lines.append(on_plans[plan][0] + (0, first, 0, 0, 0, 0))
        points.append(on_plans[plan][1] + (0, first, 0, 0))
        for moment, is_left in through_slabs.twisting(plan, structure.building, concrete):
            torques += _at_ends(moment, is_left, model.beams[storey.level, moment.beam])
    columns = np.arange(model.beam_count, len(model.frame.lengths))
    frame = model.frame
    volumes = (frame.fullness * frame.sides.prod(axis=1) * frame.lengths)[columns]
    weights = np.column_stack([np.full(len(columns), OWN), columns, concrete * volumes])
    return Vertical(np.vstack(lines), np.vstack(points), weights, np.vstack(torques))


def _at_ends(moment: Applied, is_left: bool, members: range) -> list[Array]:
    """A piece's two ends share a torque as they would a load on a simple span."""
    beam, load, found = moment.beam, moment.load, []
    for i, (start, end) in enumerate(pairwise(beam.stations)):
        own: Distributed | Point | None
        if isinstance(load, Point):
            own = load if beam.piece_at(load.at) == i else None
        else:
            own = clipped(load, start, end)
        for size, at in resultants(own) if own else ():
            second = size * (at - start) / (end - start)
            place = PARTS.index(moment.part), members[i], 1 if is_left else -1
            found.append(np.array([[*place, size - second, second]]))
    return found


def _by_member(
    applied: Sequence[Applied], members: Mapping[Beam, range], lengths: Array, first: int
) -> tuple[Array, Array]:
    """Members are counted from the level's first. Stations are rounded, so each is stretched."""
    lines, points, own_lengths = [], [], lengths.tolist()
    for beam, load, part, _ in applied:
        ends = (load.at, load.at) if isinstance(load, Point) else (load.start, load.end)
        for i in range(beam.piece_at(ends[0]), beam.piece_at(ends[1]) + 1):
            start, end = beam.stations[i : i + 2]
            k = own_lengths[members[beam][i]] / (end - start)
            place = PARTS.index(part), members[beam][i] - first
            if isinstance(load, Point):
                points.append((*place, k * (load.at - start), load.force))
            elif (own := clipped(load, start, end)) and (own.w_start or own.w_end):
                at = k * (own.start - start), k * (own.end - start)
                lines.append((*place, *at, own.w_start / k, own.w_end / k))
    return np.reshape(lines, (-1, 6)), np.reshape(points, (-1, 4))


def horizontal(forces: Array) -> Loads:
    """From forces along x and y at each node, in each case."""
    node, freedom, case = np.nonzero(forces)
    return Loads(
        forces.shape[2], np.column_stack([case, node, freedom, forces[node, freedom, case]])
    )


def level_forces(model: Model, direction: Direction, forces: Mapping[str, float]) -> Array:
    """At each node, along its six freedoms, from a force on the face of each level.

    A rigid floor cares only for the resultant. Without one, each column takes the face nearest it.
    """
    found, along = np.zeros((len(model.frame.nodes), 6)), DIRECTIONS.index(direction)
    across = 1 - along
    for level, force in forces.items():
        storey = model.structure.storey(level)
        for block, part, at in wind.pushes(model.structure, level, direction):
            joints = [joint for joint in storey.plan.blocks[block] if joint.column]
            nodes = [model.nodes[level, joint] for joint in joints]
            ats = np.array([joint.at[across] for joint in joints])
            lines, which, counts = np.unique(ats.round(1), return_inverse=True, return_counts=True)
            low, high = storey.blocks[block].extent[DIRECTIONS[across]]
            edges = np.clip([low, *(lines[1:] + lines[:-1]) / 2, high], low, high)
            shares = (np.diff(edges) / counts / (high - low))[which]
            short, arms = at[across] - shares @ ats, ats - ats.mean()
            if len(lines) > 1:
                shares += short * arms / (arms @ arms)
            else:
                found[nodes, 5] += force * part * short / len(nodes) * (1 if along else -1)
            found[nodes, along] += force * part * shares
    return found
