"""Slider to new picture in JupyterLab: every explorer beside ``interact`` on the same plot."""

import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import nbformat
from playwright.sync_api import Locator, Page

from benchmarks import lab
from benchmarks.result import Result

_MOVES = 7
_REST = 100  # ms, for the page to finish with one move before the next

# The same two drawing functions, at the same size, in the way that interact is usually used.
_TWINS = """
import ipywidgets
import matplotlib.pyplot as plt

from hydrobook.notebook import explorer_controls
from hydrolib.contract import extrapolating

def twin(explorer):
    sliders = {
        name: spec
        for name, spec in explorer._specs.items()
        if isinstance(spec, explorer_controls.Slider)
    }
    name, slider = next(iter(sliders.items()))
    start = explorer._values()
    ours = explorer._scene.figure
    backdrops = [explorer._backdrop] if callable(explorer._backdrop) else explorer._backdrop

    def plot(value):
        fig, grid = plt.subplots(
            len(backdrops), figsize=ours.get_size_inches(), dpi=ours.dpi, squeeze=False
        )
        for backdrop, ax in zip(backdrops, grid.flat):
            backdrop(ax)
            ax.set_autoscale_on(False)
        with extrapolating():
            explorer._draw(*grid.flat, **(start | {name: slider._setting(value)}))
        fig.legend(loc="outside right center")
        plt.show()

    ipywidgets.interact(plot, value=explorer_controls._slider(slider))

for explorer in report.explorers.values():
    twin(explorer)
"""

# Milliseconds from a key press on the slider until a new picture has been decoded.
_MOVE = """async (box, key) => {
    const picture = () => box.querySelector('img');
    const before = picture().src;
    let watcher;
    const changed = new Promise((resolve, reject) => {
        watcher = new MutationObserver(() => picture() && picture().src !== before && resolve());
        watcher.observe(box, {subtree: true, childList: true, attributeFilter: ['src']});
        setTimeout(reject, 20000, new Error('the picture did not change'));
    });
    const started = performance.now();
    box.querySelector('.noUi-handle').dispatchEvent(new KeyboardEvent('keydown', {key}));
    await changed;
    await picture().decode();
    watcher.disconnect();
    return performance.now() - started;
}"""


def measure() -> Iterator[Result]:
    pairs = []
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run(
            [sys.executable, "-m", "hydrolib", "init", scratch], check=True, capture_output=True
        )
        with (
            lab.jupyterlab(Path(scratch), formats="png") as address,
            lab.browser() as chromium,
            lab.window(chromium, address.format("notebooks")) as page,
        ):
            for path in sorted(Path(scratch, "notebooks").glob("*.ipynb")):
                pairs += _timed(page, path)
    pairs.sort(key=lambda pair: pair[1] / pair[2])
    for which, (name, our_time, twin_time), target in [
        ("median", pairs[len(pairs) // 2], 0.15),
        ("worst", pairs[-1], 0.25),
    ]:
        work = f"Slider to picture over `interact`, {which} of {len(pairs)} explorers"
        yield Result(
            work,
            our_time / twin_time,
            f"{our_time:.0f} ms, {twin_time:.0f} ms; {name}",
            at_most=target,
        )


def _timed(page: Page, path: Path) -> list[tuple[str, float, float]]:
    """A name for each explorer of a notebook, with its time and its twin's."""
    notebook = nbformat.read(path, 4)
    notebook.cells.append(nbformat.v4.new_code_cell(_TWINS))
    nbformat.write(notebook, path)
    with lab.opened_and_run(page, f"notebooks/{path.name}"):
        explorers = page.locator(".hydrolib-explorer")
        page.locator(".widget-interact img").nth(explorers.count() - 1).wait_for()
        boxes = zip(explorers.all(), page.locator(".widget-interact").all(), strict=True)
        return [
            (f"explorer {number} of {path.stem}", _latency(ours), _latency(twin))
            for number, (ours, twin) in enumerate(boxes, 1)
        ]


def _latency(box: Locator) -> float:
    box.scroll_into_view_if_needed()
    handle = box.locator(".noUi-handle").first
    keys = ["PageDown", "PageUp"]  # an arrow key may move a marker by less than a pixel
    if handle.get_attribute("aria-valuenow") == handle.get_attribute("aria-valuemin"):
        keys.reverse()
    times = []
    for move in range(_MOVES):
        lab.wait_for_the_kernel(box.page)
        box.page.wait_for_timeout(_REST)
        times.append(box.evaluate(_MOVE, keys[move % 2]))
    return statistics.median(times)
