"""The static site in a browser: the course, built once, and a small workbook of a user's."""

import base64
import contextlib
import functools
import http.server
import random
import re
import shutil
import threading
from urllib.parse import unquote

import nbformat
import pytest
from browsing import LAPTOP, PHONE, check_fit, explorer_count
from bs4 import BeautifulSoup
from PIL import Image
from playwright.sync_api import expect

from benchmarks import lab
from helpers import (
    COURSE,
    NOTEBOOKS,
    PAPERS,
    ROOT,
    finished_course,
    hydrolib,
    snapshot,
    wait_until,
    write_notebook,
)
from hydrobook.core import plain_text
from hydrobook.notebook.exercise_key import Key
from hydrobook.publish.pdf.export_command import available
from hydrobook.publish.site import answer_forms
from hydrobook.runner import outcomes
from hydrobook.runner.notebook_file import Notebook

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("site")]
# A picture that another replaced, a script when scripts are off, and a search's excerpt from disk.
_NOT_A_FAULT = r"(ERR_ABORTED|csp|Failed to fetch|\.html net::ERR_FAILED)$"


@pytest.fixture(scope="module")
def chromium(chromium):
    """One with a reader's scrollbars, which Playwright hides unless it is told not to."""
    browser = chromium.browser_type.launch(
        executable_path=lab.find_browser(),
        args=["--disable-gpu"],
        ignore_default_args=["--hide-scrollbars"],
    )
    with contextlib.closing(browser):
        yield browser


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The course's site, with solutions."""
    folder = shutil.copytree(finished_course(), tmp_path_factory.mktemp("site") / "cours d'été")
    result = hydrolib(folder, "site", "--solutions")
    assert result.status == 0 and not re.search("(?i)warning|error", result.err), result.err
    return folder / "site"


@contextlib.contextmanager
def offline(chromium, file, query="", **options):
    """The page at a phone's width, once its equations are set. It must fetch nothing in vain."""
    with contextlib.closing(chromium.new_context(offline=True, **options)) as context:
        page = context.new_page()
        page.set_viewport_size(PHONE)
        faults = []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("requestfailed", lambda request: faults.append(f"{request.url} {request.failure}"))
        page.goto(file.as_uri() + query)
        if options.get("java_script_enabled", True):
            page.evaluate("window.MathJax?.startup.promise")
            page.evaluate(NEXT_PAINT)
        yield page
        assert [fault for fault in faults if not re.search(_NOT_A_FAULT, str(fault))] == []


@contextlib.contextmanager
def served(chromium, site):
    """An empty page, and the address of a server of the site."""
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=site)
    with (
        http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server,
        contextlib.closing(chromium.new_page()) as page,
    ):
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield page, f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def fits_the_window(page):
    return page.locator("html").evaluate("page => page.scrollWidth <= page.clientWidth")


NEXT_PAINT = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"

# Equations that have a scrollbar or take the Tab key although they fit, or that do not and should.
WRONGLY_SCROLLING = """() => [...document.querySelectorAll("article .math")].filter((maths) => {
    const excess = maths.querySelector("svg").getBoundingClientRect().width - maths.clientWidth;
    const hasBar = maths.offsetHeight - maths.clientHeight > 1;
    const isStop = maths.tabIndex >= 0;
    return excess > 3 ? !(hasBar && isStop) : excess < 1 && (hasBar || isStop);
}).map((maths) => maths.textContent)"""

# Scroll each equation's boxes to an end. Is that end of the drawing then inside all of them?
EQUATIONS_CUT_OFF = """() => [...document.querySelectorAll("article .math")].filter((maths) => {
    const drawing = maths.querySelector("svg");
    const boxes = [drawing.parentElement, maths];
    const scrolling = boxes.filter((box) => getComputedStyle(box).overflowX === "auto");
    const clipping = boxes.filter((box) => getComputedStyle(box).overflowX !== "visible");
    const edge = (element, side) => element.getBoundingClientRect()[side];
    scrolling.forEach((box) => (box.scrollLeft = -1e6));
    const left = Math.max(0, ...clipping.map((box) => edge(box, "left")));
    if (edge(drawing, "left") < left - 1) return true;
    scrolling.forEach((box) => (box.scrollLeft = 1e6));
    return clipping.some((box) => edge(drawing, "right") > edge(box, "right") + 1);
}).map((maths) => maths.textContent)"""

