"""The notebooks in real JupyterLab, the explorers under Voilà, and the static site."""

import contextlib
import html
import random
import re
import shutil

import nbformat
import psutil
import pytest
from playwright.sync_api import expect

from benchmarks import lab
from helpers import (
    NOTEBOOKS,
    ROOT,
    default_run,
    hydrolib,
    snapshot,
    wait_until,
    write_notebook,
)
from hydrobook._cells import _text, _typeset
from hydrobook._cells._exercises import Key
from hydrobook._command import _site_answers
from hydrobook._command._catalog import Notebook

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]
expect.set_options(timeout=60_000)
LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 375, "height": 667}


@pytest.fixture(scope="module")
def opened(chromium, course):
    with lab.jupyterlab(course) as address:
        yield lambda name: lab.notebook_after_run_all(
            chromium, address.format(f"notebooks/{name}.ipynb")
        )


def lab_text(label):
    return html.unescape(re.sub("<.*?>", "", _typeset.typeset(label).html()))


def move_and_see_a_change(explorer):
    picture = explorer.locator("img")
    picture.scroll_into_view_if_needed()
    before, source = picture.screenshot(), picture.get_attribute("src")
    explorer.locator(".noUi-handle").first.press("PageDown")
    expect(picture).not_to_have_attribute("src", source)
    picture.evaluate("image => image.decode()")
    assert picture.screenshot() != before


def parts(explorer):
    return (explorer.locator(part).bounding_box() for part in ("img", ".hydrolib-panel"))


def check_fit(explorer):
    """Side by side and low enough on a laptop, and stacked in a narrow window."""
    explorer.page.set_viewport_size(LAPTOP)
    wait_until(lambda: explorer.bounding_box()["width"] > 700)
    picture, panel = parts(explorer)
    assert picture["x"] + picture["width"] <= panel["x"] and picture["width"] > 450
    assert explorer.bounding_box()["height"] <= 480
    explorer.page.set_viewport_size({"width": 640, "height": 768})
    wait_until(lambda: explorer.bounding_box()["width"] < 640)
    picture, panel = parts(explorer)
    assert picture["y"] + picture["height"] <= panel["y"] + 1
    assert explorer.evaluate("box => box.scrollWidth <= box.clientWidth")
    explorer.page.set_viewport_size(LAPTOP)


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


def test_the_app_shows_explorers_without_code_on_loopback(chromium, course):
    with (
        lab.server(course, "hydrolib", "app", "--no-browser") as port,
        contextlib.closing(chromium.new_page()) as page,
    ):
        listening = [
            each.laddr
            for child in psutil.Process().children()
            for each in child.net_connections()
            if each.status == "LISTEN" and each.laddr.port == port
        ]
        assert [address.ip for address in listening] == ["127.0.0.1"]
        page.goto(f"http://127.0.0.1:{port}")
        expect(page.get_by_text("03_siyam_optimum_transport")).to_be_visible()
        page.goto(f"http://127.0.0.1:{port}/voila/render/03_siyam_optimum_transport.ipynb")
        expect(page.locator(".hydrolib-explorer")).to_have_count(2)
        move_and_see_a_change(page.locator(".hydrolib-explorer").first)
        text = page.locator("body").inner_text()
        assert "import" not in text and "Figure 4" not in text
        assert text.count("How much sand can this head move?") == 1
        assert not re.search(r"\$|\b[A-Z]_|xtrapolation", text)
        for explorer in page.locator(".hydrolib-explorer").all():
            check_fit(explorer)


