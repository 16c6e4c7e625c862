"""The workbook on Google Colab's package versions, installed by a notebook's first cell."""

import contextlib
import json
import os
import secrets
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from unittest import mock

import pytest

from helpers import (
    NOTEBOOKS,
    ROOT,
    assert_stored_numbers,
    built_wheel,
    call,
    hydrolib,
    run_as_user,
    user_environment,
    write_notebook,
)

VERSIONS = ROOT / "tests/packaging/colab-packages.txt"


def on_colab(test):
    return pytest.mark.slow(pytest.mark.xdist_group("colab")(test))


def first_cell(path):
    return "".join(json.loads(path.read_bytes())["cells"][0]["source"])


def pip_calls(code, *, missing=True, status=0):
    done = subprocess.CompletedProcess([], status, stderr="no such address")
    with (
        mock.patch("importlib.util.find_spec", return_value=None if missing else object()),
        mock.patch("subprocess.run", return_value=done) as run,
    ):
        exec(code, {})
    return [each.args[0] for each in run.call_args_list]


@pytest.mark.parametrize(
    ("source", "prefix"),
    [
        ("git+https://example.org/course.git@v1", ""),
        ("https://example.org/course.git", "git+"),
        ("https://example.org/é {x} $HOME `id` '''\"\\\n!ls; %s.whl", ""),
    ],
)
def test_the_first_cell_installs_what_is_missing_and_keeps_its_source_as_text(
    tmp_path, source, prefix
):
    assert hydrolib(tmp_path, "init", "course", "--install", source).status == 0
    homework = ("assignment", "siyam", "--seed", 1, "--out", "homework", "--install", source)
    assert hydrolib(tmp_path, *homework).status == 0
    made = list(tmp_path.rglob("*.ipynb"))
    [code] = set(map(first_cell, made))
    assert len(made) == len(NOTEBOOKS) + 1
    assert pip_calls(code) == [[sys.executable, "-m", "pip", "install", "--quiet", prefix + source]]
    assert pip_calls(code, missing=False) == []
    with pytest.raises(RuntimeError, match="no such address"):
        pip_calls(code, status=1)
    assert "kept your" not in hydrolib(tmp_path, "init", "course", "--install", source).out


@pytest.mark.parametrize("source", ["", "hydrolib", "--index-url=https://example.org/"])
def test_a_source_that_is_no_address_is_refused(tmp_path, source):
    result = hydrolib(tmp_path, "init", "course", f"--install={source}")
    assert result.status == 2 and "git URL" in result.err and not list(tmp_path.iterdir())


def test_our_own_notebooks_install_nothing():
    assert not [
        name for name in NOTEBOOKS if "pip " in first_cell(ROOT / f"notebooks/{name}.ipynb")
    ]


def colabs_python():
    """Python 3.13 if the machine has it; the same packages also install on 3.11 and 3.12."""
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    found = [*pyenv.glob("versions/3.13*/bin/python"), shutil.which("python3.13")]
    works = (each for each in found if each and not run_as_user(ROOT, each, "-V").returncode)
    return next(works, sys.executable)


@pytest.fixture(scope="module")
def colab(tmp_path_factory):
    """A folder with Colab's packages, a handout, and our wheel as its first cell installed it."""
    folder, uv = tmp_path_factory.mktemp("colab"), (sys.executable, "-m", "uv")
    call(folder, *uv, "venv", "--seed", "--python", colabs_python(), "env")
    call(folder, *uv, "pip", "install", "--python", "env", "-r", VERSIONS)
    assert hydrolib(folder, "init", "handout", "--install", built_wheel().as_uri()).status == 0
    python = folder / "env" / ("Scripts" if os.name == "nt" else "bin") / "python"
    with mock.patch.dict(os.environ, PATH=f"{python.parent}{os.pathsep}{os.environ['PATH']}"):
        os.environ.pop("PYTHONPATH", None)
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # each module compiles just once,
        os.environ["PIP_COMPILE"] = "0"  # and only if it is used
        assert run_as_user(folder, python, "-c", "import hydrobook").returncode
        run_alone(python, folder, NOTEBOOKS[:1], formats="png,svg,pdf")
        yield python, folder


def run_alone(python, folder, names, formats):
    """Run each notebook of the handout with live widgets, in an empty folder of its name."""
    handout = folder / "handout/notebooks"
    for name in names:
        (folder / name).mkdir()
        for file in (handout / f"{name}.ipynb", *handout.glob("*.py")):  # with a user's modules
            shutil.copy(file, folder / name)
    notebooks = [f"{name}/{name}.ipynb" for name in names]
    command = [python, "-m", "nbconvert", "--execute", "--inplace", *notebooks]
    settings = user_environment() | {"HYDROLIB_FORMATS": formats}
    subprocess.run(command, cwd=folder, env=settings, check=True)


