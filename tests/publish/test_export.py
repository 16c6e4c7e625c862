"""``hydrolib export``, on a small notebook that holds whatever might break a page."""

import base64
import io
import itertools
import re
from xml.etree import ElementTree

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from PIL import Image
from printing import needs_tools, poppler

from helpers import COURSE, PAPERS, ROOT, cells, hydrolib
from hydrobook import cli
from hydrobook.core import plain_text
from hydrobook.publish.pdf import export_command, pandoc_markup, running_text, typst_markup
from hydrobook.runner.catalog import find

pytestmark = pytest.mark.xdist_group("export")

USERS_TEXT = 'run #1 $x$ a_b *c* [d] <e> @f \\g "h" //i `j`'
LONG_WORD = "w" * 260
NOTES = r"""
paper: choe2021
text_only: yes
summary: The law for $f$ holds.
references: [durand1953, zandi1967]
article:
  result: The size is {size:.3f} m.
  question: Does Durand's law hold for {title}?
  equations:
    17a: "With $k$ a constant:"
  extent: All of it was rebuilt.
  evidence:
    - {says: "{figure} is straight.", figure: 1}
    - {says: It is so to the end., figure: 1}
  conclusion: It stands.
wanted:
  runs: {from: Ask the authors., holds: Each run's error.}
limits: ["Only the runs of @nikuradse1933 were used."]
figures:
  1:
    basis: equations
    caption: A straight line.
    detail: After @nikuradse1933.
    plainly: It climbs.
findings:
  decimal:
    kind: misprint
    plainly: One number of size {size:g} is ten times too big.
    says: The decimal point of $C_d$ has slipped.
    touches_conclusion: no
    weight: Nothing rests on it.
claims:
  good: {claim: The slope, where: Eq 1, printed: 2.00}
  bad: {claim: $C_d$, where: Table 9, printed: 41.7, finding: decimal}
  odd: {claim: The intercept, where: Eq 2, printed: 7.5}
  waits: {claim: Scatter, where: Fig 8, printed: 0.31, needs: runs}
  shut: {claim: Worst error, where: Fig 7, printed: 0.0456, not_testable: The runs are private.}
  closed: {claim: Mean error, where: Fig 7, printed: 0.0123, not_testable: The runs are private.}
"""
SET_UP = """\
import matplotlib.pyplot as plt
import pandas as pd
from hydrobook.explorer import Slider
from hydrobook.report import Report
report = Report("toy", parameters=globals())
plumbing = __import__("warnings").warn("Mind the gap.")"""
DRAWING = """\
fig, ax = plt.subplots()
ax.plot([0, 1], [0, size])
ax.set(xlabel="abscissa")
report.figure(fig, 1)
fig, ax = plt.subplots(figsize=(3, 14))
ax.set(ylabel="unreported")
plt.show()"""
EXPLORER = """\
def draw(ax, height):
    ax.plot([0, 1], [0, height])
    return {"readout": height}
report.explore("How high?", lambda ax: None, draw, height=Slider("Height", 1, 0, 2))"""
TABLES = f"""\
wide = pd.DataFrame({{f"column{{n}}end": [1000.5 + n, 2] for n in range(30)}})
report.table(wide, "wide", basis="user", caption=title)
long = pd.DataFrame({{"name": [f"row{{n}}end" for n in range(70)]}})
long["remark"] = ["{LONG_WORD}", "many words " * 400 + "tallcellend", *[title] * 68]
report.table(long, "long", basis="user", caption="Long.")
print(title, "{LONG_WORD}", *(f"line{{n}}end" for n in range(60)), sep="\\n")
wide.iloc[:, :3].groupby(["column0end", "column1end"]).sum()"""
JUDGING = """\
report.judge("good", 2.0)
report.judge("bad", 4.17)
report.judge("odd", 9.25)
report.verdicts()"""


def picture():
    file = io.BytesIO()
    Image.new("RGB", (3000, 4000), "grey").save(file, "png")
    return base64.b64encode(file.getvalue()).decode()