STACKING_TABLES_CUT_OFF = """() => [...document.querySelectorAll("table[data-stacks]")]
    .filter((table) => table.parentElement.scrollWidth > table.parentElement.clientWidth + 1)
    .map((table) => table.textContent.slice(0, 80))"""


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_notebook_reads_and_works_offline_on_a_phone(chromium, site, name):
    with offline(chromium, site / f"notebooks/{name}.html") as page:
        article = page.locator("article")
        expect(article.locator("mjx-container svg").first).to_be_visible()
        assert page.locator("[data-mjx-error], mjx-container[tabindex]").count() == 0
        assert "$" not in "".join(article.locator("section > p").all_inner_texts())
        assert page.evaluate(EQUATIONS_CUT_OFF) == []
        assert page.evaluate(WRONGLY_SCROLLING) == []
        assert page.evaluate(STACKING_TABLES_CUT_OFF) == []
        assert fits_the_window(page)
        check_that_named_values_stay(page, name, site / "notebooks")

        exercises = Key(name).entries()
        expect(page.locator("form.hydrolib-exercise:visible")).to_have_count(len(exercises))
        assert "plt.subplots" not in article.inner_text()
        plumbing = r"Not answered yet|report\.(check|hint)|to upload a file"
        assert not re.search(plumbing, article.text_content())

        pictures = page.locator(".cell_output img")
        widths = pictures.evaluate_all("""images => Promise.all(images.map(async image => {
            await image.decode();
            return image.naturalWidth;
        }))""")
        assert len(widths) >= (3 if name in COURSE else 1) and min(widths) > 500
        assert page.locator(".cell_output img[alt*=' ']").count() == len(widths)

        for width in (768, 1280, LAPTOP["width"], 1920):
            page.set_viewport_size({"width": width, "height": LAPTOP["height"]})
            assert page.evaluate(STACKING_TABLES_CUT_OFF) == [], width
        page.evaluate(NEXT_PAINT)
        assert page.evaluate(WRONGLY_SCROLLING) == []


# Take each control to both its ends, with the others on their last marked stops.
MOVE_TO_EACH_END = """async (form) => {
    const rows = [...form.querySelectorAll(".hydrolib-stops")];
    const controls = rows.map((row) => JSON.parse(row.dataset.control));
    const fields = [...form.querySelectorAll("input, select")];
    const views = [];
    for (const control of controls) {
        for (const end of [0, control.texts.length - 1]) {
            const asked = controls.map((each) => (each === control ? end : each.marked.at(-1)));
            fields.forEach((field, index) => {
                field.value = asked[index];
                field.dispatchEvent(new Event("input"));
            });
            while (form.ariaBusy === "true") await new Promise((done) => setTimeout(done));
            const stops = fields.map((field) => Number(field.value));
            views.push({ asked, stops, picture: form.querySelector("img").getAttribute("src") });
        }
    }
    return views;
}"""


def check_that_named_values_stay(page, name, folder):
    """They do so while any other control moves."""
    assert "The drawing function failed" not in (folder / f"{name}.html").read_text("utf-8")
    forms = page.locator("form.hydrolib-explorer:visible")
    expect(forms).to_have_count(explorer_count(name))
    for form in forms.all():
        views = form.evaluate(MOVE_TO_EACH_END)
        assert [view["stops"] for view in views] == [view["asked"] for view in views]
        seen = {view["picture"] for view in views}
        assert len(seen) > 1
        assert all((folder / address).is_file() for address in seen)


def downloads(site, page):
    """The content of each file that a page offers, by the words of its link."""
    markup = BeautifulSoup((site / page).read_bytes(), "html.parser")
    folder = (site / page).parent
    links = markup.select("article a[download]")
    return {link.text: (folder / unquote(link["href"])).read_bytes() for link in links}


def test_the_data_and_the_templates_can_be_downloaded(site):
    offered = downloads(site, "notebooks/06_friction_laws_compared.html")
    name = "data/examples/friction.csv"
    assert offered[name] == (ROOT / name).read_bytes()
    offered = downloads(site, "data/README.html") | downloads(site, "data/examples/index.html")
    assert set(offered.values()) == {path.read_bytes() for path in ROOT.glob("data/**/*.csv")}
    assert not list(site.rglob("exercises/*"))


