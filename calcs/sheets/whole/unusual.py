"""Beams that twist to stand, and those that no slab holds in plan."""

from calcs.analysis.whole.along import Envelopes
from calcs.analysis.whole.solution import Whole
from calcs.codes import mechanics
from calcs.record.blocks import Cell, heads
from calcs.record.values import Value, amount, given, millimetres
from calcs.record.writer import SheetWriter

GREATEST_TORSION = 0.1
"""MPa, and ours: about a tenth of the stress at which concrete cracks."""


def write_torsion(
    sheet: SheetWriter, whole: Whole, envelopes: Envelopes, is_designed: bool
) -> None:
    sheet.heading("Torsion")
    sheet.note(
        "The model was solved again with next to no stiffness in torsion. "
        + ("These beams need it to stand." if envelopes.twisted else "No beam needs it to stand.")
    )
    torques = {place: envelopes.torque(whole.model.beams[place]) for place in envelopes.twisted}
    for (level, beam), torque in torques.items():
        sheet.results.setdefault("torsion", {}).setdefault(level, {})[beam.name] = torque
    if torques and is_designed:
        rows = [(level, beam.name, amount(T)) for (level, beam), T in torques.items()]
        sheet.table("The greatest design torque in each", heads("Level|Beam|T_Ed kNm"), rows)
        sheet.warn(
            "Part of the plan stands only by the torsion of beams, which are designed for it. A "
            "cracked beam twists far, and what hangs on it will droop.",
            unchecked="deflection from the twist of beams",
        )
        return
    for (level, beam), torque in torques.items():
        sheet.subject = f"Beam {beam.name} at level {level}"
        with sheet.about([(f"twisted {beam.name}", level)], sheet.subject):
            b, h = sorted(min(piece.section for piece in beam.pieces))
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
                "Without this beam's torsion the plan is a mechanism. Give 'concrete' in the basis "
                "to have it designed, or carry what hangs on it back to another support.",
                text="Against our limit for a beam that is not designed for it.",
            )
        if passed:
            sheet.warn(
                f"{sheet.subject} keeps part of the plan from turning by torsion alone. The loads "
                "that are given hardly twist it, but any other could.",
                unchecked="torsion",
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
