"""The errors that users meet. They are public through `calcs`."""

from collections.abc import Iterable
from dataclasses import dataclass


class CalcsError(Exception):
    """The input or the call is wrong, and nothing was written. The message says what to do."""


@dataclass(frozen=True)
class Problem:
    """One thing wrong with an input file."""

    file: str
    line: int
    message: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.message}"


class InputError(CalcsError):
    """A project file cannot be calculated. `problems` holds every reason, in line order."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(sorted(dict.fromkeys(problems), key=lambda p: (p.file, p.line)))
        super().__init__("\n".join(map(str, self.problems)))


class OutputError(CalcsError):
    """A report could not be written. Any earlier file of that name is untouched."""


class FailedError(CalcsError):
    """Internal. What was asked is refused because a check has failed."""
