"""The three ways to the net pressure at each level."""

from collections.abc import Sequence
from dataclasses import replace

from calcs.codes import ms1553
from calcs.frozen import frozen
from calcs.project.fields import default_mark
from calcs.project.pressures import GivenPressure, for_body
from calcs.project.wind import Body, Wind
from calcs.record.blocks import Cell, Head
from calcs.record.text import series, sym
from calcs.record.values import Value, amount, given, metres
from calcs.record.writer import SheetWriter
from calcs.sheets.overrides import overridden, state_value
from calcs.sheets.wind import site, surfaces
from calcs.sheets.wind.dynamics import dynamic_factor
from calcs.sheets.wind.site import Site, Speed

_K_FACTORS = {
    "K_a": "Area reduction factor",
    "K_c": "Combination factor",
    "K_l": "Local pressure factor",
    "K_p": "Porous cladding factor",
}


@frozen
class LevelPressure:
    speed: Speed | None
    windward: Value | None
    leeward: Value | None
    net: Value


@frozen
class Pressures:
    levels: Sequence[LevelPressure]
    drag: Value | None = None
    """Friction on the side walls and the roof."""


def _kilopascals(pressure: Value, symbol: str = "") -> Value:
    return replace(pressure.to("kN/m²"), symbol=symbol or pressure.symbol, decimals=3)


def _sizes(body: Body) -> tuple[Value, Value, Value]:
    return given("h", body.height, "m"), given("b", body.breadth, "m"), given("d", body.depth, "m")


def _shallowest(sheet: SheetWriter, body: Body) -> tuple[Value, Value]:
    """The breadth and depth that give the leeward wall its greatest suction."""
    breadth, depth = body.breadth, body.depth
    if body.faces:
        breadth, depth = min(body.faces, key=lambda face: face.least_depth / face.breadth)
        sheet.note(
            f"The least {sym('d')}/{sym('b')} of any part of any storey is used for the whole "
            "leeward wall, as it gives the greatest suction."
        )
    return given("b", breadth, "m"), given("d", depth, "m")


_LEAST = given("p_min", ms1553.LEAST_PRESSURE, "kN/m²")


def _net(sheet: SheetWriter, level: str, windward: Value, leeward: Value) -> Value:
    with sheet.like("net", windward.magnitude - leeward.magnitude < _LEAST.magnitude):
        label = f"Net pressure at level {level}, no less than the minimum"
        return sheet.step(label, ms1553.net_pressure, windward, leeward, _LEAST, output=True)


def raised_to_minimum(pressure: LevelPressure) -> bool:
    if pressure.windward is None or pressure.leeward is None:
        return pressure.net.symbol == _LEAST.symbol
    return pressure.net.magnitude > pressure.windward.magnitude - pressure.leeward.magnitude + 1e-9


