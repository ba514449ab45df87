"""Sets out the footings of a building that are under two columns, or under walls."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from calcs.analysis.foundations import Foot
from calcs.design.columns.stacks import Stack
from calcs.design.crowding import under
from calcs.design.materials import NoRoomError
from calcs.design.pads.loads import Pad, Seat
from calcs.design.pairs.combined import design_combined
from calcs.design.pairs.in_building import pair_of
from calcs.design.pairs.strapped import design_strapped
from calcs.design.seats import given_for, seat_of
from calcs.design.walls.bars import DesignedWall
from calcs.design.walls.seat import wall_seats
from calcs.design.walls.strips import design_strip
from calcs.project.footings import Pairing
from calcs.sheets.design import bases
from calcs.sheets.design.materials import materials_of
from calcs.sheets.design.placed_bases import PlacedBase
from calcs.sheets.job import Job
from calcs.structure.geometry import heading, moved
from calcs.structure.model import Column, Lift


def under_pair(
    names: Sequence[str],
    own: Pairing,
    stacks: Sequence[Stack],
    feet: Mapping[str, Foot],
    ground: Seat,
    job: Job,
    sheet: str,
) -> PlacedBase:
    mat, both = materials_of(job), [feet[name] for name in names]
    seats = [
        seat_of([feet[n]], stack, ground, mat)
        for n in names
        for stack in stacks
        if n in stack.names
    ]
    pair, first = pair_of(both, seats), both[0].column
    way = heading(first.at, both[1].column.at)

    def rectangle(centre: float, pad: Pad) -> Column:
        at, angle = moved(first.at, way, centre), math.degrees(math.atan2(way[1], way[0]))
        return under(Column(first.name, at, first.size, first.line, angle), pad)

    try:
        if own.strap:
            strapped = design_strapped(mat, pair, own)
            parts = [rectangle(strapped.strap.offset, strapped.pad)]
            parts.append(replace(rectangle(pair.distance, strapped.inner.pad), name=names[1]))
            return PlacedBase(list(names), bases.of_strap(strapped, mat), parts, sheet)
        designed = design_combined(mat, pair, own)
    except NoRoomError:
        raise NoRoomError(f"the footing of {names[0]} and {names[1]}", own.line()) from None
    placed = designed.placed
    whole = rectangle(placed.length / 2 - placed.start, placed.pad)
    return PlacedBase(list(names), bases.of_combined(designed), [whole], sheet)


def under_walls(
    stacks: Sequence[Stack],
    walls: Mapping[Lift, DesignedWall],
    feet: Mapping[str, Foot],
    ground: Seat,
    job: Job,
    sheet: str,
) -> Iterator[PlacedBase]:
    for seat in wall_seats(job.structure, stacks, walls, feet, ground):
        own = given_for(*seat.members)
        try:
            designed = design_strip(materials_of(job), seat, own["thickness"], own["bars"])
        except NoRoomError:
            raise NoRoomError(f"the strip under {seat.first.name}", seat.first.line) from None
        parts = [seat.in_plan(part) for part in seat.grown(designed.strip.a.magnitude)]
        names = [member.name for member in seat.members]
        yield PlacedBase(names, bases.of_strip(designed, seat), parts, sheet)
