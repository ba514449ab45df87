"""A space frame by direct stiffness, in kN and m. It knows nothing of buildings.

z is up. A member's own x runs from its first end to its second. Its twelve end forces act on it,
along and then about its own x, y and z, at each end in turn.
"""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu

from calcs.frozen import frozen

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]

POISSON = 0.2
SHEAR_AREA = 5 / 6
IN_PLAN = [0, 1, 5]
"""The freedoms that a rigid floor ties."""
_GAUSS_AT, _GAUSS_WEIGHT = np.polynomial.legendre.leggauss(3)


@frozen
class Frame:
    nodes: Array
    ends: Indices
    axes: Array
    """Each member's own x, y and z, as rows."""
    lengths: Array
    sides: Array
    """Of each rectangular section, along its own y and z."""
    fullness: Array
    """Each member's area, over that of its rectangle. A round one has that of equal stiffness."""
    arms: Array
    """In plan, from the node to each end of each member. They carry vertical force."""
    fixed: NDArray[np.bool_]
    """Six for each node."""
    floors: Indices
    """The rigid floor that each node is in, or -1."""
    modulus: float
    torsion: Array
    """The part of each member's gross torsional stiffness that is counted."""
    upright: Array
    """A factor on each member's stiffness against bending and shear along its own z."""
    sheared: NDArray[np.bool_]
    """Whether each member deforms in shear."""


class Loads(NamedTuple):
    """Tables, in which each row starts with its case and its node or member."""

    cases: int
    nodal: Array = np.empty((0, 4))
    """Then the freedom, and the force."""
    lines: Array = np.empty((0, 6))
    """Downward on a level member: its start and end, and the load at each."""
    points: Array = np.empty((0, 4))
    """Downward on a level member: where it acts, and the force."""
    weights: Array = np.empty((0, 3))
    """The whole weight of an upright member."""
    torques: Array = np.empty((0, 5))
    """Of load beside a level member: 1 on its left or -1, and each end's share of its moment."""

    def some(self, first: int, count: int) -> "Loads":
        """These cases alone, numbered from nil."""
        tables = [t[(first <= t[:, 0]) & (t[:, 0] < first + count)] for t in self[1:]]
        for table in tables:
            table[:, 0] -= first
        return Loads(count, *tables)


class Solution(NamedTuple):
    """The case is the last index."""

    movements: Array
    """Six for each node."""
    forces: Array
    """Twelve for each member."""


def whole_numbers(column: Array | NDArray[np.bool_]) -> Indices:
    return column.astype(np.intp)


def torsion_constants(sides: Array) -> Array:
    """Of rectangles, by the usual approximation to Saint-Venant's series."""
    short, long = sides.min(axis=1), sides.max(axis=1)
    ratio = short / long
    return np.asarray(long * short**3 * (1 / 3 - 0.21 * ratio * (1 - ratio**4 / 12)))


def _own_stiffness(frame: Frame) -> Array:
    L, (y, z), E = frame.lengths, frame.sides.T, frame.modulus
    k = np.zeros((len(L), 12, 12))
    GJ = frame.torsion * E / (2 + 2 * POISSON) * torsion_constants(frame.sides)
    for i, size in ((0, E * frame.fullness * y * z / L), (3, GJ / L)):
        k[:, i, i] = k[:, i + 6, i + 6] = size
        k[:, i, i + 6] = k[:, i + 6, i] = -size
    shape = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    eased = np.outer([0, 1, 0, -1], [0, 1, 0, -1])
    for freedoms, I, depth, sense in (
        ([1, 5, 7, 11], z * y**3 / 12, y, 1),
        ([2, 4, 8, 10], frame.upright * y * z**3 / 12, z, -1),
    ):
        # Timoshenko's 12 EI / (G A_v L²).
        phi = (frame.sheared * (2 + 2 * POISSON) / SHEAR_AREA * (depth / L) ** 2)[:, None, None]
        own = (shape + phi * eased) / (1 + phi)
        scale = np.column_stack([1 / L, np.full_like(L, sense)] * 2)
        block = (E * I / L)[:, None, None] * own * scale[:, :, None] * scale[:, None, :]
        k[:, np.array(freedoms)[:, None], freedoms] = block
    return k


