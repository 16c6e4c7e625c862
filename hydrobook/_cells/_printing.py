"""An IPython extension for a run that will be printed: vector stills, and no controls."""

import base64
from typing import Any

import ipywidgets as widgets

from hydrobook._cells import _figures, _styles
from hydrobook._cells._upload import Upload
from hydrobook.explorer import Explorer


def load_ipython_extension(shell: Any) -> None:
    formatter = shell.display_formatter
    formatter.mimebundle_formatter.for_type(Explorer, _still)
    for control in (Upload, widgets.Widget):
        formatter.ipython_display_formatter.for_type(control, lambda _: None)
    shell.config.InlineBackend.figure_formats = {"pdf"}  # for figures shown without report.figure


def _still(explorer: Explorer) -> tuple[dict[str, str], dict[str, Any]]:
    with _styles.on_screen():
        picture = _figures.render(explorer._figure(), "pdf")
    bundle = {"application/pdf": base64.b64encode(picture).decode()}
    return bundle, {"application/pdf": {"alt": explorer._alternative_text}}
