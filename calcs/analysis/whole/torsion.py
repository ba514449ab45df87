"""Finds the beams without whose torsion the plan would be a mechanism."""

from dataclasses import replace

import numpy as np

from calcs.analysis.whole.frame import Loads, Solver
from calcs.analysis.whole.gravity import Gravity
from calcs.analysis.whole.model import Model
from calcs.structure.plan import Beam

_ALMOST_NONE = 1e-4
"""Of the torsional stiffness that the model has."""


def stands_on_columns_alone(model: Model) -> bool:
    """Whether every joint is on a column that rises from a fixed foot, so needs no beam."""
    frame = model.frame
    is_held = [all(freedoms) for freedoms in frame.fixed.tolist()]
    for foot, top in frame.ends[model.beam_count :].tolist():
        is_held[top] |= is_held[foot]
    return all(is_held)


def needing_torsion(gravity: Gravity) -> list[tuple[str, Beam]]:
    """A torque that equilibrium needs is still there when the stiffness against it is taken away.

    Trial forces also act at every joint, so that loads which happen to balance hide nothing.
    """
    model, frame = gravity.model, gravity.model.frame
    # A load beside a beam, such as a cantilever slab, twists it however well its ends are held.
    if stands_on_columns_alone(model) and not len(gravity.loads.torques):
        return []
    node, freedom, case = np.mgrid[: len(frame.nodes), :3, :3].reshape(3, -1)
    sizes = np.random.default_rng(0).uniform(-1, 1, len(node))
    trial = Loads(3, np.column_stack([case, node, freedom, sizes]))
    limp = np.where(frame.sheared, 1, _ALMOST_NONE) * frame.torsion
    solvers = gravity.solver, Solver(replace(frame, torsion=limp))
    is_needed = np.zeros(len(frame.lengths), dtype=bool)
    for loads in (trial, gravity.loads):
        usual, needed = (np.abs(s.end_forces(loads)[:, [3, 9]]).max(axis=(1, 2)) for s in solvers)
        is_needed |= (needed > 0.02) & (needed > 0.5 * usual)
    is_needed &= ~frame.sheared
    return [place for place, members in model.beams.items() if is_needed[members].any()]
