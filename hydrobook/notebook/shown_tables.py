"""A notebook's tables: the saved ones, the steps of a worked case, and the key results."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd

from hydrobook.core import item_names, plain_text, tabular
from hydrobook.core.notes_file import Description, Notes
from hydrobook.core.typesetting import Text, joined, literal, typeset
from hydrobook.notebook import showing, slide_wording
from hydrobook.notebook.output_lists import OutputLists
from hydrolib.contract import InputError

Quantity = tuple[str, float | str, str, str]
"""A symbol, its value, its unit and some words."""
Setter = Callable[[pd.DataFrame, Mapping[str, Text]], tabular.Table]
"""What typesets a table, given the labels that the notes state for its headings and cells."""


def add_table(
    table: pd.DataFrame,
    number: int | str,
    described: Description,
    values: Mapping[str, Any],
    *,
    setter: Setter,
    caution: str,
    notes: Notes,
    lists: OutputLists,
) -> None:
    """Save it as CSV and LaTeX, list it and show it."""
    entry = described.entry
    stem = item_names.table_stem(number)
    caption = joined(described.caption, f"Basis: {described.basis}.", caution)
    table = table[list(entry["columns"])] if "columns" in entry else table
    written = entry.get("labels", {}) | entry.get("columns", {})
    labels = {name: notes.text(label, values) for name, label in written.items()}
    shown = setter(table, labels)

    folder = lists.folder / "tables"
    header = map(str, shown.header)
    plain_text.write_csv(folder / f"{stem}.csv", header, table.itertuples(index=False))
    plain_text.write(folder / f"{stem}.tex", shown.latex(caption))
    lists.record("tables", table=stem, basis=described.basis, caption=str(caption))
    title = item_names.title("Table", number)
    showing.caption(title, caption, slide_wording.of_table(title, described, caution))
    showing.table(shown)


def show_given(inputs: Sequence[Quantity], digits: int) -> None:
    needs = "an input needs a symbol, a value, a unit and a meaning"
    _show_quantities(inputs, digits, ("Given", "Value", "Unit", "Meaning"), needs)


def show_steps(steps: Sequence[Quantity], digits: int) -> None:
    needs = "a step needs a symbol, a value, a unit and a source"
    _show_quantities(steps, digits, ("Step", "Value", "Unit", "From"), needs)


def _show_quantities(
    quantities: Sequence[Quantity], digits: int, headings: Sequence[str], needs: str
) -> None:
    rows = []
    for each in quantities:
        if not isinstance(each, tuple | list) or len(each) != 4:
            raise InputError(f"{needs}: {each!r}")
        symbol, value, unit, words = each
        rows.append([typeset(symbol), tabular.cell(value, digits), typeset(unit), typeset(words)])
    header = [literal(each) for each in headings]
    showing.table(tabular.Table(header, rows, numeric=[False, True, False, False]))


def add_results(results: Mapping[str, Any], lists: OutputLists) -> None:
    rows = [_result(name, *given) for name, given in results.items()]
    for row in rows:
        lists.record("results", **row)
    table = pd.DataFrame(rows)
    if not any(row["note"] for row in rows):
        table = table.drop(columns="note")
    showing.table(tabular.shown(table))


def _result(name: str, value: float | None, unit: str, note: str = "") -> dict[str, Any]:
    number = math.nan if value is None else float(value)
    return {"result": name, "value": number, "unit": unit, "note": plain_text.one_line(note)}
