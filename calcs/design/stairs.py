"""A flight, with the landings that span with it: its forces, and a metre's bars."""

from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from calcs.codes.concrete import bending as code
from calcs.codes.concrete import clause, slabs, stairs
from calcs.codes.concrete.bars import Spaced
from calcs.design import bending, fire, links
from calcs.design.materials import Materials, rounded_up
from calcs.design.slabs.bars import METRE, Meshed, Strip, check_strip, lightest, stock
from calcs.project.member_sheet import System
from calcs.record.trial import Trial
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter

_SYSTEMS: tuple[System, ...] = ("simple", "end", "interior")


class Flight(NamedTuple):
    riser: Value
    going: Value
    goings: Value
    waist: Value
    landing: Value
    """Its thickness."""
    landings: tuple[Value, Value]
    continuous_ends: int
    g: Value
    q: Value
    shares_landing: bool = False
    """The second is common to a span at right angles, which takes half of its load."""

    @property
    def has_landing(self) -> bool:
        return any(length.magnitude for length in self.landings)


class Forces(NamedTuple):
    n: Value
    n_landing: Value
    span: Value
    reactions: tuple[Value, Value]
    sagging: Value
    hogging: Value
    shear: Value
    service: Value


class DesignedStair(NamedTuple):
    cover: Value
    bottom: Trial[Meshed]
    across: Trial[Meshed]
    top: Trial[Meshed]
    top_length: Trial[Value]
    shear: Trial[Value]
    fire: Trial[fire.Fired] | None

    @property
    def trials(self) -> list[Trial[Any]]:
        return [self.bottom, self.across, self.top, self.shear, *filter(None, [self.fire])]


def _loads(
    sheet: SheetWriter, mat: Materials, flight: Flight, t: Value, part: str, symbol: str
) -> tuple[Value, Value]:
    own = t.to("m"), mat.loading.concrete_weight
    g_k = sheet.total(f"Permanent load on the {part}", "g_k", [own, flight.g])
    n = bending.factored(sheet, f"Design load on the {part}", symbol, g_k, flight.q, mat.loading)
    label = "Quasi-permanent part of it"
    return n, sheet.step(label, code.service_ratio, g_k, mat["psi_2"], flight.q, n)


def _reactions(
    sheet: SheetWriter, parts: list[tuple[Value, Value]], l: Value
) -> tuple[Value, Value]:
    """`parts` are the load and the length of the first landing, the flight and the second."""
    names = "first landing", "flight", "second landing"
    weights, moments, beyond = [], [], l.magnitude
    for name, mark, (n, length) in zip(names, "1f2", parts, strict=True):
        if length.magnitude:
            W = sheet.total(f"Load on the {name}", f"W_{mark}", [(n, length)], unit="kN/m")
            arm = Value(f"a_{mark}", beyond - length.magnitude / 2, "m", decimals=3)
            weights.append(W)
            moments.append((W, sheet.given("Its middle, from the second end", arm)))
            beyond -= length.magnitude
    M = sheet.total("Moment about that end", "ΣWa", moments, unit="kNm/m")
    R_1 = sheet.step("Reaction at the first end", stairs.first_reaction, M, l)
    total = sheet.total("All the load", "W", weights)
    return R_1, sheet.step("Reaction at the second", stairs.second_reaction, total, R_1)


def _sagging(
    sheet: SheetWriter,
    flight: Flight,
    n: Value,
    on_landings: tuple[Value, Value],
    reactions: tuple[Value, Value],
) -> Value:
    for R, n_l, length in zip(reactions, on_landings, flight.landings, strict=True):
        if R.magnitude < n_l.magnitude * length.magnitude:
            label = "Greatest sagging, where the shear is nil in a landing"
            return sheet.step(label, stairs.moment_in_a_landing, R, n_l, output=True)
    label = "Greatest sagging, where the shear is nil in the flight"
    operands = reactions[0], on_landings[0], flight.landings[0], n
    return sheet.step(label, stairs.moment_in_the_flight, *operands, output=True)


def find_forces(sheet: SheetWriter, mat: Materials, flight: Flight) -> Forces:
    steps = flight.waist, flight.riser, flight.going
    t = sheet.step("Mean thickness of the flight, on plan", stairs.mean_thickness, *steps)
    n, service = _loads(sheet, mat, flight, t, "flight", "n")
    n_l = n
    if flight.has_landing:
        n_l, other = _loads(sheet, mat, flight, flight.landing, "landings", "n_l")
        service = max(service, other, key=lambda part: part.magnitude)
    n_2 = n_l
    if flight.shares_landing:
        n_2 = sheet.total(
            "The second landing is shared with another span", "n_l2", [(given("k", 0.5), n_l)]
        )
    l_f = sheet.total("Length of the flight", "l_f", [(flight.goings, flight.going.to("m"))])
    l_1, l_2 = flight.landings
    l = sheet.total("Span", "l", [part for part in (l_1, l_f, l_2) if part.magnitude])
    R_1, R_2 = _reactions(sheet, [(n_l, l_1), (n, l_f), (n_2, l_2)], l)
    sagging = _sagging(sheet, flight, n, (n_l, n_2), (R_1, R_2))
    shear = max(R_1, R_2, key=lambda R: round(R.magnitude, 9))
    if flight.continuous_ends:
        heavier = max(n, n_l, key=lambda load: load.magnitude)
        label = "Hogging at a continuous end, as if it were fixed and the other were not (our rule)"
        hogging = sheet.step(label, stairs.propped_moment, heavier, l)
        shear = sheet.step("Shear, with that", stairs.shear_with_hogging, shear, hogging, l)
    else:
        label, part = "Hogging at each end, for partial fixity", given("k", code.PARTIAL_FIXITY)
        hogging = sheet.total(label, "m_top", [(part, sagging)], ref=clause("9.3.1.2(2)"))
    return Forces(n, n_l, l, (R_1, R_2), sagging, hogging, shear, service)


