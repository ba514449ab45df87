"""The schedules and results as a workbook: numbers as numbers, with units in the headings."""

import datetime
import io
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import reduce
from typing import Any, cast

import xlsxwriter

from calcs.errors import OutputError
from calcs.record.blocks import Head, Record, Schedule, Sheet
from calcs.record.text import plain
from calcs.render import results
from calcs.version import VERSION

FORMAT = 1
_MOST_ROWS = 1_048_575
_WIDEST_COLUMN = 70

_KINDS = {
    "Force": "kN",
    "Moment": "kNm",
    "Length": "m",
    "Line load": "kN/m",
    "Pressure": "kN/m²",
    "Speed": "m/s",
    "Factor": "",
}
_KEYS = {
    "Force": """shear span_shear reaction force base_shear levels equilibrium
        column_axial column_shear beam_axial beam_shear""",
    "Moment": """moment mid_span column hogging sagging mid_hogging end_sagging span_hogging
        overturning_moment column_moment column_moment_top column_moment_foot beam_moment""",
    "Length": "at contraflexure z from to sway drift drift_limit",
    "Line load": "loads",
    "Pressure": "g_k q_k windward leeward net pressure C_pi=+0.6 C_pi=-0.3",
    "Speed": "V_des",
    "Factor": "M_z_cat M_h C_dyn C_pe inclination",
}
"""A number is of the kind of the last of these keys in its path."""
_KIND_OF = {key: kind for kind, keys in _KEYS.items() for key in keys.split()}
_NAMES_BELOW = {
    **dict.fromkeys(["cases", "storeys", "stiffness", "levels", "loads", "span"], 1),
    **dict.fromkeys(
        ["moment", "shear", "column", "reaction", "base_shear", "hogging", "sagging"], 1
    ),
    **dict.fromkeys(["mid_hogging", "end_sagging", "span_hogging", "span_shear"], 1),
    **{f"column_{key}": 1 for key in ("axial", "shear", "moment", "moment_top", "moment_foot")},
    **{f"beam_{key}": 1 for key in ("axial", "shear", "moment")},
    "imperfections": 2,
    "panels": 2,
    "equilibrium": 1,
}
"""How many of the keys under each are users' names, which say nothing of the unit."""


def _leaves(
    node: Any, path: tuple[str, ...], kind: str, names: int
) -> Iterator[tuple[tuple[str, ...], str, float, str]]:
    """Each number's path, its kind, itself, and the case that gives it."""
    if isinstance(node, Mapping) and not names and "value" in node:
        yield path, kind, node["value"], node["case"]
    elif isinstance(node, Mapping):
        for key, inner in node.items():
            if names:
                yield from _leaves(inner, (*path, key), kind, names - 1)
            else:
                yield from _leaves(
                    inner, (*path, key), _KIND_OF.get(key, kind), _NAMES_BELOW.get(key, 0)
                )
    elif isinstance(node, list):
        for number, inner in enumerate(node, 1):
            yield from _leaves(inner, (*path, str(number)), kind, 0)
    elif not isinstance(node, str):
        yield path, kind, node, ""


def _results(sheets: Sequence[Sheet]) -> Schedule:
    """A sheet that has a schedule is given by that alone."""
    found = [
        (sheet.id, *leaf)
        for sheet in sheets
        if not (sheet.schedules or sheet.result_units)
        for leaf in _leaves(sheet.results, (), "", 0)
    ]
    depth = max((len(path) for _, path, *_ in found), default=1)
    rows: list[list[float | str | None]] = []
    for name, path, kind, value, case in found:
        numbers: list[float | None] = [None] * len(_KINDS)
        numbers[list(_KINDS).index(kind)] = value
        rows.append([name, *path, *[None] * (depth - len(path)), *numbers, case or None])
    heads = [Head("Sheet"), *(Head(f"Item {n + 1}") for n in range(depth))]
    heads += [*(Head(kind, unit) for kind, unit in _KINDS.items()), Head("Case")]
    return Schedule("Results", tuple(heads), rows)


