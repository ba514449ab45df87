"""What the sheets of members that stand alone have in common."""

from typing import ClassVar, Literal

from calcs.project.concrete import (
    STRENGTH_KEYS,
    Cover,
    Kind,
)
from calcs.project.findings import Findings
from calcs.project.sheet import SheetSpec, Surroundings

System = Literal["simple", "end", "interior", "cantilever"]
Spanning = Literal["two-way", "one-way", "cantilever"]


class MemberSpec(SheetSpec):
    kind: ClassVar[Kind]
    advice: ClassVar = STRENGTH_KEYS

    cover: Cover | None = None

    def check_references(self, around: Surroundings, findings: Findings) -> None:
        if not around.basis.given("concrete"):
            findings.error(
                self.line("type"), "design needs the concrete; add 'concrete: C30/37' under 'basis'"
            )
