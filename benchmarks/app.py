"""The app in a browser: opening a page, and a design from its form."""

import contextlib
import functools
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks import inputs, lab
from benchmarks.checkouts import Checkout, compare, current
from benchmarks.result import Result

_PICTURE = ".hydrolib-explorer img"


def measure() -> Iterator[Result]:
    with lab.browser() as chromium:
        for name in ("00_start", "07_pipeline"):
            yield from compare(
                f"Opening notebook {name[:2]} in the app",
                functools.partial(_open_app, chromium, name),
                turns=1,
                usual={"plain Voilà": functools.partial(_open_voila, chromium, name)},
            )
        for work, route in [
            ("A straight line in the form", None),
            ("A route of 5,000 points in the form", inputs.route(5000)),
        ]:
            yield from compare(work, functools.partial(_size, chromium, route), turns=1)


def _open_app(chromium: Browser, name: str, checkout: Checkout) -> float:
    with _visit(chromium, checkout, "hydrolib", "app", name, "--no-browser") as (_, seconds):
        return seconds


def _open_voila(chromium: Browser, name: str) -> float:
    notebook = str(current().notebook(name))
    command = ("voila", notebook, "--no-browser", "--Voila.ip=127.0.0.1")
    with _visit(chromium, current(), *command) as (_, seconds):
        return seconds


@contextlib.contextmanager
def _visit(chromium: Browser, checkout: Checkout, *command: str) -> Iterator[tuple[Page, float]]:
    """The page of a new server, and the time from asking for it until an explorer shows."""
    with (
        lab.server(checkout.folder, *command, python=checkout.python) as port,
        contextlib.closing(chromium.new_page()) as page,
    ):
        page.set_default_timeout(120_000)
        started = time.perf_counter()
        page.goto(f"http://127.0.0.1:{port}/", wait_until="commit")
        page.locator(_PICTURE).first.wait_for()
        yield page, time.perf_counter() - started


def _size(chromium: Browser, route: Path | None, checkout: Checkout) -> float:
    """The time from pressing the button until the answer shows."""
    values = ["-p", "solids_rate", "60"]
    if route:
        values += ["-p", "route_file", str(route), "-p", "water_level", "50"]
    else:
        values += ["-p", "length", "650", "-p", "lift", "7"]
    command = ("hydrolib", "app", "design", "--no-browser", *values)
    with _visit(chromium, checkout, *command) as (page, _):
        form = page.locator(".hydrolib-form")
        button = form.get_by_role("button", name="Size the line")
        button.scroll_into_view_if_needed()
        page.wait_for_timeout(2000)  # the rest of the page is still being drawn
        started = time.perf_counter()
        button.click()
        form.get_by_role("link", name="job.yaml").wait_for()
        return time.perf_counter() - started
