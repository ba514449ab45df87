"""A canvas on which no label touches another label, a line or the edge.

Labels are placed last, each at the free spot nearest its point. The canvas has a fixed width
and grows to whatever height they need. y runs down the page.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from calcs.record.drawings import XY
from calcs.render import page
from calcs.render.figures.picture import Outline, Pen, Picture, Text
from calcs.render.fonts import text_width

Array: TypeAlias = NDArray[np.float64]


MEMBER = Pen(1.5)
OUTLINE = Pen(0.9)
THIN = Pen(0.45)
FAINT = Pen(0.35, "#8a8a8a")
GUIDE = Pen(0.35, "#777777", "1.5 1.5")
BLACK, WHITE = "#000000", "#ffffff"
SHADE = "#e4e7eb"

UP, DOWN, LEFT, RIGHT = (0, -1), (0, 1), (-1, 0), (1, 0)

_SIZE = 7.5
_SMALL = 7.0
_GROWTH = 1.3 * np.array([-1, -1, 1, 1])
"""The clearance round a label."""
_LEADER_PAST = 9.0
_LONGEST_LINE = 130.0
_BUBBLE_RADIUS = 5.4
_UNSEEN = 0.12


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
def _spots(towards: XY) -> Array:
    """Distance and direction, the best first."""
    if not any(towards):
        return np.vstack([(0, 0, 0), _spots(UP)])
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
    return np.array([spot[1:] for spot in sorted(spots)])


def _crossings(segments: Array, boxes: Array) -> NDArray[np.bool_]:
    """For each box, whether each segment passes through it."""
    x1, y1, x2, y2 = segments.T
    left, top, right, bottom = boxes.T[:, :, None]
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
        self._behind: list[Outline] = []
        self._runs: dict[Pen, list[tuple[XY, ...]]] = {}
        self._solids: list[Outline] = []
        self._segments: list[tuple[float, float, float, float]] = []
        self._labels: list[_Label] = []

    def line(self, points: Sequence[XY], pen: Pen = THIN) -> None:
        points = _thinned(points)
        self._runs.setdefault(pen, []).append(tuple(points))
        self._obstruct(points)

    def underlay(self, points: Sequence[XY], pen: Pen) -> None:
        """Drawn under the lines."""
        self._behind.append(Outline([points], pen))
        self._obstruct(points)

    def shade(self, points: Sequence[XY]) -> None:
        self._behind.append(Outline([_thinned(points)], None, SHADE))

    def solid(self, points: Sequence[XY], fill: str = BLACK) -> None:
        """Drawn over the lines."""
        self._solids.append(Outline([points], Pen(0.5), fill))
        self._obstruct([*points, points[0]])

    def dot(self, centre: XY, radius: float, fill: str = BLACK) -> None:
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

    def _candidates(self, label: _Label, spots: slice) -> tuple[Array, Array]:
        (x, y), (width, height) = label.point, label.extent
        distance, dx, dy = _spots(label.towards)[spots].T
        edge = np.maximum(np.maximum(np.abs(dx), np.abs(dy)), 1e-9)
        cx = x + distance * dx + dx / edge * width / 2
        cy = y + distance * dy + dy / edge * height / 2
        cx = np.clip(cx, width / 2 + 2, self.width - width / 2 - 2)
        return np.column_stack(
            [cx - width / 2, cy - height / 2, cx + width / 2, cy + height / 2]
        ), distance

    def _place(self, label: _Label, lines: Array, taken: Array) -> tuple[Array, list[XY]]:
        """The label's box, and its leader if it has strayed."""
        spans = np.minimum(lines[:, 0], lines[:, 2]), np.maximum(lines[:, 0], lines[:, 2])
        for spots in (slice(4), slice(4, 40), slice(40, None)):
            boxes, distances = self._candidates(label, spots)
            grown = boxes + _GROWTH
            left, top, right, bottom = grown.T[:, :, None]
            clash = (taken[:, 0] < right + 1) & (taken[:, 2] > left - 1)
            clash &= (taken[:, 1] < bottom) & (taken[:, 3] > top)
            nearby = lines[(spans[0] <= right.max()) & (spans[1] >= left.min())]
            free = ~clash.any(axis=1) & ~_crossings(nearby, grown).any(axis=1)
            for index in np.flatnonzero(free):
                if distances[index] <= _LEADER_PAST:
                    return boxes[index], []
                end = np.clip(label.point, grown[index, :2], grown[index, 2:])
                if not _crossings(np.array([[*label.point, *end]]), taken).any():
                    return boxes[index], [label.point, (end[0], end[1])]
        # Nowhere near is free, but there is always room above everything else.
        boxes, _ = self._candidates(label, slice(1))
        ceiling = min(lines[:, 1::2].min(), taken[:, 1].min(initial=math.inf))
        return boxes[0] + np.array([0, 1, 0, 1]) * (ceiling - 3 - boxes[0, 3]), []

    def finish(self) -> Picture:
        lines, taken = np.array(self._segments), np.empty((0, 4))
        texts, bubbles, leaders = list[Text](), [], []
        for label in self._labels:
            box, leader = self._place(label, lines, taken)
            taken = np.vstack([taken, box])
            texts += _texts(label, box)
            bubbles += [_bubble(box)] if label.style == "bubble" else []
            if leader:
                leaders.append(tuple(leader))
                lines = np.vstack([lines, [*leader[0], *leader[1]]])
        heights = np.concatenate([lines[:, 1::2].ravel(), taken[:, 1::2].ravel()])
        strokes = [(FAINT, leaders), *sorted(self._runs.items(), key=lambda item: item[0].width)]
        outlines = [
            *self._behind,
            *(Outline(list(dict.fromkeys(runs)), pen) for pen, runs in strokes if runs),
            *self._solids,
            *bubbles,
        ]
        top, height = float(heights.min() - 3), float(np.ptp(heights) + 6)
        return Picture(self.wide, self.width, top, height, outlines, texts)


