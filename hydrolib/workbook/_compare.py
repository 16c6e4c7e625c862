"""``hydrolib run --check``: compare the stored numbers with a fresh run, writing nothing."""

import csv
import itertools
import math
import sys
import tempfile
import threading
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from hydrolib.workbook import _index, _jobs
from hydrolib.workbook._catalog import Notebook, UserError
from hydrolib.workbook._execute import execute
from hydrolib.workbook._runner import INTERRUPTED

# Processors and maths libraries round differently; fitted constants feel that in the seventh digit.
_RELATIVE, _ABSOLUTE = 1e-6, 1e-12


def check(notebooks: Mapping[Notebook, dict[str, Any]], out: Path, limits: _jobs.Limits) -> int:
    def work(notebook: Notebook, stop: threading.Event) -> None:
        with tempfile.TemporaryDirectory(prefix="hydrolib-") as scratch:
            execute(notebook, notebooks[notebook], Path(scratch), [], limits, stop)
            if problems := differences(out / notebook.name, Path(scratch)):
                more = f" (and {len(problems) - 1} more files)" * (len(problems) > 1)
                raise UserError(problems[0] + more)

    failures, stopped = _jobs.in_parallel(work, list(notebooks), limits.jobs, "notebook")
    for notebook, problem in failures:
        print(f"error: {notebook.name}: {problem}", file=sys.stderr)
    print(
        f"{len(notebooks) - len(failures)} of {len(notebooks)} notebooks match the numbers in {out}"
    )
    return INTERRUPTED if stopped else int(bool(failures))


def differences(stored: Path, fresh: Path) -> list[str]:
    """The first difference in each CSV file of `fresh`."""
    names = {path.relative_to(fresh) for path in fresh.rglob("*.csv")}
    names |= {Path(name) for name in _index.LISTS if (stored / name).exists()}
    found = ((name, _difference(stored / name, fresh / name)) for name in sorted(names))
    return [f"{name.as_posix()} {problem}" for name, problem in found if problem]


def _difference(stored: Path, fresh: Path) -> str:
    if not stored.is_file() or not fresh.is_file():
        return "is no longer made" if stored.is_file() else "is not stored"
    old, new = (
        csv.reader(path.read_text(encoding="utf-8", errors="replace").splitlines())
        for path in (stored, fresh)
    )
    for line, rows in enumerate(itertools.zip_longest(old, new, fillvalue=["nothing"]), 1):
        for before, after in itertools.zip_longest(*rows, fillvalue="nothing"):
            if not _same(before, after):
                return f"line {line}: stored {before}, computed {after}"
    return ""


def _same(before: str, after: str) -> bool:
    try:
        return before == after or math.isclose(
            float(before), float(after), rel_tol=_RELATIVE, abs_tol=_ABSOLUTE
        )
    except ValueError:
        return False
