"""The table of the characteristic loads on some spans."""

from collections.abc import Sequence

from calcs.loading.span_loads import ACTIONS, LoadItem, SpanLoads
from calcs.project.span_loads import Action
from calcs.record.blocks import Cell, Head
from calcs.record.values import Value
from calcs.record.writer import SheetWriter


def _side_by_side(items: Sequence[LoadItem]) -> list[tuple[str, dict[Action, Value]]]:
    """The permanent and variable parts of one named load share a row."""
    rows: list[tuple[str, dict[Action, Value]]] = []
    for item in items:
        if not rows or rows[-1][0] != item.name or item.action in rows[-1][1]:
            rows.append((item.name, {}))
        rows[-1][1][item.action] = item.value
    return rows


def write_load_table(sheet: SheetWriter, spans: Sequence[SpanLoads]) -> str:
    """Spans with the same loads share their rows. Returns the address."""
    actions = [a for a in ACTIONS if any(item.action == a for s in spans for item in s.items)]
    alike: dict[tuple[object, ...], list[SpanLoads]] = {}
    for span in spans:
        key = (
            (i.name, i.action, i.shape.describe(span.length), i.value.magnitude) for i in span.items
        )
        alike.setdefault(tuple(key), []).append(span)
    rows: list[list[Cell]] = []
    ruled, strong = [], []
    for group in alike.values():
        span, first_row = group[0], len(rows)
        ruled.append(first_row)
        for shape, totals in span.totals.items():
            where = shape.describe(span.length)
            items = [item for item in span.items if item.shape == shape]
            for name, sizes in _side_by_side(items):
                rows.append([None, name, where, *map(sizes.get, actions), shape.unit])
            if len(items) > len(totals):
                strong.append(len(rows))
                rows.append(
                    [
                        None,
                        "Sum of this shape" if len(span.totals) > 1 else "Total",
                        where,
                        *map(totals.get, actions),
                        shape.unit,
                    ]
                )
        if not span.items:
            rows.append([None, "No load", None, *(None for _ in actions), None])
        everywhere = len(group) == len(spans) > 1
        for row in rows[first_row : None if len(group) == 1 else first_row + 1]:
            row[0] = "All" if everywhere else ", ".join(member.name for member in group)
    heads = [Head("Factored" if action == "design" else action.capitalize()) for action in actions]
    return sheet.table(
        "Characteristic loads" if "design" not in actions else "Loads as given",
        ["Span", "Load", "Shape", *heads, "Unit"],
        rows,
        ruled=ruled,
        strong=strong,
    )
