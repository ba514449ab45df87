"""The links and side bars of a run of beams, and all of its steel."""

from collections.abc import Iterator
from typing import NamedTuple

from calcs.codes.concrete.bars import Layer
from calcs.design.beams.faces import Web
from calcs.design.beams.span import DesignedSpan
from calcs.design.links import Linked
from calcs.detailing.beams import PlacedRun, has_poor_top
from calcs.detailing.steel import Cutting, anchorage_of, hooked, lap_of, spaces, with_laps


class LinkZone(NamedTuple):
    """It is set out from the centre lines, but has no links within a support."""

    start: float
    end: float
    linked: Linked
    number: int


class Hangers(NamedTuple):
    at: float
    links: Layer


def link_zones(run: PlacedRun, number: int) -> list[LinkZone]:
    (left, right), start, found = run.faces(number), run.joints[number], list[LinkZone]()
    for zone in run.spans[number].zones:
        end, linked = start + round(1000 * zone.length, 3), zone.trial.found
        count = spaces(min(end, right) - max(start, left), linked.links.spacing)
        found.append(LinkZone(start, end, linked, count + (not found)))
        start = end
    return found


def hangers(run: PlacedRun, number: int) -> Iterator[Hangers]:
    for found in (trial.found for trial in run.spans[number].hangers):
        count, size = map(int, found.links.split("H"))
        yield Hangers(run.joints[number] + 1000 * found.at.magnitude, Layer(count, size))


def side_bars(span: DesignedSpan) -> list[Layer]:
    """In each side: those for torsion, and a coupling beam's mesh."""
    found = [span.twist.found.side_bars] if span.twist else []
    if span.side_bars:
        mesh, inside = span.side_bars.found, span.web.h.magnitude - 2 * span.web.cover.magnitude
        found.append(Layer(spaces(inside, mesh.spacing) - 1, mesh.diameter))
    return [layer for layer in found if layer and layer.number]


def links_round(web: Web, count: int, size: int, legs: int, drop: float = 0) -> Iterator[Cutting]:
    width, depth = (side.magnitude - 2 * web.cover.magnitude for side in (web.b, web.h))
    depth -= web.at_face(True).cover.magnitude - web.cover.magnitude
    yield hooked(count, size, 2 * (width + depth - drop))
    yield hooked(count * (legs - 2), size, depth - drop)


def beam_steel(run: PlacedRun) -> Iterator[Cutting]:
    for rod in run.rods:
        lap = lap_of(run.mat, rod.diameter, rod.face == "top" and has_poor_top(run.spans[0]))
        yield Cutting(rod.number, rod.diameter, with_laps(rod.length, lap))
    for number, span in enumerate(run.spans):
        for _, _, linked, count in link_zones(run, number):
            yield from links_round(span.web, count, linked.links.diameter, linked.legs, span.drop)
        for _, links in hangers(run, number):
            yield from links_round(span.web, links.number, links.diameter, 2, span.drop)
        left, right = run.faces(number)
        for layer in side_bars(span):
            length = right - left + 2 * anchorage_of(run.mat, layer.diameter)
            yield Cutting(2 * layer.number, layer.diameter, length)
