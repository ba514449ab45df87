"""The checker's side: it reads and writes the same files as `calcs review`."""

from functools import lru_cache
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel

from calcs.archive.extract import project_inside
from calcs.errors import CalcsError
from calcs.files import require_not_issued
from calcs.render.html import anchor
from calcs.review import places, since
from calcs.review.state import Review, is_among
from calcs.sheets.calculate import calculate
from calcs.stored import embedded, log
from calcs.stored.revisions import Shelved, history_of
from calcs.workbench import members
from calcs.workbench.commands import shelved as shelved_as
from calcs.workbench.live import Live
from calcs.workbench.pages import html_of
from calcs.workbench.results import title_of
from calcs.workbench.snapshots import Snapshot, following

Data = dict[str, Any]
OWN_SIGN_OFF = ":signed"


class Action(BaseModel):
    kind: Literal["comment", "reply", "close", "sign"]
    report: str
    """The calculation that the user has been reading."""
    by: str
    text: str = ""
    sheet: str = ""
    step: str = ""
    comment: str = ""
    sheets: list[str] = []
    """To sign together."""
    member: int | None = None
    row: int | None = None
    figure: str = ""
    """With `row`, the cell of a table that a comment is on."""


def _review(now: Snapshot) -> Review:
    log.require_no_stray_record(now.project.path)
    return Review(now.record, now.digests, log.read(now.project.path).events)


@lru_cache(maxsize=2)
def _recalculated(pdf: Path) -> Snapshot | None:
    try:
        project = project_inside(embedded.read_contents(pdf), pdf)
        return following(None, project, calculate(project))
    except CalcsError:
        return None


def _as_issued(history: list[Shelved], page: str, digest: str | None) -> str | None:
    """The sheet as it was, if a revision has it and today's program still prints it alike."""
    for shelved in reversed(history) if digest else ():
        if shelved.working().sheets.get(page) == digest:
            old = _recalculated(shelved.folder / Path(shelved.revision.pdf).name)
            return html_of(old, page) if old and old.digests.get(page) == digest else None
    return None


def standing(now: Snapshot, by: str, baseline: str, page: str) -> Data:
    """`baseline` is a revision's name, `OWN_SIGN_OFF`, or empty to show everything."""
    review, (history, damaged) = _review(now), history_of(now.project.path)
    then: dict[str, str] = dict(now.digests)
    working = None
    if baseline == OWN_SIGN_OFF:
        then = since.signed_by(review, by) if by.strip() else {}
        working = log.read_seen(now.project.path, then[page]) if page in then else None
    elif baseline:
        working = shelved_as(now.project.path, baseline).working()
        then = dict(working.sheets)
    changes: Data | None = None
    if baseline and page in now.digests:
        found = since.Changes([], 0)
        if then.get(page) != now.digests[page]:
            found = since.changes_on(now.sheets[page], now.record, working)
        changes = {"anchors": list(map(anchor, found.blocks)), "removed": found.removed}
        changes["before"] = _as_issued(history, page, then.get(page)) if found.blocks else None
    return {
        "report": now.id,
        "author": review.author,
        "isAuthor": is_among(by, review.author),
        "revisions": [shelved.revision.issue.revision for shelved in history],
        "damaged": list(map(str, damaged)),
        "gone": [sheet for sheet in then if sheet not in now.digests],
        "sheets": {
            sheet: {
                "status": review.status(sheet),
                "signed": (signed := review.sign_off(sheet)) and f"{signed.by}, {signed.date}",
                "changed": then.get(sheet) != digest,
            }
            for sheet, digest in now.digests.items()
        },
        "changes": changes,
        "threads": [
            thread.model_dump(mode="json")
            | {"isOpen": thread.is_open, "anchor": anchor(thread.step)}
            | {"number": now.numbers.get(thread.step, "")}
            for thread in review.threads
        ],
    }


def pins(live: Live) -> list[Data]:
    """The open comments, each with the members that it is about."""
    now, results = live.latest(), live.results
    if live.is_behind or not results:
        return []
    # No digest is needed to list them, and finding those means calculating again.
    threads = Review(now.record, {}, log.read(live.path).events).threads
    return [
        {"id": thread.id, "sheet": thread.sheet, "anchor": anchor(thread.step)}
        | {"by": thread.remarks[0].by, "text": thread.remarks[0].text}
        | {"members": members.commented_on(thread, now, results), "results": results.id}
        for thread in threads
        if thread.is_open
    ]


def _sign(now: Snapshot, review: Review, action: Action) -> None:
    sheets = [places.find_sheet(now.record, name) for name in action.sheets or [action.sheet]]
    if names := [name for sheet in sheets for name in review.open_comments(sheet.id)]:
        raise CalcsError(f"comment {', '.join(names)} is open; close it, and then sign")
    since.record_signing(now.project.path, review, action.by, sheets)


def _comment(live: Live, now: Snapshot, review: Review, action: Action) -> log.Event:
    if action.member is not None and live.results:
        each = live.results.member(action.member)
        event = review.comment(action.by, action.text, *members.place_of(each, now))
        return event.model_copy(update={"about": title_of(each)})
    sheet = places.find_sheet(now.record, action.sheet)
    step = next((block for block in sheet.blocks if block.address == action.step), None)
    if action.step and not step:
        raise CalcsError("that step is no longer on this sheet; choose another")
    event = review.comment(action.by, action.text, sheet, step)
    if (
        step
        and action.row is not None
        and (cell := members.cell_in(step, action.row, action.figure[:20]))
    ):
        return event.model_copy(update={"about": f"{event.about}, {cell}"})
    return event


def act(live: Live, action: Action) -> Data:
    now = live.as_shown(action.report)
    require_not_issued(live.path, "use the working project file")
    if not action.by.strip():
        raise CalcsError("type your name first, at the top of the list of sheets")
    review = _review(now)
    if action.kind == "sign":
        _sign(now, review, action)
    elif action.kind == "comment":
        log.append(live.path, _comment(live, now, review, action))
    elif action.kind == "reply":
        log.append(live.path, review.reply(action.by, action.comment, action.text))
    else:
        log.append(live.path, review.close(action.by, action.comment, action.text.strip()))
    return {}
