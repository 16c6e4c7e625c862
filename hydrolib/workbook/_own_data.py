"""A reader's own file in a notebook: the ``data_file`` parameter and the upload control."""

import html
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ipywidgets as widgets
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hydrolib import _paths
from hydrolib.contract import RangeWarning
from hydrolib.workbook import _figures, _settings, _text

Refit = Callable[[pd.DataFrame, Axes], pd.DataFrame]

_uploads: dict[str, pd.DataFrame] = {}  # by notebook; kept so that "Run All" draws the upload


def load(notebook: str, data_file: str, kinds: tuple[str, ...]) -> pd.DataFrame | None:
    """The file that the parameter names, or else this kernel's latest upload."""
    if not isinstance(data_file, str | Path):
        raise ValueError(f"data_file = {data_file!r} must be the path of a file, in quotes")
    if not data_file:
        return _uploads.get(notebook)
    path = Path(data_file).expanduser()
    return _read(path if path.exists() else _paths.find(str(path)), kinds)


def analyse(refit: Refit, table: pd.DataFrame) -> tuple[Figure, pd.DataFrame]:
    figure = Figure(layout="constrained")
    try:
        return figure, refit(table, figure.add_subplot())
    except ValueError as error:
        raise ValueError(f"{table.attrs['name']} was read but cannot be fitted: {error}") from None


def describe(table: pd.DataFrame) -> str:
    name, kind = table.attrs["name"], table.attrs["kind"]
    invented = ["The file says that its numbers are invented."] * table.attrs["invented"]
    return " ".join(
        [f"Read {len(table)} rows of {kind} data from {name}.", *invented, *table.attrs["notes"]]
    )


class Upload:
    """A file control that refits as soon as a file arrives."""

    def __init__(self, notebook: str, kinds: tuple[str, ...], refit: Refit) -> None:
        self._notebook, self._kinds, self._refit = notebook, kinds, refit
        self.control = widgets.FileUpload(
            accept=".csv,.tsv,.txt,.dat,.xlsx", description="Your file"
        )
        self.text = widgets.HTML()
        self.image = widgets.Image(format="png", layout={"display": "none", "max_width": "680px"})
        self.control.observe(self._received, "value")

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        view = widgets.VBox([self.control, self.text, self.image])
        bundle = {} if _settings.headless() else view._repr_mimebundle_()
        kinds = " or ".join(self._kinds)
        return bundle | {"text/plain": f"Run in JupyterLab to upload a file of {kinds} data here."}

    def _received(self, _change: object) -> None:
        if not self.control.value:
            return
        file = self.control.value[-1]
        try:
            table = _read(bytes(file["content"]), self._kinds, file["name"])
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", RangeWarning)
                figure, results = analyse(self._refit, table)
        except ValueError as error:
            self.text.value = f"<span style='color:#B34700'>{html.escape(str(error))}</span>"
            self.image.layout.display = "none"
            return
        _uploads[self._notebook] = table
        self.image.value, self.image.layout.display = _figures.render(figure, "png"), "block"
        outside = {
            f"Extrapolation: {item.message}." for item in caught if item.category is RangeWarning
        }
        self.text.value = (
            f"{html.escape(' '.join([describe(table), *sorted(outside)]))} "
            "To see it in the figures above, choose Run All Cells; "
            f"restart the kernel to forget it.{_text.html_table(results)}"
        )


def _read(source: Path | bytes, kinds: tuple[str, ...], name: str | None = None) -> pd.DataFrame:
    from hydrolib import measurements

    table = measurements.read(source, kinds, name=name)
    whose = "invented numbers" if table.attrs["invented"] else "your data"
    table.attrs["label"] = f"{whose} ({_text.figure_text(table.attrs['name'][:40])})"
    return table
