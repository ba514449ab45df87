"""Chooses the bars and links of a continuous beam, in which neighbours share their top bars."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from calcs.analysis.hand import along
from calcs.codes.concrete import bending as code
from calcs.codes.concrete import clause, shear
from calcs.codes.concrete.bars import Bars
from calcs.design import links
from calcs.design.beams.demands import ENDS, Demand, Position
from calcs.design.beams.faces import HANGERS, Duty, Face, Reinforced, Web, check_face, choose_bars
from calcs.design.beams.hangers import Hanger, design_hangers
from calcs.design.links import Linked
from calcs.design.materials import SMALLEST_LINK, Materials, mm, rounded_up
from calcs.record.trial import Trial
from calcs.record.values import Value, given, millimetres
from calcs.record.writer import SheetWriter

_ROUNDS = 16
_STEP = 0.05
"""Lengths along the beam are in these, in metres."""
_LEAST_ZONE = 0.6
_GOOD_BOND_DEPTH = 250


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
    zones: list[Zone] = field(default_factory=list)
    flange_shear: Trial[tuple[Value, Value]] | None = None
    cutoffs: dict[Position, Trial[Cutoff]] = field(default_factory=dict)
    hangers: list[Trial[Hanger]] = field(default_factory=list)

    @property
    def trials(self) -> list[Trial[Reinforced] | Trial[Linked]]:
        return [*self.faces.values(), *(zone.trial for zone in self.zones)]

    @property
    def positions(self) -> list[Position]:
        """Sagging at the ends needs a check of its own only where the span's uses a flange."""
        moments = self.demand.moments
        has_ends = self.is_flanged and moments["bottom_ends"].magnitude
        order: list[Position] = ["bottom", "bottom_ends", "top_left", "top_middle", "top_right"]
        return [p for p in order if p in moments and (has_ends or p != "bottom_ends")]

    def key(self, position: Position) -> Hashable:
        """Places with one key have the same bars."""
        if position in ENDS:
            return self.demand.number + ENDS.index(position)
        return position.removesuffix("_ends"), self.demand.number

    def opposite(self, position: Position) -> Position:
        return "bottom" if position.startswith("top") else self.demand.root or "top_middle"

    def face(self, position: Position) -> Face:
        demand, is_top = self.demand, position.startswith("top")
        flanged = self.is_flanged and position == "bottom" and demand.outstands
        deflects = position == (demand.root or "bottom")
        return Face(
            demand.moments[position],
            demand.service,
            demand.deltas.get(position, Face.delta),
            flanged.found.flange if flanged else None,
            (millimetres(demand.length, "l"), demand.system) if deflects else None,
            self.drop * is_top,
            self.drop * (not is_top),
        )


def design_run(mat: Materials, demands: Sequence[Demand], drop: float) -> list[DesignedSpan]:
    """Bars, links and the flange each bear on the others, so they are gone over again."""
    spans = [_begin(mat, demand, drop) for demand in demands]
    fixed: dict[Hashable, Bars] = {}
    for span in spans:
        for position in span.positions:
            if own := span.demand.given.get(position):
                key = span.key(position)
                fixed[key] = max(own, fixed.get(key, own), key=lambda bars: bars.area)
    bars: dict[Hashable, Bars] = dict(fixed)
    compression: dict[Hashable, float] = {}
    chosen: dict[Hashable, Bars] = {}
    for rounds_left in reversed(range(_ROUNDS)):
        duties: dict[Hashable, list[Duty]] = {}
        for span in spans:
            for p in span.positions:
                opposite = bars.get(span.key(span.opposite(p)), HANGERS)
                is_used = p in span.faces and span.faces[p].found.needed.A_s2
                duty = Duty(span.web, span.face(p), opposite if is_used else HANGERS)
                duties.setdefault(span.key(p), []).append(duty)
        before = dict(bars), dict(compression)
        for key, own_duties in duties.items():
            asked = *own_duties, compression.get(key, 0.0)
            if key not in fixed and asked not in chosen:
                chosen[asked] = choose_bars(mat, own_duties, compression.get(key, 0.0))
            bars[key] = fixed.get(key) or chosen[asked]
        for span in spans:
            _check(mat, span, bars, compression)
        is_settled = before[1] == compression and (not compression or before[0] == bars)
        revised = [span for span in spans if rounds_left and _revise(span)]
        if is_settled and not revised:
            break
    for span in spans:
        _stop_top_bars(mat, span)
        span.hangers = list(design_hangers(mat, span.demand, span.web))
    return spans