def write_toy(folder):
    def marks(kind="slide", *tags):
        return {"metadata": {"slideshow": {"slide_type": kind}, "tags": list(tags)}}

    terms = " + ".join(f"a_{{{n}}}" for n in range(45))
    content = [
        new_markdown_cell("# A toy #1\n\n**Does it fit?** Unmarked prose."),
        new_code_cell(
            'size = 2.0  # [m] How big\ntitle = "plain"  # [name] What to call it',
            metadata={"tags": ["parameters"]},
        ),
        new_code_cell(SET_UP),
        new_markdown_cell(
            '## Equations\n\nSeen<span class="needs-kernel"> liveonly $x$</span>, H<sub>2</sub>O.'
            f"\n\n$$\\phi = k\\,\\psi^m \\tag{{17a}}$$\n\n$${terms} \\tag{{18}}$$\n\n"
            "\\begin{align}\nx &= 1 \\tag{19} \\\\\ny &= \\frac{1}{2} \\tag{20}\n\\end{align}",
            **marks(),
        ),
        new_code_cell(f"worked = size  # {'word ' * 60}codeend", **marks("fragment", "worked")),
        new_markdown_cell(
            f"## {'A long heading ' * 9}\n\n{'Much prose. ' * 400}proseend", **marks()
        ),
        new_markdown_cell("## Pictures\n\nA few words.", **marks()),
        new_code_cell(DRAWING, **marks("fragment")),
        new_code_cell(EXPLORER, **marks()),
        new_markdown_cell(
            "![a photo](attachment:a.png)",
            attachments={"a.png": {"image/png": picture()}},
            **marks(),
        ),
        new_markdown_cell("## Tables"),
        new_code_cell(TABLES, **marks()),
        new_markdown_cell("## Exercises\n\n**1. Calculate.** What is the size?", **marks()),
        new_code_cell("report.check(1, 73.25)", metadata={"tags": ["exercise"]}),
        new_markdown_cell(
            'Kept<span class="not-on-slides"> paperonly</span>'
            '<span class="needs-controls"> dragonly</span>.',
            **marks(),
        ),
        new_markdown_cell("Slideronly.", **marks("fragment", "needs-controls")),
        new_code_cell(JUDGING, metadata={"tags": ["lecturer-only"]}),
        new_code_cell("report.findings()", **marks()),
    ]
    (folder / "notebooks").mkdir()
    nbformat.write(nbformat.v4.new_notebook(cells=content), folder / "notebooks/toy.ipynb")
    plain_text.write(folder / "data/notes/toy.yaml", NOTES)
    plain_text.write(folder / "exercises/toy.yaml", "1: {answer: 73.25, why: Wellreasoned.}")
    plain_text.write(folder / "solutions/toy.md", "## Exercise 1\n\nMeasure it with a yardstick.\n")


@pytest.fixture(scope="module")
def toy(tmp_path_factory):
    folder = tmp_path_factory.mktemp("été #1")
    write_toy(folder)
    return folder


def export(folder, to, *options, out="pdf"):
    given = ("-p", "title", USERS_TEXT, "--out", out)
    result = hydrolib(folder, "export", "--to", to, *given, *options)
    assert result.status == 0, result.err
    [written] = re.findall(r"^Wrote .*[/\\](.*)$", result.out, re.MULTILINE)
    return folder / out / written, result


def words(pdf):
    return " ".join(poppler("pdftotext", "-raw", pdf, "-").split())


def overlap(*boxes):
    return all(
        min(float(box.get(f"{axis}Max")) for box in boxes)
        > max(float(box.get(f"{axis}Min")) for box in boxes) + 2
        for axis in "xy"
    )


def assert_nothing_is_cut_off(pdf):
    """No word is near an edge or upon another, and the end of each long thing is there."""
    tree = ElementTree.fromstring(poppler("pdftotext", "-bbox", pdf, "-"))
    for page in tree.iterfind(".//{*}page"):
        for word in page:
            assert 14 < float(word.get("xMin")) < float(word.get("xMax")), word.text
            assert float(word.get("xMax")) < float(page.get("width")) - 14, word.text
            assert float(word.get("yMax")) < float(page.get("height")) - 14, word.text
        in_tables = [word for word in page if re.fullmatch(r"(row|column)\d+end", word.text)]
        for word, other in itertools.product(in_tables, page):
            assert word is other or not overlap(word, other), (word.text, other.text)
    text = words(pdf)
    ends = ["proseend", "tallcellend", "(17a)", "(18)", "(19)", "(20)"]
    ends += [f"column{n}end" for n in range(30)] + [f"row{n}end" for n in range(70)]
    ends += [f"line{n}end" for n in range(60)]
    assert [each for each in ends if each not in text] == []
    assert sum(map(len, re.findall("w{3,}", text))) >= 2 * len(LONG_WORD) - 4
    assert USERS_TEXT in text and "\\frac" not in text and "\\tag" not in text


