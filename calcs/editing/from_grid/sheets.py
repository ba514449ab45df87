"""The listed sheets of a grid building, as a framing plan can have them."""

from collections.abc import Sequence
from itertools import pairwise

from calcs.editing.from_grid.levels import Level, Run
from calcs.editing.from_grid.writing import Keys, Notes, named, only, without
from calcs.project.building import Building
from calcs.project.whole_building import OWN_IDS


def _is(sheet: Keys, *types: str) -> bool:
    return sheet["type"].lower() in types


def _name(typed: str) -> str:
    return " ".join(typed.split())


def convert_sheets(file: Keys, building: Building, levels: Sequence[Level], notes: Notes) -> Keys:
    listed = file.get("sheets") or []
    has_whole = not listed or any(_is(sheet, "building") for sheet in listed)
    if has_whole and not building.is_held:
        notes.change(
            "The plane frames under wind are a check that only a grid has, so their sheets go. "
            "The whole solution takes the wind, as it did before."
        )
    if not listed:
        return file
    sheets, lost = [], []
    for sheet in listed:
        if _is(sheet, "building"):
            sheets.append(_whole(sheet, notes))
        elif _is(sheet, "lateral", "combined") and "frame" in sheet:
            lost.append(sheet["id"])
        elif _is(sheet, "subframe") and "frame" in sheet:
            sheets += _sub_frame(sheet, levels, notes)
        else:
            sheets.append(sheet)
    if lost:
        notes.refuse(
            f"Only a grid has plane frames under wind. Remove {named('sheet', lost)}, or keep the "
            "building as a grid."
        )
    needs_whole = not sheets or any(_is(s, "subframe") and "frame" in s for s in sheets)
    if needs_whole and not has_whole:
        return _with_whole(file, sheets, building, notes)
    return file | {"sheets": sheets}


def _whole(sheet: Keys, notes: Notes) -> Keys:
    if (method := sheet.get("lateral", "stiffness").lower()) != "stiffness":
        notes.refuse(
            f"The {method} method for wind needs the plane frames of a grid. Remove 'lateral' "
            "from the building's sheet, or keep the building as a grid."
        )
    dropped = only(sheet, "lateral", "sharing", "wind_share")
    for key in dropped:
        notes.change(f"'{key}' is removed, as it is only for the plane frames of a grid.")
    return without(sheet, *dropped)


def _sub_frame(sheet: Keys, levels: Sequence[Level], notes: Notes) -> list[Keys]:
    """None, if its beam is no longer one sub-frame."""
    line, at = _name(sheet["frame"]), _name(sheet["level"])
    level = next(level for level in levels if at in level.names)
    runs = [run for run in level.every_run if run.beam.name == line]
    if len(runs) != 1:
        notes.refuse(
            f"Sheet {sheet['id']} is for all of line {line}, whose size changes along it at level "
            f"{at}, so it would be several sub-frames. Give it one size, or remove the sheet."
        )
        return []
    spans, found = _new_spans(runs[0]), sheet | {"frame": runs[0].name}
    if "span" in sheet:
        found["span"] = spans.get(_name(sheet["span"]), sheet["span"])
    if cases := sheet.get("cases"):
        is_list = isinstance(cases, list)
        found["cases"] = [_case(c, spans) for c in cases] if is_list else _case(cases, spans)
    return [found]


def _new_spans(run: Run) -> dict[str, str]:
    """A framing plan names a span after its columns."""
    joints = zip(run.beam.labels, run.beam.joints, strict=True)
    ends = [(label, joint.column or label) for label, joint in joints if label]
    return {f"{a}-{b}": f"{new_a}-{new_b}" for (a, new_a), (b, new_b) in pairwise(ends)}


def _case(case: str, spans: dict[str, str]) -> str:
    span, colon, pattern = case.rpartition(":")
    return spans.get(span, span) + colon + pattern


def _with_whole(file: Keys, sheets: Sequence[Keys], building: Building, notes: Notes) -> Keys:
    """A framing plan's sub-frames take their loads from the whole building."""
    why = "A framing plan's sub-frames need the whole building"
    notes.change(f"{why}, so it is now calculated too, and its sheets come first.")
    if not building.given("bracing"):
        file = file | {"building": file["building"] | {"bracing": "braced"}}
        notes.change("The building is taken as braced. Change 'bracing' if it is not.")
    elif not building.is_held and "wind" not in file:
        notes.refuse(f"{why}, and an unbraced one needs its wind. Add 'wind'.")
    kept: list[Keys] = [{"type": "building"}]
    for sheet in sheets:
        if sheet["id"] in (*OWN_IDS, "building"):
            notes.refuse(f"{why}, which has a sheet '{sheet['id']}'. Give yours another id.")
        elif _is(sheet, "subframe") and "frame" in sheet:
            if sheet.get("bars"):
                notes.refuse(
                    f"{why}, whose bars are given under 'reinforcement'. Add a sheet of type: "
                    f"building, and move the bars of sheet {sheet['id']} there."
                )
            kept.append(without(sheet, "design", "bars"))
        else:
            kept.append(sheet)
    if "concrete" in (file.get("basis") or {}):
        notes.change("Every member is now designed, and a listed sub-frame has no bars of its own.")
    return file | {"sheets": kept}
