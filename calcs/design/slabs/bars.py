"""The bars in a metre of slab or of footing, and those of a whole panel."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, NamedTuple

from calcs.codes.concrete import bending as code
from calcs.codes.concrete import clause, materials, slabs
from calcs.codes.concrete.bars import DIAMETERS, Spaced
from calcs.design import bending, links
from calcs.design.bending import Needed, Slenderness
from calcs.design.materials import PI, Materials, NoRoomError, mm
from calcs.design.slabs.moments import Actions, Panel, Place
from calcs.project.members import System
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter

METRE = mm("b", 1000)
_CLOSER = (
    "Use larger bars, or close them up. If the program chose them, make the member thicker, or "
    "allow larger bars in 'largest_bars'."
)


@dataclass(frozen=True)
class Strip:
    h: Value
    cover: Value
    m: Value | None
    xi: Value
    service: Value
    delta: Value = given("δ", 1)  # noqa: RUF009
    under: int = 0
    """The size of the bars between these and the face."""
    span: tuple[Value, System] | None = None
    share_of: tuple[float, Value, str] | None = None
    """A part of other bars' area that these must reach, and why."""
    band: Value | None = None


class Meshed(NamedTuple):
    bars: Spaced
    m: Value | None
    d: Value
    needed: Needed | None
    A_min: Value
    A_prov: Value
    s_max: Value
    slenderness: Slenderness | None


def check_strip(sheet: SheetWriter, mat: Materials, strip: Strip, bars: Spaced) -> Meshed:
    h, cover, phi, s = strip.h, strip.cover, mm("φ", bars.diameter), mm("s", bars.spacing)
    if cover.magnitude + strip.under + 2 * bars.diameter > h.magnitude:
        raise NoRoomError
    if strip.under:
        operands = h, cover, mm("φ_1", strip.under), phi
        d = sheet.step("Effective depth, in the inner layer", materials.inner_slab_depth, *operands)
    else:
        d = sheet.step("Effective depth", materials.slab_depth, h, cover, phi)
    needed, slenderness = None, None
    if strip.m:
        M = Value("M_Ed", strip.m.magnitude, "kNm", strip.m.address)
        needed = bending.steel_needed(sheet, mat, M, METRE, d, strip.xi)
    A_prov = sheet.step(f"{bars}, in a metre", materials.spaced_area, METRE, PI, phi, s)
    if needed:
        A_req = needed.A_s
        if strip.band:
            A_req = sheet.total(
                "Steel for the band at the column", "A_s,band", [(strip.band, A_req)]
            )
        sheet.verify("Tension steel", A_req, A_prov, _CLOSER, clause("6.1"), text=f"Use {bars}.")

    def rule(name: str, demand: Value, capacity: Value, advice: str, number: str) -> None:
        sheet.verify(name, demand, capacity, advice, clause(number), "detailing")

    A_min = bending.least_steel(sheet, mat, METRE, d)
    if strip.share_of:
        part, other, why = strip.share_of
        share = sheet.total(why, "A_s,min", [(given("k", part), other)])
        A_min = max(A_min, share, key=lambda area: area.magnitude)
    rule("Least steel", A_min, A_prov, _CLOSER, "9.3.1.1")
    spacing = slabs.main_spacing if strip.m else slabs.secondary_spacing
    s_max = sheet.step("Greatest spacing", spacing, h)
    rule("Bar spacing", s, s_max, "Close up the bars.", "9.3.1.1(3)")
    if bars.spacing < (pitch := bars.diameter + max(bars.diameter, mat.gap.magnitude)):
        rule("Gap between bars", mm("s_min", pitch), s, "Open out the bars.", "8.2(2)")
    if A_prov.magnitude > (most := code.GREATEST_STEEL * 1000 * h.magnitude):
        rule("Greatest steel", A_prov, Value("A_s,max", most, "mm²"), bending.DEEPEN, "9.2.1.1(3)")
    if (bond := bars.diameter + mat.deviation.magnitude - strip.under) > cover.magnitude:
        rule(
            "Cover for bond",
            mm("c_req", bond),
            cover,
            "Use smaller bars, or give more cover.",
            "Table 4.2",
        )
    if needed and h.magnitude > code.THIN_SLAB:
        cracks = bending.check_cracking(
            sheet, mat, strip.service, needed.A_s, A_prov, strip.delta, s
        )
        s_max = min(s_max, cracks, key=lambda limit: limit.magnitude)
    elif needed and strip.span:
        sheet.note(
            f"At {code.THIN_SLAB} mm thick or less, that spacing controls cracking.",
            clause("7.3.3(1)"),
        )
    if needed and strip.span:
        slenderness = bending.check_span_depth(
            sheet, mat, strip.span, METRE, d, needed, A_min, A_prov
        )
    return Meshed(bars, strip.m, d, needed, A_min, A_prov, s_max, slenderness)


@cache
def stock(smallest: int, largest: int) -> list[Spaced]:
    """From the lightest. Fewer bars are worth a little more steel."""
    sizes = [size for size in DIAMETERS if smallest <= size <= largest]
    found = [Spaced(size, spacing) for size in sizes for spacing in range(100, 301, 25)]
    return sorted(found, key=lambda bars: bars.per_metre + 20_000 / bars.spacing)


def lightest(
    choices: Sequence[Spaced], tried: Callable[[Spaced], Sequence[Trial[Any]]], ignoring: str = ""
) -> Spaced:
    """That pass; failing that, those that come nearest."""
    shortfalls = {}
    for bars in choices:
        failed = [
            v
            for trial in tried(bars)
            for v in trial.verdicts
            if not v.passed and v.name != ignoring
        ]
        shortfalls[bars] = round(sum(min(verdict.utilisation, 100) for verdict in failed), 2)
        if not shortfalls[bars]:
            return bars
    return min(shortfalls, key=lambda bars: shortfalls[bars])


@dataclass(frozen=True, eq=False)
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

    @property
    def trials(self) -> list[Trial[Any]]:
        return [*self.strips.values(), *filter(None, [self.corner]), *self.shears.values()]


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
    is_hung, choices = panel.action == "cantilever", stock(10, mat.largest_bar("slab"))
    systems: tuple[System, ...] = ("simple", "end", "interior")
    span: tuple[Value, System] = panel.l_x, "cantilever" if is_hung else systems[panel.held[0]]
    most = code.YIELD_LINE_DEPTH if panel.action == "two-way" else found.delta.magnitude - 0.4
    xi = given("ξ", round(min(most, mat["x_limit"].magnitude), 9))

    def choose(strip: Strip, own: Spaced | None) -> Trial[Meshed]:
        working = partial(check_strip, mat=mat, strip=strip)
        bars = own or lightest(choices, lambda bars: [Trial(partial(working, bars=bars))])
        return Trial(partial(working, bars=bars))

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
            *(panel.h, cover, m, xi, found.service, found.delta if face == "top" else Strip.delta),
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
        strips[place] = choose(strip, own_bars.get(key_of(place, panel)))
    corner = None
    if panel.action == "two-way" and max(panel.continuous) < 2:
        main_needed = strips["bottom", 0].found.needed
        assert main_needed
        share = (
            slabs.CORNER_PART,
            main_needed.A_s,
            "For twisting at a corner, part of the span's steel",
        )
        corner = choose(Strip(panel.h, cover, None, xi, found.service, share_of=share), None)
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
    return DesignedPanel(panel, cover, actions, beside, strips, corner, shears, own_bars)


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
