"""What each cell of a run holds for a reader on paper: prose and outputs, but no plumbing."""

import base64
import enum
import itertools
import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from markupsafe import Markup

from hydrobook.core import item_names, plain_text, rendering
from hydrobook.publish import jupyter_markdown, with_extension
from hydrobook.publish.pdf import code_listing, fonts, pandoc_markup, typst_markup
from hydrobook.publish.pdf.pandoc_markup import Block, Source
from hydrobook.publish.pdf.printed_runs import Run
from hydrobook.publish.pdf.typst_markup import Sheet

_ADDED = {with_extension.TAG, "injected-parameters"}
_NEVER_PRINTED = {"exercise", "install", "remove-cell"}
_PICTURES = ("application/pdf", "image/svg+xml", "image/png", "image/jpeg")
_CAPTION = re.compile(r"<p><b>(Figure|Table) ")
_TITLED = re.compile(r"<p><b>(?P<title>.*?)\.</b> (?P<words>.*)</p>", re.DOTALL)
_PYTHON_WARNING = re.compile(r"^.+:\d+: \w*Warning: (.*)(?:\n  .*)?", re.MULTILINE)
_LINED_UP = re.compile(r"  |\t|.{2000}")  # or far too long to be a sentence
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")


class Edition(enum.Enum):
    """Whom a document is for. The value has the tags and the classes that it leaves out."""

    LECTURER = pandoc_markup.LIVE_ONLY
    STUDENTS = pandoc_markup.LIVE_ONLY | {"lecturer-only"}
    SLIDES = pandoc_markup.LIVE_ONLY | {"lecturer-only", "not-on-slides"}


@dataclass(frozen=True)
class _Passage:
    """Text that is still to be converted. With a `kind`, its paragraphs become such blocks."""

    source: Source
    kind: str = ""


_Part: TypeAlias = Block | _Passage


@dataclass(frozen=True)
class Cell:
    source: str
    is_prose: bool
    tags: set[str]
    slide_type: str
    blocks: list[Block]


def cells(run: Run, sheet: Sheet, edition: Edition) -> list[Cell]:
    """The notebook's cells in order."""
    check_figures(run)
    executed = _executed(run)
    written = [cell for cell in run.notebook.document["cells"] if not _tags(cell) & _ADDED]
    parts = [
        list(_parts(cell, ran.get("outputs", []), run, sheet, edition))
        for cell, ran in zip(written, executed, strict=True)
    ]
    sources = [part.source for each in parts for part in each if isinstance(part, _Passage)]
    converted = iter(pandoc_markup.convert(sources, sheet, run.notebook.path.parent, edition.value))

    found = []
    for cell, own_parts in zip(written, parts, strict=True):
        blocks = []
        for part in own_parts:
            if isinstance(part, Block):
                blocks.append(part)
                sheet.origins.append((_place(cell), part.markup))
            else:
                blocks += [_as_kind(block, part.kind) for block in next(converted)]
        slide_type = cell["metadata"].get("slideshow", {}).get("slide_type", "")
        is_prose = cell["cell_type"] == "markdown"
        found.append(Cell(cell["source"], is_prose, _tags(cell), slide_type, blocks))
    return found


def check_figures(run: Run) -> None:
    """Refuse a run that drew a box in place of a character."""
    for cell in _executed(run):
        if not _tags(cell) & {"remove-output", *_NEVER_PRINTED}:
            printed = ("".join(output.get("text", "")) for output in cell.get("outputs", []))
            fonts.check_figures("".join(printed), _place(cell))


def figure_file(run: Run, stem: str) -> bytes | None:
    path = run.folder / "figures" / f"{stem}.pdf"
    return path.read_bytes() if path.is_file() else None


def caption(run: Run, title: str) -> Markup:
    """The words that the notebook last showed under the figure with this title, if any."""
    found = [_words_under(title, page) for page in _shown_pages(run)]
    return next(filter(None, reversed(found)), Markup())


def shown_table(run: Run, title: str) -> Markup:
    """The caption and the table that the notebook last showed under this title, if any."""
    pairs = itertools.pairwise(_shown_pages(run))
    found = [Markup(page + following) for page, following in pairs if _words_under(title, page)]
    return found[-1] if found else Markup()


def _shown_pages(run: Run) -> list[str]:
    outputs = (output for cell in _executed(run) for output in cell.get("outputs", []))
    return ["".join(output.get("data", {}).get("text/html", "")) for output in outputs]


def _words_under(title: str, page: str) -> Markup:
    found = _TITLED.search(page)
    has_title = found and Markup(found["title"]).unescape() == title
    return Markup(found["words"]) if found and has_title else Markup()


def _executed(run: Run) -> list[dict[str, Any]]:
    stored = json.loads((run.folder / f"{run.notebook.name}.ipynb").read_text(encoding="utf-8"))
    return [cell for cell in stored["cells"] if not _tags(cell) & _ADDED]


def _tags(cell: Mapping[str, Any]) -> set[str]:
    return set(cell["metadata"].get("tags") or ())


def _place(cell: Mapping[str, Any]) -> str:
    return f"the cell that begins {plain_text.one_line(''.join(cell['source']))[:40]!r}"


