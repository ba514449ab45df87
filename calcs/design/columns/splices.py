"""The foot of a storey of a column, where its bars lap with those that come up from below."""

from functools import partial
from typing import Any, NamedTuple

from calcs.codes.concrete import bending as code
from calcs.codes.concrete import clause, materials
from calcs.codes.concrete.bars import Spaced
from calcs.design.anchorage import Anchored, for_starters
from calcs.design.columns.bars import DesignedColumn, foot_section, steel_for_strength
from calcs.design.columns.cases import Loaded
from calcs.design.columns.section import Cage, Prepared
from calcs.design.lap_links import links_at_lap
from calcs.design.materials import Materials, mm, rounded_up
from calcs.record.trial import Trial
from calcs.record.values import Value
from calcs.record.writer import SheetWriter


class Lap(NamedTuple):
    length: Value
    links: Spaced


class Splice(NamedTuple):
    bars: Cage
    """Those that cross the foot."""
    are_starters: bool
    """They are cast in for the purpose, as the section below is another."""
    lap: Trial[Lap]
    section: Trial[Prepared]
    strength: Trial[Loaded]
    """Of the foot, on those bars."""
    in_beam: Trial[Anchored] | None
    """Of starters, where the column stands on a beam."""

    @property
    def trials(self) -> list[Trial[Any]]:
        return [self.lap, self.strength, *filter(None, [self.in_beam])]


def _under(mat: Materials, upper: DesignedColumn, cage: Cage) -> Trial[Prepared]:
    return foot_section(mat, upper.shaft, cage, upper.section.found.cage.bars.diameter)


def _has_a_partner_for_each(lower: Cage, upper: Cage) -> bool:
    return all(below >= above for below, above in zip(lower.counts, upper.counts, strict=True))


def serves_above(mat: Materials, upper: DesignedColumn, cage: Cage) -> bool:
    """Whether bars that are chosen for the storey below may run up into this one."""
    if not _has_a_partner_for_each(cage, upper.section.found.cage):
        return False
    return upper.screen.at_foot.serves(_under(mat, upper, cage).found, mat.target)


def _lap(
    sheet: SheetWriter, mat: Materials, upper: Cage, lower: Cage, clear: Value, links: Spaced
) -> Lap:
    light, heavy = sorted((upper.bars, lower.bars), key=lambda bars: bars.area)
    laps = (
        mat.bond(bars.diameter, False).lap.named(f"l_{n}")
        for n, bars in enumerate((light, heavy), 1)
    )
    areas = (Value(f"A_{n}", bars.area, "mm²") for n, bars in enumerate((light, heavy), 1))
    found = sheet.step(
        f"Lap of {upper.bars} with {lower.bars}", code.lap_onto_lighter_bars, *laps, *areas
    )
    lap = sheet.given(
        "Use, above the floor", mm("l_lap", rounded_up(found.magnitude, 50)), output=True
    )
    advice = "Use smaller bars, or couplers that you design by other means."
    sheet.verify("Lap fits the storey", lap, clear, advice, clause("8.7.3"), "detailing")
    size = min(upper.bars.diameter, lower.bars.diameter)
    return Lap(lap, links_at_lap(sheet, mat, size, lap, links))


def _in_beam(
    sheet: SheetWriter, mat: Materials, column: DesignedColumn, area: Value, depth: float
) -> Anchored:
    stress, needed = for_starters(sheet, mat, column.section.found.cage.bars, area)
    outside = mat.to_beam_bars + mat.largest_bar("beam")
    label = "Straight length, down to the beam's bottom bars"
    length = sheet.step(label, materials.depth_less, mm("h", depth), mm("a", outside), symbol="l_a")
    advice = "Deepen the beam, or give the column more, smaller bars."
    sheet.verify("Anchorage of the starters", needed, length, advice, clause("8.4.4"), "detailing")
    return Anchored(stress, needed, length)


def splice(
    mat: Materials, upper: DesignedColumn, lower: Cage | None, clear: Value, beam: float | None
) -> Splice:
    """With no `lower` cage in the same section, it stands on starters like its own bars.

    `beam` is the depth of any that it stands on, in mm.
    """
    own = upper.section.found.cage
    crossing = lower or own
    lap = Trial(
        partial(_lap, mat=mat, upper=own, lower=crossing, clear=clear, links=upper.closer_links)
    )
    section, in_beam = _under(mat, upper, crossing), None
    strength = upper.screen.at_foot.governing(section.found)
    if beam:
        area = steel_at_foot(mat, upper, on_starters=True)
        in_beam = Trial(partial(_in_beam, mat=mat, column=upper, area=area, depth=beam))
    return Splice(crossing, not lower, lap, section, strength, in_beam)


def steel_at_foot(mat: Materials, column: DesignedColumn, on_starters: bool) -> Value:
    """The least that serves there and as its tie, to a twentieth of what it has."""
    cage = column.section.found.cage
    found = foot_section(mat, column.shaft, cage, cage.bars.diameter * on_starters).found
    whole = found.A_s.magnitude
    area = steel_for_strength(mat, found, column.screen.at_foot.cases, whole, whole / 20)
    tie = column.shaft.tie.to("N").magnitude / mat.f_yd.magnitude if column.shaft.tie else 0
    return Value("A_s,foot", whole if area is None else min(max(area, tie), whole), "mm²")
