"""A sheet of awkward Markdown and TeX, in real JupyterLab and on paper."""

from collections import Counter

import nbformat
import pytest
from bs4 import BeautifulSoup
from printing import dialect_cells, needs_tools, page_texts, plain, printed

from benchmarks import lab
from hydrobook.publish import jupyter_markdown

pytestmark = [needs_tools, pytest.mark.slow, pytest.mark.xdist_group("browser")]

STRUCTURE = "table, tr, th, td, ol, ul, li, blockquote, pre, code, em, strong, s, a, br"
AS_SHOWN = """cells => cells.map(cell => {
    const copy = cell.cloneNode(true);
    const unseen = "mjx-math, mphantom, [style*='display:none']";
    copy.querySelectorAll(unseen).forEach(each => each.remove());
    return copy.innerHTML;
})"""


def characters(text):
    """Those that are drawn one way: a bracket or an arrow may be built of pieces."""
    return Counter(each for each in plain(text) if each.isalnum() or each in r"$\*_#~@=+<>")


def test_paper_has_the_structure_and_the_characters_of_the_screen(chromium, tmp_path):
    cells = dialect_cells()
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_markdown_cell, cells)))
    nbformat.write(notebook, tmp_path / "sheet.ipynb")
    with lab.jupyterlab(tmp_path) as address, chromium.new_page() as page:
        page.set_viewport_size({"width": 1200, "height": 2400})
        page.goto(address.format("sheet.ipynb"))
        rendered = page.locator(".jp-MarkdownOutput:has(mjx-container)")
        rendered.nth(len(cells) - 1).wait_for(timeout=120_000)
        shown = [BeautifulSoup(each, "html.parser") for each in rendered.evaluate_all(AS_SHOWN)]

    on_paper = page_texts(printed(cells, tmp_path))
    for cell, screen, paper in zip(cells, shown, on_paper, strict=False):
        ours = BeautifulSoup(jupyter_markdown.to_html(cell), "html.parser")
        for link in screen.select("mjx-container a"):
            link.unwrap()
        for struck in screen.select("del"):
            struck.name = "s"
        assert [each.name for each in ours.select(STRUCTURE)] == [
            each.name for each in screen.select(STRUCTURE)
        ]
        for numbered in screen.select("ol"):
            first = int(numbered.get("start", 1))
            for number, item in enumerate(numbered.find_all("li", recursive=False), first):
                item.append(str(number))
        for accent in screen.select("mover > mo:last-child"):
            accent.string = accent.get_text().strip("^~ˆ˜")
        assert characters(paper) == characters(screen.get_text())
