"""Lay exercises out as a notebook in nbgrader's format. nbgrader does all the marking."""

import re
from typing import Any

import nbformat
from nbformat import v4

from hydrobook._command import _install
from hydrobook._command._assignment_read import Exercise
from hydrobook._command._catalog import Notebook

_CHOICE_POINTS, _NUMBER_POINTS, _OPEN_POINTS = 1, 3, 3

_INTRODUCTION = """\
# Homework: {title}

The equations, figures and explorers that these questions mention are in the course notebook
`{name}`. Its practice exercises may have other numbers, so work from the ones here.

Write in place of `YOUR CODE HERE` and `YOUR ANSWER HERE`, and delete each line that raises
`NotImplementedError`. The cell below an answer checks only its form; the value is marked after you
hand in. Before you do, restart the kernel and run all cells."""


def source_notebook(
    notebook: Notebook, exercises: list[Exercise], seed: int, install: str | None = None
) -> str:
    """The lecturer's copy, as JSON. Answers and the seed stand only where nbgrader cuts."""
    introduction = _INTRODUCTION.format(title=notebook.title, name=notebook.name)
    cells = [
        _cell("markdown", "introduction", introduction),
        _cell("code", "imports", _imports(notebook)),
    ]
    if install:
        cells.insert(0, _cell("code", "install", _install.cell(install)["source"]))
    for exercise in exercises:
        cells.append(_cell("markdown", f"question_{exercise.number}", exercise.question))
        cells += _tested(exercise, seed) if exercise.entry else [_open(exercise)]
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    return nbformat.writes(v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})) + "\n"


def _imports(notebook: Notebook) -> str:
    """The subject modules of the course notebook. Those of the solutions would be a hint."""
    code = "\n".join(
        cell["source"] for cell in notebook.document["cells"] if cell["cell_type"] == "code"
    )
    lines = re.findall(r"^from hydrolib import (?:\([^)]*\)|.*)", code, re.MULTILINE)
    return "\n".join(["import numpy as np", "", *dict.fromkeys(lines)]).strip()


def _tested(exercise: Exercise, seed: int) -> list[Any]:
    name = f"answer_{exercise.number}"  # so that a blank cannot inherit the answer before it
    if exercise.choices:
        points, form = _CHOICE_POINTS, f"one of {', '.join(map(repr, exercise.choices))}"
        given = f"str({name}).strip().lower()"
        visible = f"assert {given} in {exercise.choices}, 'Give one of the choices.'"
        hidden = f"assert {given} == {str(exercise.answer).lower()!r}"
    else:
        points, form = _NUMBER_POINTS, f"one number, right to {100 * exercise.tolerance:g} %"
        given = f"float(numpy.asarray({name}).item())"
        visible = f"import math, numpy\nassert math.isfinite({given}), 'Give a number.'"
        hidden = f"assert math.isclose({given}, {exercise.answer}, rel_tol={exercise.tolerance})"
    worked = exercise.code or f"answer = {exercise.answer!r}"
    solution = [
        f"# Set {name} to {form}. Marks: {points}",
        "### BEGIN SOLUTION",
        f"# Seed {seed}",
        worked,
        f"{name} = answer",
        "### END SOLUTION",
    ]
    test = [visible, "### BEGIN HIDDEN TESTS", hidden, "### END HIDDEN TESTS"]
    return [
        _cell("code", name, "\n".join(solution), solution=True),
        _cell("code", f"test_{exercise.number}", "\n".join(test), points=points),
    ]


def _open(exercise: Exercise) -> Any:
    """nbgrader replaces the whole of this cell, and leaves its marks to the lecturer."""
    model = exercise.solution or "There is no model answer."
    return _cell("markdown", f"answer_{exercise.number}", model, solution=True, points=_OPEN_POINTS)


def _cell(kind: str, name: str, source: str, *, solution: bool = False, points: int = 0) -> Any:
    role = {
        "schema_version": 3,
        "grade_id": name,
        "grade": bool(points),
        "solution": solution,
        "locked": not solution,
        "task": False,
        **({"points": points} if points else {}),
    }
    new = v4.new_code_cell if kind == "code" else v4.new_markdown_cell
    return new(source, id=name, metadata={"nbgrader": role})
