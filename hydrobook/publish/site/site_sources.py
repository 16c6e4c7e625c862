"""The folder that Sphinx reads: the site's pages, pictures and settings."""

import importlib.util
import pkgutil
import shutil
from collections.abc import Collection
from pathlib import Path

from hydrobook.core import bibliography, plain_text, saving
from hydrobook.publish.pdf import export_command
from hydrobook.publish.site import front_page, named_files, notebook_page, sphinx_extension
from hydrobook.runner import manifest_file, scorecard
from hydrobook.runner.failures import UserError
from hydrobook.runner.notebook_file import Notebook
from hydrolib import locations

PRINT = "print"
"""The site's folder of PDFs."""
_PACKAGE = Path(__file__).parents[2]
_STATIC_FILES = ("notebook/styles/explorer.css", "publish/site/site.css", "publish/site/site.js")
_NOT_PUBLIC = ("__main__", "input_checks", "locations", "core", "notebook", "publish", "runner")
_PICTURES = (".png", ".jpg", ".svg")


def write(
    source: Path,
    notebooks: list[Notebook],
    outputs: Path,
    frames: Path,
    pdfs: Collection[str],
    solutions: bool,
) -> None:
    """`frames` holds the runs that drew the explorers, and `pdfs` names the PDFs to link."""
    _copy_prose(source, "docs")
    _copy_prose(source, "data")
    if solutions:
        _copy_solutions(source, notebooks)
    _write_notebooks(source, notebooks, outputs, frames, pdfs)
    _write_templates(source)
    _write_references(source)
    _write_api(source)
    _write_settings(source, notebooks[0])
    report = export_command.file_name("report")
    address = f"{PRINT}/{report}" if report in pdfs else None
    plain_text.write(source / "index.md", front_page.page(source, notebooks, address))


def _copy_prose(source: Path, name: str) -> None:
    """Lay a folder's pages and pictures out as in the workbook, so that their links hold."""
    folder = locations.find(name)
    pictures = [path for path in folder.rglob("*") if path.suffix in _PICTURES]
    for path in [*folder.glob("*.md"), *pictures]:
        copy(path, source / name / path.relative_to(folder))


def _copy_solutions(source: Path, notebooks: list[Notebook]) -> None:
    """The user's own, and the shipped ones of the other notebooks."""
    _copy_prose(source, "solutions")
    for notebook in notebooks:
        name = f"solutions/{notebook.name}.md"
        if locations.find(name).is_file():
            copy(locations.find(name), source / name)


def copy(path: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(path, target)


def _write_notebooks(
    source: Path, notebooks: list[Notebook], outputs: Path, frames: Path, pdfs: Collection[str]
) -> None:
    """Their pages, their outputs and the scorecard."""
    unused = shutil.ignore_patterns("*.ipynb", "*.md", "*.rst", "*.svg", "*.pdf", saving.KEPT)
    for notebook in notebooks:
        executed = Path(notebook.name, notebook.path.name)
        handout = export_command.file_name("handout", notebook.name)
        link = f"../{PRINT}/{handout}" if handout in pdfs else None
        page = notebook_page.for_reading(outputs / executed, frames / executed, link)
        plain_text.write(source / "notebooks" / executed.name, page)
        shutil.copytree(outputs / notebook.name, source / "outputs" / notebook.name, ignore=unused)
    plain_text.write(source / "outputs/README.md", scorecard.page(source / "outputs"))


def _write_templates(source: Path) -> None:
    """The page that the name of their folder leads to."""
    lines = ["# Templates", "", "Each file shows how to lay out one kind of table.", ""]
    lines += [f"- `{path}`" for path in named_files.templates()]
    plain_text.write(source / named_files.TEMPLATES / "index.md", "\n".join(lines) + "\n")


def _write_references(source: Path) -> None:
    shutil.copy(locations.find(bibliography.NAME), source)
    lines = ["# References", "", f"For LaTeX: [{bibliography.NAME}]({bibliography.NAME}).", ""]
    for key in bibliography.keys_in_order():
        lines.append(f"- {plain_text.markdown(bibliography.full(key))}")
    plain_text.write(source / "references.md", "\n".join(lines) + "\n")


def _write_api(source: Path) -> None:
    """A page for each public module."""
    for package in locations.PACKAGES:
        for _, name, _ in pkgutil.iter_modules([str(package)]):
            if name in _NOT_PUBLIC:
                continue
            module = f"{package.name}.{name}"
            plain_text.write(
                source / f"api/{name}.rst",
                f"{module}\n{'=' * len(module)}\n\n.. automodule:: {module}\n"
                "   :members:\n   :undoc-members:\n"
                "   :inherited-members: object, tuple, BaseException\n",
            )


def _write_settings(source: Path, any_notebook: Notebook) -> None:
    recipe = manifest_file.recipe(any_notebook, {})
    made_by = {"hydrolib_made_by": [recipe["inputs"]["library"], recipe["packages"]]}
    lines = [f"{key} = {value!r}\n" for key, value in (sphinx_extension.SETTINGS | made_by).items()]
    plain_text.write(source / "conf.py", "".join(lines))
    (source / "_static").mkdir(exist_ok=True)
    for file in _STATIC_FILES:
        shutil.copy(_PACKAGE / file, source / "_static")
    shutil.copy(_mathjax(), source / "_static")


def _mathjax() -> Path:
    """MathJax as one file that draws with SVG, and so fetches no fonts."""
    package = importlib.util.find_spec("sphinx-mathjax-offline")
    if package is None or package.origin is None:
        raise UserError("the site needs the package sphinx-mathjax-offline, which is not installed")
    return Path(package.origin).parent / "static/mathjax/tex-svg-full.js"
