"""A rigid rectangle under two columns."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from calcs.analysis.column_cases import FootCase
from calcs.codes.concrete import anchorage as bond
from calcs.codes.concrete import clause, footings, piles
from calcs.codes.concrete.bars import Spaced
from calcs.design import anchorage, bending, links
from calcs.design.materials import Materials, NoRoomError, rounded_up
from calcs.design.pads import anchoring, ground
from calcs.design.pads.loads import Base, Pad, Seat, at_base, lifts
from calcs.design.pads.sizing import Cantilever, check_projection, pad_of, stands, worth_trying
from calcs.design.pairs.punching import check_punching
from calcs.design.pairs.statics import Beam, Pair, PairCase
from calcs.design.seats import telling, together
from calcs.design.slabs.bars import Meshed, Strip, check_strip, lightest, stock
from calcs.project.footings import Pairing
from calcs.record.trial import Trial
from calcs.record.values import Value, given, millimetres
from calcs.record.writer import SheetWriter

_PROJECTIONS = [size / 100 for size in range(15, 501, 5)]


class Placed(NamedTuple):
    pair: Pair
    pad: Pad
    start: float
    """From the footing's end to the first column's centre."""

    @property
    def places(self) -> tuple[float, float]:
        return self.start, self.start + self.pair.distance

    @property
    def length(self) -> float:
        return self.pad.sides[0].magnitude

    def resultant(self, case: PairCase) -> FootCase:
        return together(case.name, case.feet, [(at - self.length / 2, 0.0) for at in self.places])

    @property
    def seat(self) -> Seat:
        service, design = ([*map(self.resultant, cases)] for cases in self.pair[3:])
        return self.pair.seats[0]._replace(
            service=telling({"": service}), design=telling({"": design})
        )

    def beam(self, case: PairCase) -> Beam:
        total, L, h = self.resultant(case), self.length, self.pad.h.magnitude
        operands = total.N, L, total.M[0] + total.H[0] * h
        w = footings.near_end_load.function(*operands), footings.far_end_load.function(*operands)
        return Beam(case, w, L, self.places, h)

    def faces(self, beyond: float = 0.0) -> list[float]:
        """Of both columns, in order."""
        return [
            round(at + sense * (self.pair.side(column, 0) / 2 + beyond), 3)
            for column, at in enumerate(self.places)
            for sense in (-1, 1)
        ]


class DesignedCombined(NamedTuple):
    placed: Placed
    bearing: Trial[ground.Bearing]
    on_ground: dict[str, Trial[Any]]
    top: Trial[Meshed]
    bottom: Trial[Meshed]
    across: Sequence[Trial[Cantilever]]
    others: dict[str, Trial[Any]]

    @property
    def of_concrete(self) -> list[Trial[Any]]:
        return [self.top, self.bottom, *self.across, *self.others.values()]


def _state(sheet: SheetWriter, placed: Placed, beam: Beam, x: float, where: str) -> None:
    total, L = placed.resultant(beam.case), placed.pad.sides[0].named("L")
    N = sheet.given(f"Load under {beam.case.name}", Value("N", total.N, "kN"))
    M = Value("M", total.M[0] + total.H[0] * placed.pad.h.magnitude, "kNm")
    M = sheet.given("Its moment about the middle of the footing's underside", M)
    sheet.step("The ground's net push, at the first end", footings.near_end_load, N, L, M)
    sheet.step("At the other", footings.far_end_load, N, L, M)
    sheet.given(f"The worst section is {where}", Value("x", x, "m", decimals=3))


def _along(
    sheet: SheetWriter, mat: Materials, placed: Placed, sense: int, bars: Spaced, is_given: bool
) -> Meshed:
    """The bottom bars; or with a `sense` of -1, the top."""
    faces, beams = placed.faces(), [placed.beam(case) for case in placed.pair.design]
    sections = [(beam, x) for beam in beams for x in (*faces, beam.most_hogging(*faces[1:3]))]
    beam, x = max(sections, key=lambda each: round(sense * each[0].moment(each[1]), 6))
    m, seat = None, placed.pair.seats[0]
    if sense * beam.moment(x) > 0.005:
        _state(
            sheet, placed, beam, x, "at a column's face" if x in faces else "where the shear is nil"
        )
        M = beam.worked_moment(sheet, x, "Moment there, with sagging positive")
        size = Value("M_Ed", abs(M.magnitude), "kNm", M.address)
        m = sheet.step("On a metre of the width", piles.per_metre, size, placed.pad.sides[1])
    else:
        sheet.note("No case puts this face in tension, so it has the least steel.")
    h, service = millimetres(placed.pad.h.magnitude, "h"), bending.all_permanent(sheet, mat)
    mesh = check_strip(
        sheet, mat, Strip(h, seat.cover, m, mat["x_limit"], service, is_given=is_given), bars
    )
    if mesh.needed:
        F = sheet.total("Force in a metre of them", "F", [(mesh.needed.A_s, mat.f_yd)], unit="N")
        stress = sheet.step("Their stress", bond.stress, F, mesh.A_prov, mat.f_yd)
        needed = anchorage.straight_length(sheet, mat, bars.diameter, stress, sense < 0)
        nearer = Value("x", 1000 * min(x, placed.length - x), "mm")
        label = "Length to the nearer end, and bent there"
        length = sheet.step(label, footings.length_bent_up, nearer, h, seat.cover)
        advice = "Make the footing thicker, or use smaller bars."
        sheet.verify("Anchorage", needed, length, advice, clause("8.4.4"), "detailing")
    return mesh


def _check_shear(sheet: SheetWriter, mat: Materials, placed: Placed, d: Value) -> None:
    outer, inner, other_inner, other_outer = placed.faces(d.to("m").magnitude)
    between = [inner, other_inner] if inner < other_inner else [sum(placed.faces()[1:3]) / 2]
    places = [x for x in (outer, *between, other_outer) if 0 < x < placed.length]
    sections = ((placed.beam(case), x) for case in placed.pair.design for x in places)
    beam, x = max(sections, key=lambda each: round(abs(each[0].shear(each[1])), 6))
    _state(sheet, placed, beam, x, "an effective depth from a face, or midway between two")
    V, v_min = beam.worked_shear(sheet, x, "Shear there"), links.least_stress(sheet, mat, d)[1]
    terms = [(v_min, placed.pad.sides[1].to("mm"), d)]
    V_c = sheet.total(
        "Resistance, with no credit for the bars", "V_Rd,c", terms, unit="N", ref=clause("(6.2.b)")
    )
    sheet.verify("Shear", V, V_c, "Make the footing thicker.", clause("6.2.2"))


def _across(
    sheet: SheetWriter, mat: Materials, placed: Placed, column: int, bars: Spaced, is_given: bool
) -> Cantilever:
    (_, B), h = placed.pad
    seat, outward = placed.pair.seats[column], placed.faces(h.magnitude)[2 * column :]
    feet = [case.feet[column] for case in placed.pair.design]
    foot = max(feet, key=lambda f: round(f.N + 6 * at_base(f, placed.pad)[2] / B.magnitude, 6))
    middle = sum(placed.faces()[1:3]) / 2
    low, high = (middle, placed.length) if column else (0, middle)
    width = Value("b", min(outward[1], high) - max(outward[0], low), "m", decimals=3)
    b = sheet.given(
        "Band that takes the column's load: to a thickness past each face (our rule)", width
    )
    N = sheet.given(f"Load under {foot.name}", Value("N", foot.N, "kN"))
    M = Value("M_y", at_base(foot, placed.pad)[2], "kNm")
    p = sheet.step("Pressure on the band", footings.band_pressure, N, M, B, b)
    a = sheet.step("Projection from the column", footings.projection, B, seat.column[1])
    band, base = Pad((seat.column[0], B), h), Base(foot.name, N, [M])
    return check_projection(sheet, mat, seat, band, base, p, a, 1, bars, is_given)


def _check_contact(sheet: SheetWriter, seat: Seat, pad: Pad, W: Value) -> None:
    """The moments along it presume that none of it lifts."""
    x, y = pad.sides

    def tilt(case: FootCase) -> float:
        N, M_x, M_y = at_base(case, pad)
        return round((M_x / x.magnitude + M_y / y.magnitude) / max(N + W.magnitude, 1e-9), 9)

    case = max(seat.design, key=tilt)
    N, M_x, M_y = at_base(case, pad)
    operands = (
        Value("M_x", M_x, "kNm"),
        x,
        Value("M_y", M_y, "kNm"),
        y,
        Value("N", max(N, 0), "kN"),
        W,
    )
    kern = sheet.step(
        f"Eccentricity against the kern, under {case.name}", footings.kern_ratio, *operands
    )
    advice = "Make the footing larger, or let it reach further past its columns."
    sheet.verify("It all bears under design loads", kern, given("", 1), advice, role="detailing")


def _layouts(pair: Pair, own: Pairing, h: float) -> Iterator[Placed]:
    """From the smallest, each centred under the heaviest load as far as its `edge` lets it be."""
    heaviest = max(pair.service, key=lambda case: round(sum(foot.N for foot in case.feet), 6))
    total = together("", heaviest.feet, [(0.0, 0.0), (pair.distance, 0.0)])
    centre = min(max(total.M[0] / max(total.N, 1e-9), 0.0), pair.distance)
    first, last = pair.side(0, 0) / 2, pair.distance + pair.side(1, 0) / 2
    if own.size:
        start = round(own.size.b / 2 - centre, 3) if own.edge is None else first + own.edge
        if (
            start < first
            or start + last > own.size.b + 1e-9
            or own.size.h <= max(pair.side(n, 1) for n in (0, 1))
        ):
            raise NoRoomError
        yield Placed(pair, pad_of(*own.size, h), start)
    for a in () if own.size else _PROJECTIONS:
        start = max(first + a, last + a - 2 * centre)
        start = round(start if own.edge is None else min(start, first + own.edge), 3)
        length = rounded_up(start + max(start + 2 * centre, last + _PROJECTIONS[0]), 0.05)
        width = rounded_up(max(pair.side(0, 1), pair.side(1, 1)) + 2 * a, 0.05)
        yield Placed(pair, pad_of(length, width, h), start)


def _sized(mat: Materials, pair: Pair, own: Pairing, h: float) -> Placed:
    least = (
        max(sum(foot.N for foot in case.feet) for case in pair.service)
        / pair.seats[0].allowed.magnitude
    )
    for placed in _layouts(pair, own, h):
        area = placed.length * placed.pad.sides[1].magnitude
        if area >= least:
            seat, W = placed.seat, area * h * mat.loading.concrete_weight.magnitude
            if stands(mat, seat, placed.pad) and not any(
                lifts(c, placed.pad, W) for c in seat.design
            ):
                break
    return placed


def _reinforced(mat: Materials, placed: Placed, own: Spaced | None) -> DesignedCombined:
    pair, pad, seat, choices = placed.pair, placed.pad, placed.seat, stock(mat, "footing")
    bearing = Trial(partial(ground.check_bearing, mat=mat, seat=seat, pad=pad))
    on_ground: dict[str, Trial[Any] | None] = {
        "bearing": bearing,
        "contact": Trial(partial(_check_contact, seat=seat, pad=pad, W=bearing.found.W)),
        "stability": Trial(partial(ground.check_stability, mat=mat, seat=seat, pad=pad)),
        "sliding": ground.sliding(seat, bearing.found.W),
    }
    on_it: dict[str, Any] = {"mat": mat, "placed": placed, "is_given": bool(own)}

    def along(sense: int, bars: Spaced) -> list[Trial[Meshed]]:
        return [Trial(partial(_along, sense=sense, bars=bars, **on_it))]

    def across(bars: Spaced) -> list[Trial[Cantilever]]:
        return [Trial(partial(_across, column=n, bars=bars, **on_it)) for n in (0, 1)]

    def underneath(bars: Spaced) -> list[Trial[Any]]:
        return [*along(1, bars), *across(bars)]

    bars = own or lightest(mat, choices, underneath, "Shear")
    [top], [bottom] = along(-1, own or lightest(mat, choices, partial(along, -1))), along(1, bars)
    d = min(top.found.d, bottom.found.d, key=lambda depth: depth.magnitude)
    others: dict[str, Trial[Any]] = {
        "shear along it": Trial(partial(_check_shear, mat=mat, placed=placed, d=d))
    }
    for number, (name, own_seat) in enumerate(zip(pair.names, pair.seats, strict=True)):
        cases = [
            (case.feet[number], max(min(placed.beam(case).w), 0) / pad.sides[1].magnitude)
            for case in pair.design
        ]
        telling_feet = telling({"": [foot for foot, _ in cases]})
        cases = [
            min((c for c in cases if c[0] == foot), key=lambda c: c[1]) for foot in telling_feet
        ]
        at_column: dict[str, Any] = {
            "mat": mat,
            "seat": own_seat,
            "pad": pad,
            "size": bars.diameter,
        }
        punching = partial(check_punching, at=placed.places[number], cases=cases, **at_column)
        others[f"punching at {name}"] = Trial(punching)
        if own_seat.starters:
            others[f"starters at {name}"] = Trial(partial(anchoring.check_starters, **at_column))
    checked = {name: trial for name, trial in on_ground.items() if trial}
    return DesignedCombined(placed, bearing, checked, top, bottom, across(bars), others)


def design_combined(mat: Materials, pair: Pair, own: Pairing) -> DesignedCombined:
    """The thinnest that serves."""
    tried, least = [], max(worth_trying(mat, seat)[0] for seat in pair.seats)
    choices = [h for h in worth_trying(mat, pair.seats[0]) if h >= least]
    for h in [own.thickness] if own.thickness else choices:
        found = _reinforced(mat, _sized(mat, pair, own, h), own.bars)
        if not (shortfall := sum(trial.shortfall(mat.target) for trial in found.of_concrete)):
            return found
        tried.append((round(shortfall, 2), found))
    return min(tried, key=lambda each: each[0])[1]
