"""The members and characteristic loads of a sub-frame, from the building or typed alone."""

from collections.abc import Sequence

from calcs.analysis.model import Beam, Column, Joint, Profile, SubFrame
from calcs.design.beams.flanges import effective_width, flange_room
from calcs.loading.span_loads import SpanLoads, add_up, self_weight, typed_items
from calcs.project.fields import Section
from calcs.project.subframe import ColumnSpec, JointSpec, SubframeSpec
from calcs.record.values import Value
from calcs.record.writer import SheetWriter
from calcs.sheets.loads.load_table import write_load_table
from calcs.structure.spans import Member


def with_slab_flanges(sheet: SheetWriter, frame: SubFrame, members: Sequence[Member]) -> SubFrame:
    mains = [member for member in members if member.kind == "main"]
    beams = []
    for beam, member in zip(frame.beams, members, strict=True):
        (b, h, _, _), slab, widths = beam.profile, member.slab_depth, flange_room(member)
        if not widths:
            sheet.note(
                f"Beam {member.name} is taken as rectangular: it hogs throughout, or has no slab "
                "all along a side."
            )
        elif slab >= h or min(widths) <= b:
            sheet.warn(f"Beam {member.name} has no room for a flange, and is taken as rectangular.")
        else:
            ends = mains[0], mains[-1]
            kind = "single" if len(mains) == 1 else "end" if member in ends else "interior"
            with sheet.like("flange", kind):
                width, _ = effective_width(sheet, member.name, beam, kind, widths)
            beam = Beam(beam.length, Profile(b, h, width.magnitude / 1000, slab))
        beams.append(beam)
    return SubFrame(frame.joints, tuple(beams))


def typed_frame(spec: SubframeSpec) -> SubFrame:
    beams = []
    for span in spec.spans:
        section, flange = span.section or spec.section, span.flange or spec.flange
        assert section is not None
        outstand = (flange.width, flange.thickness) if flange else (0.0, 0.0)
        beams.append(Beam(span.length, Profile(*section, *outstand)))
    return SubFrame(tuple(map(_joint, spec.joints)), tuple(beams))


def _joint(spec: JointSpec) -> Joint:
    def column(typed: ColumnSpec | None) -> Column | None:
        if typed is None:
            return None
        return Column(typed.height, Profile(*typed.section), typed.far_end == "pinned")

    support = spec.support if spec.support in ("fixed", "free") else "held"
    return Joint(spec.name, support, column(spec.above), column(spec.below))


def typed_loads(
    sheet: SheetWriter, spec: SubframeSpec, frame: SubFrame, concrete: Value
) -> list[SpanLoads]:
    spans = []
    for number, (typed, beam) in enumerate(zip(spec.spans, frame.beams, strict=True)):
        name, items = frame.end_name(number), []
        for load in spec.loads + typed.loads:
            with sheet.like("load", load.action, load.area, load.width, load.wall, load.height):
                items += typed_items(sheet, load, name, beam.length)
        if spec.self_weight_rule != "none":
            with sheet.like("self-weight", beam.profile):
                items += self_weight(sheet, name, Section(*beam.profile[:2]), spec.slab, concrete)
        spans.append(add_up(sheet, name, beam.length, items))
    with sheet.at("summary"):
        write_load_table(sheet, spans)
    if not any(item.value.magnitude for span in spans for item in span.items):
        sheet.warn("No span carries any load; check 'loads' and 'self_weight'.")
    return spans
