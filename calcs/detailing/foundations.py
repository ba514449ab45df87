"""The concrete, formwork and steel of a foundation. Its bars are bent up at their ends."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

import shapely

from calcs.codes.concrete.bars import Spaced
from calcs.design.caps.sizing import DesignedCap
from calcs.design.caps.under_walls import DesignedRows
from calcs.design.materials import Materials
from calcs.design.pads.loads import Pad
from calcs.design.pads.sizing import DesignedPad
from calcs.design.pairs.combined import DesignedCombined
from calcs.design.pairs.strapped import DesignedStrap
from calcs.design.walls.strips import DesignedStrip
from calcs.detailing.measure import Measure
from calcs.detailing.stairs import plain_beam_steel
from calcs.detailing.steel import Cutting, hooked, spaces, weigh
from calcs.structure.model import Column

DesignedBase: TypeAlias = (
    DesignedCap | DesignedRows | DesignedCombined | DesignedStrap | DesignedStrip
)


class Founded(NamedTuple):
    measure: Measure
    depths: Sequence[float]
    """In mm, down to the bars on which starters stand: under its first column, and its last."""


def _to_the_bars(h: float, cover: float, meshes: Sequence[Spaced]) -> float:
    return 1000 * h - cover - 2 * (meshes[0].diameter if meshes else 0)


def _block(pad: Pad, cover: float, meshes: Sequence[Spaced]) -> Founded:
    x, y, h = (size.magnitude for size in (*pad.sides, pad.h))
    inside_x, inside_y, leg = (1000 * size - 2 * cover for size in (x, y, h))
    steel = (
        Cutting(spaces(across, bars.spacing) + 1, bars.diameter, along + 2 * leg, bars.fabric)
        for bars in meshes
        for along, across in ((inside_x, inside_y), (inside_y, inside_x))
    )
    measure = Measure(x * y * h, 2 * (x + y) * h, weigh(steel))
    return Founded(measure, [_to_the_bars(h, cover, meshes)])


def _under_walls(parts: Sequence[Column], h: float, cover: float, meshes: list[Spaced]) -> Founded:
    plan = shapely.union_all([shapely.Polygon(each.outline) for each in parts], grid_size=1e-6)
    inside, leg = plan.buffer(-cover / 1000, join_style="mitre"), 1000 * h - 2 * cover
    area, edge = 1e6 * inside.area, 1000 * inside.length
    # Half of its edge is the one bar more than there are spaces, each way.
    steel = (
        Cutting(1, size, (2 * area + edge * leg) / spacing + edge / 2, fabric)
        for size, spacing, fabric in meshes
    )
    measure = Measure(plan.area * h, plan.length * h, weigh(steel))
    return Founded(measure, [_to_the_bars(h, cover, meshes)])


def measure_pad(designed: DesignedPad) -> Founded:
    return _block(designed.pad, designed.seat.cover.magnitude, [designed.bars])


def _binders(designed: DesignedCap, cover: float) -> Iterator[Cutting]:
    if designed.bursting:
        binders, sides = designed.bursting.found, designed.group.cap.sides
        round_it = 2 * sum(1000 * side.magnitude - 2 * cover for side in sides)
        yield hooked(binders.number, binders.diameter, round_it)


def _strapped(mat: Materials, designed: DesignedStrap) -> Founded:
    strap, beam, (b, h) = designed.strap, designed.beam, designed.strap.section
    meshes = [designed.projection.found.mesh.bars] if designed.projection else []
    outer = _block(designed.pad, strap.pair.seats[0].cover.magnitude, meshes)
    inner, length = measure_pad(designed.inner), strap.start + strap.pair.distance
    in_pads = (
        (strap.length, designed.pad.h.magnitude),
        (designed.inner.pad.sides[0].magnitude / 2, designed.inner.pad.h.magnitude),
    )
    side = length * h - sum(reach * min(depth, h) for reach, depth in in_pads)
    faces = beam.main.found.bars, beam.other.found.bars
    steel = weigh(plain_beam_steel(mat, beam.web, faces, beam.links.found, 1000 * length))
    measure = outer.measure + inner.measure + Measure(b * side, 2 * side, steel)
    return Founded(measure, [*outer.depths, *inner.depths])


def measure_base(
    mat: Materials, designed: DesignedBase, footprint: Sequence[Column], cover: float
) -> Founded:
    """Of one cap, where several columns each have one like it."""
    if isinstance(designed, DesignedStrap):
        return _strapped(mat, designed)
    if isinstance(designed, DesignedCombined):
        return _block(
            designed.placed.pad, cover, [designed.bottom.found.bars, designed.top.found.bars]
        )
    if isinstance(designed, DesignedCap):
        measure, depths = _block(
            designed.group.cap, cover, [designed.bars] * (1 + bool(designed.top))
        )
        return Founded(measure + Measure(steel=weigh(_binders(designed, cover))), depths)
    h = designed.strip.h if isinstance(designed, DesignedStrip) else designed.rows.group.cap.h
    return _under_walls(
        footprint, h.magnitude, cover, [designed.bars] * (1 + designed.has_top_bars)
    )
