"""Factored loads, with each span at max and at min."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from calcs.analysis import stiffness
from calcs.codes import en1990
from calcs.codes.combinations import Expression
from calcs.frozen import frozen
from calcs.loading.factors import StatedBasis
from calcs.loading.forms import Loads
from calcs.loading.span_loads import ACTIONS, UNIFORM, Shape, SpanLoads
from calcs.project.span_loads import Action
from calcs.record.blocks import Cell, Head
from calcs.record.text import sym
from calcs.record.values import Value, amount
from calcs.record.writer import SheetWriter

Factors = Mapping[Action, tuple[Value, ...]]
"""What multiplies each action. An action that is left out does not act."""


@frozen
class DesignLoads:
    """One span at max or at min."""

    span: SpanLoads
    factors: Factors
    sizes: Mapping[Shape, Value]

    @cached_property
    def loads(self) -> Loads:
        return _as_loads([(shape, size.magnitude) for shape, size in self.sizes.items()], self.span)

    @cached_property
    def loads_for_checks(self) -> Loads:
        """Factored afresh from the items, so that a slip in the printed totals would show."""
        return _factored(self.span, self.factors)

    @property
    def only_uniform(self) -> Value | None:
        return self.sizes[UNIFORM] if list(self.sizes) == [UNIFORM] else None

    @property
    def uniform(self) -> float:
        return self.sizes[UNIFORM].magnitude if UNIFORM in self.sizes else 0.0


class Loading(NamedTuple):
    """The whole beam under one expression."""

    name: str
    """Empty unless there are two."""
    prefix: str
    """What sets the names of its cases apart."""
    at_min: Sequence[DesignLoads]
    at_max: Sequence[DesignLoads]

    def of(self, span: int, loaded: bool) -> DesignLoads:
        return (self.at_max if loaded else self.at_min)[span]


def _as_loads(sizes: Sequence[tuple[Shape, float]], span: SpanLoads) -> Loads:
    return tuple(load for shape, size in sizes for load in shape.loads(size, span.length))


def _factored(span: SpanLoads, factors: Factors) -> Loads:
    sizes = [
        (item.shape, math.prod(v.magnitude for v in (*factors[item.action], item.value)))
        for item in span.items
        if item.action in factors
    ]
    return _as_loads(sizes, span)


def _force(span: SpanLoads, factors: Factors) -> float:
    return sum(force for load in _factored(span, factors) for _, force in stiffness.lumps(load))


def _factors(expression: Expression, basis: StatedBasis, loaded: bool) -> Factors:
    def values(keys: Sequence[str]) -> tuple[Value, ...]:
        return tuple(basis.factors[key] for key in keys)

    if loaded:
        return {
            "permanent": values(expression.G_max),
            "variable": values(expression.Q_max),
            "design": (),
        }
    return {"permanent": values(expression.G_min), "design": ()}


def at(state: str) -> str:
    """For a step's words. The state `d` is that of a wind combination, which has no patterns."""
    return "" if state == "d" else f" at {state}"


def factor_span(
    sheet: SheetWriter, span: SpanLoads, factors: Factors, state: str, expression: Expression | None
) -> DesignLoads:
    sizes = {}
    for shape, totals in span.totals.items():
        terms = [(*factors[action], totals[action]) for action in factors if action in totals]
        if terms:
            label = f"Design load on {span.name}{at(state)}, {shape.describe(span.length)}"
            with sheet.like("design load", expression, state, shape.letter, *totals):
                symbol = f"{shape.letter}_{state}"
                sizes[shape] = sheet.total(
                    label,
                    symbol,
                    terms,
                    output=span.name,
                    ref=expression.ref if expression else None,
                )
    return DesignLoads(span, factors, sizes)


