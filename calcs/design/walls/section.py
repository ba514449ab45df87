"""A wall's section, with like bars in both faces, and the rules that do not depend on its loads."""

from typing import NamedTuple

from calcs.analysis import section as strains
from calcs.codes.concrete import clause, columns, fire, materials, walls
from calcs.codes.concrete.bars import Spaced
from calcs.design import fit, links, ties
from calcs.design.columns.section import Axis, Bent, Shaft
from calcs.design.fire import Fired, check_axis
from calcs.design.lap_links import links_at_lap
from calcs.design.materials import PI, Materials, NoRoomError, mm
from calcs.design.slabs.bars import METRE
from calcs.record.values import Value, given, whole
from calcs.record.writer import SheetWriter

THICKEN = "Make the wall thicker, or use stronger concrete."
_TWO = whole("n", 2)


class Wall(NamedTuple):
    """One storey of it, in mm."""

    L: Value
    t: Value
    H: Value
    l_0: Value
    """Across its plane. In its plane, it is the storey's height."""
    cover: Value
    in_sway_frame: bool = False
    least_ratio: float = 0.0
    tie: Value | None = None
    junction: Value | None = None
    meets_fire: bool = True
    is_given: bool = False
    head_depth: float | None = None
    """In its top storey: that of the shallowest beam that crosses it."""

    @property
    def advice(self) -> fit.Advice:
        return fit.Advice(self.is_given, THICKEN)


class Mesh(NamedTuple):
    """In each face. The horizontal bars are outermost."""

    vertical: Spaced
    horizontal: Spaced


class Reinforced(NamedTuple):
    """Areas and forces are of a metre's length."""

    wall: Wall
    mesh: Mesh
    shaft: Shaft
    inset: Value
    A_c: Value
    A_s: Value
    omega: Value
    N_max: Value
    along: Bent
    across: Bent


def in_a_face(sheet: SheetWriter, bars: Spaced) -> Value:
    operands = METRE, PI, mm("φ", bars.diameter), mm("s", bars.spacing)
    label = f"{bars}, in a metre of one face"
    return sheet.step(label, materials.spaced_area, *operands, symbol="A_face")


def reinforce(sheet: SheetWriter, mat: Materials, wall: Wall, mesh: Mesh) -> Reinforced:
    (L, t, H, l_0, cover, *_), (vertical, horizontal) = wall, mesh
    operands = cover, mm("φ_h", horizontal.diameter), mm("φ", vertical.diameter)
    inset = sheet.step("Face to the centre of the vertical bars", materials.bar_inset, *operands)
    if 2 * inset.magnitude + vertical.diameter > t.magnitude:
        raise NoRoomError
    A_c = sheet.total("Area of a metre of wall", "A_c", [(METRE, t)], unit="mm²")
    face = in_a_face(sheet, vertical)
    A_s = sheet.total("Vertical steel in both faces", "A_s", [(_TWO, face)])
    omega = sheet.step("Mechanical ratio", columns.mechanical_ratio, A_s, mat.f_yd, A_c, mat.f_cd)
    label, strain = "Strength of a metre under a central load", strains.SQUASH_STRAIN
    strengths = mat.f_cd, mat.E_s, given("ε_c3", strain), mat.f_yd
    N_max = sheet.step(label, columns.axial_capacity, A_c, A_s, *strengths)

    axes = Axis("L", L, H.named("l_0")), Axis("t", t, l_0)
    depths = inset.magnitude, t.magnitude - inset.magnitude
    steel = tuple(strains.Steel(depth, face.magnitude) for depth in depths)
    strip = strains.Section(
        1000, t.magnitude, steel, mat.f_cd.magnitude, mat.f_yd.magnitude, net=True
    )
    least = t, mat["eccentricity_ratio"], mm("e_min", columns.LEAST_ECCENTRICITY)
    across = Bent(
        axes[1],
        strip,
        [str(vertical)] * 2,
        sheet.step("Slenderness across its plane", columns.slenderness, l_0, t, symbol="λ_t"),
        sheet.step("Imperfection", columns.imperfection, l_0, mat["imperfection_ratio"]),
        sheet.step("Least eccentricity", columns.least_eccentricity, *least),
        sheet.step("Effective depth", materials.depth_less, t, inset),
    )
    along = across._replace(
        axis=axes[0],
        slenderness=sheet.step("Slenderness in its plane", columns.slenderness, H, L, symbol="λ_L"),
    )
    shaft = Shaft(axes, True, cover, in_sway_frame=wall.in_sway_frame, noun="wall")
    return Reinforced(wall, mesh, shaft, inset, A_c, A_s, omega, N_max, along, across)


class Detailed(NamedTuple):
    A_min: Value
    links: Spaced | None
    lap: Value
    at_laps: Spaced
    """The horizontal bars there."""


