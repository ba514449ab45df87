"""Drawings of where things are in the building."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate

from calcs.loading.panels import Panel
from calcs.project.building import Building
from calcs.project.grid import Axis, other
from calcs.project.layout import Layout, Member, Slab, overlap
from calcs.record.drawings import (
    XY,
    Curve,
    FloorPlan,
    GridLines,
    KeyPlan,
    KeyView,
    Node,
    PanelSketch,
    PlanSlab,
    Segment,
    Strip,
)
from calcs.record.writer import SheetWriter
from calcs.sheets.job import Job
from calcs.sheets.loads.likeness import Place

_MOST_SPANS_IN_A_STRIP = 8


def positions(lengths: Iterable[float]) -> list[float]:
    return [0.0, *accumulate(lengths)]


def grid_lines(axis: Axis) -> GridLines:
    return tuple(zip(axis.names, axis.positions, strict=True))


def nodes_along(members: Sequence[Member]) -> list[Node]:
    names = [members[0].ends[0], *(member.ends[1] for member in members)]
    xs = positions(member.length for member in members)
    return [Node(name, x, "none") for name, x in zip(names, xs, strict=True)]


def even_parts(total: int, most: int) -> list[range]:
    count = -(-total // most)
    return [range(total * i // count, total * (i + 1) // count) for i in range(count)]


def strips(nodes: Sequence[Node]) -> list[tuple[range, Strip]]:
    """A long beam is drawn in even parts, all to one scale. Each has the numbers of its spans."""
    parts = even_parts(len(nodes) - 1, _MOST_SPANS_IN_A_STRIP)
    extent = max(nodes[part.stop].x - nodes[part.start].x for part in parts)
    return [
        (part, Strip(tuple(nodes[part.start : part.stop + 1]), extent, len(parts) > 1))
        for part in parts
    ]


def part_caption(caption: str, strip: Strip, parts: int) -> str:
    return f"{caption}: {strip.nodes[0].name} to {strip.nodes[-1].name}" if parts > 1 else caption


def _point(member: Member, along: float) -> XY:
    return (along, member.offset) if member.direction == "x" else (member.offset, along)


def _in_plan(first: Member, last: Member | None = None) -> Segment:
    return _point(first, first.extent[0]), _point(first, (last or first).extent[1])


def _heights(building: Building) -> dict[str, float]:
    zs = positions(storey.height for storey in building.storeys)
    return dict(zip(("", *building.levels), zs, strict=True))


def _key_plan(job: Job, line: str, marked: Sequence[tuple[Sequence[Member], str]]) -> KeyPlan:
    """The lowest marked level, and the frame on `line`. Each row of members has its level."""
    building, zs = job.building, _heights(job.building)
    grid, along = building.grid, building.grid.along(line)
    frames = job.layout(min((level for _, level in marked), key=zs.__getitem__)).frames
    plan = KeyView(
        grid_lines(grid.x),
        grid_lines(grid.y),
        tuple(_in_plan(members[0], members[-1]) for members in frames.values()),
        tuple(dict.fromkeys(_in_plan(members[0], members[-1]) for members, _ in marked)),
    )

    def in_elevation(members: Sequence[Member], level: str) -> Segment:
        return (members[0].extent[0], zs[level]), (members[-1].extent[1], zs[level])

    beams = {at: row for at in building.levels if (row := job.layout(at).frames.get(line))}
    tops = {
        end: zs[level]
        for level, row in beams.items()
        for m in row
        if m.kind == "main"
        for end in m.extent
    }
    elevation = KeyView(
        grid_lines(along),
        tuple(zs.items()),
        (
            *(in_elevation(row, level) for level, row in beams.items()),
            *(((x, 0.0), (x, top)) for x, top in tops.items()),
            ((min(tops), 0.0), (max(tops), 0.0)),
        ),
        tuple(dict.fromkeys(in_elevation(members, level) for members, level in marked)),
    )
    return KeyPlan(plan, elevation)


def draw_key_plan(
    sheet: SheetWriter, job: Job, places: Sequence[Place], span: str | None = None
) -> None:
    if sheet.prints:
        marked = [
            ([m for m in job.layout(level).frames[line] if span in (None, m.name)], level)
            for line, level in places
        ]
        tallest = max(places, key=lambda place: job.building.levels.index(place.level))
        sheet.figure("Key plan and elevation", _key_plan(job, tallest.line, marked))


def draw_minor_key_plan(sheet: SheetWriter, job: Job, alike: Sequence[tuple[Member, str]]) -> None:
    if sheet.prints:
        member, level = alike[-1]
        frames = job.layout(level).frames.items()
        parallel = [
            (abs(row[0].offset - member.offset), line)
            for line, row in frames
            if row[0].direction == member.direction
        ]
        marked = [([each], at) for each, at in alike]
        sheet.figure("Key plan and elevation", _key_plan(job, min(parallel)[1], marked))


def borders(member: Member, slab: Slab) -> bool:
    on_edge = member.offset in slab.extent[other(member.direction)]
    return on_edge and overlap(member.extent, slab.extent[member.direction]) > 0


def _continuous_edges(slab: Slab) -> Iterator[Segment]:
    for edge in (edge for edge, is_continuous in slab.continuous.items() if is_continuous):
        (start, end), at = slab.extent[edge[0]], slab.offset(edge)
        yield ((start, at), (end, at)) if edge[0] == "x" else ((at, start), (at, end))


def floor_plan(
    building: Building, layout: Layout, level: str, marks: Mapping[Slab, str]
) -> FloorPlan:
    grid = building.grid
    named = {member.line: member for member in reversed(layout.minor_beams)}
    return FloorPlan(
        grid_lines(grid.x),
        grid_lines(grid.y),
        tuple(
            PlanSlab(
                ((x0, y0), (x1, y1)),
                marks.get(slab, ""),
                not slab.deck,
                tuple(_continuous_edges(slab)),
            )
            for slab in layout.slabs
            for (x0, x1), (y0, y1) in [(slab.extent["x"], slab.extent["y"])]
        ),
        tuple(_in_plan(members[0], members[-1]) for members in layout.frames.values()),
        tuple(
            (_in_plan(m), f"{m.line}\n{m.where.partition(' ')[2]}".strip() * (named[m.line] is m))
            for m in layout.minor_beams
        ),
        tuple(_in_plan(member) for member in layout.members if member.walls),
        tuple(
            _point(member, member.extent[1] - load.at if from_right else member.extent[0] + load.at)
            for member in layout.members
            for load, from_right in member.loads
            if load.at is not None
        ),
        tuple((grid.x.positions[i], grid.y.positions[j]) for i, j in building.columns_below(level)),
    )


def panel_sketch(panel: Panel, left: float, side: int, name: str) -> PanelSketch:
    a, b = panel.along, panel.across
    r = min(a, b) / 2
    area: Curve = ((0, 0), (r, r), (a - r, r), (a, 0))
    divisions: tuple[Curve, ...] = (
        ((0, 0), (r, r), (r, b - r), (0, b)),
        ((a, 0), (a - r, r), (a - r, b - r), (a, b)),
        *([((r, r), (a - r, r))] if a > b else []),
    )
    if panel.hung:
        area, divisions = ((0, 0), (0, b), (a, b), (a, 0)), ()
    elif panel.one_way_onto_beam:
        area, divisions = ((0, 0), (0, b / 2), (a, b / 2), (a, 0)), (((0, b / 2), (a, b / 2)),)
    elif panel.one_way_onto_beam is not None:
        area, divisions = (), (((a / 2, 0), (a / 2, b)),)

    def placed(curve: Curve) -> Curve:
        return tuple((left + x, side * y) for x, y in curve)

    return PanelSketch(
        left,
        left + a,
        side * b,
        panel.continuous,
        placed(area),
        tuple(map(placed, divisions)),
        name.removeprefix("Panel "),
    )
