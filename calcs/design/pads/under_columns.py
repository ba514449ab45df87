"""A pad under every column of a whole building, for the loads that are handed on."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from calcs.analysis.columns import FootCase
from calcs.analysis.foundations import Foot
from calcs.design.columns.splices import steel_at_foot
from calcs.design.columns.stacks import Stack
from calcs.design.materials import Materials, NoRoomError
from calcs.design.pads.loads import Seat
from calcs.design.pads.sizing import DesignedPad, design_pad
from calcs.project.grid import DIRECTIONS
from calcs.record.values import Value, given
from calcs.structure.geometry import dot, minus
from calcs.structure.model import Column


class PlacedPad(NamedTuple):
    names: list[str]
    designed: DesignedPad


def _given(column: Column) -> dict[str, Any]:
    found = dict.fromkeys(("size", "thickness", "bars"))
    for entry in column.pads:
        found |= {key: getattr(entry, key) for key in found if entry.given(key)}
    return found


def _telling(by_column: Mapping[str, Sequence[FootCase]]) -> list[FootCase]:
    """A case cannot govern if one is heavier and one lighter, and each tips the pad as much."""
    first = next(iter(by_column))
    cases = [
        case if name == first else case._replace(name=f"{case.name} at {name}")
        for name, own in by_column.items()
        for case in own
    ]
    N = np.round([case.N for case in cases], 4)
    tipping = np.abs(
        [[c.M[i] + c.H[i] * h for i in (0, 1) for h in (0.2, 2.5)] for c in cases]
    ).round(4)
    kept = set()
    for forces in (np.column_stack([N, tipping]), np.column_stack([-N, tipping])):
        _, distinct = np.unique(forces, axis=0, return_index=True)
        covers = (forces[distinct, None] >= forces[distinct]).all(axis=2)
        kept |= set(distinct[covers.sum(axis=0) == 1].tolist())
    return [cases[i] for i in sorted(kept)]


def design_pads(
    stacks: Sequence[Stack], feet: Mapping[str, Foot], allowed: Value, mat: Materials, line: int
) -> Iterator[PlacedPad]:
    """Like columns have like pads. `line` is that of `footings`."""
    for stack in stacks:
        groups: dict[str, list[Foot]] = {}
        for foot in (feet[name] for name in stack.names if name in feet):
            groups.setdefault(repr(_given(foot.column)), []).append(foot)
        for alike in groups.values():
            lowest = stack.lifts[0].column
            column, names = alike[0].column, [foot.column.name for foot in alike]
            G, Q = (
                Value(symbol, max(abs(foot.actions[symbol]["N"]) for foot in alike), "kN")
                for symbol in ("G_k", "Q_k")
            )
            seat = Seat(
                (given("c_x", column.size[0], "m"), given("c_y", column.size[1], "m")),
                _telling({foot.column.name: foot.service for foot in alike}),
                _telling({foot.column.name: foot.design for foot in alike}),
                *(G, Q, allowed, mat.covers["footing"]),
                (lowest.section.found.cage.bars, steel_at_foot(mat, lowest)),
            )
            try:
                yield PlacedPad(names, design_pad(mat, seat, **_given(column)))
            except NoRoomError:
                raise NoRoomError(f"the pad at {column.name}", line) from None


class Crowding(NamedTuple):
    """Of two pads, along the way in which they are most clear of each other."""

    ratio: float
    reach: float
    """Their half-widths."""
    apart: float
    names: tuple[str, str]


def most_crowded(placed: Sequence[PlacedPad], columns: Mapping[str, Column]) -> Crowding | None:
    sides = {
        name: [s.magnitude for s in each.pad.sides] for names, each in placed for name in names
    }

    def crowding(first: Column, second: Column) -> Crowding:
        found = []
        for way in (column.axis(axis) for column in (first, second) for axis in DIRECTIONS):
            apart = abs(dot(minus(first.at, second.at), way))
            reach = sum(
                side * abs(dot(column.axis(axis), way)) / 2
                for column in (first, second)
                for side, axis in zip(sides[column.name], DIRECTIONS, strict=True)
            )
            if apart > 1e-9:
                found.append(
                    Crowding(round(reach / apart, 9), reach, apart, (first.name, second.name))
                )
        return min(found)

    every = list(columns.values())
    places = np.array([column.at for column in every])
    nearest = (np.argsort(((places - at) ** 2).sum(axis=1), kind="stable")[1:13] for at in places)
    pairs = sorted(
        {(min(i, j), max(i, j)) for i, near in enumerate(nearest) for j in near.tolist()}
    )
    return max(
        (crowding(every[i], every[j]) for i, j in pairs), key=lambda c: c.ratio, default=None
    )
