"""The report's typeface, and the width of text set in it."""

import base64
from functools import cache, lru_cache

from calcs.resources import TEMPLATES

FAMILY = "Calcs Sans"
_FACES = {"Regular": ("normal", 400), "It": ("italic", 400), "Semibold": ("normal", 600)}
FONT_FILES = {f"font:{face}": TEMPLATES / f"fonts/SourceSans3-{face}.ttf" for face in _FACES}
"""By the addresses that stand for them in a page that is bound for PDF."""


def font_faces(embedded: bool) -> str:
    rules = []
    for (address, path), (style, weight) in zip(FONT_FILES.items(), _FACES.values(), strict=True):
        if embedded:
            address = f"data:font/ttf;base64,{base64.b64encode(path.read_bytes()).decode()}"
        rules.append(
            f'@font-face {{ font-family: "{FAMILY}"; font-style: {style}; font-weight: {weight}; '
            f"src: url({address}) }}"
        )
    return "\n".join(rules)


@cache
def advances(face: str) -> dict[str, float]:
    """In ems."""
    from fontTools.ttLib import TTFont

    with TTFont(FONT_FILES[f"font:{face}"], lazy=True) as font:
        # Numbered glyphs save reading the table of their names.
        font.setGlyphOrder([str(glyph) for glyph in range(font["maxp"].numGlyphs)])
        em, metrics = font["head"].unitsPerEm, font["hmtx"]
        return {chr(code): metrics[name][0] / em for code, name in font.getBestCmap().items()}


@lru_cache(maxsize=50_000)
def _widest(text: str) -> float:
    # The semibold is the widest face, so text of any weight fits what is measured.
    widths = advances("Semibold")
    return sum(widths.get(letter, 1.1) for letter in text)


def text_width(text: str, size: float) -> float:
    """A letter from a fallback font is allowed a little over a full square."""
    return size * _widest(text)


def clipped(text: str, width: float, size: float) -> str:
    """As much of the text as fits, with an ellipsis if that is not all."""
    while text_width(text, size) > width:
        text = text.removesuffix("…")[:-1] + "…"
    return text
