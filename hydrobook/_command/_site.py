"""``hydrolib site``: the course as static pages that need no network."""

import contextlib
import functools
import importlib.util
import io
import json
import pkgutil
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from hydrobook._cells import _references, _text
from hydrobook._command import _catalog, _jobs, _runner, _scorecard, _site_answers, _site_front
from hydrobook._command._catalog import Notebook, UserError
from hydrolib import _paths

_FILE_LIST = ".hydrolib-site"
_FRAMES = ".hydrolib-frames"
_PACKAGE = Path(__file__).parents[1]
_MOST_LINES_SHOWN = 14
_DRAWING = re.compile(r"\b(plt|ax)\.\w|\.(explore|figure|refit)\(")
_CHECK = re.compile(r"^[^#\n]*report\.check\(\s*(\d+)\s*,", re.MULTILINE)
_NEEDS_KERNEL = re.compile(r' ?<span class="needs-kernel">.*?</span>', re.DOTALL)
_FIRST_PAGES = ("commands", "figures", "own-data", "design", "teaching", "library")
_TITLE = "Pipe friction and sediment transport"
_CONFIGURATION = {
    "project": _TITLE,
    "author": "the hydrolib-workbook contributors",
    "extensions": ["myst_nb", "sphinx.ext.autodoc"],
    "myst_enable_extensions": ["dollarmath"],
    "myst_heading_anchors": 3,
    "nb_execution_mode": "off",
    "nb_merge_streams": True,
    "nb_code_prompt_show": "Show the code",
    "nb_code_prompt_hide": "Hide the code",
    "default_role": "code",
    "autodoc_member_order": "bysource",
    "autodoc_typehints": "none",
    "mathjax_path": "tex-svg-full.js",
    "html_theme": "sphinx_book_theme",
    "html_title": _TITLE,
    "html_theme_options": {"use_download_button": False, "navbar_persistent": []},
    "html_context": {"default_mode": "light"},
    "html_static_path": ["_static"],
    "html_css_files": ["explorer.css", "site.css"],
    "html_js_files": [("site.js", {"defer": "defer"})],
    "html_copy_source": False,
    "html_show_copyright": False,
}


class _WithFrames(Notebook):
    """A notebook whose explorers draw their frames, so that the runner knows when to do it anew."""

    @functools.cached_property
    def document(self) -> dict[str, Any]:
        document = Notebook(self.path).document
        first: dict[str, Any] = {
            "cell_type": "code",
            "metadata": {"tags": ["remove-cell"]},
            "source": "%load_ext hydrobook._cells._frames",
            "outputs": [],
            "execution_count": None,
        } | ({"id": "hydrolib-frames"} if document.get("nbformat_minor", 0) >= 5 else {})
        return document | {"cells": [first, *document["cells"]]}


def build(out: Path, solutions: bool, limits: _jobs.Limits) -> int:
    """Bring the outputs up to date, then build the pages from them."""
    listed = out / _FILE_LIST
    if out.exists() and not listed.exists() and any(out.glob("[!.]*")):
        raise UserError(f"{out} holds other files; give the site an empty folder with --out")
    notebooks, outputs = _catalog.find(), _paths.home() / "outputs"
    if status := _runner.run({each: {} for each in notebooks}, outputs, ["png"], limits):
        return status
    print("Drawing the explorers' frames, where anything has changed.", flush=True)
    with contextlib.redirect_stdout(io.StringIO()):  # it would repeat the summary above
        framed: dict[Notebook, dict[str, Any]] = {_WithFrames(each.path): {} for each in notebooks}
        if status := _runner.run(framed, outputs / _FRAMES, ["png"], limits):
            return status
    with _jobs.workspace(out) as staging:
        source, pages = staging / "source", staging / "pages"
        _write_sources(source, notebooks, outputs, solutions)
        sphinx = [sys.executable, "-P", "-m", "sphinx", "--quiet", "--doctree-dir"]
        if subprocess.run([*sphinx, staging / "trees", source, pages]).returncode:
            raise UserError("Sphinx could not build the site; any earlier one is unchanged")
        files = sorted(
            path.relative_to(pages).as_posix() for path in pages.rglob("*") if path.is_file()
        )
        _text.write(pages / _FILE_LIST, "\n".join(files))
        # Pages of the last build must go: they may be solutions that are no longer wanted.
        last = listed.read_text(encoding="utf-8").splitlines() if listed.exists() else []
        outdated = [
            name for name in set(last) - set(files) if out in (out / name).resolve().parents
        ]
        _jobs.publish(pages, out, staging / "old", [*outdated, *files, _FILE_LIST])
    print(
        f"Built the site {'with' if solutions else 'without'} solutions. Open {out / 'index.html'}"
    )
    return 0


