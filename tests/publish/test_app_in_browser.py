"""``hydrolib app`` in a browser: one server for a real notebook and some small ones."""

import contextlib
import http.client
import json
import re
import shutil
import urllib.request
from pathlib import Path
from types import SimpleNamespace

import nbformat
import psutil
import pytest
from browsing import PHONE, check_fit, explorer_count, fits_the_window, move_and_see_a_change
from playwright.sync_api import expect

from benchmarks import lab
from helpers import ROOT, gone, snapshot, wait_until, write_notebook
from hydrobook.core import plain_text
from hydrobook.publish.app.visit_kernels import VisitKernels
from hydrobook.publish.site import front_page
from hydrobook.runner.notebook_file import Notebook

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("app")]
SIYAM = "03_siyam_optimum_transport"

PARAMETERS = """\
size = 0.002  # [m] Size {0.001 to 0.01}
data_file = "beside.csv"  # [path] Runs"""
SET_UP = """\
import os
from beside import FACTOR
from hydrobook.explorer import Choice, Slider
from hydrobook.report import Report

report = Report("mon été", parameters=globals())
runs = report.own_data(data_file, "friction")
report.results(size=(size, "m"))"""
EXPLORER = """\
def draw(ax, size, side):
    ax.plot(size, 0.5, "o")
    return {"product": 1000 * size * FACTOR, "runs": len(runs)}

axes = lambda ax: ax.set(xlim=(0, 0.011), ylim=(0, 1))
side = Choice("Side", "left", ("left", "right"))
report.explore("How big?", axes, draw, size=Slider("Size", size, 0.001, 0.01, "mm"), side=side)"""
FORM = 'print(f"Process {os.getpid()} writes to {report.folder}")'
# Voilà reads these from voila.json. They stand in for the minute that a left kernel is kept.
SOON = {"MappingKernelManager": {"cull_idle_timeout": 12, "cull_interval": 1}}


@pytest.fixture(scope="module")
def workbook(tmp_path_factory):
    folder = tmp_path_factory.mktemp("app") / "cours d'été"
    skipped = ("raise SystemError", ["not-in-app"])
    sources = [PARAMETERS, SET_UP, "", skipped, EXPLORER, (FORM, ["app"])]
    write_notebook(folder, *sources, name="mon été")
    refusal = "from hydrobook.report import Report\nReport('x').refuse('<b>$5$</b> is too much')"
    write_notebook(folder, "a = 1", refusal, "print(b)", EXPLORER, EXPLORER, name="refused")
    write_notebook(folder, "a = 1", "print('hidden')", ("1 / 0", ["app"]), EXPLORER, name="faulty")
    write_notebook(folder, "a = 1", name="no explorer")
    shutil.copy(ROOT / f"notebooks/{SIYAM}.ipynb", folder / "notebooks")
    shutil.copy(ROOT / "data/examples/friction.csv", folder / "notebooks/beside.csv")
    plain_text.write(folder / "notebooks/beside.py", "FACTOR = 10\n")

    path = folder / "notebooks/mon été.ipynb"
    notebook = nbformat.read(path, 4)
    notebook.cells.insert(0, nbformat.v4.new_markdown_cell("# Mine\n\n**Is {{ 1 }} <b> big?**"))
    nbformat.write(notebook, path)
    plain_text.write(folder / "outputs/custom/interactive/mon été/results.csv", "from JupyterLab")
    return folder


@pytest.fixture(scope="module")
def app(chromium, workbook):
    arguments = ["app", "--no-browser", "-p", "size", "3 mm"]
    with lab.server(workbook, "hydrolib", *arguments) as port:

        @contextlib.contextmanager
        def visit(name=None):
            home = f"http://127.0.0.1:{port}/"
            asked = []
            with contextlib.closing(chromium.new_page()) as page:
                page.on("request", lambda request: asked.append(request.url))
                path = f"voila/render/{name}.ipynb" if name else ""
                page.goto(home + path, timeout=180_000)
                yield page
            assert [each for each in asked if not each.startswith((home, "data:", "blob:"))] == []

        yield SimpleNamespace(port=port, visit=visit)


def process_and_folder(page):
    expect(page.get_by_text("writes to")).to_be_visible()
    found = re.search(r"Process (\d+) writes to (.+)", page.locator("body").inner_text())
    return psutil.Process(int(found[1])), Path(found[2])


