"""Textbook formulas for weights, sections, stiffness and the statics of a span."""

from calcs.record.formula import formula, sqrt
from calcs.units import Quantity as Q

# Weights


@formula("g_sw", "kN/m")
def downstand_weight(b: Q, h: Q, h_s: Q, gamma: Q) -> Q:
    return b * (h - h_s) * gamma


@formula("v", "kN/m")
def half_span_load(n: Q, l: Q) -> Q:
    return n * l / 2


@formula("v", "kN/m")
def one_way_load(k: Q, n: Q, l: Q) -> Q:
    return k * n * l / 2


@formula("A′", "m²")
def coefficient_area(beta_v: Q, l_x: Q, l: Q) -> Q:
    """The floor whose load a shear coefficient puts on the middle three-quarters of an edge."""
    return 0.75 * beta_v * l_x * l


@formula("k", "", decimals=4)
def closing_factor(l_x: Q, l_y: Q, areas: Q) -> Q:
    return l_x * l_y / areas


# Sections and stiffness


@formula("I", "mm⁴")
def rectangle_inertia(b: Q, h: Q) -> Q:
    return b * h**3 / 12


@formula("A_f", "mm²")
def outstand_area(b_eff: Q, b_w: Q, h_f: Q) -> Q:
    return (b_eff - b_w) * h_f


@formula("y", "mm", decimals=1)
def flanged_centroid(A_w: Q, h: Q, A_f: Q, h_f: Q) -> Q:
    """Measured down from the top."""
    return (A_w * h + A_f * h_f) / (2 * (A_w + A_f))


@formula("I", "mm⁴")
def part_inertia(A: Q, h: Q, y: Q) -> Q:
    """Of a rectangle that starts at the top, about the section's centroid."""
    return A * (h**2 / 12 + (h / 2 - y) ** 2)


@formula("K", "mm³")
def stiffness(I: Q, L: Q) -> Q:
    return I / L


@formula("K′", "mm³")
def far_end_pinned(K: Q) -> Q:
    return 0.75 * K


@formula("K′", "mm³")
def half_stiffness(K: Q) -> Q:
    return 0.5 * K


@formula("DF", "", decimals=4)
def distribution_factor(K: Q, sum_K: Q) -> Q:
    return K / sum_K


@formula("M_col", "kNm")
def one_point_column_moment(M_u: Q, K: Q, sum_K: Q) -> Q:
    return -(M_u * K / sum_K)


# Statics of a span. End moments are clockwise on the member, and span moments sagging.


@formula("V", "kN")
def left_shear_under_udl(w: Q, L: Q, M_1: Q, M_2: Q) -> Q:
    return w * L / 2 - (M_1 + M_2) / L


@formula("V", "kN")
def right_shear_under_udl(w: Q, L: Q, M_1: Q, M_2: Q) -> Q:
    return w * L / 2 + (M_1 + M_2) / L


@formula("V", "kN")
def right_shear(M_W: Q, M_1: Q, M_2: Q, L: Q) -> Q:
    return (M_W + M_1 + M_2) / L


@formula("V", "kN")
def left_shear(W: Q, V_2: Q) -> Q:
    return W - V_2


@formula("V_col", "kN")
def column_shear(M_near: Q, M_far: Q, H: Q) -> Q:
    return (M_near + M_far) / H


@formula("x_0", "m", decimals=3)
def zero_shear_under_udl(V: Q, w: Q) -> Q:
    return V / w


@formula("k", "kN/m²", decimals=3)
def load_slope(w_1: Q, w_2: Q, c: Q) -> Q:
    return (w_2 - w_1) / c


@formula("s", "m", decimals=3)
def first_zero_shear_under_slope(V: Q, w: Q, k: Q) -> Q:
    """The root of V - w s - k s²/2 at which the shear is falling."""
    return (sqrt(w**2 + 2 * k * V) - w) / k


@formula("M", "kNm")
def moment_under_udl(M_1: Q, V: Q, s: Q, w: Q) -> Q:
    return M_1 + V * s - w * s**2 / 2


@formula("M", "kNm")
def moment_under_slope(M_1: Q, V: Q, s: Q, w: Q, k: Q) -> Q:
    return M_1 + V * s - w * s**2 / 2 - k * s**3 / 6


@formula("x_1", "m", decimals=3)
def left_contraflexure(x_0: Q, M: Q, w: Q) -> Q:
    return x_0 - sqrt(2 * M / w)


@formula("x_2", "m", decimals=3)
def right_contraflexure(x_0: Q, M: Q, w: Q) -> Q:
    return x_0 + sqrt(2 * M / w)


@formula("M_0", "kNm")
def free_moment_under_udl(w: Q, L: Q) -> Q:
    return w * L**2 / 8


@formula("M_mid", "kNm")
def mid_span_moment(M_0: Q, M_1: Q, M_2: Q) -> Q:
    return M_0 - (M_2 - M_1) / 2


@formula("w_b", "kN/m")
def back_span_reaction(n: Q, a: Q, l: Q) -> Q:
    return n * a**2 / (2 * l)


@formula("w_b", "kN/m")
def levered_load(w: Q, a: Q, l: Q) -> Q:
    return w * a / l


@formula("P_b", "kN")
def levered_force(P: Q, a: Q, l: Q) -> Q:
    return P * a / l


@formula("τ", "MPa", decimals=3)
def torsional_stress(T: Q, b: Q, h: Q) -> Q:
    """Plastic, in a rectangle whose shorter side is b."""
    return 2 * T / (b**2 * (h - b / 3))


@formula("ΔM", "kNm")
def sideways_allowance(N_t: Q, M_z: Q, b: Q, h: Q) -> Q:
    """Ours. Each face's bars take half the tension, and a sideways couple with an arm of 0.6 b."""
    return (N_t / 2 + M_z / (0.6 * b)) * h
