"""What a handcalcs user does without Frame Calcs: 200 steps with pint, then pdflatex twice.

Writes baseline.pdf in the current folder.
"""

import subprocess
from pathlib import Path
from typing import Any

import pint
from handcalcs.decorator import handcalc

STEPS = 200


def fixed_end_moment(w: Any, L: Any) -> Any:
    M = w * L**2 / 12
    return M  # noqa: RET504


def main() -> None:
    units: Any = pint.UnitRegistry()
    step: Any = handcalc()(fixed_end_moment)
    latex = [step((20 + i / 10) * units.kN / units.m, 6 * units.m)[0] for i in range(STEPS)]
    opening = r"\documentclass[a4paper]{article}\usepackage{amsmath}\begin{document}"
    Path("baseline.tex").write_text("\n".join([opening, *latex, r"\end{document}"]))
    for _ in range(2):
        command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "baseline.tex"]
        subprocess.run(command, check=True, capture_output=True)


if __name__ == "__main__":
    main()
