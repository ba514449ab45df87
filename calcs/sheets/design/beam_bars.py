"""A designed span as the schedule, the drawings, the results and the workbook give it."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from calcs.design.beams.demands import ENDS, Position
from calcs.design.beams.span import DesignedSpan
from calcs.design.beams.torsion import Twist
from calcs.design.materials import Materials, mm
from calcs.record.blocks import Cell, Head, Schedule
from calcs.record.drawings import Cut
from calcs.record.text import link
from calcs.record.values import Value, amount
from calcs.record.writer import SheetWriter
from calcs.sheets.design import sketches, tabulate
from calcs.sheets.design.beam_tables import HANGERS_NOTE

_PLACES: tuple[Position, ...] = ("bottom", "top_left", "top_middle", "top_right")
_ZONES = ("left", "middle", "right")


class PlacedBeam(NamedTuple):
    level: str
    line: str
    name: str
    span: DesignedSpan
    sheet: str


def _bars(span: DesignedSpan, place: Position) -> str | None:
    return str(span.faces[place].found.bars) if place in span.faces else None


def _length(span: DesignedSpan, place: Position) -> float | None:
    return span.cutoffs[place].found.length.magnitude if place in span.cutoffs else None


def _zones(span: DesignedSpan) -> list[tuple[str | None, float | None]]:
    """Links for the whole span are listed under the middle."""
    zones = {
        name.replace("whole span", "middle"): (str(t.found), size) for name, size, t in span.zones
    }
    return [zones.get(name, (None, None)) for name in _ZONES]


def _sides(span: DesignedSpan) -> str | None:
    for_torsion = span.twist and span.twist.found.side_bars
    found = filter(None, [for_torsion, span.side_bars and span.side_bars.found])
    return " and ".join(map(str, found)) or None


def _anchors(span: DesignedSpan) -> dict[tuple[str, str], str]:
    """By the bars' place and the end."""
    return {
        (position, name.split()[1]): str(anchored)
        for position, trial in span.placed.items()
        for name, anchored in trial.found.anchors.items()
    }


class Sections:
    """Numbers each arrangement of bars, so that the schedule can point to its drawing."""

    def __init__(self, spans: Iterable[DesignedSpan]) -> None:
        found = {
            self._key(span, place): (span, place)
            for span in spans
            for place in _PLACES[1:]
            if place in span.faces
        }
        self._first = dict(sorted(found.items()))
        self._numbers = {key: number for number, key in enumerate(self._first, 1)}

    @staticmethod
    def _key(span: DesignedSpan, place: Position) -> tuple[float | str, ...]:
        web, top, bottom = span.web, span.faces[place].found.bars, span.faces["bottom"].found.bars
        sizes = web.b.magnitude, web.h.magnitude, span.drop, bottom.area, top.area
        return (
            *sizes,
            web.link,
            web.legs,
            str(top),
            str(bottom),
            web.cover.magnitude,
            _sides(span) or "",
            web.at_face(True).cover.magnitude + span.rise(None),
        )

    def of(self, span: DesignedSpan) -> str:
        places = (place for place in _PLACES[1:] if place in span.faces)
        return ",\u00a0".join(str(self._numbers[self._key(span, place)]) for place in places)

    def cuts(self, mat: Materials) -> list[Cut]:
        return [
            sketches.beam_cut(
                *(mat, f"No. {number}", span.web, span.faces[place].found.bars),
                *(span.faces["bottom"].found.bars, span.drop),
                sides=span.twist.found.side_bars if span.twist else None,
                rise=span.rise(None),
            )
            for number, (span, place) in enumerate(self._first.values(), 1)
        ]


def _hangers(span: DesignedSpan) -> str | None:
    return "; ".join(f"{each.found.links} at {each.found.at}" for each in span.hangers) or None


