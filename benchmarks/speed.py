"""Times whole, cold processes side by side, and prints the ratios. See docs/speed.md."""

import argparse
import compileall
import contextlib
import io
import json
import re
import shutil
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable, Sequence
from itertools import product
from pathlib import Path
from typing import NamedTuple

import edits
import pikepdf
import psutil

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
OLD_VERSION, OLD_COMMIT = "0.3.0", "183a3cb"
PARTS = "check", "pdf", "shop", "latex", "edits", "sizes"
CALCS = [sys.executable, "-m", "calcs"]
"""It runs the copy of the program that is in the folder where it is started."""
FEW_LEVELS = 2


class Run(NamedTuple):
    seconds: float
    megabytes: float
    """The most that the process and its children held together."""


def timed(command: Sequence[object], folder: Path, watch_memory: bool = False) -> Run:
    start, most = time.perf_counter(), 0
    process = subprocess.Popen(list(map(str, command)), cwd=folder, stdout=subprocess.DEVNULL)
    while watch_memory and process.poll() is None:
        with contextlib.suppress(psutil.Error):
            parent = psutil.Process(process.pid)
            most = max(most, sum(p.memory_info().rss for p in (parent, *parent.children())))
        time.sleep(0.1)
    if process.wait():
        sys.exit(f"This failed: {' '.join(map(str, command))}")
    return Run(time.perf_counter() - start, most / 1e6)


def pages(pdf: Path) -> int:
    with pikepdf.open(pdf) as opened:
        return len(opened.pages)


def unlike_building(levels: int) -> str:
    """No two of its bays or floors are alike, so each of its 9 frames is new at each level."""
    floors = {
        f"F{n}": {"slab": "150 mm", "variable": {"Imposed": f"{2 + n / 10:g} kN/m2"}}
        for n in range(levels)
    }
    building = {
        "grid": {
            "x": {"names": list("ABCD"), "spacing": ["6 m", "6.5 m", "7 m"]},
            "y": {"names": list("12345"), "spacing": ["4.5 m", "5 m", "5.5 m", "5.8 m"]},
        },
        "storeys": [{"level": f"L{n}", "height": "3 m", "floor": f} for n, f in enumerate(floors)],
        "floors": floors,
        "beams": {"along_x": "400 x 800 mm", "along_y": "400 x 800 mm"},
        "columns": {"x": "800 mm", "y": "800 mm"},
        "footings": {"bearing_pressure": "900 kN/m2"},
        "bracing": "unbraced",
    }
    return json.dumps(
        {
            "format": 1,
            "project": {"title": "Unlike"},
            "basis": {"concrete": "C40/50", "exposure": "XC1", "fire": "60 min"},
            "building": building,
            "wind": {"zone": 2, "terrain": 3},
        }
    )


def write_shops(folder: Path) -> list[Path]:
    """The tutorial's, with the slab that makes it pass. The old version has no key for fire."""
    tutorial = (ROOT / "docs" / "tutorial.md").read_text("utf-8")
    shop = re.findall(r"```yaml\n(.*?)```", tutorial, re.DOTALL)[0]
    shop = shop.replace("slab: 125 mm", "slab: 160 mm")
    paths = [folder / "old-shop.yaml", folder / "shop.yaml"]
    for path, text in zip(paths, (re.sub(r", fire: [^,}]+", "", shop), shop), strict=True):
        path.write_text(text, "utf-8")
    return paths


