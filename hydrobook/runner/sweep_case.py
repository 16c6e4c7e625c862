"""One case of a sweep: the cells that feed the results in a warm kernel, or all in a new one."""

import asyncio
import json
import shutil
import threading
import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from hydrobook.core import plain_text
from hydrobook.runner import failures, feeding, result_notes
from hydrobook.runner.kernel_launch import Kernel
from hydrobook.runner.notebook_file import INJECTED, Notebook
from hydrobook.runner.run_limits import Limits
from hydrobook.runner.watchdog import CutShortError, watching
from hydrolib import locations

_IDLE_SECONDS = 2
_AFRESH = """\
__import__("os").chdir({cwd!r})
get_ipython().displayhook.do_full_cache = False  # or a reset takes longer than a case
get_ipython().reset()"""


@dataclass(frozen=True)
class Study:
    """What the cases of a sweep share. It can be sent to another process."""

    cells: list[tuple[str, list[str]]]
    """The source and tags of each code cell, with one where papermill puts the parameters."""
    quick: list[int] | None
    """The places of the cells that a case runs in a warm kernel; None for all, in a new kernel."""
    warning_sources: set[str]
    """The cells whose range warnings bear on the results."""
    held: dict[str, Any]
    """The changed parameters that are the same in every case."""
    home: Path
    cwd: Path
    limits: Limits
    identity: str = field(default_factory=lambda: uuid.uuid4().hex)

    def whole(self) -> "Study":
        return replace(self, quick=None)


@dataclass
class CaseResult:
    results: list[dict[str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    reads: dict[str, str] = field(default_factory=dict)
    problem: str = ""
    failed_at: str = ""
    cut_short: bool = False


def plan(notebook: Notebook, limits: Limits, held: dict[str, Any]) -> Study:
    cells = list(notebook.code_cells)
    parameters = _first_tagged(cells, "parameters")
    assert parameters is not None  # or there would be nothing to sweep
    cells.insert(parameters + 1, ("# Parameters", [INJECTED]))
    needed = feeding.possible(cells)
    is_tagged = _first_tagged(cells, "sweep") is not None
    can_share_a_kernel = is_tagged and not feeding.alters_a_module([cells[at] for at in needed])
    return Study(
        cells=cells,
        quick=needed if can_share_a_kernel else None,
        warning_sources=feeding.certain_sources(cells),
        held=held,
        home=locations.home().resolve(),
        cwd=notebook.path.parent,
        limits=limits,
    )


def _first_tagged(cells: list[tuple[str, list[str]]], tag: str) -> int | None:
    for index, (_, tags) in enumerate(cells):
        if tag in tags:
            return index
    return None


def run(study: Study, case: Mapping[str, Any], stop: threading.Event | None = None) -> CaseResult:
    stop = stop or threading.Event()
    if stop.is_set():
        return CaseResult(problem="was not started", cut_short=True)
    worker = _take(study) if study.quick else None
    if worker is None:
        worker = _Worker(study)
    fit_for_more = False
    try:
        outcome = worker.run(case, stop)
        fit_for_more = bool(study.quick) and not outcome.cut_short
        return outcome
    finally:
        if fit_for_more:
            worker.rest()
        else:
            worker.close()


def close_idle(study: Study) -> None:
    while True:
        worker = _take(study)
        if worker is None:
            return
        worker.close()


class _Worker:
    """A kernel that serves the cases of one study."""

    def __init__(self, study: Study) -> None:
        settings = {"HYDROLIB_WORKBOOK": str(study.home), "HYDROLIB_FORMATS": ""}
        self.study = study
        self.kernel = Kernel.started(study.cwd, settings)
        self._loop = asyncio.Runner(loop_factory=asyncio.SelectorEventLoop)  # as ZeroMQ needs
        self._client = NotebookClient(
            nbformat.v4.new_notebook(),
            km=self.kernel,
            timeout=study.limits.cell,
            record_timing=False,
        )
        self._place = failures.START
        self._values: set[str] = set()  # the text values of all its cases, some of them paths

    def run(self, case: Mapping[str, Any], stop: threading.Event) -> CaseResult:
        case = self.study.held | dict(case)
        shutil.rmtree(self.kernel.folder, ignore_errors=True)
        self.kernel.folder.mkdir(exist_ok=True)
        outcome = CaseResult()
        try:
            with watching(self.kernel, self.study.limits, stop):
                failure = self._loop.run(self._execute(case))
        except CutShortError as error:
            return CaseResult(problem=plain_text.one_line(f"{self._place} {error}"), cut_short=True)
        if failure:
            outcome.problem = plain_text.one_line(f"{self._place} {failure}")
            outcome.failed_at = self._place
        outcome.results = plain_text.read_csv(self.kernel.folder / "results.csv")
        shown = self.kernel.take_warnings()
        outcome.warnings = result_notes.shown_by(self.study.warning_sources, shown)
        outcome.reads = self._reads(case)
        if not (outcome.results or outcome.problem):
            outcome.problem = "the notebook reported no key results; call report.results(...)"
            outcome.failed_at = "the end"
        return outcome

    def close(self) -> None:
        self._loop.close()
        self.kernel.close()

    def rest(self) -> None:
        """Wait for the next case. On a user's executor nothing says that none will come."""
        self.timer = threading.Timer(_IDLE_SECONDS, close_idle, [self.study])
        with _lock:
            _idle.append(self)
            self.timer.start()

    def _steps(self, case: Mapping[str, Any]) -> list[tuple[str, str, list[str]]]:
        """The place, the source and the tags of each piece of code that the case runs."""
        first = _AFRESH.format(cwd=str(self.study.cwd)) if self.study.quick else "pass"
        steps: list[tuple[str, str, list[str]]] = [(failures.START, first, [])]
        for number, (source, tags) in enumerate(self.study.cells, 1):
            place = failures.place(number, source)
            if INJECTED in tags:
                values = f"globals().update(__import__('json').loads({json.dumps(case)!r}))"
                steps.append((place, values, tags))
            elif not self.study.quick or number - 1 in self.study.quick:
                steps.append((place, source, tags))
        return steps

    async def _execute(self, case: Mapping[str, Any]) -> str:
        """Run the case's cells. Give the error of one that fails, or nothing."""
        client = self._client
        if client.kc is None:
            await client.async_start_new_kernel_client()
        client.reset_execution_trackers()
        client.nb.cells = []
        for index, (place, source, tags) in enumerate(self._steps(case)):
            self._place = place
            fields = {"source": source, "metadata": {"tags": tags}, "outputs": []}
            cell = nbformat.from_dict({"cell_type": "code", **fields})
            client.nb.cells.append(cell)
            try:
                await client.async_execute_cell(cell, index)
            except CellExecutionError as error:
                return failures.failed(vars(error))
        return ""

    def _reads(self, case: Mapping[str, Any]) -> dict[str, str]:
        """All that the kernel has read, as it may remember that, but for other cases' own files."""
        mine = {value for value in case.values() if isinstance(value, str)}
        self._values |= mine
        others = self._values - mine
        return {path: known for path, known in self.kernel.reads().items() if path not in others}


_idle: list[_Worker] = []
_lock = threading.Lock()


def _take(study: Study) -> _Worker | None:
    """An idle worker of this study, if there is one. It is then no longer idle."""
    with _lock:
        for worker in _idle:
            if worker.study.identity == study.identity:
                _idle.remove(worker)
                worker.timer.cancel()
                return worker
    return None
