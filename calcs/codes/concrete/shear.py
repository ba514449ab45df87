"""Shear (6.2), with the rules for links (9.2.2), and punching in bases (6.4)."""

from calcs.codes.concrete import clause
from calcs.record.formula import formula, sqrt
from calcs.units import Quantity

FLANGE_STRUT = 2.0
"""6.2.4(4): the greatest cot θ_f in a compression flange."""
TABLE_6_1 = clause("Table 6.1")
COLUMN_RATIOS = (0.5, 1.0, 2.0, 3.0)
MOMENT_SHARES = (0.45, 0.60, 0.70, 0.80)


@formula("k", "", clause("6.2.2(1)"), decimals=3, taken_in={"d": "mm"})
def size_factor(d: Quantity) -> Quantity:
    return min(1 + sqrt(200 / d), 2)


@formula("ρ_l", "", clause("6.2.2(1)"), decimals=5)
def anchored_ratio(A_s: Quantity, b: Quantity, d: Quantity) -> Quantity:
    return min(A_s / (b * d), 0.02)


@formula("v_min", "MPa", clause("(6.3N)"), decimals=3, taken_in={"f_ck": "MPa"})
def least_concrete_stress(k: Quantity, f_ck: Quantity) -> Quantity:
    return 0.035 * k**1.5 * sqrt(f_ck)


@formula("v_c", "MPa", clause("(6.2.a)"), decimals=3, taken_in={"f_ck": "MPa"})
def concrete_stress(k: Quantity, rho: Quantity, f_ck: Quantity, gamma_c: Quantity) -> Quantity:
    return 0.18 * k * (100 * rho * f_ck) ** (1 / 3) / gamma_c


@formula("V_Rd,c", "N", clause("6.2.2(1)"))
def concrete_resistance(v_c: Quantity, v_min: Quantity, b: Quantity, d: Quantity) -> Quantity:
    return max(v_c, v_min) * b * d


@formula("σ_cp", "MPa", clause("6.2.2(1)"))
def axial_stress(N: Quantity, A_c: Quantity, f_cd: Quantity) -> Quantity:
    return min(N / A_c, 0.2 * f_cd)


@formula("V_Rd,c", "N", clause("6.2.2(1)"))
def resistance_with_axial_load(
    v_c: Quantity, v_min: Quantity, sigma: Quantity, b: Quantity, d: Quantity
) -> Quantity:
    return (max(v_c, v_min) + 0.15 * sigma) * b * d


@formula("V_Rd,max", "N", clause("(6.9)"), holds=lambda *operands: 1 <= operands[-1] <= 3)
def strut_resistance(
    b: Quantity, z: Quantity, nu: Quantity, f_cd: Quantity, cot: Quantity
) -> Quantity:
    return b * z * nu * f_cd / (cot + 1 / cot)


@formula("r", "", clause("(6.9)"), decimals=3)
def strut_reserve(b: Quantity, z: Quantity, nu: Quantity, f_cd: Quantity, V: Quantity) -> Quantity:
    return b * z * nu * f_cd / V


@formula("cot θ", "", clause("(6.9)"), decimals=3, holds=lambda r: r >= 2)
def flattest_strut(r: Quantity) -> Quantity:
    return (r + sqrt(r**2 - 4)) / 2


@formula("A_sw/s,req", "mm²/mm", clause("(6.8)"))
def links_needed(V: Quantity, z: Quantity, f_yd: Quantity, cot: Quantity) -> Quantity:
    return V / (z * f_yd * cot)


@formula("A_sw/s,prov", "mm²/mm")
def links_provided(n: Quantity, pi: Quantity, phi: Quantity, s: Quantity) -> Quantity:
    return n * pi * phi**2 / (4 * s)


@formula("V_Rd,s", "N", clause("(6.8)"))
def link_resistance(A_sw_s: Quantity, z: Quantity, f_yd: Quantity, cot: Quantity) -> Quantity:
    return A_sw_s * z * f_yd * cot


@formula("s_max", "mm", clause("(9.6N)"))
def greatest_link_spacing(d: Quantity) -> Quantity:
    return 0.75 * d


