"""``run`` of the whole workbook, against the release and a serial loop of plain papermill."""

import contextlib
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator

import psutil

from benchmarks.checkouts import RELEASE, Checkout, current, released
from benchmarks.result import Result


def measure() -> Iterator[Result]:
    now = current()
    release = released()
    # The loop is too long to repeat, so the others are timed on both sides of it.
    first = now.workbook("run", "--force")
    old_first = release.workbook("run", "--force")
    loop = sum(map(now.papermill, sorted(now.folder.glob("notebooks/*.ipynb"))))
    old = (old_first + release.workbook("run", "--force")) / 2
    forced = (first + now.workbook("run", "--force")) / 2
    unchanged = statistics.median(now.workbook("run") for _ in range(3))

    yield Result.ratio(f"`run --force`, over {RELEASE}", forced, old, 0.75)
    yield Result.ratio("`run --force`, over a loop of papermill", forced, loop, 0.2)
    yield Result.ratio("`run` with nothing changed, over `--force`", unchanged, forced, 0.03)
    yield Result("Largest kernel [MB]", _peak_kernel_memory(now), at_most=300)


def _peak_kernel_memory(checkout: Checkout) -> float:
    command = [sys.executable, "workbook.py", "run", "--force"]
    silent = subprocess.DEVNULL
    run = psutil.Popen(command, cwd=checkout.folder, stdout=silent, stderr=silent)
    peak = 0
    while run.poll() is None:
        with contextlib.suppress(psutil.Error):
            kernels = run.children(recursive=True)
            peak = max([peak, *(kernel.memory_info().rss for kernel in kernels)])
        time.sleep(0.05)
    if run.returncode:
        raise RuntimeError("hydrolib run failed; run it by itself to see why")
    return peak / 1e6