def test_the_site_reads_offline(chromium, course):
    site = course / "site"
    result = hydrolib(course, "site", "--solutions")
    assert result.status == 0 and "WARNING" not in result.err and "ERROR" not in result.err, (
        result.err
    )
    assert (site / "solutions" / f"{NOTEBOOKS[0]}.html").exists()
    (site / "CNAME").write_text("mine")
    assert 5e6 < sum(map(len, snapshot(site, "*.webp").values())) < 25e6
    assert not list(course.glob("outputs/0*/**/*.webp"))
    assert hydrolib(course, "site").status == 0
    files = snapshot(site)
    assert files["CNAME"] == b"mine" and not [name for name in files if "solutions" in name]

    with contextlib.closing(chromium.new_context(offline=True)) as context:
        page, failed = context.new_page(), []
        page.on("requestfailed", lambda request: failed.append(request.url))
        for name in NOTEBOOKS:
            page.goto((site / "notebooks" / f"{name}.html").as_uri())
            expect(page.locator("article mjx-container svg").first).to_be_visible()
            assert page.locator("[data-mjx-error]").count() == 0 and "$" not in "".join(
                page.locator("article section > p").all_inner_texts()
            )
            forms = page.locator("form.hydrolib-explorer")
            expect(forms).to_have_count(len(default_run(name).report.explorers))
            for form in forms.all():
                before = form.locator("img").get_attribute("src")
                form.get_by_role("slider").first.press("PageDown")
                expect(form.locator("img")).not_to_have_attribute("src", before)
                form.locator("img").evaluate("image => image.decode()")
            exercises = Key(name).entries()
            expect(page.locator("form.hydrolib-exercise:visible")).to_have_count(len(exercises))
            assert "plt.subplots" not in page.locator("article").inner_text()
            assert not re.search(
                r"Not answered yet|report\.(check|hint)|to upload a file",
                page.locator("article").text_content(),
            )
            widths = page.locator(".cell_output img").evaluate_all(
                "images => images.map(image => image.naturalWidth)"
            )
            assert len(widths) >= 3 and min(widths) > 500
            assert page.locator(".cell_output img[alt*=' ']").count() == len(widths)
        page.goto((site / "index.html").as_uri())
        cards = page.locator("article section section")
        expect(cards).to_have_text([re.compile(rf"^\s*{name[:2]} [^?]+\?") for name in NOTEBOOKS])
        expect(cards.filter(has_text="Main finding")).to_have_count(5)
        assert all(card.locator("img").evaluate("x => x.naturalWidth") for card in cards.all())
        page.set_viewport_size(PHONE)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
        page.goto((site / "outputs/README.html").as_uri())
        assert page.locator("article img").count() >= 38
        page.goto((site / "api/friction.html").as_uri())
        expect(page.locator("article")).to_contain_text("Colebrook-White")
        assert failed == []
        page.goto((site / "search.html").as_uri() + "?q=Kozicki")
        expect(page.locator("#search-results")).to_contain_text("Tamburrino")


SIXTH_PAPER = """\
from hydrobook.explorer import Choice, Slider
from hydrobook.report import Report

factor = float(open("../factor.txt").read())

def draw(ax, size, shape):
    with open("../drawn.txt", "a") as log:
        print(size, shape, file=log)
    if size > 0.009:
        raise ValueError("that is <i>too</i> big")
    ax.plot(size, 0.5, "o" if shape == "round" else "s")
    return {"<u>product</u>": f"<s>{1000 * size * factor:g} {shape}</s>"}

report = Report("sixth")
report.explore(
    "How big?", lambda ax: ax.set(xlim=(0, 0.01), ylim=(0, 1)), draw,
    size=Slider("Size $d$", size, 0.001, 0.01, "mm"),
    shape=Choice("Shape", "round", ("round", "<square>")),
)
factor = None  # frames are drawn before a later cell can change what they use"""

SIXTH_EXERCISES = [
    ("def exercise_1():\n    return None\n\n\nreport.check(1, exercise_1())", ["exercise"]),
    ("report.check(2, None)", ["exercise"]),
    ("# Scribble here", ["exercise"]),
    ("print('Zanzibar')", ["install"]),
    "report.own_data('', 'friction')\nreport.refit(print)",
]
SIXTH_KEY = """\
1:
  answer: <up>
  choices: {<up>: It <b>rises</b>., '"down"': It costs $2 or $3.}
2:
  answer: -1250
  slips: {0.0029: A slip.}
  hints: ["First: </details> <i>look</i>.", Then think.]
"""


@pytest.fixture(scope="module")
def sixth(tmp_path_factory):
    """A user's own notebook, and its site."""
    folder = tmp_path_factory.mktemp("sixth")
    write_notebook(folder, "size = 0.002  # [m] Size", SIXTH_PAPER, *SIXTH_EXERCISES, name="sixth")
    notebook = nbformat.read(folder / "notebooks/sixth.ipynb", 4)
    prose = 'Marmalade <span class="needs-kernel">Run the\n`Quokka` cell.</span> stays.'
    notebook.cells.append(nbformat.v4.new_markdown_cell(prose))
    nbformat.write(notebook, folder / "notebooks/sixth.ipynb")
    _text.write(folder / "exercises/sixth.yaml", SIXTH_KEY)
    (folder / "factor.txt").write_text("10")
    result = hydrolib(folder, "site")
    assert result.status == 0 and "Warning" not in result.err, result.err
    return folder


