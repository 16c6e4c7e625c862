"""What a file holds, whether or not it can be read, for a form in which to describe it."""

from dataclasses import dataclass

from hydrobook.measurements import _reader
from hydrobook.measurements._1_cells._numbers import Numerals
from hydrobook.measurements._3_columns import _choice
from hydrobook.measurements._recipe import Recipe
from hydrobook.measurements._report import Report
from hydrolib._checks import Array

_ROWS = 500


@dataclass(frozen=True)
class Column:
    handle: str  # as --column calls it
    header: str
    name: str  # what it is taken for; empty if nothing
    unit: str
    cells: list[str]

    @property
    def numbers(self) -> Array:
        return Numerals(self.cells).roughly()


@dataclass(frozen=True)
class Survey:
    tables: dict[str, str]  # as --table calls each, by a description
    table: str  # the one shown; empty if several fit and none is chosen
    grouped: bool  # whether it is one of several under the same header
    columns: list[Column]
    names: list[str]  # what a column may be
    missing: dict[str, str]  # constants, each with a unit to suggest


def survey(data: bytes, kind: tuple[str, ...], recipe: Recipe, name: str) -> Survey:
    report = Report(name)
    kinds = _reader.known_kinds(kind, report)
    tables = _reader.tables(_reader.cells(data, recipe, report), kinds, recipe, report)
    if not tables:  # a range may yet find one
        return Survey({}, "", False, [], [], {})
    named, *rivals = _choice.candidates(tables, kinds, recipe, report)
    table = named.table
    columns = []
    for index, header in enumerate(table.header[1][:100]):
        cells = ["".join(row[index : index + 1]) for _, row in table.rows[:_ROWS]]
        heading = named.headings.get(index)
        meaning = (heading.name, heading.unit) if heading else ("", "")
        if index >= table.left and any(map(str.strip, cells)):
            header = f"{header} {table.unit(index)}".strip() or f"column {index - table.left + 1}"
            columns.append(Column(named.handle(index), header, *meaning, cells))
    lacks = sorted(set().union(*named.kind.missing(named.names()).values()))
    quantities = [named.kind.quantities[each] for each in lacks]
    return Survey(
        {
            label if label == each.title else f"{label}: {each.title}".rstrip(": "): label
            for each in tables[:100]
            if not each.parts and (label := _choice.label(each, tables))
        },
        "" if rivals else _choice.label(table, tables),
        bool(table.group),
        columns,
        list(dict.fromkeys(each.name for kind in kinds for each in kind.reads if each.name != "d")),
        {each.name: each.example for each in quantities if each.fixed},
    )
