"""Users' own measurement files, read into tables in SI.

CSV, TSV, aligned text and xlsx are read as people save them. What is ambiguous or impossible
raises :class:`MeasurementError`; nothing is guessed or dropped without a note.
``docs/own-data.md`` lists the kinds and their columns, and ``data/examples`` has templates.
"""

import pandas as pd

from hydrolib.measurements import _kinds, _reader, _report, _source
from hydrolib.measurements._report import MeasurementError
from hydrolib.measurements._source import MAX_BYTES

__all__ = ["KINDS", "MAX_BYTES", "MeasurementError", "read", "to_csv"]

KINDS: tuple[str, ...] = tuple(_kinds.BY_NAME)
"""The kinds of table: friction, profile, slurry, rheogram, threshold and perforated."""

MeasurementError.__module__ = __name__  # tracebacks show the public name


def read(
    source: _source.Source,
    kind: str | tuple[str, ...],
    *,
    name: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
) -> pd.DataFrame:
    r"""Read a file of measurements into the canonical columns of `kind`.

    `source` is a path, or the file's bytes with its `name`. `kind` is one of :data:`KINDS`, or a
    tuple of them, of which the first whose columns the file has is used. `decimal` ("point" or
    "comma"), `encoding` and `sheet` (a name, or a number from 1) settle what the file leaves open.

    The table is in SI, with degrees Celsius, radians, fractions and Darcy's f. Its ``attrs`` hold
    ``kind``, ``name``, ``notes`` (sentences on what was skipped or assumed) and ``invented``
    (whether a line above the header has that word).

    >>> read(b"Re;f;k/D\n54.485;0,023;0\n", "friction", name="rig.csv")
       reynolds  friction_factor  relative_roughness
    0   54485.0            0.023                 0.0
    """
    report = _report.Report(_source.base_name(source, name))
    return _reader.read(source, kind, report, decimal=decimal, encoding=encoding, sheet=sheet)


def to_csv(table: pd.DataFrame) -> str:
    r"""The table as CSV: its column names, then numbers to 12 significant digits.

    Text that a spreadsheet would run as a formula gets a leading apostrophe. :func:`read` takes
    all of the result back once the line ``# units: SI`` is put above it.

    >>> to_csv(pd.DataFrame({"reynolds": [54485.0], "sediment": ["=A1"]}))
    "reynolds,sediment\n54485,'=A1\n"
    """
    text = table.select_dtypes(exclude="number")
    safe = table.assign(**{name: column.map(_defused) for name, column in text.items()})
    return safe.to_csv(index=False, float_format="%.12g", lineterminator="\n")


def _defused(cell: object) -> object:
    risky = isinstance(cell, str) and cell.lstrip(" ").startswith(tuple("=+-@\t\r\n"))
    return f"'{cell}" if risky else cell
