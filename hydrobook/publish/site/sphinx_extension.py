"""Sphinx's settings for the site, and an extension for the few things that they cannot say."""

import re
import shutil
import unicodedata
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

from bs4 import BeautifulSoup, Tag
from docutils import nodes
from sphinx import addnodes

from hydrobook.core.typesetting import typeset
from hydrobook.publish.site import named_files
from hydrobook.publish.site.front_page import TITLE
from hydrolib import locations

SETTINGS = {
    "project": TITLE,
    "author": "the hydrolib-workbook contributors",
    "extensions": ["myst_nb", "sphinx.ext.autodoc", __name__],
    "myst_enable_extensions": ["dollarmath", "amsmath", "strikethrough", "tasklist"],
    # These five make it read Markdown as Jupyter does.
    "smartquotes": False,
    "myst_disable_syntax": ["myst_block_break", "myst_line_comment", "myst_role", "myst_target"],
    "myst_dmath_double_inline": True,
    "myst_dmath_allow_labels": False,
    "nb_render_markdown_format": "myst",
    "myst_heading_anchors": 3,
    "nb_execution_mode": "off",
    "nb_merge_streams": True,
    "nb_code_prompt_show": "Show the code",
    "nb_code_prompt_hide": "Hide the code",
    "suppress_warnings": [
        "misc.highlighting_failure",  # a block of CSV is shown uncoloured
        "myst.strikethrough",  # it works only in HTML
    ],
    "default_role": "code",
    "autodoc_member_order": "bysource",
    "autodoc_typehints": "none",
    "mathjax_path": "tex-svg-full.js",
    # Otherwise every symbol in the prose is a stop for the Tab key.
    "mathjax3_config": {"options": {"menuOptions": {"settings": {"inTabOrder": False}}}},
    "html_theme": "sphinx_book_theme",
    "html_title": TITLE,
    "html_theme_options": {"use_download_button": False, "navbar_persistent": []},
    "html_context": {"default_mode": "light"},
    "html_static_path": ["_static"],
    "html_css_files": ["explorer.css", "site.css"],
    "html_js_files": [("site.js", {"defer": "defer"})],
    "html_copy_source": False,
    "html_show_copyright": False,
}

# In characters: a column of prose needs this much room, and a phone's line holds about that much.
_PROSE_COLUMN = 24
_PHONE_LINE = 50


def setup(app: Any) -> dict[str, bool]:
    app.add_config_value("hydrolib_made_by", None, "env")  # if it changes, all is read again
    for step in (_find_pictures, _find_linked_files, _keep_equations):
        app.connect("doctree-read", step, priority=100)  # before Sphinx collects them
    app.connect("doctree-read", _index_without_accents)
    app.connect("html-page-context", _finish_page)
    return {"parallel_read_safe": True}


def _find_pictures(app: Any, doctree: nodes.document) -> None:
    """Bring in those that lie in the workbook, beside a notebook for example."""
    page = named_files.Page(app.env.docname)
    for picture in doctree.findall(nodes.image):
        if ":" in picture["uri"]:
            continue
        path = page.target(picture["uri"])
        picture["uri"] = unquote(picture["uri"])  # Markdown writes a space as %20
        if path and not Path(app.srcdir, path).exists():
            _copy(locations.find(path), Path(app.srcdir, path))


def _find_linked_files(app: Any, doctree: nodes.document) -> None:
    """MyST takes a link to a file that it does not have for a reference to a label."""
    page = named_files.Page(app.env.docname)
    for link in list(doctree.findall(addnodes.pending_xref)):
        address = quote(link["reftarget"], safe="/#%")
        is_page = address.partition("#")[0].endswith((".md", ".ipynb"))
        if link["reftype"] == "myst" and not is_page and page.target(address):
            link.replace_self(nodes.reference("", "", *link[0].children, refuri=address))


def _keep_equations(_app: Any, doctree: nodes.document) -> None:
    r"""Give MathJax each as it was written, as Jupyter does.

    Sphinx would number some, and put others in ``split``, where ``\tag`` is refused.
    """
    for equation in list(doctree.findall(nodes.math_block)):
        tex = equation.astext() + "\n"  # its last line may end in a comment
        if r"\\" in tex and not re.search(r"\\(begin|tag)\b", tex):
            lines = "split" if "&" in tex else "gathered"
            tex = rf"\begin{{{lines}}}{tex}\end{{{lines}}}"  # or its lines would run together
        tex = rf"\[{tex}\]"
        as_written = {"nowrap": True, "no-wrap": True, "number": None, "label": None}
        equation.parent.replace(equation, nodes.math_block(tex, tex, **as_written))


def _index_without_accents(_app: Any, doctree: nodes.document) -> None:
    """Add "Traslavina" to the keywords of a page that names Traslaviña."""
    words = {word for word in re.findall(r"\w+", doctree.astext()) if not word.isascii()}
    bare = {re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", word)) for word in words}
    keywords = sorted(word for word in bare if word.isascii())
    if keywords:
        doctree.append(nodes.meta(name="keywords", content=", ".join(keywords)))


def _finish_page(app: Any, name: str, _template: str, context: Any, _doctree: Any) -> None:
    if "body" not in context or name.startswith("api/"):
        return
    body = BeautifulSoup(context["body"], "html.parser")
    for table in body.select("table"):
        _let_rows_stack(table)
    for symbol in body.select("span.math"):
        symbol["data-plain"] = _in_plain_text(symbol.get_text())
    if name == "outputs/README":
        _add_short_anchors(body)
    page = named_files.Page(name)
    page.link(body)
    for address, file in page.files.items():
        _copy(file, Path(app.outdir, address))
    context["body"] = str(body)


def _copy(file: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(file, target)


def _add_short_anchors(body: BeautifulSoup) -> None:
    """A notebook's name leads to its section also in the spelling that Sphinx gives to a name."""
    for anchor in body.select("a[id]"):
        short = nodes.make_id(str(anchor["id"]))
        if short and not body.find(id=short):
            anchor.insert_after(body.new_tag("span", id=short))


def _let_rows_stack(table: Tag) -> None:
    """Label the cells of a table whose prose will not fit a phone, for ``site.css`` to stack."""
    headings = [_as_read(cell) for cell in table.select("thead th")]
    rows = [row.select("td, th") for row in table.select("tbody tr")]
    if not rows or any(len(row) != len(headings) for row in rows):
        return
    columns = list(zip(*rows, strict=True))
    widths = [max(len(_as_read(cell)) for cell in column) for column in columns]
    needed = sum(min(width, _PROSE_COLUMN) for width in widths)
    if max(widths) <= _PROSE_COLUMN or needed <= _PHONE_LINE:
        return
    table["data-stacks"] = ""
    table["style"] = f"--columns: {len(columns)}; {table.get('style', '')}".strip()
    for heading, column, width in zip(headings, columns, widths, strict=True):
        for cell in column:
            cell["data-label"] = heading
            if width > _PROSE_COLUMN:
                cell["data-prose"] = ""
            if not cell.get_text().strip() and not cell.select("img"):
                cell["data-empty"] = ""


def _as_read(cell: Tag) -> str:
    return re.sub(r"\\\(.*?\\\)", lambda maths: _in_plain_text(maths[0]), cell.get_text())


def _in_plain_text(inline_maths: str) -> str:
    r"""``\(\tau_c\)`` as ``τ_c``. A fraction is more than plain text can show."""
    tex = inline_maths.removeprefix(r"\(").removesuffix(r"\)").strip()
    return "…" if "frac" in tex else str(typeset(f"${tex}$"))
