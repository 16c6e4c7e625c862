"""A notebook as a handout, and as the lecturer's copy with a solution under each exercise."""

import re
from collections.abc import Sequence

from hydrobook.core import plain_text
from hydrobook.publish.homework import questions
from hydrobook.publish.homework.questions import Exercise
from hydrobook.publish.pdf import cell_content, pandoc_markup, running_text, typst_markup
from hydrobook.publish.pdf.cell_content import Cell, Edition
from hydrobook.publish.pdf.pandoc_markup import Block, Source
from hydrobook.publish.pdf.printed_runs import Run
from hydrobook.publish.pdf.typst_markup import Sheet, string

_CHECK = re.compile(r"\n+report\.check\(\d+, \w+\(\)\)(?=\n```)")  # a solution's last line
_LEFT_OUT = Block("text", "", level=7)  # a cell that gives nothing on paper, under any heading


def compose(run: Run, paper: str, answers: bool, sheet: Sheet) -> str:
    cells = cell_content.cells(run, sheet, Edition.LECTURER if answers else Edition.STUDENTS)
    solutions = _solutions(run, cells, sheet) if answers else {}
    blocks: list[Block] = []
    for index, cell in enumerate(cells):
        blocks += cell.blocks or [_LEFT_OUT]
        blocks += solutions.get(index, [])
    title, blocks = running_text.split_title(_without_empty_sections(blocks))
    title = title or f"#{string(run.notebook.name)}"

    remarks = ["Lecturer's copy, with solutions."] if answers else []
    if run.changes:
        remarks.append(f"Made with {run.changed()}.")
    opening = (
        f"#show: handout.with(title: [{title}\n], name: {string(run.notebook.name)},"
        f" paper: {string(paper)}, answers: {str(answers).lower()},"
        f" remark: {string(' '.join(remarks))})"
    )
    body = running_text.markup(blocks)
    return "\n\n".join(['#import "handout.typ": *', opening, *body])


def _without_empty_sections(blocks: Sequence[Block]) -> list[Block]:
    """Without the heading of a section whose cells, such as controls, were all left out."""
    kept: list[Block] = []
    dropped = 0  # the level of what was left out just below
    for block in reversed(blocks):
        ends_here = not kept or (kept[-1].kind == "heading" and kept[-1].level <= block.level)
        if block is _LEFT_OUT or (ends_here and 1 < block.level < dropped):
            dropped = block.level
        else:
            kept.append(block)
            dropped = 0
    return kept[::-1]


def _solutions(run: Run, cells: Sequence[Cell], sheet: Sheet) -> dict[int, list[Block]]:
    """The solutions, by the index of the cell that asks the question."""
    if not any("exercise" in cell.tags for cell in cells):
        return {}
    exercises = questions.read(run.notebook)
    file = f"solutions/{run.notebook.name}.md"
    sources = [
        Source("markdown", _worked(each), f"exercise {each.number} of {file}") for each in exercises
    ]
    converted = pandoc_markup.convert(sources, sheet, run.notebook.path.parent)
    solutions: dict[int, list[Block]] = {}
    for exercise, blocks in zip(exercises, converted, strict=True):
        asking = (index for index, cell in enumerate(cells) if exercise.question in cell.source)
        box = f"#solution({exercise.number}){typst_markup.content(running_text.markup(blocks))}"
        solutions.setdefault(next(asking, len(cells) - 1), []).append(Block("text", box))
    return solutions


def _worked(exercise: Exercise) -> str:
    """The key's answer and the worked solution, as Markdown."""
    paragraphs = []
    if exercise.entry:
        answer = plain_text.markdown(plain_text.plain(exercise.answer, 6))
        paragraphs.append(f"Answer: **{answer}**")
    if exercise.solution:
        paragraphs.append(_CHECK.sub("", exercise.solution))
    return "\n\n".join(paragraphs) or "No solution has been written for this exercise."
