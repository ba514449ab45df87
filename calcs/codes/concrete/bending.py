"""Bending by the rectangular stress block (3.1.7, 6.1), cracking (7.3) and span/depth (7.4)."""

from calcs.codes.concrete import clause
from calcs.record.formula import formula, sqrt
from calcs.units import Quantity

BLOCK = clause("3.1.7(3)")
YIELD_LINE_DEPTH = 0.25
"""5.6.2(2): the greatest x/d where moments come from a plastic analysis."""
GREATEST_STEEL = 0.04
"""9.2.1.1(3) and 9.5.2(3), outside laps."""
PARTIAL_FIXITY = 0.25
"""Of the span's moment, at a support taken as simple: 9.3.1.2(2), and the UK's 9.2.1.2(1)."""
SIDE_BARS_FROM = 1000
"""7.3.3(3)."""


@formula("K", "", BLOCK, decimals=4)
def moment_ratio(M: Quantity, b: Quantity, d: Quantity, f_ck: Quantity) -> Quantity:
    return M / (b * d**2 * f_ck)


@formula("ξ", "", clause("5.5(4)"), holds=lambda delta, _: 0.699 < delta <= 1)
def depth_after_redistribution(delta: Quantity, xi_max: Quantity) -> Quantity:
    """With the UK's k_1 = 0.4 and k_2 = 1.0."""
    return min(delta - 0.4, xi_max)


@formula("K′", "", BLOCK, decimals=4, holds=lambda _, xi: 0 < xi <= 1)
def limiting_moment_ratio(k_f: Quantity, xi: Quantity) -> Quantity:
    return 0.8 * k_f * xi * (1 - 0.4 * xi)


@formula("z", "mm", BLOCK, decimals=1)
def lever_arm(d: Quantity, K: Quantity, k_f: Quantity, zeta: Quantity) -> Quantity:
    return d * min(0.5 + sqrt(0.25 - K / (2 * k_f)), zeta)


@formula("A_s,req", "mm²", clause("6.1"))
def tension_steel(M: Quantity, f_yd: Quantity, z: Quantity) -> Quantity:
    return M / (f_yd * z)


@formula("f_sc", "MPa", clause("6.1(2)"))
def compression_stress(
    E_s: Quantity, eps_cu: Quantity, d_2: Quantity, xi: Quantity, d: Quantity, f_yd: Quantity
) -> Quantity:
    return min(E_s * eps_cu * (1 - d_2 / (xi * d)), f_yd)


@formula("A_s2,req", "mm²", clause("6.1"), holds=lambda K, K_lim, *_: K_lim <= K)
def compression_steel(
    K: Quantity,
    K_lim: Quantity,
    f_ck: Quantity,
    b: Quantity,
    d: Quantity,
    f_sc: Quantity,
    d_2: Quantity,
) -> Quantity:
    return (K - K_lim) * f_ck * b * d**2 / (f_sc * (d - d_2))


@formula("A_s,req", "mm²", clause("6.1"))
def balancing_steel(
    K_lim: Quantity,
    f_ck: Quantity,
    b: Quantity,
    d: Quantity,
    f_yd: Quantity,
    z: Quantity,
    A_s2: Quantity,
    f_sc: Quantity,
) -> Quantity:
    return K_lim * f_ck * b * d**2 / (f_yd * z) + A_s2 * f_sc / f_yd


@formula("M_f", "Nmm", BLOCK)
def flange_moment(f_cd: Quantity, b_eff: Quantity, h_f: Quantity, d: Quantity) -> Quantity:
    return f_cd * b_eff * h_f * (d - h_f / 2)


@formula("F_o", "N", BLOCK)
def outstand_force(f_cd: Quantity, b_eff: Quantity, b_w: Quantity, h_f: Quantity) -> Quantity:
    return f_cd * (b_eff - b_w) * h_f


@formula("M_w", "Nmm")
def web_moment(M: Quantity, F: Quantity, d: Quantity, h_f: Quantity) -> Quantity:
    return M - F * (d - h_f / 2)


@formula("A_s,req", "mm²")
def flanged_steel(A_w: Quantity, F: Quantity, f_yd: Quantity) -> Quantity:
    return A_w + F / f_yd


@formula("a_l", "mm", clause("(9.2)"))
def shift(z: Quantity, cot: Quantity) -> Quantity:
    return z * cot / 2


TABLE_7_3N = clause("Table 7.3N")
GREATEST_SERVICE_STRESS = 360
"""Where the table ends."""
THIN_SLAB = 200
"""7.3.3(1): one that is no deeper needs no check of cracking."""


@formula("r_qp", "", clause("7.3.3(2)"), decimals=3)
def service_ratio(G: Quantity, psi_2: Quantity, Q: Quantity, F: Quantity) -> Quantity:
    return (G + psi_2 * Q) / F


@formula("r", "", decimals=3)
def ratio_of(a: Quantity, b: Quantity) -> Quantity:
    return a / b


