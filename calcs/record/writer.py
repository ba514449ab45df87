"""Writes a sheet block by block, working out each step as it goes."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from itertools import count
from typing import Any

from calcs.record import blocks
from calcs.record.addresses import member_key, path_of, repeated, slug, without
from calcs.record.blocks import Cell, Detail, Head, Role
from calcs.record.drawings import Drawing
from calcs.record.formula import Formula, FormulaError, Reference, sum_of_products
from calcs.record.text import series, sym
from calcs.record.values import Value


def _outputs(value: Value, output: bool | str) -> list[str]:
    """For the Output column. Text names the span that the value is for."""
    if isinstance(output, str):
        return [f"Span {output}\n{value.stated}"]
    return [value.stated] if output else []


def _units_taken(operands: Sequence[Value], taken_in: Sequence[str]) -> str:
    symbols: dict[str, list[str]] = {}
    for value, unit in zip(operands, taken_in, strict=True):
        symbols.setdefault(unit, []).append(sym(value.symbol))
    parts = [f"{series(names)} in {unit}" for unit, names in symbols.items() if unit]
    return f" ({'; '.join(parts)})"


class _AtDetail:
    """A class, as a generator takes several times as long to enter, and most steps are in one."""

    def __init__(self, sheet: "SheetWriter", detail: Detail) -> None:
        self._sheet, self._inner = sheet, detail

    def __enter__(self) -> None:
        sheet = self._sheet
        self._outer = sheet._detail
        sheet._detail = "full" if sheet._is_repeat else self._inner

    def __exit__(self, *_: object) -> None:
        self._sheet._detail = self._outer


class _Incidental:
    def __init__(self, sheet: "SheetWriter") -> None:
        self._sheet = sheet

    def __enter__(self) -> None:
        self._outer, self._sheet._is_incidental = self._sheet._is_incidental, True

    def __exit__(self, *_: object) -> None:
        self._sheet._is_incidental = self._outer


class SheetWriter:
    is_kept = True
    """False in a trial, whose working is thrown away."""

    def __init__(
        self,
        sheet_id: str,
        title: str,
        report_detail: Detail,
        *,
        for_print: bool = True,
        is_traced: bool = True,
        chapter: str = "",
        worked: set[Hashable] | None = None,
    ) -> None:
        """Sheets that share `worked` print the first working of a kind once between them.

        One that is not traced makes every step and check, but keeps no steps or headings.
        """
        self.for_print, self.is_traced = for_print, is_traced
        self._untraced = count()
        self.chapter = chapter
        self.schedules: list[blocks.Schedule] = []
        self.id = sheet_id
        self.title = title
        self.report_detail = report_detail
        self.results: dict[str, Any] = {}
        self.result_units: dict[tuple[str, ...], str] = {}
        self.subject = ""
        """The member in hand, where a sheet has several. It is named in each check."""
        self.headlines: list[blocks.Headline] = []
        self.departures: list[blocks.Departure] = []
        self._blocks: list[blocks.Block] = []
        self._warnings: list[str] = []
        self._unchecked: dict[str, None] = {}
        self._detail: Detail = "standard"
        self._is_repeat = self._is_incidental = False
        self._part = ""
        self._subpart = ""
        self._addresses: dict[str, int] = {}
        self._member = self._known_as = ""
        self._is_mark = False
        self._members: dict[str, str] = {}
        self._printed_paths: dict[str, int] = {}
        self._as_printed: dict[str, blocks.AsPrinted] = {}
        self._called: dict[str, blocks.Called] = {}
        self.is_brief = False
        self._worked = set() if worked is None else worked

    def finish(self) -> blocks.Sheet:
        return blocks.Sheet(
            self.id,
            self.title,
            tuple(self._blocks),
            self.results,
            tuple(self.headlines),
            tuple(self._warnings),
            tuple(self.departures),
            tuple(self.schedules),
            self.chapter,
            self.result_units,
            self._members,
            self._as_printed,
            tuple(self._unchecked),
            self.is_brief,
            self._called,
        )

    def result(self, path: Sequence[str], value: Value | str) -> None:
        node = self.results
        for key in path[:-1]:
            node = node.setdefault(key, {})
        node[path[-1]] = value if isinstance(value, str) else float(value.magnitude)
        self.result_units[tuple(path)] = "" if isinstance(value, str) else value.unit

    @property
    def prints(self) -> bool:
        """Whether a block written now would be seen. If not, a figure or table can be left out."""
        order = blocks.DETAILS.index
        return self.for_print and order(self._detail) <= order(self.report_detail)

    def at(self, detail: Detail) -> AbstractContextManager[None]:
        """Blocks written inside are printed at this detail and above."""
        return _AtDetail(self, detail)

    @contextmanager
    def repeat_if(self, printed_before: bool) -> Iterator[None]:
        """For a part that another sheet has whole. Only its warnings show short of full detail."""
        with self.full_only_if(printed_before):
            outer, self._is_repeat = self._is_repeat, self._is_repeat or printed_before
            try:
                yield
            finally:
                self._is_repeat = outer

    def incidentally(self) -> AbstractContextManager[None]:
        """For blocks that come and go with what other sheets print."""
        return _Incidental(self)

    @contextmanager
    def about(
        self, members: Iterable[tuple[str, str]], known_as: str, *, is_mark: bool = False
    ) -> Iterator[None]:
        """For the working of like members, each given by its name and level.

        Addresses go by the first of them, and leave out what the page calls them, as that may be
        a mark that moves or the name of whichever stands for the rest.
        """
        alike = list(members)
        names = [member_key(*each) for each in alike]
        (name, level), others = alike[0], len(alike) - 1
        called = f"{name[0].upper()}{name[1:]}, level {level}" + f", and {others} alike" * bool(
            others
        )
        self._called[names[0]] = blocks.Called(called, known_as, alike)
        self._members |= dict.fromkeys(names, names[0])
        self._member, self._known_as, self._is_mark = names[0], slug(known_as), is_mark
        try:
            yield
        finally:
            self._member = self._known_as = ""

    @contextmanager
    def checks_in_brief(self) -> Iterator[None]:
        """On a brief sheet, the checks that pass share a line short of full detail."""
        start = len(self._blocks)
        yield
        if not self.is_brief or self.report_detail == "full":
            return
        passed = []
        for index, block in enumerate(self._blocks[start:], start):
            if isinstance(block, blocks.Check) and block.passed:
                self._blocks[index] = replace(block, detail="full")
                passed.append(
                    f"{block.name}: {block.value.printed().number}\u00a0≤\u00a0{block.limit}."
                )
        with self.incidentally(), self.at("summary"):
            if passed:
                self.note(" ".join(passed), outputs=["✓ Passed"])

    def leave_out_what_is_in(self, other: "SheetWriter") -> None:
        """Short of full detail: the steps, values and notes that it has in the very same words."""

        def said(block: blocks.Block) -> Hashable:
            match block:
                case blocks.Step():
                    return block.label, *map(str, (*block.operands, block.result))
                case blocks.Given():
                    return block.label, str(block.value), block.remark
                case blocks.Note(warning=False):
                    return block.text
            return block.address

        known = set(map(said, other._blocks))
        self._blocks = [replace(b, detail="full") if said(b) in known else b for b in self._blocks]

    def start_afresh(self) -> None:
        """Each kind of working is printed here, even if an earlier sheet of the family has it."""
        self._worked.clear()

    def signpost(self, text: str) -> None:
        """A note that says nothing of the design, such as where some working is printed."""
        with self.incidentally():
            self.note(text)

    def like(self, *kind: Hashable) -> AbstractContextManager[None]:
        """The first working of a kind is printed; later ones only at full detail."""
        first = kind not in self._worked
        if self._detail != "full":
            self._worked.add(kind)
        return self.at(self._detail if first else "full")

    def is_new(self, *kind: Hashable) -> bool:
        """True the first time that a kind of working is asked about."""
        first = kind not in self._worked
        self._worked.add(kind)
        return first

    def full_only_if(self, needless: bool) -> AbstractContextManager[None]:
        """For working that a checker has met already, or does not need."""
        return self.at("full" if needless else self._detail)

    def heading(self, text: str, *, minor: bool = False, ref: Reference | None = None) -> None:
        """Printed whenever anything under it is."""
        self._part, self._subpart = self._part if minor else "", ""
        if self.is_traced:
            self._blocks.append(blocks.Heading(**self._place(text, ref), text=text, minor=minor))
        self._part, self._subpart = (self._part, text) if minor else (text, "")

    def note(self, text: str, ref: Reference | None = None, outputs: Iterable[str] = ()) -> None:
        self._blocks.append(blocks.Note(**self._place("note", ref, (), outputs), text=text))

    def leaves(self, unchecked: str) -> None:
        """Names, in the report's verdict, something that matters and is not checked."""
        if unchecked:
            self._unchecked[unchecked] = None

    def warn(self, text: str, unchecked: str = "") -> None:
        """Printed here, on the summary page and in the terminal."""
        self.leaves(unchecked)
        if text not in self._warnings:
            self._warnings.append(text)
            place = self._place("warning")
            place["detail"] = "summary"
            self._blocks.append(blocks.Note(**place, text=text, warning=True))

    def given(
        self,
        label: str,
        value: Value,
        remark: str = "",
        ref: Reference | None = None,
        output: bool | str = False,
    ) -> Value:
        place = self._place(label, ref, [value], _outputs(value, output))
        self._blocks.append(blocks.Given(**place, label=label, value=value, remark=remark))
        return Value(
            value.symbol, value.magnitude, value.unit, place["address"], value.exact, value.decimals
        )

    def step(
        self,
        label: str,
        formula: Formula,
        *operands: Value,
        symbol: str = "",
        output: bool | str = False,
        ref: Reference | None = None,
        equals: float | None = None,
    ) -> Value:
        """Work out a formula. `equals` is the analysis's own figure, which the step must give."""
        if formula.taken_in:
            label += _units_taken(operands, formula.taken_in)
            operands = tuple(formula.as_taken(operands))
        magnitude = formula.evaluate(operands)
        if equals is not None and not abs(magnitude - equals) <= 1e-5 * max(1, abs(equals)):
            self.check(
                f"Printed working: {label}",
                "The step below, against the figure that the analysis found.",
                Value("", abs(magnitude - equals), formula.unit),
                Value("", 1e-5 * max(1, abs(equals)), formula.unit),
            )
        symbol = symbol or formula.symbol
        if not self.is_traced:
            return Value(symbol, magnitude, formula.unit, self._number(), False, formula.decimals)
        place = self._place(label, ref or formula.ref, operands)
        result = Value(symbol, magnitude, formula.unit, place["address"], False, formula.decimals)
        place["outputs"] = tuple(_outputs(result, self.for_print and output))
        self._blocks.append(
            blocks.Step(**place, label=label, formula=formula, operands=operands, result=result)
        )
        return result

    def total(
        self,
        label: str,
        symbol: str,
        terms: Sequence[Value | Sequence[Value]],
        *,
        unit: str = "",
        output: bool | str = False,
        ref: Reference | None = None,
        equals: float | None = None,
    ) -> Value:
        """A sum, in which a term may be a product. A single value needs no step."""
        operands: list[Value] = []
        counts = []
        for term in terms:
            if isinstance(term, Value):
                operands.append(term)
                counts.append(1)
            else:
                operands += term
                counts.append(len(term))
        if not operands:
            raise FormulaError(f"{label} has nothing to add")
        if len(operands) == 1:
            return operands[0].named(symbol)
        formula = sum_of_products(tuple(counts), unit or operands[-1].unit)
        return self.step(
            label, formula, *operands, symbol=symbol, output=output, ref=ref, equals=equals
        )

    def table(
        self,
        caption: str,
        heads: Iterable[Head | str],
        rows: Iterable[Sequence[Cell]],
        *,
        strong: Iterable[int] = (),
        ruled: Iterable[int] = (),
        footnote: str = "",
        ref: Reference | None = None,
        outputs: Iterable[str] = (),
    ) -> str:
        """Returns the table's address. Row numbers may count back from the end."""
        cells = tuple(map(tuple, rows))
        values = [cell for row in cells for cell in row if isinstance(cell, Value)]
        table = blocks.Table(
            **self._place(caption, ref, values, outputs),
            caption=caption,
            heads=tuple(Head(head) if isinstance(head, str) else head for head in heads),
            rows=cells,
            strong=frozenset(row % len(cells) for row in strong),
            ruled=frozenset(row % len(cells) for row in ruled),
            footnote=footnote,
        )
        self._blocks.append(table)
        return table.address

    def figure(self, caption: str, drawing: Drawing, with_next: bool = False) -> None:
        self._blocks.append(
            blocks.Figure(
                **self._place(caption), caption=caption, drawing=drawing, with_next=with_next
            )
        )

    def check(
        self,
        name: str,
        text: str,
        value: Value,
        limit: Value,
        advice: str = "Do not use this sheet. The fault is the program's: please report it.",
        ref: Reference | None = None,
    ) -> None:
        """Passes when `value` is no more than `limit`. `advice` is printed on failure."""
        place = self._place(name, ref, [value])
        place["detail"] = "summary"
        self._blocks.append(
            blocks.Check(**place, name=name, text=text, value=value, limit=limit, advice=advice)
        )

    def verify(
        self,
        name: str,
        demand: Value,
        capacity: Value,
        advice: str,
        ref: Reference | None = None,
        role: Role = "resistance",
        text: str = "",
    ) -> bool:
        """A design check. An incidental one is printed with its working, or if it fails."""
        full_name = f"{self.subject}: {name[0].lower()}{name[1:]}" if self.subject else name
        limit = capacity if capacity.unit == demand.unit else capacity.to(demand.unit)
        passed = blocks.within(demand.magnitude, limit.magnitude)
        # A failure's address tells which member it is.
        if self.is_traced or not passed:
            place = self._place(name, ref, (demand, capacity))
        else:
            place = {"address": self._number(), "detail": self._detail, "ref": ref}
        if not (self._is_incidental and passed):
            place["detail"] = "summary"
        self._blocks.append(
            blocks.Check(
                **place,
                name=full_name,
                brief=name,
                text=text,
                value=demand,
                limit=limit,
                advice=advice,
                role=role,
            )
        )
        return passed

    def _number(self) -> str:
        """An address that tells a value from all others, but leads nowhere."""
        return f"{self.id}#{next(self._untraced)}"

    def _place(
        self,
        label: str,
        ref: Reference | None = None,
        sources: Iterable[Value] = (),
        outputs: Iterable[str] = (),
    ) -> dict[str, Any]:
        # Addresses come from words, not positions, so they outlast edits elsewhere on the sheet.
        path = path_of(self._part, self._subpart, label)
        self._printed_paths[path] = self._printed_paths.get(path, 0) + 1
        as_printed = repeated(path, self._printed_paths[path])
        if self._member:
            path = self._member + without(self._known_as, path)
        self._addresses[path] = self._addresses.get(path, 0) + 1
        address = f"{self.id}#{repeated(path, self._addresses[path])}"
        if self._member:
            self._as_printed[as_printed] = blocks.AsPrinted(address, self._is_mark)
        return {
            "address": address,
            "detail": self._detail,
            "incidental": self._is_incidental,
            "ref": ref,
            "sources": tuple({value.address: None for value in sources if value.address}),
            "outputs": tuple(outputs),
        }
