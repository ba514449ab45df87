"""Horizontal loads that come from the building's own weight, as the chosen code asks."""

from collections.abc import Sequence

from calcs.analysis.sway_model import SwayFrame
from calcs.codes import bs8110, en1992
from calcs.codes.combinations import WindCombination
from calcs.record.blocks import Cell, Head
from calcs.record.text import sym
from calcs.record.values import Value, amount, given
from calcs.record.writer import SheetWriter
from calcs.sheets.job import Job
from calcs.sheets.lateral.shares import Share
from calcs.sheets.loads.weights import LevelWeight

Weights = Sequence[tuple[Value, Value]]
"""G_k and Q_k on the frame at each level."""


def building_weights(
    sheet: SheetWriter, frame: SwayFrame, levels: Sequence[LevelWeight], shares: Sequence[Share]
) -> Weights:
    half, weights = given("½", 0.5), []
    rows: list[list[Cell]] = []
    for i, (name, share) in enumerate(zip(frame.levels, shares, strict=True)):
        k, here = Value("k", share.part, decimals=4), levels[i]
        columns = [
            (half, level.columns.named(f"G_{side}"))
            for side, level in zip(("below", "above"), levels[i : i + 2], strict=False)
        ]
        with sheet.like("level weight"):
            label = f"Permanent load at level {name}, with half of the columns each way"
            whole = sheet.total(label, "G_level", [here.floor, *columns])
            G = sheet.total("This frame's share of it", "G_k", [(k, whole)])
            Q = sheet.total("Its share of the variable load", "Q_k", [(k, here.variable)])
        weights.append((G, Q))
        unit = "m²" if share.heights else "m"
        parts = f"{amount(share.part * share.whole)} of {amount(share.whole, unit)}"
        rows.append([name, whole, here.variable, parts, k, G, Q])
    heads = [
        *(Head(sym(symbol), "kN", "Whole level") for symbol in ("G_k", "Q_k")),
        Head("Face", group="This frame"),
        Head(sym("k"), group="This frame"),
        *(Head(sym(symbol), "kN", "This frame") for symbol in ("G_k", "Q_k")),
    ]
    footnote = f"{sym('k')} is the part of the wind's face that is within half a bay of this frame."
    sheet.table("Vertical load at each level", ["Level", *heads], reversed(rows), footnote=footnote)
    return weights


def _inclination(sheet: SheetWriter, frame: SwayFrame) -> Value:
    height, count = given("l", sum(frame.heights)), Value("m", len(frame.reach(-1)), decimals=0)
    with sheet.like("inclination", height, count):
        least = Value("α_h,min", en1992.LEAST_HEIGHT_REDUCTION, decimals=3)
        label = "Reduction for the height, which is in metres; it lies between 2/3 and 1"
        alpha_h = sheet.step(label, en1992.height_reduction, height, least)
        label = "Reduction for the number of columns that reach the frame's top"
        alpha_m = sheet.step(label, en1992.number_reduction, count)
    theta = sheet.step("Inclination", en1992.inclination, alpha_h, alpha_m, output=True)
    sheet.results["inclination"] = theta.magnitude
    return theta


def added_forces(
    sheet: SheetWriter, frame: SwayFrame, job: Job, weights: Weights, wind: Sequence[float]
) -> dict[WindCombination, list[float]]:
    """What each combination adds to its factored wind. `wind` is characteristic."""
    notional = job.file.basis.combination == "bs8110"
    with sheet.at("summary"):
        sheet.note(
            f"The factored wind at each level is to be no less than a notional "
            f"{100 * bs8110.NOTIONAL_PART:g} % of the characteristic permanent load there. The two "
            "are not added: only a shortfall is, in the direction of the wind."
            if notional
            else "The frame is taken to lean the way that the wind blows. Each level's factored "
            "vertical load then gives a horizontal force, which is added to the factored wind in "
            "every wind combination. The gravity patterns are not given it.",
            bs8110.NOTIONAL if notional else en1992.IMPERFECTIONS,
        )
    theta = given("k_N", bs8110.NOTIONAL_PART) if notional else _inclination(sheet, frame)
    added: dict[WindCombination, list[Value]] = {}
    for combination in job.basis.wind_combinations:
        for level, (G, Q), W in zip(frame.levels, weights, wind, strict=True):
            label = f"Force added at level {level} under {combination.name()}"
            if notional:
                formula = bs8110.notional_shortfall
                operands: tuple[Value, ...] = (
                    G,
                    given("γ_W", combination.W),
                    Value("W_k", W, "kN"),
                )
            else:
                formula = en1992.imperfection_force
                operands = (given("γ_G", combination.G), G, given("γ_Q", combination.Q), Q)
            with sheet.like("added force"):
                added.setdefault(combination, []).append(
                    sheet.step(label, formula, theta, *operands)
                )
    rows: list[list[Cell]] = [
        [level, *weights[i], amount(wind[i], "kN"), *(forces[i] for forces in added.values())]
        for i, level in enumerate(frame.levels)
    ]
    heads = [Head(sym(symbol), "kN") for symbol in ("G_k", "Q_k", "W_k")]
    heads += [Head(combination.name(), "kN", "Added force") for combination in added]
    with sheet.at("summary"):
        sheet.table("Design forces added to the wind", ["Level", *heads], reversed(rows))
    return {combination: [F.magnitude for F in forces] for combination, forces in added.items()}
