"""A notebook as slides for one lecture, from the cells that carry Jupyter's slide marks."""

import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from hydrobook.core import bibliography
from hydrobook.publish.pdf import (
    cell_content,
    pandoc_markup,
    printed_runs,
    running_text,
    typst_markup,
)
from hydrobook.publish.pdf.cell_content import Cell, Edition
from hydrobook.publish.pdf.pandoc_markup import Block, Source
from hydrobook.publish.pdf.printed_runs import Run
from hydrobook.publish.pdf.typst_markup import Sheet, string

_STARTS = ("slide", "subslide")
_SHOWN = (*_STARTS, "fragment")
_QUESTION = re.compile(r"\*\*((?:(?!\*\*).)+\?)\*\*", re.DOTALL)


@dataclass
class _Slide:
    """At most one figure, and what comes before and after it."""

    title: str
    before: list[Block] = field(default_factory=list)
    figure: str = ""
    legend: list[str] = field(default_factory=list)
    credit: list[str] = field(default_factory=list)
    after: list[Block] = field(default_factory=list)

    def markup(self) -> str:
        if not self.figure:
            return f"#text-slides([{self.title}\n], {_pieces(self.before)})"
        arguments = [
            f"[{self.title}\n]",
            _words(self.before),
            self.figure,
            typst_markup.content(self.legend),
            typst_markup.content(self.credit),
            _words(self.after),
        ]
        return f"#figure-slide({', '.join(arguments)})"

    def add(self, block: Block) -> None:
        if block.kind == "legend":
            if not _says_the_same(block.markup, self.title):
                self.legend.append(block.markup)
        elif block.kind == "credit":
            self.credit.append(block.markup)
        elif self.figure:
            self.after.append(block)
        else:
            self.before.append(block)


def _says_the_same(markup: str, title: str) -> bool:
    """An explorer's question, which is in bold, is often its slide's title too."""
    return markup.strip().removesuffix(";") == f"#strong[{title.strip()}]"


def _words(blocks: Sequence[Block]) -> str:
    """What goes with a figure, and whether it could stand in a narrow column."""
    is_prose = all(block.kind == "text" for block in blocks)
    return f"(pieces: {_pieces(blocks)}, is-prose: {str(is_prose).lower()})"


def _pieces(blocks: Sequence[Block]) -> str:
    """An array of the pieces between which a slide may end.

    A caption stays with its table, and an equation with the words before it.
    """
    pieces: list[list[Block]] = []
    for block in blocks:
        previous = pieces[-1][-1].kind if pieces else ""
        if previous == "caption" or (previous == "text" and block.kind == "equation"):
            pieces[-1].append(block)
        else:
            pieces.append([block])
    return (
        "("
        + "".join(f"{typst_markup.content(running_text.markup(each))}," for each in pieces)
        + ")"
    )


def compose(run: Run, sheet: Sheet) -> str:
    cells = [
        cell
        for cell in cell_content.cells(run, sheet, Edition.SLIDES)
        if cell.blocks or "exercise" in cell.tags
    ]
    if not any(cell.slide_type in _SHOWN for cell in cells):
        print(
            f"note: no cell of {run.notebook.name} is marked as a slide, so its equations, worked"
            " cases, figures and first exercise are shown",
            file=sys.stderr,
        )
        cells = _marked_by_rule(cells)

    title, rest = running_text.split_title(cells[0].blocks if cells else [])
    lead: list[Block] = []
    if title and cells[0].slide_type in _SHOWN:
        ends = (index for index, block in enumerate(rest) if block.kind == "heading")
        end = next(ends, len(rest))
        lead = rest[:end]
        cells[0] = replace(cells[0], blocks=rest[end:])
    elif title:
        lead = _question(cells[0], run, sheet)
    title = title or f"#{string(run.notebook.name)}"

    paper = printed_runs.notes(run.notebook).get("paper")
    citation = bibliography.full(paper) if paper else ""
    remark = f"Changed for this lecture: {run.changed(in_words=True)}." if run.changes else ""
    question = typst_markup.content(running_text.markup(lead))
    opening = [
        '#import "slides.typ": *',
        f"#show: slides.with(title: [{title}\n])",
        f"#title-slide([{title}\n], {question}, {string(citation)}, {string(remark)})",
    ]
    return "\n\n".join([*opening, *(slide.markup() for slide in _slides(cells, title))])


def _question(cell: Cell, run: Run, sheet: Sheet) -> list[Block]:
    found = _QUESTION.search(cell.source)
    if not found:
        return []
    source = Source("markdown", found[0], "the first cell")
    [blocks] = pandoc_markup.convert([source], sheet, run.notebook.path.parent)
    return blocks


def _marked_by_rule(cells: Sequence[Cell]) -> list[Cell]:
    exercises = (index for index, cell in enumerate(cells) if "exercise" in cell.tags)
    first_question = next(exercises, 0) - 1
    marked = []
    for index, cell in enumerate(cells):
        kinds = {block.kind for block in cell.blocks}
        wanted = kinds & {"equation", "figure"} or "worked" in cell.tags or index == first_question
        is_free = cell.slide_type not in ("skip", "notes")
        marked.append(replace(cell, slide_type="slide") if wanted and is_free else cell)
    return marked


def _slides(cells: Sequence[Cell], title: str) -> list[_Slide]:
    """A slide mark, a heading or a second figure starts a slide, under the latest heading."""
    slides = [_Slide(title)]
    warnings: set[str] = set()  # each is given once, though many cells may raise it
    for cell in cells:
        if cell.slide_type in _STARTS:
            slides.append(_Slide(title))
        for block, caption in running_text.with_captions(cell.blocks):
            if block.kind == "heading":
                title = block.markup
                slides.append(_Slide(title))
            elif cell.slide_type not in _SHOWN or block.markup in warnings:
                continue
            elif block.kind == "warning":
                warnings.add(block.markup)
                slides[-1].add(Block("text", block.markup))
            elif block.kind == "figure":
                if slides[-1].figure:
                    slides.append(_Slide(title))
                slides[-1].figure = block.markup
                slides[-1].legend = [caption] if caption else []
            else:
                slides[-1].add(block)
    return [slide for slide in slides if slide.before or slide.figure]
