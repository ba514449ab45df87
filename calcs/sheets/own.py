"""Writes a sheet from an engineer's own function. `Sheet` is public through `calcs`."""

import math
import re
from collections.abc import Iterable, Sequence

import pint

from calcs import units
from calcs.errors import CalcsError
from calcs.project.fields import default_mark
from calcs.project.own_types import OwnSpec, blaming_user
from calcs.record.blocks import Cell, Head, Headline, utilisation_value
from calcs.record.formula import Formula, Reference
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter
from calcs.sheets.job import Job


def as_text(text: object) -> str:
    """Control characters are the report's own markup, so none may come from outside."""
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", str(text)).split())


def as_reference(ref: Reference | None) -> Reference | None:
    if ref is not None and not isinstance(ref, Reference):
        raise CalcsError('write a reference as Reference("EN 1996-1-1", "6.1.3")')
    return ref and Reference(as_text(ref.document), as_text(ref.clause))


def _require_values(values: Iterable[object]) -> None:
    for value in values:
        if not isinstance(value, Value):
            raise CalcsError(
                f"{value!r} has no symbol or unit to print; make it with sheet.given or sheet.step"
            )


class Sheet:
    """What an engineer's own function writes on. Everything prints in the order written."""

    def __init__(self, _writer: SheetWriter) -> None:
        self._writer = _writer

    def heading(self, text: str) -> None:
        self._writer.heading(as_text(text))

    def note(self, text: str, *, ref: Reference | None = None) -> None:
        """An assumption, or the reason that a branch was taken."""
        with self._writer.at("summary"):
            self._writer.note(as_text(text), as_reference(ref))

    def warn(self, text: str) -> None:
        """Printed here, on the summary page and in the terminal."""
        self._writer.warn(as_text(text))

    def given(
        self,
        label: str,
        symbol: str,
        number: float,
        unit: str = "",
        *,
        ref: Reference | None = None,
    ) -> Value:
        """A value that is not worked out, such as a code's factor."""
        if (
            isinstance(number, bool)
            or not isinstance(number, int | float)
            or not math.isfinite(number)
        ):
            raise CalcsError(f"{label}: {number!r} is not a number; give its unit separately")
        value = given(as_text(symbol), float(number), units.as_printed(unit))
        return self._writer.given(as_text(label), value, ref=as_reference(ref))

    def step(self, label: str, formula: Formula, *values: Value, symbol: str = "") -> Value:
        """Works a formula out on values, in the order of its parameters, and prints the working."""
        if not isinstance(formula, Formula):
            raise CalcsError(f"{label}: this is not a formula; mark the function with @formula")
        _require_values(values)
        if len(values) != len(formula.parameters):
            raise CalcsError(f"{label}: give a value for each of: {', '.join(formula.parameters)}")
        try:
            return self._writer.step(as_text(label), formula, *values, symbol=as_text(symbol))
        except pint.DimensionalityError:
            typed = ", ".join(f"{v.symbol} in {v.unit or 'no unit'}" for v in values)
            raise CalcsError(
                f"{label}: with {typed}, {formula.expression} is not in "
                f"{formula.unit or 'no unit'}; check the formula, and the order of the values"
            ) from None

    def check(
        self,
        name: str,
        demand: Value,
        capacity: Value,
        *,
        advice: str = "",
        ref: Reference | None = None,
    ) -> bool:
        """Passes if the demand is no more than the capacity. A failure fails the whole report."""
        _require_values((demand, capacity))
        if demand.magnitude < 0:
            raise CalcsError(
                f"{name}: the demand is negative, so it would always pass; give its size"
            )
        try:
            return self._writer.verify(
                as_text(name), demand, capacity, as_text(advice), as_reference(ref)
            )
        except pint.DimensionalityError:
            raise CalcsError(
                f"{name}: {demand.unit or 'a number'} cannot be compared with "
                f"{capacity.unit or 'a number'}; check both values"
            ) from None

    def table(
        self, caption: str, headings: Sequence[str], rows: Iterable[Sequence[Value | str | None]]
    ) -> None:
        """A column takes the unit of its first value, and the others are converted to it."""
        cells = [list(row) for row in rows]
        if not cells or any(len(row) != len(headings) for row in cells):
            raise CalcsError(
                f"{caption}: give at least one row, each with a cell for every heading"
            )
        _require_values(c for row in cells for c in row if not (c is None or isinstance(c, str)))
        columns = [
            next((c.unit for c in column if isinstance(c, Value)), "")
            for column in zip(*cells, strict=True)
        ]

        def cell(item: Value | str | None, unit: str) -> Cell:
            return item.to(unit) if isinstance(item, Value) else item and as_text(item)

        self._writer.table(
            as_text(caption),
            [Head(as_text(text), unit) for text, unit in zip(headings, columns, strict=True)],
            [list(map(cell, row, columns)) for row in cells],
        )

    def result(self, key: str, value: Value, *, label: str = "") -> None:
        """Puts a value in the Output column, the summary, the JSON results and the workbook."""
        _require_values([value])
        key, writer = as_text(key), self._writer
        if not key or key in writer.results:
            raise CalcsError(f"the result '{key}' needs a name of its own")
        label = as_text(label) or key.replace("_", " ").capitalize()
        with writer.at("summary"):
            writer.given(label, value, output=True)
        writer.result([key], value.to(units.for_results(value.unit)))
        writer.headlines.append(Headline(label, value))


def write_own(spec: OwnSpec, job: Job) -> None:
    own = spec.own
    writer = job.new_sheet(spec.id, spec.title or f"{own.title}: {spec.id}")
    values: dict[str, Value | str] = {}
    with writer.at("summary"):
        writer.note(
            f"This is an engineer's own calculation, of type {own.name}. The program prints each "
            "step and checks its units. It does not check the method."
        )
        writer.signpost(f"The digest of its code is {own.digest}.")
        writer.heading("Inputs")
        for key, each in own.inputs.items():
            typed, label = getattr(spec, f"input_{key}"), each.label + default_mark(spec, key)
            if each.choices:
                writer.note(f"{label}: {typed}.")
            values[key] = (
                typed
                if each.choices
                else writer.given(label, given(each.symbol or key, typed, each.unit))
            )
    with blaming_user(f"sheet {spec.id}"):
        own.function(Sheet(writer), **values)
    used = [(c.utilisation, c.name) for c in writer.finish().checks if c.utilisation is not None]
    if used:
        writer.headlines.append(
            Headline("Greatest utilisation", utilisation_value(max(used)[0]), "", max(used)[1])
        )
