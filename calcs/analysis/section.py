"""A reinforced section at failure, by strain compatibility. Units are N and mm.

It shares nothing with the closed formulas that choose a beam's bars, and so checks them.
Compression is positive, and depths are from the compressed face.
"""

import math
from functools import lru_cache
from typing import NamedTuple

from calcs.frozen import frozen

CRUSHING_STRAIN = 0.0035
SQUASH_STRAIN = 0.00175
"""Held at mid-depth once the whole section is compressed: EN 1992-1-1, Figure 6.1."""
BLOCK_DEPTH = 0.8
STEEL_MODULUS = 200_000.0


class Steel(NamedTuple):
    depth: float
    area: float


class Part(NamedTuple):
    """A piece of the stress block, or a layer of bars."""

    depth: float
    area: float
    strain: float | None
    stress: float


def _segment(diameter: float, rise: float) -> tuple[float, float]:
    """The depth of its centroid, and its area."""
    radius = diameter / 2
    angle = math.acos(1 - rise / radius)
    area = radius**2 * (angle - math.sin(2 * angle) / 2)
    if angle < 0.01:
        return 0.6 * rise, area
    return radius - 2 * (radius * math.sin(angle)) ** 3 / (3 * area), area


@frozen
class Section:
    b: float
    h: float
    steel: tuple[Steel, ...]
    f_cd: float
    f_yd: float
    flange_width: float = 0.0
    flange_depth: float = 0.0
    net: bool = False
    """Whether the concrete that bars displace is taken off."""
    is_round: bool = False

    def parts(self, x: float) -> list[Part]:
        return [Part(*each) for each in self._parts(x)]

    def _parts(self, x: float) -> list[tuple[float, float, float | None, float]]:
        """Plain tuples and comparisons, as every search for a neutral axis repeats this."""
        h, f_cd, f_yd = self.h, self.f_cd, self.f_yd
        block = BLOCK_DEPTH * x if BLOCK_DEPTH * x < h else h
        depth, area = _segment(h, block) if self.is_round else (block / 2, self.b * block)
        found: list[tuple[float, float, float | None, float]] = [(depth, area, None, f_cd)]
        if self.flange_width:
            depth = min(block, self.flange_depth)
            found.append((depth / 2, (self.flange_width - self.b) * depth, None, f_cd))
        curvature = CRUSHING_STRAIN / x if x <= h else SQUASH_STRAIN / (x - h / 2)
        for depth, area in self.steel:
            strain = curvature * (x - depth)
            stress = STEEL_MODULUS * strain
            stress = f_yd if stress > f_yd else -f_yd if stress < -f_yd else stress
            found.append(
                (depth, area, strain, stress - f_cd if self.net and depth < block else stress)
            )
        return found

    def forces(self, x: float) -> tuple[float, float]:
        """The axial force, and the moment about mid-depth."""
        N = M = 0.0
        middle = self.h / 2
        for depth, area, _, stress in self._parts(x):
            N += area * stress
            M += area * stress * (middle - depth)
        return N, M

    def neutral_axis(self, N: float) -> float:
        """`N` must lie between the section's strengths in pure tension and pure compression."""
        return _remembered_axis(self, N)

    def _find_axis(self, N: float) -> float:
        def excess(t: float) -> float:
            return sum([part[1] * part[3] for part in self._parts(self._depth(t))]) - N

        low, high = 1e-9, 1 - 1e-9
        under, over, last = excess(low), excess(high), 0
        t = low if under >= 0 else high
        # False position, with the Illinois halving so that neither end sticks.
        for _ in range(200 if under < 0 < over else 0):
            t = (low * over - high * under) / (over - under)
            found = excess(t)
            if abs(found) < 1e-11 * self.b * self.h * self.f_cd:
                break
            if found < 0:
                low, under, over, last = t, found, over / 2 if last < 0 else over, -1
            else:
                high, over, under, last = t, found, under / 2 if last > 0 else under, 1
        return self._depth(t)

    def _depth(self, t: float) -> float:
        """From 0 to 1, `t` covers every depth of the neutral axis."""
        return self.h * t / (1 - t)

    def resistance(self, N: float) -> float:
        return self.forces(self.neutral_axis(N))[1]

    def balancing_area(self, x: float, depth: float) -> float:
        """Of more bars at `depth`, to put the neutral axis at `x` with no axial force."""
        stress = min(STEEL_MODULUS * CRUSHING_STRAIN * (1 - depth / x), self.f_yd)
        return max(-self.forces(x)[0], 0) / stress if stress > 0 else 0.0

    def curve(self, points: int = 120) -> list[tuple[float, float]]:
        """N and M, from pure tension to pure compression."""
        steps = (min(max(i / points, 1e-9), 1 - 1e-9) for i in range(points + 1))
        return [self.forces(self._depth(t)) for t in steps]


_remembered_axis = lru_cache(maxsize=2000)(Section._find_axis)
"""Many beams of a building have one section."""
