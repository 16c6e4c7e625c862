"""Ways to run the workbook, and small notebooks to run it on."""

import contextlib
import functools
import io
import json
import os
import runpy
import shutil
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import matplotlib
import nbformat
import pandas as pd
import psutil
import pytest
import yaml
from filelock import FileLock

from hydrobook.runner import comparison
from hydrobook.runner.notebook_file import Notebook

ROOT = Path(__file__).parents[2]
HYDROLIB = [sys.executable, "-m", "hydrolib"]


def own_tests(name):
    """The file in tests/notebooks that goes by the first word of the notebook's name, if any."""
    return next(ROOT.glob(f"tests/notebooks/test_{name.split('_')[0]}_*.py"), None)


def notes(name):
    path = ROOT / f"data/notes/{name}.yaml"
    return yaml.load(path.read_bytes(), yaml.BaseLoader) if path.exists() else {}


NOTEBOOKS = sorted(path.stem for path in (ROOT / "notebooks").glob("[!.]*.ipynb"))
"""Every notebook, even one that ``hydrolib new`` has just written and that has never run."""
COURSE = [name for name in NOTEBOOKS if own_tests(name)]
"""The finished notebooks: those with tests of their own. They must be stored and listed."""
PAPERS = [name for name in COURSE if "paper" in notes(name)]
"""The finished notebooks that rebuild a paper."""


def quick_only(name):
    """Every notebook as a test's parameter, all but this one under --slow."""
    return [
        pytest.param(each, marks=[] if each.startswith(name) else pytest.mark.slow)
        for each in NOTEBOOKS
    ]


def full_name(part):
    if part in NOTEBOOKS:
        return part
    [name] = [name for name in NOTEBOOKS if name.startswith(part)]
    return name


def cells(name):
    path = ROOT / "notebooks" / f"{full_name(name)}.ipynb"
    found = json.loads(path.read_text(encoding="utf-8"))["cells"]
    return [cell | {"source": "".join(cell["source"])} for cell in found]


def parameters(name):
    return Notebook(ROOT / "notebooks" / f"{name}.ipynb").parameters


def changed(name):
    """Another sensible value for each physical parameter.

    A number grows by 15 %, unless CHANGES in the notebook's own tests gives a value, or None.
    """
    tests = own_tests(name)
    chosen = runpy.run_path(tests).get("CHANGES", {}) if tests else {}
    values = {}
    for key, each in parameters(name).items():
        if key in chosen:
            values[key] = chosen[key]
        elif type(each.default) is float:
            values[key] = 1.15 * each.default
        else:
            assert key == "data_file" or not tests, f"give {key} a value in CHANGES of {tests}"
    return {key: value for key, value in values.items() if value is not None}


def execute(name, *, explorers=False, only=None, until=None, **parameters):
    """Run a notebook's cells in this process, without pictures, and return its variables.

    With a tag as `only`, the other cells are skipped. The cell that holds the text `until` is the
    last to run.
    """
    matplotlib.use("agg")
    folder = tempfile.mkdtemp(dir=os.environ["HYDROLIB_OUTPUT"])
    variables = {}
    with (
        mock.patch.dict(os.environ, HYDROLIB_OUTPUT=folder),
        contextlib.redirect_stdout(io.StringIO()),
        warnings.catch_warnings(record=True),
    ):
        warnings.simplefilter("always", UserWarning)
        for cell in cells(name):
            tags = cell["metadata"].get("tags", ())
            if only and not {only, "parameters"} & set(tags):
                continue
            if cell["cell_type"] == "code" and (explorers or ".explore(" not in cell["source"]):
                exec(cell["source"], variables)
            if "parameters" in tags:
                variables |= parameters
            if until and cell["cell_type"] == "code" and until in cell["source"]:
                break
    return SimpleNamespace(**variables)


@functools.cache
def _default_run(name):
    return execute(name, explorers=True)


def default_run(name):
    """One run for all the tests of a notebook, which conftest.py sends to the same worker."""
    return _default_run(full_name(name))


def shared(name, make):
    """A folder that ``make(folder)`` fills once for all workers. Copy it before you change it."""
    root = Path(os.environ["HYDROLIB_TESTS_SHARE"])
    folder = root / name
    finished = root / f"{name}.finished"
    with FileLock(root / f"{name}.lock"):
        if not finished.exists():
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            make(folder)
            finished.touch()
    return folder


def finished_course():
    """A user's copy of the workbook after a plain ``hydrolib run``. It is shared."""

    def make(folder):
        call(folder, *HYDROLIB, "init", ".")
        call(folder, *HYDROLIB, "run")

    return shared("finished course", make)


def built_wheel():
    """Our wheel, built by way of the source archive. It is shared."""

    def make(folder):
        call(folder, sys.executable, "-m", "uv", "build", "--out-dir", ".", ROOT)

    [wheel] = shared("wheel", make).glob("*.whl")
    return wheel


