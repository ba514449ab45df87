"""Loads taken to the ends of simply supported spans, by moments."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from calcs.analysis.hand.span import resultants
from calcs.analysis.model import Couple
from calcs.loading.span_loads import LoadItem
from calcs.project.layout import Member
from calcs.record.blocks import Cell, Head
from calcs.record.text import sym
from calcs.record.values import amount
from calcs.record.writer import SheetWriter


@dataclass(frozen=True)
class Weight:
    """Characteristic. The variable part is kept by floor, as only some floors' can be reduced."""

    G: float = 0.0
    by_floor: Mapping[str, float] = field(default_factory=dict)

    @property
    def Q(self) -> float:
        return sum(self.by_floor.values())

    def times(self, part: float) -> "Weight":
        return Weight(part * self.G, {floor: part * Q for floor, Q in self.by_floor.items()})


NO_FLOOR = ""


def total(weights: Iterable[Weight]) -> Weight:
    G, by_floor = 0.0, Counter[str]()
    for weight in weights:
        G += weight.G
        by_floor.update(weight.by_floor)
    return Weight(G, dict(by_floor))


class Lump(NamedTuple):
    """A load's resultant."""

    name: str
    at: float
    weight: Weight
    area: float | None = None
    at_edge: bool = False
    """It stands at the far edge of a cantilever slab."""


def lumps_of(items: Iterable[LoadItem], length: float) -> list[Lump]:
    """The parts of one named load that have one shape become one."""
    found: dict[tuple[str, float], list[Weight]] = {}
    for item in items:
        loads = item.shape.loads(1.0, length)
        parts = [
            part for load in loads if not isinstance(load, Couple) for part in resultants(load)
        ]
        extent = sum(part.force for part in parts)
        at = sum(part.force * part.at for part in parts) / extent
        force = extent * item.value.magnitude
        weight = Weight(force) if item.action == "permanent" else Weight(0, {NO_FLOOR: force})
        found.setdefault((item.name, round(at, 9)), []).append(weight)
    return [Lump(name, at, total(weights)) for (name, at), weights in found.items()]


def _parts(member: Member, lump: Lump) -> tuple[float, float]:
    if member.kind == "cantilever":
        return float(bool(member.columns[0])), float(bool(member.columns[1]))
    return 1 - lump.at / member.length, lump.at / member.length


def write_reactions(
    sheet: SheetWriter, caption: str, spans: Sequence[tuple[Member, Sequence[Lump]]], footnote: str
) -> tuple[str, list[tuple[Weight, Weight]]]:
    """The table's address, and the load on each end of each span."""
    ends = []
    alike: dict[str, tuple[list[str], list[list[Cell]]]] = {}
    has_areas = any(lump.area is not None for _, lumps in spans for lump in lumps)
    for member, lumps in spans:
        shared = [[lump.weight.times(part) for part in _parts(member, lump)] for lump in lumps]
        left, right = (total(pair[end] for pair in shared) for end in (0, 1))
        ends.append((left, right))
        if not sheet.prints:
            continue
        rows: list[list[Cell]] = [
            [
                lump.name,
                *[None if lump.area is None else amount(lump.area, "m²", 3)] * has_areas,
                amount(lump.at, "m", 3),
                *_cells(lump.weight, *pair),
            ]
            for lump, pair in zip(lumps, shared, strict=True)
        ]
        rows.append(
            ["Total", *[None] * (1 + has_areas), *_cells(total([left, right]), left, right)]
        )
        alike.setdefault(repr(rows), ([], rows))[0].append(member.name)
    printed: list[list[Cell]] = []
    ruled, strong = [], []
    for names, rows in alike.values():
        ruled.append(len(printed))
        printed += [[None if i else ", ".join(names), *row] for i, row in enumerate(rows)]
        strong.append(len(printed) - 1)
    heads = [
        Head(text, "kN", action)
        for action in ("Permanent", "Variable")
        for text in (sym("W"), sym("R_left"), sym("R_right"))
    ]
    address = sheet.table(
        caption,
        ["Span", "Load", *[Head(sym("A"), "m²")] * has_areas, Head(sym("x"), "m"), *heads],
        printed,
        ruled=ruled,
        strong=strong,
        footnote=f"{sym('W')} acts at {sym('x')} from the left end, and {sym('R_right')} = "
        f"{sym('W')} {sym('x')}/{sym('L')}. {footnote}",
    )
    return address, ends


def _cells(*weights: Weight) -> list[Cell]:
    by_action = [weight.G for weight in weights], [weight.Q for weight in weights]
    return [
        amount(force, "kN") if any(forces) else None for forces in by_action for force in forces
    ]
