"""The static site: its first build after a run, and its rebuild after one edit."""

import contextlib
import shutil
from collections.abc import Iterator

import nbformat

from benchmarks.checkouts import Checkout, compare, current, released
from benchmarks.result import Result


def measure() -> Iterator[Result]:
    for checkout in (current(), released()):
        checkout.workbook("run")
    yield from compare("The first `site`", _first, turns=1, at_most=0.65)
    yield from compare("`site` after an edit of one notebook", _after_an_edit, turns=1)
    yield from compare("The first `site` of one notebook", _first_of_one_notebook, turns=1)


def _first(checkout: Checkout) -> float:
    return checkout.workbook("site")


def _after_an_edit(checkout: Checkout) -> float:
    path = checkout.notebook("ferro")
    before = path.read_bytes()
    notebook = nbformat.read(path, 4)
    notebook.cells[0].source += "\n\nBring a calculator to this class."
    nbformat.write(notebook, path)
    try:
        return checkout.workbook("site")
    finally:
        path.write_bytes(before)


def _first_of_one_notebook(checkout: Checkout) -> float:
    with _only(checkout, "lab_class"):
        return checkout.workbook("site", "--out", "small_site")


@contextlib.contextmanager
def _only(checkout: Checkout, name: str) -> Iterator[None]:
    """Set the other notebooks aside for a while."""
    kept = checkout.notebook(name)
    aside = kept.parent.rename(checkout.folder / "notebooks_aside")
    kept.parent.mkdir()
    shutil.copy(aside / kept.name, kept)
    try:
        yield
    finally:
        shutil.rmtree(kept.parent)
        aside.rename(kept.parent)
