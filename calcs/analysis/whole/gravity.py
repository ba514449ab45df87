"""The whole building under its vertical loads."""

from dataclasses import field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcs.analysis.whole.effects import Effects
from calcs.analysis.whole.frame import Array, Indices, Loads, Solution, Solver
from calcs.analysis.whole.loads import OWN, PARTS, VARIABLE, Vertical, vertical_loads
from calcs.analysis.whole.model import Model
from calcs.frozen import frozen
from calcs.structure.model import Structure

MOST_PATTERNS = 600
"""Past this many loaded pieces, those that are far apart are loaded together."""
_AT_ONCE = 32


class Bounds(NamedTuple):
    low: Array
    high: Array


@frozen(eq=False)
class Gravity:
    """Its two cases are G and Q, characteristic, with every panel loaded."""

    model: Model
    solver: Solver
    rows: Effects
    applied: Vertical
    loads: Loads
    solution: Solution
    effects: Array
    _groups: dict[bytes, Indices] = field(default_factory=dict, init=False)

    @cached_property
    def totals(self) -> Array:
        return self.applied.totals(len(self.model.frame.lengths))

    def _pieces(self, G: float, Q: float) -> Loads:
        """A case for each piece that may be loaded or not."""
        factors = np.repeat([[G], [G], [Q]], self.totals.shape[1], axis=1)
        is_loaded = (np.abs(factors[:, :, None] * self.totals) > 1e-9).any(axis=0)
        if (key := is_loaded.tobytes()) not in self._groups:
            self._groups[key] = _grouped(self.model, np.nonzero(is_loaded)[0])
        groups = np.full(is_loaded.shape, -1)
        groups[is_loaded] = self._groups[key]
        return self.applied.as_loads(self.model, factors, np.stack([groups] * len(PARTS)))

    def patterns(self, G: float, Q: float) -> Bounds:
        """The least and the greatest of each effect, when any piece may have these loads or not."""
        every, (total, size) = self._pieces(G, Q), np.zeros((2, len(self.effects)))
        for first in range(0, every.cases, _AT_ONCE):
            loads = every.some(first, min(_AT_ONCE, every.cases - first))
            parts = self.rows.parts(loads, self.solver.end_forces(loads))
            ones = np.ones(loads.cases)
            total += np.concatenate([part @ ones for part in parts])
            size += np.concatenate([np.abs(part, out=part) @ ones for part in parts])
        return Bounds((total - size) / 2, (total + size) / 2)

    def patterns_at_feet(self) -> list[Bounds]:
        """The same of the axial force at each of the structure's feet, under G and under Q."""
        members = np.array([self.model.columns[lift] for lift in self.model.structure.feet])
        found = self.solver.axial_forces(members, [self._pieces(1, 0), self._pieces(0, 1)])
        return [Bounds(np.minimum(N, 0).sum(axis=1), np.maximum(N, 0).sum(axis=1)) for N in found]


def _grouped(model: Model, members: Indices) -> Indices:
    """Each joins the group whose nearest member is furthest from it."""
    groups = np.arange(len(members))
    if len(members) <= MOST_PATTERNS:
        return groups
    x, y, z = model.frame.nodes[model.frame.ends[members]].mean(axis=1).T.copy()
    rest = slice(MOST_PATTERNS, None)

    def from_the_rest(of: slice | int) -> Array:
        """Squared distances."""
        dx, dy, dz = (each[rest] - each[of, None] for each in (x, y, z))
        return np.asarray(dx**2 + dy**2 + dz**2)

    nearest = from_the_rest(slice(MOST_PATTERNS))
    for i in range(MOST_PATTERNS, len(members)):
        groups[i] = group = nearest[:, i - MOST_PATTERNS].argmax()
        np.minimum(nearest[group], from_the_rest(i), out=nearest[group])
    return groups


def _keep_freed_memory() -> None:
    """Once it has freed a block this large, glibc reuses smaller ones.

    Otherwise each of our arrays is fetched from the system afresh, which doubles their cost.
    """
    np.empty(30_000_000, dtype=np.uint8)


def solve_gravity(structure: Structure, modulus: float, concrete: float, staged: bool) -> Gravity:
    """If `staged`, each floor's own weight goes on the storeys that are built by then."""
    _keep_freed_memory()
    model = Model(structure, modulus)
    solver, applied = Solver(model.frame), vertical_loads(model, concrete)
    factors = np.ones((len(PARTS), len(model.storeys)))
    cases = np.zeros((*factors.shape, 2), dtype=np.intp)
    cases[VARIABLE] = 1
    loads = applied.as_loads(model, factors, cases)
    factors[OWN] = not staged
    movements, forces = solver.solve(applied.as_loads(model, factors, cases))
    for storey in range(len(structure.storeys)) if staged else ():
        stage = _stage(model, applied, storey)
        movements[..., :1] += stage.movements
        forces[..., :1] += stage.forces
    solution, rows = Solution(movements, forces), Effects(model, applied.points)
    return Gravity(model, solver, rows, applied, loads, solution, rows.read(loads, solution))


def _stage(model: Model, applied: Vertical, storey: int) -> Solution:
    frame, storeys = model.frame, np.array(model.storeys)
    unbuilt = frame.nodes[:, 2] > model.structure.storeys[storey].z + 1e-6
    # What is not yet built is held still, and is too thin to restrain the rest.
    sides = np.where((storeys > storey)[:, None], 1e-9, frame.sides)
    so_far = replace(frame, sides=sides, fixed=frame.fixed | unbuilt[:, None])
    factors = np.zeros((len(PARTS), len(storeys)))
    factors[OWN] = storeys == storey
    cases = np.zeros((*factors.shape, 2), dtype=np.intp)
    return Solver(so_far).solve(applied.as_loads(model, factors, cases))
