"""One step back and one step on, from a number that the reader has clicked."""

import re
from collections.abc import Iterable
from typing import Any

from calcs.errors import CalcsError
from calcs.record import blocks
from calcs.record.addresses import member_in, sheet_of
from calcs.record.blocks import Block
from calcs.record.text import plain
from calcs.record.values import Typed, Value
from calcs.render.html import anchor
from calcs.review import places
from calcs.review.explain import explain, working
from calcs.review.lineage import inputs_of, values_of
from calcs.review.workings import is_design
from calcs.workbench.snapshots import Snapshot

Data = dict[str, Any]
_MOST_LISTED = 30


def _find(now: Snapshot, address: str) -> Block:
    if address not in now.lineage.blocks:
        raise CalcsError("that step is no longer in the project")
    return now.lineage.blocks[address]


def _clicked(block: Block, number: str, row: int | None) -> Value | None:
    """None unless just one of the block's values prints as that number."""
    printed = [(value, value.printed().number) for value in (*values_of(block), *inputs_of(block))]
    if isinstance(block, blocks.Table) and row is not None:
        printed = [(c, c.printed().number) for c in block.rows[row] if isinstance(c, Value)]
    elif isinstance(block, blocks.Step):
        keyed_in = block.formula.calculator_digits(block.operands, block.result)
        printed += [(v, p.number) for v, p in zip(block.operands, keyed_in, strict=True)]
    found = {(v.address, round(v.magnitude, 9)): v for v, text in printed if text == number}
    return next(iter(found.values())) if len(found) == 1 else None


def _entry(now: Snapshot, block: Block, how: str = "") -> Data:
    return {
        "address": block.address,
        "page": sheet_of(block.address),
        "anchor": anchor(block.address),
        "number": now.numbers.get(block.address, ""),
        "text": places.describe(block, lambda to: f"section {now.report.numbers[sheet_of(to)]}"),
        "how": how,
    }


def _origins(now: Snapshot, block: Block, value: Value, row: blocks.Row) -> list[Data]:
    lineage, stated = now.lineage, plain(value.stated) if value.symbol else str(value)
    if value.address in lineage.blocks and value.address != block.address:
        return [_entry(now, lineage.blocks[value.address])]
    if value.address in lineage.sheets:
        return [{"text": stated, "how": f"from section {now.report.numbers[value.address]}"}]
    if isinstance(typed := value.magnitude, Typed):
        return [{"text": stated, "line": typed.line, "file": typed.file}]
    if is_design(sheet := lineage.sheets[sheet_of(block.address)]) and (row or not value.exact):
        workings, is_listed = lineage.workings, row and not member_in(block.address)
        step = (
            workings.of_cell(value, row, sheet.id)
            if is_listed
            else workings.of_operand(value, block)
        )
        if step:
            return [_entry(now, step, "in its member's working")]
    if value.exact:
        return [{"text": stated, "how": "a code's value, a default, or from the given sizes"}]
    if cited := lineage.cited_by_row(row, value.magnitude):
        return [_entry(now, each, "this row's source") for each in cited]
    same = lineage.holding(value.magnitude, lineage.sheets[sheet_of(block.address)], block)
    found = [_entry(now, each, "has the same figure") for each in same]
    if same and isinstance(same[0], blocks.Step) and same[0].result.symbol == value.symbol:
        return found
    if not lineage.is_one_analysis(block):
        return [*found, {"text": stated, "how": "worked out by the program, and not traced"}]
    leading = [each for each in lineage.leading_to(block) if each.address in now.numbers]
    found += [_entry(now, each, "through the analysis") for each in reversed(leading)]
    return found or [{"text": stated, "how": "worked out by the program, and not traced"}]


def _drawn_from(now: Snapshot, block: Block, label: str) -> list[Data]:
    """A drawing or a sentence holds text, so its number is looked for in the sheet's working."""
    digits = re.search(r"\d+\.\d+", label)
    same = [
        _entry(now, each, "has the same figure")
        for each in now.report.blocks[sheet_of(block.address)]
        if digits and digits[0] in (v.printed().digits.lstrip("-") for v in values_of(each))
    ]
    leading = now.lineage.leading_to(block) if isinstance(block, blocks.Figure) else []
    return same or [_entry(now, b, "through the analysis") for b in reversed(leading)]


def _uses(now: Snapshot, block: Block, value: Value | None) -> list[Data]:
    lineage = now.lineage
    found = [_entry(now, each) for each in lineage.naming(block, value)]
    if value and not value.exact:
        found += [_entry(now, b, "has the same figure") for b in lineage.repeating(block, value)]
    if not found and any(values_of(block)):
        later = [*lineage.following(block), *lineage.citing(sheet_of(block.address))]
        found = [_entry(now, b, "may use it") for b in later if b.address in now.numbers]
    return found


def _listed(entries: Iterable[Data]) -> Data:
    distinct: dict[object, Data] = {}
    for entry in entries:
        distinct.setdefault(entry.get("address") or repr(entry), entry)
    printed_first = sorted(distinct.values(), key=lambda entry: entry.get("number") == "")
    return {"shown": printed_first[:_MOST_LISTED], "more": max(len(distinct) - _MOST_LISTED, 0)}


def trace(now: Snapshot, address: str, number: str, row: int | None) -> Data:
    block = _find(now, address)
    row = row if row is not None and row < len(getattr(block, "rows", ())) else None
    value = _clicked(block, number, row)
    is_operand = isinstance(block, blocks.Step) and value not in (None, block.result)
    if isinstance(block, blocks.Step | blocks.Given) and not value:
        value = next(values_of(block))
    traced = [value] if value and (is_operand or not isinstance(block, blocks.Step)) else []
    cells = block.rows[row] if value and isinstance(block, blocks.Table) and row is not None else ()
    origins = [
        entry for v in traced or inputs_of(block) for entry in _origins(now, block, v, cells)
    ]
    return {
        "step": _entry(now, block),
        "value": value and (plain(value.stated) if value.symbol else str(value)),
        "working": working(block) if isinstance(block, blocks.Step) else "",
        "reference": f"{block.ref.document} {block.ref.clause}" if block.ref else "",
        "from": _listed(origins or _drawn_from(now, block, number)),
        "uses": _listed([_entry(now, block)] if is_operand else _uses(now, block, value)),
    }


def whole_trace(now: Snapshot, address: str) -> Data:
    return {"text": explain(now.project, now.record, _find(now, address).address, now.worked)}
