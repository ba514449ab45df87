"""Reads a whole project file."""

from functools import cached_property
from typing import Annotated, Any, ClassVar

from pydantic import PlainValidator, ValidationInfo

from calcs.project import limits, own_types
from calcs.project.appendices import ReportOptions
from calcs.project.basis import NEEDS_CONCRETE, Basis, Heading
from calcs.project.building import Building
from calcs.project.concrete import KINDS, STRENGTH_KEYS, Kind
from calcs.project.features import place_a_void
from calcs.project.fields import Entry, Name, findings_of, listed
from calcs.project.findings import Findings, nearest, quoted, suggestion
from calcs.project.member_sheet import MemberSpec
from calcs.project.sheet import Built, SheetSpec, Surroundings
from calcs.project.subframe import SubframeSpec
from calcs.project.whole_building import BuildingSpec
from calcs.project.wind import Wind
from calcs.project.wind_sheets import CombinedSpec, LateralSpec, WindSpec
from calcs.project.yaml_tree import Mapping, Scalar

FORMAT = "1"
_ANALYSES: dict[str, type[SheetSpec]] = {
    "subframe": SubframeSpec,
    "wind": WindSpec,
    "lateral": LateralSpec,
    "combined": CombinedSpec,
    "building": BuildingSpec,
}


def sheet_types() -> dict[str, type[SheetSpec]]:
    # Members that stand alone have many keys to load, which a building should not wait for.
    from calcs.project import members

    return _ANALYSES | {
        "beam-section": members.BeamSectionSpec,
        "column-section": members.ColumnSectionSpec,
        "shear-wall": members.ShearWallSpec,
        "slab": members.SlabSpec,
        "pad-footing": members.PadSpec,
        "combined-footing": members.CombinedFootingSpec,
        "wall-footing": members.WallFootingSpec,
        "pile-cap": members.PileCapSpec,
        "stair": members.StairSpec,
    }


def _read_sheet(raw: Any, info: ValidationInfo) -> SheetSpec | None:
    findings = findings_of(info)
    if not isinstance(raw, Mapping):
        findings.error(raw.line, "a sheet needs keys; write '- {id: ..., type: subframe, ...}'")
        return None
    typed = raw.get(Scalar("type"))
    if not isinstance(typed, Scalar):
        findings.error(raw.line, f"the sheet has no 'type'; {suggestion('', sheet_types())}")
        return None
    if "." in typed:
        return _read_own_sheet(raw, typed, findings)
    known = _ANALYSES if typed.lower() in _ANALYSES else sheet_types()
    if typed.lower() not in known:
        findings.error(
            typed.line, f"type: {quoted(typed)} is not known; {suggestion(typed, known)}"
        )
    sheet_type = nearest(typed, known)
    if sheet_type is None:
        return None
    return _validated(known[sheet_type], raw, findings)


def _validated(model: type[SheetSpec], raw: Mapping, findings: Findings) -> SheetSpec:
    findings.sheet = str(raw.get(Scalar("id")))
    sheet = model.model_validate(raw, context=findings)
    findings.sheet = None
    return sheet


def _read_own_sheet(raw: Mapping, typed: Scalar, findings: Findings) -> SheetSpec | None:
    if own := own_types.find(typed.lower()):
        return _validated(own.spec, raw, findings)
    known = own_types.available()
    findings.error(
        typed.line,
        f"type: {quoted(typed)} is an engineer's own sheet, and its code is not loaded; if you "
        "trust that code, install its package or add --load FILE.py to the command"
        + f". Loaded: {', '.join(known)}"
        * bool(known),
    )
    return None


class ProjectFile(Entry):
    advice: ClassVar = {
        "format": f"start the file with 'format: {FORMAT}'",
        "void": place_a_void,
        **STRENGTH_KEYS,
    }

    format: Name
    project: Heading
    basis: Basis = Basis()
    building: Building | None = None
    wind: Wind | None = None
    sheets: Annotated[
        tuple[Annotated[SheetSpec, PlainValidator(_read_sheet)], ...],
        listed(limits.SHEETS, least=1),
    ] = (BuildingSpec.model_construct(type="building"),)
    report: ReportOptions = ReportOptions()

    @cached_property
    def whole(self) -> BuildingSpec | None:
        return next((sheet for sheet in self.sheets if isinstance(sheet, BuildingSpec)), None)

    def surroundings(self, built: Built | None) -> Surroundings:
        sheets = {sheet.id: sheet for sheet in self.sheets if sheet}
        return Surroundings(self.basis, self.building, built, self.wind, sheets, bool(self.whole))

    @property
    def whole_id(self) -> str:
        """That of the whole solution's sheet. A listed sheet keeps the name if it has it."""
        is_taken = any(spec.id == "whole" and spec is not self.whole for spec in self.sheets)
        return "building:whole" if is_taken else "whole"

    @property
    def whole_sways(self) -> bool:
        return bool(self.whole and self.building and not self.building.is_held)

    @property
    def has_plane_frames(self) -> bool:
        """Whether the wind on the whole building is also taken frame by frame, by hand."""
        return self.whole_sways and not (self.building and self.building.framing)

    @property
    def combines_wind(self) -> bool:
        return self.whole_sways or any(
            isinstance(sheet, CombinedSpec)
            or (isinstance(sheet, LateralSpec) and sheet.imperfections)
            for sheet in self.sheets
        )

    def designs(self, spec: SubframeSpec) -> bool:
        """Whether a listed sub-frame is carried on to its bars."""
        return bool(self.basis.concrete and spec.design and not (spec.in_building and self.whole))

    @cached_property
    def designed(self) -> list[Kind]:
        """The kinds of member that are designed."""
        found = {sheet.kind for sheet in self.sheets if isinstance(sheet, MemberSpec)}
        if any(isinstance(sheet, SubframeSpec) and self.designs(sheet) for sheet in self.sheets):
            found.add("beam")
        if self.whole and self.building:
            found.update(KINDS if self.building.footings else KINDS[:3])
        return [kind for kind in KINDS if kind in found and self.basis.concrete]

    def _check_design(self, findings: Findings) -> None:
        if self.building and not (self.basis.concrete and self.whole):
            whole_only = "is for the whole building; add a sheet of type: building, or remove it"
            reason = whole_only if self.basis.concrete else NEEDS_CONCRETE
            self.building.refuse(findings, ["reinforcement", "footings"], reason)
        if self.basis.concrete and not self.designed:
            findings.warn(self.basis.line("concrete"), "no sheet has a member to design")

    def check(self, findings: Findings) -> None:
        self._check_design(findings)
        sheets = list(filter(None, self.sheets))
        findings.require_distinct("the sheet id", ((s.line("id"), s.id) for s in sheets))
        for again in [sheet for sheet in sheets if isinstance(sheet, BuildingSpec)][1:]:
            findings.error(again.line("type"), "the building is listed already; remove this sheet")
        if self.basis.combination == "ec0-6.10" and (
            self.basis.wind_combinations or not self.combines_wind
        ):
            self.basis.overrides.refuse(
                findings, ["psi_0"], "is in no combination used here; remove it"
            )
        for sheet in sheets:
            if ":" in sheet.id:
                findings.error(
                    sheet.line("id"),
                    "':' marks the sheets that are added for you; use '-' in an id",
                )

    def check_references(self, around: Surroundings, findings: Findings) -> None:
        """Once the building has been set out, if it could be."""
        if self.wind and not around.bodies:
            findings.warn(self.line("wind"), "no sheet uses the wind; add one of type: wind")
        for sheet in filter(None, self.sheets):
            sheet.check_references(around, findings)
