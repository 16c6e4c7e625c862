"""Set a few cells as a PDF without running a notebook, and read the PDF back."""

import itertools
import shutil
import subprocess
import unicodedata
from pathlib import Path

import pytest

from hydrobook.publish.pdf import pandoc_markup, running_text, typst_markup
from hydrobook.publish.pdf.export_command import available

needs_tools = pytest.mark.skipif(
    not (available() and shutil.which("pdftotext")), reason="needs the export extra and poppler"
)


def dialect_cells():
    """Markdown on which readers of Markdown and of TeX disagree."""
    sheet = Path(__file__).with_name("dialect_sheet.md").read_text(encoding="utf-8")
    return sheet.split("<!-- cell -->\n")


def printed(cells, folder):
    """The PDF of some cells, each on a page of its own. A cell is Markdown or a `Source`."""
    sources = [
        pandoc_markup.Source("markdown", cell, f"cell {number}") if isinstance(cell, str) else cell
        for number, cell in enumerate(cells, 1)
    ]
    sheet = typst_markup.Sheet(folder)
    converted = pandoc_markup.convert(sources, sheet, folder)
    pages = ([*running_text.markup(blocks), "#pagebreak()"] for blocks in converted)
    opening = ['#import "common.typ": *', "#show: common.with([])", "#set page(height: auto)"]
    pdf = folder / "cells.pdf"
    pdf.write_bytes(typst_markup.pdf("\n\n".join(itertools.chain(opening, *pages)), sheet))
    return pdf


def poppler(*command):
    return subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout


def plain(text):
    """With the ordinary letter for each of mathematics' italic or bold ones."""
    return " ".join(unicodedata.normalize("NFKD", text).split())


def page_texts(pdf):
    return [plain(page) for page in poppler("pdftotext", "-raw", pdf, "-").split("\f")]
