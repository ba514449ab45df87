"""Every slab panel of a whole building, each with what its neighbours ask of it."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

from calcs.codes import bs8110
from calcs.codes.concrete import slabs as code
from calcs.codes.concrete.bars import Spaced
from calcs.design.materials import Materials, NoRoomError
from calcs.design.slabs.moments import Actions, Panel, Place, find_actions, irregular_span
from calcs.design.slabs.panel import DesignedPanel, design_panel, with_larger_bars
from calcs.design.ties import Ties
from calcs.loading import applied, through_slabs
from calcs.loading.forms import Point
from calcs.loading.panels import FloorLoads
from calcs.project.building import Building
from calcs.project.grid import Direction, other
from calcs.project.member_sheet import Spanning
from calcs.record.trial import Trial
from calcs.record.values import Value, given, millimetres
from calcs.structure.model import Structure
from calcs.structure.plan import Deck, Edge, Plan, Slab

_HOLDS = 0.5
"""Ours: a neighbour holds an edge if its own moment there is this much of the panel's."""


class DesignedSlabs(NamedTuple):
    marks: dict[str, DesignedPanel]
    places: dict[str, dict[str, str]]
    """The mark of each panel, by level."""


def _spanning(slab: Slab, building: Building) -> tuple[Spanning, Direction]:
    if slab.irregular:
        return "two-way", "x"
    x, y = slab.size["x"], slab.size["y"]
    short: Direction = "x" if x <= y else "y"
    if slab.root:
        return "cantilever", other(slab.root.way)
    if building.slab_transfer == "one-way":
        return "one-way", short if building.slab_span == "short" else building.slab_span
    is_long = max(x, y) > bs8110.SPAN_RATIOS[-1] * min(x, y)
    return "one-way" if is_long else "two-way", short


def _like_spans(slab: Slab, way: Direction, building: Building) -> int:
    """In the whole run of continuous spans; or 1, if any of them is unlike."""
    run, waiting = {slab}, [slab]
    while waiting:
        for edge in (edge for edge in waiting.pop().edges if edge.way != way):
            found = {each.slab for each, _ in edge.beyond} - run
            run |= found
            waiting += found
    if not all(e.deck == slab.deck and _spanning(e, building) == ("one-way", way) for e in run):
        return 1
    lengths = [each.size[way] for each in run]
    is_even = min(lengths) >= code.LEAST_SPAN_RATIO * max(lengths)
    return len({each.extent(way) for each in run}) if is_even else 1


def _tip(slab: Slab) -> tuple[Value, Value] | None:
    """Each load at its heaviest. A point load spreads over a width equal to the overhang."""
    assert slab.root
    [(beam, _)], sums = slab.root.rests, {"permanent": 0.0, "variable": 0.0}
    at_edge = [applied.from_wall(beam, wall) for wall in beam.walls if wall.at_edge is slab]
    at_edge += [applied.from_entry(beam, load) for load in beam.loads if load.at_edge is slab]
    for _, load, part, _ in at_edge:
        if isinstance(load, Point):
            sums[part] += max(load.force, 0) / min(slab.size.values())
        else:
            sums[part] += max(load.w_start, load.w_end, 0)
    G, Q = Value("G", sums["permanent"], "kN/m"), Value("Q", sums["variable"], "kN/m")
    return (G, Q) if any(sums.values()) else None


def _alone_on(slab: Slab) -> tuple[float, float] | None:
    if not (slab.root and through_slabs.unbacked(slab)):
        return None
    [(beam, bearing)] = slab.root.rests
    return beam.pieces[beam.piece_at(sum(bearing.extent) / 2)].section


def _panel(slab: Slab, plan: Plan, building: Building, floors: Mapping[Deck, FloorLoads]) -> Panel:
    assert slab.deck
    action, way = _spanning(slab, building)
    if slab.irregular:
        spans = (irregular_span(slab.irregular),) * 2
        main = cross = int(any(edge.continuous for edge in slab.edges))
    else:
        spans = slab.size[way], slab.size[other(way)]
        main, cross = (
            sum(edge.continuous for edge in slab.edges if edge.way == along and not slab.root)
            for along in (other(way), way)
        )
    on_it = sum(each.wall.weight * each.wall.height for each in slab.walls)
    panel = Panel(
        millimetres(slab.deck.thickness, "h"),
        *(given("l_x", spans[0], "m"), given("l_y", spans[1], "m"), action),
        *floors[slab.deck],
        ways=(way, other(way)),
        continuous=(main, cross),
        held=(main, cross),
        tip=_tip(slab) if slab.root else None,
        walls=Value("w_wall", on_it, "kN/m") if on_it else None,
        shape=slab.irregular,
        alone_on=_alone_on(slab),
    )
    if action == "one-way" and main:
        in_line = (
            e for e in plan.slabs if e.is_cast and e.size and e.extent(way) == slab.extent(way)
        )
        bay = slab.size[way] * sum(each.size[other(way)] for each in in_line)
        panel = replace(panel, equal_spans=_like_spans(slab, way, building), bay=bay)
    return panel