def changed_run(name):
    """The output folder of ``hydrolib run`` with every parameter changed. It is shared."""

    def make(folder):
        (folder / "values.yaml").write_text(yaml.safe_dump(changed(name)), encoding="utf-8")
        call(folder, *HYDROLIB, "run", name, "-f", "values.yaml", "--formats", "png")

    return shared(f"changed {name}", make) / "outputs/custom" / name


def stored_outputs(name):
    """The notebook's folder in outputs/. Until a new notebook has one, a run here stands in."""
    folder = ROOT / "outputs" / name
    return folder if name in COURSE or folder.exists() else default_run(name).report.folder


def assert_stored_numbers(name, folder):
    """`folder` has each CSV file that is stored for the notebook, with the same numbers."""
    stored = stored_outputs(name)
    assert comparison.differences(stored, folder) == [], name
    only_in_one = snapshot(folder, "*.csv").keys() ^ snapshot(stored, "*.csv").keys()
    assert only_in_one <= {"range_warnings.csv"}, name  # the runner adds it, not the notebook


def plotted(folder, figure):
    """A function that gives the x and y of one series of a figure's CSV file."""
    table = pd.read_csv(folder / "figures" / f"{figure}.csv")

    def series(start, panel="a"):
        rows = table[(table.panel == panel) & table.series.str.startswith(start)]
        assert len(rows), f"{figure} has no series {start!r}: {table.series.unique()}"
        return rows.x.to_numpy(), rows.y.to_numpy()

    return series


def snapshot(folder, pattern="*"):
    """The content of each visible file under `folder`."""
    paths = (path for path in folder.rglob(pattern) if path.is_file())
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in paths
        if path.name[0] != "."
    }


def differing(first, second):
    """The files in which two snapshots differ. pytest's own diff of pictures can take hours."""
    return sorted(name for name in first | second if first.get(name) != second.get(name))


def user_environment():
    return {name: value for name, value in os.environ.items() if not name.startswith("HYDROLIB_")}


def run_as_user(folder, *command):
    return subprocess.run(
        list(map(str, command)), cwd=folder, env=user_environment(), capture_output=True, text=True
    )


def call(folder, *command):
    result = run_as_user(folder, *command)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def start(folder, *arguments, **options):
    options = {
        "env": user_environment(),
        "stdout": subprocess.PIPE,
        "stderr": subprocess.PIPE,
    } | options
    return psutil.Popen([*HYDROLIB, *map(str, arguments)], cwd=folder, text=True, **options)


def finish(process):
    out, err = process.communicate(timeout=1800)  # the whole site, on a busy machine
    assert "Traceback" not in err, err
    errors = [line for line in err.splitlines() if line.startswith("error: ")]
    return SimpleNamespace(status=process.returncode, out=out, err=err, errors=errors)


def hydrolib(folder, *arguments, **options):
    return finish(start(folder, *arguments, **options))


def wait_until(condition):
    for _ in range(1200):
        if result := condition():
            return result
        time.sleep(0.05)
    raise AssertionError("waited a minute in vain")


def gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


TOY_PARAMETERS = """\
size = 2.0  # [m] How big
count = 3  # [-] How many
loud = False  # Whether to shout
title = "plain"  # What to call it
data_file = ""  # [path] A file"""

# It writes its outputs by hand, which spares each test the import of matplotlib.
TOY_BODY = """\
import os, pathlib, subprocess, sys, time
out = pathlib.Path(os.environ["HYDROLIB_OUTPUT"])
if size < 0:
    raise ValueError(f"size = {size:g} must be\\nabove 0")
extra = float(pathlib.Path(data_file).read_text()) if data_file else 0
(out / "results.csv").write_text(f"result,value,unit\\narea,{size * count + extra},m2\\n")
(out / "title.txt").write_text(repr((title, loud)), encoding="utf-8")"""

TOY_WAIT = """\
if size == 99 and not pathlib.Path("../release").exists():
    child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(120)"])
    pathlib.Path("../pids.tmp").write_text(f"{os.getpid()} {child.pid}")
    os.replace("../pids.tmp", "../pids")
    time.sleep(120)"""


def write_notebook(folder, *sources, name="toy"):
    """A notebook in a workbook at `folder`; by default the toy, which waits if its size is 99."""
    sources = sources or (TOY_PARAMETERS, TOY_BODY, TOY_WAIT)
    pairs = ((each, []) if isinstance(each, str) else each for each in sources)
    made = [nbformat.v4.new_code_cell(source, metadata={"tags": tags}) for source, tags in pairs]
    notebook = nbformat.v4.new_notebook(cells=made)
    notebook.cells[0].metadata.tags = ["parameters"]
    (folder / "notebooks").mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, folder / "notebooks" / f"{name}.ipynb")


def waiting_pids(folder):
    """The toy's kernel and the process that it started, once they are waiting."""
    wait_until((folder / "pids").exists)
    return [int(pid) for pid in (folder / "pids").read_text().split()]
