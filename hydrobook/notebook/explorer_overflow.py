"""Say what an explorer has drawn beyond its fixed axes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrow, Rectangle
from matplotlib.path import Path
from matplotlib.text import Annotation


@dataclass(frozen=True)
class Overflow:
    """The labels of what cannot be seen."""

    lost: list[str]
    """Markers, the ends of arrows and bars, and curves of which nothing is in sight."""
    cut_short: list[str]
    """Curves of which only a part is in sight."""


def of(artists: Iterable[Artist]) -> Overflow:
    lost = []
    cut_short = []
    for artist in artists:
        assert artist.axes
        for kind, points in _parts(artist):
            box = artist.axes.bbox.padded(1)
            drawn = points[np.isfinite(points).all(axis=1)]
            inside = box.count_contains(drawn)
            if inside == len(drawn):
                continue
            label = str(artist.get_label())
            name = label if label and not label.startswith("_") else kind
            if kind == "a curve" and (inside or Path(points).intersects_bbox(box, filled=False)):
                cut_short.append(name)
            elif kind == "a marker" and inside:
                lost.append(f"some of {name}")
            else:
                lost.append(name)
    return Overflow(list(dict.fromkeys(lost)), list(dict.fromkeys(cut_short)))


def _parts(artist: Any) -> Iterator[tuple[str, np.ndarray]]:
    """Each kind of thing that an artist shows, and its points in pixels.

    Shaded areas and words are left out, since a backdrop of sand or a zone is meant to be cropped.
    """
    data = artist.axes.transData
    if isinstance(artist, Line2D):
        points = artist.get_transform().transform(artist.get_xydata())
        is_curve = artist.get_linestyle() != "None" and len(points) > 1
        yield "a curve" if is_curve else "a marker", points
    elif isinstance(artist, PathCollection):
        yield "a marker", artist.get_offset_transform().transform(artist.get_offsets())
    elif isinstance(artist, LineCollection):
        for path in artist.get_paths():
            yield "a curve", artist.get_transform().transform(path.vertices)
    elif isinstance(artist, Annotation) and artist.arrow_patch and artist.xycoords == "data":
        ends = [artist.xy, artist.xyann] if artist.anncoords == "data" else [artist.xy]
        yield "an arrow", data.transform(ends)
    elif isinstance(artist, FancyArrow):
        yield "an arrow", artist.get_transform().transform(artist.get_xy())
    elif isinstance(artist, Rectangle) and _is_a_bar(artist):
        yield "a bar", data.transform(artist.get_corners()[2:3])  # the corner far from its base


def _is_a_bar(rectangle: Any) -> bool:
    return any(rectangle in bars for bars in rectangle.axes.containers)
