"""The steel in one storey of a shear wall."""

from collections.abc import Iterator

from calcs.design.materials import Materials
from calcs.design.walls.bars import DesignedWall
from calcs.detailing.steel import Cutting, anchorage_of, hooked, lap_of, spaces, with_laps


def runs_on(lower: DesignedWall | None, upper: DesignedWall) -> bool:
    """Whether the bars below are themselves the starters that the storey needs."""

    def bars(wall: DesignedWall) -> object:
        found = wall.section.found
        return found.wall.L.magnitude, found.wall.t.magnitude, wall.mesh.vertical

    return lower is not None and bars(lower) == bars(upper)


def starter_depth(mat: Materials, designed: DesignedWall, lower: DesignedWall | None) -> float:
    """A lap of the larger bars, in the storey below. A foundation only anchors them."""
    size = designed.mesh.vertical.diameter
    return (
        lap_of(mat, max(size, lower.mesh.vertical.diameter)) if lower else anchorage_of(mat, size)
    )


def wall_steel(
    mat: Materials, designed: DesignedWall, lower: DesignedWall | None, in_base: float | None
) -> Iterator[Cutting]:
    """With the lap at its foot. `in_base` is the depth to the bars of its foundation."""
    found, (vertical, horizontal) = designed.section.found, designed.mesh
    wall = found.wall
    L, t, H, cover = (size.magnitude for size in (wall.L, wall.t, wall.H, wall.cover))
    pairs = spaces(L - 2 * found.inset.magnitude, vertical.spacing) + 1
    below = 0.0 if runs_on(lower, designed) else in_base or starter_depth(mat, designed, lower)
    leg = designed.head.found.leg.magnitude if designed.head and designed.head.found.leg else 0.0
    yield Cutting(2 * pairs, vertical.diameter, H + lap_of(mat, vertical.diameter) + below + leg)
    lapped = lap_of(mat, vertical.diameter) + (below if lower else 0.0)
    closer = designed.detailing.found.at_laps.spacing
    extra = spaces(lapped, closer) - spaces(lapped, horizontal.spacing)
    lap = lap_of(mat, horizontal.diameter)
    length = with_laps(L + t - 4 * cover + lap, lap)
    yield Cutting(2 * (spaces(H, horizontal.spacing) + extra), horizontal.diameter, length)
    if links := designed.detailing.found.links:
        yield hooked(pairs * spaces(H, links.spacing), links.diameter, t - 2 * cover)
