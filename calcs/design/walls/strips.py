"""A strip on the ground under a wall, or under all the walls of a core."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from calcs.analysis.column_cases import FootCase
from calcs.analysis.footprint import Axes, Pressure, moments_of, pressure_under, principal_axes
from calcs.codes.concrete import footings
from calcs.codes.concrete.bars import Spaced
from calcs.design.materials import Materials
from calcs.design.pads import anchoring, ground
from calcs.design.pads.loads import Base, Pad, Seat
from calcs.design.pads.sizing import Cantilever, check_projection, worth_trying
from calcs.design.slabs.bars import lightest, stock
from calcs.design.walls.seat import WallSeat
from calcs.record.trial import Trial
from calcs.record.values import Value, amount, given
from calcs.record.writer import SheetWriter

_PROJECTIONS = [size / 100 for size in range(15, 401, 5)]
_ENLARGE = "Use piles, or a longer wall."
_LEAST_BEARING = 0.5
"""Ours: the part of the base that must bear under design loads."""


class Strip(NamedTuple):
    """On its own principal axes."""

    shape: BaseGeometry
    axes: Axes
    seat: Seat
    a: Value
    h: Value

    def moments(self, case: FootCase) -> list[float]:
        return [case.M[way] + case.H[way] * self.h.magnitude for way in (0, 1)]


class Pressed(NamedTuple):
    W: Value
    service: Value
    design: Value
    """Net of the strip's weight."""
    base: Base
    bearing: float


class DesignedStrip(NamedTuple):
    strip: Strip
    bars: Spaced
    has_top_bars: bool
    ground: Trial[Pressed]
    sliding: Trial[None] | None
    projection: Trial[Cantilever]
    starters: Trial[anchoring.Started] | None

    @property
    def of_concrete(self) -> list[Trial[Any]]:
        return [self.projection, *filter(None, [self.starters])]


def _strip(walls: WallSeat, a: float, h: float) -> Strip:
    outline = walls.outline(a)
    axes = principal_axes(moments_of(outline))
    shape = shapely.transform(outline, axes.of)
    return Strip(shape, axes, walls.about(axes), given("a", a, "m"), given("h", h, "m"))


def _worked(
    sheet: SheetWriter,
    strip: Strip,
    case: FootCase,
    found: Pressure,
    W: Value,
    sizes: Sequence[Value],
) -> tuple[Value, Base]:
    N = sheet.given(f"Load under {case.name}", Value("N", case.N, "kN"))
    total, moments = sheet.total("With the strip", "N_t", [N, W]), []
    for way, M, H in zip("xy", case.M, case.H, strict=True):
        operands = Value("M", M, "kNm"), Value("H", H, "kN"), strip.h
        label = f"Moment under it, along {way}"
        moments.append(sheet.step(label, footings.base_moment, *operands, symbol=f"M_{way}"))
    base, (A, *inertias) = Base(case.name, N, moments), sizes
    if found.bearing < 1 - 1e-9:
        remark = (
            f"By trial, with no tension in the ground; {100 * found.bearing:.0f} % of it bears."
        )
        return sheet.given(
            "Greatest pressure", Value("p_max", found.greatest, "kN/m²", decimals=1), remark
        ), base
    x, y = (Value(way, at, "m", decimals=3) for way, at in zip("xy", found.at, strict=True))
    terms = total, A, moments[0], x, inertias[0], moments[1], y, inertias[1]
    label = "Greatest pressure, at a corner"
    return sheet.step(label, footings.corner_pressure, *terms, equals=found.greatest), base


