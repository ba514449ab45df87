"""What each column puts on its foundation. Pads are designed for these same cases."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from calcs.analysis.column_cases import ColumnCase, FootCase, rounded
from calcs.analysis.columns import ColumnForces
from calcs.frozen import frozen
from calcs.loading.cases import Combination
from calcs.project.grid import DIRECTIONS
from calcs.structure.geometry import XY
from calcs.structure.model import Column, Lift

if TYPE_CHECKING:
    from calcs.analysis.whole.solution import Case

_SIDEWAYS = ("H_x", "M_x", "H_y", "M_y")
_USUAL_PAD = 0.5
"""Its thickness, only for choosing among load patterns."""

_Options: TypeAlias = Sequence[Sequence[tuple[float, float]]]
"""For each way: the moments that the load patterns may give, each with its shear."""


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
            _cases(forces, lift, in_service),
            _cases(forces, lift, whole.cases),
        )
        for lift in structure.feet
    }


def _cases(forces: ColumnForces, lift: Lift, cases: Sequence["Case"]) -> list[FootCase]:
    """Under these cases of the whole solution, and the same by hand where it has them."""
    whole, found = forces.whole, list[FootCase]()
    height, first = forces.layouts.structure.storeys[0].height, whole.rows.columns.start
    rows = [[whole.rows.column(lift, f"{e}_{way}") for e in ("foot", "H")] for way in DIRECTIONS]
    for case in cases:
        combination, is_design = case.combination, case in whole.cases
        if not combination.direction or (forces.hand.wind and is_design):
            for each in forces.hand.cases(lift, combination):
                options = _with_spans_alike(forces, rows, combination, each.is_least)
                if is_design:
                    options = [
                        [*((foot, (foot - top) / height) for top, foot in ends), *alike]
                        for ends, alike in zip(each.ends, options, strict=True)
                    ]
                found.append(_foot(each, *_tipping_most(options)))
        bounds = forces.solved.under(case).bounds
        worst = _tipping_most(
            [[(b.item(M - first), b.item(H - first)) for b in bounds] for M, H in rows]
        )
        found += [
            FootCase(name, N, *worst, (combination, True), is_least)
            for name, N, is_least in forces.solved.axial_forces(lift, case)
        ]
    return found


def _with_spans_alike(
    forces: ColumnForces, rows: Sequence[Sequence[int]], combination: Combination, is_least: bool
) -> _Options:
    """The take-down has no moments, and a sub-frame may miss a foot, so these go with it."""
    effects, G, Q = forces.whole.gravity.effects, combination.factors.G, combination.factors.Q
    factors = (combination.G_min, 0) if is_least else (G, Q)
    return [[(float(effects[M] @ factors), float(effects[H] @ factors))] for M, H in rows]


def _tipping(option: tuple[float, float]) -> int:
    return round(1e6 * abs(option[0] + option[1] * _USUAL_PAD))


def _tipping_most(options: _Options) -> tuple[XY, XY]:
    """The moments, and the shears."""
    x, y = options
    (M_x, H_x), (M_y, H_y) = max(x, key=_tipping), max(y, key=_tipping)
    return rounded(M_x, M_y), rounded(H_x, H_y)


def _foot(case: ColumnCase, M: XY, H: XY) -> FootCase:
    return FootCase(case.name, case.N, M, H, (case.combination, case.is_whole), case.is_least)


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
