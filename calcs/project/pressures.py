"""Wind pressures by level, typed in the project file or read from a spreadsheet's CSV."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from calcs.errors import InputError
from calcs.project import measures
from calcs.project.findings import Findings, quoted
from calcs.project.own_files import own_file
from calcs.project.text_file import read_text
from calcs.project.wind import USUAL_PRESSURE, Body, Wind
from calcs.record.values import Typed

_FACES = ("net", "windward", "leeward")
_HEADINGS = {
    "level": r"(levels?|storeys?|floors?|aras)( name)?",
    "direction": r"(wind )?dir(ection)?",
    "net": r"net( pressures?)?|(wind )?pressures?|p net",
    "windward": r"windward( pressures?)?",
    "leeward": r"leeward( pressures?)?",
}


class GivenPressure(NamedTuple):
    """In kN/m². Either `net`, or both faces."""

    line: int
    level: str
    direction: str | None
    net: float | None
    windward: float | None
    leeward: float | None


def for_body(pressures: Sequence[GivenPressure], body: Body) -> dict[str, GivenPressure]:
    return {row.level: row for row in pressures if row.direction in (None, body.direction)}


def read_pressures(
    folder: Path, wind: Wind, bodies: Sequence[Body], findings: Findings
) -> tuple[GivenPressure, ...]:
    errors_before = len(findings.errors)
    rows = [
        GivenPressure(p.line(), p.level, p.direction, p.net, p.windward, p.leeward)
        for p in wind.pressures
    ]
    key, source = "pressures", findings
    if wind.pressures_file:
        key = "pressures_file"
        path = own_file(folder, wind.pressures_file, wind.line(key), findings)
        if path is None:
            return ()
        source = findings.about(folder / wind.pressures_file)
        try:
            rows = list(_read_csv(read_text(path, source), wind.pressures_file, source))
        except InputError:
            return ()  # It is among the findings, with whatever else is wrong.
    _check_rows(rows, [name for body in bodies for name, _ in body.levels], source)
    for body in bodies if len(findings.errors) == errors_before and wind.given(key) else ():
        if missing := [name for name, _ in body.levels if name not in for_body(rows, body)]:
            way = f" for wind along {body.direction}" if body.direction else " without a direction"
            findings.error(
                wind.line(key),
                f"level {', '.join(missing)} has no pressure{way}; give every level one"
                + ", or give the sheet a direction" * (not body.direction),
            )
    return tuple(rows)


def _check_rows(rows: Sequence[GivenPressure], levels: Sequence[str], findings: Findings) -> None:
    seen: set[tuple[str, str]] = set()
    for row in rows:
        findings.require_known(row.line, "level", row.level, dict.fromkeys(levels))
        places = {(row.level, direction) for direction in row.direction or "xy"}
        if places & seen:
            findings.error(
                row.line, f"level {quoted(row.level)} has a pressure already; keep only one"
            )
        seen |= places
        faces = [face for face in _FACES if getattr(row, face) is not None]
        if faces == list(_FACES) and row.net and row.windward and row.leeward:
            if abs(row.windward - row.leeward - row.net) > 0.02 * abs(row.net):
                findings.error(row.line, "net is not windward less leeward; correct or remove it")
        elif faces not in (["net"], ["windward", "leeward"], list(_FACES)):
            findings.error(
                row.line, "the pressure is not complete; give net, or windward and leeward"
            )
        if (row.leeward or 0) > 0 or (row.windward or 0) < 0 or (row.net or 0) < 0:
            findings.error(
                row.line,
                "a sign is wrong; write net and windward positive, and leeward suction negative",
            )


def _split_heading(cell: str) -> tuple[str, str]:
    """`Net pressure (kPa)` gives its column's key and its unit."""
    text = " ".join(unicodedata.normalize("NFKC", cell).replace("_", " ").split())
    for key, pattern in _HEADINGS.items():
        match = re.fullmatch(
            rf"(?i)(?:{pattern})(?:\b[ ,/:]*(?:in )?[(\[]?(?P<unit>[^()\[\]]*)[)\]]?)?", text
        )
        if match and (not match["unit"] or (key in _FACES and _is_pressure_unit(match["unit"]))):
            return key, match["unit"] or ""
    return "", ""


def _is_pressure_unit(text: str) -> bool:
    try:
        return bool(measures.read_measure(f"1 {text}", measures.PRESSURE))
    except measures.UnreadableError:
        return False


