"""Finds beams that are alike in all that loads them, and says where they occur."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import groupby

from calcs.analysis.model import SubFrame
from calcs.analysis.sub_frames import sub_frame
from calcs.analysis.takedown import lumps_from
from calcs.design.beams.flanges import flange_room
from calcs.loading import through_slabs
from calcs.loading.applied import Applied
from calcs.loading.panels import seen_from
from calcs.record.text import series
from calcs.sheets.job import Job
from calcs.structure.model import Structure
from calcs.structure.plan import Beam, Placed
from calcs.structure.spans import Carried, Member, Place


def through_slab(member: Member, level: str, job: Job) -> tuple[list[Applied], list[Applied]]:
    """What slabs hand across to a span's beam: from walls, and from cantilevers' moments."""
    plan = job.layout(level).plan

    def find() -> dict[Beam, tuple[list[Applied], list[Applied]]]:
        found: dict[Beam, tuple[list[Applied], list[Applied]]] = {b: ([], []) for b in plan.beams}
        for share in (
            s for slab in plan.slabs for s in through_slabs.wall_shares(slab, job.building)
        ):
            found[share.applied.beam][0].append(share.applied)
        for each in through_slabs.levered(plan, job.building, job.basis.concrete_weight.magnitude):
            found[each.beam][1].append(each)
        return found

    return job.once(("through slabs", plan), find)[member.beam]


def _numbered(kind: Hashable, job: Job) -> int:
    """A number is far quicker to compare, and beams may rest on beams to any depth."""
    kinds: dict[Hashable, int] = job.once("kinds of beam", dict)
    return kinds.setdefault(kind, len(kinds))


def likeness(member: Member, level: str, job: Job) -> int:
    """Equal for spans with the same loads. Which side a slab is on makes no difference."""
    # Levels with one layout differ only in what other members bring to it.
    where = level if member.carried or member.standing else job.layout(level)
    return job.once(
        ("likeness", member, where), lambda: _numbered(_what_loads(member, level, job), job)
    )


def _what_loads(member: Member, level: str, job: Job) -> Hashable:
    def stretch(placed: Placed[object]) -> Hashable:
        return *map(member.along, placed.extent), bool(placed.at_edge)

    slabs = sorted(
        (
            *(member.along(b.start), b.slab.deck),
            repr(
                (b.edge.start, b.slab.outline)
                if b.slab.irregular
                else seen_from(b.slab, b.edge, job.building).kind
            ),
        )
        for b in member.bearings
    )
    loads = (
        (
            p.entry.name,
            p.entry.action,
            p.entry.geometry,
            p.backward and p.entry.has_position,
            stretch(p),
        )
        for p in member.loads
    )
    return (
        member.line if member.is_minor else member.ends,
        ()
        if member.beam.where or job.layout(level).plan.is_declared
        else (member.line, member.ends),
        *(member.length, member.section, member.weighed, member.slab_depth, tuple(slabs)),
        tuple((p.entry.name, p.entry.weight, p.entry.height, stretch(p)) for p in member.walls),
        tuple(loads),
        repr([lumps_from("", each, member) for each in through_slab(member, level, job)]),
        tuple(sorted((c.at, c.joint, _carried(c, level, job)) for c in member.carried)),
        tuple((*standing, level) for standing in member.standing),
        job.layout(level).path.shared.get(member.beam),
    )


def _carried(carried: Carried, level: str, job: Job) -> int:
    """Equal for the same reaction."""
    first = carried.run[0]
    if first.is_minor:
        return likeness(first, level, job)
    place = Place(first.line, level)
    if job.layout(level).why_shared(first.line):
        return _numbered(place, job)
    return sub_frame_likeness(place, job)


def frame_likeness(place: Place, job: Job) -> Hashable:
    def find() -> Hashable:
        members = job.layout(place.level).frames[place.line]
        return tuple(likeness(member, place.level, job) for member in members)

    return job.once(("frame's likeness", place), find)


def building_frame(place: Place, job: Job) -> SubFrame:
    members = job.layout(place.level).frames[place.line]
    return job.once(("frame of", place), lambda: sub_frame(job.structure, members, place.level))


def sub_frame_likeness(place: Place, job: Job) -> int:
    """Equal for runs with the same members and loads."""

    def find() -> int:
        members, frame = job.layout(place.level).frames[place.line], building_frame(place, job)
        is_flanged = job.file.whole and job.file.whole.stiffness == "flanged"
        kind = (
            frame,
            frame_likeness(place, job),
            place.level == job.building.levels[0] and any(joint.columns for joint in frame.joints),
            is_flanged and tuple(tuple(sorted(flange_room(member))) for member in members),
        )
        return _numbered(kind, job)

    return job.once(("sub-frame's likeness", place), find)


def frame_places(job: Job) -> list[Place]:
    """In the order of the report: line by line, each from the ground up."""
    return [
        Place(line, level)
        for line in job.structure.lines
        for level in job.structure.levels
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
                groups.setdefault(likeness(member, level, job), []).append((member, level))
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


def lines_counted(names: Iterable[str], structure: Structure) -> str:
    """`frames 3 to 5` of a grid, or `beam B2`."""
    if structure.building.framing:
        return counted("beam", names, structure.lines)
    return counted("frame", names, structure.building.grid.lines)


def where(places: Iterable[Place], structure: Structure) -> str:
    """`frames 3 and 4, levels 1 to 6; frame 2, level Roof`."""
    levels: dict[str, list[str]] = {}
    for line, level in places:
        levels.setdefault(line, []).append(level)
    lines: dict[tuple[str, ...], list[str]] = {}
    for line, own in levels.items():
        lines.setdefault(tuple(own), []).append(line)
    return "; ".join(
        f"{lines_counted(names, structure)}, {counted('level', at, structure.levels)}"
        for at, names in lines.items()
    )


def brief_where(places: Sequence[Place], structure: Structure) -> str:
    """For a title, which has little room."""
    text = where(places, structure)
    return (
        text if len(text) <= 48 else f"{where(places[:1], structure)}, and {len(places) - 1} alike"
    )


def as_results(places: Iterable[Place]) -> list[dict[str, str]]:
    return [{"frame": line, "level": level} for line, level in places]
