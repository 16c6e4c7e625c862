"""A live explorer's legend, as text on the page, so that it does not shrink with the picture."""

import base64
from collections.abc import Mapping
from typing import Any

from matplotlib.artist import Artist
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.legend import Legend

from hydrobook.core.typesetting import typeset
from hydrobook.notebook import figure_files, page_parts

_SAMPLE_SIZE = (0.28, 0.18)  # inches; explorer.css gives each 100 px
_SAMPLE_DPI = 200


def markup(handles: Mapping[str, Artist]) -> str:
    """Each label, after a sample of its line, marker or shading."""
    entries = [(_sample(handle), typeset(label)) for label, handle in handles.items()]
    return page_parts.filled("explorer_legend.html", entries=entries)


def _sample(handle: Any) -> str:
    if isinstance(handle, PolyCollection):  # matplotlib 3.10 samples it only in its own figure
        own_figure: Any = handle.figure
        [handle] = Legend(own_figure, [handle], [""]).legend_handles
    figure = Figure(figsize=_SAMPLE_SIZE, layout="none")  # type: ignore[arg-type]
    figure.legend([handle], [""], loc="center", frameon=False, borderpad=0, handletextpad=0)
    return base64.b64encode(figure_files.render(figure, "png", _SAMPLE_DPI)).decode()
