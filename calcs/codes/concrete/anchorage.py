"""Anchorage at less than full stress, and round a bend: 8.3 and 8.4."""

from calcs.codes.concrete import clause
from calcs.record.formula import formula
from calcs.units import Quantity

LEAST_LENGTH = 100
LEAST_TAIL = 5
"""Diameters past a bend: Figure 8.1. A bar that needs no more is not checked in bearing."""
GOOD_BOND_DEPTH = 250
"""Figure 8.2: in a deeper member, the top bars have poor bond."""


def least_mandrel(diameter: int) -> int:
    """Table 8.1N."""
    return diameter * (4 if diameter <= 16 else 7)


@formula("σ_sd", "MPa", clause("8.4.3(2)"), decimals=1)
def stress(F: Quantity, A_s: Quantity, f_yd: Quantity) -> Quantity:
    return min(F / A_s, f_yd)


@formula("l_bd", "mm", clause("(8.3), 8.4.4"))
def length(phi: Quantity, sigma: Quantity, f_bd: Quantity, l_min: Quantity) -> Quantity:
    return max(phi * sigma / (4 * f_bd), 10 * phi, l_min)


@formula("l_1", "mm")
def before_bend(l_a: Quantity, phi_m: Quantity, phi: Quantity) -> Quantity:
    return l_a - phi_m / 2 - phi


@formula("l_req", "mm")
def room_for_bend(phi_m: Quantity, phi: Quantity) -> Quantity:
    """Ours: with two diameters straight before it, so that the bar has ten in all."""
    return phi_m / 2 + 3 * phi


@formula("F_bt", "N", clause("8.3(3)"))
def force_at_bend(
    pi: Quantity, phi: Quantity, sigma: Quantity, f_bd: Quantity, l_1: Quantity
) -> Quantity:
    return pi * phi * (phi * sigma / 4 - f_bd * l_1)


@formula("l_2", "mm", clause("8.4.3(3)"))
def past_bend(
    F_bt: Quantity, pi: Quantity, phi: Quantity, f_bd: Quantity, phi_m: Quantity
) -> Quantity:
    return F_bt / (pi * phi * f_bd) - pi * (phi_m + phi) / 4


@formula("φ_m,min", "mm", clause("(8.1)"))
def mandrel_for_bearing(F_bt: Quantity, a_b: Quantity, phi: Quantity, f_cd: Quantity) -> Quantity:
    return F_bt * (1 / a_b + 1 / (2 * phi)) / f_cd


@formula("l_leg", "mm")
def leg(l_2: Quantity, phi: Quantity, phi_m: Quantity) -> Quantity:
    return max(l_2, 5 * phi) + phi_m / 2 + phi


@formula("h_req", "mm")
def depth_of_loop(phi_m: Quantity, phi: Quantity) -> Quantity:
    return phi_m + 2 * phi


@formula("F_E", "N", clause("9.2.1.4(2)"))
def force_from_moment(M: Quantity, z: Quantity) -> Quantity:
    return M / z
