"""An SVG canvas on which no label touches another label, a line or the edge.

Labels are placed last, each at the free spot nearest its point. The canvas has a fixed width
and grows to whatever height they need. y runs down the page.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from markupsafe import Markup, escape
from numpy.typing import NDArray

from calcs.record.drawings import XY
from calcs.render import page
from calcs.render.fonts import FAMILY, text_width

Array: TypeAlias = NDArray[np.float64]


class Pen(NamedTuple):
    width: float
    colour: str = "#000"
    dashes: str = ""


MEMBER = Pen(1.5)
OUTLINE = Pen(0.9)
THIN = Pen(0.45)
FAINT = Pen(0.35, "#8a8a8a")
GUIDE = Pen(0.35, "#777", "1.5 1.5")
SHADE = "#e4e7eb"

UP, DOWN, LEFT, RIGHT = (0, -1), (0, 1), (-1, 0), (1, 0)

_SIZE = 7.5
_SMALL = 7.0
_CLEARANCE = 1.3
_LEADER_PAST = 9.0
_LONGEST_LINE = 130.0
_BASELINE_BELOW_MIDDLE = 0.337
"""In ems: half of the font's ascent less its descent."""


@dataclass(frozen=True)
class _Label:
    lines: tuple[str, ...]
    point: XY
    towards: XY
    style: Literal["plain", "strong", "minor", "bubble"]

    @property
    def size(self) -> float:
        return _SMALL if self.style == "minor" else _SIZE

    @property
    def extent(self) -> XY:
        width = max(text_width(line, self.size) for line in self.lines)
        height = self.size * (1.1 * len(self.lines) - 0.15)
        return (max(width + 5, 11), height + 4) if self.style == "bubble" else (width, height)


@cache
def _spots(towards: XY) -> list[tuple[float, float, float]]:
    """Distance and direction, the best first."""
    wanted = math.atan2(towards[1], towards[0])
    spots = []
    for distance in (1.8, 3.5, 6, 9, 13, 18, 24, 31, 39, 48, 60, 75, 95):
        for sixteenth in range(16):
            turn = (sixteenth - 8) * math.pi / 8
            cost = distance + 5 * abs(turn) ** 2 + 6 * (distance > _LEADER_PAST)
            dx, dy = math.cos(wanted + turn), math.sin(wanted + turn)
            # On the wrong side of its point, a label needs a leader to say whose it is.
            wrong_side = min(dx * np.sign(towards[0]), dy * np.sign(towards[1])) < -0.1
            if distance > _LEADER_PAST or not wrong_side:
                spots.append((cost, distance, dx, dy))
    return [spot[1:] for spot in sorted(spots)]


def _crossings(segments: Array, boxes: Array) -> NDArray[np.bool_]:
    """For each box, whether each segment passes through it."""
    x1, y1, x2, y2 = segments.T
    left, top, right, bottom = (edge[:, None] for edge in boxes.T)
    overlap = (np.minimum(x1, x2) <= right) & (np.maximum(x1, x2) >= left)
    overlap &= (np.minimum(y1, y2) <= bottom) & (np.maximum(y1, y2) >= top)
    dx, dy = x2 - x1, y2 - y1
    off_line = np.abs(dx * ((top + bottom) / 2 - y1) - dy * ((left + right) / 2 - x1))
    reach = (np.abs(dx) * (bottom - top) + np.abs(dy) * (right - left)) / 2
    return np.asarray(overlap & (off_line <= reach))


def _wrapped(text: str) -> Iterator[str]:
    for line in text.split("\n"):
        count = math.ceil(text_width(line, _SIZE) / _LONGEST_LINE) or 1
        length = math.ceil(len(line) / count) or 1
        yield from (line[start : start + length] for start in range(0, len(line), length))


