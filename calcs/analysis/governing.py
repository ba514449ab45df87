"""The forces that govern each beam: the worse of the hand calculation and the whole solution."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import field
from functools import cached_property
from typing import NamedTuple

from calcs.analysis.hand.envelope import Case, Effect, Extreme, Kind, envelope
from calcs.analysis.model import SubFrame
from calcs.analysis.whole.along import Along, Envelopes, Force
from calcs.frozen import frozen
from calcs.loading.span_loads import SpanLoads
from calcs.structure.spans import Member

BEAM_FORCES: dict[str, tuple[Kind, int]] = {
    "hogging_left": ("hogging", 0),
    "hogging_middle": ("mid_hogging", 0),
    "hogging_right": ("hogging", 1),
    "sagging_left": ("end_sagging", 0),
    "sagging": ("sagging", 0),
    "sagging_right": ("end_sagging", 1),
    "shear_left": ("shear", 0),
    "shear_right": ("shear", 1),
}
NIL = 0.005


@frozen(eq=False)
class ByHand:
    """One run of beams. It has no cases if the hand method does not hold for it."""

    frame: SubFrame
    loads: Sequence[SpanLoads]
    address: str
    envelope: Mapping[Effect, Extreme] = field(default_factory=dict)
    """With every effect, even where it is nil."""
    patterns: Sequence[Case] = ()
    elastic: Sequence[Case] = ()
    """The patterns before redistribution, if there is any."""
    verticals: Mapping[str, Case] = field(default_factory=dict)
    """With all spans loaded, by their factors."""
    windy: Mapping[str, Case] = field(default_factory=dict)

    @property
    def cases(self) -> list[Case]:
        return [*self.windy.values(), *self.patterns]

    @cached_property
    def forces(self) -> list[list[Force | None]]:
        """For each span, in the order of `BEAM_FORCES`."""

        def force(effect: Effect) -> Force | None:
            found = self.envelope.get(effect)
            return Force(found.value, found.case.name) if found else None

        return [
            [force(Effect(kind, span, end)) for kind, end in BEAM_FORCES.values()]
            for span in range(len(self.loads))
        ]

    def eased_ends(self, span: int) -> tuple[bool, bool]:
        """Those whose hogging is redistributed."""
        if not self.elastic:
            return False, False
        before = envelope(self.elastic, whole=True)
        left, right = (Effect("hogging", span, end) for end in (0, 1))
        return (
            self.envelope[left].value < before[left].value - NIL,
            self.envelope[right].value < before[right].value - NIL,
        )


class Both(NamedTuple):
    hand: Force | None
    whole: Force
    less_is_worse: bool = False

    @property
    def is_whole(self) -> bool:
        sense = -1 if self.less_is_worse else 1
        return not self.hand or sense * (self.whole.value - self.hand.value) > 1e-6

    @property
    def used(self) -> Force:
        if self.hand and not self.is_whole:
            return self.hand
        return Force(self.whole.value, f"whole: {self.whole.case}")


@frozen(eq=False)
class RunForces:
    """One run of beams at one level."""

    members: Sequence[Member]
    level: str
    hand: ByHand
    whole: Sequence[Along]
    torques: Sequence[float]
    """In each span; or none, where equilibrium does not need them."""
    holds_caps: bool = False

    @cached_property
    def spans(self) -> list[dict[str, Both]]:
        """A cantilever has no hogging at its middle to tell of."""
        found = []
        for member, by_hand, along in zip(self.members, self.hand.forces, self.whole, strict=True):
            both = dict(zip(BEAM_FORCES, map(Both, by_hand, _of_whole(along)), strict=True))
            if member.kind == "cantilever":
                del both["hogging_middle"]
            found.append(both)
        return found


def _of_whole(along: Along) -> tuple[Force, ...]:
    """In the order of `BEAM_FORCES`."""
    hogging, sagging, shear = along.hogging, along.sagging, along.shear
    length = hogging.xs.item(-1)
    return (
        *(hogging.at(0.0), hogging.at(length / 2), hogging.at(length)),
        *(sagging.at(0.0), sagging.greatest, sagging.at(length)),
        *(shear.at(0.0), shear.at(length)),
    )


def run_forces(
    members: Sequence[Member],
    level: str,
    hand: ByHand,
    envelopes: Envelopes,
    redistribution: float,
    from_caps: Mapping[tuple[Member, str], Sequence[float]],
) -> RunForces:
    """The whole solution is redistributed at the same ends, by the same per cent."""
    whole = []
    for number, member in enumerate(members):
        along, (left, right) = envelopes.along(member, level), hand.eased_ends(number)
        part = redistribution / 100
        along = along.redistributed((part * left, part * right)) if left or right else along
        moments = from_caps.get((member, level))
        whole.append(along.with_end_moments(*moments) if moments else along)
    holds_caps = any((member, level) in from_caps for member in members)
    return RunForces(members, level, hand, whole, envelopes.torques(members, level), holds_caps)


def worst_of(group: Sequence[RunForces], span: int) -> dict[str, Both]:
    """Of runs that are designed as one."""

    def greatest(forces: Iterable[Force | None]) -> Force | None:
        return max(filter(None, forces), key=lambda force: round(force.value, 6), default=None)

    found = {}
    for key in group[0].spans[span]:
        each = [run.spans[span][key] for run in group]
        whole = greatest(both.whole for both in each)
        assert whole
        found[key] = Both(greatest(both.hand for both in each), whole)
    return found
