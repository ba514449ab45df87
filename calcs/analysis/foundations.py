"""What each column puts on its foundation. Pads are designed for these same cases."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from calcs.analysis.columns import ColumnForces, FootCase
from calcs.frozen import frozen
from calcs.loading.cases import Combination
from calcs.project.grid import DIRECTIONS
from calcs.structure.model import Column, Lift

_SIDEWAYS = ("H_x", "M_x", "H_y", "M_y")


@frozen
class Foot:
    column: Column
    actions: Mapping[str, Mapping[str, float]]
    """Characteristic, from the whole solution, on the plan's axes: by action, then by symbol."""
    added: Mapping[str, Mapping[str, float]]
    """Design forces from imperfections and second order: by combination, then by symbol."""
    service: Sequence[FootCase]
    design: Sequence[FootCase]

    @cached_property
    def greatest_sideways(self) -> dict[str, float]:
        """The greatest size of each, on the plan's axes, whichever way each of its parts acts."""
        axes, found = [self.column.axis(way) for way in DIRECTIONS], {}
        for along, way in enumerate(DIRECTIONS):
            for symbol, pairs in (
                ("H", [c.H for c in self.design]),
                ("M", [c.M for c in self.design]),
            ):
                found[f"{symbol}_{way}"] = max(
                    abs(x * axes[0][along]) + abs(y * axes[1][along]) for x, y in pairs
                )
        return found


def heaviest(cases: Sequence[FootCase]) -> FootCase:
    return max(cases, key=lambda case: round(case.N, 6))


def lightest(cases: Sequence[FootCase]) -> FootCase:
    return min(cases, key=lambda case: round(case.N, 6))


def foot_loads(forces: ColumnForces, service: Sequence[Combination]) -> dict[str, Foot]:
    whole, structure = forces.whole, forces.layouts.structure
    in_service = [whole.first_order(each) for each in service]
    return {
        lift.column: Foot(
            structure.column(lift),
            _actions(forces, lift),
            _added(forces, lift),
            forces.on_foundation(lift, in_service),
            forces.on_foundation(lift, whole.cases),
        )
        for lift in structure.feet
    }


def _rows(forces: ColumnForces, lift: Lift) -> dict[str, int]:
    rows = forces.whole.rows
    return {"N": rows.column(lift, "N")} | {key: rows.foot(lift.column, key) for key in _SIDEWAYS}


def _actions(forces: ColumnForces, lift: Lift) -> dict[str, dict[str, float]]:
    whole, load = forces.whole, forces.loads[lift]
    by_action = dict(zip(("G_k", "Q_k"), whole.gravity.effects.T, strict=True))
    if whole.wind.forces:
        by_action |= dict(zip(("W_x", "W_y"), whole.wind.effects.T, strict=True))
    found = {
        action: {
            symbol: round(float(effects[row]), 9) + 0.0
            for symbol, row in _rows(forces, lift).items()
        }
        for action, effects in by_action.items()
    }
    if load.reduced:
        N = found["Q_k"]["N"]
        found["Q_k"] = {"N": N, "N_red": N + load.reduction_of(N)} | found["Q_k"]
    return found


def _added(forces: ColumnForces, lift: Lift) -> dict[str, dict[str, float]]:
    rows, found = _rows(forces, lift), dict[str, dict[str, float]]()
    if not (forces.whole.options.imperfections or forces.whole.counts_second_order):
        return found
    for case in forces.whole.cases:
        if (way := case.combination.direction) and case.combination.sense > 0:
            keys = {f"N_{way}": "N", f"H_{way}": f"H_{way}", f"M_{way}": f"M_{way}"}
            found.setdefault(case.combination.factors.name(), {}).update(
                {key: round(float(case.added.high[rows[of]]), 9) + 0.0 for key, of in keys.items()}
            )
    return found
