"""The sheets of a pile cap, a wall's footing or a combined footing that stands alone."""

from collections.abc import Mapping

from calcs.analysis.column_cases import FootCase
from calcs.codes.concrete.bars import Layer
from calcs.codes.en1990 import GAMMA_G_FAVOURABLE
from calcs.design.caps.sizing import Wanted, design_cap
from calcs.design.caps.under_columns import left_over
from calcs.design.caps.under_walls import design_rows
from calcs.design.materials import Materials
from calcs.design.pads.loads import Seat
from calcs.design.pairs.combined import design_combined
from calcs.design.pairs.statics import Pair, PairCase
from calcs.design.pairs.strapped import design_strapped
from calcs.design.walls.seat import WallSeat
from calcs.design.walls.strips import design_strip
from calcs.project.fields import Section
from calcs.project.footings import Pile
from calcs.project.member_sheet import MemberSpec
from calcs.project.members import (
    CombinedFootingSpec,
    PairedColumn,
    PileCapSpec,
    WallFootingSpec,
)
from calcs.record.text import series
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter
from calcs.sheets.design import bases, tabulate
from calcs.sheets.design.bases import Base
from calcs.sheets.design.seat import combined, state_ground, state_piles, state_seat
from calcs.structure.model import Column


def _on_piles(sheet: SheetWriter, spec: MemberSpec, pile: Pile, mat: Materials) -> Seat:
    return state_piles(sheet, pile, mat, mat.cover_of(spec, sheet))


def _write(
    sheet: SheetWriter, spec: MemberSpec, base: Base, mat: Materials, more: Mapping[str, Value]
) -> None:
    chosen = [
        key
        for key in ("piles", "spacing", "size", "thickness", "bars")
        if key in type(spec).model_fields and not spec.given(key)
    ]
    chosen = [key for key in chosen if base.group or key != "spacing"]
    with sheet.at("summary"):
        sheet.note(
            f"It is {base.size}, with {base.bars}. {base.layout} {bases.METHODS[base.kind]}"
            + (f" The program chose its {series(chosen)}." if chosen else ""),
            outputs=[base.size.replace("; ", "\n"), base.bars.replace("; ", "\n")],
        )
        if base.group:
            bases.write_piles(sheet, base.group)
        bases.draw(sheet, f"The {base.kind.lower()}", base)
        for text, unchecked in bases.limits(base):
            sheet.warn(text, unchecked)
    for title, trial in base.parts.items():
        name = title[0].upper() + title[1:]
        sheet.heading("Piles, in service" if title == "piles" else name)
        is_one_of_many = title.startswith(("along", "top", "bottom")) or " at " in title
        sheet.subject = name if is_one_of_many else ""
        trial.working(sheet)
    sheet.subject = ""
    tabulate.conclude(sheet, {**base.results, **more}, base.trials, mat.target)


def write_pile_cap(spec: PileCapSpec, sheet: SheetWriter, mat: Materials) -> None:
    sheet.heading("Column, piles and loads")
    with sheet.at("summary"):
        seat = state_seat(sheet, spec, mat, _on_piles(sheet, spec, spec.pile, mat), "cap")
        own = spec.piles, spec.spacing, spec.size, spec.thickness, spec.bars
        designed, left = design_cap(mat, seat, Wanted(spec.pile, spec.column, *own)), {}
        for way in designed.group.bare_ways:
            left[f"M_ground_{'xy'[way]}"] = M = left_over(sheet, seat, designed.group, way)
            sheet.warn(
                f"The cap must be held along {'xy'[way]} by ground beams, for a design moment of "
                f"{M}.",
                unchecked="ground beams that hold a cap on one or two piles",
            )
    _write(sheet, spec, bases.of_cap(designed, seat), mat, left)


def write_wall_footing(spec: WallFootingSpec, sheet: SheetWriter, mat: Materials) -> None:
    sheet.heading("Wall and loads")
    with sheet.at("summary"):
        if spec.pile:
            ground = _on_piles(sheet, spec, spec.pile, mat)
        else:
            ground = state_ground(sheet, spec, mat, mat.cover_of(spec, sheet))
        size = Section(spec.length, spec.wall_thickness)
        loaded = PairedColumn.model_construct(
            column=size,
            permanent=spec.permanent,
            variable=spec.variable,
            starters=spec.starters and Layer(1, spec.starters.diameter),
        )
        seat = state_seat(sheet, loaded, mat, ground, "footing", "wall")
    wall, t = (
        Column("the wall", (0.0, 0.0), size, spec.line(), is_wall=True),
        seat.column[1].named("t"),
    )
    walls = WallSeat(wall, [wall], seat._replace(column=(t, t)))
    if spec.pile:
        base = bases.of_rows(
            design_rows(mat, walls, spec.pile, spec.spacing, spec.thickness, spec.bars), walls
        )
    else:
        base = bases.of_strip(design_strip(mat, walls, spec.thickness, spec.bars), walls)
    _write(sheet, spec, base, mat, {})


def _pair_cases(spec: CombinedFootingSpec, factors: list[tuple[float, float]]) -> list[PairCase]:
    """The variable load may be on either column alone."""
    found: dict[tuple[FootCase, FootCase], str] = {}
    for g, q in factors:
        for first, second, words in (
            (q, q, ""),
            (q, 0, ", Q on the first"),
            (0, q, ", Q on the second"),
        ):
            a, b = (
                combined(each, g, part)
                for each, part in zip(spec.columns, (first, second), strict=True)
            )
            found.setdefault((a, b), combined(spec.columns[0], g, q).name + words)
    return [PairCase(name, feet) for feet, name in found.items()]


def write_combined_footing(spec: CombinedFootingSpec, sheet: SheetWriter, mat: Materials) -> None:
    sheet.heading("Columns and loads")
    with sheet.at("summary"):
        ground = state_ground(sheet, spec, mat, mat.cover_of(spec, sheet))
        sheet.given("Distance between the columns' centres", given("S", spec.distance, "m"))
        if spec.edge is not None:
            sheet.given(
                "It may reach past the first column's outer face by", given("a_1", spec.edge, "m")
            )
        first, second = (
            state_seat(
                sheet, each, mat, ground, f"footing from the {which} column", f"{which} column"
            )
            for each, which in zip(spec.columns, ("first", "second"), strict=True)
        )
    rules, product = mat.loading.rules, mat.loading.product
    design = [(product(each.G_max), product(each.Q_max)) for each in rules.expressions]
    if any(any((*case.M, *case.H)) for seat in (first, second) for case in seat.service):
        design.append((GAMMA_G_FAVOURABLE, mat.loading.factors["gamma_Q"].magnitude))
    cases = _pair_cases(spec, [(1, 1), (1, 0)]), _pair_cases(spec, design)
    pair = Pair(("the first", "the second"), (first, second), spec.distance, *cases)
    if spec.strap:
        base = bases.of_strap(design_strapped(mat, pair, spec), mat)
    else:
        base = bases.of_combined(design_combined(mat, pair, spec))
    _write(sheet, spec, base, mat, {})
