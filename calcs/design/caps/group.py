"""A group of piles under a rigid cap, and the load in each."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calcs.analysis.column_cases import FootCase
from calcs.codes.concrete import piles
from calcs.design.materials import Materials
from calcs.design.pads.loads import Pad, Seat
from calcs.project.footings import Pile
from calcs.record.values import Value, given, whole
from calcs.record.writer import SheetWriter

XY = tuple[float, float]


class Group(NamedTuple):
    """In metres, from the column."""

    pile: Pile
    spacing: float
    places: Sequence[XY]
    cap: Pad
    ground_spans: tuple[float | None, float | None] = (None, None)
    """Of any ground beams that hold it, each way."""
    plan: tuple[float, XY] | None = None
    """The area and the centroid of a cap that is not a rectangle about its piles."""

    def extent(self, way: int) -> XY:
        return min(at[way] for at in self.places), max(at[way] for at in self.places)

    def middle(self, way: int) -> float:
        """Of the cap."""
        return self.plan[1][way] if self.plan else sum(self.extent(way)) / 2

    def edge(self, way: int) -> float:
        """From an outer pile's centre."""
        low, high = self.extent(way)
        return (self.cap.sides[way].magnitude - (high - low)) / 2

    def inertia(self, way: int) -> float:
        return sum(at[way] ** 2 for at in self.places)

    @property
    def bare_ways(self) -> list[int]:
        """Those in which the piles can take no moment."""
        return [way for way in (0, 1) if not self.inertia(way)]

    def shares(self, at: XY) -> XY:
        """Of a moment, each way. A single row takes none across it."""
        x, y = (at[way] / self.inertia(way) if self.inertia(way) else 0.0 for way in (0, 1))
        return x, y

    def lever(self, at: XY) -> float | None:
        """A moment over this is the most that it can put on a pile, whatever its direction."""
        shares = list(self.shares(at))
        for way, span in enumerate(self.ground_spans):
            if span and not self.inertia(way):
                shares[way] = 1 / (len(self.places) * span)
        resultant = math.hypot(*shares)
        return 1 / resultant if resultant else None

    def moments(self, case: FootCase, W: float) -> XY:
        h = self.cap.h.magnitude
        x, y = (case.M[way] + case.H[way] * h + W * self.middle(way) for way in (0, 1))
        return x, y

    def load(self, at: XY, case: FootCase, W: float, misplaced: int) -> float:
        """With the group `misplaced` to load this pile most (1), least (-1), or not at all."""
        shares, tipping = self.shares(at), misplaced * case.N * self.pile.tolerance
        bending = sum(M * k for M, k in zip(self.moments(case, W), shares, strict=True))
        return (case.N + W) / len(self.places) + bending + tipping / (self.lever(at) or math.inf)

    def pulls(self, cases: Sequence[FootCase], W: float) -> bool:
        """With a `W` of nil: whether the cap hogs, as it does where it hangs its own weight."""
        return min(self.load(at, case, W, -1) for case in cases for at in self.places) < 0


class Carried(NamedTuple):
    W: Value
    most: Value
    least: Value
    """With the variable load on, for a cap that stands alone."""
    unloaded: Value
    """The least with it off."""


def worked_load(
    sheet: SheetWriter, group: Group, cases: Sequence[FootCase], W: Value | None, sense: int
) -> Value:
    """The greatest of any pile, or with a `sense` of -1 the least."""
    weight = W.magnitude if W else 0.0
    every = ((at, case) for case in cases for at in group.places)
    at, case = max(
        every, key=lambda each: round(sense * group.load(each[0], each[1], weight, sense), 6)
    )
    extreme = "most" if sense > 0 else "least"
    N = sheet.given(f"A pile is loaded {extreme} under {case.name}", Value("N", case.N, "kN"))
    total = sheet.total("With the cap", "N_t", [N, W]) if W else N
    parts = [sheet.step("Its even share", piles.even_share, total, whole("n", len(group.places)))]
    for way, name in enumerate("xy"):
        if group.shares(at)[way] and abs(group.moments(case, weight)[way]) > 1e-6:
            M = _worked_moment(sheet, group, case, W, way)
            x = Value(name, at[way], "m", decimals=3)
            inertia = Value(f"Σ{name}²", group.inertia(way), "m²", decimals=4)
            label = "Its share of that"
            parts.append(sheet.step(label, piles.moment_share, M, x, inertia, symbol=f"P_{name}"))
    if group.pile.tolerance and (lever := group.lever(at)):
        t, r = given("t", sense * group.pile.tolerance, "m"), Value("r_t", lever, "m", decimals=4)
        label = "From the tolerance, in the direction that is worst for it"
        parts.append(sheet.step(label, piles.tolerance_share, N, t, r))
    label, symbol = f"Load in pile {group.places.index(at) + 1}", "P_max" if sense > 0 else "P_min"
    if not parts[1:]:
        return sheet.given(label, parts[0].named(symbol))
    return sheet.total(label, symbol, parts, equals=group.load(at, case, weight, sense))


def _worked_moment(
    sheet: SheetWriter, group: Group, case: FootCase, W: Value | None, way: int
) -> Value:
    name = "xy"[way]
    terms: list[Value | tuple[Value, ...]] = [Value("M", case.M[way], "kNm")]
    terms += [(Value("H", case.H[way], "kN"), group.cap.h)] if case.H[way] else []
    if W and abs(group.middle(way)) > 1e-9:
        terms.append((W, Value("e_W", group.middle(way), "m", decimals=3)))
    label = f"Moment on the piles, along {name}"
    if terms[1:]:
        return sheet.total(label, f"M_{name}", terms, unit="kNm")
    return sheet.given(label, Value(f"M_{name}", case.M[way], "kNm"))


def design_pull(sheet: SheetWriter, group: Group, seat: Seat, W: Value) -> Value:
    least = worked_load(sheet, group, seat.design, W, -1)
    return Value("T_Ed", -least.magnitude, "kN", least.address, decimals=1)


def check_piles(sheet: SheetWriter, mat: Materials, seat: Seat, group: Group) -> Carried:
    area = [Value("A", group.plan[0], "m²", decimals=3)] if group.plan else group.cap.sides
    volume = *area, group.cap.h, mat.loading.concrete_weight
    W = sheet.total("Weight of the cap", "W", [volume], unit="kN")
    most = worked_load(sheet, group, seat.service, W, 1)
    sheet.verify("Pile load", most, seat.allowed, "Use more piles, or stronger ones.")
    if len(seat.service) == 2:
        loaded, unloaded = (worked_load(sheet, group, [case], W, -1) for case in seat.service)
    else:
        loaded = unloaded = worked_load(sheet, group, seat.service, W, -1)
    advice = "Spread the piles, or give the 'tension' that one may take."
    allowed = given("T_allow", group.pile.tension, "kN")
    if (least := min(loaded, unloaded, key=lambda P: P.magnitude)).magnitude < 0:
        pull = Value("T", -least.magnitude, "kN", least.address, decimals=1)
        sheet.verify("Pile tension", pull, allowed, advice, role="detailing")
    if group.pulls(seat.design, W.magnitude):
        pull = design_pull(sheet, group, seat, W)
        label = "Pull allowed under design loads: the working one, factored as a load is (our rule)"
        limit = sheet.total(label, "T_Rd", [(mat.loading.factors["gamma_Q"], allowed)], unit="kN")
        sheet.verify("Pile tension under design loads", pull, limit, advice, role="detailing")
    return Carried(W, most, loaded, unloaded)
