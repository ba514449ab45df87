"""A pad that cannot be central under its column, strapped to the pad of another."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from calcs.analysis.column_cases import FootCase
from calcs.codes.concrete import footings
from calcs.codes.concrete.bars import Spaced
from calcs.design import bending
from calcs.design.anchorage import Room
from calcs.design.beams.faces import Face, Web
from calcs.design.beams.placing import End, Place
from calcs.design.beams.plain import PlainBeam, design_plain
from calcs.design.materials import Materials, NoRoomError, rounded_up
from calcs.design.pads import anchoring, ground
from calcs.design.pads.loads import Pad, Seat, worked_at_base
from calcs.design.pads.sizing import (
    Cantilever,
    DesignedPad,
    check_cantilever,
    design_pad,
    sized,
    worth_trying,
)
from calcs.design.pairs.statics import Beam, Pair, PairCase
from calcs.design.seats import telling, together
from calcs.design.slabs.bars import lightest, stock
from calcs.project.footings import Pairing
from calcs.record.trial import Trial
from calcs.record.values import Value, given, millimetres
from calcs.record.writer import SheetWriter


class Strap(NamedTuple):
    pair: Pair
    section: tuple[float, float]
    length: float
    """Of the first pad, along the strap."""
    start: float
    """From that pad's outer end to its column's centre."""
    weight: float
    gamma_G: float

    @property
    def offset(self) -> float:
        return round(self.length / 2 - self.start, 6)

    def tipping(self, case: PairCase) -> float:
        """Of both columns, toward the second."""
        return sum(foot.M[0] + foot.H[0] * self.section[1] for foot in case.feet)

    def reaction(self, case: PairCase) -> float:
        operands = case.feet[0].N, self.pair.distance, self.tipping(case), self.offset
        return float(footings.strapped_reaction.function(*operands))

    def beam(self, case: PairCase) -> Beam:
        w, places = self.reaction(case) / self.length, (self.start, self.start + self.pair.distance)
        return Beam(case, (w, w), self.length, places, self.section[1])

    def seat(self, column: int) -> Seat:
        """Each pad has half of the strap's weight, and its own column's moment across it."""

        def on_pad(cases: Sequence[PairCase], factor: float) -> list[FootCase]:
            found = []
            for case in cases:
                first, own = self.reaction(case), case.feet[column]
                N = sum(foot.N for foot in case.feet) - first if column else first
                N += factor * self.weight / 2
                found.append(FootCase(case.name, N, (0.0, own.M[1]), (0.0, own.H[1])))
            return telling({"": found})

        service, design = on_pad(self.pair.service, 1), on_pad(self.pair.design, self.gamma_G)
        return self.pair.seats[column]._replace(service=service, design=design)


class Forces(NamedTuple):
    R: Value
    hogging: Value
    sagging: Value
    shear: Value
    service: Value
    at: float
    """Where it hogs most."""


class DesignedStrap(NamedTuple):
    strap: Strap
    forces: Trial[Forces]
    beam: PlainBeam
    pad: Pad
    bearing: Trial[ground.Bearing]
    projection: Trial[Cantilever] | None
    others: dict[str, Trial[Any]]
    inner: DesignedPad


def _reaction(sheet: SheetWriter, strap: Strap, case: PairCase, what: str) -> Value:
    N = sheet.given(
        f"For {what}: the first column's load, under {case.name}",
        Value("N_1", case.feet[0].N, "kN"),
    )
    operands = given("S", strap.pair.distance, "m"), Value("ΣM", strap.tipping(case), "kNm")
    label = "Net push on the first pad, by moments about the second column"
    return sheet.step(
        label, footings.strapped_reaction, N, *operands, given("e", strap.offset, "m")
    )


def find_forces(sheet: SheetWriter, mat: Materials, strap: Strap) -> Forces:
    beams, face = (
        [strap.beam(case) for case in strap.pair.design],
        strap.start + strap.pair.side(0, 0) / 2,
    )
    places = ((beam, beam.most_hogging(face, strap.length)) for beam in beams)
    beam, x = min(places, key=lambda each: round(each[0].moment(each[1]), 6))
    R = _reaction(sheet, strap, beam.case, "hogging")
    sheet.given("The worst section, from the pad's outer end", Value("x", x, "m", decimals=3))
    at, M = x, beam.worked_moment(sheet, x, "Moment there, with sagging positive")
    at_second = [
        -(foot.M[0] + foot.H[0] * strap.section[1]) for beam in beams for foot in beam.case.feet[1:]
    ]
    most = max(-M.magnitude, *(-each for each in at_second), 0.0)
    hogging = sheet.given(
        "Greatest hogging, there or at the second column", Value("M_Ed", most, "kNm")
    )

    most = max(*at_second, *(beam.moment(x) for beam in beams for x in (face, strap.length)), 0.0)
    from_columns = sheet.given(
        "Greatest sagging, from the columns' moments", Value("M_c", most, "kNm")
    )
    own = given("γ_G", strap.gamma_G), Value("W_s", strap.weight, "kN")
    terms: list[Value | tuple[Value, ...]] = [
        from_columns,
        (given("k", 0.125), *own, given("S", strap.pair.distance, "m")),
    ]
    sagging = sheet.total("With that of the strap's own weight", "M_Ed", terms, unit="kNm")

    places = ((beam, x) for beam in beams for x in (face, strap.length))
    beam, x = max(places, key=lambda each: round(abs(each[0].shear(each[1])), 6))
    _reaction(sheet, strap, beam.case, "shear")
    V = beam.worked_shear(
        sheet, x, "Shear at the " + ("column's face" if x == face else "pad's inner end")
    )
    shear = sheet.total(
        "With that of its own weight", "V_Ed", [V.named("V"), (given("k", 0.5), *own)], unit="kN"
    )
    return Forces(R, hogging, sagging, shear, bending.all_permanent(sheet, mat), at)


def _reinforce_strap(mat: Materials, strap: Strap, forces: Forces) -> PlainBeam:
    """Its top bars are anchored from where they are fully used, out to the first pad's end."""
    (b, h), cover = strap.section, strap.pair.seats[0].cover
    web = Web(millimetres(b, "b"), millimetres(h, "h"), cover, mat.link_sizes[0])
    inside = cover.magnitude + mat.link_sizes[-1]
    room = Room(round(1000 * forces.at - inside), 1000 * h - 2 * inside, True)
    faces = Face(forces.hogging, forces.service), Face(forces.sagging, forces.service)
    return design_plain(
        mat, web, faces, (Place(ends=(End("the outer end", room),)), Place()), forces.shear
    )


