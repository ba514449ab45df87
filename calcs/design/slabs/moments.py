"""The design moments and shears in a slab panel, for each metre of its width."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from calcs.codes import bs8110
from calcs.codes.concrete import bending as code
from calcs.codes.concrete import clause, slabs
from calcs.codes.lookup import look_up
from calcs.design import bending
from calcs.design.materials import Materials
from calcs.frozen import frozen
from calcs.project.member_sheet import Spanning
from calcs.record.text import sym
from calcs.record.values import Value, given, metres, whole
from calcs.record.writer import SheetWriter
from calcs.structure.plan import Irregular

Face = Literal["bottom", "top", "edge"]
"""`top` is over a continuous edge, and `edge` over one that is not."""
Place = tuple[Face, int]
"""With the way that the bars run: 0 along the span, 1 across it."""


@frozen
class Panel:
    h: Value
    l_x: Value
    l_y: Value
    action: Spanning
    g_k: Value
    q_k: Value
    ways: tuple[str, str]
    """The directions of the span, and across it."""
    continuous: tuple[int, int]
    """How many edges are continuous, at the ends of the bars that run each way."""
    held: tuple[int, int]
    """How many of those have a neighbour that can hold them."""
    equal_spans: int = 1
    bay: float = 0.0
    is_alone: bool = False
    """Its neighbours are not known."""
    tip: tuple[Value, Value] | None = None
    """The permanent and variable load on each metre of a cantilever's edge."""
    walls: Value | None = None
    """The weight of a metre of each wall that stands on it, added together."""
    shape: Irregular | None = None
    """If it is not a rectangle. Both its spans are then the one that this gives."""
    ties: tuple[Value, Value] | None = None
    """In a building: its basic tie force, and its longest span."""
    alone_on: tuple[float, float] | None = None
    """The section of the beam, where a cantilever has no slab behind it."""


class Actions(NamedTuple):
    n: Value
    service: Value
    betas: Mapping[Place, Value]
    moments: Mapping[Place, Value]
    shears: Mapping[int, Value]
    delta: Value


def find_actions(sheet: SheetWriter, mat: Materials, panel: Panel) -> Actions:
    basis, g_k, q_k = mat.loading, panel.g_k, panel.q_k
    if panel.walls:
        label = (
            "Permanent load, with the walls as if each crossed the middle of the span (our rule)"
        )
        g_k = sheet.step(label, slabs.with_walls, g_k, panel.walls, panel.l_x)
    n = bending.factored(sheet, "Design load", "n", g_k, q_k, basis)
    service = sheet.step(
        "Quasi-permanent part of it", code.service_ratio, g_k, mat["psi_2"], q_k, n
    )
    delta = given("δ", 1)
    span = 1000 * panel.l_x.magnitude * (2 if panel.action == "cantilever" else 1)
    if span < slabs.LEAST_SPAN_OVER_DEPTH * panel.h.magnitude:
        sheet.note(
            "Its span is under five times its depth, so these rules may not hold.", clause("9.3(1)")
        )
        sheet.leaves("slabs that are short for their depth")
    if panel.action == "cantilever":
        P = whole("P", 0, "kN/m")
        if panel.tip:
            P = bending.factored(sheet, "Design load at the edge", "P", *panel.tip, basis)
            service = bending.all_permanent(sheet, mat)
        m = sheet.step("Moment at the root", slabs.cantilever_moment, n, panel.l_x, P)
        v = sheet.total("Shear at the root", "v", [(n, panel.l_x), P])
        return Actions(n, service, {}, {("top", 0): m}, {0: v}, delta)
    if panel.shape:
        betas, shares = _irregular(sheet, panel, panel.shape)
    elif panel.action == "two-way":
        betas, shares = _two_way(sheet, panel), _two_way_shares(sheet, panel)
    else:
        betas, shares, delta = _one_way(sheet, panel)
    moments = {
        place: sheet.step(
            f"Moment for the {describe(place, panel)}", slabs.moment, beta, n, panel.l_x
        )
        for place, beta in betas.items()
    }
    for way in (way for way in shares if panel.continuous[way] < 2):
        label = f"Moment for the {describe(('edge', way), panel)}"
        terms = [(given("k", code.PARTIAL_FIXITY), moments["bottom", way].named("m_span"))]
        moments["edge", way] = sheet.total(label, "m", terms, ref=clause("9.3.1.2(2)"))
    shears = {
        way: sheet.step(f"Shear along {panel.ways[way]}", slabs.shear, share, n, panel.l_x)
        for way, share in shares.items()
    }
    return Actions(n, service, betas, moments, shears, delta)