@contextlib.contextmanager
def sixth_page(chromium, folder, **options):
    with contextlib.closing(chromium.new_context(offline=True, **options)) as context:
        page = context.new_page()
        page.goto((folder / "site/notebooks/sixth.html").as_uri())
        yield page


def test_the_sites_controls_work_by_keyboard_one_at_a_time(chromium, sixth):
    with sixth_page(chromium, sixth, viewport=PHONE) as page:
        form = page.get_by_role("form", name="How big?")
        size = form.get_by_role("slider", name="Size d [mm]", exact=True)
        shape, status = form.get_by_role("combobox", name="Shape"), form.get_by_role("status")
        expect(status).to_have_text("<u>product</u>: <s>20 round</s>")
        expect(form).to_contain_text("puts the others back")
        assert page.locator(".cell_output img:visible").count() == 1
        assert size.bounding_box()["width"] > 200
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

        fetched = []
        page.on("request", lambda request: fetched.append(request.url))
        size.press("ArrowRight")
        expect(status).to_contain_text("25 round")
        expect(size).to_have_attribute("aria-valuetext", "2.5")
        size.press("End")
        expect(status).to_have_text("No result: that is <i>too</i> big.")
        page.keyboard.press("Tab")
        page.keyboard.press("ArrowDown")
        expect(status).to_contain_text("20 <square>")
        expect(size).to_have_attribute("aria-valuetext", "2")
        form.locator("img").evaluate("image => image.decode()")
        assert 1 <= len([url for url in fetched if url.endswith(".webp")]) <= 4
        page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        expect(status).to_contain_text("20 round")
        expect(shape).to_have_value("0")
        check_fit(form)


def test_the_sites_exercises_work_by_keyboard_on_a_phone(chromium, sixth):
    with sixth_page(chromium, sixth, viewport=PHONE) as page:
        choice, box = (page.get_by_role("form", name=f"Exercise {number}") for number in (1, 2))

        def reply(form, *keys):
            for key in keys:
                page.keyboard.press(key)
            return form.get_by_role("status").text_content()

        choice.get_by_role("radio").first.focus()
        assert reply(choice, "Enter") == "Not answered yet."
        assert reply(choice, "Space", "Enter") == "Not yet. It costs $2 or $3."
        assert reply(choice, "ArrowDown") == ""
        assert reply(choice, "Tab", "Enter") == "Correct. It <b>rises</b>."
        assert reply(choice, "Tab", "Enter") == "Hint 1 of 1: Read the section above once more."
        first = "Not yet. Hint 1 of 2: First: </details> <i>look</i>."
        assert reply(box, "Tab", "7", "Enter") == reply(box, "Backspace") == first
        assert reply(box, "Tab", "Tab", "Space") == "Hint 2 of 2: Then think."
        assert page.locator(".hydrolib-hints").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_the_site_reads_numbers_as_people_type_them(chromium, sixth):
    typed = {
        "Correct.": ["-1250", " −1250 ", "–1 250,0", "-1\u202f250.", "-1.25E+3", "-1,25 x 10^3"],
        "A slip.": ["0,0029", "+.0029", "2.9e−3", "2.9×10^-3", "2.9*10**-3", "29e-4"],
        "Not answered yet.": ["", "  "],
        "Give one number": ["-1250 m", "29 %", "1,250.0", "12 50", "1/2", "0x10", "Infinity", "-"],
        "Hint": ["1e999", "0"],
        "factor of 1000": ["-1,250"],
    }
    with sixth_page(chromium, sixth) as page:
        form = page.get_by_role("form", name="Exercise 2")
        box = form.get_by_role("textbox", name="Your answer")
        for reply, answers in typed.items():
            for answer in answers:
                form.get_by_role("status").evaluate("status => status.replaceChildren()")
                box.fill(answer)
                box.press("Enter")
                assert reply in form.get_by_role("status").text_content(), answer
        expect(box).to_have_value("-1.250")


ANSWER_ALL = """(form, answers) => answers.map((answer) => {
    if (answer !== null) form.elements.answer.value = answer;
    form.querySelectorAll("button")[answer === null ? 1 : 0].click();
    const status = form.querySelector("[role=status]");
    return [JSON.parse(status.dataset.correct), status.textContent];
})"""