def write_schedule(
    sheet: SheetWriter, caption: str, beams: Sequence[tuple[str, PlacedBeam]], sections: Sections
) -> None:
    def sized(length: float | None) -> Cell:
        return None if length is None else amount(length, "m")

    drops = sorted({beam.span.drop for _, beam in beams})
    covers = sorted({beam.span.web.cover.magnitude for _, beam in beams})
    rows: list[list[Cell]] = []
    for where, (_, _, name, span, _) in beams:
        (left, from_left), (middle, _), (right, from_right) = _zones(span)
        size = "×".join(side.printed().number for side in span.web[:2] if isinstance(side, Value))
        rows.append(
            [
                *(where or None, name, size, _bars(span, "bottom"), _bars(span, "top_left")),
                *(sized(_length(span, "top_left")), _bars(span, "top_middle")),
                *(_bars(span, "top_right"), sized(_length(span, "top_right"))),
                *(left, sized(from_left), middle, right, sized(from_right)),
                *(
                    _sides(span),
                    span.web.cover if covers[1:] else None,
                    mm("", span.drop) if len(drops) > 1 else None,
                    sections.of(span),
                    *tabulate.verdict(span.trials),
                ),
            ]
        )
    ends = [("Left", ""), ("to", "m"), ("Middle", ""), ("Right", ""), ("to", "m")]
    heads = [Head(text, unit, group) for group in ("Top bars", "Links") for text, unit in ends]
    source = beams[0][1].sheet
    tabulate.write_table(
        sheet,
        caption,
        [
            "At",
            "Span",
            Head("Size", "mm"),
            "Bottom",
            *heads,
            "Each side",
            Head("Cover", "mm"),
            Head("Set", "mm"),
            "Sections",
            *tabulate.VERDICT,
        ],
        rows,
        f"From {link(source)}. "
        * (source != sheet.id)
        + "Lengths are from the centre of each support. With none, the middle bars or links run "
        "through, and a cantilever's top bars run to its tip. Top and bottom bars in an end "
        "support are anchored in it, as its design sheet lists. Sections are numbered as drawn, "
        "from left to right."
        + f" The cover is {covers[0]:g} mm." * (len(covers) == 1)
        + f" Top bars are set {' or '.join(f'{d:g}' for d in drops)} mm below the cover and link."
        * any(drops),
    )
    hung: list[list[Cell]] = [
        [where or None, beam.name, _hangers(beam.span)]
        for where, beam in beams
        if beam.span.hangers
    ]
    tabulate.write_table(sheet, "Hanger links", ["At", "Span", "Links"], hung, HANGERS_NOTE)


def torsion_results(twist: Twist) -> dict[str, Value | str]:
    found: dict[str, Value | str] = {"T_Ed": twist.T, "T_Rd_c": twist.T_cracks, "A_sl": twist.A_sl}
    found |= {"t_ef": twist.t_ef.to("m"), "A_k": twist.A_k.to("m²"), "u_k": twist.u_k.to("m")}
    return found | ({"side_bars": str(twist.side_bars)} if twist.side_bars else {})


def results(span: DesignedSpan) -> Iterator[tuple[tuple[str, ...], Value | str]]:
    for place, trial in span.faces.items():
        found = trial.found
        assert found.M_Rd
        yield (place, "bars"), str(found.bars)
        values = {"M_Ed": found.M, "d": found.d.to("m"), "A_s_req": found.A_req}
        values |= {"A_s_prov": found.A_prov, "M_Rd": found.M_Rd}
        values |= {"length": span.cutoffs[place].found.length} if place in span.cutoffs else {}
        yield from (((place, key), value) for key, value in values.items())
    for name, length, links in span.zones:
        zone = "links", name.replace("whole span", "middle")
        yield (*zone, "bars"), str(links.found)
        yield (*zone, "length"), amount(length, "m")
        yield (*zone, "V_Ed"), links.found.V
        yield (*zone, "V_Rd"), amount(links.found.capacity, "kN")
    yield from (
        ((place, f"anchorage_{end}"), text) for (place, end), text in _anchors(span).items()
    )
    yield ("cover",), span.web.cover.to("m")
    if span.twist:
        yield from (
            (("torsion", key), value) for key, value in torsion_results(span.twist.found).items()
        )
    if span.side_bars:
        yield ("side_bars",), str(span.side_bars.found)
    if hangers := _hangers(span):
        yield ("hangers",), hangers.replace("\u00a0", " ")
    yield ("utilisation",), amount(tabulate.worst(span.trials, "").utilisation)


def as_schedule(beams: Iterable[PlacedBeam]) -> Schedule:
    heads = [*map(Head, ("Level", "Line", "Span")), Head("b", "mm"), Head("h", "mm")]
    heads += [Head(place.replace("_", " ").capitalize()) for place in _PLACES]
    heads += [Head(f"Length of {place.replace('_', ' ')}", "m") for place in ENDS]
    heads += [
        head
        for zone in _ZONES
        for head in (Head(f"Links, {zone}"), Head(f"Length of {zone} links", "m"))
    ]
    rows: list[list[float | str | None]] = [
        [
            *(level, line, name, span.web.b.magnitude, span.web.h.magnitude),
            *(_bars(span, place) for place in _PLACES),
            *(_length(span, place) for place in ENDS),
            *(part for zone in _zones(span) for part in zone),
            _hangers(span),
            *tabulate.plain_verdict(span.trials),
            sheet,
            span.web.cover.magnitude,
            _sides(span),
            "; ".join(
                f"{place.replace('_', ' ')} at the {end}: {how}"
                for (place, end), how in _anchors(span).items()
            )
            or None,
        ]
        for level, line, name, span, sheet in beams
    ]
    heads += [Head("Hanger links"), *tabulate.PLAIN_VERDICT]
    heads += [Head("Cover", "mm"), Head("Bars in each side"), Head("Anchorage")]
    return Schedule("Beam bars", tuple(heads), rows)
