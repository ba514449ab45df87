"""What a beam gains when the slab behind it holds a cantilever slab's moment."""

from collections.abc import Sequence

from calcs.codes import mechanics
from calcs.loading import panels
from calcs.loading.span_loads import UNIFORM, LoadItem
from calcs.project.grid import other
from calcs.project.layout import Member
from calcs.record.text import sym
from calcs.record.values import given
from calcs.record.writer import SheetWriter
from calcs.sheets.job import Job
from calcs.sheets.loads.floor import floor_loads


def back_span_items(
    sheet: SheetWriter, member: Member, at_edge: Sequence[LoadItem], job: Job
) -> list[LoadItem]:
    """The moment over the back span. The relief at that span's far end is not counted on."""
    hung = next((bearing for bearing in member.bearings if bearing.slab.root), None)
    if hung is None:
        return []
    across = other(member.direction)
    behind = [b.slab.length(across) for b in member.bearings if b.side != hung.side]
    a, l = given("a", hung.slab.length(across), "m"), given("l", min(behind), "m")
    assert hung.slab.deck
    label = (
        f"On {member.name}: the moment of a cantilever slab of length {sym('a')}, over the span "
        f"{sym('l')} of the slab behind"
    )
    found = [
        LoadItem(
            "Back span",
            action,
            UNIFORM,
            sheet.step(label, mechanics.back_span_reaction, load, a, l, symbol=f"{letter}_b"),
        )
        for action, letter, load in zip(
            panels.ACTIONS, "gq", floor_loads(hung.slab.deck, job), strict=True
        )
    ]
    for item in at_edge:
        formula = mechanics.levered_force if item.shape.kind == "point" else mechanics.levered_load
        size = sheet.step(f"The same, for the moment of: {item.name}", formula, item.value, a, l)
        found.append(item._replace(name=f"{item.name}, back span", value=size))
    return found
