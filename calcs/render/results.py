"""The record's results as plain data, and as text for a terminal."""

from copy import deepcopy
from typing import Any

from calcs.record.addresses import sheet_of
from calcs.record.blocks import Check, Note, Record, utilisation_value
from calcs.record.text import plain
from calcs.render.failures import by_member

FORMAT = 1
UNITS = {
    "length": "m",
    "force": "kN",
    "moment": "kNm",
    "line_load": "kN/m",
    "pressure": "kN/m²",
    "speed": "m/s",
    "reinforcement": "mm²",
    "reinforcement_per_length": "mm²/m",
}


def _text(text: str) -> str:
    return plain(text).replace("\u00a0", " ").replace("−", "-")


def comparison(check: Check) -> str:
    """Demand against capacity, and the utilisation."""
    sides = (side.stated if side.symbol else str(side) for side in (check.value, check.limit))
    used = (
        ""
        if check.utilisation is None
        else f"; utilisation\u00a0{utilisation_value(check.utilisation)}"
    )
    return ("\u00a0≤\u00a0" if check.passed else "\u00a0>\u00a0").join(sides) + used


def warnings(record: Record) -> list[dict[str, str]]:
    return [
        {"sheet": sheet.id, "message": _text(message)}
        for sheet in record.sections
        for message in sheet.warnings
    ]


def grouped_warnings(record: Record) -> dict[str, list[str]]:
    """Each warning once, with the addresses at which it is printed."""
    found: dict[str, list[str]] = {}
    for sheet in record.sections:
        for block in sheet.blocks:
            if isinstance(block, Note) and block.warning:
                found.setdefault(block.text, []).append(block.address)
    return found


def warning_lines(record: Record) -> list[str]:
    return [
        _text(f"warning: {'' if sheet is record.basis else sheet.title + ': '}{message}")
        for sheet in record.sections
        for message in sheet.warnings
    ]


def as_data(record: Record) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "units": dict(UNITS),
        "sheets": {sheet.id: deepcopy(dict(sheet.results)) for sheet in record.sheets},
        "checks": [
            {
                "sheet": sheet.id,
                "name": _text(check.name),
                "passed": bool(check.passed),
                "value": check.value.magnitude,
                "limit": check.limit.magnitude,
                "unit": check.limit.unit,
                **({} if check.role == "arithmetic" else {"utilisation": check.utilisation}),
            }
            for sheet in record.sections
            for check in sheet.checks
        ],
        "warnings": warnings(record),
        "not_checked": [
            {"sheet": sheet.id, "what": what}
            for sheet in record.sections
            for what in sheet.unchecked
        ],
    }


def key_results(record: Record) -> str:
    lines, chapter = [record.particulars["title"]], ""
    for sheet in record.sheets:
        start = len(lines)
        lines.append(f"{sheet.title}  [{sheet.id}]")
        for line in sheet.headlines:
            value = f"{line.value.printed().number:>10} {line.value.unit:<6}"
            lines.append(f"  {line.label:<26}{value} {line.where:<10} {line.case}".rstrip())
        # A whole building has too many checks to list those that pass.
        among = sheet.failures if sheet.chapter else sheet.checks
        listed = [check for check in among if not check.passed or check.shown_at("standard")]
        if sheet.chapter != chapter or not chapter:
            lines[start:start] = ["", sheet.chapter.upper()] if sheet.chapter else [""]
        chapter = sheet.chapter
        for check in listed:
            verdict = "passed" if check.passed else "FAILED"
            sizes = f"{check.value}, limit {check.limit}"
            sizes = sizes if check.role == "arithmetic" else comparison(check)
            lines.append(f"  {verdict}  {check.name}: {sizes}")
    return _text("\n".join(lines))


def failures(record: Record) -> list[str]:
    lines = []
    for each in by_member(record):
        names = "FAILED", sheet_of(each.checks[0][1].address), each.member
        sizes = (f"{name}: {c.value} is past the limit of {c.limit}" for name, c in each.checks)
        lines.append(_text(f"{': '.join(filter(None, names))}: {'; '.join(sizes)}. {each.advice}"))
    return lines


def verdict(record: Record, brief: bool = False) -> str:
    """`brief` counts what is not checked, and does not name it."""
    checks = [check for sheet in record.sections for check in sheet.checks]
    failed, unchecked = sum(len(sheet.failures) for sheet in record.sections), record.unchecked
    if failed:
        text = f"FAILED: {failed} of {len(checks)} checks."
    elif len(checks) == 1:
        text = "The one check passed."
    else:
        text = f"{len(checks)} checks passed." if unchecked else f"All {len(checks)} checks passed."
    if unchecked and brief:
        return f"{text} {len(unchecked)} not checked."
    return f"{text} Not checked: {'; '.join(unchecked)}." if unchecked else text
