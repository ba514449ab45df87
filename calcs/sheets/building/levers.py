"""A cantilever's moment, as the pair of column forces that holds it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcs.project.grid import Cell
from calcs.project.layout import Layout, Member, Slab
from calcs.record import blocks
from calcs.record.blocks import Head
from calcs.record.text import sym
from calcs.record.values import amount, metres
from calcs.record.writer import SheetWriter
from calcs.sheets.job import Job
from calcs.sheets.loads.beams import beam_loads
from calcs.sheets.loads.floor import floor_loads
from calcs.sheets.loads.likeness import Place
from calcs.sheets.loads.reactions import Lump, Weight, total


class Lever(NamedTuple):
    name: str
    moment: Weight
    """About its root, in kNm."""
    root: Cell
    back: Cell
    arm: float

    @property
    def force(self) -> Weight:
        """Added to the column at the root, and taken from the one behind."""
        return self.moment.times(1 / self.arm)


def levers(layout: Layout, level: str, job: Job) -> Iterator[Lever]:
    for line, members in layout.frames.items():
        lumps = beam_loads(Place(line, level), "downstand", job).lumps
        for member, own in zip(members, lumps, strict=True):
            if member.kind == "cantilever":
                root = int(member.columns[0] is None)
                arms = (abs(lump.at - root * member.length) for lump in own)
                moment = total(lump.weight.times(arm) for lump, arm in zip(own, arms, strict=True))
                yield _held(
                    f"Beam {member.name} on {line}", moment, members, member.ends[root], root
                )
            for slab, edge, _ in member.bearings:
                if slab.root:
                    for name, moment in zip(
                        member.ends, _slab_moments(slab, member, own, job), strict=True
                    ):
                        yield _held(slab.name, moment, layout.frames[name], line, edge[1])


def _slab_moments(slab: Slab, beam: Member, lumps: Sequence[Lump], job: Job) -> list[Weight]:
    """What the frames at the two ends of its beam take."""
    assert slab.deck
    g_k, q_k = floor_loads(slab.deck, job)
    reach = slab.area / beam.length
    own = Weight(g_k.magnitude, {slab.deck.floor: q_k.magnitude}).times(slab.area * reach / 2)
    parts = [(own, 0.5)]
    parts += [(lump.weight.times(reach), lump.at / beam.length) for lump in lumps if lump.at_edge]
    return [total(M.times(t if end else 1 - t) for M, t in parts) for end in (0, 1)]


def _held(name: str, moment: Weight, frame: Sequence[Member], root: str, on_left: int) -> Lever:
    """By the span that runs back from the root. `on_left` is 1 if the cantilever is before it."""
    end = 1 - on_left
    span = next(member for member in frame if member.kind == "main" and member.ends[end] == root)
    near, far = span.columns[end], span.columns[on_left]
    assert near and far
    return Lever(name, moment, near, far, span.length)


def write_levers(sheet: SheetWriter, caption: str, found: Sequence[Lever], job: Job) -> None:
    name = job.building.grid.column_name
    rows: list[list[blocks.Cell]] = [
        [
            *(lever.name, name(lever.root), name(lever.back), metres(lever.arm)),
            *map(amount, (lever.moment.G, lever.force.G, lever.moment.Q, lever.force.Q)),
        ]
        for lever in found
    ]
    M, L = sym("M"), sym("L")
    heads = [
        Head(*head, action)
        for action in ("Permanent", "Variable")
        for head in ((M, "kNm"), (f"{M}/{L}", "kN"))
    ]
    sheet.table(
        caption,
        ["Cantilever", "Adds to", "Takes from", Head(L, "m"), *heads],
        rows,
        footnote=f"{M} is the moment of the cantilever's balanced "
        "loads about its root. A slab's is shared between the frames at its two ends.",
    )