def _table(text: str, findings: Findings) -> list[tuple[int, list[str]]]:
    """The rows from the heading on, under whichever separator gives a heading."""
    for separator in ",;\t|":
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        try:
            rows = [(reader.line_num, [" ".join(cell.split()) for cell in row]) for row in reader]
        except csv.Error:
            continue
        for index, (_, cells) in enumerate(rows):
            keys = {_split_heading(cell)[0] for cell in cells}
            if "level" in keys and keys & set(_FACES):
                return [row for row in rows[index:] if any(row[1])]
    raise findings.fatal(
        1,
        "no heading row was found; head the columns 'Level' and 'Net (kPa)', or "
        "'Level', 'Windward (kPa)' and 'Leeward (kPa)'",
    )


def _may_bear_on_load(heading: str, cells: Sequence[str]) -> bool:
    pressure = r"(?i)pressure|suction|(\b|\d)[km]?pa\b|n ?/ ?m|ps[fi]\b"
    directions = bool(cells) and all(re.fullmatch(r"[+-]?[xyXY]", cell) for cell in cells)
    return directions or any(re.search(pressure, text) for text in (heading, *cells))


def _read_csv(text: str, file: str, findings: Findings) -> Iterator[GivenPressure]:
    (heading_line, heading), *rows = _table(text, findings)
    keys, units = zip(*map(_split_heading, heading), strict=True)
    if len(set(filter(None, keys))) < len(list(filter(None, keys))):
        raise findings.fatal(heading_line, "two columns have the same meaning; keep only one")
    for column, name in enumerate(heading):
        under = [row[column] for _, row in rows if column < len(row) and row[column]]
        if not keys[column] and _may_bear_on_load(name, under):
            raise findings.fatal(
                heading_line,
                f"column {quoted(name)} looks like pressures or directions, and would be ignored; "
                "head it Net, Windward, Leeward or Direction, or remove it",
            )
    unit_of = dict(zip(keys, units, strict=True))
    records = []
    for line, row in rows:
        if any(row[max(i for i, name in enumerate(heading) if name) + 1 :]):
            findings.error(
                line, "the row has more cells than the heading; write decimals with a point"
            )
        elif row != heading:
            records.append((line, dict(zip(keys, row, strict=False))))
    faces = [face for face in _FACES if face in keys]
    if records and all(_is_pressure_unit(records[0][1].get(f, "").strip("()[]")) for f in faces):
        unit_of |= {face: records[0][1][face].strip("()[]") for face in faces}
        del records[0]
    values = [cells.get(face, "") for _, cells in records for face in faces]
    # One value such as 0,85 or 1,2 settles what the comma in 1,250 means.
    decimal_comma = any(re.match(r"-?(0,\d|\d+,(\d{1,2}|\d{4,})(?!\d))", value) for value in values)
    for line, cells in records:
        direction = cells.get("direction", "").lower() or None
        if direction not in (None, "x", "y"):
            findings.error(line, f"direction {quoted(direction or '')} is not known; write x or y")
        if not cells.get("level"):
            findings.error(line, "the row has no level; name it, or remove the row")
            continue
        pressures = [
            _read_cell(cells.get(f, ""), unit_of.get(f, ""), decimal_comma, line, findings)
            for f in _FACES
        ]
        yield GivenPressure(
            line, cells["level"], direction, *(p and Typed(p, line, file) for p in pressures)
        )


def _read_cell(
    cell: str, unit: str, decimal_comma: bool, line: int, findings: Findings
) -> float | None:
    if not cell:
        return None
    try:
        if decimal_comma and "." in cell:
            raise measures.UnreadableError(
                f"{quoted(cell)} has a point where other rows have a decimal comma; write all alike"
            )
        text = cell.replace(",", ".") if decimal_comma else cell
        has_unit = re.search(r"[A-DF-Za-df-z]", text)
        if not (has_unit or unit):
            raise measures.UnreadableError(
                f"{quoted(cell)} has no unit; put one in the heading, as Net (kPa)"
            )
        value = measures.read_measure(text if has_unit else f"{text} {unit}", measures.PRESSURE)
    except measures.UnreadableError as error:
        findings.error(line, str(error))
        return float("nan")
    low, high = USUAL_PRESSURE
    if value and not low <= abs(value) <= high:
        findings.warn(
            line,
            f"{value:g} kN/m² is outside the usual {low:g} to {high:g}; check the number and its "
            "unit",
        )
    return value
