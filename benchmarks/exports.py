"""The three kinds of PDF, each from nothing, so that the time includes the notebooks' run."""

import functools
from collections.abc import Iterator

from benchmarks.checkouts import Checkout, compare
from benchmarks.result import Result

_EXPORTS = {
    "The handout of notebook 09": ("lab_class", "--to", "handout"),
    "The handout of notebook 01": ("choe", "--to", "handout"),
    "The slides of notebook 09": ("lab_class", "--to", "slides"),
    "The slides of notebook 01": ("choe", "--to", "slides"),
    "The report on one paper": ("tamburrino", "--to", "report"),
    "The report on all five": ("--to", "report"),
}


def measure() -> Iterator[Result]:
    for work, arguments in _EXPORTS.items():
        yield from compare(work, functools.partial(_export, arguments), turns=1)


def _export(arguments: tuple[str, ...], checkout: Checkout) -> float:
    return checkout.workbook("export", *arguments, "--force")
