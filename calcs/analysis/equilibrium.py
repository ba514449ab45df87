"""Static equilibrium: what lifts each support of a beam, and what holds it down."""

from collections.abc import Sequence
from typing import NamedTuple

from calcs.analysis.hand.envelope import Case
from calcs.analysis.hand.span import Span
from calcs.analysis.model import SubFrame
from calcs.analysis.stiffness import SubFrameSolver
from calcs.codes import en1990
from calcs.loading.span_loads import SpanLoads


class Lifting(NamedTuple):
    """Characteristic parts of a reaction, each positive."""

    G_stb: float
    G_dst: float
    Q_dst: float

    @property
    def least(self) -> float:
        G = en1990.EQU_G_INF * self.G_stb - en1990.EQU_G_SUP * self.G_dst
        return G - en1990.EQU_Q * self.Q_dst


def at_supports(frame: SubFrame, spans: Sequence[SpanLoads]) -> dict[int, Lifting]:
    """Each load is solved by itself. One that is factored already counts only where it lifts."""
    solver = SubFrameSolver(frame)
    sums = {n: [0.0, 0.0, 0.0] for n, joint in enumerate(frame.joints) if joint.support != "free"}
    for loaded, span in enumerate(spans):
        for item in span.items:
            own = item.shape.loads(item.value.magnitude, span.length)
            loads = [own if number == loaded else () for number in range(len(spans))]
            moments = solver.solve(loads).end_moments
            solved = {
                i: Span(beam.length, loads[i], moments[i], frame.free_ends(i))
                for i, beam in enumerate(frame.beams)
            }
            for joint, parts in sums.items():
                R = Case("", solved).reaction(joint)
                if item.action == "permanent":
                    parts[R < 0] += abs(R)
                else:
                    parts[2] += max(-R, 0) / (en1990.EQU_Q if item.action == "design" else 1)
    return {joint: Lifting(*parts) for joint, parts in sums.items()}
