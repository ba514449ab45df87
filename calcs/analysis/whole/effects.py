"""Reads every force that design needs out of a solution, as one long column for each case."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise

import numpy as np
from scipy import sparse

from calcs.analysis.whole.frame import Array, Indices, Loads, Solution, whole_numbers
from calcs.analysis.whole.model import Model
from calcs.structure.model import Lift
from calcs.structure.plan import Joint

STEPS = 24
"""Along each piece of a beam. There is also a station on each side of every point load."""
_HAIR = 1e-7
_LOADS_AT_ONCE = 500
"""So that the arrays stay in the processor's cache."""
COLUMN_EFFECTS = ("N", "N_top", "top_x", "foot_x", "top_y", "foot_y", "H_x", "H_y")
"""On the column's own axes. N is compression. Moments are of one sign where they put one face in
tension, and a positive one at the foot tips what is below it the way that a positive H pushes."""
FOOT_EFFECTS = ("H_x", "M_x", "H_y", "M_y")
"""On the plan's axes."""


def _moments_on_walls(
    model: Model, across: Mapping[tuple[Lift, Joint], Sequence[tuple[int, int]]]
) -> sparse.csr_array:
    """From the bending moment at each end of each beam."""
    found = sparse.lil_array((len(across), 2 * model.beam_count))
    for row, ((lift, _), ends) in enumerate(across.items()):
        along = model.structure.column(lift).axis("x")
        for member, end in ends:
            found[row, 2 * member + end] = model.frame.axes[member, 1, :2] @ along
    return sparse.csr_array(found)


class Effects:
    """Knows which row is which."""

    def __init__(self, model: Model, points: Array) -> None:
        """`points` are the point loads, whose second and third columns say where they act."""
        self.model, beams = model, model.beam_count
        lengths = model.frame.lengths[:beams]
        member, at = whole_numbers(points[:, 1]), points[:, 2]
        inside = (at > _HAIR) & (at < lengths[member] - _HAIR)
        members = np.concatenate([np.repeat(np.arange(beams), STEPS + 1), *[member[inside]] * 2])
        even = np.outer(lengths, np.linspace(0, 1, STEPS + 1)).ravel()
        xs = np.concatenate([even, at[inside] - _HAIR, at[inside] + _HAIR])
        order = np.lexsort((xs, members))
        self.members, self.xs = members[order], xs[order]
        self.firsts = np.searchsorted(self.members, np.arange(beams + 1))
        """The first station of each beam's piece."""
        stations, ends = np.arange(len(xs)), 12 * self.members
        self._to_sagging = sparse.csr_array(
            (
                np.concatenate([np.ones(len(xs)), self.xs]),
                (np.tile(stations, 2), np.concatenate([ends + 4, ends + 2])),
            ),
            (len(xs), 12 * len(model.frame.lengths)),
        )
        self.feet = {lift.column: i for i, lift in enumerate(model.structure.feet)}
        counts = [len(xs), len(xs), 2 * beams, beams, 2 * beams]
        counts += [len(COLUMN_EFFECTS) * len(model.columns), len(FOOT_EFFECTS) * len(self.feet)]
        across = model.across_walls()
        self._across = _moments_on_walls(model, across)
        counts.append(len(across))
        parts = [slice(*ends) for ends in pairwise(accumulate(counts, initial=0))]
        self.sagging, self.shear, self.torque, self.tension, self.sideways = parts[:5]
        self.columns, self._feet, on_walls = parts[5:]
        self.on_walls: dict[Lift, dict[int, Joint]] = {}
        """The moment about a wall's top at each joint where beams cross it."""
        for row, (lift, joint) in enumerate(across, on_walls.start):
            self.on_walls.setdefault(lift, {})[row] = joint

    def column(self, lift: Lift, effect: str) -> int:
        number = self.model.columns[lift] - self.model.beam_count
        return int(self.columns.start + len(COLUMN_EFFECTS) * number + COLUMN_EFFECTS.index(effect))

    def of_columns(self, effect: str) -> slice:
        first = self.columns.start + COLUMN_EFFECTS.index(effect)
        return slice(first, self.columns.stop, len(COLUMN_EFFECTS))

    def foot(self, column: str, effect: str) -> int:
        return int(
            self._feet.start + len(FOOT_EFFECTS) * self.feet[column] + FOOT_EFFECTS.index(effect)
        )

    def stations(self, members: range) -> slice:
        return slice(int(self.firsts[members.start]), int(self.firsts[members.stop]))

    def read(self, loads: Loads, solution: Solution) -> Array:
        return np.vstack(self.parts(loads, solution.forces))

    def parts(self, loads: Loads, forces: Array) -> list[Array]:
        """The same rows in new arrays, from the end forces, and not yet joined."""
        beams, columns = np.split(forces, [self.model.beam_count])
        sagging = np.asarray(self._to_sagging @ forces.reshape(-1, loads.cases))
        shear = beams[:, 2].take(self.members, axis=0)
        for places, force, moment in self._to_the_left(loads):
            np.subtract.at(sagging.reshape(-1), places, moment)
            np.subtract.at(shear.reshape(-1), places, force)
        own = np.stack(
            [
                *(columns[:, 0], -columns[:, 6], columns[:, 11], -columns[:, 5]),
                *(-columns[:, 10], columns[:, 4], -columns[:, 1], -columns[:, 2]),
            ],
            axis=1,
        )
        feet = own[: len(self.feet)]
        axes = self.model.frame.axes[self.model.beam_count :][: len(feet), 1:, :2]
        H, M = (np.einsum("fwk,fwc->fkc", axes, feet[:, pair]) for pair in ([6, 7], [3, 5]))
        parts = (
            sagging,
            shear,
            *(beams[:, [3, 9]], -beams[:, 0], beams[:, [5, 11]]),
            own,
            np.stack([H[:, 0], M[:, 0], H[:, 1], M[:, 1]], axis=1),
            self._across @ beams[:, [4, 10]].reshape(-1, loads.cases),
        )
        return [part.reshape(-1, loads.cases) for part in parts]

    def _pairs(self, table: Array) -> tuple[Array, Indices]:
        """The table's columns, with each load once for each station of its member; and those."""
        member = whole_numbers(table[:, 1])
        counts = self.firsts[member + 1] - self.firsts[member]
        starts = np.repeat(self.firsts[member] - np.cumsum(counts) + counts, counts)
        return np.repeat(table.T, counts, axis=1), starts + np.arange(counts.sum())

    def _to_the_left(self, loads: Loads) -> Iterator[tuple[Indices, Array, Array]]:
        """The part of each load between each station and its member's first end, and its moment.

        They follow their places in a flat table of stations by cases.
        """
        for row in range(0, len(loads.lines), _LOADS_AT_ONCE):
            lines, stations = self._pairs(loads.lines[row : row + _LOADS_AT_ONCE])
            case, _, start, end, first, last = lines
            x = self.xs[stations]
            reach = np.clip(x, start, end) - start
            grown = (last - first) * reach / (end - start)
            force = reach * (first + grown / 2)
            moment = force * (x - start) - reach**2 * (first / 2 + grown / 3)
            yield stations * loads.cases + whole_numbers(case), force, moment
        (case, _, at, size), stations = self._pairs(loads.points)
        arm = self.xs[stations] - at
        passed = size * (arm > 0)
        yield stations * loads.cases + whole_numbers(case), passed, passed * arm
