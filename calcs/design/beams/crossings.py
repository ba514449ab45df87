"""Where a beam's bottom bars must rise over those of a beam that crosses it."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from calcs.structure.geometry import cross
from calcs.structure.plan import Beam, Joint
from calcs.structure.spans import LoadPath, Member

_IN_LINE = 0.1
"""The sine of an angle at which two beams do not cross."""


class Band(NamedTuple):
    """The levels between which other bars lie, in mm above the underside of a beam's own."""

    low: float = 0.0
    high: float = 0.0

    def lifts(self, thickness: float) -> float:
        """How far bars of this thickness must rise to pass over it."""
        return self.high if self.low < thickness else 0.0


CLEAR = Band()


def together(bands: Iterable[Band]) -> Band:
    found = [band for band in bands if band != CLEAR]
    return Band(min(b.low for b in found), max(b.high for b in found)) if found else CLEAR


class Crossings(NamedTuple):
    """At one level."""

    path: LoadPath
    sizes: Mapping[Beam, int]
    """The largest bottom bar of each beam that has its bars."""
    largest: int
    """Taken for any other."""

    def _passes_over(self, own: Beam, other: Beam, joint: Joint) -> bool:
        """A beam goes over the one that carries it; and otherwise one along y over one along x."""
        if self.path.carriers.get((other, joint)) is own:
            return False
        is_carried = self.path.carriers.get((own, joint)) is other
        return is_carried or (own.direction, own.name) > (other.direction, other.name)

    def _bands(self, member: Member, joint: Joint) -> Iterator[Band]:
        own = member.beam
        for other in joint.beams:
            if other is own or other.is_wall or not self._passes_over(own, other, joint):
                continue
            if abs(cross(own.heading, other.heading)) > _IN_LINE:
                depths = other.depths_at(joint)
                # Where it runs over a support, one span's bars lie on the other's.
                is_held = bool(joint.column) or (other, joint) in self.path.carriers
                layers = len(depths) if is_held else 1
                for depth in depths:
                    low = round(1000 * (member.section.h - depth), 3)
                    high = low + layers * self.sizes.get(other, self.largest)
                    if high > 0 and low < 2 * self.largest:
                        yield Band(low, high)

    def at(self, member: Member, joints: Iterable[Joint]) -> Band:
        return together(band for joint in joints for band in self._bands(member, joint))


class Crossed(NamedTuple):
    """The bars that a span's bottom bars pass over."""

    ends: tuple[Band, Band] = CLEAR, CLEAR
    between: Band = CLEAR


def crossed(alike: Iterable[tuple[Member, Crossings]]) -> Crossed:
    """Of spans that are to have the same bars."""
    each = [
        (
            *(crossings.at(member, [joint]) for joint in member.joints),
            crossings.at(member, member.beam.joints[member.first + 1 : member.last]),
        )
        for member, crossings in alike
    ]
    left, right, between = map(together, zip(*each, strict=True))
    return Crossed((left, right), between)
