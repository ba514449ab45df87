"""What the slabs put on a row of beams."""

from collections.abc import Sequence
from typing import NamedTuple

from calcs.analysis.hand.span import resultants
from calcs.analysis.takedown import Lump, Weight, lumps_from
from calcs.loading import panels, placing
from calcs.loading.applied import Applied
from calcs.loading.forms import Distributed, Load
from calcs.loading.panels import FloorLoads, Panel, Transfer
from calcs.loading.span_loads import LoadItem, Shape
from calcs.record.drawings import PanelDrawing
from calcs.record.text import link, sym
from calcs.record.values import given
from calcs.record.writer import SheetWriter
from calcs.sheets import plans
from calcs.sheets.job import Job
from calcs.sheets.loads import panel_tables, panel_types
from calcs.sheets.loads.floor import deck_name, floor_loads
from calcs.structure.geometry import SLACK, distance
from calcs.structure.plan import Bearing, Deck
from calcs.structure.spans import Member


class Share(NamedTuple):
    bearing: Bearing
    panel: Panel
    floor: FloorLoads
    name: str
    transfer: Transfer
    area: float = 0.0
    """Of the whole edge, for the take-down of a whole building."""

    def items(self, sheet: SheetWriter, member: Member) -> list[LoadItem]:
        extent = self.bearing.start, round(self.bearing.start + self.panel.along, 9)
        by_action = [
            placing.placed(
                sheet, LoadItem(self.name, action, self.transfer.shape, load), extent, member
            )
            for action, load in zip(panels.ACTIONS, self.transfer.loads, strict=False)
        ]
        return [item for both in zip(*by_action, strict=True) for item in both]

    def lumps(self, member: Member) -> list[Lump]:
        """The edge's load area, spread along it as its load is."""
        deck, (g_k, q_k) = self.bearing.slab.deck, self.floor
        assert deck
        loads = self.transfer.shape.loads(1.0, self.bearing.edge.length)
        unit = [
            Applied(member.beam, _moved(load, self.bearing.start), "permanent") for load in loads
        ]
        whole = sum(part.force for each in unit for part in resultants(each.load))
        parts = lumps_from(self.name, unit, member)
        if not (self.area and (own := sum(part.weight.G for part in parts)) > 1e-9 * whole):
            return []
        at, area = sum(part.weight.G * part.at for part in parts) / own, self.area * own / whole
        weight = Weight(g_k.magnitude, {deck.floor: q_k.magnitude}).times(area)
        return [Lump(self.name, round(at, 6), weight, area)]


def _moved(load: Load, by: float) -> Distributed:
    assert isinstance(load, Distributed)
    return load._replace(start=round(load.start + by, 9), end=round(load.end + by, 9))


def write_shares(sheet: SheetWriter, members: Sequence[Member], job: Job) -> list[list[Share]]:
    """By span, from the panels that are rectangles."""
    if not any(member.bearings for member in members):
        sheet.note("No slab bears on these beams.")
    if not any(map(_by_side, members)):
        return [[] for _ in members]
    _warn_of_no_back_span(sheet, members, job)
    if job.file.whole:
        shares = [marked_shares(member, job) for member in members]
        with sheet.like("panels drawn", members[0].kind == "secondary"):
            _draw_panels(sheet, members, shares, job)
        source = link(panel_types.panel_types(job).address)
        with sheet.repeat_if(True):
            sheet.note(f"The panels' loads {sym('g_s')} and {sym('q_s')} are from {source}.")
        if sheet.prints:
            sheet.signpost(
                f"{_depths([s for on_span in shares for s in on_span], job)} ({source})."
            )
        return shares
    return _work_shares(sheet, members, job)


def _depth(share: Share, job: Job) -> str:
    """The sum that gives the depth of slab whose load is the greatest on an edge."""
    panel, beta = share.panel, share.transfer.beta
    if panel.hung:
        return f"{given('', panel.across)}"
    if panel.one_way_onto_beam:
        continuity = job.building.continuity
        return f"{given('', continuity)} × " * (continuity != 1) + f"{given('', panel.across)}/2"
    l_x = given("", panel.l_x.magnitude)
    return f"{beta} × {l_x}" if beta else f"{l_x}/2"


def _made_up(share: Share, job: Job) -> str:
    deck, (g_k, q_k) = _loaded_like(share), share.floor
    floor = job.building.floors[deck.floor]
    own = f"{deck.thickness:g} × {job.basis.concrete_weight.magnitude:g}"
    terms = [f"{floor.weight:g}" if floor.by_others else own]
    terms += [f"{load:g}" for load in floor.permanent.values()]
    return f"{sym('g_k')} = {' + '.join(terms)} = {g_k} or {q_k.stated}"


def _depths(shares: Sequence[Share], job: Job) -> str:
    """Brought forward, so that a checker need not turn to the panels' sheet."""
    by_floor: dict[str, dict[str, dict[str, None]]] = {}
    for share in (share for share in shares if share.transfer.loads):
        marks = by_floor.setdefault(_made_up(share, job), {})
        marks.setdefault(_depth(share, job), {})[share.name.removeprefix("Panel ")] = None
    floors = (
        f"{floor} times, in m: "
        + "; ".join(f"{depth} for {', '.join(marks)}" for depth, marks in depths.items())
        for floor, depths in by_floor.items()
    )
    return f"Panels give {'; and '.join(floors)}" if by_floor else "No panel spans onto these beams"