@pytest.fixture(scope="module")
def handout(toy):
    return export(toy, "handout")[0]


@needs_tools
def test_a_handout_has_the_story_and_no_plumbing_or_answers(handout):
    text = words(handout)
    for shown in (
        "Unmarked prose",
        "How big",
        "worked = size",
        "codeend",
        "A straight line",
        "What is the",
    ):
        assert shown in text
    for hidden in ("plumbing", "import", "liveonly", "73.25", "Wellreasoned", "yardstick"):
        assert hidden not in text
    assert "Kept paperonly." in text and "A straight line" in text and "It climbs" not in text
    assert "too big. Misprint. The decimal point" in text
    assert not re.search("dragonly|Slideronly|The runs are private", text)
    assert "Warning: Mind the gap." in text and ".py:" not in text
    assert "(A4)" in poppler("pdfinfo", handout)
    assert_nothing_is_cut_off(handout)


@needs_tools
def test_figures_and_explorers_are_vectors_with_selectable_text(handout):
    assert all(label in words(handout) for label in ("abscissa", "unreported", "readout"))
    _heading, _rule, *images = poppler("pdfimages", "-list", handout).splitlines()
    assert [line.split()[3:5] for line in images] == [["3000", "4000"]]  # only the photograph


@needs_tools
def test_the_lecturers_copy_is_another_file_and_reruns_nothing(toy, handout):
    copy, result = export(toy, "handout", "--answers", "--paper", "letter")
    assert copy != handout and "toy: up to date" in result.out
    assert "What is the size? Solution 1 Answer: 73.25 Measure it with a yardstick." in words(copy)
    assert "The runs are private" in words(copy) and "dragonly" not in words(copy)
    assert "(letter)" in poppler("pdfinfo", copy)


@needs_tools
def test_the_same_inputs_give_the_same_bytes(toy, handout):
    assert export(toy, "handout", out="again")[0].read_bytes() == handout.read_bytes()


@needs_tools
def test_slides_hold_the_marked_cells_whole_or_else_a_selection(toy):
    slides, _ = export(toy, "slides")
    text = words(slides)
    assert "Does it fit?" in text and "Unmarked prose" not in text and "private" not in text
    assert "Choe, " in text and "Kept." in text and "readout = 1" in text
    assert "Figure 1. It climbs." in text and "One number of size 2 is ten times too big." in text
    assert "From the equations. After Choe et al. (2021), Fig 1. Reference: Nikuradse" in text
    hidden = "worked =|paperonly|dragonly|Slideronly|A straight line|Basis|slipped|conclusion"
    assert not re.search(hidden, text)
    assert re.search(r"959\.9\d* x 540 pts", poppler("pdfinfo", slides))
    assert_nothing_is_cut_off(slides)

    path = toy / "notebooks/toy.ipynb"
    marked = path.read_text(encoding="utf-8")
    path.write_text(marked.replace('"slideshow"', '"unmarked"'), encoding="utf-8")
    try:
        slides, result = export(toy, "slides")
    finally:
        path.write_text(marked, encoding="utf-8")
    assert "no cell of toy is marked" in result.err
    text = words(slides)
    assert all(each in text for each in ("(17a)", "abscissa", "What is the size?"))
    assert "Much prose" not in text and "worked =" not in text


@pytest.fixture(scope="module")
def report(toy, handout):
    return words(export(toy, "report")[0]).replace("\N{NO-BREAK SPACE}", " ")


