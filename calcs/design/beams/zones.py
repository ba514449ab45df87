"""Divides a span into lengths, each with one spacing of links."""

from calcs.design.beams.memo import Memo
from calcs.design.beams.span import STEP, DesignedSpan, Zone
from calcs.design.links import Linked, Shear
from calcs.record.trial import Trial
from calcs.record.values import Value

_LEAST_LINKS = 5
"""Ours: the fewest spaces that are worth a zone of their own."""


def link_zones(memo: Memo, span: DesignedSpan, held: int) -> list[Zone]:
    """`held` is the size of any compression bars."""
    demand, length = span.demand, span.demand.length
    d = min((trial.found.d for trial in span.faces.values()), key=lambda d: d.magnitude)
    own, twist = demand.given.get("links"), span.twist.found if span.twist else None

    def between(start: float, end: float) -> Trial[Linked]:
        V = Value("V_Ed", demand.forces.shear(start, end), "kN", demand.source)
        return memo.links(
            span.web,
            Shear(d, V, held, twist, bool(own), is_deep=demand.couples),
            own and own.spacing,
        )

    def least_length(trial: Trial[Linked]) -> float:
        return _LEAST_LINKS * trial.found.links.spacing / 1000

    def everywhere() -> list[Zone]:
        return [Zone("whole span", length, between(0, length))]

    if own or demand.root or twist or demand.couples:
        return everywhere()
    middle = between(length / 2 - 1e-6, length / 2 + 1e-6)
    # The shear at the middle is rounded, and must not pass itself.
    limit = max(middle.found.capacity * memo.mat.target, middle.found.V.magnitude + 1e-9)
    reaches = (demand.forces.reach("shear", length, limit, end, STEP) for end in (0, 1))
    halves = (0, length / 2), (length / 2, length)
    left, right = (
        reach and max(reach, least_length(between(*half)))
        for reach, half in zip(reaches, halves, strict=True)
    )
    if length - left - right < least_length(middle) - 1e-9:
        return everywhere()
    extents = {
        "left": (0, left),
        "middle": (left, length - right),
        "right": (length - right, length),
    }
    zones = [Zone(name, b - a, between(a, b)) for name, (a, b) in extents.items() if b - a > 1e-6]
    return zones if len({zone.trial.found.links for zone in zones}) > 1 else everywhere()