def seeded_answers(entry, chance):
    """Answers around every number that a key knows, and on its edges. None asks for a hint."""
    if "choices" in entry:
        return chance.choices([*entry["choices"], None], k=20)
    known = [entry["answer"] * x for x in (1, -1, 1e2, 1e-2, 1e3, 1e-3, entry.get("fanning", 7))]
    known += entry.get("slips", ())
    shares = [0.97, 0.98, 0.99, 1 / 0.97, 1 / 0.98, 1 / 0.99]
    answers = [value * share for value in known for share in shares]
    for _ in range(200):
        value = chance.choice(known) * chance.uniform(0.95, 1.05)
        answers.append(float(f"{value:.{chance.randint(2, 17)}g}"))
    answers += [None, "3 m"] * 20
    return chance.sample(answers, len(answers))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_the_site_replies_as_the_notebook_does(chromium, name):
    notebook, key = Notebook(ROOT / "notebooks" / f"{name}.ipynb"), Key(name)
    with contextlib.closing(chromium.new_page()) as page:
        page.set_content("".join(_site_answers.form(notebook, each) for each in key.entries()))
        page.add_script_tag(path=ROOT / "hydrobook/_command/site.js")
        for number, entry in key.entries().items():
            answers = seeded_answers(entry, random.Random(f"{name} {number}"))
            replies = [key.hint(number) if x is None else key.check(number, x) for x in answers]
            assert {reply.correct for reply in replies} == {True, False, None}
            shown = page.get_by_role("form", name=f"Exercise {number}").evaluate(
                ANSWER_ALL, [None if x is None else str(x) for x in answers]
            )
            assert shown == [[reply.correct, reply.message] for reply in replies]


def test_the_site_leaves_out_what_needs_a_kernel(chromium, sixth):
    with sixth_page(chromium, sixth) as page:
        page.goto((sixth / "site/index.html").as_uri())
        page.locator("article").get_by_role("link", name="sixth").click()
        expect(page.locator("article")).to_contain_text("Marmalade stays.")
    for file in ("notebooks/sixth.html", "searchindex.js"):
        text = (sixth / "site" / file).read_text(encoding="utf-8").lower()
        assert "marmalad" in text
        assert not re.search("quokka|zanzibar|scribbl|exercise_1|to upload a file", text)


def test_without_javascript_the_site_shows_still_pictures_and_folded_hints(chromium, sixth):
    with sixth_page(chromium, sixth, java_script_enabled=False) as page:
        expect(page.locator(".cell_output img:visible")).to_have_attribute(
            "src", re.compile("^data:image/png")
        )
        assert page.locator("article input:visible").count() == 0
        hints = page.locator(".hydrolib-hints").last
        assert hints.inner_text().split("\n") == ["Hint 1 of 2", "Hint 2 of 2"]
        hints.get_by_text("Hint 1 of 2").press("Enter")
        assert "First: </details> <i>look</i>." in hints.inner_text()
        assert "Then think" not in hints.inner_text()


def test_the_front_page_shows_a_users_figure_whatever_its_name(chromium, tmp_path):
    caption = 'A <i>"line"</i>: #1 \\ $2'
    code = (
        "import matplotlib.pyplot as plt\nfrom hydrobook.report import Report\n"
        f"Report('mine').figure(plt.subplots()[0], 'mon été', 'user', {caption!r})"
    )
    write_notebook(tmp_path, "size = 1", code, name="99 à moi (1)")
    assert hydrolib(tmp_path, "site").status == 0
    with contextlib.closing(chromium.new_page()) as page:
        page.goto((tmp_path / "site/index.html").as_uri())
        picture = page.get_by_role("img", name=caption, exact=True)
        assert picture.evaluate("image => image.naturalWidth") > 500
        picture.click(force=True)
        expect(page.locator("article")).to_contain_text("size = 1")


def test_frames_are_drawn_again_only_after_a_change(sixth, tmp_path):
    folder = shutil.copytree(sixth, tmp_path / "moved")
    assert hydrolib(folder, "site").status == 0
    assert (folder / "drawn.txt").read_text() == (sixth / "drawn.txt").read_text()
    (folder / "factor.txt").write_text("11")
    assert hydrolib(folder, "site").status == 0
    assert "22 round" in (folder / "site/notebooks/sixth.html").read_text(encoding="utf-8")
