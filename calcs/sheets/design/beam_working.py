"""The working and the warnings of a sheet of beams."""

from collections.abc import Sequence
from contextlib import nullcontext
from itertools import pairwise

from calcs.codes.concrete import bending as code
from calcs.design.beams.demands import DEEP_BEAM, ENDS
from calcs.design.beams.span import DesignedSpan
from calcs.detailing.beams import GREATEST_CRANK
from calcs.record.text import sym
from calcs.record.values import Value
from calcs.record.writer import SheetWriter
from calcs.sheets.design.beam_tables import PLACES, Run, write_tables
from calcs.sheets.design.tabulate import (
    present,
)


def describe(sheet: SheetWriter) -> None:
    sheet.note(
        "Each half of a span's top is designed for its greatest hogging, and the bottom for the "
        "greatest sagging. Moments and shears are at the centre lines of the supports, with "
        "nothing taken off for their width. Where a beam hogs, its least steel counts any flange. "
        "Compression along a beam is left out, and so is any torsion that equilibrium does not "
        "need."
    )
    sheet.note(
        "Top bars are the same on both sides of a support, and lap beside lighter ones where the "
        "envelope allows; of one size, the fewer run on, and so do the lighter where they would "
        "meet. Bottom bars run the whole span. At an inner support they are cranked over the next "
        "span's and lapped, so they are taken there to lie a diameter higher. Where they would "
        "meet a crossing beam's, they rise over those of a beam that carries them, or along y over "
        "those along x. At an end support, both are anchored for the force that they have. "
        f"In the bottom, that is from the greatest sagging within {sym('a_l')} of its centre, with "
        f"{sym('a_l')} taken on the whole depth {sym('h')}."
    )


def write_runs(sheet: SheetWriter, runs: Sequence[Run], cover: Value, tabulates: bool) -> None:
    every = [(run, span) for run in runs for span in run.spans]
    every.sort(
        key=lambda pair: -round(max(M.magnitude for M in pair[1].demand.moments.values()), 6)
    )
    if raised := sorted({span.web.cover.magnitude for _, span in every} - {cover.magnitude}):
        covers = " or ".join(f"{each:g}" for each in raised)
        with sheet.at("summary"):
            sheet.note(f"Where fire needs it, the cover is raised to {covers} mm.")
    sheet.heading("Working")
    for run, span in every:
        alike = run.members[span.demand.number] if run.members else ()
        with sheet.about(alike, run.subject(span)) if alike else nullcontext():
            _work(sheet, run, span)
    sheet.heading("All the spans")
    _warn(sheet, every)
    if tabulates:
        write_tables(sheet, runs)


def _work(sheet: SheetWriter, run: Run, span: DesignedSpan) -> None:
    subject, demand = run.subject(span), span.demand
    present(sheet, run.service, "Load in service" + f", {run.where}" * bool(run.where), "service")
    if span.is_flanged and demand.outstands:
        present(sheet, demand.outstands, f"{subject}: flange", "flange")
    if demand.tension_width:
        present(sheet, demand.tension_width, f"{subject}: flange in tension", "tension flange")
    if span.twist:
        present(sheet, span.twist, f"{subject}, torsion", "torsion")
    by_size = sorted(
        span.faces, key=lambda p: (p != "bottom", -round(demand.moments[p].magnitude, 6))
    )
    for position in by_size:
        found = (trial := span.faces[position]).found
        is_plain = found.needed.form == "singly reinforced" and not (
            found.slenderness and demand.root
        )
        form = "plain" if is_plain else (found.needed.form, bool(demand.root))
        present(
            sheet,
            trial,
            f"{subject}, {PLACES[position]}",
            "face",
            form,
            bool(found.for_ductility and not found.needed.A_s2),
            bool(span.twist),
        )
    for position, placed in span.placed.items():
        anchors = placed.found.anchors.values()
        kinds = [position == "bottom", any(anchor.leg for anchor in anchors)]
        # A straight top bar's working is the start of a bent one's.
        kind = ("placing", *kinds) if anchors and any(kinds) else ()
        present(sheet, placed, f"{subject}, {PLACES[position]}: placing", *kind)
    if span.is_flanged and span.flange_shear:
        present(sheet, span.flange_shear, f"{subject}, flange to web", "flange shear")
    for zone in sorted(span.zones, key=lambda zone: -round(zone.trial.found.V.magnitude, 6)):
        is_steep = not zone.trial.found.cot.address
        present(
            sheet, zone.trial, f"{subject}, links, {zone.name}", "links", is_steep, bool(span.twist)
        )
    if span.side_bars:
        present(sheet, span.side_bars, f"{subject}, mesh in its sides", "side bars")
    for position, cutoff in span.cutoffs.items():
        present(sheet, cutoff, f"{subject}, {PLACES[position]}: length", "cut-off")
    if span.overlap:
        present(sheet, span.overlap, f"{subject}, top bars that meet", "overlap")
    for hanger in span.hangers:
        present(sheet, hanger, f"{subject}, hanger links at {hanger.found.at}", "hanger")
    if span.fire:
        present(sheet, span.fire, subject, "fire", title=f"{subject}, fire")


