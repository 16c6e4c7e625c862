"""``hydrolib run`` against a serial loop of plain papermill, in a scratch copy of the workbook."""

import contextlib
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import psutil

from benchmarks.result import Result

_ROUNDS = 3
_HYDROLIB = (sys.executable, "-m", "hydrolib")


def measure() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        _seconds(folder, *_HYDROLIB, "init", ".")
        memory = _peak_kernel_memory(folder)  # also warms the disk cache for everyone
        rounds = [_one_round(folder) for _ in range(_ROUNDS)]
    for work, ours, theirs, target in [
        ("`run --force` over a papermill loop", "all", "loop", 0.55),
        ("`run --force --formats png` over the same loop", "png", "loop", 0.40),
        ("`run` with nothing changed over `--force`", "unchanged", "all", 0.03),
    ]:
        ratios = [times[ours] / times[theirs] for times in rounds]
        seconds = (statistics.median(times[key] for times in rounds) for key in (ours, theirs))
        detail = (
            "{:.3g} s, {:.3g} s".format(*seconds)
            + f"; rounds {min(ratios):.3g} to {max(ratios):.3g}"
        )
        yield Result(work, statistics.median(ratios), detail, at_most=target)
    yield Result("Largest kernel [MB]", memory, at_most=500)


def _one_round(folder: Path) -> dict[str, float]:
    papermill = (sys.executable, "-m", "papermill")
    notebooks = sorted((folder / "notebooks").glob("*.ipynb"))
    return {
        "loop": sum(
            _seconds(folder, *papermill, str(path), "executed.ipynb") for path in notebooks
        ),
        "all": _seconds(folder, *_HYDROLIB, "run", "--force"),
        "unchanged": _seconds(folder, *_HYDROLIB, "run"),
        "png": _seconds(folder, *_HYDROLIB, "run", "--force", "--formats", "png"),
    }


def _seconds(folder: Path, *command: str) -> float:
    started = time.perf_counter()
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - started


def _peak_kernel_memory(folder: Path) -> float:
    run = psutil.Popen(
        [*_HYDROLIB, "run"], cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    peak = 0
    while run.poll() is None:
        with contextlib.suppress(psutil.Error):
            peak = max([peak, *(kernel.memory_info().rss for kernel in run.children())])
        time.sleep(0.05)
    if run.returncode:
        raise RuntimeError("hydrolib run failed; run it by itself to see why")
    return peak / 1e6
