"""Every slab panel of a whole building, each with what its neighbours ask of it."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from calcs.codes import bs8110
from calcs.codes.concrete import slabs as code
from calcs.codes.concrete.bars import Spaced
from calcs.design.materials import Materials, NoRoomError
from calcs.design.slabs import bars as slab_bars
from calcs.design.slabs.bars import DesignedPanel
from calcs.design.slabs.moments import Actions, Panel, Place, find_actions, table_fails
from calcs.project.grid import Direction, other
from calcs.project.layout import Edge, Layout, Slab, overlap
from calcs.project.members import Spanning
from calcs.record.blocks import Cell
from calcs.record.trial import Trial
from calcs.record.values import Value, given, millimetres
from calcs.record.writer import SheetWriter
from calcs.sheets.design import slab_tables, tabulate
from calcs.sheets.design.materials import materials_of, no_room
from calcs.sheets.job import Job
from calcs.sheets.loads import likeness
from calcs.sheets.loads.beams import beam_loads
from calcs.sheets.loads.floor import floor_loads

ID = "design:slabs"
_HOLDS = 0.5
"""Ours: a neighbour holds an edge if its own moment there is this much of the panel's."""


class DesignedSlabs(NamedTuple):
    marks: dict[str, DesignedPanel]
    places: dict[str, dict[str, str]]
    """The mark of each panel, by level."""


class _Floor:
    """The panels of one layout."""

    def __init__(self, layout: Layout, level: str, job: Job) -> None:
        self.layout, self.level, self.job = layout, level, job
        self.beyond: dict[tuple[Slab, Edge], list[tuple[Slab, Edge]]] = {}
        for member in layout.members:
            for own in member.bearings:
                self.beyond[own.slab, own.edge] = [
                    (each.slab, each.edge)
                    for each in member.bearings
                    if each.edge != own.edge
                    and overlap(
                        each.slab.extent[member.direction], own.slab.extent[member.direction]
                    )
                ]
        self.panels = {slab: self._panel(slab) for slab in layout.slabs if slab.deck}

    def _spanning(self, slab: Slab) -> tuple[Spanning, Direction]:
        building, x, y = self.job.building, slab.length("x"), slab.length("y")
        short: Direction = "x" if x <= y else "y"
        if slab.root:
            return "cantilever", other(slab.root[0])
        if building.slab_transfer == "one-way":
            return "one-way", short if building.slab_span == "short" else building.slab_span
        is_long = max(x, y) > bs8110.SPAN_RATIOS[-1] * min(x, y)
        return "one-way" if is_long else "two-way", short

    def _panel(self, slab: Slab) -> Panel:
        assert slab.deck
        action, way = self._spanning(slab)
        main, cross = (
            sum(slab.continuous.get((along, side), False) for side in (0, 1))
            for along in (other(way), way)
        )
        edges = (0, 0) if slab.root else (main, cross)
        panel = Panel(
            millimetres(slab.deck.thickness, "h"),
            *(
                given("l_x", slab.length(way), "m"),
                given("l_y", slab.length(other(way)), "m"),
                action,
            ),
            *floor_loads(slab.deck, self.job),
            ways=(way, other(way)),
            continuous=edges,
            held=edges,
            tip=self._tip(slab) if slab.root else None,
        )
        if action == "one-way" and main:
            width = sum(
                each.length(other(way))
                for each in self.layout.slabs
                if each.deck and each.extent[way] == slab.extent[way]
            )
            panel = replace(
                panel, equal_spans=self._like_spans(slab, way), bay=slab.length(way) * width
            )
        return panel

    def _like_spans(self, slab: Slab, way: Direction) -> int:
        """In the whole run of continuous spans; or 1, if any of them is unlike."""
        run, waiting = {slab}, [slab]
        while waiting:
            here = waiting.pop()
            for side in (0, 1):
                found = {each for each, _ in self.beyond.get((here, (other(way), side)), ())} - run
                run |= found
                waiting += found
        lengths = [each.length(way) for each in run]
        are_like = all(
            each.deck == slab.deck and self._spanning(each) == ("one-way", way) for each in run
        )
        is_even = min(lengths) >= code.LEAST_SPAN_RATIO * max(lengths)
        return len({each.extent[way] for each in run}) if are_like and is_even else 1

    def _tip(self, slab: Slab) -> tuple[Value, Value] | None:
        """Each load at its heaviest. A point load spreads over a width equal to the overhang."""
        assert slab.root
        line, number = next(
            (line, number)
            for line, members in self.layout.frames.items()
            for number, member in enumerate(members)
            if any(bearing.slab is slab for bearing in member.bearings)
        )
        loads = beam_loads(likeness.Place(line, self.level), "downstand", self.job)
        width, sums = min(slab.length("x"), slab.length("y")), {"permanent": 0.0, "variable": 0.0}
        for item in loads.at_edge[number]:
            sums[item.action] += max(item.value.magnitude, 0) / (
                width if item.shape.kind == "point" else 1
            )
        G, Q = (
            Value(symbol, size, "kN/m", loads.address)
            for symbol, size in zip("GQ", sums.values(), strict=True)
        )
        return (G, Q) if any(sums.values()) else None

    def place(self, slab: Slab, edge: Edge) -> Place:
        """Of the top bars that cross an edge."""
        way = self.panels[slab].ways.index(other(edge[0]))
        return ("top" if slab.root or slab.continuous[edge] else "edge"), way


