"""An IPython extension for a run that will be printed: vector stills, and no controls."""

import base64
from typing import Any

import ipywidgets as widgets

from hydrobook._cells import _figures, _styles
from hydrobook._cells._typeset import joined, typeset
from hydrobook._cells._upload import Upload
from hydrobook.explorer import Explorer, _listed

_STILL_SIZE = (6.4, 3.8)  # inches; wide enough to fill a slide


def load_ipython_extension(shell: Any) -> None:
    formatter = shell.display_formatter
    formatter.mimebundle_formatter.for_type(Explorer, _still)
    for control in (Upload, widgets.Widget):
        formatter.ipython_display_formatter.for_type(control, lambda _: None)
    shell.config.InlineBackend.figure_formats = {"pdf"}  # for figures shown without report.figure


def _still(explorer: Explorer) -> tuple[dict[str, str], dict[str, Any]]:
    """The starting picture. Its question, settings and read-outs make the caption."""
    with _styles.on_screen():
        scene = explorer._new_scene(size=_STILL_SIZE)
        explorer._move(scene)
        scene.add_legend()
        picture = _figures.render(scene.figure, "pdf")
    settings = _listed(explorer._shown_settings())
    readout = _listed(explorer.readout)
    words = joined(
        typeset(explorer.question),
        joined("Shown at", settings + ".") if settings else "",
        explorer._held_fixed(),
        joined("It gives", readout + ".") if readout else "",
        scene.message,
    )
    about = {
        "alt": explorer._alternative_text,
        "caption": f"<p><b>Explorer.</b> {words.html()}</p>",
    }
    return {"application/pdf": base64.b64encode(picture).decode()}, {"application/pdf": about}
