"""An unbraced frame and the forces in it, as plain data.

Wind blows from the first line. Axial force is positive in tension. Shears and moments are positive
in the sense that resists it: clockwise on the ends of beams, anticlockwise on those of columns.
"""

from typing import TypeAlias

from calcs.analysis.model import Profile
from calcs.frozen import frozen

Sections: TypeAlias = tuple[Profile | None, ...]
"""None where the frame is set back."""


@frozen
class SwayFrame:
    """Storeys run from the ground up."""

    lines: tuple[str, ...]
    bays: tuple[float, ...]
    levels: tuple[str, ...]
    heights: tuple[float, ...]
    areas: tuple[float, ...]
    """Of the columns on each line. Only their ratios matter."""
    pinned: bool = False
    beams: tuple[Sections, ...] = ()
    columns: tuple[Sections, ...] = ()
    """By storey, then by bay or line, where the sections are known."""

    def reach(self, storey: int) -> range:
        """The lines that have a column in a storey."""
        if not self.columns:
            return range(len(self.lines))
        present = [line for line, section in enumerate(self.columns[storey]) if section]
        return range(present[0], present[-1] + 1)

    def bays_in(self, storey: int) -> range:
        return self.reach(storey)[:-1]

    def bay_name(self, bay: int, end: int = 0) -> str:
        return f"{self.lines[bay + end]}-{self.lines[bay + 1 - end]}"


@frozen
class StoreyForces:
    """A storey's columns, and the beams on top of it. One that is not there has zeros."""

    axial: tuple[float, ...]
    shear: tuple[float, ...]
    top: tuple[float, ...]
    foot: tuple[float, ...]
    beam_shear: tuple[float, ...]
    beam_left: tuple[float, ...]
    beam_right: tuple[float, ...]
    beam_axial: tuple[float, ...]

    @property
    def column_moment(self) -> tuple[float, ...]:
        """The greater of each column's ends."""
        return tuple(max(ends, key=abs) for ends in zip(self.top, self.foot, strict=True))

    @property
    def beam_moment(self) -> tuple[float, ...]:
        ends = zip(self.beam_left, self.beam_right, strict=True)
        return tuple(max(pair, key=abs) for pair in ends)
