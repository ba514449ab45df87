"""What a footing stands on; and the column and loads of one that stands alone."""

from typing import TYPE_CHECKING, Protocol

from calcs.analysis.column_cases import FootCase
from calcs.codes.combinations import WindCombination
from calcs.codes.concrete import piles
from calcs.codes.en1990 import GAMMA_G_FAVOURABLE
from calcs.design.materials import Materials
from calcs.design.pads.loads import Seat
from calcs.design.seats import on_ground
from calcs.project.fields import default_mark
from calcs.project.footings import Pile
from calcs.record.values import Value, given, millimetres
from calcs.record.writer import SheetWriter
from calcs.sheets.design import pad_tables

if TYPE_CHECKING:
    from calcs.project.members import FootingSpec, PairedColumn


class Ground(Protocol):
    @property
    def bearing_pressure(self) -> float | None: ...

    @property
    def friction(self) -> float | None: ...


def state_ground(sheet: SheetWriter, ground: Ground, mat: Materials, cover: Value) -> Seat:
    assert ground.bearing_pressure
    mat.state(sheet, cover)
    allowed = sheet.given(
        "Allowable bearing pressure", given("p_allow", ground.bearing_pressure, "kN/m²")
    )
    label = "Coefficient of friction on the ground"
    friction = sheet.given(label, given("μ", ground.friction)) if ground.friction else None
    pad_tables.describe_ground(sheet, bool(friction))
    return on_ground(allowed, cover, friction)


def cover_on_piles(mat: Materials, cover: Value) -> Value:
    is_thin = mat.can_raise("footing", cover) and cover.magnitude < 1000 * piles.HEAD_COVER
    return millimetres(piles.HEAD_COVER, "c_nom") if is_thin else cover


def state_piles(sheet: SheetWriter, pile: Pile, mat: Materials, cover: Value) -> Seat:
    if (raised := cover_on_piles(mat, cover)) is not cover:
        cover = sheet.given("Cover, with the bars above the piles' heads (default)", raised)
    mat.state(sheet, cover)
    label = f"{'Diameter' if pile.diameter else 'Side'} of a pile"
    sheet.given(label, millimetres(pile.size, "φ_p"))
    label = f"Tolerance on the piles' position{default_mark(pile, 'tolerance')}"
    sheet.given(label, millimetres(pile.tolerance, "t"))
    label = f"Tension that a pile may take{default_mark(pile, 'tension')}"
    sheet.given(label, given("T_allow", pile.tension, "kN"))
    remark = "This is the engineer's figure. The piles themselves are not designed here."
    sheet.leaves("the piles' own capacity and settlement")
    allowed = sheet.given(
        "Working load of a pile", given("P_allow", pile.working_load, "kN"), remark
    )
    return on_ground(allowed, cover)


def combined(spec: "FootingSpec | PairedColumn", g: float, q: float) -> FootCase:
    G, Q = spec.permanent, spec.variable
    return FootCase(
        WindCombination(g, q, 0).vertical,
        g * G.axial + q * Q.axial,
        (g * G.moment_x + q * Q.moment_x, g * G.moment_y + q * Q.moment_y),
        (g * G.shear_x + q * Q.shear_x, g * G.shear_y + q * Q.shear_y),
    )


def state_seat(
    sheet: SheetWriter,
    spec: "FootingSpec | PairedColumn",
    mat: Materials,
    ground: Seat,
    what: str,
    member: str = "column",
) -> Seat:
    x, y = (
        sheet.given(f"{member.capitalize()}, along {way}", given(f"c_{way}", side, "m"))
        for way, side in zip("xy", spec.column, strict=True)
    )
    G, Q = spec.permanent, spec.variable
    basis = mat.loading
    factors = [(1.0, 1.0), (1.0, 0.0)]
    factors += [
        (basis.product(each.G_max), basis.product(each.Q_max)) for each in basis.rules.expressions
    ]
    tips = any((Q.moment_x, Q.moment_y, Q.shear_x, Q.shear_y))
    heaviest = max(g for g, _ in factors)
    factors += [(GAMMA_G_FAVOURABLE, basis.factors["gamma_Q"].magnitude)] * tips
    if any((G.moment_x, G.moment_y, G.shear_x, G.shear_y)):
        factors += [(heaviest, 0.0), (GAMMA_G_FAVOURABLE, 0.0)]
    cases = [combined(spec, g, q) for g, q in factors]
    typed = [
        FootCase(name, own.axial, (own.moment_x, own.moment_y), (own.shear_x, own.shear_y))
        for name, own in (("Permanent, G", G), ("Variable, Q", Q))
    ]
    pad_tables.write_cases(sheet, f"Loads on the {what}, and their combinations", [*typed, *cases])
    if not spec.starters:
        noun = member.split()[-1]
        sheet.note(
            f"No 'starters' are given, so the anchorage of the {member}'s bars is not checked."
        )
        sheet.leaves(f"anchorage of a {noun}'s bars in its {what.split()[0]}")
    return ground._replace(
        column=(x, y),
        service=cases[:2],
        design=cases[2:],
        G=given("G_k", G.axial, "kN"),
        Q=given("Q_k", Q.axial, "kN"),
        starters=(spec.starters, None) if spec.starters else None,
    )
