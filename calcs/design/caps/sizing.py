"""Chooses the fewest piles, and the thinnest cap with the lightest bars, that serve."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from calcs.analysis.column_cases import FootCase
from calcs.codes.concrete import piles
from calcs.codes.concrete.bars import Layer, Spaced
from calcs.design.caps.concrete import Spanning, check_bursting, check_heads, check_way
from calcs.design.caps.group import Carried, Group, check_piles
from calcs.design.caps.pulled import check_tie
from calcs.design.materials import Materials, rounded_up
from calcs.design.pads import anchoring, punching
from calcs.design.pads.loads import Pad, Seat
from calcs.design.slabs.bars import lightest, stock
from calcs.project.footings import Pile
from calcs.record.trial import Trial
from calcs.record.values import Value, given

_STEP, _LEAST, _MOST = 0.05, 0.45, 3.0
"""Metres, of the cap's thickness."""


class Wanted(NamedTuple):
    """Whatever is left out is chosen."""

    pile: Pile
    column: Sequence[float]
    piles: int | None = None
    spacing: float | None = None
    size: Sequence[float] | None = None
    thickness: float | None = None
    bars: Spaced | None = None
    ground_spans: tuple[float | None, float | None] | None = None
    """In a building: those of the ground beams that may hold it, each way."""


class DesignedCap(NamedTuple):
    group: Group
    bars: Spaced
    piles: Trial[Carried]
    ways: list[Trial[Spanning]]
    face: Trial[tuple[Value, Value]]
    heads: Trial[Value]
    starters: Trial[anchoring.Started] | None
    bursting: Trial[Layer] | None
    top: list[Trial[Spanning]]
    """Where the cap hogs, it has the same bars at the top."""
    tie: Trial[Layer] | None
    between: Trial[punching.Perimeter] | None

    @property
    def of_concrete(self) -> list[Trial[Any]]:
        """Those that a thicker cap helps."""
        others: list[Trial[Any] | None] = [self.starters, self.bursting, self.tie, self.between]
        return [*self.ways, *self.top, self.face, *filter(None, others)]

    @property
    def trials(self) -> list[Trial[Any]]:
        return [self.piles, self.heads, *self.of_concrete]


def _group(spec: Wanted, count: int, h: float) -> Group:
    spacing = spec.spacing or rounded_up(piles.SPACING * spec.pile.size, _STEP)
    places = [(spacing * x, spacing * y) for x, y in piles.LAYOUTS[count]]
    spans = spec.ground_spans or (None, None)
    if count == 2 and spans[0] and not spans[1]:
        places = [(y, x) for x, y in places]

    def side(way: int) -> float:
        low, high = (pick(at[way] for at in places) for pick in (min, max))
        over_column = spec.column[way] + abs(low + high)
        return rounded_up(max(high - low + spec.pile.size, over_column) + 2 * piles.OVERHANG, _STEP)

    x, y = spec.size or (side(0), side(1))
    return Group(
        spec.pile,
        spacing,
        places,
        Pad((given("L_x", x, "m"), given("L_y", y, "m")), given("h", h, "m")),
        spans,
    )


def _clear_of_wide_piles(seat: Seat, group: Group) -> float | None:
    """In mm from the column to where the nearest bears, if it can punch between them."""
    if len(group.places) < 3 or group.spacing <= piles.SPACING * group.pile.size + _STEP:
        return None
    gaps = (
        math.hypot(*(max(abs(at[way]) - seat.column[way].magnitude / 2, 0) for way in (0, 1)))
        for at in group.places
        if any(at)
    )
    clear = min(gaps) - 0.3 * group.pile.size + group.pile.tolerance
    return round(1000 * clear) if clear > 0.001 else None


