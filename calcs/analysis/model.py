"""A sub-frame, as plain data."""

from functools import cached_property
from typing import Literal, NamedTuple

from calcs.frozen import frozen

Side = Literal["above", "below"]
SIDES: tuple[Side, ...] = ("above", "below")


class Profile(NamedTuple):
    """A cross-section. `h` is the whole depth, flange included."""

    b: float
    h: float
    flange_width: float = 0.0
    flange_depth: float = 0.0


@frozen
class Column:
    height: float
    profile: Profile
    pinned: bool = False


@frozen
class Joint:
    name: str
    support: Literal["held", "fixed", "free"] = "held"
    """A held joint can turn but not move."""
    above: Column | None = None
    below: Column | None = None

    @cached_property
    def columns(self) -> dict[Side, Column]:
        return {side: column for side in SIDES if (column := getattr(self, side))}


@frozen
class Beam:
    length: float
    profile: Profile
    halved: bool = False
    """Taken at half its stiffness, as the simplified sub-frames ask."""


@frozen
class SubFrame:
    joints: tuple[Joint, ...]
    beams: tuple[Beam, ...]

    @property
    def tips(self) -> list[int]:
        return [number for number, joint in enumerate(self.joints) if joint.support == "free"]

    def free_ends(self, span: int) -> tuple[bool, bool]:
        return self.joints[span].support == "free", self.joints[span + 1].support == "free"

    def end_name(self, span: int, end: int = 0) -> str:
        """`A-B` is the span, and its end at A; `B-A` is its other end."""
        return f"{self.joints[span + end].name}-{self.joints[span + 1 - end].name}"
