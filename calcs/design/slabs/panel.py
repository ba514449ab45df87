"""All the bars of one slab panel."""

from collections.abc import Mapping
from dataclasses import field, replace
from functools import partial
from typing import Any

from calcs.codes.concrete import anchorage as bond
from calcs.codes.concrete import bending as code
from calcs.codes.concrete import clause, slabs
from calcs.codes.concrete import ties as tying
from calcs.codes.concrete.bars import Spaced
from calcs.design import anchorage, fire, fit, links
from calcs.design.materials import Materials, mm
from calcs.design.slabs.bars import METRE, Meshed, Strip, check_strip, lightest, stock
from calcs.design.slabs.lengths import top_length
from calcs.design.slabs.moments import Actions, Panel, Place
from calcs.frozen import frozen
from calcs.project.member_sheet import System
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter


@frozen(eq=False)
class DesignedPanel:
    panel: Panel
    cover: Value
    actions: Trial[Actions]
    beside: Mapping[Place, Value]
    """Neighbours' moments that pass this panel's own."""
    strips: Mapping[Place, Trial[Meshed]]
    corner: Trial[Meshed] | None
    shears: Mapping[int, Trial[tuple[Value, Value]]]
    given: Mapping[str, Spaced]
    soffit_cover: Value
    lengths: Mapping[Place, Trial[Value]]
    tie: Trial[Value] | None
    fire: Trial[fire.Fired] | None
    root: Trial[anchorage.Anchored] | None
    """Of a cantilever that has only its beam to anchor in."""
    larger: Mapping[Place, int] = field(default_factory=dict)
    """The diameters of neighbours' top bars that take the place of smaller ones."""

    @property
    def trials(self) -> list[Trial[Any]]:
        others: list[Trial[Any] | None] = [self.corner, self.fire, self.root]
        return [*self.strips.values(), *filter(None, others), *self.shears.values()]


def key_of(place: Place, panel: Panel) -> str:
    """As the project file names these bars."""
    return f"{'bottom' if place[0] == 'bottom' else 'top'}_{panel.ways[place[1]]}"


def _places(panel: Panel) -> list[Place]:
    if panel.action == "cantilever":
        return [("top", 0), ("top", 1)]
    found: list[Place] = [("bottom", 0), ("bottom", 1)]
    for way, count in enumerate(panel.continuous):
        found += [("top", way)] if count else []
        found += [("edge", way)] if count < 2 else []
    return found


def design_panel(
    mat: Materials,
    panel: Panel,
    cover: Value,
    actions: Trial[Actions],
    beside: Mapping[Place, Value],
    own_bars: Mapping[str, Spaced],
) -> DesignedPanel:
    found, strips = actions.found, dict[Place, Trial[Meshed]]()
    is_hung, choices = panel.action == "cantilever", stock(mat, "slab")
    systems: tuple[System, ...] = ("simple", "end", "interior")
    span: tuple[Value, System] = panel.l_x, "cantilever" if is_hung else systems[panel.held[0]]
    most = code.YIELD_LINE_DEPTH if panel.action == "two-way" else found.delta.magnitude - 0.4
    xi = given("ξ", round(min(most, mat["x_limit"].magnitude), 9))

    ratio, own_lowest = _side_ratio(panel), own_bars.get(key_of(("bottom", 0), panel))
    soffit = cover if is_hung else fire.slab_cover(mat, cover, ratio, own_lowest)
    tie = Trial(partial(_tie, panel=panel)) if panel.ties else None

    def tried(strip: Strip, bars: Spaced) -> list[Trial[Any]]:
        meshed = Trial(partial(check_strip, mat=mat, strip=strip, bars=bars))
        if strip.span and panel.alone_on:
            return [
                meshed,
                Trial(
                    partial(
                        _anchor, mat=mat, panel=panel, found=meshed.found, is_given=strip.is_given
                    )
                ),
            ]
        return [meshed]

    def choose(strip: Strip, own: Spaced | None) -> list[Trial[Any]]:
        strip = replace(strip, is_given=bool(own))
        return tried(strip, own or lightest(mat, choices, partial(tried, strip)))

    roots: list[Trial[anchorage.Anchored]] = []
    for place in _places(panel):
        face, way = place
        outer = [
            t.found
            for (f, w), t in strips.items()
            if not w and (f == "bottom") == (face == "bottom")
        ]
        main = strips.get(("top" if is_hung else "bottom", 0))
        m = beside.get(place) or found.moments.get(place)
        is_secondary = main and way and panel.action != "two-way" and (is_hung or face == "bottom")
        strip = Strip(
            *(panel.h, soffit if face == "bottom" else cover, m, xi, found.service),
            found.delta if face == "top" else Strip.delta,
            tie=tie.found if tie and (way if is_hung else face == "bottom") else None,
            under=max(each.bars.diameter for each in outer) if way else 0,
            span=None if main else span,
            share_of=(
                slabs.SECONDARY_PART,
                main.found.A_prov.named("A_s,main"),
                "A fifth of the main bars",
            )
            if main and is_secondary
            else None,
        )
        strips[place], *anchored = choose(strip, own_bars.get(key_of(place, panel)))
        roots += anchored
    corner = None
    if panel.action == "two-way" and max(panel.continuous) < 2:
        main_needed = strips["bottom", 0].found.needed
        assert main_needed
        share = (
            slabs.CORNER_PART,
            main_needed.A_s,
            "For twisting at a corner, part of the span's steel",
        )
        [corner] = choose(Strip(panel.h, soffit, None, xi, found.service, share_of=share), None)
    shears = {
        way: Trial(
            partial(
                _check_shear,
                mat=mat,
                panel=panel,
                actions=found,
                beside=beside,
                strips=strips,
                way=way,
            )
        )
        for way in found.shears
    }
    lengths = {
        place: Trial(
            partial(top_length, mat=mat, panel=panel, actions=found, place=place, mesh=trial.found)
        )
        for place, trial in strips.items()
        if place[0] != "bottom" and not is_hung
    }
    fired = None
    if mat.fire:
        lowest = None if is_hung else strips["bottom", 0].found.bars
        fired = Trial(
            partial(fire.check_slab, mat=mat, h=panel.h, ratio=ratio, cover=soffit, lowest=lowest)
        )
    return DesignedPanel(
        *(panel, cover, actions, beside, strips, corner, shears, own_bars),
        *(soffit, lengths, tie, fired, next(iter(roots), None)),
    )


