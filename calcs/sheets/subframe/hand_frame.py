"""One sub-frame set up for moment distribution: its factors, and its solution for any pattern."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from calcs.analysis.hand.distribution import Distribution, End, Table
from calcs.analysis.hand.envelope import Case, ColumnMoments
from calcs.analysis.hand.patterns import Pattern
from calcs.analysis.hand.span import Span
from calcs.analysis.model import Side, SubFrame
from calcs.codes import mechanics
from calcs.frozen import frozen
from calcs.record.blocks import Cell, Head
from calcs.record.text import sym
from calcs.record.values import Value
from calcs.record.writer import SheetWriter
from calcs.sheets.subframe.design_loads import DesignLoads
from calcs.sheets.subframe.fixed_ends import LoadedBeam
from calcs.sheets.subframe.members import Stiffnesses
from calcs.sheets.subframe.parts import Part


class MemberEnd(NamedTuple):
    """A beam's end or a column's, numbered within its part."""

    joint: int
    span: int = -1
    side: Side | None = None

    @property
    def end(self) -> int:
        return self.joint - self.span

    def name(self, frame: SubFrame) -> str:
        return self.side or frame.end_name(self.span, self.end)


def member_ends(frame: SubFrame) -> Iterator[MemberEnd]:
    """In the order of a distribution table's columns."""
    for number, joint in enumerate(frame.joints):
        if number:
            yield MemberEnd(number, number - 1)
        yield from (MemberEnd(number, side=side) for side in joint.columns)
        if number < len(frame.beams):
            yield MemberEnd(number, number)


@frozen
class Run:
    """One part solved for one pattern."""

    hand: "HandFrame"
    beam: LoadedBeam
    pattern: Pattern
    table: Distribution
    converged: bool
    elastic: Case
    """Every member of the part, before any redistribution."""
    whole: Case
    """The same, after it."""

    @property
    def part(self) -> Part:
        return self.hand.part

    @property
    def name(self) -> str:
        return self.whole.name

    def loads(self, span: int) -> DesignLoads:
        return self.beam.loading.of(span, self.pattern[span - self.part.first])

    def given(self, case: Case) -> Case:
        """Only what the method gives."""
        if self.part.gives_reactions and len(self.part.spans) == len(case.spans):
            return case
        spans = {span: case.spans[span] for span in self.part.spans}
        columns = {k: m for k, m in case.columns.items() if k[0] in self.part.column_joints}
        return Case(case.name, spans, columns, case.supports if self.part.gives_reactions else ())


