"""The bars in one face of a beam: where they lie, and whether they serve."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from calcs.analysis.section import Section, Steel
from calcs.codes.concrete import bending as code
from calcs.codes.concrete import clause, materials, torsion
from calcs.codes.concrete.bars import Bars, Layer
from calcs.design import bending, fit, ties
from calcs.design.beams.crossings import CLEAR, Band
from calcs.design.bending import Flange, Needed, Slenderness
from calcs.design.materials import Materials, NoRoomError, mm
from calcs.frozen import frozen
from calcs.project.member_sheet import System
from calcs.record.text import sym
from calcs.record.trial import Trial, remembered
from calcs.record.values import Value, given, whole
from calcs.record.writer import SheetWriter

HANGERS = Bars((Layer(2, 12),))
ELASTIC = given("δ", 1)


class Web(NamedTuple):
    b: Value
    h: Value
    cover: Value
    link: int
    legs: int = 2
    soffit: Value | None = None
    """A greater cover underneath, where it is cast on blinding."""

    def at_face(self, is_bottom: bool) -> "Web":
        """With the cover of that face."""
        return self._replace(cover=self.soffit) if is_bottom and self.soffit else self


class Seating(NamedTuple):
    """What sets one face's bars in from its links."""

    is_bottom: bool = False
    drop: float = 0.0
    """To pass under the bars of the slab, or of a crossing beam."""
    is_cranked: bool = False
    """Over the next span's bars, with which these lap. That costs them a diameter of depth."""
    over: Band = CLEAR
    """The bottom bars of a crossing beam."""

    def set_in(self, bars: Bars) -> float:
        lapped = bars.largest * self.is_cranked
        return self.drop + lapped + self.over.lifts(bars.largest + lapped)


@frozen(slots=True)
class Face:
    """What the bars in one face must do, at one place along the beam."""

    M: Value
    service: Value
    """The quasi-permanent moment over the design one."""
    delta: Value = ELASTIC
    flange: Flange | None = None
    span: tuple[Value, System] | None = None
    seating: Seating = Seating()
    opposite_seating: Seating = Seating()
    depths: tuple[Value | None, Value | None] = (None, None)
    """d and d_2, where the user gives them."""
    is_given: bool = False
    tension_width: Value | None = None
    """Where a flange is in tension."""
    torsion: Value | None = None
    """This face's share of the steel for it."""
    tie: Value | None = None


class Reinforced(NamedTuple):
    bars: Bars
    M: Value
    d: Value
    needed: Needed
    A_req: Value
    """With any for torsion."""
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


@remembered
def insets(
    sheet: SheetWriter, mat: Materials, web: Web, bars: Bars, drop: float
) -> tuple[Value, ...]:
    """From the face to the centre of each layer."""
    cover = web.cover
    if drop:
        label = "Cover, with room for the bars that cross or lap outside these"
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
    return tuple(found)


def deepest_inset(mat: Materials, web: Web, bars: Bars, drop: float) -> float:
    """A little more than the last of `insets`, with no working."""
    size = bars.largest
    inside = (len(bars.layers) - 1) * (size + max(size, mat.gap.magnitude))
    return web.cover.magnitude + drop + web.link + size / 2 + inside + 1e-6


def _area_and_depth(
    sheet: SheetWriter, web: Web, bars: Bars, layers: Sequence[Value]
) -> tuple[Value, Value]:
    if len(layers) == 1:
        A_prov = fit.area_of(sheet, bars.outer, "A_s,prov")
        return A_prov, sheet.step("Effective depth", materials.depth_less, web.h, layers[0])
    areas = [fit.area_of(sheet, layer, f"A_{n}") for n, layer in enumerate(bars.layers, 1)]
    A_prov = sheet.total("Steel provided", "A_s,prov", areas)
    terms = list(zip(areas, layers, strict=True))
    moment = sheet.total("Moment of its area about the face", "ΣAa", terms, unit="mm³")
    return A_prov, sheet.step("Effective depth", materials.centroid_depth, web.h, moment, A_prov)


def to_the_bars(sheet: SheetWriter, web: Web) -> Value:
    return sheet.total("Cover to the bars", "c", [web.cover, mm("φ_w", web.link)])


def check_fit(sheet: SheetWriter, mat: Materials, web: Web, bars: Bars, advice: fit.Advice) -> None:
    """Of one face's bars, whether they are in tension or compression."""
    widest = bars.outer
    if bars.layers[1:]:
        widest = max(bars.layers, key=lambda layer: fit.width_of(mat, [layer]))
    text = advice("Put fewer bars in a layer, as 3H25+2H25, or widen the beam.")
    cover = to_the_bars(sheet, web)
    fit.check_width(sheet, mat, [widest], cover, web.b, text)
    fit.check_bond_cover(sheet, mat, bars.largest, cover.magnitude, advice)
    if bars.outer.total < web.legs:
        legs, have = whole("legs", web.legs), whole("bars", bars.outer.total)
        sheet.verify("A bar at each leg", legs, have, advice("Use more bars."), None, "detailing")


