"""Each group of like beams in elevation, over its envelopes and with its sections."""

from collections.abc import Iterator, Sequence
from functools import partial

from calcs.design.beams.demands import ENDS, Position
from calcs.design.materials import Materials
from calcs.detailing.beam_links import hangers, side_bars
from calcs.detailing.beams import Anchor, PlacedRun, bars_at
from calcs.detailing.seats import narrowest, seats_of
from calcs.detailing.steel import STOCK, anchorage_of, lap_of
from calcs.record.drafting import RIGHT, Draft, Label, View
from calcs.record.text import series
from calcs.sheets.design import sketches
from calcs.sheets.design.beam_sheets import BeamGroup
from calcs.sheets.design.materials import materials_of
from calcs.sheets.drawings.beam_cages import cage, underside
from calcs.sheets.drawings.beam_diagrams import diagrams
from calcs.sheets.drawings.beam_strips import POINTS_IN_A_MM, Strip, cut_into_strips
from calcs.sheets.drawings.sections import drafted
from calcs.sheets.job import Job
from calcs.structure.spans import joint_names

_KEY = (
    "In all the elevations, lengths are in mm, and run from the centres of the supports. A call-up "
    "gives all the bars at its place: where top bars change with no lap, the fewer run on and are "
    f"counted in it. A mid-lap, at mid-span, keeps bars within {STOCK / 1000:g} m (our rule). A "
    "bottom lap is centred on its support, and is also long enough to anchor the bars past it for "
    "any sagging there. Links are written under the beam, and stop at the supports' faces; + marks "
    "hanger links. Like beams are drawn on their narrowest supports, with one section for each "
    "arrangement of bars. The hand calculation's envelope is the thin line, and the whole "
    "solution's is dashed. The heavy line is the resistance, stepped short of the top bars' ends "
    "by their lap and the shift for shear. Each pair of figures is design value/resistance."
)
_LARGE, _SMALL = 25, 50
"""The scales of the sections."""
_LETTER = 3.9
"""Points, for each letter."""


def draw_beams(groups: Sequence[BeamGroup], job: Job) -> None:
    for group in groups:
        sheet = job.sheet(group.sheet)
        with sheet.at("summary"):
            for draft in _drafts(group, job, (_KEY,) if group is groups[0] else ()):
                sheet.figure(draft.title, draft)


def _drafts(group: BeamGroup, job: Job, key: tuple[str, ...]) -> Iterator[Draft]:
    mat, first = materials_of(job), group.runs[0]
    seats = narrowest([seats_of(job.structure, run.members, run.level) for run in group.runs])
    run, names = PlacedRun(mat, group.designed.spans, seats), joint_names(first.members)
    sections = _sections(mat, run, names)
    widest = max(span.web.b.magnitude for span in run.spans)

    def room_at(scale: int) -> float:
        return sum(_width(view, POINTS_IN_A_MM * widest / scale) for view in sections)

    strips = cut_into_strips(run, room_at(_SMALL))
    is_roomy = strips[-1].spare >= room_at(_LARGE)

    def draft(strip: Strip) -> Draft:
        notes = list(_notes(strip, names))
        if any(joint_names(each.members) != names for each in group.runs):
            where = first.members[0].beam.where or first.members[0].line
            notes.append(f"Supports are named as for {where}.")
        part = f": supports {names[strip.joints[0]]} to {names[strip.joints[-1]]}"
        is_first, is_last = (strip.numbers == strips[end].numbers for end in (0, -1))
        true = partial(draft, strip._replace(stretch=1, scale=min(strip.scale, _SMALL)))
        return Draft(
            f"{group.title[0].upper()}{group.title[1:]}{part * (len(strips) > 1)}",
            "beams",
            (*cage(strip, names), *diagrams(strip, underside(strip))),
            sections if is_last else (),
            (*(notes if is_last else notes[:1]), *(key if is_first else ())),
            largest=strip.scale,
            details_tallest=130,
            details_largest=_LARGE if is_roomy else _SMALL,
            at_full_size=true if strip.stretch != 1 else None,
        )

    return map(draft, strips)


def _width(view: View, concrete: float) -> float:
    """In points, with its call-ups and its title."""
    texts = (item.text for item in view.items if isinstance(item, Label))
    letters = max(len(line) for text in texts for line in text.split("\n"))
    return max(concrete + _LETTER * letters + 12, _LETTER * len(view.title) + 6)