def _warn(sheet: SheetWriter, every: Sequence[tuple[Run, DesignedSpan]]) -> None:
    demands = [span.demand for _, span in every]
    if any(each.h.magnitude >= code.SIDE_BARS_FROM for each in demands):
        sheet.warn(SIDE_BARS, unchecked="side bars")
    for run, span in every:
        each, h = span.demand, span.demand.h.magnitude / 1000
        beam = " of " + " ".join(run.members[each.number][0][0].split()[:2]) if run.members else ""
        warning = too_deep(f"Span {each.name}{beam}", each.length, h, bool(each.root))
        if each.couples:
            sheet.note(
                f"Span {each.name} is a deep beam between two walls. It is a truss with struts at "
                "45°, whose top and bottom bars run the whole span, and it has a mesh in each side."
            )
        elif warning:
            sheet.warn(warning, unchecked="deep beams and corbels")
    if any(
        stops and each.length is None
        for d in demands
        for stops, each in zip(d.stops, d.supports, strict=True)
    ):
        sheet.note(
            "The size of an end support is not known, so the bars' room in it is not checked."
        )
        sheet.leaves("anchorage in a support of unknown size")
    if any(span.largest_lapped >= code.LAP_LINKS_FROM for _, span in every):
        sheet.note(f"Laps of H{code.LAP_LINKS_FROM} or more need links of their own (8.7.4.1).")
        sheet.leaves("links at the laps of large bars in beams")
    if any(
        abs(one.demand.h.magnitude - other.demand.h.magnitude) > GREATEST_CRANK
        for run, _ in every
        for one, other in pairwise(run.spans)
    ):
        sheet.note(
            "Where the soffit steps at a support, the bottom bars cannot be cranked and lapped. "
            "The deeper ones are turned up in the support, and their anchorage is not checked."
        )
        sheet.leaves("anchorage of bottom bars where a beam's depth changes")
    for _, span in every:
        if any(
            stops and span.faces[p].found.needed.A_s2
            for p, stops in zip(ENDS, span.demand.stops, strict=True)
        ):
            sheet.leaves("anchorage of compression bars in an end support")
        for end, position in enumerate(ENDS):
            own = span.demand.given.get(position)
            if own and position in span.faces and own != (used := span.faces[position].found.bars):
                sheet.warn(
                    f"Span {span.demand.name} is given {own} at its {('left', 'right')[end]} end, "
                    f"and the next span {used}. The heavier are used on both sides."
                )


def too_deep(name: str, length: float, h: float, is_cantilever: bool) -> str:
    """A cantilever is half of a span twice as long."""
    if length * (1 + is_cantilever) >= DEEP_BEAM * h:
        return ""
    return (
        f"{name} is a {'corbel' if is_cantilever else 'deep beam'}, for which this design does "
        "not hold. Check it by a strut-and-tie model."
    )


SIDE_BARS = (
    f"A beam {code.SIDE_BARS_FROM} mm deep or more needs bars in its sides (7.3.3), which are not "
    "designed."
)
