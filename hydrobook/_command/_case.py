"""One case of a sweep: the cells tagged ``sweep`` in a warm kernel, or all cells in a new one."""

import asyncio
import json
import math
import queue
import shutil
import threading
import time
import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from jupyter_core.utils import ensure_async

from hydrobook._cells import _text
from hydrobook._command import _jobs
from hydrobook._command._catalog import Notebook
from hydrobook._command._launch import Kernel
from hydrolib import _paths

_INJECTED = "injected-parameters"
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
    tagged: bool
    home: Path
    cwd: Path
    limits: _jobs.Limits
    identity: str = field(default_factory=lambda: uuid.uuid4().hex)

    def whole(self) -> "Study":
        return replace(self, tagged=False)


@dataclass
class Outcome:
    results: list[dict[str, str]] = field(default_factory=list)
    reads: dict[str, str] = field(default_factory=dict)
    problem: str = ""
    failed_at: str = ""
    cut_short: bool = False


def plan(notebook: Notebook, limits: _jobs.Limits) -> Study:
    cells = [
        (cell["source"], cell["metadata"].get("tags", []))
        for cell in notebook.document["cells"]
        if cell["cell_type"] == "code" and cell["source"].strip()
    ]
    first = {tag: at for at, (_, tags) in reversed([*enumerate(cells)]) for tag in tags}
    at = first.get(_INJECTED, first["parameters"] + 1)
    cells[at : at + (_INJECTED in first)] = [("# Parameters", [_INJECTED])]
    return Study(cells, "sweep" in first, _paths.home().resolve(), notebook.path.parent, limits)


def run(study: Study, case: Mapping[str, Any], stop: threading.Event | None = None) -> Outcome:
    stop = stop or threading.Event()
    if stop.is_set():
        return Outcome(problem="was not started", cut_short=True)
    worker = (_take(study) if study.tagged else None) or _Worker(study)
    fit_for_more = False
    try:
        outcome = worker.run(case, stop)
        fit_for_more = study.tagged and not outcome.cut_short
        return outcome
    finally:
        if fit_for_more:
            worker.rest()
        else:
            worker.kernel.close()


def close_idle(study: Study) -> None:
    while worker := _take(study):
        worker.kernel.close()


class _Worker:
    """A kernel that serves the cases of one study."""

    def __init__(self, study: Study) -> None:
        settings = {"HYDROLIB_WORKBOOK": str(study.home), "HYDROLIB_FORMATS": ""}
        self.study, self.kernel = study, Kernel.started(study.cwd, settings, blocking=True)
        self._values: set[str] = set()

    def run(self, case: Mapping[str, Any], stop: threading.Event) -> Outcome:
        shutil.rmtree(self.kernel.folder, ignore_errors=True)
        self.kernel.folder.mkdir(exist_ok=True)
        outcome, deadline = Outcome(), time.monotonic() + self.study.limits.notebook
        for place, source, tags in self._steps(case):
            seconds = math.inf if place == _jobs.START else self.study.limits.cell
            reply = self._execute(source, time.monotonic() + seconds, deadline, stop)
            if isinstance(reply, str):
                return Outcome(problem=_text.one_line(f"{place} {reply}"), cut_short=True)
            if reply["status"] != "ok" and "raises-exception" not in tags:
                problem = f"{place} failed: {reply.get('ename')}: {reply.get('evalue')}"
                outcome = Outcome(problem=_text.one_line(problem), failed_at=place)
                break
        outcome.results = _text.read_csv(self.kernel.folder / "results.csv")
        outcome.reads = self._reads(case)
        if not (outcome.results or outcome.problem):
            outcome.problem = "the notebook reported no key results; call report.results(...)"
            outcome.failed_at = "the end"
        return outcome

    def rest(self) -> None:
        """Wait for the next case. On a user's executor nothing says that none will come."""
        self.timer = threading.Timer(_IDLE_SECONDS, close_idle, [self.study])
        with _lock:
            _idle.append(self)
            self.timer.start()

    def _steps(self, case: Mapping[str, Any]) -> list[tuple[str, str, list[str]]]:
        values = f"globals().update(__import__('json').loads({json.dumps(case)!r}))"
        first = _AFRESH.format(cwd=str(self.study.cwd)) if self.study.tagged else "pass"
        return [(_jobs.START, first, [])] + [
            (_jobs.place(number, source), values if _INJECTED in tags else source, tags)
            for number, (source, tags) in enumerate(self.study.cells, 1)
            if not self.study.tagged or {"parameters", _INJECTED, "sweep"} & set(tags)
        ]

    def _execute(self, source: str, cell_due: float, due: float, stop: threading.Event) -> Any:
        """The kernel's reply, or why none came."""
        client, limits = self.kernel.client(), self.study.limits
        client.execute(source, allow_stdin=False, stop_on_error=False)
        while True:
            for happened, cause in [
                (stop.is_set(), _jobs.STOPPED),
                (not self.kernel.lives(), _jobs.LOST),
                (time.monotonic() > cell_due, limits.slow_cell),
                (time.monotonic() > due, limits.slow_notebook),
            ]:
                if happened:
                    return cause
            try:
                reply = client.shell_channel.get_msg(timeout=0.1)  # a coroutine before version 8
                return asyncio.run(ensure_async(reply))["content"]
            except queue.Empty:
                continue

    def _reads(self, case: Mapping[str, Any]) -> dict[str, str]:
        """All that the kernel has read, as it may remember that, but for other cases' own files."""
        mine = {value for value in case.values() if isinstance(value, str)}
        self._values |= mine
        others = self._values - mine
        return {path: known for path, known in self.kernel.reads().items() if path not in others}


_idle: list[_Worker] = []
_lock = threading.Lock()


def _take(study: Study) -> _Worker | None:
    with _lock:
        worker = next((each for each in _idle if each.study.identity == study.identity), None)
        if worker:
            _idle.remove(worker)
            worker.timer.cancel()
        return worker
