"""A visit to the app as another environment serves it."""

import contextlib

from playwright.sync_api import expect

from benchmarks import lab
from helpers import ROOT

PATIENCE = 180_000


def check_the_design_page(chromium, folder, python):
    """The form sizes a line, an explorer follows its slider, and both lock when the app stops."""
    with contextlib.closing(chromium.new_page()) as page:
        page.set_default_timeout(PATIENCE)
        form = page.locator(".hydrolib-form")
        explorer = page.locator(".hydrolib-explorer").first
        with lab.server(folder, "hydrolib", "app", "design", "--no-browser", python=python) as port:
            page.goto(f"http://127.0.0.1:{port}/")
            with page.expect_file_chooser() as chooser:
                form.get_by_role("button", name="Route").click()
            chooser.value.set_files(ROOT / "data/examples/route.csv")
            expect(form).to_contain_text("Read 8 rows from route.csv", timeout=PATIENCE)
            form.get_by_role("button", name="Size the line").click()
            expect(form).to_contain_text("Use a bore of", timeout=PATIENCE)

            picture = explorer.locator("img")
            source = picture.get_attribute("src")
            explorer.locator(".ui-slider-handle, .noUi-handle").first.press("Home")
            expect(picture).not_to_have_attribute("src", source, timeout=PATIENCE)
        expect(page.get_by_role("alert")).to_contain_text("connection is lost", timeout=PATIENCE)
        expect(form.get_by_role("button", name="Size the line")).to_be_disabled()
        assert explorer.locator(".slider-container").first.evaluate("slider => slider.inert")
