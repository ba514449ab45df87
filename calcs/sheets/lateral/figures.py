"""The lateral sheet's drawings. A large frame is drawn whole, and then in parts with values."""

from collections.abc import Iterator, Sequence
from typing import Literal

from calcs.analysis.sway_model import StoreyForces, SwayFrame
from calcs.record import drawings
from calcs.record.drawings import XY, FramePart, MemberPlot
from calcs.record.values import Value, amount
from calcs.record.writer import SheetWriter
from calcs.sheets import plans

_MOST_STOREYS = 7
_MOST_BAYS = 5

_Diagram = Literal["moment", "shear", "axial"]
_CAPTIONS: dict[_Diagram, str] = {
    "moment": "Bending moment, kNm, on the tension side",
    "shear": "Shear force, kN",
    "axial": "Axial force, kN: T tension, C compression",
}


def _number(value: float) -> str:
    return amount(value).printed().number if abs(value) >= 0.005 else ""


def _lines_in(frame: SwayFrame, storey: int, bays: range) -> list[int]:
    return [line for line in frame.reach(storey) if bays.start <= line <= bays.stop]


def _part(frame: SwayFrame, storeys: range, bays: range) -> FramePart:
    xs, zs = plans.positions(frame.bays), plans.positions(frame.heights)
    names = ("", *frame.levels)
    base = "pinned" if frame.pinned else "fixed"
    return FramePart(
        tuple((frame.lines[i], xs[i]) for i in range(bays.start, bays.stop + 1)),
        tuple((names[i], zs[i]) for i in range(storeys.start, storeys.stop + 1)),
        "" if storeys.start else base,
        tuple(
            (xs[lines[0]], xs[lines[-1]]) if (lines := _lines_in(frame, i, bays)) else None
            for i in storeys
        ),
    )


def _parts(frame: SwayFrame) -> Iterator[tuple[range, range, str]]:
    tiers = plans.even_parts(len(frame.levels), _MOST_STOREYS)
    sections = plans.even_parts(len(frame.bays), _MOST_BAYS)
    for storeys in reversed(tiers):
        for bays in sections:
            where = f"; levels {frame.levels[storeys[0]]} to {frame.levels[storeys[-1]]}" * (
                len(tiers) > 1
            )
            where += f"; lines {frame.lines[bays.start]} to {frame.lines[bays.stop]}" * (
                len(sections) > 1
            )
            yield storeys, bays, where


def draw_frame(sheet: SheetWriter, frame: SwayFrame, forces: Sequence[float]) -> None:
    whole = _part(frame, range(len(frame.levels)), range(len(frame.bays)))
    loads = tuple(amount(force, "kN") for force in forces)
    sheet.figure("The frame and its forces (lengths in m)", drawings.SwayDrawing(whole, loads))


def draw_free_body(
    sheet: SheetWriter,
    frame: SwayFrame,
    storey: int,
    force: Value,
    below: StoreyForces,
    above: StoreyForces | None,
) -> None:
    sections = plans.even_parts(len(frame.bays), _MOST_BAYS)
    for bays in sections:
        lines = slice(bays.start, bays.stop + 1)
        where = f"; lines {frame.lines[bays.start]} to {frame.lines[bays.stop]}" * (
            len(sections) > 1
        )
        sheet.figure(
            f"Level {frame.levels[storey]} cut free at the hinges, kN (not to scale){where}",
            drawings.FreeBody(
                _part(frame, range(storey, storey + 1), bays).lines,
                None if bays.start else force.magnitude,
                tuple(zip(below.axial[lines], below.shear[lines], strict=True)),
                tuple(zip(above.axial[lines], above.shear[lines], strict=True)) if above else (),
                below.beam_shear[bays.start : bays.stop],
            ),
        )


def _ends(first: float, second: float) -> tuple[str, str, str]:
    """Equal end moments need one label."""
    return _number(abs(first)) if abs(first - second) > 1e-9 else "", "", _number(abs(second))


def _axial_plot(member: tuple[XY, XY], N: float) -> MemberPlot:
    text = _number(abs(N)) and f"{_number(abs(N))} {'T' if N > 0 else 'C'}"
    return MemberPlot(*member, -N, -N, ("", text, ""))


def _plots(
    frame: SwayFrame, storey: int, forces: StoreyForces, bays: range, diagram: _Diagram
) -> Iterator[MemberPlot]:
    xs, zs = plans.positions(frame.bays), plans.positions(frame.heights)
    lines = _lines_in(frame, storey, bays)
    for i in lines:
        column = (xs[i], zs[storey]), (xs[i], zs[storey + 1])
        if diagram == "moment":
            yield MemberPlot(
                *column, -forces.foot[i], forces.top[i], _ends(forces.foot[i], forces.top[i])
            )
        elif diagram == "shear":
            yield MemberPlot(
                *column, forces.shear[i], forces.shear[i], ("", _number(forces.shear[i]), "")
            )
        else:
            yield _axial_plot(column, forces.axial[i])
    for i in lines[:-1]:
        beam = (xs[i], zs[storey + 1]), (xs[i + 1], zs[storey + 1])
        if diagram == "moment":
            left, right = forces.beam_left[i], forces.beam_right[i]
            yield MemberPlot(*beam, left, -right, _ends(left, right))
        elif diagram == "axial":
            yield _axial_plot(beam, forces.beam_axial[i])
        else:
            V = forces.beam_shear[i]
            yield MemberPlot(*beam, V, V, ("", _number(V), ""))


def draw_diagrams(
    sheet: SheetWriter,
    frame: SwayFrame,
    solved: Sequence[StoreyForces],
    both_ends: bool,
    brief: bool,
) -> None:
    """`brief` draws the moments alone, and a large frame without values."""
    if not sheet.prints:
        return

    def plots(storeys: range, bays: range, diagram: _Diagram) -> list[MemberPlot]:
        return [plot for i in storeys for plot in _plots(frame, i, solved[i], bays, diagram)]

    parts = list(_parts(frame))
    for diagram, caption in list(_CAPTIONS.items())[: 1 if brief else None]:
        if len(parts) > 1:
            whole = range(len(frame.levels)), range(len(frame.bays))
            overview = drawings.SwayDiagram(
                _part(frame, *whole), tuple(plots(*whole, diagram)), overview=True
            )
            sheet.figure(f"{caption.partition(',')[0]}: the whole frame", overview)
        for storeys, bays, where in [] if brief and len(parts) > 1 else parts:
            found = plots(storeys, bays, diagram)
            groups = {"": found}
            if diagram == "moment" and both_ends:
                # Four moments at every joint are too many for one drawing.
                columns = [plot for plot in found if plot.start[0] == plot.end[0]]
                groups = {"; beams": [p for p in found if p not in columns], "; columns": columns}
            for members, group in groups.items():
                if group:
                    drawing = drawings.SwayDiagram(_part(frame, storeys, bays), tuple(group))
                    sheet.figure(caption + members + where, drawing)
    sheet.note(
        "Each drawing has its own scale of force, and of height."
        + " A member's moment is the same at both ends, but for a pinned base." * (not both_ends)
    )