class HandFrame:
    def __init__(
        self, sheet: SheetWriter, part: Part, stiffnesses: Stiffnesses, release_pins: bool
    ) -> None:
        self.part = part
        self.frame = frame = part.frame
        self.members = list(member_ends(frame))
        resisting = [m for m in self.members if m.side or not any(frame.free_ends(m.span))]
        self.pins = {
            number
            for number, joint in enumerate(frame.joints)
            if release_pins
            and joint.support == "held"
            and not joint.columns
            and sum(member.joint == number for member in resisting) == 1
        }
        turning = [
            member
            for member in resisting
            if frame.joints[member.joint].support == "held" and member.joint not in self.pins
        ]
        self.stiffness = {m: self._stiffness(sheet, m, stiffnesses) for m in turning}
        self.totals: dict[int, Value] = {}
        self.factors: dict[MemberEnd, Value] = {}
        for joint in dict.fromkeys(member.joint for member in turning):
            self._share(sheet, joint, [member for member in turning if member.joint == joint])
        self.ends = [self._end(member, member in resisting) for member in self.members]

    @property
    def is_simple_span(self) -> bool:
        return len(self.pins) == len(self.frame.joints) == 2

    def _far_end_is_pinned(self, member: MemberEnd) -> bool:
        if member.side:
            return self.frame.joints[member.joint].columns[member.side].pinned
        return member.span + 1 - member.end in self.pins

    def allowance(self, member: MemberEnd) -> str:
        if self._far_end_is_pinned(member):
            return "¾"
        return "½" if not member.side and self.frame.beams[member.span].halved else ""

    def _stiffness(self, sheet: SheetWriter, member: MemberEnd, found: Stiffnesses) -> Value:
        first, name = self.part.first, member.name(self.frame)
        if member.side:
            K = found.columns[first + member.joint, member.side]
            what = f"column {name} {self.frame.joints[member.joint].name}"
        else:
            K, what = found.beams[first + member.span], f"beam {name}"
        if not (allowance := self.allowance(member)):
            return K.named(f"K_{name}")
        formula, why = {
            "¾": (mechanics.far_end_pinned, "whose far end is pinned and takes no carry-over"),
            "½": (mechanics.half_stiffness, "halved, as its far end is taken to be fixed"),
        }[allowance]
        with sheet.like("allowance", allowance):
            return sheet.step(f"Stiffness of {what}, {why}", formula, K, symbol=f"K_{name}")

    def _share(self, sheet: SheetWriter, joint: int, members: list[MemberEnd]) -> None:
        name = self.frame.joints[joint].name
        with sheet.like("joint", len(members) > 1):
            parts = [self.stiffness[member] for member in members]
            self.totals[joint] = sheet.total(f"Stiffness of joint {name}", "ΣK", parts)
        for member in members:
            with sheet.like("factor") if self.part.spans else sheet.at("full"):
                self.factors[member] = sheet.step(
                    f"Distribution factor at {name}, {member.name(self.frame)}",
                    mechanics.distribution_factor,
                    self.stiffness[member],
                    self.totals[joint],
                )

    def _end(self, member: MemberEnd, resists: bool) -> End:
        other = MemberEnd(member.span + 1 - member.end, member.span)
        return End(
            member.joint,
            self.factors[member].magnitude if member in self.factors else 0.0,
            carries=resists and not self._far_end_is_pinned(member),
            partner=None if member.side else self.members.index(other),
            released=resists and member.joint in self.pins,
        )

    def heads(self) -> list[Head]:
        return [
            Head(member.name(self.frame), group=self.frame.joints[member.joint].name, numeric=True)
            for member in self.members
        ]

    def factor_cells(self) -> list[Cell]:
        def word(member: MemberEnd, end: End) -> str | None:
            if self.frame.joints[member.joint].support == "fixed":
                return "fixed"
            return "pin" if end.released else None

        return [
            self.factors.get(member) or word(member, end)
            for member, end in zip(self.members, self.ends, strict=True)
        ]

    def write_factors(self, sheet: SheetWriter) -> None:
        if not self.factors:
            sheet.note(
                "The beam is statically determinate: no joint has a moment to share."
                if self.pins
                else "No joint can turn, so the fixed-end moments are final."
            )
            return
        firsts = {member.joint: member for member in reversed(self.stiffness)}
        rows: list[list[Cell]] = [
            [f"{sym('K')}, 10⁶ mm³", *(self.stiffness.get(member) for member in self.members)],
            [
                f"Σ{sym('K')}",
                *(self.totals[m.joint] if m in firsts.values() else None for m in self.members),
            ],
            ["DF", *self.factor_cells()],
        ]
        allowances = [self.allowance(m) if m in self.stiffness else "" for m in self.members]
        if any(allowances):
            rows.insert(0, [f"Part of {sym('I')}/{sym('L')}", *allowances])
        sheet.table("Distribution factors", ["", *self.heads()], rows, strong=[-1])

    @cached_property
    def _table(self) -> Table:
        return Table(self.ends)

    @cached_property
    def _beam_ends(self) -> list[tuple[int, int]]:
        """Each span's two columns of the table."""
        column = {member: number for number, member in enumerate(self.members)}
        spans = range(len(self.frame.beams))
        return [(column[MemberEnd(i, i)], column[MemberEnd(i + 1, i)]) for i in spans]

    def solve(self, beam: LoadedBeam, pattern: Pattern, name: str, balances: int | None) -> Run:
        first = self.part.first
        fixed = [0.0] * len(self.members)
        for i, (left, right) in enumerate(self._beam_ends):
            fixed[left], fixed[right] = beam.fixed_ends[first + i, pattern[i]]
        table = self._table.distribute(fixed, balances)
        near, far = table.final.tolist(), table.far.tolist()
        spans = {
            first + i: Span(
                self.frame.beams[i].length,
                beam.loading.of(first + i, pattern[i]).loads,
                (near[left], near[right]),
                self.frame.free_ends(i),
            )
            for i, (left, right) in enumerate(self._beam_ends)
        }
        columns = {
            (first + m.joint, m.side): ColumnMoments(near[i], far[i])
            for i, m in enumerate(self.members)
            if m.side
        }
        supports = [first + i for i, j in enumerate(self.frame.joints) if j.support != "free"]
        case = Case(beam.loading.prefix + name, spans, columns, tuple(supports), beam.loading.name)
        return Run(self, beam, pattern, table, balances is None, case, case)