@formula("s_max", "mm", clause("(9.6N), 9.2.1.2(3)"))
def spacing_with_compression_bars(d: Quantity, phi: Quantity) -> Quantity:
    return min(0.75 * d, 15 * phi)


@formula("s_t", "mm")
def leg_spacing(b: Quantity, c: Quantity, phi: Quantity, n: Quantity) -> Quantity:
    return (b - 2 * c - phi) / (n - 1)


@formula("s_t,max", "mm", clause("(9.8N)"), taken_in={"d": "mm"})
def greatest_leg_spacing(d: Quantity) -> Quantity:
    return min(0.75 * d, 600)


@formula("v_Ed", "MPa", clause("(6.20)"), decimals=3)
def flange_stress(
    dM: Quantity, b_o: Quantity, z: Quantity, b_eff: Quantity, h_f: Quantity, dx: Quantity
) -> Quantity:
    return dM * b_o / (z * b_eff * h_f * dx)


@formula("v_Rd", "MPa", clause("(6.21), 6.2.4(6)"), decimals=3)
def flange_resistance(
    rho: Quantity, d_s: Quantity, f_yd: Quantity, cot: Quantity, h_f: Quantity, f_ctd: Quantity
) -> Quantity:
    """With the least slab steel across the beam. At so low a stress the struts cannot crush."""
    return max(rho * d_s * f_yd * cot / h_f, 0.4 * f_ctd)


@formula("u", "mm", clause("6.4.2"))
def perimeter(c_x: Quantity, c_y: Quantity, pi: Quantity, a: Quantity) -> Quantity:
    return 2 * (c_x + c_y) + 2 * pi * a


@formula("A_u", "mm²")
def enclosed_area(c_x: Quantity, c_y: Quantity, a: Quantity, pi: Quantity) -> Quantity:
    return c_x * c_y + 2 * a * (c_x + c_y) + pi * a**2


@formula("V_Ed,red", "N", clause("(6.48)"))
def punching_force(N: Quantity, A_u: Quantity, L_x: Quantity, L_y: Quantity) -> Quantity:
    return N * (1 - A_u / (L_x * L_y))


@formula("W", "mm²", clause("(6.41)"))
def perimeter_modulus(c_1: Quantity, c_2: Quantity, a: Quantity, pi: Quantity) -> Quantity:
    """The code's W_1, with any distance in place of 2d."""
    return c_1**2 / 2 + c_1 * c_2 + 2 * c_2 * a + 4 * a**2 + pi * a * c_1


@formula("v_Ed", "MPa", clause("(6.49)"), decimals=3)
def punching_stress(V: Quantity, u: Quantity, d: Quantity) -> Quantity:
    return V / (u * d)


@formula("v_Ed", "MPa", clause("(6.51)"), decimals=3)
def eccentric_punching_stress(
    V: Quantity,
    u: Quantity,
    d: Quantity,
    k_x: Quantity,
    M_x: Quantity,
    W_x: Quantity,
    k_y: Quantity,
    M_y: Quantity,
    W_y: Quantity,
) -> Quantity:
    """Expanded, with a term for the moment each way."""
    return V / (u * d) + k_x * M_x / (W_x * d) + k_y * M_y / (W_y * d)


@formula("v_Rd", "MPa", clause("(6.50)"), decimals=3, holds=lambda _, d, a: 0 < a <= 2.0001 * d)
def punching_resistance(v_min: Quantity, d: Quantity, a: Quantity) -> Quantity:
    return 2 * v_min * d / a


@formula("u_0", "mm", clause("6.4.5(3)"))
def column_perimeter(c_x: Quantity, c_y: Quantity) -> Quantity:
    return 2 * (c_x + c_y)


@formula("V_Ed", "kN")
def column_shear(dM: Quantity, l: Quantity) -> Quantity:
    return dM / l


@formula("A_h,req", "mm²", clause("9.2.5"))
def hanger_steel(R: Quantity, f_yd: Quantity) -> Quantity:
    return R / f_yd


@formula("A_h,prov", "mm²")
def hanger_area(n: Quantity, pi: Quantity, phi: Quantity) -> Quantity:
    return 2 * n * pi * phi**2 / 4
