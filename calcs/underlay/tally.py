"""Counts what was left out or assumed, for the user to check."""

from calcs.structure.geometry import XY, written


class Tally:
    def __init__(self) -> None:
        self._places: dict[str, list[XY]] = {}

    def add(self, sentence: str, at: XY) -> None:
        """The sentence has `{n}` for the count and `{s}` for a plural, and no full stop."""
        self._places.setdefault(sentence, []).append(at)

    def sentences(self) -> list[str]:
        said = []
        for sentence, places in self._places.items():
            plural, where = ("", "at") if len(places) == 1 else ("s", "the first at")
            counted = sentence.format(n=len(places), s=plural)
            said.append(f"{counted}, {where} {written(min(places))}.")
        return said