def describe(place: Place, panel: Panel) -> str:
    face = {"bottom": "bottom", "top": "top", "edge": "top"}[place[0]]
    over = {"bottom": "", "top": ", continuous edge", "edge": ", outer edge"}[place[0]]
    return f"{face} along {panel.ways[place[1]]}{over * (panel.action != 'cantilever')}"


def _coefficients(sheet: SheetWriter, panel: Panel, fixed: tuple[int, int]) -> dict[Place, Value]:
    free = 2 - fixed[0], 2 - fixed[1]
    label = f"Long span. The panel has {bs8110.PANEL_TYPES[free]}".replace(
        "has interior", "is interior"
    )
    beta_y = sheet.step(label, slabs.long_span_coefficient, whole("N_d", sum(free)))
    S_x, S_y = (
        sheet.step(
            f"The two {edges} edges: {sym('n_c')} continuous, {sym('n_d')} not",
            slabs.edge_sum,
            *(whole("n_c", fixed[way]), whole("n_d", free[way])),
            symbol=symbol,
        )
        for way, edges, symbol in ((0, "long", "S_x"), (1, "short", "S_y"))
    )
    gamma = sheet.step(
        "Left for the short span", slabs.free_coefficient, panel.l_x, S_y, beta_y, panel.l_y
    )
    beta_x = sheet.step("Short span", slabs.short_span_coefficient, gamma, S_x)
    found: dict[Place, Value] = {}
    for way, beta in enumerate((beta_x, beta_y)):
        found["bottom", way] = beta
        if fixed[way]:
            label, symbol = f"Continuous {('long', 'short')[way]} edge", f"{beta.symbol},c"
            found["top", way] = sheet.step(label, slabs.edge_coefficient, beta, symbol=symbol)
    return found


def _two_way(sheet: SheetWriter, panel: Panel) -> dict[Place, Value]:
    sheet.note(
        f"The panel spans both ways: {panel.l_x.stated} along {panel.ways[0]}, and "
        f"{panel.l_y.stated} along {panel.ways[1]}, with its corners held down. The coefficients "
        "are from the equations behind the table.",
        slabs.TABLE_3_14,
    )
    found = _coefficients(sheet, panel, panel.continuous)
    if panel.held != panel.continuous:
        sheet.note(
            "A neighbour is a cantilever, or has under half this panel's moment at their edge. So "
            "the panel is also taken as discontinuous there, and the greater moments are used."
        )
        for place, beta in _coefficients(sheet, panel, panel.held).items():
            found[place] = max(found[place], beta, key=lambda value: value.magnitude)
    return found


def irregular_span(shape: Irregular) -> float:
    """That of a strip whose moment, taken both ways, is enough for the whole panel."""
    if shape.is_convex:
        return shape.circle
    return min(shape.width, round(slabs.RE_ENTRANT * shape.circle, 3))


