"""Finding the table in a file: which grid, which kind, and which row is the header."""

import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from hydrolib.measurements import _headers, _numbers, _units
from hydrolib.measurements._grid import Grid, Row
from hydrolib.measurements._headers import Heading
from hydrolib.measurements._kinds import Kind
from hydrolib.measurements._report import MeasurementError, Report, listing, quote

_SEARCHED_ROWS = 200
_SEARCHED_COLUMNS = 1000
_RULE = re.compile(r"[-=:_+*─]{3,}|```\w*")
_SETTING = re.compile(r"#\s*(decimal|units|sheet)\s*[:=]\s*([^#]*[^#\s])", re.IGNORECASE)


@dataclass(frozen=True)
class Layout:
    """A row of a grid, taken as the header of a table of one kind."""

    grid: Grid
    kind: Kind
    above: list[Row]
    header: Row
    units: Row | None
    below: list[Row]  # the first few
    headings: dict[int, Heading]

    @property
    def missing(self) -> list[str]:
        return self.kind.missing({heading.quantity.name for heading in self.headings.values()})

    @property
    def rank(self) -> tuple[bool, ...]:
        """How much this looks like the header, and not like a title that mentions columns."""
        cells = self.header[1]
        first = next((row for _, row in self.below if not is_comment(row)), [])
        numbers = sum(_numbers.is_number(first[i]) for i in self.headings if i < len(first))
        return (
            not self.missing,
            numbers > 1,
            not is_comment(cells),
            self.grid.separator != " " or len(first) == len(cells),
        )

    def settings(self) -> dict[str, str]:
        """What lines such as ``# decimal: comma`` say."""
        lines = (" ".join(cells)[:200] for _, cells in self.above)
        matches = filter(None, map(_SETTING.search, lines))
        return {match[1].lower(): match[2].strip(",;\"' ") for match in matches}

    def says_invented(self) -> bool:
        return any(re.search(r"(?i)\binvented\b", " ".join(cells)) for _, cells in self.above)


def find(
    grids: list[Grid], kinds: Sequence[Kind], sheet: str | int | None, report: Report
) -> Layout:
    """The one table that has the columns of one of `kinds`."""
    sheets = [grid.sheet for grid in grids if grid.sheet is not None]
    if sheet is not None:
        grids = [grids[_sheet_index(sheet, sheets, report)]]
    tops, failures = [], []
    for grid in grids:
        try:
            tops.append((grid, _top(grid)))
        except MeasurementError as error:
            if sheets:
                raise
            failures.append(error)  # it may only be the wrong separator
    candidates = [best for grid, top in tops if (best := _best(grid, top, kinds))]
    fitting = [layout for layout in candidates if not layout.missing]
    if not fitting:
        raise failures[0] if failures else _no_table(tops, candidates, kinds, report)
    if not sheets:
        best = max(fitting, key=_merit)
        if failures and best.grid.separator == " ":
            raise failures[0]
        return best
    layout = _one_sheet(fitting, sheets, report)
    if len(sheets) > 1:
        report.sheet = layout.grid.sheet
        report.note(f"Read only the sheet {quote(report.sheet)}, of {len(sheets)}.")
    return layout


def is_blank(cells: list[str]) -> bool:
    """Whether a row is empty, or only a ruled line."""
    return all(not cell or _RULE.fullmatch(cell) for cell in map(str.strip, cells))


def is_comment(cells: list[str]) -> bool:
    first = cells[0].lstrip() if cells else ""
    return first.startswith("#") and not _numbers.EXCEL_ERROR.match(first)


def _top(grid: Grid) -> list[Row]:
    filled = (row for row in grid.rows() if not is_blank(row[1]))
    return list(itertools.islice(filled, _SEARCHED_ROWS))


def _merit(layout: Layout) -> tuple[int, ...]:
    return (*layout.rank, len(layout.headings))


def _best(grid: Grid, top: list[Row], kinds: Sequence[Kind]) -> Layout | None:
    """The best header for the first kind that fits, or else the nearest miss."""
    bests = [max(_layouts(grid, top, kind), key=_merit, default=None) for kind in kinds]
    found = [layout for layout in bests if layout]
    fitting = (layout for layout in found if not layout.missing)
    return next(fitting, None) or max(found, key=_merit, default=None)


