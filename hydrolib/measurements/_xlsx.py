"""The sheets of an xlsx workbook as grids."""

import datetime
import functools
import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from hydrolib.measurements import _source
from hydrolib.measurements._grid import Grid, Row, Stored
from hydrolib.measurements._report import MeasurementError, Report

_LAST_ROW = 1_048_576
_FORMULA = re.compile(rb"[<:]f[ >]")
_LITERAL = re.compile(r'"[^"]*"|\\.')  # a percent sign in quotes does not scale the number


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


@contextmanager
def sheets(data: bytes, report: Report) -> Iterator[list[Grid]]:
    """The worksheets, which are read as their rows are asked for."""
    import openpyxl

    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
        with _refusing_damage(report):
            has_formulas = _inspect(data, report)
            book = functools.partial(openpyxl.load_workbook, read_only=True, keep_links=False)
            values = book(io.BytesIO(data), data_only=True)
            formulas = book(io.BytesIO(data)) if has_formulas else None
            grids = [
                Grid(
                    functools.partial(_rows, sheet, formulas and formulas[sheet.title], report),
                    sheet=sheet.title,
                    hidden=sheet.sheet_state != "visible",
                )
                for sheet in values.worksheets
            ]
        yield grids


@contextmanager
def _refusing_damage(report: Report) -> Iterator[None]:
    try:
        yield
    except MeasurementError:
        raise
    except Exception as error:  # zipfile, zlib, the XML parser and openpyxl each have their own
        raise report.error(
            "the file is damaged, or is not an xlsx workbook; save the table again as xlsx or CSV"
        ) from error


def _inspect(data: bytes, report: Report) -> bool:
    """Refuse a workbook that unpacks to too much, and tell whether it has formulas."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        _source.check_size(sum(part.file_size for part in parts), "unpacks to", report)
        return any(
            _FORMULA.search(archive.read(part)) for part in parts if "sheet" in part.filename
        )


def _rows(values: Any, formulas: Any, report: Report) -> Iterator[Row]:
    with _refusing_damage(report):
        twins = itertools.repeat(()) if formulas is None else _cells(formulas)
        for number, (row, twin) in enumerate(zip(_cells(values), twins, strict=False), start=1):
            if number > _LAST_ROW:
                raise ValueError("more rows than a worksheet can have")
            cells = [_text(cell) for cell in row]
            for index, cell in enumerate(twin):
                if cell.data_type == "f" and not cells[index] and row[index].data_type == "n":
                    cells[index] = cell.value if isinstance(cell.value, str) else "=..."
            yield number, cells


def _cells(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # some programs state too small a size, which would cut rows off
    return sheet.iter_rows()


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if type(value) in (int, float):
        style = cell.number_format
        if "%" in style and "%" in _LITERAL.sub("", style):
            return Stored(f"{100 * value:.15g}%")
        return Stored(value)
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return str(value)
