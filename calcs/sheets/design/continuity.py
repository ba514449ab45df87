"""The axial force that the beams' continuity moves from one column to another.

The take-down has every span simply supported, which leaves the column beside an end span short.
"""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from calcs.analysis.model import Loads, SubFrame
from calcs.analysis.stiffness import Solution, SubFrameSolver
from calcs.codes.combinations import WindCombination
from calcs.codes.concrete import columns
from calcs.loading.span_loads import SpanLoads
from calcs.project.grid import DIRECTIONS, Cell
from calcs.record import blocks
from calcs.record.blocks import heads
from calcs.record.text import link, sym
from calcs.record.values import Value, amount, given
from calcs.record.writer import SheetWriter
from calcs.sheets.building.axial import AxialForces
from calcs.sheets.building.frames import Governing
from calcs.sheets.design.tabulate import write_table
from calcs.sheets.loads.likeness import Place

ACTIONS = ("permanent", "variable")
_WORTH_A_WARNING = 0.1


def _loads(span: SpanLoads, action: str) -> Loads:
    items = (item for item in span.items if item.action == action)
    return tuple(load for i in items for load in i.shape.loads(i.value.magnitude, span.length))


def solve_under(level: Governing, action: str) -> Solution:
    """Under one characteristic action, on all spans."""
    return SubFrameSolver(level.frame).solve([_loads(span, action) for span in level.loads])


class Moved(NamedTuple):
    """Characteristic, with compression positive."""

    G: float = 0.0
    Q: float = 0.0
    """In the pattern that presses on the column most."""
    lift: float = 0.0
    """From the variable load on just those spans that lift it."""

    def where_worse(self, is_least: bool) -> tuple[float, float]:
        """The permanent and the variable part."""
        G, Q, lift = (round(part, 6) + 0.0 for part in self)
        return (min(G, 0.0), lift) if is_least else (max(G, 0.0), max(Q, 0.0))

    def under(self, factors: WindCombination, is_least: bool) -> float:
        G, Q = self.where_worse(is_least)
        return factors.G * G + factors.Q * Q


def _at_joints(frame: SubFrame, solution: Solution) -> list[float]:
    """The take-down has each cantilever's moment on the span behind it, so that is taken off."""
    turning = [sum(ends) for ends in solution.end_moments]
    found = [0.0] * len(frame.joints)
    for span, beam in enumerate(frame.beams):
        if not any(frame.free_ends(span)):
            beside = (s for s in (span - 1, span + 1) if 0 <= s < len(frame.beams))
            held = sum(turning[s] for s in beside if any(frame.free_ends(s)))
            shear = (turning[span] + held) / beam.length
            found[span] -= shear
            found[span + 1] += shear
    return found


def _moved_in(level: Governing) -> list[Moved]:
    """At each joint. The variable load is tried on one span at a time."""
    frame, solver, spans = level.frame, SubFrameSolver(level.frame), range(len(level.loads))
    by_span = [
        _at_joints(
            frame, solver.solve([_loads(level.loads[s], "variable") * (s == n) for s in spans])
        )
        for n in spans
    ]
    found = []
    for joint, G in enumerate(_at_joints(frame, solve_under(level, "permanent"))):
        Q = lift = 0.0
        for span, forces in enumerate(by_span):
            is_behind = any(frame.free_ends(span)) and joint in (span - 1, span + 2)
            if joint in (span, span + 1):
                Q += forces[joint]
            else:
                # The take-down leaves a cantilever's variable load off the column behind it.
                Q += 0.0 if is_behind else max(forces[joint], 0.0)
                lift += min(forces[joint], 0.0)
        found.append(Moved(G, Q, lift))
    return found


