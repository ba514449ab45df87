"""Reads a DXF's model space as a `Drawing`."""

from collections import Counter
from dataclasses import replace

from calcs.errors import CalcsError
from calcs.underlay.columns import find_columns
from calcs.underlay.drawing import UNITS, Box, Drawing, Layer, Path, Text
from calcs.underlay.expanding import MOST_ENTITIES, Expansion
from calcs.underlay.grids import grid_lines
from calcs.underlay.layer_names import likely_among, likely_layers
from calcs.underlay.measuring import extent_without_strays, unit_of
from calcs.underlay.opening import DAMAGED, MOST_BYTES, open_document
from calcs.underlay.placing import Placing, Sheet
from calcs.underlay.tally import Tally

__all__ = [
    "MOST_BYTES",
    "MOST_ENTITIES",
    "UNITS",
    "Drawing",
    "Layer",
    "Path",
    "Text",
    "likely_layers",
    "read_dxf",
]


def read_dxf(data: bytes) -> Drawing:
    """Raises `CalcsError`, with what to do, for a file that cannot be traced over."""
    document, was_repaired = open_document(data)
    try:
        expansion = Expansion(document)
    except CalcsError:
        raise
    except Exception as error:
        # Damage can get past ezdxf's loader, and show only when an entity is used.
        raise CalcsError(DAMAGED) from error
    layers = {name: each for name, each in sorted(expansion.layers.items()) if each != Layer()}
    every = [path for layer in layers.values() for path in layer.paths]
    if not every:
        raise CalcsError(
            DAMAGED
            if was_repaired
            else "This drawing has no lines in its model space. If the plan is on a layout, in an "
            "xref or made of special objects, move it to model space, bind it or explode it, and "
            "save it as DXF again."
        )
    shown = [path for layer in layers.values() if layer.is_on for path in layer.paths]
    extent = extent_without_strays(shown or every)
    columns = [path for name in likely_among(layers)["columns"] for path in layers[name].paths]
    header = document.header
    # For a file with no header, ezdxf makes one up, which says metres.
    insunits = header.get("$INSUNITS", 0) if b"$INSUNITS" in data else 0
    unit, is_guessed = unit_of(insunits, header.get("$LUNITS", 2), extent, columns)
    drawing = Drawing(layers, unit, is_guessed, extent[:2], _warnings(expansion, was_repaired))
    return _with_origin_on_the_frame(drawing, extent)


def _warnings(expansion: Expansion, was_repaired: bool) -> tuple[str, ...]:
    warnings = []
    if was_repaired:
        warnings.append("The file was damaged and has been repaired, so parts may be missing.")
    if expansion.has_clipped_blocks:
        warnings.append("Clipped blocks are read whole, with the parts that the clip hides.")
    unread = sum((layer.unread for layer in expansion.layers.values()), Counter[str]())
    if unread:
        kinds = ", ".join(f"{count} {kind}" for kind, count in sorted(unread.items()))
        warnings.append(f"These could not be drawn: {kinds}.")
    return tuple(warnings)


def _with_origin_on_the_frame(drawing: Drawing, extent: Box) -> Drawing:
    """Moves it from the corner to the first grid crossing or column, if there is one."""
    scale, likely = UNITS[drawing.unit], likely_layers(drawing)
    window = (-1.0, -1.0, (extent[2] - extent[0]) * scale + 1, (extent[3] - extent[1]) * scale + 1)
    sheet = Sheet(drawing, Placing(drawing.unit, drawing.origin), window)
    lines = grid_lines(sheet.paths(likely["grids"]), sheet, Tally())
    xs, ys = ([line.position for line in lines if line.axis == axis] for axis in (0, 1))
    if xs and ys:
        x, y = min(xs), min(ys)
    elif columns := find_columns(sheet.paths(likely["columns"]), Tally()):
        x, y = min((column.at for column in columns), key=lambda at: (round(at[1], 2), at[0]))
    else:
        return drawing
    return replace(
        drawing, origin=(round(extent[0] + x / scale, 6), round(extent[1] + y / scale, 6))
    )
