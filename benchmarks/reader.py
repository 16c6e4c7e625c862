"""Reading a large workbook, beside openpyxl, which the first release read it with."""

import io
import time
from collections.abc import Iterator

import numpy as np
import openpyxl

from benchmarks.result import Result
from hydrobook import measurements

_ROWS = 10**5


def measure() -> Iterator[Result]:
    random = np.random.default_rng(0)
    runs = random.uniform([1e4, 0.03, 0], [1e6, 0.04, 0.01], (_ROWS, 3))
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in (["Re", "f", "k/D"], *runs.tolist()):
        sheet.append(row)
    file = io.BytesIO()
    book.save(file)
    data = file.getvalue()

    np.testing.assert_allclose(measurements.read(data, "friction"), runs)  # and warm it
    times = np.empty((2, 2))
    for turn, index in np.ndindex(times.shape):  # in turns, so that they share any slow spell
        started = time.process_time()
        if index == 0:
            measurements.read(data, "friction")
        else:
            _with_openpyxl(data)
        times[turn, index] = time.process_time() - started
    ours, old = times.min(axis=0)
    yield Result(
        "`measurements.read` of 1e5 rows of xlsx, over openpyxl's time for the cells alone",
        ours / old,
        f"{ours:.2f} s against {old:.1f} s",
        at_most=0.2,
    )


def _with_openpyxl(data: bytes) -> list[list[tuple[str, bool]]]:
    """The first release's way to cells: each one's value as text, and whether it is a percent."""
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    sheet = book.worksheets[0]
    sheet.reset_dimensions()
    return [[(str(x.value), "%" in x.number_format) for x in row] for row in sheet.iter_rows()]