def _begin(mat: Materials, demand: Demand, drop: float) -> DesignedSpan:
    own = demand.given.get("links")
    size = own.diameter if own else SMALLEST_LINK
    web = Web(demand.b, demand.h, mat.covers["beam"], size, demand.given.get("legs", 2))
    is_flanged = bool(demand.outstands and demand.moments["bottom"].magnitude)
    return DesignedSpan(demand, web, drop, is_flanged)


def _check(
    mat: Materials,
    span: DesignedSpan,
    bars: Mapping[Hashable, Bars],
    compression: dict[Hashable, float],
) -> None:
    span.faces, held = {}, []
    for position in span.positions:
        facing = span.opposite(position)
        own, opposite = bars[span.key(position)], bars[span.key(facing)]
        span.faces[position] = trial = Trial(
            partial(
                check_face,
                mat=mat,
                web=span.web,
                face=span.face(position),
                bars=own,
                opposite=opposite,
            )
        )
        if wanted := trial.found.compression_wanted:
            held.append(opposite.outer.diameter)
            # Sagging may peak anywhere, so the ends' top bars must do as much as the middle's.
            for place in (facing, *ENDS) if facing == "top_middle" else (facing,):
                compression[span.key(place)] = max(compression.get(span.key(place), 0), wanted)
    span.zones = _zones(mat, span, min(held, default=0))
    if span.is_flanged:
        span.flange_shear = Trial(
            partial(_check_flange, mat=mat, span=span, z=span.faces["bottom"].found.needed.z)
        )


def _revise(span: DesignedSpan) -> bool:
    if span.is_flanged and span.flange_shear and not span.flange_shear.passed:
        span.is_flanged = False
        return True
    if "links" not in span.demand.given:
        for zone in span.zones:
            if web := links.heavier(span.web, zone.trial):
                span.web = web
                return True
    return False


def _zones(mat: Materials, span: DesignedSpan, held: int) -> list[Zone]:
    demand, length = span.demand, span.demand.length
    d = min((trial.found.d for trial in span.faces.values()), key=lambda d: d.magnitude)
    own = demand.given.get("links")

    def between(start: float, end: float) -> Trial[Linked]:
        V = demand.forces.shear(start, end)
        force = Value("V_Ed", V, "kN", demand.source)
        return links.try_links(mat, span.web, d, force, held, own and own.spacing)

    if own or demand.root:
        return [Zone("whole span", length, between(0, length))]
    middle = between(length / 2 - 1e-6, length / 2 + 1e-6).found
    limit = max(middle.capacity, middle.V.magnitude)
    reaches = (along.reach(length, demand.forces.shear, limit, end, _STEP) for end in (0, 1))
    left, right = (reach and min(max(reach, _LEAST_ZONE), length / 2) for reach in reaches)
    extents = {
        "left": (0, left),
        "middle": (left, length - right),
        "right": (length - right, length),
    }
    zones = [Zone(name, b - a, between(a, b)) for name, (a, b) in extents.items() if b - a > 1e-6]
    if len({zone.trial.found.links for zone in zones}) == 1:
        return [Zone("whole span", length, between(0, length))]
    return zones


