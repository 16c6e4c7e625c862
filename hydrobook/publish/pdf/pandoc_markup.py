"""Turn Markdown and HTML into Typst's markup, by way of the page that JupyterLab would show.

Markdown becomes HTML, MathJax reads the equations in it, and pandoc writes the rest by the rules
in ``to_typst.lua``.
"""

import base64
import html
import json
import subprocess
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import unquote, unquote_to_bytes

from bs4 import BeautifulSoup

from hydrobook.publish import jupyter_markdown
from hydrobook.publish.pdf import mathjax, printable_html
from hydrobook.publish.pdf.typst_markup import Sheet
from hydrobook.runner.failures import UserError

LIVE_ONLY = frozenset({"needs-kernel", "needs-controls"})
_SCRIPT = Path(__file__).with_name("to_typst.lua")


@dataclass(frozen=True)
class Source:
    """Text to convert. `place` says where it stands, for a message.

    `format` is "markdown", "latex", "output" for the HTML that a cell shows, or "html" for our own,
    in which dollars are not maths. Text that is not shown is read for the commands that it defines.
    """

    format: str
    text: str
    place: str = ""
    is_shown: bool = True


@dataclass(frozen=True)
class Block:
    """A paragraph or the like, in Typst's markup.

    `kind` is text, equation, table, code, heading, figure or caption. The markup of a heading is
    only its words, and that of a figure is the expression for its picture.
    """

    kind: str
    markup: str
    level: int = 0


def convert(
    sources: Sequence[Source], sheet: Sheet, folder: Path, left_out: Collection[str] = LIVE_ONLY
) -> list[list[Block]]:
    """The blocks of each source, from one call of pandoc. Pictures are sought in `folder`.

    A span or a div with one of the classes in `left_out` is dropped.
    """
    with mathjax.reader() as reader:
        pages = [_page(source, reader, left_out) for source in sources]
    converted = []
    for source, page, reply in zip(sources, pages, _pandoc(pages), strict=True):
        if _letters(page.get_text()) - _letters(reply["text"]):
            raise UserError(f"{source.place}: some of its HTML would be lost; check its tags")
        for picture in reply["pictures"]:
            sheet.picture(_linked(picture["address"], folder, source.place), name=picture["file"])
        blocks = [
            Block(each["kind"], each["markup"], int(each["level"])) for each in reply["blocks"]
        ]
        sheet.origins.extend((source.place, block.markup) for block in blocks)
        converted.append(blocks)
    return converted


def _page(source: Source, reader: mathjax.Reader, left_out: Collection[str]) -> BeautifulSoup:
    text = source.text.encode(errors="replace").decode()
    if source.format == "markdown":
        text = jupyter_markdown.to_html(text)
    elif source.format == "latex":
        text = html.escape(text)
    page = printable_html.Page(text, reader, has_tex=source.format != "html")
    try:
        return page.printable(left_out) if source.is_shown else BeautifulSoup("", "html.parser")
    except UserError as error:
        raise UserError(f"{source.place}: {error}") from None


def _pandoc(pages: Sequence[BeautifulSoup]) -> list[dict[str, Any]]:
    import pypandoc

    try:
        command = [pypandoc.get_pandoc_path(), "lua", str(_SCRIPT)]
    except OSError:
        raise UserError("pandoc was not found; run 'pip install pypandoc-binary'") from None
    request = json.dumps([str(page) for page in pages], ensure_ascii=False)
    done = subprocess.run(command, input=request.encode(), capture_output=True)
    if done.returncode:
        raise UserError(f"pandoc failed: {done.stderr.decode(errors='replace')}")
    return json.loads(done.stdout)


def _letters(text: str) -> Counter[str]:
    return Counter(filter(str.isalnum, text))


def _linked(address: str, folder: Path, place: str) -> bytes:
    if address.startswith("data:"):
        header, _, data = address.partition(",")
        content = unquote_to_bytes(data)
        return base64.b64decode(content) if header.endswith(";base64") else content
    path = folder / unquote(address)
    if not path.is_file():
        raise UserError(f"{place}: there is no picture {unquote(address)!r}")
    return path.read_bytes()
