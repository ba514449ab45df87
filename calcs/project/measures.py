"""Reads numbers and units as people type them. pint only converts: its parser does arithmetic."""

import re
from dataclasses import dataclass
from typing import Any

from calcs import units
from calcs.project import limits
from calcs.project.findings import quoted


class UnreadableError(ValueError):
    """The message says what is wrong with a value, and what to write instead."""


@dataclass(frozen=True)
class Kind:
    name: str
    unit: str
    example: str


LENGTH = Kind("a length", "m", "6 m or 150 mm")
FORCE = Kind("a force", "kN", "40 kN")
MOMENT = Kind("a moment", "kNm", "10 kNm")
LINE_LOAD = Kind("a load per length", "kN/m", "12 kN/m")
PRESSURE = Kind("a load per area", "kN/m²", "4 kN/m2")
UNIT_WEIGHT = Kind("a weight per volume", "kN/m³", "25 kN/m3")
AREA = Kind("an area", "m²", "0.12 m2")
SPEED = Kind("a speed", "m/s", "33.5 m/s")
FREQUENCY = Kind("a frequency", "Hz", "1.8 Hz")
MODULUS = Kind("a modulus", "GPa", "30 GPa or 30 kN/mm2")
STRESS = Kind("a stress", "MPa", "500 MPa or 500 N/mm2")
ANGLE = Kind("an angle", "deg", "30 deg")
PERCENTAGE = Kind("a percentage", "%", "15 %")

_UNIT_NAMES = (
    "m mm cm km inch ft yd N kN MN kgf tf lbf kip Pa kPa MPa GPa psi ksi psf ksf plf klf pcf "
    "s h Hz mph knot"
)
_SPELLINGS: dict[str, tuple[str, ...]] = {
    **{name.lower(): (name,) for name in _UNIT_NAMES.split()},
    **{
        f"{prefix}{word}{plural}": (symbol,)
        for prefix, symbol in (("", "m"), ("milli", "mm"), ("centi", "cm"))
        for word in ("metre", "meter")
        for plural in ("", "s")
    },
    **{f"{f}{l}".lower(): (f, l) for f in ("N", "kN", "MN") for l in ("m", "mm", "cm")},
    "in": ("inch",),
    "inches": ("inch",),
    "foot": ("ft",),
    "feet": ("ft",),
    "kips": ("kip",),
    "newton": ("N",),
    "kilonewton": ("kN",),
    "knots": ("knot",),
    "sec": ("s",),
    "hr": ("h",),
    **dict.fromkeys(("deg", "degree", "degrees"), ("deg",)),
    "%": ("percent",),
    "percent": ("percent",),
}
_MASSES = {"kg", "g", "t", "ton", "tons", "tonne", "tonnes", "lb", "lbs"}

_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_PLAIN: dict[int, int | str] = {
    **_FULL_WIDTH,
    **{ord(dash): "-" for dash in "−–"},
    **{ord(ring): " deg" for ring in "°º"},
}
_EXPONENTS = str.maketrans("¹²³⁴⁻", "1234-")
_NUMBER = re.compile(
    r"[+-]?(?:[0-9]{1,3}(?: [0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[0-9.,]*[0-9]\.?)"
    r"(?:[eE][+-]?[0-9]+)?"
)
_THICK = re.compile(r"(?i)(?<=\S) ?(thk|thick)\.?$")
_FEET_AND_INCHES = re.compile(
    r"([0-9]{1,4}) ?['’′](?: ?-? ?([0-9]{1,2}(?:\.[0-9]{1,4})?) ?(?:[\"”″]|''))?"
)
_SMALL_UNITS = ("mm", "n", "pa", "mm2", "nmm")
"""Nobody gives these to three decimals."""
_UNIT_TERM = re.compile(r" ?([/.*·⋅-]?) ?([A-Za-z]+|%)(?: ?(?:\^|\*\*) ?)?(-?[1-4])?")


def read_number(text: str) -> float:
    """A factor or other number that has no unit."""
    number, rest = _split(text, "such as 1.1")
    if rest:
        raise UnreadableError(f"{quoted(text)} is not a plain number; write one such as 1.1")
    return _bounded(number, text)


