"""The bars in a metre of slab or of footing."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from calcs.codes.concrete import bending as code
from calcs.codes.concrete import clause, materials, slabs
from calcs.codes.concrete.bars import Spaced
from calcs.design import bending, fit, ties
from calcs.design.bending import Needed, Slenderness
from calcs.design.materials import PI, Materials, NoRoomError, mm
from calcs.frozen import frozen
from calcs.project.concrete import Kind
from calcs.project.member_sheet import System
from calcs.record.trial import Trial
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter

METRE = mm("b", 1000)


@frozen
class Strip:
    h: Value
    cover: Value
    m: Value | None
    xi: Value
    service: Value
    delta: Value = given("δ", 1)
    under: int = 0
    """The size of the bars between these and the face."""
    span: tuple[Value, System] | None = None
    share_of: tuple[float, Value, str] | None = None
    """A part of other bars' area that these must reach, and why."""
    band: Value | None = None
    tie: Value | None = None
    is_given: bool = False


class Meshed(NamedTuple):
    bars: Spaced
    m: Value | None
    d: Value
    needed: Needed | None
    A_min: Value
    A_prov: Value
    s_max: Value
    slenderness: Slenderness | None

    @property
    def A_wanted(self) -> float:
        """Bars with less are sure to fail."""
        return max(self.needed.A_s.magnitude if self.needed else 0.0, self.A_min.magnitude)


def check_strip(sheet: SheetWriter, mat: Materials, strip: Strip, bars: Spaced) -> Meshed:
    h, cover, phi, s = strip.h, strip.cover, mm("φ", bars.diameter), mm("s", bars.spacing)
    advice = fit.Advice(strip.is_given, "Make it thicker, or allow larger bars in 'largest_bars'.")
    closer = advice("Use larger bars, or close them up.")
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
        sheet.verify("Tension steel", A_req, A_prov, closer, clause("6.1"), text=f"Use {bars}.")

    def rule(name: str, demand: Value, capacity: Value, advice: str, number: str) -> None:
        sheet.verify(name, demand, capacity, advice, clause(number), "detailing")

    A_min = bending.least_steel(sheet, mat, METRE, d)
    if strip.share_of:
        part, other, why = strip.share_of
        share = sheet.total(why, "A_s,min", [(given("k", part), other)])
        A_min = max(A_min, share, key=lambda area: area.magnitude)
    rule("Least steel", A_min, A_prov, closer, "9.3.1.1")
    if strip.tie:
        force = Value("F_tie", strip.tie.magnitude, "kN", strip.tie.address)
        name = "Internal tie" if strip.tie.symbol == "F_tie,int" else "Peripheral tie"
        ties.check_tie(sheet, mat, name, force, A_prov, advice)
    spacing = slabs.main_spacing if strip.m else slabs.secondary_spacing
    s_max = sheet.step("Greatest spacing", spacing, h)
    rule("Bar spacing", s, s_max, advice("Close up the bars."), "9.3.1.1(3)")
    fit.check_gap(sheet, mat, bars, "bars", advice)
    fit.check_bond_cover(sheet, mat, bars.diameter, cover.magnitude + strip.under, advice)
    if A_prov.magnitude > code.GREATEST_STEEL * 500 * h.magnitude:
        fit.check_greatest_steel(sheet, A_prov, (METRE, h), advice)
    if needed and h.magnitude > code.THIN_SLAB:
        cracks = bending.check_cracking(
            sheet, mat, strip.service, needed.A_s, A_prov, strip.delta, s, advice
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


def stock(mat: Materials, kind: Kind) -> list[Spaced]:
    """From the lightest. Fewer bars are worth a little more steel."""
    found = [Spaced(size, spacing) for size in mat.sizes(kind) for spacing in mat.spacings]
    return sorted(found, key=lambda bars: bars.per_metre + 20_000 / bars.spacing)


def _mesh_of(found: object) -> Meshed | None:
    """The working of a strip, or of a footing that has one."""
    mesh = getattr(found, "mesh", found)
    return mesh if isinstance(mesh, Meshed) else None


def lightest(
    mat: Materials,
    choices: Sequence[Spaced],
    tried: Callable[[Spaced], Sequence[Trial[Any]]],
    ignoring: str = "",
) -> Spaced:
    """That pass; failing that, those that come nearest."""
    shortfalls: dict[Spaced, float] = {}
    wanted: dict[int, float] = {}

    def serves(bars: Spaced) -> bool:
        try:
            trials = tried(bars)
        except NoRoomError:
            return False
        # A diameter sets the depth, and so the steel that is needed at any spacing.
        meshes = [mesh for trial in trials if (mesh := _mesh_of(trial.found))]
        wanted[bars.diameter] = max(
            (mesh.A_wanted for mesh in meshes if mesh.bars == bars), default=0.0
        )
        shortfalls[bars] = sum(trial.shortfall(mat.target, ignoring) for trial in trials)
        return not shortfalls[bars]

    for bars in choices:
        if bars.per_metre >= wanted.get(bars.diameter, 0) * (1 - 1e-9) and serves(bars):
            return bars
    for bars in (bars for bars in choices if bars not in shortfalls):
        serves(bars)
    nearest = (bars for bars in choices if bars in shortfalls)
    return min(nearest, key=lambda bars: round(shortfalls[bars], 2), default=choices[0])
