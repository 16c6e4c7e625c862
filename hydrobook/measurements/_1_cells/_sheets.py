"""The sheets of an xlsx, xls or ods workbook as grids, read by calamine."""

import functools
import io
import re
import zipfile
from typing import Any
from xml.etree import ElementTree

from hydrobook.measurements._1_cells import _source
from hydrobook.measurements._1_cells._grid import Cells, Grid, Stored, as_cell
from hydrobook.measurements._report import MeasurementError, Report
from hydrolib.contract import InputError

_XLS = b"\xd0\xcf\x11\xe0"
_BYTES_A_CELL = 8  # how an empty cell between filled ones counts towards the limit on size
_PERCENT = "\ue000"  # marks a number that is handed through calamine as text
_LITERAL = re.compile(r'"[^"]*"|\\.')  # a percent sign in quotes does not scale the number
_CELL = re.compile(rb"<((?:\w+:)?)c\b([^<>]*)(?<!/)>(.{,9000}?)</\1c>", re.DOTALL)
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)<")
_ERROR_OR_FORMULA = (b'"e"', b"'e'", b"<f", b":f>", b":f ")
_ODS_PART = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[\s/>])([^<>]*)>")


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06", _XLS))


def grids(data: bytes, report: Report) -> list[Grid]:
    import python_calamine as calamine

    old = data.startswith(_XLS)
    try:
        data, hides = (data, True) if old else _unpacked(data, report)
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        found, cells = [], 0
        for about in book.sheets_metadata:
            if about.typ == calamine.SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_name(about.name)
                cells += (sheet.end[0] + 1) * (sheet.end[1] + 1) if sheet.end else 0
                _check_extent(cells, report)
                rows = list(enumerate(map(_cells, sheet.to_python(skip_empty_area=False)), 1))
                hidden = about.visible != calamine.SheetVisibleEnum.Visible
                found.append(Grid(functools.partial(iter, rows), "", about.name, hidden, hides))
        return found
    except (MeasurementError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # each parser has its own, and a panic in Rust is no Exception
        what = "this old .xls workbook is damaged or has a password"
        what = what if old else "the file is damaged, or is not an xlsx or ods workbook"
        raise report.error(f"{what}; save the table again as xlsx or CSV") from error


def _unpacked(data: bytes, report: Report) -> tuple[bytes, bool]:
    """The workbook within the limits, and whether it may have percent formats that are not seen."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        _source.check_size(sum(x.file_size for x in archive.infolist()), "unpacks to", report)
        parts = {name: archive.read(name) for name in archive.namelist()}
    if "content.xml" in parts:
        _check_extent(_ods_extent(parts["content.xml"]), report)
        return data, b'"percentage"' in parts["content.xml"]
    if "xl/workbook.bin" in parts:
        raise InputError("xlsb")
    percent = _percent_styles(parts.get("xl/styles.xml", b"<none/>"))
    styled = re.compile(rb"""\bs=["'](?:%b)["']""" % b"|".join(percent or [b"none"]))
    with zipfile.ZipFile(result := io.BytesIO(), "w") as archive:
        for name, part in parts.items():
            if b"sheetData" in part:
                _check_extent(_xlsx_extent(part), report)
                odd = any(mark in part for mark in _ERROR_OR_FORMULA)
                if odd or (percent and styled.search(part)):
                    part = _CELL.sub(functools.partial(_as_shown, styled), part)
            archive.writestr(name, part)
    return result.getvalue(), False


def _percent_styles(styles: bytes) -> list[bytes]:
    root = ElementTree.fromstring(styles)
    codes = {"9": "0%", "10": "0.00%"}
    codes |= {x.attrib["numFmtId"]: x.get("formatCode", "") for x in root.findall("{*}numFmts/*")}
    formats = (codes.get(x.get("numFmtId", ""), "") for x in root.findall("{*}cellXfs/*"))
    return [b"%d" % i for i, code in enumerate(formats) if "%" in _LITERAL.sub("", code)]


def _as_shown(styled: re.Pattern[bytes], cell: re.Match[bytes]) -> bytes:
    """Turn into text what calamine would lose: errors, percents, and formulas with no value."""
    prefix, attributes, content = cell.groups()
    typed, value = re.search(rb"""\bt=["'](\w+)["']""", attributes), _VALUE.search(content)
    kind = typed[1] if typed else b"n"
    if value and kind == b"e":
        text = value[1]
    elif value and kind == b"n" and styled.search(attributes):
        text = f"{_PERCENT}{100 * float(value[1]):.15g}%".encode()
    elif not value and kind == b"n" and b"<%bf" % prefix in content:
        text = b"=..."
    else:
        return cell[0]
    attributes = attributes.replace(typed[0], b"") if typed else attributes
    shown = b"<%bv>%b</%bv>" % (prefix, text, prefix)
    return b'<%bc%b t="str">%b</%bc>' % (prefix, attributes, shown, prefix)


def _xlsx_extent(sheet: bytes) -> int:
    """The cells from A1 to the farthest filled one, for all of which calamine makes room."""
    if not re.search(rb"""r=["'](?:[A-Za-z]{2}|[A-Za-z]?\d{7})""", sheet):
        return 0
    places = re.findall(rb"""\br=["']([A-Za-z]+)(\d+)["'][^<>]*(?<!/)>""", sheet) or [(b"A", b"1")]
    letters = max({x.upper() for x, _ in places}, key=lambda x: (len(x), x))
    width = functools.reduce(lambda number, letter: 26 * number + letter - 64, letters, 0)
    return width * max(int(row) for _, row in places)


def _ods_extent(content: bytes) -> int:
    """The same for ods, in which a few bytes can repeat a row or a cell without end."""
    row = column = height = width = 0
    for tag, attributes in (match.groups() for match in _ODS_PART.finditer(content)):
        repeated = re.search(rb"""-repeated=["'](\d+)""", attributes)
        times = int(repeated[1]) if repeated else 1
        if tag == b"table":
            row = height
        elif tag == b"table-row":
            row, column = row + times, 0
        else:
            column += times
            if b"value" in attributes:
                height, width = row, max(width, column)
    return height * width


def _check_extent(cells: int, report: Report) -> None:
    _source.check_size(cells * _BYTES_A_CELL, f"spans {cells:,} cells, which count as", report)


def _cells(row: list[Any]) -> Cells:
    while row and row[-1] == "":
        row.pop()
    return tuple([Stored(x) if type(x) is float and x % 1 else _text(x) for x in row])


def _text(value: Any) -> str:
    text = as_cell(value)
    return Stored(text[1:]) if text.startswith(_PERCENT) else text