def _sections(mat: Materials, run: PlacedRun, names: Sequence[str]) -> tuple[View, ...]:
    """Each arrangement of bars, where it first occurs."""
    found: dict[object, View] = {}
    for number, span in enumerate(run.spans):
        web, bottom, sides = span.web, bars_at(span, "bottom"), max(side_bars(span), default=None)
        left, right = names[number : number + 2]
        places: dict[Position, str] = {
            ENDS[0]: f"Right of {left}",
            "top_middle": f"Mid {left}-{right}",
            ENDS[1]: f"Left of {right}",
        }
        for position, title in ((p, title) for p, title in places.items() if p in span.faces):
            top, b, h = bars_at(span, position), web.b.magnitude, web.h.magnitude
            counts = (tuple((e.number, e.others) for e in bars.layers) for bars in (top, bottom))
            if (key := (b, h, web.legs, sides, *counts)) not in found:
                cut = sketches.beam_cut(
                    mat, "", web, top, bottom, span.drop, 0, sides, span.rise(None)
                )
                labels = (
                    Label("bars", str(bars).replace("+", "\n+"), (b, -part * h), RIGHT)
                    for bars, part in ((top, 0.17), (bottom, 0.83))
                )
                found[key] = View(title, (*drafted(cut), *labels))
    return tuple(found.values())


def _anchored(anchor: Anchor) -> str:
    if not anchor.leg:
        return f"{anchor.embedded:.0f} straight"
    loop = f", with {anchor.turned_back:.0f} of it turned back" * bool(anchor.turned_back)
    bend = f"mandrel {anchor.mandrel:.0f}{loop}"
    if anchor.staggers[1:]:
        bend += f"; each layer outside the innermost goes {anchor.staggers[-2]:.0f} further"
    return f"{anchor.embedded:.0f} + leg {anchor.leg:.0f} ({bend})"


def _by_text(found: Iterator[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    """Places that have the same text are named together."""
    places: dict[str, list[str]] = {}
    for place, text in found:
        places.setdefault(text, []).append(place)
    return ((series(own), text) for text, own in places.items())


def _ends(run: PlacedRun, names: Sequence[str]) -> Iterator[tuple[str, str]]:
    for end in (0, 1):
        top, bottom = run.anchors["top", end], run.anchors["bottom", end]
        if top.embedded or bottom.embedded:
            texts = (
                _anchored(each) if each.embedded else "to the far cover" for each in (top, bottom)
            )
            yield names[-end], "top {}, bottom {}".format(*texts)


def _rises(run: PlacedRun, names: Sequence[str]) -> Iterator[tuple[str, str]]:
    at_joints = dict.fromkeys(names, 0.0)
    for number, span in enumerate(run.spans):
        if rise := span.rise(None):
            yield "-".join(names[number : number + 2]), f"{rise:g} all along"
        for end in (0, 1):
            at_joints[names[number + end]] = max(at_joints[names[number + end]], span.rise(end))
    yield from ((name, f"{rise:g} at") for name, rise in at_joints.items() if rise)


def _extras(run: PlacedRun, names: Sequence[str]) -> Iterator[tuple[str, str]]:
    for number, span in enumerate(run.spans):
        parts = [
            f"{layer} in each side, anchored {anchorage_of(run.mat, layer.diameter):.0f} past each "
            "face, bent if need be"
            for layer in side_bars(span)
        ]
        if span.twist:
            parts.append(
                f"closed links, and all the steel also takes a torque of {span.twist.found.T}"
            )
        if any(lap.of_stock and lap.span == number and run.is_tight(lap) for lap in run.laps):
            parts.append("the mid-lap is too wide for the beam, so use couplers or longer bars")
        if hung := [f"{at - run.joints[number]:.0f}" for at, _ in hangers(run, number)]:
            parts.append(f"hanger links at {series(hung)} from the left")
        if parts:
            yield "-".join(names[number : number + 2]), "; ".join(parts)


def _notes(strip: Strip, names: Sequence[str]) -> Iterator[str]:
    run, span = strip.run, strip.run.spans[0]
    yield (
        f"Depths are drawn × {strip.stretch:g}. " * (strip.stretch != 1)
        + f"Cover {span.web.cover.magnitude:g}"
        + f", and {span.drop:g} more at the top" * bool(span.drop)
        + (f"; {span.web.soffit.magnitude:g} underneath, on blinding" if span.web.soffit else "")
        + "."
    )
    if rises := [f"{text} {places}" for places, text in _by_text(_rises(run, names))]:
        yield f"Over the crossing beams', the bottom bars rise by up to {'; '.join(rises)}."
    for places, text in _by_text(_ends(run, names)):
        yield f"From the face of {places}: {text}."
    for joint, (before, after) in run.steps.items():
        yield (
            f"The soffit steps at {names[joint]}, so the bottom bars cannot lap there. From its "
            f"face, those from the left go {_anchored(before)}, and those from the right "
            f"{_anchored(after)}. The bend is not checked."
        )
    for places, text in _by_text(_extras(run, names)):
        yield f"In {places}: {text}."
    if long := {(rod.diameter, rod.face == "top") for rod in run.rods if rod.length > STOCK}:
        laps = [f"H{size}, {lap_of(run.mat, size, is_top):.0f}" for size, is_top in sorted(long)]
        yield (
            f"Some bars are over {STOCK / 1000:g} m long. Their laps are not drawn or checked for "
            f"room: {'; '.join(laps)}."
        )
