"""A member's place in the report: its full working, and the comments that are on it."""

import re
from collections.abc import Iterator

from calcs.errors import CalcsError
from calcs.record.addresses import member_in, sheet_of
from calcs.record.blocks import Block, Heading, Sheet, Table
from calcs.record.text import plain
from calcs.record.values import Value
from calcs.render.html import Report
from calcs.review.extracts import chosen
from calcs.sheets.design.outcomes import Outcome
from calcs.stored.edition import Edition, Thread
from calcs.workbench.results import Data, Results, title_of
from calcs.workbench.snapshots import Snapshot


def place_of(each: Outcome, now: Snapshot) -> tuple[Sheet, Block | None]:
    """Its sheet, and the first step there that is about it."""
    for sheet in now.record.sheets:
        for key, called in sheet.called.items():
            if (each.name, each.level) in called.alike:
                own = (b for b in sheet.blocks if member_in(b.address) == key)
                return sheet, next((b for b in own if not isinstance(b, Heading)), None)
    if each.kind == "stair":
        return now.sheets[each.designed.sheet], None
    if each.kind == "beam":
        return now.sheets["beam-schedule"], None
    return now.sheets["building:panels" if each.kind == "slab" else "column-schedule"], None


def working(each: Outcome, now: Snapshot) -> Data:
    """As `calcs build --only` prints it."""
    record = now.worked
    try:
        only = chosen(record, {f"{each.name}@{each.level}"} if each.kind != "stair" else ())
    except CalcsError:
        only = {place_of(each, now)[0].id}
    report = Report(record, False, Edition(date="", only=tuple(only)))
    html = report.fragment(report.sheets[1:])
    return {"title": title_of(each), "html": html, "sheet": place_of(each, now)[0].id}


def cell_in(table: Block, row: int, figure: str) -> str:
    """In words that still find it when the table has been printed."""
    if not isinstance(table, Table) or not 0 <= row < len(table.rows):
        return ""
    cells = table.rows[row]
    names = [plain(cell) for cell in cells if isinstance(cell, str)][:3]
    heads = [
        plain(f"{head.group} {head.text}".strip())
        for head, cell in zip(table.heads, cells, strict=True)
        if isinstance(cell, Value) and cell.printed().number == figure
    ]
    what = f"{heads[0]} = {figure}" if len(heads) == 1 else figure
    return ", ".join([f"row {row + 1}", *names, what])


def _named_in_row(about: str, sheet: Sheet, results: Results) -> Iterator[int]:
    """A design's table names a row's member in the words that head its working."""
    words = set(re.split(", | below ", about.replace("\u00a0", " ")))
    for key, called in sheet.called.items():
        name = called.on_its_sheet.replace("\u00a0", " ").removeprefix("Span ")
        if set(re.split(", | below ", name)) <= words:
            yield from results.about(sheet, f"#{key}/")


def commented_on(thread: Thread, now: Snapshot, results: Results) -> list[int]:
    """The members that a comment is about, as nearly as can be told."""
    titles = {title_of(each): number for number, each in enumerate(results.members)}
    if thread.about in titles:
        return [titles[thread.about]]
    if not (sheet := now.sheets.get(sheet_of(thread.step) or thread.sheet)):
        return []
    if found := results.about(sheet, thread.step) or list(
        _named_in_row(thread.about, sheet, results)
    ):
        return found
    places = {
        (p.get("frame") or p.get("beam"), p.get("level")) for p in sheet.results.get("occurs", ())
    }
    beams = ((n, each) for n, each in enumerate(results.members) if each.kind == "beam")
    return [number for number, each in beams if (each.part.line, each.level) in places]
