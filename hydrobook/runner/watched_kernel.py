"""The kernel that the runner starts: IPython's, keeping two lists for the runner.

One has the user's files that it reads, so that a change in any of them is noticed. The other has
the range warnings that it shows.
"""

import contextlib
import gc
import hashlib
import importlib.util
import json
import os
import signal
import sys
import threading
import time
import warnings
from pathlib import Path
from typing import Any

import psutil

from hydrolib import locations
from hydrolib.contract import RangeWarning


def kill(kernel: psutil.Process) -> None:
    """End a kernel and whatever it started."""
    with contextlib.suppress(psutil.Error):
        for child in kernel.children(recursive=True):
            with contextlib.suppress(psutil.Error):
                child.kill()
    if sys.platform != "win32":  # only its group still knows the children of a dead kernel
        with contextlib.suppress(OSError):
            os.killpg(kernel.pid, signal.SIGKILL)
    with contextlib.suppress(psutil.Error):
        kernel.kill()


def _follow(runner: int) -> None:
    """End with a runner that is killed outright. IPython's own watch would spare our children."""
    with contextlib.suppress(psutil.NoSuchProcess):
        process = psutil.Process(runner)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.5)
    kill(psutil.Process())


def _watch_reads(log: Path) -> None:
    """Append ``[path, hash]`` to `log` for each file first opened for reading, or missed."""
    software = [sys.prefix, sys.base_prefix, *locations.PACKAGES]
    system = ["/proc", "/sys", "/dev", "/etc", "/usr/share", "/usr/lib"]
    caches = [Path.home() / name for name in (".cache", ".matplotlib", ".local/lib", ".ipython")]
    not_data = [*software, *system, *caches, log.parent]
    ignored = tuple(f"{folder}{os.sep}" for folder in not_data)
    seen: set[str] = set()
    missed: set[str] = set()

    def record(path: str, digest: str | None) -> None:
        with log.open("a", encoding="utf-8") as lines:
            print(json.dumps([path, digest]), file=lines)

    def hook(event: str, arguments: tuple) -> None:
        if event == "hydrolib.absent" and arguments[0] not in missed:
            missed.add(arguments[0])
            record(arguments[0], None)
        if event != "open" or isinstance(arguments[0], int):
            return
        path = os.path.abspath(os.fsdecode(arguments[0]))
        if path.startswith(ignored):
            return
        if path.endswith(".pyc") and "__pycache__" in path:
            path = importlib.util.source_from_cache(path)
        if path in seen:
            return
        seen.add(path)
        for_writing = arguments[2] & (os.O_WRONLY | os.O_RDWR)
        if not for_writing and os.path.isfile(path):
            with open(path, "rb") as file:
                record(path, hashlib.file_digest(file, "sha256").hexdigest())

    sys.addaudithook(hook)


def _watch_warnings(shell: Any, log: Path) -> None:
    """Append ``[the cell's source, message]`` to `log` for each range warning that is shown."""
    show = warnings.showwarning
    source = ""

    def before_cell(info: Any) -> None:
        nonlocal source
        source = info.raw_cell
        with warnings.catch_warnings():  # Python forgets what earlier cells and cases have shown
            pass

    def record(message: Warning | str, category: type[Warning], *rest: Any, **named: Any) -> None:
        if issubclass(category, RangeWarning):
            with log.open("a", encoding="utf-8") as lines:
                print(json.dumps([source, str(message)]), file=lines)
        show(message, category, *rest, **named)

    shell.events.register("pre_run_cell", before_cell)
    warnings.showwarning = record


def main() -> None:
    gc.set_threshold(50_000, 5, 10)  # a short life, much of it imports, needs few collections
    runner = int(os.environ["HYDROLIB_RUNNER"])
    threading.Thread(target=_follow, args=[runner], daemon=True).start()
    # Jupyter's debugger is slow to import, and nobody could attach to it. None blocks an import.
    sys.modules["debugpy"] = None  # type: ignore[assignment]
    from ipykernel.kernelapp import IPKernelApp

    app = IPKernelApp.instance(parent_handle=0)
    app.initialize(sys.argv[1:])
    del sys.modules["debugpy"]
    sys.path.append(os.getcwd())  # a notebook may import a module that lies beside it
    _watch_reads(Path(os.environ["HYDROLIB_READS"]))
    _watch_warnings(app.shell, Path(os.environ["HYDROLIB_WARNINGS"]))
    app.start()


if __name__ == "__main__":
    main()
