"""Each member's forces under each action on its own."""

import math
from collections.abc import Iterator

import numpy as np

from calcs.analysis.whole.along import peak
from calcs.analysis.whole.balance import CASES
from calcs.analysis.whole.effects import FOOT_EFFECTS
from calcs.analysis.whole.frame import Array
from calcs.analysis.whole.solution import Whole

Forces = dict[str, dict[str, dict[str, float]]]


def by_action(whole: Whole) -> Iterator[tuple[str, Array]]:
    effects = [*whole.gravity.effects.T, *(whole.wind.effects.T if whole.wind.forces else ())]
    return zip(CASES, effects, strict=False)


def _tidy(force: float) -> float:
    return round(float(force), 9) + 0.0


def in_beams(whole: Whole, effects: Array) -> Forces:
    """By level and name: the greatest along the whole run, or along any of that name."""
    rows, found = whole.rows, Forces()
    for (level, beam), members in whole.model.beams.items():
        if beam.is_wall:
            continue
        stations = rows.stations(members)
        M, V = effects[rows.sagging][stations], effects[rows.shear][stations]
        own = {
            "hogging": -M.min(),
            "sagging": peak(rows.xs[stations].tolist(), M.tolist()),
            "shear": np.abs(V).max(),
        }
        so_far = found.setdefault(level, {}).setdefault(beam.name, dict.fromkeys(own, 0.0))
        so_far |= {key: max(so_far[key], _tidy(force)) for key, force in own.items()}
    return found


def in_columns(whole: Whole, effects: Array) -> Forces:
    """By name and level. Each moment is the resultant of both ways."""
    rows, found = whole.rows, Forces()
    for lifts in whole.model.structure.stacks.values():
        for lift in lifts:
            own = {"N": _tidy(effects[rows.column(lift, "N")])}
            for end in ("top", "foot"):
                x, y = (effects[rows.column(lift, f"{end}_{way}")] for way in "xy")
                own[f"M_{end}"] = _tidy(math.hypot(x, y))
            found.setdefault(lift.column, {})[lift.level] = own
    return found


def on_foundations(whole: Whole, effects: Array) -> dict[str, dict[str, float]]:
    return {
        lift.column: {"N": _tidy(effects[whole.rows.column(lift, "N")])}
        | {key: _tidy(effects[whole.rows.foot(lift.column, key)]) for key in FOOT_EFFECTS}
        for lift in whole.model.structure.feet
    }
