"""Punching in a pad: at the column's face, and on every perimeter out to 2d."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from calcs.analysis.column_cases import FootCase
from calcs.codes.concrete import bending, clause, materials, shear
from calcs.codes.lookup import look_up
from calcs.design import links
from calcs.design.materials import PI, Materials, mm
from calcs.design.pads import loads as pad_loads
from calcs.design.pads.loads import Base, Pad, Seat, at_base, worked_at_base
from calcs.record.blocks import Cell, Head, heads, utilisation_value
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value, amount, millimetres
from calcs.record.writer import SheetWriter

_THICKEN = "Make the footing thicker, or the column larger."
_LISTED = (0.25, 0.5, 1.0, 1.5, 2.0)


class Perimeter(NamedTuple):
    a: Value
    u: Value
    V: Value
    v_Ed: Value
    v_Rd: Value


class Punched(NamedTuple):
    base: Base
    d: Value
    critical: Perimeter | None
    v_face: Value
    v_max: Value


class _Block(NamedTuple):
    """In mm."""

    column: Sequence[Value]
    sides: Sequence[Value]
    d: Value
    shares: Sequence[Value]
    v_min: Value

    def moduli(self, sheet: SheetWriter, a: Value, base: Base) -> list[Value]:
        """k, M and W for each way."""
        found = []
        for way, name in enumerate("xy"):
            along, across = self.column[way], self.column[1 - way]
            label = f"Modulus of the perimeter, along {name}"
            W = sheet.step(label, shear.perimeter_modulus, along, across, a, PI, symbol=f"W_{name}")
            found += [self.shares[way], base.moments[way].to("Nmm"), W]
        return found

    def stress(
        self, sheet: SheetWriter, label: str, V: Value, u: Value, a: Value, base: Base
    ) -> Value:
        if not any(M.magnitude for M in base.moments):
            return sheet.step(label, shear.punching_stress, V, u, self.d)
        return sheet.step(
            label, shear.eccentric_punching_stress, V, u, self.d, *self.moduli(sheet, a, base)
        )

    def at(self, sheet: SheetWriter, a: Value, base: Base, lifts: bool) -> Perimeter:
        u = sheet.step("Its length", shear.perimeter, *self.column, PI, a)
        V = base.N.to("N")
        if lifts:
            sheet.note("Part of the pad lifts, so no credit is taken for the ground inside it.")
        else:
            A_u = sheet.step("The area inside it", shear.enclosed_area, *self.column, a, PI)
            V = sheet.step(
                "Load less the ground's push there", shear.punching_force, V, A_u, *self.sides
            )
        v_Ed = self.stress(sheet, "Shear stress", V, u, a, base)
        return Perimeter(
            a,
            u,
            V,
            v_Ed,
            sheet.step("Resistance", shear.punching_resistance, self.v_min, self.d, a),
        )

    def stresses(self, a: Any, forces: Any, lifts: Any) -> Any:
        """The same formulas, on arrays of perimeters and of cases."""
        (c_x, c_y), (k_x, k_y) = (
            [v.magnitude for v in pair] for pair in (self.column, self.shares)
        )
        inside = np.where(lifts, 0, shear.enclosed_area.function(c_x, c_y, a, math.pi))
        V = shear.punching_force.function(
            1e3 * forces[0], inside, *(v.magnitude for v in self.sides)
        )
        W_x, W_y = (
            shear.perimeter_modulus.function(*c, a, math.pi) for c in ((c_x, c_y), (c_y, c_x))
        )
        u = shear.perimeter.function(c_x, c_y, math.pi, a)
        moments = k_x, 1e6 * forces[1], W_x, k_y, 1e6 * forces[2], W_y
        return shear.eccentric_punching_stress.function(V, u, self.d.magnitude, *moments)


def _block(
    sheet: SheetWriter, mat: Materials, seat: Seat, pad: Pad, cases: Sequence[FootCase], size: int
) -> _Block:
    column, sides = ([v.to("mm") for v in pair] for pair in (seat.column, pad.sides))
    operands = millimetres(pad.h.magnitude, "h"), seat.cover, mm("φ", size)
    d = sheet.step("Mean depth of the two layers", materials.mean_depth, *operands)
    shares = [Value("k", 0.0)] * 2
    if any(any(at_base(case, pad)[1:]) for case in cases):
        for way, name in enumerate("xy"):
            label = f"Shape of the column, along {name}"
            ratio = sheet.step(label, bending.ratio_of, column[way], column[1 - way])
            label, table = (
                "Part of the moment that shear carries",
                (shear.COLUMN_RATIOS, shear.MOMENT_SHARES),
            )
            shares[way] = look_up(sheet, label, f"k_{name}", *table, ratio, shear.TABLE_6_1)
    return _Block(column, sides, d, shares, links.least_stress(sheet, mat, d)[1])


def check_at_column(
    sheet: SheetWriter, mat: Materials, seat: Seat, pad: Pad, size: int
) -> tuple[Value, Value]:
    """For a cap, whose piles are inside the perimeters further out."""
    block = _block(sheet, mat, seat, pad, seat.design, size)
    return _check_face(sheet, mat, block, pad, seat.design)


def check_inside_piles(
    sheet: SheetWriter, mat: Materials, seat: Seat, pad: Pad, size: int, clear: float
) -> Perimeter:
    """For a cap whose piles are far apart. They start to bear `clear` mm from the column."""
    block = _block(sheet, mat, seat, pad, seat.design, size)
    a = sheet.given(
        "The perimeter is this far from the column",
        Value("a", min(clear, 2 * block.d.magnitude), "mm", decimals=0),
        f"It is a fifth of the way into the nearest pile, misplaced outward, or at 2{sym('d')}.",
        clause("6.4.4(2)"),
    )
    case = max(
        seat.design,
        key=lambda each: round(float(block.stresses(a.magnitude, at_base(each, pad), True)), 9),
    )
    base = worked_at_base(sheet, case, pad)
    u, V = sheet.step("Its length", shear.perimeter, *block.column, PI, a), base.N.to("N")
    v_Ed = block.stress(sheet, "Shear stress", V, u, a, base)
    v_Rd = sheet.step("Resistance", shear.punching_resistance, block.v_min, block.d, a)
    sheet.verify("Punching", v_Ed, v_Rd, _THICKEN, clause("6.4.4(2)"))
    return Perimeter(a, u, V, v_Ed, v_Rd)


def check(
    sheet: SheetWriter,
    mat: Materials,
    seat: Seat,
    pad: Pad,
    W: Value,
    cases: Sequence[FootCase],
    size: int,
) -> Punched:
    block = _block(sheet, mat, seat, pad, cases, size)
    column, sides, d = block.column, block.sides, block.d
    lifts = partial(pad_loads.lifts, pad=pad, W=W.magnitude)
    reach = min(
        2 * d.magnitude,
        *((L.magnitude - c.magnitude) / 2 for L, c in zip(sides, column, strict=True)),
    )
    distances = np.append(np.arange(1, math.floor(reach) + 1), reach)
    forces = np.array([at_base(case, pad) for case in cases]).T[:, :, None]
    scans = block.stresses(distances, forces, [[lifts(case)] for case in cases]) * distances
    case, scan = max(
        zip(cases, scans, strict=True), key=lambda pair: round(float(pair[1].max()), 6)
    )
    base = worked_at_base(sheet, case, pad)
    a = sheet.given(
        "The worst perimeter is this far from the column",
        Value("a", float(distances[scan.argmax()]), "mm"),
        f"Every case was tried at each millimetre out to {amount(reach, 'mm')}, which is "
        f"{'2' + sym('d') if reach == 2 * d.magnitude else 'the edge of the pad'}.",
        clause("6.4.4(2)"),
    )
    critical = block.at(sheet, a, base, lifts(case))
    sheet.verify("Punching", critical.v_Ed, critical.v_Rd, _THICKEN, clause("6.4.4(2)"))
    if sheet.prints:
        listed = [part * d.magnitude for part in _LISTED if part * d.magnitude <= reach]
        _write_scan(sheet, block, sorted({*listed, a.magnitude}), a, base, lifts(case))
    return Punched(base, d, critical, *_check_face(sheet, mat, block, pad, cases))


def _write_scan(
    sheet: SheetWriter,
    block: _Block,
    distances: Sequence[float],
    worst: Value,
    base: Base,
    lifts: bool,
) -> None:
    rows: list[list[Cell]] = []
    for distance in distances:
        a, u, V, v_Ed, v_Rd = Trial(
            partial(block.at, a=Value("a", distance, "mm"), base=base, lifts=lifts)
        ).found
        used = utilisation_value(v_Ed.magnitude / v_Rd.magnitude)
        rows.append([amount(distance / block.d.magnitude), a, u, V.to("kN"), v_Ed, v_Rd, used])
    columns = heads("a/d|a mm|u mm|V_Ed,red kN|v_Ed MPa|v_Rd MPa")
    strong = [distances.index(worst.magnitude)]
    sheet.table(
        "Some of the perimeters", [*columns, Head("Used", numeric=True)], rows, strong=strong
    )


def _check_face(
    sheet: SheetWriter, mat: Materials, block: _Block, pad: Pad, cases: Sequence[FootCase]
) -> tuple[Value, Value]:
    stresses = block.stresses(0.0, np.array([at_base(each, pad) for each in cases]).T, True)
    case, _ = max(zip(cases, stresses.tolist(), strict=True), key=lambda pair: round(pair[1], 9))
    base, nil = worked_at_base(sheet, case, pad), mm("a", 0)
    u_0 = sheet.step("Perimeter of the column", shear.column_perimeter, *block.column)
    v_Ed = block.stress(sheet, "Shear stress at its face", base.N.to("N"), u_0, nil, base)
    terms = [(mat["punching_limit"], mat.nu, mat.f_cd_shear)]
    v_max = sheet.total("Its limit", "v_Rd,max", terms, ref=clause("6.4.5(3)"))
    sheet.verify("Crushing at the column", v_Ed, v_max, _THICKEN, clause("(6.53)"))
    return v_Ed, v_max