def test_the_front_page_has_each_question_finding_and_picture(chromium, site):
    with offline(chromium, site / "index.html") as page:
        cards = page.locator("article section section")
        expect(cards).to_have_count(len(NOTEBOOKS))
        for name, card in zip(NOTEBOOKS, cards.all(), strict=True):
            expect(card.locator("p").first).to_have_text(re.compile(r"\?$"))
            assert card.locator("img").evaluate("image => image.naturalWidth")
            if name in PAPERS:
                summary = outcomes.read(site.parent / "outputs" / name).summary.html()
                words = re.findall(r"\w+", BeautifulSoup(summary, "html.parser").text)
                assert words and re.findall(r"\w+", card.locator("p").last.inner_text()) == words
        assert fits_the_window(page)


def test_the_scorecard_links_what_it_names_and_its_tables_stack(chromium, site):
    with offline(chromium, site / "outputs/README.html") as page:
        article = page.locator("article")
        for name in NOTEBOOKS:
            assert article.locator(f"a[href='../notebooks/{name}.html']").count()
            assert article.locator(f"[id='{name}']").count() == 1
        expect(article.locator("#siyam-optimum-transport")).to_be_attached()
        heading = article.get_by_role("heading", name="Siyam: the velocity that carries most sand")
        expect(heading).to_be_visible()
        linked = "".join(article.locator("a").all_inner_texts())
        named = re.findall(r"[\w/]+\.csv", article.inner_text())
        made = [name for name in named if not name.startswith("data/")]  # the others are wanted
        assert made and [name for name in made if name not in linked] == []
        widths = article.locator("img").evaluate_all("all => all.map(image => image.naturalWidth)")
        assert (
            len(widths) == len(list(site.parent.glob("outputs/[!.]*/figures/*.png")))
            and min(widths) > 0
        )

        for file in ("outputs/README.html", "data/README.html"):
            page.goto((site / file).as_uri())
            for size in (LAPTOP, PHONE):
                page.set_viewport_size(size)
                assert page.evaluate(STACKING_TABLES_CUT_OFF) == []
            last_cell = article.locator("table td:last-child[data-prose]:visible").first
            box = last_cell.bounding_box()
            assert box["width"] > 250 and box["x"] + box["width"] <= PHONE["width"]


def test_the_site_has_the_rest_and_frames_stay_out_of_the_outputs(site):
    assert (site / "solutions" / f"{COURSE[0]}.html").exists()
    assert "Colebrook-White" in (site / "api/friction.html").read_text(encoding="utf-8")
    assert 5e6 < sum(map(len, snapshot(site, "*.webp").values())) < 100e6
    assert not list(site.parent.glob("outputs/[!.]*/**/*.webp"))


@pytest.mark.skipif(not available(), reason="needs the export extra")
def test_the_site_links_each_handout_and_the_report(site):
    pages = {f"notebooks/{name}.html": f"{name}_handout.pdf" for name in NOTEBOOKS}
    for page, pdf in (pages | {"index.html": "replication_report.pdf"}).items():
        markup = BeautifulSoup((site / page).read_bytes(), "html.parser")
        [link] = markup.select(f"article a[href$='{pdf}']")
        assert ((site / page).parent / link["href"]).read_bytes().startswith(b"%PDF")


def test_the_contents_close_over_the_chosen_section(chromium, site):
    with offline(chromium, site / f"notebooks/{PAPERS[0]}.html") as page:
        page.locator(".secondary-toggle:visible").first.click()
        page.locator("dialog").get_by_role("link", name="Exercises").click()
        expect(page.locator("dialog[open]")).to_have_count(0)
        expect(page.locator("article").get_by_role("heading", name="Exercises")).to_be_in_viewport()


def test_search_ignores_accents_and_opens_at_the_match(chromium, site):
    with offline(chromium, site / "search.html", "?q=Traslavina") as page:
        expect(page.locator("#search-results a[href*='notebooks/04_']")).not_to_have_count(0)
        page.goto((site / "search.html").as_uri() + "?q=Kozicki")
        page.locator("#search-results a[href*='notebooks/04_']").first.click()
        expect(page.locator("article .highlighted:visible").first).to_be_in_viewport()
        assert page.evaluate("scrollY") > PHONE["height"]


