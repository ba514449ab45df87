"""The hand methods, printed storey by storey from the roof."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager

from calcs.analysis.hand import sway as hand
from calcs.analysis.sway_model import StoreyForces, SwayFrame
from calcs.codes import sway
from calcs.frozen import frozen
from calcs.record.blocks import Cell, Head
from calcs.record.text import sym
from calcs.record.values import Value, amount, given, metres
from calcs.record.writer import SheetWriter
from calcs.sheets import plans
from calcs.sheets.lateral import figures

_MOST_SKETCHES = 8


@frozen
class _Storey:
    """One storey's figures from the analysis, which each printed step must reproduce."""

    sheet: SheetWriter
    frame: SwayFrame
    number: int
    forces: StoreyForces
    above: StoreyForces | None
    H: Value

    @property
    def e(self) -> Value:
        return given("e", hand.hinge_depth(self.frame, self.number), "m")

    def L(self, bay: int) -> Value:
        return given("L", self.frame.bays[bay], "m")

    def axial_above(self, line: int) -> list[Value]:
        return [Value("N_above", self.above.axial[line], "kN")] if self.above else []

    def moment_above(self, line: int) -> list[Value]:
        return [Value("M_above", self.above.foot[line], "kNm")] if self.above else []

    def first_two(self, what: str, index: int) -> AbstractContextManager[None]:
        """The outer member and one inner one show every form that the step takes."""
        return self.sheet.like(what, self.number, min(index, 1))

    def column_moment(self, line: int, H: Value) -> Value:
        name = self.frame.lines[line]
        label = f"Moment at the top of column {name}"
        return self.sheet.total(
            label, f"M_{name}", [(H, self.e)], unit="kNm", equals=self.forces.top[line]
        )


def _storeys(
    sheet: SheetWriter, frame: SwayFrame, loads: Sequence[Value], solved: Sequence[StoreyForces]
) -> Iterator[_Storey]:
    """Those to work, from the roof down. Each is followed by its sketch."""
    count = len(frame.levels)
    worked = range(count) if sheet.report_detail == "full" else {count - 1, count - 2, 0}
    if count > 3 and sheet.report_detail != "full":
        sheet.note(
            "The top two storeys and the lowest are worked; the others follow in the same way."
        )
    for number in reversed(range(count)):
        above = solved[number + 1] if number + 1 < count else None
        if number in worked:
            sheet.heading(f"Storey below level {frame.levels[number]}", minor=True)
            terms = [loads[number].named("F")]
            if above:
                terms.append(Value("ΣH_above", sum(F.magnitude for F in loads[number + 1 :]), "kN"))
            H = sheet.total("Storey shear", "ΣH", terms)
            yield _Storey(sheet, frame, number, solved[number], above, H)
        if number in worked or count <= _MOST_SKETCHES:
            figures.draw_free_body(sheet, frame, number, loads[number], solved[number], above)


def _write_centroid(sheet: SheetWriter, frame: SwayFrame) -> tuple[list[Value], list[Value], Value]:
    ratios = [area / frame.areas[0] for area in frame.areas]
    xs, offsets = plans.positions(frame.bays), hand.centroid_offsets(frame)
    first = [a * x for a, x in zip(ratios, xs, strict=True)]
    second = [a * d**2 for a, d in zip(ratios, offsets, strict=True)]
    a_values = [Value("a", a, decimals=3) for a in ratios]
    d_values = [Value("d", d, "m", decimals=3) for d in offsets]
    known = bool(frame.columns) or set(frame.areas) != {1.0}
    rows: list[list[Cell]] = [
        [
            frame.lines[i],
            *([given("", frame.areas[i], "m²")] if known else []),
            *(
                a_values[i],
                metres(xs[i]),
                amount(first[i], "m"),
                d_values[i],
                amount(second[i], "m²"),
            ),
        ]
        for i in range(len(xs))
    ]
    totals = (
        Value("Σa", sum(ratios), decimals=3),
        Value("Σax", sum(first), "m"),
        Value("Σad²", sum(second), "m²"),
    )
    rows.append(["Total", *[None] * known, totals[0], None, totals[1], None, totals[2]])
    a, x, d = map(sym, "axd")
    sheet.table(
        "The column group",
        [
            "Line",
            *[Head("Area", "m²")] * known,
            a,
            Head(x, "m"),
            Head(a + x, "m"),
            Head(d, "m"),
            Head(f"{a}{d}²", "m²"),
        ],
        rows,
        strong=[-1],
        ruled=[-1],
        footnote=(f"{a} is each area over the first" if known else "Areas are equal (default)")
        + f"; {d} = {sym('x_c')} − {x}.",
    )
    sheet.step("Centroid of the areas", sway.centroid, totals[1], totals[0], equals=offsets[0])
    return a_values, d_values, totals[2]


def write_cantilever(
    sheet: SheetWriter, frame: SwayFrame, loads: Sequence[Value], solved: Sequence[StoreyForces]
) -> None:
    areas, offsets, second_moment = _write_centroid(sheet, frame)
    forces = [load.magnitude for load in loads]
    for storey in _storeys(sheet, frame, loads, solved):
        M = _hinge_moment(storey, forces)
        changes = []
        for line, name in enumerate(frame.lines):
            with storey.first_two("axial", line):
                N = sheet.step(
                    f"Axial force in column {name}",
                    sway.cantilever_axial,
                    *(M, areas[line], offsets[line], second_moment),
                    symbol=f"N_{name}",
                    output=True,
                    equals=storey.forces.axial[line],
                )
                if storey.above:
                    label = "Its change at this level"
                    N = sheet.step(
                        label, sway.force_change, N, *storey.axial_above(line), symbol=f"ΔN_{name}"
                    )
                changes.append(N)
        _cantilever_shears(storey, changes)


