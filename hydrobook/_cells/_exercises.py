"""Mark an answer against a notebook's key in ``exercises/``."""

import numbers
from dataclasses import dataclass
from typing import Any

import yaml

from hydrolib import _paths
from hydrolib.contract import InputError

_THOUSAND = "Out by a factor of 1000: check mm against m, and other unit prefixes."
_PERCENT = "Out by a factor of 100: check percent against fraction, and cm against m."
_FANNING = "That is what Fanning's factor gives. The workbook uses Darcy's, four times as large."


@dataclass(frozen=True, repr=False)
class Feedback:
    """What a student is told. `correct` is None until the exercise is answered."""

    correct: bool | None
    message: str

    def __repr__(self) -> str:
        return self.message


class Key:
    """The answers, hints and known slips of one notebook's exercises."""

    def __init__(self, notebook: str) -> None:
        self._file = f"exercises/{notebook}.yaml"
        self._hints_given: dict[int, int] = {}

    def check(self, number: int, answer: object) -> Feedback:
        exercise = self._exercise(number)
        if answer is None or answer is ...:
            return Feedback(None, f"Not answered yet. For a hint, run report.hint({number}).")
        if "choices" in exercise:
            return _check_choice(exercise, answer)
        answer = answer.item() if getattr(answer, "size", 0) == 1 else answer  # type: ignore[attr-defined]
        if isinstance(answer, bool) or not isinstance(answer, numbers.Real):
            return Feedback(False, "Give one number, without quotes or a unit.")
        for low, high, reply in _ranges(exercise):
            if low <= float(answer) <= high:
                return reply
        return Feedback(False, f"Not yet. {self.hint(number).message}")

    def hint(self, number: int) -> Feedback:
        hints = self._exercise(number).get("hints") or ["Read the section above once more."]
        given = self._hints_given[number] = min(self._hints_given.get(number, 0) + 1, len(hints))
        return Feedback(None, f"Hint {given} of {len(hints)}: {hints[given - 1]}")

    def entries(self) -> dict[int, dict[str, Any]]:
        """The exercises that have an answer, by number."""
        path = _paths.find(self._file)
        try:
            key = yaml.load(
                path.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader)
            )
        except (OSError, ValueError, yaml.YAMLError) as error:
            raise InputError(f"{self._file} cannot be read: {error}") from None
        found = key.items() if isinstance(key, dict) else ()
        return {
            number: each for number, each in found if isinstance(each, dict) and "answer" in each
        }

    def _exercise(self, number: int) -> dict[str, Any]:
        entries = self.entries()
        if number not in entries:
            raise InputError(f"{self._file} has no answer for exercise {number!r}")
        return entries[number]


def tolerance_of(exercise: dict[str, Any]) -> float:
    """The relative error that a right answer may have."""
    return float(exercise.get("tolerance", 0.01))


def _ranges(exercise: dict[str, Any]) -> list[tuple[float, float, Feedback]]:
    """The range of the answer and then of each slip, with its reply. The first match counts."""
    expected, tolerance = float(exercise["answer"]), tolerance_of(exercise)
    slips = {expected * factor: _THOUSAND for factor in (1e3, 1e-3)}
    slips |= {expected * factor: _PERCENT for factor in (1e2, 1e-2)}
    slips[-expected] = "The size is right; check the sign."
    if "fanning" in exercise:
        slips[expected * float(exercise["fanning"])] = _FANNING
    right = Feedback(True, f"Correct. {exercise.get('why', '')}".strip())
    return [(*_around(expected, tolerance), right)] + [
        (*_around(float(value), max(tolerance, 0.02)), Feedback(False, f"Not yet. {message}"))
        for value, message in (*exercise.get("slips", {}).items(), *slips.items())
    ]


def _around(value: float, tolerance: float) -> tuple[float, float]:
    """What is within `tolerance` of `value`, relative to the larger, and despite round-off."""
    share = 1 - tolerance - 1e-12
    ends = value * share, value / max(share, 1e-12)
    return min(ends), max(ends)


def _check_choice(exercise: dict[str, Any], answer: object) -> Feedback:
    replies = {str(choice).lower(): reply for choice, reply in exercise["choices"].items()}
    choice = str(answer).strip().lower()
    if choice not in replies:
        return Feedback(False, f"Answer with one of: {', '.join(map(repr, sorted(replies)))}.")
    correct = choice == str(exercise["answer"]).lower()
    return Feedback(correct, f"{'Correct' if correct else 'Not yet'}. {replies[choice]}")
