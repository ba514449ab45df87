"""Rows of piles under a wall, or under all the walls of a core, with one rigid cap."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np
import shapely

from calcs.analysis.footprint import Axes, principal_axes
from calcs.codes.concrete import clause, piles
from calcs.codes.concrete.bars import Layer, Spaced
from calcs.design import bending, links
from calcs.design.anchorage import Anchored
from calcs.design.caps.concrete import anchor_over_pile, check_head
from calcs.design.caps.group import XY, Carried, Group, check_piles, worked_load
from calcs.design.caps.pulled import check_tie
from calcs.design.caps.sizing import thicknesses
from calcs.design.materials import Materials, rounded_up
from calcs.design.pads import anchoring
from calcs.design.pads.loads import Pad, Seat
from calcs.design.slabs.bars import Meshed, Strip, check_strip, lightest, stock
from calcs.design.walls.seat import WallSeat
from calcs.project.footings import Pile
from calcs.record.trial import Trial
from calcs.record.values import Value, given, millimetres
from calcs.record.writer import SheetWriter
from calcs.structure.model import Column

_WIDEST_PITCH = 3.0
"""Metres, and ours, unless the piles' own spacing is more."""
_MORE_ROWS = 5
_THICKEN = "Make the cap thicker, or use stronger piles, which need a smaller cap."


class Rows(NamedTuple):
    """Places and shapes are on the first wall's axes. The `group` is on its own principal ones."""

    places: Sequence[XY]
    parts: Sequence[Column]
    """Rectangles that make up the cap."""
    reach: float
    """From a wall's face to the centre of the pile that is furthest from any, along x or y."""
    axes: Axes
    group: Group
    seat: Seat

    @property
    def edge(self) -> float:
        return self.group.pile.size / 2 + piles.OVERHANG

    @property
    def outline(self) -> Any:
        return _union(self.parts)


class Projecting(NamedTuple):
    mesh: Meshed
    anchored: Anchored


class DesignedRows(NamedTuple):
    rows: Rows
    bars: Spaced
    has_top_bars: bool
    piles: Trial[Carried]
    heads: Trial[Value]
    projection: Trial[Projecting]
    starters: Trial[anchoring.Started] | None
    tie: Trial[Layer] | None

    @property
    def of_concrete(self) -> list[Trial[Any]]:
        return [self.projection, *filter(None, [self.starters, self.tie])]


def _union(parts: Sequence[Column]) -> Any:
    return shapely.union_all([shapely.Polygon(p.outline) for p in parts], grid_size=1e-6).simplify(
        1e-6
    )


def _clear_of(members: Sequence[Column], at: XY) -> float:
    def of(member: Column) -> float:
        offset = np.subtract(at, member.at)
        ways = member.axis("x"), member.axis("y")
        return max(
            abs(float(offset @ way)) - side / 2 for way, side in zip(ways, member.size, strict=True)
        )

    return round(max(min(map(of, members)), 0.0), 3)


def _grids(walls: WallSeat, spacing: float) -> Iterator[tuple[list[XY], XY]]:
    """Each with its pitches. Piles that no wall is near are left out."""
    x_0, y_0, x_1, y_1 = walls.outline().bounds
    middles, sides = ((x_0 + x_1) / 2, (y_0 + y_1) / 2), (x_1 - x_0, y_1 - y_0)
    counts = (
        range(
            max(math.ceil(side / max(spacing, _WIDEST_PITCH)), 2),
            max(round(side / spacing), 2) + _MORE_ROWS,
        )
        for side in sides
    )
    for numbers in product(*counts):
        s_x, s_y = (
            max(spacing, rounded_up(side / n, 0.05)) for side, n in zip(sides, numbers, strict=True)
        )
        lines = [
            [round(middle + pitch * (i - (n - 1) / 2), 6) for i in range(n)]
            for middle, pitch, n in zip(middles, (s_x, s_y), numbers, strict=True)
        ]
        near = max(s_x, s_y, lines[0][-1] - x_1, lines[1][-1] - y_1) + 0.001
        yield (
            [(x, y) for x, y in product(*lines) if _clear_of(walls.members, (x, y)) <= near],
            (s_x, s_y),
        )


def _rows(walls: WallSeat, pile: Pile, places: Sequence[XY], pitches: XY, h: float) -> Rows:
    points, edge = np.array(places), pile.size / 2 + piles.OVERHANG
    x_0, y_0, x_1, y_1 = walls.outline(piles.OVERHANG).bounds
    low = np.minimum(points.min(axis=0) - edge, (x_0, y_0))
    high = np.maximum(points.max(axis=0) + edge, (x_1, y_1))
    parts = walls.grown(piles.OVERHANG)
    for at in points:
        # An outer pile's square runs on to the cap's edge.
        start = np.where(at > points.min(axis=0), at - np.maximum(np.divide(pitches, 2), edge), low)
        end = np.where(at < points.max(axis=0), at + np.maximum(np.divide(pitches, 2), edge), high)
        (x, y), (b, d) = ((start + end) / 2).tolist(), (end - start).tolist()
        parts.append(Column("", (x, y), (b, d), 0))
    ones = np.column_stack([np.ones(len(points)), points])
    axes, cap = principal_axes(ones.T @ ones), _union(parts)
    [(x, y)] = axes.of(shapely.get_coordinates(cap.centroid)).round(6).tolist()
    L_x, L_y = (high - low).round(3).tolist()
    size = Pad((given("L_x", L_x, "m"), given("L_y", L_y, "m")), given("h", h, "m"))
    own = [(a, b) for a, b in axes.of(points).tolist()]
    group = Group(pile, min(pitches), own, size, plan=(cap.area, (x, y)))
    reach = max(_clear_of(walls.members, at) for at in places)
    return Rows(places, parts, reach, axes, group, walls.about(axes))


