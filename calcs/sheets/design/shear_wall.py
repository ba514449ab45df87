"""The sheet of one storey of a shear wall that stands alone."""

from calcs.analysis.column_cases import ColumnCase, Ends
from calcs.analysis.walls import Spread, WallCase
from calcs.design.materials import Materials
from calcs.design.walls.bars import Given, design_wall
from calcs.design.walls.section import Wall
from calcs.project.fields import default_mark
from calcs.project.members import ShearWallSpec
from calcs.record.values import given, millimetres
from calcs.record.writer import SheetWriter
from calcs.sheets.design import sketches, tabulate, wall_tables


def _state(sheet: SheetWriter, spec: ShearWallSpec, mat: Materials) -> tuple[Wall, WallCase]:
    cover = mat.cover_of(spec, sheet)
    mat.state(sheet, cover)
    L = sheet.given("Length", millimetres(spec.length, "L"))
    t = sheet.given("Thickness", millimetres(spec.thickness, "t"))
    H = sheet.given("Height of the storey", millimetres(spec.height, "H"))
    label = "Effective height across its plane" + " (default: the same)" * (
        not spec.effective_height
    )
    l_0 = sheet.given(label, millimetres(spec.effective_height or spec.height, "l_0"))
    N = sheet.given("Design axial load", given("N_Ed", spec.axial, "kN"))
    sheet.given("Design moment in its plane", given("M_Ed", spec.moment, "kNm"))
    sheet.given("Design shear in its plane", given("V_Ed", spec.shear, "kN"))
    for end, moment in zip(Ends._fields, spec.end_moments, strict=True):
        label = f"Moment across its plane on its whole length, at the {end}"
        sheet.given(label + default_mark(spec, "end_moments"), given(f"M_{end}", moment, "kNm"))
    sheet.note(
        "Floors hold its top and its foot across its plane. Any sway of the building must be in "
        "these forces already. Only this one case is checked, so give the case with the least "
        "axial load a sheet of its own."
    )
    wall_tables.describe(sheet)
    across = Ends(*(moment / spec.length for moment in spec.end_moments))
    whence = Spread(max(spec.end_moments, key=abs), 1, spec.length) if any(across) else None
    axial = ColumnCase("As given", N.magnitude, ([], []), source=N.address)
    case = WallCase(
        axial, abs(spec.moment), abs(spec.shear), across, abs(across.top - across.foot), whence
    )
    return Wall(L, t, H, l_0, cover), case


def write_shear_wall(spec: ShearWallSpec, sheet: SheetWriter, mat: Materials) -> None:
    sheet.heading("Wall and forces")
    with sheet.at("summary"):
        wall, case = _state(sheet, spec, mat)
        designed = design_wall(mat, wall, [case], Given(spec.vertical, spec.horizontal))
        if (cover := designed.section.found.wall.cover) != wall.cover:
            sheet.given("For fire, the cover is raised to", cover)
    sheet.heading("Section")
    designed.section.working(sheet)
    sheet.heading("Axial load and bending")
    designed.governing.working(sheet)
    for title, trial in wall_tables.parts(designed):
        sheet.heading(title.capitalize())
        trial.working(sheet)
    sheet.heading("Reinforcement")
    vertical, horizontal = designed.mesh
    with sheet.at("summary"):
        sheet.note(
            f"Use {vertical} upright and {horizontal} across, in each face.",
            outputs=[f"{vertical}\n{horizontal} across"],
        )
        sketches.draw(sheet, "One end, in plan", [wall_tables.cut("", designed)], (100, 40))
    tabulate.conclude(sheet, wall_tables.results(designed), designed.trials, mat.target)
