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
from calcs.stored.revisions import Shelved, Working, history_of
from calcs.workbench.live import Live, Snapshot, following
from calcs.workbench.pages import html_of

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


def _review(now: Snapshot) -> Review:
    log.require_no_stray_record(now.project.path)
    return Review(now.record, now.digests, log.read(now.project.path).events)


def _revision(history: list[Shelved], name: str) -> Working:
    for shelved in history:
        if shelved.revision.issue.revision == name:
            return shelved.working()
    raise CalcsError("that revision is no longer there; choose another")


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
        working = _revision(history, baseline)
        then = dict(working.sheets)
    changes: Data | None = None
    if baseline and page in now.digests:
        found = since.Changes([], 0)
        if then.get(page) != now.digests[page]:
            found = since.changes_on(now.lineage.sheets[page], now.record, working)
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


def act(live: Live, action: Action) -> Data:
    now = live.as_shown(action.report)
    require_not_issued(live.path, "use the working project file")
    if not action.by.strip():
        raise CalcsError("type your name first, at the top of the list of sheets")
    review = _review(now)
    if action.kind == "sign":
        sheet = places.find_sheet(now.record, action.sheet)
        if names := review.open_comments(sheet.id):
            raise CalcsError(f"comment {', '.join(names)} is open; close it, and then sign")
        since.record_signing(live.path, review, action.by, [sheet])
        return {}
    if action.kind == "comment":
        sheet = places.find_sheet(now.record, action.sheet)
        step = next((block for block in sheet.blocks if block.address == action.step), None)
        if action.step and not step:
            raise CalcsError("that step is no longer on this sheet; choose another")
        event = review.comment(action.by, action.text, sheet, step)
    elif action.kind == "reply":
        event = review.reply(action.by, action.comment, action.text)
    else:
        event = review.close(action.by, action.comment, action.text.strip())
    log.append(live.path, event)
    return {}
