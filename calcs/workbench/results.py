"""A calculation's verdict, and how each member of its building has fared."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from calcs.errors import CalcsError
from calcs.record.addresses import member_in
from calcs.record.blocks import Check, Record, Sheet
from calcs.record.text import plain
from calcs.render import failures
from calcs.render import results as words
from calcs.workbench.snapshots import token

if TYPE_CHECKING:
    from calcs.sheets.building.solved import Solved
    from calcs.sheets.design.outcomes import Outcome

Data = dict[str, Any]


def title_of(each: "Outcome") -> str:
    name = each.name.replace("base ", "foundation ", 1) if each.kind == "foundation" else each.name
    place = {"column": "below", "wall": "below", "stair": "up to"}.get(each.kind, "at")
    return (
        name[0].upper() + name[1:] + f", {place} level {each.level}" * (each.kind != "foundation")
    )


def _said(name: str, check: Check) -> Data:
    return {
        "text": plain(f"{name[:1].upper()}{name[1:]}: {check.value} against {check.limit}"),
        "advice": plain(check.advice),
    }


class Results:
    def __init__(self, record: Record, solved: "Solved | None") -> None:
        self.id, self.record, self.solved = token(), record, solved

    @property
    def verdict(self) -> Data:
        return {
            "id": self.id,
            "passed": self.record.passed,
            "text": words.verdict(self.record, brief=True),
            "warnings": len(words.grouped_warnings(self.record)),
            "hasMembers": bool(self.solved),
        }

    @cached_property
    def members(self) -> list["Outcome"]:
        if not self.solved:
            return []
        from calcs.sheets.design.outcomes import outcomes

        return outcomes(self.solved.columns.layouts, self.solved.designed)

    def member(self, number: str | int) -> "Outcome":
        if not (str(number).isdecimal() and int(number) < len(self.members)):
            raise CalcsError("that member is no longer in the project")
        return self.members[int(number)]

    @cached_property
    def _numbers(self) -> dict[tuple[str, str], int]:
        return {(each.name, each.level): number for number, each in enumerate(self.members)}

    def about(self, sheet: Sheet, address: str) -> list[int]:
        """The members that a step is about."""
        if called := sheet.called.get(member_in(address)):
            return [self._numbers[each] for each in called.alike if each in self._numbers]
        stairs = ((n, each) for n, each in enumerate(self.members) if each.kind == "stair")
        return [number for number, each in stairs if each.designed.sheet == sheet.id]

    def _failed(self) -> Iterator[tuple[Sheet, Check, list[int]]]:
        for sheet in self.record.sections:
            for check in (check for check in sheet.checks if not check.passed):
                about = self.about(sheet, check.address)
                # A stair's sheet has its flights and its landing's beam.
                failing = [number for number in about if self.members[number].failures]
                yield sheet, check, failing or about

    @cached_property
    def overview(self) -> Data:
        """Failures come from the record, so that the plan cannot pass what the report fails."""
        own: dict[int, list[Data]] = {}
        others = []
        for sheet, check, about in self._failed():
            said = _said(failures.named(check, sheet)[1], check)
            others += [] if about else [said | {"sheet": sheet.id, "title": sheet.title}]
            for number in about:
                own.setdefault(number, []).append(said)
        members = [
            {
                "id": number,
                "kind": each.kind,
                "title": title_of(each),
                "level": each.level,
                "points": each.points,
                "width": each.part.section.b if each.kind == "beam" else 0,
                "used": round(each.used, 2) if each.designed and math.isfinite(each.used) else None,
                "failures": own.get(number, []),
            }
            for number, each in enumerate(self.members)
        ]
        storeys = self.solved.columns.layouts.structure.storeys if self.solved else ()
        heights = {each.level: [round(each.z - each.height, 6), each.z] for each in storeys}
        return {"id": self.id, "members": members, "others": others, "heights": heights}
