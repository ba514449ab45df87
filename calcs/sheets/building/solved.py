"""What a whole building's calculation leaves behind, besides its sheets."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from calcs.analysis.columns import ColumnForces
from calcs.analysis.foundations import Foot
from calcs.analysis.governing import RunForces

if TYPE_CHECKING:
    from calcs.sheets.design.designed import Designed


class Solved(NamedTuple):
    runs: Sequence[RunForces]
    columns: ColumnForces
    """With the whole solution, and the layouts."""
    feet: Mapping[str, Foot]
    designed: "Designed | None"
