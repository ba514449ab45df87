"""Design strengths, cover, bar spacing and bond: sections 3, 4 and 8."""

from calcs.codes.concrete import clause
from calcs.record.formula import formula, sqrt
from calcs.units import Quantity

STEEL_MODULUS = 200_000
"""3.2.7(4)."""
CRUSHING_STRAIN = 0.0035
"""Table 3.1, up to C50/60."""
POOR_BOND = 0.7
ALL_LAPPED = 1.5
"""α_6 in Table 8.3, with over half the bars lapped together."""
LARGE_BAR = 32


@formula("f_cd", "MPa", clause("(3.15)"))
def concrete_strength(alpha_cc: Quantity, f_ck: Quantity, gamma_c: Quantity) -> Quantity:
    return alpha_cc * f_ck / gamma_c


@formula("f_yd", "MPa", clause("3.2.7"))
def steel_strength(f_yk: Quantity, gamma_s: Quantity) -> Quantity:
    return f_yk / gamma_s


@formula(
    "f_ctm", "MPa", clause("Table 3.1"), taken_in={"f_ck": "MPa"}, holds=lambda f_ck: f_ck <= 50
)
def mean_tensile_strength(f_ck: Quantity) -> Quantity:
    return 0.3 * f_ck ** (2 / 3)


@formula("f_ctd", "MPa", clause("(3.16)"))
def tensile_strength(f_ctm: Quantity, gamma_c: Quantity) -> Quantity:
    return 0.7 * f_ctm / gamma_c


@formula("k_f", "", decimals=4)
def strength_ratio(f_cd: Quantity, f_ck: Quantity) -> Quantity:
    return f_cd / f_ck


@formula("ν", "", clause("(6.6N)"), decimals=3, taken_in={"f_ck": "MPa"})
def cracked_strength_factor(f_ck: Quantity) -> Quantity:
    return 0.6 * (1 - f_ck / 250)


@formula("ρ_min", "", clause("(9.1N)"), decimals=5)
def least_steel_ratio(f_ctm: Quantity, f_yk: Quantity) -> Quantity:
    return max(0.26 * f_ctm / f_yk, 0.0013)


@formula("ρ_w,min", "", clause("(9.5N)"), decimals=5, taken_in={"f_ck": "MPa", "f_yk": "MPa"})
def least_link_ratio(f_ck: Quantity, f_yk: Quantity) -> Quantity:
    return 0.08 * sqrt(f_ck) / f_yk


@formula("ρ_0", "", clause("7.4.2(2)"), decimals=5, taken_in={"f_ck": "MPa"})
def reference_steel_ratio(f_ck: Quantity) -> Quantity:
    return sqrt(f_ck) / 1000


@formula("φ_ef", "", clause("5.8.3.1(1)"))
def implied_creep(A: Quantity) -> Quantity:
    return (1 / A - 1) / 0.2


@formula("c_nom", "mm", clause("(4.1), (4.2)"))
def nominal_cover(c_b: Quantity, c_dur: Quantity, c_least: Quantity, dc: Quantity) -> Quantity:
    return max(c_b, c_dur, c_least) + dc


@formula("s_g", "mm", clause("8.2(2)"), taken_in={"d_g": "mm"})
def gap_for_aggregate(d_g: Quantity) -> Quantity:
    return max(d_g + 5, 20)


@formula("s_min", "mm", clause("8.2(2)"))
def least_gap(phi: Quantity, s_g: Quantity) -> Quantity:
    return max(phi, s_g)


@formula("f_bd", "MPa", clause("(8.2)"))
def bond_stress(eta_1: Quantity, eta_2: Quantity, f_ctd: Quantity) -> Quantity:
    return 2.25 * eta_1 * eta_2 * f_ctd


@formula("η_2", "", clause("8.4.2(2)"), taken_in={"phi": "mm"})
def large_bar_factor(phi: Quantity) -> Quantity:
    return min((132 - phi) / 100, 1)


@formula("l_bd", "mm", clause("(8.3), (8.4)"))
def anchorage_length(phi: Quantity, f_yd: Quantity, f_bd: Quantity) -> Quantity:
    """At full stress with each α at 1.0, which always passes the least lengths of 8.4.4."""
    return phi * f_yd / (4 * f_bd)


@formula("l_lap", "mm", clause("(8.10)"))
def lap_length(alpha_6: Quantity, l_bd: Quantity) -> Quantity:
    return alpha_6 * l_bd


@formula("A_s", "mm²")
def bars_area(n: Quantity, pi: Quantity, phi: Quantity) -> Quantity:
    return n * pi * phi**2 / 4


@formula("A_s,prov", "mm²")
def spaced_area(b: Quantity, pi: Quantity, phi: Quantity, s: Quantity) -> Quantity:
    return b * pi * phi**2 / (4 * s)


@formula("a", "mm", decimals=1)
def bar_inset(c: Quantity, phi_w: Quantity, phi: Quantity) -> Quantity:
    return c + phi_w + phi / 2


@formula("a", "mm", decimals=1)
def next_layer(a: Quantity, phi_1: Quantity, s: Quantity, phi_2: Quantity) -> Quantity:
    return a + phi_1 / 2 + s + phi_2 / 2


@formula("d", "mm", decimals=1)
def depth_less(h: Quantity, a: Quantity) -> Quantity:
    return h - a


@formula("d", "mm", decimals=1)
def slab_depth(h: Quantity, c: Quantity, phi: Quantity) -> Quantity:
    return h - c - phi / 2


@formula("d", "mm", decimals=1)
def inner_slab_depth(h: Quantity, c: Quantity, phi_1: Quantity, phi: Quantity) -> Quantity:
    return h - c - phi_1 - phi / 2


@formula("d", "mm", decimals=1)
def centroid_depth(h: Quantity, first_moment: Quantity, A_s: Quantity) -> Quantity:
    return h - first_moment / A_s


@formula("b_req", "mm")
def width_needed(c: Quantity, sum_phi: Quantity, n: Quantity, s: Quantity) -> Quantity:
    return 2 * c + sum_phi + (n - 1) * s


@formula("c", "mm", decimals=1)
def cover_to_bar(a: Quantity, phi: Quantity) -> Quantity:
    return a - phi / 2


@formula("s", "mm")
def bar_spacing(b: Quantity, a: Quantity, n: Quantity) -> Quantity:
    return (b - 2 * a) / (n - 1)


@formula("d", "mm", decimals=1)
def mean_depth(h: Quantity, c: Quantity, phi: Quantity) -> Quantity:
    return h - c - phi


@formula("A", "", clause("5.8.3.1(1)"), decimals=3)
def creep_term(phi_ef: Quantity) -> Quantity:
    return 1 / (1 + 0.2 * phi_ef)


@formula("a", "mm", decimals=1)
def axis_distance(c: Quantity, phi: Quantity) -> Quantity:
    return c + phi / 2
