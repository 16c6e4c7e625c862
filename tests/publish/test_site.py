"""The site and the app, as far as they need no browser."""

import io
import itertools
import json
import math
import random
import re
from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from PIL import Image

from helpers import COURSE, PAPERS, ROOT, write_notebook
from hydrobook.core import plain_text
from hydrobook.explorer import Choice, Explorer, Fixed, Slider
from hydrobook.notebook.exercise_key import Key
from hydrobook.publish.app import app_command
from hydrobook.publish.site import (
    answer_forms,
    explorer_frames,
    front_page,
    named_files,
    site_command,
    sphinx_extension,
)
from hydrobook.runner import scorecard
from hydrobook.runner.failures import UserError
from hydrobook.runner.notebook_file import Notebook
from hydrobook.runner.run_limits import Limits
from hydrolib.contract import InputError


@pytest.fixture
def own(tmp_path, monkeypatch):
    """A user's notebook, in a folder without a README."""
    monkeypatch.chdir(tmp_path)
    write_notebook(tmp_path, name="mine")
    return Notebook(tmp_path / "notebooks/mine.ipynb")


@pytest.fixture
def explorer(tmp_path, monkeypatch):
    def draw(ax, size, depth, law):
        ax.plot(size, depth, "o")
        return {"Settings": f"{size:g} {depth:g} {law}"}

    monkeypatch.delenv("HYDROLIB_HEADLESS", raising=False)
    controls = {
        "size": Slider("Size", 0.002, 0.002, 0.01, "mm", named=(0.002716,)),
        "depth": Slider("Depth", 1, 1, 4.1),
        "law": Choice("Law", "a", ("a", "b", "c"), named=("c",)),
        "width": Fixed("Width $w$", 0.03, "cm"),
    }
    return Explorer("Why?", lambda ax: ax.axis((0, 0.02, 0, 5)), draw, controls, tmp_path)


def test_each_card_has_a_question_and_a_picture_and_each_paper_its_summary(own):
    for name in COURSE:
        notebook = Notebook(ROOT / "notebooks" / f"{name}.ipynb")
        card = front_page.card(notebook, name, ROOT / "outputs" / name)
        _, question, *finding, picture = card.strip().split("\n\n")
        assert re.fullmatch(r"\*\*[^*]+\?\*\*", question)
        assert (ROOT / re.match(r'```{image} (.+)\n:alt: ".+"', picture)[1]).is_file()
        assert finding or name not in PAPERS


def test_a_card_takes_the_summary_or_else_the_first_finding(own, tmp_path):
    header = "finding,kind,ours,touches_conclusion,rows,says,weight"
    plain_text.write(
        tmp_path / "findings.csv", f"{header}\nkey,method,yes,yes,0,It is *circular*.,Much."
    )
    assert front_page.card(own, "Mine", tmp_path).endswith("\n\nIt is \\*circular\\*.\n")
    plain_text.write(tmp_path / "paper_summary.csv", "paper,summary\nSmith,The law for $f$ holds.")
    assert front_page.card(own, "Mine", tmp_path).endswith("\n\nThe law for <i>f</i> holds.\n")


def test_a_bare_notebook_gets_a_link_and_no_more(own, tmp_path):
    cells = ["**Note.** Is this **it?**", "**A later question?**"]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_markdown_cell, cells)))
    nbformat.write(notebook, own.path)
    plain_text.write(tmp_path / "figures.csv", "figure,basis\nfig01,unavailable\n")
    card = front_page.card(own, "<b>[1]", tmp_path)
    assert card == "## [\\<b\\>\\[1\\]](<notebooks/mine.ipynb>)\n"


def test_a_copy_of_a_notebook_keeps_its_key_and_no_order_betrays_the_answer(own, tmp_path):
    write_notebook(tmp_path, 'report = Report("03_siyam_optimum_transport")', name="mine")
    assert re.findall(r'value="(\w+)"', answer_forms.form(own, 1)) == ["fall", "rise", "stay"]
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
    plain_text.write(tmp_path / "exercises/mine.yaml", entry)
    with pytest.raises(UserError, match=f"exercises/mine.yaml cannot mark exercise 1: .*{cause}"):
        answer_forms.form(own, 1)


@pytest.mark.parametrize(
    ("answer", "tolerance"), [(4, 0), (4, 0.01), (4, 1), (-0.02, 0.3), (0, 0.01)]
)
def test_a_right_answer_is_one_that_python_calls_close(own, tmp_path, answer, tolerance):
    key, chance = Key("mine"), random.Random(1)
    entry = f"1: {{answer: {answer}, tolerance: {tolerance}}}"
    plain_text.write(tmp_path / "exercises/mine.yaml", entry)
    for given in [answer, 1, *(answer * chance.gauss(1, 2 * tolerance) for _ in range(100))]:
        assert key.check(1, given).correct == math.isclose(given, answer, rel_tol=tolerance)
    assert key.check(1, round(answer * (1 - tolerance), 6)).correct  # such as 3.96 for 4


