"""Joins a grid's spans into runs of beams, and rests its panels on them."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from calcs.project.grid import Direction, other
from calcs.structure import geometry
from calcs.structure.geometry import XY, distance
from calcs.structure.grid.draft import Draft
from calcs.structure.grid.parts import Part, Span
from calcs.structure.plan import Beam, Edge, Joint, Piece, Placed, Plan, Slab

_Lines = dict[tuple[Direction, float], list[Beam]]
"""The beams that run one way, at one offset."""


def as_plan(level: Draft) -> Plan:
    joints: dict[XY, Joint] = {}
    landings: dict[tuple[Direction, float], set[float]] = defaultdict(set)
    for minor in level.minor_beams:
        for end in minor.extent:
            landings[other(minor.direction), end].add(minor.offset)
    runs: dict[Beam, Sequence[Span]] = {}
    lines: _Lines = defaultdict(list)
    for spans in (*level.frames.values(), *([minor] for minor in level.minor_beams)):
        line = spans[0].direction, spans[0].offset
        beam = _beam(level, spans, set() if spans[0].where else landings[line], joints)
        runs[beam] = spans
        lines[line].append(beam)
    parts = [part for parts in level.parts.values() for part in parts] + level.balconies
    slabs = {part: _slab(part, lines) for part in parts if part.deck or part.is_void}
    hung = {part.root: slab for part, slab in slabs.items() if part.root}
    for beam, run in runs.items():
        for span in run:
            _add_span(beam, span, hung.get(span))
    return Plan(list(runs), list(slabs.values()), is_declared=True)


def _beam(
    level: Draft, spans: Sequence[Span], landings: set[float], joints: dict[XY, Joint]
) -> Beam:
    first, grid = spans[0], level.grid
    labels = {at: name for span in spans for at, name in zip(span.extent, span.ends, strict=True)}
    # A span's own ends remember the lengths that were typed, so they are kept before any landing.
    stations = sorted(
        [*labels, *(at for at in landings - set(labels) if min(labels) < at < max(labels))]
    )
    points = [
        (at, first.offset) if first.direction == "x" else (first.offset, at) for at in stations
    ]
    own = [joints.setdefault(point, Joint(point)) for point in points]
    for span in spans:
        for at, crossing in zip(span.extent, span.columns, strict=True):
            if crossing:
                own[stations.index(at)].column = grid.column_name(crossing)
    beam = Beam(
        first.line,
        own,
        stations,
        [labels.get(at, "") for at in stations],
        level.building.line("beams"),
    )
    if first.kind in ("secondary", "edge"):
        beam.kind, beam.where, beam.rests_on = first.kind, first.where, first.ends
    return beam


def _slab(part: Part, lines: _Lines) -> Slab:
    (x_0, x_1), (y_0, y_1) = part.extent["x"], part.extent["y"]
    corners = (x_0, y_0), (x_1, y_0), (x_1, y_1), (x_0, y_1)
    size = {way: distance(*extent) for way, extent in part.extent.items()}
    slab = Slab(part.name, corners, size["x"] * size["y"], geometry.mean(corners), part.deck, size)
    slab.void_name, slab.cantilever, slab.bars = part.void_name, part.cantilever, part.bars
    sides: list[tuple[Direction, float]] = [("x", y_0), ("y", x_1), ("x", y_1), ("y", x_0)]
    for number, (way, offset) in enumerate(sides if part.deck else ()):
        if part.root and (part.root.direction, part.root.offset) != (way, offset):
            continue
        edge = Edge(corners[number], corners[(number + 1) % 4], size[way], way)
        low, high = part.extent[way]
        under = (b for b in lines[way, offset] if b.stations[0] <= low and high <= b.stations[-1])
        if beam := next(under, None):
            beam.bear(slab, edge, low, backward=number > 1)
        slab.edges.append(edge)
    slab.root = slab.edges[0] if part.root and slab.edges else None
    return slab


def _add_span(beam: Beam, span: Span, hung: Slab | None) -> None:
    """A grid's beam weighs alike all along a span."""
    extent, piece = span.extent, Piece(span.section, beam.slab_depth(span.extent))
    beam.pieces += [piece for start, _ in pairwise(beam.stations) if extent[0] <= start < extent[1]]
    beam.walls += [
        Placed(wall, extent, at_edge=hung if span.is_at_edge(wall) else None) for wall in span.walls
    ]
    beam.loads += [
        Placed(load, extent, from_right, hung if span.is_at_edge(load) else None)
        for load, from_right in span.loads
    ]
    beam.bars += [Placed(entry, extent) for entry in span.bars]