def unpack_old(folder: Path) -> Path:
    archive = subprocess.check_output(["git", "archive", OLD_COMMIT], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        tar.extractall(folder / "old", filter="data")
    compileall.compile_dir(folder / "old" / "calcs", quiet=1)
    return folder / "old"


def in_turn(rounds: int, *commands: tuple[Sequence[object], Path]) -> list[float]:
    """The mean of each. Taking turns spreads any change in the machine's pace over them all.

    Where that pace flips within seconds, a long run averages it and a short one does not, so
    their medians would not be of the same pace.
    """
    runs = [[timed(*each).seconds for each in commands] for _ in range(rounds)]
    return [statistics.mean(taken) for taken in zip(*runs, strict=True)]


def report(what: str, old: float, new: float, target: int, aim: int) -> None:
    print(
        f"{what}: {old:.2f} s in {OLD_VERSION} and {new:.2f} s now, {old / new:.1f} x as fast "
        f"(target {target}, aim {aim})",
        flush=True,
    )


def compare_checks(old: Path, rounds: int) -> None:
    command = [*CALCS, "check", Path("reports", "office-design")]
    before, now = in_turn(rounds, (command, old), (command, ROOT))
    report("check on office-design", before, now, 3, 8)


def compare_pdfs(name: str, projects: Sequence[Path], old: Path, folder: Path, rounds: int) -> None:
    """`projects` has the old version's, and then ours."""
    pdfs = folder / "before.pdf", folder / "now.pdf"
    builds = ([*CALCS, "build", each, "-o", pdf] for each, pdf in zip(projects, pdfs, strict=True))
    before, now = in_turn(rounds, *zip(builds, (old, ROOT), strict=True))
    report(
        f"PDF of {name}, {pages(pdfs[0])} pages then and {pages(pdfs[1])} now", before, now, 2, 4
    )


def build_example(name: str, folder: Path) -> tuple[list[object], Path]:
    return [*CALCS, "build", Path("reports", name), "-o", folder / f"{name}.pdf"], ROOT


def compare_with_latex(folder: Path, rounds: int) -> None:
    names = "office-gravity", "office-design"
    baseline = [sys.executable, HERE / "baseline.py"], folder
    latex, *ours = in_turn(rounds, baseline, *(build_example(name, folder) for name in names))
    count = pages(folder / "baseline.pdf")
    print(f"LaTeX route: {count} pages in {latex:.1f} s")
    for name, seconds in zip(names, ours, strict=True):
        own = pages(folder / f"{name}.pdf")
        times = own / seconds / (count / latex)
        print(
            f"{name}: {own} pages in {seconds:.1f} s, {times:.1f} x its pages a second (target 3)",
            flush=True,
        )


def compare_edits(folder: Path) -> None:
    def build(name: str) -> Callable[[], float]:
        return lambda: timed(*build_example(name, folder)).seconds

    office, flats = ROOT / "reports" / "office-gravity", ROOT / "reports" / "flats"
    for way, taken in edits.time_edits(office, folder, build(office.name)).items():
        print(f"office-gravity, one load edited {way}: {taken} (target 0.1)", flush=True)
    taken = edits.time_resizing(flats, folder, "X3", build(flats.name))
    print(f"flats, one beam resized, until its verdict: {taken} (target 0.1)", flush=True)


def compare_sizes(folder: Path) -> None:
    project, runs = folder / "unlike.yaml", dict[str, Run]()
    for levels, command in product((FEW_LEVELS, 10 * FEW_LEVELS), ("check", "build")):
        project.write_text(unlike_building(levels))
        run = timed([*CALCS, command, project], ROOT, watch_memory=command == "build")
        line = f"{command} on {levels} unlike levels, with design: {run.seconds:.1f} s"
        if command == "build":
            line += f", {pages(folder / 'unlike.pdf')} pages, {run.megabytes:.0f} MB"
        if (small := runs.setdefault(command, run)) is not run:
            line += f", {run.seconds / small.seconds:.1f} x the time (at most 12, and under 2 GB)"
        print(line, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, help="the mean of this many is taken")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS, help="run these parts")
    options = parser.parse_args()
    parts, rounds = set(options.only), max(options.rounds, 1)
    if "latex" in parts and not shutil.which("pdflatex"):
        sys.exit("The baseline needs pdflatex. On Debian: sudo apt-get install texlive-latex-base")
    # pip compiles what it installs, the baseline's libraries included, but not a working copy.
    compileall.compile_dir(ROOT / "calcs", quiet=1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        old = unpack_old(folder) if parts & {"check", "pdf", "shop"} else folder
        if "check" in parts:
            compare_checks(old, rounds)
        if "pdf" in parts:
            compare_pdfs(
                "office-design", [Path("reports", "office-design")] * 2, old, folder, rounds
            )
        if "shop" in parts:
            compare_pdfs("the tutorial's shop", write_shops(folder), old, folder, rounds)
        if "latex" in parts:
            compare_with_latex(folder, rounds)
        if "edits" in parts:
            compare_edits(folder)
        if "sizes" in parts:
            compare_sizes(folder)


if __name__ == "__main__":
    main()
