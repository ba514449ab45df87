"""The cap itself: its bars, their anchorage, shear, and the concrete over a pile."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import shapely

from calcs.analysis.column_cases import FootCase
from calcs.codes.concrete import anchorage as bond
from calcs.codes.concrete import clause, piles, shear
from calcs.codes.concrete.bars import Layer, Spaced
from calcs.design import anchorage, bending, fit, links
from calcs.design.caps.group import XY, Group, worked_load
from calcs.design.materials import PI, Materials, mm
from calcs.design.pads.loads import Seat
from calcs.design.slabs.bars import Meshed, Strip, check_strip
from calcs.record.blocks import heads
from calcs.record.values import Value, given, millimetres, whole
from calcs.record.writer import SheetWriter

_THICKEN = "Make the cap thicker."


class Side(NamedTuple):
    """The piles to one side of the column, under one case."""

    case: FootCase
    sense: int
    places: list[XY]
    loads: list[float]
    width: float
    """Of the cap that lies near enough to them to count."""
    hogs: bool


class Spanning(NamedTuple):
    mesh: Meshed
    M: Value | None = None
    V: Value | None = None
    V_Rd: Value | None = None
    anchored: anchorage.Anchored | None = None


def _width(group: Group, places: list[XY], way: int) -> float:
    across, reach = 1 - way, piles.BAND * group.pile.size
    bands = shapely.union_all(
        [shapely.box(at[across] - reach, 0, at[across] + reach, 1) for at in places]
    )
    middle, half = group.middle(across), group.cap.sides[across].magnitude / 2
    return round(bands.intersection(shapely.box(middle - half, 0, middle + half, 1)).area, 3)


def _sides(seat: Seat, group: Group, way: int, misplaced: int, hogs: bool) -> list[Side]:
    """The pushes of the piles, or where the cap `hogs` their pulls. Neither relieves the other."""
    found, sign = [], -1 if hogs else 1
    for sense in (1, -1):
        if places := [at for at in group.places if sense * at[way] > 1e-9]:
            width = _width(group, places, way)
            for case in seat.design:
                loads = [max(sign * group.load(at, case, 0, misplaced), 0) for at in places]
                found.append(Side(case, sense, places, loads, width, hogs))
    return found


def _arm(seat: Seat, group: Group, way: int, at: XY) -> float:
    sizes = abs(at[way]), group.pile.tolerance, seat.column[way].magnitude
    return max(float(piles.lever.function(*sizes)), 0.0)


def _moment(seat: Seat, group: Group, way: int, side: Side) -> float:
    return sum(
        P * _arm(seat, group, way, at) for at, P in zip(side.places, side.loads, strict=True)
    )


def _stated(sheet: SheetWriter, group: Group, side: Side, what: str) -> tuple[list[Value], Value]:
    numbers = [group.places.index(at) + 1 for at in side.places]
    loads = [Value(f"P_{n}", P, "kN", decimals=1) for n, P in zip(numbers, side.loads, strict=True)]
    moments = zip("xy", group.moments(side.case, 0), strict=True)
    forces = [
        Value("N", side.case.N, "kN"),
        *(Value(f"M_{name}", M, "kNm") for name, M in moments if M),
    ]
    stated = ", ".join(each.stated for each in forces)
    tolerance = "with" if what == "shear" or side.hogs else "without"
    sheet.table(
        f"For {what}, the worse side is that of these piles, under {side.case.name}",
        ["Pile", *heads("P kN")],
        [[str(number), P] for number, P in zip(numbers, loads, strict=True)],
        footnote="These are pulls. " * side.hogs
        + f"Found as in service, from {stated}, without the cap's weight"
        + f", and {tolerance} the tolerance" * bool(group.pile.tolerance)
        + ".",
    )
    label = f"Width of cap within {piles.BAND:g} pile sizes of their centres"
    return loads, sheet.given(label, given("b", side.width, "m"))


def barred_width(
    sheet: SheetWriter, seat: Seat, group: Group, way: int, bars: Spaced, b: Value
) -> Value:
    """Only whole bars count, and the cover at each side has none."""
    room = 1000 * group.cap.sides[1 - way].magnitude - 2 * seat.cover.magnitude - bars.diameter
    count = max(int(room / bars.spacing + 1e-9), 0) + 1
    if count * bars.spacing >= 1000 * b.magnitude:
        return b
    label = f"Width that the {count} bars stand for, which is all that fit across the cap"
    return sheet.total(label, "b_s", [(whole("n", count), given("s", bars.spacing / 1000, "m"))])


def check_way(
    sheet: SheetWriter,
    mat: Materials,
    seat: Seat,
    group: Group,
    way: int,
    bars: Spaced,
    is_given: bool,
    hogs: bool = False,
) -> Spanning:
    """The bottom bars, or where the cap `hogs` the top ones."""
    sides, m, M = _sides(seat, group, way, -1 if hogs else 0, hogs), None, None
    moment = partial(_moment, seat, group, way)
    side = max(sides, key=lambda each: round(moment(each) / each.width, 6), default=None)
    t, c = given("t", group.pile.tolerance, "m"), seat.column[way]
    if side and moment(side):
        loads, b = _stated(sheet, group, side, "bending")
        arms = {
            x: sheet.step(
                "Lever arm, to a quarter of the column",
                piles.lever,
                Value("x", x, "m", decimals=3),
                t,
                c,
            )
            for x in sorted({abs(at[way]) for at in side.places if _arm(seat, group, way, at)})
        }
        pairs = zip(side.places, loads, strict=True)
        terms = [(P, arms[abs(at[way])]) for at, P in pairs if abs(at[way]) in arms]
        M = sheet.total(
            "Moment, which the bars resist as the tie of a truss", "M", terms, unit="kNm"
        )
        b = barred_width(sheet, seat, group, way, bars, b)
        m = sheet.step("On a metre", piles.per_metre, M, b)
    else:
        sheet.note("No pile bends the cap this way, so it has the least steel.")
    service = bending.all_permanent(sheet, mat) if m else given("r_qp", 0)
    h, under = millimetres(group.cap.h.magnitude, "h"), bars.diameter * way
    strip = Strip(h, seat.cover, m, mat["x_limit"], service, under=under, is_given=is_given)
    mesh = check_strip(sheet, mat, strip, bars)
    if not sides or (hogs and not m):
        return Spanning(mesh)
    # Bending has the tolerance in its lever arms. Shear must have it in the loads too.
    sides = _sides(seat, group, way, -1 if hogs else 1, hogs)
    side = max(sides, key=lambda each: round(sum(each.loads) / each.width, 6))
    V, V_Rd = _check_shear(sheet, mat, seat, group, way, side, mesh)
    anchored = mesh.needed and anchor_over_pile(
        sheet, mat, group, seat.cover, group.edge(way), mesh, is_given, hogs
    )
    return Spanning(mesh, M, V, V_Rd, anchored)


def _near_support(
    sheet: SheetWriter, seat: Seat, group: Group, way: int, V: Value, mesh: Meshed
) -> Value:
    x = Value("x", max(abs(at[way]) for at in group.places), "m", decimals=3)
    sizes = (
        given("t", group.pile.tolerance, "m"),
        seat.column[way],
        given("φ_p", group.pile.size, "m"),
    )
    label = "From the column's face to a fifth of the way into the farthest pile"
    a_v = sheet.step(label, piles.shear_span, x, *sizes)
    beta = sheet.step("Factor for a load so near", piles.near_support_factor, a_v, mesh.d.to("m"))
    return sheet.total("Shear that counts", "V_red", [(beta, V)])


def _check_shear(
    sheet: SheetWriter, mat: Materials, seat: Seat, group: Group, way: int, side: Side, mesh: Meshed
) -> tuple[Value, Value]:
    loads, b = _stated(sheet, group, side, "shear")
    V = sheet.total("Shear", "V_Ed", loads)
    if side.hogs:
        sheet.note("A pull forms no strut to the column, so all of it counts.")
    reduced = V if side.hogs else _near_support(sheet, seat, group, way, V, mesh)
    per_metre = Value("A_s/m", mesh.A_prov.magnitude, "mm²/m", mesh.A_prov.address)
    barred = barred_width(sheet, seat, group, way, mesh.bars, b)
    A_s = sheet.total("Steel in that width", "A_sl", [(per_metre, barred)], unit="mm²")
    V_c = links.concrete_resistance(sheet, mat, b.to("mm"), mesh.d, A_s).to("kN")
    sheet.verify("Shear", reduced, V_c, _THICKEN, clause("6.2.2(6)"))
    operands = b.to("mm"), mesh.d, mat.nu, mat.f_cd_shear
    most = sheet.step("Shear that crushes it", piles.crushing_shear, *operands).to("kN")
    sheet.verify("Crushing in shear", V, most, _THICKEN, clause("6.2.2(6)"))
    return reduced, V_c


def anchor_over_pile(
    sheet: SheetWriter,
    mat: Materials,
    group: Group,
    c_nom: Value,
    edge: float,
    mesh: Meshed,
    is_given: bool,
    is_top: bool = False,
) -> anchorage.Anchored:
    assert mesh.needed
    sheet.note(
        "The bars are anchored from the inner face of an outer pile, with that pile misplaced "
        "outward."
    )
    F = sheet.total("Force in a metre of them", "F", [(mesh.needed.A_s, mat.f_yd)], unit="N")
    stress = sheet.step("Their stress", bond.stress, F, mesh.A_prov, mat.f_yd)
    cover, beyond = (
        c_nom.magnitude,
        edge + group.pile.size / 2 - group.pile.tolerance,
    )
    room = anchorage.Room(
        round(1000 * beyond - cover), 1000 * group.cap.h.magnitude - 2 * cover, is_top
    )
    advice = fit.Advice(is_given, "Make the cap longer.")("Use smaller bars, closer together.")
    return anchorage.anchor(
        sheet, mat, mesh.bars.diameter, stress, mesh.bars.spacing / 2, room, advice
    )


def check_bursting(sheet: SheetWriter, mat: Materials, seat: Seat, group: Group) -> Layer:
    """Of a cap on one pile. Returns its closed binders."""
    F = Value("N_Ed", max(max(case.N for case in seat.design), 0), "kN")
    b = max(group.cap.sides, key=lambda side: side.magnitude).named("b")
    a = given("a", min(group.pile.size, *(side.magnitude for side in seat.column)), "m")
    label = "Bursting force each way, as the load spreads from the narrower of the column and pile"
    T = sheet.step(label, piles.bursting_force, b, a, F)
    needed = sheet.step(
        "Steel for it", shear.hanger_steel, T.to("N"), mat.f_yd, ref=clause("6.5.3")
    )
    most = int((1000 * group.cap.h.magnitude - 2 * seat.cover.magnitude) // links.CLOSEST) + 1
    sizes = sorted({*mat.link_sizes[-1:], *mat.sizes("footing")})
    choices = [Layer(count, size) for size in sizes for count in range(3, max(most, 3) + 1)]
    binders = next((c for c in choices if 2 * c.area * mat.target >= needed.magnitude), choices[-1])
    operands = whole("n", binders.number), PI, mm("φ", binders.diameter)
    area = sheet.step(f"{binders} closed binders, evenly spaced", shear.hanger_area, *operands)
    sheet.verify("Bursting", needed, area, _THICKEN, clause("6.5.3"))
    return binders


def check_heads(sheet: SheetWriter, mat: Materials, seat: Seat, group: Group) -> Value:
    return check_head(sheet, mat, group, min(group.edge(0), group.edge(1)), seat.design)


def check_head(
    sheet: SheetWriter, mat: Materials, group: Group, edge: float, cases: Sequence[FootCase]
) -> Value:
    """`edge` is from an outer pile's centre."""
    pile = group.pile
    P, size = worked_load(sheet, group, cases, None, 1), millimetres(pile.size, "φ_p")
    shape = (PI, given("k", 0.25)) if pile.diameter else ()
    area = sheet.total("Area of a pile", "A_p", [(*shape, size, size)], unit="mm²")
    stress = sheet.step("Stress on its head", piles.head_stress, P.to("N"), area)
    room = min(
        2 * edge, group.spacing if group.places[1:] else math.inf, pile.size + group.cap.h.magnitude
    )
    spread = sheet.given(
        "The width of cap that is centred on a pile, over the pile's size",
        Value("k_c", min(room / pile.size, 3), decimals=3),
        "A node with ties both ways is strengthened by this, as a partly loaded area is (our "
        "rule).",
    )
    strength = sheet.step(
        "Strength of the cap there", piles.node_strength, mat.f_ck, mat.f_cd, spread
    )
    advice = "Use stronger concrete in the cap, more piles, or a wider cap."
    sheet.verify("Bearing on a pile", stress, strength, advice, clause("6.5.4"))
    overhang = millimetres(round(edge - pile.size / 2, 6), "e")
    least = millimetres(piles.OVERHANG, "e_min")
    sheet.verify("Cap beyond the piles", least, overhang, "Make the cap larger.", role="detailing")
    return P