class Canvas:
    def __init__(self, wide: bool = False) -> None:
        self.wide = wide
        self.width = page.WIDE if wide else page.NARROW
        self._fills: list[str] = []
        self._under: list[str] = []
        self._paths: dict[Pen, list[str]] = {}
        self._solids: list[str] = []
        self._segments: list[tuple[float, float, float, float]] = []
        self._labels: list[_Label] = []

    def line(self, points: Sequence[XY], pen: Pen = THIN) -> None:
        self._paths.setdefault(pen, []).append(_path(points))
        self._obstruct(points)

    def underlay(self, points: Sequence[XY], pen: Pen) -> None:
        """Drawn under the lines."""
        self._under.append(_stroke(pen, [_path(points)]))
        self._obstruct(points)

    def shade(self, points: Sequence[XY]) -> None:
        self._fills.append(_path(points) + "Z")

    def solid(self, points: Sequence[XY], fill: str = "#000") -> None:
        """Drawn over the lines."""
        self._solids.append(
            f'<path d="{_path(points)}Z" fill="{fill}" stroke="#000" stroke-width="0.5"/>'
        )
        self._obstruct([*points, points[0]])

    def dot(self, centre: XY, radius: float, fill: str = "#000") -> None:
        self.solid(arc(centre, radius, 0, 330, steps=11), fill)

    def arrow(self, points: Sequence[XY], pen: Pen = THIN, head: float = 4.5) -> None:
        self.line(points, pen)
        (x0, y0), (x, y) = points[-2:]
        angle = math.atan2(y - y0, x - x0)
        barbs = [
            (x - head * math.cos(angle + t), y - head * math.sin(angle + t)) for t in (-0.28, 0.28)
        ]
        self.solid([(x, y), *barbs])

    def label(
        self,
        text: str,
        point: XY,
        towards: XY = UP,
        style: Literal["plain", "strong", "minor", "bubble"] = "plain",
    ) -> None:
        """Labels that are asked for first get the best places. (0, 0) asks for the point itself."""
        if text:
            self._labels.append(_Label(tuple(_wrapped(text)), point, towards, style))

    def _obstruct(self, points: Sequence[XY]) -> None:
        self._segments += [(*a, *b) for a, b in pairwise(points)]

    def _candidates(self, label: _Label) -> tuple[Array, Array]:
        (x, y), (width, height) = label.point, label.extent
        spots = np.array(_spots(label.towards) if any(label.towards) else [(0, 0, 0), *_spots(UP)])
        distance, dx, dy = spots.T
        edge = np.maximum(np.maximum(np.abs(dx), np.abs(dy)), 1e-9)
        cx = x + distance * dx + dx / edge * width / 2
        cy = y + distance * dy + dy / edge * height / 2
        cx = np.clip(cx, width / 2 + 2, self.width - width / 2 - 2)
        return np.column_stack(
            [cx - width / 2, cy - height / 2, cx + width / 2, cy + height / 2]
        ), distance

    def _place(self, label: _Label, lines: Array, taken: Array) -> tuple[Array, list[XY]]:
        """The label's box, and its leader if it has strayed."""
        boxes, distances = self._candidates(label)
        grown = boxes + np.array([-1, -1, 1, 1]) * _CLEARANCE
        for batch in np.split(np.arange(len(boxes)), [6, 40]):
            left, top, right, bottom = (edge[:, None] for edge in grown[batch].T)
            clash = (taken[:, 0] < right + 1) & (taken[:, 2] > left - 1)
            clash &= (taken[:, 1] < bottom) & (taken[:, 3] > top)
            free = ~clash.any(axis=1) & ~_crossings(lines, grown[batch]).any(axis=1)
            for index in batch[free]:
                if distances[index] <= _LEADER_PAST:
                    return boxes[index], []
                end = np.clip(label.point, grown[index, :2], grown[index, 2:])
                if not _crossings(np.array([[*label.point, *end]]), taken).any():
                    return boxes[index], [label.point, (end[0], end[1])]
        # Nowhere near is free, but there is always room above everything else.
        ceiling = min(lines[:, 1::2].min(), taken[:, 1].min(initial=math.inf))
        return boxes[0] + np.array([0, 1, 0, 1]) * (ceiling - 3 - boxes[0, 3]), []

    def html(self, labels_in_svg: bool) -> Markup:
        """WeasyPrint sets SVG text a letter at a time, so the PDF has its labels laid over."""
        lines, taken = np.array(self._segments), np.empty((0, 4))
        texts, bubbles, leaders = list[_Text](), [], []
        for label in self._labels:
            box, leader = self._place(label, lines, taken)
            taken = np.vstack([taken, box])
            texts += _texts(label, box)
            bubbles += [_bubble(box)] if label.style == "bubble" else []
            if leader:
                leaders.append(_path(leader))
                lines = np.vstack([lines, [*leader[0], *leader[1]]])
        heights = np.concatenate([lines[:, 1::2].ravel(), taken[:, 1::2].ravel()])
        top, height = heights.min() - 3, np.ptp(heights) + 6
        strokes = [(FAINT, leaders), *sorted(self._paths.items(), key=lambda item: item[0].width)]
        svg = (
            f'<svg width="{self.width:.1f}pt" height="{height:.1f}pt" '
            f'viewBox="0 {top:.1f} {self.width:.1f} {height:.1f}" '
            f'font-family="{FAMILY},sans-serif" stroke-linejoin="round">'
            + "".join(f'<path d="{fill}" fill="{SHADE}"/>' for fill in self._fills)
            + "".join(self._under)
            + "".join(_stroke(pen, paths) for pen, paths in strokes if paths)
            + "".join(self._solids + bubbles)
        )
        if labels_in_svg:
            return Markup(f"{svg}{''.join(text.in_svg() for text in texts)}</svg>")
        over = "".join(text.laid_over(top) for text in texts)
        return Markup(f'<div class="labelled">{svg}</svg>{over}</div>')