def fixed_end_forces(frame: Frame, loads: Loads) -> sparse.csr_array:
    """Twelve rows a member. A sloping load is three point loads, which is exact for the ends."""
    case, member, start, end, first, last = (column[:, None] for column in loads.lines.T)
    part = (1 + _GAUSS_AT) / 2
    lumps = np.broadcast_arrays(
        case,
        member,
        start + part * (end - start),
        (first + part * (last - first)) * _GAUSS_WEIGHT * (end - start) / 2,
    )
    case, member, a, P = np.hstack([np.reshape(lumps, (4, -1)), loads.points.T])
    L = frame.lengths[whole_numbers(member)]
    b = L - a
    parts = [
        (case, member, 2, P * b**2 * (3 * a + b) / L**3),
        (case, member, 4, -P * a * b**2 / L**2),
        (case, member, 8, P * a**2 * (a + 3 * b) / L**3),
        (case, member, 10, P * a**2 * b / L**2),
        *((*loads.weights.T[:2], i, loads.weights[:, 2] / 2) for i in (0, 6)),
        *(
            (*loads.torques.T[:2], 3 + 6 * end, loads.torques[:, 2] * loads.torques[:, 3 + end])
            for end in (0, 1)
        ),
    ]
    rows = whole_numbers(np.concatenate([12 * m + i for _, m, i, _ in parts]))
    cases = whole_numbers(np.concatenate([c for c, *_ in parts]))
    sizes = np.concatenate([size for *_, size in parts])
    return sparse.csr_array((sizes, (rows, cases)), (12 * len(frame.lengths), loads.cases))


def _from_freedoms(blocks: Array, freedoms: Indices, count: int) -> sparse.csr_array:
    """The rows of every block, each of which acts on its own freedoms. Those at -1 are fixed."""
    columns = np.broadcast_to(freedoms[:, None], blocks.shape)
    kept = (columns >= 0) & (blocks != 0)
    firsts = np.concatenate([[0], kept.sum(axis=2).cumsum()])
    return sparse.csr_array((blocks[kept], columns[kept], firsts), (freedoms.size, count))


