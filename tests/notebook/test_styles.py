"""``hydrolib run --style``: the files that go into a manuscript, read back with other tools."""

import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import matplotlib
import pytest
from matplotlib.figure import Figure
from PIL import Image
from styled import styled_run

from helpers import NOTEBOOKS, hydrolib, snapshot, write_notebook
from hydrobook.notebook import figure_files

one_worker = pytest.mark.xdist_group("styles")  # so that the toy is run once
AWKWARD = '=1+1 costs $5 or $x$, 100% <b>"so"</b> \\input{a} #_^~ é ≥ 中'
DRAW = """\
import matplotlib.pyplot as plt, pandas as pd
from hydrobook.report import Report
report = Report("toy", parameters=globals())
fig, (left, right) = plt.subplots(1, 2)
for power in (1, 2):
    left.loglog([1, 1e6], [1, 10**power], label=f"power {power}")
left.set(title="(a) Growth", xlabel="$C_d$ [-]")
left.legend()
fig.suptitle("Heading")
report.figure(fig, 5)
report.table(pd.DataFrame({"name": [label], "size": [-1e-9]}), 1)"""
NOTES = """\
paper: choe2021
figures:
  5: {basis: substitute, caption: "Drag $C_d$ of {label}.", detail: "@nikuradse1933."}
tables:
  1: {basis: user, caption: "{label}", columns: {name: Name, size: '$\\nu$ [m²/s]'}}
"""