def test_frames_are_the_live_views_with_at_most_one_control_off_its_marks(explorer, tmp_path):
    form = BeautifulSoup(explorer_frames.markup(explorer, tmp_path), "html.parser").form
    assert form.select_one(".hydrolib-fixed").text == "Held fixed: Width w = 3 cm."
    texts = [json.loads(row["data-control"])["texts"] for row in form.select(".hydrolib-stops")]
    frames = {}
    for frame in form("template"):
        stops = zip(texts, map(int, frame["data-stops"].split(",")), strict=True)
        frames[tuple(each[stop] for each, stop in stops)] = frame

    marks = [{"2", "2.716"}, {"1"}, {"a", "c"}]
    assert set(frames) == {
        settings
        for settings in itertools.product(*texts)
        if sum(text not in marked for text, marked in zip(settings, marks, strict=True)) <= 1
    }
    assert "0.002716 3 c" in frames["2.716", "3", "c"].decode_contents()

    explorer.controls["size"].value = 7
    explorer.controls["law"].value = "c"
    frame = frames["7", "1", "c"]
    saved = Image.open(tmp_path / Path(frame["data-picture"]).name)
    assert np.array_equal(saved, Image.open(io.BytesIO(explorer.image.value)))
    live = BeautifulSoup(explorer._numbers.value, "html.parser").div
    assert frame.decode_contents() == live.decode_contents()


@pytest.mark.parametrize(
    ("slider", "ends"),
    [
        (Slider("Start between stops", 0.0123, -0.05, 0.05, "%"), ("-5", "5")),
        (Slider("Start beyond the end", 3e7, 1e3, 2e6, log=True), ("1000", "3e+07")),
        (Slider("Log from zero", 0, 1e-6, 3e-3, "mm", log=True), ("0", "3")),
        (Slider("Named", 0.1, 0, 0.5, "°", named=(math.radians(12), 0.1)), ("0", "28.65")),
    ],
)
def test_a_sliders_stops_hold_its_ends_its_start_and_its_named_values(slider, ends):
    stops = explorer_frames._stops(slider)
    texts = list(stops)
    settings = list(stops.values())
    assert (texts[0], texts[-1]) == ends and 15 <= len(stops) <= 33
    assert {slider.value, *slider.named} <= set(settings)
    assert settings == sorted(set(settings))


def test_a_named_choice_must_be_an_option():
    with pytest.raises(InputError, match="Law names 'd', which is not one of its options"):
        explorer_frames._control(Choice("Law", "a", ("a", "b"), named=("d",)))


@pytest.mark.parametrize(
    ("row", "stacks"),
    [
        (["J", "0.0196", "m/m", "Eq 6: the gradient of clear water"], False),
        (["0.123456"] * 9, False),
        (["The friction factor of the worked example", "0.018", "It is rounded twice over."], True),
    ],
)
def test_only_a_table_whose_prose_needs_the_room_stacks(row, stacks):
    body = {"body": pd.DataFrame([row]).to_html(index=False)}
    sphinx_extension._finish_page(None, "", "", body, None)
    assert ("data-stacks" in body["body"]) == stacks
    assert ('data-label="2"' in body["body"]) == stacks


USERS_FILES = [
    "data/lab/day 1.xlsx",
    "data/mine.csv",
    "data/route.csv",
    "data/runs.csv",
    "data/original/mine/runs.csv",
    "exercises/mine.yaml",
    "exercises/gauges.csv",
    "grades.csv",
    "notebooks/beside.txt",
    "notebooks/sketch.pdf",
    "outputs/custom/mine/results.csv",
    "solutions/worked.csv",
    ".hidden/keys.json",
]
MINE = "notebooks/mine"


