"""What the wind meets, and where on each level its force acts."""

from typing import NamedTuple

from calcs.project.grid import Direction, other
from calcs.project.wind import Body, Face
from calcs.structure.geometry import XY, Extent, distance
from calcs.structure.model import Block, Storey, Structure


def _length(extent: Extent) -> float:
    return round(distance(*extent), 3)


def _face(storey: Storey, direction: Direction) -> Face:
    """No block shelters another."""
    return Face(
        round(sum(_length(block.extent[other(direction)]) for block in storey.blocks), 9),
        round(min(block.least_depth[direction] for block in storey.blocks), 3),
    )


def body_of(structure: Structure, direction: Direction) -> Body:
    storeys, parapet = structure.above_ground, structure.building.parapet
    ground = storeys[0].z - storeys[0].height
    faces = tuple(_face(storey, direction) for storey in storeys)
    blocks = [block for storey in storeys for block in storey.blocks]
    ends = [end for block in blocks for end in block.extent[direction]]
    whole = Face(max(face.breadth for face in faces), _length((min(ends), max(ends))))
    # Rounded, so that a sum's floating-point residue cannot cross a code's limit.
    levels = tuple((storey.level, round(storey.z - ground, 9)) for storey in storeys)
    return Body(
        round(levels[-1][1] + parapet, 9),
        *whole,
        levels,
        direction,
        max(block.longest_span for block in blocks),
        faces if set(faces) - {whole} else (),
        parapet,
    )


class Push(NamedTuple):
    """A part of a level's force."""

    block: int
    part: float
    at: XY


def pushes(structure: Structure, level: str, direction: Direction) -> list[Push]:
    """On each block of a level, at the middle of its face."""
    blocks = structure.storey(level).blocks
    breadths = [_length(block.extent[other(direction)]) for block in blocks]
    return [
        Push(number, breadth / sum(breadths), _middle(block))
        for number, (block, breadth) in enumerate(zip(blocks, breadths, strict=True))
    ]


def _middle(block: Block) -> XY:
    return sum(block.extent["x"]) / 2, sum(block.extent["y"]) / 2


def resultant(structure: Structure, level: str, direction: Direction) -> XY:
    """The point through which a level's whole force acts."""
    found = pushes(structure, level, direction)
    return sum(push.part * push.at[0] for push in found), sum(
        push.part * push.at[1] for push in found
    )
