"""The `wind` part of the file: the site, and the limits of each procedure."""

from dataclasses import dataclass
from typing import Annotated, ClassVar, Literal, NamedTuple

from calcs.codes import ms1553
from calcs.project import limits, measures
from calcs.project.basis import Override
from calcs.project.fields import Entry, Name, Text, choice, listed, measure, number
from calcs.project.findings import Findings
from calcs.project.grid import Direction

Procedure = Literal["analytical", "simplified", "given"]
Edition = Literal["2002", "2013"]
Zone = Literal["1", "2"]
Terrain = Literal["1", "2", "3", "4"]
Importance = Literal["II", "I", "III", "IV"]
Profile = Literal["varying", "uniform"]
Landform = Literal["hill", "escarpment"]
Slope = Literal["downwind", "upwind"]

USUAL_PRESSURE = (0.05, 10.0)
Distance = Annotated[float, measure(measures.LENGTH, (1, 10_000))]
Pressure = Annotated[float, measure(measures.PRESSURE, USUAL_PRESSURE, "any")]

_SITE_KEYS = ("zone", "basic_speed", "terrain", "importance", "edition", "roof_span", "overrides")
_ANALYTICAL_KEYS = ("profile", "shielding", "hill", "frequency", "damping")
_GIVEN_KEYS = ("source", "pressures", "pressures_file")


class Face(NamedTuple):
    breadth: float
    least_depth: float


@dataclass(frozen=True)
class Body:
    """What the wind meets. `breadth` is across the wind, and `depth` along it."""

    height: float
    breadth: float
    depth: float
    levels: tuple[tuple[str, float], ...]
    direction: Direction | None = None
    longest_span: float = 0.0
    faces: tuple[Face, ...] = ()
    """By storey, where the building is not one rectangular block."""
    parapet: float = 0.0

    def breadth_below(self, level: int) -> float:
        return self.faces[level].breadth if self.faces else self.breadth


class Shielding(Entry):
    spacing: Distance
    height: Distance
    breadth: Distance


class Hill(Entry):
    shape: Annotated[Landform, choice(Landform)]
    height: Distance
    upwind_length: Distance
    distance: Annotated[float, measure(measures.LENGTH, sign="not negative")]
    side: Annotated[Slope, choice(Slope)] = "downwind"


class Multiplier(Override):
    value: Annotated[float, number((0.4, 3))]


class Suction(Override):
    value: Annotated[float, number((0, 2), "any")]

    def check(self, findings: Findings) -> None:
        super().check(findings)
        if self.value > 0:
            findings.error(self.line("value"), "leeward pressure is suction; write it negative")


class WindOverrides(Entry):
    M_z_cat: Multiplier | None = None
    M_d: Multiplier | None = None
    M_s: Multiplier | None = None
    M_h: Multiplier | None = None
    I: Multiplier | None = None
    C_pe_windward: Multiplier | None = None
    C_pe_leeward: Suction | None = None
    K_a: Multiplier | None = None
    K_c: Multiplier | None = None
    K_l: Multiplier | None = None
    K_p: Multiplier | None = None
    C_dyn: Multiplier | None = None


class TypedPressure(Entry):
    level: Name
    direction: Annotated[Direction, choice(Direction)] | None = None
    net: Pressure | None = None
    windward: Pressure | None = None
    leeward: Pressure | None = None


