"""Whether a face's bars can be placed: past the columns' bars, at laps, and in an end support."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from calcs.codes.concrete import anchorage as code
from calcs.codes.concrete import clause, materials
from calcs.codes.concrete.bars import Bars, Layer
from calcs.design import anchorage, fit
from calcs.design.anchorage import Anchored, Room
from calcs.design.beams.crossings import CLEAR, Band
from calcs.design.beams.faces import Reinforced, Web, to_the_bars
from calcs.design.materials import Materials, mm
from calcs.record.text import series
from calcs.record.values import Value, whole
from calcs.record.writer import SheetWriter

Gate = tuple[tuple[float, int], ...]
"""The bars in one face of a column: each one's offset from the beam's middle, and its size."""


class End(NamedTuple):
    """Where bars stop, in a support."""

    name: str
    room: Room
    moment: Value | None = None
    """For bottom bars, and at a tip: the greatest within the shift of the envelope."""
    sense: str = "sagging"
    over: Band = CLEAR
    within: str = ""
    """That shift, as it is printed."""


class Place(NamedTuple):
    gates: tuple[Gate, ...] = ()
    laps: tuple[Bars, ...] = ()
    """The top bars that these lap with, side by side."""
    ends: tuple[End, ...] = ()
    tie: Value | None = None
    torsion: Value | None = None
    is_given: bool = False


class Placed(NamedTuple):
    passing: int | None
    lap: Value | None
    anchors: dict[str, Anchored]
    forces: dict[str, tuple[Value | None, Value]]
    """At those ends: any moment that sets the force to anchor, and that force."""


def between(gate: Gate, half: float, size: int, gap: float) -> list[float]:
    """The most centres within `half` of the middle, packed from one side. Crossing bars touch."""
    found, at = list[float](), size / 2 - half
    while True:
        for offset, diameter in sorted(gate):
            if abs(at - offset) < (size + diameter) / 2 - 1e-6:
                at = offset + (size + diameter) / 2
        if at > half - size / 2 + 1e-6:
            return found
        found.append(at)
        at += size + gap


def _half(web: Web) -> float:
    return web.b.magnitude / 2 - web.cover.magnitude - web.link


def most_passing(mat: Materials, web: Web, gates: Sequence[Gate], size: int) -> tuple[int, Gate]:
    return _most_passing(tuple(gates), _half(web), size, max(size, mat.gap.magnitude))


@lru_cache(maxsize=5000)
def _most_passing(gates: tuple[Gate, ...], half: float, size: int, gap: float) -> tuple[int, Gate]:
    return min((len(between(gate, half, size, gap)), gate) for gate in gates)


def _reach(mat: Materials, web: Web, gates: Sequence[Gate], size: int) -> float:
    """Between the centres of the two outermost bars, in the joint."""
    gap, found = max(size, mat.gap.magnitude), 2 * _half(web) - size
    for gate in gates:
        mirrored = tuple((-offset, diameter) for offset, diameter in gate)
        firsts = [between(each, _half(web), size, gap)[:1] for each in (gate, mirrored)]
        found = min(found, -sum(at for first in firsts for at in first))
    return found


def laps_beside(first: Layer, second: Layer) -> bool:
    """Bars of one size need no lap there, as the fewer simply run on."""
    return first != second and bool(
        first.others or second.others or first.diameter != second.diameter
    )


def check_place(
    sheet: SheetWriter, mat: Materials, web: Web, place: Place, found: Reinforced
) -> Placed:
    bars, passing, lap = found.bars, None, None
    if place.gates:
        advice = fit.Advice(
            place.is_given, "Widen the beam, or give the column fewer bars across it."
        )
        passing = _check_passing(sheet, mat, web, place.gates, bars, advice)
    if others := [each.outer for each in place.laps if laps_beside(bars.outer, each.outer)]:
        other = max(others, key=lambda layer: fit.width_of(mat, [bars.outer, layer]))
        advice = fit.Advice(place.is_given, "Widen the beam.")
        text = advice("Use fewer bars in the layer, or one size of bar all along.")
        lap = fit.check_width(sheet, mat, [bars.outer, other], to_the_bars(sheet, web), web.b, text)
    placed = Placed(passing, lap, {}, {})
    for end in place.ends:
        anchored, F, is_tie = _anchor(sheet, mat, web, place, end, found)
        placed.anchors[end.name] = anchored
        placed.forces[end.name] = None if is_tie else end.moment, F
    return placed


def _check_passing(
    sheet: SheetWriter,
    mat: Materials,
    web: Web,
    gates: Sequence[Gate],
    bars: Bars,
    advice: fit.Advice,
) -> int:
    def spare(layer: Layer) -> int:
        return most_passing(mat, web, gates, layer.diameter)[0] - layer.total

    layer = min(bars.layers, key=spare)
    most, gate = most_passing(mat, web, gates, layer.diameter)
    if sheet.prints:
        places = ", ".join(f"H{size} at {offset:.0f}".replace("-", "−") for offset, size in gate)
        gap = max(layer.diameter, mat.gap.magnitude)
        packed = between(gate, _half(web), layer.diameter, gap)
        centres = series([f"{at:.0f}".replace("-", "−") for at in packed] or ["no place"])
        sheet.note(
            f"From the beam's centre line, in mm, the column's bars are: {places}. The beam's must "
            f"pass between them, within {_half(web):g} mm of that line, and "
            f"{gap:g} mm clear of each other. Eased sideways, they can lie at {centres}."
        )
    text = advice("Put fewer bars in a layer, widen the beam, or give the column another 'layout'.")
    numbers = whole("n", layer.total), whole("n_max", most)
    what = f"Of H{layer.diameter}, in one layer."
    sheet.verify("Bars pass the column's", *numbers, text, clause("8.2"), "detailing", what)
    return most


def _anchor(
    sheet: SheetWriter, mat: Materials, web: Web, place: Place, end: End, found: Reinforced
) -> tuple[Anchored, Value, bool]:
    """With the force to anchor, and whether that is the tie's."""
    bars, size = found.bars, found.bars.largest
    steel: list[Value | tuple[Value, ...]] = [(found.A_req, mat.f_yd)]
    d, room = found.d, end.room
    if rise := end.over.lifts(size):
        label = f"Depth at {end.name}, over the bars that cross there"
        d = sheet.step(label, materials.depth_less, d.named("d_0"), mm("φ_x", rise))
        room = room._replace(depth=room.depth and room.depth - rise)
    if end.moment:
        z = sheet.total("Lever arm in shear", "z", [(mat["shear_lever"], d)])
        label = f"Force in the bars at {end.name}, from the {end.sense}"
        label += f" within {end.within} of its centre"
        steel = [sheet.step(label, code.force_from_moment, end.moment.to("Nmm"), z)]
        steel += [(place.torsion, mat.f_yd)] if place.torsion else []
    F = sheet.total(f"Force to anchor at {end.name}", "F", steel, unit="N")
    is_tie = bool(place.tie and place.tie.to("N").magnitude > F.magnitude)
    if place.tie and is_tie:
        F = sheet.given("The tie's is greater", place.tie.to("N").named("F"))
    area, layers = found.A_prov, len(bars.layers)
    if (
        end.sense == "hogging"
        and layers > 1
        and F.magnitude <= bars.outer.area * mat.f_yd.magnitude
    ):
        sheet.note("At this tip, the outer layer alone is counted.")
        area, layers = fit.area_of(sheet, bars.outer, "A_s"), 1
    stress = sheet.step("Stress in the bars", code.stress, F, area, mat.f_yd)
    pitch = _reach(mat, web, place.gates, size) / (max(layer.total for layer in bars.layers) - 1)
    a_b = max(min(pitch / 2, web.cover.magnitude + web.link + size / 2), size / 2)
    inside = (layers - 1) * (size + max(size, mat.gap.magnitude))
    room = room._replace(length=room.length - inside)
    advice = fit.Advice(place.is_given, "Make the support longer, or the beam deeper.")
    text = advice("Use more, smaller bars, or a longer support.")
    return anchorage.anchor(sheet, mat, size, stress, a_b, room, text), F, is_tie
