"""Constants as people write them outside a table: 'D = 3 +/- 0.05 mm', or in cells side by side."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from hydrobook.measurements._1_cells import _numbers
from hydrobook.measurements._1_cells._grid import Cells, Row, Stored, at, filled
from hydrobook.measurements._1_cells._marks import is_comment
from hydrobook.measurements._terms import _headers, _units
from hydrobook.measurements._terms._headers import Known

_NUMBER = (
    rf"{_units.FRACTION}|[-+]?[.,]?\d(?:[\d.,]|'(?=\d)| (?=\d{{3}}\b))*"
    r"(?:[eE][-+]?\d+| ?[x×*·] ?10\^[-+]?\d+|-(?!\w))?"
)
_DATE_OR_TIME = re.compile(r"\d+(?::\d|([/-])\d+\1)")
PLUS_MINUS = r"(?:±|\+/?-)"
_AMOUNT = re.compile(
    rf"\(?(?P<value>{_NUMBER})? ?(?P<unit>[^±+]*?) ?"
    rf"(?:{PLUS_MINUS} ?(?P<spread>{_NUMBER})\)? ?(?P<spread_unit>.*))?"
)
_STATEMENT = re.compile(r"(.+?) ?[=:] ?(.+)|(.+?) ([-+]?\d.*[^\d\s].*|[\d.,]+)")
_BETWEEN = re.compile(r";|,(?!\d)|\. |(?::| -| \()(?=[^=\d()]+=)")
_SPACED = re.compile(r"(?<=\S)(?<![=:]) (?=[^\s(\[]+ ?=)")  # as in 'D=3mm L=2m'
_SECTION = re.compile(r"(?i)[#\s]*\w+(?: conditions| properties| data)?:?")  # as 'Room conditions'
_WORDS = ("fluid", "gauge_fluid")  # their value may be a name
_LONGEST = 300


@dataclass(frozen=True)
class Constant:
    label: str
    value: str  # empty if only an uncertainty is stated
    unit: str = ""
    spread: str = ""
    spread_unit: str = ""
    row: int | None = None  # None if the user stated it
    column: int = 0
    distance: int = 0  # 0 for a table's own, 1 for another's in its sheet, 2 for another sheet's
    doubt: str = ""
    context: str = ""  # its section's title, and the words around it up to the next numbers


def stated(label: str, text: str) -> Constant:
    """
    >>> constant = stated("D", "3 +/- 0.05 mm")
    >>> constant.value, constant.unit, constant.spread, constant.spread_unit
    ('3', '', '0.05', 'mm')
    """
    if isinstance(text, Stored):
        return Constant(label, text)
    text = _units.normalise(text[:_LONGEST])
    match = _AMOUNT.fullmatch(text)
    if not match or not (match["value"] or (match["spread"] and not match["unit"])):
        return Constant(label, text)
    parts = {name: part.rstrip(".,") for name, part in match.groupdict("").items()}
    unit = parts["unit"]
    unit = unit.rstrip(")") if "(" not in unit else re.sub(r"(?<=\S) \(.*\)$", "", unit)
    if re.fullmatch(r"[^-\w%‰°\"']+", unit):  # a stray sign, which makes it no number
        return Constant(label, text)
    return Constant(label, parts["value"], unit, parts["spread"], parts["spread_unit"])


def find(rows: list[Row], separator: str, known: Known) -> list[Constant]:
    """The constants in rows that are not a table's."""
    found, section, last = [], "", 0
    for number, cells in rows:
        if separator == " " or (separator == "," and is_comment(cells) and "=" in cells[0]):
            cells = (separator.join(cells),)
        line = " ".join(filled(cells))
        section = line if _SECTION.fullmatch(line) else section * (number == last + 1)
        last = number
        found += [
            replace(constant, row=number, context=f"{section}; {_context(constant, cells)}")
            for constant in (*_in_text(cells, known), *_in_cells(cells))
            if (heading := known(constant.label))
            and (heading.name in _WORDS or _numbers.starts_as_number(constant.value))
            and not _DATE_OR_TIME.match(constant.value + constant.unit)
        ]
    return found


def _context(constant: Constant, cells: Cells) -> str:
    text = _units.normalise(" ".join(cells[max(constant.column - 1, 0) :])[:_LONGEST])
    label, value = (re.escape(_units.normalise(x)) for x in (constant.label, constant.value))
    match = re.search(rf"\D*{label}\D*{value}(?:\D*$)?", text)
    return match[0] if match else ""


def _in_text(cells: Cells, known: Known) -> Iterator[Constant]:
    for column, cell in enumerate(cells):
        text = _units.normalise(cell[:_LONGEST]).lstrip("# ")
        parts = _BETWEEN.split(text)
        for part in (y for x in parts for y in (_SPACED.split(x) if x.count("=") > 1 else [x])):
            if match := _STATEMENT.fullmatch(part.strip()):
                label, value = filter(None, match.groups())
                constant = replace(stated(label, value), column=column)
                if match[1] or (constant.unit and known(f"{label} [{constant.unit}]")):
                    yield _doubted(constant, "" if constant.unit else at(cells, column + 1))


def _in_cells(cells: Cells) -> Iterator[Constant]:
    """A label, perhaps a symbol or a unit, the value, perhaps an uncertainty, perhaps a unit."""
    labels: list[tuple[int, str]] = []
    taken = -1
    for column, cell in enumerate(cells):
        if column <= taken or cell.strip() in ("", "=", ":"):
            continue
        if not _numbers.starts_as_number(cell) or re.match(r"\s*1/\D", cell):
            if labels:
                yield Constant(labels[-1][1], cell.strip(), column=labels[-1][0])
            labels.append((column, cell.strip()))
            continue
        taken = column
        if re.fullmatch(PLUS_MINUS, at(cells, taken + 1)):
            cell, taken = f"{cell} ± {at(cells, taken + 2)}", taken + 2
        elif re.match(PLUS_MINUS, at(cells, taken + 1)):
            cell, taken = f"{cell} {at(cells, taken + 1)}", taken + 1
        if labels:
            (start, label), unit = labels[-1], _headers.bare_unit(at(cells, taken + 1))
            if _units.is_unit(unit) and not _numbers.is_number(unit):
                taken += 1
            else:
                unit = ""
            between = _headers.bare_unit(label)
            follows_name = len(labels) > 1 and labels[-2][0] == start - 1
            if follows_name and (len(label) <= 3 or _units.is_unit(between)):
                start, label = labels[-2]
                unit = unit or between * _units.is_unit(between)
            constant = stated(label, cell)
            constant = replace(constant, unit=constant.unit or unit, column=start)
            yield _doubted(constant, "" if taken > column else at(cells, column + 1))
        labels = []


def _doubted(constant: Constant, following: str) -> Constant:
    if _numbers.starts_as_number(following):
        return replace(constant, doubt="is followed by another number")
    return constant
