"""The rules of fit and of greatest steel. They hold for every bar and link, chosen or given."""

from collections.abc import Sequence
from typing import NamedTuple

from calcs.codes.concrete import bending, clause, materials
from calcs.codes.concrete.bars import Layer, Spaced
from calcs.design.materials import PI, Materials, mm
from calcs.record.trial import remembered
from calcs.record.values import Value, given, whole
from calcs.record.writer import SheetWriter


class Advice(NamedTuple):
    """Only a user who gave the bars can be told to change them."""

    is_given: bool
    otherwise: str

    def __call__(self, text: str) -> str:
        return text if self.is_given else f"No bars that may be chosen will serve. {self.otherwise}"


@remembered
def area_of(sheet: SheetWriter, layer: Layer, symbol: str) -> Value:
    areas = [
        sheet.step(
            f"Area of {number}H{size}",
            materials.bars_area,
            *(whole("n", number), PI, mm("φ", size)),
            symbol=f"A_H{size}" if layer.others else symbol,
        )
        for number, size in layer.sizes
    ]
    return sheet.total(f"Area of {layer}", symbol, areas)


def width_of(mat: Materials, layers: Sequence[Layer]) -> float:
    """Of one layer, or of several that lap side by side."""
    gap = max(mat.gap.magnitude, *(layer.diameter for layer in layers))
    bars = sum(number * size for layer in layers for number, size in layer.sizes)
    return bars + (max(layer.total for layer in layers) - 1) * gap


@remembered
def _width_needed(
    sheet: SheetWriter, least: Value, layers: tuple[Layer, ...], cover: Value
) -> Value:
    phi = mm("φ", max(layer.diameter for layer in layers))
    gap = sheet.step("Least gap", materials.least_gap, phi, least)
    terms = [(whole("n", n), mm("φ", size)) for layer in layers for n, size in layer.sizes]
    bars = sheet.total("Their diameters", "Σφ", terms)
    n, names = (
        whole("n", max(layer.total for layer in layers)),
        " lapped with ".join(map(str, layers)),
    )
    return sheet.step(f"Width for {names}", materials.width_needed, cover, bars, n, gap)


def check_width(
    sheet: SheetWriter, mat: Materials, layers: Sequence[Layer], cover: Value, b: Value, advice: str
) -> Value:
    """`cover` is to the bars themselves. Lapped bars may touch (8.2(4)). Returns what is needed."""
    width = _width_needed(sheet, mat.gap, tuple(layers), cover)
    name = "Lap fits the width" if layers[1:] else "Bars fit the width"
    sheet.verify(name, width, b, advice, clause("8.2(2)"), "detailing")
    return width


def check_gap(sheet: SheetWriter, mat: Materials, bars: Spaced, what: str, advice: Advice) -> None:
    """Printed only where it is in doubt."""
    pitch = bars.diameter + max(bars.diameter, mat.gap.magnitude)
    if bars.spacing < 1.5 * pitch:
        text = advice(f"Open out the {what}, and check their spacing for a lost zero.")
        sizes = mm("s_min", pitch), mm("s", bars.spacing)
        sheet.verify(f"Gap between {what}", *sizes, text, clause("8.2(2)"), "detailing")


def check_bond_cover(
    sheet: SheetWriter, mat: Materials, size: int, cover: float, advice: Advice
) -> None:
    """`cover` is to the bar itself. Printed only where it fails, as it sets the usual cover."""
    if size + mat.deviation.magnitude > cover + 1e-9:
        need = sheet.total("Cover for bond", "c_req", [mm("φ", size), mat.deviation])
        text = advice("Use smaller bars, or give more cover.")
        sheet.verify(
            "Cover for bond", need, mm("c_bar", cover), text, clause("Table 4.2"), "detailing"
        )


def check_greatest_steel(
    sheet: SheetWriter, A_s: Value, sizes: Sequence[Value], advice: Advice
) -> None:
    """`sizes` multiply to the concrete's area."""
    terms = [(given("k", bending.GREATEST_STEEL), *sizes)]
    most = sheet.total("Greatest steel", "A_s,max", terms, unit="mm²")
    text = advice("Use less steel, in a larger member.")
    sheet.verify("Greatest steel", A_s, most, text, clause("9.2.1.1(3), 9.5.2(3)"), "detailing")
