"""Formulas: written once in Python, evaluated with pint, and printed from the same source."""

import ast
import inspect
import linecache
import math
import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, TypeAlias

from calcs import units
from calcs.errors import CalcsError
from calcs.record.values import Printed, Value
from calcs.units import Quantity


class FormulaError(CalcsError):
    """A formula cannot be printed truly, or has no real value."""


def sqrt(value: Quantity) -> Quantity:
    return value**0.5


def log(value: Quantity) -> float:
    """The natural logarithm."""
    return math.log(float(value))


FUNCTIONS: dict[str, Callable[..., Any]] = {"sqrt": sqrt, "log": log, "min": min, "max": max}
_PRINTABLE = (
    *(ast.BinOp, ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow),
    *(ast.UnaryOp, ast.USub, ast.Name, ast.Load, ast.Constant, ast.Call),
)


_WORKING = """
def working_of(formula):
    function, holds, known = formula.function, formula.holds, {{}}

    def evaluate(operands):
        try:
            {names} = operands
            given_in = {given_in}
            if not (scales := known.get(given_in)):
                scales = known[given_in] = formula._vet(operands, given_in)
            {scales}, scale = scales
            if holds and not holds{sizes}:
                raise ValueError("its operands are outside the range where it holds")
            result = function{sizes} / scale
        except (ArithmeticError, ValueError) as error:
            raise FormulaError(f"{{formula.expression}} cannot be worked out: {{error}}") from error
        if isinstance(result, complex) or not isfinite(result):
            raise FormulaError(f"{{formula.expression}} has no real value")
        return float(result) + 0.0

    return evaluate
"""
_Working: TypeAlias = Callable[[Sequence[Value | Printed]], float]


@cache
def _working(count: int) -> Callable[["Formula"], _Working]:
    """Written out for so many operands, as loops would take longer than most formulas do."""

    def each(term: str) -> str:
        return "(" + "".join(term.format(i=i) + ", " for i in range(count)) + ")"

    source = _WORKING.format(
        names=each("v{i}"),
        given_in=each("v{i}.unit"),
        scales=each("s{i}"),
        sizes=each("v{i}.magnitude * s{i}"),
    )
    defined: dict[str, Callable[[Formula], _Working]] = {}
    exec(source, {"FormulaError": FormulaError, "isfinite": math.isfinite}, defined)
    return defined["working_of"]


@dataclass(frozen=True)
class Reference:
    """Where a rule comes from, for the Ref. column."""

    document: str
    clause: str = ""


@dataclass(frozen=True, eq=False)
class Formula:
    function: Callable[..., Quantity]
    parameters: tuple[str, ...]
    read_expression: Callable[[], str]
    symbol: str
    unit: str
    ref: Reference | None = None
    decimals: int | None = None
    taken_in: tuple[str, ...] = ()
    """Of an empirical formula: the unit in which each operand is taken as a bare number."""
    holds: Callable[..., bool] | None = None
    """Its range, as a test of the same operands. Callers change method before its end."""

    @cached_property
    def expression(self) -> str:
        return self.read_expression()

    @cached_property
    def evaluate(self) -> _Working:
        """pint vets the formula once for each set of units.

        After that, plain numbers in base units give the same answer far sooner.
        """
        return _working(len(self.parameters))(self)

    def _vet(
        self, operands: Sequence[Value | Printed], given_in: tuple[str, ...]
    ) -> tuple[list[float], float]:
        """What takes each operand, and the result, to the units in which the function works."""
        if self.taken_in:
            pairs = zip(given_in, self.taken_in, strict=True)
            # An operand with no unit has been made a bare number already.
            scales = [units.factor(own, taken) if own else 1.0 for own, taken in pairs], 1.0
        else:
            found = self.function(*(units.quantity(v.magnitude, v.unit) for v in operands))
            units.registry.Quantity(found).m_as(units.unit(self.unit))
            scales = [units.in_base(unit) for unit in given_in], units.in_base(self.unit)
        return scales

    def as_taken(self, operands: Sequence[Value]) -> Sequence[Value]:
        if not self.taken_in:
            return operands
        return [value.bare(unit) for value, unit in zip(operands, self.taken_in, strict=True)]

    def calculator_digits(self, operands: Sequence[Value], result: Value) -> list[Printed]:
        """The operands with enough digits that, keyed in as printed, they give the result."""
        target = result.printed()
        tolerance = max(0.99 * target.last_digit, 0.0005 * abs(target.magnitude))
        for more_digits in range(12):
            printed = [operand.printed(more_digits) for operand in operands]
            try:
                keyed_in = self.evaluate(printed)
            except FormulaError:
                continue  # Rounding took a root's argument just below zero.
            if abs(keyed_in - target.magnitude) <= tolerance:
                return printed
        raise FormulaError(f"no printed digits of {self.expression} give {result}")


