"""Each member of a building, with its place in plan and how it has fared."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from calcs.analysis.layouts import Layouts
from calcs.record.trial import Trial, Verdict
from calcs.sheets.design.designed import Designed
from calcs.structure.geometry import XY
from calcs.structure.model import Lift, Structure

Kind = Literal["slab", "stair", "beam", "column", "wall", "foundation"]


@dataclass(frozen=True, eq=False)
class Outcome:
    kind: Kind
    name: str
    """As its sheet's addresses have it, such as `beam X1 A-B`."""
    level: str
    points: Sequence[XY]
    """A beam's two ends, or the outline of anything else."""
    part: Any
    """Its slab, stair, span or column in the structure."""
    designed: Any = None
    """None if the building is not designed, or this part is left to others."""
    clash: Trial[bool] | None = None
    """Of a foundation that overlaps another."""
    too_shallow: Sequence["Outcome"] = ()
    """The beams in which a column's or a wall's bars cannot be anchored."""

    @property
    def trials(self) -> Sequence[Trial[Any]]:
        return [*self.designed.trials, *filter(None, [self.clash])] if self.designed else ()

    @cached_property
    def failures(self) -> list[Verdict]:
        failed = (trial for trial in self.trials if not trial.passed)
        return [verdict for trial in failed for verdict in trial.verdicts if not verdict.passed]

    @property
    def to_enlarge(self) -> list["Outcome"]:
        """For it to pass. A larger column would anchor its bars no better."""
        if not self.too_shallow:
            return [self]
        others = (
            trial for trial in self.trials if trial not in _anchorages(self.designed).values()
        )
        return [*self.too_shallow, *[self] * any(not trial.passed for trial in others)]

    @property
    def used(self) -> float:
        """Infinite if any check fails, even one of detailing."""
        if self.failures:
            return math.inf
        return min(max((trial.utilisation for trial in self.trials), default=0.0), 1.0)


def _anchorages(designed: Any) -> dict[str, Trial[Any] | None]:
    """In beams, of a storey of a column or a wall."""
    splice = getattr(designed, "splice", None)
    return {"top": designed.head, "foot": splice.in_beam if splice else None}


def _too_shallow(
    structure: Structure, lift: Lift, designed: Any, floors: Sequence[Outcome]
) -> list[Outcome]:
    found, below = [], structure.below(lift.level)
    for end, trial in _anchorages(designed).items() if designed else ():
        if trial and not trial.passed:
            is_top = end == "top"
            level = below.level if below and not is_top else lift.level
            beams = [
                each
                for each in floors
                if (each.kind, each.level) == ("beam", level)
                and any(
                    lift.column in (joint.column, joint.standing, *(w.name for w in joint.walls))
                    for joint in each.part.beam.joints[each.part.first : each.part.last + 1]
                )
            ]
            depth = (min if is_top else max)((each.part.section.h for each in beams), default=0)
            found += [each for each in beams if each.part.section.h == depth]
    return found


def _floors(layouts: Layouts, designed: Designed | None) -> Iterator[Outcome]:
    placed = designed.beams.every if designed else ()
    spans = {(beam.level, beam.line, beam.name): beam.span for beam in placed}
    for level in layouts.structure.levels:
        layout = layouts.at(level)
        marks = designed.slabs.places.get(level, {}) if designed else {}
        for slab in (slab for slab in layout.plan.slabs if slab.deck):
            panel = (
                designed.slabs.marks[marks[slab.name]] if designed and slab.name in marks else None
            )
            yield Outcome("slab", f"slab {slab.name}", level, slab.outline, slab, panel)
        for member in layout.members:
            span = spans.get((level, member.line, member.where))
            name = f"beam {member.line} {member.where}"
            yield Outcome("beam", name, level, member.in_plan, member, span)
    for part in designed.stairs if designed else ():
        for stair in part.alike:
            name = f"stair {stair.entry.name}" + f", {part.name.lower()}" * bool(part.path)
            yield Outcome("stair", name, stair.storey.level, stair.void.outline, stair, part)


def _uprights(
    layouts: Layouts, designed: Designed | None, floors: Sequence[Outcome]
) -> Iterator[Outcome]:
    structure = layouts.structure
    found: dict[Lift, object] = dict(designed.walls) if designed else {}
    for names, lifts in designed.stacks if designed else ():
        found |= {Lift(name, lift.level): lift for name in names for lift in lifts}
    for lift in (lift for lifts in structure.stacks.values() for lift in lifts):
        column = structure.column(lift)
        kind: Kind = "wall" if column.is_wall else "column"
        name = f"{kind} {column.name}"
        own = found.get(lift)
        beams = _too_shallow(structure, lift, own, floors)
        yield Outcome(kind, name, lift.level, column.outline, column, own, too_shallow=beams)


def _foundations(layouts: Layouts, designed: Designed) -> Iterator[Outcome]:
    """Each has the outline of what stands on it."""
    lowest = layouts.structure.storeys[0]
    every: list[tuple[str, list[str], object]] = [
        ("pad", p.names, p.designed) for p in designed.pads
    ]
    every += [("base", each.names, each.base) for each in designed.bases]
    for what, names, base in every:
        for column in (lowest.columns[name] for name in names):
            name = f"{what} {column.name}"
            clash = designed.clashes.get(column.name)
            yield Outcome("foundation", name, lowest.level, column.outline, column, base, clash)


def outcomes(layouts: Layouts, designed: Designed | None) -> list[Outcome]:
    floors = list(_floors(layouts, designed))
    found = [*floors, *_uprights(layouts, designed, floors)]
    return found + list(_foundations(layouts, designed) if designed else ())