def test_search_excerpts_have_no_tex(chromium, site):
    """Excerpts need a server, as a browser does not let one file read another."""
    with served(chromium, site) as (page, address):
        for word in ("Kozicki", "Haaland", "viscosity"):
            page.goto(f"{address}/search.html?q={word}")
            expect(page.locator(".search-summary")).to_contain_text("Search finished")
            page.wait_for_load_state("networkidle")
            results = page.locator("#search-results li:has(a[href^=notebooks])")
            expect(results.locator(".context").first).to_be_visible()
            assert not re.search(r"[\\$]", "".join(results.all_inner_texts()))


SIXTH_PAPER = """\
from hydrobook.explorer import Choice, Fixed, Slider
from hydrobook.report import Report

factor = float(open("../factor.txt").read())

def draw(ax, size, shape):
    if size > 0.009:
        report.refuse("that is <i>too</i> big")
    ax.plot(size, 0.5, "o" if shape == "round" else "s")
    return {"<u>product</u>": f"<s>{1000 * size * factor:g} {shape}</s>"}

report = Report("sixth")
report.explore(
    "How big?", lambda ax: ax.set(xlim=(0, 0.01), ylim=(0, 1)), draw,
    size=Slider("Size $d$", size, 0.001, 0.01, "mm", named=(0.002716,)),
    shape=Choice("Shape", "round", ("round", "<square>")),
    depth=Fixed("Depth", 0.03, "cm"),
)
factor = None  # frames are drawn before a later cell can change what they use"""

SIXTH_EXERCISES = [
    ("def numbat():\n    return None\n\n\nreport.check(1, numbat())", ["exercise"]),
    ("report.check(2, None)", ["exercise"]),
    ("# Scribble here", ["exercise"]),
    ("print('Zanzibar')", ["install"]),
    ("print('Wombat')", ["app"]),
    "report.own_data('', 'friction')\nreport.refit(print)",
]
SIXTH_KEY = """\
1:
  answer: <up>
  choices: {<up>: It <b>rises</b>., '"down"': It costs $2 or $3.}
2:
  answer: -1240
  slips: {0.0029: A slip.}
  hints: ["First: </details> <i>look</i>.", Then think of $C_d$.]
"""
SIXTH_EQUATION = (
    r"$$\begin{aligned} a &= b + c + d + e + f + g + h + i + j + k + l + m \\ &= n \end{aligned}"
    r" \tag{7}$$"
)
# What JupyterLab shows of each is in the test.
SIXTH_MARKDOWN = r"""
## Dialect

Spaced 2.5$\pm$0.1 and $ Re > 4000 $ and $f_{\rm D}$ and ${a \over b}$ and $\frac{V}{V_c}^2$.
$\newcommand{\speed}{V_m}$ Straight on:
$$\speed = \begin{cases} 0.5 & 0<x<1 \\ 1 & x \ge 1 \end{cases}$$ (kept)

$$a \\ b$$

\begin{align} a &= 1 \tag{1} \\ b &= 2 \\ c &= 3 \end{align}

$$\begin{align} d &= 4 \\ e &= 5 \end{align}$$

A table under a line
| Law | Holds |
|---|---|
| Blasius | ✅ ❌ |
| $|y|$ and \\(z\\) | The last cell |

1) Use --force
2) ~~Struck~~

% of the runs

Long $a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + q + r + s + t$ sum.

<span class="needs-controls">Slide it.</span> <span class="not-on-slides">An aside.</span>

Take `data/mes mesures.csv` and [the sheet](<../data/sheet (1).xlsx>), not `exercises/sixth.yaml`.

![Rig](<the rig.png>) ![Pasted](attachment:image.png)
"""
ODD_NAME = "99 à moi (1)"
ODD_CAPTION = 'A <i>"line"</i>: #1 \\ $2'
ODD_PAPER = f"""\
import matplotlib.pyplot as plt
from hydrobook.report import Report

def draw(ax):
    with open("../drawn.txt", "a") as log:
        print("drawn", file=log)
    return {{}}

report = Report("mine")
report.figure(plt.subplots()[0], "mon été", basis="user", caption={ODD_CAPTION!r})
report.explore("Nothing moves?", lambda ax: None, draw)"""