def read_measure(text: str, kind: Kind) -> float:
    """The magnitude of `text` in the kind's own unit."""
    example = f"such as {kind.example}"
    typed = _plain(text)
    if kind is LENGTH:
        typed = _THICK.sub("", typed)
        if feet := _FEET_AND_INCHES.fullmatch(typed):
            typed = f"{12 * float(feet[1]) + float(feet[2] or 0)!r} inch"
    number, typed_unit = _split(typed if typed != _plain(text) else text, example)
    if not typed_unit and typed != _plain(text):
        raise UnreadableError(f"{quoted(text)} has no unit; write {typed} mm, if that is meant")
    if not typed_unit:
        raise UnreadableError(f"{quoted(text)} has no unit; write {kind.name}, {example}")
    found = _read_unit(typed_unit, text, kind)
    wanted = units.unit(kind.unit)
    if found.dimensionality != wanted.dimensionality:
        raise UnreadableError(f"{quoted(text)} is not {kind.name}; write one {example}")
    converted = units.registry.Quantity(number, found).m_as(wanted)
    # Rounding makes 3500 mm and 3.5 m the very same number.
    return _bounded(float(f"{converted:.12g}"), text)


def read_section(text: str) -> tuple[float, float]:
    """`b x h`, where one unit at the end serves both."""
    parts = [part.strip() for part in re.split(r"[xX×*]", _plain(text))]
    if len(parts) != 2 or not all(parts):
        raise UnreadableError(f"{quoted(text)} is not a section; write b x h, as 250 x 600 mm")
    (_, first_unit), (_, second_unit) = (_split(part, "as in 250 x 600 mm") for part in parts)
    if not second_unit:
        raise UnreadableError(f"{quoted(text)} has no unit at its end; write it as 250 x 600 mm")
    width = parts[0] if first_unit else f"{parts[0]} {second_unit}"
    return read_measure(width, LENGTH), read_measure(parts[1], LENGTH)


def sides_of(text: str, count: int) -> list[str]:
    """`3 x 2 m` as `3 m` and `2 m`, for advice. None unless it has that many."""
    parts = [
        re.fullmatch(r"([0-9.]{1,9}) ?([a-z]{0,4})", p.strip()) for p in re.split(r"[xX×*]", text)
    ]
    found = [part for part in parts if part]
    if len(found) == len(parts) == count:
        return [f"{part[1]} {part[2] or found[-1][2] or 'mm'}" for part in found]
    return []


def _plain(text: str) -> str:
    return " ".join(text.translate(_PLAIN).split())


def _split(text: str, example: str) -> tuple[float, str]:
    plain = _plain(text)
    match = _NUMBER.match(plain[:100])
    if not match:
        raise UnreadableError(f"{quoted(text)} does not start with a number; write one {example}")
    rest = plain[match.end() :].strip()
    if rest and not re.match(r"[^\W\d_²³¹⁴½¼¾]|%", rest):
        raise UnreadableError(
            f"{quoted(text)} is not one number; work it out and write the result, {example}"
        )
    return _to_float(match[0].replace(" ", ""), text, rest), rest


def _to_float(digits: str, text: str, unit: str) -> float:
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", digits):
        readings = [digits.replace(",", ""), f"{float(digits.replace(',', '.')):g}"]
        readings = readings[:1] if unit.lower() in _SMALL_UNITS else readings
        offered = " or ".join(f"{reading} {unit}".strip() for reading in readings)
        raise UnreadableError(
            f"{quoted(text)} is ambiguous, as a comma may mark thousands or decimals; "
            f"write {offered}"
        )
    if re.fullmatch(r"[+-]?[1-9]\d{0,2}((,\d{3})+\.\d+|(,\d{3}){2,})", digits):
        digits = digits.replace(",", "")
    try:
        return float(digits.replace(",", "."))
    except ValueError:
        raise UnreadableError(
            f"{quoted(text)} has a number that cannot be read; write it as 1250.5"
        ) from None


def _read_unit(typed: str, text: str, kind: Kind) -> Any:
    advice = f"write {kind.name}, such as {kind.example}"
    unknown = UnreadableError(f"the unit in {quoted(text)} is not known; {advice}")
    spelled = typed.translate(_EXPONENTS).removesuffix(".")
    result, position, sign = units.unit(""), 0, 1
    while position < len(spelled):
        term = _UNIT_TERM.match(spelled, position)
        if not term or position > 30:
            raise unknown
        joiner, word, power = term.groups()
        if word.lower() in _MASSES:
            raise UnreadableError(f"{quoted(text)} is a mass, not a weight; {advice}")
        # Case is forgiven, except where it is all that tells milli from mega.
        if word.lower() not in _SPELLINGS or word.startswith(("mN", "mn", "mP")):
            raise unknown
        sign = -1 if joiner == "/" else sign
        *leading, last = _SPELLINGS[word.lower()]
        for name in leading:
            result *= units.unit(name) ** sign
        result *= units.unit(last) ** (sign * int(power or 1))
        position = term.end()
    return result


def _bounded(value: float, text: str) -> float:
    if value and not limits.SMALLEST_VALUE <= abs(value) <= limits.LARGEST_VALUE:
        raise UnreadableError(f"{quoted(text)} is out of all range; check its digits and unit")
    return value + 0.0
