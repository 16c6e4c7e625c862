"""Collecting the data rows below a header, and accounting for every row that is not one."""

import itertools
import operator
import re
from collections import defaultdict
from dataclasses import dataclass

from hydrolib.measurements import _layout, _numbers, _units
from hydrolib.measurements._grid import Row
from hydrolib.measurements._layout import Layout
from hydrolib.measurements._report import Report, listing, quote, rows

_SUMMARY = re.compile(
    r"\s*(?:(?:sub|grand )?totals?|sum|mean|average|avg|median|min|max|std|st\.? ?dev)\W*",
    re.IGNORECASE,
)
_REMARK = re.compile(rf"\s*#|{_SUMMARY.pattern}$", re.IGNORECASE)
_DIGITS = frozenset("0123456789")


@dataclass(frozen=True)
class Body:
    numbers: list[int]
    cells: dict[int, list[str]]  # by column, for the columns with a known heading


def collect(layout: Layout, report: Report) -> Body:
    """The cells of the data rows. Only the columns that may be needed are kept."""
    _check_titles(layout, report)
    sorter = _Sorter(layout, report)
    width, pick = sorter.width, operator.itemgetter(*layout.headings)
    numeric = min(i for i, x in layout.headings.items() if x.quantity.unit != _units.TEXT)
    last_above = (layout.units or layout.header)[0]
    numbers: list[int] = []
    picked: list[str] = []
    for number, cells in itertools.dropwhile(lambda row: row[0] <= last_above, layout.grid.rows()):
        # Most rows are told at a glance: full, with a number where one belongs, and no remark.
        ordinary = (
            len(cells) == width
            and cells[numeric][:1] in _DIGITS
            and cells != sorter.units
            and (cells[0][:1] in _DIGITS or not _REMARK.match(cells[0]))
        )
        if ordinary or sorter.is_data(number, cells):
            numbers.append(number)
            picked.extend(pick(cells))
    sorter.finish(numbers)
    step = len(layout.headings)
    return Body(numbers, {column: picked[i::step] for i, column in enumerate(layout.headings)})


def _check_titles(layout: Layout, report: Report) -> None:
    for number, cells in layout.above:
        under = [cells[column] for column in layout.headings if column < len(cells)]
        mostly = sum(map(_numbers.is_number, under)) >= max(2, len(layout.headings) - 1)
        if mostly and not _layout.is_comment(cells):
            raise report.error(
                f"these numbers come before the header in row {layout.header[0]}; "
                "keep one table in the file, with its header on top",
                row=number,
            )
    if layout.above:
        numbers = [number for number, _ in layout.above]
        report.note(f"Skipped the title or comments in {rows(numbers)}.")
    if layout.units:
        report.note(f"Took row {layout.units[0]} as the row of units.")