def _members(sheets: Sequence[Sheet]) -> Schedule:
    """The results that come with their own units."""
    rows = [
        (sheet.id, " > ".join(path), reduce(lambda node, key: node[key], path, found), unit)
        for sheet in sheets
        if not sheet.schedules
        for found in [cast(Any, sheet.results)]
        for path, unit in sheet.result_units.items()
    ]
    return Schedule("Members", tuple(map(Head, ("Sheet", "Item", "Value", "Unit"))), rows)


def _tables(record: Record, only: Collection[str] | None) -> Iterator[Schedule]:
    sheets = [sheet for sheet in record.sheets if only is None or sheet.id in only]
    data = results.as_data(record)
    about = [
        (key.replace("_", " ").capitalize(), text)
        for key, text in record.particulars.items()
        if text
    ]
    about += [
        ("Status", "DRAFT" + ", an extract" * (len(sheets) < len(record.sheets))),
        ("Verdict", results.verdict(record)),
        ("Warnings", str(len(data["warnings"]))),
        ("Signs and assumptions", "As in the report. These numbers are unrounded."),
        ("Program", f"Frame Calcs {VERSION}"),
        ("Workbook format", str(FORMAT)),
    ]
    yield Schedule("About", (Head("Item"), Head("Text")), about)
    yield from (schedule for sheet in sheets for schedule in sheet.schedules)
    yield _results(sheets)
    if (members := _members(sheets)).rows:
        yield members
    yield Schedule(
        "Sheets", (Head("Sheet"), Head("Title")), [(s.id, plain(s.title)) for s in sheets]
    )
    checks = [
        (
            c["sheet"],
            c["name"],
            "passed" if c["passed"] else "FAILED",
            c["value"],
            c["limit"],
            c["unit"],
        )
        for c in data["checks"]
    ]
    yield Schedule(
        "Checks", tuple(map(Head, ("Sheet", "Check", "Verdict", "Value", "Limit", "Unit"))), checks
    )
    warnings = [(warning["sheet"], warning["message"]) for warning in data["warnings"]]
    yield Schedule("Warnings", (Head("Sheet"), Head("Warning")), warnings)


def render_workbook(record: Record, only: Collection[str] | None = None) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True, "nan_inf_to_errors": True}) as book:
        # A fixed date keeps the bytes alike from one build to the next.
        book.set_properties(
            {"title": record.particulars["title"], "created": datetime.datetime(2000, 1, 1)}
        )
        heading = book.add_format(
            {"bold": True, "bg_color": "#eef1f4", "bottom": 1, "text_wrap": True, "valign": "top"}
        )
        # Marked as text, a name such as =A1 or 1-2 stays so even if its cell is edited.
        text = book.add_format({"num_format": "@", "quote_prefix": True})
        number = book.add_format({"num_format": "0.00#"})
        for name, heads, rows in ((t.name, t.heads, t.rows) for t in _tables(record, only)):
            if len(rows) > _MOST_ROWS:
                raise OutputError(
                    "there are more results than a worksheet holds; choose sheets with --only"
                )
            worksheet = book.add_worksheet(name)
            for column, head in enumerate(heads):
                worksheet.write_string(
                    0, column, f"{head.text} ({head.unit})" if head.unit else head.text, heading
                )
                longest = max(
                    (len(cell) for row in rows if isinstance(cell := row[column], str)), default=0
                )
                worksheet.set_column(column, column, min(max(longest + 2, 12), _WIDEST_COLUMN))
            for line, row in enumerate(rows, 1):
                for column, cell in enumerate(row):
                    if isinstance(cell, str):
                        worksheet.write_string(line, column, cell, text)
                    elif cell is not None:
                        worksheet.write_number(line, column, cell, number)
            worksheet.freeze_panes(1, 0)
            worksheet.autofilter(0, 0, len(rows), len(heads) - 1)
            worksheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    return output.getvalue()
