"""Framing plans for tests, as plain data that an outside solver can read too. In kN and m."""

import math
import random
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

SLAB, FINISHES, IMPOSED, PRESSURE = 0.2, 1.5, 3.0, 1.2


class Post(NamedTuple):
    name: str
    at: tuple
    size: tuple = (0.4, 0.4)
    angle: float = 0.0
    first: int = 0
    """Its lowest storey."""


class Run(NamedTuple):
    name: str
    start: tuple
    end: tuple
    section: tuple = (0.3, 0.6)
    wall: float = 0.0
    """In kN/m."""


@dataclass(frozen=True)
class Framed:
    """Every level has the same beams."""

    columns: list
    beams: list
    heights: tuple = (3.0,)
    voids: list = field(default_factory=list)
    bracing: str = "braced"
    base: str = "fixed"
    stumps: bool = False
    """The first level is the ground, and has no slab."""

    @property
    def levels(self):
        return [f"L{n}" for n in range(1, len(self.heights) + 1)]

    def mapped(self, point, angle):
        return replace(
            self,
            columns=[c._replace(at=point(c.at), angle=angle(c.angle)) for c in self.columns],
            beams=[b._replace(start=point(b.start), end=point(b.end)) for b in self.beams],
            voids=[point(at) for at in self.voids],
        )

    def turned(self, degrees, shift=(0, 0)):
        c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        return self.mapped(
            lambda p: (c * p[0] - s * p[1] + shift[0], s * p[0] + c * p[1] + shift[1]),
            lambda angle: (angle + degrees) % 360,
        )

    def mirrored(self):
        return self.mapped(lambda p: (-p[0], p[1]), lambda angle: -angle)

    def shuffled(self, seed):
        """In another order, with some beams drawn from their other ends."""
        draw = random.Random(seed)
        beams = [
            b._replace(start=b.end, end=b.start) if draw.random() < 0.5 else b for b in self.beams
        ]
        return replace(
            self,
            columns=draw.sample(self.columns, len(self.columns)),
            beams=draw.sample(beams, len(beams)),
        )

    def project(self, designed=False, options=None, **lists):
        """`lists` are added to the framing's own."""
        slabbed = self.levels[self.stumps :]
        framing = {
            "columns": [
                {
                    "name": c.name,
                    "at": place(c.at),
                    "x": f"{c.size[0]} m",
                    "y": f"{c.size[1]} m",
                    "angle": f"{c.angle} deg",
                    "levels": self.levels[c.first :],
                }
                for c in self.columns
            ],
            "beams": [
                {
                    "name": b.name,
                    "from": place(b.start),
                    "to": place(b.end),
                    "section": f"{b.section[0]} x {b.section[1]} m",
                }
                for b in self.beams
            ],
            "panels": [{"at": place(at), "void": True, "levels": slabbed} for at in self.voids],
            "walls": [
                {"beams": [b.name], "height": "2 m", "weight": f"{b.wall / 2} kN/m2"}
                for b in self.beams
                if b.wall
            ],
        }
        for key, entries in lists.items():
            framing[key] = [*framing.get(key, []), *entries]
        floor = {
            "slab": f"{SLAB} m",
            "permanent": {"Finishes": f"{FINISHES} kN/m2"},
            "variable": {"Imposed": f"{IMPOSED} kN/m2"},
        }
        building = {
            "storeys": [
                {
                    "level": level,
                    "height": f"{h} m",
                    "floor": "home" if level in slabbed else "none",
                }
                for level, h in zip(self.levels, self.heights, strict=True)
            ],
            "floors": {"home": floor},
            "slab_transfer": "yield-line",
            "bracing": self.bracing,
            "base": self.base,
            "framing": {key: entries for key, entries in framing.items() if entries},
        }
        project = {"building": building | ({"ground": "L1"} if self.stumps else {})}
        if self.bracing == "unbraced":
            pressures = [{"level": level, "net": f"{PRESSURE} kPa"} for level in slabbed]
            project["wind"] = {"procedure": "given", "source": "Test", "pressures": pressures}
        if designed:
            project["basis"] = {"concrete": "C35/45", "exposure": "XC1"}
        return project | ({"sheets": [{"type": "building", **options}]} if options else {})


