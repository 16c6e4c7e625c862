"""The notebooks in real JupyterLab."""

import html
import re

import pytest
from browsing import check_fit, move_and_see_a_change
from playwright.sync_api import expect

from benchmarks import lab
from helpers import NOTEBOOKS, ROOT, default_run
from hydrobook._cells import _text, _typeset

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]


@pytest.fixture(scope="module")
def opened(chromium, course):
    with lab.jupyterlab(course) as address:
        yield lambda name: lab.notebook_after_run_all(
            chromium, address.format(f"notebooks/{name}.ipynb")
        )


def lab_text(label):
    return html.unescape(re.sub("<.*?>", "", _typeset.typeset(label).html()))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_control_moves_the_picture_and_all_fits_a_laptop(opened, name):
    with opened(name) as page:
        explorers = page.locator(".hydrolib-explorer")
        assert (
            page.locator(".jp-OutputArea img:visible:not([alt*=' ']):not([title*=' '])").count()
            == 0
        )
        expect(explorers).to_have_count(len(default_run(name).report.explorers))
        for explorer, start in zip(
            explorers.all(), default_run(name).report.explorers.values(), strict=True
        ):
            for label, value in start.readout.items():
                expect(explorer).to_contain_text(f"{lab_text(label)}: {_text.plain(value)}")
            move_and_see_a_change(explorer)
            check_fit(explorer)
        if name.startswith("04"):  # the tallest explorer, with its longest message
            for handle in explorers.first.locator(".noUi-handle").all():
                handle.press("End")
            expect(explorers.first).to_contain_text("flow_index = 1 ")
            check_fit(explorers.first)
        assert page.locator(".jp-Cell:has(.hydrolib-explorer) .cm-content:visible").count() == 0


def test_dragging_reset_save_and_upload(opened, course):
    with opened("05_azis_2026_perforated_pipe") as page:
        explorer = page.locator(".hydrolib-explorer").first
        explorer.scroll_into_view_if_needed()
        # A burst of 60 values up to the end, far faster than the kernel can draw.
        explorer.evaluate("""box => {
            window.pictures = 0;
            const counter = new MutationObserver(() => window.pictures++);
            counter.observe(box.querySelector('img'), {attributeFilter: ['src']});
            const slider = box.querySelector('.noUi-target').noUiSlider;
            for (let step = 1; step <= 60; step++) slider.set(-3 + step / 22);
        }""")
        expect(explorer).to_contain_text("Extrapolation: relative_roughness = 0.49")
        assert page.evaluate("window.pictures") <= 5

        explorer.get_by_role("button", name="Save view").click()
        expect(explorer.locator("a[download]")).to_be_visible()
        assert list(course.glob("outputs/custom/interactive/05*/views/*.png"))
        explorer.get_by_role("button", name="Reset").click()
        expect(explorer).not_to_contain_text("Extrapolation")

        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Your file").click()
        chooser.value.set_files(ROOT / "data/examples/perforated.csv")
        expect(page.locator(".widget-html-content table")).to_contain_text("coefficient of Eq 5")
        lab.run_all(page)
        assert list(course.glob("outputs/custom/interactive/05*/figures/fig10.png"))


def test_a_student_works_in_the_notebook(opened):
    with opened("03_siyam_optimum_transport") as page:

        def run(source):
            """Add a cell at the end, run it, and give its output."""
            page.evaluate(
                """async source => {
                    const notebook = jupyterapp.shell.currentWidget.content;
                    notebook.model.sharedModel.addCell({cell_type: "code", source});
                    notebook.activeCellIndex = notebook.widgets.length - 1;
                    await jupyterapp.commands.execute("notebook:run-cell");
                }""",
                source,
            )
            return page.locator(".jp-Cell").last.locator(".jp-OutputArea")

        solutions = (ROOT / "solutions/03_siyam_optimum_transport.md").read_text(encoding="utf-8")
        for code in re.findall(r"```python\n(.*?)```", solutions, re.DOTALL):
            expect(run(code)).to_contain_text("Correct.")
        run("diameter = 0.3; sand = law = max = 2")
        explorer = page.locator(".hydrolib-explorer").first
        move_and_see_a_change(explorer)
        expect(explorer).to_contain_text("VL [m/s]: 5.19")  # the 0.5 m pipe; 0.3 m gives 4.02
        expect(run("report.results(a=(1, 'm'))")).to_contain_text("diameter has changed")
        refused = run("report.own_data('no such.csv', 'slurry')")
        expect(refused).to_contain_text("no such.csv")
        assert len(refused.inner_text().strip().splitlines()) == 1
        expect(run("float('x')")).to_contain_text("Traceback")
