"""A run with a user's values leaves out the cells that are tagged as the lesson's own."""

import json

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from helpers import hydrolib
from hydrobook.runner import catalog
from hydrobook.runner.notebook_file import Notebook

PARAMETERS = "size = 1.0  # [m] A size\ndepth = 1.0  # [m] A depth"
WRITER = """\
import os, pathlib

def save(name):
    folder = pathlib.Path(os.environ["HYDROLIB_OUTPUT"])
    folder.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(f"size\\n{size}\\n")

save("job.csv")"""


@pytest.fixture
def lesson(tmp_path):
    cells = [
        new_code_cell(PARAMETERS, metadata={"tags": ["parameters"]}),
        new_code_cell(WRITER),
        new_markdown_cell("See the example.", metadata={"tags": ["lesson-only"]}),
        new_code_cell("save('example.csv')", metadata={"tags": ["lesson-only"]}),
        new_code_cell("save('deep.csv')", metadata={"tags": ["lesson-only", "kept-for-depth"]}),
    ]
    (tmp_path / "notebooks").mkdir()
    path = tmp_path / "notebooks/lesson.ipynb"
    nbformat.write(new_notebook(cells=cells), path)
    return path


@pytest.mark.parametrize(
    "changes, left_out",
    [({}, ()), ({"size": 2.0}, (2, 3, 4)), ({"size": 2.0, "depth": 2.0}, (2, 3))],
)
def test_only_a_changed_run_leaves_cells_out(lesson, changes, left_out):
    [job] = catalog.as_jobs({Notebook(lesson): changes})
    assert job.left_out == left_out


def test_one_folder_follows_a_whole_run_and_then_a_job(lesson, tmp_path):
    folder = tmp_path / "out/lesson"

    def run(*options):
        result = hydrolib(tmp_path, "run", "-p", "size", "2", "--out", "out", *options)
        assert result.status == 0, result.err
        return result.out

    def made():
        listed = json.loads((folder / "manifest.json").read_text())["outputs"]
        present = {path.name for path in folder.glob("*.csv")}
        assert set(listed) == present | {"lesson.ipynb"}
        return present

    run("--whole")
    assert made() == {"job.csv", "example.csv", "deep.csv"}
    (folder / "example.csv").rename(tmp_path / "example.csv")
    checked = hydrolib(tmp_path, "run", "-p", "size", "2", "--out", "out", "--check")
    assert checked.status == 1 and "example.csv is not stored" in checked.err
    (tmp_path / "example.csv").rename(folder / "example.csv")

    assert "other cells are asked for" in run()
    assert made() == {"job.csv"}
    assert "example" not in (folder / "lesson.ipynb").read_text()
    assert "lesson: up to date" in run()
    assert "1 of 1 notebooks match" in run("--check")
