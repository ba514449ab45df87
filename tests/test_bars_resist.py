"""The bars that are chosen, against the forces of Pynite with each panel loaded or not."""

import math

import numpy as np
import pytest
import shapely
from framings import Framed, Post, Run, random_framing
from members import layers
from outside import Outside
from scipy import sparse
from scipy.sparse.linalg import spsolve
from support import calculate, failed

F_CD, F_YD = 0.85 * 35 / 1.5, 500 / 1.15
COMBINATIONS = [(1.35, 1.5, 0), (1.35, 1.5, 0.75), (1.35, 1.05, 1.5), (1, 0, 1.5)]
SLACK = 1.01
"""For the coarse way in which Pynite is loaded."""


def envelopes(outside, effect):
    """For each combination, the least and the greatest."""
    G = effect("G")
    Q = np.array([effect(case) for case in outside.cases if case.startswith("Q")])
    winds = [sense * effect(w) for w in outside.cases if w.startswith("W") for sense in (1, -1)]
    for on_G, on_Q, on_W in COMBINATIONS:
        for W in winds if on_W else [0]:
            fixed = on_G * G + on_W * W
            yield fixed + on_Q * np.minimum(Q, 0).sum(0), fixed + on_Q * np.maximum(Q, 0).sum(0)


def along(x, length, middle, left=None, right=None):
    """What a span resists at each station, from its middle's strength and (reach, strength)s."""
    found = np.full(len(x), float(middle))
    for zone, distance in ((left, x), (right, length - x)):
        if zone:
            found = np.maximum(found, zone[1] * (distance <= zone[0] + 0.005))
    return found


def beam_utilisations(framed, outside, schedule):
    places = {column.name: column.at for column in framed.columns}
    for storey, level in enumerate(framed.levels):
        for beam in framed.beams:
            xs = outside.beam(storey, beam, "G")[0]
            bounds = np.array(
                list(envelopes(outside, lambda c, s=storey, b=beam: outside.beam(s, b, c)[1:]))
            )
            (low, _), (high, _) = bounds.min((0, 1)), bounds.max((0, 1))
            shear, start = abs(bounds[:, :, 1]).max((0, 1)), 0.0
            for name, span in schedule[level][beam.name].items():
                end = name.partition("-")[2]
                length = sum(zone["length"] for zone in span["links"].values())
                if end in places:
                    assert math.dist(beam.start, places[end]) == pytest.approx(
                        start + length, abs=0.01
                    )
                # A joint has a station on each side of it.
                first, last = (abs(xs - at).argmin() for at in (start, start + length))
                own = slice(first + (start > 0), last + 1)
                x, start = xs[own] - xs[first], xs[last]
                tops = [span.get(f"top_{side}") for side in ("left", "right")]
                zones = [top and (top.get("length", length), top["M_Rd"]) for top in tops]
                hogging = along(x, x[-1], span.get("top_middle", {"M_Rd": 1e-9})["M_Rd"], *zones)
                links = span["links"]
                zones = [z and (z["length"], z["V_Rd"]) for z in map(links.get, ("left", "right"))]
                resisted = along(x, x[-1], links.get("middle", {"V_Rd": 1e-9})["V_Rd"], *zones)
                yield (level, beam.name, name, "hogging"), (-low[own] / hogging).max()
                yield (level, beam.name, name, "sagging"), high[own].max() / span["bottom"]["M_Rd"]
                yield (level, beam.name, name, "shear"), (shear[own] / resisted).max()
            assert start == pytest.approx(xs[-1])


