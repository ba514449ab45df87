"""Walls: their stresses, their bars (9.6), and whether they brace a building (5.8.3.3)."""

from calcs.codes.concrete import PRACTICE, clause
from calcs.record.formula import formula, sqrt
from calcs.units import Quantity

LEAST_VERTICAL, GREATEST, LINKS_FROM = 0.002, 0.04, 0.02
"""Of the section: 9.6.2(1) and 9.6.4(1)."""
GREATEST_SPACING = 400
FRICTION = 0.6
"""6.2.5(2), for a surface that is left as it is after vibration."""
CRACKED_BRACING = 0.31
"""k_1 of 5.8.3.3(1)."""
LEAST_SIDE_MESH = 150
"""9.7(1), in mm²/m."""


@formula("n_max", "kN/m", PRACTICE, decimals=1)
def heavy_edge(N: Quantity, L: Quantity, M: Quantity) -> Quantity:
    return N / L + 6 * M / L**2


@formula("n_min", "kN/m", PRACTICE, decimals=1)
def light_edge(N: Quantity, L: Quantity, M: Quantity) -> Quantity:
    return N / L - 6 * M / L**2


@formula("m_t", "kNm/m")
def on_a_metre(k: Quantity, M: Quantity, b: Quantity) -> Quantity:
    return k * M / b


@formula("d", "mm", clause("(5.35)"), decimals=1)
def depth_of_even_bars(L: Quantity) -> Quantity:
    return L / 2 + L / sqrt(12)


@formula("z", "mm", clause("6.2.3(1)"))
def lever_in_shear(k: Quantity, L: Quantity) -> Quantity:
    """Ours: the effective depth is 0.8 of the length."""
    return k * 0.8 * L


@formula("V_Rd,i", "N", clause("(6.25)"))
def joint_resistance(
    mu: Quantity, N: Quantity, A_s: Quantity, f_yd: Quantity, V_max: Quantity
) -> Quantity:
    return min(mu * (N + A_s * f_yd), V_max)


@formula("V_max", "N", clause("(6.25)"))
def joint_crushing(nu: Quantity, f_cd: Quantity, L: Quantity, t: Quantity) -> Quantity:
    return 0.5 * nu * f_cd * L * t


@formula("v_Ed", "MPa", clause("(6.20)"), decimals=3)
def junction_stress(dF: Quantity, t: Quantity, H: Quantity) -> Quantity:
    return dF / (t * H)


@formula("v_Rd", "MPa", clause("(6.21), 6.2.4(6)"), decimals=3)
def junction_resistance(A_s: Quantity, f_yd: Quantity, t: Quantity, f_ctd: Quantity) -> Quantity:
    """With struts at 45°. `A_s` is for each unit of height."""
    return max(A_s * f_yd / t, 0.4 * f_ctd)


@formula("A_sh,min", "mm²", clause("9.6.3(1)"))
def least_horizontal(A_v: Quantity, A_c: Quantity) -> Quantity:
    return max(0.25 * A_v, 0.001 * A_c)


@formula("s_max", "mm", clause("9.6.2(3)"), taken_in={"t": "mm"})
def vertical_spacing(t: Quantity) -> Quantity:
    return min(3 * t, 400)


@formula("A_s,db", "mm²", clause("9.7(1)"))
def side_mesh(metre: Quantity, b: Quantity, A_min: Quantity) -> Quantity:
    """In each face of a deep beam, each way."""
    return max(0.001 * metre * b, A_min)


@formula("s_max", "mm", clause("9.7(2)"), taken_in={"b": "mm"})
def mesh_spacing(b: Quantity) -> Quantity:
    return min(2 * b, 300)


@formula("F_V,lim", "kN", clause("(5.18)"), decimals=0)
def bracing_limit(
    k_1: Quantity, n_s: Quantity, E_cm: Quantity, gamma_cE: Quantity, I_c: Quantity, L: Quantity
) -> Quantity:
    return k_1 * n_s * E_cm * I_c / ((n_s + 1.6) * gamma_cE * L**2)


@formula("P_1", "kN", clause("Annex I.2(6)"), decimals=1)
def direct_share(P: Quantity, I_n: Quantity, sum_of_I: Quantity) -> Quantity:
    return P * I_n / sum_of_I


@formula("P_2", "kN", clause("Annex I.2(6)"), decimals=1)
def twisting_share(P: Quantity, e: Quantity, I_n: Quantity, r: Quantity, J: Quantity) -> Quantity:
    return P * e * I_n * r / J
