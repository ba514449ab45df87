"""One span of a beam as it is designed, and what is asked of the bars at each place in it."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from calcs.codes.concrete.anchorage import GOOD_BOND_DEPTH
from calcs.codes.concrete.bars import Bars, Spaced
from calcs.design.anchorage import Room
from calcs.design.beams.crossings import CLEAR, together
from calcs.design.beams.demands import ENDS, Demand, Position
from calcs.design.beams.faces import ELASTIC, Face, Reinforced, Seating, Web
from calcs.design.beams.hangers import Hanger
from calcs.design.beams.placing import End, Place, Placed
from calcs.design.beams.torsion import Twist
from calcs.design.fire import Fired
from calcs.design.links import Linked
from calcs.design.materials import Materials
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value, millimetres

STEP = 0.05
"""Lengths along the beam are in these, in metres."""


def _as_shift(metres: float) -> str:
    return f"{sym('a_l')} = {1000 * metres:.0f} mm"


class Zone(NamedTuple):
    name: str
    length: float
    trial: Trial[Linked]


class Cutoff(NamedTuple):
    x: Value
    a_l: Value
    lap: Value
    length: Value


@dataclass(eq=False)
class DesignedSpan:
    demand: Demand
    web: Web
    drop: float
    is_flanged: bool
    faces: dict[Position, Trial[Reinforced]] = field(default_factory=dict)
    placed: dict[Position, Trial[Placed]] = field(default_factory=dict)
    zones: list[Zone] = field(default_factory=list)
    flange_shear: Trial[tuple[Value, Value]] | None = None
    cutoffs: dict[Position, Trial[Cutoff]] = field(default_factory=dict)
    overlap: Trial[Value] | None = None
    hangers: list[Trial[Hanger]] = field(default_factory=list)
    corner_bar: int = 0
    """The largest so far, which sets the wall that takes torsion."""
    twist: Trial[Twist] | None = None
    fire: Trial[Fired] | None = None
    side_bars: Trial[Spaced] | None = None

    @property
    def trials(self) -> list[Trial[Any]]:
        zones = (zone.trial for zone in self.zones)
        others: list[Trial[Any] | None] = [self.twist, self.fire, self.overlap, self.side_bars]
        return [*self.faces.values(), *self.placed.values(), *zones, *filter(None, others)]

    @cached_property
    def _laps_at(self) -> list[bool]:
        """At each end: whether its bottom bars lap with those of another span."""
        moments, stops = self.demand.moments, self.demand.stops
        return [ENDS[0] in moments and not stops[0], ENDS[1] in moments and not stops[1]]

    @property
    def largest_lapped(self) -> int:
        """Of two bars that lap, the smaller counts."""
        sizes = {position: trial.found.bars.largest for position, trial in self.faces.items()}
        top = (min(sizes[end], sizes["top_middle"]) for end in self.cutoffs)
        return max([*top, sizes["bottom"] * any(self._laps_at)])

    @property
    def positions(self) -> list[Position]:
        """Sagging at the ends has its own check where there is less depth or no flange for it."""
        moments = self.demand.moments
        has_ends = (self.is_flanged or any(self._laps_at)) and moments["bottom_ends"].magnitude
        # Even with no sagging there, the depth for shear is less where the bars rise.
        has_ends = has_ends or self.demand.crossed.ends != (CLEAR, CLEAR)
        order: list[Position] = ["bottom", "bottom_ends", "top_left", "top_middle", "top_right"]
        return [p for p in order if p in moments and (has_ends or p != "bottom_ends")]

    def key(self, position: Position) -> Hashable:
        """Places with one key have the same bars."""
        if position in ENDS:
            return self.demand.number + ENDS.index(position)
        return position.removesuffix("_ends"), self.demand.number

    def opposite(self, position: Position) -> Position:
        return "bottom" if position.startswith("top") else self.demand.root or "top_middle"

    def _is_given(self, position: Position) -> bool:
        return position.removesuffix("_ends") in self.demand.given

    @cached_property
    def _at_the_bottom(self) -> dict[Position, Seating]:
        """Where along the span each position is. One check serves for both its ends."""
        crossed = self.demand.crossed

        def at(*ends: int) -> Seating:
            over = together([crossed.between, *(crossed.ends[end] for end in ends)])
            return Seating(True, 0.0, any(self._laps_at[end] for end in ends), over)

        middle = at()
        return {
            "bottom": middle,
            "top_middle": middle,
            "bottom_ends": at(0, 1),
            "top_left": at(0),
            "top_right": at(1),
        }

    def rise(self, end: int | None) -> float:
        """Of its bottom bars, over those of crossing beams: at one end, or all along."""
        seating = self._at_the_bottom["bottom" if end is None else ENDS[end]]
        size = self.faces["bottom"].found.bars.largest
        return seating.over.lifts(size * (1 + seating.is_cranked))

    def face(self, position: Position) -> Face:
        demand, is_top = self.demand, position.startswith("top")
        flanged = self.is_flanged and position == "bottom" and demand.outstands
        deflects = position == (demand.root or "bottom")
        hogs = is_top and demand.moments[position].magnitude
        top, bottom = Seating(drop=self.drop), self._at_the_bottom[position]
        return Face(
            demand.moments[position],
            demand.service,
            demand.deltas.get(position, ELASTIC),
            flanged.found.flange if flanged else None,
            (millimetres(demand.length, "l"), demand.system) if deflects else None,
            *((top, bottom) if is_top else (bottom, top)),
            is_given=self._is_given(position),
            tension_width=demand.tension_width.found if hogs and demand.tension_width else None,
            torsion=self.twist.found.for_a_face if self.twist else None,
            tie=demand.tie if position == "bottom" else None,
        )

    def place(self, mat: Materials, position: Position, bars: Mapping[Hashable, Bars]) -> Place:
        """`bars` are those of the run, so far as they are known."""
        demand, is_given = self.demand, self._is_given(position)
        if position == "top_middle":
            others = (bars[self.key(end)] for end in ENDS if self.key(end) in bars)
            return Place(laps=tuple(others), is_given=is_given)
        if position == "bottom_ends":
            return Place()
        ends = [end for end in (0, 1) if position in ("bottom", ENDS[end])]
        gates = sorted({gate for end in ends for gate in demand.supports[end].gates})
        stops = (self._end(mat, end, position == "bottom") for end in ends if demand.stops[end])
        at_tip = self._tip(mat, 1 - ends[0]) if position == demand.root else None
        middle = bars.get(self.key("top_middle")) if position in ENDS and not demand.root else None
        return Place(
            tuple(gates),
            (middle,) if middle else (),
            tuple(filter(None, [*stops, at_tip])),
            demand.tie if position == "bottom" else None,
            self.twist.found.for_a_face if self.twist else None,
            is_given,
        )

    def _shift(self, mat: Materials) -> float:
        lever = mat["shear_lever"].magnitude * self.demand.h.magnitude / 1000
        return lever * mat["cot_theta"].magnitude / 2

    def _tip(self, mat: Materials, end: int) -> End | None:
        """A beam that bears on a cantilever's tip pulls on its top bars there."""
        demand, support = self.demand, self.demand.supports[end]
        if support.length is None:
            return None
        shift = min(self._shift(mat), demand.length)
        within = (demand.length - shift, demand.length) if end else (0, shift)
        M = Value("M_E", demand.forces.hogging(*within), "kNm", demand.source)
        room = Room(support.length, support.down, demand.h.magnitude > GOOD_BOND_DEPTH)
        return End(
            ("the left end", "the right end")[end], room, M, "hogging", within=_as_shift(shift)
        )

    def _end(self, mat: Materials, end: int, is_bottom: bool) -> End | None:
        demand, support = self.demand, self.demand.supports[end]
        name = ("the left end", "the right end")[end]
        if support.length is None:
            return None
        if not is_bottom:
            return End(
                name, Room(support.length, support.down, demand.h.magnitude > GOOD_BOND_DEPTH)
            )
        shift = min(self._shift(mat), demand.length / 2)
        ats = (demand.length - x if end else x for x in (0, shift))
        M = Value("M_E", max(0.0, *map(demand.forces.sagging, ats)), "kNm", demand.source)
        return End(
            name,
            Room(support.length, support.up, False),
            M,
            over=demand.crossed.ends[end],
            within=_as_shift(shift),
        )
