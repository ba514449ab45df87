"""All that a report prints beside the calculation itself."""

import datetime
from collections.abc import Mapping
from typing import Literal

from calcs.stored.formats import Stored, Words


def day_in_words(day: datetime.date) -> str:
    months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"
    return f"{day.day} {months.split()[day.month - 1]} {day.year}"


class SignOff(Stored):
    by: Words
    date: Words
    digest: str


class Issue(Stored):
    """A row of the revision history."""

    revision: Words
    date: Words
    reason: Words
    by: Words
    checked_by: tuple[Words, ...] = ()
    unchecked: int = 0
    """How many sheets were issued with no sign-off."""
    open_comments: int = 0


class Remark(Stored):
    by: Words
    date: Words
    text: Words
    closes: bool = False


class Thread(Stored):
    id: Words
    sheet: str
    """Empty if the sheet is no longer in the project."""
    step: str
    """Its address now. Empty for a comment on the whole sheet, or on a step that has gone."""
    about: Words
    """What it was written on, as that stood then."""
    remarks: tuple[Remark, ...]

    @property
    def is_open(self) -> bool:
        return not any(remark.closes for remark in self.remarks)


class Edition(Stored):
    date: Words
    issue: Issue | None = None
    """None for a draft."""
    history: tuple[Issue, ...] = ()
    sign_offs: Mapping[str, SignOff] = {}
    """Those that are current, by sheet."""
    changed: tuple[str, ...] = ()
    """The addresses of the blocks that differ from the last revision."""
    removed: tuple[Words, ...] = ()
    """The sheets that the last revision had, and this has not."""
    detail: Literal["summary", "standard", "full"] | None = None
    only: tuple[str, ...] | None = None
    threads: tuple[Thread, ...] | None = None
    """Given for a checker's copy alone."""
