"""The steps from a file to a table, in order."""

import contextlib
import difflib
import re
from dataclasses import replace

import numpy as np
import pandas as pd

from hydrolib.measurements import (
    _body,
    _columns,
    _grid,
    _headers,
    _kinds,
    _layout,
    _source,
    _units,
    _xlsx,
)
from hydrolib.measurements._columns import Column, Columns
from hydrolib.measurements._headers import Heading
from hydrolib.measurements._kinds import Kind
from hydrolib.measurements._layout import Layout
from hydrolib.measurements._numbers import BLANKS, MARKS, Numerals
from hydrolib.measurements._report import Report, listing, quote

_CELL_UNIT = re.compile(r"[-+−]?[\d.,]+(?:[eE][-+]?\d+)?(?:\s+|(?=[^\d.,eE]))(\S.{,20})")


def read(
    source: _source.Source,
    kind: str | tuple[str, ...],
    report: Report,
    *,
    decimal: str | None,
    encoding: str | None,
    sheet: str | int | None,
) -> pd.DataFrame:
    kinds = _known_kinds(kind, report)
    data = _source.load(source, report)
    with contextlib.ExitStack() as stack:
        if _xlsx.is_workbook(data):
            grids = stack.enter_context(_xlsx.sheets(data, report))
        else:
            grids = _grid.text_grids(_source.decode(data, encoding, report), report)
        layout = _layout.find(grids, kinds, sheet, report)
        body = _body.collect(layout, report)
    found = _found_columns(layout, body, report)
    columns = Columns(
        found,
        header_row=layout.header[0],
        row_numbers=body.numbers,
        stated_mark=_stated_mark(decimal or layout.settings().get("decimal"), report),
        default_mark="." if layout.grid.separator == "," else None,
        report=report,
    )
    with np.errstate(all="ignore"):  # results beyond the range of floats are refused by row
        built = layout.kind.build(columns)
    _columns.note_ignored(layout.header[1], layout.below, found, report)
    table = pd.DataFrame({name: values for name, values in built.items() if values is not None})
    table.attrs = {
        "kind": layout.kind.name,
        "name": report.name,
        "notes": report.notes,
        "invented": layout.says_invented(),
    }
    return table


def _known_kinds(kind: str | tuple[str, ...], report: Report) -> list[Kind]:
    asked = kind if isinstance(kind, tuple | list) and kind else [kind]
    names = [str(name).strip().lower() for name in asked]
    known = list(_kinds.BY_NAME)
    for name in names:
        if name not in known:
            near = difflib.get_close_matches(name, known, n=1)
            guess = f" (did you mean {quote(near[0])}?)" if near else ""
            raise report.error(f"{quote(name)} is not a kind{guess}; choose from {listing(known)}")
    return [_kinds.BY_NAME[name] for name in names]


def _stated_mark(decimal: str | None, report: Report) -> str | None:
    if decimal is None:
        return None
    mark = MARKS.get(str(decimal).lower())
    if mark is None:
        raise report.error(f"{quote(decimal)} is not a decimal mark; write point or comma")
    return mark


def _found_columns(layout: Layout, body: _body.Body, report: Report) -> list[Column]:
    """The columns with a known heading, without the empty ones that the kind can do without."""
    in_si = layout.settings().get("units", "").upper() == "SI"
    columns = []
    for index, heading in layout.headings.items():
        cells = body.cells[index]
        if heading.quantity.unit == _units.TEXT:
            columns.append(Column(index, heading, cells, None))
        elif not _counts_rows(heading, cells):
            heading, numbers = _without_cell_units(heading, cells, layout.kind)
            if in_si and not heading.unit:
                heading = replace(heading, conversion=_units.Conversion())
            numerals = Numerals(numbers, from_workbook=layout.grid.sheet is not None)
            columns.append(Column(index, heading, cells, numerals))
    if in_si:
        report.note("Took columns with no unit as SI, with degrees Celsius and radians.")
    filled = [column for column in columns if not column.is_empty]
    if layout.kind.missing({column.heading.quantity.name for column in filled}):
        return columns
    return filled


def _counts_rows(heading: Heading, cells: list[str]) -> bool:
    """Whether a column called i, j or n only numbers the rows."""
    if heading.text.strip().lower() not in ("i", "j", "n") or len(cells) < 2:
        return False
    return any(all(x.strip() == str(i) for i, x in enumerate(cells, start)) for start in (0, 1))


def _without_cell_units(
    heading: Heading, cells: list[str], kind: Kind
) -> tuple[Heading, list[str]]:
    """Move the unit of cells such as '25 mm' to the heading, if they and the header agree."""
    match = _CELL_UNIT.fullmatch(cells[0].strip())
    if match is None or not _units.is_dimensional(heading.quantity.unit):
        return heading, cells
    unit, stripped = match[1], [cell.strip() for cell in cells]
    moved = _headers.add_unit(heading, unit, kind.reads)
    everywhere = all(cell.endswith(unit) or cell.lower() in BLANKS for cell in stripped)
    if moved.conversion and moved.quantity is heading.quantity and (heading.unit or everywhere):
        return moved, [
            bare.removesuffix(unit) if bare.endswith(unit) else cell
            for bare, cell in zip(stripped, cells, strict=True)
        ]
    return heading, cells
