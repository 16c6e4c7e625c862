"""The site's front page and exercise forms, as far as they need no browser."""

import math
import random
import re

import nbformat
import pytest

from helpers import NOTEBOOKS, ROOT, write_notebook
from hydrobook._cells import _text
from hydrobook._cells._exercises import Key
from hydrobook._command import _site_answers, _site_front
from hydrobook._command._catalog import Notebook, UserError


@pytest.fixture
def own(tmp_path, monkeypatch):
    """A user's notebook, in a folder without a README."""
    monkeypatch.chdir(tmp_path)
    write_notebook(tmp_path, name="mine")
    return Notebook(tmp_path / "notebooks/mine.ipynb")


def test_each_card_has_a_question_and_a_picture_and_each_paper_a_finding(own):
    cards = {
        name[:2]: _site_front.card(
            Notebook(ROOT / "notebooks" / f"{name}.ipynb"), name, ROOT / "outputs" / name
        )
        for name in NOTEBOOKS
    }
    for card in cards.values():
        _, question, *_, picture = card.strip().split("\n\n")
        assert question.endswith("?") and "*" not in question
        assert (ROOT / re.match(r'```{image} (.+)\n:alt: ".+"', picture)[1]).is_file()
    papers = [number for number, card in cards.items() if "Main finding" in card]
    assert papers == ["01", "02", "03", "04", "05"]
    assert "How fast should the water run?\n\n**Main finding.** The optimum is" in cards["03"]


def test_a_bare_notebook_gets_a_link_and_no_more(own, tmp_path):
    cells = ["**Note.** Is this **it?**", "**A later question?**"]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_markdown_cell, cells)))
    nbformat.write(notebook, own.path)
    _text.write(tmp_path / "figures.csv", "figure,basis\nfig01,unavailable\n")
    card = _site_front.card(own, "<b>[1]", tmp_path)
    assert card == "## [\\<b\\>\\[1\\]](<notebooks/mine.ipynb>)\n"


def test_a_copy_of_a_notebook_keeps_its_key_and_no_order_betrays_the_answer(own, tmp_path):
    write_notebook(tmp_path, 'report = Report("03_siyam_optimum_transport")', name="mine")
    assert re.findall(r'value="(\w+)"', _site_answers.form(own, 1)) == ["fall", "rise", "stay"]
    listed = Key("03_siyam_optimum_transport").check(1, "?").message
    assert listed == "Answer with one of: 'fall', 'rise', 'stay'."


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("2: {answer: 3}", "no answer for exercise 1"),
        ("1: {answer: three}", "'three'"),
        ("1: {answer: .inf}", "Out of range"),
        ("1: {answer: up, choices: [up, down]}", "'list'"),
    ],
)
def test_a_faulty_key_is_named(own, tmp_path, entry, cause):
    _text.write(tmp_path / "exercises/mine.yaml", entry)
    with pytest.raises(UserError, match=f"exercises/mine.yaml cannot mark exercise 1: .*{cause}"):
        _site_answers.form(own, 1)


@pytest.mark.parametrize(
    ("answer", "tolerance"), [(4, 0), (4, 0.01), (4, 1), (-0.02, 0.3), (0, 0.01)]
)
def test_a_right_answer_is_one_that_python_calls_close(own, tmp_path, answer, tolerance):
    key, chance = Key("mine"), random.Random(1)
    entry = f"1: {{answer: {answer}, tolerance: {tolerance}}}"
    _text.write(tmp_path / "exercises/mine.yaml", entry)
    for given in [answer, 1, *(answer * chance.gauss(1, 2 * tolerance) for _ in range(100))]:
        assert key.check(1, given).correct == math.isclose(given, answer, rel_tol=tolerance)
    assert key.check(1, round(answer * (1 - tolerance), 6)).correct  # such as 3.96 for 4