def _layouts(grid: Grid, top: list[Row], kind: Kind) -> Iterator[Layout]:
    for index, (number, cells) in enumerate(top):
        if grid.separator == " " and cells[0] == "#":  # as NumPy writes a header
            cells = [f"#{cell}" for cell in cells[1:2]] + cells[2:]
        headings = {
            column: heading
            for column, cell in enumerate(cells[:_SEARCHED_COLUMNS])
            if re.search(r"[^\W\deE]|^\D", cell) and (heading := _headers.parse(cell, kind.reads))
        }
        if not headings:
            continue
        below, units = top[index + 1 :], None
        if below and _is_unit_row(below[0][1], headings, grid, len(cells)):
            units, *below = below
            for column, cell in enumerate(units[1]):
                if column in headings:
                    headings[column] = _headers.add_unit(headings[column], cell, kind.reads)
        yield Layout(grid, kind, top[:index], (number, cells), units, below, headings)


def _is_unit_row(cells: list[str], headings: dict[int, Heading], grid: Grid, width: int) -> bool:
    if grid.separator == " " and len(cells) != width:
        return False  # there is no telling which column each unit belongs to
    units = [_headers.bare_unit(cell) for column, cell in enumerate(cells) if column in headings]
    if any(_numbers.is_number(unit) and unit != "1" for unit in units):
        return False
    if not any(units):  # only columns that are not read have a unit, or all are '[]'
        units = [_headers.bare_unit(cell) or "-" for cell in cells if cell.strip()]
        return all(unit != "1" and _units.is_unit(unit) for unit in units)
    return any(unit != "1" and unit.lower() != "n/a" and _units.is_unit(unit) for unit in units)


def _sheet_index(sheet: str | int, sheets: list[str], report: Report) -> int:
    """The sheet with this name, in any letter case, or else with this number from 1."""
    if not sheets:
        raise report.error("a sheet was asked for, but this is a text file; leave the sheet out")
    wanted = str(sheet).strip().casefold()
    names = [name.strip().casefold() for name in sheets]
    for choices in (names, [str(number + 1) for number in range(len(sheets))]):
        if wanted in choices:
            return choices.index(wanted)
    known = listing([quote(name) for name in sheets])
    raise report.error(f"there is no sheet {quote(sheet)}; choose from {known}")


def _one_sheet(fitting: list[Layout], sheets: list[str], report: Report) -> Layout:
    fitting = [layout for layout in fitting if layout.below] or fitting
    fitting = [layout for layout in fitting if not layout.grid.hidden] or fitting
    if len(fitting) > 1:
        named = {layout.settings().get("sheet") for layout in fitting}
        chosen = {sheets[_sheet_index(name, sheets, report)] for name in named if name}
        fitting = [layout for layout in fitting if layout.grid.sheet in chosen] or fitting
    if len(fitting) > 1:
        names = listing([quote(layout.grid.sheet) for layout in fitting])
        raise report.error(
            f"the sheets {names} could each hold the data; keep one, "
            f"or put '# sheet: {fitting[0].grid.sheet}' in a cell above the header of one"
        )
    return fitting[0]


def _no_table(
    tops: list[tuple[Grid, list[Row]]],
    candidates: list[Layout],
    kinds: Sequence[Kind],
    report: Report,
) -> MeasurementError:
    if not any(top for _, top in tops):
        return report.error("the file is empty; it needs a header row and rows of numbers")
    needs = "; ".join(f"{kind.name} needs {listing(kind.missing(set()))}" for kind in kinds)
    advice = ", or re-save the file as UTF-8" if report.code_page_assumed else ""
    if not candidates:
        return report.error(f"no header row names the columns; add one{advice}: {needs}")
    nearest = max(candidates, key=_merit)
    number, cells = nearest.header
    if len(tops) > 1:
        report.sheet = nearest.grid.sheet
    found = listing([quote(cell) for cell in cells if cell.strip()])
    if len(kinds) == 1:
        needs = f"{nearest.kind.name} also needs {listing(nearest.missing)}"
    return report.error(
        f"the header has {found}, but {needs}; add or rename a column{advice}", row=number
    )
