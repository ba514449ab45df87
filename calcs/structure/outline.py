"""A storey's outline, as the wind sees it."""

from collections.abc import Sequence
from itertools import pairwise

from calcs.project.grid import DIRECTIONS
from calcs.structure.geometry import SLACK, XY, Extent
from calcs.structure.model import Block


def block_of(points: Sequence[XY], panels: Sequence[Sequence[XY]], longest_span: float) -> Block:
    """`points` are its furthest, and `panels` the areas that it encloses."""
    extents = [(min(ats), max(ats)) for ats in zip(*points, strict=True)]
    depths = [_least_depth(panels, along, extents[along]) for along in (0, 1)]
    return Block(
        dict(zip(DIRECTIONS, extents, strict=True)),
        dict(zip(DIRECTIONS, depths, strict=True)),
        longest_span,
    )


def _least_depth(panels: Sequence[Sequence[XY]], along: int, extent: Extent) -> float:
    """Of the floor behind the face, half-way between each two of its corners."""
    across = 1 - along
    ordinates = sorted({corner[across] for panel in panels for corner in panel})
    depths = {(a + b) / 2: 0.0 for a, b in pairwise(ordinates) if b - a > SLACK}
    for panel in panels:
        for start, end in zip(panel, (*panel[1:], panel[0]), strict=True):
            rise = end[across] - start[across]
            low, high = sorted((start[across], end[across]))
            for at in (at for at in depths if low < at < high) if rise else ():
                cut = start[along] + (end[along] - start[along]) * (at - start[across]) / rise
                depths[at] += cut if rise > 0 else -cut
    found = [abs(depth) for depth in depths.values() if abs(depth) > SLACK]
    return round(min(found, default=extent[1] - extent[0]), 9)