@needs_tools
def test_the_report_is_an_article_that_takes_its_numbers_from_the_run(report):
    in_order = [
        *(
            "Abstract",
            "The size is 2.000 m.",
            "We reproduced 1 of 6 claims; 2 differ and 3 could not",
        ),
        *("Introduction", "Method", "a text without images", "numpy"),
        *("Does Durand's law hold for run #1 $x$", "a constant:", "(17a)"),
        *("All of it was rebuilt.", "rebuilds one figure"),
        *("Figure 1 is straight.", "It is so to the end. See Figure 1."),
        *("Finding 1 (misprint).", "has slipped. Nothing rests on it."),
        "Not yet explained. The intercept (Eq 2): we compute 9.25, where the paper has 7.5.",
        *("Only the runs of Nikuradse (1933)", "Conclusion It stands.", "References"),
        *("The slope Eq 1 2.00 2 reproduced", "Table 9 41.7 4.17 differs (Finding 1)"),
        *("7.5 9.25 differs (not yet explained)", "not testable without runs.csv"),
        *("Wanted files", "Ask the authors.", "Rebuilt tables", "column29end", "row69end"),
    ]
    rest = report
    for phrase in in_order:
        assert phrase in rest
        rest = rest.partition(phrase)[2]


@needs_tools
@pytest.mark.parametrize("phrase", ["has slipped", "The runs are private", "A straight line"])
def test_the_report_says_each_thing_once(report, phrase):
    assert report.count(phrase) == 1 and "As above" not in report


@needs_tools
def test_the_report_lists_the_works_that_it_names_and_no_others(report):
    assert re.findall(r"(Choe|Durand|Nikuradse|Zandi), [A-Z]", report) == [
        "Choe",
        "Durand",
        "Nikuradse",
    ]


@needs_tools
def test_the_report_says_nothing_of_a_users_paper_that_holds_only_for_ours(report):
    for phrase in ("model-labelled", "language model", "contacted", "secondary copies"):
        assert phrase not in report


@needs_tools
def test_all_the_prose_and_equations_of_the_course_can_be_set(tmp_path):
    sources = []
    for name in COURSE:
        prose = [cell["source"] for cell in cells(name) if cell["cell_type"] == "markdown"]
        prose.append((ROOT / f"solutions/{name}.md").read_text(encoding="utf-8"))
        sources += [pandoc_markup.Source("markdown", text, name) for text in prose]
    sheet = typst_markup.Sheet(tmp_path)
    blocks = itertools.chain(*pandoc_markup.convert(sources, sheet, ROOT / "notebooks"))
    parts = ['#import "common.typ": *', *running_text.markup(list(blocks))]
    pdf = tmp_path / "course.pdf"
    pdf.write_bytes(typst_markup.pdf("\n\n".join(parts), sheet))
    assert re.findall(r"\$|\\[a-z]{3,}", words(pdf)) == []


@needs_tools
@pytest.mark.slow
def test_a_papers_slides_make_one_lecture(tmp_path):
    result = hydrolib(ROOT, "export", "siyam", "--to", "slides", "--out", tmp_path)
    assert result.status == 0, result.err
    [slides] = tmp_path.glob("*.pdf")
    assert 12 <= int(re.search(r"Pages: +(\d+)", poppler("pdfinfo", slides))[1]) <= 25
    assert all(f"({number})" in words(slides) for number in (1, 5, 18, 21, 22, 23))
    assert "it would lay down a bed" in words(slides)


def test_the_report_is_on_the_papers_or_else_on_what_was_chosen():
    course = {notebook: {} for notebook in find(COURSE)}
    assert [each.name for each in export_command._papers(course)] == list(PAPERS)
    chosen = {notebook: {} for notebook in find(["08"])}
    assert export_command._papers(chosen) == chosen


def test_a_report_on_some_papers_has_a_name_of_its_own():
    def name(*chosen):
        return export_command.file_name("report", export_command._subject(find(chosen)))

    assert name(*PAPERS) == "replication_report.pdf"
    assert name("choe") == "01_choe_2021_entropy_friction_report.pdf"
    assert name("siyam", "choe") == "01_03_report.pdf"


@pytest.mark.parametrize(
    "options, installed, message",
    [
        ("--to handout", False, "pip install pypandoc-binary typst"),
        ("--to slides --answers", True, "needs --to handout"),
    ],
)
def test_a_request_is_refused_before_any_run(
    tmp_path, monkeypatch, capsys, options, installed, message
):
    write_toy(tmp_path)
    monkeypatch.setenv("HYDROLIB_WORKBOOK", str(tmp_path))
    monkeypatch.setattr(export_command, "available", lambda: installed)
    assert cli.main(["export", *options.split()]) == 2
    assert message in capsys.readouterr().err and not (tmp_path / "outputs").exists()
