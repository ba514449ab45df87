"""Torsion of a solid rectangle, as a thin-walled tube: 6.3 and 9.2.3."""

from calcs.codes.concrete import clause
from calcs.record.formula import formula
from calcs.units import Quantity

GREATEST_BAR_SPACING = 350
"""9.2.3(4)."""


@formula("t_ef", "mm", clause("6.3.2(1)"), decimals=2)
def wall_thickness(b: Quantity, h: Quantity, a: Quantity) -> Quantity:
    return max(b * h / (2 * (b + h)), 2 * a)


@formula("A_k", "mm²", clause("6.3.2(1)"), holds=lambda b, t, h: t < min(b, h))
def enclosed_area(b: Quantity, t: Quantity, h: Quantity) -> Quantity:
    return (b - t) * (h - t)


@formula("u_k", "mm", clause("6.3.2(3)"))
def wall_length(b: Quantity, h: Quantity, t: Quantity) -> Quantity:
    return 2 * (b + h - 2 * t)


@formula("T_Rd,c", "Nmm", clause("6.3.2(5)"))
def cracking_torque(A_k: Quantity, t: Quantity, f_ctd: Quantity) -> Quantity:
    return 2 * A_k * t * f_ctd


@formula("ΣA_sl", "mm²", clause("(6.28)"))
def longitudinal_steel(
    T: Quantity, u_k: Quantity, cot: Quantity, A_k: Quantity, f_yd: Quantity
) -> Quantity:
    return T * u_k * cot / (2 * A_k * f_yd)


@formula("s_v", "mm")
def side_bar_spacing(h: Quantity, t: Quantity, n: Quantity) -> Quantity:
    return (h - t) / (n + 1)


@formula("A_sl,face", "mm²", clause("6.3.2(3)"))
def face_share(A_sl: Quantity, b: Quantity, t: Quantity, s_v: Quantity, u_k: Quantity) -> Quantity:
    return A_sl * (b - t + s_v) / u_k


@formula("A_sl,side", "mm²", clause("6.3.2(3)"))
def side_share(A_sl: Quantity, s_v: Quantity, u_k: Quantity) -> Quantity:
    return A_sl * s_v / u_k


@formula("V_eq", "N", clause("(6.29)"))
def equivalent_shear(
    V: Quantity, T: Quantity, b: Quantity, z: Quantity, A_k: Quantity, t: Quantity
) -> Quantity:
    """The shear that crushes the strut as much as the two together."""
    return V + T * b * z / (2 * A_k * t)


@formula("T_Rd,max", "Nmm", clause("(6.30)"))
def crushing_torque(
    nu: Quantity, f_cd: Quantity, A_k: Quantity, t: Quantity, cot: Quantity
) -> Quantity:
    return 2 * nu * f_cd * A_k * t / (cot + 1 / cot)


@formula("Σ", "", clause("(6.29)"), decimals=3)
def crushing_sum(T: Quantity, T_max: Quantity, V: Quantity, V_max: Quantity) -> Quantity:
    return T / T_max + V / V_max


@formula("A_sw/s,req", "mm²/mm", clause("6.3.2(2)"))
def links_needed(
    for_shear: Quantity, n: Quantity, T: Quantity, A_k: Quantity, f_yd: Quantity, cot: Quantity
) -> Quantity:
    """Every leg is given what an outer one needs."""
    return for_shear + n * T / (2 * A_k * f_yd * cot)


@formula("s_max", "mm", clause("9.2.3(3)"))
def link_spacing(s_shear: Quantity, b: Quantity, h: Quantity) -> Quantity:
    return min(s_shear, (b + h) / 4, b, h)