def analytical(
    sheet: SheetWriter, wind: Wind, body: Body, frequency: Value | None, tabulates_zones: bool
) -> Pressures:
    h, b, d = _sizes(body)
    varying = wind.profile == "varying"
    heights = [given("z", z, "m") for _, z in body.levels]
    sheet.heading("Wind speed")
    place = Site(sheet, wind, body, [h, *(heights if varying else [])])
    top = place.speed(h)
    sheet.heading("Dynamic response")
    C_dyn = dynamic_factor(sheet, wind, h, b, top.V_des, frequency)
    sheet.results["C_dyn"] = C_dyn.magnitude

    sheet.heading("Shape factors")
    K = [
        state_value(
            sheet,
            label + default_mark(wind.overrides, key),
            given(key, 1.0),
            getattr(wind.overrides, key),
            ms1553.K_FACTORS,
        )
        for key, label in _K_FACTORS.items()
    ]
    C_pe = surfaces.windward_coefficient(sheet, wind, h)
    windward = sheet.step("Shape factor, windward", ms1553.shape_factor, C_pe, *K, symbol="C_fig,w")
    C_pe = surfaces.leeward_coefficient(sheet, wind, *_shallowest(sheet, body))
    leeward = sheet.step("Shape factor, leeward", ms1553.shape_factor, C_pe, *K, symbol="C_fig,l")

    sheet.heading("Pressures")
    half_density = site.half_air_density(sheet, wind)

    def pressure(label: str, speed: Speed, C_fig: Value, symbol: str) -> Value:
        operands = half_density, speed.V_des, C_fig, C_dyn
        return _kilopascals(sheet.step(label, ms1553.pressure, *operands, symbol=symbol))

    where = "at its own height" if varying else f"at {sym('h')} all the way up"
    sheet.note(
        f"The profile is {wind.profile}{default_mark(wind, 'profile')}: the windward wall takes "
        f"the speed {where}. Other surfaces take the speed at {sym('h')}. Suction is negative."
    )
    p_l = pressure("Leeward pressure", top, leeward, "p_l")
    levels = []
    for (name, _), z in zip(body.levels, heights, strict=True):
        speed = place.speed(z) if varying else top
        with sheet.like("windward"):
            p_w = pressure(f"Windward pressure at level {name}", speed, windward, "p_w")
        levels.append(LevelPressure(speed, p_w, p_l, _net(sheet, name, p_w, p_l)))
    drag = None
    if wind.friction:
        C_f = sheet.given("Frictional drag coefficient, as given", given("C_f", wind.friction))
        drag = pressure("Frictional drag on the side walls and the roof", top, C_f, "f")

    sheet.heading("Side walls and roof")
    rows = []
    # They load no frame, so a whole building has their table alone.
    with sheet.full_only_if(tabulates_zones):
        for zone in surfaces.zones(sheet, h, d):
            with sheet.like("zone"):
                where = f"{zone.surface.lower()} from {metres(zone.start)}"
                C_fig = sheet.step(f"Shape factor, {where}", ms1553.shape_factor, zone.C_pe, *K)
                rows.append((zone, [pressure(f"Pressure, {where}", top, C_fig, "p")]))
    _write_zones(sheet, rows, ["pressure"], [Head(sym("p"), "kN/m²")])
    sheet.note(
        "These are external pressures. Internal pressure and cladding design are not covered."
    )
    return Pressures(levels, drag)


def _write_zones(
    sheet: SheetWriter,
    rows: Sequence[tuple[surfaces.Zone, list[Value]]],
    keys: Sequence[str],
    heads: Sequence[Head],
) -> None:
    with sheet.at("summary"):
        sheet.table(
            "Side-wall and roof pressures, by distance from the windward edge",
            ["Surface", Head("From", "m"), Head("To", "m"), Head(sym("C_pe")), *heads],
            [(z.surface, metres(z.start), metres(z.end), z.C_pe, *found) for z, found in rows],
        )
    for zone, found in rows:
        entry = {"from": zone.start, "to": zone.end, "C_pe": zone.C_pe.magnitude}
        entry |= {key: value.magnitude for key, value in zip(keys, found, strict=True)}
        sheet.results.setdefault(zone.surface.lower().replace(" ", "_"), []).append(entry)


