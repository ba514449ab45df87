"""The pressure under a rigid rectangle on ground that takes no tension."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
_CORNERS = np.array([(1, -0.5, -0.5), (1, 0.5, -0.5), (1, 0.5, 0.5), (1, -0.5, 0.5)])


class Contact(NamedTuple):
    """Pressures are times the mean over the whole base."""

    corner: float
    edges: tuple[float, float]
    """The mean along the edge that is pressed most, across x and across y."""
    bearing: float
    """The part of the base that bears."""


def _pressed(plane: Array) -> list[Array]:
    found = []
    for start, end in pairwise([*_CORNERS, _CORNERS[0]]):
        first, second = start @ plane, end @ plane
        found += [start] if first >= 0 else []
        found += [start + (end - start) * first / (first - second)] if first * second < 0 else []
    return found


def _moments(outline: list[Array]) -> Array:
    """Of 1, x and y with each other, over a convex area."""
    found = np.zeros((3, 3))
    for second, third in pairwise(outline[1:]):
        corners = np.array([outline[0], second, third])
        total = corners.sum(axis=0)
        found += abs(np.linalg.det(corners)) * (corners.T @ corners + np.outer(total, total)) / 24
    return found


def contact(e_x: float, e_y: float) -> Contact:
    """The eccentricities are parts of the sides, each under a half."""
    load, plane = np.array([1, abs(e_x), abs(e_y)]), np.array([1.0, 0, 0])
    for _ in range(200):
        moments = _moments(_pressed(plane))
        before, plane = plane, np.linalg.solve(moments, load)
        if np.abs(plane - before).max() < 1e-10 * np.abs(plane).max():
            break
    corner = float(_CORNERS[2] @ plane)

    def along(far: float) -> float:
        return (corner + far) / 2 if far >= 0 else corner**2 / (corner - far) / 2

    edges = along(float(_CORNERS[1] @ plane)), along(float(_CORNERS[3] @ plane))
    return Contact(corner, edges, float(moments[0, 0]))