def _checked(mat: Materials, seat: Seat, group: Group, own: Spaced | None) -> DesignedCap:
    faces = (False, True) if group.pulls(seat.design, 0) else (False,)

    def ways(bars: Spaced) -> list[Trial[Spanning]]:
        working = partial(check_way, mat=mat, seat=seat, group=group, bars=bars, is_given=bool(own))
        return [Trial(partial(working, way=way, hogs=hogs)) for hogs in faces for way in (0, 1)]

    # Shear is met by depth where that is ours to choose, as heavy bars do little for it.
    bars = own or lightest(mat, stock(mat, "footing"), ways, "Shear")
    on_cap: dict[str, Any] = {"mat": mat, "seat": seat, "pad": group.cap, "size": bars.diameter}
    carried, spanning = Trial(partial(check_piles, mat=mat, seat=seat, group=group)), ways(bars)
    W, clear = carried.found.W, _clear_of_wide_piles(seat, group)
    return DesignedCap(
        group,
        bars,
        carried,
        spanning[:2],
        Trial(partial(punching.check_at_column, **on_cap)),
        Trial(partial(check_heads, mat=mat, seat=seat, group=group)),
        Trial(partial(anchoring.check_starters, **on_cap)) if seat.starters else None,
        None
        if group.places[1:]
        else Trial(partial(check_bursting, mat=mat, seat=seat, group=group)),
        spanning[2:],
        Trial(partial(check_tie, mat=mat, seat=seat, group=group, W=W))
        if group.pulls(seat.design, W.magnitude)
        else None,
        Trial(partial(punching.check_inside_piles, clear=clear, **on_cap)) if clear else None,
    )


def thicknesses(pile: Pile, own: float | None) -> Iterator[float]:
    """From one that is deep enough to be taken as rigid."""
    yield (h := own or rounded_up(max(2 * pile.size + 0.1, _LEAST), _STEP))
    while not own and h < _MOST:
        yield (h := round(h + _STEP * (1 + (h >= 1)), 3))


def _either_way(seat: Seat) -> Seat:
    """Three piles are not symmetrical along y, and like columns may mirror each other."""

    def both(cases: Sequence[FootCase]) -> list[FootCase]:
        mirrored = (
            FootCase(f"{name}, mirrored", N, (M_x, -M_y), (H_x, -H_y))
            for name, N, (M_x, M_y), (H_x, H_y), *_ in cases
        )
        return [*cases, *mirrored]

    return seat._replace(service=both(seat.service), design=both(seat.design))


def _thinnest(mat: Materials, seat: Seat, spec: Wanted, count: int) -> DesignedCap:
    seat, tried = _either_way(seat) if count == 3 and spec.ground_spans else seat, []
    for h in thicknesses(spec.pile, spec.thickness):
        found = _checked(mat, seat, _group(spec, count, h), spec.bars)
        shortfall = sum(trial.shortfall(mat.target) for trial in found.of_concrete)
        if not shortfall:
            return found
        tried.append((round(shortfall, 2), found))
    return min(tried, key=lambda each: each[0])[1]


def groups_that_may_serve(mat: Materials, seat: Seat, spec: Wanted) -> Iterator[Group]:
    """From the fewest piles, under the lightest cap. The last is the most that there can be.

    A layout that leaves a moment with nothing to take it is used only if it is asked for.
    """
    h = next(thicknesses(spec.pile, spec.thickness))
    *fewer, most = [spec.piles] if spec.piles else piles.LAYOUTS
    for group in (_group(spec, count, h) for count in fewer):
        if spec.ground_spans:
            is_unheld = not all(spec.ground_spans[way] for way in group.bare_ways)
        else:
            is_unheld = any(c.M[way] or c.H[way] for c in seat.service for way in group.bare_ways)
        carried = Trial(partial(check_piles, mat=mat, seat=seat, group=group))
        if not (is_unheld or carried.shortfall(mat.target)):
            yield group
    yield _group(spec, most, h)


def design_cap(mat: Materials, seat: Seat, spec: Wanted) -> DesignedCap:
    for group in groups_that_may_serve(mat, seat, spec):
        found = _thinnest(mat, seat, spec, len(group.places))
        if not found.piles.shortfall(mat.target) and found.heads.passed:
            break
    return found