class Solver:
    """The stiffness is factorised once, for any number of cases."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.freedoms, self.links = self._number_freedoms()
        self.count = int(self.freedoms.max()) + 1
        turn = np.zeros((len(frame.ends), 2, 6, 6))
        turn[:, :, :3, :3] = turn[:, :, 3:, 3:] = frame.axes[:, None]
        ties = self.links[frame.ends]
        ties[:, :, 2, 3], ties[:, :, 2, 4] = frame.arms[:, :, 1], -frame.arms[:, :, 0]
        to_own = np.zeros((len(frame.ends), 12, 12))
        to_own[:, :6, :6], to_own[:, 6:, 6:] = (turn @ ties).swapaxes(0, 1)
        of_members = self.freedoms[frame.ends].reshape(-1, 12)
        self._to_nodes = _from_freedoms(self.links, self.freedoms, self.count)
        to_forces = _own_stiffness(frame) @ to_own
        self._to_forces = _from_freedoms(to_forces, of_members, self.count)
        self._from_ends = sparse.csr_array(_from_freedoms(to_own, of_members, self.count).T)
        k = to_own.swapaxes(1, 2) @ to_forces
        rows, columns = np.broadcast_arrays(of_members[:, :, None], of_members[:, None])
        kept = (rows >= 0) & (columns >= 0) & (k != 0)
        stiffness = sparse.csc_array((k[kept], (rows[kept], columns[kept])), (self.count,) * 2)
        # Relaxed supernodes would pad the factors with zeros, which every case then pays for.
        self._factors = splu(
            stiffness,
            "MMD_AT_PLUS_A",
            diag_pivot_thresh=0.0,
            relax=1,
            options={"SymmetricMode": True},
        )

    def _number_freedoms(self) -> tuple[Indices, Array]:
        """Each node's, with -1 where it is fixed; and how the node moves with them."""
        frame = self.frame
        owners = np.arange(6 * len(frame.nodes)).reshape(-1, 6)
        links = np.tile(np.eye(6), (len(frame.nodes), 1, 1))
        tied = np.flatnonzero(frame.floors >= 0)
        _, firsts, which = np.unique(frame.floors[tied], return_index=True, return_inverse=True)
        leaders = tied[firsts][which]
        owners[tied[:, None], IN_PLAN] = owners[leaders[:, None], IN_PLAN]
        x, y, _ = (frame.nodes[tied] - frame.nodes[leaders]).T
        links[tied, 0, 5], links[tied, 1, 5] = -y, x
        free = np.setdiff1d(owners, owners[frame.fixed])
        numbers = np.full(owners.size, -1)
        numbers[free] = np.arange(len(free))
        return numbers[owners], links

    def _on_freedoms(self, loads: Loads, held: sparse.csr_array) -> sparse.csr_array:
        found = -(self._from_ends @ held)
        if len(loads.nodal):
            case, node, freedom = whole_numbers(loads.nodal[:, :3]).T
            shape = self.freedoms.size, loads.cases
            nodal = sparse.csr_array((loads.nodal[:, 3], (6 * node + freedom, case)), shape)
            found = found + self._to_nodes.T @ nodal
        return sparse.csr_array(found)

    def nodal_forces(self, loads: Loads) -> Array:
        found = np.zeros((len(self.frame.nodes), 6, loads.cases))
        case, node, freedom = whole_numbers(loads.nodal[:, :3]).T
        np.add.at(found, (node, freedom, case), loads.nodal[:, 3])
        return found

    def displacements(self, forces: Array) -> Array:
        """Of the freedoms, under forces on them."""
        return np.asarray(self._factors.solve(forces))

    def _solve(self, loads: Loads) -> tuple[Array, Array]:
        """How the freedoms move, and the end forces."""
        held = fixed_end_forces(self.frame, loads)
        on_freedoms = self._on_freedoms(loads, held).toarray()
        moved = np.ascontiguousarray(self.displacements(on_freedoms))
        forces, own = self._to_forces @ moved, held.tocoo()
        forces[own.row, own.col] += own.data
        return moved, forces.reshape(-1, 12, loads.cases)

    def solve(self, loads: Loads) -> Solution:
        moved, forces = self._solve(loads)
        return Solution((self._to_nodes @ moved).reshape(-1, 6, loads.cases), forces)

    def end_forces(self, loads: Loads) -> Array:
        return self._solve(loads)[1]

    def axial_forces(self, members: Indices, each: Sequence[Loads]) -> list[Array]:
        """At their first ends. By reciprocity, it takes one solution a member, not one a case."""
        rows, found = 12 * members, []
        influences = self.displacements(self._to_forces[rows].toarray().T)
        for loads in each:
            held = fixed_end_forces(self.frame, loads)
            found.append((self._on_freedoms(loads, held).T @ influences).T + held[rows].toarray())
        return found

    def out_of_balance(self, loads: Loads, solution: Solution) -> Array:
        """At each node, from the end forces alone. A floor or a support takes the rest."""
        frame = self.frame
        own = solution.forces.reshape(len(frame.ends), 2, 2, 3, -1)
        forces = np.einsum("mij,mekic->mekjc", frame.axes, own).reshape(len(frame.ends), 2, 6, -1)
        forces[:, :, 3] += frame.arms[:, :, 1, None] * forces[:, :, 2]
        forces[:, :, 4] -= frame.arms[:, :, 0, None] * forces[:, :, 2]
        left = self.nodal_forces(loads)
        np.subtract.at(left, frame.ends, forces)
        left[frame.fixed] = 0
        left[np.flatnonzero(frame.floors >= 0)[:, None], IN_PLAN] = 0
        return left
