"""A frame's share of the wind on a building: half of each bay beside it."""

from collections.abc import Sequence
from typing import NamedTuple

from calcs.codes import sway
from calcs.project.building import Building
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter
from calcs.sheets.wind.sheet import WindForces


class Share(NamedTuple):
    """Of one level's force."""

    bays: tuple[float, ...]
    """The widths of those beside the frame."""
    heights: tuple[float, ...]
    """Of the wall that the level takes in each. Empty where all bays take the same."""
    whole: float
    """The face's breadth; or, with `heights`, its area."""

    @property
    def part(self) -> float:
        heights = self.heights or (1.0,) * len(self.bays)
        return sum(bay * t / 2 for bay, t in zip(self.bays, heights, strict=True)) / self.whole


def shares_by_width(building: Building, line: str) -> tuple[Share, ...]:
    """For each level that the frame reaches."""
    way, across = building.grid.direction(line), building.grid.across(line)
    here, found = across.names.index(line), []
    faces = [building.face(way, level) for level in building.levels]
    for i, (storey, face) in enumerate(zip(building.storeys, faces, strict=True)):
        beside = [bay for bay in (here - 1, here) if bay in face]
        if not beside:
            break
        widths = tuple(across.spacing[bay] for bay in beside)
        if i + 1 == len(faces) or faces[i + 1].keys() == face.keys():
            found.append(Share(widths, (), round(sum(across.spacing[bay] for bay in face), 9)))
            continue
        above = building.storeys[i + 1].height / 2
        t = {
            b: storey.height / 2 + (above if b in faces[i + 1] else building.parapet) for b in face
        }
        area = sum(across.spacing[bay] * t[bay] for bay in face)
        found.append(Share(widths, tuple(t[bay] for bay in beside), area))
    return tuple(found)


def write_shares(
    sheet: SheetWriter,
    levels: Sequence[str],
    shares: Sequence[Share],
    wind: WindForces,
    factor: Value,
) -> list[Value]:
    """The force on the frame at each level."""
    taken: dict[Share, tuple[Value, Value]] = {}
    forces = []
    for level, share, whole in zip(levels, shares, wind.forces, strict=False):
        if share not in taken:
            with sheet.at("summary"):
                taken[share] = _taken(sheet, share, f" at level {level}" * bool(taken))
        with sheet.like("share", share.whole, share.heights):
            label = f"Force on the frame at level {level}"
            operands = factor, whole.named("F_face"), *taken[share]
            forces.append(sheet.step(label, sway.share, *operands, output=True))
    return forces


def _taken(sheet: SheetWriter, share: Share, where: str) -> tuple[Value, Value]:
    if share.heights:
        terms = [
            (given(f"s_{i}", bay / 2, "m"), given(f"t_{i}", t, "m"))
            for i, (bay, t) in enumerate(zip(share.bays, share.heights, strict=True), 1)
        ]
        label = f"Wall taken by this frame{where}, where the face steps in: half of each bay"
        return sheet.total(label, "A", terms, unit="m²"), given("A_face", share.whole, "m²")
    bays = [given(f"s_{i}", bay, "m") for i, bay in enumerate(share.bays, 1)]
    formula = sway.tributary if len(bays) == 2 else sway.edge_tributary
    label = f"Width taken by this frame{where}: half of each bay beside it"
    return sheet.step(label, formula, *bays, symbol="s"), given("b", share.whole, "m")