class _Sorter:
    """Tells data from comments, summaries and ragged rows."""

    def __init__(self, layout: Layout, report: Report) -> None:
        self._layout, self._report = layout, report
        self._header = layout.header[1]
        self.width = len(self._header)
        self.units = layout.units[1] if layout.units else None
        self._skipped: dict[str, list[int]] = defaultdict(list)
        self._ragged: list[Row] = []
        self._prose: list[Row] = []
        self._overhanging: list[int] = []
        first = layout.headings.get(0)
        self._labels_first = first is not None and first.quantity.unit == _units.TEXT
        self._numbers_first = first is not None and not self._labels_first
        sample = [cells for _, cells in layout.below if any(map(_numbers.is_number, cells))]
        self._usual_width = min(map(len, sample), default=self.width)
        # A row may stop early only if all that it leaves out is remarks.
        numeric = (i for cells in sample for i, x in enumerate(cells) if _numbers.is_number(x))
        self._least_width = min(self.width, 1 + max([*layout.headings, *numeric]))

    def is_data(self, number: int, cells: list[str]) -> bool:
        """Whether to keep the row, which is then padded to the width of the header."""
        if _layout.is_blank(cells):
            return False
        if what := self._other_content(number, cells):
            self._skipped[what].append(number)
            return False
        if self._is_prose(cells):
            self._prose.append((number, cells))
            return False
        if len(cells) != self.width and not self._fits(number, cells):
            self._ragged.append((number, cells))
            return False
        cells.extend([""] * (self.width - len(cells)))
        return True

    def finish(self, numbers: list[int]) -> None:
        """Refuse or note the rows that were set aside."""
        report = self._report
        if self._ragged:
            number, cells = self._ragged[0]
            raise report.error(self._why_ragged(cells), row=number, others=len(self._ragged) - 1)
        if not numbers:
            raise report.error("no rows of data follow the header", row=self._layout.header[0])
        if among := [row for row in self._prose if row[0] < numbers[-1]]:
            raise report.error(
                f"{quote(' '.join(among[0][1]))} is text among the rows of data; "
                "start the row with '# ' to leave it out",
                row=among[0][0],
                others=len(among) - 1,
            )
        if self._prose:
            self._skipped["text below the table"] = [number for number, _ in self._prose]
        for what, skipped in self._skipped.items():
            report.note(f"Skipped the {what} in {rows(skipped)}.")
        if self._overhanging:
            report.note(
                f"Ignored the cells to the right of the table in {rows(self._overhanging)}."
            )

    def _other_content(self, number: int, cells: list[str]) -> str | None:
        if cells in (self._header, self.units):
            return "repeated header"
        if _layout.is_comment(cells):
            label = len(cells) == self.width and re.match(r"#\w", cells[0])
            if label and not self._numbers_first and any(map(_numbers.is_number, cells)):
                raise self._report.error(
                    f"{quote(cells[0])} may be a label or start a comment; "
                    "remove the # to keep the row, or put a space after it to leave the row out",
                    row=number,
                )
            return "comments"
        if not self._labels_first and _SUMMARY.fullmatch(cells[0]):
            return "totals or averages"
        return None

    def _is_prose(self, cells: list[str]) -> bool:
        """Whether the row is a sentence, such as a source line, and not a row of values."""
        if len(cells) >= self.width and self._layout.grid.separator != " " and cells[-1].strip():
            return False
        words = " ".join(cells).split()
        if len(words) < 2 or _numbers.starts_as_number(words[0]):
            return False
        if self._layout.grid.separator == " ":
            return sum(map(_numbers.is_number, words)) * 2 < len(words) != self.width
        fewest = 2 if self._numbers_first or ":" in cells[0] else 4  # 'fine sand' is a label
        return len(cells[0].split()) >= fewest and not any(map(_numbers.is_number, cells))

    def _fits(self, number: int, cells: list[str]) -> bool:
        separator = self._layout.grid.separator
        overhangs = not _layout.is_blank(cells[self.width :])
        if not separator:  # a worksheet's cells cannot slip sideways
            if overhangs:
                self._overhanging.append(number)
            return True
        if separator == "," and len(cells) > max(self.width, self._usual_width):
            pairs = itertools.pairwise(cells)
            if any(left.isdigit() and right.isdigit() for left, right in pairs):
                return False  # a decimal comma may have pushed an empty cell off the end
        return len(cells) >= self._least_width and not overhangs

    def _why_ragged(self, cells: list[str]) -> str:
        separator = self._layout.grid.separator
        if separator == " ":
            fix = "write NA in empty cells, and put quotes around text with spaces"
        elif len(cells) < self.width:
            fix = f"give a cell for {listing([quote(x) for x in self._header[len(cells) :]])}"
        elif separator == ",":
            fix = "write numbers without commas, or name the extra column"
        else:
            fix = "remove or name the extra column"
        return (
            f"{quote(separator.join(cells))} has {len(cells)} cell{'s' * (len(cells) > 1)} "
            f"where the header has {self.width}; {fix}"
        )
