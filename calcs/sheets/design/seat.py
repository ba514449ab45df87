"""The column and the loads on a footing that stands alone."""

from calcs.analysis.columns import FootCase
from calcs.codes.combinations import WindCombination
from calcs.codes.en1990 import GAMMA_G_FAVOURABLE
from calcs.design.materials import Materials
from calcs.design.pads.loads import Seat
from calcs.project.members import FootingSpec
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter
from calcs.sheets.design import pad_tables


def state_seat(
    sheet: SheetWriter, spec: FootingSpec, mat: Materials, cover: Value, allowed: Value, what: str
) -> Seat:
    x, y = (
        sheet.given(f"Column, along {way}", given(f"c_{way}", side, "m"))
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
    cases = [
        FootCase(
            WindCombination(g, q, 0).vertical,
            g * G.axial + q * Q.axial,
            (g * G.moment_x + q * Q.moment_x, g * G.moment_y + q * Q.moment_y),
            (g * G.shear_x + q * Q.shear_x, g * G.shear_y + q * Q.shear_y),
        )
        for g, q in factors
    ]
    typed = [
        FootCase(name, own.axial, (own.moment_x, own.moment_y), (own.shear_x, own.shear_y))
        for name, own in (("Permanent, G", G), ("Variable, Q", Q))
    ]
    pad_tables.write_cases(sheet, f"Loads on the {what}, and their combinations", [*typed, *cases])
    loads = given("G_k", G.axial, "kN"), given("Q_k", Q.axial, "kN")
    if not spec.starters:
        sheet.note("No 'starters' are given, so the anchorage of the column's bars is not checked.")
        sheet.leaves(f"anchorage of a column's bars in its {what}")
    starters = (spec.starters, None) if spec.starters else None
    return Seat((x, y), cases[:2], cases[2:], *loads, allowed, cover, starters)