def check_ground(sheet: SheetWriter, mat: Materials, strip: Strip) -> Pressed:
    moments = moments_of(strip.shape)
    A = sheet.given(
        f"Area, reaching {strip.a} past every face", Value("A", moments[0, 0], "m²", decimals=3)
    )
    sizes = [A]
    for number, way in enumerate("xy", 1):
        inertia = Value(f"I_{way}", moments[number, number], "m⁴", decimals=4)
        sizes.append(sheet.given(f"Its second moment, along {way}", inertia))
    W = sheet.total(
        "Weight of the strip", "W", [(A, strip.h, mat.loading.concrete_weight)], unit="kN"
    )
    found = []
    for name, cases, least in (
        ("The whole base bears", strip.seat.service, 1.0),
        ("Overturning", strip.seat.design, _LEAST_BEARING),
    ):
        each = [
            (c, pressure_under(strip.shape, c.N + W.magnitude, *strip.moments(c))) for c in cases
        ]
        case, lifted = min(each, key=lambda pair: round(pair[1].bearing, 9) if pair[1] else 0)
        part, text = (
            lifted.bearing if lifted else 0.0,
            f"The least part that bears, under {case.name}.",
        )
        parts = amount(100 * least, "%"), amount(round(100 * part, 6), "%")
        sheet.verify(name, *parts, _ENLARGE, role="detailing", text=text)
        standing = [(case, pressure) for case, pressure in each if pressure]
        if not standing:
            sheet.note("It topples in every case. The pressure below is the mean alone.")
            mean = Pressure((case.N + W.magnitude) / A.magnitude, (0.0, 0.0), 1.0)
            standing = [(case, mean)]
        case, pressure = max(standing, key=lambda pair: round(pair[1].greatest, 6))
        found.append((*_worked(sheet, strip, case, pressure, W, sizes), part))
        if not found[1:]:
            sheet.verify("Bearing", found[0][0], strip.seat.allowed, _ENLARGE)
    (service, _, _), (gross, base, part) = found
    net = sheet.step("Net design pressure", footings.net_pressure, gross, W, A)
    return Pressed(W, service, net, base, part)


def _bearing(mat: Materials, walls: WallSeat, h: float) -> tuple[Strip, Trial[Pressed]]:
    heaviest = max(case.N for case in walls.seat.service)
    for a in _PROJECTIONS:
        if walls.outline(a).area * walls.seat.allowed.magnitude < heaviest and a < _PROJECTIONS[-1]:
            continue
        strip = _strip(walls, a, h)
        trial = Trial(partial(check_ground, mat=mat, strip=strip))
        sliding = ground.sliding(strip.seat, trial.found.W)
        if not any(each.shortfall(mat.target) for each in filter(None, [trial, sliding])):
            break
    return strip, trial


def _reinforced(mat: Materials, walls: WallSeat, h: float, own: Spaced | None) -> DesignedStrip:
    strip, pressed = _bearing(mat, walls, h)
    seat, (W, _, p, base, bearing) = strip.seat, pressed.found
    pad = Pad(seat.column, strip.h)
    # Where it lifts, or the ground presses little, it hangs by its own weight.
    hanging = mat.loading.greatest_gamma_G * h * mat.loading.concrete_weight.magnitude
    p = max(p, Value("p", hanging, "kN/m²", decimals=1), key=lambda each: each.magnitude)
    base = base._replace(N=max(base.N, seat.G, key=lambda N: N.magnitude))

    def tried(bars: Spaced) -> list[Trial[Cantilever]]:
        working = partial(check_projection, mat=mat, seat=seat, pad=pad, base=base, p=p, a=strip.a)
        return [Trial(partial(working, way=1, bars=bars, is_given=bool(own)))]

    bars = own or lightest(mat, stock(mat, "footing"), tried, ignoring="Shear")
    starters = partial(anchoring.check_starters, mat=mat, seat=seat, pad=pad, size=bars.diameter)
    return DesignedStrip(
        *(strip, bars, bool(walls.members[1:]) or bearing < 1 - 1e-9),
        *(pressed, ground.sliding(seat, W), tried(bars)[0]),
        Trial(starters) if seat.starters else None,
    )


def design_strip(
    mat: Materials, walls: WallSeat, thickness: float | None, bars: Spaced | None
) -> DesignedStrip:
    """The thinnest and narrowest that serves."""
    tried = []
    for h in [thickness] if thickness else worth_trying(mat, walls.seat):
        found = _reinforced(mat, walls, h, bars)
        if not (shortfall := sum(trial.shortfall(mat.target) for trial in found.of_concrete)):
            return found
        tried.append((round(shortfall, 2), found))
    return min(tried, key=lambda each: each[0])[1]