def place(at):
    return [f"{ordinate:.7f} m" for ordinate in at]


def box(x=6, y=4, columns=(), beams=(), **keys):
    """Columns SW, SE, NE and NW, with beams S, E, N and W between them."""
    SW, SE, NE, NW = (0, 0), (x, 0), (x, y), (0, y)
    posts = [Post("SW", SW), Post("SE", SE), Post("NE", NE), Post("NW", NW)]
    runs = [Run("S", SW, SE), Run("E", SE, NE), Run("N", NW, NE), Run("W", SW, NW)]
    others = {run.name: run for run in [*runs, *beams]}
    return Framed([*posts, *columns], list(others.values()), **keys)


def _between(start, end, part):
    return tuple(float(a + part * (b - a)) for a, b in zip(start, end, strict=True))


def _crossings(xs, ys, lean):
    """Of lines that are each a little off square."""
    slopes_x, slopes_y = [lean() for _ in ys], [lean() for _ in xs]
    return {
        (i, j): tuple(np.linalg.solve([[1, -s_y], [-s_x, 1]], [x, y]).tolist())
        for i, (x, s_y) in enumerate(zip(xs, slopes_y, strict=True))
        for j, (y, s_x) in enumerate(zip(ys, slopes_x, strict=True))
    }


def random_framing(seed):
    """A skew lattice, which may have an overhang, a transfer, a beam on a beam on a beam."""
    draw = random.Random(seed)
    xs = np.cumsum([0, *(draw.uniform(4, 6) for _ in range(draw.choice([2, 3])))])
    ys = np.cumsum([0, *(draw.uniform(4, 5.5) for _ in range(2))])
    overhangs = draw.random() < 0.6
    skew = draw.choice([0, 0.02, 0.035]) if overhangs else draw.choice([0.04, 0.07])
    ys = [*ys, ys[-1] + 1.9] if overhangs else ys
    at = _crossings(xs, ys, lambda: draw.uniform(-skew, skew))
    last_i, last_j = len(xs) - 1, len(ys) - 1

    def run(name, start, end, depths):
        section = draw.choice([0.3, 0.35, 0.4]), draw.choice(depths)
        return Run(name, start, end, section, draw.choice([0, 0, 7]))

    beams = [run(f"X{j}", at[0, j], at[last_i, j], (0.6, 0.7)) for j in range(3)]
    beams += [run(f"Y{i}", at[i, 0], at[i, last_j], (0.7, 0.85)) for i in range(len(xs))]
    if overhangs:
        beams.append(Run("Edge", at[0, 3], at[last_i, 3], (0.25, 0.45)))
    ends = [_between(at[0, j], at[1, j], draw.uniform(0.45, 0.6)) for j in (0, 1)]
    beams.append(Run("Trimmer", *ends, (0.25, 0.5)))
    voids = []
    if draw.random() < 0.7:
        header = _between(*ends, 0.5), _between(at[0, 0], at[0, 1], draw.uniform(0.45, 0.55))
        beams.append(Run("Header", *header, (0.25, 0.4)))
        voids = [_between(at[0, 1], header[0], 0.5)] * (draw.random() < 0.6)
    stumps = draw.random() < 0.3
    heights = (1.5,) * stumps + (draw.choice([3.2, 4.0]), 3.0)
    middle = draw.choice(["plain", "left out", "on a beam"])
    columns = [
        Post(
            f"C{i}{j}",
            at[i, j],
            (draw.choice([0.4, 0.5]), draw.choice([0.4, 0.55])),
            draw.choice([0, 0, 25, -40]),
            len(heights) - 1 if (i, j, middle) == (1, 1, "on a beam") else 0,
        )
        for i in range(len(xs))
        for j in range(3)
        if (i, j, middle) != (1, 1, "left out")
    ]
    bracing, base = draw.choice(["braced", "unbraced"]), draw.choice(["fixed", "fixed", "pinned"])
    return Framed(columns, beams, heights, voids, bracing, base, stumps)
