"""Scratch copies of the workbook as it is now and as it was released, to be timed in turns."""

import atexit
import functools
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from benchmarks.result import Result

RELEASE = "b7496a5"
_ROOT = Path(__file__).resolve().parents[1]


@dataclass(frozen=True)
class Checkout:
    """A copy of the workbook with its own pinned packages. Its methods give seconds."""

    folder: Path

    @property
    def python(self) -> Path:
        return self.folder / (".venv/Scripts/python.exe" if os.name == "nt" else ".venv/bin/python")

    def notebook(self, part: str) -> Path:
        [path] = self.folder.glob(f"notebooks/*{part}*.ipynb")
        return path

    def workbook(self, *arguments: str | Path) -> float:
        return self._seconds(sys.executable, "workbook.py", *arguments)

    def papermill(self, notebook: Path, *flags: str | Path) -> float:
        return self._seconds(self.python, "-m", "papermill", notebook, "executed.ipynb", *flags)

    def _seconds(self, *command: str | Path) -> float:
        started = time.perf_counter()
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        if done.returncode:
            raise RuntimeError(f"{command} failed in {self.folder.name}:\n{done.stderr}")
        return time.perf_counter() - started


@functools.cache
def scratch() -> Path:
    folder = Path(tempfile.mkdtemp(prefix="hydrolib-bench-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


@functools.cache
def current() -> Checkout:
    """The files that git tracks, with any edits that are not yet committed."""
    edits = _git("stash", "create")  # a commit of them, which leaves the folder as it is
    return _set_up("current", edits or "HEAD")


@functools.cache
def released() -> Checkout:
    return _set_up("released", RELEASE)


def _set_up(name: str, commit: str) -> Checkout:
    archive = scratch() / f"{name}.zip"
    _git("archive", "--output", str(archive), commit)
    with zipfile.ZipFile(archive) as files:
        files.extractall(scratch() / name)
    checkout = Checkout(scratch() / name)
    # Install the packages, and warm the caches of the disk, of Python and of the fonts.
    checkout.workbook("export", "start", "--to", "handout", "--out", "warm")
    return checkout


def _git(*arguments: str) -> str:
    return subprocess.check_output(["git", *arguments], cwd=_ROOT, text=True).strip()


def in_turns(contenders: Mapping[str, Callable[[], float]], turns: int) -> dict[str, float]:
    """The median time of each. Every other turn is in reverse, so that a drift favours none."""
    times: dict[str, list[float]] = {name: [] for name in contenders}
    order = list(contenders)
    for _ in range(turns):
        for name in order:
            times[name].append(contenders[name]())
        order.reverse()
    return {name: statistics.median(each) for name, each in times.items()}


def compare(
    work: str,
    job: Callable[[Checkout], float],
    *,
    turns: int = 2,
    at_most: float | None = None,
    usual: Mapping[str, Callable[[], float]] | None = None,
) -> Iterator[Result]:
    """Time `job` now and at the release, and beside each `usual` way, which should take double."""
    contenders: dict[str, Callable[[], float]] = {
        "now": functools.partial(job, current()),
        RELEASE: functools.partial(job, released()),
        **(usual or {}),
    }
    times = in_turns(contenders, turns)
    now = times.pop("now")
    for name, theirs in times.items():
        yield Result.ratio(f"{work}, over {name}", now, theirs, at_most if name == RELEASE else 0.5)
