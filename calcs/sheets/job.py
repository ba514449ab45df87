"""What the sheets of one project share."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, TypeVar

from calcs.analysis.layouts import Layouts
from calcs.loading.factors import StatedBasis
from calcs.project.building import Building
from calcs.project.reader import ProjectFile
from calcs.project.sheet import SheetSpec
from calcs.reading import Project
from calcs.record.blocks import Detail
from calcs.record.values import Value
from calcs.record.writer import SheetWriter
from calcs.structure.model import Structure
from calcs.structure.spans import Layout, Place

T = TypeVar("T")
Purpose = Literal["print", "results", "verdict"]
"""Short of print there are no figures or tables. A verdict has every check, warning and headline,
but not the results of each case."""


@dataclass
class Job:
    project: Project
    basis: StatedBasis
    write: Callable[[SheetSpec, "Job"], object]
    reactions_of: Callable[[Place, "Job"], Mapping[int, tuple[Value, Value]]]
    """A continuous beam's loads wait on the analysis of the beams that it carries."""
    detail: Detail
    purpose: Purpose
    on_sheet: Callable[[str], None]
    chapter: str = ""
    lead: Place | None = None
    """In a whole building, the most heavily bent run of beams, which is worked in full."""
    leaders: frozenset[Place] = frozenset()
    """That of each group, whose distribution is printed."""
    sheets: list[SheetWriter] = field(default_factory=list)
    _shared: dict[Hashable, Any] = field(default_factory=dict)

    @property
    def file(self) -> ProjectFile:
        return self.project.file

    @property
    def building(self) -> Building:
        assert self.file.building is not None
        return self.file.building

    @property
    def layouts(self) -> Layouts:
        assert self.project.layouts is not None
        return self.project.layouts

    @property
    def structure(self) -> Structure:
        return self.layouts.structure

    def layout(self, level: str) -> Layout:
        return self.layouts.at(level)

    @cached_property
    def like_levels(self) -> dict[Layout, list[str]]:
        found: dict[Layout, list[str]] = {}
        for level in self.building.levels:
            found.setdefault(self.layout(level), []).append(level)
        return found

    def new_sheet(self, sheet_id: str, title: str, family: str = "") -> SheetWriter:
        """Sheets print in the order in which they are begun.

        Those of one family print the first working of each kind once between them.
        """
        sheet = SheetWriter(
            sheet_id,
            title,
            self.detail,
            for_print=self.purpose == "print",
            is_traced=self.purpose != "verdict",
            chapter=self.chapter,
            worked=self.once(("family", family), set) if family else None,
        )
        self.sheets.append(sheet)
        self.on_sheet(title)
        for owner, problem in self.project.warnings:
            if owner == sheet_id:
                sheet.warn(self.project.located(problem))
        return sheet

    def sheet(self, sheet_id: str) -> SheetWriter:
        """One that has been begun, to add to."""
        return next(sheet for sheet in self.sheets if sheet.id == sheet_id)

    def written(self, sheet_id: str) -> Any:
        """What one of the project's sheets hands on. It is written now if it has not been."""
        spec = next(spec for spec in self.file.sheets if spec.id == sheet_id)
        return self.once(("sheet", sheet_id), lambda: self.write(spec, self))

    def once_if_untraced(self, sheet: SheetWriter, key: Hashable, make: Callable[[], T]) -> T:
        """For steps that like sheets repeat, and that make no check."""
        return make() if sheet.is_traced else self.once(key, make)

    def once(self, key: Hashable, make: Callable[[], T]) -> T:
        """Work that several sheets need is done, and printed, the first time only."""
        if key not in self._shared:
            self._shared[key] = make()
        result: T = self._shared[key]
        return result
