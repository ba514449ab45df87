"""Storey drift, from the stiffness solution."""

from collections.abc import Sequence

from calcs.analysis.sway_model import SwayFrame
from calcs.analysis.sway_stiffness import SwaySolver
from calcs.codes import sway
from calcs.project.fields import default_mark
from calcs.project.wind_sheets import LateralSpec
from calcs.record.blocks import Head, Headline
from calcs.record.text import sym
from calcs.record.values import Value, amount, given, millimetres
from calcs.record.writer import SheetWriter


def remark_on_drift(
    sheet: SheetWriter,
    spec: LateralSpec,
    frame: SwayFrame,
    solver: SwaySolver,
    forces: Sequence[float],
) -> None:
    """A hand method makes no check of drift, but should not keep quiet about a large one."""
    storeys = zip(solver.solve(forces).drifts, frame.heights, frame.levels, strict=True)
    drift, height, level = max(storeys, key=lambda storey: storey[0] / storey[1])
    limit = height / spec.drift_limit
    text = (
        f"With {given('E', spec.modulus, 'GPa').stated} and characteristic forces, the storey "
        f"below level {level} drifts {amount(1000 * drift, 'mm', 2)}, where h/{spec.drift_limit:g} "
        f"is {amount(1000 * limit, 'mm', 2)}. Only method: stiffness checks drift."
    )
    if drift > limit:
        sheet.warn(text, unchecked="storey drift, which is past its limit")
    else:
        sheet.note(text)


def write_drifts(
    sheet: SheetWriter,
    spec: LateralSpec,
    frame: SwayFrame,
    solver: SwaySolver,
    forces: Sequence[float],
    *,
    is_checked: bool,
) -> None:
    """A whole building's drift is checked on its whole solution."""
    sheet.heading("Storey drift")
    with sheet.at("summary"):
        sheet.given(
            f"Modulus of elasticity{default_mark(spec, 'modulus')}", given("E", spec.modulus, "GPa")
        )
        sheet.note(
            f"Drift is under the characteristic forces, without {sym('γ_F')}, on uncracked "
            "sections. Cracking increases it; allow for that by giving a lower modulus."
        )
    _, sways, drifts = solver.solve(forces)
    n = Value("n", spec.drift_limit, decimals=0)
    rows: list[tuple[str, Value, Value, Value, Value]] = []
    for level, height, sway_at_level, drift in zip(
        frame.levels, frame.heights, sways, drifts, strict=True
    ):
        with sheet.like("drift limit"):
            label = (
                f"Limit on the drift below level {level}, h/{n}{default_mark(spec, 'drift_limit')}"
            )
            limit = sheet.step(label, sway.drift_limit, millimetres(height, "h"), n)
        used = amount(100 * 1000 * drift / limit.magnitude, "%")
        rows.append(
            (
                level,
                amount(1000 * sway_at_level, "mm", 2),
                amount(1000 * drift, "mm", 2),
                limit,
                used,
            )
        )
        sheet.results["storeys"][level] |= {
            "sway": sway_at_level,
            "drift": drift,
            "drift_limit": limit.magnitude / 1000,
        }
    heads = [*(Head(text, "mm") for text in ("Sway", "Drift", "Limit")), Head("Used", "%")]
    with sheet.at("summary"):
        sheet.table(
            "Sway of each level, and drift of the storey below it",
            ["Level", *heads],
            reversed(rows),
        )
    if not is_checked:
        return
    level, _, drift_found, limit, _ = max(rows, key=lambda row: row[-1].magnitude)
    sheet.check(
        "Storey drift",
        f"The worst storey is that below level {level}, against h/{n}.",
        drift_found,
        limit,
        advice="Stiffen the frame, or brace the building.",
    )
    sheet.headlines.append(Headline("Storey drift", drift_found, f"level {level}"))