def check_detailing(sheet: SheetWriter, mat: Materials, found: Reinforced) -> Detailed:
    wall, (vertical, horizontal), advice = found.wall, found.mesh, found.wall.advice
    more = advice("Use larger bars, or close them up.")

    def rule(name: str, demand: Value, capacity: Value, number: str) -> None:
        sheet.verify(name, demand, capacity, more, clause(number), "detailing")

    ratio = max(wall.least_ratio, walls.LEAST_VERTICAL)
    number = "5.8.7.2(3)" if wall.least_ratio else "9.6.2(1)"
    label = "Least vertical steel" + ", which the nominal stiffness presumes" * bool(
        wall.least_ratio
    )
    A_min = sheet.total(label, "A_sv,min", [(given("ρ", ratio), found.A_c)], ref=clause(number))
    rule("Least vertical steel", A_min, found.A_s, number)
    most = sheet.total("Greatest steel", "A_sv,max", [(given("ρ", walls.GREATEST), found.A_c)])
    sheet.verify("Greatest steel", found.A_s, most, THICKEN, clause("9.6.2(1)"), "detailing")
    s_max = sheet.step("Greatest spacing of the vertical bars", walls.vertical_spacing, wall.t)
    rule("Vertical spacing", mm("s", vertical.spacing), s_max, "9.6.2(3)")
    A_h = sheet.total("Horizontal steel", "A_sh", [(_TWO, in_a_face(sheet, horizontal))])
    least = sheet.step("Least horizontal steel", walls.least_horizontal, found.A_s, found.A_c)
    rule("Least horizontal steel", least, A_h, "9.6.3(1)")
    widest = mm("s_max", walls.GREATEST_SPACING)
    rule("Horizontal spacing", mm("s", horizontal.spacing), widest, "9.6.3(2)")
    for bars, cover in ((horizontal, 0), (vertical, horizontal.diameter)):
        fit.check_gap(sheet, mat, bars, "bars", advice)
        fit.check_bond_cover(sheet, mat, bars.diameter, wall.cover.magnitude + cover, advice)
    between = wall.t.magnitude - 2 * found.inset.magnitude - vertical.diameter
    gap = mm("s_min", max(mat.gap.magnitude, vertical.diameter))
    ref = clause("8.2(2)")
    sheet.verify("Gap between the faces", gap, mm("s", between), THICKEN, ref, "detailing")
    if wall.tie:
        ties.check_tie(sheet, mat, "Vertical tie", wall.tie, all_bars(sheet, found), advice)
    lap = mat.bond(vertical.diameter, False).lap
    terms = [(_TWO, mm("φ", vertical.diameter)), (gap,)]
    side_by_side = sheet.total(
        "Room for two bars that lap, side by side", "s_lap", terms, unit="mm"
    )
    text, s = advice("Use larger bars, further apart."), mm("s", vertical.spacing)
    sheet.verify("Gap at the laps", side_by_side, s, text, ref, "detailing")
    text = "Use smaller bars, or couplers that you design by other means."
    sheet.verify("Lap fits the storey", lap, wall.H, text, clause("8.7.3"), "detailing")
    at_laps = links_at_lap(sheet, mat, vertical.diameter, lap, horizontal, "horizontal bars")
    return Detailed(A_min, _links(sheet, mat, found), lap, at_laps)


def all_bars(sheet: SheetWriter, found: Reinforced) -> Value:
    per_metre = Value("A_s/m", found.A_s.magnitude, "mm²/m", found.A_s.address)
    terms = [(per_metre, found.wall.L.to("m"))]
    return sheet.total("Vertical steel in the whole length", "ΣA_s", terms, unit="mm²")


def _links(sheet: SheetWriter, mat: Materials, found: Reinforced) -> Spaced | None:
    size, part = found.mesh.vertical.diameter, f"{100 * walls.LINKS_FROM:g} %"
    if found.A_s.magnitude <= walls.LINKS_FROM * found.A_c.magnitude:
        sheet.note(
            f"The vertical bars are within {part} of the section, and inside the horizontal ones, "
            "so no links are needed.",
            clause("9.6.4"),
        )
        return None
    label = f"The vertical bars are over {part}, so links hold them. Greatest spacing"
    s_max = sheet.step(label, columns.greatest_link_spacing, mm("φ", size), found.wall.t)
    spacing = links.spacings_within(mat, columns.CLOSER_LINKS * s_max.magnitude)[0]
    chosen = Spaced(max(mat.link_sizes[0], size // 4), spacing)
    sheet.note(
        f"Use {chosen} up every pair of vertical bars, which is close enough at laps and floors.",
        clause("9.6.4(1)"),
    )
    return chosen


def check_fire(sheet: SheetWriter, mat: Materials, found: Reinforced) -> Fired:
    wall, ref, (t_min, a_min) = found.wall, fire.clause("Table 5.4"), fire.WALLS[mat.fire]
    sheet.note(f"For REI {mat.fire}, fully loaded and with fire on both sides.", ref)
    if wall.in_sway_frame:
        sheet.note("The table is for braced structures. It is met here as a least measure.")
        sheet.leaves("fire in the walls of an unbraced building")
    least, advice = mm("t_min", t_min), "Make the wall thicker."
    sheet.verify("Fire: thickness", least, wall.t, advice, ref, "detailing")
    most = sheet.total("Greatest height", "l_max", [(whole("k", fire.WALL_SLENDERNESS), wall.t)])
    sheet.verify("Fire: slenderness", wall.l_0, most, advice, fire.clause("5.4.2"), "detailing")
    check_axis(sheet, mm("a_min", a_min), found.inset.named("a"), ref)
    return Fired("Table 5.4", least, wall.t, mm("a_min", a_min), found.inset)
