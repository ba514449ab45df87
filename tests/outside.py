"""A framing plan in Pynite, set out and loaded by routes that share nothing with ours.

Joints are found by trying every pair of beams. A panel is cut into crumbs, each of which is put on
the nearest beam. A floor is made rigid by beams that are very stiff in plan.
"""

import math
from collections import defaultdict
from itertools import combinations, pairwise

import numpy as np
import shapely
from framings import FINISHES, IMPOSED, PRESSURE, SLAB
from Pynite import FEModel3D

BINS, CRUMB, RIGID = 24, 0.025, 1e5


def torsion_constant(b, h):
    """By Saint-Venant's series."""
    b, h = sorted((b, h))
    series = sum(math.tanh(n * math.pi * h / 2 / b) / n**5 for n in range(1, 20, 2))
    return h * b**3 / 3 * (1 - 192 / math.pi**5 * b / h * series)


def joints_along(framed):
    """Each beam's, in order."""
    points = [c.at for c in framed.columns] + [p for b in framed.beams for p in (b.start, b.end)]
    lines = {b: shapely.LineString([b.start, b.end]) for b in framed.beams}
    for first, second in combinations(lines.values(), 2):
        points += map(tuple, shapely.get_coordinates(first.intersection(second)).tolist())
    points = [p for i, p in enumerate(points) if all(math.dist(p, q) > 1e-4 for q in points[:i])]
    return {
        beam: sorted(
            (p for p in points if line.distance(shapely.Point(p)) < 1e-4),
            key=lambda p, beam=beam: math.dist(p, beam.start),
        )
        for beam, line in lines.items()
    }


def areas_on(pieces, panel):
    """For each piece round a panel, the area that each of its bins carries."""
    x_0, y_0, x_1, y_1 = panel.bounds
    x, y = np.mgrid[x_0 + CRUMB / 2 : x_1 : CRUMB, y_0 + CRUMB / 3 : y_1 : CRUMB].reshape(2, -1)
    crumbs = np.column_stack([x, y])[shapely.contains_xy(panel, x, y)]
    round_it = [p for p in pieces if panel.exterior.distance(shapely.Point(np.mean(p, 0))) < 1e-4]
    starts, ends = np.swapaxes(round_it, 0, 1)
    offsets, ways = crumbs[:, None] - starts, ends - starts
    parts = np.clip((offsets * ways).sum(2) / (ways**2).sum(1), 0, 1)
    nearest = np.linalg.norm(offsets - parts[..., None] * ways, axis=2).argmin(1)
    return {
        piece: np.histogram(parts[nearest == i, i], BINS, (0, 1))[0] * panel.area / len(crumbs)
        for i, piece in enumerate(round_it)
    }


