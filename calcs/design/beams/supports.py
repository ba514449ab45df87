"""What a beam's bars meet at its supports: the columns' bars, and the room to anchor."""

from collections.abc import Hashable, Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from calcs.analysis.model import SubFrame
from calcs.design.beams.placing import Gate
from calcs.design.columns.section import Prepared, bar_dots
from calcs.design.materials import Materials
from calcs.design.walls.section import Reinforced
from calcs.structure.geometry import XY, cross, dot, left_of
from calcs.structure.model import Column, Lift, Structure
from calcs.structure.plan import Joint
from calcs.structure.spans import Member


class Support(NamedTuple):
    """Lengths are in mm, inside its cover and links."""

    gates: tuple[Gate, ...] = ()
    length: float | None = None
    """None where its size is not known."""
    up: float | None = None
    down: float | None = None
    """The room for a leg that turns that way. None where it can run on into a column."""
    is_column: bool = False


def worst(supports: Iterable[Support]) -> Support:
    """For beams that are to have the same bars."""
    every = list(supports)
    length, up, down = (
        min((size for each in every if (size := getattr(each, key)) is not None), default=None)
        for key in ("length", "up", "down")
    )
    gates = tuple(sorted({gate for each in every for gate in each.gates}))
    return Support(gates, length, up, down, any(each.is_column for each in every))


def of_frame(mat: Materials, frame: SubFrame) -> list[Support]:
    """A sub-frame knows its columns' sizes, but not their bars."""
    found = []
    for number, joint in enumerate(frame.joints):
        depth = (
            1000 * frame.beams[min(number, len(frame.beams) - 1)].profile.h - 2 * mat.to_beam_bars
        )
        lengths = [1000 * column.profile.h - mat.to_beam_bars for column in joint.columns.values()]
        up, down = (None if column else depth for column in (joint.above, joint.below))
        found.append(Support((), min(lengths, default=None), up, down, bool(lengths)))
    return found


def _gates(column: Column, found: Prepared, way: XY, offset: float) -> set[Gate]:
    """The faces through which the beam comes and goes. Its bars can be eased between the two."""
    axes, sides = [column.axis("x"), column.axis("y")], [1000 * side for side in column.size]
    along = int(abs(dot(way, axes[1])) > abs(dot(way, axes[0])))
    across = [dot(axis, left_of(way)) for axis in axes]
    dots = tuple([(x - sides[0] / 2, y - sides[1] / 2, size) for x, y, size in bar_dots(found)])
    if column.is_round:
        # The ring is the same from any side, and its far half is behind its near half.
        near = ((round(y - 1000 * offset, 1) + 0.0, size) for x, y, size in dots if x > -1e-6)
        return {tuple(sorted(near))}
    return set(_faces(dots, along, (across[0], across[1]), offset))


@lru_cache(maxsize=1000)
def _faces(
    dots: tuple[tuple[float, float, int], ...], along: int, across: XY, offset: float
) -> list[Gate]:
    return [
        tuple(
            sorted(
                (round(x * across[0] + y * across[1] - 1000 * offset, 1) + 0.0, size)
                for x, y, size in dots
                if abs((x, y)[along] - face) < 1e-6
            )
        )
        for face in (pick(each[along] for each in dots) for pick in (min, max))
    ]


def _wall_gates(wall: Column, found: Reinforced, way: XY, offset: float) -> set[Gate]:
    """A beam in line with it passes between its faces' bars. Bars across it can be eased aside."""
    if abs(dot(way, wall.axis("x"))) < 0.9:
        return set()
    half, size = 500 * wall.size[1] - found.inset.magnitude, found.mesh.vertical.diameter
    return {tuple((round(side * half - 1000 * offset, 1), size) for side in (-1, 1))}


class Supports(NamedTuple):
    """Of a whole building, whose columns have their bars."""

    mat: Materials
    structure: Structure
    columns: Mapping[Lift, Prepared]
    walls: Mapping[Lift, Reinforced]
    known: dict[Hashable, set[Gate]]
    """Like columns share their bars, and so their gates."""

    def at(self, member: Member, joint: Joint, level: str) -> Support:
        beam, inside = member.beam, self.mat.to_beam_bars
        depth = 1000 * member.section.h - 2 * inside
        if not joint.column:
            carriers = [each for each in joint.beams if each is not beam]
            widths = [
                1000
                * other.pieces[min(other.joints.index(joint), len(other.pieces) - 1)].section.b
                / max(abs(cross(other.heading, beam.heading)), 0.5)
                for other in carriers
            ]
            return Support((), round(max(widths) - inside) if widths else None, depth, depth)
        lift, above = Lift(joint.column, level), self.structure.above(level)
        column, goes_on = self.structure.column(lift), above and joint.column in above.columns
        offset = beam.offsets.get(joint, 0.0)
        aside = abs(offset) + member.section.b / 2 - inside / 1000
        length = 1000 * column.depth_along(beam.heading, aside)
        if wall := self.walls.get(lift):
            length -= wall.wall.cover.magnitude + wall.mesh.horizontal.diameter
            gates = _wall_gates(column, wall, beam.heading, offset)
        else:
            found = self.columns[lift]
            length -= found.shaft.cover.magnitude + found.cage.link
            key = id(found), column.angle, beam.heading, offset
            if key not in self.known:
                self.known[key] = _gates(column, found, beam.heading, offset)
            gates = self.known[key]
        return Support(tuple(sorted(gates)), round(length), None if goes_on else depth, None, True)
