"""The forms of load on a beam, as plain data. Downward and clockwise are positive."""

from typing import NamedTuple, TypeAlias

from calcs.frozen import frozen


class Distributed(NamedTuple):
    start: float
    end: float
    w_start: float
    w_end: float


@frozen
class Point:
    at: float
    force: float


@frozen
class Couple:
    at: float
    moment: float


Load: TypeAlias = Distributed | Point | Couple


Loads: TypeAlias = tuple[Load, ...]


def clipped(load: Distributed, low: float, high: float) -> Distributed | None:
    """The part of it between two points, if there is one."""
    start, end = max(load.start, low), min(load.end, high)
    if end - start < 1e-9:
        return None
    slope = (load.w_end - load.w_start) / (load.end - load.start)
    return Distributed(start, end, *(load.w_start + slope * (x - load.start) for x in (start, end)))


def between(first: float, second: float, w_first: float, w_second: float) -> Distributed:
    """Its ends may be given in either order."""
    if first <= second:
        return Distributed(first, second, w_first, w_second)
    return Distributed(second, first, w_second, w_first)


def scaled(load: Distributed | Point, factor: float) -> Distributed | Point:
    if isinstance(load, Point):
        return Point(load.at, factor * load.force)
    return load._replace(w_start=factor * load.w_start, w_end=factor * load.w_end)
