"""Widgets that work in ipywidgets 8 and in Colab's 7. All that differs between them is here."""

from typing import Any

import ipywidgets
import traitlets

from hydrobook._cells._typeset import Text

_SEVEN = ipywidgets.__version__.startswith("7.")


class Picture(ipywidgets.Image):
    """An Image has no alternative text, so its `tooltip` serves as that. Version 7 shows none.

    The browser's half of ipywidgets fails on a tooltip unless there is an empty description too.
    """

    description = traitlets.Unicode("").tag(sync=True)
    tooltip = traitlets.Unicode(None, allow_none=True).tag(sync=True)


def bundle(view: Any) -> dict[str, Any]:
    """What tells a front end to show this widget."""
    model = {"version_major": 2, "version_minor": 0, "model_id": view.model_id}
    return {"application/vnd.jupyter.widget-view+json": model}


def label(control: Any, caption: Text) -> None:
    """Version 7 reads a description as HTML, and version 8 as text with maths."""
    if _SEVEN:
        control.description = caption.html()
        control.description_tooltip = str(caption)
    else:
        control.description = caption.marked()
        control.tooltip = str(caption)


def uploaded(control: Any) -> tuple[bytes, str]:
    """The content and the name of the latest file."""
    if _SEVEN:
        name, file = list(control.value.items())[-1]
        return file["content"], name
    return bytes(control.value[-1]["content"]), control.value[-1]["name"]