@pytest.fixture(scope="module")
def workbook(tmp_path_factory):
    folder = tmp_path_factory.mktemp("styles")
    write_notebook(folder, "label = 'sand'", DRAW)
    (folder / "data/notes").mkdir(parents=True)
    (folder / "data/notes/toy.yaml").write_text(NOTES, encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def column(workbook):
    result = hydrolib(workbook, "run", "--style", "column", "-p", "label", AWKWARD, "--out", "c")
    assert result.status == 0, result.err
    return workbook / "c/toy"


def tool(folder, name, *arguments):
    if not shutil.which(name):
        (pytest.fail if "HYDROLIB_NEED_LATEX" in os.environ else pytest.skip)(f"no {name}")
    result = subprocess.run([name, *arguments], cwd=folder, capture_output=True, timeout=300)
    text = result.stdout.decode(errors="replace")
    assert result.returncode == 0, text[-2000:]
    return text


def millimetres(folder):
    box = re.search(rb"/MediaBox \[ 0 0 (\S+) (\S+) ]", (folder / "figures/fig05.pdf").read_bytes())
    return [float(points) * 25.4 / 72 for points in box.groups()]


def compiled(folder):
    """The text of a document that holds the folder's figures and tables."""
    inputs = ["figures", *(f"tables/{path.stem}" for path in folder.glob("tables/*.tex"))]
    (folder / "paper.tex").write_text(
        r"\documentclass{article}\usepackage[margin=17mm]{geometry}\usepackage{graphicx,booktabs}"
        + r"\begin{document}"
        + "".join(rf"\input{{{name}}}\clearpage" for name in inputs)
        + r"\nocite{*}\bibliographystyle{plain}\bibliography{references}\end{document}"
    )
    latex = ("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper")
    tool(folder, *latex), tool(folder, "bibtex", "paper"), tool(folder, *latex)
    log = tool(folder, *latex)
    assert not re.findall(r"undefined|Float too large|Overfull \\hbox \(\d\d", log), log[-2000:]
    return tool(folder, "pdftotext", "paper.pdf", "-")


@one_worker
def test_a_column_is_85_mm_in_each_format(column):
    width, height = millimetres(column)
    assert width == pytest.approx(85, abs=1e-4) and height > width  # the panels are stacked
    with Image.open(column / "figures/fig05.png") as picture:
        assert picture.info["dpi"] == pytest.approx((600, 600), abs=0.01)
        assert picture.width == pytest.approx(85 / 25.4 * 600, abs=1)
        assert AWKWARD in picture.info["Description"]
        assert "Basis: substitute. Nikuradse (1933)" in picture.info["Source"]


@one_worker
def test_text_stays_text_and_titles_go_to_the_caption(column):
    svg = ElementTree.parse(column / "figures/fig05.svg")
    words = " ".join("".join(each.itertext()) for each in svg.findall(".//{*}text"))
    assert "power 1" in words and "(a)" in words
    assert not re.search("Basis|Heading|Growth", words)
    assert "Heading. (a) Growth. After Choe et al. (2021), Fig 5. Basis: substitute." in (
        column / "captions.md"
    ).read_text(encoding="utf-8")


@one_worker
def test_fonts_are_embedded_and_none_is_type_3(column):
    fonts = tool(column, "pdffonts", "figures/fig05.pdf").splitlines()[2:]
    assert fonts and all(re.search(r"TrueType +\S+ +yes", font) for font in fonts)
    assert "Basis: substitute" in tool(column, "pdfinfo", "figures/fig05.pdf")


@one_worker
def test_latex_prints_a_users_text_as_it_was_typed(column):
    text = " ".join(compiled(column).split())
    assert text.count("=1+1 costs $5 or $x$, 100% <b>") == 3 and "\\input{a}" in text


@pytest.mark.slow
@one_worker
def test_slides_widths_and_a_style_of_ones_own(workbook):
    custom = workbook / "outputs/custom/toy"
    hydrolib(workbook, "run", "--style", "slide")
    width, height = millimetres(custom)
    assert width / height == pytest.approx(16 / 9) and not (workbook / "outputs/toy").exists()
    (workbook / "mine.mplstyle").write_text("font.size: 11\nsavefig.bbox: tight\npdf.fonttype: 3")
    mine = ("run", "--style", "mine.mplstyle", "--width", "9cm")
    assert "its style changed" in hydrolib(workbook, *mine).out
    assert millimetres(custom)[0] == pytest.approx(90)
    assert b"Type3" not in (custom / "figures/fig05.pdf").read_bytes()
    assert "toy: up to date" in hydrolib(workbook, *mine).out
    (workbook / "mine.mplstyle").write_text("font.size: 12")
    assert "its style changed" in hydrolib(workbook, *mine).out
    assert re.search("font[^;]*12px", (custom / "figures/fig05.svg").read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "options, message",
    [
        (["--style", "colum"], "column, page, slide or a .mplstyle file"),
        (["--width", "90"], "as in 90mm"),
        (["--style", "page", "--width", "9mm"], "from 50 to 400 mm"),
        (["--style", "bad.mplstyle"], "font.sise"),
    ],
)
def test_a_bad_style_is_refused_before_any_work(toy, options, message):
    (toy / "bad.mplstyle").write_text("font.sise: 9")
    result = hydrolib(toy, "run", *options)
    assert result.status == 2 and message in result.err and len(result.err.splitlines()) == 1
    assert not snapshot(toy / "outputs")


@pytest.mark.slow
@pytest.mark.parametrize("name", NOTEBOOKS)
def test_every_figure_and_table_compiles(name):
    folder = styled_run(name, "column").folder
    text = compiled(folder)
    assert len(re.findall(r"Figure \d+:", text)) == len(list(folder.glob("figures/*.pdf"))) > 0
    assert "[U+" not in text


def test_round_off_in_the_layout_does_not_change_an_svg():
    """The layout's solver works in an order that depends on addresses in memory."""

    def svg(margin):
        figure = Figure(layout="constrained")
        figure.get_layout_engine().set(w_pad=margin)
        figure.subplots().plot([0, 1])
        with matplotlib.rc_context({"svg.hashsalt": "fixed"}):
            return figure_files.render(figure, "svg")

    assert svg(0.06) == svg(0.06 + 1e-14)
    assert svg(0.06) != svg(0.07)
