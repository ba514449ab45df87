"""What every entry under `sheets` has."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

from calcs.project.basis import Basis
from calcs.project.building import Building
from calcs.project.fields import Entry, Name, Text
from calcs.project.findings import Findings
from calcs.project.grid import Direction
from calcs.project.wind import Body, Wind


class Built(Protocol):
    """What a sheet's keys are checked against, once the building is set out."""

    def body(self, direction: Direction) -> Body: ...
    def frames(self, level: str) -> list[str]: ...
    def joint_names(self, line: str, level: str) -> list[str]: ...


@dataclass(frozen=True)
class Surroundings:
    """The parts of the file that a sheet may refer to."""

    basis: Basis
    building: Building | None
    built: Built | None
    """None unless the building is sound."""
    wind: Wind | None
    sheets: Mapping[str, "SheetSpec"]
    has_whole: bool
    """Whether the whole building is calculated."""

    @property
    def bodies(self) -> list[Body]:
        return [body for sheet in self.sheets.values() for body in sheet.bodies(self)]


class SheetSpec(Entry):
    id: Name
    type: Name
    title: Text = ""

    def body(self, around: Surroundings) -> Body | None:
        """What the wind meets, if this sheet needs the wind."""
        return None

    def bodies(self, around: Surroundings) -> list[Body]:
        return list(filter(None, [self.body(around)]))

    def check_references(self, around: Surroundings, findings: Findings) -> None:
        """Report what is wrong between this sheet and the rest of the file."""

    def check_frame(self, frame: str, building: Building | None, findings: Findings) -> bool:
        if building is None:
            findings.error(
                self.line("frame"),
                "'frame' refers to a building, and there is none; add 'building'",
            )
            return False
        if building.framing:
            findings.error(
                self.line("frame"),
                "this sheet needs a plane frame of a grid; a framing plan's wind is on the sheet "
                "'whole', so remove this one",
            )
            return False
        return findings.require_known(self.line("frame"), "grid line", frame, building.grid.lines)
