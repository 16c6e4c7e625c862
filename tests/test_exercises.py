"""Every worked solution runs and is accepted; wrong answers are refused."""

import re
from types import SimpleNamespace

import pytest
import yaml

from helpers import NOTEBOOKS, ROOT, cells
from hydrobook._cells._exercises import Key


def worked_answers(name):
    text = (ROOT / "solutions" / f"{name}.md").read_text(encoding="utf-8")
    answers = dict.fromkeys(map(int, re.findall(r"^## Exercise (\d+)", text, re.MULTILINE)))
    variables = {"report": SimpleNamespace(check=answers.__setitem__)}
    for code in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        exec(code, variables)
    return answers


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_solutions_and_wrong_answers(name):
    source = "\n".join(cell["source"] for cell in cells(name))
    answers, key = worked_answers(name), Key(name)
    entries = yaml.safe_load((ROOT / "exercises" / f"{name}.yaml").read_text(encoding="utf-8"))
    assert len(answers) >= 4 and list(answers) == list(
        map(int, re.findall(r"^\*\*(\d+)\. ", source, re.MULTILINE))
    )
    assert list(entries) == list(map(int, re.findall(r"report\.check\((\d+), exercise_\1", source)))
    for number, entry in entries.items():
        answer = answers[number]
        assert key.check(number, answer).correct
        assert key.check(number, None).correct is None
        assert key.hint(number).message.startswith("Hint 1")
        if "choices" in entry:
            wrong = [*(set(entry["choices"]) - {answer}), 1]
        else:
            wrong = [
                *entry.get("slips", ()),
                answer * 1.1,
                answer * 0.9,
                -answer,
                0,
                float("nan"),
                True,
                str(answer),
                [answer, answer],
            ]
            assert "mm" in key.check(number, answer * 1000).message
            assert "percent" in key.check(number, answer / 100).message
            if "fanning" in entry:
                assert "Fanning" in key.check(number, answer * entry["fanning"]).message
            for slip, message in entry.get("slips", {}).items():
                assert message in key.check(number, float(slip)).message
        assert [each for each in wrong if key.check(number, each).correct is not False] == []


def test_each_miss_brings_the_next_hint():
    key = Key("00_start_here")
    assert [key.check(3, 1.0).message[9:20] for _ in range(3)] == [
        "Hint 1 of 2",
        "Hint 2 of 2",
        "Hint 2 of 2",
    ]
    with pytest.raises(ValueError, match="no answer for exercise 9"):
        key.check(9, 1)
