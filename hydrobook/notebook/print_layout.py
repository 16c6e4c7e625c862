"""Fit a figure that was drawn for the notebook to a column, a page or a slide."""

import math
import re
import string
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure

from hydrobook.core import typesetting
from hydrobook.notebook import greyscale, legend_placing
from hydrobook.notebook.figure_styles import Print

_NARROWEST_PANEL = 1.7  # inches
_LOWEST_PANEL = 2.3  # inches
_TALLEST_FIGURE = 8.4  # inches
_MOST_IN_A_STACK = 4


def fit(figure: Figure, style: Print) -> typesetting.Text:
    """Resize and rearrange the figure. Gives the titles taken out of it, for the caption."""
    figure.set_layout_engine("constrained")
    figure.set_dpi(144)
    panels = _panels(figure)
    titles = _take_titles(figure, panels)
    _restack(figure, panels, style)
    _resize_marks(figure, style.enlargement)
    greyscale.tell_lines_apart(figure)
    greyscale.tell_fills_apart(figure)
    shares_a_slide = style.height is not None and style.width < 1.7 * style.height
    is_cramped = shares_a_slide and len(panels) > 1
    legend_placing.rearrange(figure, grow=style.height is None, beside=not is_cramped)
    if _wrap_axis_labels(figure):
        figure.draw_without_rendering()
    return titles


def _panels(figure: Figure) -> list[list[Axes]]:
    """The axes in reading order, twins together."""
    places: dict[Any, list[Axes]] = {}
    for axes in figure.axes:
        place = axes.get_subplotspec()
        if place and axes.get_label() != "<colorbar>":
            places.setdefault(place, []).append(axes)
    return list(places.values())


def _take_titles(figure: Figure, panels: list[list[Axes]]) -> typesetting.Text:
    """Leave each panel of several with just its letter."""
    titles = [f"{figure.get_suptitle()}."] if figure.get_suptitle() else []
    for text in list(figure.texts):
        if text.get_text() == figure.get_suptitle():
            text.set(visible=False, in_layout=False)
    for letter, (axes, *_) in zip(string.ascii_lowercase, panels, strict=False):
        sides = ("left", "center", "right")
        title = re.sub(r"^\([a-z]\)", "", " ".join(map(axes.get_title, sides)).strip())  # type: ignore[arg-type]
        mark = f"({letter})" if len(panels) > 1 else ""
        for side in sides:
            axes.set_title(mark if side == "left" else "", loc=side)  # type: ignore[arg-type]
        if title.strip():
            titles.append(f"{mark} {', '.join(title.strip().splitlines()).rstrip('.')}.".strip())
    return typesetting.typeset(" ".join(titles))


def _restack(figure: Figure, panels: list[list[Axes]], style: Print) -> None:
    grids = [axes.get_gridspec() for axes, *_ in panels]
    rows, columns = grids[0].get_geometry() if grids and grids[0] else (1, 1)
    shape = figure.get_figheight() / rows / (figure.get_figwidth() / columns)
    one_scale = columns == 1 and any(len(_sharing(axes, "x")) > 1 for axes, *_ in panels)
    across = columns
    if style.height and columns == 1 and not one_scale:
        across = min(rows, 3)
    elif not style.height and style.width / columns < _NARROWEST_PANEL:
        fitting = int(style.width / _NARROWEST_PANEL)
        across = max(1, fitting, math.ceil(len(panels) / _MOST_IN_A_STACK))
    if across != columns:
        rows = math.ceil(len(panels) / across)
        shape = min(shape, 0.72)
        grid = figure.add_gridspec(rows, across)
        for index, twins in enumerate(panels):
            for axes in twins:
                axes.set_subplotspec(grid[index])
            _label_edges(twins[0], bottom=index + across >= len(panels), left=index % across == 0)
    drawing = not any(axes.axison and axes.get_aspect() == "auto" for axes in figure.axes)
    lowest = 0 if drawing else _LOWEST_PANEL * (0.75 if one_scale and rows > 1 else 1)
    height = rows * max(lowest, shape * style.width / across)
    figure.set_size_inches(style.width, style.height or min(height, _TALLEST_FIGURE))


def _sharing(axes: Axes, name: str) -> list[Axes]:
    return list(getattr(axes, f"get_shared_{name}_axes")().get_siblings(axes))


def _label_edges(axes: Axes, bottom: bool, left: bool) -> None:
    """A shared scale is labelled along the figure's edge, wherever that now is."""
    for name, side, outer in (("x", "bottom", bottom), ("y", "left", left)):
        group = [getattr(each, f"{name}axis") for each in _sharing(axes, name)]
        axis = getattr(axes, f"{name}axis")
        if len(group) > 1 and len({each.get_label_text() for each in group} - {""}) == 1:
            axis.set_label_text(max(each.get_label_text() for each in group))
            axis.label.set_visible(outer)
            axis.set_tick_params(which="both", **{f"label{side}": outer})


def _resize_marks(figure: Figure, enlargement: float) -> None:
    """Raise small print to the style's size, and on a slide enlarge lines and points."""
    for axes in figure.axes:
        for text in axes.texts:
            text.set_fontsize(max(float(text.get_fontsize()), matplotlib.rcParams["font.size"]))
        for line in axes.lines:
            line.set_linewidth(enlargement * line.get_linewidth())
            line.set_markersize(enlargement * line.get_markersize())
            line.set_markeredgewidth(enlargement * line.get_markeredgewidth())
        for collection in axes.collections:
            if isinstance(collection, PathCollection):
                collection.set_sizes(enlargement**2 * collection.get_sizes())
            collection.set_linewidth([enlargement * each for each in collection.get_linewidths()])  # type: ignore[attr-defined]


def _wrap_axis_labels(figure: Figure) -> bool:
    wrapped = False
    for axes in figure.axes:
        for along, label in enumerate((axes.xaxis.label, axes.yaxis.label)):
            length = label.get_window_extent().size[along]
            room = axes.bbox.size[along]
            if length > room:
                characters = len(str(typesetting.typeset(label.get_text())))
                width = max(int(0.9 * characters * room / length), 8)
                label.set_text(typesetting.wrapped(label.get_text(), width))
                wrapped = True
    return wrapped
