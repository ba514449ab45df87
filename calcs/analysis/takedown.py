"""The take-down: loads go to the ends of simply supported spans, and down the columns."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import field
from typing import NamedTuple

from calcs.analysis.hand.span import resultants
from calcs.codes import en1991
from calcs.frozen import frozen
from calcs.loading.applied import Applied
from calcs.loading.forms import Couple, Distributed, Point, clipped
from calcs.loading.span_loads import LoadItem
from calcs.structure.spans import Member


@frozen
class Weight:
    """Characteristic. The variable part is kept by floor, as only some floors' can be reduced."""

    G: float = 0.0
    by_floor: Mapping[str, float] = field(default_factory=dict)

    @property
    def Q(self) -> float:
        return sum(self.by_floor.values())

    def times(self, part: float) -> "Weight":
        return Weight(part * self.G, {floor: part * Q for floor, Q in self.by_floor.items()})


NO_FLOOR = ""


def total(weights: Iterable[Weight]) -> Weight:
    G, by_floor = 0.0, Counter[str]()
    for weight in weights:
        G += weight.G
        by_floor.update(weight.by_floor)
    return Weight(G, dict(by_floor))


class Lump(NamedTuple):
    """A load's resultant."""

    name: str
    at: float
    weight: Weight
    area: float | None = None
    is_moment: bool = False
    """An overhang's, on the span behind it: clockwise, in kNm."""


def lumps_of(items: Iterable[LoadItem], length: float) -> list[Lump]:
    """The parts of one named load that have one shape become one."""
    found: dict[tuple[str, float], list[Weight]] = {}
    for item in items:
        loads = item.shape.loads(1.0, length)
        parts = [
            part for load in loads if not isinstance(load, Couple) for part in resultants(load)
        ]
        extent = sum(part.force for part in parts)
        at = sum(part.force * part.at for part in parts) / extent
        force = extent * item.value.magnitude
        weight = Weight(force) if item.action == "permanent" else Weight(0, {NO_FLOOR: force})
        found.setdefault((item.name, round(at, 9)), []).append(weight)
    return [Lump(name, at, total(weights)) for (name, at), weights in found.items()]


def lumps_from(name: str, applied: Iterable[Applied], member: Member) -> list[Lump]:
    """Of loads at stations on the beam, as far as they lie on one span."""
    found: dict[float, list[Weight]] = {}
    for _, load, part, floor in applied:
        own: Distributed | Point | None
        if isinstance(load, Point):
            own = load if member.takes(load.at) else None
        else:
            own = clipped(load, *member.extent)
        for force, at in resultants(own) if own else ():
            weight = Weight(0, {floor: force}) if part == "variable" else Weight(force)
            found.setdefault(round(at - member.extent[0], 6), []).append(weight)
    return [Lump(name, at, total(weights)) for at, weights in sorted(found.items())]


def with_overhangs(members: Sequence[Member], lumps: Sequence[Sequence[Lump]]) -> list[list[Lump]]:
    """An overhang's load goes to its root, and its moment to the span behind."""
    found = [list(own) for own in lumps]
    for number, member in enumerate(members):
        root = member.held.index(True)
        behind = number + (1 if root else -1)
        if (
            member.kind == "cantilever"
            and behind in range(len(members))
            and all(members[behind].held)
        ):
            moment = total(
                each.weight.times(each.at - root * member.length) for each in lumps[number]
            )
            found[behind].append(Lump(f"Moment of {member.name}", 0.0, moment, is_moment=True))
    return found


def to_ends(member: Member, lump: Lump) -> tuple[Weight, Weight]:
    left, right = 1 - lump.at / member.length, lump.at / member.length
    if lump.is_moment:
        left, right = -1 / member.length, 1 / member.length
    elif member.kind == "cantilever":
        left, right = member.held
    return lump.weight.times(left), lump.weight.times(right)


def on_joint(ends: Sequence[tuple[Weight, Weight]], joint: int) -> Weight:
    """From the spans on each side of it."""
    sides = ((joint - 1, 1), (joint, 0))
    return total(ends[span][end] for span, end in sides if 0 <= span < len(ends))


class Reduced(NamedTuple):
    """The variable load from the floors of one kind."""

    Q: float
    floors: int
    factor: float


@frozen
class ColumnLoad:
    """At the foot of the storey below a level."""

    floor: Weight
    own: float
    carried: Weight
    reduced: tuple[Reduced, ...]

    @property
    def Q_reduced(self) -> float:
        return self.carried.Q - sum(part.Q * (1 - part.factor) for part in self.reduced)

    def reduction_of(self, Q: float) -> float:
        """What is taken off another solution's force: no more than here, nor a greater part."""
        has = min(max(Q / max(self.carried.Q, 1e-9), 0.0), 1.0)
        return (self.Q_reduced - self.carried.Q) * has


def take_down(
    above: ColumnLoad | None, floor: Weight, own: float, reducible: Sequence[str]
) -> ColumnLoad:
    carried = total([above.carried if above else Weight(), floor, Weight(own)])
    reduced = []
    for number, name in enumerate(reducible):
        n = (above.reduced[number].floors if above else 0) + (floor.by_floor.get(name, 0) > 1e-9)
        Q = round(carried.by_floor.get(name, 0.0), 9)
        reduced.append(Reduced(Q, n, en1991.storey_reduction(n)))
    return ColumnLoad(floor, own, carried, tuple(reduced))
