"""Chooses the bars and links of a continuous beam, in which neighbours share their top bars."""

from collections.abc import Hashable, Mapping, Sequence
from functools import partial

from calcs.codes.concrete import materials
from calcs.codes.concrete.bars import Bars
from calcs.design import fire, links
from calcs.design.beams.choosing import Duty
from calcs.design.beams.coupling import side_bars
from calcs.design.beams.cutoffs import stop_top_bars
from calcs.design.beams.demands import ENDS, Demand
from calcs.design.beams.faces import HANGERS, Web
from calcs.design.beams.flange_shear import check_flange
from calcs.design.beams.hangers import design_hangers
from calcs.design.beams.memo import Memo
from calcs.design.beams.span import DesignedSpan
from calcs.design.beams.torsion import check_twist
from calcs.design.beams.zones import link_zones
from calcs.design.materials import Materials, mm
from calcs.record.trial import Trial
from calcs.record.values import Value
from calcs.record.writer import SheetWriter

_ROUNDS = 16
_GAP = 0.3
"""Metres, and ours: top bars that stop nearer each other than this are not worth cutting."""


def design_run(mat: Materials, demands: Sequence[Demand], drop: float) -> list[DesignedSpan]:
    """Bars, links and the flange each bear on the others, so they are gone over again."""
    cover = _cover(mat, demands)
    spans = [_begin(mat, demand, cover, drop) for demand in demands]
    fixed: dict[Hashable, Bars] = {}
    for span in spans:
        for position in span.positions:
            if own := span.demand.given.get(position):
                key = span.key(position)
                fixed[key] = max(own, fixed.get(key, own), key=lambda bars: bars.area)
    memo = Memo(mat)
    _settle(memo, spans, fixed)
    # Top bars that would meet leave no place for others between them.
    while through := {key: bars for span in spans for key, bars in _run_through(span, fixed)}:
        fixed |= through
        _settle(memo, spans, fixed)
    for span in spans:
        span.hangers = list(design_hangers(mat, span.demand, span.web))
        if span.demand.couples:
            links_in = span.zones[0].trial.found
            span.side_bars = Trial(partial(side_bars, mat=mat, web=span.web, linked=links_in))
        if mat.fire and span.demand.exposed:
            span.fire = Trial(partial(_check_fire, mat=mat, span=span))
    return spans


def _run_through(span: DesignedSpan, fixed: Mapping[Hashable, Bars]) -> list[tuple[Hashable, Bars]]:
    """The middle's new bars, which are those of the lighter end that will serve."""
    reached = sum(cutoff.found.length.magnitude for cutoff in span.cutoffs.values())
    stops_short = reached < span.demand.length - _GAP and not span.demand.couples
    if not span.cutoffs or span.key("top_middle") in fixed or stops_short:
        return []
    least = span.faces["top_middle"].found.bars.area
    ends = sorted(ENDS, key=lambda end: span.faces[end].found.bars.area)
    for end in ends:
        if (bars := span.faces[end].found.bars).area >= least:
            return [(span.key("top_middle"), bars), (span.key(end), bars)]
    return []


def _settle(memo: Memo, spans: Sequence[DesignedSpan], fixed: Mapping[Hashable, Bars]) -> None:
    mat = memo.mat
    for span in spans:
        span.faces = {}
    bars: dict[Hashable, Bars] = dict(fixed)
    compression: dict[Hashable, float] = {}
    for rounds_left in reversed(range(_ROUNDS)):
        before = dict(bars), dict(compression)
        # The middles go first, and suit only bars that are given. The supports then suit them.
        for known, in_the_middle in ((fixed, True), (bars, False)):
            for key, duties in _duties(mat, spans, bars, known, in_the_middle).items():
                bars[key] = fixed.get(key) or memo.bars(duties, compression.get(key, 0.0))
        for span in spans:
            _check(memo, span, bars, compression)
        is_settled = before[1] == compression and (not compression or before[0] == bars)
        revised = [span for span in spans if rounds_left and _revise(mat, span)]
        if is_settled and not revised:
            break
    for number, span in enumerate(spans):
        beside = spans[max(number - 1, 0) : number + 2]
        stop_top_bars(mat, span, max(each.demand.length for each in beside))


def _cover(mat: Materials, demands: Sequence[Demand]) -> Value:
    """One for the whole run."""
    cover = mat.covers["beam"]
    needs = (fire.beam_cover(mat, cover, d.b, d.exposed) for d in demands if d.exposed)
    return max(needs, key=lambda each: each.magnitude, default=cover)


