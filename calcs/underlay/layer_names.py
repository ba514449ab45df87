"""What a layer probably holds, from its name."""

import re

from calcs.underlay.drawing import Drawing, Layer

_MEMBERS = {
    "columns": re.compile(r"\b(COLS?|COLU|COLM|CLMN?|STUMPS?)\b|COLUMN|TIANG|柱"),
    "beams": re.compile(r"\b(BMS?)\b|BEAM|RASUK|梁"),
    "grids": re.compile(r"\b(AXIS|AXES|DOTE|PAKSI)\b|GRID|轴线"),
}
_ANNOTATION = re.compile(
    r"TEXT|TXT|TEKS|HATCH|DIMEN|LABEL|BUBBLE|REBAR|REINF|SCHED|标注|文字|填充|筋"
    r"|\b(DIMS?|IDEN|IDS?|ANNO|TAGS?|NOTES?|PATT|HAT|FILL|MARKS?|NO|NUM|NAMES?|SIZES?|UKURAN)\b"
)
_CEILING = re.compile(r"CEIL|CLNG|SILING")


def member_named(layer: str) -> str | None:
    """One of "grids", "columns" and "beams", whether the layer has their lines or their labels."""
    words = _words(layer)
    if _CEILING.search(words):
        return None
    if _MEMBERS["grids"].search(words):
        return "grids"
    return next((kind for kind, pattern in _MEMBERS.items() if pattern.search(words)), None)


def likely_among(layers: dict[str, Layer]) -> dict[str, list[str]]:
    likely: dict[str, list[str]] = {"grids": [], "columns": [], "beams": []}
    for name, layer in layers.items():
        kind = member_named(name)
        if kind and layer.paths and not _ANNOTATION.search(_words(name)):
            likely[kind].append(name)
    # Layers that are off often hold another floor, so they are offered only for want of others.
    return {
        kind: [name for name in names if layers[name].is_on] or names
        for kind, names in likely.items()
    }


def likely_layers(drawing: Drawing) -> dict[str, list[str]]:
    """The names of those that seem to hold the "grids", the "columns" and the "beams"."""
    return likely_among(drawing.layers)


def _words(layer: str) -> str:
    """Without the name of the xref that it came from."""
    own = re.split(r"\||\$\d+\$", layer)[-1]
    return re.sub(r"[\W\d_]+", " ", own.upper())