def test_it_listens_and_answers_only_on_loopback(app):
    listening = [
        each.laddr.ip
        for child in psutil.Process().children()
        for each in child.net_connections()
        if each.status == "LISTEN" and each.laddr.port == app.port
    ]
    assert listening == ["127.0.0.1"]

    def status(host_header, path):
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", app.port)) as connection:
            connection.request("GET", path, headers={"Host": f"{host_header}:{app.port}"})
            return connection.getresponse().status

    for path in ("/", "/voila/static/voila.js", "/voila/api/contents"):
        assert {status(name, path) for name in ("localhost", "127.0.0.1", "[::1]")} == {200}
        others = ("course.example", "localhost.example", "127.0.0.1.example")
        assert {status(name, path) for name in others} == {403}
    assert status("localhost", "/nothing") == 404


def test_the_front_page_has_the_title_and_each_question(app):
    question = front_page.question(Notebook(ROOT / f"notebooks/{SIYAM}.ipynb"))
    with app.visit() as page:
        page.set_viewport_size(PHONE)
        expect(page.locator("h1")).to_have_text("Pipe friction and sediment transport")
        expect(page.get_by_role("link")).to_have_count(4)
        expect(page.get_by_role("link", name="03 Siyam")).to_contain_text(question[-20:])
        assert fits_the_window(page)
        page.get_by_role("link", name="Is {{ 1 }} <b> big?").click(timeout=180_000)
        expect(page.locator("h1")).to_contain_text("Mine")
        page.get_by_role("link", name="Front page").click()
        expect(page.get_by_role("link")).to_have_count(4)


@pytest.mark.parametrize("name", ["nothing", "../../nothing"])
def test_a_missing_page_links_to_the_front_page(app, name):
    with app.visit(name) as page:
        expect(page.locator("h1")).to_contain_text("404")
        page.get_by_role("link", name="Front page").click()
        expect(page.get_by_role("link")).to_have_count(4)


def test_a_notebook_shows_its_explorers_without_code(app):
    with app.visit(SIYAM) as page:
        explorers = page.locator(".hydrolib-explorer")
        expect(explorers).to_have_count(explorer_count(SIYAM))
        move_and_see_a_change(explorers.first)
        text = page.locator("body").inner_text()
        assert "import" not in text and "Figure 4" not in text
        assert text.count("How much sand can this head move?") == 1
        assert not re.search(r"\$|\b[A-Z]_", text)
        for explorer in explorers.all():
            check_fit(explorer)
        page.set_viewport_size(PHONE)
        expect(explorers.first.locator("img")).to_have_css("width", re.compile(r"^3[0-5]\d"))


def test_two_visitors_keep_apart_from_each_other_and_from_the_notebook(app, workbook):
    before = snapshot(workbook / "outputs")
    with app.visit("mon été") as first, app.visit("mon été") as second:
        for page in (first, second):  # -p, a module beside the notebook and a relative data_file
            expect(page.get_by_role("status")).to_contain_text(re.compile("product: 30 runs: 2"))
        box = first.locator(".hydrolib-typed input")
        box.fill("7,5")
        box.press("Enter")
        expect(first.get_by_role("status")).to_contain_text("“7,5” was not taken")
        box.fill("2.716")
        box.press("Enter")
        expect(first.get_by_role("status")).to_contain_text("product: 27.16")
        expect(second.get_by_role("status")).to_contain_text("product: 30")

        folders = {process_and_folder(page)[1] for page in (first, second)}
        assert len(folders) == 2 and all((each / "results.csv").is_file() for each in folders)
        assert snapshot(workbook / "outputs") == before

        first.get_by_role("button", name="Save view").click()
        expect(first.locator("a[download]")).to_have_count(3)
        expect(box).to_have_value("2.716")
    [settings] = workbook.glob("outputs/custom/app/mon été/*_settings.csv")
    assert "2.716,mm" in settings.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "reason"),
    [("refused", "here. <b>$5$</b> is too much"), ("faulty", "here. ZeroDivisionError: division")],
)
def test_a_failure_is_explained_once(app, name, reason):
    with app.visit(name) as page:
        expect(page.get_by_role("alert")).to_have_count(1)
        expect(page.get_by_role("alert")).to_contain_text(reason)
        assert not re.search("hidden|Traceback|NameError|--", page.locator("body").inner_text())


