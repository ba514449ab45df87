"""A pad footing: its size, then bending, shear and punching."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from calcs.analysis.columns import FootCase
from calcs.codes.concrete import bending as code
from calcs.codes.concrete import clause, footings
from calcs.codes.concrete.bars import Spaced
from calcs.design import links
from calcs.design.materials import Materials, NoRoomError, rounded_up
from calcs.design.pads import punching
from calcs.design.pads.loads import Base, Pad, Seat, at_base, lifts, worked_at_base
from calcs.design.slabs import bars as slab_bars
from calcs.design.slabs.bars import Meshed, Strip
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value, given, millimetres
from calcs.record.writer import SheetWriter

_ENLARGE = "Make the pad larger, or use a combined footing, a raft or piles."
_THICKNESSES = [size / 1000 for size in range(300, 2501, 50)]
_LARGEST_SIDE, _SIDE_STEP = 15.0, 0.1


class Bearing(NamedTuple):
    W: Value
    base: Base
    pressure: Value
    kern: Value


class Cantilever(NamedTuple):
    base: Base
    p: Value
    a: Value
    mesh: Meshed
    V: Value
    V_Rd: Value


@dataclass(frozen=True, eq=False)
class DesignedPad:
    seat: Seat
    pad: Pad
    bars: Spaced
    bearing: Trial[Bearing]
    stability: Trial[None]
    ways: Sequence[Trial[Cantilever]]
    punching: Trial[punching.Punched] | None
    top: Trial[None] | None

    @property
    def trials(self) -> list[Trial[Any]]:
        return [self.bearing, self.stability, *self.ways, *filter(None, [self.punching, self.top])]


def _weight(sheet: SheetWriter, mat: Materials, pad: Pad) -> Value:
    terms = [(*pad.sides, pad.h, mat.loading.concrete_weight)]
    return sheet.total("Weight of the pad", "W", terms, unit="kN")


def check_bearing(sheet: SheetWriter, mat: Materials, seat: Seat, pad: Pad) -> Bearing:
    W = _weight(sheet, mat, pad)
    L_x, L_y = (side.magnitude for side in pad.sides)
    bases = [(case, at_base(case, pad)) for case in seat.service]
    heaviest = max(
        bases,
        key=lambda e: round(
            footings.greatest_pressure.function(e[1][0], 0, L_x, L_y, *e[1][1:]), 9
        ),
    )[0]
    base = worked_at_base(sheet, heaviest, pad)
    label = f"Greatest pressure, under {heaviest.name}"
    pressure = sheet.step(label, footings.greatest_pressure, base.N, W, *pad.sides, *base.moments)
    sheet.verify("Bearing", pressure, seat.allowed, _ENLARGE)

    def tilt(forces: tuple[float, float, float]) -> float:
        return round((forces[1] / L_x + forces[2] / L_y) / max(forces[0] + W.magnitude, 1e-9), 9)

    case = max(bases, key=lambda each: (each[1][0] + W.magnitude <= 0, tilt(each[1])))[0]
    kern = Value("r_k", 0.0, decimals=3)
    if case.N + W.magnitude <= 0:
        sheet.verify("Uplift", Value("T", -case.N, "kN"), W, _ENLARGE, role="detailing")
    elif tilt(at_base(case, pad)):
        tilted = base if case is heaviest else worked_at_base(sheet, case, pad)
        (M_x, M_y), (x, y) = tilted.moments, pad.sides
        label = f"Eccentricity against the kern, under {case.name}"
        kern = sheet.step(label, footings.kern_ratio, M_x, x, M_y, y, tilted.N, W)
        sheet.verify("The whole base bears", kern, given("", 1), _ENLARGE, role="detailing")
    return Bearing(W, base, pressure, kern)


def _offset(case: FootCase, pad: Pad, W: float, way: int) -> float:
    """The eccentricity, as a part of the side."""
    return at_base(case, pad)[1 + way] / (case.N + W) / pad.sides[way].magnitude


def check_stability(sheet: SheetWriter, mat: Materials, seat: Seat, pad: Pad) -> None:
    lightest = min(seat.design, key=lambda case: case.N)
    if lightest.N <= 0:
        advice = "A pad that holds a column down is not covered. Design it by other means."
        pull, text = Value("T_Ed", max(-lightest.N, 0.01), "kN"), f"Under {lightest.name}."
        sheet.verify("No tension", pull, given("", 0, "kN"), advice, role="detailing", text=text)
    W = Trial(partial(_weight, mat=mat, pad=pad)).found
    pressing = [(case, way) for case in seat.design if case.N > 0 for way in (0, 1)]
    case, way = max(
        pressing, key=lambda e: round(_offset(e[0], pad, W.magnitude, e[1]), 9), default=(None, 0)
    )
    if case and _offset(case, pad, W.magnitude, way):
        base = worked_at_base(sheet, case, pad, [way])
        label = f"Greatest eccentricity of a design load, along {'xy'[way]}"
        e = sheet.step(label, footings.eccentricity, base.moments[0], base.N, W)
        most = sheet.step("Our limit, at which half the base bears", footings.third, pad.sides[way])
        sheet.verify("Overturning", e, most, _ENLARGE, role="detailing")


def _edge_pressure(sheet: SheetWriter, base: Base, pad: Pad, W: Value, way: int) -> Value:
    L, B, N, [M] = pad.sides[way], pad.sides[1 - way], base.N, base.moments
    if M.magnitude <= (N.magnitude + W.magnitude) * L.magnitude / 6:
        return sheet.step("Net pressure at the edge", footings.net_edge_pressure, N, B, L, M)
    e = sheet.step(
        "Eccentricity, which is outside the middle third", footings.eccentricity, M, N, W
    )
    return sheet.step("Net pressure at the edge", footings.lifting_edge_pressure, N, W, B, L, e)


def _standing(seat: Seat, pad: Pad, W: float) -> list[FootCase]:
    """The cases in which the pad presses on the ground. Any other has failed a check already."""
    return [
        c for c in seat.design if c.N > 0 and max(_offset(c, pad, W, way) for way in (0, 1)) < 0.45
    ]


def check_cantilever(
    sheet: SheetWriter,
    mat: Materials,
    seat: Seat,
    pad: Pad,
    W: Value,
    case: FootCase,
    way: int,
    bars: Spaced,
) -> Cantilever:
    base = worked_at_base(sheet, case, pad, [way])
    p = _edge_pressure(sheet, base, pad, W, way)
    a = sheet.step(
        "Projection from the column", footings.projection, pad.sides[way], seat.column[way]
    )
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
    label = "Factor that puts two thirds of the steel within 1.5d of the column"
    band = sheet.step(label, footings.band_factor, pad.sides[1 - way], seat.column[1 - way], depth)
    strip = Strip(
        h,
        seat.cover,
        m,
        mat["x_limit"],
        service,
        under=under,
        band=band if band.magnitude > 1 else None,
    )
    mesh = slab_bars.check_strip(sheet, mat, strip, bars)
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
    gamma = given("γ_G", max(basis.product(each.G_max) for each in basis.rules.expressions))
    operands = gamma, basis.concrete_weight, a, pad.h
    stress = sheet.step("Tension in the top", footings.hanging_stress, *operands)
    terms = [(given("k", footings.PLAIN_TENSION), mat.f_ctd)]
    most = sheet.total("Our limit, with no top bars", "σ_max", terms)
    advice = "Make the pad thicker, or design top bars by other means."
    sheet.verify("Top face", stress.to("MPa"), most, advice, role="detailing")


def _sized(mat: Materials, seat: Seat, thickness: float, size: Sequence[float] | None) -> Pad:
    def pad_of(sides: Sequence[float]) -> Pad:
        return Pad(
            (given("L_x", sides[0], "m"), given("L_y", sides[1], "m")), given("h", thickness, "m")
        )

    if size:
        return pad_of(size)
    spare = seat.allowed.magnitude - thickness * mat.loading.concrete_weight.magnitude
    least = math.sqrt(max(max(case.N for case in seat.service), 0) / max(spare, 1))
    side = rounded_up(
        max(min(least, _LARGEST_SIDE), *(c.magnitude + 0.3 for c in seat.column)), _SIDE_STEP
    )
    while side < _LARGEST_SIDE:
        pad = pad_of([side, side])
        trials = (
            Trial(partial(check, mat=mat, seat=seat, pad=pad))
            for check in (check_bearing, check_stability)
        )
        if all(set(trial.failures) <= {"No tension"} for trial in trials):
            break
        side = round(side + _SIDE_STEP, 9)
    return pad_of([side, side])


def _reinforce(mat: Materials, seat: Seat, pad: Pad, own: Spaced | None) -> DesignedPad:
    bearing = Trial(partial(check_bearing, mat=mat, seat=seat, pad=pad))
    W = bearing.found.W
    cases = _standing(seat, pad, W.magnitude)

    def pressure(case: FootCase, way: int) -> float:
        def working(sheet: SheetWriter) -> Value:
            return _edge_pressure(sheet, worked_at_base(sheet, case, pad, [way]), pad, W, way)

        return round(Trial(working).found.magnitude, 9)

    worst = [max(cases, key=partial(pressure, way=way)) for way in (0, 1) if cases]

    def both_ways(bars: Spaced) -> list[Trial[Cantilever]]:
        working = partial(check_cantilever, mat=mat, seat=seat, pad=pad, W=W, bars=bars)
        return [Trial(partial(working, case=case, way=way)) for way, case in enumerate(worst)]

    choices = [
        bars for bars in slab_bars.stock(12, mat.largest_bar("footing")) if bars.spacing <= 250
    ]
    thin = mat.rho_min.magnitude * 1e6 * (pad.h.magnitude - 0.15)
    choices = [bars for bars in choices if bars.per_metre >= thin] or choices[-1:]
    bars = own or slab_bars.lightest(choices, both_ways, ignoring="Shear")
    punched = (
        Trial(
            partial(
                punching.check, mat=mat, seat=seat, pad=pad, W=W, cases=cases, size=bars.diameter
            )
        )
        if cases
        else None
    )
    stability = Trial(partial(check_stability, mat=mat, seat=seat, pad=pad))
    lifting = next((case for case in cases if lifts(case, pad, W.magnitude)), None)
    top = Trial(partial(check_top, mat=mat, seat=seat, pad=pad, case=lifting)) if lifting else None
    return DesignedPad(seat, pad, bars, bearing, stability, both_ways(bars), punched, top)


def design_pad(
    mat: Materials,
    seat: Seat,
    size: Sequence[float] | None,
    thickness: float | None,
    bars: Spaced | None,
) -> DesignedPad:
    """Square, and the thinnest that serves. What is given is kept."""
    if size and any(side <= c.magnitude + 0.002 for side, c in zip(size, seat.column, strict=True)):
        raise NoRoomError
    tried: list[DesignedPad] = []
    for h in [thickness] if thickness else _THICKNESSES:
        found = _reinforce(mat, seat, _sized(mat, seat, h, size), bars)
        if all(trial.passed for trial in found.trials):
            return found
        tried.append(found)
        # No more thickness can mend what is left.
        if all(trial.passed for trial in found.trials[2:]):
            break
    return min(tried, key=lambda each: round(sum(trial.shortfall for trial in each.trials[2:]), 2))
