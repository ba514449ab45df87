"""The design wind speed at any height."""

from typing import NamedTuple

from calcs.codes import ms1553, tables
from calcs.codes.lookup import look_up
from calcs.project.fields import default_mark
from calcs.project.wind import Body, Hill, Shielding, Wind
from calcs.record.text import sym
from calcs.record.values import Value, amount, given
from calcs.record.writer import SheetWriter
from calcs.sheets.overrides import apply_override, overridden, state_value


class Speed(NamedTuple):
    M_z_cat: Value
    M_h: Value
    V_des: Value


def basic_speed(sheet: SheetWriter, wind: Wind) -> Value:
    if wind.zone:
        speed = given("V_s", ms1553.V_S[wind.zone], "m/s")
        if wind.edition == "2013":
            sheet.warn(
                "Amendment 1:2013 replaces the zone map, and the speed used is that of the 2002 "
                "zone. Confirm it, or give 'basic_speed'."
            )
        return sheet.given(f"Basic wind speed, zone {wind.zone}", speed, ref=ms1553.ZONE_MAP)
    assert wind.basic_speed is not None
    speed = sheet.given("Basic wind speed, as given", given("V_s", wind.basic_speed, "m/s"))
    if speed.magnitude < ms1553.LEAST_LIKELY_SPEED:
        sheet.warn(
            f"The basic wind speed of {speed} is under {ms1553.LEAST_LIKELY_SPEED:g} m/s. The "
            f"zones have {' and '.join(map(str, ms1553.V_S.values()))} m/s; the lower station "
            "speeds found in lecture notes are not design gusts."
        )
    return speed


def half_air_density(sheet: SheetWriter, wind: Wind) -> Value:
    edition = "2002" if wind.edition == "2002" else "2002 with Amendment 1:2013"
    return sheet.given(
        f"Half the density of air, edition {edition}{default_mark(wind, 'edition')}",
        Value("½ρ", ms1553.HALF_AIR_DENSITY[wind.edition], "kg/m³", decimals=3),
        ref=ms1553.clause("2.4"),
    )


def terrain_multiplier(sheet: SheetWriter, wind: Wind, z: Value) -> Value:
    label = f"Terrain multiplier at {z}, category {wind.terrain}"
    entries = ms1553.M_Z_CAT[wind.terrain]
    return look_up(sheet, label, "M_z,cat", ms1553.HEIGHTS, entries, z, ms1553.TERRAIN_TABLE)