class Outside:
    """Its cases are G, W_x and W_y, and Q on all panels or on each by itself."""

    def __init__(self, framed, panel_by_panel=False):
        self.framed, self.model = framed, FEModel3D()
        self.joints = joints_along(framed)
        self.pieces = {p: beam for beam, joints in self.joints.items() for p in pairwise(joints)}
        enclosed = shapely.polygonize([shapely.LineString(piece) for piece in self.pieces]).geoms
        self.panels = [
            p for p in enclosed if not any(p.contains(shapely.Point(at)) for at in framed.voids)
        ]
        self.areas = [areas_on(self.pieces, panel) for panel in self.panels]
        self.loads = defaultdict(lambda: np.zeros(BINS))
        """By storey, piece and case: the force in each bin."""
        self.totals, self.wind = defaultdict(float), {}
        self.model.add_material("concrete", 30e6, 12.5e6, 0.2, 0)
        for storey in range(len(framed.heights)):
            self._add_beams(storey)
            self._add_columns(storey)
            self._load_beams(storey, panel_by_panel)
            if framed.bracing == "unbraced" and self._has_slab(storey):
                self._blow(storey)
        for (storey, piece, case), forces in self.loads.items():
            edges = np.linspace(0, math.dist(*piece), BINS + 1)
            for w, ends in zip(-forces / edges[1], pairwise(edges), strict=True):
                self.model.add_member_dist_load(f"{storey}{piece}", "FY", w, w, *ends, case)
            self.totals[case] += forces.sum()
        self.cases = [*self.totals, *(["W_x", "W_y"] if self.wind else [])]
        for case in self.cases:
            self.model.add_load_combo(case, {case: 1})

    def solved(self):
        self.model.analyze_linear(check_stability=False)
        return self

    def _has_slab(self, storey):
        return storey > 0 or not self.framed.stumps

    def node(self, storey, at):
        """Pynite's Y is up."""
        name = f"{storey}{at}"
        if name not in self.model.nodes:
            self.model.add_node(name, at[0], sum(self.framed.heights[: storey + 1]), -at[1])
        return name

    def _add_beams(self, storey):
        for piece, beam in self.pieces.items():
            is_in_floor = self._has_slab(storey) and any(piece in areas for areas in self.areas)
            stiff = RIGID if is_in_floor else 1
            (b, h), name = beam.section, f"{storey}{piece}"
            I_plan, J = stiff * h * b**3 / 12, torsion_constant(b, h) / 100
            self.model.add_section(name, stiff * b * h, I_plan, b * h**3 / 12, J)
            ends = [self.node(storey, at) for at in piece]
            self.model.add_member(name, *ends, "concrete", name)
            for end in ends if is_in_floor and self.framed.bracing == "braced" else ():
                self.model.def_support(end, True, False, True, False, True, False)

    def _add_columns(self, storey):
        for column in (c for c in self.framed.columns if c.first <= storey):
            (x, y), name = column.size, f"{storey}{column.name}"
            J = torsion_constant(x, y) / 100
            self.model.add_section(name, x * y, x * y**3 / 12, y * x**3 / 12, J)
            foot, top = (self.node(each, column.at) for each in (storey - 1, storey))
            self.model.add_member(name, foot, top, "concrete", name, column.angle)
            self.model.add_member_dist_load(name, "FY", -25 * x * y, -25 * x * y, case="G")
            self.totals["G"] += 25 * x * y * self.framed.heights[storey]
            if not storey:
                fixed = self.framed.base == "fixed"
                self.model.def_support(foot, True, True, True, fixed, True, fixed)

    def _load_beams(self, storey, panel_by_panel):
        shares = self.areas if self._has_slab(storey) else []
        for piece, beam in self.pieces.items():
            b, h = beam.section
            below = h - SLAB * any(piece in areas for areas in shares)
            self.loads[storey, piece, "G"] += (
                (25 * b * below + beam.wall) * math.dist(*piece) / BINS
            )
        for number, areas in enumerate(shares):
            case = f"Q {storey} {number}" if panel_by_panel else "Q"
            for piece, area in areas.items():
                self.loads[storey, piece, "G"] += (25 * SLAB + FINISHES) * area
                self.loads[storey, piece, case] += IMPOSED * area

    def _blow(self, storey):
        """The force is put on one joint, with the moment that takes it to the face's middle."""
        points = np.array([at for piece in self.pieces for at in piece])
        low, high = points.min(0), points.max(0)
        strip = sum(self.framed.heights[storey : storey + 2]) / 2
        at = max(column.at for column in self.framed.columns)
        node, (x, y) = self.node(storey, at), (low + high) / 2 - at
        F_y, F_x = PRESSURE * strip * (high - low)
        for case, way, force, moment in (
            ("W_x", "FX", F_x, -y * F_x),
            ("W_y", "FZ", -F_y, x * F_y),
        ):
            self.model.add_node_load(node, way, force, case)
            self.model.add_node_load(node, "MY", moment, case)
        middle = (low + high) / 2
        self.wind[storey] = {"W_x": F_x, "W_y": F_y, "x": middle[0], "y": middle[1]}

    def _end_forces(self, member, case):
        [only] = self.model.members[member].sub_members.values()
        return only.f(case).ravel()

    def beam(self, storey, beam, case):
        """Stations along the whole run, with the sagging moment and the shear at each."""
        found = []
        for piece in pairwise(self.joints[beam]):
            ends = self._end_forces(f"{storey}{piece}", case)
            x = np.linspace(0, math.dist(*piece), BINS + 1)
            V = ends[1] - np.cumsum([0, *self.loads.get((storey, piece, case), np.zeros(BINS))])
            M = -ends[5] + np.cumsum([0, *((V[1:] + V[:-1]) / 2 * x[1])])
            found.append([math.dist(beam.start, piece[0]) + x, M, V])
        return np.hstack(found)

    def column(self, storey, column, case):
        """At the foot and at the top: compression, and the moments along its own x and y."""
        ends = self._end_forces(f"{storey}{column.name}", case)
        return np.array([[ends[0], ends[5], ends[4]], [-ends[6], -ends[11], -ends[10]]])

    def foot(self, column, case):
        """What the column does to its foundation, on the plan's axes."""
        node = self.model.nodes[self.node(-1, column.at)]
        return {
            "N": node.RxnFY[case],
            "H_x": -node.RxnFX[case],
            "M_x": node.RxnMZ[case],
            "H_y": node.RxnFZ[case],
            "M_y": node.RxnMX[case],
        }
