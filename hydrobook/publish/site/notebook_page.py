"""An executed notebook as a page of the site."""

import json
import re
from collections import defaultdict
from pathlib import Path
from typing import Any

from hydrobook.notebook import page_parts
from hydrobook.publish import jupyter_markdown
from hydrobook.publish.site import answer_forms, front_page, myst_markdown
from hydrobook.runner.notebook_file import Notebook

_UPLOAD = re.compile(r"Run in JupyterLab to upload")
_MOST_LINES_SHOWN = 14
_DRAWING = re.compile(r"\b(plt|ax)\.\w|\.(explore|figure|refit)\(")
_CHECK = re.compile(r"^[^#\n]*report\.check\(\s*(\d+)\s*,", re.MULTILINE)
_NEEDS_KERNEL = re.compile(r' ?<span class="needs-kernel">.*?</span>', re.DOTALL)


def for_reading(path: Path, framed: Path, handout: str | None = None) -> str:
    """The executed notebook without what needs a kernel, with code folded and pictures described.

    `framed` is the same notebook as the run for its explorers' frames left it. `handout` is the
    path of its PDF from the page, if there is one.
    """
    explorers = _explorer_forms(framed)
    notebook = json.loads(path.read_text(encoding="utf-8"))
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"])
        if cell["cell_type"] == "code":
            cell["outputs"] = [each for each in cell["outputs"] if not _is_upload(each)]
            for output in cell["outputs"]:
                _describe_picture(output, explorers)
        tags = cell["metadata"].setdefault("tags", [])
        is_form = "app" in tags and ".explore(" not in cell["source"]
        if is_form or "install" in tags or "needs-kernel" in tags:
            tags.append("remove-cell")
        elif cell["cell_type"] == "markdown":
            text = myst_markdown.from_jupyter(_NEEDS_KERNEL.sub("", cell["source"]))
            cell["source"] = jupyter_markdown.with_attachments(text, cell.pop("attachments", {}))
        elif cell["cell_type"] == "code" and "exercise" in tags:
            cell["outputs"] = [_answer_forms(Notebook(path), cell["source"])]
            tags.append("remove-input")
        elif cell["cell_type"] == "code" and _is_folded(cell):
            tags.append("hide-input")

    prose = [cell for cell in notebook["cells"] if cell["cell_type"] == "markdown"]
    if handout and prose:
        link = front_page.pdf_link("this notebook as a handout", handout)
        prose[0]["source"] += f"\n\nTo print: {link}."
    return json.dumps(notebook)


def _explorer_forms(framed: Path) -> dict[str, list[str]]:
    """The forms in the order shown, by the alternative text of the still that each replaces."""
    forms = defaultdict(list)
    for cell in json.loads(framed.read_text(encoding="utf-8"))["cells"]:
        for output in cell.get("outputs", ()):
            still = output.get("metadata", {}).get("text/html", {}).get("replaces")
            if still:
                forms[still].append("".join(output["data"]["text/html"]))
    return forms


def _is_upload(output: dict[str, Any]) -> bool:
    return bool(_UPLOAD.match("".join(output.get("data", {}).get("text/plain", ""))))


def _answer_forms(notebook: Notebook, source: str) -> dict[str, Any]:
    """An output with a form for each answer that the cell checks."""
    forms = [answer_forms.form(notebook, int(number)) for number in _CHECK.findall(source)]
    return {"output_type": "display_data", "data": {"text/html": forms}, "metadata": {}}


def _is_folded(cell: dict[str, Any]) -> bool:
    if {"parameters", "worked"} & set(cell["metadata"]["tags"]):
        return False
    is_long = len(cell["source"].splitlines()) > _MOST_LINES_SHOWN
    is_collapsed = cell["metadata"].get("jupyter", {}).get("source_hidden")
    return bool(is_long or is_collapsed or _DRAWING.search(cell["source"]))


def _describe_picture(output: dict[str, Any], explorers: dict[str, list[str]]) -> None:
    """MyST-NB would drop a picture's alternative text, so give it the picture as HTML.

    An explorer's still is followed by its form.
    """
    shown = output.get("metadata", {}).get("image/png", {})
    if "alt" in shown:
        picture = "".join(output["data"]["image/png"])
        markup = page_parts.picture(picture, shown["alt"], shown.get("width"))
        if explorers.get(shown["alt"]):
            markup += explorers[shown["alt"]].pop(0)
        output["data"] = {"text/html": markup}
