"""Notebook 07's form in the app, in a real browser."""

import pytest
import yaml
from playwright.sync_api import expect

from benchmarks import lab
from helpers import ROOT

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("design-browser")]
PHONE = {"width": 360, "height": 740}
PATIENCE = 120_000


def test_two_people_size_their_own_lines_on_a_phone(chromium, tmp_path):
    command = ["hydrolib", "app", "design", "--no-browser", "-p", "length", "650"]
    with lab.server(tmp_path, *command) as port:
        pages = [chromium.new_page(viewport=PHONE) for _ in range(2)]
        for page in pages:
            page.set_default_timeout(PATIENCE)
            page.goto(f"http://127.0.0.1:{port}/")
        first, second = (page.locator(".hydrolib-form") for page in pages)

        length = first.get_by_label("Length of the line [m]")
        expect(length).to_have_value("650", timeout=PATIENCE)
        length.fill("1,200")
        first.get_by_role("button", name="Size the line").click()
        expect(first).to_contain_text("Not sized: Length of the line has a", timeout=PATIENCE)
        expect(length).to_have_value("1,200")

        with pages[0].expect_file_chooser() as chooser:
            first.get_by_role("button", name="Route").click()
        chooser.value.set_files(ROOT / "data/examples/route.csv")
        expect(first).to_contain_text("Read 8 rows from route.csv", timeout=PATIENCE)

        jobs = []
        for form in (first, second):
            form.get_by_role("button", name="Size the line").click()
            with form.page.expect_download() as download:
                form.get_by_role("link", name="job.yaml").click()
            jobs.append(yaml.safe_load(download.value.path().read_bytes()))
            expect(form).to_contain_text("Use a bore of")
            assert form.evaluate("form => form.scrollWidth <= form.clientWidth + 1")
            assert form.bounding_box()["width"] <= PHONE["width"]
        assert [job["route_file"] for job in jobs] == ["route.csv", ""]
        for page in pages:
            page.close()
