"""The whole building under every case: wind, patterns, imperfections and second order."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcs.analysis.whole import loads as on_frame
from calcs.analysis.whole.frame import Array, Loads, Solution
from calcs.analysis.whole.gravity import Bounds, Gravity
from calcs.analysis.whole.sway import Sway
from calcs.codes import bs8110, en1992
from calcs.frozen import frozen
from calcs.loading.cases import Combination
from calcs.project.grid import DIRECTIONS, Direction

GREATEST_INDEX = 0.9
"""Ours. Nearer to buckling than this, a building fails, and its sway is magnified no further."""


class Options(NamedTuple):
    imperfections: bool
    notional: bool
    """BS 8110's notional loads stand in for the imperfections."""
    creep: float
    psi_2: float


@frozen
class SecondOrder:
    """How near one combination is to buckling the building by sway."""

    load: float
    uncracked: float
    """The index, on uncracked sections."""
    sustained: float
    overturning: float
    """About the base, from the lean and the wind: quasi-permanent, and in this combination."""
    creep: float
    stiffness: float
    has_walls: bool

    @property
    def index(self) -> float:
        return self.uncracked / self.stiffness

    @property
    def index_for_walls(self) -> float:
        return self.uncracked * en1992.GAMMA_CE / en1992.CRACKED_WALLS

    @property
    def is_counted(self) -> bool:
        if self.has_walls and self.index_for_walls <= en1992.NEGLIGIBLE_SECOND_ORDER:
            return False
        return self.index > 1 - 1 / (1 + en1992.NEGLIGIBLE_SECOND_ORDER)


@frozen(eq=False)
class Case:
    """Each effect lies between its bounds, whichever spans are loaded."""

    combination: Combination
    permanent: Array
    patterned: Bounds
    wind: Array
    added: Bounds
    """By imperfections and second order. With no wind, the building may lean any way."""

    def bounds_of(self, rows: slice) -> Bounds:
        fixed = self.permanent[rows] + self.wind[rows]
        sides = zip(self.patterned, self.added, strict=True)
        return Bounds(*(fixed + a[rows] + b[rows] for a, b in sides))

    @cached_property
    def bounds(self) -> Bounds:
        return self.bounds_of(slice(None))


class Wind(NamedTuple):
    """Its two cases blow along x and along y."""

    forces: Mapping[Direction, Mapping[str, float]]
    loads: Loads
    solution: Solution
    effects: Array


