"""The requests that edit the plan. None writes the file: the page saves the text that it gets."""

from contextlib import suppress
from functools import lru_cache

from pydantic import BaseModel

from calcs.editing.edits import ConversionError, Edit, edited
from calcs.editing.opened import opened
from calcs.editing.picture import picture
from calcs.editing.sizing import Sizer
from calcs.errors import CalcsError, InputError
from calcs.workbench.live import Live
from calcs.workbench.progress import Work
from calcs.workbench.results import Data


class Editing(BaseModel):
    text: str
    edit: Edit


class Sizing(BaseModel):
    results: str
    member: int | None = None
    """None for all that fail."""


@lru_cache(maxsize=4)
def picture_of(text: str) -> Data | None:
    """None if the text is too far from being a project file to show."""
    with suppress(InputError):
        return picture(opened(text))
    return None


def edit(asked: Editing) -> Data:
    try:
        text, chosen, notes = edited(asked.text, asked.edit)
    except ConversionError as error:
        return {"conversion": error.changes}
    except InputError:
        raise CalcsError("the file cannot be read; mend its errors under File first") from None
    return {"text": text, "chosen": chosen, "notes": notes, "picture": picture_of(text)}


def size(live: Live, asked: Sizing, work: Work) -> Data:
    with live.lock:
        results, text = live.results_named(asked.results), live.contents.text or ""
    is_all = asked.member is None
    members = results.members if asked.member is None else [results.member(asked.member)]

    def on_sheet(trial: int, title: str) -> None:
        if live.results is not results:
            work.stop()
        work.reach(f"Trial {trial}: {title}")

    sizer = Sizer(live.path, opened(text), on_sheet)
    found = sizer.propose([each for each in members if each.failures], is_all)
    return {
        "from": text,
        "text": found.text,
        "changes": [change._asdict() for change in found.changes],
        "stillFailing": found.still_failing,
        "conversion": found.conversion,
    }