class Continuity:
    def __init__(self, gravity: Mapping[Place, Governing], axial: AxialForces) -> None:
        self.gravity, self.axial, self.job = gravity, axial, axial.job

    def _from_floor(self, at: Cell, storey: int) -> list[Moved]:
        """From the frame along x, and that along y."""
        found = []
        for way in DIRECTIONS:
            line, name = self.axial.frame_of(at, way)
            level = self.gravity[Place(line, self.job.building.levels[storey])]
            at_joints = self.job.once(("continuity", level), partial(_moved_in, level))
            found.append(at_joints[level.joint(name)])
        return found

    def carried(self, at: Cell, storey: int) -> Moved:
        """From all the floors above a storey."""

        def add_up() -> Moved:
            is_top = storey + 1 == len(self.axial.takedown.columns[at])
            above = Moved() if is_top else self.carried(at, storey + 1)
            return Moved(*map(sum, zip(above, *self._from_floor(at, storey), strict=True)))

        return self.job.once(("moved", at, storey), add_up)

    def _warn_of_foundations(self, sheet: SheetWriter) -> None:
        def share(at: Cell) -> float:
            load = self.axial.takedown.columns[at][0].carried
            return sum(self.carried(at, 0).where_worse(False)) / max(load.G + load.Q, 1.0)

        at = max(self.axial.takedown.columns, key=lambda at: round(share(at), 6))
        if share(at) > _WORTH_A_WARNING:
            sheet.warn(
                f"Continuity adds {amount(100 * share(at), '%')} to the load at the foot of "
                f"{self.job.building.grid.column_name(at)}. The design has it, but "
                f"{link('foundations')} does not; add it before handing those loads on."
            )

    def write(self, sheet: SheetWriter, listed: list[Cell]) -> None:
        grid, levels = self.job.building.grid, self.job.building.levels
        sheet.heading("Axial force from continuity")
        with sheet.at("summary"):
            sheet.note(
                "The take-down has the beams simply supported. Their end moments, found here by "
                f"stiffness, move a force {sym('V_c')} from a span's left column to its right one. "
                f"{sym('G')} is with all spans loaded, and {sym('Q')} with those that press on the "
                f"column. {sym('Q_up')} is with only those that lift it. Each counts only where it "
                "makes a case worse, and is never reduced."
                + " A cantilever beam's moment is in the take-down as M/L, so only the difference "
                "from that is here."
                * any(j.support == "free" for at in self.gravity.values() for j in at.frame.joints)
            )
        self._warn_of_foundations(sheet)
        if not sheet.prints:
            return
        self._work_one(sheet)
        rows: list[list[blocks.Cell]] = [
            [
                *(grid.column_name(at), levels[storey]),
                *(
                    amount(round(force, 2) + 0.0)
                    for part in (*self._from_floor(at, storey), self.carried(at, storey))
                    for force in part
                ),
            ]
            for at in listed
            for storey in reversed(range(len(self.axial.takedown.columns[at])))
        ]
        titles = [
            h for way in DIRECTIONS for h in heads("G kN|Q kN|Q_up kN", f"Floor, along {way}")
        ]
        titles += heads("G_c kN|Q_c kN|Q_c,up kN", "From the top")
        write_table(
            sheet, "What continuity adds", ["Column", "Below", *titles], rows, "", True, False
        )

    def _work_one(self, sheet: SheetWriter) -> None:
        spans = (
            (level, span, ends)
            for level in dict.fromkeys(self.gravity.values())
            for span, ends in enumerate(solve_under(level, "permanent").end_moments)
            if not any(level.frame.free_ends(span))
        )
        level, span, (left, right) = max(spans, key=lambda each: round(abs(sum(each[2])), 6))
        sheet.note(
            f"For example, span {level.frame.end_name(span)} of {link(level.address)}, under "
            f"{sym('G_k')}. Moments are clockwise on the beam."
        )
        operands = Value("M_left", left, "kNm"), Value("M_right", right, "kNm")
        length = given("L", level.frame.beams[span].length, "m")
        sheet.step("Moved to its right end", columns.continuity_shear, *operands, length)