@pytest.mark.parametrize(
    ("page", "markup", "offered"),
    [
        (MINE, "<code>data/examples/friction.csv</code>", ["data/examples/friction.csv"]),
        (MINE, "<code>../data/lab/day 1.xlsx</code>", ["data/lab/day 1.xlsx"]),
        (MINE, "<code>day 1.xlsx</code> in <code>data/lab/</code>", ["data/lab/day 1.xlsx"]),
        (MINE, "Take data/mine.csv.", ["data/mine.csv"]),
        (MINE, "<code>mine.csv</code>", ["data/mine.csv"]),
        (MINE, "<code>beside.txt</code>", ["notebooks/beside.txt"]),
        (MINE, "<code>exercises/gauges.csv</code>", ["exercises/gauges.csv"]),
        (MINE, "<a href='sketch.pdf'>Sketch</a>", ["notebooks/sketch.pdf"]),
        (MINE, "<code>data/examples</code> <code>route.csv</code>", ["data/examples/route.csv"]),
        (MINE, "<pre>data/mine.csv data/examples/pump.csv</pre>", ["data/examples/pump.csv"]),
        (MINE, "<div class='cell_output'>From data/mine.csv</div>", []),
        (MINE, "<code>check data/mine.csv</code>, data/mine.csv.bak, data/absent.csv", []),
        (MINE, "<code>runs.csv</code> goes in <code>data/original/mine</code>", []),
        (MINE, "<code>exercises/mine.yaml</code> <a href='../exercises/mine.yaml'>Key</a>", []),
        (MINE, "<code>data/../solutions/worked.csv</code> <code>.hidden/keys.json</code>", []),
        (MINE, "<code>../../outside.csv</code> <a href='../../outside.csv'>Out</a>", []),
        ("solutions/mine", "<code>worked.csv</code>", ["solutions/worked.csv"]),
        ("docs/teaching", "<code>grades.csv</code> <code>runs.csv</code>", []),
        ("docs/tutorial", "<code>outputs/custom/mine/results.csv</code>", []),
        ("outputs/README", "Fitted to data/mine.csv", []),
        ("data/README", "<code>choe_table1.csv</code>", ["data/printed/choe_table1.csv"]),
    ],
)
def test_a_page_offers_the_files_that_it_names_and_no_others(
    tmp_path, monkeypatch, page, markup, offered
):
    workbook = tmp_path / "workbook"
    for name in [*USERS_FILES, "../outside.csv"]:
        plain_text.write(workbook / name, name)
    monkeypatch.chdir(workbook)
    body = BeautifulSoup(f"<section>{markup}</section>", "html.parser")
    words = body.text
    linker = named_files.Page(page)
    linker.link(body)
    assert list(linker.files) == [f"_files/{name}" for name in offered]
    links = [link["href"].replace("%20", " ") for link in body.select("a[download]")]
    assert links == [f"../_files/{name}" for name in offered]
    assert body.text == words


def test_the_scorecard_heads_each_notebook_with_its_title_and_keeps_its_anchor(own, tmp_path):
    title = nbformat.v4.new_markdown_cell("# Bends & the loss $K$")
    nbformat.write(nbformat.v4.new_notebook(cells=[title]), own.path)
    (tmp_path / "notebooks/damaged.ipynb").write_text("{")
    for name in ("mine", "damaged", "gone"):
        plain_text.write(tmp_path / f"outputs/{name}/results.csv", "result,value,unit")
    page = scorecard.page(tmp_path / "outputs")
    assert re.findall(r'<a id="(.+)"></a>\n\n## (.+)', page) == [
        ("damaged", "damaged"),
        ("gone", "gone"),
        ("mine", r"Bends \& the loss <i>K</i>"),
    ]


def test_the_app_shows_only_explorers_forms_and_their_questions(tmp_path):
    def code(source, *tags):
        return nbformat.v4.new_code_cell(source, metadata={"tags": list(tags)})

    prose = nbformat.v4.new_markdown_cell
    cells = [
        prose("# Pipes"),
        code("x = 1", "parameters"),
        prose("An argument.\n## Why?\nMove it."),
        code("report.explore()"),
        prose("## The report"),
        code("slow()", "not-in-app"),
        prose("## Your own line"),
        code("form()", "app"),
        code("later = 2"),
    ]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "mine.ipynb")
    title, _, *page = app_command.explorer_page(Notebook(tmp_path / "mine.ipynb"), {"x": "'\n"})[
        "cells"
    ]
    hidden = [cell for cell in page if "app-hidden" in cell.metadata.get("tags", ())]
    assert title.source == "# Pipes"
    assert [cell.source for cell in hidden] == ["x = 1", r'''x = "'\n"''']
    shown = [cell.source for cell in page if cell not in hidden]
    assert shown == ["## Why?\nMove it.", "report.explore()", "## Your own line", "form()"]


@pytest.mark.slow
def test_frames_are_not_drawn_again_for_an_edit_of_the_prose(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    code = """\
import os
from hydrobook.report import Report
Report("mine", parameters=globals())
with open("../runs.txt", "a") as log:
    print(os.environ["HYDROLIB_FORMATS"] or "frames", file=log)"""
    write_notebook(tmp_path, "size = 2  # [m] How big {1 to 3}", code, name="mine")
    path = tmp_path / "notebooks/mine.ipynb"
    for words in ("Before.", "After."):
        notebook = nbformat.read(path, 4)
        notebook.cells[2:] = [nbformat.v4.new_markdown_cell(words)]
        nbformat.write(notebook, path)
        assert site_command._run([Notebook(path)], tmp_path / "outputs", Limits(1)) == 0
    assert (tmp_path / "runs.txt").read_text().split() == ["png", "frames", "png"]
