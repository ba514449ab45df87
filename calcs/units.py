"""Internal. The pint registry, which holds only the units that structural engineers use."""

import re
from contextlib import suppress
from functools import cache
from typing import Any, TypeAlias

import pint

Quantity: TypeAlias = Any
"""A pint quantity. pint's own generic type cannot follow arithmetic."""

# pint's full registry takes most of a second to load, and reads "kn" as knots.
# Force is a base dimension here, so that a mass can never pass for a load.
_DEFINITIONS = """
m = [length]
N = [force]
s = [time]
percent = 0.01
deg = [angle]
mm = 0.001 m
cm = 0.01 m
km = 1000 m
inch = 0.0254 m
ft = 0.3048 m
yd = 0.9144 m
kN = 1000 N
MN = 1000 kN
kgf = 9.80665 N
tf = 1000 kgf
lbf = 4.4482216152605 N
kip = 1000 lbf
Pa = N / m ** 2
kPa = 1000 Pa
MPa = 1000 kPa
GPa = 1000 MPa
psi = lbf / inch ** 2
ksi = 1000 psi
psf = lbf / ft ** 2
ksf = 1000 psf
plf = lbf / ft
klf = 1000 plf
pcf = lbf / ft ** 3
kg = N * s ** 2 / m
h = 3600 s
Hz = 1 / s
mph = 1609.344 m / h
knot = 1852 m / h
"""

registry: Any = pint.UnitRegistry(None)
registry.load_definitions(_DEFINITIONS.strip().splitlines())

_PINT_SPELLING = {"kNm": "kN*m", "Nmm": "N*mm", "%": "percent", "²": "**2", "³": "**3", "⁴": "**4"}


@cache
def unit(printed: str) -> Any:
    """The pint unit for a unit as the report prints it, such as `kNm` or `kN/m²`."""
    for ours, theirs in _PINT_SPELLING.items():
        printed = printed.replace(ours, theirs)
    return registry.Unit(printed)


def quantity(magnitude: float, printed_unit: str) -> Quantity:
    return registry.Quantity(magnitude, unit(printed_unit))


@cache
def in_base(printed_unit: str) -> float:
    """One of a unit, in kN, m and s."""
    one = quantity(1.0, printed_unit)
    return float(one.to_root_units().magnitude / 1000 ** one.dimensionality["[force]"])


@cache
def factor(from_unit: str, to_unit: str) -> float:
    """Raises pint's DimensionalityError if the two are not of one kind."""
    return float(f"{quantity(1.0, from_unit).m_as(unit(to_unit)):.14g}")


@cache
def for_results(printed_unit: str) -> str:
    """Results are in kN and m. A stress, or an area of steel, is left as it is."""
    kind = unit(printed_unit).dimensionality
    is_stress = printed_unit in ("MPa", "GPa", "N/mm²", "kN/mm²")
    usual = ("m", "kN", "kNm", "kN/m", "m/s", *(() if is_stress else ("kN/m²",)))
    if printed_unit.startswith("mm²"):
        return printed_unit
    return next((each for each in usual if unit(each).dimensionality == kind), printed_unit)


@cache
def as_printed(typed: str) -> str:
    """A unit from an engineer's own code, as the report prints it: `kN/m2` becomes `kN/m²`."""
    printed = re.sub(r"(\^|\*\*)(?=\d)| ", "", typed).translate(str.maketrans("234", "²³⁴"))
    printed = re.sub(r"(?<=N)[*.·](?=m)", "", printed)
    if re.fullmatch(r"(%|[A-Za-z]+[²³⁴]?(/[A-Za-z]+[²³⁴]?)*)?", printed):
        with suppress(pint.PintError, ValueError):
            unit(printed)
            return printed
    raise ValueError(f"the unit {typed!r} is not known; write one such as kN/m2 or MPa")