def _warn_of_no_back_span(sheet: SheetWriter, members: Sequence[Member], job: Job) -> None:
    for member in members:
        beside = [panels.seen_from(b.slab, b.edge, job.building) for b in _by_side(member)]
        is_backed = any(b.slab.root and b.edge.beyond for b in member.bearings)
        if is_backed and any(p.one_way_onto_beam is False for p in beside):
            sheet.warn(
                "A cantilever slab has a panel behind it that is taken to span the other way. Make "
                "sure that panel is reinforced for the cantilever's moment, or the beam will twist."
            )


def _by_side(member: Member) -> list[Bearing]:
    rectangles = (bearing for bearing in member.bearings if not bearing.slab.irregular)
    return sorted(rectangles, key=lambda bearing: (bearing.side, bearing.start))


def _floor(bearing: Bearing, job: Job) -> FloorLoads:
    assert bearing.slab.deck
    return floor_loads(bearing.slab.deck, job)


def marked_shares(member: Member, job: Job) -> list[Share]:
    """In a whole building, whose panels are worked on their own sheet."""
    return [_marked_share(bearing, job) for bearing in _by_side(member)]


def _marked_share(bearing: Bearing, job: Job) -> Share:
    mark, transfer, area = panel_types.panel_types(job).on(bearing)
    panel = panels.seen_from(bearing.slab, bearing.edge, job.building)
    return Share(bearing, panel, _floor(bearing, job), f"Panel {mark}", transfer, area)


def _loaded_like(share: Share) -> Deck:
    assert share.bearing.slab.deck
    return share.bearing.slab.deck.loaded_like


def _work_shares(sheet: SheetWriter, members: Sequence[Member], job: Job) -> list[list[Share]]:
    building = job.building
    with sheet.at("summary"):
        panel_tables.describe_transfer(sheet, building)
    unworked = Transfer(Shape("uniform"), ())
    shares = [
        [
            Share(b, panel, _floor(b, job), f"Panel {panel.name}", unworked)
            for b in _by_side(member)
            for panel in [panels.seen_from(b.slab, b.edge, building)]
        ]
        for member in members
    ]
    _draw_panels(sheet, members, shares, job)
    decks = {_loaded_like(s): s.floor for on_span in shares for s in on_span}
    for deck, (g_k, q_k) in decks.items():
        which = f" ({deck_name(deck, building)})" if len(decks) > 1 else ""
        decks[deck] = FloorLoads(
            sheet.given(f"Permanent load on the slab{which}", g_k),
            sheet.given(f"Variable load on the slab{which}", q_k),
        )
    for on_span in shares:
        for index, share in enumerate(on_span):
            floor, suffix = decks[_loaded_like(share)], "s1" if share.bearing.side < 0 else "s2"
            with sheet.like("panel", *panels.working(share.panel)):
                found = panels.transfer(sheet, share.panel, building, floor, suffix)
            on_span[index] = share._replace(transfer=found)
    rows = [
        panel_tables.table_row(sheet, s.panel, s.transfer, building) for ss in shares for s in ss
    ]
    sheet.table(
        "Load from each panel",
        panel_tables.table_heads(building),
        rows,
        footnote=panel_tables.square_note(s.panel for ss in shares for s in ss),
    )
    return shares


def _is_within(member: Member) -> bool:
    """Whether each panel beside it is a rectangle, and ends within it. The plan shows the rest."""
    start, end = member.extent
    return all(
        not b.slab.irregular and start - SLACK <= b.start and b.extent[1] <= end + SLACK
        for b in member.bearings
    )


def _draw_panels(
    sheet: SheetWriter, members: Sequence[Member], shares: Sequence[Sequence[Share]], job: Job
) -> None:
    if not sheet.prints or not all(map(_is_within, members)):
        return
    first, grid = members[0], job.building.grid
    # A frame along y is seen with x pointing down the page: turned, never mirrored.
    some = next(share.bearing for on_span in shares for share in on_span)
    up = some.side * (-1 if some.backward else 1)
    across = grid.y if first.direction == "x" else grid.x
    offset = first.in_plan[0][first.direction == "x"]
    is_square = max(map(abs, first.beam.heading)) == 1
    names = {distance(offset, at): name for name, at in plans.grid_lines(across) if is_square}
    offsets = {0.0, *(s.bearing.side * s.panel.across for on_span in shares for s in on_span)}
    lines = tuple((names.get(at, ""), up * at) for at in sorted(offsets, key=lambda at: up * at))
    nodes = plans.nodes_along(members)
    parts = plans.strips(nodes)
    for spans, strip in parts:
        sketches = [
            plans.panel_sketch(
                s.panel,
                nodes[i].x + members[i].along(s.bearing.start),
                -1 if s.bearing.backward else 1,
                s.name,
            )
            for i in spans
            for s in shares[i]
        ]
        caption = "Slab panels (hatched edges are continuous; shaded areas load these beams)"
        sheet.figure(
            plans.part_caption(caption, strip, len(parts)),
            PanelDrawing(strip, lines, tuple(sketches)),
        )
