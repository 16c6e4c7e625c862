"""Check what was asked for, run what is stale, and write each PDF whole or not at all."""

import functools
import importlib.util
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from hydrobook.core import plain_text, saving
from hydrobook.publish.pdf import article, handout, printed_runs, slides, typst_markup
from hydrobook.publish.pdf.printed_runs import Run
from hydrobook.publish.pdf.typst_markup import Sheet
from hydrobook.runner import catalog, output_folder
from hydrobook.runner.failures import UserError
from hydrobook.runner.notebook_file import Notebook
from hydrobook.runner.run_limits import Limits
from hydrobook.runner.style_option import Style
from hydrolib import locations
from hydrolib.contract import InputError

_RUNS = ".hydrolib-runs"
_ON_SLIDES = Style("slide")
ON_PAPER = Style("page", 140.0)  # mm: two such figures fit on a page, with type at its full size
_EXTRA = ("html5lib", "manimgx_fonts", "py_mini_racer", "pypandoc", "typst")
_MISSING = (
    "export needs more packages. In a clone, 'python workbook.py export' installs them; elsewhere,"
    " run 'pip install pypandoc-binary typst html5lib mini-racer manimgx-fonts'"
)


def available() -> bool:
    """Whether the packages of the ``export`` extra are installed."""
    return all(importlib.util.find_spec(name) for name in _EXTRA)


def is_paper(notebook: Notebook) -> bool:
    """Whether the report takes it in: its notes name a paper, or say ``in_report: yes``."""
    notes = printed_runs.notes(notebook)
    return bool(notes.get("paper")) or notes.says_yes("in_report")


def file_name(to: str, notebook_name: str = "", answers: bool = False) -> str:
    if to == "report":
        return f"{notebook_name or 'replication'}_report.pdf"
    return f"{notebook_name}_{to}_with_answers.pdf" if answers else f"{notebook_name}_{to}.pdf"


def export(
    changes: Mapping[Notebook, dict[str, Any]],
    to: str,
    out: Path | None,
    limits: Limits,
    *,
    paper: str = "a4",
    answers: bool = False,
    force: bool = False,
    runs: Path | None = None,
) -> int:
    """Write the PDFs in `out`. The runs behind them are kept in `runs`, or hidden in `out`."""
    if answers and to != "handout":
        raise UserError("--answers makes the lecturer's handout, so it needs --to handout")
    if not available():
        raise UserError(_MISSING)
    if to == "report":
        changes = _papers(changes)
    if out is None:
        outputs = locations.home() / "outputs"
        out = outputs / "custom/export" if catalog.is_custom(changes) else outputs / "export"
    out = out.resolve()
    runs = runs or out / _RUNS
    style = _ON_SLIDES if to == "slides" else ON_PAPER

    with output_folder.workspace(runs):
        status = printed_runs.update(changes, runs / style.name, style, limits, force)
        if status:
            print("No PDF was written or changed.", file=sys.stderr)
            return status
        done = [Run(each, changes[each], runs / style.name / each.name) for each in changes]
        documents = _documents(done, to, paper, answers)
        written = [_write(compose, out / name) for name, compose in documents.items()]
    return 0 if all(written) else 1


def _papers(changes: Mapping[Notebook, dict[str, Any]]) -> dict[Notebook, dict[str, Any]]:
    """The notebooks that are on a paper; or all, if none is."""
    papers = {each: values for each, values in changes.items() if is_paper(each)} or dict(changes)
    others = ", ".join(each.name for each in changes if each not in papers)
    if others:
        print(f"note: leaving out {others}, whose notes name no paper", file=sys.stderr)
    return papers


def _documents(
    runs: Sequence[Run], to: str, paper: str, answers: bool
) -> dict[str, Callable[[Sheet], str]]:
    """Each file's name, and the function that gives its Typst source."""
    if to == "report":
        name = file_name(to, _subject([run.notebook for run in runs]))
        return {name: functools.partial(article.compose, runs, paper)}
    documents: dict[str, Callable[[Sheet], str]] = {}
    for run in runs:
        name = file_name(to, run.notebook.name, answers)
        if to == "slides":
            documents[name] = functools.partial(slides.compose, run)
        else:
            documents[name] = functools.partial(handout.compose, run, paper, answers)
    return documents


def _subject(chosen: Sequence[Notebook]) -> str:
    """What tells a report's file from that of the report on the whole workbook."""
    known = catalog.find()
    whole = [each for each in known if is_paper(each)] or known
    if {each.path.resolve() for each in chosen} == {each.path.resolve() for each in whole}:
        return ""
    if len(chosen) == 1:
        return chosen[0].name
    return "_".join(sorted(each.name.split("_")[0] for each in chosen))


def _write(compose: Callable[[Sheet], str], path: Path) -> bool:
    """A document that cannot be set is reported, and does not hold up the others."""
    try:
        with tempfile.TemporaryDirectory(prefix="hydrolib-") as scratch:
            sheet = Sheet(Path(scratch))
            content = typst_markup.pdf(compose(sheet), sheet)
    except (UserError, InputError) as error:
        print(f"error: {path.name}: {plain_text.one_line(str(error))}", file=sys.stderr)
        return False
    saving.save(path, content)
    print(f"Wrote {path}", flush=True)
    return True
