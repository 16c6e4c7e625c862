"""Cells that say more than a number: '25 mm', '1 1/2', '1+250', '1:23.5', 'No. 4'.

Each is rewritten only if all of it is understood. What is left is refused as no number.
"""

import re
from dataclasses import replace

from hydrobook.measurements._1_cells._grid import Stored
from hydrobook.measurements._1_cells._numbers import Numerals, is_missing, is_number
from hydrobook.measurements._terms import _headers, _sieves, _units
from hydrobook.measurements._terms._headers import Heading
from hydrobook.measurements._terms._kinds import Kind
from hydrobook.measurements._terms._vocabulary import MERCURY

_WITH_UNIT = re.compile(
    rf"(?:{_units.FRACTION}|[-+]?[\d.,]+(?:[eE][-+]?\d+|-(?= ))?)"
    r"""(?: |(?!\d))([(\[]?(?:[^\W\d_]|[°"]|''|1/)(?:.{,20}[^\W_])?[)\].]?)"""
)
_NO_SIEVE = "is not a sieve; write its number in ASTM E11, as in No. 4, or its size with a unit"


def figures(heading: Heading, cells: list[str], kind: Kind) -> tuple[Heading, list[str], str]:
    """The heading with the cells' unit, the cells as bare numbers, and why one may not be."""
    if kind.name == "sieve" and heading.name in ("grain_diameter", "sieve_number"):
        return _openings(heading, cells, kind)
    if _units.STOPWATCH.match(heading.unit):
        return heading, list(map(_seconds, cells)), "is not mm:ss; correct it, or the unit"
    if heading.name == "distance":
        cells = _chainages(cells, heading.unit.lower() == "km")
    return *_without_unit(heading, cells, kind), ""


def _without_unit(heading: Heading, cells: list[str], kind: Kind) -> tuple[Heading, list[str]]:
    match = _WITH_UNIT.fullmatch(_units.normalise(cells[0][:100]))
    if match and _units.is_dimensional(heading.quantity.unit):
        unit, texts = match[1], [_units.normalise(cell) for cell in cells]
        moved = _headers.add_unit(heading, unit, kind.reads)
        own = _units.conversion(_headers.bare_unit(unit), moved.quantity.unit)
        everywhere = all(x.endswith(unit) or x == "0" or is_missing(x) for x in texts)
        hides_gauge = MERCURY.search(unit) and not MERCURY.search(heading.text + heading.unit)
        if own and own == moved.conversion and (heading.unit or everywhere) and not hides_gauge:
            ending = re.compile(rf"(?:(?<=[\d.,]) ?|(?<=\d-) ){re.escape(unit)}$")
            pairs = zip(cells, texts, strict=True)
            heading = moved
            cells = [x if type(x) is Stored else ending.sub("", y) for x, y in pairs]
    if heading.conversion == _units.INCH:
        sizes = [_units.fraction(_units.normalise(cell[:100])) for cell in cells]
        cells = [Stored(size) if size else cell for cell, size in zip(cells, sizes, strict=True)]
    return heading, cells


def _openings(heading: Heading, cells: list[str], kind: Kind) -> tuple[Heading, list[str], str]:
    """A sieve's size or its label. The pan has no opening."""
    under = [cell.lstrip().startswith("<") for cell in cells]
    cells = [cell.lstrip()[1:] if y else cell for cell, y in zip(cells, under, strict=True)]
    cells = ["0" if _sieves.PAN.fullmatch(cell) else cell for cell in cells]
    cells[-1] = "0" if is_missing(cells[-1]) else cells[-1]
    found, sizes, why = *_without_unit(heading, cells, kind), ""
    numbered = heading.name == "sieve_number"
    may_be_labels = not heading.unit or heading.conversion == _units.INCH
    is_plain = found.conversion and all(is_number(x) or is_missing(x) for x in sizes)
    is_plain = is_plain and (bool(heading.unit) or not any("/" in cell for cell in cells))
    if numbered or (may_be_labels and not is_plain and any(map(_sieves.is_label, cells))):
        bare = "#" if numbered else heading.unit
        metres = [0 if cell == "0" else _sieves.opening(cell, bare) for cell in cells]
        sizes, why = [Stored(x) if x >= 0 else "?" for x in metres], _NO_SIEVE
        rank = heading.rank if heading.declared or numbered else _headers.GUESSED
        found = replace(heading, unit="m", conversion=_units.Conversion(), rank=rank)
    # '<0.5' is the pan only below the finest sieve, if that is 0.5.
    values = Numerals(sizes).roughly()
    finest = min((x for x, y in zip(values, under, strict=True) if x > 0 and not y), default=0)
    for index in (i for i, is_under in enumerate(under) if is_under):
        sizes[index] = "0" if values[index] == finest else "?"
    return found, sizes, why


def _chainages(cells: list[str], in_km: bool) -> list[str]:
    """1+250 is 1250 m and 12+50 is 1250 ft, so the digits after the plus must be as many."""
    parts = [re.search(r"(?<=\d)\+(\d+)", cell) for cell in cells if "+" in cell]
    widths = {len(part[1]) for part in parts if part}
    if widths != {3} and (in_km or widths != {2}):
        return cells
    return [re.sub(r"(?<=\d)\+", "." * in_km, x, count=1) if "+" in x else x for x in cells]


def _seconds(cell: str) -> str:
    """
    >>> _seconds("1:23,5"), _seconds("1.23")
    ('83.5', '?')
    """
    if match := re.fullmatch(r"(\d{1,3}):([0-5]\d(?:[.,]\d+)?)", cell.strip()):
        return Stored(60 * int(match[1]) + float(match[2].replace(",", ".")))
    return cell if is_missing(cell) else "?"
