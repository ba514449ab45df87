"""What a report says of its own standing: draft or issued, checked or not, changed or not."""

from collections.abc import Sequence
from string import ascii_uppercase

from calcs.record.blocks import Record, Sheet
from calcs.record.numbering import step_numbers
from calcs.stored.edition import Edition, Thread

NOT_CHECKED = "NOT CHECKED"


class Marks:
    def __init__(self, record: Record, edition: Edition, sheets: Sequence[Sheet]) -> None:
        self.record, self.edition, self.sheets = record, edition, sheets
        self.is_checkers_copy = edition.threads is not None
        self.numbers = step_numbers(record) if self.is_checkers_copy else {}
        self.changed = frozenset(edition.changed)
        self.unchecked = [sheet for sheet in sheets if sheet.id not in edition.sign_offs]

    @property
    def open_comments(self) -> str:
        count = self.edition.issue.open_comments if self.edition.issue else 0
        return f"{count} open comment{'s' * (count > 1)}" if count else ""

    def status(self, on_cover: bool) -> str:
        """A page's title block says for itself whether it is checked."""
        issued = self.edition.issue is not None
        none_checked = len(self.unchecked) == len(self.sheets)
        marks = {
            "ISSUED" if issued else "DRAFT": True,
            NOT_CHECKED if none_checked else f"PART {NOT_CHECKED}": on_cover
            and issued
            and self.unchecked,
            self.open_comments.upper(): on_cover and self.open_comments,
            "EXTRACT": len(self.sheets) < len(self.record.sections),
            "CHECKER’S COPY": on_cover and self.is_checkers_copy,
            "FAILED": not self.record.passed,
        }
        return " · ".join(mark for mark, applies in marks.items() if applies)

    def checker(self, sheet: str) -> str:
        """What stands beside "Checked by"."""
        if found := self.edition.sign_offs.get(sheet):
            return f"{found.by}, {found.date}"
        return NOT_CHECKED if self.edition.issue else ""

    def threads_on(self, sheet: str, step: str = "") -> list[Thread]:
        """One on a step that is not printed goes with its sheet."""
        return [
            thread
            for thread in self.edition.threads or ()
            if thread.sheet == sheet
            and (thread.step if thread.step in self.numbers else "") == step
        ]

    @property
    def appendices(self) -> dict[str, tuple[str, int]]:
        """By section name: the title, and how many pages. An extract has none."""
        return {
            f":appendix-{number}": (f"Appendix {ascii_uppercase[number]}: {each.title}", each.pages)
            for number, each in enumerate(
                self.record.appendices if self.edition.only is None else ()
            )
        }