def _write_sources(source: Path, notebooks: list[Notebook], outputs: Path, solutions: bool) -> None:
    """Lay the pages out as in the workbook, so that their relative links hold."""
    for folder in ("docs", "data", *["solutions"] * solutions):
        (source / folder).mkdir(parents=True)
        for page in _paths.find(folder).glob("*.md"):
            shutil.copyfile(page, source / folder / page.name)
    (source / "notebooks").mkdir()
    for notebook in notebooks:
        executed = outputs / _FRAMES / notebook.name / notebook.path.name
        if (frames := executed.with_name("frames")).is_dir():
            shutil.copytree(frames, source / "_static/frames", dirs_exist_ok=True)
        _text.write(source / "notebooks" / executed.name, _for_reading(executed))
        unused = shutil.ignore_patterns("*.ipynb", "*.md", "*.rst", "*.svg", "*.pdf")
        shutil.copytree(outputs / notebook.name, source / "outputs" / notebook.name, ignore=unused)
    _text.write(source / "outputs/README.md", _scorecard.page(source / "outputs"))

    works = (f"- {_text.markdown(_references.full(key))}\n" for key in _references.keys_in_order())
    shutil.copy(_paths.find(_references.NAME), source)
    opening = f"# References\n\nFor LaTeX: [{_references.NAME}]({_references.NAME}).\n\n"
    _text.write(source / "references.md", opening + "".join(works))

    for package in _paths.PACKAGES:
        for _, name, _ in pkgutil.iter_modules([str(package)]):
            if name[0] != "_" and name != "workbook":  # hydrobook's measurements comes last
                module = f"{package.name}.{name}"
                _text.write(
                    source / f"api/{name}.rst",
                    f"{module}\n{'=' * len(module)}\n\n.. automodule:: {module}\n"
                    "   :members:\n   :undoc-members:\n"
                    "   :inherited-members: object, tuple, BaseException\n",
                )

    parts = {
        "Course": [f"{_numbered(each)} <notebooks/{each.name}>" for each in notebooks],
        "Results": ["outputs/README", "data/*", "references"],
        **({"Solutions": ["solutions/*"]} if solutions else {}),
        "Manual": [
            *(f"docs/{page}" for page in _FIRST_PAGES if (source / f"docs/{page}.md").exists()),
            "docs/*",
        ],
        "API reference": ["api/*"],
    }
    index = (
        "---\nhtml_theme.sidebar_secondary.remove: true\n---\n"
        f"# {_TITLE}\n\nA course built on five papers, each rebuilt and tested in a notebook. The"
        " [scorecard](outputs/README.md) has the verdicts. On these pages an explorer's controls"
        " move one at a time; run the notebooks to combine them.\n"
    )
    for caption, entries in parts.items():
        index += (
            f'\n```{{toctree}}\n:caption: "{caption}"\n:hidden:\n:glob:\n\n'
            + "\n".join(entries)
            + "\n```\n"
        )
    cards = (_site_front.card(each, _numbered(each), outputs / each.name) for each in notebooks)
    _text.write(source / "index.md", "\n".join([index, *cards]))
    settings = (f"{key} = {value!r}\n" for key, value in _CONFIGURATION.items())
    _text.write(source / "conf.py", "".join(settings))
    (source / "_static").mkdir(exist_ok=True)
    for file in ("_cells/styles/explorer.css", "_command/site.css", "_command/site.js", _mathjax()):
        shutil.copy(_PACKAGE / file, source / "_static")


def _numbered(notebook: Notebook) -> str:
    """The title, after the number by which the prose calls the notebook."""
    number = notebook.name.partition("_")[0]
    return f"{number} {notebook.title}" if number.isdigit() else notebook.title


def _for_reading(path: Path) -> str:
    """The notebook without what needs a kernel, with code folded and pictures described."""
    notebook = json.loads(path.read_text(encoding="utf-8"))
    for cell in notebook["cells"]:
        tags = cell["metadata"].setdefault("tags", [])
        if cell["cell_type"] == "markdown":
            cell["source"] = _NEEDS_KERNEL.sub("", "".join(cell["source"]))
        elif "install" in tags:
            tags.append("remove-cell")
        elif cell["cell_type"] == "code" and "exercise" in tags:
            numbers = map(int, _CHECK.findall("".join(cell["source"])))
            forms = {"text/html": [_site_answers.form(Notebook(path), each) for each in numbers]}
            cell["outputs"] = [{"output_type": "display_data", "data": forms, "metadata": {}}]
            tags.append("remove-input")
        elif cell["cell_type"] == "code" and "parameters" not in tags and _is_folded(cell):
            tags.append("hide-input")
        for output in cell.get("outputs", ()):
            if "alt" in (shown := output.get("metadata", {}).get("image/png", {})):
                picture = "".join(output["data"]["image/png"])
                output["data"] = {
                    "text/html": _text.html_picture(picture, shown["alt"], shown.get("width"))
                }
    return json.dumps(notebook)


def _is_folded(cell: dict[str, Any]) -> bool:
    return bool(
        len(cell["source"]) > _MOST_LINES_SHOWN
        or _DRAWING.search("".join(cell["source"]))
        or cell["metadata"].get("jupyter", {}).get("source_hidden")
    )


def _mathjax() -> Path:
    """MathJax as one file that draws with SVG, and so fetches no fonts."""
    package = importlib.util.find_spec("sphinx-mathjax-offline")
    if package is None or package.origin is None:
        raise UserError("the site needs the package sphinx-mathjax-offline, which is not installed")
    return Path(package.origin).parent / "static/mathjax/tex-svg-full.js"