def _check_flange(
    sheet: SheetWriter, mat: Materials, span: DesignedSpan, z: Value
) -> tuple[Value, Value]:
    assert span.demand.outstands
    (b_eff, h_f), b_o, in_slab = span.demand.outstands.found
    case = max(span.demand.forces.spans, key=lambda each: each.greatest.moment)
    peak = case.greatest.at
    zeros = (0.0, *case.contraflexure, case.length)
    nearest = [x for x in zeros if x < peak - 1e-6][-1:] + [x for x in zeros if x > peak + 1e-6][:1]
    rise, run = max(
        ((case.moment_at((x + peak) / 2) - case.moment_at(x), abs(peak - x) / 2) for x in nearest),
        key=lambda pair: round(abs(pair[0]) / pair[1], 6),
    )
    label = "Half-way from zero moment to the peak, in the case that sags most"
    dx = sheet.given(label, Value("Δx", 1000 * run, "mm"), ref=clause("6.2.4(3)"))
    dM = sheet.given("Change of moment in that length", Value("ΔM", abs(rise), "kNm"))
    if (more := span.demand.moments["bottom"].magnitude / case.greatest.moment) > 1 + 1e-9:
        label = "The same, in proportion to the whole solution's greater sagging"
        dM = sheet.total(label, "ΔM", [(Value("k", more, decimals=3), dM)])
    dM = dM.to("Nmm")
    label = "Shear between the web and the wider outstand"
    v_Ed = sheet.step(label, shear.flange_stress, dM, b_o, z, b_eff, h_f, dx)
    if in_slab and "slab" in mat.covers:
        lost = mat.covers["slab"].magnitude + 1.5 * mat.largest_bar("slab")
        label = "Least effective depth of the slab, whose least steel crosses the beam"
        remark = f"Its depth, less the cover and one and a half H{mat.largest_bar('slab')} bars."
        d_s = sheet.given(label, mm("d_s", max(h_f.magnitude - lost, 0)), remark)
        operands = mat.rho_min, d_s, mat.f_yd, given("cot θ_f", shear.FLANGE_STRUT), h_f, mat.f_ctd
        v_Rd = sheet.step("Resistance", shear.flange_resistance, *operands)
    else:
        terms = [(given("k", 0.4), mat.f_ctd)]
        v_Rd = sheet.total("Resistance with no extra bars", "v_Rd", terms, ref=clause("6.2.4(6)"))
    sheet.verify("Flange shear", v_Ed, v_Rd, "Leave the flange out.", clause("6.2.4"), "detailing")
    return v_Ed, v_Rd


def _stop_top_bars(mat: Materials, span: DesignedSpan) -> None:
    for end, position in enumerate(ENDS):
        if (
            not span.demand.root
            and span.faces[position].found.bars != span.faces["top_middle"].found.bars
        ):
            span.cutoffs[position] = Trial(partial(_cutoff, mat=mat, span=span, end=end))


def _cutoff(sheet: SheetWriter, mat: Materials, span: DesignedSpan, end: int) -> Cutoff:
    support, middle = span.faces[ENDS[end]].found, span.faces["top_middle"].found
    assert middle.M_Rd
    reach = along.reach(
        span.demand.length, span.demand.forces.hogging, middle.M_Rd.magnitude, end, _STEP
    )
    label = f"The envelope's hogging falls to the {middle.M_Rd} of {middle.bars} within"
    x = sheet.given(label, Value("x", 1000 * reach, "mm", span.demand.source))
    z = sheet.total("Lever arm in shear", "z", [(mat["shear_lever"], support.d)])
    a_l = sheet.step("Shift of the envelope", code.shift, z, mat["cot_theta"])
    is_poor = span.web.h.magnitude > _GOOD_BOND_DEPTH
    light, heavy = (mat.bonds[found.bars.largest, is_poor] for found in (middle, support))
    lap = sheet.step(
        f"Lap of {middle.bars} onto {support.bars}, in {'poor' if is_poor else 'good'} bond",
        code.lap_onto_lighter_bars,
        *(light.lap.named("l_1"), heavy.lap.named("l_2")),
        *(middle.A_prov.named("A_1"), support.A_prov.named("A_2")),
    )
    label = "Length from the centre of the support"
    found = sheet.step(label, code.top_bar_length, a_l, x, lap, heavy.anchorage)
    length = rounded_up(found.magnitude / 1000, _STEP)
    return Cutoff(x, a_l, lap, sheet.given("Use", given("l_top", length, "m"), output=True))
