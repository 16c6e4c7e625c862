"""Notebook 07's form in the app and in JupyterLab, in a real browser."""

import nbformat
import pytest
import yaml
from playwright.sync_api import expect

from benchmarks import lab
from helpers import ROOT, cells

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

    expect(pages[1].get_by_role("alert")).to_contain_text("connection is lost", timeout=PATIENCE)
    assert second.locator("input, select, button").count() > 20
    assert second.locator(":is(input, select, button):enabled").count() == 0
    expect(second.get_by_label("Length of the line [m]")).to_have_value("650")
    second.get_by_text("The pipe", exact=True).click()  # what is folded away can still be read
    expect(second.get_by_label("Pressure rating [kPa]")).to_be_visible()
    for page in pages:
        page.close()


@pytest.fixture(scope="module")
def page(chromium, course):
    """The cells of notebook 07 that make its report and its form, after Run All."""
    starts = ("# A first sizing", "from dataclasses", "job =", "sizing =", "# The form")
    sources = [each["source"] for each in cells("07") if each["source"].startswith(starts)]
    sources.insert(-1, 'report.document("brief", "Brief", {"Verdict": pipeline.verdict(sizing)})')
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, course / "notebooks/short.ipynb")
    with (
        lab.jupyterlab(course) as address,
        lab.notebook_after_run_all(chromium, address.format("notebooks/short.ipynb")) as page,
    ):
        yield page


def run_all_with(page, line):
    page.evaluate(
        """line => {
            const cell = window.jupyterapp.shell.currentWidget.content.model.cells.get(0);
            cell.sharedModel.setSource(cell.sharedModel.getSource() + '\\n' + line);
        }""",
        line,
    )
    lab.run_all(page)


def sized(form):
    """Press the button, and give the job of the answer."""
    form.get_by_role("button", name="Size the line").click()
    with form.page.expect_download() as download:
        form.get_by_role("link", name="job.yaml").click()
    return yaml.safe_load(download.value.path().read_bytes())


def test_the_link_gives_the_latest_report(page):
    for millimetres in (200, 250):
        run_all_with(page, f"diameter = {millimetres / 1000}")
        with page.expect_download() as download:
            page.get_by_role("link", name="brief.html").click()
        assert f"a bore of {millimetres} mm" in download.value.path().read_text("utf-8")
    run_all_with(page, "diameter = None")


def test_a_folded_value_is_in_sight_after_run_all(page):
    form = page.locator(".hydrolib-form")
    rating = form.get_by_label("Pressure rating [kPa]")
    form.get_by_text("The pipe", exact=True).click()
    rating.fill("2000")
    expect(form).to_contain_text("Pressure rating [kPa]: 2000", timeout=PATIENCE)
    form.get_by_text("The pipe", exact=True).click()
    expect(rating).to_be_hidden()
    run_all_with(page, 'pipes = "pe_sdr17"')
    expect(rating).to_be_visible(timeout=PATIENCE)
    expect(rating).to_have_value("2000")
    rating.fill("")
    expect(form).not_to_contain_text("Also set above", timeout=PATIENCE)


def test_a_number_typed_while_a_sizing_runs_is_taken_whole(page):
    form = page.locator(".hydrolib-form")
    length = form.get_by_label("Length of the line [m]")
    button = form.get_by_role("button", name="Size the line")
    button.click()
    expect(button).to_be_disabled(timeout=PATIENCE)
    length.press_sequentially("900")
    expect(form).to_contain_text("The inputs have changed", timeout=PATIENCE)
    assert sized(form)["length"] == 900


def test_an_upload_that_does_not_arrive_stops_the_sizing_and_the_button_still_works(page, tmp_path):
    form = page.locator(".hydrolib-form")
    huge = tmp_path / "huge.csv"
    huge.write_text("distance [m],elevation [m]\n" + "1,1\n" * 3_000_000)
    small = ROOT / "data/examples/route.csv"

    def upload(path, said):
        with page.expect_file_chooser() as chooser:
            form.get_by_role("button", name="Route").first.click()
        chooser.value.set_files(path)
        expect(form).to_contain_text(said, timeout=PATIENCE)

    upload(small, "Read 8 rows")
    upload(huge, "has not arrived")
    page.wait_for_timeout(3000)  # the server closes the connection, and the page opens another
    form.get_by_role("button", name="Size the line").click()
    expect(form).to_contain_text("Not sized: huge.csv is not read", timeout=PATIENCE)
    upload(small, "Read 8 rows")
    assert sized(form)["route_file"] == "route.csv"


def test_two_saved_jobs_of_the_same_name_load_one_after_the_other(page, tmp_path):
    form = page.locator(".hydrolib-form")
    jobs = [{"length": 450, "available_head": 20, "k": 106}, {"length": 700, "boosters": 1}]
    for job in jobs:
        (tmp_path / "job.yaml").write_text(yaml.safe_dump(job))
        with page.expect_file_chooser() as chooser:
            form.get_by_role("button", name="Load a saved job").click()
        chooser.value.set_files(tmp_path / "job.yaml")
        length = form.get_by_label("Length of the line [m]")
        expect(length).to_have_value(str(job["length"]), timeout=PATIENCE)
        expect(form).to_contain_text("Loaded job.yaml", timeout=PATIENCE)
        saved = sized(form)
        assert job.items() <= saved.items() and saved["route_file"] == ""
    assert saved["k"] is None and saved["available_head"] is None
