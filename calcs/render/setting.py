"""Sets a step's line for the PDF, from the HTML that a browser is given.

WeasyPrint's time goes with the number of boxes, and a step has dozens: one for each italic letter,
subscript and fraction. The measures here are those of the style sheet.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from html import unescape
from typing import NamedTuple

from calcs.render.fonts import advances

_TOKEN = re.compile(r"<(/?)(\w+)(?: class=\"?([\w ]+)\"?)?[^>]*>|([^<]+)")
_WHITE_SPACE, _BEFORE_A_SPACE = re.compile(r"[ \n]+"), re.compile("(?= )")
_SIZE, _WORDS, _SCRIPT = 9.0, 8.5, 0.76
_ABOVE, _BELOW = 8.4, 2.4
"""Of a line of text, from its baseline."""
_AXIS = 2.2
_BESIDE_BAR = 2.6
_SURD = 0.82, 0.095
_BRACKET = 0.732, 0.176
"""How far each reaches above and below the baseline, in ems."""
_HANGING = 14.0
_SPACES = {"\u00a0": " ", "\u2003": "    ", "\u202f": ""}


class UnsetError(Exception):
    """It has something, such as a link or another script, that needs WeasyPrint."""


class Run(NamedTuple):
    """Letters, by the start of their baseline. y runs down the page."""

    letters: str
    face: str
    size: float
    colour: str
    x: float
    y: float
    tall: float = 1.0

    def moved(self, dx: float, dy: float) -> "Run":
        letters, face, size, colour, x, y, tall = self
        return Run(letters, face, size, colour, x + dx, y + dy, tall)


class Rule(NamedTuple):
    x: float
    y: float
    length: float

    def moved(self, dx: float, dy: float) -> "Rule":
        return Rule(self.x + dx, self.y + dy, self.length)


class Setting(NamedTuple):
    """Its baseline is at y = 0."""

    width: float
    above: float
    below: float
    marks: Sequence[Run | Rule]
    may_start_a_line: bool = False

    def moved(self, x: float, y: float) -> list[Run | Rule]:
        return [mark.moved(x, y) for mark in self.marks]


class _Style(NamedTuple):
    face: str = "Regular"
    size: float = _SIZE
    colour: str = "#000000"
    rise: float = 0.0


def _joined(pieces: Sequence[Setting]) -> Setting:
    x = 0.0
    marks: list[Run | Rule] = []
    for piece in pieces:
        marks += piece.moved(x, 0) if x else piece.marks
        x += piece.width
    above = max([piece.above for piece in pieces], default=_ABOVE)
    return Setting(x, above, max([piece.below for piece in pieces], default=_BELOW), marks)


@lru_cache(maxsize=10_000)
def _word(word: str, style: _Style) -> Setting:
    widths = advances(style.face)
    letters = "".join(_SPACES.get(letter, letter) for letter in word)
    if not all(map(widths.get, letters)):
        raise UnsetError
    thin = 0.12 * word.count("\u202f")
    width = style.size * (sum(map(widths.__getitem__, letters)) + thin)
    run = Run(letters, style.face, style.size, style.colour, style.size * thin, -style.rise)
    above = max(_ABOVE, style.rise + 0.7 * style.size)
    return Setting(width, above, _BELOW, (run,) * bool(letters), word[0] == " ")


def _text(text: str, style: _Style) -> list[Setting]:
    """A piece for each word, with the space before it."""
    words = _BEFORE_A_SPACE.split(_WHITE_SPACE.sub(" ", text))
    return [_word(word, style) for word in words if word]


def _fraction(top: Setting, bottom: Setting) -> Setting:
    width = max(top.width, bottom.width) + 2 * _BESIDE_BAR
    up, down = -_AXIS - 0.3 - top.below, -_AXIS + 0.3 + bottom.above
    marks = [
        *top.moved((width - top.width) / 2, up),
        Rule(1.0, -_AXIS, width - 2),
        *bottom.moved((width - bottom.width) / 2, down),
    ]
    return Setting(width, top.above - up, down + bottom.below + 0.5, marks)


def _stretched(letter: str, reach: tuple[float, float], above: float, below: float) -> Setting:
    tall = (above + below) / (_SIZE * sum(reach))
    run = Run(letter, "Regular", _SIZE, "#000000", 0, below - tall * _SIZE * reach[1], tall)
    return Setting(_SIZE * advances("Regular")[letter], above, below, [run])


def _root(inside: Setting) -> Setting:
    top = inside.above + 0.3
    surd = _stretched("√", _SURD, top, max(inside.below - 2, 0.9))
    marks = [
        *surd.marks,
        Rule(surd.width, 0.25 - top, inside.width + 2),
        *inside.moved(surd.width + 1, 0),
    ]
    return Setting(surd.width + inside.width + 2, top + 0.8, inside.below, marks)


@lru_cache(maxsize=1000)
def _restyled(tag: str, names: str, style: _Style) -> _Style:
    small = style.size * _SCRIPT
    match tag:
        case "i":
            return style._replace(face="It")
        case "b":
            return style._replace(face="Semibold")
        case "sub":
            return style._replace(size=small, rise=style.rise - 0.22 * small)
        case "sup":
            return style._replace(size=small, rise=style.rise + (1.1 if names else 0.45) * small)
        case "span" | "div":
            return style._replace(size=_WORDS, colour="#333333") if names == "words" else style
    raise UnsetError


def _pieces(tokens: Iterator[re.Match[str]], style: _Style) -> list[Setting]:
    """As far as the tag that closes the element in hand."""
    found: list[Setting] = []
    opened: list[int] = []
    for closing, tag, names, text in (token.groups("") for token in tokens):
        if closing:
            break
        if text:
            found += _text(unescape(text), style)
            continue
        inside = _pieces(tokens, _restyled(tag, names, style))
        if names == "frac":
            found.append(_fraction(*inside))
        elif names.startswith("root"):
            found.append(_root(_joined(inside)))
        elif names == "big" and next(m for m in inside[0].marks if isinstance(m, Run))[0] == "(":
            opened.append(len(found))
        elif names == "big":
            within = _joined(found[(start := opened.pop()) :])
            reach = _BRACKET, within.above - 1, within.below - 1
            found.insert(start, _stretched("(", *reach))
            found.append(_stretched(")", *reach))
        elif names == "part" or (tag == "span" and not names):
            found.append(_joined(inside))
        elif not names.startswith("surd"):
            found += inside
    return found


def _merged(marks: Sequence[Run | Rule]) -> Iterator[Run | Rule]:
    """Words that follow each other in one style are one run, which reads as one when copied."""
    last: Run | None = None
    end = 0.0
    for mark in marks:
        if isinstance(mark, Rule):
            yield mark
            continue
        if last and mark[1:4] == last[1:4] and mark[5:] == last[5:] and abs(mark.x - end) < 0.01:
            last = Run(last.letters + mark.letters, *last[1:])
        else:
            yield from filter(None, [last])
            last = mark
        end = mark.x + mark.size * sum(map(advances(mark.face).__getitem__, mark.letters))
    yield from filter(None, [last])


def set_lines(html: str, width: float) -> Setting:
    """Broken at spaces, with later lines set in. Its top is at y = 0."""
    words: list[list[Setting]] = [[]]
    for piece in _pieces(_TOKEN.finditer(html.strip()), _Style()):
        words += [[]] * piece.may_start_a_line
        words[-1].append(piece)
    hanging, lines, used = _HANGING * ('class="maths"' in html), [list[Setting]()], 0.0
    for word in map(_joined, words):
        if lines[-1] and used + word.width > width:
            lines.append([])
            used = hanging - 0.2 * _SIZE
        if (used := used + word.width) > width:
            raise UnsetError
        lines[-1].append(word)
    y, marks = 0.0, list[Run | Rule]()
    for number, line in enumerate(map(_joined, lines)):
        # A later line starts with a space, which hangs outside it.
        marks += line.moved((hanging - 0.2 * _SIZE) * bool(number), y + line.above)
        y += line.above + line.below
    return Setting(width, 0.0, y, list(_merged(marks)))
