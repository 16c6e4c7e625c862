"""What the tests of JupyterLab, the app and the site do with an explorer in a browser."""

from playwright.sync_api import expect

from helpers import cells, wait_until

expect.set_options(timeout=60_000)
LAPTOP = {"width": 1366, "height": 768}
PHONE = {"width": 360, "height": 667}


def explorer_count(name):
    code = [cell["source"] for cell in cells(name) if cell["cell_type"] == "code"]
    return sum(source.count(".explore(") for source in code)


_PIXELS = """async image => {
    await image.decode();
    const canvas = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext("2d");
    canvas.drawImage(image, 0, 0);
    const { data } = canvas.getImageData(0, 0, image.naturalWidth, image.naturalHeight);
    return new Uint8Array(await crypto.subtle.digest("SHA-1", data)).join();
}"""


def move_and_see_a_change(explorer):
    picture = explorer.locator("img")
    before = picture.evaluate(_PIXELS)
    source = picture.get_attribute("src")
    handle = explorer.locator(".noUi-handle").first
    at_the_bottom = handle.get_attribute("aria-valuenow") == handle.get_attribute("aria-valuemin")
    handle.press("PageUp" if at_the_bottom else "PageDown")
    expect(picture).not_to_have_attribute("src", source)
    expect(picture).to_be_visible()
    assert picture.evaluate(_PIXELS) != before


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
    check_fit_on_a_phone(explorers)
    check_fit_on_a_laptop(explorers)


def check_fit_on_a_phone(explorers):
    """The parts stack, and the legend can be read."""
    for each in measured_at(PHONE, explorers):
        assert each["plot"]["bottom"] <= each["panel"]["top"] + 1
        assert all(size >= 12 for size in each["legend_sizes"])
        assert not each["scrolls"]


def check_fit_on_a_laptop(explorers):
    """The parts are side by side, and all of them are in a height that the window shows."""
    for each in measured_at(LAPTOP, explorers):
        assert each["plot"]["right"] <= each["panel"]["left"]
        assert each["picture"]["width"] > 450
        assert each["whole"]["height"] <= 480
        assert not each["scrolls"]


# The ratio of WCAG 2, between an element's text and all the backgrounds behind it.
_CONTRAST = """element => {
    const canvas = new OffscreenCanvas(1, 1).getContext("2d");
    const luminanceAfter = colour => {
        canvas.fillStyle = colour;
        canvas.fillRect(0, 0, 1, 1);
        const [red, green, blue] = [...canvas.getImageData(0, 0, 1, 1).data]
            .map(part => part / 255)
            .map(part => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
    };
    const layers = [];
    for (let each = element; each; each = each.parentElement) {
        layers.unshift(getComputedStyle(each).backgroundColor);
    }
    const ground = ["white", ...layers].map(luminanceAfter).at(-1);
    const ink = luminanceAfter(getComputedStyle(element).color);
    return (Math.max(ground, ink) + 0.05) / (Math.min(ground, ink) + 0.05);
}"""


def contrast(text):
    return text.evaluate(_CONTRAST)


def fits_the_window(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")