class _Designer:
    def __init__(self, mat: Materials) -> None:
        self.mat, self._actions = mat, dict[Panel, Trial[Actions]]()
        self.panels: dict[Slab, Panel] = {}

    def actions(self, panel: Panel) -> Trial[Actions]:
        if panel not in self._actions:
            self._actions[panel] = Trial(partial(find_actions, mat=self.mat, panel=panel))
        return self._actions[panel]

    def places(self, slab: Slab, edge: Edge) -> list[Place]:
        """Of the top bars that cross an edge. Both layers cross a skew one."""
        ways = [0, 1] if slab.irregular else [self.panels[slab].ways.index(other(edge.way))]
        return [("top" if slab.root or edge.continuous else "edge", way) for way in ways]

    def hogging(self, slab: Slab, edge: Edge) -> float:
        found = self.actions(self.panels[slab]).found.moments.get(self.places(slab, edge)[0])
        return found.magnitude if found else 0.0

    def as_held(self, slab: Slab) -> Panel:
        panel, held = self.panels[slab], [0, 0]
        for edge in slab.edges if not (slab.root or slab.irregular) else ():
            least = _HOLDS * self.hogging(slab, edge)
            held[self.places(slab, edge)[0][1]] += edge.continuous and all(
                not each.slab.root and self.hogging(each.slab, each.edge) >= least
                for each, _ in edge.beyond
            )
        return replace(
            panel, held=(held[0], held[1] if panel.action == "two-way" else panel.continuous[1])
        )

    def beside(self, slab: Slab) -> Iterator[tuple[Place, float]]:
        """A cantilever's moment is settled by statics, whatever is behind it."""
        for edge in slab.edges if not slab.root else ():
            most = max((self.hogging(each.slab, each.edge) for each, _ in edge.beyond), default=0.0)
            if most > self.hogging(slab, edge) + 1e-6:
                yield from ((place, most) for place in self.places(slab, edge))


def _given(slab: Slab) -> dict[str, Spaced]:
    return {key: bars for entry in slab.bars for key, bars in entry.meshes.items()}


def design_slabs(
    structure: Structure, floors: Mapping[Deck, FloorLoads], mat: Materials, ties: Ties
) -> DesignedSlabs:
    """Like panels have one mark, and are designed for the worst of their neighbours."""
    designer, building = _Designer(mat), structure.building
    for plan in dict.fromkeys(storey.plan for storey in structure.storeys):
        designer.panels |= {s: _panel(s, plan, building, floors) for s in plan.slabs if s.is_cast}
    forces = ties.basic.found, ties.longest
    designer.panels = {slab: replace(panel, ties=forces) for slab, panel in designer.panels.items()}
    designer.panels = {slab: designer.as_held(slab) for slab in designer.panels}
    kinds: dict[Hashable, list[Slab]] = {}
    for slab, panel in designer.panels.items():
        kinds.setdefault((panel, repr(_given(slab))), []).append(slab)
    marks = {}
    of_slab: dict[Slab, str] = {}
    for number, alike in enumerate(kinds.values(), 1):
        marks[f"SL{number}"] = _design(designer, alike, building)
        of_slab |= dict.fromkeys(alike, f"SL{number}")
    designs = {slab: marks[mark] for slab, mark in of_slab.items()}
    for mark, alike in zip(marks, kinds.values(), strict=True):
        marks[mark] = with_larger_bars(mat, marks[mark], _larger_beside(designer, alike, designs))
    return DesignedSlabs(
        marks,
        {
            s.level: {slab.name: of_slab[slab] for slab in s.plan.slabs if slab.is_cast}
            for s in structure.storeys
        },
    )


def _larger_beside(
    designer: _Designer, alike: Sequence[Slab], designs: Mapping[Slab, DesignedPanel]
) -> dict[Place, int]:
    """The heavier bars are placed over a shared edge, and may be the larger too."""
    found: dict[Place, int] = {}
    for slab, edge in ((s, e) for s in alike if not s.root for e in s.edges if e.continuous):
        theirs = [
            designs[each.slab].strips[place].found.bars
            for each, _ in edge.beyond
            for place in designer.places(each.slab, each.edge)
        ]
        for place, bars in product(designer.places(slab, edge), theirs):
            own = designs[slab].strips[place].found.bars
            is_placed = bars.per_metre >= own.per_metre - 1e-6
            if is_placed and bars.diameter > found.get(place, own.diameter):
                found[place] = bars.diameter
    return found


def _design(designer: _Designer, alike: Sequence[Slab], building: Building) -> DesignedPanel:
    mat, panel, most = designer.mat, designer.panels[alike[0]], dict[Place, float]()
    for place, moment in (each for slab in alike for each in designer.beside(slab)):
        most[place] = max(moment, most.get(place, 0.0))
    beside = {place: Value("m", moment, "kNm/m") for place, moment in most.items()}
    try:
        actions = designer.actions(panel)
        return design_panel(mat, panel, mat.covers["slab"], actions, beside, _given(alike[0]))
    except NoRoomError:
        raise NoRoomError(f"slab {alike[0].name}", building.line("floors")) from None
