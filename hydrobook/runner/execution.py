"""Execute one notebook with papermill, in a kernel that cannot outlive the call."""

import contextlib
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hydrobook.runner import feeding, result_notes
from hydrobook.runner.kernel_launch import Kernel
from hydrobook.runner.notebook_file import Notebook
from hydrobook.runner.run_limits import Limits
from hydrolib import locations


@dataclass
class Executed:
    text: str
    """The executed notebook, as a file's text."""
    reads: dict[str, str]
    """The hash of each user's file that the kernel read."""
    warnings: list[str]
    """The range warnings that bear on its key results."""


def execute(
    notebook: Notebook,
    parameters: Mapping[str, Any],
    folder: Path,
    formats: Sequence[str],
    limits: Limits,
    stop: threading.Event,
    settings: dict[str, str] | None = None,
) -> Executed:
    """Run the notebook, writing to `folder`. A failure is a UserError that names the cell."""
    told = {"HYDROLIB_WORKBOOK": str(locations.home()), "HYDROLIB_FORMATS": ",".join(formats)}
    told.update(settings or {})
    with contextlib.closing(Kernel.started(notebook.path.parent, told, folder)) as kernel:
        from hydrobook.runner import papermill_session  # loads while the kernel is starting

        text = papermill_session.run(notebook, parameters, kernel, limits, stop)
        shown = kernel.take_warnings()
        sources = feeding.certain_sources(notebook.code_cells) if shown else set()
        reads = {
            file: digest
            for file, digest in kernel.reads().items()
            if notebook.depends_on(Path(file))
        }
        return Executed(text, reads, result_notes.shown_by(sources, shown))
