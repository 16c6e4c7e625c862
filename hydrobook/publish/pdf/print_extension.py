"""An IPython extension for a run that will be printed: vector stills, and no controls."""

import base64
import functools
import re
from collections.abc import Mapping
from typing import Any

import ipywidgets as widgets

from hydrobook.core import plain_text, rendering, run_settings
from hydrobook.core.typesetting import Text, joined, literal, typeset
from hydrobook.notebook import figure_files, figure_styles
from hydrobook.notebook.explorer_scene import separated
from hydrobook.notebook.explorer_view import Explorer
from hydrobook.notebook.upload_control import Upload

_LABEL = re.compile(r"(.*?)(?: \[([^][]+)\])?", re.DOTALL)
_STILL_ON_PAPER = (6.4, 3.8)  # inches
_STILL_ON_A_SLIDE = (5.8, 3.6)  # inches; the smaller it is drawn, the larger its type is shown
_PICTORIAL_ON_A_SLIDE = (7.0, 2.7)  # inches, for its chart; a picture above it adds to the height
_BESIDE_WORDS = (0.84, 0.92)  # the shape that slides.typ leaves for a figure


def load_ipython_extension(shell: Any) -> None:
    figure_styles.share_slides(*_BESIDE_WORDS)
    formatter = shell.display_formatter
    formatter.mimebundle_formatter.for_type(Explorer, _still)
    for control in (Upload, widgets.Widget):
        formatter.ipython_display_formatter.for_type(control, lambda _: None)
    shell.config.InlineBackend.figure_formats = {"pdf"}  # for figures shown without report.figure


def _still(explorer: Explorer) -> tuple[dict[str, str], dict[str, Any]]:
    """The starting picture. Its question, settings and read-outs make the caption."""
    size = _STILL_ON_PAPER
    if run_settings.style()[0] == "slide":
        size = _STILL_ON_A_SLIDE if callable(explorer._backdrop) else _PICTORIAL_ON_A_SLIDE
    with figure_styles.on_screen():
        scene = explorer._new_scene(size=size)
        explorer._move(scene)
        scene.add_legend()
        picture = figure_files.render(scene.figure, "pdf")
    settings = _stated(explorer._shown_settings())
    drawn_for = literal("Drawn for: ") + separated(settings, "; ") + "." if settings else Text()
    caption = functools.partial(
        rendering.render,
        __package__,
        "explorer_caption.html",
        question=typeset(explorer.question),
        inputs=joined(drawn_for, explorer._held_fixed()),
        results=_stated(explorer.readout),
        message=scene.message,
    )
    about = {
        "alt": explorer._alternative_text,
        "caption": caption(part="whole"),
        "on_slides": {part: caption(part=part) for part in ("legend", "credit")},
    }
    return {"application/pdf": base64.b64encode(picture).decode()}, {"application/pdf": about}


def _stated(values: Mapping[str, object]) -> list[Text]:
    """Each value with its unit after it.

    >>> [str(each) for each in _stated({"Bore [mm]": 50.0, "Ratio [-]": 2.0, "Flow [L/s]": "none"})]
    ['Bore = 50\\xa0mm', 'Ratio = 2', 'Flow: none']
    """
    stated = []
    for label, value in values.items():
        name, unit = _LABEL.fullmatch(label).groups("-")  # type: ignore[union-attr]
        if isinstance(value, str) and not value[:1].isdigit():
            stated.append(typeset(name) + f": {value}")
        else:
            after = typeset("" if unit == "-" else f"\N{NO-BREAK SPACE}{unit}")
            stated.append(typeset(name) + f" = {plain_text.plain(value)}" + after)
    return stated
