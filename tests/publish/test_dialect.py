"""A cell is printed as JupyterLab shows it, or is refused by name."""

import random
import string
from types import SimpleNamespace
from urllib.parse import quote
from xml.etree import ElementTree

import pytest
from printing import needs_tools, page_texts, plain, poppler, printed

from hydrobook.core import plain_text
from hydrobook.publish.pdf import fonts, handout
from hydrobook.publish.pdf.pandoc_markup import Block, Source
from hydrobook.runner.failures import UserError

pytestmark = [needs_tools, pytest.mark.xdist_group("dialect")]

SVG = """<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30">
<text y="20" font-family="DejaVu Sans">drawn</text></svg>"""
READS_AS = {
    r"2.5$\pm$0.1, $ Re > 4000 $": "2.5±0.1, Re > 4000",
    r"$f_{\rm D}$ \\(a<b\\) `$ c $`": "fD a < b $ c $",
    r"\$5 or \$6, \\$7 or \\$8": "$5 or $6, $7 or $8",
    "--force ... -5 a//b *f*(x) **b**.c": "--force ... -5 a//b f(x) b.c",
    "1) a\n2) b": "1. a 2. b",
    "Text\n| a | b |\n|--|--|\n| 1 | $|x|$ |": "Text a b 1 |x|",
    "a<span hidden>b</span> <font color=red>c</font> @@0@@ $d$": "a c @@0@@ d",
    Source("markdown", r"Unseen $\newcommand{\Rey}{\mathrm{Re}}$", is_shown=False): "",
    r"$\Rey$": "Re",
    r"See \eqref{a}. $$x \tag{4} \label{a}$$": "See (4). x (4)",
    Source("output", r"<p>$\tau$ <b class='mathjax_ignore'>$x$</b></p>"): "τ $x$",
    Source("html", "<p>$x$</p>"): "$x$",
    Source("latex", "*a* $b$"): "*a* b",
    "<ol><li>a<li>b</ol>": "1. a 2. b",
    f"![](data:image/svg+xml,{quote(SVG)})": "drawn",
    "✅ ❌ ⚠": "✅ ❌ ⚠",
}
LAID_OUT = {
    "power": r"$$\frac{111}{222}^{333}$$",
    "array": r"$$\begin{array}{lr} 100 & 2 \\ 3 & 4000 \end{array}$$",
    "tags": r"\begin{align} 11 &= a \tag{7} \\ 22 &= \frac{b}{c} \\ 33 &= d \tag{8} \end{align}",
    "lines": r"$$11 \\ 22$$",
}


@pytest.fixture(scope="module")
def pdf(tmp_path_factory):
    return printed([*LAID_OUT.values(), *READS_AS], tmp_path_factory.mktemp("dialect"))


@pytest.fixture(scope="module")
def boxes(pdf):
    """For each of LAID_OUT, the edges of each word."""
    pages = ElementTree.fromstring(poppler("pdftotext", "-bbox", pdf, "-")).iterfind(".//{*}page")

    def edges(word):
        return SimpleNamespace(**{name: float(value) for name, value in word.items()})

    return {
        name: {plain(word.text): edges(word) for word in page}
        for name, page in zip(LAID_OUT, pages, strict=False)
    }


def test_each_cell_reads_as_it_does_on_screen(pdf):
    found = [text.replace(" ", "") for text in page_texts(pdf)[len(LAID_OUT) :]]
    assert found[: len(READS_AS)] == [text.replace(" ", "") for text in READS_AS.values()]


def test_no_character_is_a_box_or_from_this_computers_fonts(pdf):
    listed = poppler("pdffonts", pdf)
    assert "NotoEmoji" in listed and "LastResort" not in listed


def test_a_power_of_a_fraction_stands_beside_its_top(boxes):
    above, power = boxes["power"]["111"], boxes["power"]["333"]
    assert power.xMin > above.xMax and power.yMax < above.yMax


def test_columns_are_apart_and_keep_their_sides(boxes):
    cell = boxes["array"]
    assert cell["100"].xMin == pytest.approx(cell["3"].xMin)
    assert cell["2"].xMax == pytest.approx(cell["4000"].xMax)
    assert cell["4000"].xMin - cell["100"].xMax == pytest.approx(11)  # 1 em


def test_each_number_is_on_its_own_line(boxes):
    word = boxes["tags"]
    assert word["(7)"].yMax == pytest.approx(word["11"].yMax)
    assert word["(8)"].yMax == pytest.approx(word["33"].yMax)


def test_two_backslashes_start_a_line(boxes):
    assert boxes["lines"]["22"].yMin > boxes["lines"]["11"].yMax


def test_any_escaped_text_stays_text(tmp_path):
    chance = random.Random(1)
    marks = string.punctuation + "ab12  "
    texts = ["x" + "".join(chance.choices(marks, k=20)) for _ in range(60)]
    texts = [text for text in texts if "\\" not in text]  # MathJax would read some of those
    found = page_texts(printed([plain_text.markdown(text) for text in texts], tmp_path))
    assert [each.replace(" ", "") for each in found if each] == [
        text.replace(" ", "") for text in texts
    ]


@pytest.mark.parametrize(
    "markdown, message",
    [
        (r"$\nosuchcommand{x}$", "Undefined control sequence .nosuchcommand"),
        (r"$\enclose{circle}{x}$", "circle"),
        ("![](no.png)", "no picture"),
        ("```mermaid\ngraph LR\n```", "Mermaid"),
        (Source("output", "<div id=a></div><script>draw()</script>", "cell 2"), "script"),
        ("\U000f1234", r"U\+F1234"),
    ],
)
def test_what_cannot_be_set_is_refused_with_its_cell(tmp_path, markdown, message):
    with pytest.raises(UserError, match=f"cell 2.*{message}"):
        printed(["Fine.", markdown], tmp_path)


def test_a_figure_with_a_box_for_a_character_is_refused():
    from matplotlib.figure import Figure

    figure = Figure()
    figure.text(0, 0, "✅")
    with pytest.warns(UserWarning) as caught:
        figure.draw_without_rendering()
    with pytest.raises(UserError, match="cell 3 .*WHITE HEAVY CHECK MARK"):
        fonts.check_figures(str(caught[0].message), "cell 3")


def test_a_heading_is_dropped_only_with_the_cells_under_it():
    author, controls, text = (Block("heading", name, 2) for name in ("Author", "Controls", "Text"))
    blocks = [author, controls, handout._LEFT_OUT, text]
    assert handout._without_empty_sections(blocks) == [author, text]
