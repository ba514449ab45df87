"""Static equilibrium of a building: the lifting of its columns, and its overturning as one."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from calcs.analysis.equilibrium import Lifting
from calcs.analysis.whole.solution import Case, Whole
from calcs.codes import en1990
from calcs.loading.tally import count_columns, count_floor
from calcs.project.grid import DIRECTIONS
from calcs.structure.geometry import XY, dot, heading, left_of

_LEAST_WIDTH = 0.5
"""Metres. Feet that are nearer in line than this stand by their bases' moments."""


def _together(Q: float, W: float, psi_0: float) -> float:
    """With whichever of the two leads."""
    return max(Q + en1990.PSI_0_WIND * W, psi_0 * Q + W)


def _lightest(whole: Whole) -> list[Case]:
    """The design cases whose permanent load is nearest to EQU's. None has less."""
    windy = [case for case in whole.cases if case.combination.direction] or whole.cases
    least = min(case.combination.factors.G for case in windy)
    return [case for case in windy if least == case.combination.factors.G]


def at_feet(whole: Whole, psi_0: float) -> dict[str, Lifting]:
    """By column. What imperfections and second order add is factored already, so is scaled down."""
    G, Q = whole.gravity.patterns_at_feet()
    found = {}
    for i, lift in enumerate(whole.model.structure.feet):
        row = whole.rows.column(lift, "N")
        variable = _together(-float(Q.low[i]), float(np.abs(whole.wind.effects[row]).max()), psi_0)
        added = -min(float(case.added.low[row]) for case in _lightest(whole))
        variable += max(added, 0) / en1990.EQU_Q
        found[lift.column] = Lifting(float(G.high[i]), -float(G.low[i]) + 0.0, variable + 0.0)
    return found


class Tipping(NamedTuple):
    """Characteristic moments about the line through two outer feet."""

    edge: tuple[XY, XY]
    G_stb: float
    G_dst: float
    Q_dst: float
    """With the wind."""

    @property
    def ratio(self) -> float:
        overturning = en1990.EQU_G_SUP * self.G_dst + en1990.EQU_Q * self.Q_dst
        return overturning / max(en1990.EQU_G_INF * self.G_stb, 1e-9)


def _added(whole: Whole, inward: XY) -> float:
    """The most that imperfections and second order tip it by, in those cases, over γ_Q."""
    structure, rows, arms = whole.model.structure, list[int](), list[float]()
    for lift in structure.feet:
        column = structure.column(lift)
        rows += (whole.rows.column(lift, effect) for effect in ("N", "foot_x", "foot_y"))
        arms += (dot(each, inward) for each in (column.at, *map(column.axis, DIRECTIONS)))
    windy = (case for case in _lightest(whole) if case.combination.direction)
    moments = (abs(float(case.added.low[rows] @ arms)) for case in windy)
    return max(moments, default=0.0) / en1990.EQU_Q


def tippings(whole: Whole, concrete: float, psi_0: float) -> Iterator[Tipping]:
    """About each side of the outline of the columns' feet."""
    structure = whole.model.structure
    feet = structure.storeys[0].columns.values()
    hull = shapely.MultiPoint(
        [p for c in feet for p in (c.ends if c.is_wall else [c.at])]
    ).convex_hull
    if not isinstance(hull, shapely.Polygon) or hull.buffer(-_LEAST_WIDTH / 2).is_empty:
        return
    floors = {
        plan: list(count_floor(plan, structure.building, concrete))
        for plan in {storey.plan for storey in structure.storeys}
    }
    counted = [
        each
        for storey in structure.storeys
        for each in (
            *floors[storey.plan],
            *count_columns(storey, concrete),
        )
    ]
    places = np.array([each.at for each in counted])
    G, Q = np.array([(e.quantity * e.item.g, e.quantity * e.item.q) for e in counted]).T
    winds = [
        sum(F * structure.storey(level).z for level, F in whole.wind.forces.get(way, {}).items())
        for way in DIRECTIONS
    ]
    corners = [(x, y) for x, y in shapely.orient_polygons(hull).exterior.coords]
    for start, end in pairwise(corners):
        inward = left_of(heading(start, end))
        arms = (places - start) @ inward
        wind = max(abs(M * part) for M, part in zip(winds, inward, strict=True))
        G_stb, G_dst, Q_dst = (float(M.clip(0).sum()) for M in (G * arms, -G * arms, -Q * arms))
        yield Tipping(
            (start, end), G_stb, G_dst, _together(Q_dst, wind, psi_0) + _added(whole, inward)
        )
