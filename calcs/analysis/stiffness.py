"""The direct stiffness method for plane frames, which checks the hand methods.

It imports nothing from them. It finds second moments of area, nodal loads and internal forces
for itself, by integration, so that a fault in any hand formula shows as a difference.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from calcs.analysis.model import Profile, Side, SubFrame
from calcs.frozen import frozen
from calcs.loading.forms import Couple, Distributed, Load, Loads, Point

Array: TypeAlias = NDArray[np.float64]

# Three Gauss points are exact for a linear load times a cubic shape function.
_GAUSS = [(0.5 - math.sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + math.sqrt(0.15), 5 / 18)]
_SAMPLES = 8


@lru_cache(maxsize=1024)
def area_and_inertia(profile: Profile) -> tuple[float, float]:
    layers = [(profile.flange_width, 0.0, profile.flange_depth)]
    layers.append((profile.b, profile.flange_depth, profile.h))
    area, first, second = (
        sum(width * (bottom**n - top**n) / n for width, top, bottom in layers) for n in (1, 2, 3)
    )
    return area, second - first**2 / area


def lumps(load: Load, up_to: float = math.inf) -> list[tuple[float, float]]:
    """Positions and forces that integrate exactly as the load does, as far as `up_to`."""
    found = []
    if isinstance(load, Point) and load.at < up_to:
        found.append((load.at, load.force))
    elif isinstance(load, Distributed) and load.start < up_to:
        start, end, w_start, w_end = load
        reach = min(end, up_to) - start
        rise = (w_end - w_start) * reach / (end - start)
        for position, weight in _GAUSS:
            found.append((start + position * reach, (w_start + rise * position) * weight * reach))
    return found


@lru_cache(maxsize=1024)
def resultant(loads: Loads) -> tuple[float, float]:
    """The downward force, and the clockwise moment about the left end."""
    forces = [lump for load in loads for lump in lumps(load)]
    couples = sum(load.moment for load in loads if isinstance(load, Couple))
    return sum(force for _, force in forces), couples + sum(at * force for at, force in forces)


def load_to_left(loads: Loads, x: float) -> tuple[float, float]:
    """The downward force left of `x`, and the sagging moment that it causes at `x`."""
    total = moment = 0.0
    for load in loads:
        for at, force in lumps(load, x):
            total += force
            moment -= force * (x - at)
        if isinstance(load, Couple) and load.at < x:
            moment += load.moment
    return total, moment


@lru_cache(maxsize=1024)
def _samples(loads: Loads, length: float) -> list[tuple[float, float]]:
    places = (length * (i + 0.5) / _SAMPLES for i in range(_SAMPLES))
    return [(x, load_to_left(loads, x)[1]) for x in places]


@lru_cache(maxsize=1024)
def _nodal_loads(loads: Loads, L: float) -> Array:
    shares = [0.0] * 4
    for load in loads:
        for at, force in lumps(load):
            t = at / L
            shapes = (
                1 - 3 * t**2 + 2 * t**3,
                L * t * (1 - t) ** 2,
                t**2 * (3 - 2 * t),
                L * t**2 * (t - 1),
            )
            shares = [share - force * shape for share, shape in zip(shares, shapes, strict=True)]
        if isinstance(load, Couple):
            t = load.at / L
            slopes = (
                6 * t * (t - 1) / L,
                1 - 4 * t + 3 * t**2,
                6 * t * (1 - t) / L,
                t * (3 * t - 2),
            )
            shares = [
                share - load.moment * slope for share, slope in zip(shares, slopes, strict=True)
            ]
    return np.array([0, shares[0], shares[1], 0, shares[2], shares[3]])


class Member(NamedTuple):
    start: int
    end: int
    EA: float
    EI: float


class PlaneFrame:
    """Each node moves along x and y and turns anticlockwise; `held` restrains those three."""

    def __init__(
        self,
        nodes: Sequence[tuple[float, float]],
        held: Sequence[tuple[bool, bool, bool]],
        members: Sequence[Member],
    ) -> None:
        self.free = ~np.array(held).ravel()
        nodes_of = np.array([member[:2] for member in members])
        self.freedoms = (3 * nodes_of[:, :, None] + np.arange(3)).reshape(-1, 6)
        ends = np.array(nodes)[nodes_of]
        vectors = ends[:, 1] - ends[:, 0]
        lengths = np.hypot(*vectors.T)
        self.lengths: list[float] = lengths.tolist()
        self.turn = np.array([_rotation(*way) for way in (vectors / lengths[:, None]).tolist()])
        self.local = np.array(
            [_member_stiffness(m.EA, m.EI, L) for m, L in zip(members, self.lengths, strict=True)]
        )
        whole = np.zeros((self.free.size, self.free.size))
        turned = self.turn.transpose(0, 2, 1) @ self.local @ self.turn
        np.add.at(whole, (self.freedoms[:, :, None], self.freedoms[:, None, :]), turned)
        # Scaling to a unit diagonal keeps a stub beside a slender member well conditioned.
        reduced = whole[np.ix_(self.free, self.free)]
        scale = 1 / np.sqrt(reduced.diagonal())
        self.flexibility = np.linalg.inv(reduced * np.outer(scale, scale)) * np.outer(scale, scale)

    def solve(self, loads: Sequence[Loads], nodal: Array | None = None) -> tuple[Array, Array]:
        """Movements by node, and the six forces on each member's ends in its own axes.

        `loads` are for the first members in order; the rest are unloaded.
        """
        equivalent = np.zeros(self.freedoms.shape)
        forces = np.zeros(self.free.size) if nodal is None else nodal.ravel()
        if loads:
            equivalent[: len(loads)] = list(map(_nodal_loads, loads, self.lengths))
            turned = equivalent[:, None] @ self.turn
            forces = forces + np.bincount(self.freedoms.ravel(), turned.ravel(), self.free.size)
        movements = np.zeros(self.free.size)
        movements[self.free] = self.flexibility @ forces[self.free]
        strained = (self.local @ (self.turn @ movements[self.freedoms, None]))[..., 0]
        return movements.reshape(-1, 3), strained - equivalent


@lru_cache(maxsize=16)
def _rotation(cosine: float, sine: float) -> Array:
    block = np.array([[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]])
    return np.kron(np.eye(2), block).astype(np.float64)


@lru_cache(maxsize=1024)
def _member_stiffness(EA: float, EI: float, L: float) -> Array:
    matrix = np.zeros((6, 6))
    matrix[np.ix_((0, 3), (0, 3))] = EA / L * np.array([[1, -1], [-1, 1]])
    bending = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    arms = np.outer([1, L, 1, L], [1, L, 1, L])
    matrix[np.ix_((1, 2, 4, 5), (1, 2, 4, 5))] = EI / L**3 * arms * bending
    return matrix


@frozen
class Solution:
    """Moments are clockwise on the member. End forces include a load that stands on a support."""

    loads: Sequence[Loads]
    end_moments: list[tuple[float, float]]
    end_forces: list[tuple[float, float]]
    columns: dict[tuple[int, Side], tuple[float, float]]

    def moment_at(self, span: int, x: float) -> float:
        from_end = self.end_moments[span][0] + self.end_forces[span][0] * x
        return from_end + load_to_left(self.loads[span], x)[1]

    def greatest_sampled(self, span: int, length: float) -> float:
        """The greatest moment at some even steps along a span."""
        M, V = self.end_moments[span][0], self.end_forces[span][0]
        return max([M + V * x + own for x, own in _samples(self.loads[span], length)])


class SubFrameSolver:
    """Supported joints are held in place, so nothing sways or shortens, and E cancels."""

    def __init__(self, frame: SubFrame) -> None:
        xs = np.cumsum([0, *(beam.length for beam in frame.beams)]).tolist()
        nodes = [(x, 0.0) for x in xs]
        held = [(True, j.support != "free", j.support == "fixed") for j in frame.joints]
        members = []
        for index, beam in enumerate(frame.beams):
            area, inertia = area_and_inertia(beam.profile)
            members.append(Member(index, index + 1, area, inertia / (2 if beam.halved else 1)))
        self.columns: dict[tuple[int, Side], int] = {}
        for index, joint in enumerate(frame.joints):
            for side, column in joint.columns.items():
                self.columns[index, side] = len(members)
                members.append(Member(index, len(nodes), *area_and_inertia(column.profile)))
                nodes.append((xs[index], column.height if side == "above" else -column.height))
                held.append((True, True, not column.pinned))
        self.frame = PlaneFrame(nodes, held, members)

    def solve(self, loads: Sequence[Loads]) -> Solution:
        forces = self.frame.solve(loads)[1].tolist()
        moments = [(-member[2], -member[5]) for member in forces]
        return Solution(
            loads,
            moments[: len(loads)],
            [(member[1], member[4]) for member in forces[: len(loads)]],
            {key: moments[member] for key, member in self.columns.items()},
        )