def _as_kind(block: Block, kind: str) -> Block:
    return Block(kind, block.markup) if kind and block.kind == "text" else block


def _markdown(text: str, place: str) -> _Passage:
    return _Passage(Source("markdown", text, place))


def _html(text: str, place: str, kind: str = "", format: str = "html") -> _Passage:
    return _Passage(
        Source(format, text, place), kind or ("caption" if _CAPTION.search(text) else "")
    )


def _parts(
    cell: Mapping[str, Any], outputs: list[dict[str, Any]], run: Run, sheet: Sheet, edition: Edition
) -> Iterator[_Part]:
    tags = _tags(cell)
    is_form = "app" in tags and ".explore(" not in cell["source"]
    is_shown = not tags & (_NEVER_PRINTED | edition.value)
    place = _place(cell)
    if cell["cell_type"] == "markdown" and not is_form:
        text = jupyter_markdown.with_attachments(cell["source"], cell.get("attachments", {}))
        yield _Passage(Source("markdown", text, place, is_shown))
    if cell["cell_type"] == "raw" and is_shown:
        yield from _printed(cell["source"])
    if cell["cell_type"] != "code" or not is_shown or is_form or not cell["source"].strip():
        return
    if "parameters" in tags and run.notebook.parameters:
        yield _html(rendering.render(__package__, "parameters.html", run=run), place)
    if "worked" in tags and edition is not Edition.SLIDES:
        code = typst_markup.string(code_listing.for_print(cell["source"]))
        yield Block("code", f'#raw({code}, lang: "python", block: true)')
    if "remove-output" not in tags:
        for output in outputs:
            yield from _output(output, run, sheet, place, edition)


def _output(
    output: Mapping[str, Any], run: Run, sheet: Sheet, place: str, edition: Edition
) -> Iterator[_Part]:
    """An output in the best form that it has."""
    on_slides = edition is Edition.SLIDES
    if on_slides and "on_slides" in output.get("metadata", {}):
        yield from _slide_wording(output["metadata"], place)
        return
    if output["output_type"] == "stream":
        text = "".join(output["text"])
        is_warning = output["name"] == "stderr"
        text = _brief_warnings(text) if is_warning else text
        for block in _as_prose(text) if on_slides else _printed(text):
            yield _as_kind(block, "warning" if is_warning and on_slides else "")
        return
    if output["output_type"] == "error":  # in a cell that is tagged as meant to fail
        yield from _printed(f"{output['ename']}: {output['evalue']}")
        return

    data = {kind: "".join(value) for kind, value in output["data"].items() if "json" not in kind}
    plain = data.get("text/plain", "")
    saved = _saved_figure(plain, run, sheet)
    kind = next((each for each in _PICTURES if each in data), None)
    if saved:
        yield saved
    elif kind:
        picture = data[kind].encode() if kind == "image/svg+xml" else base64.b64decode(data[kind])
        about = output.get("metadata", {}).get(kind, {})
        yield Block("figure", sheet.picture(picture, about.get("alt", "")))
        if on_slides and "on_slides" in about:
            yield from _slide_wording(about, place)
        elif "caption" in about:
            yield _html(about["caption"], place)
    elif "text/html" in data:
        yield _html(data["text/html"], place, format="output")
    elif "text/markdown" in data:
        yield _markdown(data["text/markdown"], place)
    elif "text/latex" in data:
        displayed = re.sub(r"^\$\\displaystyle(.*)\$$", r"$$\1$$", data["text/latex"], flags=re.S)
        yield _Passage(Source("latex", displayed, place))
    else:
        yield from _printed(plain)


def _slide_wording(metadata: Mapping[str, Any], place: str) -> list[_Passage]:
    return [_html(text, place, kind) for kind, text in metadata["on_slides"].items()]


def _saved_figure(label: str, run: Run, sheet: Sheet) -> Block | None:
    """``report.figure`` shows a label such as "<Figure 4>", and saves the vector drawing."""
    if not label.startswith("<Figure "):
        return None
    for row in plain_text.read_csv(run.folder / "figures.csv"):
        stem = row["figure"]
        names = (stem, item_names.figure_number(stem) or stem)
        labels = [f"<{item_names.title('Figure', name)}>" for name in names]
        drawing = figure_file(run, stem) if label in labels else None
        if drawing:
            return Block("figure", sheet.picture(drawing, row["caption"]))
    return None


def _brief_warnings(text: str) -> str:
    """Each once, and without the file and line, which differ from one run to the next."""
    lines = _PYTHON_WARNING.sub(r"Warning: \1", text).splitlines()
    return "\n".join(dict.fromkeys(lines))


def _as_prose(text: str) -> Iterator[Block]:
    """A paragraph for each printed line; unless spaces line them up, which needs fixed widths."""
    if _LINED_UP.search(text):
        yield from _printed(text)
        return
    for line in _COLOUR_CODE.sub("", text).splitlines():
        if line.strip():
            yield Block("text", f"#{typst_markup.string(line)}")


def _printed(text: str) -> Iterator[Block]:
    text = _COLOUR_CODE.sub("", text).strip("\n")
    if text.strip():
        yield Block("text", f"#printed({typst_markup.string(text)})")
