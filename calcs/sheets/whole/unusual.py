"""Beams that twist to stand, and those that no slab holds in plan."""

from calcs.analysis.whole.along import Envelopes
from calcs.analysis.whole.solution import Whole
from calcs.analysis.whole.torsion import needing_torsion
from calcs.codes import mechanics
from calcs.record.blocks import Cell, heads
from calcs.record.values import Value, amount, given, millimetres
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


def write_bare_beams(sheet: SheetWriter, envelopes: Envelopes) -> None:
    if not (beams := envelopes.bare):
        return
    sheet.heading("Beams that no slab holds in plan")
    sheet.note(
        "These are also pulled, and bent sideways. A moment that calls for as much steel is added "
        "to both the hogging and the sagging of each, all along it, in the whole solution's "
        "envelope. By our rule, the bars of each face take half of the greatest tension, and the "
        "greatest sideways moment on an arm of 0.6 of the width."
    )
    most = max(beams, key=lambda beam: round(beam.allowance, 6))
    with sheet.at("standard"), sheet.incidentally():
        sheet.step(
            f"Added to beam {most.name} at level {most.level}",
            mechanics.sideways_allowance,
            Value("N_t", most.tension, "kN"),
            Value("M_z", most.sideways, "kNm"),
            given("b", most.section.b, "m"),
            given("h", most.section.h, "m"),
        )
    rows: list[list[Cell]] = []
    for beam in beams:
        sides = [amount(side, decimals=3) for side in beam.section]
        forces = [amount(each) for each in (beam.tension, beam.sideways, beam.allowance)]
        rows.append([beam.level, beam.name, *sides, *forces])
    titles = heads("Level|Beam|b m|h m|N_t kN|M_z kNm|ΔM kNm")
    sheet.table("Moments added for tension and sideways bending", titles, rows)
    for beam in beams:
        sheet.results.setdefault("bare_beams", {}).setdefault(beam.level, {})[beam.name] = {
            "tension": beam.tension,
            "sideways": beam.sideways,
            "added": beam.allowance,
        }