class Site:
    def __init__(self, sheet: SheetWriter, wind: Wind, body: Body, heights: list[Value]) -> None:
        """`heights` are all those at which the speed will be wanted."""
        self.sheet, self.wind = sheet, wind
        overrides = wind.overrides
        self.V_s = basic_speed(sheet, wind)
        self.I = state_value(
            sheet,
            f"Importance factor, category {wind.importance}{default_mark(wind, 'importance')}",
            given("I", ms1553.IMPORTANCE[wind.importance]),
            overrides.I,
            ms1553.IMPORTANCE_TABLE,
        )
        self.M_d = state_value(
            sheet, "Direction multiplier", given("M_d", ms1553.M_D), overrides.M_d, None
        )
        self.M_s = overridden(sheet, self._shielding(wind.shielding, body), overrides.M_s)
        self.hill_lengths = self._hill(wind.hill)
        sheet.note(
            f"Terrain category {wind.terrain}: {ms1553.TERRAINS[wind.terrain]}.",
            ms1553.TERRAIN_TABLE,
        )
        # The code's own values are printed in an override's remark, and worked at full detail.
        self.fixed: dict[str, Value] = {}
        for key, label, find in (
            ("M_z_cat", "Terrain multiplier at every height", self._terrain),
            ("M_h", "Hill-shape multiplier at every height", self._hill_shape),
        ):
            if override := getattr(overrides, key):
                with sheet.at("full"):
                    code = [find(z) for z in heights]
                self.fixed[key] = apply_override(sheet, label, code, override, None)

    def _shielding(self, shielding: Shielding | None, body: Body) -> Value:
        label = "Shielding multiplier"
        if shielding is None:
            remark = "Shielding is ignored (default)."
            return self.sheet.given(label, given("M_s", 1.0), remark, ms1553.SHIELDING_TABLE)
        s = self.sheet.step(
            "Shielding parameter, from the spacing, height and breadth of the buildings upwind",
            ms1553.shielding_parameter,
            given("l_s", shielding.spacing, "m"),
            given("h_s", shielding.height, "m"),
            given("b_s", shielding.breadth, "m"),
        )
        table = ms1553.SHIELDING_PARAMETERS, ms1553.M_S
        M_s = look_up(self.sheet, label, "M_s", *table, s, ms1553.SHIELDING_TABLE)
        if shielding.height < body.height and M_s.magnitude < 1:
            self.sheet.warn(
                "The shielding buildings are lower than this one, yet their shelter is taken at "
                "every level. Check that it reaches the upper ones."
            )
        return M_s

    def _hill(self, hill: Hill | None) -> tuple[Value, Value, Value] | None:
        """The slope, L_1 and L_2, where the hill has any effect."""
        sheet = self.sheet
        remark = "The site is taken as flat (default)."
        if hill:
            side = f"{hill.side}{default_mark(hill, 'side')}"
            sheet.note(
                f"The site is {given('', hill.distance, 'm')} {side} of the crest of the "
                f"{hill.shape}."
            )
            H, L_u = given("H", hill.height, "m"), given("L_u", hill.upwind_length, "m")
            slope = sheet.step("Upwind slope", ms1553.hill_slope, H, L_u)
            remark = f"The slope is under {ms1553.GENTLEST_HILL}."
            if round(slope.magnitude, 9) >= ms1553.GENTLEST_HILL:
                L_1 = sheet.step("Length scale for height", ms1553.hill_length, H, L_u)
                far = (hill.shape, hill.side) == ("escarpment", "downwind")
                reach = given("k", ms1553.ESCARPMENT_REACH if far else ms1553.HILL_REACH)
                L_2 = sheet.total("Reach of the effect", "L_2", [(reach, L_1)], ref=ms1553.HILLS)
                if hill.distance <= L_2.magnitude:
                    return slope, L_1, L_2
                remark = f"The site is beyond {sym('L_2')}."
        sheet.given("Hill-shape multiplier", given("M_h", 1.0), remark, ms1553.HILLS)
        return None

    def _terrain(self, z: Value) -> Value:
        return terrain_multiplier(self.sheet, self.wind, z)

    def _separated(self, z: Value) -> bool:
        hill = self.wind.hill
        return bool(
            hill
            and self.hill_lengths
            and round(self.hill_lengths[0].magnitude, 9) > ms1553.STEEP_HILL
            and ms1553.in_separation_zone(hill.height, hill.distance, z.magnitude)
        )

    def _hill_shape(self, z: Value) -> Value:
        hill = self.wind.hill
        if hill is None or self.hill_lengths is None:
            return given("M_h", 1.0)
        slope, L_1, L_2 = self.hill_lengths
        x, label = given("x", hill.distance, "m"), f"Hill-shape multiplier at {z}"
        if self._separated(z):
            why = (
                f"in the separation zone of a slope of {amount(slope.magnitude)} > "
                f"{ms1553.STEEP_HILL}"
            )
            return self.sheet.step(f"{label}, {why}", ms1553.separation_multiplier, x, L_2)
        H = given("H", hill.height, "m")
        return self.sheet.step(label, ms1553.hill_multiplier, H, z, L_1, x, L_2)

    def speed(self, z: Value) -> Speed:
        sheet = self.sheet
        low, high = tables.bracket(ms1553.HEIGHTS, z.magnitude)
        entries = ms1553.M_Z_CAT[self.wind.terrain]
        between = entries[low] != entries[high] and "M_z_cat" not in self.fixed
        with sheet.like("speed", z.symbol, between, self._separated(z)):
            M_z_cat = self.fixed.get("M_z_cat") or self._terrain(z)
            M_h = self.fixed.get("M_h") or self._hill_shape(z)
            factors = self.M_d, M_z_cat, self.M_s, M_h
            V_sit = sheet.step(f"Site wind speed at {z}", ms1553.site_speed, self.V_s, *factors)
            V_des = sheet.step(
                f"Design wind speed at {z}",
                ms1553.design_speed,
                *(V_sit, self.I),
                symbol=f"V_des,{z.symbol}",
                output=True,
            )
        return Speed(M_z_cat, M_h, V_des)