def column_strength(size, bars, N, M):
    """Along the resultant of `M`, by fibres with the parabola and rectangle of EN 1992-1-1."""
    [(_, diameter)], (x, y) = layers(bars["bars"]), 1000 * np.array(size)
    inset = 25 + int(bars["links"][1:].partition("-")[0]) + diameter / 2
    n_x, n_y = int(bars["bars_along_x"]), int(bars["bars_along_y"])
    steel = np.array(
        [
            ((i / (n_x - 1) - 0.5) * (x - 2 * inset), (j / (n_y - 1) - 0.5) * (y - 2 * inset))
            for i in range(n_x)
            for j in range(n_y)
            if i in (0, n_x - 1) or j in (0, n_y - 1)
        ]
    )
    area = math.pi * diameter**2 / 4
    assert len(steel) * area == pytest.approx(bars["A_s_prov"])
    fibres = (np.mgrid[:20, :20].reshape(2, -1).T - 9.5) / 20 * (x, y)
    turns = np.linspace(0, math.pi / 2, 13)
    normals = np.array([np.cos(turns), np.sin(turns)])
    top = np.array([x, y]) / 2 @ normals
    shallow, deep = np.full(13, 1.0), np.full(13, 20 * max(x, y))
    for _ in range(25):
        depth = (shallow + deep) / 2
        in_concrete, in_steel = (
            0.0035 * (1 - (top - at @ normals) / depth) for at in (fibres, steel)
        )
        C = F_CD * (1 - (1 - np.clip(in_concrete / 0.002, 0, 1)) ** 2) * x * y / 400
        S = np.clip(2e5 * in_steel, -F_YD, F_YD) * area
        is_short = C.sum(0) + S.sum(0) < 1000 * N
        shallow, deep = np.where(is_short, depth, shallow), np.where(is_short, deep, depth)
    M_x, M_y = (fibres.T @ C + steel.T @ S) / 1e6
    return np.interp(math.atan2(M[1], M[0]), np.arctan2(M_y, M_x), np.hypot(M_x, M_y))


def column_utilisations(framed, outside, schedule):
    for column in framed.columns:
        for storey in range(column.first, len(framed.levels)):
            level = framed.levels[storey]
            for low, high in envelopes(
                outside, lambda c, s=storey, n=column: outside.column(s, n, c)
            ):
                end = np.linalg.norm(np.maximum(-low, high)[:, 1:], axis=1).argmax()
                M = np.maximum(-low, high)[end, 1:]
                for N in (low[end, 0], high[end, 0]):
                    strength = column_strength(column.size, schedule[column.name][level], N, M)
                    yield (level, column.name), math.hypot(*M) / strength


@pytest.mark.parametrize("seed", [3, 7, 21, 23])
def test_the_bars_resist_the_patterned_forces_of_pynite(seed):
    framed = random_framing(seed)
    calculation = calculate(framed.project(designed=True))
    assert failed(calculation) == set()
    schedule = calculation.results()["sheets"]["design:schedule"]
    outside = Outside(framed, panel_by_panel=True).solved()
    beams = list(beam_utilisations(framed, outside, schedule["beams"]))
    columns = list(column_utilisations(framed, outside, schedule["columns"]))
    assert [each for each in beams + columns if each[1] > SLACK] == []
    assert max(used for _, used in beams) > 0.85
    assert max(used for _, used in columns) > 0.4


def least_safe_moment(outline, step=0.05):
    """For a load of 1. Equal moments both ways that obey Poisson's equation are in equilibrium."""
    polygon = shapely.Polygon(outline)
    x_0, y_0, x_1, y_1 = polygon.bounds
    x, y = np.mgrid[x_0 : x_1 + step : step, y_0 : y_1 + step : step]
    inside = np.flatnonzero(shapely.contains_xy(polygon.buffer(-step / 2), x, y))
    second = [sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], (n, n)) for n in x.shape[::-1]]
    matrix = sparse.kronsum(*second, format="csr")[inside][:, inside]
    return spsolve(matrix, np.full(len(inside), step**2)).max()


@pytest.mark.parametrize(
    "outline",
    [
        [(0, 0), (7, 0), (2, 5)],
        [(0, 0), (14, 0), (15, 3.5), (1.5, 3.5)],
        [(0, 0), (5, 0), (6, 3), (3, 6), (-1, 3)],
        [(0, 0), (8, 0), (8, 3), (3, 3), (3, 8), (0, 8)],
        [(0, 0), (9, 0), (9, 3), (6, 3), (6, 7), (3, 7), (3, 3), (0, 3)],
    ],
)
def test_a_slab_that_is_not_a_rectangle_has_steel_for_a_field_in_equilibrium(outline):
    sides = zip(outline, [*outline[1:], outline[0]], strict=True)
    framed = Framed(
        [Post(f"C{i}", at, (0.5, 0.5)) for i, at in enumerate(outline)],
        [Run(f"B{i}", *ends, (0.4, 0.9)) for i, ends in enumerate(sides)],
    )
    found = calculate(framed.project(designed=True)).results()["sheets"]
    slab = found["design:schedule"]["slabs"]["SL1"]
    needed = (1.35 * 6.5 + 1.5 * 3) * least_safe_moment(outline)
    assert needed <= min(slab["bottom_x"]["m"], slab["bottom_y"]["m"]) <= 2 * needed
