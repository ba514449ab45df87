"""The review record: a folder beside the project file, with one small file for each event.

No file is ever changed, so several people can review at once, and git has nothing to merge.
"""

import datetime
import re
import secrets
from pathlib import Path
from typing import Literal, NamedTuple

from pydantic import AwareDatetime

from calcs.errors import CalcsError
from calcs.files import read_whole, write_whole
from calcs.stored.copies import Doubt, copies_of
from calcs.stored.formats import DamagedError, Versioned, Words, as_json
from calcs.stored.revisions import Working

_OUR_NAME = re.compile(r"[0-9]{8}-[0-9]{6}-[a-z]+-[0-9a-f]{8}")


class Event(Versioned):
    kind: Literal["comment", "reply", "close", "sign"]
    by: Words
    at: AwareDatetime
    comment: Words = ""
    """The id of the comment that this makes, answers or closes."""
    text: Words = ""
    sheet: Words = ""
    step: Words = ""
    about: Words = ""
    digests: dict[str, str] = {}  # noqa: RUF012
    """Of each sheet that is signed."""

    def as_bytes(self) -> bytes:
        return as_json(
            {"format": self.format, **self.model_dump(mode="json", exclude_defaults=True)}
        )


def folder_of(project: Path) -> Path:
    return project.with_name(f"{project.stem}.review")


def require_no_stray_record(project: Path) -> None:
    """Renaming the project file must not be a way past its open comments."""
    own = folder_of(project)
    for other in [] if own.is_dir() else sorted(project.parent.glob("*.review")):
        has_owner = any(
            other.with_suffix(end).is_file() for end in (".yaml", ".yml", project.suffix)
        )
        if any(other.glob("*.json")) and not has_owner:
            raise CalcsError(
                f"{other}: this review has no project file; if it is this project's, rename it "
                f"{own.name}, and otherwise move it away"
            )


class Log(NamedTuple):
    events: list[Event]
    """Each once, in the order in which they happened."""
    files: dict[str, bytes]
    """Those events as they are stored."""
    doubts: list[Doubt]
    """Any of them may be an open comment."""

    @property
    def open_comments(self) -> list[str]:
        closed = {event.comment for event in self.events if event.kind == "close"}
        made = (event.comment for event in self.events if event.kind == "comment")
        return [comment for comment in made if comment not in closed]

    def require_whole(self, outcome: str) -> None:
        if self.doubts:
            raise DamagedError("\n".join([*map(str, self.doubts), outcome]))


def event_files(project: Path) -> list[Path]:
    """With any in a sync client's copy of the folder. Each comes before its own copies."""
    folders = folder_of(project), *copies_of(folder_of(project))
    found = (path for folder in folders for path in folder.glob("*.json"))
    visible = (path for path in found if not path.name.startswith("."))
    return sorted(visible, key=lambda path: (len(path.name), path.name))


def _event_in(path: Path) -> tuple[Event, bytes] | Doubt:
    try:
        data = read_whole(path)
        if not data.strip(b"\0 \r\n"):
            return Doubt(str(path), "this is empty; let the folder finish syncing, or restore it")
        return Event.read(data, path), data
    except OSError as error:
        return Doubt(str(path), f"cannot be read ({error.strerror}); let the folder finish syncing")
    except DamagedError as error:
        return Doubt(str(path), str(error).removeprefix(f"{path}: "))


def read(project: Path) -> Log:
    found, seen, originals = Log([], {}, []), set[bytes](), dict[str, str]()
    for path in event_files(project):
        held = _event_in(path)
        if isinstance(held, Doubt):
            found.doubts.append(held)
            continue
        event, data = held
        own = match[0] if (match := _OUR_NAME.match(path.name)) else path.name
        if event.as_bytes() in seen:
            continue
        if own in originals:
            why = f"this copy differs from {originals[own]}; delete whichever is not right"
            found.doubts.append(Doubt(str(path), why))
            continue
        seen.add(event.as_bytes())
        originals[own], found.files[path.name] = path.name, data
        found.events.append(event)
    found.events.sort(key=lambda event: event.at)
    return found


def now() -> datetime.datetime:
    return datetime.datetime.now().astimezone()


def append(project: Path, event: Event) -> None:
    moment = event.at.astimezone(datetime.UTC)
    name = f"{moment:%Y%m%d-%H%M%S}-{event.kind}-{secrets.token_hex(4)}.json"
    write_whole(folder_of(project) / name, event.as_bytes())


def _seen_file(project: Path, digest: str) -> Path:
    return folder_of(project) / "signed" / f"{re.sub(r'[^0-9a-f]', '', digest)[:24]}.json"


def keep_seen(project: Path, digest: str, seen: Working) -> None:
    if not (path := _seen_file(project, digest)).exists():
        write_whole(path, seen.as_bytes())


def read_seen(project: Path, digest: str) -> Working | None:
    """A sheet as it was signed. It only narrows a comparison, so it may be missing or damaged."""
    path = _seen_file(project, digest)
    try:
        return Working.read(read_whole(path), path)
    except (OSError, DamagedError):
        return None
