"""The site's handouts and report. They are kept between builds, and set again only if stale."""

import contextlib
import hashlib
import io
import json
import re
import sys
from pathlib import Path

from hydrobook.core import bibliography, saving
from hydrobook.publish.pdf import export_command, printed_runs
from hydrobook.runner import manifest_file, run_command
from hydrobook.runner.notebook_file import Notebook
from hydrobook.runner.run_limits import Limits
from hydrolib import locations

_RUNS = ".hydrolib-pdfs"
_SHOWS_A_PICTURE = re.compile(r"!\[|<img")


class Pdfs:
    """Make it once `outputs` is up to date. Call `run_notebooks`, and then `write`."""

    def __init__(self, notebooks: list[Notebook], outputs: Path, limits: Limits) -> None:
        self._runs = outputs / _RUNS
        self._folder = self._runs / "set"
        self._limits = limits
        documents: dict[str, tuple[str, list[Notebook]]] = {}
        if export_command.available():
            for each in notebooks:
                documents[export_command.file_name("handout", each.name)] = ("handout", [each])
            papers = [each for each in notebooks if export_command.is_paper(each)]
            if papers:
                documents[export_command.file_name("report")] = ("report", papers)
        self._recipes = {name: _recipe(chosen, outputs) for name, (_, chosen) in documents.items()}
        made_from = saving.recorded(self._runs)
        self._stale = {
            name: document
            for name, document in documents.items()
            if not (self._folder / name).is_file()
            or not self._recipes[name]
            or self._recipes[name] != made_from.get(name)
        }
        self.names = set(documents)
        """Those that the site can link, as far as is known yet."""

    def run_notebooks(self) -> None:
        """The part that keeps every core busy."""
        if not self._stale:
            return
        print("Setting the handouts and the report.", flush=True)
        for name in self._stale:
            (self._folder / name).unlink(missing_ok=True)
        changes = {each: each.changes({}) for _, chosen in self._stale.values() for each in chosen}
        style = export_command.ON_PAPER
        with contextlib.redirect_stdout(io.StringIO()):
            status = printed_runs.update(
                changes, self._runs / style.name, style, self._limits, force=False
            )
        if _failed(status):
            self.names -= set(self._stale)
            self._stale = {}

    def write(self) -> None:
        """Export names any document that it cannot set, and that one leaves `names`."""
        for kind in ("handout", "report"):
            due = [chosen for each, chosen in self._stale.values() if each == kind]
            changes = {each: each.changes({}) for chosen in due for each in chosen}
            if not changes:
                continue
            with contextlib.redirect_stdout(io.StringIO()):  # it would name a hidden folder
                status = export_command.export(
                    changes, kind, self._folder, self._limits, runs=self._runs
                )
            _failed(status)
        self.names = {name for name in self.names if self.path(name).is_file()}
        if self._stale:
            saving.record(self._runs, {name: self._recipes[name] for name in self._stale})

    def path(self, name: str) -> Path:
        return self._folder / name


def _failed(status: int) -> bool:
    if status == run_command.INTERRUPTED:
        raise KeyboardInterrupt
    if status:
        print("warning: the site will link only the PDFs that were written", file=sys.stderr)
    return bool(status)


def _recipe(notebooks: list[Notebook], outputs: Path) -> str | None:
    """A hash of all that a document is made from; None if its prose shows a picture's file."""
    cells = [cell for each in notebooks for cell in each.document["cells"]]
    prose = (cell["source"] for cell in cells if cell["cell_type"] == "markdown")
    if any(map(_SHOWS_A_PICTURE.search, prose)):
        return None
    setter = sorted(Path(export_command.__file__).parent.rglob("*"))
    files = [
        *(each.path for each in notebooks),
        *(outputs / each.name / manifest_file.NAME for each in notebooks),
        *(path for path in setter if path.is_file() and path.suffix != ".pyc"),
        locations.find(bibliography.NAME),
    ]
    return hashlib.sha256(json.dumps(list(map(saving.file_hash, files))).encode()).hexdigest()