@pytest.fixture(scope="module")
def sixth(tmp_path_factory):
    """A user's own two notebooks, and their site with solutions."""
    folder = tmp_path_factory.mktemp("sixth")
    write_notebook(folder, "size = 0.002  # [m] Size", SIXTH_PAPER, *SIXTH_EXERCISES, name="sixth")
    write_notebook(folder, "size = 1", ODD_PAPER, name=ODD_NAME)
    notebook = nbformat.read(folder / "notebooks/sixth.ipynb", 4)
    prose = 'Marmalade <span class="needs-kernel">Run the\n`Quokka` cell.</span> stays.'
    notebook.cells.insert(0, nbformat.v4.new_markdown_cell("# Sixth"))
    notebook.cells.append(nbformat.v4.new_markdown_cell(SIXTH_EQUATION))
    notebook.cells.append(nbformat.v4.new_markdown_cell(prose))
    Image.new("RGB", (31, 20)).save(folder / "notebooks/the rig.png")
    pasted = base64.b64encode((folder / "notebooks/the rig.png").read_bytes()).decode()
    dialect = nbformat.v4.new_markdown_cell(
        SIXTH_MARKDOWN,
        attachments={"image.png": {"image/png": pasted}},
        metadata={"tags": ["needs-controls", "lecturer-only"]},
    )
    notebook.cells.append(dialect)
    nbformat.write(notebook, folder / "notebooks/sixth.ipynb")
    for name in ("mes mesures.csv", "sheet (1).xlsx", "unnamed.csv"):
        plain_text.write(folder / "data" / name, name)
    plain_text.write(folder / "exercises/sixth.yaml", SIXTH_KEY)
    (folder / "factor.txt").write_text("10")
    result = hydrolib(folder, "site", "--solutions")
    assert result.status == 0 and "Warning" not in result.err, result.err
    return folder


def sixth_page(chromium, folder, **options):
    return offline(chromium, folder / "site/notebooks/sixth.html", **options)


def test_controls_work_by_keyboard_and_say_when_one_is_put_back(chromium, sixth):
    with sixth_page(chromium, sixth) as page:
        form = page.get_by_role("form", name="How big?")
        size = form.get_by_role("slider", name="Size d [mm]", exact=True)
        shape = form.get_by_role("combobox", name="Shape")
        status = form.get_by_role("status")
        expect(status).to_have_text("<u>product</u>: <s>20 round</s>")
        expect(form).to_contain_text("Held fixed: Depth = 3 cm.")
        assert page.locator(".cell_output img:visible").count() == 1
        assert size.bounding_box()["width"] > 200
        assert fits_the_window(page)

        fetched = []
        page.on("request", lambda request: fetched.append(request.url))
        size.press("ArrowRight")
        expect(status).to_contain_text("25 round")
        expect(size).to_have_attribute("aria-valuetext", "2.5")
        size.press("End")
        expect(status).to_have_text("No result: that is <i>too</i> big.")
        shape.press("ArrowDown")
        expect(status).to_contain_text("20 <square>")
        expect(size).to_have_attribute("aria-valuetext", "2")
        expect(form.get_by_text("Put back from 10 to 2.")).to_be_visible()
        form.locator("img").evaluate("image => image.decode()")
        assert 1 <= len([url for url in fetched if url.endswith(".webp")]) <= 4

        form.get_by_role("button", name="2.716").press("Enter")
        expect(status).to_contain_text("27.16 <square>")
        expect(form).not_to_contain_text("Put back")
        size.press("ArrowRight")
        expect(status).to_contain_text("30 round")
        expect(form.get_by_text("Put back from <square> to round.")).to_be_visible()

        form.get_by_role("button", name="Reset").press("Enter")
        expect(status).to_contain_text("20 round")
        expect(form).not_to_contain_text("Put back")
        check_fit(form)