def _greatest_force(sheet: SheetWriter, rows: Rows) -> Value:
    group, cases = rows.group, rows.seat.design
    P = worked_load(sheet, group, cases, None, 1)
    if min(group.load(at, case, 0, -1) for case in cases for at in group.places) < -P.magnitude:
        pull = worked_load(sheet, group, cases, None, -1)
        P = sheet.given("That pull is the greater", Value("P", -pull.magnitude, "kN", decimals=1))
    return P


def check_projection(
    sheet: SheetWriter, mat: Materials, rows: Rows, bars: Spaced, is_given: bool
) -> Projecting:
    """The longest line of piles out from a wall, each with the greatest load of any."""
    group, seat, P = rows.group, rows.seat, _greatest_force(sheet, rows)
    t, c, phi = (
        given("t", group.pile.tolerance, "m"),
        seat.column[0].named("c"),
        given("φ_p", group.pile.size, "m"),
    )
    count = int(rows.reach / group.spacing - 1e-6) + 1
    xs = [
        sheet.given(
            "A pile's centre, from that of the nearest wall",
            Value("x", rows.reach + c.magnitude / 2 - i * group.spacing, "m", decimals=3),
        )
        for i in range(count)
    ]
    width = min(
        2 * piles.BAND * group.pile.size, group.spacing / 2 + min(rows.edge, group.spacing / 2)
    )
    b = sheet.given("Width of cap that the line has at an edge", given("b", round(width, 3), "m"))
    arms = [sheet.step("Lever arm, to a quarter of the wall", piles.lever, x, t, c) for x in xs]
    M = sheet.total("Moment", "M", [(P, arm) for arm in arms], unit="kNm")
    m, h = sheet.step("On a metre", piles.per_metre, M, b), millimetres(group.cap.h.magnitude, "h")
    service = bending.all_permanent(sheet, mat)
    strip = Strip(h, seat.cover, m, mat["x_limit"], service, under=bars.diameter, is_given=is_given)
    mesh, terms = check_strip(sheet, mat, strip, bars), []
    for x in xs:
        a_v = sheet.step(
            "From the wall's face to a fifth of the way into a pile", piles.shear_span, x, t, c, phi
        )
        beta = sheet.step(
            "Factor for a load so near", piles.near_support_factor, a_v, mesh.d.to("m")
        )
        terms.append((beta, P))
    V = sheet.total("Shear that counts", "V_red", terms)
    per_metre = Value("A_s/m", mesh.A_prov.magnitude, "mm²/m", mesh.A_prov.address)
    A_s = sheet.total("Steel in that width", "A_sl", [(per_metre, b)], unit="mm²")
    V_c = links.concrete_resistance(sheet, mat, b.to("mm"), mesh.d, A_s)
    sheet.verify("Shear", V, V_c, _THICKEN, clause("6.2.2(6)"))
    most = sheet.step(
        "Shear that crushes it", piles.crushing_shear, b.to("mm"), mesh.d, mat.nu, mat.f_cd_shear
    )
    whole = sheet.total("All the shear", "V_Ed", [P] * count)
    sheet.verify("Crushing in shear", whole, most, _THICKEN, clause("6.2.2(6)"))
    anchored = anchor_over_pile(sheet, mat, group, seat.cover, rows.edge, mesh, is_given)
    return Projecting(mesh, anchored)


def _reinforced(mat: Materials, walls: WallSeat, rows: Rows, own: Spaced | None) -> DesignedRows:
    group, seat = rows.group, rows.seat

    def tried(bars: Spaced) -> list[Trial[Projecting]]:
        return [Trial(partial(check_projection, mat=mat, rows=rows, bars=bars, is_given=bool(own)))]

    bars = own or lightest(mat, stock(mat, "footing"), tried, "Shear")
    starters = partial(
        anchoring.check_starters, mat=mat, seat=seat, pad=group.cap, size=bars.diameter
    )
    carried = Trial(partial(check_piles, mat=mat, seat=seat, group=group))
    tie = partial(check_tie, mat=mat, seat=seat, group=group, W=carried.found.W)
    return DesignedRows(
        *(rows, bars, group.pulls(seat.design, 0) or bool(walls.members[1:])),
        carried,
        Trial(partial(check_head, mat=mat, group=group, edge=rows.edge, cases=seat.design)),
        tried(bars)[0],
        Trial(starters) if seat.starters else None,
        Trial(tie) if group.pulls(seat.design, carried.found.W.magnitude) else None,
    )


def design_rows(
    mat: Materials,
    walls: WallSeat,
    pile: Pile,
    spacing: float | None,
    thickness: float | None,
    bars: Spaced | None,
) -> DesignedRows:
    """The thinnest cap that serves, on the fewest piles that carry it."""
    grids = _grids(walls, spacing or rounded_up(piles.SPACING * pile.size, 0.05))
    waiting = sorted(grids, key=lambda grid: (len(grid[0]), np.ptp(grid[0], axis=0).min()))
    least = max(case.N for case in walls.seat.service) / pile.working_load
    waiting, tried = [grid for grid in waiting if len(grid[0]) >= least] or waiting[-1:], []
    for h in thicknesses(pile, thickness):
        while True:
            rows = _rows(walls, pile, *waiting[0], h)
            carried = Trial(partial(check_piles, mat=mat, seat=rows.seat, group=rows.group))
            if not (carried.shortfall(mat.target) and waiting[1:]):
                break
            waiting.pop(0)
        found = _reinforced(mat, walls, rows, bars)
        if not (shortfall := sum(trial.shortfall(mat.target) for trial in found.of_concrete)):
            return found
        tried.append((round(shortfall, 2), found))
    return min(tried, key=lambda each: each[0])[1]
