"""A figure that each case's utilisation cannot pass, so that only those that matter are worked.

Every moment here is at least that of `cases.check_case`, and every resistance at most. Nothing from
here is printed. A change to that working needs the same change here.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from calcs.analysis import section as strains
from calcs.analysis.column_cases import ColumnCase, Ends
from calcs.codes.concrete import columns
from calcs.design.columns.section import Bent, Prepared
from calcs.design.materials import Materials

Array: TypeAlias = NDArray[np.float64]

_MARGIN = 1e-6
"""For rounding, and for the tolerance to which a neutral axis is found."""
_STEPS = np.linspace(0, 1, 257).clip(1e-9, 1 - 1e-9)
_DEPTHS = _STEPS / (1 - _STEPS)
"""Of the neutral axis, over that of the section. One is exactly 1, where the pivot moves."""


class Forces(NamedTuple):
    """In N and Nmm. The moments are by way, by case and by pattern."""

    N: Array
    greater: Array
    """The size of the greater end moment."""
    lesser: Array
    """Negative in double curvature."""
    foot: Array
    """The greatest size there, by way and by case."""

    def at_foot(self) -> "Forces":
        """With that moment all along."""
        return Forces(self.N, self.foot[:, :, None], self.foot[:, :, None], self.foot)


def forces_of(cases: Sequence[ColumnCase]) -> Forces:
    most = max(len(options) for case in cases for options in case.ends)
    pairs: list[Ends] = []
    for options in (options for case in cases for options in case.ends):
        pairs += options
        pairs += [options[0]] * (most - len(options))
    sizes = np.fromiter(chain.from_iterable(pairs), float)
    top, foot = 1e6 * sizes.reshape(len(cases), 2, most, 2).transpose(3, 1, 0, 2)
    lesser = np.minimum(abs(top), abs(foot)) * np.sign(top * foot)
    N, greater = 1e3 * np.array([c.N for c in cases]), np.maximum(abs(top), abs(foot))
    return Forces(N, greater, lesser, abs(foot).max(axis=2))


@lru_cache(maxsize=1000)
def _strips(section: strains.Section) -> tuple[Array, Array, Array]:
    """Between each two depths of the neutral axis: the least and greatest force, and least moment.

    The force of each part only rises or only falls there, and its moment has no dip.
    """
    h = section.h
    x = h * _DEPTHS
    block = np.minimum(strains.BLOCK_DEPTH * x, h)
    if section.is_round:
        angle = np.arccos(1 - 2 * block / h)
        area = h**2 / 4 * (angle - np.sin(2 * angle) / 2)
        moment = (h * np.sin(angle)) ** 3 / 12
    else:
        area = section.b * block
        moment = area * (h - block) / 2
    depths, areas = np.transpose(section.steel)[:, :, None]
    pivots = np.where(x <= h, strains.CRUSHING_STRAIN, strains.SQUASH_STRAIN)
    stress = strains.STEEL_MODULUS * pivots / np.where(x <= h, x, x - h / 2) * (x - depths)
    in_steel = areas * np.maximum(np.minimum(stress, section.f_yd), -section.f_yd)
    displaced = -section.f_cd * section.net * areas * (depths < block)
    arms = h / 2 - depths
    N = np.concatenate([[section.f_cd * area], in_steel, displaced])
    M = np.concatenate([[section.f_cd * moment], in_steel * arms, displaced * arms])
    hair = _MARGIN * section.b * h * section.f_cd
    return (
        np.minimum(N[:, :-1], N[:, 1:]).sum(axis=0) - hair,
        np.maximum(N[:, :-1], N[:, 1:]).sum(axis=0) + hair,
        np.minimum(M[:, :-1], M[:, 1:]).sum(axis=0),
    )


def least_resistances(section: strains.Section, N: Array) -> Array:
    """Of a section with no flange, at any depth of the neutral axis that gives each force."""
    low, high, moments = _strips(section)
    # Most depths give more force than any case has, or less.
    is_near = (low <= N.max()) & (N.min() <= high)
    low, high, moments = low[is_near], high[is_near], moments[is_near]
    may_give = (low <= N[:, None]) & (N[:, None] <= high)
    found = np.where(may_give, moments, np.inf).min(axis=1, initial=np.inf)
    return np.where(found < np.inf, found, 0.0)


def _greatest_moments(
    mat: Materials, found: Prepared, way: Bent, N: Array, greater: Array, lesser: Array
) -> tuple[Array, Array]:
    """The design moment, and that with no imperfection, in any pattern. `N` is not negative."""
    e_i, omega = way.e_i.magnitude, found.omega.magnitude
    leaning = np.multiply.outer((e_i, 0.0), N)[:, :, None]
    both = greater + leaning
    n = np.maximum(N / (found.A_c.magnitude * mat.f_cd.magnitude), 1e-12)
    B = min(mat["B"].magnitude, columns.steel_term.function(omega))
    limit = columns.slenderness_limit.function(mat["A"].magnitude, B, 0.7, n)
    is_slender = way.slenderness.magnitude > limit * (1 - _MARGIN)
    if not found.shaft.is_end and is_slender.any():
        K_r = np.minimum((1 + omega - n) / (1 + omega - 0.4), 1)
        K_phi = columns.creep_correction.function(
            mat.f_ck.magnitude, way.slenderness.magnitude, mat.creep.magnitude
        )
        c = mat["curvature_factor"].magnitude
        e_2 = columns.deflection.function(
            K_r[:, None],
            K_phi,
            *(mat.f_yd.magnitude, way.axis.l_0.to("mm").magnitude, mat.E_s.magnitude),
            way.d.magnitude,
            np.where(lesser >= greater / 2, min(c, 8), c),
        )
        M_2 = (N * is_slender)[:, None] * e_2
        if found.shaft.braced:
            equivalent = np.maximum(0.6 * both + 0.4 * (lesser + leaning), 0.4 * both)
            both = np.maximum(both, np.maximum(equivalent + M_2, abs(lesser) + leaning + M_2 / 2))
        else:
            both = both + M_2
    imperfect, perfect = both.max(axis=2)
    return np.maximum(imperfect, N * way.e_0.magnitude), perfect


def ceilings(mat: Materials, found: Prepared, forces: Forces) -> Array:
    """Infinite where the axial force alone may be too much."""
    N, pressing = forces.N, np.maximum(forces.N, 0)
    axial = np.maximum(N / found.N_max.magnitude, -N / (found.A_s.magnitude * mat.f_yd.magnitude))
    (M_x, perfect_x), (M_y, perfect_y) = (
        _greatest_moments(mat, found, way, pressing, greater, lesser)
        for way, greater, lesser in zip(found.ways, forces.greater, forces.lesser, strict=True)
    )
    R_x, R_y = (least_resistances(way.section, N) for way in found.ways)
    is_bounded = (axial < 1 - _MARGIN) & (R_x > 1) & (R_y > 1)
    R_x, R_y = np.maximum(R_x, 1), np.maximum(R_y, 1)
    if found.shaft.is_round:
        resultant = np.maximum(np.hypot(M_x, perfect_y), np.hypot(perfect_x, M_y))
        bent = resultant / np.minimum(R_x, R_y)
    else:
        a = np.interp(N / found.N_Rd.magnitude, columns.AXIAL_RATIOS, columns.EXPONENTS)
        together = (
            columns.biaxial_sum.function(x, R_x, a, y, R_y)
            for x, y in ((M_x, perfect_y), (perfect_x, M_y))
        )
        bent = np.max([M_x / R_x, M_y / R_y, *together], axis=0)
    return np.where(is_bounded, np.maximum(axial, bent) + _MARGIN, np.inf)