def write_design_loads(
    sheet: SheetWriter, spans: Sequence[SpanLoads], basis: StatedBasis, worked_before: bool
) -> list[Loading]:
    """The first loading is that of the expression with the greater total load."""
    expressions = sorted(
        basis.rules.expressions,
        key=lambda expression: -sum(_force(s, _factors(expression, basis, True)) for s in spans),
    )
    loadings = []
    for rank, expression in enumerate(expressions):
        name = expression.name if len(expressions) > 1 else ""
        with sheet.full_only_if(worked_before):
            at_max, at_min = (
                [
                    factor_span(sheet, s, _factors(expression, basis, loaded), state, expression)
                    for s in spans
                ]
                for loaded, state in ((True, "max"), (False, "min"))
            )
        loadings.append(Loading(name, f"{name}:" if rank else "", at_min, at_max))
    with sheet.at("summary"):
        _write_table(sheet, spans, loadings)
    if len(loadings) > 1:
        sheet.note(
            f"Expression ({loadings[0].name}) gives the greater total load. Both are analysed; "
            f"a case whose name starts with {loadings[1].name} is under the other."
        )
    sheet.results["loads"] = {
        span.name: _results(i, span, loadings) for i, span in enumerate(spans)
    }
    return loadings


def _results(number: int, span: SpanLoads, loadings: Sequence[Loading]) -> dict[str, float]:
    worse = max(loadings, key=lambda loading: loading.at_max[number].uniform)
    return {
        "G_k": span.uniform("permanent"),
        "Q_k": span.uniform("variable"),
        "max": worse.at_max[number].uniform,
        "min": worse.at_min[number].uniform,
    }


def _write_table(
    sheet: SheetWriter, spans: Sequence[SpanLoads], loadings: Sequence[Loading]
) -> None:
    actions = [a for a in ACTIONS if any(a in t for span in spans for t in span.totals.values())]
    rows: list[list[Cell]] = []
    for number, span in enumerate(spans):
        for shape, totals in span.totals.items():
            factored = [
                loading.of(number, loaded).sizes.get(shape, amount(0, shape.unit))
                for loading in loadings
                for loaded in (True, False)
            ]
            where = shape.describe(span.length)
            rows.append([span.name, where, *map(totals.get, actions), *factored, shape.unit])
    states = [Head(state, group=loading.name) for loading in loadings for state in ("max", "min")]
    if rows:
        sheet.table(
            "Design loads",
            ["Span", "Shape", *(sym(ACTIONS[action]) for action in actions), *states, "Unit"],
            rows,
            footnote=f"{sym('F_d')} is factored already, and is the same in every case."
            if "design" in actions
            else "",
        )


def check_6_10b_suffices(
    sheet: SheetWriter, spans: Sequence[SpanLoads], basis: StatedBasis
) -> None:
    if basis.rules.expressions != (en1990.EXP_6_10B,):
        return
    limit = en1990.greatest_G_over_Q(**{k: value.magnitude for k, value in basis.factors.items()})
    if limit is None:
        return
    totals = [(s.name, _force(s, {"permanent": ()}), _force(s, {"variable": ()})) for s in spans]
    name, G, Q = max(
        totals, key=lambda t: (t[1] / t[2] if t[2] > 0 else math.inf * bool(t[1]), t[1])
    )
    rule = f"{sym('G_k')} is no more than {amount(limit)} {sym('Q_k')} on every span"
    sheet.check(
        "Expression (6.10b) alone is enough",
        f"It is while {rule}. The worst is {name}, with {amount(G, 'kN')} and {amount(Q, 'kN')}."
        if limit
        else f"With these factors, (6.10a) is worse under any permanent load, as on span {name}.",
        amount(round(G, 9), "kN"),
        amount(round(limit * Q, 9), "kN"),
        advice=f"The permanent load on span {name} makes (6.10a) "
        "worse; use combination: ec0-6.10ab.",
        ref=en1990.EXP_6_10A.ref,
    )


def max_and_min(basis: StatedBasis) -> str:
    def term(keys: Sequence[str], symbol: str) -> str:
        return " × ".join(str(basis.factors[key]) for key in keys) + f" {sym(symbol)}"

    expressions = basis.rules.expressions
    most = (f"{term(each.G_max, 'G_k')} + {term(each.Q_max, 'Q_k')}" for each in expressions)
    least = (term(each.G_min, "G_k") for each in expressions)
    return f"Max is {' or '.join(most)}; min is {' or '.join(least)}."
