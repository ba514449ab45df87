"""One good calculation, and what is drawn from it.

Only the sheets that differ from the last calculation's get a new stamp, and are drawn again.
"""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from calcs.reading import Project
from calcs.record.blocks import Record, Sheet
from calcs.render.html import Report
from calcs.review.digests import sheet_digests
from calcs.review.lineage import Lineage, in_full
from calcs.stored.edition import Edition

SUMMARY = ":summary"


def token() -> str:
    """Random, so that a page which outlives its server cannot mistake one for its own."""
    return secrets.token_hex(6)


@dataclass(eq=False)
class Snapshot:
    """One good calculation."""

    project: Project
    record: Record
    stamps: Mapping[str, str]
    """By page. A page keeps its stamp for as long as it would print the same."""
    drawn: dict[str, str]
    """The HTML of pages, by stamp."""
    id: str = field(default_factory=token)

    @cached_property
    def report(self) -> Report:
        return Report(self.record, False, Edition(date=""))

    @cached_property
    def sheets(self) -> dict[str, Sheet]:
        return {sheet.id: sheet for sheet in self.record.sections}

    @cached_property
    def digests(self) -> dict[str, str]:
        return sheet_digests(self.project)

    @cached_property
    def worked(self) -> Record:
        return in_full(self.project, self.record)

    @cached_property
    def lineage(self) -> Lineage:
        return Lineage(self.record, self.worked)

    @property
    def numbers(self) -> dict[str, str]:
        return self.report.step_numbers


def following(old: Snapshot | None, project: Project, record: Record) -> Snapshot:
    ids = [sheet.id for sheet in record.sections]
    stamps = {name: token() for name in (SUMMARY, *ids)}
    # Sheets cite each other by number, so none is kept if the numbering moves.
    if old and (old.record.detail, list(old.stamps)) == (record.detail, list(stamps)):
        pairs = zip(old.record.sections, record.sections, strict=True)
        stamps |= {now.id: old.stamps[now.id] for was, now in pairs if was == now}
        stamps |= {SUMMARY: old.stamps[SUMMARY]} if old.record.sections == record.sections else {}
    kept = {s: html for s, html in (old.drawn if old else {}).items() if s in stamps.values()}
    return Snapshot(project, record, stamps, kept)
