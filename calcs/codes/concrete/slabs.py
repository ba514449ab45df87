"""Slab moments by the coefficients of BS 8110-1, which are also used with EN 1992."""

from calcs.codes.concrete import clause
from calcs.record.formula import Reference, formula, sqrt
from calcs.units import Quantity

TABLE_3_12 = Reference("BS 8110-1", "Table 3.12")
TABLE_3_14 = Reference("BS 8110-1", "Table 3.14")
EDGE_TO_SPAN = 4 / 3


@formula("β_y", "", TABLE_3_14, decimals=4)
def long_span_coefficient(N_d: Quantity) -> Quantity:
    return (24 + 2 * N_d + 1.5 * N_d**2) / 1000


@formula("S", "", decimals=4)
def edge_sum(n: Quantity, n_d: Quantity) -> Quantity:
    """Over two edges, the roots of (span + edge moment) / span moment."""
    return n * sqrt(7 / 3) + n_d


@formula("γ", "", TABLE_3_14, decimals=4, holds=lambda l_x, _, __, l_y: l_x <= l_y <= 2.0001 * l_x)
def free_coefficient(l_x: Quantity, S_y: Quantity, beta_y: Quantity, l_y: Quantity) -> Quantity:
    return 2 * (3 - l_x * S_y * sqrt(18 * beta_y) / l_y) / 9


@formula("β_x", "", TABLE_3_14, decimals=4)
def short_span_coefficient(gamma: Quantity, S_x: Quantity) -> Quantity:
    return gamma / S_x**2


@formula("β", "", TABLE_3_14, decimals=4)
def edge_coefficient(beta: Quantity) -> Quantity:
    return 4 * beta / 3


@formula("m", "kNm/m")
def moment(beta: Quantity, n: Quantity, l: Quantity) -> Quantity:
    return beta * n * l**2


@formula("v", "kN/m")
def shear(beta: Quantity, n: Quantity, l: Quantity) -> Quantity:
    return beta * n * l


@formula("v", "kN/m")
def shear_with_neighbour(v: Quantity, m_edge: Quantity, m_own: Quantity, l: Quantity) -> Quantity:
    return v + (m_edge - m_own) / l


@formula("m", "kNm/m")
def cantilever_moment(n: Quantity, l: Quantity, P: Quantity) -> Quantity:
    return n * l**2 / 2 + P * l


ONE_WAY = {"end": (0.086, 0.086, 0.6), "interior": (0.063, 0.063, 0.5)}
"""Of the span's moment, the moment at a continuous support, and the shear."""
ONE_WAY_DELTA = 0.8
"""The table's support moments are redistributed by 20 %."""
LEAST_SPANS, LEAST_SPAN_RATIO, LEAST_BAY, MOST_Q_OVER_G, MOST_Q = 3, 0.85, 30.0, 1.25, 5.0
"""The table's conditions, in m² and kN/m²."""
SIMPLE = (0.125, 0.0, 0.5)
BOUND = (0.125, 0.125, 0.625)
"""Ours, where the table does not hold: a simple span's sagging, a propped cantilever's support."""
SECONDARY_PART = 0.2
"""EN 1992-1-1, 9.3.1.1(2)."""
CORNER_PART = 0.75


@formula("s_max", "mm", clause("9.3.1.1(3)"), taken_in={"h": "mm"})
def main_spacing(h: Quantity) -> Quantity:
    return min(2 * h, 250)


@formula("s_max", "mm", clause("9.3.1.1(3)"), taken_in={"h": "mm"})
def secondary_spacing(h: Quantity) -> Quantity:
    return min(3 * h, 400)


RE_ENTRANT = 1.3
"""Ours: on the largest circle inside a panel, for the span of one that is not convex."""


@formula("g_k", "kN/m²")
def with_walls(g: Quantity, w_wall: Quantity, l_x: Quantity) -> Quantity:
    """A line load across mid-span bends a strip as much as this uniform load."""
    return g + 2 * w_wall / l_x


LEAST_SPAN_OVER_DEPTH = 5
"""9.3(1)."""
OUTER_REACH, LEAST_REACH = 0.2, 0.3
"""Of the span, for top bars: 9.3.1.2(2) at an outer edge, and usual practice elsewhere."""


@formula("m_0", "kNm/m")
def least_free_moment(g_k: Quantity, n: Quantity, m_span: Quantity, m_edges: Quantity) -> Quantity:
    return g_k * (m_span + m_edges) / n


@formula("x_0", "m", decimals=3, holds=lambda _, m, m_0: m <= m_0)
def hogging_reach_of_two(l: Quantity, m: Quantity, m_0: Quantity) -> Quantity:
    """With this moment at both edges."""
    return l * (1 - sqrt(1 - m / m_0)) / 2


@formula("x_0", "m", decimals=3)
def hogging_reach_of_one(l: Quantity, m: Quantity, m_0: Quantity) -> Quantity:
    return l * min(m / (4 * m_0), 1)


@formula("l_top", "m", clause("9.3.1.1(4)"), decimals=3)
def top_bar_length(
    x_0: Quantity, phi: Quantity, l_bd: Quantity, d: Quantity, k: Quantity, l: Quantity
) -> Quantity:
    return max(max(x_0 + 10 * phi, l_bd) + d, k * l)
