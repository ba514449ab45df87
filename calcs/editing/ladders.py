"""The sizes that a member may grow through, and the search for the least that passes."""

from collections.abc import Generator, Sequence
from typing import TypeAlias

Size: TypeAlias = tuple[int, ...]
"""In mm."""
Search: TypeAlias = Generator[Size, bool, Size | None]
"""Gives a size to try, and is told whether it passed."""

STEP, SLAB_STEP = 25, 5
_DEEPEST = 3
"""A beam is widened once it is this many times as deep as it is wide."""
_MOST_GROWTH = 2.5


def _up(length: int, step: int) -> int:
    return (length // step + 1) * step


def thicknesses(start: Size, step: int) -> list[Size]:
    most = max(_MOST_GROWTH * start[0], 300)
    return [(each,) for each in range(_up(start[0], step), int(most) + 1, step)]


def beam_sizes(start: Size) -> list[Size]:
    (b, h), found = start, list[Size]()
    while h < max(_MOST_GROWTH * start[1], 900) and b < max(_MOST_GROWTH * start[0], 400):
        b, h = (b, _up(h, STEP)) if h < _DEEPEST * b else (_up(b, STEP), h)
        found.append((b, h))
    return found


def column_sizes(start: Size) -> list[Size]:
    """The smaller side grows first."""
    (x, y), found = start, list[Size]()
    while min(x, y) < max(_MOST_GROWTH * min(start), 600):
        x, y = (_up(x, STEP), y) if x <= y else (x, _up(y, STEP))
        found.append((x, y))
    return found


def _least(sizes: Sequence[Size], failing: int) -> Generator[Size, bool, Size]:
    """By halving. The last is known to pass, and that at `failing` not to."""
    passing = len(sizes) - 1
    while passing - failing > 1:
        middle = (failing + passing) // 2
        if (yield sizes[middle]):
            passing = middle
        else:
            failing = middle
    return sizes[passing]


def search(start: Size, ladder: Sequence[Size]) -> Search:
    """In longer and longer strides, as most need little. Then each side gives back what it can."""
    failing, trying = -1, min(1, len(ladder) - 1)
    while not (trying > failing and (yield ladder[trying])):
        if trying == len(ladder) - 1:
            return None
        failing, trying = trying, min(2 * trying + 2, len(ladder) - 1)
    found = yield from _least(ladder[: trying + 1], failing)
    if len(start) == 2 and start[0] != found[0] and start[1] != found[1]:
        for side in (1, 0):
            lengths = [start[side], *range(_up(start[side], STEP), found[side] + 1, STEP)]
            found = yield from _least(
                [(each, found[1]) if side == 0 else (found[0], each) for each in lengths], -1
            )
    return found