def _irregular(
    sheet: SheetWriter, panel: Panel, shape: Irregular
) -> tuple[dict[Place, Value], dict[int, Value]]:
    span = f"the diameter of the largest circle inside it, {metres(shape.circle)}"
    if not shape.is_convex:
        span = (
            f"the lesser of {slabs.RE_ENTRANT} times {span}, and its overall width, "
            f"{metres(shape.width)}, as it has a re-entrant corner"
        )
    sheet.note(
        f"The panel is not a rectangle. Its span {sym('l_x')} is taken as {span}. Each way, it is "
        "given the whole sagging of a simple span, and the hogging and shear of a propped "
        "cantilever. These bounds are our own."
    )
    sagging, hogging, share = (given("β", each) for each in slabs.BOUND)
    betas: dict[Place, Value] = {("bottom", way): sagging for way in (0, 1)}
    betas |= {("top", way): hogging for way in (0, 1) if panel.continuous[way]}
    return betas, dict.fromkeys((0, 1), share.named("β_v"))


def _two_way_shares(sheet: SheetWriter, panel: Panel) -> dict[int, Value]:
    free = 2 - panel.continuous[0], 2 - panel.continuous[1]
    long_edge, short_edge = ("C" if count else "D" for count in panel.continuous)
    ratio = sheet.step("Ratio of the sides", bs8110.span_ratio, panel.l_y, panel.l_x)
    label, row = "Shear coefficient, long edge", bs8110.BETA_VX[free][long_edge]
    beta_vx = look_up(sheet, label, "β_vx", bs8110.SPAN_RATIOS, row, ratio, bs8110.TABLE_3_15)
    beta_vy = given("β_vy", bs8110.BETA_VY[free][short_edge])
    return {
        0: beta_vx,
        1: sheet.given("Shear coefficient, short edge", beta_vy, ref=bs8110.TABLE_3_15),
    }


def table_fails(panel: Panel) -> str:
    """Why the one-way coefficients do not hold, if they do not."""
    g_k, q_k = panel.g_k.magnitude, panel.q_k.magnitude
    reasons = {
        "a wall stands on it": bool(panel.walls),
        f"there are not {slabs.LEAST_SPANS} like spans": panel.equal_spans < slabs.LEAST_SPANS,
        f"the bay is not over {slabs.LEAST_BAY:g} m²": panel.bay <= slabs.LEAST_BAY,
        f"{sym('q_k')} is over {slabs.MOST_Q_OVER_G} {sym('g_k')}": q_k > slabs.MOST_Q_OVER_G * g_k,
        f"{sym('q_k')} is over {slabs.MOST_Q:g} kN/m²": q_k > slabs.MOST_Q,
    }
    return next((reason for reason, holds in reasons.items() if holds), "")


def _one_way(
    sheet: SheetWriter, panel: Panel
) -> tuple[dict[Place, Value], dict[int, Value], Value]:
    opening, delta = f"The panel spans one way, over {panel.l_x.stated}", 1.0
    if not panel.continuous[0]:
        sheet.note(f"{opening}, and is simply supported.")
        sagging, hogging, share = slabs.SIMPLE
    elif reason := table_fails(panel):
        sheet.note(
            f"{opening}. Table 3.12 does not hold, as {reason}. So it is given the sagging of a "
            "simple span, and the hogging and shear of a propped cantilever. These bounds are our "
            "own."
        )
        sagging, hogging, share = slabs.BOUND
    else:
        kind, delta = "interior" if panel.held[0] == 2 else "end", slabs.ONE_WAY_DELTA
        sagging, hogging, share = slabs.ONE_WAY[kind]
        sheet.note(
            f"{opening}. It is an {kind} span among {panel.equal_spans} like ones, in a bay of "
            f"{panel.bay:.1f} m², and its loads meet the table's conditions. The coefficients "
            "allow for 20 % redistribution."
            + " A support that may be beside an end span has that span's coefficients."
            * (kind == "interior"),
            slabs.TABLE_3_12,
        )
        if panel.is_alone:
            _, hogging, share = slabs.ONE_WAY["end"]
    betas: dict[Place, Value] = {("bottom", 0): given("β", sagging)}
    betas |= {("top", 0): given("β", hogging)} if hogging else {}
    return betas, {0: given("β_v", share)}, given("δ", delta)
