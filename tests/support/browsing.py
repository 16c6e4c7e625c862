"""What the tests of JupyterLab, the app and the site do with an explorer in a browser."""

from playwright.sync_api import expect

from helpers import cells, wait_until

expect.set_options(timeout=60_000)
LAPTOP = {"width": 1366, "height": 768}
PHONE = {"width": 360, "height": 667}


def explorer_count(name):
    code = [cell["source"] for cell in cells(name) if cell["cell_type"] == "code"]
    return sum(source.count(".explore(") for source in code)


def move_and_see_a_change(explorer):
    picture = explorer.locator("img")
    picture.scroll_into_view_if_needed()
    before = picture.screenshot()
    source = picture.get_attribute("src")
    handle = explorer.locator(".noUi-handle").first
    at_the_bottom = handle.get_attribute("aria-valuenow") == handle.get_attribute("aria-valuemin")
    handle.press("PageUp" if at_the_bottom else "PageDown")
    expect(picture).not_to_have_attribute("src", source)
    picture.evaluate("image => image.decode()")
    assert picture.screenshot() != before


_MEASURES = """explorers => explorers.map(explorer => {
    const box = selector => explorer.querySelector(selector).getBoundingClientRect().toJSON();
    const panel = explorer.querySelector(".hydrolib-panel");
    const labels = [...explorer.querySelectorAll(".hydrolib-legend > span")];
    return {
        whole: explorer.getBoundingClientRect().toJSON(),
        picture: box("img"),
        plot: box(".hydrolib-plot"),
        panel: box(".hydrolib-panel"),
        scrolls: [explorer, panel, explorer.querySelector(".hydrolib-plot")].some(
            each => each.scrollWidth > each.clientWidth || each.scrollHeight > each.clientHeight
        ),
        legend_sizes: labels.map(label => parseFloat(getComputedStyle(label).fontSize)),
    };
})"""


def measured_at(window, explorers):
    """The boxes of each explorer's parts, once the page has followed the window's size."""
    explorers.page.set_viewport_size(window)

    def settled():
        measures = explorers.evaluate_all(_MEASURES)
        widths = [each["whole"]["width"] for each in measures]
        return all(window["width"] / 2 < width <= window["width"] for width in widths) and measures

    return wait_until(settled)


def check_fit(explorers):
    """Stacked on a phone, with a legend that can be read; side by side and low on a laptop."""
    for each in measured_at(PHONE, explorers):
        assert each["plot"]["bottom"] <= each["panel"]["top"] + 1
        assert all(size >= 12 for size in each["legend_sizes"])
        assert not each["scrolls"]
    check_fit_on_a_laptop(explorers)


def check_fit_on_a_laptop(explorers):
    for each in measured_at(LAPTOP, explorers):
        assert each["plot"]["right"] <= each["panel"]["left"]
        assert each["picture"]["width"] > 450
        assert each["whole"]["height"] <= 480
        assert not each["scrolls"]


def fits_the_window(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")