def landing_forces(sheet: SheetWriter, forces: Forces, width: Value, span: Value) -> Forces:
    """Of a landing that spans across, with flights all along it. Their part of it counts twice."""
    terms: list[Value | tuple[Value, ...]] = [forces.reactions[1], (forces.n_landing, width)]
    w = sheet.total("Load along it: that of the flights, and all its own", "w", terms, unit="kN/m")
    b = given("b", min(width.magnitude, stairs.WIDEST_BEARING), "m")
    m = sheet.step(
        "Sagging on a metre of its width", stairs.landing_moment, w, span, b, output=True
    )
    v = sheet.step("Shear on a metre", stairs.landing_shear, w, span, b)
    label, part = "Hogging at each end, for partial fixity", given("k", code.PARTIAL_FIXITY)
    hogging = sheet.total(label, "m_top", [(part, m)], ref=clause("9.3.1.2(2)"))
    return Forces(w, forces.n_landing, span, (v, v), m, hogging, v, forces.service)


def design_landing(
    mat: Materials, flight: Flight, forces: Forces, main: DesignedStair
) -> DesignedStair:
    """Its bars lie on the flight's."""
    nil = given("l", 0, "m")
    flat = flight._replace(waist=flight.landing, landings=(nil, nil), continuous_ends=0)
    return design_stair(mat, flat, forces, main.cover, None, main.bottom.found.bars.diameter)


def _check_shear(sheet: SheetWriter, mat: Materials, v: Value, meshes: list[Meshed]) -> Value:
    """With the lighter of the bars that may be in tension at an end."""
    mesh = min(meshes, key=lambda each: each.A_prov.magnitude)
    V_c = links.concrete_resistance(sheet, mat, METRE, mesh.d, mesh.A_prov).to("kN")
    V = Value("V_Ed", v.magnitude, "kN", v.address)
    sheet.verify("Shear", V, V_c, "Make the waist thicker.", clause("6.2.2"))
    return V_c


def _top_length(sheet: SheetWriter, mat: Materials, flight: Flight, l: Value, top: Meshed) -> Value:
    if flight.continuous_ends:
        label = "The next span may make it hog far in, so the top bars run the whole span"
        return sheet.given(label, l.named("l_top"), output=True)
    ref, part = clause("9.3.1.2(2)"), given("k", slabs.OUTER_REACH)
    reach = sheet.total("Reach of the top bars", "l_top", [(part, l)], ref=ref)
    anchorage = mat.bond(top.bars.diameter, True).anchorage.to("m")
    length = rounded_up(max(reach.magnitude, anchorage.magnitude), 0.05)
    label = "Use from the face of each support, with at least their anchorage length"
    return sheet.given(label, given("l_top", length, "m"), output=True)


def design_stair(
    mat: Materials, flight: Flight, forces: Forces, cover: Value, own: Spaced | None, under: int = 0
) -> DesignedStair:
    """Every section is taken as thin as the thinnest. `under` is the size of any lower bars."""
    thicknesses = [flight.waist, *[flight.landing] * flight.has_landing]
    h, choices = min(thicknesses, key=lambda each: each.magnitude).named("h"), stock(mat, "slab")
    cover = fire.slab_cover(mat, cover, None, own)

    def tried(strip: Strip, bars: Spaced) -> list[Trial[Meshed]]:
        return [Trial(partial(check_strip, mat=mat, strip=strip, bars=bars))]

    def choose(strip: Strip, bars: Spaced | None = None) -> Trial[Meshed]:
        return tried(strip, bars or lightest(mat, choices, partial(tried, strip)))[0]

    plain = Strip(h, cover, None, mat["x_limit"], forces.service)
    span = forces.span, _SYSTEMS[flight.continuous_ends]
    bottom = choose(
        replace(plain, m=forces.sagging, span=span, under=under, is_given=bool(own)), own
    )
    main = bottom.found
    share = slabs.SECONDARY_PART, main.A_prov.named("A_s,main"), "A fifth of the main bars"
    across = choose(replace(plain, under=0 if under else main.bars.diameter, share_of=share))
    top = choose(replace(plain, m=forces.hogging))
    length = Trial(partial(_top_length, mat=mat, flight=flight, l=forces.span, top=top.found))
    shear = Trial(partial(_check_shear, mat=mat, v=forces.shear, meshes=[main, top.found]))
    in_fire = partial(fire.check_slab, mat=mat, h=h, ratio=None, cover=cover, lowest=main.bars)
    fired = Trial(in_fire) if mat.fire else None
    return DesignedStair(cover, bottom, across, top, length, shear, fired)
