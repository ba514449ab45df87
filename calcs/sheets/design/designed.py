"""All of a building's members, with their bars."""

from collections.abc import Sequence
from typing import NamedTuple

from calcs.design.columns.stacks import Stack
from calcs.design.pads.under_columns import PlacedPad
from calcs.design.slabs.floors import DesignedSlabs
from calcs.sheets.design.beam_sheets import DesignedBeams
from calcs.sheets.design.building_stairs import DesignedPart
from calcs.sheets.design.building_walls import Walls
from calcs.sheets.design.placed_bases import Clashes, PlacedBase


class Designed(NamedTuple):
    slabs: DesignedSlabs
    stairs: Sequence[DesignedPart]
    beams: DesignedBeams
    stacks: Sequence[Stack]
    walls: Walls
    pads: Sequence[PlacedPad]
    bases: Sequence[PlacedBase]
    """The foundations that are not single pads."""
    clashes: Clashes
