"""Chooses a column's bars and links for all its load cases."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from typing import Any, NamedTuple

from calcs.analysis.column_cases import ColumnCase
from calcs.codes.concrete import columns
from calcs.codes.concrete.bars import Layer, Spaced
from calcs.design import links
from calcs.design.columns import section as column_section
from calcs.design.columns.cases import Loaded
from calcs.design.columns.detailing import check_detailing, closer_spacing, is_covered
from calcs.design.columns.fire import MENDED_BY_COVER, check_fire
from calcs.design.columns.screen import Screen
from calcs.design.columns.section import Cage, Prepared, Shaft
from calcs.design.columns.shear import Shear, check_shear
from calcs.design.fire import Fired
from calcs.design.materials import Materials, NoRoomError, mm
from calcs.frozen import frozen
from calcs.record.trial import Trial
from calcs.record.values import Value

_MOST_COVER = 80


class Given(NamedTuple):
    bars: Layer | None = None
    layout: tuple[int, int] | None = None
    links: Spaced | None = None


class Duty(NamedTuple):
    """What one storey of a column must do."""

    cases: Sequence[ColumnCase]
    heights: tuple[float, float]
    """In metres, between the end moments each way."""
    in_fire: Value | None
    """Its effective length there; or None, if it meets none."""
    least: float = 0.0
    suits: Callable[[Cage], bool] = lambda _: True
    """Whether bars also serve the storey above."""
    on_starters: bool = False
    """Which are like its own bars."""


@frozen(eq=False)
class DesignedColumn:
    shaft: Shaft
    section: Trial[Prepared]
    screen: Screen
    governing: Trial[Loaded]
    detailing: Trial[tuple[Value, Value]]
    shears: Sequence[Trial[Shear]]
    links: Spaced
    closer_links: Spaced
    fire: Trial[Fired] | None

    @cached_property
    def cases(self) -> list[Trial[Loaded]]:
        """Every one worked, for a table or a figure."""
        return [
            self.governing
            if case is self.governing.found.case
            else self.screen.trial(self.section.found, number)
            for number, case in enumerate(self.screen.cases)
        ]

    @property
    def trials(self) -> list[Trial[Any]]:
        return [self.governing, self.detailing, *self.shears, *filter(None, [self.fire])]

    @property
    def wants_cover(self) -> bool:
        """And nothing else, to resist fire."""
        return bool(self.fire and self.fire.failures) and not _fails_but_for_cover(self.fire)


def prepared(
    mat: Materials, shaft: Shaft, cage: Cage, area: float | None = None
) -> Trial[Prepared]:
    return Trial(partial(column_section.prepare, mat=mat, shaft=shaft, cage=cage, area=area))


@lru_cache(maxsize=32)
def foot_section(mat: Materials, shaft: Shaft, cage: Cage, inside: int) -> Trial[Prepared]:
    """The bars that cross the foot lie `inside` those, of that size, with which they lap."""
    return prepared(mat, replace(shaft, is_end=True, set_in=inside), cage)


class _Caged(NamedTuple):
    section: Trial[Prepared]
    fire: Trial[Fired] | None


class _Tried(NamedTuple):
    found: Prepared
    serves: bool
    """For strength."""
    is_covered: bool
    passes: bool
    """In all but fire."""


def _caged(mat: Materials, shaft: Shaft, duty: Duty, cage: Cage) -> _Caged:
    section = prepared(mat, shaft, cage)
    return _Caged(section, _in_fire(mat, section.found, duty))


def _choose(mat: Materials, shaft: Shaft, duty: Duty, screen: Screen) -> _Caged:
    area = shaft.area
    N = Value("N_Ed", max(case.N for case in duty.cases), "kN")
    least = columns.least_steel.function(1e3 * N.magnitude, mat.f_yd.magnitude, area)
    tie = shaft.tie.to("N").magnitude / mat.f_yk.magnitude if shaft.tie else 0
    least = max(least, shaft.least_ratio * area, tie)
    cages = column_section.cages(mat, shaft, max(least, duty.least))
    tried = []
    for cage in cages or column_section.cages(mat, shaft, least):
        section = prepared(mat, shaft, cage)
        serves = screen.serves(section.found, mat.target)
        covered = serves and is_covered(mat, section.found)
        passes = covered and duty.suits(cage)
        if passes and duty.on_starters:
            starters = foot_section(mat, shaft, cage, cage.bars.diameter).found
            passes = screen.at_foot.serves(starters, mat.target)
        if passes and not _fails_but_for_cover(fire := _in_fire(mat, section.found, duty)):
            return _Caged(section, fire)
        tried.append(_Tried(section.found, serves, covered, passes))
    if tried:
        return _caged(mat, shaft, duty, _nearest(mat, duty, tried))
    fewest = Layer(shaft.fewest_bars, columns.LEAST_BAR)
    return _caged(mat, shaft, duty, column_section.arrangements(shaft, fewest)[0][-1])


def _in_fire(mat: Materials, found: Prepared, duty: Duty) -> Trial[Fired] | None:
    if not (mat.fire and duty.in_fire):
        return None
    calm = [case for case in duty.cases if not (case.combination and case.combination.direction)]
    return Trial(partial(check_fire, mat=mat, found=found, cases=calm, l_0=duty.in_fire))


def _fails_but_for_cover(fire: Trial[Fired] | None) -> bool:
    return bool(fire and set(fire.failures) - MENDED_BY_COVER)


def _nearest(mat: Materials, duty: Duty, tried: Sequence[_Tried]) -> Cage:
    """Of those that resist fire, if any do: the heaviest, unless it lacks only cover."""
    among = [each for each in tried if not _fails_but_for_cover(_in_fire(mat, each.found, duty))]
    among = among or list(tried)
    if first := next((each for each in among if each.passes), None):
        return first.found.cage
    # One that is strong and covered lacks only at a lap, where more steel is nearer.
    return max(
        (serves, covered, found.A_s.magnitude * (-1 if serves and not covered else 1), found.cage)
        for found, serves, covered, _ in among
    )[-1]


def design_column(mat: Materials, shaft: Shaft, duty: Duty, given: Given) -> DesignedColumn:
    """With the smallest links that carry its shear."""
    if min(axis.h.magnitude for axis in shaft.axes) <= 2 * shaft.cover.magnitude:
        raise NoRoomError
    shaft = replace(shaft, bars_are_given=bool(given.bars), links_are_given=bool(given.links))
    for link in [given.links.diameter] if given.links else mat.link_sizes:
        column = _design(mat, replace(shaft, link=link), duty, given)
        needs_heavier = any("Links" in shear.failures for shear in column.shears)
        if not needs_heavier:
            break
    return column


def with_cover_for_fire(
    mat: Materials, cover: Value, design: Callable[[Value], Sequence[DesignedColumn]]
) -> Value:
    """The least at which none of some columns wants more, where the cover is ours to choose."""
    can_raise = mat.fire and mat.can_raise("column", cover)
    while can_raise and cover.magnitude < _MOST_COVER and any(c.wants_cover for c in design(cover)):
        cover = mm("c_nom", cover.magnitude + 5)
    return cover


def _design(mat: Materials, shaft: Shaft, duty: Duty, given: Given) -> DesignedColumn:
    cases, screen = duty.cases, Screen(mat, duty.cases)
    if given.bars:
        cage = column_section.arrangements(shaft, given.bars)[0][-1]
        section, fire = _caged(mat, shaft, duty, cage._replace(counts=given.layout or cage.counts))
    else:
        section, fire = _choose(mat, shaft, duty, screen)
    found, cage = section.found, section.found.cage
    narrow = min(axis.h.magnitude for axis in shaft.axes)
    widest = columns.greatest_link_spacing.function(cage.bars.smallest, narrow)
    for spacing in [given.links.spacing] if given.links else links.spacings_within(mat, widest):
        working = partial(check_shear, mat=mat, found=found, cases=cases, spacing=spacing)
        shears = [Trial(partial(working, way=way, heights=duty.heights)) for way in (0, 1)]
        if not any(trial.shortfall(mat.target, "Shear") for trial in shears):
            break
    N = Value("N_Ed", max(case.N for case in cases), "kN")
    detailed = partial(check_detailing, mat=mat, shaft=shaft, found=found)
    detailing = Trial(partial(detailed, N=N, spacing=spacing))
    spacings = spacing, closer_spacing(mat, spacing, detailing.found[1])
    usual, closer = (Spaced(cage.link, each) for each in spacings)
    governing = screen.governing(found)
    return DesignedColumn(shaft, section, screen, governing, detailing, shears, usual, closer, fire)


def steel_for_strength(
    mat: Materials, found: Prepared, cases: Sequence[ColumnCase], most: float, within: float
) -> float | None:
    """The least area that serves with the bars where they are. None if even `most` does not."""
    screen = Screen(mat, cases)

    def serves(area: float) -> bool:
        return screen.serves(prepared(mat, found.shaft, found.cage, area).found)

    low, high = 1e-3, most
    if serves(low):
        return 0.0
    if not serves(high):
        return None
    while high - low > within:
        middle = (low + high) / 2
        low, high = (low, middle) if serves(middle) else (middle, high)
    return high
