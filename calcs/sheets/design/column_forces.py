"""The load cases and effective lengths of a building's columns.

A case takes its axial force and its moments both ways from one combination of loads.
"""

import math
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import product

from calcs.analysis.hand.envelope import Case
from calcs.analysis.model import SubFrame
from calcs.analysis.stiffness import area_and_inertia
from calcs.codes.combinations import WindCombination
from calcs.codes.en1990 import GAMMA_G_FAVOURABLE
from calcs.design.columns.cases import ColumnCase, Ends
from calcs.design.columns.lengths import Restraint, Strut
from calcs.design.materials import Materials
from calcs.project.grid import DIRECTIONS, Cell, Direction
from calcs.record.values import Value
from calcs.record.writer import SheetWriter, sheet_of
from calcs.sheets.building.axial import Axial, AxialCase, AxialForces
from calcs.sheets.building.frames import Governing, LevelFrame
from calcs.sheets.design.continuity import Continuity, Moved
from calcs.sheets.design.sway_under_gravity import Lean
from calcs.sheets.loads.likeness import Place

_BELOW_BALANCE = 0.5
"""Of the concrete's strength. Under this, less axial load can mean less resistance to bending."""


def _restraint(frame: SubFrame, joint: int) -> tuple[Restraint, float]:
    """With the depth of the shallowest beam. A cantilever gives no restraint."""
    spans = [
        s for s in (joint - 1, joint) if 0 <= s < len(frame.beams) and not any(frame.free_ends(s))
    ]
    beams, posts = [frame.beams[span] for span in spans], frame.joints[joint].columns.values()
    return Restraint(
        round(sum(1e9 * area_and_inertia(post.profile)[1] / post.height for post in posts), 3),
        round(sum(1e9 * area_and_inertia(beam.profile)[1] / beam.length for beam in beams), 3),
    ), min(beam.profile.h for beam in beams)


class ColumnForces:
    def __init__(
        self,
        gravity: Mapping[Place, LevelFrame],
        governing: Mapping[Place, Governing],
        axial: AxialForces,
        leans: Mapping[str, Lean],
        mat: Materials,
    ) -> None:
        self.gravity, self.governing, self.axial = gravity, governing, axial
        self.leans, self.mat = leans, mat
        self.continuity = Continuity({at: each.governing for at, each in gravity.items()}, axial)
        self.job = axial.job
        self.building, self.basis = self.job.building, mat.loading

    def _places(self, at: Cell, storey: int, way: Direction) -> tuple[Place, Place, str]:
        line, name = self.axial.frame_of(at, way)
        levels = self.building.levels
        return Place(line, levels[storey]), Place(line, levels[max(storey - 1, 0)]), name

    def strut(self, at: Cell, storey: int, way: Direction) -> Strut:
        *places, name = self._places(at, storey, way)
        (top, depth), (foot, _) = (
            _restraint(found.frame, found.joint(name))
            for found in map(self.governing.__getitem__, places)
        )
        is_pinned = not storey and self.building.base == "pinned"
        return Strut(
            self.building.storeys[storey].height, depth, top, foot if storey else None, is_pinned
        )

    def _ends(
        self,
        at: Cell,
        storey: int,
        way: Direction,
        factors: WindCombination,
        prefix: str | None,
        name: str,
    ) -> list[Ends]:
        """Under the gravity patterns with that `prefix`, or under the case with that `name`."""
        top, under, column = self._places(at, storey, way)

        def cases(place: Place) -> list[Case]:
            if prefix is not None:
                # Of two expressions, only that with the lesser load is named in its cases.
                every = self.gravity[place].governing.cases
                named = [case for case in every if case.name.startswith(prefix)]
                return named or [case for case in every if ":" not in case.name]
            vertical = self.gravity[place].verticals.get(name)
            return (
                [vertical.whole]
                if vertical
                else [c for c in self.governing[place].cases if c.name == name]
            )

        joint, lower = self.governing[top].joint(column), self.governing[under].joint(column)
        tops = [case.columns[joint, "below"].near for case in cases(top)]
        if storey:
            # Each floor is patterned on its own, so the ends' extremes may come together.
            feet = [-case.columns[lower, "above"].near for case in cases(under)]
            pairs = list(product((max(tops), min(tops)), (max(feet), min(feet))))
        else:
            pairs = [(near, -far) for near, far in (c.columns[joint, "below"] for c in cases(top))]
            pairs = [
                max(pairs),
                min(pairs),
                *(pick(pairs, key=lambda p: p[1]) for pick in (max, min)),
            ]
        if lean := self.leans.get(top.line):
            added = lean.ends(storey, column, factors.G, factors.Q)
            pairs += [(M + added.top, foot + added.foot) for M, foot in pairs]
        return list(
            dict.fromkeys(Ends(round(M, 6) + 0.0, round(foot, 6) + 0.0) for M, foot in pairs)
        )

    def _combinations(self) -> Iterator[tuple[AxialCase, AxialCase, str | None]]:
        """That for the greatest axial force, that for the least, and any prefix of its patterns."""
        expressions = self.basis.rules.expressions
        for each in expressions:
            G, Q, least = map(self.basis.product, (each.G_max, each.Q_max, each.G_min))
            loaded, bare = WindCombination(G, Q, 0), WindCombination(least, Q, 0)
            reduces, prefix = "psi_0" not in each.Q_max, f"{each.name}:"
            yield (
                AxialCase(loaded.vertical, loaded, reduces),
                AxialCase(bare.vertical, bare, reduces),
                prefix,
            )
        yield from ((case, case, None) for case in self.axial.cases if case.direction)

    def cases(self, at: Cell, storey: int) -> list[ColumnCase]:
        load, found = self.axial.takedown.columns[at][storey], []
        balance = _BELOW_BALANCE * 1000 * load.size[0] * load.size[1] * self.mat.f_cd.magnitude
        x, y = (
            sheet_of(self.governing[self._places(at, storey, w)[0]].address) for w in DIRECTIONS
        )
        name = self.building.grid.column_name(at)
        lines = [self.axial.frame_of(at, way)[0] for way in DIRECTIONS]
        leans = lines[0] in self.leans, lines[1] in self.leans
        for most, least, prefix in self._combinations():
            factors, windy = most.factors, most.factors.name("+" if most.sense > 0 else "-")
            along_x, along_y = (
                self._ends(
                    at,
                    storey,
                    way,
                    factors,
                    prefix,
                    windy if way == most.direction else factors.vertical,
                )
                for way in DIRECTIONS
            )
            moved = self.continuity.carried(at, storey)
            tried = [(most, False, "", math.inf), (least, True, ", least", balance)]
            if prefix and least.factors.G > GAMMA_G_FAVOURABLE:
                lightest = WindCombination(GAMMA_G_FAVOURABLE, least.factors.Q, 0)
                tried.append((AxialCase(lightest.vertical, lightest, False), True, ", lifted", 0))
            for case, at_top, mark, under in tried:
                N = self.axial.force(at, storey, case, at_top) + moved.under(case.factors, at_top)
                if under > N:
                    force = Axial(N, case, at_top)
                    work = partial(self._work, at=at, storey=storey, force=force, moved=moved)
                    ends = along_x, along_y
                    found.append(ColumnCase(most.name + mark, N, ends, work, (x, y), name, leans))
        return found

    def _work(self, sheet: SheetWriter, at: Cell, storey: int, force: Axial, moved: Moved) -> Value:
        label = "Least axial force, at the top" if force.is_least else "Axial force at the foot"
        return self.axial.work(
            sheet, label, at, force, storey, force.is_least, moved.where_worse(force.is_least)
        )
