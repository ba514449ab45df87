"""Where a review stands, and what may be done next."""

import re
import secrets
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal

from calcs.errors import CalcsError, FailedError
from calcs.project import limits
from calcs.project.findings import quoted, suggestion
from calcs.record.blocks import Block, Record, Sheet
from calcs.review import places
from calcs.stored import log
from calcs.stored.edition import Remark, SignOff, Thread, day_in_words
from calcs.stored.formats import printable
from calcs.stored.log import Event

Status = Literal["unchecked", "checked", "stale"]

# Case matters in the last two lines, as Peng, Meng and Bin are names.
_NO_PART_OF_A_NAME = re.compile(
    r"\(.*?\)|\b((?i:ir|ts|dr|prof|mrs?|ms|miss|en|encik|pn|puan|cik|eur|ing|binti|bte?|a/[lp])"
    r"|bin|[PCIBM]\.?Eng|PEPC"
    r"|[MF](IEM|ICE|IStructE)|Ph\.?D|[BM]\.?Sc)\b"
)


def _person(name: str) -> tuple[str, ...]:
    """Without titles, qualifications, case or the order of its words."""
    bare = _NO_PART_OF_A_NAME.sub(" ", name)
    words, as_typed = (re.findall(r"[^\W\d_]+|\d+", text.casefold()) for text in (bare, name))
    return tuple(sorted(words or as_typed))


def is_among(name: str, authors: str) -> bool:
    each = [authors, *re.split(r"[,;&]| and | dan | / ", authors)]
    return bool(authors) and _person(name) in map(_person, each)


def typed(text: str, option: str) -> str:
    words = " ".join(printable(text.encode(errors="replace").decode()).split())
    if not words:
        raise CalcsError(f"{option} is empty; write something")
    if len(words) > limits.TEXT_LENGTH:
        raise CalcsError(f"{option} is past the limit of {limits.TEXT_LENGTH} letters; cut it")
    return words


class Review:
    def __init__(self, record: Record, digests: Mapping[str, str], events: Sequence[Event]) -> None:
        self.record, self.digests, self.events = record, digests, events
        self.author = record.particulars["made_by"]
        sheets = places.sheets_by_name(record)
        self.threads = [self._thread(e, sheets.get(e.sheet)) for e in events if e.kind == "comment"]

    def _thread(self, comment: Event, sheet: Sheet | None) -> Thread:
        sheet, step, is_gone = places.follow(comment.step, sheet, self.record)
        about = comment.about if sheet else " ".join([comment.sheet, comment.about]).strip()
        if is_gone:
            about += f" (its member, {places.member_of(comment.step)}, is gone)"
        later = (e for e in self.events if e.comment == comment.comment and e.kind != "comment")
        return Thread(
            id=comment.comment,
            sheet=sheet.id if sheet else "",
            step=step.address if step else "",
            about=about,
            remarks=tuple(
                Remark(by=e.by, date=day_in_words(e.at), text=e.text, closes=e.kind == "close")
                for e in (comment, *later)
            ),
        )

    def open_comments(self, sheet: str) -> list[str]:
        return [thread.id for thread in self.threads if thread.sheet == sheet and thread.is_open]

    def _signatures(self, sheet: str) -> list[Event]:
        """One by somebody who has since become the author does not count."""
        return [e for e in self.events if sheet in e.digests and not is_among(e.by, self.author)]

    def sign_off(self, sheet: str) -> SignOff | None:
        """A comment that is opened afterwards suspends it."""
        digest = self.digests[sheet]
        current = [e for e in self._signatures(sheet) if e.digests[sheet] == digest]
        if not current or self.open_comments(sheet):
            return None
        return SignOff(by=current[-1].by, date=day_in_words(current[-1].at), digest=digest)

    @property
    def sign_offs(self) -> dict[str, SignOff]:
        return {sheet: found for sheet in self.digests if (found := self.sign_off(sheet))}

    def status(self, sheet: str) -> Status:
        signed = {event.digests[sheet] for event in self._signatures(sheet)}
        if signed and self.digests[sheet] not in signed:
            return "stale"
        return "checked" if self.sign_off(sheet) else "unchecked"

    def comment(self, by: str, text: str, sheet: Sheet, step: Block | None) -> Event:
        taken = {thread.id for thread in self.threads}
        # Random, so that two checkers who cannot yet see each other's comments do not clash.
        while (name := "".join(secrets.choice("BCDFGHJKMNPQRSTVWXZ") for _ in range(4))) in taken:
            continue
        where = {"step": step.address, "about": places.describe(step)} if step else {}
        return self._event(
            "comment", by, comment=name, text=typed(text, "the comment"), sheet=sheet.id, **where
        )

    def reply(self, by: str, comment: str, text: str) -> Event:
        return self._event(
            "reply", by, comment=self._open(comment).id, text=typed(text, "the reply")
        )

    def close(self, by: str, comment: str, text: str) -> Event:
        thread = self._open(comment)
        if is_among(by, self.author) and not is_among(by, thread.remarks[0].by):
            raise CalcsError(
                f"{quoted(by)} made these calculations, and only a checker closes a checker's "
                "comment; reply to it instead"
            )
        return self._event("close", by, comment=thread.id, text=text and typed(text, "the note"))

    def sign(self, by: str, sheets: Iterable[Sheet]) -> Event:
        wanted = list(sheets)
        if is_among(by, self.author):
            raise CalcsError(
                f"{quoted(by)} made these calculations, so cannot check them; ask a second engineer"
            )
        blocked = [
            f"sheet {sheet.id} has the open comment {', '.join(names)}; close it first, or sign "
            "other sheets with --sheet"
            for sheet in wanted
            if (names := self.open_comments(sheet.id))
        ]
        # A sheet that has gone may only have been renamed.
        blocked += [
            f"comment {name} is open on a sheet that has gone or has a new id; close it first"
            for name in self.open_comments("")
        ]
        if blocked:
            raise CalcsError("\n".join([*blocked, "Nothing was signed."]))
        if failing := [s.id for s in wanted if not all(check.passed for check in s.checks)]:
            raise FailedError(
                f"a check has failed on sheet {', '.join(failing)}; mend that first. Nothing was "
                "signed."
            )
        return self._event(
            "sign", by, digests={sheet.id: self.digests[sheet.id] for sheet in wanted}
        )

    def _open(self, comment: str) -> Thread:
        threads = {thread.id: thread for thread in self.threads}
        thread = threads.get(comment.upper())
        if thread is None:
            advice = suggestion(comment, threads) if threads else "none has been made"
            raise CalcsError(f"there is no comment {quoted(comment)}; {advice}")
        if not thread.is_open:
            raise CalcsError(f"comment {thread.id} is closed; make a new one")
        return thread

    def _event(self, kind: str, by: str, **details: object) -> Event:
        return Event.model_validate(
            {"kind": kind, "by": typed(by, "--by"), "at": log.now(), **details}
        )
