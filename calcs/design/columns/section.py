"""A column's section: where its bars lie, and all that does not depend on the load case."""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from calcs.analysis import section as strains
from calcs.codes.concrete import bending, clause, columns, materials
from calcs.codes.concrete.bars import Layer
from calcs.design import fit
from calcs.design.columns import ring
from calcs.design.materials import PI, Materials, NoRoomError, mm
from calcs.frozen import frozen
from calcs.record.formula import Formula
from calcs.record.values import Value, given, whole
from calcs.record.writer import SheetWriter

ENLARGE = "Use more steel, a larger section or stronger concrete."
WIDEST_PITCH = 300
"""Ours: between the bars that are chosen."""


class Axis(NamedTuple):
    """Bending in the plane of one side."""

    name: str
    h: Value
    l_0: Value


@frozen
class Shaft:
    axes: tuple[Axis, Axis]
    braced: bool
    cover: Value
    inset: Value | None = None
    """As given, with `cover` then the least that it may leave."""
    in_sway_frame: bool = False
    """Its end moments hold the effects of sway, so it is designed as braced between its ends."""
    least_ratio: float = 0.0
    """Of steel, on which the stiffness for those effects depends."""
    link: int = 0
    """The size that is given, or else the least to use."""
    is_end: bool = False
    """Only the section at an end is checked, so there is no second-order moment along it."""
    bars_are_given: bool = False
    links_are_given: bool = False
    tie: Value | None = None
    noun: str = "column"
    is_round: bool = False
    """Then each axis has its diameter."""
    set_in: float = 0.0
    """At a lap: how far these bars lie inside their usual place."""

    @property
    def area(self) -> float:
        square = self.axes[0].h.magnitude * self.axes[1].h.magnitude
        return square * math.pi / 4 if self.is_round else square

    @property
    def fewest_bars(self) -> int:
        return columns.LEAST_ROUND_BARS if self.is_round else 4

    @property
    def slenderness(self) -> Formula:
        return columns.round_slenderness if self.is_round else columns.slenderness

    @property
    def advice(self) -> fit.Advice:
        return fit.Advice(self.bars_are_given, "Use a larger section, or stronger concrete.")


class Cage(NamedTuple):
    bars: Layer
    counts: tuple[int, int]
    """How many bars lie along each side, corners included. A ring has its number, and nil."""
    link: int

    def __str__(self) -> str:
        has_layout = self.bars.total > 4 and self.counts[1] > 0
        return f"{self.bars}" + f" ({self.counts[0]} × {self.counts[1]})" * has_layout


class Bent(NamedTuple):
    axis: Axis
    section: strains.Section
    names: list[str]
    slenderness: Value
    e_i: Value
    e_0: Value
    d: Value


class Prepared(NamedTuple):
    cage: Cage
    shaft: Shaft
    inset: Value
    A_c: Value
    A_s: Value
    omega: Value
    N_max: Value
    N_Rd: Value
    ways: tuple[Bent, Bent]


def _inset(shaft: Shaft, size: int, link: int) -> float:
    return shaft.inset.magnitude if shaft.inset else shaft.cover.magnitude + link + size / 2


