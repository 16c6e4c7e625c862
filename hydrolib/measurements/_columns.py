"""The file's columns, handed out as checked SI values when a kind asks for them."""

import re
from dataclasses import dataclass, replace
from typing import NoReturn

import numpy as np

from hydrolib._checks import Array
from hydrolib.measurements import _numbers, _units
from hydrolib.measurements._grid import Row
from hydrolib.measurements._headers import Heading
from hydrolib.measurements._numbers import Mask, Numerals
from hydrolib.measurements._quantities import Quantity
from hydrolib.measurements._report import Report, listing, quote, rows
from hydrolib.measurements._units import Conversion

# What other scripts, and UTF-8, look like when they are read in the Western code page.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f]{3}|[ÂÃ][^\x00-\x7f]|[^\x00-\x7f\xa0À-ÿ°µ²³½ŠšŽžŒœ–’]")


@dataclass(eq=False)
class Column:
    index: int
    heading: Heading
    cells: list[str]
    numerals: Numerals | None  # None for text
    used: bool = False

    @property
    def is_empty(self) -> bool:
        return all(cell.strip().lower() in _numbers.BLANKS for cell in self.cells)


class Columns:
    """The columns with a known heading, found by quantity."""

    def __init__(
        self,
        columns: list[Column],
        *,
        header_row: int,
        row_numbers: list[int],
        stated_mark: str | None,
        default_mark: str | None,
        report: Report,
    ) -> None:
        self._columns, self._header_row, self._row_numbers = columns, header_row, row_numbers
        self._stated_mark, self._default_mark, self._report = stated_mark, default_mark, report
        self._proofs = {column: column.numerals.proofs() for column in columns if column.numerals}
        self.note = report.note

    @property
    def mark_is_stated(self) -> bool:
        return self._stated_mark is not None

    def all(self, quantity: Quantity) -> list[Column]:
        return [column for column in self._columns if column.heading.quantity.name == quantity.name]

    def has(self, *quantities: Quantity) -> bool:
        return all(self.all(quantity) for quantity in quantities)

    def usable(self, *quantities: Quantity) -> bool:
        """Whether each of `quantities` has a column whose unit is known."""
        return all(any(x.heading.conversion for x in self.all(each)) for each in quantities)

    def one(self, quantity: Quantity) -> Column:
        found = self.all(quantity)
        found = [column for column in found if column.heading.conversion] or found
        if len(found) > 1:
            self.refuse_header(
                found[1],
                f"this and {quote(found[0].heading.text)} both give {quantity.name}; "
                "delete or rename one",
            )
        return found[0]

    def assign(self, column: Column, quantity: Quantity) -> None:
        """Settle what a column with an ambiguous name holds."""
        column.heading = replace(column.heading, quantity=quantity)

    def required(self, quantity: Quantity, if_blank: str = "") -> Array:
        column = self.one(quantity)
        values = self.values(column)
        fix = if_blank or "fill it in, or start the row with '# ' to leave it out"
        self.refuse(np.isnan(values), column, f"gives no {quantity.name}; {fix}")
        return values

    def optional(self, quantity: Quantity) -> Array | None:
        """The values, with NaN for blanks; None if there is no column, or none with a unit."""
        if not self.usable(quantity):
            return None
        column = self.one(quantity)
        values = self.values(column)
        self._note_blanks(np.isnan(values), column)
        return values

    def unscaled(self, quantity: Quantity) -> Array:
        """Values in the file's own unit, for a ratio in which the unit cancels."""
        column = self.one(quantity)
        column.heading = replace(column.heading, conversion=Conversion())
        return self.required(quantity)

    def labels(self, quantity: Quantity, *, blanks: bool) -> list[str | None]:
        column = self.one(quantity)
        column.used = True
        tidy = {cell: _label(cell) for cell in set(column.cells)}
        labels = [tidy[cell] for cell in column.cells]
        errors = {cell for cell in tidy if _numbers.EXCEL_ERROR.match(cell)}
        broken = np.array([cell in errors for cell in column.cells])
        self.refuse(broken, column, "is a spreadsheet error; mend the formula or delete the row")
        if self._report.code_page_assumed:
            foreign = {cell for cell in tidy if _NOT_WESTERN.search(cell)}
            cause = "is in a code page that cannot be told; re-save the file as UTF-8"
            self.refuse(np.array([cell in foreign for cell in column.cells]), column, cause)
        if blanks:
            self._note_blanks(np.array([label is None for label in labels]), column)
        return labels

    def values(self, column: Column) -> Array:
        """The numbers of `column` in SI, inside the limits of its quantity; NaN for blanks."""
        heading, numerals = column.heading, column.numerals
        if heading.conversion is None or numerals is None:
            self.refuse_header(column, heading.problem)
        mark = self._mark(column, numerals)
        parsed = numerals.parse(mark)
        if parsed.bad.any():
            first = column.cells[parsed.bad.argmax()]
            self.refuse(parsed.bad, column, _numbers.why_not(first, mark))
        values = parsed.values * heading.conversion.scale
        if heading.conversion.offset:
            values = (values + heading.conversion.offset).round(10)  # so that 32 F is not below 0
        if heading.quantity.unit != _units.RATIO:
            self.refuse(numerals.percent, column, "cannot be a percentage; give the number alone")
        values = np.where(numerals.percent, parsed.values / 100, values)
        self._check_limits(values, column)
        column.used = True
        return values + 0.0  # no negative zero

    def derived(self, name: str, values: Array, source: Quantity) -> Array:
        """Refuse a result that left the range of floats."""
        cause = f"gives an impossible {name}; check the row and the units"
        self.refuse(np.isinf(values) | (values <= 0), self.one(source), cause)
        return values

    def refuse(self, bad: Mask, column: Column, cause: str) -> None:
        """Raise for the first of the `bad` rows, if any. `cause` follows the cell's value."""
        if bad.any():
            first = int(bad.argmax())
            cell = column.cells[first].strip()
            raise self._report.error(
                f"{quote(cell) if cell else 'the empty cell'} {cause}",
                row=self._row_numbers[first],
                column=column.heading.text,
                others=int(bad.sum()) - 1,
            )

    def refuse_header(self, column: Column, cause: str) -> NoReturn:
        raise self._report.error(cause, row=self._header_row, column=column.heading.text)

    def where(self, mask: Mask) -> str:
        return rows([self._row_numbers[index] for index in np.flatnonzero(mask)])

    def _note_blanks(self, blank: Mask, column: Column) -> None:
        if blank.any():
            self.note(f"Column {quote(column.heading.text)} is blank in {self.where(blank)}.")

    def _mark(self, column: Column, numerals: Numerals) -> str:
        """The decimal mark: as stated, else as this column proves, else as the others do."""
        if self._stated_mark:
            return self._stated_mark
        if own := self._proofs[column]:
            return min(own, key=own.__getitem__)
        proved = {mark for proofs in self._proofs.values() for mark in proofs}
        if len(proved) == 1:
            return proved.pop()
        doubtful = numerals.either_way()
        marks = {"," if "," in column.cells[index] else "." for index in np.flatnonzero(doubtful)}
        if marks and marks != {self._default_mark}:
            digits = re.sub(r"[.,\s]", "", column.cells[doubtful.argmax()])
            self.refuse(
                doubtful,
                column,
                f"is ambiguous: the mark may separate decimals or thousands; write {digits}, or "
                "add the line '# decimal: point' or '# decimal: comma' above the header",
            )
        return "."

    def _check_limits(self, values: Array, column: Column) -> None:
        quantity, conversion = column.heading.quantity, column.heading.conversion or Conversion()

        def limit(value: float) -> str:
            shown = (value - conversion.offset) / conversion.scale
            return f"{shown:g} {column.heading.unit}".rstrip(" -")

        self.refuse(np.isinf(values), column, "is infinite; give a finite number")
        too_low = values < 0 if quantity.may_be_zero else values <= quantity.low
        bound = "at least 0" if quantity.may_be_zero else f"above {limit(quantity.low)}"
        fix = "check the unit in the header" if quantity.low else "correct it or delete the row"
        self.refuse(too_low, column, f"is impossible: {quantity.name} must be {bound}; {fix}")
        self.refuse(
            values >= quantity.high,
            column,
            f"is impossible: {quantity.name} must be below {limit(quantity.high)}; {quantity.slip}",
        )


def note_ignored(
    header: list[str], below: list[Row], columns: list[Column], report: Report
) -> None:
    """Say which columns did not go into the table, and why. `below` is the first few rows."""
    filled = {index for _, cells in below for index, cell in enumerate(cells) if cell.strip()}
    known = {column.index: column for column in columns}
    plain = []
    for index, text in enumerate(header):
        column = known.get(index)
        if column and not column.used and column.heading.conversion is None:
            report.note(f"Ignored column {quote(text)}: {column.heading.problem}.")
        elif text.strip() and not (column and column.used):
            plain.append(quote(text))
        elif not text.strip() and index in filled:
            plain.append(f"{index + 1} (no name)")
    if plain:
        report.note(f"Ignored column{'s' * (len(plain) > 1)} {listing(plain, most=30)}.")


def _label(cell: str) -> str | None:
    text = " ".join(cell.split())
    if text.lower() in _numbers.BLANKS:
        return None
    return text[1:] if text[:2] in ("'=", "'+", "'-", "'@") else text  # as to_csv guards it