def arc(centre: XY, radius: float, start: float, end: float, steps: int = 16) -> list[XY]:
    """Degrees run clockwise from the right."""
    angles = (math.radians(start + (end - start) * i / steps) for i in range(steps + 1))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


def _path(points: Sequence[XY]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def _stroke(pen: Pen, paths: Sequence[str]) -> str:
    dashes = f' stroke-dasharray="{pen.dashes}"' if pen.dashes else ""
    return (
        f'<path d="{"".join(paths)}" fill="none" stroke="{pen.colour}" '
        f'stroke-width="{pen.width}"{dashes}/>'
    )


def _bubble(box: Array) -> str:
    left, top, right, bottom = box.tolist()
    return (
        f'<rect x="{left:.1f}" y="{top:.1f}" width="{right - left:.1f}" '
        f'height="{bottom - top:.1f}" rx="5.5" fill="#fff" stroke="#000" stroke-width="0.45"/>'
    )


class _Text(NamedTuple):
    """One line of a label, by the middle of its baseline."""

    words: str
    x: float
    y: float
    label: _Label

    def in_svg(self) -> str:
        look = {"strong": ' font-weight="600"', "minor": ' fill="#444"'}.get(self.label.style, "")
        return (
            f'<text x="{self.x:.1f}" y="{self.y:.1f}" font-size="{self.label.size}" '
            f'text-anchor="middle"{look}>{escape(self.words)}</text>'
        )

    def laid_over(self, top: float) -> str:
        """In a box of 200 by 10 points."""
        y = self.y - top - 5 - _BASELINE_BELOW_MIDDLE * self.label.size
        return (
            f'<span class="{self.label.style}" style="left:{self.x - 100:.1f}pt;top:{y:.1f}pt">'
            f"{escape(self.words)}</span>"
        )


def _texts(label: _Label, box: Array) -> Iterator[_Text]:
    left, top, right, _ = box.tolist()
    top += 2.2 if label.style == "bubble" else 0.0
    for i, line in enumerate(label.lines):
        yield _Text(line, (left + right) / 2, top + label.size * (0.78 + 1.1 * i), label)
