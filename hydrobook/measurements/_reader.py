"""The one pass: cells, tables, columns, quantities, checks."""

import contextlib
import difflib
import gc
import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from hydrobook.measurements._1_cells import _frames, _grid, _range, _sheets, _source
from hydrobook.measurements._1_cells._grid import Grid
from hydrobook.measurements._1_cells._marks import is_blank
from hydrobook.measurements._1_cells._numbers import MARKS
from hydrobook.measurements._2_tables import _tables
from hydrobook.measurements._2_tables._tables import Table
from hydrobook.measurements._3_columns import _blanks, _choice, _groups, _naming, _sizes
from hydrobook.measurements._3_columns._columns import Columns
from hydrobook.measurements._4_quantities import _quantities
from hydrobook.measurements._5_checks import _checks
from hydrobook.measurements._recipe import Recipe
from hydrobook.measurements._report import BlankCells, MeasurementError, Report, listing, quote
from hydrobook.measurements._terms import _kinds
from hydrobook.measurements._terms._kinds import Kind


@contextlib.contextmanager
def _without_collecting() -> Iterator[None]:
    """Rows hold no cycles, and searching millions of them for some takes as long as reading."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_without_collecting()
def read(
    data: bytes | pd.DataFrame, kinds: list[Kind], recipe: Recipe, report: Report
) -> pd.DataFrame:
    grids = cells(data, recipe, report)
    found = tables(grids, kinds, recipe, report)
    if not found:
        raise _choice.nothing_found(kinds, recipe, report)
    with np.errstate(all="ignore"):  # results beyond the range of floats are refused by row
        named = _choice.choose(found, kinds, recipe, report)
        if named.table.grid.sheet is not None and len(grids) > 1:
            report.sheet = named.table.grid.sheet
            report.note(f"Read only the sheet {quote(report.sheet)}, of {len(grids)}.")
        table = _table(named, recipe, report)
    taken = [constant.label for _, constant in named.constants]
    idle = [quote(label) for label in recipe.constants if label not in taken]
    if idle:
        report.note(f"A {named.kind.name} table has no use for {listing(idle)}.")
    table.attrs = {
        "kind": named.kind.name,
        "name": report.name,
        "notes": list(dict.fromkeys(report.notes)),
        "invented": bool(re.search(r"(?i)\binvented\b", named.table.preface)),
    }
    if recipe.label:
        table.attrs["label"] = recipe.label
    return table


def _table(named: _naming.Named, recipe: Recipe, report: Report) -> pd.DataFrame:
    """The last three steps. Which cells are needed shows only as they are taken, so to skip the
    rows that lack one, the steps start again without them."""
    if recipe.skip_blanks and not named.kind.has_runs:
        raise report.error(
            f"--skip-blanks is for separate runs, and a {named.kind.name} table with a row left "
            "out would be another one; do without it, and fill in any blank"
        )
    notes_so_far = len(report.notes)
    refused: set[int] = set()
    while True:
        columns = _columns(named, recipe, report)
        if recipe.skip_blanks:
            _blanks.set_aside(columns, refused)
        try:
            table = _checks.checked(_quantities.work_out(columns), columns)
        except BlankCells as refusal:
            if not recipe.skip_blanks:
                raise MeasurementError(*refusal.args) from None
            refused.update(refusal.rows)
            del report.notes[notes_so_far:]
        else:
            columns.note_unused()
            return table


def known_kinds(kind: str | tuple[str, ...], report: Report) -> list[Kind]:
    asked = kind if isinstance(kind, tuple | list) and kind else [kind]
    names = [str(name).strip().lower() for name in asked]
    known = list(_kinds.BY_NAME)
    for name in names:
        if name not in known:
            near = difflib.get_close_matches(name, known, n=1)
            guess = f" (did you mean {quote(near[0])}?)" if near else ""
            raise report.error(f"{quote(name)} is not a kind{guess}; choose from {listing(known)}")
    return [_kinds.BY_NAME[name] for name in names]


def cells(data: bytes | pd.DataFrame, recipe: Recipe, report: Report) -> list[Grid]:
    if isinstance(data, pd.DataFrame):
        return [_frames.grid(data)]
    if _sheets.is_workbook(data):
        return _sheets.grids(data, report)
    return _grid.text_grids(_source.decode(data, recipe.encoding, report), report)


def tables(grids: list[Grid], kinds: list[Kind], recipe: Recipe, report: Report) -> list[Table]:
    """The file's tables, or those of the sheet that was asked for."""
    known = _naming.known(kinds, recipe, report)
    grids = _range.cropped(grids, recipe.range, report) if recipe.range else grids
    sheets = [grid.sheet for grid in grids if grid.sheet is not None]
    found = _tables.find(grids, known, steps=any(kind.name == "rheogram" for kind in kinds))
    said = {table.settings.get("sheet") for table in found if len(sheets) > 1} - {None}
    sheet = recipe.sheet
    if not sheet and not recipe.table and len(said) == 1:  # by a line '# sheet: NAME'
        sheet = said.pop()
    if sheet is not None:
        sheet = _sheet_called(sheet, sheets, report)
        found = [table for table in found if table.grid.sheet == sheet]
    if recipe.range:
        found = [table for table in found if len(table.header[1]) > 1]
    elif not found and all(is_blank(row) for grid in grids for _, row in grid.rows()):
        raise report.error("the file is empty; it needs a header row and rows of numbers")
    return _groups.with_groups(found, kinds, recipe)


def _columns(named: _naming.Named, recipe: Recipe, report: Report) -> Columns:
    decimal = recipe.decimal or named.table.settings.get("decimal")
    if decimal and decimal.lower() not in MARKS:
        raise report.error(f"{quote(decimal)} is not a decimal mark; write point or comma")
    columns = Columns(named, MARKS[decimal.lower()] if decimal else None, report)
    _sizes.settle_names(columns)
    return columns


def _sheet_called(sheet: str, sheets: list[str], report: Report) -> str:
    """The sheet with this name, in any letter case, or else with this number from 1."""
    if not sheets:
        raise report.error(
            "a sheet was asked for, but this is a text file or a frame; leave it out"
        )
    choices = {str(number): name for number, name in enumerate(sheets, 1)}
    choices |= {name.strip().casefold(): name for name in sheets}
    found = choices.get(sheet.strip().casefold())
    if found:
        return found
    known = listing([quote(name) for name in sheets])
    raise report.error(f"there is no sheet {quote(sheet)}; choose from {known}")
