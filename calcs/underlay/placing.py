"""A drawing in the building's own metres."""

from collections.abc import Iterable
from typing import NamedTuple

from calcs.structure.geometry import XY
from calcs.underlay.drawing import UNITS, Box, Drawing, Path, Text


def to_the_millimetre(length: float) -> float:
    # Adding nil turns -0.0 into 0.0.
    return round(length, 3) + 0.0


def rounded(point: XY) -> XY:
    return to_the_millimetre(point[0]), to_the_millimetre(point[1])


class Placing(NamedTuple):
    unit: str
    origin: XY
    """In the drawing's units."""

    def metres(self, point: XY) -> XY:
        """Rounded to the millimetre."""
        return rounded(self.exactly(point))

    def exactly(self, point: XY) -> XY:
        scale = UNITS[self.unit]
        return (point[0] - self.origin[0]) * scale, (point[1] - self.origin[1]) * scale


class Sheet(NamedTuple):
    """Nothing is rounded here, since that would turn short skew lines."""

    drawing: Drawing
    placing: Placing
    window: Box | None

    def placed(self, path: Path) -> Path:
        return path._replace(points=tuple(map(self.placing.exactly, path.points)))

    def paths(self, layers: Iterable[str]) -> list[Path]:
        """Those that reach into the window."""
        placed = (self.placed(path) for name in layers for path in self.drawing.layers[name].paths)
        # A speck can shrink to a point when a far origin is taken from it.
        return [path for path in placed if len(set(path.points)) > 1 and self.reaches(path.box())]

    def texts(self, layer: str) -> list[Text]:
        """Outside the window too, where a line's bubble may be."""
        scale = UNITS[self.placing.unit]
        return [
            text._replace(at=self.placing.exactly(text.at), height=text.height * scale)
            for text in self.drawing.layers[layer].texts
        ]

    def shown_or(self, chosen: Iterable[str]) -> list[str]:
        """The layers that are on, and these even if they are off."""
        wanted = set(chosen)
        return [name for name, each in self.drawing.layers.items() if each.is_on or name in wanted]

    def reaches(self, box: Box) -> bool:
        if self.window is None:
            return True
        left, bottom, right, top = self.window
        return box[0] <= right and box[2] >= left and box[1] <= top and box[3] >= bottom

    def holds(self, point: XY) -> bool:
        return self.reaches((*point, *point))
