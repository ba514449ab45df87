"""Finds the beams without whose torsion the plan would be a mechanism."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calcs.analysis.whole.along import Envelopes
from calcs.analysis.whole.frame import Loads, Solver
from calcs.analysis.whole.solution import Whole
from calcs.structure.plan import Beam

_ALMOST_NONE = 1e-4
"""Of the torsional stiffness that the model has."""


class Twisted(NamedTuple):
    level: str
    beam: Beam
    torque: float
    piece: int


def needing_torsion(whole: Whole, envelopes: Envelopes) -> list[Twisted]:
    """A torque that equilibrium needs is still there when the stiffness against it is taken away.

    Trial forces act at every joint, so that loads which happen to balance hide nothing.
    """
    model, frame = whole.model, whole.model.frame
    node, freedom, case = np.mgrid[: len(frame.nodes), :3, :3].reshape(3, -1)
    sizes = np.random.default_rng(0).uniform(-1, 1, len(node))
    trial = Loads(3, np.column_stack([case, node, freedom, sizes]))
    solvers = whole.gravity.solver, Solver(replace(frame, torsion=_ALMOST_NONE * frame.torsion))
    usual, needed = (np.abs(each.solve(trial).forces[:, 3]).max(axis=1) for each in solvers)
    is_needed = (needed > 0.02) & (needed > 0.5 * usual)
    torques, found = envelopes.sizes[whole.rows.torque], []
    for (level, beam), members in model.beams.items():
        if pieces := [i for i, member in enumerate(members) if is_needed[member]]:
            worst = max(pieces, key=lambda i: torques[members[i]])
            found.append(Twisted(level, beam, float(torques[members[worst]]), worst))
    return found
