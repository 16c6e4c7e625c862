"""Move each legend to where it fits and covers nothing."""

import contextlib
from dataclasses import dataclass
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.path import Path
from matplotlib.transforms import Bbox

from hydrobook.core import typesetting

_PLACES: tuple[Any, ...] = (
    *("upper right", "upper left", "lower left", "lower right"),
    *("center right", "center left", "upper center", "lower center"),
)


@dataclass(eq=False)
class Contents:
    handles: list[Any]
    labels: list[str]
    title: str
    markerscale: float
    axes: Axes | None
    """The panel that it belongs to; None if it serves the whole figure."""

    def make(self, parent: Any, wrap: int = 999, **options: Any) -> Legend:
        title, *labels = (typesetting.wrapped(each, wrap) for each in (self.title, *self.labels))
        return parent.legend(
            self.handles, labels, title=title or None, markerscale=self.markerscale, **options
        )


def take_out(figure: Figure) -> list[Contents]:
    drawn = [axes.get_legend_handles_labels() for axes in figure.axes]
    taken = []
    owned = [(legend, None) for legend in figure.legends]
    for legend, axes in [*owned, *((axes.get_legend(), axes) for axes in figure.axes)]:
        if legend:
            sources = [axes.get_legend_handles_labels()] if axes else drawn[::-1]
            by_label = {
                label: each for pairs in sources for each, label in zip(*pairs, strict=True)
            }
            labels = [text.get_text() for text in legend.get_texts()]
            handles = list(map(by_label.get, labels, legend.legend_handles))
            title = legend.get_title().get_text()
            taken.append(Contents(handles, labels, title, legend.markerscale, axes))
            legend.remove()
    return taken


def add(legends: list[Contents], axes: Axes, handle: Any) -> None:
    """Name `handle` in its panel's legend, or else in the figure's, or else in a new one."""
    found = [each for owner in (axes, None) for each in legends if each.axes is owner]
    if not found:
        legends.append(Contents([], [], "", 1, axes))
    contents = found[0] if found else legends[-1]
    contents.handles.append(handle)
    contents.labels.append(handle.get_label())


def rearrange(figure: Figure, grow: bool, beside: bool = True) -> None:
    """Put each legend inside its panel if there is room; otherwise beside or above it.

    `grow` adds the height of any legend that must go above its panel. Without `beside`, the
    panels keep the whole width.
    """
    legends = take_out(figure)
    figure.draw_without_rendering()
    inside = [contents for contents in legends if contents.axes]
    outside = [contents for contents in legends if not contents.axes]
    while True:  # a legend that goes outside changes the room for the others
        crowded = [contents for contents in inside if not _place_inside(contents)]
        inside = [contents for contents in inside if contents not in crowded]
        if not crowded + outside:
            return
        heights: dict[object, float] = {}
        for contents in crowded + outside:
            axes = contents.axes if len(figure.axes) > 1 else None
            row = round(axes.bbox.y1) if axes else None
            height = _place_outside(figure, axes, contents, beside)
            heights[row] = max(heights.get(row, 0), height)
        if grow:
            figure.set_figheight(figure.get_figheight() + sum(heights.values()) / figure.dpi)
        figure.draw_without_rendering()
        outside = []


def _place_inside(contents: Contents) -> bool:
    axes = contents.axes
    assert axes
    legend = contents.make(axes)
    legend.set_in_layout(False)
    twins = [each for each in axes.figure.axes if np.allclose(each.bbox.bounds, axes.bbox.bounds)]
    for place in _PLACES:
        legend.set_loc(place)
        box = legend.get_window_extent()
        fits = axes.bbox.contains(*box.min) and axes.bbox.contains(*box.max)
        if fits and not any(_covers(box, each) for each in twins):
            return True
    legend.remove()
    return False


def _place_outside(figure: Figure, axes: Axes | None, contents: Contents, beside: bool) -> float:
    """Gives the height that the legend takes, in pixels."""
    if not axes and beside and figure.get_figwidth() > 5.5 and len(contents.labels) > 3:
        legend = contents.make(figure, wrap=24, loc="outside right center")
        if legend.get_window_extent().height < 0.95 * figure.bbox.height:
            return 0
        legend.remove()
    place: dict[str, Any] = {"loc": "outside upper center"}
    if axes:
        place = {"loc": "lower left", "bbox_to_anchor": (0, 1), "borderaxespad": 0.1}
    room = axes.bbox.width if axes else 0.96 * figure.bbox.width
    count = len(contents.labels)
    columns = sorted({-(-count // rows) for rows in range(1, count + 1)}, reverse=True)
    trials = [*((each, 999) for each in columns), *((1, wrap) for wrap in range(48, 7, -4))]
    for trial, (ncols, wrap) in enumerate(trials, 1):
        legend = contents.make(axes or figure, wrap, ncols=ncols, frameon=False, **place)
        box = legend.get_window_extent()
        if box.width <= room or trial == len(trials):
            break
        legend.remove()
    if axes:  # the panel's letter goes above its legend
        pad = 72 * box.height / figure.dpi + matplotlib.rcParams["axes.titlepad"]
        axes.set_title(axes.get_title("left"), loc="left", pad=pad)
    return box.height


def _covers(box: Bbox, axes: Axes) -> bool:
    """Whether anything that is drawn on the axes reaches into the box."""
    points = axes.figure.dpi / 72

    def holds(centres: Any, size: float) -> bool:
        return bool(box.padded(points * (size / 2 + 1)).count_contains(np.asarray(centres)))

    def crosses(path: Path, filled: bool) -> bool:
        return path.intersects_bbox(box.padded(2 * points), filled=filled)

    for line in axes.lines:
        path = line.get_transform().transform_path(line.get_path())
        if line.get_marker() != "None" and holds(path.vertices, line.get_markersize()):
            return True
        if line.get_linestyle() != "None" and crosses(path, filled=False):
            return True
    for each in axes.collections:
        if isinstance(each, PathCollection):
            centres = each.get_offset_transform().transform(each.get_offsets())
            if holds(centres, np.sqrt(np.max(each.get_sizes(), initial=0))):
                return True
            continue
        filled = bool(len(each.get_facecolor()))
        paths = map(each.get_transform().transform_path, each.get_paths())
        with contextlib.suppress(ValueError):
            if any(crosses(path, filled) for path in paths):
                return True
    for patch in axes.patches:
        if crosses(patch.get_transform().transform_path(patch.get_path()), patch.get_fill()):
            return True
    return any(box.overlaps(each.get_window_extent()) for each in (*axes.texts, *axes.images))