def with_larger_bars(
    mat: Materials, designed: DesignedPanel, diameters: Mapping[Place, int]
) -> DesignedPanel:
    """With lengths that anchor the bars that cross its edges from its neighbours."""
    length = partial(top_length, mat=mat, panel=designed.panel, actions=designed.actions.found)
    longer = {
        place: Trial(partial(length, place=place, mesh=designed.strips[place].found, larger=size))
        for place, size in diameters.items()
    }
    return replace(designed, lengths={**designed.lengths, **longer}, larger=diameters)


def _side_ratio(panel: Panel) -> float | None:
    is_two_way = panel.action == "two-way" and not panel.shape
    return panel.l_y.magnitude / panel.l_x.magnitude if is_two_way else None


def _tie(sheet: SheetWriter, panel: Panel) -> Value:
    assert panel.ties
    F_t, l_r = panel.ties
    if panel.action == "cantilever":
        label, width = (
            "Peripheral tie, in the bars along its edge",
            given("w", tying.EDGE_WIDTH, "m"),
        )
        return sheet.step(label, tying.edge_force, F_t, width)
    return sheet.step(
        "Internal tie, each way", tying.internal_force, F_t, panel.g_k, panel.q_k, l_r
    )


def _anchor(
    sheet: SheetWriter, mat: Materials, panel: Panel, found: Meshed, is_given: bool
) -> anchorage.Anchored:
    assert found.needed and panel.alone_on
    F = sheet.total(
        "Force in a metre of the top bars", "F", [(found.needed.A_s, mat.f_yd)], unit="N"
    )
    stress = sheet.step("Their stress", bond.stress, F, found.A_prov, mat.f_yd)
    b, exposed = mm("b", 1000 * panel.alone_on[0]), fire.Exposed(False, False)
    cover = fire.beam_cover(mat, mat.covers["beam"], b, exposed).magnitude
    width, depth = (1000 * side - cover - mat.link_sizes[0] for side in panel.alone_on)
    room = anchorage.Room(width, depth - cover, is_poor=True)
    advice = fit.Advice(is_given, "Make the beam wider.")("Use smaller bars, closer together.")
    return anchorage.anchor(
        sheet, mat, found.bars.diameter, stress, found.bars.spacing / 2, room, advice
    )


def _check_shear(
    sheet: SheetWriter,
    mat: Materials,
    panel: Panel,
    actions: Actions,
    beside: Mapping[Place, Value],
    strips: Mapping[Place, Trial[Meshed]],
    way: int,
) -> tuple[Value, Value]:
    v = actions.shears[way]
    nil = Value("m", 0.0, "kNm/m")
    extra = [(m, actions.moments.get(place, nil)) for place, m in beside.items() if place[1] == way]
    if extra and panel.action != "cantilever":
        m, own = max(extra, key=lambda pair: pair[0].magnitude - pair[1].magnitude)
        label, length = "Shear, with the neighbour's greater moment", (panel.l_x, panel.l_y)[way]
        v = sheet.step(label, slabs.shear_with_neighbour, v, m.named("m_edge"), own, length)
    found = [
        trial.found
        for (face, own_way), trial in strips.items()
        if own_way == way and face != "edge"
    ]
    d, A_s = (
        min(values, key=lambda v: v.magnitude)
        for values in zip(*((e.d, e.A_prov) for e in found), strict=True)
    )
    sheet.note(f"On a metre, with the least {sym('d')} and the lightest bars that run this way.")
    V_c = links.concrete_resistance(sheet, mat, METRE, d, A_s).to("kN")
    V = Value("V_Ed", v.magnitude, "kN", v.address)
    sheet.verify("Shear", V, V_c, "Make the slab thicker.", clause("6.2.2"))
    return V, V_c