def arrangements(shaft: Shaft, bars: Layer) -> list[tuple[float, float, Cage]]:
    """Each with its widest and its closest pitch, and the most even first."""
    link = shaft.link if shaft.links_are_given else max(shaft.link, bars.diameter // 4)
    if shaft.is_round:
        pitch = ring.pitch(
            shaft.axes[0].h.magnitude, _inset(shaft, bars.diameter, link), bars.total
        )
        return [(pitch, pitch, Cage(bars, (bars.total, 0), link))]
    rooms = [axis.h.magnitude - 2 * _inset(shaft, bars.diameter, link) for axis in shaft.axes]
    found = []
    for first in range(bars.total // 2, 1, -1):
        counts = first, bars.total // 2 + 2 - first
        pitches = [room / (count - 1) for room, count in zip(rooms, counts, strict=True)]
        found.append((round(max(pitches), 6), min(pitches), Cage(bars, counts, link)))
    return sorted(found, key=lambda each: each[0])


def cages(mat: Materials, shaft: Shaft, least: float) -> list[Cage]:
    """Those that fit, the most liked first. The fewest of each size that will do are usual."""
    x, y = (Axis("", axis.h, axis.h) for axis in shaft.axes)
    # Without its lengths and forces, one section stands for many columns.
    section = replace(shaft, axes=(x, y), tie=None)
    sizes = tuple(size for size in mat.sizes("column") if size >= columns.LEAST_BAR)
    fitting = _fitting(section, sizes, mat.gap.magnitude, mat.extra_steel)
    return [cage for cage in fitting if cage.bars.area >= least - 1e-6]


@lru_cache(maxsize=200)
def _fitting(shaft: Shaft, sizes: tuple[int, ...], least_gap: float, extra: float) -> list[Cage]:
    most = bending.GREATEST_STEEL * shaft.area
    found = []
    for bars in (
        Layer(number, size) for size in sizes for number in range(shaft.fewest_bars, 61, 2)
    ):
        gap = bars.diameter + max(bars.diameter, least_gap)
        fitting = arrangements(shaft, bars)[:2] if bars.area <= most else ()
        found += [cage for wide, close, cage in fitting if wide <= WIDEST_PITCH and close >= gap]
    usual = {cage.bars.diameter: cage.bars.number for cage in reversed(found)}

    def cost(cage: Cage) -> float:
        steel = cage.bars.area + 45 * cage.bars.number
        return steel * (1 if cage.bars.number == usual[cage.bars.diameter] else 1 + extra)

    return sorted(found, key=cost)


def prepare(
    sheet: SheetWriter, mat: Materials, shaft: Shaft, cage: Cage, area: float | None = None
) -> Prepared:
    """`area` stands in for that of the bars, in finding how much is needed."""
    phi, sides = mm("φ", cage.bars.diameter), [axis.h for axis in shaft.axes]
    inset = shaft.inset or sheet.step(
        "Face to the centre of the bars",
        materials.bar_inset,
        shaft.cover,
        mm("φ_w", cage.link),
        phi,
    )
    if 2 * inset.magnitude + cage.bars.diameter > min(side.magnitude for side in sides):
        raise NoRoomError
    if shaft.set_in:
        room = (min(side.magnitude for side in sides) - cage.bars.diameter) / 2 - inset.magnitude
        terms: list[Value | tuple[Value, Value]] = [
            inset.named("a_0"),
            mm("φ_u", min(shaft.set_in, room)),
        ]
        inset = sheet.total("The same, inside the bars with which they lap", "a", terms)
    f_cd = mat.f_cd
    if shaft.is_round:
        A_c = sheet.step("Area of the section", columns.round_area, PI, sides[0])
        label = "Stress in the block, which narrows toward the face"
        terms = [(given("k", columns.NARROWING), f_cd)]
        f_cd = sheet.total(label, "f_cd,r", terms, ref=clause("3.1.7(3)"))
    else:
        A_c = sheet.total("Area of the section", "A_c", [sides], unit="mm²")
    A_s = fit.area_of(sheet, cage.bars, "A_s") if area is None else Value("A_s", area, "mm²")
    omega = sheet.step("Mechanical ratio", columns.mechanical_ratio, A_s, mat.f_yd, A_c, mat.f_cd)
    strain = given("ε_c3", strains.SQUASH_STRAIN)
    label = "Strength under a central load"
    N_max = sheet.step(label, columns.axial_capacity, A_c, A_s, f_cd, mat.E_s, strain, mat.f_yd)
    if shaft.is_round:
        ways = _bend_ring(sheet, mat, shaft, cage, inset, A_s, f_cd)
        return Prepared(cage, shaft, inset, A_c, A_s, omega, N_max, N_max, ways)
    label = "Axial resistance, for biaxial bending"
    N_Rd = sheet.step(label, columns.squash_load, A_c, mat.f_cd, A_s, mat.f_yd)
    first, second = (_bend(sheet, mat, shaft, cage, way, inset, A_s) for way in (0, 1))
    return Prepared(cage, shaft, inset, A_c, A_s, omega, N_max, N_Rd, (first, second))


def _of_length(
    sheet: SheetWriter, mat: Materials, shaft: Shaft, axis: Axis
) -> tuple[Value, Value, Value]:
    """Its slenderness, its imperfection and its least eccentricity."""
    name, h, l_0 = axis
    label = f"along {name}"
    slenderness = sheet.step(f"Slenderness {label}", shaft.slenderness, l_0, h, symbol=f"λ_{name}")
    e_i = sheet.step(f"Imperfection {label}", columns.imperfection, l_0, mat["imperfection_ratio"])
    least = h, mat["eccentricity_ratio"], mm("e_min", columns.LEAST_ECCENTRICITY)
    e_0 = sheet.step(f"Least eccentricity {label}", columns.least_eccentricity, *least)
    return slenderness, e_i, e_0


def _bend_ring(
    sheet: SheetWriter,
    mat: Materials,
    shaft: Shaft,
    cage: Cage,
    inset: Value,
    A_s: Value,
    f_cd: Value,
) -> tuple[Bent, Bent]:
    """The first section has a bar at its extreme fibre, and the second is turned half a pitch."""
    D = shaft.axes[0].h
    r = sheet.step("Radius of the ring of bars", columns.ring_radius, D, inset)
    d = sheet.step("Depth for the curvature", columns.round_curvature_depth, D, r)
    ways = []
    for axis, is_turned in zip(shaft.axes, (False, True), strict=True):
        steel, names = ring.layers(
            D.magnitude, inset.magnitude, cage.bars, A_s.magnitude, is_turned
        )
        sizes = D.magnitude, D.magnitude, steel, f_cd.magnitude, mat.f_yd.magnitude
        section = strains.Section(*sizes, net=True, is_round=True)
        ways.append(Bent(axis, section, names, *_of_length(sheet, mat, shaft, axis), d))
    return ways[0], ways[1]


def _bend(
    sheet: SheetWriter, mat: Materials, shaft: Shaft, cage: Cage, way: int, inset: Value, A_s: Value
) -> Bent:
    axis, bars, number = shaft.axes[way], cage.bars, cage.bars.total
    name, h, _ = axis
    depths = spread(inset.magnitude, h.magnitude - inset.magnitude, cage.counts[way])
    numbers = [cage.counts[1 - way], *[2] * (len(depths) - 2), cage.counts[1 - way]]
    layers = [Layer(n, bars.smallest) for n in numbers]
    if bars.others:
        layers[0] = layers[-1] = Layer(2, bars.diameter, numbers[0] - 2, bars.other_diameter)
    steel = tuple(
        strains.Steel(depth, A_s.magnitude * layer.area / bars.area)
        for depth, layer in zip(depths, layers, strict=True)
    )
    b, strengths = shaft.axes[1 - way].h.magnitude, (mat.f_cd.magnitude, mat.f_yd.magnitude)
    label = f"along {name}"
    slenderness, e_i, e_0 = _of_length(sheet, mat, shaft, axis)
    if len(depths) == 2:
        d = sheet.step(f"Effective depth {label}", materials.depth_less, h, inset)
    else:
        offsets = [Value("y", h.magnitude / 2 - depth, "mm", decimals=1) for depth in depths]
        terms = [
            (whole("n_y", 2 * n), y, y)
            for n, y in zip(numbers, offsets, strict=True)
            if y.magnitude > 1e-6
        ]
        squares = sheet.total(
            f"The bars at each offset from the centre, {label}", "Σy²", terms, unit="mm²"
        )
        operands = h, squares, whole("n", number)
        d = sheet.step(f"Depth for the curvature {label}", columns.curvature_depth, *operands)
    section = strains.Section(b, h.magnitude, steel, *strengths, net=True)
    return Bent(axis, section, list(map(str, layers)), slenderness, e_i, e_0, d)


def tied(places: list[float]) -> list[float]:
    """Ties hold each bar that would be over 150 mm from a held one."""
    is_close = places[1] - places[0] <= columns.UNRESTRAINED_REACH
    return places[2:-1:2] if is_close else places[1:-1]


def bar_places(found: Prepared) -> list[list[float]]:
    a = found.inset.magnitude
    return [
        spread(a, way.axis.h.magnitude - a, count)
        for way, count in zip(found.ways, found.cage.counts, strict=True)
    ]


def bar_dots(found: Prepared) -> list[tuple[float, float, int]]:
    """Each bar's place from a corner of the section, and its size."""
    if found.shaft.is_round:
        sizes = found.shaft.axes[0].h.magnitude, found.inset.magnitude, found.cage.bars.total
        return [(x, y, found.cage.bars.diameter) for x, y in ring.places(*sizes, is_turned=True)]
    bars, (xs, ys), dots = found.cage.bars, bar_places(found), []
    for x, y in product(xs, ys):
        if faces := (x in (xs[0], xs[-1])) + (y in (ys[0], ys[-1])):
            dots.append((x, y, bars.diameter if faces == 2 else bars.smallest))
    return dots


def ties_text(found: Prepared) -> str:
    """A tie that holds the bars along one side runs the other way."""
    if found.shaft.is_round:
        return "None: hoops"
    counts = [len(tied(places)) for places in reversed(bar_places(found))]
    ties = (f"{n} along {way.axis.name}" for n, way in zip(counts, found.ways, strict=True) if n)
    return ", ".join(ties) or "None"


def spread(first: float, last: float, count: int) -> list[float]:
    return [first + (last - first) * i / max(count - 1, 1) for i in range(count)]