def test_colab_has_our_lowest_matplotlib():
    """So the test of the lowest versions draws every figure for Colab too."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    [floor] = [each for each in project["dependencies"] if each.startswith("matplotlib>=")]
    assert floor.replace(">=", "==") + ".0" in VERSIONS.read_text().splitlines()


@on_colab
def test_installing_replaces_none_of_colabs_packages(colab):
    python, folder = colab
    wanted = {line for line in VERSIONS.read_text().splitlines() if line[0] != "#"}
    assert wanted - set(call(folder, python, "-m", "pip", "freeze", "--all").split()) == set()
    call(folder, python, "-m", "pip", "check")


@on_colab
def test_each_notebook_runs_alone_and_gives_the_stored_numbers(colab):
    python, folder = colab
    run_alone(python, folder, NOTEBOOKS[1:], formats="")
    for name in NOTEBOOKS:
        assert_stored_numbers(name, folder / name / "outputs/custom/interactive" / name)
    figures = (folder / NOTEBOOKS[0]).glob("outputs/custom/interactive/*/figures/[!.]*")
    assert {path.suffix for path in figures} == {".csv", ".png", ".svg", ".pdf"}


@on_colab
def test_the_commands_work(colab, tmp_path):
    command = colab[0].with_name("hydrolib")
    call(tmp_path, command, "sweep", "azis", "-p", "diameter", "2 in", "3 in", "--out", "swept")
    assert (tmp_path / "swept/sweep.csv").read_text().count(",ok,") == 2
    write_notebook(tmp_path)
    call(tmp_path, command, "site")
    assert (tmp_path / "site/notebooks/toy.html").exists()


@on_colab
def test_the_app_works(colab, chromium, tmp_path):
    from app_in_browser import check_the_design_page

    check_the_design_page(chromium, tmp_path, colab[0])


@on_colab
def test_an_explorer_an_exercise_and_an_upload_in_the_classic_notebook(colab, chromium, tmp_path):
    from playwright.sync_api import expect

    from benchmarks import lab

    python, folder = colab
    [notebook] = folder.glob("handout/notebooks/03*.ipynb")
    shutil.copy(notebook, tmp_path)
    sheet = tmp_path / "loop.csv"
    rows = (f"{speed},10,{0.003 * speed**2 + 0.12 / speed}\n" for speed in range(2, 8))
    top = "# grain_diameter = 0.5 mm\nSpeed [m/s],Solids <b>$x$</b>,Head gradient\n"
    sheet.write_text(top + "".join(rows))
    token = secrets.token_hex()
    options = ("--no-browser", "--allow-root", "--ip=127.0.0.1", f"--NotebookApp.token={token}")
    with (
        lab.server(tmp_path, "notebook", *options, python=python) as port,
        contextlib.closing(chromium.new_page(viewport={"width": 1366, "height": 900})) as page,
    ):
        expect.set_options(timeout=120_000)
        page.set_default_timeout(120_000)
        page.goto(f"http://127.0.0.1:{port}/notebooks/{notebook.name}?token={token}")
        page.wait_for_function("window.Jupyter?.notebook?.kernel?.widget_manager")
        page.evaluate("""async () => {
            // On a new kernel the widgets' manager first asks what exists. Let it hear back.
            for (let turn = 0; turn < 3; turn++) {
                await new Promise(done => setTimeout(done, 2000));
                await new Promise(done => Jupyter.notebook.kernel.kernel_info(done));
            }
            Jupyter.notebook.kernel.execute("%env HYDROLIB_FORMATS=png");
            const cells = Jupyter.notebook.get_cells();
            const cell = cells.find(each => each.get_text().startsWith("def exercise_2"));
            cell.set_text(cell.get_text().replace("None", "3.43"));
            Jupyter.notebook.execute_all_cells();
        }""")
        expect(page.locator(".widget-upload")).to_be_visible()
        expect(page.get_by_text("Correct. Half the head goes to the water.")).to_be_visible()
        assert page.locator(".output_error").count() == 0

        explorer = page.locator(".hydrolib-explorer").first
        label = explorer.locator(".hydrolib-control .widget-label").first
        expect(label).to_have_text("Drag coefficient Cd [-]")
        expect(explorer).to_contain_text("Vc/VL: 0.68")  # Eq 18 at Cd = 2.72, over 5.19 m/s
        picture = explorer.locator("img").get_attribute("src")
        explorer.locator(".ui-slider-handle").first.press("End")
        expect(explorer).to_contain_text("Vc/VL: 0.41")  # it goes with Cd to the power -1/4
        assert explorer.locator("img").get_attribute("src") != picture

        with page.expect_file_chooser() as chooser:
            page.locator(".widget-upload").click()
        chooser.value.set_files(sheet)
        expect(page.get_by_text("What the file means")).to_be_visible()
        column = page.locator(".hydrolib-column").nth(1)
        expect(column).to_contain_text("Solids <b>$x$</b>")
        column.locator("select").select_option("concentration")
        column.locator("input").fill("%")
        column.locator("input").press("Enter")
        bore = page.locator(".widget-text", has_text="diameter").locator("input")
        bore.fill("150 mm")
        bore.press("Enter")
        expect(page.locator(".widget-html-content table")).to_contain_text("mean error, refitted")
        page.evaluate("Jupyter.notebook.session.delete()")
