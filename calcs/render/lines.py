"""Sets a table's row as one line of text, for the PDF.

WeasyPrint's time goes with the number of boxes, and a cell is three. A row whose cells each fit
on a line is therefore spaced out by the font's own widths, which puts every figure where a cell
would have put it.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from markupsafe import Markup

from calcs.render.fonts import advances

Align = Literal["left", "centre", "right"]

_SCRIPT = 0.76
_SPACES = "\u2007\u00a0\u2009\u200a"
"""From the widest to the narrowest."""
_TOKEN = re.compile(r"<(/?)(\w+)([^>]*)>|&(#?\w+);|([^<&]+)")
_GAP = re.compile(r"gap digits-(\d)")
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "#34": '"', "#39": "'"}


class Place(NamedTuple):
    """Where a cell's text may go, in ems from the start of the row."""

    start: float
    end: float
    align: Align


@lru_cache(maxsize=50_000)
def width(html: str, face: str) -> float | None:
    """In ems. None where a letter is in another font, or its width depends on its neighbours."""
    total, open_tags = 0.0, list[str]()
    for closing, tag, attributes, entity, text in _TOKEN.findall(html):
        if tag and closing:
            open_tags.pop()
        elif tag:
            open_tags.append(tag)
            if gap := _GAP.search(attributes):
                total += int(gap[1]) * advances("Regular")["0"]
        else:
            widths = advances("It" if "i" in open_tags else face)
            letters = [widths.get(letter) for letter in text or _ENTITIES[entity]]
            if not all(letters):
                return None
            total += sum(filter(None, letters)) * (
                _SCRIPT if {"sub", "sup"} & set(open_tags) else 1
            )
    return total


@lru_cache(maxsize=5_000)
def _space(hundredths: int, face: str) -> tuple[str, float]:
    text, left = "", hundredths / 100
    for space in _SPACES:
        count = max(int((left + 0.01) / advances(face)[space]), 0)
        text, left = text + space * count, left - count * advances(face)[space]
    return text, hundredths / 100 - left


def set_line(
    cells: Sequence[str],
    places: Sequence[Place],
    face: str,
) -> Markup | None:
    """`cells` are HTML. None if one of them needs a cell of its own."""
    pieces, x = [], 0.0
    for html, (start, end, align) in zip(cells, places, strict=True):
        if not html:
            continue
        length = width(html, face)
        if length is None or length > end - start + 0.01:
            return None
        spare = end - start - length
        at = start + {"left": 0, "centre": spare / 2, "right": spare}[align]
        space, spaced = _space(round(100 * (at - x)), face)
        pieces += [space, html]
        x += spaced + length
    return Markup("".join(pieces) or "\u00a0")


def runs(kinds: Sequence[object], longest: int) -> Iterator[range]:
    """Neighbours of one kind, which can share a box."""
    start = 0
    for index in range(1, len(kinds) + 1):
        if index == len(kinds) or kinds[index] != kinds[start] or index - start == longest:
            yield range(start, index)
            start = index
