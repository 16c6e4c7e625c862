"""The notebooks stay right when cells run in any order, among a student's own."""

import builtins
import random
import re

import pytest

from helpers import ROOT, cells, changed, parameters, quick_only
from student import at_work

EVERYDAY = "sand fit runs water friction data f m x y speeds answer min max len abs sum".split()  # noqa: SIM905
every_notebook = pytest.mark.parametrize("name", quick_only("03"))


@pytest.fixture
def student(name, tmp_path):
    with at_work(name, tmp_path / "first") as made:
        made.first = made.run_all()
        yield made


@every_notebook
def test_any_cell_can_be_run_again_in_any_order(student):
    numbers, work = student.numbers(), student.controls()
    before, order = work(), list(enumerate(student.cells))
    student.forget_upload()
    assert "Note:" not in "".join(student.first)
    for at, source in [*reversed(order), *random.Random(1).sample(order, len(order))]:
        assert student.run(source) == student.first[at], source
        items = [each for each in student.numbers().items() if "/" in each[0]]
        assert [file for file, content in items if content != numbers[file]] == [], source
    assert student.run_all() == student.first
    assert work() == before and student.controls()() == before


@every_notebook
def test_the_solutions_are_right_and_no_name_of_a_students_reaches_a_control(student, name):
    work = student.controls()
    before = work()
    student.forget_upload()
    variables = dict(student.shell.user_ns)
    text = (ROOT / "solutions" / f"{name}.md").read_text(encoding="utf-8")
    for code in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        assert student.run(code).startswith("Correct") == ("report.check" in code)
    rebound = {key for key, value in variables.items() if student.shell.user_ns[key] is not value}
    assert rebound and all(key.startswith(("exercise_", "_")) for key in rebound)

    table = "".join(cell["source"] for cell in cells(name) if "| Symbol |" in cell["source"])
    symbols = re.findall(r"[A-Za-z]\w*", " ".join(re.findall(r"\$(.*?)\$", table)))
    own = [key for key in student.shell.user_ns if key[0] != "_" and key not in ("In", "Out")]
    own = [key for key in own if not hasattr(builtins, key)]
    student.run(" = ".join([*parameters(name), "0.3"]))
    assert work() == before
    student.run(" = ".join([*symbols, *EVERYDAY, *own, "0.3"]))
    assert work() == before


@every_notebook
def test_a_changed_parameter_is_named_until_run_all_gives_a_fresh_kernels_results(name, tmp_path):
    values = changed(name)
    typed = "\n".join(f"{key} = {value!r}" for key, value in values.items())
    with at_work(name, tmp_path / "fresh") as fresh:
        expected = fresh.run_all(typed), fresh.numbers(), fresh.controls()()
        fresh.forget_upload()
    with at_work(name, tmp_path / "used") as student:
        student.run_all()
        student.run(typed)
        for item in ("report.figure(", "report.results(", "report.explore("):
            text = student.run(student.cell(item))
            assert re.search(r"Note: .* changed.*run from the top", text), item
            assert any(key in text.split(" changed")[0] for key in values)
        student.run(student.cell("Report("))
        results = student.cell("report.results(")
        shown = student.run(results)  # a cell that uses only parameters is right as it is
        assert "Run All" in shown or shown == expected[0][student.cells.index(results)]
        assert (student.run_all(typed), student.numbers(), student.controls()()) == expected


@pytest.mark.parametrize("name", ["03"])
class TestSiyam:
    def ratio(self, student):
        explorer = next(iter(student.report.explorers.values()))
        explorer.reset()
        return explorer.readout["$V_c/V_L$"]

    @pytest.mark.parametrize(
        "typed", ["diameter = 0.3", "viscosity = 1e-3", "loss = 3.2", "law['k'] = 30"]
    )
    def test_an_explorers_cell_that_is_run_again_does_not_mix(self, student, typed):
        true = 4.33 * (9.81 * 0.5 * 1.65 / 2.72**0.5) ** 0.5 * 0.05 ** (1 / 3) / 5.19  # Eq 18
        student.run(typed)
        assert self.ratio(student) == pytest.approx(true, rel=2e-3)
        text = student.run(student.cell("def loss_curve"))
        assert text.startswith(f"Note: {re.match('[a-z]+', typed)[0]} has changed")
        assert self.ratio(student) == pytest.approx(true, rel=2e-3)

    def test_an_edited_function_reaches_an_explorer_that_is_made_again(self, student):
        before = self.ratio(student)
        student.run(student.cell("def limit_velocity").replace("return ", "return 2 * "))
        assert "Note" not in student.run(student.cell("def loss_curve"))
        assert self.ratio(student) == pytest.approx(before / 2)

    def test_the_note_is_for_another_value_only(self, student):
        table = student.cell('"coefficient_sets")')
        for typed, noted in [("= 20", False), ("= np.ones(3)", True), ("= 20.0", False)]:
            student.run(f"temperature {typed}")
            assert ("temperature has changed" in student.run(table)) == noted

    def test_a_function_that_cannot_be_copied_still_draws(self, student):
        student.run("numbers = (n for n in range(99))")
        shown = student.run("report.explore('Q?', print, lambda ax: {'n': next(numbers)})")
        assert "Q? n: 0" in shown

    @pytest.mark.parametrize(
        ("typed", "sentence"),
        [
            ("diameter = 500", "give metres, not mm"),
            ("data_file = 'no such.csv'", "no such.csv"),
            ("data_file = 'data/examples/sieve.csv'", "velocity"),
        ],
    )
    def test_a_refusal_is_one_sentence(self, student, typed, sentence):
        attempts = map(student.attempt, [student.cells[0], typed, *student.cells[1:]])
        error, text = next(each for each in attempts if each[0])
        assert sentence in text and text == f"{type(error).__name__}: {error}"

    @pytest.mark.parametrize(
        "typed",
        ["float('x')", "raise ValueError(1)", "report.results(a=1)", "report.results(a=())"],
    )
    def test_a_bug_keeps_its_traceback(self, student, typed):
        error, text = student.attempt(typed)
        assert error and "Traceback" in text
