"""A grid's levels, cut into the runs and cantilever slabs of a framing plan, with their names."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

from calcs.project import limits
from calcs.project.features import TIP
from calcs.project.fields import Section
from calcs.structure.geometry import XY, Extent, overlap
from calcs.structure.model import Structure
from calcs.structure.plan import Beam, Joint, Plan, Slab


class Run(NamedTuple):
    """A stretch of a grid's beam that has one size."""

    name: str
    beam: Beam
    extent: Extent
    section: Section

    def joint(self, station: float) -> Joint:
        return self.beam.joints[self.beam.stations.index(station)]

    @property
    def ends(self) -> tuple[XY, XY]:
        return self.joint(self.extent[0]).at, self.joint(self.extent[1]).at

    @property
    def is_whole(self) -> bool:
        return self.extent == self.beam.extent


class Hung(NamedTuple):
    """A cantilever slab on one span, or a part of it."""

    name: str
    slab: Slab
    run: Run
    extent: Extent
    is_left: bool


@dataclass(eq=False)
class Level:
    """It stands for all those that the grid sets out alike."""

    names: list[str]
    plan: Plan
    runs: dict[Beam, list[Run]]
    hung: list[Hung]

    @property
    def every_run(self) -> Iterator[Run]:
        return (run for runs in self.runs.values() for run in runs)

    def runs_at(self, joint: Joint) -> list[Run]:
        return [
            run
            for beam in joint.beams
            for run in self.runs[beam]
            if run.extent[0] <= beam.stations[beam.joints.index(joint)] <= run.extent[1]
        ]


class _Names:
    """Gives each member a name that no other has, and the same one at every level."""

    def __init__(self, structure: Structure, plans: Iterable[Plan]) -> None:
        self._given: dict[Hashable, str] = {}
        self._taken = {TIP, *structure.crossings}
        minor = dict.fromkeys(
            (beam.name, beam.where) for plan in plans for beam in plan.beams if beam.where
        )
        self._copies = Counter(name for name, _ in minor)
        # Names that were typed come first, so that none is lost to one that is made up.
        for line in structure.lines:
            self.of((line, ""), line)
        for name, where in minor:
            if self._copies[name] == 1:
                self.of((name, where), name)
        numbers = Counter[str]()
        for name, where in minor:
            numbers[name] += 1
            self.of((name, where), name, f".{numbers[name]}")

    def of(self, member: Hashable, stem: str, ending: str = "") -> str:
        number = 1
        while member not in self._given:
            tail = (ending + (f" ({number})" if number > 1 else ""))[-limits.NAME_LENGTH // 2 :]
            name = stem[: limits.NAME_LENGTH - len(tail)].rstrip() + tail
            if name not in self._taken:
                self._taken.add(name)
                self._given[member] = name
            number += 1
        return self._given[member]


def levels_of(structure: Structure) -> list[Level]:
    alike: dict[Plan, list[str]] = {}
    for storey in structure.storeys:
        alike.setdefault(storey.plan, []).append(storey.level)
    names, found = _Names(structure, alike), []
    for plan, levels in alike.items():
        runs = {beam: _runs(beam, names) for beam in plan.beams}
        hung = [part for slab in plan.slabs if slab.root for part in _hung(slab, runs, names)]
        found.append(Level(levels, plan, runs, hung))
    return found


def _runs(beam: Beam, names: _Names) -> list[Run]:
    """Of several, that with the most length between columns keeps the line's name."""
    sized = []
    for section, group in groupby(range(len(beam.pieces)), lambda i: beam.pieces[i].section):
        pieces = list(group)
        sized.append((pieces[0], pieces[-1] + 1, section))
    columns = [at for at, joint in zip(beam.stations, beam.joints, strict=True) if joint.column]
    inside = (columns[0], columns[-1]) if columns else beam.extent
    extents = [(beam.stations[first], beam.stations[last]) for first, last, _ in sized]
    longest = max(extents, key=lambda extent: overlap(extent, inside))
    found = []
    for (first, last, section), extent in zip(sized, extents, strict=True):
        span = "" if extent == longest else f" ({beam.labels[first]}-{beam.labels[last]})"
        name = names.of((beam.name, span or beam.where), beam.name, span)
        found.append(Run(name, beam, extent, section))
    return found


def parts_of(slab: Slab) -> list[Extent]:
    """A framing plan divides a cantilever slab wherever a panel behind it ends."""
    assert slab.root
    [(beam, root)] = slab.root.rests
    start, end = root.extent
    inner = {at for behind in beam.bearings for at in behind.extent if start < at < end}
    return list(pairwise(sorted({start, end, *inner})))


def _hung(slab: Slab, runs: dict[Beam, list[Run]], names: _Names) -> Iterator[Hung]:
    assert slab.root
    [(beam, root)] = slab.root.rests
    run = next(run for run in runs[beam] if overlap(run.extent, root.extent))
    # A load with a position must name the one part that it is on.
    is_divided = any(load.at_edge is slab and load.entry.has_position for load in beam.loads)
    parts = parts_of(slab) if is_divided else [root.extent]
    for number, extent in enumerate(parts, 1):
        ending = f" ({number})" if parts[1:] else ""
        name = names.of(("slab", slab.name, ending), slab.name, ending)
        yield Hung(name, slab, run, extent, not root.backward)


def joined(extents: Iterable[Extent]) -> list[Extent]:
    """Those that follow on from each other become one."""
    found: list[Extent] = []
    for start, end in sorted(extents):
        if found and found[-1][1] == start:
            start = found.pop()[0]
        found.append((start, end))
    return found