def _begin(mat: Materials, demand: Demand, cover: Value, drop: float) -> DesignedSpan:
    own = demand.given.get("links")
    size = own.diameter if own else mat.link_sizes[0]
    web = Web(demand.b, demand.h, cover, size, demand.given.get("legs", 2))
    if demand.on_blinding and mat.under_ground_beams.magnitude > cover.magnitude:
        web = web._replace(soffit=mat.under_ground_beams)
    is_flanged = bool(demand.outstands and demand.moments["bottom"].magnitude)
    span = DesignedSpan(demand, web, drop, is_flanged, corner_bar=mat.sizes("beam")[0])
    _twist(mat, span)
    return span


def _twist(mat: Materials, span: DesignedSpan) -> None:
    if T := span.demand.torque:
        web = span.web
        below = web.at_face(True).cover.magnitude - web.cover.magnitude
        drop = max(span.drop, below + span.demand.crossed.between.high)
        span.twist = Trial(
            partial(check_twist, mat=mat, web=web, T=T, size=span.corner_bar, drop=drop)
        )


def _duties(
    mat: Materials,
    spans: Sequence[DesignedSpan],
    bars: Mapping[Hashable, Bars],
    known: Mapping[Hashable, Bars],
    in_the_middle: bool,
) -> dict[Hashable, list[Duty]]:
    """`known` are the bars that these must lap with."""
    found: dict[Hashable, list[Duty]] = {}
    for span in spans:
        for p in (p for p in span.positions if (p == "top_middle") == in_the_middle):
            is_used = p in span.faces and span.faces[p].found.needed.A_s2
            opposite = bars[span.key(span.opposite(p))] if is_used else HANGERS
            duty = Duty(span.web, span.face(p), opposite, span.place(mat, p, known))
            found.setdefault(span.key(p), []).append(duty)
    return found


def _check(
    memo: Memo,
    span: DesignedSpan,
    bars: Mapping[Hashable, Bars],
    compression: dict[Hashable, float],
) -> None:
    mat = memo.mat
    span.faces, span.placed, held = {}, {}, []
    for position in span.positions:
        facing, web = span.opposite(position), span.web
        own, opposite = bars[span.key(position)], bars[span.key(facing)]
        span.faces[position] = trial = memo.face(web, span.face(position), own, opposite)
        if position in ("bottom", *ENDS):
            span.placed[position] = memo.place(web, span.place(mat, position, bars), trial)
        if wanted := trial.found.compression_wanted:
            held.append(opposite.outer.smallest)
            # Sagging may peak anywhere, so the ends' top bars must do as much as the middle's.
            for place in (facing, *ENDS) if facing == "top_middle" else (facing,):
                compression[span.key(place)] = max(compression.get(span.key(place), 0), wanted)
    span.zones = link_zones(memo, span, min(held, default=0))
    if span.is_flanged:
        z = span.faces["bottom"].found.needed.z
        span.flange_shear = Trial(partial(check_flange, mat=mat, span=span, z=z))


def _revise(mat: Materials, span: DesignedSpan) -> bool:
    largest = max(trial.found.bars.outer.diameter for trial in span.faces.values())
    heavier = (links.heavier(mat, span.web, zone.trial) for zone in span.zones)
    if span.is_flanged and span.flange_shear and not span.flange_shear.passed:
        span.is_flanged = False
    elif span.twist and largest > span.corner_bar:
        span.corner_bar = largest
    elif "links" not in span.demand.given and (web := next(filter(None, heavier), None)):
        span.web = web
    else:
        return False
    _twist(mat, span)
    return True


def _check_fire(sheet: SheetWriter, mat: Materials, span: DesignedSpan) -> fire.Fired:
    web, demand = span.web, span.demand
    assert demand.exposed
    operands = (
        web.cover,
        mm("φ_w", web.link),
        mm("φ", span.faces["bottom"].found.bars.outer.smallest),
    )
    a = sheet.step("Axis distance of the bottom bars", materials.bar_inset, *operands)
    struts = (zone.trial.found for zone in span.zones)
    is_sheared = demand.is_partly_fixed and any(
        1500 * s.V.magnitude > s.V_max.magnitude for s in struts
    )
    return fire.check_beam(sheet, mat, web.b, web.h, a, demand.exposed, is_sheared)
