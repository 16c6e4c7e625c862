"""``hydrolib app``: the explorers and forms of the notebooks, without their code."""

import json
import os
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import nbformat

from hydrobook.core import plain_text
from hydrobook.runner.failures import UserError
from hydrobook.runner.notebook_file import INJECTED, Notebook
from hydrolib import locations

_SHOWN_TAG = "app"
_SKIPPED_TAG = "not-in-app"
_HIDDEN_TAG = "app-hidden"  # templates/index.html.j2 shows nothing of such a cell but a failure

# A visit starts where `run` does, beside the notebook, and writes to a scratch folder of its own.
_START_OF_A_VISIT = """\
def _start_visit():
    import gc, os, tempfile

    gc.set_threshold(50_000, 5, 10)  # imports and figures make many objects, and little garbage
    os.chdir({beside!r})
    os.environ["HYDROLIB_OUTPUT"] = tempfile.mkdtemp(dir=os.environ["HYDROLIB_VISITS"])
    os.environ["HYDROLIB_VIEWS"] = {views!r}


_start_visit()"""


def serve(changes: Mapping[Notebook, dict[str, Any]], port: int, browser: bool) -> int:
    """Serve a page for each notebook, with its changed parameters, until interrupted."""
    from hydrobook.publish.app import server  # Voilà is slow to import

    pages = {}
    for notebook, parameters in changes.items():
        page = explorer_page(notebook, parameters)
        if page:
            pages[notebook] = page
    if not pages:
        raise UserError(f"none of these notebooks has an explorer or a cell tagged {_SHOWN_TAG}")

    with tempfile.TemporaryDirectory(prefix="hydrolib-app-", ignore_cleanup_errors=True) as scratch:
        served = Path(scratch, "pages")
        for notebook, page in pages.items():
            plain_text.write(served / f"{notebook.name}.ipynb", json.dumps(page))
        visits = Path(scratch, "visits")
        visits.mkdir()
        os.environ.update(
            HYDROLIB_WORKBOOK=str(locations.home()),
            HYDROLIB_FORMATS="",
            HYDROLIB_VISITS=str(visits),
            OPENBLAS_NUM_THREADS="1",  # the arrays are small, and each visit would start a pool
        )
        server.run(served, list(pages), port, browser)
    return 0


def explorer_page(
    notebook: Notebook, parameters: Mapping[str, Any] | None = None
) -> dict[str, Any] | None:
    """The notebook as far as its last explorer or form, of which only those show.

    Each follows the last section of the Markdown cell before it, which poses its question.
    """
    cells = [cell for cell in notebook.document["cells"] if _SKIPPED_TAG not in _tags(cell)]
    shown = [index for index, cell in enumerate(cells) if _is_shown(cell)]
    if not shown:
        return None

    views = locations.home() / "outputs/custom/app" / notebook.name
    start = _START_OF_A_VISIT.format(beside=str(notebook.path.parent), views=str(views))
    page = [nbformat.v4.new_markdown_cell(f"# {notebook.title}"), _hidden(start)]
    questions = [index - 1 for index in shown if cells[index]["cell_type"] == "code"]
    for index, cell in enumerate(cells[: shown[-1] + 1]):
        if cell["cell_type"] == "markdown" and index in shown:
            page.append(nbformat.v4.new_markdown_cell(cell["source"]))
        elif cell["cell_type"] == "markdown" and index in questions:
            last_section = re.split(r"\n(?=#+ )", cell["source"])[-1]
            page.append(nbformat.v4.new_markdown_cell(last_section))
        elif cell["cell_type"] == "code" and index in shown:
            page.append(nbformat.v4.new_code_cell(cell["source"], metadata={"tags": _tags(cell)}))
        elif cell["cell_type"] == "code":
            page.append(_hidden(cell["source"], *_tags(cell)))
        if parameters and "parameters" in _tags(cell):
            lines = [f"{name} = {value!r}" for name, value in parameters.items()]
            page.append(_hidden("\n".join(lines), INJECTED))

    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    metadata = {"title": notebook.title, "kernelspec": kernel}
    return nbformat.v4.new_notebook(cells=page, metadata=metadata)


def _tags(cell: Mapping[str, Any]) -> list[str]:
    return list(cell["metadata"].get("tags", ()))


def _is_shown(cell: Mapping[str, Any]) -> bool:
    is_explorer = cell["cell_type"] == "code" and ".explore(" in cell["source"]
    return is_explorer or _SHOWN_TAG in _tags(cell)


def _hidden(source: str, *tags: str) -> Any:
    return nbformat.v4.new_code_cell(source, metadata={"tags": [*tags, _HIDDEN_TAG]})
