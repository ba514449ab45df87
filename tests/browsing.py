"""A real browser on a real workbench. Set SCREENSHOTS to a folder to keep pictures of it."""

import os
import shutil
from contextlib import ExitStack
from pathlib import Path

import pytest
from jobs import write_job
from serving import serving

PATIENCE = int(os.environ.get("PATIENCE", 90_000))
"""Milliseconds."""


@pytest.fixture(scope="module")
def browser():
    # Every test run loads this file, even one that has no Playwright.
    from playwright.sync_api import Error, expect, sync_playwright

    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        path = shutil.which("chromium")
        try:
            yield playwright.chromium.launch(
                executable_path=path, channel=None if path else "msedge"
            )
        except Error:
            if os.environ.get("CI"):
                raise
            pytest.skip("these need Chromium or Edge")


def picture(page, name):
    if folder := os.environ.get("SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"{name}.png"))


@pytest.fixture
def window(browser, run, request):
    """A small laptop's. Any script error, or request to another address, fails the test."""
    faults = []
    with ExitStack() as stack:
        page = stack.enter_context(browser.new_page(viewport={"width": 1366, "height": 768}))
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda asked: "//127.0.0.1:" in asked.url or faults.append(asked.url))

        def open_job(text, address=""):
            page.path = write_job(text) if text else Path("job/project.yaml")
            page.workbench = stack.enter_context(serving("job"))
            page.goto(page.workbench.url + address)

        page.open = open_job
        yield page
        picture(page, request.node.name)
    assert faults == []


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def check_as(page, name):
    press(page, "Check")
    page.get_by_label("Your name").fill(name)
    page.keyboard.press("Tab")


def on_screen(page, x, y):
    plan = page.locator("#sheet-of-plan")
    left, top = map(float, plan.get_attribute("data-origin").split(","))
    box, scale = plan.bounding_box(), float(plan.get_attribute("data-scale"))
    return box["x"] + left + scale * x, box["y"] + top - scale * y


def click_at(page, x, y):
    """In the plan's metres, and a little off, as a hand would be."""
    right, down = on_screen(page, x, y)
    page.mouse.click(right + 1, down - 1)


def drag(page, start, end):
    page.mouse.move(*on_screen(page, *start))
    page.mouse.down()
    page.mouse.move(*on_screen(page, *end), steps=4)
    page.mouse.up()


def fill(form, **boxes):
    for name, value in boxes.items():
        box = form.locator(f"[name='{name}']")
        if box.evaluate("box => box.tagName") == "SELECT":
            box.select_option(value)
        else:
            box.fill(value)
