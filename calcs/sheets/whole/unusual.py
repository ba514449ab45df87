"""Checks on beams that twist to stand, and on those that no slab holds in plan."""

from calcs.analysis.whole.along import Envelopes
from calcs.analysis.whole.solution import Whole
from calcs.analysis.whole.unusual import needing_torsion
from calcs.codes import mechanics
from calcs.record.values import Value, given, millimetres
from calcs.record.writer import SheetWriter

GREATEST_TORSION = 0.1
"""MPa, and ours: about a tenth of the stress at which concrete cracks."""


def write_torsion(sheet: SheetWriter, whole: Whole, envelopes: Envelopes) -> None:
    sheet.heading("Torsion")
    twisted = needing_torsion(whole, envelopes)
    sheet.note(
        "The model was solved again with next to no stiffness in torsion. "
        + ("These beams need it to stand." if twisted else "No beam needs it to stand.")
    )
    for level, beam, torque, piece in twisted:
        sheet.subject = f"Beam {beam.name} at level {level}"
        with sheet.about([(f"twisted {beam.name}", level)], sheet.subject):
            b, h = sorted(beam.pieces[piece].section)
            operands = (
                Value("T_Ed", torque, "kNm").to("Nmm"),
                millimetres(b, "b"),
                millimetres(h, "h"),
            )
            stress = sheet.step(
                f"{sheet.subject}: stress from its torque", mechanics.torsional_stress, *operands
            )
            passed = sheet.verify(
                "Torsion that equilibrium needs",
                stress,
                given("τ_max", GREATEST_TORSION, "MPa"),
                "Without this beam's torsion the plan is a mechanism, and torsion is not designed. "
                "Carry what hangs on it back to another support, or add a column.",
                text="Against our limit for a beam that is not designed for it.",
            )
        if passed:
            sheet.warn(
                f"{sheet.subject} keeps part of the plan from turning by torsion alone. The loads "
                "that are given hardly twist it, but any other could."
            )
    sheet.subject = ""