def _hinge_moment(storey: _Storey, forces: Sequence[float]) -> Value:
    frame, number = storey.frame, storey.number
    terms: list[Value | tuple[Value, Value]] = [(storey.H, storey.e)]
    if storey.above:
        rise = frame.heights[number + 1] - hand.hinge_depth(frame, number + 1)
        terms = [
            Value("M_0,above", hand.hinge_moment(frame, forces, number + 1), "kNm"),
            (Value("ΣH_above", sum(forces[number + 1 :]), "kN"), given("e_above", rise, "m")),
            *terms,
        ]
    return storey.sheet.total(
        "Moment of all the forces above, about this storey's hinges",
        "M_0",
        terms,
        unit="kNm",
        equals=hand.hinge_moment(frame, forces, number),
    )


def _cantilever_shears(storey: _Storey, changes: Sequence[Value]) -> None:
    sheet, frame, found = storey.sheet, storey.frame, storey.forces
    beams: list[Value] = []
    for bay in range(len(frame.bays)):
        name = frame.bay_name(bay)
        label = f"Shear in beam {name}, by vertical equilibrium"
        with storey.first_two("beam", bay):
            V = sheet.total(
                label, f"V_{name}", [*beams[-1:], changes[bay]], equals=found.beam_shear[bay]
            )
            if not beams:
                sheet.given(label, V, f"It balances {sym(changes[0].symbol)}.")
            label = f"Moment at each end of beam {name}"
            sheet.step(
                label,
                sway.beam_moment,
                V,
                storey.L(bay),
                symbol=f"M_{name}",
                output=True,
                equals=found.beam_left[bay],
            )
        beams.append(V)
    for line, length in enumerate(frame.bays):
        name = frame.lines[line]
        terms = [(changes[line], given("x_N", length / 2, "m"))]
        terms += (
            [(beams[line - 1], given("x_V", (frame.bays[line - 1] + length) / 2, "m"))]
            if line
            else []
        )
        with storey.first_two("column", line):
            label = (
                f"Moment of the vertical forces about the hinge in {frame.bay_name(line)}, "
                f"each at its distance {sym('x')}"
            )
            M = sheet.total(label, "M_V", terms, unit="kNm")
            H = sheet.step(
                f"Shear in column {name}, which balances it",
                sway.column_shear if storey.above else sway.top_column_shear,
                *(M, *storey.moment_above(line), storey.e),
                symbol=f"H_{name}",
                output=True,
                equals=found.shear[line],
            )
            storey.column_moment(line, H)
    last = frame.lines[-1]
    others = [
        Value(f"H_{name}", H, "kN") for name, H in zip(frame.lines[:-1], found.shear, strict=False)
    ]
    if len(others) > 2:
        sheet.note("The other inner columns and beams follow in the same way; see the sketch.")
    total = sheet.total("Shear in all the columns but the last", "ΣH_others", others)
    sheet.step(
        f"Shear in the last column, {last}, which closes the storey's shear",
        sway.force_change,
        *(storey.H, total),
        symbol=f"H_{last}",
        output=True,
        equals=found.shear[-1],
    )


def write_portal(
    sheet: SheetWriter,
    frame: SwayFrame,
    loads: Sequence[Value],
    solved: Sequence[StoreyForces],
    by_bay_width: bool,
) -> None:
    unit = "m" if by_bay_width else ""
    shares = [given("k", share, unit) for share in hand.portal_shares(frame, by_bay_width)]
    total = given("Σk", sum(share.magnitude for share in shares), unit)
    sheet.table(
        "Each column's share of the storey shear",
        ["Line", *frame.lines, "Total"],
        [[sym("k") + ", m" * by_bay_width, *shares, total]],
    )
    for storey in _storeys(sheet, frame, loads, solved):
        beam: tuple[Value, Value] | None = None
        for line, name in enumerate(frame.lines[:-1]):
            with storey.first_two("joint", line):
                H = sheet.step(
                    f"Shear in column {name}",
                    sway.portal_shear,
                    *(storey.H, shares[line], total),
                    symbol=f"H_{name}",
                    output=True,
                    equals=storey.forces.shear[line],
                )
                beam = _portal_joint(storey, line, storey.column_moment(line, H), beam)


def _portal_joint(
    storey: _Storey, line: int, M_column: Value, left: tuple[Value, Value] | None
) -> tuple[Value, Value]:
    """The moment and shear in the beam to the right, from those in the beam to the left."""
    sheet, found = storey.sheet, storey.forces
    name, beam = storey.frame.lines[line], storey.frame.bay_name(line)
    M = sheet.total(
        f"Column moments at joint {name}", "ΣM_col", [M_column, *storey.moment_above(line)]
    )
    label = f"Moment at each end of beam {beam}, which balances the joint"
    if left:
        M = sheet.step(
            label,
            sway.moment_left_over,
            M,
            left[0],
            symbol=f"M_{beam}",
            output=True,
            equals=found.beam_left[line],
        )
    else:
        M = sheet.given(label, M.named(f"M_{beam}"), output=True)
    V = sheet.step(
        f"Shear in beam {beam}",
        sway.beam_shear,
        M,
        storey.L(line),
        symbol=f"V_{beam}",
        equals=found.beam_shear[line],
    )
    change = V
    if left:
        change = sheet.step(
            f"Vertical force at joint {name}", sway.force_change, V, left[1], symbol=f"ΔN_{name}"
        )
    label = f"Axial force in column {name}"
    N = sheet.total(
        label,
        f"N_{name}",
        [*storey.axial_above(line), change],
        output=True,
        equals=found.axial[line],
    )
    if not storey.above:
        sheet.given(label, N, output=True)
    return M, V
