"""Stamp a matplotlib figure, render it reproducibly and read its plotted numbers back."""

import io
import re
import string
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.container import BarContainer
from matplotlib.contour import ContourSet
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from hydrobook.core import plain_text, typesetting

Series: TypeAlias = tuple[str, Any, bool]
BASES = ("measured", "equations", "substitute", "schematic", "user")
_INSIDE_A_QUANTITY = re.compile(
    r"\\\$|\$[^$]*\$|(?<=[=>≥]) | (?=[=>≥])|(?<=\d) (?=%|°C|[cm]?m\b|Pa\b)|(?<=Pa) "
)
_MOST_VECTOR_POINTS = 20_000
_PNG_OPTIONS: dict[str, Any] = {"pil_kwargs": {"compress_level": 3}}  # quicker, and barely larger


class About(NamedTuple):
    """What a picture's file says of itself. `source` is the basis and the credit."""

    title: str
    caption: str
    source: str


def stamp(figure: Figure, *paragraphs: typesetting.Text) -> None:
    """Write small print under the plot."""
    width = int(figure.get_figwidth() * 17)
    marked = (each.marked() for each in paragraphs if each)
    joined = (_INSIDE_A_QUANTITY.sub(_unbreakable, each) for each in marked)
    text = "\n".join(typesetting.wrapped(each, width) for each in joined)
    engine = figure.get_layout_engine()
    margin = engine.get().get("w_pad", 0.05) if engine else 0.05  # inches
    figure.supxlabel(
        text,
        x=margin / figure.get_figwidth(),
        ha="left",
        fontsize=7.5,
        color="#444444",
    )


def _unbreakable(found: re.Match[str]) -> str:
    return "\N{NO-BREAK SPACE}" if found[0] == " " else found[0]


def use_saved_resolution(figure: Figure) -> None:
    """Let the layout and the PNG share their measurements of the text, which are slow to make."""
    dpi = matplotlib.rcParams["savefig.dpi"]
    if dpi != "figure":
        figure.set_dpi(dpi)


def fix_layout(figure: Figure) -> None:
    """Lay the figure out once, where each render would otherwise do it again."""
    engine = figure.get_layout_engine()
    if engine:
        engine.execute(figure)
        # The solver's last digit varies from run to run, and an SVG's ids are made from these.
        for axes in figure.axes:
            in_layout = axes.get_in_layout()
            axes.set_position(Bbox(axes.get_position(original=True).get_points().round(9)))
            axes.set_in_layout(in_layout)
    with matplotlib.rc_context({"figure.constrained_layout.use": False}):
        figure.set_layout_engine(None)


def render(
    figure: Figure, kind: str, dpi: float | None = None, about: About | None = None
) -> bytes:
    """The figure as a file whose bytes are the same on every run."""
    fix_layout(figure)
    for axes in figure.axes:
        for line in axes.lines:
            if np.size(line.get_xdata()) > _MOST_VECTOR_POINTS:
                line.set_rasterized(True)
    options = _PNG_OPTIONS if kind == "png" else {}
    buffer = io.BytesIO()
    with matplotlib.rc_context({"figure.constrained_layout.use": False}):
        figure.savefig(buffer, format=kind, dpi=dpi, metadata=_metadata(kind, about), **options)
    return buffer.getvalue()


def _metadata(kind: str, about: About | None) -> dict[str, Any]:
    undated, description, source = {
        "png": ("Software", "Description", "Source"),
        "svg": ("Date", "Description", "Source"),
        "pdf": ("CreationDate", "Subject", "Keywords"),
    }[kind]
    if not about:
        return {undated: None}
    return {undated: None, "Title": about.title, description: about.caption, source: about.source}


def save(
    figure: Figure, stem: Path, formats: list[str], about: About | None = None
) -> dict[str, bytes]:
    """Write the plotted numbers and each picture format, and return the pictures."""
    rows = (
        (panel, name, x, y)
        for panel, axes in panels(figure)
        for name, points, _ in series(axes)
        for x, y in np.asarray(points, dtype=float).reshape(-1, 2).tolist()
    )
    plain_text.write_csv(stem.with_name(f"{stem.name}.csv"), ("panel", "series", "x", "y"), rows)
    pictures = {kind: render(figure, kind, about=about) for kind in formats}
    for kind, content in pictures.items():
        plain_text.write_bytes(stem.with_name(f"{stem.name}.{kind}"), content)
    return pictures


def axis_labels(figure: Figure) -> str:
    return "; ".join(
        f"{panel}: x = {axes.get_xlabel()}, y = {axes.get_ylabel()}"
        for panel, axes in panels(figure)
    )


def panels(figure: Figure) -> Iterator[tuple[str, Axes]]:
    plots = [axes for axes in figure.axes if axes.get_label() != "<colorbar>"]
    for index, axes in enumerate(plots):
        yield string.ascii_lowercase[index % 26] * (1 + index // 26), axes


def series(axes: Axes) -> Iterator[Series]:
    """Each thing drawn: its name, its points in data coordinates, and whether they are joined."""
    for line in axes.lines:
        # matplotlib 3.10 has only this spelling
        in_data = line.get_transform().contains_branch_seperately(axes.transData)
        joined = line.get_linestyle() != "None"
        yield _name(line, "line"), np.where(in_data, line.get_xydata(), np.nan), joined
    for collection in axes.collections:
        if isinstance(collection, PathCollection):
            yield _name(collection, "points"), collection.get_offsets(), False
        elif isinstance(collection, ContourSet):
            for level, path in zip(collection.levels, collection.get_paths(), strict=False):
                yield f"contour {level:g}", path.vertices, True
        elif collection.get_transform() == axes.transData:
            for path in collection.get_paths():
                yield _name(collection, "shape"), path.vertices, True
    bars = [container for container in axes.containers if isinstance(container, BarContainer)]
    for container in bars:
        if container.orientation == "vertical":
            tips = [(bar.get_center()[0], bar.get_height()) for bar in container]
        else:
            tips = [(bar.get_width(), bar.get_center()[1]) for bar in container]
        yield _name(container, "bars"), tips, False
    for patch in axes.patches:
        if patch.get_data_transform() == axes.transData and not any(patch in bar for bar in bars):
            outline = patch.get_patch_transform().transform(patch.get_path().vertices)
            yield _name(patch, "shape"), outline, True


def _name(artist: Any, kind: str) -> str:
    """The label; one that starts with an underscore names a series but stays out of the legend."""
    label = (artist.get_label() or "").lstrip("_")
    return re.sub(r"^(child|container|nolegend_)(\d*)$", rf"{kind} \2", label).strip() or kind