def test_an_explorers_picture_and_numbers_change_together(chromium, sixth):
    with served(chromium, sixth / "site") as (page, address):
        page.goto(f"{address}/notebooks/sixth.html")
        form = page.get_by_role("form", name="How big?")
        size = form.get_by_role("slider")
        status = form.get_by_role("status")
        picture = form.locator("img")
        expect(status).to_contain_text("20 round")
        first = picture.get_attribute("src")
        held = []
        page.route("**/*.webp", lambda route: held.append(route))

        def ask(key):
            count = len(held)
            size.press(key)
            wait_until(lambda: page.evaluate("true") and len(held) > count)

        ask("ArrowRight")
        ask("ArrowRight")
        ask("ArrowRight")
        expect(status).to_contain_text("20 round")
        assert picture.get_attribute("src") == first

        overtaken, second, lost = held
        second.continue_()
        expect(status).to_contain_text("27.16 round")
        with page.expect_event("requestfinished"):
            overtaken.continue_()
        lost.abort("aborted")
        expect(form).to_contain_text("That picture could not be loaded")
        expect(status).to_contain_text("27.16 round")
        expect(size).to_have_attribute("aria-valuetext", "2.716")
        assert picture.evaluate("image => image.naturalWidth && image.src") == second.request.url


def test_markdown_and_tex_read_as_in_jupyterlab(chromium, sixth):
    with sixth_page(chromium, sixth) as page:
        section = page.locator("section#dialect")
        assert section.locator("[data-mjx-error], [mathcolor=red], .eqno").count() == 0
        assert section.locator("span.math svg").count() == 9
        assert section.locator("div.math > mjx-container").count() == 4
        assert section.locator("div.math").nth(1).locator("mtr").count() == 2
        assert section.locator("mlabeledtr").all_text_contents() == ["(1)a=1"]
        blasius, marks, _, last = section.locator("td").all_inner_texts()
        assert [blasius, marks, last] == ["Blasius", "✅ ❌", "The last cell"]
        assert section.locator("ol > li").all_inner_texts() == ["Use --force", "Struck"]
        text = section.inner_text()
        assert not re.search(r"[$~\\]", text)
        for words in ("(kept)", "% of the runs", "Slide it. An aside."):
            assert words in text
        widths = section.locator("img").evaluate_all("all => all.map(image => image.naturalWidth)")
        assert widths == [31, 31]

        assert fits_the_window(page) and page.evaluate(WRONGLY_SCROLLING) == []
        wide = section.locator("span.math[tabindex]")
        wide.press("ArrowRight")
        wait_until(lambda: wide.evaluate("box => box.scrollLeft"))


def test_a_users_named_files_are_published_and_no_others(sixth):
    assert downloads(sixth / "site", "notebooks/sixth.html") == {
        "data/mes mesures.csv": b"mes mesures.csv",
        "the sheet": b"sheet (1).xlsx",
    }
    assert not [name for name in snapshot(sixth / "site") if re.search(r"unnamed|\.yaml", name)]


def test_the_sites_exercises_work_by_keyboard_on_a_phone(chromium, sixth):
    with sixth_page(chromium, sixth) as page:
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
        assert reply(box, "Tab", "Tab", "Space") == "Hint 2 of 2: Then think of Cd."
        expect(box.locator("[role=status] sub")).to_have_text("d")
        assert page.locator(".hydrolib-hints").count() == 0
        assert fits_the_window(page)


