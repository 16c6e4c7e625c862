"""What the committed notebooks hold, and how they answer to their parameters."""

import json
import re

import pandas as pd
import papermill
import pytest
import yaml

from helpers import (
    COURSE,
    NOTEBOOKS,
    ROOT,
    assert_stored_numbers,
    cells,
    changed,
    changed_run,
    default_run,
    execute,
    parameters,
    quick_only,
    snapshot,
)
from hydrobook._command import _compare
from hydrolib.contract import InputError

# The numbers of equations and tables, and the basis of each figure by its first letter.
PAPERS = {
    "01": (17, 3, "csmsmmmmmmsm"),
    "02": (13, 1, "ceseesee"),
    "03": (23, 0, "seeee"),
    "04": (14, 1, "ceees"),
    "05": (6, 0, "cuceeeeeeu"),
}
BASES = {"m": "measured", "e": "equations", "s": "substitute", "c": "schematic", "u": "unavailable"}


@pytest.mark.parametrize("paper", PAPERS)
def test_every_equation_table_and_figure_is_there(paper):
    equations, tables, bases = PAPERS[paper]
    prose = "".join(cell["source"] for cell in cells(paper) if cell["cell_type"] == "markdown")
    assert list(map(int, re.findall(r"\\tag\{(\d+)\}", prose))) == list(range(1, equations + 1))
    folder = default_run(paper).report.folder
    assert len(list(folder.glob("tables/table[0-9].tex"))) == tables
    figures = pd.read_csv(folder / "figures.csv").set_index("figure").basis.to_dict()
    numbered = {name: basis for name, basis in figures.items() if re.fullmatch(r"fig\d\d", name)}
    assert numbered == {f"fig{at:02d}": BASES[letter] for at, letter in enumerate(bases, 1)}


@pytest.mark.parametrize("name", COURSE)
def test_every_verdict_is_pinned(name):
    path = default_run(name).report.folder / "claims.csv"
    pinned = ROOT / f"tests/notebooks/verdicts_{name.split('_')[0]}.yaml"
    assert path.exists() == pinned.exists()
    if path.exists():
        found = pd.read_csv(path).groupby("verdict").claim.agg(list).to_dict()
        assert found == yaml.safe_load(pinned.read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_every_number_is_the_stored_one(name):
    if name not in COURSE and not (ROOT / "outputs" / name).exists():
        pytest.skip(f"{name} has no stored numbers until it is run")
    assert_stored_numbers(name, default_run(name).report.folder)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_the_committed_notebook_is_complete(name):
    code = [cell for cell in cells(name) if cell["cell_type"] == "code"]
    assert "You will learn" in "".join(cell["source"] for cell in cells(name)[:5])
    assert not any(re.search(r"interact\(|Output\(", cell["source"]) for cell in code)
    if name not in COURSE and not any(cell["execution_count"] for cell in code):
        pytest.skip(f"{name} holds no outputs until it is refreshed")
    assert [cell["execution_count"] for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        if re.search(r"^(report\.(figure|explore))\(", cell["source"], re.MULTILINE):
            assert any("image/png" in output.get("data", ()) for output in cell["outputs"])
    texts = [
        output.get("text") or output["data"]["text/plain"]
        for cell in code
        for output in cell["outputs"]
    ]
    assert not re.search(r"/tmp|/home|/root|site-packages|Warning", json.dumps(texts))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_parameters_have_units_and_papermill_sees_the_same_ones(name):
    assert list(parameters(name)) == list(
        papermill.inspect_notebook(ROOT / "notebooks" / f"{name}.ipynb")
    )
    assert all(each.unit and each.meaning for each in parameters(name).values())


@pytest.mark.parametrize("name", quick_only("03"))
def test_a_papermill_run_with_other_parameters_changes_results_but_no_verdict(name):
    other, default = changed_run(name), default_run(name).report.folder
    assert (other / "results.csv").is_file()
    assert not _compare.agrees(default / "results.csv", other / "results.csv")
    assert snapshot(other, "claims.csv") == snapshot(default, "claims.csv")


def moves_a_number(name, key, value):
    """Whether a result, a plotted point or a table differs by more than round-off, or is new.

    Captions do not count, as they may only quote the parameter. Most parameters reach the key
    results, so the cells tagged for a sweep are tried before the whole notebook is.
    """
    default = default_run(name).report.folder
    for only in ("sweep", None):
        folder = execute(name, only=only, **{key: value}).report.folder
        for path in [folder / "results.csv", *folder.glob("*/*.csv")]:
            if not _compare.agrees(default / path.relative_to(folder), path):
                return True
    return False


@pytest.mark.slow
@pytest.mark.parametrize("name", NOTEBOOKS)
def test_every_parameter_changes_a_number(name):
    idle = [key for key, value in changed(name).items() if not moves_a_number(name, key, value)]
    assert idle == []


def test_a_parameter_that_keeps_its_value_moves_no_number():
    """Or the test above could not fail."""
    name = NOTEBOOKS[0]
    first = next(iter(parameters(name).values()))
    assert not moves_a_number(name, first.name, first.default)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_every_parameter_refuses_nonsense_by_name(name):
    """The set-up cell must refuse it. A later error might only happen to hold the name."""
    for key in parameters(name):
        for bad in (-1e9, float("nan"), "nonsense"):
            if key.endswith("_file") and bad == "nonsense":  # this shows when the file is read
                with pytest.raises(ValueError, match="nonsense"):
                    execute(name, **{key: bad})
            else:
                with pytest.raises(InputError, match=f"^{key} = "):
                    execute(name, until="Report(", **{key: bad})
