"""Measures every designed member of a building, and like ones only once."""

from collections.abc import Hashable, Iterator, Mapping
from functools import cache

from calcs.design.beams.faces import Reinforced, Web
from calcs.design.links import Linked
from calcs.design.materials import Materials
from calcs.design.slabs.bars import Meshed
from calcs.detailing import concrete, foundations
from calcs.detailing.beam_links import beam_steel
from calcs.detailing.beams import PlacedRun
from calcs.detailing.columns import column_steel, place_lift, with_neighbours
from calcs.detailing.concrete import Floor
from calcs.detailing.measure import KINDS, Kind, Measure
from calcs.detailing.seats import Seat, seats_of
from calcs.detailing.slabs import slab_steel
from calcs.detailing.stairs import plain_beam_steel, stair_steel
from calcs.detailing.steel import weigh
from calcs.detailing.walls import wall_steel
from calcs.record.values import Value, millimetres
from calcs.sheets.design.building_stairs import DesignedPart
from calcs.sheets.design.designed import Designed
from calcs.sheets.design.materials import materials_of
from calcs.sheets.job import Job
from calcs.structure.model import Lift, Structure
from calcs.structure.stairs import Stair

Item = tuple[str, Kind, Measure]
"""With its level. A foundation has none."""


def take_off(designed: Designed, job: Job) -> dict[tuple[str, Kind], Measure]:
    """By level and kind, from the ground up. Columns and walls go with the level on top of them."""
    mat, structure, floors = materials_of(job), job.structure, _floors(job)
    items, in_base = measure_foundations(mat, designed)
    for level, floor in floors.items():
        items += [(level, "columns", floor.columns), (level, "walls", floor.walls)]
        items += [(level, "beams", floor.beams), (level, "slabs", floor.slabs)]
    items += _slabs(mat, structure, designed)
    items += _beams(mat, structure, designed)
    items += _uprights(mat, structure, designed, in_base)
    items += [
        (stair.storey.level, "stairs", _stair(mat, part, stair, floors[stair.storey.level]))
        for part in designed.stairs
        for stair in part.alike
    ]
    found = {(level, kind): Measure() for level in ("", *structure.levels) for kind in KINDS}
    for level, kind, measure in items:
        found[level, kind] += measure
    return {key: measure for key, measure in found.items() if measure.concrete or measure.steel}


def _floors(job: Job) -> dict[str, Floor]:
    alike: dict[Hashable, Floor] = {}
    found = {}
    for storey in job.structure.storeys:
        layout, columns = job.layout(storey.level), storey.columns.values()
        key = layout, storey.height, *((c.at, c.size, c.angle, c.is_round) for c in columns)
        if key not in alike:
            alike[key] = concrete.measure_floor(storey, layout)
        found[storey.level] = alike[key]
    return found


def measure_foundations(mat: Materials, designed: Designed) -> tuple[list[Item], dict[str, float]]:
    """Also returns the depth, in mm, for the starters of each column and wall."""
    items, depths = list[Item](), dict[str, float]()
    for names, pad in designed.pads:
        measure, [depth] = foundations.measure_pad(pad)
        items += [("", "foundations", measure)] * len(names)
        depths |= dict.fromkeys(names, depth)
    for placed in designed.bases:
        base, names = placed.base, placed.names
        cover = (base.seat.cover if base.seat else mat.covers["footing"]).magnitude
        measure, own = foundations.measure_base(mat, base.designed, placed.footprint, cover)
        items += [("", "foundations", measure)] * (len(names) if base.kind == "Cap" else 1)
        depths |= dict.fromkeys(names, own[-1]) | {names[0]: own[0]}
    return items, depths


def _slabs(mat: Materials, structure: Structure, designed: Designed) -> Iterator[Item]:
    by_plan: dict[Hashable, Measure] = {}
    for storey in structure.storeys:
        marks, cast = designed.slabs.places[storey.level], storey.plan.slabs
        if storey.plan not in by_plan:
            panels = {slab: designed.slabs.marks[marks[slab.name]] for slab in cast if slab.is_cast}
            steel = (each for slab in panels for each in slab_steel(mat, slab, panels))
            by_plan[storey.plan] = Measure(steel=weigh(steel))
        yield storey.level, "slabs", by_plan[storey.plan]


def _beams(mat: Materials, structure: Structure, designed: Designed) -> Iterator[Item]:
    groups = designed.beams.groups

    @cache
    def measure(number: int, seats: tuple[Seat, ...]) -> Measure:
        return Measure(
            steel=weigh(beam_steel(PlacedRun(mat, groups[number].designed.spans, seats)))
        )

    for number, group in enumerate(groups):
        for run in group.runs:
            yield run.level, "beams", measure(number, seats_of(structure, run.members, run.level))


def _uprights(
    mat: Materials, structure: Structure, designed: Designed, in_base: Mapping[str, float]
) -> Iterator[Item]:
    def depth(lift: Lift) -> float | None:
        return in_base.get(lift.column) if lift.level == structure.levels[0] else None

    for names, lifts in designed.stacks:
        for lower_lift, own, upper in with_neighbours(lifts):
            for lift in (Lift(name, own.level) for name in names):
                placed = place_lift(mat, structure, lift, (lower_lift, own, upper), depth(lift))
                yield lift.level, "columns", Measure(steel=weigh(column_steel(placed)))
    for lift, wall in designed.walls.items():
        below = structure.below(lift.level)
        lower = designed.walls.get(Lift(lift.column, below.level)) if below else None
        yield lift.level, "walls", Measure(steel=weigh(wall_steel(mat, wall, lower, depth(lift))))


def _stair(mat: Materials, part: DesignedPart, stair: Stair, floor: Floor) -> Measure:
    """Its flights and landings; or a beam between floors."""
    found = [trial.found for trial in part.trials]
    if not part.path:
        meshes, reach = [e.bars for e in found if isinstance(e, Meshed)], part.results["top_length"]
        assert isinstance(reach, Value)
        steel = weigh(stair_steel(mat, stair, meshes, 1000 * reach.magnitude))
        return concrete.measure_stair(stair, floor) + Measure(steel=steel)
    assert stair.entry.landing_beam
    names = ["-".join(each.supports) for each in part.alike[0].half_beams]
    length = concrete.clear_span(stair.half_beams[names.index(part.path[-1])], floor)
    (b, h), [linked] = stair.entry.landing_beam, [e for e in found if isinstance(e, Linked)]
    web = Web(millimetres(b), millimetres(h), mat.covers["beam"], linked.links.diameter)
    faces = [each.bars for each in found if isinstance(each, Reinforced)]
    steel = weigh(plain_beam_steel(mat, web, faces, linked, 1000 * length))
    return Measure(b * h * length, (b + 2 * h) * length, steel)
