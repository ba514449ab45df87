"""A whole unbraced frame by direct stiffness, to first order, with axial shortening."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from calcs.analysis.model import Profile
from calcs.analysis.stiffness import Array, Member, PlaneFrame, area_and_inertia
from calcs.analysis.sway_model import StoreyForces, SwayFrame


class SwaySolution(NamedTuple):
    storeys: list[StoreyForces]
    sways: list[float]
    """Of each level, at its first column."""
    drifts: list[float]
    """Of each storey: the greatest among its columns."""


class SwaySolver:
    def __init__(self, frame: SwayFrame, modulus: float) -> None:
        self.lines = lines = len(frame.lines)
        self.storeys = len(frame.heights)
        xs = list(accumulate(frame.bays, initial=0.0))
        nodes = [(x, z) for z in accumulate(frame.heights, initial=0.0) for x in xs]
        self.loaded = [lines * (i + 1) + frame.reach(i).start for i in range(self.storeys)]
        self.present = np.array([[bool(c) for c in columns] for columns in frame.columns])
        held = [(True, True, not (frame.pinned and there)) for there in self.present[0]]
        held += [(not there,) * 3 for there in self.present.ravel()]

        def member(start: int, end: int, profile: Profile) -> Member:
            area, inertia = area_and_inertia(profile)
            return Member(start, end, modulus * area, modulus * inertia)

        members: list[Member | None] = []
        for storey, (columns, beams) in enumerate(zip(frame.columns, frame.beams, strict=True)):
            top = lines * (storey + 1)
            members += [p and member(top + i - lines, top + i, p) for i, p in enumerate(columns)]
            members += [p and member(top + i, top + i + 1, p) for i, p in enumerate(beams)]
        self.built = np.array([bool(found) for found in members])
        self.frame = PlaneFrame(nodes, held, list(filter(None, members)))

    def lateral_stiffness(self) -> Array:
        """The force at each level for a unit sway of each level."""
        rows = np.cumsum(self.frame.free)[3 * np.array(self.loaded)] - 1
        return np.linalg.inv(self.frame.flexibility[np.ix_(rows, rows)]).astype(np.float64)

    def solve(self, forces: Sequence[float]) -> SwaySolution:
        """Each force acts at its level's first column."""
        nodal = np.zeros(((self.storeys + 1) * self.lines, 3))
        nodal[self.loaded, 0] = forces
        ends = np.zeros((len(self.built), 6))
        movements, ends[self.built] = self.frame.solve([], nodal)
        storeys = []
        for members in ends.reshape(self.storeys, -1, 6):
            columns, beams = members[: self.lines].T, members[self.lines :].T
            parts = (
                columns[3],
                columns[1],
                columns[5],
                columns[2],
                beams[4],
                -beams[2],
                -beams[5],
                beams[3],
            )
            storeys.append(StoreyForces(*(tuple(part.tolist()) for part in parts)))
        sways = movements[:, 0].reshape(-1, self.lines)
        drifts = (np.abs(np.diff(sways, axis=0)) * self.present).max(axis=1)
        return SwaySolution(storeys, movements[self.loaded, 0].tolist(), drifts.tolist())


def share_by_stiffness(solvers: Sequence[SwaySolver], forces: Sequence[float]) -> list[list[float]]:
    """Each frame's part of the force at each level, if the floors make them all sway alike."""
    matrices = [solver.lateral_stiffness() for solver in solvers]
    together = np.zeros((len(forces), len(forces)))
    for matrix in matrices:
        together[: len(matrix), : len(matrix)] += matrix
    sways = np.linalg.solve(together, forces)
    return [(matrix @ sways[: len(matrix)]).tolist() for matrix in matrices]