class Wind(Entry):
    advice: ClassVar = {"direction": "put it in a sheet of type: wind"}

    procedure: Annotated[Procedure, choice(Procedure)] = "analytical"
    edition: Annotated[Edition, choice(Edition)] = "2002"
    zone: Annotated[Zone, choice(Zone)] | None = None
    basic_speed: Annotated[float, measure(measures.SPEED, (0, 60))] | None = None
    terrain: Annotated[Terrain, choice(Terrain)] = "1"
    """Required wherever it is used."""
    importance: Annotated[Importance, choice(Importance)] = "II"
    profile: Annotated[Profile, choice(Profile)] = "varying"
    shielding: Shielding | None = None
    hill: Hill | None = None
    frequency: Annotated[float, measure(measures.FREQUENCY, (0.1, 20))] | None = None
    damping: Annotated[float, measure(measures.PERCENTAGE, (0.3, 10))] | None = None
    friction: Annotated[float, number((0.005, 0.1), "not negative")] | None = None
    roof_span: Distance | None = None
    overrides: WindOverrides = WindOverrides()
    source: Text = ""
    pressures: Annotated[tuple[TypedPressure, ...], listed(2 * limits.STOREYS, least=1)] = ()
    pressures_file: Text = ""

    def check(self, findings: Findings) -> None:
        unused = f"has no use in the {self.procedure} procedure; remove it, or change procedure"
        if self.procedure == "given":
            self.refuse(findings, (*_SITE_KEYS, *_ANALYTICAL_KEYS, "friction"), unused)
            if not self.source:
                findings.error(
                    self.line("source"), "'source' is missing; name the test or simulation"
                )
            if self.given("pressures") == bool(self.pressures_file):
                findings.error(
                    self.line(),
                    "the pressures are needed once; give 'pressures' or 'pressures_file'",
                )
            return
        self.refuse(findings, _GIVEN_KEYS, unused)
        self.require(findings, ["terrain"], "give the terrain category, 1 to 4")
        if self.given("zone") == self.given("basic_speed"):
            findings.error(
                self.line("zone"), "one wind speed is needed; give 'zone' or 'basic_speed'"
            )
        if self.procedure == "simplified":
            self.refuse(findings, (*_ANALYTICAL_KEYS, "friction"), unused)
            own = ("M_z_cat", "C_pe_windward", "C_pe_leeward")
            self.overrides.refuse(findings, set(WindOverrides.model_fields) - set(own), unused)

    def check_scope(self, body: Body, findings: Findings) -> None:
        if self.procedure == "given":
            return
        beyond_code = self._beyond_code(body)
        for key, reason in beyond_code:
            findings.error(
                self.line(key),
                f"{reason}, which is outside MS 1553; use procedure: given, with pressures from "
                "a wind-tunnel test or a simulation",
            )
        if self.procedure == "simplified" and not beyond_code:
            for reason in self._beyond_simplified(body):
                findings.error(
                    self.line("procedure"),
                    f"{reason}, which is outside the simplified procedure; use procedure: "
                    "analytical",
                )
        too_tall = body.height > ms1553.UNIFORM_HEIGHT
        if self.profile == "uniform" and too_tall and not self.overrides.C_pe_windward:
            findings.error(
                self.line("profile"),
                f"the uniform profile is for up to {ms1553.UNIFORM_HEIGHT:g} m, and the height is "
                f"{body.height:g} m; use profile: varying, or override C_pe_windward with a reason",
            )

    def _beyond_code(self, body: Body) -> list[tuple[str, str]]:
        span = max(self.roof_span or 0, body.longest_span)
        found = []
        if body.height > ms1553.GREATEST_HEIGHT:
            limit = ms1553.GREATEST_HEIGHT
            found.append(("procedure", f"the height of {body.height:g} m is over {limit:g} m"))
        if span >= ms1553.GREATEST_ROOF_SPAN:
            limit = ms1553.GREATEST_ROOF_SPAN
            found.append(("roof_span", f"a roof span of {span:g} m is not under {limit:g} m"))
        if self.frequency and self.frequency < ms1553.LEAST_FREQUENCY:
            limit = ms1553.LEAST_FREQUENCY
            found.append(
                ("frequency", f"a frequency of {self.frequency:g} Hz is under {limit:g} Hz")
            )
        return found

    def _beyond_simplified(self, body: Body) -> list[str]:
        width, times = min(body.breadth, body.depth), ms1553.SIMPLIFIED_HEIGHT_TO_WIDTH
        height = f"the height of {body.height:g} m is over"
        reasons = {
            f"{height} {ms1553.SIMPLIFIED_HEIGHT:g} m": body.height > ms1553.SIMPLIFIED_HEIGHT,
            f"{height} {times:g} times the least width of {width:g} m": (
                body.height > round(times * width, 9)
            ),
            "the building is not a rectangular block": bool(body.faces),
            f"importance category {self.importance} is above II": (
                self.importance not in ms1553.SIMPLIFIED_CATEGORIES
            ),
        }
        return [reason for reason, applies in reasons.items() if applies]