def arc(centre: XY, radius: float, start: float, end: float, steps: int = 16) -> list[XY]:
    """Degrees run clockwise from the right."""
    angles = (math.radians(start + (end - start) * i / steps) for i in range(steps + 1))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


def _thinned(points: Sequence[XY]) -> Sequence[XY]:
    """Without the points that make no difference that could be seen."""
    if len(points) < 3:
        return points
    kept, skipped = [points[0]], list[XY]()
    for point, (x2, y2) in pairwise(points[1:]):
        x1, y1 = kept[-1]
        dx, dy = x2 - x1, y2 - y1
        length = math.hypot(dx, dy)
        if length and all(
            abs(dx * (y - y1) - dy * (x - x1)) <= _UNSEEN * length
            and 0 <= dx * (x - x1) + dy * (y - y1) <= length**2
            for x, y in (point, *skipped[::3])
        ):
            skipped.append(point)
        else:
            kept.append(point)
            skipped.clear()
    return [*kept, points[-1]]


def _bubble(box: Array) -> Outline:
    left, top, right, bottom = box.tolist()
    r = _BUBBLE_RADIUS
    corners = (
        (right - r, bottom - r),
        (left + r, bottom - r),
        (left + r, top + r),
        (right - r, top + r),
    )
    ring = [p for i, centre in enumerate(corners) for p in arc(centre, r, 90 * i, 90 * i + 90, 5)]
    return Outline([ring], THIN, WHITE)


def _texts(label: _Label, box: Array) -> Iterator[Text]:
    left, top, right, _ = box.tolist()
    top += 2.2 if label.style == "bubble" else 0.0
    look = label.style == "strong", "#444444" if label.style == "minor" else BLACK
    for i, line in enumerate(label.lines):
        yield Text(line, (left + right) / 2, top + label.size * (0.78 + 1.1 * i), label.size, *look)