def _design_floor(
    floor: _Floor, mat: Materials
) -> Iterator[tuple[Slab, Panel, dict[Place, Value]]]:
    def actions(panel: Panel) -> Actions:
        return _actions(mat, panel).found

    def hogging(slab: Slab, edge: Edge) -> float:
        found = actions(floor.panels[slab]).moments.get(floor.place(slab, edge))
        return found.magnitude if found else 0.0

    supported = {}
    for slab, panel in floor.panels.items():
        held = [0, 0]
        for edge in (
            edge
            for edge, is_continuous in slab.continuous.items()
            if is_continuous and not slab.root
        ):
            beyond = floor.beyond[slab, edge]
            holds = all(
                not each.root and hogging(each, at) >= _HOLDS * hogging(slab, edge)
                for each, at in beyond
            )
            held[floor.place(slab, edge)[1]] += holds
        supported[slab] = replace(
            panel, held=(held[0], held[1] if panel.action == "two-way" else panel.continuous[1])
        )
    floor.panels = supported
    for slab, panel in floor.panels.items():
        beside: dict[Place, float] = {}
        for edge in slab.continuous:
            most = max((hogging(*each) for each in floor.beyond[slab, edge]), default=0.0)
            # A cantilever's moment is settled by statics, whatever is behind it.
            if most > hogging(slab, edge) + 1e-6 and not slab.root:
                beside[floor.place(slab, edge)] = max(most, beside.get(floor.place(slab, edge), 0))
        yield slab, panel, {place: Value("m", size, "kNm/m") for place, size in beside.items()}


def _actions(mat: Materials, panel: Panel) -> Trial[Actions]:
    return Trial(partial(find_actions, mat=mat, panel=panel))


def _given(slab: Slab) -> dict[str, Spaced]:
    keys = ("bottom_x", "bottom_y", "top_x", "top_y")
    return {key: bars for entry in slab.bars for key in keys if (bars := getattr(entry, key))}


def write_slabs(job: Job) -> DesignedSlabs:
    mat, kinds = materials_of(job), dict[Hashable, tuple[str, Panel, dict[Place, Value], Slab]]()
    places: dict[str, dict[str, str]] = {}
    for layout, levels in job.like_levels.items():
        marks = {}
        for slab, panel, beside in _design_floor(_Floor(layout, levels[0], job), mat):
            first = f"SL{len(kinds) + 1}", panel, dict[Place, Value](), slab
            marks[slab.name], _, greatest, _ = kinds.setdefault((panel, repr(_given(slab))), first)
            for place, m in beside.items():
                greatest[place] = max(m, greatest.get(place, m), key=lambda each: each.magnitude)
        places |= dict.fromkeys(levels, marks)
    designed = DesignedSlabs({}, {level: places[level] for level in job.building.levels})
    for mark, panel, beside, slab in kinds.values():
        try:
            designed.marks[mark] = slab_bars.design_panel(
                mat, panel, mat.covers["slab"], _actions(mat, panel), beside, _given(slab)
            )
        except NoRoomError:
            raise no_room(f"slab {slab.name}", job.building.line("floors"), job) from None
    if designed.marks:
        _write(job.new_sheet(ID, "Slab design"), job, designed)
    return designed


def _write(sheet: SheetWriter, job: Job, designed: DesignedSlabs) -> None:
    mat, panels = materials_of(job), designed.marks
    with sheet.at("summary"):
        mat.state(sheet, mat.covers["slab"])
        slab_tables.describe(sheet, mat, (each.panel for each in panels.values()))
        sheet.note(
            "At a shared edge, each panel is designed for the greater of the two moments."
            + " A point load at a cantilever's edge is spread over a width equal to the overhang."
            * any(each.panel.tip for each in panels.values())
        )
        write_places(sheet, designed, job)
    slab_tables.write_panels(sheet, panels)
    sheet.heading("Working")
    by_load = sorted(
        panels,
        key=lambda mark: (
            -round(max(m.magnitude for m in panels[mark].actions.found.moments.values()), 6)
        ),
    )
    for mark in by_load:
        panel = panels[mark].panel
        form = (
            panel.action,
            panel.action == "one-way" and (bool(panel.continuous[0]), bool(table_fails(panel))),
        )
        tabulate.present(
            sheet, panels[mark].actions, f"{mark}, moments and shears", "actions", form
        )
        slab_tables.work(sheet, mark, panels[mark])
    sheet.heading("All the panels")
    slab_tables.write_bars(sheet, panels)


def write_places(sheet: SheetWriter, designed: DesignedSlabs, job: Job) -> None:
    rows: list[list[Cell]] = []
    for mark in designed.marks:
        levels: dict[str, list[str]] = {}
        for level, marks in designed.places.items():
            if names := ", ".join(name for name, own in marks.items() if own == mark):
                levels.setdefault(names, []).append(level)
        rows += [
            [mark, likeness.in_runs(at, job.building.levels), names] for names, at in levels.items()
        ]
    sheet.table("Where each occurs", ["Mark", "Levels", "Panels"], rows)
