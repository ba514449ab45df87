"""Adds up the load in each column, from the roof down."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcs.codes import en1991
from calcs.project.grid import Cell, Direction
from calcs.project.layout import Layout
from calcs.sheets.building.levers import Lever, levers
from calcs.sheets.job import Job
from calcs.sheets.loads.beams import beam_loads
from calcs.sheets.loads.likeness import Place
from calcs.sheets.loads.reactions import Weight, total


class FromBeams(NamedTuple):
    weight: Weight
    address: str


class Floor(NamedTuple):
    """What one level hands to its columns."""

    beams: Mapping[Cell, Mapping[Direction, FromBeams]]
    levers: Sequence[Lever]

    def levered(self, at: Cell) -> Weight:
        return total(
            lever.force.times(1 if at == lever.root else -1)
            for lever in self.levers
            if at in (lever.root, lever.back)
        )

    def on(self, at: Cell) -> Weight:
        return total([*(beams.weight for beams in self.beams[at].values()), self.levered(at)])

    def relief(self, at: Cell) -> float:
        return sum(lever.force.Q for lever in self.levers if at == lever.back)


class Reduced(NamedTuple):
    """The variable load from the floors of one kind."""

    Q: float
    floors: int
    factor: float


@dataclass(frozen=True)
class ColumnLoad:
    """At the foot of the storey below a level."""

    level: str
    size: tuple[float, float]
    floor: Weight
    own: float
    carried: Weight
    relief: float
    """What the variable load on cantilevers has taken off `carried`."""
    reduced: tuple[Reduced, ...]

    @property
    def Q_reduced(self) -> float:
        return self.carried.Q - sum(part.Q * (1 - part.factor) for part in self.reduced)


def floor_of(layout: Layout, level: str, job: Job) -> Floor:
    found: dict[Cell, dict[Direction, FromBeams]] = {}
    for line, members in layout.frames.items():
        loads = beam_loads(Place(line, level), "downstand", job)
        for member, ends in zip(members, loads.balanced, strict=True):
            for at, weight in zip(member.columns, ends, strict=True):
                if at:
                    before = found.setdefault(at, {}).get(member.direction)
                    so_far = total([before.weight, weight]) if before else weight
                    found[at][member.direction] = FromBeams(so_far, loads.balanced_address)
    return Floor(dict(sorted(found.items())), list(levers(layout, level, job)))


def take_down(
    at: Cell, floors: Mapping[Layout, Floor], reducible: Sequence[str], job: Job
) -> list[ColumnLoad]:
    """From the ground up."""
    loads: list[ColumnLoad] = []
    carried, relief, counts = Weight(), 0.0, dict.fromkeys(reducible, 0)
    for storey in reversed(job.building.storeys):
        size = job.building.columns_below(storey.level).get(at)
        if size is None:
            continue
        floor = floors[job.layout(storey.level)]
        weight = floor.on(at)
        own = size[0] * size[1] * storey.height * job.basis.concrete_weight.magnitude
        carried, relief = total([carried, weight, Weight(own)]), relief + floor.relief(at)
        counts = {name: n + (weight.by_floor.get(name, 0) > 1e-9) for name, n in counts.items()}
        reduced = tuple(
            Reduced(round(carried.by_floor.get(name, 0.0), 9), n, en1991.storey_reduction(n))
            for name, n in counts.items()
        )
        loads.append(ColumnLoad(storey.level, size, weight, own, carried, relief, reduced))
    return loads[::-1]
