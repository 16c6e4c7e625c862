"""The site's front page, from each notebook's own text, findings and figures."""

import json
import re
from pathlib import Path
from urllib.parse import quote

from hydrobook.core import plain_text, rendering
from hydrobook.runner import outcomes
from hydrobook.runner.notebook_file import Notebook

TITLE = "Pipe friction and sediment transport"
_FIRST_PAGES = ("tutorial", "commands", "figures", "own-data", "design", "teaching", "handouts")
_QUESTION = re.compile(r"^\*\*((?:(?!\*\*|\n\n).)+\?)\*\*", re.MULTILINE | re.DOTALL)


def page(source: Path, notebooks: list[Notebook], report: str | None) -> str:
    """The page as MyST, once the other pages are in `source`. It holds the table of contents.

    `report` is the address of the replication report, if there is one.
    """
    opening = (
        "A course built on research papers, each rebuilt and tested in a notebook."
        " The [scorecard](outputs/README.md) has the findings and the verdicts."
    )
    if report:
        opening += f" The {pdf_link('replication report', report)} has them in one document."
    blocks = ["---\nhtml_theme.sidebar_secondary.remove: true\n---", f"# {TITLE}", opening]
    for caption, entries in _contents(source, notebooks).items():
        options = [f':caption: "{caption}"', ":hidden:", ":glob:"]
        blocks.append("\n".join(["```{toctree}", *options, "", *entries, "```"]))
    for notebook in notebooks:
        blocks.append(card(notebook, numbered(notebook), source / "outputs" / notebook.name))
    return "\n\n".join(blocks)


def pdf_link(words: str, address: str) -> str:
    """As HTML, since Sphinx would look for the file, which is set while it works."""
    return rendering.render(__package__, "pdf_link.html", words=words, address=address)


def numbered(notebook: Notebook) -> str:
    """The title, after the number by which the prose calls the notebook."""
    number = notebook.name.partition("_")[0]
    return f"{number} {notebook.title}" if number.isdigit() else notebook.title


def question(notebook: Notebook) -> str:
    """The question in bold in the first Markdown cell, or nothing."""
    cells = notebook.document["cells"]
    prose = (cell["source"] for cell in cells if cell["cell_type"] == "markdown")
    found = _QUESTION.search(next(prose, ""))
    return plain_text.one_line(found[1]) if found else ""


def card(notebook: Notebook, title: str, folder: Path) -> str:
    """A linked heading, and as many of question, finding and picture as the notebook has."""
    heading = f"## [{plain_text.markdown(title)}](<notebooks/{notebook.path.name}>)"
    asked = question(notebook)
    parts = [heading, f"**{asked}**" if asked else "", _finding(folder), _picture(folder)]
    return "\n\n".join(part for part in parts if part) + "\n"


def _contents(source: Path, notebooks: list[Notebook]) -> dict[str, list[str]]:
    contents = {
        "Course": [f"{numbered(each)} <notebooks/{each.name}>" for each in notebooks],
        "Results": ["outputs/README", "data/*", "data/examples/index", "references"],
    }
    if (source / "solutions").is_dir():
        contents["Solutions"] = ["solutions/*"]
    first = [f"docs/{name}" for name in _FIRST_PAGES if (source / f"docs/{name}.md").exists()]
    contents["Manual"] = [*first, "docs/*"]
    contents["API reference"] = ["api/*"]
    return contents


def _finding(folder: Path) -> str:
    """The summary in the notebook's notes, or else the finding that matters most."""
    outcome = outcomes.read(folder)
    if outcome.summary:
        return outcome.summary.markdown()
    return outcome.findings[0].says.markdown() if outcome.findings else ""


def _picture(folder: Path) -> str:
    for figure in plain_text.read_csv(folder / "figures.csv"):
        picture = folder / f"figures/{figure.get('figure')}.png"
        if picture.is_file():
            path = quote(picture.relative_to(folder.parent).as_posix())
            alt = json.dumps(figure.get("caption", ""), ensure_ascii=False)
            return f"```{{image}} outputs/{path}\n:alt: {alt}\n```"
    return ""