def check_locked(page):
    """Neither the mouse nor the keyboard changes a control, and what they hold can be read."""
    expect(page.get_by_role("alert")).to_contain_text("The connection is lost")
    expect(page.get_by_role("alert")).to_be_in_viewport()
    controls = page.locator(".hydrolib-explorer :is(input, select, .noUi-handle)")
    values = "all => all.map(each => each.value ?? each.ariaValueNow)"
    before = controls.evaluate_all(values)
    assert len(before) == 3
    for control in controls.all():
        control.click(force=True)
        for key in ("5", "End", "Enter", "Tab", "End"):
            page.keyboard.press(key)
    assert controls.evaluate_all(values) == before
    expect(page.get_by_role("button", name="Reset")).to_be_disabled()
    expect(page.locator(".hydrolib-typed input")).to_have_css("opacity", "1")


def test_a_page_is_locked_while_its_connection_or_its_kernel_has_gone(app):
    with app.visit() as page:
        # Keep the page's sockets, and send new ones to a missing address while `cut` is set.
        page.add_init_script("""
            window.sockets = [];
            window.WebSocket = class extends WebSocket {
                constructor(address, protocols) {
                    super(window.cut ? address.replace("/channels", "/cut") : address, protocols);
                    sockets.push(this);
                }
            };""")
        page.get_by_role("link", name="Mine").click(timeout=180_000)
        kernel, _ = process_and_folder(page)
        box = page.locator(".hydrolib-typed input")
        box.fill("5")
        box.press("Enter")
        expect(page.get_by_role("status")).to_contain_text("product: 50")
        expect(page.get_by_role("alert")).to_have_count(0)

        page.evaluate("window.cut = true; sockets.forEach(each => each.close(4000))")
        expect(page.get_by_role("alert")).to_contain_text("The connection is lost")
        page.evaluate("window.cut = false")
        box.fill("6")
        box.press("Enter")
        expect(page.get_by_role("status")).to_contain_text("product: 60")

        kernel.kill()
        check_locked(page)
        expect(box).to_have_value("6")


def test_a_left_kernel_is_kept_for_longer_than_a_hidden_tab_sleeps_and_under_two_minutes():
    kernels = VisitKernels()
    assert 60 < kernels.cull_idle_timeout < 90 - 2 * kernels.cull_interval


def test_one_notebook_keeps_only_the_kernels_of_open_pages_and_a_spare(chromium, workbook):
    """All in one wait. At the end the server stops, which the open page must say."""
    folder = workbook / "alone"
    plain_text.write(folder / "job.yaml", "size: 4 mm")
    plain_text.write(folder / "voila.json", json.dumps(SOON))
    arguments = ["app", str(workbook / "notebooks/mon été.ipynb"), "--no-browser", "-f", "job.yaml"]
    with contextlib.closing(chromium.new_context()) as browser:
        kept = browser.new_page()
        left = browser.new_page()
        browser.set_default_timeout(180_000)
        with lab.server(folder, "hydrolib", *arguments) as port:
            home = f"http://127.0.0.1:{port}/"
            kept.goto(home)
            expect(kept.get_by_role("status")).to_contain_text("product: 40")
            kept_kernel, scratch = process_and_folder(kept)
            box = kept.locator(".hydrolib-typed input")
            box.fill("7")

            left.goto(home)
            left_kernel, _ = process_and_folder(left)
            left.get_by_role("link", name="Front page").click()
            expect(left.get_by_role("link", name="Mine")).to_have_attribute("href", "/")
            with urllib.request.urlopen(home) as fetched:  # this never opens a websocket
                fetched_kernel = int(re.search(rb"Process (\d+)", fetched.read())[1])
            wait_until(lambda: gone(left_kernel.pid) and gone(fetched_kernel))
            others = set(kept_kernel.parent().children()) - {kept_kernel}
            [spare] = [each for each in others if not gone(each.pid)]

            left.go_back()
            assert process_and_folder(left)[0] == spare
            expect(left.get_by_role("status")).to_contain_text("product: 40")
            box.press("Enter")
            expect(kept.get_by_role("status")).to_contain_text("product: 70")
        check_locked(kept)
        expect(box).to_have_value("7")
        assert not scratch.exists()
