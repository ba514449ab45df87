"""Times an edit in a real browser, from its saving until the new figures have been painted."""

import os
import re
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Page, sync_playwright

_ROUNDS = 9
_SETTLED = "body.has-report:not(.is-out-of-date)"
_NEXT_PAINT = """() => {
  const sheet = document.getElementById("paper").shadowRoot.lastElementChild;
  window.painted = new Promise((done) =>
    new MutationObserver(() => requestAnimationFrame(() => setTimeout(() => done(Date.now()))))
      .observe(sheet, { childList: true }));
}"""
_APPLY_AND_WAIT = """() => new Promise((done) => {
  const [member, start] = [document.getElementById("member"), performance.now()];
  const finish = () => setTimeout(() => done((performance.now() - start) / 1000));
  new MutationObserver(() => member.firstChild && requestAnimationFrame(finish))
    .observe(member, { childList: true });
  document.querySelector("#properties form").requestSubmit();
})"""


class Timing(NamedTuple):
    """Medians, in seconds."""

    edit: float
    build: float

    def __str__(self) -> str:
        return f"{self.edit:.2f} s, {self.edit / self.build:.3f} of its PDF's {self.build:.1f} s"


def _time_edit(page: Page, file: Path, load: float, is_typed: bool) -> float:
    text = re.sub(r"Imposed load: \S+", f"Imposed load: {load:.1f}", file.read_text("utf-8"))
    time.sleep(0.5)
    page.evaluate(_NEXT_PAINT)
    if is_typed:
        page.locator(".cm-line", has_text="Imposed load").click()
        page.keyboard.press("End")
        page.keyboard.press("Shift+Home")
        page.keyboard.insert_text(f"Imposed load: {load:.1f} kN/m^2")
    start = time.time()
    if is_typed:
        page.keyboard.press("Control+s")
    else:
        file.write_text(text, "utf-8")
    seconds: float = page.evaluate("window.painted") / 1000 - start
    if not page.locator(".moved").count() or file.read_text("utf-8") != text:
        sys.exit("The edit did not reach the report.")
    return seconds


@contextmanager
def _workbench(example: Path, folder: Path, address: str) -> Iterator[tuple[Page, Path]]:
    file = Path(shutil.copy(example / "project.yaml", folder / "edited.yaml"))
    command = [sys.executable, "-m", "calcs", "serve", str(file), "--port", "0", "--no-browser"]
    apart = os.environ | {"CALCS_JOBS": str(folder)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=apart) as server:
        try:
            assert server.stdout
            url = server.stdout.readline().split()[-1]
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page(viewport={"width": 1440, "height": 1200})
                page.goto(url + address)
                yield page, file
        finally:
            server.terminate()


def _in_turn(edit: Callable[[int], float], build: Callable[[], float]) -> Timing:
    """Builds come between the edits, so that a change in the machine's pace falls on both."""
    edits, builds = [], []
    for number in range(_ROUNDS):
        edits.append(edit(number))
        if number % 3 == 1:
            builds.append(build())
    return Timing(statistics.median(edits), statistics.median(builds))


def time_edits(example: Path, folder: Path, build: Callable[[], float]) -> dict[str, Timing]:
    """With the longest sheet open."""
    with _workbench(example, folder, "#sheet=one-level") as (page, file):
        page.locator(".block").first.wait_for()
        return {
            "in the workbench": _in_turn(
                lambda n: _time_edit(page, file, 4.1 + n / 10, True), build
            ),
            "elsewhere": _in_turn(lambda n: _time_edit(page, file, 4.1 + n / 10, False), build),
        }


def _time_resize(page: Page, file: Path, depth: int) -> float:
    page.locator(_SETTLED).wait_for()
    page.locator("[name=section]").fill(f"230 x {depth}")
    time.sleep(0.5)
    seconds: float = page.evaluate(_APPLY_AND_WAIT)
    if f"230 x {depth} mm" not in file.read_text("utf-8"):
        sys.exit("The new size did not reach the file.")
    page.locator(_SETTLED).wait_for()
    return seconds


def time_resizing(example: Path, folder: Path, beam: str, build: Callable[[], float]) -> Timing:
    """From Apply until the beam's new verdict has been painted. No size is used twice."""
    with _workbench(example, folder, "") as (page, file):
        page.locator("#level").select_option("1")
        page.locator("#sheet-of-plan.has-results").wait_for()
        box = page.locator(f"#shapes [data-name={beam}]").bounding_box()
        assert box
        page.mouse.click(box["x"] + 0.8 * box["width"], box["y"] + box["height"] / 2)
        return _in_turn(lambda n: _time_resize(page, file, 460 + 10 * n), build)
