"""Chooses a column's bars and links for all its load cases."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from calcs.analysis.columns import ColumnCase
from calcs.codes.concrete import clause, columns, shear
from calcs.codes.concrete import materials as sizes
from calcs.codes.concrete.bars import Layer, Spaced
from calcs.design import links
from calcs.design.beams.faces import Web, area_of
from calcs.design.columns import section as column_section
from calcs.design.columns.cases import Loaded, check_case
from calcs.design.columns.section import Cage, Prepared, Shaft
from calcs.design.materials import Materials, NoRoomError
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value
from calcs.record.writer import SheetWriter


class Shear(NamedTuple):
    V: Value
    V_Rd: Value


@dataclass(frozen=True, eq=False)
class DesignedColumn:
    shaft: Shaft
    section: Trial[Prepared]
    cases: Sequence[Trial[Loaded]]
    governing: Trial[Loaded]
    detailing: Trial[tuple[Value, Value]]
    shears: Sequence[Trial[Shear]]
    links: Spaced

    @property
    def trials(self) -> list[Trial[Any]]:
        return [self.governing, self.detailing, *self.shears]

    @property
    def closer_links(self) -> Spaced:
        return self.links._replace(
            spacing=column_section.closer(self.links.spacing, self.detailing.found[1])
        )


def _severity(trial: Trial[Loaded]) -> tuple[bool, bool, float]:
    return not trial.passed, not trial.found.moments, round(trial.utilisation, 9)


def _try_cases(mat: Materials, found: Prepared, cases: list[ColumnCase]) -> list[Trial[Loaded]]:
    """Stops at the first that fails, and puts it first for the next bars."""
    tried = []
    for case in cases:
        tried.append(Trial(partial(check_case, mat=mat, found=found, case=case)))
        if not tried[-1].passed:
            cases.insert(0, cases.pop(len(tried) - 1))
            break
    return tried


def _choose(
    mat: Materials, shaft: Shaft, cases: Sequence[ColumnCase], own_links: Spaced | None
) -> tuple[Cage, list[Trial[Loaded]]]:
    """With its trials, if all of them pass."""
    area = shaft.axes[0].h.magnitude * shaft.axes[1].h.magnitude
    N = Value("N_Ed", max(case.N for case in cases), "kN")
    least = columns.least_steel.function(1e3 * N.magnitude, mat.f_yd.magnitude, area)
    least = max(least, shaft.least_ratio * area)
    waiting = sorted(cases, key=lambda case: -case.N)
    fitting = []
    for cage in column_section.cages(mat, shaft, own_links, least):
        found = Trial(partial(column_section.prepare, mat=mat, shaft=shaft, cage=cage)).found
        tried = _try_cases(mat, found, waiting)
        # An inset that is given may leave too little cover for these bars.
        is_covered = not shaft.inset or not {"Cover", "Cover for bond"} & set(
            Trial(
                partial(
                    column_section.check_detailing,
                    mat=mat,
                    shaft=shaft,
                    found=found,
                    N=N,
                    spacing=1,
                )
            ).failures
        )
        if tried[-1].passed and is_covered:
            return cage, tried
        fitting.append(
            (
                tried[-1].passed,
                -found.A_s.magnitude if tried[-1].passed else found.A_s.magnitude,
                cage,
            )
        )
    if fitting:
        return max(fitting)[-1], []
    return column_section.arrangements(shaft, Layer(4, columns.LEAST_BAR), own_links)[0][-1], []


def design_column(
    mat: Materials,
    shaft: Shaft,
    cases: Sequence[ColumnCase],
    bars: Layer | None,
    own_links: Spaced | None,
    height: float | None = None,
) -> DesignedColumn:
    """With a `height`, in metres, the shear that the end moments give is checked too."""
    if min(axis.h.magnitude for axis in shaft.axes) <= 2 * shaft.cover.magnitude:
        raise NoRoomError
    tried: list[Trial[Loaded]] = []
    if bars:
        cage = column_section.arrangements(shaft, bars, own_links)[0][-1]
    else:
        cage, tried = _choose(mat, shaft, cases, own_links)
    section = Trial(partial(column_section.prepare, mat=mat, shaft=shaft, cage=cage))
    known = {id(trial.found.case): trial for trial in tried}
    tried = [
        known.get(id(case)) or Trial(partial(check_case, mat=mat, found=section.found, case=case))
        for case in cases
    ]
    narrow = min(axis.h.magnitude for axis in shaft.axes)
    widest = min(columns.greatest_link_spacing.function(cage.bars.diameter, narrow), links.WIDEST)
    spacings = range(
        max(int(widest // links.STEP) * links.STEP, links.CLOSEST), links.CLOSEST - 1, -links.STEP
    )
    for spacing in [own_links.spacing] if own_links else spacings:
        working = partial(
            _check_shear, mat=mat, shaft=shaft, found=section.found, cases=cases, spacing=spacing
        )
        shears = [Trial(partial(working, way=way, height=height)) for way in (0, 1) if height]
        if all(trial.passed for trial in shears):
            break
    N = Value("N_Ed", max(case.N for case in cases), "kN")
    detailing = Trial(
        partial(
            column_section.check_detailing,
            mat=mat,
            shaft=shaft,
            found=section.found,
            N=N,
            spacing=spacing,
        )
    )
    governing = max(tried, key=_severity)
    return DesignedColumn(
        shaft, section, tried, governing, detailing, shears, Spaced(cage.link, spacing)
    )


def _check_shear(
    sheet: SheetWriter,
    mat: Materials,
    shaft: Shaft,
    found: Prepared,
    cases: Sequence[ColumnCase],
    spacing: int,
    way: int,
    height: float,
) -> Shear:
    name, h, _ = shaft.axes[way]
    b, cage = shaft.axes[1 - way].h, found.cage
    change = max(abs(ends.top - ends.foot) for case in cases for ends in case.ends[way])
    label = f"Greatest change of moment over the storey, along {name}"
    moment = sheet.given(label, Value("ΔM", change, "kNm"))
    V = sheet.step("Shear", shear.column_shear, moment, Value("l", height, "m", exact=True))
    N = Value("N_min", min(case.N for case in cases), "kN").to("N")
    sigma = sheet.step(
        "Axial stress, under the least load of any case", shear.axial_stress, N, found.A_c, mat.f_cd
    )
    d = sheet.step("Effective depth", sizes.depth_less, h, found.inset)
    A_sl = area_of(sheet, Layer(cage.counts[1 - way], cage.bars.diameter), "A_sl")
    V_c = links.concrete_resistance(sheet, mat, b, d, A_sl, sigma).to("kN")
    if V.magnitude <= V_c.magnitude:
        sheet.verify("Shear", V, V_c, "", clause("6.2.2"))
        return Shear(V, V_c)
    sheet.note(
        f"{sym('V_Ed')} > {sym('V_Rd,c')}, so the links carry the shear, with two legs counted."
    )
    linked = links.check_links(
        sheet, mat, Web(b, h, shaft.cover, cage.link), d, V, spacing, in_beam=False
    )
    return Shear(V, Value("V_Rd", linked.capacity, "kN"))


def steel_for_strength(mat: Materials, column: DesignedColumn) -> float | None:
    """The least area that serves with the bars where they are. None if even 20 % does not."""
    found = column.section.found

    def serves(area: float) -> bool:
        scaled = Trial(
            partial(column_section.prepare, mat=mat, shaft=column.shaft, cage=found.cage, area=area)
        )
        return _try_cases(mat, scaled.found, [trial.found.case for trial in column.cases])[
            -1
        ].passed

    low, high = 1e-3, 0.2 * found.A_c.magnitude
    if serves(low) or not serves(high):
        return 0.0 if serves(low) else None
    while high - low > 0.01:
        middle = (low + high) / 2
        low, high = (low, middle) if serves(middle) else (middle, high)
    return high
