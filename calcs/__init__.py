"""Frame Calcs: checked structural calculations from a project file.

    import calcs

    calculation = calcs.calculate("project.yaml")
    calculation.results()
    calculation.write("report.pdf")

The names in `__all__` are the whole public API. Every submodule is internal and may change.
"""

import importlib
from typing import TYPE_CHECKING, Any

from calcs.version import VERSION as __version__  # noqa: N811

if TYPE_CHECKING:
    from calcs.api import Calculation, calculate, new_project
    from calcs.errors import CalcsError, InputError, OutputError, Problem
    from calcs.own import formula, sheet_type
    from calcs.project.own_types import Input
    from calcs.record.formula import Reference, log, sqrt
    from calcs.record.values import Value
    from calcs.sheets.own import Sheet

__all__ = [
    "CalcsError",
    "Calculation",
    "Input",
    "InputError",
    "OutputError",
    "Problem",
    "Reference",
    "Sheet",
    "Value",
    "__version__",
    "calculate",
    "formula",
    "log",
    "new_project",
    "sheet_type",
    "sqrt",
]

_LOADED_LATE = {
    **dict.fromkeys(["Calculation", "calculate", "new_project"], "api"),
    **dict.fromkeys(["CalcsError", "InputError", "OutputError", "Problem"], "errors"),
    **dict.fromkeys(["formula", "sheet_type"], "own"),
    **dict.fromkeys(["Reference", "log", "sqrt"], "record.formula"),
    "Input": "project.own_types",
    "Sheet": "sheets.own",
    "Value": "record.values",
}
"""The command should not wait for them, to give its help or to heed Ctrl-C."""


def __getattr__(name: str) -> Any:
    if name not in _LOADED_LATE:
        raise AttributeError(f"module 'calcs' has no attribute {name!r}")
    return getattr(importlib.import_module(f"calcs.{_LOADED_LATE[name]}"), name)


def __dir__() -> list[str]:
    return __all__
