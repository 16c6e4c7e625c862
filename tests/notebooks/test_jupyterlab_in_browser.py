"""The notebooks in real JupyterLab."""

import re
import unicodedata

import pytest
from browsing import (
    LAPTOP,
    check_fit_on_a_laptop,
    check_fit_on_a_phone,
    contrast,
    move_and_see_a_change,
)
from playwright.sync_api import expect

from benchmarks import lab
from helpers import COURSE, NOTEBOOKS, ROOT, cells, default_run

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]


@pytest.fixture(scope="module")
def page(chromium, course):
    with (
        lab.jupyterlab(course, formats="png") as address,
        lab.window(chromium, address.format("notebooks")) as page,
    ):
        yield page


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_control_moves_the_picture_and_all_fits_a_laptop_and_a_phone(page, course, name):
    with lab.opened_and_run(page, f"notebooks/{name}.ipynb"):
        undescribed = ".jp-OutputArea img:visible:not([alt*=' ']):not([title*=' '])"
        assert page.locator(undescribed).count() == 0
        explorers = page.locator(".hydrolib-explorer")
        expected = headless_readouts(name)
        expect(explorers).to_have_count(len(expected))
        for explorer, readout in zip(explorers.all(), expected, strict=True):
            numbers = explorer.locator("[role=status] > :is(span, p)").all_inner_texts()
            shown = letters_and_digits("".join(numbers))
            assert shown and letters_and_digits(readout).endswith(shown)
            move_and_see_a_change(explorer)
        check_fit(explorers)
        assert page.locator(".jp-Cell:has(.hydrolib-explorer) .cm-content:visible").count() == 0

        if name in FURTHER_CHECKS:
            explorers.first.get_by_role("button", name="Reset").click()
            FURTHER_CHECKS[name](page, course)


def check_fit(explorers):
    """The file browser is open on a laptop, as it starts. On a phone it would fill the screen."""
    page = explorers.page
    page.evaluate("jupyterapp.shell.collapseLeft()")
    try:
        check_fit_on_a_phone(explorers)
    finally:
        page.set_viewport_size(LAPTOP)
        page.evaluate("jupyterapp.shell.expandLeft()")
    expect(page.locator("#filebrowser")).to_be_visible()
    check_fit_on_a_laptop(explorers)


def check_legible_in_both_themes(page, *texts):
    for theme in ("JupyterLab Dark", "JupyterLab Light"):
        page.evaluate(
            "theme => jupyterapp.commands.execute('apputils:change-theme', {theme})", theme
        )
        expect(page.locator("body")).to_have_attribute("data-jp-theme-name", theme)
        for text in texts:
            assert contrast(text) >= 4.5, (theme, text.inner_text())


def headless_readouts(name):
    """Each explorer's question and numbers at the start, as the notebook has them stored."""
    if name not in COURSE:
        explorers = default_run(name).report.explorers.values()
        return [explorer._repr_mimebundle_()[0]["text/plain"] for explorer in explorers]
    code = [cell for cell in cells(name) if cell["cell_type"] == "code"]
    stored = [cell["outputs"][-1] for cell in code if ".explore(" in cell["source"]]
    return ["".join(output["data"]["text/plain"]) for output in stored]


def letters_and_digits(text):
    """What plain and typeset text have in common."""
    return re.sub(r"[^\w.]|_", "", unicodedata.normalize("NFKC", text))  # ϕ is φ


def check_the_longest_messages_fit_and_move_nothing(page, _course):
    places = """explorer => {
        const top = explorer.getBoundingClientRect().top;
        const parts = explorer.querySelectorAll("img, input, button, .hydrolib-fixed");
        return [explorer, ...parts].map(part => part.getBoundingClientRect().bottom - top);
    }"""
    explorers = page.locator(".hydrolib-explorer")
    for explorer in (explorers.first, explorers.last):
        before = explorer.evaluate(places)
        for handle in explorer.locator(".noUi-handle").all():
            handle.press("End")
        expect(explorer).to_contain_text("Flow index n = 1 ")
        assert explorer.evaluate(places) == pytest.approx(before, abs=0.5)
    check_fit(explorers)


def check_dragging_reset_save_and_upload(page, course):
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
    expect(explorer).to_contain_text("Extrapolation: Relative roughness k/D = 0.49")
    assert page.evaluate("window.pictures") <= 5

    explorer.get_by_role("button", name="Save view").click()
    expect(explorer.locator("a[download]")).to_have_count(3)
    assert list(course.glob("outputs/custom/interactive/05*/views/*.png"))
    explorer.get_by_role("button", name="Reset").click()
    expect(explorer).not_to_contain_text("Extrapolation")

    def upload(file):
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Your file").click()
        chooser.value.set_files(file)

    upload({"name": "words.csv", "mimeType": "text/csv", "buffer": b"no table"})
    refusal = page.locator(".widget-html-content [role=alert]:visible").first
    expect(refusal).to_be_visible()
    check_legible_in_both_themes(page, refusal, explorer.locator("a[download]").first)
    upload(ROOT / "data/examples/perforated.csv")
    expect(page.locator(".widget-html-content table")).to_contain_text("coefficient of Eq 5")
    lab.run_all(page)
    assert list(course.glob("outputs/custom/interactive/05*/figures/fig10.png"))


def check_a_student_can_work(page, _course):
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
    run("diameter = 0.3; loss = law = max = 2")
    explorer = page.locator(".hydrolib-explorer").first
    move_and_see_a_change(explorer)
    expect(explorer).to_contain_text("VL [m/s]: 5.19")  # the 0.5 m pipe; 0.3 m gives 4.02
    expect(explorer).to_contain_text("diameter has changed")
    expect(run("report.results(a=(1, 'm'))")).to_contain_text("diameter has changed")
    refused = run("report.own_data('no such.csv', 'slurry')")
    expect(refused).to_contain_text("no such.csv")
    lines = filter(None, refused.inner_text().splitlines())
    assert len([line for line in lines if not line.startswith("Note: diameter")]) == 1
    expect(run("float('x')")).to_contain_text("Traceback")

    outputs = page.locator(".jp-OutputArea")
    check_legible_in_both_themes(
        page,
        explorer.locator("[role=status] > p").first,
        explorer.get_by_role("listitem").first,
        outputs.get_by_text("Correct.").last,
        outputs.locator("pre", has_text="Note: diameter").last,
    )


# These go on in a page that is open already, which spares a run of the notebook for each.
FURTHER_CHECKS = {
    "03_siyam_optimum_transport": check_a_student_can_work,
    "04_tamburrino_2020_incipient_motion": check_the_longest_messages_fit_and_move_nothing,
    "05_azis_2026_perforated_pipe": check_dragging_reset_save_and_upload,
}
assert set(FURTHER_CHECKS) <= set(NOTEBOOKS)
