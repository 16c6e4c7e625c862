"""Judge a printed number against a computed one."""

import math
import operator
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

from hydrobook._cells import _text, _typeset
from hydrobook._cells._notes import Notes
from hydrolib import _paths
from hydrolib.contract import InputError

VERDICTS = ("reproduced", "differs", "not_testable")
_BOUNDS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}


@dataclass(frozen=True)
class Claim:
    """A row of ``claims.csv``."""

    claim: _typeset.Text
    where: str
    printed: str
    computed: float | None
    tolerance: float | None
    verdict: str
    note: _typeset.Text


class Ledger:
    """A notebook's claims, kept in the order of its notes whichever cell ran first."""

    def __init__(self, notes: Notes, path: Path) -> None:
        self._notes, self._path = notes, path
        self._claims: dict[str, list[Claim]] = {}
        self._shown: set[str] = set()

    def go_on_from(self, earlier: "Ledger") -> None:
        """Keep its verdicts on noted claims. A claim that is made in code may since be reworded."""
        noted = self._notes.get("claims")
        self._claims = {key: each for key, each in earlier._claims.items() if key in noted}
        self._shown = earlier._shown

    def enter(self, key: str, claims: Iterable[Claim]) -> None:
        self._claims[key] = list(claims)
        in_order = [*self._notes.get("claims"), *self._claims]
        self._claims = {key: self._claims[key] for key in in_order if key in self._claims}
        rows = [vars(each) for group in self._claims.values() for each in group]
        _text.write_csv(self._path, rows[0], (row.values() for row in rows))

    def to_show(self, keys: Sequence[str]) -> list[Claim]:
        """Those with these keys, or else all not yet shown. The untestable need no cell."""
        noted = self._notes.get("claims")
        if self._claims and not self._claims.keys() & noted:
            noted = {}  # a notebook that makes all its claims in code, under the same name as ours
        for key in keys or noted:
            if key not in self._claims:
                if "not_testable" not in self._notes.entry("claims", key):
                    raise InputError(f"no cell has called report.judge({key!r}, ...)")
                self.enter(key, from_notes(self._notes, key, None, {}))
        self._shown.update(keys)
        rest = [key for key in self._claims if key not in self._shown]
        return [each for key in keys or rest for each in self._claims[key]]

    def counts(self) -> str:
        counts = Counter(each.verdict for group in self._claims.values() for each in group)
        return ", ".join(f"{verdict}: {counts[verdict]}" for verdict in VERDICTS)


def from_notes(notes: Notes, key: str, computed: Any, values: Mapping[str, Any]) -> Iterator[Claim]:
    """Judge an entry of the notes: one claim, or one for each of its cases."""
    entry = notes.entry("claims", key, "claim", "where", "printed")
    cases = _cases(entry)
    if "cases" not in entry or computed is None:
        computed = [computed] * len(cases)
    elif len(computed := list(computed)) != len(cases):
        raise InputError(f"claim {key!r} has {len(cases)} cases, but {len(computed)} values came")
    for index, (case, value) in enumerate(zip(cases, computed, strict=True)):
        mine = {name: _of_case(given, index) for name, given in values.items()}
        mine["case"] = notes.text(case.get("case", ""), mine)
        claim, reason = (notes.text(case.get(name, ""), mine) for name in ("claim", "reason"))
        note = notes.text(case.get("not_testable") or case.get("note", ""), mine)
        tolerance = (_allowance(case), reason) if "tolerance" in case else None
        value = None if "not_testable" in case else value
        yield judge(claim, case["where"], case["printed"], value, tolerance, note)


def _cases(entry: Mapping[str, Any]) -> list[dict[str, Any]]:
    """A case is a name, or a mapping with `case` and whatever it has of its own."""
    listed = [
        each if isinstance(each, dict) else {"case": each} for each in entry.get("cases", [""])
    ]
    printed = entry["printed"]
    if isinstance(printed, dict):  # a column of a table in data/printed, from a given row on
        rows = _text.read_csv(_paths.find(f"data/printed/{printed['table']}.csv"))
        start = int(printed.get("from_row", 1)) - 1
        printed = [row[printed["column"]] for row in rows[start : start + len(listed)]]
    printed = [printed] * len(listed) if isinstance(printed, str) else printed
    if len(printed) != len(listed):
        raise InputError(f"{entry['claim']}: give one printed value for each case")
    return [
        {**entry, "printed": value, **case} for case, value in zip(listed, printed, strict=True)
    ]


def _of_case(given: Any, index: int) -> Any:
    return list(given)[index] if hasattr(given, "__len__") and not isinstance(given, str) else given


def _allowance(case: Mapping[str, str]) -> float:
    size = case["tolerance"]
    if size.endswith("%"):
        return float(size[:-1]) / 100 * abs(float(case["printed"]))
    return float(size)


def judge(
    claim: _typeset.Text,
    where: str,
    printed: str,
    computed: float | None,
    tolerance: tuple[float, _typeset.Text] | None,
    note: _typeset.Text,
) -> Claim:
    if not isinstance(printed, str):
        raise InputError(f"{claim}: give the printed value as text, so that its digits are known")
    if computed is None:
        if not note:
            raise InputError(f"{claim}: a claim that cannot be tested needs a note that says why")
        return Claim(claim, where, printed, None, None, "not_testable", note)
    if not math.isfinite(computed):
        raise InputError(f"{claim}: the computed value is {computed}")
    *bound, digits = re.split(r"(?<=[<>=])(?!=)", printed.strip(), maxsplit=1)
    try:
        value = Decimal(digits)
        allowed = 0.0 if bound else 0.5 * 10.0 ** int(value.as_tuple().exponent)
        holds = _BOUNDS[bound[0]] if bound else None
    except (InvalidOperation, KeyError, ValueError):
        raise InputError(
            f"{claim}: {printed!r} is neither a number nor a bound like '<= 10'"
        ) from None
    if tolerance is not None:
        allowed, reason = tolerance
        if bound or not reason or not allowed >= 0:
            raise InputError(
                f"{claim}: a tolerance needs a plain printed number, a size and a reason"
            )
        note = _typeset.joined(note, "Tolerance:", reason + ".")
    if holds:
        agrees = holds(computed, float(value))
    else:
        agrees = abs(computed - float(value)) <= allowed * (1 + 1e-9)  # a tie is not a difference
    verdict = "reproduced" if agrees else "differs"
    return Claim(claim, where, printed, float(computed), allowed, verdict, note)