def _check_depth(
    sheet: SheetWriter,
    mat: Materials,
    web: Web,
    inner: Value,
    bars: Bars,
    opposite: Bars,
    drop: float,
    advice: fit.Advice,
) -> None:
    """Printed only where the two faces' bars come near."""
    largest = max(bars.largest, opposite.largest)
    pitch = largest + max(largest, mat.gap.magnitude)
    if inner.magnitude + deepest_inset(mat, web, opposite, drop) + 2 * pitch < web.h.magnitude:
        return
    far = Trial(lambda scratch: insets(scratch, mat, web, opposite, drop)).found[-1]
    if inner.magnitude + far.magnitude + 2 * pitch > web.h.magnitude:
        terms = [inner, far.named("a_other"), mm("s", pitch)]
        needed = sheet.total("Depth for the bars of both faces", "h_req", terms)
        text = advice("Use fewer layers, or deepen the beam.")
        sheet.verify("Bars fit the depth", needed, web.h, text, clause("8.2(2)"), "detailing")


@remembered
def _spacing(sheet: SheetWriter, web: Web, outer: Layer) -> Value:
    operands = web.cover, mm("φ_w", web.link), mm("φ", outer.diameter)
    a = sheet.step(f"Side to the centre of H{outer.diameter}", materials.bar_inset, *operands)
    return sheet.step(
        "Spacing of the bars", materials.bar_spacing, web.b, a, whole("n", outer.total)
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
    advice = advice_for(face)
    more = advice("Use more or larger bars. If they do not fit, make the beam deeper or wider.")
    layers = insets(
        sheet, mat, web.at_face(face.seating.is_bottom), bars, face.seating.set_in(bars)
    )
    if layers[-1].magnitude + web.cover.magnitude + web.link >= web.h.magnitude:
        raise NoRoomError
    A_prov, d = _area_and_depth(sheet, web, bars, layers)
    d = _as_given(sheet, face.depths[0], d, is_depth=True)
    other_face = web.at_face(face.opposite_seating.is_bottom)
    opposite_drop = face.opposite_seating.set_in(opposite)
    held: list[Steel] = []

    def d_2() -> Value:
        [real] = insets(sheet, mat, other_face, Bars((opposite.outer,)), opposite_drop)
        held.append(Steel(real.magnitude, opposite.outer.area))
        typed = face.depths[1]
        return _as_given(sheet, typed, real.named("d_2"), False) if final or not typed else typed

    xi = bending.neutral_axis_limit(sheet, mat, face.delta)
    needed = bending.steel_needed(sheet, mat, face.M, web.b, d, xi, d_2, face.flange)
    A_req = needed.A_s
    if face.torsion:
        A_req = sheet.total("With this face's share for torsion", "A_s,req", [A_req, face.torsion])
    sheet.verify("Tension steel", A_req, A_prov, more, clause("6.1"), text=f"Use {bars}.")
    A_min = on_the_web = bending.least_steel(sheet, mat, web.b, d)
    if face.tension_width:
        A_min = bending.least_steel(
            sheet, mat, face.tension_width, d, ", with the flange in tension"
        )
    sheet.verify("Least steel", A_min, A_prov, more, clause("9.2.1.1(1)"), "detailing")
    fit.check_greatest_steel(sheet, A_prov, (web.b, web.h), advice)
    if face.tie:
        ties.check_tie(sheet, mat, "Tie", face.tie, A_prov, advice)
    M_Rd, for_ductility = None, 0.0
    if final:
        if needed.A_s2:
            A_s2 = fit.area_of(sheet, opposite.outer, "A_s2,prov")
            sheet.verify(
                "Compression steel", needed.A_s2, A_s2, more, text=f"Use {opposite.outer}."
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
        section = replace(bare, steel=(*steel, *held)) if held else bare
        names = [str(layer) for layer in bars.layers] + [str(opposite.outer)] * len(held)
        x = section.neutral_axis(0)
        M_Rd = bending.resistance(sheet, section, 0, names, x=x)
        if x > xi.magnitude * d.magnitude or for_ductility:
            _check_ductility(sheet, Value("x", x, "mm", decimals=1), d, face.delta, advice)
        text = "The bars as placed, by strain compatibility."
        sheet.verify("Bending", face.M, M_Rd, more, clause("6.1"), text=text)
    check_fit(sheet, mat, web, bars, advice)
    _check_depth(sheet, mat, other_face, layers[-1], bars, opposite, opposite_drop, advice)
    spacing, limit = _spacing(sheet, web, bars.outer), None
    if face.torsion:
        most, text = mm("s_max", torsion.GREATEST_BAR_SPACING), advice("Use more bars.")
        sheet.verify("Spacing for torsion", spacing, most, text, clause("9.2.3(4)"), "detailing")
    if face.M.magnitude:
        limit = bending.check_cracking(
            sheet, mat, face.service, A_req, A_prov, face.delta, spacing, advice
        )
    slenderness = face.span and bending.check_span_depth(
        sheet, mat, face.span, web.b, d, needed, on_the_web, A_prov, face.flange
    )
    return Reinforced(
        bars,
        face.M,
        d,
        needed,
        A_req,
        A_min,
        A_prov,
        spacing,
        limit,
        slenderness,
        M_Rd,
        for_ductility,
    )


def advice_for(face: Face) -> fit.Advice:
    return fit.Advice(face.is_given, "Make the beam deeper or wider.")


def _check_ductility(
    sheet: SheetWriter, x: Value, d: Value, delta: Value, advice: fit.Advice
) -> None:
    ratio = sheet.step("Depth of the neutral axis, as placed", code.ratio_of, x, d, symbol="x/d")
    most = sheet.step("The code's limit on it", code.ductile_depth, delta)
    text = advice("Add compression bars, use less tension steel, or make the beam deeper.")
    sheet.verify("Ductility", ratio, most, text, clause("5.5(4)"), "detailing")
