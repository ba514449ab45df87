"""A pad footing: its size, then bending, shear and punching."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple

from calcs.analysis.column_cases import FootCase
from calcs.codes.concrete import bending as code
from calcs.codes.concrete import clause, footings
from calcs.codes.concrete.bars import Spaced
from calcs.design import links
from calcs.design.materials import Materials, NoRoomError, rounded_up
from calcs.design.pads import anchoring, ground, punching
from calcs.design.pads.loads import Base, Pad, Seat, lifts, worked_at_base
from calcs.design.slabs import bars as slab_bars
from calcs.design.slabs.bars import Meshed, Strip
from calcs.frozen import frozen
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value, given, millimetres
from calcs.record.writer import SheetWriter

_THICKNESSES = [size / 1000 for size in range(300, 2501, 50)]
_LARGEST_SIDE, _SIDE_STEP = 15.0, 0.1


class Cantilever(NamedTuple):
    base: Base
    p: Value
    a: Value
    mesh: Meshed
    V: Value
    V_Rd: Value


@frozen(eq=False)
class DesignedPad:
    seat: Seat
    pad: Pad
    bars: Spaced
    bearing: Trial[ground.Bearing]
    stability: Trial[None]
    ways: Sequence[Trial[Cantilever]]
    punching: Trial[punching.Punched] | None
    top: Trial[None] | None
    starters: Trial[anchoring.Started] | None
    sliding: Trial[None] | None

    @property
    def trials(self) -> list[Trial[Any]]:
        others: list[Trial[Any] | None] = [self.punching, self.top, self.starters, self.sliding]
        return [self.bearing, self.stability, *self.ways, *filter(None, others)]


def check_cantilever(
    sheet: SheetWriter,
    mat: Materials,
    seat: Seat,
    pad: Pad,
    W: Value,
    case: FootCase,
    way: int,
    bars: Spaced,
    is_given: bool,
) -> Cantilever:
    base = worked_at_base(sheet, case, pad, [way])
    p = ground.edge_pressure(sheet, case, base, pad, W, way)
    a = sheet.step(
        "Projection from the column", footings.projection, pad.sides[way], seat.column[way]
    )
    return check_projection(sheet, mat, seat, pad, base, p, a, way, bars, is_given)


def check_projection(
    sheet: SheetWriter,
    mat: Materials,
    seat: Seat,
    pad: Pad,
    base: Base,
    p: Value,
    a: Value,
    way: int,
    bars: Spaced,
    is_given: bool,
) -> Cantilever:
    """A footing that is no longer across `way` than what stands on it has no band."""
    label = "Moment at the column's face, with that pressure all over the projection"
    m = sheet.step(label, footings.face_moment, p, a)
    operands = seat.G, mat["psi_2"], seat.Q, base.N
    service = sheet.step("Quasi-permanent part of the load", code.service_ratio, *operands)
    h, under = millimetres(pad.h.magnitude, "h"), bars.diameter * way
    depth = Value(
        "d",
        (h.magnitude - seat.cover.magnitude - under - bars.diameter / 2) / 1000,
        "m",
        decimals=3,
    )
    band, widths = given("k_b", 1), (pad.sides[1 - way], seat.column[1 - way])
    if widths[0].magnitude > widths[1].magnitude:
        label = "Factor that puts two thirds of the steel within 1.5d of the column"
        band = sheet.step(label, footings.band_factor, *widths, depth)
    strip = Strip(
        h,
        seat.cover,
        m,
        mat["x_limit"],
        service,
        under=under,
        band=band if band.magnitude > 1 else None,
        is_given=is_given,
    )
    mesh = slab_bars.check_strip(sheet, mat, strip, bars)
    anchoring.check_own_bars(sheet, mat, seat, pad, way, p, a, mesh, is_given)
    V = Value("V_Ed", 0.0, "kN")
    if a.magnitude > depth.magnitude:
        v = sheet.step(f"Shear at {sym('d')} from the face", footings.shear_beyond, p, a, depth)
        V = replace(v, symbol="V_Ed", unit="kN")
    _, v_min = links.least_stress(sheet, mat, mesh.d)
    label = "Resistance of a metre, with no credit for bars that end so near"
    V_Rd = sheet.total(
        label, "V_Rd,c", [(v_min, slab_bars.METRE, mesh.d)], unit="N", ref=clause("(6.2.b)")
    )
    sheet.verify("Shear", V, V_Rd, "Make the pad thicker.", clause("6.2.2"))
    return Cantilever(base, p, a, mesh, V, V_Rd.to("kN"))


def check_top(sheet: SheetWriter, mat: Materials, seat: Seat, pad: Pad, case: FootCase) -> None:
    sheet.note(
        f"Under {case.name}, part of the pad lifts. The whole projection is taken to hang from the "
        "column, with nothing on top of it."
    )
    way = max((0, 1), key=lambda way: pad.sides[way].magnitude - seat.column[way].magnitude)
    a = sheet.step("Longer projection", footings.projection, pad.sides[way], seat.column[way])
    basis = mat.loading
    gamma = given("γ_G", basis.greatest_gamma_G)
    operands = gamma, basis.concrete_weight, a, pad.h
    stress = sheet.step("Tension in the top", footings.hanging_stress, *operands)
    terms = [(given("k", footings.PLAIN_TENSION), mat.f_ctd)]
    most = sheet.total("Our limit, with no top bars", "σ_max", terms)
    advice = "Make the pad thicker, or design top bars by other means."
    sheet.verify("Top face", stress.to("MPa"), most, advice, role="detailing")


def pad_of(x: float, y: float, thickness: float) -> Pad:
    return Pad((given("L_x", x, "m"), given("L_y", y, "m")), given("h", thickness, "m"))


def stands(mat: Materials, seat: Seat, pad: Pad) -> bool:
    if ground.is_overloaded(mat, seat, pad):
        return False
    bearing = Trial(partial(ground.check_bearing, mat=mat, seat=seat, pad=pad))
    if bearing.shortfall(mat.target):
        return False
    stability = Trial(partial(ground.check_stability, mat=mat, seat=seat, pad=pad))
    trials = filter(None, [stability, ground.sliding(seat, bearing.found.W)])
    return not any(trial.shortfall(mat.target, "No tension") for trial in trials)


def sized(mat: Materials, seat: Seat, thickness: float, size: Sequence[float | None]) -> Pad:
    x, y = size
    if x and y:
        return pad_of(x, y, thickness)
    spare = seat.allowed.magnitude - thickness * mat.loading.concrete_weight.magnitude
    area = max(max(case.N for case in seat.service), 0) / max(spare, 1)
    least = area / fixed if (fixed := x or y) else math.sqrt(area)
    over = (c.magnitude + 0.3 for c, side in zip(seat.column, size, strict=True) if not side)
    side = rounded_up(max(min(least, _LARGEST_SIDE), *over), _SIDE_STEP)
    while side < _LARGEST_SIDE and not stands(mat, seat, pad_of(x or side, y or side, thickness)):
        side = round(side + _SIDE_STEP, 9)
    return pad_of(x or side, y or side, thickness)


def _reinforce(mat: Materials, seat: Seat, pad: Pad, own: Spaced | None) -> DesignedPad:
    bearing = Trial(partial(ground.check_bearing, mat=mat, seat=seat, pad=pad))
    W = bearing.found.W
    cases = ground.standing(seat, pad, W.magnitude)

    def pressure(case: FootCase, way: int) -> float:
        def working(sheet: SheetWriter) -> Value:
            return ground.edge_pressure(
                sheet, case, worked_at_base(sheet, case, pad, [way]), pad, W, way
            )

        return round(Trial(working).found.magnitude, 9)

    worst = [max(cases, key=partial(pressure, way=way)) for way in (0, 1) if cases]

    def both_ways(bars: Spaced) -> list[Trial[Cantilever]]:
        working = partial(
            check_cantilever, mat=mat, seat=seat, pad=pad, W=W, bars=bars, is_given=bool(own)
        )
        return [Trial(partial(working, case=case, way=way)) for way, case in enumerate(worst)]

    choices = slab_bars.stock(mat, "footing")
    thin = mat.rho_min.magnitude * 1e6 * (pad.h.magnitude - 0.15)
    choices = [bars for bars in choices if bars.per_metre >= thin] or choices[-1:]
    bars = own or slab_bars.lightest(mat, choices, both_ways, ignoring="Shear")
    punched = (
        Trial(
            partial(
                punching.check, mat=mat, seat=seat, pad=pad, W=W, cases=cases, size=bars.diameter
            )
        )
        if cases
        else None
    )
    stability = Trial(partial(ground.check_stability, mat=mat, seat=seat, pad=pad))
    lifting = next((case for case in cases if lifts(case, pad, W.magnitude)), None)
    top = Trial(partial(check_top, mat=mat, seat=seat, pad=pad, case=lifting)) if lifting else None
    starters = None
    if seat.starters:
        starters = Trial(
            partial(anchoring.check_starters, mat=mat, seat=seat, pad=pad, size=bars.diameter)
        )
    return DesignedPad(
        seat,
        pad,
        bars,
        bearing,
        stability,
        both_ways(bars),
        punched,
        top,
        starters,
        ground.sliding(seat, W),
    )


def worth_trying(mat: Materials, seat: Seat) -> list[float]:
    """The thicknesses that leave room for the starters."""

    def has_room(h: float) -> bool:
        pad, size = Pad(seat.column, given("h", h, "m")), mat.sizes("footing")[0]
        working = partial(anchoring.check_starters, mat=mat, seat=seat, pad=pad, size=size)
        return not seat.starters or Trial(working).passed

    thinnest = next(filter(has_room, _THICKNESSES), _THICKNESSES[-1])
    return [h for h in _THICKNESSES if h >= thinnest]


def _fails_in_shear(mat: Materials, seat: Seat, pad: Pad, own: Spaced | None) -> bool:
    """With any bars. The smallest give the most depth, and the worst case no less pressure."""
    W = Trial(partial(ground.weight, mat=mat, pad=pad)).found
    case = max(ground.standing(seat, pad, W.magnitude), key=lambda each: each.N, default=None)
    if not case:
        return False
    bars = own or Spaced(mat.sizes("footing")[0], mat.spacings[0])
    working = partial(check_cantilever, mat=mat, seat=seat, pad=pad, W=W, case=case, bars=bars)
    found = (Trial(partial(working, way=way, is_given=False)).found for way in (0, 1))
    return any(each.V.magnitude > each.V_Rd.magnitude * (mat.target + 1e-6) for each in found)


def design_pad(
    mat: Materials,
    seat: Seat,
    size: Sequence[float | None],
    thickness: float | None,
    bars: Spaced | None,
) -> DesignedPad:
    """Square unless a side is given, and the thinnest that serves."""
    if any(side and side <= c.magnitude + 0.002 for side, c in zip(size, seat.column, strict=True)):
        raise NoRoomError

    @cache
    def tried(pad: Pad) -> tuple[DesignedPad, float]:
        found = _reinforce(mat, seat, pad, bars)
        # More thickness cannot mend the ground.
        of_concrete = (trial for trial in found.trials[2:] if trial is not found.sliding)
        return found, sum(trial.shortfall(mat.target) for trial in of_concrete)

    pads = []
    for h in [thickness] if thickness else worth_trying(mat, seat):
        pads.append(pad := sized(mat, seat, h, size))
        if not (_fails_in_shear(mat, seat, pad, bars) or tried(pad)[1]):
            return tried(pad)[0]
    return min(map(tried, pads), key=lambda each: round(each[1], 2))[0]
