"""Results that an earlier version gave, and that have since been corrected."""

import re
from typing import NamedTuple

from calcs.archive.changes import Change


class Correction(NamedTuple):
    version: str
    """The first that has it."""
    sheets: str
    """A pattern for the ids of those whose results or checks it changes."""
    reason: str


CORRECTIONS = (
    Correction(
        "0.4.0",
        r"(building:)?whole|wind-[xy]|(sharing|lateral|combined):.+|takedown|foundations"
        r"|(beam|column)-schedule|design:.+",
        "a building is now also solved whole, with column shortening, twist, second-order effects "
        "and its own frequency, and is designed for the worse of that and its sub-frames",
    ),
)


def _numbers(version: str) -> list[int]:
    return [int(part) for part in re.findall(r"[0-9]{1,6}", version)[:3]]


def correction_of(change: Change, version: str) -> Correction | None:
    """That which explains a change in a whole building's results since a version."""
    sheet = change.path.partition(" > ")[0]
    later = (each for each in CORRECTIONS if _numbers(each.version) > _numbers(version))
    return next((each for each in later if re.fullmatch(each.sheets, sheet)), None)
