"""The architect's drawing under the plan. It is kept in a folder beside the project file."""

import base64
import binascii
import shutil
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, Field, FiniteFloat

from calcs.errors import CalcsError
from calcs.files import read_whole, require_not_issued, write_whole
from calcs.stored.formats import Versioned
from calcs.underlay.finding import Placing, find_members
from calcs.underlay.reading import MOST_BYTES, UNITS, Drawing, likely_layers, read_dxf

Data = dict[str, Any]
Point = tuple[FiniteFloat, FiniteFloat]
_MOST_POINTS = 300_000
"""More than this would make the plan slow to pan."""


class Upload(BaseModel):
    name: str
    data: str
    """In base 64."""


class Setting(Versioned):
    name: str
    unit: Literal["mm", "cm", "m", "inch", "ft"]
    shown: list[str]
    origin: Point
    """In the drawing's own units."""
    origins: dict[str, Point] = Field(default_factory=dict)
    """For levels whose plans are drawn elsewhere in it."""

    def placing(self, level: str) -> Placing:
        return Placing(self.unit, self.origins.get(level, self.origin))


class Finding(BaseModel):
    level: str
    grids: list[str]
    columns: list[str]
    beams: list[str]
    window: tuple[FiniteFloat, FiniteFloat, FiniteFloat, FiniteFloat] | None = None


@lru_cache(maxsize=2)
def _drawing(data: bytes) -> Drawing:
    return read_dxf(data)


class Underlay:
    def __init__(self, project: Path) -> None:
        self._project, self._folder = project, project.with_suffix(".underlay")
        self._dxf, self._setting = self._folder / "drawing.dxf", self._folder / "placing.json"

    def _read(self) -> tuple[Drawing, Setting]:
        try:
            setting = Setting.read(read_whole(self._setting), self._setting)
            return _drawing(read_whole(self._dxf, MOST_BYTES + 1)), setting
        except OSError:
            raise CalcsError(
                f"{self._folder.name} cannot be read; load the drawing again"
            ) from None

    def place(self, setting: Setting) -> Data:
        require_not_issued(self._project, "use the working project file")
        write_whole(self._setting, setting.as_bytes())
        return {}

    def load(self, upload: Upload) -> Data:
        require_not_issued(self._project, "use the working project file")
        try:
            data = base64.b64decode(upload.data, validate=True)
        except (binascii.Error, ValueError):
            raise CalcsError("the drawing did not arrive whole; choose it again") from None
        drawing = _drawing(data)
        shown = [name for name, layer in drawing.layers.items() if layer.is_on]
        setting = {"name": upload.name, "unit": drawing.unit, "shown": shown}
        write_whole(self._dxf, data)
        return self.place(Setting.model_validate(setting | {"origin": drawing.origin}))

    def remove(self) -> Data:
        require_not_issued(self._project, "use the working project file")
        shutil.rmtree(self._folder, ignore_errors=True)
        return {}

    def shown(self, level: str) -> Data:
        """Its lines are in the plan's metres."""
        if not self._setting.exists():
            return {"mostBytes": MOST_BYTES, "setting": None}
        drawing, setting = self._read()
        placing, warnings = setting.placing(level), list(drawing.warnings)
        layers = [layer for name, layer in drawing.layers.items() if name in setting.shown]
        lines, points = [], 0
        for path in (path for layer in layers for path in layer.paths):
            if (points := points + len(path.points)) > _MOST_POINTS:
                warnings.append("It has too many lines to show them all. Turn some layers off.")
                break
            lines.append([placing.metres(at) for at in (*path.points, *path.points[: path.closed])])
        return {
            "mostBytes": MOST_BYTES,
            "setting": setting.model_dump(),
            "units": UNITS,
            "isGuessed": drawing.unit_is_guessed,
            "layers": list(drawing.layers),
            "likely": likely_layers(drawing),
            "warnings": warnings,
            "lines": lines,
            "texts": [
                (text.words, placing.metres(text.at), text.height * UNITS[setting.unit], text.angle)
                for layer in layers
                for text in layer.texts
            ],
        }

    def find(self, asked: Finding) -> Data:
        drawing, setting = self._read()
        layers = asked.grids, asked.columns, asked.beams
        found = find_members(drawing, setting.placing(asked.level), *layers, asked.window)
        return {
            "grid": {"x": found.grid_x, "y": found.grid_y},
            "columns": [each._asdict() for each in found.columns],
            "beams": [each._asdict() for each in found.beams],
            "skipped": found.skipped,
        }
