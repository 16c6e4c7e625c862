"""An explorer's plot: a backdrop that is drawn once, and what moves over it."""

import re
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from PIL import Image

from hydrobook.core import plain_text
from hydrobook.core.typesetting import Text, joined, literal, typeset
from hydrobook.notebook import explorer_legend, explorer_overflow, page_parts
from hydrolib.contract import InputError, RangeWarning

Backdrop: TypeAlias = Callable[[Axes], object] | Sequence[Callable[[Axes], object]]

LIVE_SIZE = (5.1, 4.25)  # inches, however many panels there are
LIVE_DPI = 100
_EXTRA_PANEL = 1.7  # inches more in a still, for each panel above the chart
_FLAG_STRIP = 0.2  # inches


class _Panel(Axes):
    """Axes that do not measure each new shape once their limits are fixed, since that is slow."""

    def add_patch(self, p: Patch) -> Patch:
        if self.get_autoscalex_on() or self.get_autoscaley_on():
            return super().add_patch(p)
        self.add_artist(p)
        return p


class Scene:
    """`move` sets `readout`, `message` and `cut_short`, and `fault` if `draw` has a mistake.

    `message` is a warning, while `cut_short` only names the curves that run off the plot.
    A still gives the `size` that it wants for a chart alone.
    `panels` has one axes for each function of the backdrop, and `axes` is the last, the chart.
    `reword` turns a sentence of the library into the words of the controls.
    """

    def __init__(
        self,
        backdrop: Backdrop,
        draw: Callable[..., Mapping[str, object]],
        size: tuple[float, float] | None = None,
        reword: Callable[[str, Mapping[str, object]], Text] | None = None,
    ) -> None:
        backdrops = [backdrop] if callable(backdrop) else list(backdrop)
        above = len(backdrops) - 1
        whole_size = (size[0], size[1] + above * _EXTRA_PANEL) if size else LIVE_SIZE
        self.figure = Figure(figsize=whole_size, dpi=LIVE_DPI, layout="constrained")
        grid = self.figure.add_gridspec(len(backdrops), height_ratios=[3] * above + [4])
        places = [grid[row] for row in range(len(backdrops))]
        self.panels = [self.figure.add_subplot(place, axes_class=_Panel) for place in places]
        for panel, paint in zip(self.panels, backdrops, strict=True):
            paint(panel)
            panel.autoscale_view()
            panel.set_autoscale_on(False)
        self.axes = self.panels[-1]
        self.readout: Mapping[str, object] = {}
        self.message = Text()
        self.cut_short = Text()
        self.fault: Exception | None = None
        self._draw = draw
        self._reword = reword or (lambda sentence, _: literal(sentence))
        self._canvas = FigureCanvasAgg(self.figure)
        self._moving: list[Artist] = []
        self._background: Any = None
        self._containers = [list(panel.containers) for panel in self.panels]
        self._trouble = ""
        self._legend = ""
        self._legend_complete = False

    def move(self, settings: Mapping[str, object]) -> None:
        """Put what `draw` adds at these settings in place of what it added last."""
        for artist in self._moving:
            artist.remove()
        for panel, containers in zip(self.panels, self._containers, strict=True):
            panel.containers[:] = containers  # bars and error bars are also listed there
        before = set(self._artists())
        self.message = Text()
        self.cut_short = Text()
        self._trouble = ""
        self.fault = None
        try:
            self.readout, warned = self._drawn(settings)
        except Exception as error:
            self.readout = {}
            for artist in set(self._artists()) - before:
                artist.remove()
            self._failed(error, settings)
        else:
            self._warn([self._reword(each, settings) for each in warned])
        self._moving = [artist for artist in self._artists() if artist not in before]
        self._tell_of(explorer_overflow.of(self._moving))

    def add_legend(self) -> None:
        """For a still: put the legend beside the plot, where no curve can cross it."""
        named = self._named()
        if named:
            self.figure.legend(list(named.values()), list(named), loc="outside right center")

    def legend(self) -> str:
        """For a live picture: the legend as HTML. It is kept from the first move with a result."""
        if not self._legend_complete:
            self._legend = explorer_legend.markup(self._named())
            self._legend_complete = bool(self.readout)  # without a result, nothing moving is named
        return self._legend

    def picture(self) -> Image.Image:
        """What moves, drawn over a cached picture of the rest. A strip at the top flags trouble."""
        if self._background is None:
            self._draw_background()
        self._canvas.restore_region(self._background)
        for artist in sorted(self._moving, key=lambda artist: artist.get_zorder()):
            self.figure.draw_artist(artist)
        self._flag.set_text(self._trouble)
        self.figure.draw_artist(self._flag)
        size = self._canvas.get_width_height()
        return Image.frombytes("RGB", size, self._canvas.buffer_rgba(), "raw", "RGBX")

    def status(self) -> str:
        """The read-outs and the messages as HTML, in which their own text is only text."""
        readout = [
            (typeset(label), plain_text.plain(value)) for label, value in self.readout.items()
        ]
        return page_parts.filled(
            "explorer_readout.html", readout=readout, cut_short=self.cut_short, message=self.message
        )

    def _draw_background(self) -> None:
        below_the_strip = 1 - _FLAG_STRIP / self.figure.get_figheight()
        self.figure.set_layout_engine("constrained", rect=(0, 0, 1, below_the_strip))
        self._flag = self.figure.text(
            0.5, (1 + below_the_strip) / 2, "", ha="center", va="center", color="white",
            bbox={"color": "#B34700", "pad": 1}, animated=True,
        )  # fmt: skip
        for artist in self._moving:
            artist.set_animated(True)
            artist.set_in_layout(False)
        self._canvas.draw()
        self._background = self._canvas.copy_from_bbox(self.figure.bbox)

    def _named(self) -> dict[str, Artist]:
        named: dict[str, Artist] = {}
        for panel in self.panels:
            handles, labels = panel.get_legend_handles_labels()
            named.update(zip(labels, handles, strict=True))
        return named

    def _artists(self) -> list[Artist]:
        return [artist for panel in self.panels for artist in panel.get_children()]

    def _drawn(self, settings: Mapping[str, object]) -> tuple[Mapping[str, object], list[str]]:
        """The read-outs, and each sentence of the range warnings once."""
        for panel in self.panels:
            panel.set_prop_cycle(None)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            readout = self._draw(*self.panels, **settings)
        warned = (str(item.message) for item in caught if item.category is RangeWarning)
        sentences = (part.rstrip(".") for each in warned for part in each.split("; "))
        return readout, list(dict.fromkeys(sentences))

    def _failed(self, error: Exception, settings: Mapping[str, object]) -> None:
        if isinstance(error, InputError):
            reason = self._reword(plain_text.one_line(str(error)).rstrip("."), settings)
            self.message = literal("No result: ") + reason + "."
            self._trouble = "no result"
        else:
            self.message = literal(f"The drawing function failed: {error!r}.")
            self.fault = error
            self._trouble = "the drawing function failed"

    def _warn(self, sentences: list[Text]) -> None:
        if sentences:
            self.message = literal("Extrapolation: ") + separated(sentences, "; ") + "."
            self._trouble = _in_short(sentences)

    def _tell_of(self, overflow: explorer_overflow.Overflow) -> None:
        self.cut_short = _naming("Runs off the plot", overflow.cut_short)
        if overflow.lost:
            self.message = joined(self.message, _naming("Outside the axes", overflow.lost))
            self._trouble = self._trouble or "outside the axes"


def separated(texts: Iterable[Text], separator: str) -> Text:
    whole = Text()
    for text in texts:
        if whole:
            whole += separator
        whole += text
    return whole


def _in_short(warned: list[Text]) -> str:
    """A few words for the picture, naming what is out of range."""
    starts = (re.match(r"(.{1,40}?) = ", each.marked()) for each in warned)
    names = list(dict.fromkeys(found[1] for found in starts if found))
    return f"extrapolation in {', '.join(names[:2])}" if names else "extrapolation"


def _naming(opening: str, labels: list[str]) -> Text:
    if not labels:
        return Text()
    return literal(f"{opening}: ") + separated(map(typeset, labels), "; ") + "."