def simplified(sheet: SheetWriter, wind: Wind, body: Body) -> Pressures:
    h, b, d = _sizes(body)
    sheet.heading("Wind speed")
    sheet.note(
        f"The procedure applies: the plan is rectangular, {sym('h')} is no more than "
        f"{ms1553.SIMPLIFIED_HEIGHT:g} m or {ms1553.SIMPLIFIED_HEIGHT_TO_WIDTH:g} times the least "
        "width, and the importance category is "
        f"{wind.importance}{default_mark(wind, 'importance')}. No importance factor is applied. "
        f"The site is taken as flat and unshielded. The speed at {sym('h')} serves every surface.",
        ms1553.SIMPLIFIED,
    )
    V_s = site.basic_speed(sheet, wind)
    M_z_cat = overridden(sheet, site.terrain_multiplier(sheet, wind, h), wind.overrides.M_z_cat)
    V_des = sheet.total("Wind speed at the top", "V_des", [(M_z_cat, V_s)], output=True)
    sheet.results["C_dyn"] = 1.0

    sheet.heading("Pressures")
    half_density = site.half_air_density(sheet, wind)
    walls = {
        "windward": surfaces.windward_coefficient(sheet, wind, h),
        "leeward": surfaces.leeward_coefficient(sheet, wind, b, d),
    }
    internals = [given("C_pi", C_pi) for C_pi in ms1553.C_PI]

    def pressure(where: str, C_pe: Value, C_pi: Value, symbol: str = "p") -> Value:
        label = f"Pressure on the {where}, with {C_pi.stated}"
        operands = half_density, V_s, M_z_cat, C_pe, C_pi
        return _kilopascals(sheet.step(label, ms1553.simplified_pressure, *operands, symbol=symbol))

    both = {
        wall: [pressure(f"{wall} wall", C_pe, C_pi, f"p_{wall[0]}") for C_pi in internals]
        for wall, C_pe in walls.items()
    }
    keys = [f"C_pi={C_pi:+}" for C_pi in ms1553.C_PI]
    heads = [Head(f"With {C_pi.stated}", "kN/m²") for C_pi in internals]
    with sheet.at("summary"):
        rows: list[list[Cell]] = [[wall.capitalize(), walls[wall], *both[wall]] for wall in walls]
        sheet.table("Pressures across the walls", ["Wall", Head(sym("C_pe")), *heads], rows)
    sheet.results["walls"] = {
        wall: {key: p.magnitude for key, p in zip(keys, found, strict=True)}
        for wall, found in both.items()
    }
    sheet.note("The internal pressure acts on both walls alike, so it cancels in the net force.")
    p_w, p_l = (
        pressure(f"{w} wall", C_pe, given("C_pi", 0), f"p_{w[0]}") for w, C_pe in walls.items()
    )
    speed = Speed(M_z_cat, given("M_h", 1.0), V_des)
    levels = [
        LevelPressure(speed, p_w, p_l, _net(sheet, name, p_w, p_l)) for name, _ in body.levels
    ]

    sheet.heading("Side walls and roof")
    zone_rows = []
    for zone in surfaces.zones(sheet, h, d):
        with sheet.like("zone"):
            where = f"{zone.surface.lower()} from {metres(zone.start)}"
            zone_rows.append((zone, [pressure(where, zone.C_pe, C_pi) for C_pi in internals]))
    _write_zones(sheet, zone_rows, keys, heads)
    return Pressures(levels)


def as_given(
    sheet: SheetWriter, wind: Wind, body: Body, rows: Sequence[GivenPressure]
) -> Pressures:
    sheet.heading("Pressures")
    by_level = for_body(rows, body)
    with sheet.at("summary"):
        sheet.note(
            f"Source: {wind.source}"
            + (f", as listed in {wind.pressures_file}" if wind.pressures_file else "")
            + (
                ". The pressures are taken as characteristic, with gusts and dynamic response "
                "included."
            )
            + " Those with no direction serve for both."
            * any(not r.direction for r in by_level.values())
        )
    levels, raised = [], []
    for name, _ in body.levels:
        row = by_level[name]
        if row.windward is not None and row.leeward is not None:
            p_w, p_l = (
                Value(s, p, "kN/m²", exact=True, decimals=3)
                for s, p in (("p_w", row.windward), ("p_l", row.leeward))
            )
            levels.append(LevelPressure(None, p_w, p_l, _net(sheet, name, p_w, p_l)))
        else:
            net = max(given("p_net", row.net or 0, "kN/m²"), _LEAST, key=lambda p: p.magnitude)
            levels.append(LevelPressure(None, None, None, replace(net, decimals=3)))
        if raised_to_minimum(levels[-1]):
            found = (
                row.net
                if row.windward is None or row.leeward is None
                else row.windward - row.leeward
            )
            raised.append(f"{name} ({amount(found or 0, 'kN/m²', 3)})")
    if raised:
        sheet.warn(
            f"The given pressure is raised to the code's minimum of {_LEAST} at level "
            f"{series(raised)}."
        )
    return Pressures(levels)