@formula("σ_s", "MPa", clause("7.3.3(2)"), decimals=1)
def service_stress(
    f_yd: Quantity, r: Quantity, A_req: Quantity, A_prov: Quantity, delta: Quantity
) -> Quantity:
    return f_yd * r * A_req / (A_prov * delta)


@formula(
    "s_max",
    "mm",
    TABLE_7_3N,
    taken_in={"sigma": "MPa"},
    holds=lambda sigma: sigma <= GREATEST_SERVICE_STRESS,
)
def crack_spacing(sigma: Quantity) -> Quantity:
    """The table's column for 0.3 mm is this line: 300 mm at 160 MPa, to 50 mm at 360 MPa."""
    return min(500 - 1.25 * sigma, 300)


TABLE_7_4N = clause("Table 7.4N")
SYSTEM_FACTOR = {"simple": 1.0, "end": 1.3, "interior": 1.5, "cantilever": 0.4}
LONG_SPAN = 7000


@formula("ρ", "", clause("7.4.2(2)"), decimals=5)
def steel_ratio(A_s: Quantity, b: Quantity, d: Quantity) -> Quantity:
    return A_s / (b * d)


@formula(
    "N", "", clause("(7.16.a)"), taken_in={"f_ck": "MPa"}, holds=lambda _, rho_0, rho: rho <= rho_0
)
def lightly_stressed(f_ck: Quantity, rho_0: Quantity, rho: Quantity) -> Quantity:
    return 11 + 1.5 * sqrt(f_ck) * rho_0 / rho + 3.2 * sqrt(f_ck) * (rho_0 / rho - 1) ** 1.5


@formula(
    "N",
    "",
    clause("(7.16.b)"),
    taken_in={"f_ck": "MPa"},
    holds=lambda _, rho_0, rho, rho_2: max(rho_0, rho_2) <= rho,
)
def highly_stressed(f_ck: Quantity, rho_0: Quantity, rho: Quantity, rho_2: Quantity) -> Quantity:
    return 11 + 1.5 * sqrt(f_ck) * rho_0 / (rho - rho_2) + sqrt(f_ck) * sqrt(rho_2 / rho_0) / 12


@formula("F_1", "", clause("7.4.2(2)"), decimals=3)
def flange_factor(b_eff: Quantity, b_w: Quantity) -> Quantity:
    """The code gives 0.8 past a ratio of 3. The Concrete Centre interpolates up to it."""
    return max(1 - 0.1 * (b_eff / b_w - 1), 0.8)


@formula("F_2", "", clause("7.4.2(2)"), decimals=3, taken_in={"l": "m"}, holds=lambda l: l >= 7)
def long_span_factor(l: Quantity) -> Quantity:
    return 7 / l


@formula("F_3", "", clause("(7.17)"), decimals=3)
def steel_factor(
    f_500: Quantity, A_prov: Quantity, f_yk: Quantity, A_req: Quantity, F_max: Quantity
) -> Quantity:
    return min(f_500 * A_prov / (f_yk * A_req), F_max)


@formula("(l/d)_max", "", clause("7.4.2"), decimals=1)
def allowed_span_depth(K: Quantity, N: Quantity, F: Quantity, N_max: Quantity) -> Quantity:
    return K * min(N * F, N_max)


@formula("l/d", "", decimals=1)
def span_depth(l: Quantity, d: Quantity) -> Quantity:
    return l / d


@formula("l_top", "mm", clause("9.2.1.3"))
def top_bar_length(a_l: Quantity, x: Quantity, l_lap: Quantity, l_bd: Quantity) -> Quantity:
    return a_l + max(x + l_lap, l_bd)


@formula("l_lap", "mm", clause("8.7.3"))
def lap_onto_lighter_bars(l_1: Quantity, l_2: Quantity, A_1: Quantity, A_2: Quantity) -> Quantity:
    """The lighter bars at full stress, or the heavier ones with the same force."""
    return max(l_1, l_2 * max(A_1 / A_2, 0.3))


@formula("(x/d)_max", "", clause("5.5(4)"))
def ductile_depth(delta: Quantity) -> Quantity:
    return delta - 0.4


@formula("b_t", "mm", clause("9.2.1.1(1)"))
def tension_width(b_w: Quantity, b_eff: Quantity, h_f: Quantity, y: Quantity) -> Quantity:
    """The mean, from the top down to the centroid."""
    return b_w + (b_eff - b_w) * min(h_f / y, 1)


LAP_LINKS_FROM, LAP_LINK_SPACING = 20, 150
"""8.7.4.1: the least bar whose laps need links of their own, and their greatest spacing."""


@formula("s_max", "mm", clause("8.7.4.1(3)"))
def lap_link_spacing(l_lap: Quantity, A_w: Quantity, A_s: Quantity, s_0: Quantity) -> Quantity:
    return min(2 * l_lap * A_w / (3 * A_s), s_0)
