"""What some members take to build."""

from dataclasses import field
from typing import Literal, get_args

from calcs.detailing.steel import Size
from calcs.frozen import frozen

Kind = Literal["slabs", "stairs", "beams", "columns", "walls", "foundations"]
KINDS: tuple[Kind, ...] = get_args(Kind)


@frozen
class Measure:
    concrete: float = 0.0
    """m³."""
    formwork: float = 0.0
    """m²."""
    steel: dict[Size, float] = field(default_factory=dict)
    """kg."""

    @property
    def all_steel(self) -> float:
        return sum(self.steel.values())

    def __add__(self, other: "Measure") -> "Measure":
        steel = self.steel | {
            size: kg + self.steel.get(size, 0) for size, kg in other.steel.items()
        }
        return Measure(self.concrete + other.concrete, self.formwork + other.formwork, steel)
