"""The checks that fail, gathered under the member that each is about."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calcs.record.addresses import member_in
from calcs.record.blocks import Check, Record, Sheet


class Failing(NamedTuple):
    member: str
    """Empty for a sheet's own checks."""
    checks: Sequence[tuple[str, Check]]
    """Each with its name, less the member's."""

    @property
    def advice(self) -> str:
        return " ".join(dict.fromkeys(check.advice for _, check in self.checks))


def named(check: Check, sheet: Sheet) -> tuple[str, str]:
    """Its member, and the rest of its name."""
    if not (called := sheet.called.get(member_in(check.address))):
        return "", check.name
    return called.name, check.name.removeprefix(called.on_its_sheet).lstrip(",: ")


def by_member(record: Record) -> list[Failing]:
    found: list[Failing] = []
    for sheet in record.sections:
        members: dict[str, list[tuple[str, Check]]] = {}
        for check in sheet.failures:
            member, name = named(check, sheet)
            if member:
                members.setdefault(member, []).append((name, check))
            else:
                found.append(Failing("", [(name, check)]))
        found += [Failing(*each) for each in members.items()]
    return found


class Caution(NamedTuple):
    text: str
    places: list[tuple[str, list[str]]]
    """What each is said of, if there are several, with the addresses at which it is printed."""


def cautions(warnings: Mapping[str, list[str]]) -> list[Caution]:
    """Warnings that say the same of different things are one."""
    said: dict[str, list[tuple[str, list[str]]]] = {}
    for text, addresses in warnings.items():
        subject, verb, rest = text.partition(" is ")
        is_named = verb and ". " not in subject and ":" not in subject
        said.setdefault(verb + rest if is_named else text, []).append(
            (subject if is_named else "", addresses)
        )
    return [
        Caution(f"Each of these{rest}", places)
        if places[1:]
        else Caution(places[0][0] + rest, [("", places[0][1])])
        for rest, places in said.items()
    ]
