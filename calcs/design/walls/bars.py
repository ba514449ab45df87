"""Chooses a wall's bars for all its load cases."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from calcs.analysis.walls import WallCase
from calcs.codes.concrete import fire, walls
from calcs.codes.concrete.bars import Spaced
from calcs.design.anchorage import Anchored
from calcs.design.fire import Fired, raised_cover
from calcs.design.heads import anchor_head
from calcs.design.materials import Materials, NoRoomError
from calcs.design.slabs.bars import lightest, stock
from calcs.design.walls import section, shear
from calcs.design.walls.cases import Loaded, check_case
from calcs.design.walls.section import Mesh, Reinforced, Wall
from calcs.record.trial import Trial


class Given(NamedTuple):
    vertical: Spaced | None = None
    horizontal: Spaced | None = None


class DesignedWall(NamedTuple):
    section: Trial[Reinforced]
    cases: Sequence[Trial[Loaded]]
    in_plane: Trial[shear.Sheared]
    sliding: Trial[shear.Sliding]
    detailing: Trial[section.Detailed]
    fire: Trial[Fired] | None
    head: Trial[Anchored] | None

    @property
    def mesh(self) -> Mesh:
        return self.section.found.mesh

    @property
    def governing(self) -> Trial[Loaded]:
        return max(self.cases, key=lambda trial: (not trial.passed, round(trial.utilisation, 9)))

    @property
    def trials(self) -> list[Trial[Any]]:
        always: list[Trial[Any]] = [self.governing, self.in_plane, self.sliding, self.detailing]
        others: list[Trial[Any] | None] = [self.fire, self.head]
        return [*always, *filter(None, others)]


def _meshes(mat: Materials, wall: Wall, cases: Sequence[WallCase], given: Given) -> Iterator[Mesh]:
    """From the lightest, each with the horizontal bars that serve it."""
    sideways = sorted({*stock(mat, "slab"), *stock(mat, "column")}, key=lambda b: b.per_metre)

    def tried(bars: Spaced) -> list[Trial[shear.Sheared]]:
        return [Trial(partial(shear.check_in_plane, mat=mat, wall=wall, cases=cases, bars=bars))]

    for_shear = given.horizontal or lightest(mat, sideways, tried)
    half = 500 * wall.t.magnitude
    least = half * max(wall.least_ratio, walls.LEAST_VERTICAL)
    upright = [bars for bars in stock(mat, "column") if bars.per_metre <= half * walls.GREATEST]
    enough = [bars for bars in upright if bars.per_metre >= least - 1e-6]
    for vertical in [given.vertical] if given.vertical else enough or stock(mat, "column")[:1]:
        needed = max(walls.least_horizontal.function(vertical.per_metre, half), for_shear.per_metre)
        heavy = (bars for bars in sideways if bars.per_metre >= needed - 1e-6)
        yield Mesh(vertical, given.horizontal or next(heavy, sideways[-1]))


def _tried(
    mat: Materials, wall: Wall, mesh: Mesh, cases: list[WallCase], stops: bool
) -> DesignedWall:
    """If it `stops`, that is at the first case to fall short, which is put first for the next."""
    reinforced = Trial(partial(section.reinforce, mat=mat, wall=wall, mesh=mesh))
    on_it: dict[str, Any] = {"mat": mat, "found": reinforced.found}
    loaded = []
    for number, case in enumerate(cases):
        loaded.append(Trial(partial(check_case, case=case, **on_it)))
        if stops and loaded[-1].shortfall(mat.target):
            cases.insert(0, cases.pop(number))
            break
    every, bars = tuple(cases), mesh.horizontal
    return DesignedWall(
        reinforced,
        loaded,
        Trial(partial(shear.check_in_plane, mat=mat, wall=wall, cases=every, bars=bars)),
        Trial(partial(shear.check_joint_and_across, cases=every, **on_it)),
        Trial(partial(section.check_detailing, **on_it)),
        Trial(partial(section.check_fire, **on_it)) if mat.fire and wall.meets_fire else None,
        _head(mat, reinforced.found, loaded),
    )


def _head(
    mat: Materials, found: Reinforced, cases: Sequence[Trial[Loaded]]
) -> Trial[Anchored] | None:
    """Any tension is added to the bending, as both pull on the bars of one face."""
    wall, vertical = found.wall, found.mesh.vertical
    if wall.head_depth is None:
        return None
    strength = found.A_s.magnitude * mat.f_yd.magnitude / 1000
    used = max(
        max(map(abs, each.case.across)) / max(edge.M_Rd.magnitude, 1e-9)
        + max(-edge.n.magnitude, 0) / strength
        if edge.M_Rd
        else 1.0
        for each in (trial.found for trial in cases)
        for edge in (each.heavy, each.light)
    )
    size, a_b, depth = vertical.diameter, vertical.spacing / 2, wall.head_depth
    return Trial(lambda sheet: anchor_head(sheet, mat, size, used, a_b, depth, wall.is_given))


def design_wall(
    mat: Materials, wall: Wall, cases: Sequence[WallCase], given: Given
) -> DesignedWall:
    if mat.fire and wall.meets_fire:
        inside = (given.horizontal or Spaced(mat.sizes("slab")[0], 0)).diameter
        inside += (given.vertical or Spaced(mat.sizes("column")[0], 0)).diameter // 2
        needed = fire.WALLS[mat.fire].a - inside
        wall = wall._replace(cover=raised_cover(mat, "column", wall.cover, needed))
    wall, waiting, shortfalls = wall._replace(is_given=any(given)), list(cases), {}
    for mesh in _meshes(mat, wall, cases, given):
        try:
            found = _tried(mat, wall, mesh, waiting, stops=True)
        except NoRoomError:
            continue
        of_bars: list[Trial[Any]] = [found.governing, found.sliding, found.detailing]
        of_bars += filter(None, [found.head])
        shortfalls[mesh] = sum(trial.shortfall(mat.target) for trial in of_bars)
        if not shortfalls[mesh]:
            return found
    if not shortfalls:
        raise NoRoomError
    nearest = min(shortfalls, key=lambda mesh: round(shortfalls[mesh], 2))
    return _tried(mat, wall, nearest, list(cases), stops=False)
