"""Results that an earlier version gave, and that have since been corrected."""

import re
from collections.abc import Callable
from typing import NamedTuple

from calcs.archive.changes import Change
from calcs.project.member_sheet import MemberSpec
from calcs.project.reader import ProjectFile


class Correction(NamedTuple):
    version: str
    """The first that has it."""
    changes: Callable[[ProjectFile, str], bool]
    """Whether it changes the results or the checks of the sheet with that id."""
    reason: str


_OF_A_BUILDING = (
    r"(building:)?whole|wind-[xy]|(sharing|lateral|combined):.+|takedown|foundations"
    r"|(beam|column)-schedule|design:.+"
)


def _is_of_a_building(file: ProjectFile, sheet: str) -> bool:
    return bool(file.whole and re.fullmatch(_OF_A_BUILDING, sheet))


def _has_bars(file: ProjectFile, sheet: str) -> bool:
    members = (spec.id for spec in file.sheets if isinstance(spec, MemberSpec))
    return sheet.startswith("bars:") or sheet in members


CORRECTIONS = (
    Correction(
        "0.4.0",
        _is_of_a_building,
        "a building is now also solved whole, with column shortening, twist, second-order effects "
        "and its own frequency, and is designed for the worse of that and its sub-frames",
    ),
    Correction(
        "0.4.0",
        _has_bars,
        "all bars are checked for fit, laps and anchorage, and columns for shear; a constant "
        "moment's second-order effect and bearing past the middle third are greater; and bars are "
        "chosen from fewer arrangements",
    ),
)


def _numbers(version: str) -> list[int]:
    return [int(part) for part in re.findall(r"[0-9]{1,6}", version)[:3]]


def correction_of(change: Change, file: ProjectFile, version: str) -> Correction | None:
    """That which explains a change in a project's results since a version."""
    sheet = change.path.partition(" > ")[0]
    later = (each for each in CORRECTIONS if _numbers(each.version) > _numbers(version))
    return next((each for each in later if each.changes(file, sheet)), None)
