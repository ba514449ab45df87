"""The hogging moment at one end of a beam that is fixed at both.

`a` runs from that end to the load's centroid, `b` on to the other end, and `c` is the loaded
length. Exchanging `a` and `b` gives the other end.
"""

from calcs.record.formula import formula
from calcs.units import Quantity as Q


@formula("M_F", "kNm")
def uniform(w: Q, L: Q) -> Q:
    return w * L**2 / 12


@formula("M_F", "kNm")
def point(P: Q, a: Q, b: Q, L: Q) -> Q:
    return P * a * b**2 / L**2


@formula("M_F", "kNm")
def patch(w: Q, c: Q, a: Q, b: Q, L: Q) -> Q:
    return w * c / L**2 * (a * b**2 + (a - 2 * b) * c**2 / 12)


@formula("M_F", "kNm")
def ramp_at_light_end(w: Q, L: Q) -> Q:
    return w * L**2 / 30


@formula("M_F", "kNm")
def ramp_at_heavy_end(w: Q, L: Q) -> Q:
    return w * L**2 / 20


@formula("M_F", "kNm")
def part_ramp_at_light_end(w: Q, c: Q, a: Q, b: Q, L: Q) -> Q:
    return w * c / (2 * L**2) * (a * b**2 + (a - 2 * b) * c**2 / 18 - c**3 / 135)


@formula("M_F", "kNm")
def part_ramp_at_heavy_end(w: Q, c: Q, a: Q, b: Q, L: Q) -> Q:
    return w * c / (2 * L**2) * (a * b**2 + (a - 2 * b) * c**2 / 18 + c**3 / 135)


@formula("M_F", "kNm")
def triangle(w: Q, L: Q) -> Q:
    """With its peak at mid-span."""
    return 5 * w * L**2 / 96


@formula("M_F", "kNm")
def trapezoid(w: Q, L: Q, e: Q) -> Q:
    """Rising over a length `e` from each end."""
    return w * L**2 / 12 * (1 - 2 * e**2 / L**2 + e**3 / L**3)


@formula("M_F", "kNm")
def couple_at_left_end(C: Q, a: Q, b: Q, L: Q) -> Q:
    """For a clockwise couple."""
    return C * b * (b - 2 * a) / L**2


@formula("M_F", "kNm")
def couple_at_right_end(C: Q, a: Q, b: Q, L: Q) -> Q:
    return C * b * (2 * a - b) / L**2


# The hogging moment at the root of an overhang


@formula("M_F", "kNm")
def overhang_uniform(w: Q, c: Q, a: Q) -> Q:
    return w * c * a


@formula("M_F", "kNm")
def overhang_ramp(w: Q, c: Q, a: Q) -> Q:
    return w * c * a / 2


@formula("M_F", "kNm")
def overhang_trapezoid(w: Q, L: Q, e: Q) -> Q:
    return w * (L - e) * L / 2


@formula("M_F", "kNm")
def overhang_point(P: Q, a: Q) -> Q:
    return P * a
