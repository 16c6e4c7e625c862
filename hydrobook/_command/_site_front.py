"""A notebook on the site's front page, from its own text and figures and from the README."""

import json
import re
from pathlib import Path

from hydrobook._cells import _text
from hydrobook._command._catalog import Notebook
from hydrolib import _paths

TITLE = "Pipe friction and sediment transport"


def numbered(notebook: Notebook) -> str:
    """The title, after the number by which the prose calls the notebook."""
    number = notebook.name.partition("_")[0]
    return f"{number} {notebook.title}" if number.isdigit() else notebook.title


def question(notebook: Notebook) -> str:
    """The question in bold in the first Markdown cell, or nothing."""
    cells = notebook.document["cells"]
    prose = [cell["source"] for cell in cells if cell["cell_type"] == "markdown"]
    found = re.search(r"^\*\*((?:(?!\*\*|\n\n).)+\?)\*\*", "".join(prose[:1]), re.M | re.S)
    return _text.one_line(found[1]) if found else ""


def card(notebook: Notebook, title: str, folder: Path) -> str:
    """A linked heading, and as many of question, finding and picture as the notebook has."""
    parts = [f"## [{_text.markdown(title)}](<notebooks/{notebook.path.name}>)"]
    prose = (c["source"] for c in notebook.document["cells"] if c["cell_type"] == "markdown")
    if question := re.search(r"^\*\*((?:(?!\*\*).)+\?)\*\*", next(prose, ""), re.MULTILINE):
        parts.append(question[1])
    readme = (_paths.SHIPPED / "README.md").read_text(encoding="utf-8")
    if row := re.search(rf"/{re.escape(notebook.path.name)}\) \|.* \| (.+) \|", readme):
        parts.append(f"**Main finding.** {row[1]}.")
    for figure in _text.read_csv(folder / "figures.csv"):
        if (picture := folder / f"figures/{figure.get('figure')}.png").is_file():
            # Not ![](), with which Sphinx finds no file that has a space or an accent in its name.
            path = picture.relative_to(folder.parent).as_posix().replace(" ", r"\ ")
            alt = json.dumps(figure.get("caption", ""), ensure_ascii=False)
            parts.append(f"```{{image}} outputs/{path}\n:alt: {alt}\n```")
            break
    return "\n\n".join(parts) + "\n"