def _projection(
    mat: Materials, seat: Seat, pad: Pad, W: Value, own: Spaced | None
) -> Trial[Cantilever] | None:
    def pressure(sheet: SheetWriter, case: FootCase) -> Value:
        return ground.edge_pressure(sheet, case, worked_at_base(sheet, case, pad, [1]), pad, W, 1)

    if not (cases := ground.standing(seat, pad, W.magnitude)):
        return None
    case = max(cases, key=lambda c: round(Trial(partial(pressure, case=c)).found.magnitude, 9))

    def tried(bars: Spaced) -> list[Trial[Cantilever]]:
        working = partial(check_cantilever, mat=mat, seat=seat, pad=pad, W=W, case=case, way=1)
        return [Trial(partial(working, bars=bars, is_given=bool(own)))]

    return tried(own or lightest(mat, stock(mat, "footing"), tried, "Shear"))[0]


def design_strapped(mat: Materials, pair: Pair, own: Pairing) -> DesignedStrap:
    """Unless its size is given, the first pad is about twice as wide as it is long."""
    assert own.strap and own.edge is not None
    first, start = pair.seats[0], own.edge + pair.side(0, 0) / 2
    area = max(case.feet[0].N for case in pair.service) / first.allowed.magnitude
    length = (
        own.size.b
        if own.size
        else rounded_up(max(math.sqrt(0.65 * max(area, 0)), 2 * start + 0.1), 0.1)
    )
    if not 2 * start <= length < pair.distance or (own.size and own.size.h <= own.strap.b):
        raise NoRoomError
    weight = own.strap.b * own.strap.h * pair.distance * mat.loading.concrete_weight.magnitude
    strap = Strap(pair, own.strap, length, start, weight, mat.loading.greatest_gamma_G)
    forces = Trial(partial(find_forces, mat=mat, strap=strap))
    beam = _reinforce_strap(mat, strap, forces.found)

    seat = strap.seat(0)._replace(
        column=(given("l", length, "m"), given("b", own.strap.b, "m")), starters=None
    )
    for h in [own.thickness] if own.thickness else worth_trying(mat, seat):
        pad = sized(mat, seat, h, own.size or (length, None))
        bearing = Trial(partial(ground.check_bearing, mat=mat, seat=seat, pad=pad))
        projection = _projection(mat, seat, pad, bearing.found.W, own.bars)
        if not (projection and projection.shortfall(mat.target)):
            break
    inner = design_pad(mat, strap.seat(1), (None, None), own.thickness, own.bars)
    others: dict[str, Trial[Any]] = {
        "stability": Trial(partial(ground.check_stability, mat=mat, seat=seat, pad=pad))
    }
    both = [together(case.name, case.feet, [(0.0, 0.0)] * 2) for case in pair.service]
    W = Value("ΣW", bearing.found.W.magnitude + inner.bearing.found.W.magnitude + weight, "kN")
    if sliding := ground.sliding(first._replace(service=both), W):
        others["sliding of both pads"] = sliding
    if first.starters:
        deep = Pad(pad.sides, given("h", max(own.strap.h, pad.h.magnitude), "m"))
        size = beam.other.found.bars.largest
        others["starters"] = Trial(
            partial(anchoring.check_starters, mat=mat, seat=first, pad=deep, size=size)
        )
    return DesignedStrap(strap, forces, beam, pad, bearing, projection, others, inner)