def formula(
    symbol: str,
    unit: str,
    ref: Reference | None = None,
    decimals: int | None = None,
    taken_in: Mapping[str, str] | None = None,
    holds: Callable[..., bool] | None = None,
) -> Callable[[Callable[..., Quantity]], Formula]:
    """Make a formula of a function whose body is one `return` of plain arithmetic.

    An empirical one, whose units do not balance, names in `taken_in` those of its operands.
    One with a range refuses operands for which `holds` is false.
    """

    def wrap(function: Callable[..., Quantity]) -> Formula:
        code = function.__code__
        parameters = code.co_varnames[: code.co_argcount]
        bare = tuple(taken_in.get(name, "") for name in parameters) if taken_in else ()
        if function.__globals__["__name__"].startswith("calcs.codes."):
            # Parsing hundreds would slow every start, so a test vets ours. Their text is taken
            # now, as an upgrade may replace the file before they are printed.
            lines = linecache.getlines(code.co_filename, function.__globals__)

            def read() -> str:
                own = inspect.getblock(lines[code.co_firstlineno - 1 :])
                return _expression_of("".join(own), parameters)
        else:
            expression = _expression_of(inspect.getsource(function), parameters)

            def read() -> str:
                return expression

        return Formula(function, parameters, read, symbol, unit, ref, decimals, bare, holds)

    return wrap


def _expression_of(source: str, parameters: Sequence[str]) -> str:
    definition = ast.parse(textwrap.dedent(source)).body[0]
    assert isinstance(definition, ast.FunctionDef)
    body = definition.body[1:] if ast.get_docstring(definition) else definition.body
    if len(body) != 1 or not isinstance(body[0], ast.Return) or body[0].value is None:
        raise FormulaError(f"{definition.name} must be one 'return'; branch outside it")
    _require_printable(body[0].value, parameters, definition.name)
    return ast.unparse(body[0].value)


def _require_printable(expression: ast.expr, parameters: Sequence[str], name: str) -> None:
    for node in ast.walk(expression):
        if (
            not isinstance(node, _PRINTABLE)
            or (isinstance(node, ast.Name) and node.id not in (*parameters, *FUNCTIONS))
            or (isinstance(node, ast.Constant) and type(node.value) not in (int, float))
            or (isinstance(node, ast.Call) and ast.unparse(node.func) not in FUNCTIONS)
        ):
            what = ast.unparse(node) or type(node).__name__
            raise FormulaError(f"{name} cannot be printed truly: '{what}' is not plain arithmetic")


@cache
def sum_of_products(factors_in_term: tuple[int, ...], unit: str) -> Formula:
    """`a + b + ...`, each term a product, for sums whose length depends on the project."""
    terms = [[f"t{i}f{j}" for j in range(count)] for i, count in enumerate(factors_in_term)]
    parameters = tuple(name for term in terms for name in term)
    expression = " + ".join(" * ".join(term) for term in terms)
    function = eval(f"lambda {', '.join(parameters)}: {expression}", {})
    return Formula(function, parameters, lambda: expression, "Σ", unit)
