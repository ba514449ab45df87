"""What a beam gains when the slab behind it holds a cantilever slab's moment."""

from collections.abc import Sequence

from calcs.codes import mechanics
from calcs.loading import panels, placing, through_slabs
from calcs.loading.span_loads import LoadItem
from calcs.record.text import sym
from calcs.record.values import given
from calcs.record.writer import SheetWriter
from calcs.sheets.job import Job
from calcs.sheets.loads.floor import floor_loads
from calcs.structure.plan import Slab
from calcs.structure.spans import Member


def back_span_items(
    sheet: SheetWriter, member: Member, at_edge: Sequence[tuple[Slab, LoadItem]], job: Job
) -> list[LoadItem]:
    """The moment over the back span. The relief at that span's far end is not counted on."""
    found = []
    for hung in (bearing for bearing in member.bearings if bearing.slab.root):
        assert hung.slab.deck
        if through_slabs.unbacked(hung.slab):
            sheet.note(
                f"Where {hung.slab.name} has no slab behind it, its moment twists the beam. That "
                "is in the whole solution, and not in the sub-frame."
            )
            if not job.file.whole:
                sheet.leaves("torsion under a cantilever slab")
        if not hung.edge.beyond:
            continue
        a = given("a", hung.slab.across(hung.edge), "m")
        spans = [strip.span for strip in through_slabs.back_strips(hung.slab)]
        typed = [b.slab.across(b.edge) for b, _ in hung.edge.beyond if not b.slab.irregular]
        l = given("l", min([*typed, *(round(span, 3) for span in spans)]), "m")
        label = (
            f"On {member.name}: the moment of a cantilever slab of length {sym('a')}, over the "
            f"span {sym('l')} of the slab behind"
        )
        loads = zip(panels.ACTIONS, "gq", floor_loads(hung.slab.deck, job), strict=True)
        if shape := placing.on_span(member, *hung.extent):
            for action, letter, load in loads:
                with sheet.like(
                    "back span", sheet.id, letter, load.magnitude, a.magnitude, l.magnitude
                ):
                    size = sheet.step(
                        label, mechanics.back_span_reaction, load, a, l, symbol=f"{letter}_b"
                    )
                found.append(LoadItem("Back span", action, shape, size))
        for item in (item for slab, item in at_edge if slab is hung.slab):
            formula = (
                mechanics.levered_force if item.shape.kind == "point" else mechanics.levered_load
            )
            size = sheet.step(
                f"The same, for the moment of: {item.name}", formula, item.value, a, l
            )
            found.append(item._replace(name=f"{item.name}, back span", value=size))
    return found
