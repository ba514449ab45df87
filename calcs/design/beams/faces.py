"""The bars in one face of a beam: where they lie, whether they serve, and which to choose."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import NamedTuple

from calcs.analysis.section import Section, Steel
from calcs.codes.concrete import bending as code
from calcs.codes.concrete import clause, materials
from calcs.codes.concrete.bars import DIAMETERS, Bars, Layer
from calcs.design import bending
from calcs.design.bending import Flange, Needed, Slenderness
from calcs.design.materials import PI, Materials, NoRoomError, mm
from calcs.project.members import System
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value, given, whole
from calcs.record.writer import SheetWriter

HANGERS = Bars((Layer(2, 12),))
_MORE = "Use more or larger bars. If they do not fit, make the beam deeper or wider."


class Web(NamedTuple):
    b: Value
    h: Value
    cover: Value
    link: int
    legs: int = 2


@dataclass(frozen=True)
class Face:
    """What the bars in one face must do, at one place along the beam."""

    M: Value
    service: Value
    """The quasi-permanent moment over the design one."""
    delta: Value = given("δ", 1)  # noqa: RUF009
    flange: Flange | None = None
    span: tuple[Value, System] | None = None
    drop: float = 0.0
    """How far these bars are set in, to pass under those of the slab or a crossing beam."""
    opposite_drop: float = 0.0
    depths: tuple[Value | None, Value | None] = (None, None)
    """d and d_2, where the user gives them."""


class Reinforced(NamedTuple):
    bars: Bars
    M: Value
    d: Value
    needed: Needed
    A_min: Value
    A_prov: Value
    spacing: Value
    crack_spacing: Value | None
    slenderness: Slenderness | None
    M_Rd: Value | None
    for_ductility: float = 0.0
    """The compression steel that keeps the bars as placed within the limit on x/d."""

    @property
    def compression_wanted(self) -> float:
        """Enough to balance the spare tension steel too, which keeps the section as ductile."""
        A_s, A_s2 = self.needed.A_s.magnitude, self.needed.A_s2
        balancing = A_s2.magnitude + max(self.A_prov.magnitude - A_s, 0) if A_s2 else 0.0
        return max(balancing, self.for_ductility)


def insets(sheet: SheetWriter, mat: Materials, web: Web, bars: Bars, drop: float) -> list[Value]:
    """From the face to the centre of each layer."""
    cover = web.cover
    if drop:
        label = "Cover, with room for the bars that cross over these"
        cover = sheet.total(label, "c", [web.cover, mm("φ_x", drop)])
    phi = mm("φ", bars.outer.diameter)
    label = f"Face to the centre of {bars.outer}"
    found = [sheet.step(label, materials.bar_inset, cover, mm("φ_w", web.link), phi, symbol="a_1")]
    for number, layer in enumerate(bars.layers[1:], 2):
        inner, gap = mm("φ", layer.diameter), mm("s_min", max(bars.largest, mat.gap.magnitude))
        label = f"Face to layer {number}, of {layer}"
        found.append(
            sheet.step(
                label, materials.next_layer, found[-1], phi, gap, inner, symbol=f"a_{number}"
            )
        )
        phi = inner
    return found


def area_of(sheet: SheetWriter, layer: Layer, symbol: str) -> Value:
    operands = whole("n", layer.number), PI, mm("φ", layer.diameter)
    return sheet.step(f"Area of {layer}", materials.bars_area, *operands, symbol=symbol)


def _area_and_depth(
    sheet: SheetWriter, web: Web, bars: Bars, layers: Sequence[Value]
) -> tuple[Value, Value]:
    if len(layers) == 1:
        A_prov = area_of(sheet, bars.outer, "A_s,prov")
        return A_prov, sheet.step("Effective depth", materials.depth_less, web.h, layers[0])
    areas = [area_of(sheet, layer, f"A_{n}") for n, layer in enumerate(bars.layers, 1)]
    A_prov = sheet.total("Steel provided", "A_s,prov", areas)
    terms = list(zip(areas, layers, strict=True))
    moment = sheet.total("Moment of its area about the face", "ΣAa", terms, unit="mm³")
    return A_prov, sheet.step("Effective depth", materials.centroid_depth, web.h, moment, A_prov)


def _check_fit(sheet: SheetWriter, mat: Materials, web: Web, bars: Bars) -> Value:
    """Returns the spacing of the outer layer."""

    def across(layer: Layer) -> float:
        return layer.number * layer.diameter + (layer.number - 1) * max(layer.diameter, gap)

    def side(layer: Layer) -> Value:
        operands = web.cover, mm("φ_w", web.link), mm("φ", layer.diameter)
        return sheet.step(
            f"Side to the centre of H{layer.diameter}", materials.bar_inset, *operands
        )

    gap, outer = mat.gap.magnitude, bars.outer
    widest = max(bars.layers, key=across)
    a, phi = side(widest), mm("φ", widest.diameter)
    s_min = sheet.step("Least gap", materials.least_gap, phi, mat.gap)
    n = whole("n", widest.number)
    width = sheet.step(f"Width that {widest} needs", materials.width_needed, a, n, phi, s_min)
    advice = "Put fewer bars in a layer, as 3H25+2H25, or widen the beam."
    sheet.verify("Bars fit the width", width, web.b, advice, clause("8.2(2)"), "detailing")
    if bars.largest + mat.deviation.magnitude > web.cover.magnitude + web.link:
        need = sheet.total("Cover for bond", "c_req", [mm("φ", bars.largest), mat.deviation])
        have = sheet.total("Cover to the bars", "c_bar", [web.cover, mm("φ_w", web.link)])
        advice = "Use smaller bars, or give more cover."
        sheet.verify("Cover for bond", need, have, advice, clause("Table 4.2"), "detailing")
    if outer.number < web.legs:
        legs, have = whole("legs", web.legs), whole("bars", outer.number)
        sheet.verify("A bar at each leg", legs, have, "Use more bars.", None, "detailing")
    a = a if widest == outer else side(outer)
    return sheet.step(
        "Spacing of the bars", materials.bar_spacing, web.b, a, whole("n", outer.number)
    )


def _as_given(sheet: SheetWriter, typed: Value | None, real: Value, is_depth: bool) -> Value:
    """A depth that the user gives is used, if the bars do no worse."""
    if typed is None:
        return real
    real = real.named("d_bars" if is_depth else "d_2,bars")
    sheet.verify(
        f"The bars give the depth {sym(typed.symbol)}",
        *((typed, real) if is_depth else (real, typed)),
        f"Leave out '{'depth' if is_depth else 'top_depth'}', to use what the bars give.",
        role="detailing",
    )
    return typed


def check_face(
    sheet: SheetWriter,
    mat: Materials,
    web: Web,
    face: Face,
    bars: Bars,
    opposite: Bars,
    final: bool = True,
) -> Reinforced:
    """Until `final`, the opposite bars are not settled, and nothing is asked of them."""
    layers = insets(sheet, mat, web, bars, face.drop)
    near = web.cover.magnitude + web.link + face.opposite_drop + opposite.outer.diameter
    if layers[-1].magnitude + bars.largest / 2 + near > web.h.magnitude:
        raise NoRoomError
    A_prov, d = _area_and_depth(sheet, web, bars, layers)
    d = _as_given(sheet, face.depths[0], d, is_depth=True)
    held: list[Steel] = []

    def d_2() -> Value:
        [real] = insets(sheet, mat, web, Bars((opposite.outer,)), face.opposite_drop)
        held.append(Steel(real.magnitude, opposite.outer.area))
        typed = face.depths[1]
        return _as_given(sheet, typed, real.named("d_2"), False) if final or not typed else typed

    xi = bending.neutral_axis_limit(sheet, mat, face.delta)
    needed = bending.steel_needed(sheet, mat, face.M, web.b, d, xi, d_2, face.flange)
    sheet.verify("Tension steel", needed.A_s, A_prov, _MORE, clause("6.1"), text=f"Use {bars}.")
    A_min = bending.least_steel(sheet, mat, web.b, d)
    sheet.verify("Least steel", A_min, A_prov, _MORE, clause("9.2.1.1(1)"), "detailing")
    part = given("k", code.GREATEST_STEEL)
    A_max = sheet.total("Greatest steel", "A_s,max", [(part, web.b, web.h)], unit="mm²")
    sheet.verify("Greatest steel", A_prov, A_max, bending.DEEPEN, clause("9.2.1.1(3)"), "detailing")
    M_Rd, for_ductility = None, 0.0
    if final:
        if needed.A_s2:
            A_s2 = area_of(sheet, opposite.outer, "A_s2,prov")
            sheet.verify(
                "Compression steel", needed.A_s2, A_s2, _MORE, text=f"Use {opposite.outer}."
            )
        steel = [
            Steel(web.h.magnitude - a.magnitude, layer.area)
            for a, layer in zip(layers, bars.layers, strict=True)
        ]
        b_eff, h_f = (size.magnitude for size in face.flange) if face.flange else (0, 0)
        b, h, f_cd, f_yd = (value.magnitude for value in (web.b, web.h, mat.f_cd, mat.f_yd))
        bare = Section(b, h, tuple(steel), f_cd, f_yd, b_eff, h_f)
        deepest = code.ductile_depth.function(face.delta.magnitude) * d.magnitude
        if bare.forces(deepest)[0] < 0:
            if not held:
                sheet.note(f"{opposite.outer} in the other face are counted, for ductility.")
                d_2()
            for_ductility = bare.balancing_area(deepest, held[0].depth)
        section = replace(bare, steel=(*steel, *held))
        names = [str(layer) for layer in bars.layers] + [str(opposite.outer)] * len(held)
        M_Rd = bending.resistance(sheet, section, 0, names)
        if (x := section.neutral_axis(0)) > xi.magnitude * d.magnitude or for_ductility:
            _check_ductility(sheet, Value("x", x, "mm", decimals=1), d, face.delta)
        text = "The bars as placed, by strain compatibility."
        sheet.verify("Bending", face.M, M_Rd, _MORE, clause("6.1"), text=text)
    spacing, limit = _check_fit(sheet, mat, web, bars), None
    if face.M.magnitude:
        limit = bending.check_cracking(
            sheet, mat, face.service, needed.A_s, A_prov, face.delta, spacing
        )
    slenderness = face.span and bending.check_span_depth(
        sheet, mat, face.span, web.b, d, needed, A_min, A_prov, face.flange
    )
    return Reinforced(
        bars, face.M, d, needed, A_min, A_prov, spacing, limit, slenderness, M_Rd, for_ductility
    )


def _check_ductility(sheet: SheetWriter, x: Value, d: Value, delta: Value) -> None:
    ratio = sheet.step("Depth of the neutral axis, as placed", code.ratio_of, x, d, symbol="x/d")
    most = sheet.step("The code's limit on it", code.ductile_depth, delta)
    advice = "Add compression bars, use less tension steel, or make the beam deeper."
    sheet.verify("Ductility", ratio, most, advice, clause("5.5(4)"), "detailing")


@cache
def _layouts(room: float, gap: float, largest: int, least_number: int) -> list[Bars]:
    """All that fit in one or two layers. Few bars in one layer are worth a little more steel."""
    found = []
    for size in (size for size in DIAMETERS if HANGERS.largest <= size <= largest):
        pitch = size + max(size, gap)
        most = min(int((room - size + 1e-9) // pitch) + 1, 60)
        found += [Bars((Layer(n, size),)) for n in range(least_number, most + 1)]
        found += [Bars((Layer(most, size), Layer(n, size))) for n in range(2, most + 1)]

    def cost(bars: Bars) -> float:
        return bars.area * 1.15 ** len(bars.layers) + 80 * sum(n for n, _ in bars.layers)

    return sorted(found, key=cost) or [HANGERS]


class Duty(NamedTuple):
    """One set of bars may serve at several places."""

    web: Web
    face: Face
    opposite: Bars


def _trials(mat: Materials, duties: Sequence[Duty], bars: Bars) -> Iterator[Trial[Reinforced]]:
    for web, face, opposite in duties:
        yield Trial(
            partial(
                check_face, mat=mat, web=web, face=face, bars=bars, opposite=opposite, final=False
            )
        )


def choose_bars(mat: Materials, duties: Sequence[Duty], as_compression: float = 0.0) -> Bars:
    """The lightest that pass everywhere; failing that, those that come nearest."""
    webs = [duty.web for duty in duties]
    layouts = _layouts(
        min(web.b.magnitude - 2 * (web.cover.magnitude + web.link) for web in webs),
        mat.gap.magnitude,
        mat.largest_bar("beam"),
        max(web.legs for web in webs),
    )
    too_few = max(
        1e6 * face.M.magnitude / (mat.f_yd.magnitude * mat["z_limit"].magnitude * web.h.magnitude)
        for web, face, _ in duties
    )
    enough = min(as_compression, max(bars.outer.area for bars in layouts))
    layouts = [bars for bars in layouts if bars.outer.area >= enough]
    too_few = min(too_few, max(bars.area for bars in layouts))
    shortfalls = {}
    for bars in (bars for bars in layouts if bars.area >= too_few):
        try:
            shortfalls[bars] = sum(trial.shortfall for trial in _trials(mat, duties, bars))
        except NoRoomError:
            continue
        if not shortfalls[bars]:
            return bars
    return min(shortfalls, key=lambda bars: round(shortfalls[bars], 2), default=HANGERS)


def compression_bars(mat: Materials, web: Web, area: float) -> Bars:
    """The lightest single layer with that area, or else the heaviest that fits."""
    room = web.b.magnitude - 2 * (web.cover.magnitude + web.link)
    layouts = _layouts(room, mat.gap.magnitude, mat.largest_bar("beam"), web.legs)
    single = [bars for bars in layouts if len(bars.layers) == 1]
    return next((bars for bars in single if bars.area >= area), max(single, key=lambda b: b.area))
