"""Chooses the fewest piles, and the thinnest cap with the lightest bars, that serve."""

from functools import partial
from typing import Any, NamedTuple

from calcs.codes.concrete import piles
from calcs.codes.concrete.bars import Spaced
from calcs.design.caps.concrete import Spanning, check_heads, check_way
from calcs.design.caps.group import Carried, Group, check_piles
from calcs.design.materials import Materials, rounded_up
from calcs.design.pads import anchoring, punching
from calcs.design.pads.loads import Pad, Seat
from calcs.design.slabs.bars import lightest, stock
from calcs.project.members import PileCapSpec
from calcs.record.trial import Trial
from calcs.record.values import Value, given

_STEP, _LEAST, _MOST = 0.05, 0.45, 3.0
"""Metres, of the cap's thickness."""


class DesignedCap(NamedTuple):
    group: Group
    bars: Spaced
    piles: Trial[Carried]
    ways: list[Trial[Spanning]]
    face: Trial[tuple[Value, Value]]
    heads: Trial[Value]
    starters: Trial[anchoring.Started] | None

    @property
    def of_concrete(self) -> list[Trial[Any]]:
        """Those that a thicker cap helps."""
        return [*self.ways, self.face, *filter(None, [self.starters])]

    @property
    def trials(self) -> list[Trial[Any]]:
        return [self.piles, self.heads, *self.of_concrete]


def _group(spec: PileCapSpec, count: int, h: float) -> Group:
    spacing = spec.spacing or rounded_up(piles.SPACING * spec.pile.size, _STEP)
    places = [(spacing * x, spacing * y) for x, y in piles.LAYOUTS[count]]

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
    )


def _checked(mat: Materials, seat: Seat, group: Group, own: Spaced | None) -> DesignedCap:
    def ways(bars: Spaced) -> list[Trial[Spanning]]:
        working = partial(check_way, mat=mat, seat=seat, group=group, bars=bars, is_given=bool(own))
        return [Trial(partial(working, way=way)) for way in (0, 1)]

    # Shear is met by depth where that is ours to choose, as heavy bars do little for it.
    bars = own or lightest(mat, stock(mat, "footing"), ways, "Shear")
    on_cap: dict[str, Any] = {"mat": mat, "seat": seat, "pad": group.cap, "size": bars.diameter}
    return DesignedCap(
        group,
        bars,
        Trial(partial(check_piles, mat=mat, seat=seat, group=group)),
        ways(bars),
        Trial(partial(punching.check_at_column, **on_cap)),
        Trial(partial(check_heads, mat=mat, seat=seat, group=group)),
        Trial(partial(anchoring.check_starters, **on_cap)) if seat.starters else None,
    )


def _thinnest(mat: Materials, seat: Seat, spec: PileCapSpec, count: int) -> DesignedCap:
    h, tried = spec.thickness or _first_thickness(spec), []
    while True:
        found = _checked(mat, seat, _group(spec, count, h), spec.bars)
        shortfall = sum(trial.shortfall(mat.target) for trial in found.of_concrete)
        tried.append((round(shortfall, 2), found))
        if not shortfall:
            return found
        if spec.thickness or h >= _MOST:
            return min(tried, key=lambda each: each[0])[1]
        h = round(h + _STEP * (1 + (h >= 1)), 3)


def _first_thickness(spec: PileCapSpec) -> float:
    """Deep enough to be taken as rigid."""
    return rounded_up(max(2 * spec.pile.size + 0.1, _LEAST), _STEP)


def design_cap(mat: Materials, seat: Seat, spec: PileCapSpec) -> DesignedCap:
    """A layout that cannot take one of the column's moments is used only if it is asked for."""
    if spec.piles:
        return _thinnest(mat, seat, spec, spec.piles)
    *fewer, most = piles.LAYOUTS
    for count in fewer:
        lightest_cap = _group(spec, count, spec.thickness or _first_thickness(spec))
        bare = [way for way in (0, 1) if not lightest_cap.inertia(way)]
        if any(case.M[way] or case.H[way] for case in seat.service for way in bare):
            continue
        if not Trial(partial(check_piles, mat=mat, seat=seat, group=lightest_cap)).shortfall(
            mat.target
        ):
            found = _thinnest(mat, seat, spec, count)
            if not found.piles.shortfall(mat.target) and found.heads.passed:
                return found
    return _thinnest(mat, seat, spec, most)
