"""The blocks that a sheet is made of, and the record that holds the sheets."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import field
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

from calcs.frozen import frozen
from calcs.record.drawings import Drawing
from calcs.record.formula import Formula, Reference
from calcs.record.text import sym
from calcs.record.values import Value

Detail = Literal["summary", "standard", "full"]
DETAILS: tuple[Detail, ...] = ("summary", "standard", "full")
Role = Literal["arithmetic", "resistance", "detailing"]
"""What a check tests: the program's own working, a member's strength or stiffness, or a rule."""
Cell: TypeAlias = Value | str | None
Row: TypeAlias = tuple[Cell, ...]


@frozen(kw_only=True)
class Block:
    address: str
    detail: Detail
    """The least detail at which the block is printed."""
    ref: Reference | None = None
    sources: tuple[str, ...] = ()
    outputs: tuple[str, ...] = ()
    incidental: bool = False
    """It is here only because of what other sheets print, and is no part of a sign-off."""

    def shown_at(self, detail: Detail) -> bool:
        return DETAILS.index(self.detail) <= DETAILS.index(detail)


@frozen(kw_only=True)
class Heading(Block):
    text: str
    minor: bool


@frozen(kw_only=True)
class Note(Block):
    text: str
    warning: bool = False


@frozen(kw_only=True)
class Given(Block):
    label: str
    value: Value
    remark: str


@frozen(kw_only=True)
class Step(Block):
    label: str
    formula: Formula
    operands: tuple[Value, ...]
    result: Value


@frozen
class Head:
    """A table column. Neighbours with the same `group` share a heading and stay on one page."""

    text: str
    unit: str = ""
    group: str = ""
    numeric: bool = False
    """Set to the right like numbers, even if it holds none."""


@frozen(kw_only=True)
class Table(Block):
    caption: str
    heads: tuple[Head, ...]
    rows: tuple[Row, ...]
    strong: frozenset[int]
    ruled: frozenset[int]
    """Rows with a line above them."""
    footnote: str


@frozen(kw_only=True)
class Figure(Block):
    caption: str
    drawing: Drawing
    with_next: bool
    """Stays on the page of the figure under it, with which it shares a scale."""


@frozen(kw_only=True)
class Check(Block):
    name: str
    text: str
    value: Value
    limit: Value
    advice: str
    role: Role = "arithmetic"
    brief: str = ""
    """Its name without its member's, which the heading above it gives."""

    @property
    def passed(self) -> bool:
        # Written this way round, a NaN fails.
        if self.role == "arithmetic":
            return bool(self.value.magnitude <= self.limit.magnitude)
        return bool(within(self.value.magnitude, self.limit.magnitude))

    @property
    def utilisation(self) -> float | None:
        is_design = self.role != "arithmetic"
        return utilisation_of(self.value.magnitude, self.limit.magnitude) if is_design else None


def within(demand: float, capacity: float) -> bool:
    """A size that equals its limit may pass it by the last bit, after a change of unit."""
    return demand <= capacity + 1e-12 * abs(capacity)


def utilisation_of(demand: float, capacity: float) -> float | None:
    """None where there is no capacity to use."""
    return demand / capacity if capacity > 0 else None


def utilisation_value(ratio: float) -> Value:
    """One that fails never prints as 1.00."""
    shown = math.ceil(ratio * 1000) / 1000 if 1 + 1e-12 < ratio < 1.005 else round(ratio, 2)
    return Value("", shown, exact=True)


@frozen
class Headline:
    """A governing result, for the summary page and the terminal."""

    label: str
    value: Value
    where: str = ""
    case: str = ""


@frozen
class Departure:
    """A code's value that the user overrode."""

    symbol: str
    code: str
    used: str
    reason: str
    address: str


@frozen
class Schedule:
    """For the workbook: a row for every member, where the page prints like ones once."""

    name: str
    heads: tuple[Head, ...]
    rows: Sequence[Sequence[float | str | None]]


class AsPrinted(NamedTuple):
    address: str
    is_by_mark: bool


class Called(NamedTuple):
    name: str
    """With its level, and a count of any that are like it."""
    on_its_sheet: str
    alike: Sequence[tuple[str, str]]
    """The name and level of each."""


@frozen
class Sheet:
    id: str
    title: str
    blocks: tuple[Block, ...]
    results: Mapping[str, Any]
    headlines: tuple[Headline, ...]
    warnings: tuple[str, ...]
    departures: tuple[Departure, ...]
    schedules: tuple[Schedule, ...] = ()
    chapter: str = ""
    """The part of a whole building's report that it is in."""
    result_units: Mapping[tuple[str, ...], str] = field(default_factory=dict)
    """By path in `results`, where the sheet says what they are."""
    members: Mapping[str, str] = field(default_factory=dict)
    """For each member that is worked, the like one under which its blocks are addressed."""
    as_printed: Mapping[str, AsPrinted] = field(default_factory=dict)
    """Their blocks, by the path that the page's own words give. Version 0.3 used those."""
    unchecked: tuple[str, ...] = ()
    is_brief: bool = False
    """It follows a sheet that is worked, so it has no headings short of full detail."""
    called: Mapping[str, Called] = field(default_factory=dict)
    """By the member under which blocks are addressed."""

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return tuple(block for block in self.blocks if isinstance(block, Check))

    @cached_property
    def failures(self) -> tuple[Check, ...]:
        return tuple(check for check in self.checks if not check.passed)


class Appendix(NamedTuple):
    title: str
    pdf: bytes
    pages: int


class OwnCode(NamedTuple):
    digest: str
    source: str


class Template(NamedTuple):
    file: str
    text: str


@frozen
class Record:
    particulars: Mapping[str, str]
    """The title, client and so on, as the user gave them."""
    logo: tuple[str, bytes] | None
    templates: Mapping[str, Template]
    """The firm's own, by their keys in its file."""
    appendices: tuple[Appendix, ...]
    detail: Detail
    basis: Sheet
    sheets: tuple[Sheet, ...]
    own_code: Mapping[str, OwnCode]
    """By the name of each sheet type that an engineer wrote."""

    @property
    def sections(self) -> tuple[Sheet, ...]:
        return (self.basis, *self.sheets)

    @property
    def passed(self) -> bool:
        return not any(sheet.failures for sheet in self.sections)

    @property
    def unchecked(self) -> list[str]:
        return list(dict.fromkeys(what for sheet in self.sections for what in sheet.unchecked))


def heads(text: str, group: str = "") -> list[Head]:
    """From `d mm|K|z mm`. A word with a capital and no subscript is not a symbol."""
    found = []
    for each in text.split("|"):
        name, _, unit = each.partition(" ")
        is_word = name.istitle() and name.isalpha() and len(name) > 2
        found.append(Head(name if is_word else sym(name), unit, group))
    return found
