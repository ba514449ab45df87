"""Chooses the bars of a beam's face, by trying them through its checks."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import chain
from typing import NamedTuple

from calcs.codes.concrete.bars import Bars, Layer
from calcs.design.beams import placing
from calcs.design.beams.faces import HANGERS, Face, Reinforced, Web, check_face, deepest_inset
from calcs.design.beams.placing import Place
from calcs.design.materials import Materials, NoRoomError
from calcs.record.trial import Trial
from calcs.record.values import Value

_USUAL_PITCH = 100


class Duty(NamedTuple):
    """One set of bars may serve at several places."""

    web: Web
    face: Face
    opposite: Bars
    place: Place = Place()


class _Room(NamedTuple):
    """What decides which bars fit in a face, and which are liked."""

    width: float
    gap: float
    sizes: tuple[int, ...]
    least: int
    extra: float


class _Layout(NamedTuple):
    bars: Bars
    area: float
    outer_area: float


@cache
def _layouts(within: _Room) -> list[Bars]:
    """All that fit, the most liked first. A few are usual, and are worth `extra` steel."""
    room, gap, sizes, least, extra = within
    found = []
    for size in sizes:
        most = min(int((room - size + 1e-9) // (size + max(size, gap))) + 1, 60)
        for n in range(least, most + 1):
            found.append(Bars((Layer(n, size),)))
            if n >= most - 2 or n <= 4:
                found += [Bars((Layer(n, size), Layer(inner, size))) for inner in range(2, n + 1)]
                found.append(Bars((Layer(n, size),) * 3))
    usual = max(int(room // _USUAL_PITCH) + 1, least, 2)

    def cost(bars: Bars) -> float:
        numbers = [layer.number for layer in bars.layers]
        is_usual = set(numbers) == {usual} or (numbers == [usual + 1] and bars.largest >= 20)
        steel = bars.area * 1.15 ** len(numbers) + 80 * sum(numbers)
        return steel * (1 if is_usual else 1 + extra)

    return sorted(found, key=cost) or [HANGERS]


@lru_cache(maxsize=1000)
def _passing(room: _Room, most_in_a_layer: tuple[int, ...]) -> list[_Layout]:
    """Those that keep to a number for each size; or else all."""
    most, every = dict(zip(room.sizes, most_in_a_layer, strict=True)), _layouts(room)
    found = [bars for bars in every if bars.outer.total <= most.get(bars.largest, 2)] or every
    return [_Layout(bars, bars.area, bars.outer.area) for bars in found]


def _room(mat: Materials, webs: Sequence[Web]) -> _Room:
    room = min(web.b.magnitude - 2 * (web.cover.magnitude + web.link) for web in webs)
    legs = max(web.legs for web in webs)
    return _Room(room, mat.gap.magnitude, mat.sizes("beam"), legs, mat.extra_steel)


def _shortfalls(mat: Materials, duty: Duty, bars: Bars) -> Iterator[float]:
    """In strength, and then in placing."""
    web, face, opposite, place = duty

    def attempt(face: Face) -> Trial[Reinforced]:
        return Trial(lambda sheet: check_face(sheet, mat, web, face, bars, opposite, False))

    tried = attempt(face)
    if mat.target < 1 and not tried.shortfall(mat.target):
        # Strength grows more slowly than steel, as the lever arm shortens.
        raised = replace(face, M=Value("M_Ed", face.M.magnitude / mat.target, "kNm"))
        found = attempt(raised).found
        if (lack := found.A_req.magnitude / found.A_prov.magnitude - 1) > 1e-9:
            yield lack
            return
    # Where both cannot be had, bars that are strong enough are the better to report.
    yield 2 * tried.shortfall(mat.target)
    yield Trial(lambda sheet: placing.check_place(sheet, mat, web, place, tried.found)).shortfall()


def _is_too_light(mat: Materials, duty: Duty, layout: _Layout) -> bool:
    """Sure to fail, as it is under the least steel even at the depth of its inner layer."""
    web, face, bars = duty.web, duty.face, layout.bars
    outside = web.at_face(face.seating.is_bottom)
    d = web.h.magnitude - deepest_inset(mat, outside, bars, face.seating.set_in(bars))
    width = (face.tension_width or web.b).magnitude
    return not face.depths[0] and layout.area < mat.rho_min.magnitude * width * d


def choose_bars(mat: Materials, duties: Sequence[Duty], as_compression: float = 0.0) -> Bars:
    """The most liked that pass everywhere; failing that, those that come nearest."""
    room = _room(mat, [duty.web for duty in duties])

    def most_in_a_layer(size: int) -> int:
        gated = (duty for duty in duties if duty.place.gates)
        counts = (placing.most_passing(mat, d.web, d.place.gates, size)[0] for d in gated)
        return max(min(counts, default=60), 2)

    layouts = _passing(room, tuple(map(most_in_a_layer, room.sizes)))
    too_few = max(
        1e6 * face.M.magnitude / (mat.f_yd.magnitude * mat["z_limit"].magnitude * web.h.magnitude)
        for web, face, *_ in duties
    )
    if as_compression:
        enough = min(as_compression, max(each.outer_area for each in layouts))
        layouts = [each for each in layouts if each.outer_area >= enough]
    too_few = min(too_few, max([each.area for each in layouts]) / 2)
    layouts = [each for each in layouts if each.area >= too_few]

    # Each is worked only to its first shortfall, and the rest of the way if none passes.
    begun: dict[Bars, Iterator[float]] = {}

    def shortfalls(bars: Bars) -> Iterator[float]:
        try:
            for duty in duties:
                yield from _shortfalls(mat, duty, bars)
        except NoRoomError:
            yield math.inf

    for each in layouts:
        if not any(_is_too_light(mat, duty, each) for duty in duties):
            rest = shortfalls(each.bars)
            if not (first := next(filter(None, rest), 0.0)):
                return each.bars
            begun[each.bars] = chain([first], rest)
    tried = {each.bars: sum(begun.get(each.bars) or shortfalls(each.bars)) for each in layouts}
    fitting = [bars for bars, lack in tried.items() if lack < math.inf]
    return min(fitting, key=lambda bars: round(tried[bars], 2), default=HANGERS)


def compression_bars(mat: Materials, web: Web, area: float) -> Bars:
    """The most liked single layer with that area, or else the heaviest that fits."""
    single = [bars for bars in _layouts(_room(mat, [web])) if len(bars.layers) == 1]
    return next((bars for bars in single if bars.area >= area), max(single, key=lambda b: b.area))
