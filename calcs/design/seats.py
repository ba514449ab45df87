"""What a building's columns put on their foundations, with like ones taken together."""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from calcs.analysis.column_cases import FootCase
from calcs.analysis.foundations import Foot
from calcs.design.columns.splices import steel_at_foot
from calcs.design.columns.stacks import Stack
from calcs.design.materials import Materials
from calcs.design.pads.loads import Seat
from calcs.record.values import Value, given
from calcs.structure.geometry import XY, dot, left_of
from calcs.structure.model import Column

_FEET = "foundations"
"""The sheet of their loads."""
_KEYS = "size", "size_x", "size_y", "thickness", "bars", "piles", "spacing"


def given_for(*columns: Column) -> dict[str, Any]:
    """Of two entries, the later holds."""
    found = dict.fromkeys(_KEYS)
    for entry in sorted((e for column in columns for e in column.pads), key=lambda e: e.line()):
        found |= {key: getattr(entry, key) for key in found if entry.given(key)}
    return found


def telling(by_column: Mapping[str, Sequence[FootCase]]) -> list[FootCase]:
    """A case cannot govern if one is heavier and one lighter, and each tips the pad as much."""
    first = next(iter(by_column))
    names = [name for name, own in by_column.items() for _ in own]
    cases = [case for own in by_column.values() for case in own]
    N = np.round([case.N for case in cases], 4)
    sideways = np.fromiter(chain.from_iterable(case.M + case.H for case in cases), float)
    M, H = sideways.reshape(-1, 2, 2).swapaxes(0, 1)
    tipping = np.abs(M[:, :, None] + H[:, :, None] * (0.2, 2.5)).reshape(-1, 4).round(4)
    kept = set()
    for forces in (np.column_stack([N, tipping]), np.column_stack([-N, tipping])):
        # No case covers the first in this order, which is kept. All that it covers are dropped.
        left = np.lexsort(-forces.T)
        while len(left):
            kept.add(int(left[0]))
            left = left[(forces[left] > forces[left[0]]).any(axis=1)]
    return [
        cases[i] if names[i] == first else cases[i]._replace(name=f"{cases[i].name} at {names[i]}")
        for i in sorted(kept)
    ]


def permanent_and_variable(feet: Sequence[Foot]) -> tuple[Value, Value]:
    G, Q = (
        Value(symbol, sum(abs(foot.actions[symbol]["N"]) for foot in feet), "kN", _FEET)
        for symbol in ("G_k", "Q_k")
    )
    return G, Q


def seat_of(alike: Sequence[Foot], stack: Stack | None, ground: Seat, mat: Materials) -> Seat:
    """`ground` has what does not depend on the columns. With no `stack`, there are no starters."""
    G, Q = (
        Value(symbol, max(abs(foot.actions[symbol]["N"]) for foot in alike), "kN", _FEET)
        for symbol in ("G_k", "Q_k")
    )
    x, y = alike[0].column.on_its_base
    starters = None
    if stack:
        lowest = stack.lifts[0]
        needed = steel_at_foot(mat, lowest.column, on_starters=bool(lowest.splice))
        starters = lowest.column.section.found.cage.bars, needed
    return ground._replace(
        column=(given("c_x", x, "m"), given("c_y", y, "m")),
        service=telling({foot.column.name: foot.service for foot in alike}),
        design=telling({foot.column.name: foot.design for foot in alike}),
        G=G,
        Q=Q,
        starters=starters,
    )


def on_ground(allowed: Value, cover: Value, friction: Value | None = None) -> Seat:
    """A seat that has nothing on it yet."""
    nil = given("", 0)
    return Seat((nil, nil), (), (), nil, nil, allowed, cover, None, friction)


def turned(case: FootCase, own_x: XY, new_x: XY) -> FootCase:
    """From a column's own axes to others."""
    cos, sin = dot(own_x, new_x), dot(own_x, left_of(new_x))

    def turn(x: float, y: float) -> XY:
        return round(x * cos - y * sin, 9) + 0.0, round(x * sin + y * cos, 9) + 0.0

    return case._replace(M=turn(*case.M), H=turn(*case.H))


def together(name: str, cases: Sequence[FootCase], places: Sequence[XY]) -> FootCase:
    """Their resultant, about the point from which their places are measured."""
    M_x, M_y = (
        round(sum(case.M[i] + case.N * at[i] for case, at in zip(cases, places, strict=True)), 6)
        for i in (0, 1)
    )
    H_x, H_y = (round(sum(case.H[i] for case in cases), 6) + 0.0 for i in (0, 1))
    return FootCase(name, sum(case.N for case in cases), (M_x + 0.0, M_y + 0.0), (H_x, H_y))