class Whole:
    def __init__(
        self,
        sway: Sway,
        forces: Mapping[Direction, Mapping[str, float]],
        combinations: Sequence[Combination],
        options: Options,
    ) -> None:
        """`forces` are the wind's on each level, if the frames take it."""
        self.sway, self.options = sway, options
        self.gravity: Gravity = sway.gravity
        self.model, self.rows = self.gravity.model, self.gravity.rows
        self.wind = self._solve_wind(forces)
        self._patterns: dict[float, Bounds] = {}
        self._scaled: dict[tuple[float, float], Bounds] = {}
        self.second_order: dict[Combination, SecondOrder] = {}
        self.cases = [self._design_case(each) for each in combinations]

    def _solve_wind(self, forces: Mapping[Direction, Mapping[str, float]]) -> Wind:
        nodal = [on_frame.level_forces(self.model, way, forces.get(way, {})) for way in DIRECTIONS]
        loads = on_frame.horizontal(np.stack(nodal, axis=2))
        solution = self.gravity.solver.solve(loads)
        return Wind(forces, loads, solution, self.rows.read(loads, solution))

    @cached_property
    def height(self) -> float:
        return self.model.structure.storeys[-1].z

    @cached_property
    def fewest_columns(self) -> int:
        return min(len(storey.columns) for storey in self.model.structure.storeys)

    @cached_property
    def inclination(self) -> float:
        alpha_h = en1992.height_reduction.function(self.height, en1992.LEAST_HEIGHT_REDUCTION)
        alpha_m = en1992.number_reduction.function(self.fewest_columns)
        return float(en1992.inclination.function(alpha_h, alpha_m))

    @cached_property
    def _nothing(self) -> Array:
        return np.zeros(len(self.gravity.effects))

    def patterned(self, G: float, Q: float) -> Bounds:
        """Many combinations have the same."""
        if (G, Q) not in self._scaled:
            self._scaled[G, Q] = self._scale_patterns(G, Q)
        return self._scaled[G, Q]

    def _scale_patterns(self, G: float, Q: float) -> Bounds:
        scale, mix = (G, round(Q / G, 9)) if abs(G) > 1e-9 else (Q, -1.0)
        if not scale:
            return Bounds(*np.zeros((2, len(self.gravity.effects))))
        if mix not in self._patterns:
            self._patterns[mix] = self.gravity.patterns(*((0, 1) if mix < 0 else (1, mix)))
        low, high = self._patterns[mix]
        return Bounds(*(scale * bound for bound in ((low, high) if scale > 0 else (high, low))))

    def first_order(self, combination: Combination, added: Bounds | None = None) -> Case:
        factors, nothing = combination.factors, self._nothing
        wind = nothing
        if combination.direction:
            along = DIRECTIONS.index(combination.direction)
            wind = combination.sense * factors.W * self.wind.effects[:, along]
        return Case(
            combination,
            combination.G_min * self.gravity.effects[:, 0],
            self.patterned(factors.G - combination.G_min, factors.Q),
            wind,
            added or Bounds(nothing, nothing),
        )

    def _axial(self, G: float, Q: float) -> Array:
        """At mid-height of each column, with every panel loaded."""
        foot, top = (self.gravity.effects[self.rows.of_columns(end)] for end in ("N", "N_top"))
        return np.asarray((foot + top) / 2 @ (G, Q))

    def _measure(self, combination: Combination) -> SecondOrder:
        factors, structure = combination.factors, self.model.structure
        heights = self.model.frame.lengths[self.model.beam_count :]
        N = self._axial(factors.G, factors.Q)
        sustained = self.inclination * float(self._axial(1, self.options.psi_2) @ heights)
        overturning = self.inclination * float(N @ heights)
        for level, force in self.wind.forces.get(combination.direction or "x", {}).items():
            overturning += factors.W * force * structure.storey(level).z
        overturning = max(overturning, 1e-9)
        creep = en1992.effective_creep.function(self.options.creep, sustained, overturning)
        stiffness = en1992.nominal_stiffness.function(en1992.GAMMA_CE, creep)
        feet = [self.rows.column(lift, "N") for lift in structure.feet]
        load = float(self.gravity.effects[feet].sum(axis=0) @ (factors.G, factors.Q))
        has_walls = structure.building.has_shear_walls
        return SecondOrder(
            load, self.sway.index(N), sustained, overturning, creep, stiffness, has_walls
        )

    def _imperfection(
        self, combination: Combination, N: Array, way: Direction, sense: int
    ) -> Array:
        """Forces along x and y at each node."""
        slopes = np.zeros((len(N), 2))
        if self.options.imperfections and not self.options.notional:
            slopes[:, DIRECTIONS.index(way)] = sense * self.inclination
        found = self.sway.leaning(N, slopes)
        if self.options.imperfections and self.options.notional and combination.direction:
            slopes[:, DIRECTIONS.index(way)] = sense * bs8110.NOTIONAL_PART
            notional = self.sway.leaning(self._axial(1, 0), slopes)
            for storey in self.model.structure.storeys:
                here = self.model.frame.nodes[:, 2] == storey.z
                wind = combination.factors.W * self.wind.forces[way].get(storey.level, 0.0)
                whole = abs(float(notional[here].sum()))
                found[here] = notional[here] * max(whole - wind, 0) / max(whole, 1e-9)
        return found

    def _design_case(self, combination: Combination) -> Case:
        if self.sway.is_held:
            return self.first_order(combination)
        factors, direction = combination.factors, combination.direction
        N = self._axial(factors.G, factors.Q)
        self.second_order[combination] = measure = self._measure(combination)
        movements = self.gravity.solution.movements[:, :2] @ (factors.G, factors.Q)
        leans = [(way, sense) for way in DIRECTIONS for sense in (1, -1)]
        if direction:
            blown = self.wind.solution.movements[:, :2, DIRECTIONS.index(direction)]
            movements = movements + combination.sense * factors.W * blown
            leans = [(direction, combination.sense)]
        pushes = [self._imperfection(combination, N, *lean) for lean in leans]
        if measure.is_counted:
            stiffness = max(measure.stiffness, measure.uncracked / GREATEST_INDEX)
            pushes = [F + self.sway.second_order(N, stiffness, movements, F) for F in pushes]
        loads = on_frame.horizontal(np.stack(pushes, axis=2))
        added = self.rows.read(loads, self.gravity.solver.solve(loads))
        return self.first_order(combination, Bounds(added.min(axis=1), added.max(axis=1)))

    @property
    def counts_second_order(self) -> bool:
        return any(measure.is_counted for measure in self.second_order.values())
