"""Follows a member's load down to the ground, by the supports of the hand calculation."""

from collections.abc import Iterator, Sequence

from calcs.analysis.whole.load_path import passed_up
from calcs.sheets.building.solved import Solved
from calcs.sheets.design.outcomes import Outcome
from calcs.structure.geometry import overlap
from calcs.structure.model import Lift
from calcs.structure.plan import Beam, Joint
from calcs.workbench.results import Data, title_of


class _Path:
    def __init__(self, solved: Solved, members: Sequence[Outcome]) -> None:
        self.solved, self.members, self.layouts = solved, members, solved.columns.layouts
        self.uprights = {
            Lift(each.part.name, each.level): each
            for each in members
            if each.kind in ("column", "wall")
        }

    def _spans(self, beam: Beam, level: str) -> Iterator[Outcome]:
        spans = (each for each in self.members if each.kind == "beam" and each.level == level)
        return (each for each in spans if each.part.beam is beam)

    def _at_joint(self, beam: Beam, joint: Joint, level: str) -> list[Outcome]:
        if beam.is_wall:
            return [self.uprights[Lift(beam.name, level)]]
        number = beam.joints.index(joint)
        return [s for s in self._spans(beam, level) if s.part.first <= number <= s.part.last]

    def _under_span(self, each: Outcome) -> Iterator[Outcome]:
        span, carriers = each.part, self.layouts.at(each.level).path.carriers
        for joint in (joint for joint, held in zip(span.joints, span.held, strict=True) if held):
            if joint.column:
                yield self.uprights[Lift(joint.column, each.level)]
                continue
            carrier = carriers.get((span.beam, joint))
            for beam in [carrier] if carrier else (b for b in joint.beams if b is not span.beam):
                yield from self._at_joint(beam, joint, each.level)

    def _under_upright(self, each: Outcome) -> Iterator[Outcome]:
        name, below = each.part.name, self.layouts.structure.below(each.level)
        if not below:
            yield from (m for m in self.members if m.kind == "foundation" and m.part.name == name)
        elif name in below.columns:
            yield self.uprights[Lift(name, below.level)]
        else:
            joint = below.plan.at_column[name]
            for beam in joint.beams:
                yield from self._at_joint(beam, joint, below.level)

    def _under_stair(self, each: Outcome) -> Iterator[Outcome]:
        stair = each.part
        halves = (half.above for half in stair.half_beams)
        for rest in (*stair.foot, *stair.head, *stair.on_walls, *halves):
            if rest.beam.is_wall:
                yield self.uprights[Lift(rest.beam.name, rest.level)]
            spans = self._spans(rest.beam, rest.level)
            yield from (span for span in spans if overlap(span.part.extent, rest.extent))

    def under(self, each: Outcome) -> Iterator[Outcome]:
        if each.kind == "slab":
            for beam, bearing in (rest for edge in each.part.edges for rest in edge.rests):
                if beam.is_wall:
                    yield self.uprights[Lift(beam.name, each.level)]
                spans = self._spans(beam, each.level)
                yield from (span for span in spans if overlap(span.part.extent, bearing.extent))
        elif each.kind == "stair":
            yield from self._under_stair(each)
        elif each.kind == "beam":
            yield from self._under_span(each)
        elif each.kind != "foundation":
            yield from self._under_upright(each)

    def load(self, each: Outcome) -> str:
        if each.kind in ("column", "wall"):
            carried = self.solved.columns.loads[Lift(each.part.name, each.level)].carried
            return f"At its foot, by the take-down: G {carried.G:.1f}, Q {carried.Q:.1f} kN"
        if each.kind != "beam":
            return ""
        span, gravity = each.part, self.solved.columns.whole.gravity
        ends = (
            (name, *passed_up(gravity, each.level, span.beam, joint))
            for name, joint, held in zip(span.ends, span.joints, span.held, strict=True)
            if held
        )
        said = "; ".join(f"on {name} G {G:.1f}, Q {Q:.1f}" for name, G, Q in ends)
        return f"The whole run's reactions: {said} kN"


def to_the_ground(start: Outcome, solved: Solved, members: Sequence[Outcome]) -> list[Data]:
    """Each member comes once, after one that bears on it."""
    path, reached = _Path(solved, members), [start]
    for each in reached:
        reached += [under for under in dict.fromkeys(path.under(each)) if under not in reached]
    return [
        {"id": members.index(each), "title": title_of(each), "load": path.load(each)}
        for each in reached
    ]