def test_the_site_reads_numbers_as_people_type_them(chromium, sixth):
    typed = {
        "Correct.": ["-1240", " −1240 ", "–1 240,0", "-1\u202f240.", "-1.24E+3", "-1,24 x 10^3"],
        "A slip.": ["0,0029", "+.0029", "2.9e−3", "2.9×10^-3", "2.9*10**-3", "29e-4"],
        "Not yet. A slip.": ["0.29%", "0,29 %"],
        "close; give three figures": ["-1200", "-1.2e3"],
        "Not answered yet.": ["", "  "],
        "Give one number": [
            "-1240 m",
            "%",
            "2%%",
            "1,240.0",
            "12 50",
            "1/2",
            "0x10",
            "Infinity",
            "-",
        ],
        "Hint": ["1e999", "0"],
        "factor of 1000": ["-1,240"],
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
        expect(box).to_have_value("-1.240")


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
    answers += [float(f"{entry['answer']:.2g}"), *[None, "3 m"] * 20]
    answers += [f"{entry['answer'] * scale:.4g}%" for scale in (1, 100)]
    return chance.sample(answers, len(answers))


def as_read(reply):
    return BeautifulSoup(reply.html, "html.parser").text if reply.html else reply.message


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_the_site_replies_as_the_notebook_does(chromium, name):
    notebook, key = Notebook(ROOT / "notebooks" / f"{name}.ipynb"), Key(name)
    with contextlib.closing(chromium.new_page()) as page:
        page.set_content("".join(answer_forms.form(notebook, each) for each in key.entries()))
        page.add_script_tag(path=ROOT / "hydrobook/publish/site/site.js")
        for number, entry in key.entries().items():
            answers = seeded_answers(entry, random.Random(f"{name} {number}"))
            replies = [key.hint(number) if x is None else key.check(number, x) for x in answers]
            assert {reply.correct for reply in replies} == {True, False, None}
            shown = page.get_by_role("form", name=f"Exercise {number}").evaluate(
                ANSWER_ALL, [None if x is None else str(x) for x in answers]
            )
            assert shown == [[reply.correct, as_read(reply)] for reply in replies]


def test_the_site_leaves_out_what_needs_a_kernel(chromium, sixth):
    with sixth_page(chromium, sixth) as page:
        page.goto((sixth / "site/index.html").as_uri())
        page.locator("article").get_by_role("link", name="Sixth").click()
        expect(page.locator("article")).to_contain_text("Marmalade stays.")
    for file in ("notebooks/sixth.html", "searchindex.js"):
        text = (sixth / "site" / file).read_text(encoding="utf-8").lower()
        assert "marmalad" in text
        assert not re.search("quokka|zanzibar|wombat|scribbl|numbat|to upload a file", text)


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


def test_a_wide_equation_of_two_lines_keeps_its_number_and_both_edges(chromium, sixth):
    with sixth_page(chromium, sixth) as page:
        equation = page.locator("div.math").first
        assert equation.locator("[data-mjx-error]").count() == 0
        expect(equation).to_contain_text("(7)")
        assert equation.evaluate("box => box.scrollWidth > box.clientWidth")
        assert page.evaluate(EQUATIONS_CUT_OFF) == []
        page.add_style_tag(content="div.math { display: flex; overflow: hidden }")  # the theme's
        assert len(page.evaluate(EQUATIONS_CUT_OFF)) == 1


def test_a_users_figure_shows_whatever_its_name(chromium, sixth):
    with offline(chromium, sixth / "site/outputs/README.html") as page:
        assert page.locator("article img").evaluate("image => image.naturalWidth") > 500
        page.goto((sixth / "site/index.html").as_uri())
        picture = page.get_by_role("img", name=ODD_CAPTION, exact=True)
        assert picture.evaluate("image => image.naturalWidth") > 500
        picture.click(force=True)
        expect(page.locator("article")).to_contain_text("size = 1")


def test_a_second_build_redoes_only_what_changed_and_drops_the_solutions(sixth):
    """It changes the workbook, so it comes last."""
    folder = sixth
    assert [name for name in snapshot(folder / "site") if "solutions" in name]
    drawn = (folder / "drawn.txt").read_text()
    dates = {path: path.stat().st_mtime_ns for path in folder.glob("outputs/.*/set/*.pdf")}
    (folder / "site/CNAME").write_text("mine")
    (folder / "factor.txt").write_text("11")
    notebook = folder / "notebooks/sixth.ipynb"
    notebook.write_bytes(notebook.read_bytes().replace(b"`data/mes mesures.csv`", b"care"))
    assert hydrolib(folder, "site").status == 0
    files = snapshot(folder / "site")
    assert not [name for name in files if "mesures" in name]
    untouched = [path.name for path in dates if path.stat().st_mtime_ns == dates[path]]
    assert untouched == ([f"{ODD_NAME}_handout.pdf"] if available() else [])
    assert b"22 round" in files["notebooks/sixth.html"]
    assert (folder / "drawn.txt").read_text() == drawn
    assert files["CNAME"] == b"mine"
    assert not [name for name in files if "solutions" in name]
