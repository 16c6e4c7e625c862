"""Installation on other systems, with old packages, and outside the checkout. Needs the network."""

import os
import re
import sys
import tomllib

import pandas as pd
import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

from helpers import (
    NOTEBOOKS,
    ROOT,
    assert_stored_numbers,
    built_wheel,
    call,
    differing,
    finished_course,
    full_name,
    run_as_user,
    snapshot,
    write_notebook,
)

pytestmark = pytest.mark.slow

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
PINS = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
UV = (sys.executable, "-m", "uv")
RESOLVE = (*UV, "pip", "compile", "--only-binary", ":all:", "--no-header", "--no-annotate")
NEEDED_ANYWAY = {"mpmath", "markdown-it-py", "mdit-py-plugins"}  # by sympy and by myst-nb
SYSTEMS = [
    "x86_64-pc-windows-msvc",
    "x86_64-apple-darwin",
    "aarch64-apple-darwin",
    "aarch64-manylinux_2_28",
    "x86_64-manylinux_2_28",
]


@pytest.fixture(autouse=True, scope="module")
def _no_way_back_to_the_checkout():
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("PYTHONPATH", raising=False)
        patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)  # each module compiles just once
        yield


def install(environment, *what):
    """Leave in an environment just what this brings, and return the folder of its programs."""
    call(ROOT, *UV, "venv", "--allow-existing", "--python", sys.executable, environment)
    afresh = ("--exact", "--reinstall-package", PROJECT["name"])
    call(ROOT, *UV, "pip", "install", "--python", environment, *afresh, *what)
    programs = environment / ("Scripts" if os.name == "nt" else "bin")
    inside = (
        "import sys, hydrolib.locations as paths; print(paths.SHIPPED.is_relative_to(sys.prefix))"
    )
    assert call(environment, programs / "python", "-c", inside) == "True\n"
    return programs


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """Each test of the pins installs here in turn, so that their packages compile only once."""
    return tmp_path_factory.mktemp("pinned") / "mon environnement"


def installed_extras(programs):
    """The packages in an environment that only an extra asks for."""
    listed = call(ROOT, *UV, "pip", "freeze", "--python", programs.parent)
    present = {canonicalize_name(name) for name in re.findall(r"^([\w.-]+)==", listed, re.M)}
    assert "numpy" in present
    extras = PROJECT["optional-dependencies"].values()
    return present & {canonicalize_name(Requirement(each).name) for e in extras for each in e}


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13", "3.14", "3.15"])
@pytest.mark.parametrize("system", SYSTEMS)
def test_the_pins_need_no_compiler(system, python):
    target = ("--python-platform", system, "--python-version", python)
    wanted = ("pyproject.toml", "--extra", "dev", "-c", "constraints.txt")
    cached = run_as_user(ROOT, *RESOLVE, *target, *wanted, "--offline")  # five times as quick
    chosen = set((cached.stdout or call(ROOT, *RESOLVE, *target, *wanted)).split())
    assert len(chosen) > 100 and chosen <= {pin.split()[0] for pin in PINS}


def test_a_pin_without_a_wheel_is_noticed(tmp_path):
    (tmp_path / "windows only.txt").write_text("pywinpty>=2")
    resolve = (*RESOLVE, "windows only.txt", "--python-platform")
    assert "pywinpty==" in call(tmp_path, *resolve, "x86_64-pc-windows-msvc")
    refused = run_as_user(tmp_path, *resolve, "x86_64-apple-darwin")
    assert refused.returncode != 0 and "wheel" in refused.stderr


@pytest.fixture(scope="module")
def lowest(tmp_path_factory):
    """What pyproject.toml names is at its floor. The rest stays as near the pins as it can."""
    extras = PROJECT["optional-dependencies"]
    named = map(Requirement, [*PROJECT["dependencies"], *extras["dask"], *extras["homework"]])
    floors = {
        canonicalize_name(each.name): Version(bound.version)
        for each in named
        for bound in each.specifier
        if bound.operator == ">="
    }
    folder = tmp_path_factory.mktemp("lowest")
    listed = folder / "lowest.txt"
    listed.write_text("\n".join(pin for pin in PINS if pin.split("==")[0] not in floors))
    wanted = ("pyproject.toml", "--extra", "dask", "--extra", "homework")
    chosen = call(ROOT, *RESOLVE, *wanted, "--resolution", "lowest-direct", "-o", listed)
    if sys.version_info < (3, 12):  # a later Python has no wheels of the oldest releases
        versions = dict(line.split("==") for line in chosen.split())
        assert {name: Version(versions[name]) for name in floors} == floors
    return install(folder / "lowest", "-r", listed, "--no-deps", ROOT)


@pytest.mark.xdist_group("lowest")
def test_the_lowest_versions_give_the_stored_numbers(lowest, tmp_path):
    call(tmp_path, lowest / "hydrolib", "init", tmp_path / "course")
    call(tmp_path / "course", lowest / "hydrolib", "run", "--formats", "png")
    for name in NOTEBOOKS:
        assert_stored_numbers(name, tmp_path / "course/outputs" / name)
    examples = tmp_path / "course/data/examples"
    raw = ("check", examples / "friction_raw.csv", "--kind", "friction")
    pinned = call(ROOT, sys.executable, "-m", "hydrolib", *raw)
    assert call(tmp_path, lowest / "hydrolib", *raw) == pinned


