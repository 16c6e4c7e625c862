"""Papermill's run of a notebook in a kernel that has been started for it."""

import asyncio
import itertools
import logging
import threading
from collections.abc import Mapping
from typing import Any

import nbformat
import papermill
from jupyter_core.utils import ensure_event_loop

from hydrobook.runner import failures
from hydrobook.runner.failures import UserError
from hydrobook.runner.kernel_launch import Kernel
from hydrobook.runner.notebook_file import INJECTED, Notebook
from hydrobook.runner.run_limits import Limits
from hydrobook.runner.watchdog import CutShortError, watching

_WIDGET = "application/vnd.jupyter.widget-view+json"
logging.getLogger("papermill").setLevel(logging.CRITICAL)  # failures are reported once, by us


def run(
    notebook: Notebook,
    parameters: Mapping[str, Any],
    kernel: Kernel,
    limits: Limits,
    stop: threading.Event,
) -> str:
    """The executed notebook, as a file's text."""
    document = nbformat.from_dict(notebook.document)
    document.cells = [
        cell for place, cell in enumerate(document.cells) if place not in notebook.left_out
    ]
    document.metadata.kernelspec = {
        "name": "python3",
        "display_name": "Python 3",
        "language": "python",
    }
    # Jupyter would leave this thread's event loop open, and after a timeout its tasks too.
    with asyncio.Runner(loop_factory=_event_loop):
        executed = _Session(kernel, limits, stop).run(document, dict(parameters))
    return _stored_form(executed)


def _event_loop() -> asyncio.AbstractEventLoop:
    return ensure_event_loop(prefer_selector_loop=True)  # ZeroMQ cannot use Windows' default


class _Session:
    """Papermill's run, which knows the cell that it has reached."""

    def __init__(self, kernel: Kernel, limits: Limits, stop: threading.Event) -> None:
        self._kernel = kernel
        self._limits = limits
        self._stop = stop
        self._cells_run = 0
        self._place = failures.START
        self._cause = ""

    def run(self, document: Any, parameters: dict[str, Any]) -> Any:
        try:
            with watching(self._kernel, self._limits, self._stop):
                executed = papermill.execute_notebook(
                    document,
                    None,
                    parameters,
                    progress_bar=False,
                    execution_timeout=self._limits.cell,
                    km=self._kernel,
                    store_widget_state=False,
                    record_timing=False,
                    on_cell_execute=self._cell_started,
                    on_cell_error=self._cell_failed,
                )
        except CutShortError as error:
            self._cause = self._cause or str(error)
        if self._cause:
            raise UserError(f"{self._place} {self._cause}")
        return executed

    def _cell_started(self, cell: Any, cell_index: int) -> None:
        self._cells_run += 1
        self._place = failures.place(self._cells_run, cell.source)

    def _cell_failed(self, cell: Any, cell_index: int, execute_reply: dict[str, Any]) -> None:
        error = execute_reply["content"]
        if "raises-exception" not in cell.metadata.get("tags", ()):
            self._cause = failures.failed(error)


def _stored_form(document: Any) -> str:
    """The notebook without what changes from run to run: times and the identities of widgets."""
    for key in ("papermill", "widgets"):
        document.metadata.pop(key, None)
    document.metadata.language_info = {
        "name": "python",
        "pygments_lexer": "ipython3",
        "file_extension": ".py",
    }
    for cell in document.cells:
        for key in ("papermill", "execution"):
            cell.metadata.pop(key, None)
        if not cell.metadata.get("tags"):
            cell.metadata.pop("tags", None)
        if INJECTED in cell.metadata.get("tags", ()):
            cell.id = INJECTED
        if cell.cell_type == "code":
            cell.outputs = _joined_streams(cell.outputs)
            for output in cell.outputs:
                output.get("data", {}).pop(_WIDGET, None)
    return nbformat.v4.writes(document) + "\n"


def _joined_streams(outputs: list[Any]) -> list[Any]:
    """Join printed text that the kernel's flush timer cut into pieces.

    nbclient's own option for this would also move text from below a figure to above it.
    """
    joined = []
    for stream, group in itertools.groupby(outputs, key=lambda output: output.get("name")):
        pieces = list(group)
        if stream:
            text = "".join(piece.text for piece in pieces)
            pieces = [nbformat.v4.new_output("stream", name=stream, text=text)]
        joined += pieces
    return joined
