"""Finds beams that are alike in all that loads them, and says where they occur."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from calcs.loading.panels import seen_from
from calcs.project.building import Building
from calcs.project.layout import Member
from calcs.record.text import series
from calcs.sheets.job import Job


class Place(NamedTuple):
    line: str
    level: str


def likeness(member: Member, job: Job) -> Hashable:
    """Equal for spans with the same loads. Which side a slab is on makes no difference."""

    def find() -> Hashable:
        slabs = sorted(
            (b.start, b.slab.deck, seen_from(b.slab, b.edge, job.building).kind)
            for b in member.bearings
        )
        return (
            member.line if member.kind in ("secondary", "edge") else member.ends,
            *(member.length, member.section, member.slab_depth, tuple(slabs)),
            tuple(
                (wall.name, wall.weight, wall.height, member.is_at_edge(wall))
                for wall in member.walls
            ),
            tuple(
                (
                    load.name,
                    load.action,
                    load.geometry,
                    from_right and load.has_position,
                    member.is_at_edge(load),
                )
                for load, from_right in member.loads
            ),
            tuple(sorted((c.at, c.end, repr(likeness(c.beam, job))) for c in member.carried)),
        )

    return job.once(("likeness", member), find)


def frame_likeness(place: Place, job: Job) -> Hashable:
    return tuple(likeness(member, job) for member in job.layout(place.level).frames[place.line])


def frame_places(job: Job) -> list[Place]:
    """In the order of the report: frames along x and then along y, each from the ground up."""
    grid, levels = job.building.grid, job.building.levels
    return [
        Place(line, level)
        for line in (*grid.y.names, *grid.x.names)
        for level in levels
        if line in job.layout(level).frames
    ]


def like_frames(job: Job) -> dict[Hashable, list[Place]]:
    def find() -> dict[Hashable, list[Place]]:
        groups: dict[Hashable, list[Place]] = {}
        for place in frame_places(job):
            groups.setdefault(frame_likeness(place, job), []).append(place)
        return groups

    return job.once("like frames", find)


def like_minor_beams(job: Job) -> dict[Hashable, list[tuple[Member, str]]]:
    """Each with its level."""

    def find() -> dict[Hashable, list[tuple[Member, str]]]:
        groups: dict[Hashable, list[tuple[Member, str]]] = {}
        for level in job.building.levels:
            for member in job.layout(level).minor_beams:
                groups.setdefault(likeness(member, job), []).append((member, level))
        return groups

    return job.once("like minor beams", find)


def in_runs(names: Iterable[str], order: Sequence[str]) -> str:
    """`1, 3 to 6 and Roof`."""
    numbers = sorted({order.index(name) for name in names})
    parts: list[str] = []
    for _, pairs in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [order[number] for _, number in pairs]
        parts += [f"{run[0]} to {run[-1]}"] if len(run) > 2 else run
    return series(parts)


def counted(noun: str, names: Iterable[str], order: Sequence[str]) -> str:
    distinct = set(names)
    return f"{noun}{'s' * (len(distinct) > 1)} {in_runs(distinct, order)}"


def where(places: Iterable[Place], building: Building) -> str:
    """`frames 3 and 4, levels 1 to 6; frame 2, level Roof`."""
    levels: dict[str, list[str]] = {}
    for line, level in places:
        levels.setdefault(line, []).append(level)
    lines: dict[tuple[str, ...], list[str]] = {}
    for line, own in levels.items():
        lines.setdefault(tuple(own), []).append(line)
    return "; ".join(
        f"{counted('frame', names, building.grid.lines)}, {counted('level', at, building.levels)}"
        for at, names in lines.items()
    )


def brief_where(places: Sequence[Place], building: Building) -> str:
    """For a title, which has little room."""
    text = where(places, building)
    return (
        text if len(text) <= 48 else f"{where(places[:1], building)}, and {len(places) - 1} alike"
    )


def as_results(places: Iterable[Place]) -> list[dict[str, str]]:
    return [{"frame": line, "level": level} for line, level in places]