@pytest.mark.xdist_group("lowest")
def test_the_app_works_at_the_lowest_versions(lowest, chromium, tmp_path):
    from app_in_browser import check_the_design_page

    check_the_design_page(chromium, tmp_path, lowest / "python")


@pytest.mark.xdist_group("pinned")
def test_a_wheel_regenerates_everything(environment, tmp_path):
    programs = install(environment, "-c", "constraints.txt", built_wheel())
    hydrolib, folder = programs / "hydrolib", tmp_path / "cours d'été"
    call(tmp_path, hydrolib, "init", folder)
    write_notebook(folder, name="99 à moi")
    assert f"{len(NOTEBOOKS) + 1} ran" in call(folder, hydrolib, "run")
    for name in NOTEBOOKS:
        made = folder / "outputs" / name
        assert_stored_numbers(name, made)
        figures = pd.read_csv(made / "figures.csv").query("basis != 'unavailable'").figure
        for kind in ("png", "svg", "pdf"):
            assert {path.stem for path in made.glob(f"figures/*.{kind}")} == set(figures)
        # A second run into the same folder would keep each file that nearly agrees. So the bytes
        # are compared with a run elsewhere, whose manifest lists other packages.
        elsewhere = finished_course() / "outputs" / name
        assert differing(snapshot(made), snapshot(elsewhere)) == ["manifest.json"], name

    before = snapshot(folder / "outputs")
    assert "1 ran" in call(folder / "notebooks", hydrolib, "run", NOTEBOOKS[0], "--force")
    assert differing(before, snapshot(folder / "outputs")) == []

    for name in NOTEBOOKS[1:]:  # the browser's tests build the whole course
        (folder / "notebooks" / f"{name}.ipynb").unlink()
    call(folder, hydrolib, "site")
    page = (folder / f"site/notebooks/{NOTEBOOKS[0]}.html").read_text(encoding="utf-8")
    assert "hydrolib-explorer" in page and list(folder.glob("site/**/*.webp"))
    call(folder, hydrolib, "new", "from_the_wheel")
    assert (folder / "notebooks/from_the_wheel.ipynb").is_file()


@pytest.mark.xdist_group("pinned")
def test_a_git_url_gives_a_workbook_that_runs_anywhere(environment, tmp_path):
    """Without a copy of the workbook, and without the extras."""
    package = f"hydrolib-workbook @ git+{ROOT.as_uri()}"
    programs = install(environment, "-c", "constraints.txt", package)
    hydrolib = programs / "hydrolib"
    assert installed_extras(programs) <= NEEDED_ANYWAY
    assert "1 ran" in call(tmp_path, hydrolib, "run", "choe", "--formats", "png")
    assert_stored_numbers(full_name("01_"), tmp_path / "outputs" / full_name("01_"))
    committed = call(ROOT, "git", "ls-tree", "--name-only", "HEAD:notebooks").splitlines()
    names = [name for name in NOTEBOOKS if f"{name}.ipynb" in committed]
    homework = ("assignment", *names, "--seed", 1, "--out")
    call(tmp_path, hydrolib, *homework, "installed")
    call(ROOT, sys.executable, "-m", "hydrolib", *homework, tmp_path / "checkout")
    installed = snapshot(tmp_path / "installed")
    assert len([file for file in installed if file.endswith(".ipynb")]) == len(names) > 0
    assert differing(installed, snapshot(tmp_path / "checkout")) == []


@pytest.mark.xdist_group("pinned")
def test_the_docs_examples_need_no_extra(environment, tmp_path):
    """All but the one for Dask, which names its extra."""
    programs = install(environment, "-c", "constraints.txt", ROOT)
    assert installed_extras(programs) <= NEEDED_ANYWAY
    folder = tmp_path / "course"
    call(tmp_path, programs / "hydrolib", "init", folder)
    pages = [path.read_text(encoding="utf-8") for path in sorted(ROOT.glob("docs/*.md"))]
    sizer = re.search(r"```\w+\n(Sample,.*?)```", "\n".join(pages), re.DOTALL)[1]
    (folder / "sizer.csv").write_text(sizer, encoding="utf-8")
    reference = (ROOT / "docs/notebooks.md").read_text(encoding="utf-8")
    section = re.search(r"^## The notes$(.*?)^## ", reference, re.DOTALL | re.MULTILINE)[1]
    notes = {}
    for example in re.findall(r"```yaml\n(.*?)```", section, re.DOTALL):
        for key, part in yaml.load(example, yaml.BaseLoader).items():
            notes[key] = notes.get(key, {}) | part if isinstance(part, dict) else part
    (folder / "data/notes/NAME.yaml").write_text(yaml.dump(notes), encoding="utf-8")
    scripts = []
    for page in pages:
        examples = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
        scripts.append("".join(each for each in examples if "distributed" not in each))
    scripts = [script for script in scripts if script]
    assert len(scripts) >= 4
    for script in scripts:
        assert call(folder, programs / "python", "-c", script)
    pd.DataFrame({"f": [0.02]}).to_excel(folder / "sheet.xlsx")
    reading = "import pandas; print(pandas.read_excel('sheet.xlsx').f[0])"
    assert call(folder, programs / "python", "-c", reading) == "0.02\n"
    assert call(folder, programs / "hydrolib", "--version") == f"hydrolib {PROJECT['version']}\n"
