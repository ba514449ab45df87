"""The statics of one span whose end moments are known. Peaks are exact, never sampled."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Final, NamedTuple

from calcs.loading.forms import Couple, Distributed, Loads, Point

_TINY = 1e-9


class Piece(NamedTuple):
    """A length with no change in the form of its load. Values are those just after `start`."""

    start: float
    end: float
    V: float
    M: float
    w: float
    slope: float

    def load(self, x: float) -> float:
        return self.w + self.slope * (x - self.start)

    def shear(self, x: float) -> float:
        s = x - self.start
        return self.V - self.w * s - self.slope * s**2 / 2

    def moment(self, x: float) -> float:
        s = x - self.start
        return self.M + self.V * s - self.w * s**2 / 2 - self.slope * s**3 / 6

    def turning_points(self) -> list["Peak"]:
        """Both ends, and each point of zero shear between them."""
        start, end, V, M, w, slope = self
        found, discriminant = [Peak(M, start, self)], w**2 + 2 * slope * V
        if discriminant >= 0:
            # This form of the quadratic's roots stays accurate as the slope vanishes.
            q = w + math.copysign(math.sqrt(discriminant), w)
            first, second = 2 * V / q if q else 0.0, -q / slope if slope else 0.0
            for s in (first, second) if first < second else (second, first):
                if _TINY < s < end - start - _TINY:
                    found.append(Peak(self.moment(start + s), start + s, self))
        found.append(Peak(self.moment(end), end, self))
        return found


class Peak(NamedTuple):
    moment: float
    at: float
    piece: Piece


class Resultant(NamedTuple):
    force: float
    at: float


def resultants(load: Distributed | Point) -> list[Resultant]:
    """A sloping load is two triangles, which stays true where it changes sign."""
    if isinstance(load, Point):
        return [Resultant(load.force, load.at)]
    length = load.end - load.start
    if load.w_start == load.w_end:
        return [Resultant(load.w_start * length, load.start + length / 2)]
    triangles = ((load.w_start, 1 / 3), (load.w_end, 2 / 3))
    return [Resultant(w * length / 2, load.start + part * length) for w, part in triangles if w]


class _Shape(NamedTuple):
    """All that does not depend on the end moments, and so serves every pattern."""

    carried: Loads
    force: float
    moment: float
    """Clockwise, about the left end."""
    stretches: list[tuple[float, float, float, float, float, float]]
    """Each has its start and end; the force and couple at its start; its load there, and slope."""


def _on_support(load: object, end: int, length: float, free_ends: tuple[bool, bool]) -> bool:
    return isinstance(load, Point) and not free_ends[end] and load.at == end * length


@lru_cache(maxsize=4096)
def _shape_of(loads: Loads, length: float, free_ends: tuple[bool, bool]) -> _Shape:
    carried = tuple(
        load for load in loads if not any(_on_support(load, e, length, free_ends) for e in (0, 1))
    )
    stations, total, moment = {0.0, length}, 0.0, 0.0
    for load in carried:
        stations.update((load.start, load.end) if isinstance(load, Distributed) else (load.at,))
        if isinstance(load, Couple):
            moment += load.moment
            continue
        for part in resultants(load):
            total += part.force
            moment += part.force * part.at
    stretches = []
    for start, end in pairwise(sorted(stations)):
        force = couple = w = slope = 0.0
        for load in carried:
            if isinstance(load, Distributed):
                if load.start <= start < load.end:
                    gradient = (load.w_end - load.w_start) / (load.end - load.start)
                    w += load.w_start + gradient * (start - load.start)
                    slope += gradient
            elif load.at == start and isinstance(load, Point):
                force += load.force
            elif load.at == start and isinstance(load, Couple):
                couple += load.moment
        stretches.append((start, end, force, couple, w, slope if abs(slope) > _TINY else 0.0))
    return _Shape(carried, total, moment, stretches)


# Frozen classes are slow to make, so it is left to mypy to forbid a change.
@dataclass(unsafe_hash=True)
class Span:
    """Inside the span, sagging moments are positive, and so is shear that is upward on the left."""

    length: Final[float]
    loads: Final[Loads]
    end_moments: Final[tuple[float, float]]
    free_ends: Final[tuple[bool, bool]] = (False, False)

    def __post_init__(self) -> None:
        self._shape = shape = _shape_of(self.loads, self.length, self.free_ends)
        right = (shape.moment + sum(self.end_moments)) / self.length
        self.end_shears = shape.force - right, right
        """Upward on the member."""

    @property
    def simply_supported(self) -> "Span":
        return Span(self.length, self.loads, (0.0, 0.0))

    def on_support(self, load: object, end: int) -> bool:
        """Such a load reaches the support without passing through the span."""
        return _on_support(load, end, self.length, self.free_ends)

    def direct_load(self, end: int) -> float:
        if len(self._shape.carried) == len(self.loads):
            return 0.0
        return sum(p.force for p in self.loads if isinstance(p, Point) and self.on_support(p, end))

    @property
    def carried(self) -> Loads:
        return self._shape.carried

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        pieces: list[Piece] = []
        V, M = self.end_shears[0], self.end_moments[0]
        for start, end, force, couple, w, slope in self._shape.stretches:
            piece = Piece(start, end, V - force, M + couple, w, slope)
            pieces.append(piece)
            V, M = piece.shear(end), piece.moment(end)
        return tuple(pieces)

    def piece_at(self, x: float) -> Piece:
        for piece in self.pieces:
            if x < piece.end:
                break
        return piece

    def moment_at(self, x: float) -> float:
        return self.piece_at(x).moment(x)

    @property
    def middle_moment(self) -> float:
        """A couple at mid-span gives two values there. Their mean reads alike from each end."""
        middle, hair = self.length / 2, self.length * 1e-12
        return (self.moment_at(middle - hair) + self.moment_at(middle + hair)) / 2

    def shear_at(self, x: float) -> float:
        return self.piece_at(x).shear(x)

    @cached_property
    def turning_points(self) -> list[Peak]:
        return [peak for piece in self.pieces for peak in piece.turning_points()]

    @cached_property
    def greatest(self) -> Peak:
        """The greatest sagging moment, or the least hogging one where nothing sags."""
        points = self.turning_points
        top = max(points).moment
        level = [peak for peak in points if peak.moment >= top - _TINY]
        for first, second in pairwise(level):
            if first.piece is second.piece and abs(first.piece.V) + abs(first.piece.w) < _TINY:
                return Peak(top, (first.at + second.at) / 2, first.piece)
        return level[0]

    @property
    def least(self) -> Peak:
        return min(self.turning_points)

    @property
    def greatest_shear(self) -> float:
        sizes: list[float] = []
        for piece in self.pieces:
            sizes += piece.V, piece.shear(piece.end)
            if piece.w * piece.load(piece.end) < 0:
                sizes.append(piece.shear(piece.start - piece.w / piece.slope))
        return max(map(abs, sizes))

    @cached_property
    def contraflexure(self) -> tuple[float, ...]:
        """Where the moment changes sign, by passing through zero or by a couple's jump."""
        points = self.turning_points
        signed = [i for i, peak in enumerate(points) if abs(peak.moment) > 1e-7]
        return tuple(
            _zero_between(points[i], points[j]) if j == i + 1 else points[i + 1].at
            for i, j in pairwise(signed)
            if points[i].moment * points[j].moment < 0
        )


def _zero_between(first: Peak, second: Peak) -> float:
    piece, low, high = first.piece, first.at, second.at
    if not piece.slope and low < high:
        V = piece.shear(low)
        root = math.sqrt(max(V**2 + 2 * piece.w * first.moment, 0))
        return low + 2 * abs(first.moment) / (abs(V) + root)
    for _ in range(50):
        middle = (low + high) / 2
        if piece.moment(middle) * first.moment > 0:
            low = middle
        else:
            high = middle
    return (low + high) / 2
