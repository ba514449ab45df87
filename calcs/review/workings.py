"""Finds, in a record at full detail, the step of a member's working that gives a figure.

A design's tables are filled from trials, whose values have no address. So a row is matched to the
member that has most of its figures, and a cell to that member's step.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from calcs.record import blocks
from calcs.record.addresses import member_in, sheet_of
from calcs.record.blocks import Block, Record
from calcs.record.text import plain
from calcs.record.values import Printed, Value

_Owner = tuple[str, str]
"""A sheet, and a member on it or none."""
_SCALES = (1, 1e3, 1e-3, 1e6, 1e-6)


def is_design(sheet: blocks.Sheet) -> bool:
    is_alone = sheet.id.startswith("bars:") or bool(sheet.result_units and not sheet.chapter)
    return is_alone or (sheet.id.startswith("design:") and sheet.id != "design:basis")


def _digits(number: float) -> str:
    """Alike for one size in any unit."""
    return f"{abs(number):.8e}".partition("e")[0]


def _words(texts: Iterable[str]) -> set[str]:
    return {word for text in texts for word in re.findall(r"[^\W_]+", plain(text).lower())}


def _stated(block: Block) -> Iterator[tuple[Value, int]]:
    """Each with a rank: a step's result is the best source, and its operand the last."""
    match block:
        case blocks.Step():
            yield block.result, 0
            yield from ((operand, 4) for operand in block.operands)
        case blocks.Given():
            yield block.value, 1
        case blocks.Check():
            yield from ((block.value, 2), (block.limit, 2))
            yield Value("", block.utilisation or 0), 2
        case blocks.Table() if member_in(block.address):
            yield from ((c, 3) for row in block.rows for c in row if isinstance(c, Value))


def _owner(block: Block) -> _Owner:
    return sheet_of(block.address), member_in(block.address)


class Workings:
    def __init__(self, record: Record) -> None:
        self._of: defaultdict[_Owner, list[Block]] = defaultdict(list)
        self._having: defaultdict[str, dict[_Owner, None]] = defaultdict(dict)
        self._names: dict[_Owner, set[str]] = {}
        for sheet in filter(is_design, record.sheets):
            for member, called in sheet.called.items():
                names = called.on_its_sheet, *(part for each in called.alike for part in each)
                self._names[sheet.id, member] = _words(names)
            for block in sheet.blocks:
                self._of[owner := _owner(block)].append(block)
                for value, _ in _stated(block):
                    self._having[_digits(value.magnitude)][owner] = None

    def _best_owner(self, figures: Sequence[float], words: set[str], sheet: str) -> _Owner | None:
        votes = Counter(
            owner
            for digits in set(map(_digits, filter(None, figures)))
            for owner in self._having[digits]
        )

        def fit(owner: _Owner) -> tuple[bool, int, int]:
            return owner[0] == sheet, votes[owner], len(words & self._names.get(owner, set()))

        named = (owner for owner in self._names if owner[0] == sheet and words & self._names[owner])
        return max([*votes, *named], key=fit, default=None)

    def _within(
        self, among: Sequence[Block], value: Value, words: set[str], worst: int = 4
    ) -> Block | None:
        """By its exact figure; failing that, by the digits that are printed."""
        size, printed = abs(value.magnitude), value.printed()
        found: list[tuple[tuple[bool, bool, int, int], int, Block]] = []
        for block in among:
            for other, rank in _stated(block):
                gap = min(abs(abs(other.magnitude) * scale - size) for scale in _SCALES)
                if rank <= worst and gap <= 0.51 * 10.0 ** (
                    printed.power - max(_decimals(printed), 2)
                ):
                    fit = len(words & _words([block.address.rpartition("#")[2]]))
                    is_other = bool(value.symbol) and other.symbol != value.symbol
                    found.append(((gap > 1e-8 * size, is_other, rank, -fit), len(found), block))
        return min(found)[-1] if found else None

    def of_cell(self, value: Value, row: Sequence[blocks.Cell], sheet: str) -> Block | None:
        """With no step that has its figure, the start of its member's working."""
        words = _words(cell for cell in row if isinstance(cell, str))
        figures = [cell.magnitude for cell in row if isinstance(cell, Value)]
        if not (owner := self._best_owner(figures, words, sheet)):
            return None
        steps = (b for b in self._of[owner] if owner[1] and not isinstance(b, blocks.Heading))
        return (
            self._within(self._of[owner], value, words)
            or self._within(self._shared, value, words, worst=1)
            or next(steps, None)
        )

    def of_result(self, number: float, keys: Sequence[str]) -> Block | None:
        words = _words(keys)
        owners = self._having[_digits(number)]
        owner = max(owners, key=lambda o: len(words & self._names.get(o, set())), default=None)
        return owner and self._within(self._of[owner], Value("", number), words)

    def of_operand(self, value: Value, user: Block) -> Block | None:
        """Earlier in the same member's working, or else in what all members share."""
        own = self._of[_owner(user)]
        earlier = own[: next((i for i, b in enumerate(own) if b.address == user.address), 0)]
        digits = _digits(value.magnitude)
        for same in ([b for b in earlier if _has(b, digits)], self._shared_having[digits]):
            if found := self._within(same[::-1], value, set(), worst=3):
                return found
        return None

    @cached_property
    def _shared(self) -> list[Block]:
        sheets = ("design:materials", "design:ties")
        return [b for owner, own in self._of.items() if owner[0] in sheets for b in own]

    @cached_property
    def _shared_having(self) -> defaultdict[str, list[Block]]:
        found: defaultdict[str, list[Block]] = defaultdict(list)
        for block in self._shared:
            for digits in {_digits(value.magnitude) for value, _ in _stated(block)}:
                found[digits].append(block)
        return found


def _decimals(printed: Printed) -> int:
    return len(printed.digits.partition(".")[2])


def _has(block: Block, digits: str) -> bool:
    return any(_digits(other.magnitude) == digits for other, _ in _stated(block))
