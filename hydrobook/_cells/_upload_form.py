"""The form in which a reader says what an uploaded file means. It gives the options of `check`."""

import contextlib
import html
from collections.abc import Callable
from dataclasses import replace

import ipywidgets as widgets
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from hydrobook._cells import _figures, _text
from hydrobook._cells._tables import NO_MATHJAX
from hydrobook._cells._widgets import Picture
from hydrobook.measurements import MeasurementError, _survey
from hydrobook.measurements._recipe import Recipe

_NOT_USED = "ignore"
_SHOWN_ROWS = 5
_LABELLED = {"style": {"description_width": "130px"}, "layout": {"width": "420px"}}


class Form:
    """A drop-down and a unit for each column, a box for each missing constant, and a plot."""

    def __init__(
        self,
        data: bytes,
        name: str,
        kinds: tuple[str, ...],
        recipe: Recipe,
        changed: Callable[[], None],
    ) -> None:
        self.data, self.name, self.recipe = data, name, recipe
        self._kinds, self._changed = kinds, changed
        self._found = _survey.survey(data, kinds, recipe, name)
        self.meanings: dict[str, widgets.Dropdown] = {}
        self.units: dict[str, widgets.Text] = {}
        self.constants: dict[str, widgets.Text] = {}
        self.table = widgets.Dropdown(description="Table", style=_LABELLED["style"])
        self.decimal = widgets.Dropdown(
            options=[("as the file shows", ""), ("point", "point"), ("comma", "comma")],
            value=(recipe.decimal or "").lower(),
            description="Decimal mark",
            **_LABELLED,
        )
        self.others = widgets.Text(
            "; ".join(f"{key} = {value}" for key, value in recipe.constants.items()),
            description="Other constants",
            placeholder="gauge_fluid = mercury; time = +/- 0.2 s",
            continuous_update=False,
            **_LABELLED,
        )
        self.range = widgets.Text(
            recipe.range or "",
            description="Range",
            placeholder="all cells, or such as B6:C12",
            continuous_update=False,
            **_LABELLED,
        )
        self.plot = Picture(format="png", layout={"max_width": "380px"})
        self._columns = widgets.HBox(layout={"overflow": "auto"})
        self._boxes = widgets.VBox()
        settings = widgets.VBox([self._boxes, self.others, self.decimal])
        lower = widgets.HBox([settings, self.plot], layout={"flex_flow": "row wrap"})
        self.view = widgets.VBox([self.range, self.table, self._columns, lower])
        self.table.observe(self._table_chosen, "value")
        self._offer_tables()
        self.range.observe(self._range_typed, "value")
        self.decimal.observe(self._edited, "value")
        self.others.observe(self._edited, "value")
        self._show_columns()
        self._ask_for_constants()

    def draw(self, table: pd.DataFrame | None) -> None:
        """Plot the table as it is understood; until it is, two of its columns as they are."""
        figure = Figure(figsize=(5, 3.2), layout="constrained")
        ax = figure.add_subplot()
        if table is not None:
            x, y = ("velocity", "head_gradient") if "concentration" in table else table.columns[:2]
            xerr, yerr = (table.get(f"{name}_uncertainty") for name in (x, y))
            ax.errorbar(table[x], table[y], yerr, xerr, fmt="o", ms=4)
            ax.set(xlabel=f"{x} [SI]", ylabel=f"{y} [SI]", title="As understood")
            if x in ("reynolds", "shear_rate"):
                ax.set(xscale="log", yscale="log")
        else:
            varying = [each for each in self._found.columns if _varies(each.numbers)]
            pair = sorted(varying, key=lambda column: not column.name)[:2]
            if len(pair) == 2:
                ax.plot(pair[0].numbers, pair[1].numbers, "o", ms=4, color="0.4")
                x, y = (_text.figure_text(column.header[:40]) for column in pair)
                ax.set(xlabel=x, ylabel=y, title="As written: not yet understood")
        self.plot.layout.display = "block" if ax.has_data() else "none"
        self.plot.tooltip = f"{ax.get_ylabel()} against {ax.get_xlabel()}"
        self.plot.value = _figures.render(figure, "png")

    def _offer_tables(self) -> None:
        """Naming a table's columns may show that it holds several curves."""
        found = self._found
        self.table.unobserve(self._table_chosen, "value")
        self.table.options = [("choose one", ""), *found.tables.items()]
        self.table.value = found.table if found.table in found.tables.values() else ""
        self.table.layout = {
            "width": "420px",
            "display": "flex" if len(found.tables) > 1 else "none",
        }
        self.table.observe(self._table_chosen, "value")

    def _show_columns(self) -> None:
        self.meanings, self.units = {}, {}
        self._columns.children = [self._column(column) for column in self._found.columns]

    def _column(self, column: _survey.Column) -> widgets.VBox:
        narrow = {"width": "160px"}
        names = [_NOT_USED, *self._found.names]
        meaning = self.meanings[column.handle] = widgets.Dropdown(
            options=names,
            value=column.name if column.name in names else _NOT_USED,
            layout=narrow,
        )
        meaning.tooltip = f"What {column.header} holds"
        unit = self.units[column.handle] = widgets.Text(
            column.unit, placeholder="unit", continuous_update=False, layout=narrow
        )

        def declared(_change: object) -> None:
            typed = unit.value.strip()
            said = self.recipe.columns.get(column.handle, "")
            has_unit = (
                typed and meaning.value != _NOT_USED and (typed != column.unit or "[" in said)
            )
            text = f"{meaning.value} [{typed}]" if has_unit else meaning.value
            self.recipe = Recipe(columns={column.handle: text}).over(self.recipe)
            self._edited(None)

        meaning.observe(declared, "value")
        unit.observe(declared, "value")
        header = widgets.HTML(f"<b class='{NO_MATHJAX}'>{_shown(column.header)}</b>")
        cells = "<br>".join(map(_shown, column.cells[:_SHOWN_ROWS]))
        sample = widgets.HTML(f"<div class='{NO_MATHJAX}' style='line-height:1.4'>{cells}</div>")
        box = widgets.VBox([header, meaning, unit, sample], layout={"flex": "0 0 auto"})
        return box.add_class("hydrolib-column")

    def _ask_for_constants(self) -> None:
        """Add a box for each constant that is now seen to be missing. None is taken away."""
        for name, unit in self._found.missing.items():
            if name not in self.constants:
                hint = f"value and unit, such as {unit}" if unit else "value"
                box = widgets.Text(
                    description=name, placeholder=hint, continuous_update=False, **_LABELLED
                )
                box.observe(self._edited, "value")
                self.constants[name] = box
        self._boxes.children = list(self.constants.values())

    def _table_chosen(self, _change: object) -> None:
        columns = self.recipe.columns if self._found.grouped else {}
        self.recipe = replace(self.recipe, table=self.table.value or None, columns=columns)
        self._edited(None)
        self._show_columns()

    def _range_typed(self, _change: object) -> None:
        """Other cells have other tables and columns."""
        cells = self.range.value.strip() or None
        self.recipe = replace(self.recipe, range=cells, table=None, columns={})
        self._edited(None)
        self._show_columns()

    def _edited(self, _change: object) -> None:
        pairs = (part.partition("=") for part in self.others.value.split(";") if part.strip())
        constants = {name.strip(): value.strip() for name, _, value in pairs}
        constants |= {
            name: x.value.strip() for name, x in self.constants.items() if x.value.strip()
        }
        self.recipe = replace(self.recipe, constants=constants, decimal=self.decimal.value or None)
        with contextlib.suppress(MeasurementError):  # the reading that follows says what is wrong
            self._found = _survey.survey(self.data, self._kinds, self.recipe, self.name)
        self._offer_tables()
        self._ask_for_constants()
        self._changed()


def _varies(numbers: np.ndarray) -> bool:
    return len(set(numbers[np.isfinite(numbers)])) > 1


def _shown(cell: str) -> str:
    return html.escape(cell.strip()[:24]) or "&nbsp;"
